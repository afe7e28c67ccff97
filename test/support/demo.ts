import { PNG } from 'pngjs';
import { afterAll, beforeAll, expect, inject, onTestFinished } from 'vitest';
import { launch, open } from './site.mjs';

export const demos = { url: inject('demosUrl') };

let browser;

beforeAll(async () => {
  browser = await launch();
});

afterAll(() => browser?.close());

/** Opens a path such as `/sprites/` until the test ends. Its errors and warnings gather in `problems`. It is served under a strict CSP, or with `live` by the development server. */
export async function demoPage(path, { live = false, ...options } = {}) {
  const opened = await open(browser, (live ? demos.url : inject('bundledDemosUrl')) + path, {
    viewport: { width: 900, height: 760 },
    ...options,
  });
  onTestFinished(async () => {
    await opened.page.close();
    expect(
      opened.problems.filter((problem) => /Content Security Policy|requires 'Trusted/.test(problem)),
    ).toEqual([]);
  });
  return opened;
}

/** How many pixels of an element's screenshot pass a test of their red, green and blue. */
export async function countPixels(locator, test) {
  const { data } = PNG.sync.read(await locator.screenshot());
  return data.filter((red, at) => at % 4 === 0 && test(red, data[at + 1], data[at + 2])).length;
}

export const eventually = (read) => expect.poll(read, { timeout: 60_000 });
