import fc from 'fast-check';
import { Bitmap, Color, FileError, Text, Tile } from 'multiplane';
import { describe, expect, it, vi } from 'vitest';
import { BMFONT_WRITERS as WRITERS, png } from '../support/font-files';
import { failureOf, loaderOf } from '../support/loading';
import { createApp, frame } from '../support/scene';

const char = (id, x, more = {}) => ({
  ...{ id, x, y: 0, width: 2, height: 3, xoffset: 1, yoffset: 1, xadvance: 4, page: 0, chnl: 15 },
  ...more,
});

const FONT = {
  info: { face: 'Tiny One', size: -4 },
  common: { lineHeight: 5, base: 4, packed: 0 },
  pages: ['page.png'],
  chars: [char(65, 0), char(66, 2)],
  kernings: [{ first: 65, second: 66, amount: -1 }],
};

/** The two glyphs, side by side. */
const SHAPES = ['#.##', '#+.#', '###.'];
const coverAt = (x, y) => ({ '#': 255, '+': 128 })[SHAPES[y]?.[x]] ?? 0;
const PAGE = png(4, 3, (x, y) => [255, 255, 255, coverAt(x, y)]);
const AB = ['........', '.#..##..', '.#+..#..', '.##.#...', '........'];

const read = (descriptor, files = {}, options = {}) =>
  loaderOf({ 'res/tiny.fnt': descriptor, 'res/page.png': PAGE, ...files })
    .loader.load('res/tiny.fnt')
    .toFont(options);

async function draw(font, text = 'AB', settings = {}, [width, height] = [8, 5]) {
  const app = await createApp({ width, height, background: new Color(0, 0, 0, 0) });
  Object.assign(new Text(text, app.scene), { font, textColor: 0xff0000, ...settings });
  const { data } = await frame(app);
  return (x, y) => [...data.subarray((y * width + x) * 4, (y * width + x + 1) * 4)];
}

/** Red text as rows of characters. Any other colour is a `?`. */
async function rowsOf(font, text = 'AB') {
  const at = await draw(font, text);
  const marks = { '255,0,0,255': '#', '255,0,0,128': '+', '0,0,0,0': '.' };
  return AB.map((row, y) => Array.from(row, (_, x) => marks[at(x, y).join()] ?? '?').join(''));
}

describe('descriptors', () => {
  it.each(Object.keys(WRITERS))('draws BMFont as %s, over two pages', async (format) => {
    const file = WRITERS[format]({
      ...FONT,
      pages: ['page.png', 'b b.png'],
      chars: [char(65, 0), char(66, 0, { page: 1 })],
    });
    const font = await read(file, { 'res/b b.png': png(2, 3, (x, y) => [255, 255, 255, coverAt(x + 2, y)]) });
    expect([font.name, font.size, font.lineHeight, font.baseline]).toEqual(['Tiny One', 4, 5, 4]);
    expect(await rowsOf(font)).toEqual(AB);
  });

  it('gives the same glyphs and kerning from every form', async () => {
    const small = fc.integer({ min: -300, max: 300 });
    const id = fc.oneof(fc.constant(-1), fc.nat(0x10ffff));
    const glyphs = fc.uniqueArray(fc.tuple(id, small, small, small), {
      selector: ([id]) => id,
      minLength: 1,
    });
    const check = async (format, records) => {
      const chars = records.map(([id, xoffset, yoffset, xadvance]) =>
        char(id, 0, { xoffset, yoffset, xadvance }),
      );
      const kernings = records
        .filter(([id]) => id > 0)
        .map(([id, amount]) => ({ first: id, second: 7, amount }));
      const font = await read(WRITERS[format]({ ...FONT, chars, kernings }));
      for (const [id, x, y, advance] of records)
        expect(font.getGlyph(id)).toEqual({ advance, x, y, width: 2, height: 3 });
      for (const { first, amount } of kernings) expect(font.getKerning(first, 7)).toBe(amount);
    };
    await fc.assert(fc.asyncProperty(fc.constantFrom(...Object.keys(WRITERS)), glyphs, check), {
      seed: 6,
      numRuns: 60,
    });
  });

  it('takes text and XML as tools and editors leave them', async () => {
    const text = [
      '\ufeffinfo face=Tiny One size=4 charset= unicode= spacing=-2,-2',
      '',
      'common  lineHeight=5\tbase=4 pages=9',
      'page id=0 file=C:\\art\\my fonts\\page.png',
      'chars count=1',
      'char id=65 letter=""" x=0   y=0 width=2 height=3 xoffset=1 yoffset=1 xadvance=4 chnl=0 ',
      'char id=66 letter="=" x=2   y=0 width=2 height=3 xoffset=1 yoffset=1 xadvance=4 letter=" "',
      'kernings count=-1',
      ...Array(2).fill('kerning first=65 second=66 amount=-1'),
    ].join('\r\n');
    const xml = WRITERS.xml(FONT).replace('id="65"', '$& letter="""').replace('id="66"', '$& letter="<"');
    const { pages, chars, kernings } = FONT;
    const nested = {
      ...FONT,
      pages: { page: { id: '0', file: pages[0] } },
      chars: { char: chars },
      kernings: { kerning: kernings[0] },
    };
    for (const file of [text, Buffer.from(text, 'utf16le'), xml, JSON.stringify({ font: nested })]) {
      const font = await read(file);
      expect([font.name, await rowsOf(font)]).toEqual(['Tiny One', AB]);
    }
  });

  it("reads FontBuilder's XML, whose page has the font's name", async () => {
    const xml = `<Font size="4" family="Built" height="5">
      <Char width="2" offset="0 4" rect="0 0 0 0" code=" "/>
      <Char width="4" offset="1 1" rect="0 0 2 3" code="&lt;"><Kerning advance="-1" id="😀"/></Char>
      <Char width="4" offset="1 1" rect="2 0 2 3" code="😀"/></Font>`;
    const font = await read(xml, { 'res/tiny.png': PAGE });
    expect([font.name, font.baseline, await rowsOf(font, '<😀')]).toEqual(['Built', 4, AB]);
  });

  it('maps a Windows character set to Unicode', async () => {
    const coded = (charset, ids) =>
      read(
        WRITERS.text({
          ...FONT,
          info: { size: 4, unicode: 0, charset },
          chars: ids.map((id, i) => char(id, i * 2)),
          kernings: [{ first: ids[0], second: ids[1], amount: -1 }],
        }),
      );
    expect(await rowsOf(await coded('RUSSIAN', [0xc0, 0xc1]), 'АБ')).toEqual(AB);
    expect(await rowsOf(await coded('ANSI', [0x80, 0xe9]), '€é')).toEqual(AB);
    expect(await rowsOf(await coded('', [0xc0, 0xc1]), 'ÀÁ')).toEqual(AB);
  });

  it.each([-1, 0])('shows the glyph %i for a character that it lacks', async (id) => {
    const font = await read(WRITERS.text({ ...FONT, chars: [char(65, 0, { xadvance: 3 }), char(id, 2)] }));
    expect([font.getGlyph(0x65e5), await rowsOf(font, 'A日')]).toEqual([null, AB]);
  });
});

