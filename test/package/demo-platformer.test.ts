import { beforeAll, expect, inject, it } from 'vitest';
import { countPixels, demoPage, eventually } from '../support/demo';
import { fingersOn } from '../support/fingers';

// The first request bundles the demos, which on a busy machine outlasts a page's patience.
beforeAll(() => fetch(`${inject('bundledDemosUrl')}/platformer/`));

async function openGame(options = {}) {
  const { page, problems } = await demoPage('/platformer/', {
    viewport: { width: 480, height: 270 },
    ...options,
  });
  // Text would be evaluated again at each poll, which the page's policy forbids.
  const until = (condition: string) =>
    page.waitForFunction(new Function(`return ${condition}`), null, { timeout: 90_000 });
  await until('window.game');
  await page.evaluate("jumps = 0; void game.level.hero.body.on('jump', () => jumps++)");
  return { page, problems, until };
}

it('is played by real keys', async () => {
  const { page, problems, until } = await openGame();
  const { keyboard } = page;
  await keyboard.press('Enter');
  await keyboard.down('ArrowRight');
  // Over the first hill, as far as the step that has to be jumped.
  await until('game.level.hero.body.wall === 1');
  await keyboard.down('Space');
  await until('game.level.hero.x > 26 * 64');
  await keyboard.up('Space');
  await keyboard.up('ArrowRight');
  expect(await page.evaluate('[jumps, game.level.embers > 2]')).toEqual([1, true]);
  await eventually(() => page.evaluate("app.audio.group('music').voices.map(({ state }) => state)")).toEqual([
    'playing',
  ]);

  await keyboard.press('Escape');
  await until("game.state === 'paused'");
  const gold = () =>
    countPixels(page.locator('canvas'), (red, green, blue) => red > 245 && green > 190 && blue < 100);
  await eventually(gold).toBeGreaterThan(1500);
  await keyboard.press('Enter');
  await until("game.state === 'playing'");
  expect(problems).toEqual([]);
});

it('is played by two real fingers', async () => {
  const { page, problems, until } = await openGame({ hasTouch: true });
  const fingers = await fingersOn(page);
  const frames = async () => until(`app.time > ${await page.evaluate('app.time')}`);
  await page.touchscreen.tap(240, 217);
  await until("game.state === 'playing'");
  await frames();
  await fingers.press({ 1: [57, 219] });
  await fingers.slide({ 1: [110, 219] });
  await until('game.level.hero.x > 7 * 64');
  await fingers.press({ 2: [427, 223] });
  await until('jumps === 1 && game.level.hero.body.move === 1');
  await fingers.lift();
  await until('game.level.hero.body.move === 0');

  await page.touchscreen.tap(459, 21);
  await until("game.state === 'paused'");
  expect(problems).toEqual([]);
});
