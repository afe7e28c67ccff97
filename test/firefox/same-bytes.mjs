import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { sourceAliases } from '../../scripts/source-aliases.mjs';
import { bundleForNode } from '../support/bundle-source.mjs';
import { STRICT_POLICY } from '../support/demo-site.mjs';
import { bundle, serve } from '../support/site.mjs';
import { openPage } from './browsers.mjs';

const SCENES = join(import.meta.dirname, 'scenes.ts');

const FONT_FILES = [
  '@expo-google-fonts/inter/400Regular/Inter_400Regular.ttf',
  ...['hebrew', 'arabic', 'devanagari', 'thai'].map(
    (script) => `@fontsource/noto-sans-${script}/files/noto-sans-${script}-${script}-400-normal.woff2`,
  ),
  '@fontsource-variable/noto-sans-jp/files/noto-sans-jp-119-wght-normal.woff2',
  'twemoji-colr-font/twemoji.woff2',
];

/** Draws `scenes.ts` in Node and in each browser. Returns the hashes from Node, and for each browser the scenes that differ. */
export async function compareBytes(browsers, settings) {
  const read = (path) => readFileSync(join(import.meta.dirname, '../../node_modules', path), 'base64');
  const plan = { ...settings, fonts: Object.fromEntries(FONT_FILES.map((path) => [path, read(path)])) };
  const files = await bundle(
    { scenes: SCENES },
    { resolve: { alias: sourceAliases('browser') }, build: { minify: false, assetsInlineLimit: 0 } },
  );
  const site = await serve(files, { 'content-security-policy': STRICT_POLICY });
  const forNode = await bundleForNode(SCENES);
  async function open(browser) {
    const { page } = await openPage(browser, `${site.url}/scenes.html`);
    // As text, so that no test runner rewrites the import.
    await page.evaluate("import('/scenes.js').then((scenes) => void Object.assign(window, scenes))");
    return page;
  }
  const inPage = (page) =>
    page.evaluate((given) => window.hashScenes(given), plan).finally(() => page.close());
  try {
    // The pages come first, as this process cannot serve them while it draws.
    const pages = await Promise.all(Object.values(browsers).map(open));
    const others = await Promise.all(pages.map(inPage));
    const hashes = await (await import(forNode.url.href)).hashScenes(plan);
    const differing = (other) => Object.keys(hashes).filter((scene) => other[scene] !== hashes[scene]);
    return {
      hashes,
      differences: Object.fromEntries(Object.keys(browsers).map((name, i) => [name, differing(others[i])])),
    };
  } finally {
    site.close();
    forNode.remove();
  }
}
