// Holds `toAtlas` to files that packers and editors wrote, and to what each is known to hold.
//   node test/conformance/atlases.mjs <folder with atlases/facts.json>

import { deepStrictEqual as same, ok } from 'node:assert';
import { readFileSync } from 'node:fs';
import { join, posix } from 'node:path';
import { encode } from 'fast-png';
import {
  Anim,
  Bitmap,
  Color,
  FileSystemStack,
  MemoryFileSystem,
  ResourceLoader,
  ScaleGrid,
} from 'multiplane';
import { LocalFileSystem } from 'multiplane/node';
import { TestApplication } from 'multiplane/testing';

const FAMILIES = { phaser3: 'texturepacker', starling: 'sparrow' };
const TURNS = { upright: null, cw: 'clockwise', ccw: 'counterclockwise' };

/** The first texel of a supplied page, which shows whether the page was taken as premultiplied. */
const MARK = [64, 64, 64, 128];

/** A page that is blank but for the mark, and at least as large as any number in its descriptor. */
function blankPage(descriptor) {
  const numbers = Array.from(descriptor.matchAll(/(?<![\w.])\d{1,4}(?![\w.])/g), Number);
  const size = numbers.reduce((most, number) => Math.max(most, number), 1) + 1;
  const data = new Uint8Array(size * size * 4);
  data.set(MARK);
  return encode({ width: size, height: size, data }, { zlib: { level: 1 } });
}

async function load(path, fact) {
  const beside = (name) => posix.join(posix.dirname(path), name);
  const supplied = new MemoryFileSystem();
  const pages = fact.pageFiles.map((name, i) => (name === null ? `blank-${i}.png` : null));
  for (const name of pages)
    if (name !== null) supplied.set(beside(name), blankPage(readFileSync(join(folder, path), 'utf8')));
  const loader = new ResourceLoader(new FileSystemStack([new LocalFileSystem(folder), supplied]));
  loaders.push(loader);
  // Pages that are included have to be found with no help, even where the file names them wrongly.
  const atlas = await loader.load(path).toAtlas({ pages });
  for (const [i, name] of fact.pageFiles.entries()) {
    const page = await loader.load(beside(name ?? pages[i])).toTexture({ premultiplied: fact.premultiplied });
    ok(atlas.pages[i] === page, `page ${i} is ${atlas.pages[i]}, not ${page}`);
    if (name === null) same(page.getPixels().data[0], fact.premultiplied ? 128 : 64, 'the red of the mark');
  }
  return atlas;
}

async function checkProbe(tile, { at, rgba }) {
  const { width, height } = tile;
  const app = await TestApplication.create({ width, height, background: new Color(0, 0, 0, 0) });
  Object.assign(new Bitmap(tile, app.scene), { x: -tile.dx, y: -tile.dy });
  const { data } = await app.capture();
  app.dispose();
  const start = (at[1] * width + at[0]) * 4;
  same(Array.from(data.subarray(start, start + 4)), rgba);
}

function checkNinePatch(atlas, { name, split, pad = split }) {
  const patch = atlas.getNinePatch(name);
  const { borderLeft, borderRight, borderTop, borderBottom } = new ScaleGrid(patch);
  const { left, right, top, bottom } = patch.padding;
  same([borderLeft, borderRight, borderTop, borderBottom], split);
  same(
    [left, right, top, bottom],
    pad.map((side, i) => (side === -1 ? split[i] : side)),
  );
}

async function checkFrame(atlas, fact) {
  const { name, index = null, page, onPage, stored, size, sourceSize, offset, duration = null } = fact;
  const frame = atlas.frames.find((each) => each.name === name && each.index === index);
  ok(frame, 'it is not there');
  const { x, y, width, height } = frame;
  same([frame.page, frame.turned, frame.duration], [page, TURNS[stored], duration]);
  same([x, y, ...(frame.turned ? [height, width] : [width, height])], onPage);
  same(
    [
      [width, height],
      [frame.offsetX, frame.offsetY],
    ],
    [size, offset],
  );
  const tile = atlas.get(name, fact.index);
  ok(tile.texture === atlas.pages[page], 'its tile is of another page');
  same([tile.width, tile.height], sourceSize);
  const pivot = fact.pivot ?? fact.anchor;
  if (pivot) same([tile.dx, tile.dy], [0 - pivot.x * tile.width, 0 - pivot.y * tile.height]);
  if (index !== null) ok(atlas.getSequence(name).frames.includes(tile), 'it is not in its sequence');
  if (fact.split) checkNinePatch(atlas, fact);
  if (fact.probe) await checkProbe(tile, fact.probe);
}

