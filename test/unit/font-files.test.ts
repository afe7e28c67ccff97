import { brotliCompressSync, constants } from 'node:zlib';
import fc from 'fast-check';
import * as harfBuzz from 'harfbuzzjs';
import { createSystemFont, FileError, FontFamily, MemoryFileSystem, ResourceLoader, Text } from 'multiplane';
import { describe, expect, it, vi } from 'vitest';
import { woff2Decode, woff2Encode, woffEncode } from 'woff-lib';
import { collection, otf, otfTables, woff2Claiming } from '../support/font-files';
import { FONT_FILES, fontBytes, loadFamily, loadFont } from '../support/fonts';
import { failureOf, loaderOf, settle } from '../support/loading';
import { createApp, frame } from '../support/scene';

// Before any font loads, so that they see HarfBuzz start.
const instantiate = WebAssembly.instantiate;
const calls = { shape: 0 };
let memory;
vi.spyOn(WebAssembly, 'instantiate').mockImplementation(async (module, imports) => {
  const { exports } = (await instantiate(module, imports)) as WebAssembly.Instance;
  const shape = (...values) => (calls.shape++, (exports.hb_shape as CallableFunction)(...values));
  memory = exports.memory;
  return { exports: { ...exports, hb_shape: shape } };
});

const label = (text, font, settings = {}) => Object.assign(new Text(text), { font, ...settings });
const widthOf = (text, font, settings = {}) => label(text, font, settings).textWidth;
const read = (bytes, options = {}) => loaderOf({ 'my.font': bytes }).loader.load('my.font').toFont(options);

async function pictureOf(...labels) {
  const app = await createApp({ width: 160, height: 72 });
  for (const each of labels) app.scene.addChild(each);
  const { data } = await frame(app);
  return Buffer.from(data.filter((_, i) => i % 4 === 0));
}

/** The pictures of what clear columns part, from left to right. */
function blobsOf(picture) {
  const columns = Array.from({ length: 160 }, (_, x) => picture.filter((_, i) => i % 160 === x));
  const weights = columns.map((column) => column.reduce((sum, value) => sum + value, 0));
  return weights
    .join(' ')
    .split(/\b0\b/)
    .filter((blob) => blob.trim() !== '')
    .map((blob) => blob.split(' ').reduce((sum, weight) => sum + Number(weight) / 255, 0));
}