describe('pages', () => {
  it.each([
    ['alpha over black', (cover) => [0, 0, 0, cover]],
    ['all four channels', (cover) => [cover, cover, cover, cover]],
    ['grey', (cover) => [cover]],
    ['white on black', (cover) => [cover, cover, cover]],
    ['colours with no alpha at all', (cover) => [cover, cover, cover, 0]],
  ])('tints coverage that is in %s', async (_, pixel) => {
    const page = png(4, 3, (x, y) => pixel(coverAt(x, y)));
    expect(await rowsOf(await read(WRITERS.text(FONT), { 'res/page.png': page }))).toEqual(AB);
  });

  it.each([
    [1, 2, (a, b) => [0, b, a, 0]],
    [4, 8, (a, b) => [a, 9, 9, b]],
  ])('parts glyphs that are packed in channels %i and %i', async (first, second, pixel) => {
    const chars = [char(65, 0, { chnl: first }), char(66, 0, { chnl: second })];
    const page = png(2, 3, (x, y) => pixel(coverAt(x, y), coverAt(x + 2, y)));
    const file = WRITERS.binary({ ...FONT, common: { ...FONT.common, packed: 1 }, chars });
    expect(await rowsOf(await read(file, { 'res/page.png': page }))).toEqual(AB);
  });

  it('shows an outline that is packed with its glyph in black', async () => {
    const common = { ...FONT.common, packed: 1, alphaChnl: 2 };
    const file = WRITERS.text({
      ...FONT,
      info: { size: 4, outline: 1 },
      common,
      chars: [char(65, 0, { chnl: 4 })],
    });
    const at = await draw(
      await read(file, { 'res/page.png': png(2, 3, (x, y) => [coverAt(x, y), 0, 0]) }),
      'A',
    );
    expect([at(1, 2), at(2, 2), at(2, 1)]).toEqual([
      [255, 0, 0, 255],
      [1, 0, 0, 255],
      [0, 0, 0, 0],
    ]);
  });

  it("keeps a glyph's own colours, and its hard edges at twice the size", async () => {
    const page = png(4, 3, (x, y) => [200, 100, y * 50, coverAt(x, y)]);
    const font = await read(WRITERS.text(FONT), { 'res/page.png': page });
    const at = await draw(font, 'A', { textColor: 0xffffff, fontSize: 8 });
    expect([at(1, 2), at(2, 2), at(3, 4)]).toEqual([
      [0, 0, 0, 0],
      [200, 100, 0, 255],
      [200, 100, 50, 255],
    ]);
  });

  it('finds a page that was renamed or converted, or takes the name that it is given', async () => {
    const naming = (name) => WRITERS.text({ ...FONT, pages: [name] });
    const fonts = [
      await read(naming('old.png'), { 'res/tiny.png': PAGE }),
      await read(naming('page.tga'), { 'res/page.tga': new Uint8Array(30) }),
      await read(naming('old.png'), { 'art/new.png': PAGE }, { pages: ['../art/new.png'] }),
    ];
    for (const font of fonts) expect(await rowsOf(font)).toEqual(AB);
  });

  it.each([
    ['false', png(6, 6, (x, y) => [255, 255, 255, coverAt(x - 1, y - 2)])],
    ['true', png(6, 6, (x, y) => [255, 255, 255, coverAt(5 - y, x - 1)])],
  ])('cuts its page from a trimmed frame of an atlas, with rotate: %s', async (rotate, sheet) => {
    const atlas = `ui.png\nsize: 6,6\nfonts/page\nrotate: ${rotate}\nbounds: 1,2,4,3\noffsets: 2,4,8,8\n`;
    const file = WRITERS.text({ ...FONT, chars: [char(65, 2, { y: 1 }), char(66, 4, { y: 1 })] });
    const files = { 'res/ui.atlas': atlas, 'res/ui.png': sheet };
    expect(await rowsOf(await read(file, files, { atlas: 'ui.atlas' }))).toEqual(AB);
    await expect(read(file, files, { atlas: 'ui.atlas', pages: ['title'] })).rejects.toThrow(
      'it has no frame "title"',
    );
  });

  it('follows a live update of its page', async () => {
    const { loader, files } = loaderOf({ 'a.fnt': WRITERS.text(FONT), 'page.png': PAGE });
    const app = await createApp();
    new Text(await loader.load('a.fnt').toFont(), app.scene).text = 'A';
    const corner = async () => [...(await frame(app)).data.subarray(33 * 4, 33 * 4 + 3)];
    expect(await corner()).toEqual([255, 255, 255]);
    files.set(
      'page.png',
      png(4, 3, (x, y) => [0, 200, 0, coverAt(x, y)]),
    );
    await vi.waitFor(async () => expect(await corner()).toEqual([0, 200, 0]), 20_000);
  });
});

