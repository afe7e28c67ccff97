/**
 * The checks that `npm run soak` runs, in order: each one's name, and its file, which exports
 *
 * - `title`, a line that says what is checked;
 * - `run({ seed, browser, report })`, which throws if it finds a fault. `browser()` resolves to a Chromium that the
 *   runner closes, and `report(label, value)` prints a figure. The same seed has to give the same run.
 */
export const CHECKS = {
  leaks: './leaks.mjs',
  'context-loss': './context-loss.mjs',
  retained: './retained.mjs',
  inputs: './inputs.mjs',
  fuzz: './fuzz.mjs',
  browsers: './browsers.mjs',
};
