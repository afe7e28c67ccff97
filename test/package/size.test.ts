// What a user's page costs to load: every script that Chromium fetches for it, minified and gzipped.

import commonjs from '@rollup/plugin-commonjs';
import { nodeResolve } from '@rollup/plugin-node-resolve';
import { readFileSync } from 'node:fs';
import { runInNewContext } from 'node:vm';
import { gzipSync } from 'node:zlib';
import { PNG } from 'pngjs';
import { rollup } from 'rollup';
import { minify } from 'terser';
import { afterAll, beforeAll, describe, expect, it, onTestFinished } from 'vitest';
import { bidiTypeOf, lineBreakValueOf, packTable } from '../../scripts/inline/unicode.mjs';
import { shorten } from '../../scripts/shorten.mjs';
import { findLevels, mirrored } from '../../src/text/bidi';
import { CodePointTable } from '../../src/text/code-point-table';
import { findBreaks } from '../../src/text/line-breaks';
import { createConsumer } from '../support/consumer';
import { seededRandom } from '../support/random.mjs';
import { bundle, launch, open, serve } from '../support/site.mjs';

/** In bytes. */
const LIMIT = 125_000;

const RED_PNG = PNG.sync.write({ width: 1, height: 1, data: Buffer.from([255, 0, 0, 255]) });

const consumer = createConsumer();
let browser;
beforeAll(async () => {
  browser = await launch();
});
afterAll(() => browser.close());

/** A page that reports its first pixel once it has drawn a tile. */
const pageWith = (names, tile, more = '') => `
  import { Application, Bitmap, ${names} } from 'multiplane';
  const app = await Application.create({ parent: document.body, width: 64, height: 32 });
  new Bitmap(${tile}, app.scene);
  ${more}
  app.step();
  console.info((await app.capture()).data.subarray(0, 4).join());`;

const PAGE = '<!doctype html><meta charset="utf-8"><body><script type="module" src="/page.js"></script>';

async function withRollup(page, plugins) {
  const build = await rollup({
    input: { page },
    plugins: [nodeResolve({ browser: true }), commonjs(), ...plugins],
  });
  const { output } = await build.generate({});
  return new Map([['/page.html', PAGE], ...output.map(({ fileName, code }) => [`/${fileName}`, code])]);
}

const withVite = (page, plugins) => bundle({ page }, { root: consumer.folder, plugins });

/** Opens the page, and returns the paths of all that it fetches. */
async function fetchedBy(files) {
  const site = await serve(files);
  onTestFinished(site.close);
  const { page, problems } = await open(browser, 'about:blank');
  const paths = [];
  page.on('request', (request) => paths.push(request.url().replace(site.url, '')));
  const report = page.waitForEvent('console', (message) => message.type() === 'info');
  await page.goto(`${site.url}/page.html`, { waitUntil: 'networkidle' });
  expect([(await report).text(), problems]).toEqual(['255,0,0,255', []]);
  await page.close();
  return paths;
}

/** A file of our build stands for the folders of `src` that it was made from, and any other for its package. */
function partsOf(id) {
  const [, name] = /.*node_modules\/([^/]+)/.exec(id.replaceAll('\\', '/')) ?? [];
  if (name !== 'multiplane') return name ?? [];
  const { sources } = JSON.parse(readFileSync(`${id}.map`, 'utf8'));
  return sources.flatMap((source) => /\bsrc\/.+/.exec(source) ?? []);
}

describe.each([
  ['Rollup and Terser', withRollup],
  ['Vite', withVite],
])('bundled by %s', (_, build) => {
  it(`a page with one Bitmap and one Text loads at most ${LIMIT} bytes`, async () => {
    const terser = { name: 'terser', renderChunk: (code) => minify(code, { module: true }) };
    const label = "new Text('Score 0', app.scene).x = 10;";
    const page = consumer.write('label.js', pageWith('Text, Tile', 'Tile.fromColor(0xff0000, 8, 8)', label));
    const files = await build(page, build === withRollup ? [terser] : []);
    const sizes = (await fetchedBy(files)).map((path) => gzipSync(files.get(path)).length);
    const total = sizes.reduce((sum, size) => sum + size);
    console.info(`${total} bytes`);
    expect(total).toBeLessThanOrEqual(LIMIT);
  });

  it('a page that loads one PNG fetches no code for other formats, and could await any of them', async () => {
    const parts = new Map();
    const importersOfPage = [];
    const listParts = {
      name: 'list-parts',
      generateBundle(_, chunks) {
        for (const { fileName, modules = {}, imports = [] } of Object.values(chunks)) {
          if (imports.includes('page.js')) importersOfPage.push(fileName);
          const kept = Object.keys(modules).filter((id) => modules[id].renderedLength > 0);
          parts.set(`/${fileName}`, kept.flatMap(partsOf));
        }
      },
    };
    const tile = "await new ResourceLoader(new HttpFileSystem('res/')).load('red.png').toTile()";
    const page = consumer.write('png.js', pageWith('HttpFileSystem, ResourceLoader', tile));
    const files = await build(page, [listParts]);
    files.set('/res/red.png', RED_PNG);

    const fetched = (await fetchedBy(files)).flatMap((path) => parts.get(path) ?? []);
    const isOfOtherFormat = (part) => /^(src\/(atlases|maps|audio|pak)\/|saxes|fzstd|pixi\.js)/.test(part);
    expect(fetched).toContain('src/pictures/texture-format.ts');
    // The index names the packed font and tables first, which must not bring them to a page with no text.
    expect(fetched.filter((part) => /default-font|code-point-table|dom-text|object-drag/.test(part))).toEqual(
      [],
    );
    // Every application has a mixer, which holds volumes. What reads and plays sound comes with the first Sound.
    const mixer = ['audio-mixer', 'fade', 'sound-group'].map((name) => `src/audio/${name}.ts`);
    expect(fetched.filter((part) => isOfOtherFormat(part) && !mixer.includes(part))).toEqual([]);
    expect([...parts.values()].flat()).toContain('src/atlases/atlas-format.ts');
    // A page that awaits at its top level would wait for ever on a chunk that imports it.
    expect(importersOfPage).toEqual([]);
  });
});

