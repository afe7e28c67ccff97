// Holds `toFont` to bitmap fonts that other tools wrote: to what each is known to hold, and to the pixels of its pages.
//   node test/conformance/fonts.mjs <folder with fonts/facts.json>

import { deepStrictEqual as same, ok } from 'node:assert';
import { existsSync, readFileSync } from 'node:fs';
import { join, posix } from 'node:path';
import { encode } from 'fast-png';
import { Color, FileSystemStack, MemoryFileSystem, ResourceLoader, Text } from 'multiplane';
import { LocalFileSystem } from 'multiplane/node';
import { TestApplication } from 'multiplane/testing';
import { PNG } from 'pngjs';

/** What only the caller can know of a font. */
const OPTIONS = {
  'heaps/sdf_font.fnt': { distanceField: 'sdf' },
  'three-bmfont-text/DejaVu-sdf.fnt': { distanceField: 'sdf' },
  'three-bmfont-text/Roboto-msdf.json': { distanceField: 'msdf' },
  'vis-ui/default.fnt': { atlas: '../../atlases/vis-ui/uiskin.atlas' },
};

/** Fonts that hold the same glyphs in other ways, and have to draw alike. */
const TWINS = [
  ['heaps/bmfont_binary.fnt', 'heaps/bmfont_text.fnt', 'heaps/bmfont_xml.fnt'],
  ['monobit/6x13-32bit-nonpacked.fnt', 'monobit/6x13-32bit-packed.fnt', 'monobit/6x13-8bit.fnt'],
];

const MARGIN = 16;

const idLists = new Map();

const near = (actual, expected, what, within = 1e-9) =>
  ok(Math.abs(actual - expected) <= within, `${what} is ${actual}, not ${expected}`);

function optionsOf(path) {
  const { atlas, ...options } = OPTIONS[path] ?? {};
  return atlas && existsSync(join(folder, posix.dirname(path), atlas)) ? OPTIONS[path] : options;
}

/** A clear page of the size that its font gives. */
function blankPage(path) {
  const file = readFileSync(join(folder, path));
  const isBinary = file.toString('latin1', 0, 3) === 'BMF';
  const common = isBinary ? 14 + file.readUInt32LE(5) : 0;
  const [width, height] = ['W', 'H'].map((side, i) =>
    isBinary
      ? file.readUInt16LE(common + 4 + i * 2)
      : Number(new RegExp(`scale${side}\\W+(\\d+)`).exec(file)?.[1] ?? 2048),
  );
  return encode(
    { width, height, channels: 2, data: new Uint8Array(width * height * 2) },
    { zlib: { level: 1 } },
  );
}

/** Pages that are included have to be found with no help, even where the file names them wrongly. */
function load(path, fact) {
  const supplied = new MemoryFileSystem();
  const options = optionsOf(path);
  if (fact.pageFiles.length === 0 && !options.atlas)
    for (const name of fact.pages ?? [`${posix.parse(path).name}.png`])
      supplied.set(posix.join('fonts', posix.dirname(path), name), blankPage(path));
  const loader = new ResourceLoader(new FileSystemStack([new LocalFileSystem(process.argv[2]), supplied]));
  return loader
    .load(`fonts/${path}`)
    .toFont(options)
    .finally(() => loader.dispose());
}

/** With -1 for the fallback glyph. */
function idsOf(font) {
  if (idLists.has(font)) return idLists.get(font);
  const ids = [];
  idLists.set(font, ids);
  for (let id = -1; id < 0x20000; id++) if (font.getGlyph(id) !== null) ids.push(id);
  return ids;
}

/** Puts msdf-atlas-gen's glyph in BMFont's terms. */
function inPixels({ unicode, advance, planeBounds: plane, atlasBounds: bounds }, font, { atlas }) {
  return {
    id: unicode,
    x: bounds.left,
    y: atlas.height - bounds.top,
    width: bounds.right - bounds.left,
    height: bounds.top - bounds.bottom,
    xoffset: plane.left * atlas.size,
    yoffset: font.baseline - plane.top * atlas.size,
    xadvance: advance * atlas.size,
  };
}

async function draw(font, text, settings = {}) {
  const label = Object.assign(new Text(text), { font, x: MARGIN, y: MARGIN, ...settings });
  const [width, height] = [label.textWidth, label.textHeight].map((side) => Math.ceil(side) + 2 * MARGIN);
  const app = await TestApplication.create({ width, height, background: new Color(0, 0, 0, 0) });
  app.scene.addChild(label);
  const { data } = await app.capture();
  app.dispose();
  return { width, height, data, baseline: label.baseline };
}

