// Holds `toTileMap` and `createView` to real Tiled and LDtk files, and to the pictures that those editors made of them.
//   node test/conformance/maps.mjs <folder with tiled and ldtk>

import { deepStrictEqual, ok } from 'node:assert';
import { createHash } from 'node:crypto';
import { existsSync, readFileSync } from 'node:fs';
import { join, posix } from 'node:path';
import { Color, ResourceLoader } from 'multiplane';
import { LocalFileSystem } from 'multiplane/node';
import { TestApplication } from 'multiplane/testing';
import { PNG } from 'pngjs';

/** Blending rounds differently in each program. In levels of a premultiplied channel. */
const TOLERANCE = 3;

/** Where pictures are scaled or turned, this share of the drawn pixels may have the colour of a neighbour instead. */
const RESAMPLED_SHARE = 0.02;

/** And this share may be on an edge that only one of the two programs covers. */
const STRAY_SHARE = 0.0005;

const LAYER_TYPES = { tiles: 'tilelayer', objects: 'objectgroup', image: 'imagelayer', group: 'group' };

const readPng = (path) => PNG.sync.read(readFileSync(path));
const same = (actual, expected, what) =>
  deepStrictEqual(actual, expected, `${what} is ${JSON.stringify(actual)}, not ${JSON.stringify(expected)}`);

/** Fails on a fact that nothing here reads, so that none goes unchecked. */
function hold(actual, facts, what) {
  for (const [key, expected] of Object.entries(facts)) {
    ok(key in actual, `${what} has a fact "${key}" that is not checked`);
    same(actual[key], expected, `${what}: ${key}`);
  }
}

/** With `blanks`, a picture that is not included is a transparent one. */
function load(folder, path, blanks) {
  const disk = new LocalFileSystem(folder);
  const isBlank = (file) =>
    blanks && /\.(png|jpe?g|gif|webp)$/i.test(file) && !existsSync(join(folder, file));
  const blank = () => PNG.sync.write(new PNG({ width: 512, height: 512 }));
  const read = async (file, options) => (isBlank(file) ? blank() : disk.read(file, options));
  return new ResourceLoader({ read }).load(path).toTileMap();
}

async function draw(view, x, y, width, height) {
  const app = await TestApplication.create({ width, height, background: new Color(0, 0, 0, 0) });
  // The editors' pictures have every layer in its own place.
  app.scene.addChild(view).parallax = false;
  app.scene.camera.setPosition(x, y);
  const picture = await app.capture();
  app.dispose();
  return picture;
}

function drawnBounds({ width, height, data }) {
  const box = [Infinity, Infinity, -Infinity, -Infinity];
  for (let y = 0; y < height; y++) {
    let [left, right] = [0, width];
    while (left < right && data[(y * width + left) * 4 + 3] === 0) left++;
    while (left < right && data[(y * width + right - 1) * 4 + 3] === 0) right--;
    if (left < right)
      box.splice(0, 4, Math.min(box[0], left), Math.min(box[1], y), Math.max(box[2], right), y + 1);
  }
  return box;
}

function gapAt(a, atA, b, atB) {
  let gap = Math.abs(a[atA + 3] - b[atB + 3]);
  for (let c = 0; c < 3; c++)
    gap = Math.max(gap, Math.abs(a[atA + c] * a[atA + 3] - b[atB + c] * b[atB + 3]) / 255);
  return gap;
}

/** Compares a picture with the part of another that starts at (`left`, `top`). */
function compare(reference, picture, left, top) {
  const counts = { drawn: 0, rounded: 0, resampled: 0, stray: 0 };
  const { width, height } = picture;
  const gap = (x, y, at) =>
    x < 0 || y < 0 || x >= width || y >= height
      ? reference.data[at + 3]
      : gapAt(reference.data, at, picture.data, (y * width + x) * 4);
  for (let y = top, at = 0; y < top + reference.height; y++) {
    for (let x = left; x < left + reference.width; x++, at += 4) {
      const own = gap(x, y, at);
      if (reference.data[at + 3] > 0) counts.drawn++;
      if (own === 0) continue;
      const near = () =>
        [-1, 0, 1].some((dy) => [-1, 0, 1].some((dx) => gap(x + dx, y + dy, at) <= TOLERANCE));
      counts[own <= TOLERANCE ? 'rounded' : near() ? 'resampled' : 'stray']++;
    }
  }
  return counts;
}

