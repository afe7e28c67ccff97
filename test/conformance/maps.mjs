// Holds `toTileMap` and `createView` to real Tiled and LDtk files, and to the pictures that those editors made of them.
//   node test/conformance/maps.mjs <folder with tiled and ldtk>

import { deepStrictEqual, ok } from 'node:assert';
import { createHash } from 'node:crypto';
import { existsSync, readFileSync } from 'node:fs';
import { join, posix } from 'node:path';
import { Bitmap, Bounds, Color, Point, ResourceLoader, Tile } from 'multiplane';
import { LocalFileSystem } from 'multiplane/node';
import { TestApplication } from 'multiplane/testing';
import { PNG } from 'pngjs';

/** Blending rounds differently in each program. In levels of a premultiplied channel. */
const TOLERANCE = 3;

/** Where pictures are scaled or turned, this share of the drawn pixels may have the colour of a neighbour instead. */
const RESAMPLED_SHARE = 0.02;

/** And this share may be on an edge that only one of the two programs covers. */
const STRAY_SHARE = 0.0005;

/** Tiled tints a half-clear pixel too brightly. This share of a tinted map's may be such. */
const TINTED_SHARE = 0.005;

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

const holds = ({ width, height }, x, y) => x >= 0 && y >= 0 && x < width && y < height;

function gapAt(a, atA, b, atB) {
  let gap = Math.abs(a[atA + 3] - b[atB + 3]);
  for (let c = 0; c < 3; c++)
    gap = Math.max(gap, Math.abs(a[atA + c] * a[atA + 3] - b[atB + c] * b[atB + 3]) / 255);
  return gap;
}

/** Whether a pixel's colour lies between those around a place in another picture. */
function isBetween(data, at, picture, x, y) {
  const channel = (bytes, index, c) =>
    c === 3 ? bytes[index + 3] : (bytes[index + c] * bytes[index + 3]) / 255;
  return [0, 1, 2, 3].every((c) => {
    const around = [-1, 0, 1].flatMap((dy) =>
      [-1, 0, 1].map((dx) =>
        holds(picture, x + dx, y + dy)
          ? channel(picture.data, ((y + dy) * picture.width + x + dx) * 4, c)
          : 0,
      ),
    );
    const value = channel(data, at, c);
    return value >= Math.min(...around) - TOLERANCE && value <= Math.max(...around) + TOLERANCE;
  });
}

/** Compares a picture with the part of another that starts at (`left`, `top`). */
function compare(reference, picture, left, top, isLeftOut = () => false) {
  const counts = { drawn: 0, rounded: 0, resampled: 0, stray: 0 };
  const { data } = reference;
  for (let y = top, at = 0; y < top + reference.height; y++) {
    for (let x = left; x < left + reference.width; x++, at += 4) {
      const gap = holds(picture, x, y)
        ? gapAt(data, at, picture.data, (y * picture.width + x) * 4)
        : data[at + 3];
      if (data[at + 3] > 0) counts.drawn++;
      if (gap === 0 || isLeftOut(x, y)) continue;
      counts[gap <= TOLERANCE ? 'rounded' : isBetween(data, at, picture, x, y) ? 'resampled' : 'stray']++;
    }
  }
  return counts;
}