describe('formats', () => {
  it("gives an OpenType font's measures, and draws its straight and cubic outlines", async () => {
    const font = await read(otf());
    expect([font.name, font.size, font.lineHeight, font.baseline]).toEqual(['Boxes', 16, 22, 17]);
    expect([font.getGlyph(65), font.getGlyph(67), font.getGlyph(-5)]).toEqual([
      { advance: 10, x: 1, y: 5, width: 8, height: 12 },
      null,
      null,
    ]);
    const [box, arch] = blobsOf(await pictureOf(label('AB', font, { fontSize: 32 })));
    expect(box).toBe(16 * 24);
    // Such a curve covers three fifths of the box of its control points.
    expect(Math.abs(arch - box - 0.6 * 16 * 8)).toBeLessThan(2);
  });

  it('draws the same from TrueType, WOFF and WOFF2, whatever the file is called', async () => {
    const woff2 = await fontBytes('arabic');
    const ttf = await woff2Decode(woff2);
    const files = [woff2, ttf, await woffEncode(ttf), Buffer.concat([woff2, Buffer.alloc(3)])];
    const pictures = [];
    for (const file of files) pictures.push(await pictureOf(label('مرحبا بالعالم', await read(file))));
    expect(blobsOf(pictures[0]).length).toBeGreaterThan(3);
    expect(pictures.map((picture) => picture.equals(pictures[0]))).toEqual([true, true, true, true]);
    expect((await read(woff2Encode(otf(), { quality: 1 }))).getGlyph(66).height).toBeGreaterThan(12);
  });

  it('takes one font of a collection, by place or by name', async () => {
    const file = collection(otfTables('Narrow', 9), otfTables('Wide', 14));
    const fonts = await Promise.all([undefined, 1, 'wide'].map((face) => read(file, { face })));
    expect(fonts.map((font) => [font.name, widthOf('AA', font)]).join(' ')).toBe('Narrow,18 Wide,28 Wide,28');
    await expect(read(file, { face: 2 })).rejects.toThrow(
      'is 2, and the file has only: 0 "Narrow", 1 "Wide".',
    );
  });

  it("sets a variable font's axes, and features", async () => {
    const inkAt = async (wght) =>
      blobsOf(await pictureOf(label('の', await loadFont('kana', { axes: { wght } }))))[0];
    expect(await inkAt(900)).toBeGreaterThan((await inkAt(100)) * 3);
    expect(await inkAt(5000)).toBe(await inkAt(900));
    const [plain, tabular] = [await loadFont('latin'), await loadFont('latin', { features: { tnum: true } })];
    expect(widthOf('111', plain)).toBeLessThan(widthOf('888', plain));
    expect(widthOf('111', tabular)).toBe(widthOf('888', tabular));
  });

  it('lays text out again after a live update, and keeps the old font if the new one is broken', async () => {
    const { loader, files, errors } = loaderOf({ 'a.otf': otf() });
    const text = label('AA', await loader.load('a.otf').toFont());
    expect(text.textWidth).toBe(20);
    files.set('a.otf', otf(otfTables('Wide', 14)));
    await vi.waitFor(() => expect(text.textWidth).toBe(28), 20_000);
    files.set('a.otf', otf().subarray(0, 200));
    await vi.waitFor(() => expect(errors).toHaveLength(1), 20_000);
    expect(text.calcTextWidth('AAA')).toBe(42);
  });

  it('has no system fonts in Node, and says what to do', () => {
    expect(() => createSystemFont('Arial')).toThrow(/"Arial" needs a browser.*toFont/);
  });
});