function checkLikeness({ drawn, resampled, stray }, isResampled, what) {
  const [mayMove, mayStray] = isResampled ? [drawn * RESAMPLED_SHARE, drawn * STRAY_SHARE] : [0, 0];
  ok(
    resampled <= mayMove && stray <= mayStray,
    `${what}: of ${drawn} pixels, ${resampled} are one off and ${stray} wrong`,
  );
}

const flagsOf = (flips) => flips.flipX * 8 + flips.flipY * 4 + flips.flipDiagonal * 2 + flips.turnHexagon * 1;

function describeCells(layer, fact) {
  const cells = [...layer.cells()];
  const least = (read) => cells.reduce((low, cell) => Math.min(low, read(cell)), Infinity);
  const [probe] = fact.cell ? layer.getStack(fact.cell.x, fact.cell.y) : [];
  return {
    encoding: layer.encoding,
    tiles: cells.length,
    flipped: cells.filter(flagsOf).length,
    gidSum: cells.reduce((sum, { tile }) => sum + tile.gid, 0),
    cell: probe && { x: probe.column, y: probe.row, gid: probe.tile.gid, flags: flagsOf(probe) },
    extent: [
      least((c) => c.column),
      least((c) => c.row),
      0 - least((c) => -c.column),
      0 - least((c) => -c.row),
    ],
  };
}

/** Facts have an object as its file does: in the editor's coordinates, and in degrees. */
function checkObject(object, fact, grid, path, what) {
  const { x, y } = grid.projection.clone().invert().transformVector(object);
  const actual = { ...object, x, y, rotation: (object.rotation * 180) / Math.PI };
  actual.gid = object.tile && object.tile.gid + flagsOf(object) * 2 ** 28;
  actual.template &&= posix.relative(posix.dirname(path), actual.template);
  for (const key of ['x', 'y', 'rotation'])
    if (Math.abs(actual[key] - fact[key]) < 1e-9) actual[key] = fact[key];
  hold(actual, fact, what);
}

function checkTiledLayer(layer, { object, ...fact }, path) {
  const what = `layer "${fact.path}"`;
  const hex = (color) =>
    `#${(Math.round(color.a * 255) * 2 ** 24 + color.toHex()).toString(16).padStart(8, '0')}`;
  const tint = fact.tint && `#${fact.tint.replace('#', '').toLowerCase().padStart(8, 'f')}`;
  const defaults = { offsetx: 0, offsety: 0, parallaxx: 1, parallaxy: 1, opacity: 1, visible: true };
  const actual = {
    path: layer.path,
    type: LAYER_TYPES[layer.kind],
    offsetx: layer.offsetX,
    offsety: layer.offsetY,
    parallaxx: layer.parallaxX,
    parallaxy: layer.parallaxY,
    opacity: layer.alpha,
    visible: layer.visible,
    tint: layer.tint ? hex(layer.tint) : undefined,
    objects: layer.objects?.length,
    ...(layer.kind === 'tiles' && describeCells(layer, fact)),
  };
  hold(actual, { ...defaults, ...fact, tint }, what);
  if (object) checkObject(layer.objects[0], object, layer.grid, path, `the first object of ${what}`);
}

/** Tiled's canvas is the map, grown by the offsets of its layers. */
function canvasOf({ bounds, layers }) {
  const offsets = (list, x, y) =>
    list.flatMap(({ kind, offsetX, offsetY, layers }) =>
      kind === 'group' ? offsets(layers, x + offsetX, y + offsetY) : [[x + offsetX, y + offsetY]],
    );
  const all = [[0, 0], ...offsets(layers, 0, 0)];
  const margin = (axis, sign) => Math.ceil(Math.max(...all.map((offset) => offset[axis] * sign)));
  const [left, top] = [margin(0, -1), margin(1, -1)];
  return [
    bounds.x - left,
    bounds.y - top,
    bounds.width + left + margin(0, 1),
    bounds.height + top + margin(1, 1),
  ];
}

/** The hash of a canvas that is clear but for a picture at (`left`, `top`). */
function hashOf(picture, left, top, width, height) {
  const hash = createHash('sha256');
  const line = Buffer.alloc(width * 4);
  for (let y = -top; y < height - top; y++) {
    line.fill(0);
    if (y >= 0 && y < picture.height)
      line.set(picture.data.subarray(y * picture.width * 4, (y + 1) * picture.width * 4), left * 4);
    hash.update(line);
  }
  return hash.digest('hex');
}

