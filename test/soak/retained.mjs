import { withPage } from './open-page.mjs';

export const title = 'After random edits a kept picture equals a fresh one, and WebGL agrees with software';

/** Between the backends, 1% of a picture's 48 × 48 pixels may differ by more than 3 levels of 255. */
const AGREEMENT = { tolerance: 3, maxDifferentPixels: 23 };
const FRAMES = 10;

export async function run({ seed, browser, report }) {
  const faults = [];
  await withPage(browser, async (page) => {
    const scenes = await page.evaluateHandle((agreement) => window.soak.startScenes(agreement), AGREEMENT);
    const kinds = await scenes.evaluate(({ kinds }) => kinds);
    for (let i = 0; i < kinds; i++) {
      await scenes
        .evaluate(({ play }, args) => play(...args), [seed + i, FRAMES])
        .catch((error) => {
          faults.push(error.message);
        });
    }
    const found = await scenes.evaluate(({ found }) => found);
    report('Scenes, one for each kind of object', kinds);
    report('Frames compared with a fresh one', found.frames);
    report('  with a new picture', found.changed);
    report('  the same to the byte', found.exact);
    report('Frames compared between the backends', found.compared);
    report(`  with no pixel over ${AGREEMENT.tolerance} levels apart`, found.agreeing);
    report(`  most such pixels in a frame (≤ ${AGREEMENT.maxDifferentPixels})`, found.worstPixels);
    // Scenes that had all gone blank would agree too.
    if (found.changed < found.frames / 3) faults.push('Too few of the edits changed the picture.');
    const alone = (...args) => page.evaluate((args) => window.soak.editEachKind(...args), [seed, ...args]);
    report(
      'Edits of an object alone that changed its picture',
      (await alone('webgl', 1)) + (await alone('software', 2)),
    );
  }).catch((error) => faults.push(error.message));
  if (faults.length > 0) throw new Error(faults.join('\n'));
}