describe('shaping', () => {
  it.each([
    ['latin', [...'AVTWYfiroy.,"1 ', ' ', 'e\u0301']],
    ['arabic', [...'لامرحبكهيو ', ' ', 'بَ', 'ی\u200c']],
    ['devanagari', ['क', 'र्', 'क्ष', 'कि', 'त्री', 'हिं', 'द्ध', ' ']],
  ])('measures %s word by word as HarfBuzz does whole lines', async (name, units) => {
    const bytes = await fontBytes(name);
    const face = new harfBuzz.Face(new harfBuzz.Blob(name === 'latin' ? bytes : await woff2Decode(bytes)));
    const [whole, font] = [new harfBuzz.Font(face), await loadFont(name)];
    const texts = fc.string({ unit: fc.constantFrom(...units), maxLength: 20 }).map((text) => text.trim());
    const check = (text) => {
      const buffer = new harfBuzz.Buffer();
      buffer.addText(text);
      buffer.guessSegmentProperties();
      harfBuzz.shape(whole, buffer);
      const units = buffer.getGlyphPositions().reduce((sum, { xAdvance }) => sum + xAdvance, 0);
      expect(widthOf(text, font)).toBeCloseTo((units * 16) / face.upem, 6);
    };
    // With no letter, there is no script to go by.
    fc.assert(
      fc.property(
        texts.filter((text) => /\p{L}/u.test(text)),
        check,
      ),
      { seed: 6, numRuns: 200 },
    );
  });

  it('cuts a run where its script changes', async () => {
    const font = await loadFont('devanagari');
    const box = widthOf('a', font);
    expect(widthOf('aक्षत्रिय', font)).toBeCloseTo(box + widthOf('क्षत्रिय', font), 6);
  });

  it('joins a letter to one in another font', async () => {
    const [arabic, boxes] = [await loadFont('arabic'), otfTables()];
    // A font whose only letters are U+0645 and U+0646.
    boxes.cmap.writeUInt32BE(0x645, 28);
    boxes.cmap.writeUInt32BE(0x646, 32);
    const family = new FontFamily({ regular: await read(otf(boxes)), fallbacks: [arabic] });
    const medial = widthOf('\u200dع\u200d', arabic, { direction: 'rtl' });
    expect(medial).not.toBeCloseTo(widthOf('ع', arabic), 1);
    expect(widthOf('معن', family)).toBeCloseTo(20 + medial, 6);
  });

  it('gives kerning, and parts ligatures when letters are spaced', async () => {
    const font = await loadFont('latin');
    const advances = (text) =>
      [...text].reduce((sum, char) => sum + font.getGlyph(char.charCodeAt(0)).advance, 0);
    expect(font.getKerning(65, 86)).toBeLessThan(-1);
    expect(widthOf('AV', font)).toBe(advances('AV') + font.getKerning(65, 86));
    expect(blobsOf(await pictureOf(label('->', font)))).toHaveLength(1);
    expect(blobsOf(await pictureOf(label('->', font, { letterSpacing: 3 })))).toHaveLength(2);
  });

  it('wraps Hebrew with the first words on top, and the first of them rightmost', async () => {
    const font = await loadFont('hebrew');
    const words = ['אחד', 'שתיים', 'שלוש', 'ארבע', 'חמש'];
    const maxWidth = Math.ceil(widthOf(words.slice(0, 3).join(' '), font));
    const text = label(words.join(' '), font, { maxWidth });
    expect(text.lines).toEqual(['אחד שתיים שלוש ', 'ארבע חמש']);
    const corner = (picture) =>
      picture.filter((_, i) => i < 160 * 21 && i % 160 >= maxWidth - widthOf(words[0], font));
    const alone = corner(await pictureOf(label(words[0], font, { maxWidth })));
    expect(alone.some(Boolean) && corner(await pictureOf(text)).equals(alone)).toBe(true);
  });

  it('keeps the order of Hebrew, and the joins of Arabic, when letters are spaced', async () => {
    const font = await loadFamily('latin', 'hebrew', 'arabic');
    const drawn = (text, letterSpacing) => pictureOf(label(text, font, { fontSize: 40, letterSpacing }));
    const expected = [];
    for (const char of '10םולש') expected.push(expect.closeTo(blobsOf(await drawn(char, 0))[0], -0.7));
    for (const spacing of [0, 1]) expect(blobsOf(await drawn('שלום 10', spacing))).toEqual(expected);
    expect(blobsOf(await drawn('مرحبا', 0)).length).toBeLessThan(3);
    expect((await drawn('مرحبا', 1)).equals(await drawn('مرحبا', 0))).toBe(true);
  });

  it('shows one box for each grapheme that it lacks, and nothing for what is invisible', async () => {
    const font = await read(otf());
    const texts = [
      '한',
      '\u1112\u1161\u11ab',
      '👨‍💻',
      '\ud800',
      'A\u0301',
      '\u200bA\u200d\x01',
      'A A',
      '\u200b',
    ];
    expect(texts.map((text) => widthOf(text, font))).toEqual([10, 10, 10, 10, 10, 10, 24, 0]);
    expect(label('A'.repeat(10_000), font, { maxWidth: 0 }).lines).toHaveLength(10_000);
  });

  it('shapes only the words that are new', async () => {
    const text = label('', await read(await fontBytes('hebrew')));
    const shapedFor = (value) => {
      const before = calls.shape;
      expect(text.calcTextWidth(value)).toBeGreaterThan(0);
      return calls.shape - before;
    };
    expect(['אב גד הו', 'אב גד הו', 'אב גד זח'].map(shapedFor)).toEqual([3, 0, 1]);
  });

  it("frees a font's memory once nothing uses it", async () => {
    const file = otf({ ...otfTables(), junk: Buffer.alloc(4 << 20) });
    await loadFont('hebrew');
    const useOnce = async () => {
      const loader = new ResourceLoader(new MemoryFileSystem({ 'a.otf': file }));
      expect(widthOf('AB', await loader.load('a.otf').toFont())).toBe(20);
      loader.dispose();
    };
    const sizes = [];
    for (let round = 0; round < 5; round++) {
      await useOnce();
      for (let pass = 0; pass < 2; pass++) {
        await settle();
        globalThis.gc();
      }
      await settle();
      sizes.push(memory.buffer.byteLength);
    }
    expect(sizes[4] - sizes[0]).toBeLessThan(8 << 20);
  });
});

