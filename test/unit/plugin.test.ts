// The plugin under plain Rollup. test/package/plugin.test.ts has Vite, vitest, tsc and browsers.

import {
  mkdirSync,
  mkdtempSync,
  readFileSync,
  rmSync,
  symlinkSync,
  truncateSync,
  writeFileSync,
} from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import fc from 'fast-check';
import { decode, encode } from 'fast-png';
import * as multiplane from 'multiplane';
import { resources, writeResourceTypes } from 'multiplane/plugin';
import { TestApplication } from 'multiplane/testing';
import { rollup } from 'rollup';
import { afterAll, describe, expect, it } from 'vitest';
import { atlasJson, png, tmx, wav } from '../support/plugin-files';

const { Bitmap, MemoryFileSystem, Resource, ResourceLoader } = multiplane;
const scratch = mkdtempSync(join(tmpdir(), 'multiplane-plugin-'));
afterAll(() => rmSync(scratch, { recursive: true }));

/** Returns a new folder named `res`. */
function folderOf(files) {
  const folder = join(mkdtempSync(join(scratch, 'project-')), 'res');
  mkdirSync(folder);
  for (const [path, contents] of Object.entries<string | Uint8Array>(files)) {
    mkdirSync(dirname(join(folder, path)), { recursive: true });
    writeFileSync(join(folder, path), contents);
  }
  return folder;
}

const named = (...paths) => Object.fromEntries(paths.map((path) => [path, path]));

async function build(folder, options = {}) {
  const warnings = [];
  const types = join(folder, '../types.d.ts');
  const bundle = await rollup({
    input: 'virtual:res',
    external: ['multiplane'],
    plugins: [resources({ folder, types, mode: 'embed', ...options })],
    onwarn: ({ message }) => warnings.push(message),
  });
  const [{ code }, ...assets] = (await bundle.generate({ format: 'cjs' })).output;
  const run = () => {
    const exports = {};
    new Function('exports', 'require', code)(exports, () => multiplane);
    return exports as Record<string, CallableFunction>;
  };
  return { code, assets, warnings, run, types: readFileSync(types, 'utf8') };
}

const open = async (files, options?) => (await build(folderOf(files), options)).run().createResources();

/** Each file's path, by its names from the top. */
const flatten = (folder, prefix = '') =>
  Object.entries(folder).flatMap(([name, entry]) =>
    entry instanceof Resource ? [[prefix + name, entry.path]] : flatten(entry, `${prefix}${name}/`),
  );
const namesOf = async (files, options?) => Object.fromEntries(flatten((await open(files, options)).res));