describe('distance fields', () => {
  // A square from 4 to 12 on a page of 16, with a range of 4.
  const inside = (place) =>
    Math.max(Math.min(Math.round(127.5 + (4 - Math.abs(place + 0.5 - 8)) * 63.75), 255), 0);
  const single = (x, y) => Math.min(inside(x), inside(y));
  const multi = (x, y) => [inside(x), inside(y), single(x, y)];
  const square = {
    ...FONT,
    info: { size: 16 },
    common: { lineHeight: 16, base: 12 },
    chars: [char(65, 0, { width: 16, height: 16, xoffset: 0, yoffset: 0, xadvance: 16 })],
  };
  const early = {
    ...square,
    chars: [{ ...square.chars[0], yoffset: -8 }],
    common: { lineHeight: 16, base: 16 },
  };
  const atlasGen = (yOrigin, up) => ({
    atlas: { type: 'mtsdf', distanceRange: 4, size: 16, width: 16, height: 20, yOrigin },
    metrics: { emSize: 1, lineHeight: 1, ascender: 0.75 * up, descender: -0.25 * up },
    glyphs: [
      { unicode: 32, advance: 0.25 },
      {
        unicode: 65,
        advance: 1,
        planeBounds: { left: 1 / 32, right: 31 / 32, top: (23 / 32) * up, bottom: (-7 / 32) * up },
        atlasBounds: { left: 0.5, right: 15.5, top: up > 0 ? 19.5 : 0.5, bottom: up > 0 ? 4.5 : 15.5 },
      },
    ],
    kerning: [{ unicode1: 65, unicode2: 32, advance: -0.125 }],
  });
  const load = (font, paint, options = {}) =>
    read(JSON.stringify(font), { 'res/tiny.png': png(16, 20, paint) }, { pages: ['tiny.png'], ...options });

  it.each([
    ['MSDF', { ...square, distanceField: { fieldType: 'msdf', distanceRange: 4 } }, multi, {}, 0],
    [
      'an unmarked SDF in alpha',
      square,
      (x, y) => [255, 255, 255, single(x, y)],
      { distanceField: 'sdf' },
      0,
    ],
    ['an unmarked grey SDF', square, (x, y) => [single(x, y)], { distanceField: 'sdf' }, 0],
    [
      'early, inverted MSDF',
      early,
      (x, y) => multi(x, y).map((value) => 255 - value),
      { distanceField: 'msdf' },
      4,
    ],
    ['msdf-atlas-gen with y up', atlasGen('bottom', 1), (x, y) => [...multi(x, y), single(x, y)], {}, 0],
    ['msdf-atlas-gen with y down', atlasGen('top', -1), multi, {}, 0],
  ])('draws %s with sharp edges, large and small', async (_, descriptor, paint, options, shift) => {
    const font = await load(descriptor, paint, options);
    for (const scale of [6, 0.5]) {
      const at = await draw(
        font,
        'A',
        { fontSize: 16 * scale, x: shift * scale, y: -shift * scale },
        [96, 96],
      );
      const edges = [4 * scale - 1, 4 * scale, 12 * scale - 1, 12 * scale];
      const alphas = edges.flatMap((place) => [at(place, 8 * scale)[3], at(8 * scale, place)[3]]);
      expect(alphas).toEqual([0, 0, 255, 255, 255, 255, 0, 0].map((alpha) => expect.closeTo(alpha, -1.3)));
    }
  });

  it("gives msdf-atlas-gen's measures in pixels, and batches with sprites", async () => {
    const font = await load(atlasGen('bottom', 1), multi);
    expect([font.lineHeight, font.getGlyph(32).advance, font.getKerning(65, 32)]).toEqual([16, 4, -2]);
    const app = await createApp();
    for (const fontSize of [10, 30]) {
      new Bitmap(Tile.fromColor(0x336699, 4, 4), app.scene);
      Object.assign(new Text('A', app.scene), { font, fontSize });
    }
    app.step();
    expect(app.stats.drawCalls).toBe(1);
  });
});