describe('bad input', () => {
  const without = (tag, more = {}) =>
    otf({ ...Object.fromEntries(Object.entries(otfTables()).filter(([name]) => name !== tag)), ...more });

  it.each([
    ['corrupt', 'it is empty, not a font', ''],
    ['corrupt', 'it is an HTML page', '<!doctype html><p>Not found'],
    ['corrupt', 'at byte 200: it is cut off before the end of its "cmap" table', otf().subarray(0, 200)],
    ['corrupt', 'it has no "hmtx" table', without('hmtx')],
    ['corrupt', 'it has no outlines that can be read', without('CFF ', { 'CFF ': Buffer.alloc(40) })],
    ['corrupt', 'has no Unicode characters', without('cmap', { cmap: Buffer.alloc(4) })],
    ['unsupported', 'its glyphs are bitmaps', without('CFF ', { CBDT: Buffer.alloc(4) })],
    ['limit', 'over the limit of 256 MiB', woff2Claiming([0x87, 0xff, 0xff, 0xff, 0x7f], [3])],
  ])('names a file that is %s: %s', async (code, problem, bytes) => {
    const error = await failureOf(read(bytes));
    expect(error).toMatchObject({ path: 'my.font', code, message: expect.stringContaining(problem) });
  });

  it('takes no more memory than a packed font claims, and refuses a claim past the limit', async () => {
    const stream = brotliCompressSync(Buffer.alloc(64 << 20), {
      params: { [constants.BROTLI_PARAM_QUALITY]: 2 },
    });
    const before = process.memoryUsage().arrayBuffers;
    await expect(read(woff2Claiming([100], stream))).rejects.toThrow('it is damaged');
    expect(process.memoryUsage().arrayBuffers - before).toBeLessThan(32 << 20);

    const woff = Buffer.from(await fontBytes(FONT_FILES.hebrew.replace('woff2', 'woff')));
    woff.writeUInt32BE(2 ** 31, 44 + 12);
    expect(await failureOf(read(woff))).toMatchObject({ code: 'limit' });
  });

  it.each([
    [{ axes: { wght: 700 } }, 'has "wght", but it is not a variable font'],
    [{ axes: { weight: 700 } }, 'is {"weight":700}. It must be numbers by four-letter tag'],
    [{ features: ['tnum'] }, 'such as { tnum: true }'],
    [{ distanceField: 'sdf' }, 'is for a bitmap font, and this is a font file'],
  ])('refuses the option %j', (options, problem) => expect(read(otf(), options)).rejects.toThrow(problem));

  it('loads and draws a spoilt font, or names it', async () => {
    const woff2 = await fontBytes('hebrew');
    const files = [
      woff2,
      await woff2Decode(woff2),
      await woffEncode(otf()),
      collection(otfTables(), otfTables()),
    ];
    const app = await createApp();
    const edits = fc.array(fc.tuple(fc.nat(), fc.nat(255), fc.boolean()), { minLength: 1, maxLength: 6 });
    const check = async (file, changes, isCut) => {
      const spoilt = Uint8Array.from(file);
      for (const [at, value, isEarly] of changes) spoilt[at % (isEarly ? 120 : file.length)] = value;
      const font = await read(spoilt.subarray(0, isCut ? changes[0][0] % file.length : undefined)).catch(
        (error) => {
          expect(error).toBeInstanceOf(FileError);
          expect(error.problem).toMatch(/^its? /);
        },
      );
      if (!font) return;
      const text = app.scene.addChild(label('AB שָׁלוֹם', font));
      app.step();
      expect(text.textWidth).not.toBeNaN();
      text.remove();
    };
    const cuts = fc.constantFrom(false, false, false, true);
    await fc.assert(fc.asyncProperty(fc.constantFrom(...files), edits, cuts, check), {
      seed: 6,
      numRuns: 200,
    });
  });
});