async function checkTiledPicture(map, fact, file) {
  const view = map.createView();
  const hidden = map.allLayers.filter(({ name, path }) =>
    fact.hiddenLayers.some((each) => each === name || each === path),
  );
  for (const layer of hidden) view.getLayer(layer).visible = false;
  const [x, y, width, height] = canvasOf(map.level);
  same([width, height], fact.size, 'the size of the picture');

  // Most of some canvases is empty, so only what the view says it covers is drawn.
  const box = view.getBounds().offset(-x, -y);
  const [left, top] = [Math.max(0, Math.floor(box.xMin)), Math.max(0, Math.floor(box.yMin))];
  const [right, bottom] = [Math.min(width, Math.ceil(box.xMax)), Math.min(height, Math.ceil(box.yMax))];
  const picture = await draw(view, x + left, y + top, right - left, bottom - top);
  const shown = map.allLayers.filter((layer) => !hidden.includes(layer));
  const turns = (cell) => cell.flipDiagonal || cell.turnHexagon;
  const isResampled = shown.some(
    (layer) =>
      layer.objects?.some(({ image }) => image) ||
      (layer.kind === 'tiles' && layer.grid.orientation === 'hexagonal' && [...layer.cells()].some(turns)),
  );
  const bounds = drawnBounds(picture).map((edge, index) => edge + (index % 2 === 0 ? left : top));
  if (!isResampled || bounds.some((edge, index) => Math.abs(edge - fact.drawnBounds[index]) > 1))
    same(bounds, fact.drawnBounds, 'what is drawn');

  const [cropX, cropY] = fact.fileIsCrop ?? [0, 0];
  const counts = compare(readPng(file), picture, cropX - left, cropY - top);
  checkLikeness(counts, isResampled, fact.file);
  const isBlended = picture.data.some((value, at) => at % 4 === 3 && value > 0 && value < 255);
  const isExact = !isBlended && counts.rounded + counts.resampled + counts.stray === 0;
  if (isExact) same(hashOf(picture, left, top, width, height), fact.rgbaSha256, 'the hash of the picture');
  return isExact ? 'exact' : 'near';
}

/** What cannot load is held to its facts with a tileset of no tiles in place of the missing one. */
async function loadWithoutMissing(folder, path, count) {
  const error = await load(folder, path, false).then(
    () => null,
    (error) => error,
  );
  ok(
    error?.code === 'missing' && error.askedBy.at(-1) === path,
    `it gives ${error}, not the missing-file error`,
  );
  const disk = new LocalFileSystem(folder);
  const missing = new Set();
  const standIn = (file) =>
    /\.png$/i.test(file) ? PNG.sync.write(new PNG({ width: 512, height: 512 })) : Buffer.from('<tileset/>');
  const read = async (file) =>
    existsSync(join(folder, file)) ? disk.read(file) : (missing.add(file), standIn(file));
  const map = await new ResourceLoader({ read }).load(path).toTileMap();
  same(missing.size, count, 'the count of missing files');
  return map;
}

async function checkTiled(folder, path, { layers, reference, missingFiles, ...facts }) {
  const map = await (missingFiles
    ? loadWithoutMissing(folder, path, missingFiles)
    : load(folder, path, true));
  const { grid, columns, rows, infinite } = map.level;
  const actual = {
    orientation: grid.orientation,
    infinite,
    size: [columns, rows],
    tileSize: [grid.cellWidth, grid.cellHeight],
    renderorder: grid.renderOrder,
    staggeraxis: grid.staggerAxis,
    staggerindex: grid.staggerIndex,
    hexsidelength: grid.hexSide,
    firstgids: map.tilesets.map(({ firstGid }) => firstGid),
    animatedTiles: map.tilesets.flatMap((tileset) => [...tileset.tiles()]).filter((tile) => tile.animation)
      .length,
  };
  hold(actual, { animatedTiles: 0, ...facts }, 'the map');
  same(map.allLayers.length, layers.length, 'the count of layers');
  layers.forEach((fact, index) => checkTiledLayer(map.allLayers[index], fact, path));
  return reference ? [await checkTiledPicture(map, reference, join(folder, path, '..', reference.file))] : [];
}

