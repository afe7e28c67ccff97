import { ResourceLoader } from 'multiplane';
import { TestApplication } from 'multiplane/testing';
import { describe, expect, it } from 'vitest';
import { Game } from '../../demos/platformer/game';
import { files, JUMP, LEFT, openGame, RIGHT, TILE, walkthrough, type Player } from '../support/platformer';

/** Starts a game, and puts the hero down at a column and a row. */
async function playFrom(column: number, row: number): Promise<Player> {
  const player = await openGame();
  player.hold(1, ['Enter']);
  player.body().teleport(column * TILE, row * TILE);
  player.hold(3);
  return player;
}

const heard = ({ app }: Player) => app.audio.played.map(({ path, time }) => `${path} ${time}`);

it('is played to the win screen, and the same keys give the same game again', async () => {
  const first = await openGame();
  for (const sight of walkthrough(first)) await expect(first.app).toMatchSceneSnapshot(sight);
  expect(first.app.screenReader.readAll(first.app.getByRole('dialog'))).toMatchInlineSnapshot(`
    "dialog "The beacon is lit!" [modal]
      heading "The beacon is lit!" [level=2]
      text "Embers"
      text "39 of 47"
      text "Time"
      text "0:52.9"
      text "Times put out"
      text "0"
      text "8 still glowing out there."
      button "Play again" [focused]"
  `);
  expect(new Set(first.app.audio.played.map(({ path }) => path)).size).toBe(9);

  // This one is blind: it only presses what the first pressed, frame for frame.
  const second = await openGame();
  for (const keys of first.recording) second.frame(keys);
  await expect(second.app).toMatchSceneSnapshot('win');
  expect(heard(second)).toEqual(heard(first));

  second.hold(1, ['Enter']);
  expect(second.game).toMatchObject({
    state: 'playing',
    level: { embers: 0, won: false, hero: { x: 4.5 * TILE } },
  });
});

describe('the jump', () => {
  it('has a height that follows the press, and comes down faster than it goes up', async () => {
    const { body, frame, hold } = await playFrom(3, 19);
    function arc(held: number, keys: string[] = []) {
      const [from, heights] = [body().x, [] as number[]];
      do {
        frame(heights.length < held ? [...keys, JUMP] : keys);
        heights.push(19 * TILE - body().y);
      } while (body().ground === null);
      const height = Math.max(...heights);
      const rise = heights.indexOf(height) + 1;
      return {
        height: Math.round(height),
        rise,
        fall: heights.length - rise,
        across: Math.round(body().x - from),
      };
    }
    const standing = [1, 6, 12, 60].map((held) => arc(held));
    hold(10, [RIGHT]);
    expect(standing.map(({ height }) => height)).toEqual([32, 93, 143, 156]);
    expect(arc(60, [RIGHT])).toEqual({ height: 156, rise: 22, fall: 17, across: 260 });
  });

  it.each([
    [4, true],
    [9, false],
  ])('%i frames after the edge: %s', async (late, jumps) => {
    const { body, until, hold } = await playFrom(61, 13);
    until(() => body().ground === null, [LEFT]);
    hold(late - 1);
    hold(1, [JUMP]);
    expect(body().velocityY < 0).toBe(jumps);
  });

  it('waits for the ground if it is pressed just too soon', async () => {
    const { body, until, hold } = await playFrom(8, 16);
    until(() => body().y > 18.3 * TILE);
    expect(body().ground).toBe(null);
    hold(12, [JUMP]);
    expect(body().velocityY).toBeLessThan(0);
  });
});

it.each([
  ['water', 99.5, [119, 19]],
  ['ice', 84.5, [77.5, 16]],
  ['a drip', 133.5, [143.5, 16]],
])('is put out by %s, and lit again at the last lantern', async (_, lantern, [column, row]) => {
  const { game, body, until, hold } = await playFrom(lantern, 13.5);
  const { level } = game;
  const [[crate, home]] = level.crates;
  hold(40);
  crate.teleport(home.x + 100, home.y);
  body().teleport(column * TILE, row * TILE);
  until(() => !level.hero.isLit);
  until(() => level.hero.isLit);
  expect([level.dousings, body().x / TILE, crate.x]).toEqual([1, lantern, home.x]);
});

it('holds still while paused, and has menus that a gamepad can work', async () => {
  const { app, game, body, hold } = await playFrom(8, 17);
  const pad = app.input.connectGamepad();
  const press = (...buttons: Parameters<typeof pad.down>[0][]) => {
    for (const button of buttons) {
      pad.down(button);
      hold(1);
      pad.up(button);
      hold(1);
    }
  };
  press('Start');
  const before = [body().y, game.level.time];
  hold(12);
  await expect(app).toMatchSceneSnapshot('pause');
  press('DpadDown', 'A', 'DpadLeft');
  hold(12);
  await expect(app).toMatchSceneSnapshot('settings');
  expect(app.audio.group('music').volume).toBeCloseTo(0.5);
  expect([body().y, game.level.time]).toEqual(before);

  press('B', 'A');
  pad.leftStick(0.5, 0);
  hold(60);
  expect(body()).toMatchObject({ y: expect.closeTo(19 * TILE, 0), velocityX: expect.closeTo(195) });
  const sounds = app.audio.played.map(({ path }) => path);
  expect(sounds).toContain('step.wav');
  expect(sounds).not.toContain('jump.wav');

  const states = [1, 2].map(() => (app.input.press('Escape'), hold(2), game.state));
  expect(states).toEqual(['paused', 'playing']);
});

it('shows its progress while it loads, and touch controls on an upright phone', async () => {
  const app = await TestApplication.create({ width: 200, height: 400, paint: 'onCapture' });
  const starting = Game.start(app, new ResourceLoader(files()));
  app.step();
  expect(app.queryByRole('progressbar')).not.toBe(null);
  await starting;
  app.step();
  app.input.tap(app.getByRole('button', { name: 'Play' }));
  for (let i = 0; i < 20; i++) app.step();
  await expect(app).toMatchSceneSnapshot('phone');
});