describe('names', () => {
  it('makes an identifier of any name', async () => {
    const expected = [
      ['hero_idle', 'hero idle.png'],
      ['café', 'café.png'],
      ['big_boss_2x', 'big-boss@2x.png'],
      ['_1up', '1up.wav'],
      ['LOGO', 'LOGO.PNG'],
      ['class', 'class.txt'],
      ['then', 'then.txt'],
      ['__proto__', '__proto__.txt'],
      ['constructor', 'constructor'],
      ['v3_0/草_a', 'v3.0/草.a.png'],
      ['it_s___', "it's #?.txt"],
    ];
    const { res } = await open(named(...expected.map(([, path]) => path.normalize('NFD'))));
    expect(flatten(await res).sort()).toEqual(expected.sort());
    expect(await res.__proto__.toText()).toBe('__proto__.txt');
  });

  it('adds extensions to names that clash, and uses whole names where those do too', async () => {
    const files = named('base.png', 'base.JSON', 'ui.txt', 'ui/a-b.png', 'ui/a b.png', 'ui/a_b.txt');
    expect(await namesOf(files)).toEqual({
      base_png: 'base.png',
      base_json: 'base.JSON',
      ui_txt: 'ui.txt',
      'ui/a-b.png': 'ui/a-b.png',
      'ui/a b.png': 'ui/a b.png',
      'ui/a_b_txt': 'ui/a_b.txt',
    });
  });

  it('hides the page of a font or an atlas, which still loads by its path', async () => {
    const { res, loader } = await open({
      ...named('font.fnt', 'font.png', 'spine.png', 'data.png', 'face.ttf', 'face.png'),
      'sheet.json': atlasJson('sheet.PNG'),
      'sheet.PNG': png(0),
      'spine.atlas.txt': '\nspine.png\nsize: 4,4\n',
      'data.json': '{ "frames": [1, 2] }',
    });
    expect(Object.keys(res).join(' ')).toBe('data_json data_png face_png face_ttf font sheet spine_atlas');
    expect([res.font.path, await loader.load('font.png').toText()]).toEqual(['font.fnt', 'font.png']);
    expect((await res.sheet.toAtlas()).names).toEqual(['head']);
  });

  it('gives every file one name of its own', async () => {
    const stem = fc.constantFrom(
      'a',
      'a_png',
      'a.png',
      'a-png',
      'a png',
      'a_png_png',
      '1',
      '_1',
      '__proto__',
    );
    const file = fc
      .tuple(stem, fc.constantFrom('', '.png', '.PNG', '.txt', '/a.png'))
      .map((parts) => parts.join(''));
    const holds = (paths) => (path) => paths.some((other) => other.startsWith(`${path}/`));
    await fc.assert(
      fc.asyncProperty(
        fc.uniqueArray(file, { minLength: 8, maxLength: 20, selector: (path) => path.toLowerCase() }),
        async (all) => {
          const paths = all.filter((path) => !holds(all)(path));
          expect(Object.values(await namesOf(named(...paths))).sort()).toEqual(paths.sort());
        },
      ),
      { seed: 5, numRuns: 25 },
    );
  });

  it('leaves out dotfiles, droppings, what is excluded, and links that lead away', async () => {
    const litter = [
      '.env',
      '.git/x',
      'a.png~',
      '#a.txt#',
      'a.swp',
      'a.tmx.TMP',
      'Thumbs.db',
      '~$a.xlsx',
      'raw/a.psd',
    ];
    const folder = folderOf(named('a.txt', 'kept.bak', ...litter));
    symlinkSync(scratch, join(folder, 'away'), 'junction');
    symlinkSync(import.meta.dirname, join(folder, 'tests'), 'junction');
    const { run, warnings } = await build(folder, { exclude: ['*.psd', '!kept.bak'] });
    expect(run().createFileSystem().list()).toEqual(['a.txt', 'kept.bak']);
    expect(warnings).toEqual([
      expect.stringContaining('"away"'),
      expect.stringMatching(/"tests".*a link out of the folder/),
    ]);
  });

  it("belongs to a loader, which is the caller's or a new one", async () => {
    const { createResources } = (await build(folderOf(named('a.txt')))).run();
    const [first, second] = [createResources(), createResources()];
    expect(first.res.a).toBe(first.loader.load('a.txt'));
    first.loader.dispose();
    expect(await second.res.a.toText()).toBe('a.txt');
    const { res } = createResources(new ResourceLoader(new MemoryFileSystem({ 'a.txt': 'mine' })));
    expect(await res.a.toText()).toBe('mine');
    expect(() => createResources(new MemoryFileSystem())).toThrow('pass new ResourceLoader(files)');
  });
});

describe('types', () => {
  const utf16 = (text) => Buffer.from(`\ufeff${text}`, 'utf16le');

  it('tells what a file is by its bytes, where its extension does not', async () => {
    const cases = [
      ['a.json', utf16(`\r\n${atlasJson('a.png')}`), 'AtlasFile & JsonFile'],
      ['b.json', '{ "textures": [{ "frames": [{ "frame": { "x": 0 } }] }] }', 'AtlasFile & JsonFile'],
      ['c.json', '{ "layers": [], "tilewidth": 4 }', 'MapFile & JsonFile'],
      ['d.json', '{ "jsonVersion": "1.5.3", "defs": {} }', 'MapFile & JsonFile'],
      ['e.json', '{ "chars": [], "common": {} }', 'FontFile & JsonFile'],
      ['f.json', '{ "frames": [{ "frame": 3 }], "layers": [] }', 'JsonFile'],
      ['g.json', '{ "cut', 'JsonFile'],
      [
        'h.xml',
        '\ufeff<!-- <map tilewidth="1"> --><?xml version="1.0"?>\n<TextureAtlas>',
        'AtlasFile & TextFile',
      ],
      ['i.xml', tmx('a.png'), 'MapFile & TextFile'],
      ['j.xml', '<font><info face="a"/></font>', 'FontFile & TextFile'],
      ['k.xml', '<map name="world"/>', 'TextFile'],
      ['l.pack', '\r\nl.png\r\nformat: RGBA8888\r\n', 'AtlasFile & TextFile'],
      ['m.ini', '[sound]\nvolume=1', 'TextFile'],
      ['n.dat', png(0), 'PictureFile'],
      ['o', wav(1), 'SoundFile'],
      ['p.bin', new Uint8Array([1, 2, 3]), 'ResourceFile'],
      ['q.png', 'version https://git-lfs.github.com/spec/v1', 'PictureFile'],
      ['r.fnt', 'BMF\x03\x01', 'FontFile'],
      ['s.json', `// spoilt\n${atlasJson('a.png').slice(0, -20)}`, 'AtlasFile & JsonFile'],
      ['t.json', '{"a":'.repeat(50_000), 'JsonFile'],
      ['u.json', '{ "format": "multiplane-document", "version": 1 }', 'DocumentFile & JsonFile'],
    ];
    const { types } = await build(folderOf(Object.fromEntries(cases)));
    const found = Array.from(types.matchAll(/readonly \w: (.*);/g), ([, type]) => type);
    expect(found).toEqual(cases.map(([, , type]) => type));
  });

  it('writes the same ones with no bundler, and never over a file of the user', async () => {
    const folder = folderOf(named('a.png'));
    const types = join(folder, '../src/res.d.ts');
    await writeResourceTypes({ folder, types });
    expect(readFileSync(types, 'utf8')).toBe((await build(folder)).types);
    writeFileSync(types, 'mine');
    await expect(writeResourceTypes({ folder, types })).rejects.toThrow(
      'was not written by multiplane/plugin',
    );
    expect(readFileSync(types, 'utf8')).toBe('mine');
  });
});

