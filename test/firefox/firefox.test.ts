import { afterAll, beforeAll, expect, it } from 'vitest';
import { DEMOS, serveDemos } from '../support/demo-site.mjs';
import { launch } from '../support/site.mjs';
import { launchFirefox, openPage, settled } from './browsers.mjs';
import { faultsOfDemo } from './demos.mjs';
import { workGallery } from './gallery.mjs';
import { compareBytes } from './same-bytes.mjs';

let site, firefox, chromium;

beforeAll(async () => {
  site = await serveDemos();
  await Promise.all([
    launchFirefox().then((browser) => (firefox = browser)),
    launch().then((browser) => (chromium = browser)),
    fetch(site.url),
  ]);
});

afterAll(() => Promise.all([firefox?.close(), chromium?.close(), site?.close()]));

it.each(DEMOS)('opens and draws demos/%s in Firefox, under the strict policy', async (name) => {
  expect(await faultsOfDemo(firefox, site, name)).toEqual([]);
});

it('hears of what breaks the policy, in both browsers', async () => {
  for (const browser of [firefox, chromium]) {
    const { page, violations } = await openPage(browser, `${site.url}/`);
    await page.evaluate(() => document.body.setAttribute('style', 'color: red'));
    expect(await settled(violations, ({ length }) => length > 0)).toEqual([
      expect.stringMatching(/^style-src/),
    ]);
    await page.close();
  }
});

it('takes real typing, clicks, the clipboard, the wheel and a drag in the gallery', () =>
  workGallery(firefox, site));

it('draws the same bytes with the software backend in Node, Chromium and Firefox', async () => {
  const { hashes, differences } = await compareBytes(
    { chromium, firefox },
    { seed: 1, randomScenes: 4, pageStep: 12 },
  );
  expect(differences).toEqual({ chromium: [], firefox: [] });
  const pictures = Object.values(hashes);
  expect(new Set(pictures).size).toBeGreaterThan(pictures.length * 0.8);
});