/** Reads a glyph's coverage off its page, with another decoder. */
function coverageOf(path, fact, glyph) {
  const page = PNG.sync.read(
    readFileSync(join(folder, posix.dirname(path), fact.pageFiles[glyph.page ?? 0])),
  );
  const field = fact.distanceField?.fieldType ?? fact.atlas?.type ?? OPTIONS[path]?.distanceField;
  const usesAlpha = page.data.some((value, i) => i % 4 === 3 && value !== page.data[3]);
  const channel = fact.packed ? { 1: 2, 2: 1, 4: 0, 8: 3 }[glyph.chnl] : usesAlpha ? 3 : 0;
  const at = (x, y) => {
    const start = ((Math.floor(glyph.y) + y) * page.width + Math.floor(glyph.x) + x) * 4;
    const pixel = [...page.data.subarray(start, start + 4)];
    return field === 'msdf' ? pixel.slice(0, 3).sort((a, b) => a - b)[1] : pixel[channel];
  };
  return { at, isField: field !== undefined };
}

async function checkPixels(font, glyph, fact, path) {
  const { width, data, baseline } = await draw(font, String.fromCodePoint(glyph.id), { textColor: 0xff0000 });
  const { at, isField } = coverageOf(path, fact, glyph);
  const drawn = { area: 0, red: 0, x: 0, y: 0, bottom: 0 };
  for (let i = 0; i < data.length; i += 4) {
    const [x, y, cover] = [((i / 4) % width) - MARGIN, Math.floor(i / 4 / width) - MARGIN, data[i + 3] / 255];
    drawn.area += cover;
    drawn.red += (cover * data[i]) / 255;
    drawn.x += cover * x;
    drawn.y += cover * y;
    if (cover > 0.5) drawn.bottom = y + 1;
    const [across, down] = [x - glyph.xoffset, y - glyph.yoffset];
    const isInside = across >= 0 && down >= 0 && across < glyph.width && down < glyph.height;
    if (!isField) same(data[i + 3], isInside ? at(across, down) : 0, `the alpha at (${x}, ${y})`);
  }
  ok(drawn.red > drawn.area / 4, "it does not take the text's colour");
  if (!isField) return;
  const stored = { area: 0, x: 0, y: 0 };
  const isOutside = (value) => value >= 127.5 === at(0, 0) >= 127.5;
  const across = (x, y) => at(Math.floor(x), y) * (1 - (x % 1)) + at(Math.ceil(x), y) * (x % 1);
  for (let y = 1 / 8; y < glyph.height - 1; y += 1 / 4) {
    for (let x = 1 / 8; x < glyph.width - 1; x += 1 / 4) {
      if (isOutside(across(x, Math.floor(y)) * (1 - (y % 1)) + across(x, Math.ceil(y)) * (y % 1))) continue;
      Object.assign(stored, { area: stored.area + 1 / 16, x: stored.x + x / 16, y: stored.y + y / 16 });
    }
  }
  near(drawn.area / stored.area, 1, 'its area, as a share of that on the page,', 0.12);
  // Such a file measures from the baseline, with an unstated margin. What is known is that the letter stands on it.
  if (glyph.yoffset + glyph.height < font.baseline / 2 && glyph.yoffset < 0) {
    if (glyph.id === 65) near(drawn.bottom, baseline, 'its foot', 1);
    return;
  }
  near(drawn.x / drawn.area, stored.x / stored.area + glyph.xoffset, 'the x of its middle', 1);
  near(drawn.y / drawn.area, stored.y / stored.area + glyph.yoffset, 'the y of its middle', 1);
}

async function checkGlyph(font, stated, fact, path) {
  const glyph = 'unicode' in stated ? inPixels(stated, font, fact) : stated;
  const { advance, x, y, width, height } = font.getGlyph(glyph.id);
  const expected = [glyph.xadvance, glyph.xoffset, glyph.yoffset, glyph.width, glyph.height];
  [advance, x, y, width, height].forEach((value, i) => near(value, expected[i], `measure ${i}`));
  if (width * height === 0) return;
  if (fact.pageFiles.length > 0) return checkPixels(font, glyph, fact, path);
  const { data } = await draw(font, String.fromCodePoint(glyph.id));
  same(data.some(Boolean), 'atlas' in optionsOf(path), 'whether it has ink');
}

