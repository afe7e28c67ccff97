// The short forms of the checks in `test/soak` that need a browser.

import { afterAll, expect, it } from 'vitest';
import { CHECKS } from '../soak/checks.mjs';
import { launch } from '../support/site.mjs';

let launched;

afterAll(async () => (await launched)?.close());

it.each(['leaks', 'context-loss', 'inputs'])('passes a short run of the soak check "%s"', async (name) => {
  const { run } = await import(new URL(`../soak/${CHECKS[name]}`, import.meta.url).href);
  const figures = [];
  await run({
    seed: 1,
    short: true,
    browser: () => (launched ??= launch()),
    report: (label) => figures.push(label),
  });
  expect(figures).not.toEqual([]);
});
