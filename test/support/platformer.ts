import { ResourceLoader } from 'multiplane';
import { LocalFileSystem } from 'multiplane/node';
import { TestApplication } from 'multiplane/testing';
import { onTestFinished } from 'vitest';
import { Game } from '../../demos/platformer/game';

export const TILE = 64;
export const [RIGHT, LEFT, JUMP] = ['ArrowRight', 'ArrowLeft', 'Space'];

/** The keys that are held in each frame. */
export type Recording = string[][];

export const files = () => new LocalFileSystem('demos/platformer/res', { watch: false });

/** Opens the game at its title, with a player who works it by keys alone. */
export async function openGame(width = 480, height = 270) {
  const app = await TestApplication.create({ width, height, paint: 'onCapture' });
  onTestFinished(() => app.dispose());
  const game = await Game.start(app, new ResourceLoader(files()));
  const recording: Recording = [];
  const body = () => game.level.hero.body;

  function frame(keys: string[] = []): void {
    const before = recording.at(-1) ?? [];
    for (const key of before) if (!keys.includes(key)) app.input.keyUp(key);
    for (const key of keys) if (!before.includes(key)) app.input.keyDown(key);
    recording.push(keys);
    app.step();
  }

  function until(isDone: () => boolean, keys: string[] = []): void {
    for (let frames = 0; !isDone(); frames++) {
      if (frames > 600) throw new Error(`Stuck at column ${body().x / TILE}, row ${body().y / TILE}.`);
      frame(keys);
    }
  }

  const hold = (frames: number, keys: string[] = []) => Array.from({ length: frames }, () => frame(keys));
  const runTo = (column: number) => {
    const way = Math.sign(column * TILE - body().x);
    until(() => (column * TILE - body().x) * way <= 0, [way > 0 ? RIGHT : LEFT]);
  };

  /** Steers for a column while in the air, until he lands. */
  function glideTo(column: number, keys: string[] = []): void {
    for (let frames = 0; frames < 120 && (frames < 2 || body().ground === null); frames++) {
      const gap = column * TILE - body().x - body().velocityX * 0.06;
      frame(Math.abs(gap) < 8 ? keys : [...keys, gap > 0 ? RIGHT : LEFT]);
    }
    frame();
  }

  const jumpTo = (column: number) => glideTo(column, [JUMP]);
  return { app, game, recording, body, frame, until, hold, runTo, glideTo, jumpTo };
}

export type Player = Awaited<ReturnType<typeof openGame>>;

/** The way through the level, in columns. It yields at each sight that is worth a picture. */
export function* walkthrough({ game, body, until, hold, runTo, glideTo, jumpTo }: Player): Generator<string> {
  const leap = (from: number, to: number) => (runTo(from), jumpTo(to));
  /** Waits for a share of a cycle, such as a raft's, that is some seconds long. */
  const waitFor = (share: number, seconds: number) =>
    until(() => Math.abs(((game.level.time / seconds) % 1) - share) < 0.02);

  hold(10);
  yield 'title';
  hold(1, ['Enter']);
  leap(23.6, 26);
  leap(27.6, 30);
  leap(40.4, 44);
  runTo(46.6);
  hold(16, [RIGHT, JUMP]);
  yield 'leap';
  jumpTo(50.6);
  leap(53.4, 55.5);
  jumpTo(58.5);
  jumpTo(61);
  leap(75.6, 78.8);
  leap(79.2, 83);
  runTo(93.5);
  yield 'crate';
  runTo(94.6);
  jumpTo(95.4);
  jumpTo(97);
  runTo(111);
  waitFor(0.95, 6);
  jumpTo(113.5);
  waitFor(0.25, 6);
  yield 'raft';
  waitFor(0.45, 6);
  jumpTo(125.5);
  until(() => body().ground === null, [RIGHT]);
  glideTo(131);
  runTo(140);
  waitFor(0.8, 1.7);
  runTo(144.3);
  yield 'cave';
  leap(147.5, 150.8);
  jumpTo(153.6);
  waitFor(0.05, 1.7);
  runTo(164);
  waitFor(0.92, 4.5);
  jumpTo(166.5);
  waitFor(0.42, 4.5);
  runTo(172.3);
  hold(30, [RIGHT, JUMP]);
  until(() => body().velocityY < -1000, [RIGHT]);
  hold(20, [RIGHT]);
  yield 'bounce';
  glideTo(179.5);
  leap(180.3, 183);
  waitFor(0.05, 4.5);
  jumpTo(186.5);
  waitFor(0.45, 4.5);
  leap(187.3, 190.3);
  leap(190.8, 194);
  runTo(198.6);
  jumpTo(199.4);
  jumpTo(201);
  until(() => game.level.won, [RIGHT]);
  until(() => game.state === 'won');
  hold(30);
  yield 'win';
}
