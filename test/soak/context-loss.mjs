import { withPage } from './open-page.mjs';

export const title = 'A WebGL context that is lost at any moment comes back with the same picture';

/** pixi.js logs these of a shader that it was compiling at the time. */
const expected = /Could not retrieve shader source|Could not initialize shader|getProgramInfoLog\(\) null/;

export async function run({ seed, browser, report, short }) {
  const args = [seed, ...(short ? [1, 7] : [72, 2])];
  const lose = (page) => page.evaluate((args) => window.soak.loseContexts(...args), args);
  const counts = await withPage(browser, lose, { expected });
  for (const [moment, count] of Object.entries(counts)) report(`Losses ${moment}`, count);
}
