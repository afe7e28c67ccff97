import { ensureFirefox } from '../../scripts/firefox.mjs';
import { launchFirefox } from '../firefox/browsers.mjs';
import { faultsOfDemo } from '../firefox/demos.mjs';
import { workGallery } from '../firefox/gallery.mjs';
import { compareBytes } from '../firefox/same-bytes.mjs';
import { DEMOS, serveDemos } from '../support/demo-site.mjs';

export const title =
  'the demos under a strict CSP, and the software backend’s bytes, in Chromium and Firefox';

export async function run({ seed, browser, report }) {
  ensureFirefox();
  const browsers = { Chromium: await browser(), Firefox: await launchFirefox() };
  const site = await serveDemos();
  const failures = [];
  try {
    await fetch(site.url);
    for (const [name, each] of Object.entries(browsers)) {
      const faults = [];
      for (const demo of DEMOS)
        faults.push(
          (await faultsOfDemo(each, site, demo)).map((fault) => `${name}, demos/${demo}: ${fault}`),
        );
      report(`${name}: version`, await each.version());
      report(
        `${name}: pages that open and draw`,
        `${faults.filter(({ length }) => length === 0).length} of ${DEMOS.length}`,
      );
      report(
        `${name}: reports of the policy`,
        faults.flat().filter((fault) => fault.includes(': CSP: ')).length,
      );
      failures.push(...faults.flat());
    }
    await workGallery(browsers.Firefox, site);

    const { hashes, differences } = await compareBytes(browsers, { seed, randomScenes: 100, pageStep: 1 });
    report('Scenes drawn in software', Object.keys(hashes).length);
    report('Different pictures among them', new Set(Object.values(hashes)).size);
    for (const [name, scenes] of Object.entries(differences)) {
      report(`${name}: scenes whose bytes differ from Node’s`, scenes.length);
      if (scenes.length > 0) failures.push(`${name} draws other bytes for: ${scenes.join(', ')}`);
    }
  } finally {
    site.close();
    await browsers.Firefox.close();
  }
  if (failures.length > 0) throw new Error(failures.join('\n'));
}