/** A field's edges stay about a pixel wide at any size, where a stretched picture's grow with it. */
async function checkSharp(font) {
  const { data } = await draw(font, 'H', { fontSize: 240 });
  const alphas = data.filter((_, i) => i % 4 === 3);
  const [soft, solid] = [
    alphas.filter((a) => a > 16 && a < 240).length,
    alphas.filter((a) => a >= 240).length,
  ];
  ok(solid > 2000 && soft < solid / 5, `it has ${soft} soft pixels to ${solid} solid ones`);
}

const CHECKS = {
  face: (font, name) => same(font.name, name),
  size: (font, size) => same(font.size, Math.abs(size)),
  lineHeight: (font, height) => same(font.lineHeight, height),
  base: (font, base) => same(font.baseline, base),
  glyphCount: (font, count, fact) => same(idsOf(font).length, fact.distinctGlyphCount ?? count),
  maxId: (font, id) => same(idsOf(font).at(-1), id),
  glyph: checkGlyph,
  lastGlyph: checkGlyph,
  kerningCount(font, count, fact, path) {
    // A pair may name a character that has no glyph.
    const ids = [...new Set([...idsOf(font), ...Array(256).keys()])];
    let pairs = 0;
    for (const first of ids) for (const second of ids) if (font.getKerning(first, second) !== 0) pairs++;
    // A pair of no amount cannot be told from none.
    const empty =
      readFileSync(join(folder, path), 'latin1').match(/amount"?[=:] ?"?-?0(?![.\d])/g)?.length ?? 0;
    same(pairs + empty, fact.distinctKerningPairs ?? count);
  },
  kerning(font, pair) {
    if (pair === null) return;
    const { first, second, amount } = pair;
    same(font.getKerning(first, second), amount);
    const { textWidth } = Object.assign(new Text(String.fromCodePoint(first, second)), { font });
    near(textWidth, font.getGlyph(first).advance + amount + font.getGlyph(second).advance, 'their width');
  },
  distanceField: checkSharp,
  atlas: (font, { size }) => (same(font.size, size), checkSharp(font)),
  metrics(font, { lineHeight, ascender }, { atlas }) {
    near(font.lineHeight, lineHeight * atlas.size, 'lineHeight');
    near(font.baseline, ascender * atlas.size, 'baseline');
  },
};

/** These are checked by loading and drawing, or are notes. */
const OTHER_FACTS = /^(format|by|note|pages|pageFiles|pageModes|packed|channels|declared\w+|distinct\w+)$/;

const folder = join(process.argv[2], 'fonts');
const facts = JSON.parse(readFileSync(join(folder, 'facts.json'), 'utf8'));
const fonts = new Map();
const failed = new Set();

const attempt = (path, what, work) =>
  Promise.resolve()
    .then(work)
    .catch((error) => {
      console.log(`FAIL ${path}, ${what}: ${error.message}`);
      failed.add(path);
    });

for (const [path, fact] of Object.entries(facts)) {
  const font = await attempt(path, 'loading', () => load(path, fact));
  if (font === undefined) continue;
  fonts.set(path, font);
  for (const [key, value] of Object.entries(fact)) {
    if (key in CHECKS) await attempt(path, key, () => CHECKS[key](font, value, fact, path));
    else await attempt(path, key, () => ok(OTHER_FACTS.test(key), 'there is no check of this'));
  }
  if (OPTIONS[path]?.distanceField) await attempt(path, 'sharpness', () => checkSharp(font));
}
for (const [first, ...others] of TWINS.filter((paths) => paths.every((path) => fonts.has(path)))) {
  const text = String.fromCodePoint(...idsOf(fonts.get(first)).filter((id) => id > 32));
  const pixelsOf = async (path) => Buffer.from((await draw(fonts.get(path), text, { maxWidth: 400 })).data);
  for (const path of others)
    await attempt(path, 'pixels', async () =>
      ok((await pixelsOf(path)).equals(await pixelsOf(first)), `not as ${first}`),
    );
}
const count = Object.keys(facts).length;
console.log(`fonts: ${count - failed.size} passed, ${failed.size} failed`);
process.exitCode = failed.size === 0 && count > 0 ? 0 : 1;