it("tries again for a format's code that does not arrive", async () => {
  const atlas = `'<TextureAtlas imagePath="red.png"><SubTexture name="a" x="0" y="0" width="1" height="1"/></TextureAtlas>'`;
  const loader = "new ResourceLoader(new HttpFileSystem('res/'), { retryDelay: 0 })";
  const tile = `(await ${loader}.fromBytes('a.xml', ${atlas}).toAtlas()).get('a')`;
  const files = await withVite(
    consumer.write('atlas.js', pageWith('HttpFileSystem, ResourceLoader', tile)),
    [],
  );
  const site = await serve(files.set('/res/red.png', RED_PNG));
  onTestFinished(site.close);
  const { page } = await open(browser, 'about:blank');
  let drops = 0;
  await page.route(/sparrow/, (route) => (drops++ === 0 ? route.abort() : route.continue()));
  const report = page.waitForEvent('console', (message) => message.type() === 'info');
  await page.goto(`${site.url}/page.html`);
  expect([(await report).text(), drops]).toEqual(['255,0,0,255', 2]);
});

it('keeps private names apart when it shortens them, in nested classes and past the alphabet', () => {
  const many = Array.from({ length: 120 }, (_, i) => `#field${i}`);
  const source = `
    class Outer {
      #b = 1;
      #a = 20;
      ${many.map((name, i) => `${name} = ${i};`).join(' ')}
      run() {
        const Inner = class {
          #own = 300;
          #a = 4000;
          read(outer) { return [outer.#b, this.#own, this.#a, #own in outer, '#own']; }
        };
        return [...new Inner().read(this), this.#a, ${many.map((name) => `this.${name}`).join()}];
      }
    }
    new Outer().run();`;
  const { code } = shorten(source);
  expect(code).not.toMatch(/#field|const/);
  expect([...runInNewContext(code)]).toEqual([1, 300, 4000, false, '#own', 20, ...many.keys()]);
});

it('gives an internal member one short name however it is written, and leaves variables alone', () => {
  const source = `
    class Box { slot = 1; get twice() { return this.slot * 2; } }
    const { slot, twice: other, spare = 7 } = new Box();
    [{ slot }.slot, other, spare, new Box()?.twice, { [slot]: 5 }[slot]];`;
  const { code } = shorten(source, ['slot', 'twice', 'spare']);
  expect(code).not.toMatch(/\.slot|twice/);
  expect([...runInNewContext(code)]).toEqual([1, 2, 7, 2, 5]);
});

describe('the Unicode tables that the build packs', () => {
  it.each([
    ['line breaks', lineBreakValueOf],
    ['bidi', bidiTypeOf],
  ])("have the package's value for every code point: %s", (_, valueOf) => {
    const table = new CodePointTable(packTable(valueOf));
    const wrong = [];
    for (let point = 0; point <= 0x10ffff; point++)
      if (table.get(point) !== valueOf(point)) wrong.push(point);
    expect(wrong).toEqual([]);
  });

  it('break and order text as the packages themselves do', async () => {
    const built = {
      ...(await import(consumer.path('node_modules/multiplane/dist/chunks/text-line-breaks.js'))),
      ...(await import(consumer.path('node_modules/multiplane/dist/chunks/text-bidi.js'))),
    };
    const random = seededRandom(14);
    const below = (limit) => Math.floor(random() * limit);
    for (let round = 0; round < 2000; round++) {
      const text = String.fromCodePoint(
        ...Array.from({ length: 24 }, () => below([0x80, 0x900, 0x3400, 0x20000][below(4)])),
      );
      expect(built.findBreaks(text).join(), text).toBe(findBreaks(text).join());
      expect(built.findLevels(text, 'auto'), text).toEqual(findLevels(text, 'auto'));
      expect([...text].map(built.mirrored).join(), text).toBe([...text].map(mirrored).join());
    }
  });
});
