import { withPage } from './open-page.mjs';
import { playRound } from './play-round.mjs';
import { realPlayer } from './real-player.mjs';

export const title = 'Random input on the gallery and on the game raises no error, and leaves nothing stuck';

/** To the browser, a simulated click on a button that opens a file is no click. */
const expected = /File chooser dialog can only be shown with a user activation/;

/** Each is rounds, and inputs in a round. Nothing may be stuck after any round. */
const SIMULATED = [100, 200];
const REAL = [8, 75];
const REAL_SHORT = [1, 40];

/** Below the canvas. The run must still be on its page afterwards. */
const SWIPE_BACK = [
  ['touchBegin', 0, 200, 705],
  ...[300, 420, 540, 660, 780].map((x) => ['touchMove', 0, x, 705]),
  ['touchEnd', 0],
];

async function simulate(page, name, seed) {
  const [rounds, count] = SIMULATED;
  const session = await page.evaluateHandle((args) => window.soak.startSession(...args), [name, seed, false]);
  const play = (session, args) => window.soak.playRound(session, ...args, session.play);
  let inputs = 0;
  for (let round = 0; round < rounds; round++) inputs += await session.evaluate(play, [round, count]);
  return inputs;
}

async function playForReal(page, name, seed, [rounds, count]) {
  const handle = await page.evaluateHandle((args) => window.soak.startSession(...args), [name, seed, true]);
  const remote = (method) => (argument) =>
    handle.evaluate((session, [method, argument]) => session[method](argument), [method, argument]);
  const session = Object.fromEntries(
    ['begin', 'next', 'letGo', 'play', 'check'].map((method) => [method, remote(method)]),
  );
  const play = await realPlayer(page, session.play);
  for (const input of SWIPE_BACK) await play(input);
  let inputs = 0;
  for (let round = 0; round < rounds; round++) inputs += await playRound(session, round, count, play);
  return inputs;
}

export async function run({ seed, browser, report, short }) {
  const screen = { viewport: { width: 1130, height: 710 }, deviceScaleFactor: 0.5, hasTouch: true };
  // `test/unit` has the short form of the simulated ones.
  for (const name of short ? [] : ['gallery', 'game'])
    report(
      `Simulated inputs on the ${name}`,
      await withPage(browser, (page) => simulate(page, name, seed), { expected }),
    );
  for (const name of short ? ['gallery'] : ['gallery', 'game']) {
    const play = (page) => playForReal(page, name, seed + 1, short ? REAL_SHORT : REAL);
    report(`Real inputs on the ${name}`, await withPage(browser, play, screen));
  }
}