function checkLikeness({ drawn, resampled, stray }, { isResampled, isTinted }, what) {
  const mayMove = isResampled ? drawn * RESAMPLED_SHARE : 0;
  const mayStray = (isResampled ? drawn * STRAY_SHARE : 0) + (isTinted ? drawn * TINTED_SHARE : 0);
  ok(
    stray + Math.max(0, resampled - mayMove) <= mayStray,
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

/** Whatever chunks a file has, Tiled measures an infinite map by the squares of 16 cells that hold a tile. */
function chunkBounds({ allLayers, grid }) {
  const cells = new Bounds();
  for (const { column, row } of allLayers.flatMap((layer) => [...(layer.cells?.() ?? [])]))
    cells.addRect(column & ~15, row & ~15, 16, 16);
  const box = new Bounds();
  for (const column of [cells.xMin, cells.xMin + 1, cells.xMax - 2, cells.xMax - 1]) {
    for (const row of [cells.yMin, cells.yMin + 1, cells.yMax - 2, cells.yMax - 1]) {
      const { x, y } = grid.cellToPixel(column, row);
      box.addPoint(x, y);
    }
  }
  return box.inflate(grid.cellWidth / 2, grid.cellHeight / 2);
}

/**
 * The pictures come from `tmxrasterizer` 1.8, which differs from the editor in two ways. It draws a repeating image
 * once. And it reads no templates, and puts a small square in place of each object that is made from one.
 *
 * @returns The places of those squares.
 */
function imitateRasterizer(view, layers) {
  for (const layer of layers.filter(({ image, repeatX, repeatY }) => image && (repeatX || repeatY))) {
    const layerView = view.getLayer(layer);
    layerView.content.mask = new Bitmap(
      Tile.fromColor(0xffffff, layer.image.width, layer.image.height),
      layerView,
    );
  }
  return layers.flatMap((layer) =>
    (layer.objects ?? [])
      .filter(({ template }) => template)
      .map((object) => {
        view.getObject(object)?.remove();
        return view.getLayer(layer).localToGlobal(new Point(object.x, object.y));
      }),
  );
}

/** Tiled's canvas is the map, grown by the offsets of its layers. */
function canvasOf(level) {
  const { layers } = level;
  const bounds = level.infinite ? chunkBounds(level) : level.bounds;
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
  const shown = map.allLayers.filter((layer) => !hidden.includes(layer));
  const squares = imitateRasterizer(view, shown);
  const [x, y, width, height] = canvasOf(map.level).map(Math.floor);
  same([width, height], fact.size, 'the size of the picture');

  // Most of some canvases is empty, so only what the view says it covers is drawn.
  const box = view.getBounds().offset(-x, -y);
  const [left, top] = [Math.max(0, Math.floor(box.xMin)), Math.max(0, Math.floor(box.yMin))];
  const [right, bottom] = [Math.min(width, Math.ceil(box.xMax)), Math.min(height, Math.ceil(box.yMax))];
  const picture = await draw(view, x + left, y + top, right - left, bottom - top);
  const turns = (cell) => cell.flipDiagonal || cell.turnHexagon;
  const isResampled = shown.some(
    (layer) =>
      layer.objects?.some(({ image }) => image) ||
      (layer.kind === 'tiles' && layer.grid.orientation === 'hexagonal' && [...layer.cells()].some(turns)),
  );
  const bounds = drawnBounds(picture).map((edge, index) => edge + (index % 2 === 0 ? left : top));
  if (!isResampled || bounds.some((edge, index) => Math.abs(edge - fact.drawnBounds[index]) > 1))
    same(bounds, fact.drawnBounds, 'what is drawn');
  if (hashOf(picture, left, top, width, height) === fact.rgbaSha256) return 'exact';

  const [cropX, cropY] = fact.fileIsCrop ?? [0, 0];
  const counts = compare(readPng(file), picture, cropX - left, cropY - top, (across, down) =>
    squares.some((at) => Math.max(Math.abs(x + left + across - at.x), Math.abs(y + top + down - at.y)) <= 13),
  );
  checkLikeness(counts, { isResampled, isTinted: shown.some(({ tint }) => tint) }, fact.file);
  // A file may be a crop, and then only the hash tells of the rest.
  const isOpaque = picture.data.every((value, at) => at % 4 < 3 || value === 0 || value === 255);
  const isSame = squares.length + counts.rounded + counts.resampled + counts.stray === 0;
  ok(!(isOpaque && isSame), 'the picture is like its file, but does not have its hash');
  return 'near';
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

/** LDtk exports a level without its entities. It crops the background picture as it should, but does not scale it. */
async function checkExport(level, { file, ...facts }, folder, root) {
  const reference = readPng(join(folder, file));
  const { image, repeats } = level.backgroundImage ?? {};
  if (image && !repeats) {
    const json = JSON.parse(readFileSync(join(root, level.path), 'utf8'));
    const entries = [json, ...(json.levels ?? []), ...(json.worlds ?? []).flatMap(({ levels }) => levels)];
    const { scale } = entries.find(({ iid, uid, __bgPos }) => __bgPos && (iid ?? uid) === level.id).__bgPos;
    image.scaleToSize(image.width / scale[0], image.height / scale[1]);
  }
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
  checkLikeness(compare(reference, await picture(true), 0, 0), { isResampled: Boolean(image) }, file);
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
    if (exported) pictures.push(await checkExport(level, exported, join(folder, path, '..'), folder));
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