describe('bad input', () => {
  const withChar = (more) => WRITERS.text({ ...FONT, chars: [char(65, 0, more)] });

  it.each([
    ['corrupt', 'it is plain text, not a font', 'Hello'],
    ['corrupt', 'it is a PNG picture, not a font', PAGE],
    ['corrupt', 'starts with <map>', '<map/>'],
    ['corrupt', 'so it is not a font', '{ "frames": [] }'],
    ['corrupt', 'it has no glyphs', WRITERS.text({ ...FONT, chars: [] })],
    ['corrupt', 'at line 4: "xadvance" is "wide". It must be a number', withChar({ xadvance: 'wide' })],
    ['corrupt', 'the glyph 65 starts at (40, 0), outside page 0, which is 4 × 3', withChar({ x: 40 })],
    ['corrupt', 'it is cut off inside a block', WRITERS.binary(FONT).subarray(0, 90)],
    ['unsupported', 'version 2', 'BMF\x02\x01'],
    ['limit', '"width" is 99999', withChar({ width: 99999 })],
    ['limit', 'the limit of 1024 pages', withChar({ page: 1e9 })],
    [
      'missing',
      '"res/gone.png" (asked for by "res/tiny.fnt")',
      WRITERS.text({ ...FONT, pages: ['gone.png'] }),
    ],
  ])('names a file that is %s: %s', async (code, problem, file) => {
    const error = await failureOf(read(file));
    expect(error).toMatchObject({ code, message: expect.stringContaining(problem) });
    expect(error.message).toContain('res/tiny.fnt');
  });

  it.each([
    [{ pages: 'a.png' }, 'It must be an array of paths'],
    [{ pages: ['a.png', 'b.png'] }, 'names 2 pages, and the font has 1'],
    [{ distanceField: true }, "It must be 'sdf' or 'msdf'"],
    [{ axes: { wght: 1 } }, 'is for a font file'],
  ])('refuses the option %j', (options, problem) =>
    expect(read(withChar({}), {}, options)).rejects.toThrow(problem),
  );

  it('loads and draws a spoilt font, or names it', async () => {
    const files = Object.values(WRITERS).map((write) => Buffer.from(write(FONT)));
    const app = await createApp();
    const edits = fc.array(fc.tuple(fc.nat(), fc.constantFrom(...Buffer.from('-.9e" \n\0\x7f'))), {
      maxLength: 3,
    });
    const check = async (file, changes, distanceField) => {
      const spoilt = Uint8Array.from(file);
      for (const [at, value] of changes) spoilt[at % file.length] = value;
      const font = await read(spoilt, {}, { distanceField }).catch((error) => {
        expect(error).toBeInstanceOf(FileError);
        expect(String(error.cause)).not.toMatch(/TypeError|RangeError/);
      });
      if (!font) return;
      const text = Object.assign(new Text('AB?', app.scene), { font });
      app.step();
      expect(text.textWidth + text.textHeight).not.toBeNaN();
      text.remove();
    };
    const fields = fc.constantFrom(undefined, 'sdf', 'msdf');
    await fc.assert(fc.asyncProperty(fc.constantFrom(...files), edits, fields, check), {
      seed: 6,
      numRuns: 300,
    });
  });
});