describe('a build', () => {
  const versionOf = ({ code }) => /\?v=(\w+)/.exec(code)[1];
  const pathsOf = ({ assets }) => assets.map(({ fileName }) => fileName).sort();
  const twoReleases = async (options) => [
    await build(folderOf({ 'a.txt': 'a', 'ui/b.txt': 'old' }), options),
    await build(folderOf({ 'a.txt': 'a', 'ui/b.txt': 'new' }), options),
  ];

  it.each([
    ['copy', ['res/a.txt', 'res/ui/b.txt']],
    ['pak', ['res.pak']],
  ])('keeps names in the mode %s, and asks for another version only after a change', async (mode, paths) => {
    const [before, after] = await twoReleases({ mode });
    expect([pathsOf(before), pathsOf(after)]).toEqual([paths, paths]);
    expect(versionOf(after)).not.toBe(versionOf(before));
    expect((await twoReleases({ mode }))[0].code).toBe(before.code);
  });

  it('renames only the files that changed, with hashNames', async () => {
    const [before, after] = (await twoReleases({ mode: 'copy', hashNames: true })).map(pathsOf);
    expect(after).toEqual([before[0], expect.stringMatching(/^res\/ui\/b-\w{12}\.txt$/)]);
    expect(after[1]).not.toBe(before[1]);
  });

  it('refuses to embed too much', async () => {
    const folder = folderOf({ 'film.mp4': '' });
    truncateSync(join(folder, 'film.mp4'), 2 ** 27 + 1);
    await expect(build(folder)).rejects.toThrow("over the limit of 128 MiB for the mode 'embed'");
  });

  it('names a missing folder, and options that are wrong', async () => {
    await expect(build(join(scratch, 'none/res'))).rejects.toThrow(
      `There is no folder at ${join(scratch, 'none/res')}`,
    );
    for (const [options, message] of [
      ['res', "{ folder: 'res' }"],
      [{ dir: 'res' }, 'dir'],
      [{ mode: 'zip' }, 'mode is "zip"'],
      [{ folder: 'my art' }, 'name is "my art"'],
      [{ exclude: '*.psd' }, 'a list of patterns'],
      [{ types: 'res.ts' }, 'ends in .d.ts'],
      [{ atlases: ['art'] }, "{ sprites: 'art/sprites' }"],
      [{ atlases: { a: { folder: 'art', padding: -1 } } }, 'atlases["a"].padding is -1'],
      [{ atlases: { '../a': 'art' } }, 'leaves'],
    ])
      expect(() => resources(options)).toThrow(message);
  });
});