function checkTags(atlas, tags) {
  same(
    atlas.tags.map(({ name, from, to, direction, repeatCount }) => ({
      name,
      from,
      to,
      direction,
      repeatCount,
    })),
    tags.map(({ name, from, to, direction, repeat }) => ({
      name,
      from,
      to,
      direction,
      repeatCount: Number(repeat) || Infinity,
    })),
  );
  const all = atlas.getSequence().frames;
  tags.forEach(({ name, from, to, direction, repeat }, i) => {
    const occurrence = tags.slice(0, i).filter((tag) => tag.name === name).length;
    const anim = new Anim(atlas.getSequence(name, occurrence));
    const there = Array.from({ length: to - from + 1 }, (_, step) =>
      direction.endsWith('reverse') ? to - step : from + step,
    );
    const back = direction.startsWith('pingpong') ? there.slice(1, -1).reverse() : [];
    const places = anim.frames.map((tile) => all.indexOf(tile));
    if (back.length > 0 && Number(repeat)) same(places.slice(0, there.length), there);
    else same(places, [...there, ...back]);
    same(anim.loop, !Number(repeat));
  });
}

function checkSlice(atlas, { name, color, data = null, keys }) {
  const slice = atlas.slices.find((each) => each.name === name);
  same([slice?.color, slice?.data, slice?.keys.length], [parseInt(color.slice(1, 7), 16), data, keys.length]);
  keys.forEach(({ frame, bounds, center, pivot = null }, i) => {
    const key = slice.keys[i];
    const tile = atlas.getSlice(name, frame);
    same(
      [key.frame, { x: key.x, y: key.y, w: tile.width, h: tile.height }, key.pivot],
      [frame, bounds, pivot],
    );
    same([key.borders?.left, key.borders?.top], [center?.x, center?.y]);
  });
}

/** Each fact about a whole atlas. `own` are the frames of the file itself, without those of its related packs. */
const CHECKS = {
  format: (atlas, format) => same(atlas.format, FAMILIES[format] ?? format.split('-')[0]),
  pageFiles: (atlas, files, own, fact) =>
    same(atlas.pages.length, files.length + (fact.relatedPacks?.length ?? 0)),
  frameCount: (atlas, count, own) => same(own.length, count),
  rotatedCount: (atlas, count, own) => same(own.filter(({ turned }) => turned).length, count),
  trimmedCount: (atlas, count, own) =>
    same(own.filter((f) => f.width !== f.fullWidth || f.height !== f.fullHeight).length, count),
  scale: (atlas, scale) => same(atlas.scale, Number(scale)),
  tags: checkTags,
  totalDuration: (atlas, total) =>
    same(
      atlas.getSequence().durations.reduce((sum, time) => sum + time),
      total,
    ),
  sliceCount: (atlas, count) => same(atlas.slices.length, count),
  slice: checkSlice,
  animations(atlas, animations) {
    for (const [name, names] of Object.entries(animations)) {
      const nameOf = (tile) => names.find((each) => atlas.get(each) === tile);
      same(atlas.getSequence(name).frames.map(nameOf), names);
    }
  },
  relatedPacks(atlas, packs, own, fact, path) {
    for (const pack of packs) {
      const sibling = facts[posix.join(posix.dirname(path), pack)];
      for (const { name } of Object.values(sibling?.frames ?? {}))
        ok(atlas.has(name), `${name} is not there`);
    }
  },
};

/** These are checked by loading, or by `checkFrame`, or are notes. */
const OTHER_FACTS = ['by', 'pageNamesResolve', 'premultiplied', 'frames'];

/** Returns what is wrong. */
async function check(path, fact) {
  const faults = [];
  const attempt = (what, work) =>
    Promise.resolve()
      .then(work)
      .catch((error) => void faults.push(`${what}: ${error.message}`));
  const atlas = await attempt('loading', () => load(path, fact));
  if (atlas === undefined) return faults;
  const own = atlas.frames.filter(({ page }) => page < fact.pageFiles.length);
  for (const [key, value] of Object.entries(fact)) {
    if (key in CHECKS) await attempt(key, () => CHECKS[key](atlas, value, own, fact, path));
    else if (!OTHER_FACTS.includes(key)) faults.push(`${key}: there is no check of this`);
  }
  for (const frame of Object.values(fact.frames)) await attempt(frame.name, () => checkFrame(atlas, frame));
  return faults;
}

const folder = join(process.argv[2], 'atlases');
const facts = JSON.parse(readFileSync(join(folder, 'facts.json'), 'utf8'));
const loaders = [];
let failed = 0;
for (const [path, fact] of Object.entries(facts)) {
  const faults = await check(path, fact);
  loaders.pop()?.dispose();
  for (const fault of faults) console.log(`FAIL ${path}, ${fault}`);
  if (faults.length > 0) failed++;
}
const count = Object.keys(facts).length;
console.log(`atlases: ${count - failed} passed, ${failed} failed`);
process.exitCode = failed === 0 && count > 0 ? 0 : 1;