function describeLdtkLayer(layer, fact) {
  const size = layer.grid.cellWidth;
  const tiles = [...(layer.cells?.() ?? [])].map(({ column, row, offsetX, offsetY, tile, flipX, flipY }) => ({
    px: [column * size + offsetX, row * size + offsetY],
    src: [tile.image.x, tile.image.y],
    f: flipX * 1 + flipY * 2,
  }));
  let intCells = 0;
  for (let row = 0; row < layer.extent?.height; row++)
    for (let column = 0; column < layer.extent.width; column++) intCells += layer.getValue(column, row) > 0;
  return {
    name: layer.name,
    type: layer.type,
    grid: size,
    opacity: layer.alpha,
    tiles: tiles.length,
    flipped: tiles.filter(({ f }) => f).length,
    stacked: tiles.length - new Set(tiles.map(({ px }) => String(px))).size,
    entities: layer.objects?.length ?? 0,
    intCells,
    tile: tiles.find((tile) => JSON.stringify(tile) === JSON.stringify(fact.tile)),
  };
}

/** LDtk exports a level with its background, and without its entities. */
async function checkExport(level, { file, ...facts }, folder) {
  const reference = readPng(join(folder, file));
  const picture = (showBackground) => {
    const view = Object.assign(level.createView(), { showBackground });
    for (const layer of level.layers) if (layer.kind === 'objects') view.getLayer(layer).visible = false;
    return draw(view, 0, 0, level.bounds.width, level.bounds.height);
  };
  const { width, height, data } = await picture(false);
  let [opaqueTilePixels, ofThoseEqual] = [0, 0];
  for (let at = 0; at < data.length; at += 4) {
    if (data[at + 3] < 255) continue;
    opaqueTilePixels++;
    if (gapAt(data, at, reference.data, at) <= 2) ofThoseEqual++;
  }
  hold({ size: [width, height], opaqueTilePixels, ofThoseEqual }, facts, file);
  checkLikeness(compare(reference, await picture(true), 0, 0), level.backgroundImage !== null, file);
  return 'near';
}

async function checkLdtk(folder, path, { levels, missingFiles, ...facts }) {
  const map = await (missingFiles
    ? loadWithoutMissing(folder, path, missingFiles)
    : load(folder, path, true));
  const externalLevels = map.levels.some((level) => level.path !== path);
  hold({ jsonVersion: map.version, externalLevels, worldCount: map.worlds.length }, facts, 'the project');
  same(map.levels.length, levels.length, 'the count of levels');
  const pictures = [];
  for (const [index, { layers, export: exported, ...fact }] of levels.entries()) {
    const level = map.levels[index];
    const world = map.worlds.find((each) => each.levels.includes(level));
    // A level in a line has no place in the file, and is put after the one before.
    if (String(fact.at) === '-1,-1' && ['horizontal', 'vertical'].includes(world.layout)) {
      const axis = world.layout === 'horizontal' ? 0 : 1;
      const before = levels.slice(index - world.levels.indexOf(level), index);
      fact.at = [0, 0].with(
        axis,
        before.reduce((sum, { size }) => sum + size[axis], 0),
      );
    }
    const { name, x, y, bounds } = level;
    hold(
      { name, world: world.name, at: [x, y], size: [bounds.width, bounds.height] },
      fact,
      `level ${index}`,
    );
    same(level.layers.length, layers.length, `the count of layers in "${name}"`);
    layers.forEach((each, i) =>
      hold(describeLdtkLayer(level.layers.at(-1 - i), each), each, `"${name}", layer ${i}`),
    );
    if (exported) pictures.push(await checkExport(level, exported, join(folder, path, '..')));
  }
  return pictures;
}

const pictures = [];
let [passed, failed] = [0, 0];
for (const [editor, check] of Object.entries({ tiled: checkTiled, ldtk: checkLdtk })) {
  const folder = join(process.argv[2], editor);
  for (const [path, facts] of Object.entries(JSON.parse(readFileSync(join(folder, 'facts.json'), 'utf8')))) {
    delete facts.by;
    try {
      pictures.push(...(await check(folder, path, facts)));
      passed++;
    } catch (error) {
      console.log(`FAIL ${editor}/${path}: ${error.message}`);
      failed++;
    }
  }
}
const exact = pictures.filter((result) => result === 'exact').length;
console.log(
  `maps: ${passed} passed, ${failed} failed; ${pictures.length} pictures, ${exact} of them byte for byte`,
);
process.exitCode = failed === 0 && passed > 0 ? 0 : 1;