describe('a packed atlas', () => {
  async function pack(pictures, settings = {}, files = {}) {
    const { res, loader } = await open(files, {
      atlases: { 'ui/all': { folder: folderOf(pictures), ...settings } },
    });
    return { res, loader, atlas: await res.ui.all.toAtlas() };
  }

  async function draw(tile) {
    const app = await TestApplication.create({ width: 16, height: 16, background: 0x336699 });
    new Bitmap(tile, app.scene);
    return [tile.width, tile.height, Buffer.from((await app.capture()).data).toString('base64')];
  }

  it('draws each frame like its picture, on pages within their size, with frames apart', async () => {
    const side = fc.integer({ min: 1, max: 12 });
    const picture = fc.tuple(side, side, fc.nat(2), fc.nat()).map(([width, height, margin, seed]) => {
      const noise = (at) => (Math.imul(seed + at, 0x9e3779b1) >>> 24) & 255;
      const isClear = (at) => at % 4 === 3 && ((at >> 2) % width < margin || at >> 2 < margin * width);
      const data = Uint8Array.from({ length: width * height * 4 }, (_, at) => (isClear(at) ? 0 : noise(at)));
      return encode({ width, height, data });
    });
    const options = fc.record({
      maxSize: fc.integer({ min: 16, max: 48 }),
      padding: fc.nat(3),
      extrude: fc.nat(2),
      trim: fc.boolean(),
    });
    const pageCounts = new Set();
    await fc.assert(
      fc.asyncProperty(
        fc.array(picture, { minLength: 6, maxLength: 14 }),
        options,
        async (list, settings) => {
          const pictures = Object.fromEntries(list.map((bytes, i) => [`${i}.png`, bytes]));
          const { atlas } = await pack(pictures, settings);
          const plain = new ResourceLoader(new MemoryFileSystem(pictures));
          for (const i of list.keys())
            expect(await draw(atlas.get(`${i}`))).toEqual(await draw(await plain.load(`${i}.png`).toTile()));
          for (const { width, height } of atlas.pages)
            expect(Math.max(width, height)).toBeLessThanOrEqual(settings.maxSize);
          const gapOf = (a, b) =>
            Math.max(b.x - a.x - a.width, a.x - b.x - b.width, b.y - a.y - a.height, a.y - b.y - b.height);
          const gaps = atlas.frames.flatMap((a) =>
            atlas.frames
              .filter((b) => b.page === a.page && (b.x !== a.x || b.y !== a.y))
              .map((b) => gapOf(a, b)),
          );
          expect(Math.min(...gaps)).toBeGreaterThanOrEqual(settings.padding + 2 * settings.extrude);
          pageCounts.add(Math.min(atlas.pages.length, 2));
        },
      ),
      { seed: 5, numRuns: 12 },
    );
    expect(pageCounts).toEqual(new Set([1, 2]));
  });

  it('trims, extrudes, and stores a repeated picture once', async () => {
    const pictures = {
      'walk/1.png': png(0xff0000, 2, 2, 3),
      'walk/2.PNG': png(0xff0000, 2, 2, 1),
      'notes.txt': '',
    };
    const { atlas, loader } = await pack(pictures, { extrude: 1 });
    expect(atlas.getSequence('walk').frames.map(({ width }) => width)).toEqual([8, 4]);
    expect(decode(await loader.load('ui/all.png').toBytes()).data).toEqual(decode(png(0xff0000, 4)).data);
  });

  it('takes clear pictures, any name, and an empty folder', async () => {
    const { atlas } = await pack({ '__proto__.png': png(0, 0, 0, 2), 'é "x".png': png(0, 3) });
    expect(atlas.names.map((name) => [name, atlas.get(name).width])).toEqual([
      ['__proto__', 4],
      ['é "x"', 3],
    ]);
    expect((await pack({})).atlas.names).toEqual([]);
  });

  it('is the same bytes wherever and whenever the pictures were saved', async () => {
    const entries = [1, 2, 3, 4].map((n) => [`${n}.png`, png(n, 5, 2 + (n % 2))]);
    const bytesOf = async (pictures) =>
      (await build(folderOf({}), { mode: 'pak', atlases: { all: folderOf(Object.fromEntries(pictures)) } }))
        .assets[0].source;
    expect(await bytesOf(entries.toReversed())).toEqual(await bytesOf(entries));
  });

  it('stands for pictures in the resource folder, which still load by their paths', async () => {
    const folder = folderOf({ 'icons/a.png': png(0) });
    const { res, loader } = (await build(folder, { atlases: { icons: join(folder, 'icons') } }))
      .run()
      .createResources();
    expect(flatten(res)).toEqual([['icons', 'icons.json']]);
    expect((await loader.load('icons/a.png').toTile()).width).toBe(4);
  });

  it.each([
    [{ 'a.png': png(0).subarray(0, 40) }, {}, /a\.png.*cut off/],
    [{ 'a.png': png(0, 33) }, {}, /"a" needs 33 × 33 pixels, and maxSize is 32/],
    [{ 'a.png': png(0), 'a.gif': png(0) }, {}, /two pictures would be the frame "a"/],
    [{}, { 'ui/all-1.png': '' }, /would replace the resource "ui\/all-1.png"/],
    [{}, { ui: '' }, /would replace the resource "ui"/],
  ])('says why it cannot be made (%#)', async (pictures, files, message) => {
    await expect(pack(pictures, { maxSize: 32 }, files)).rejects.toThrow(message);
  });
});
