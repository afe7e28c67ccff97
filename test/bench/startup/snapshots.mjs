// Takes the picture's pixels into Node, in two ways. As a program, it takes one and writes it to standard output:
//   node snapshots.mjs multiplane
//   node snapshots.mjs pixi URL

import { BACKGROUND, HEIGHT, WIDTH } from '../scenes/stage.mjs';

/** Each starts what it needs, and gives the `first` snapshot, and ways to `take` another and to `close`. */
export const TAKERS = {
  async multiplane() {
    const { TestApplication } = await import('multiplane/testing');
    const { addSprites } = await import('./multiplane-scene.mjs');
    const take = async () => {
      const app = await TestApplication.create({ width: WIDTH, height: HEIGHT, background: BACKGROUND });
      addSprites(app.scene);
      app.step();
      const { data } = await app.capture();
      app.dispose();
      return data;
    };
    return { first: await take(), take, close() {} };
  },

  async pixi(url) {
    const { chromium } = await import('playwright');
    const { launchOptions } = await import('../../../scripts/chromium.mjs');
    const browser = await chromium.launch(await launchOptions());
    const page = await browser.newPage();
    const pixelsOf = async (code) => Buffer.from(await page.evaluate(code), 'base64');
    await page.goto(url);
    await page.waitForFunction(() => window.firstFrame, null, { polling: 5 });
    return {
      first: await pixelsOf(() => window.firstFrame.picture()),
      take: () => pixelsOf(() => window.snapshot()),
      close: () => browser.close(),
    };
  },
};

if (process.argv[1] === import.meta.filename) {
  const { first, close } = await TAKERS[process.argv[2]](process.argv[3]);
  process.stdout.write(first);
  await close();
}
