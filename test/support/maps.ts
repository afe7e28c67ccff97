import { encode } from 'fast-png';
import { MemoryFileSystem, ResourceLoader } from 'multiplane';
import { onTestFinished } from 'vitest';
import { BLUE, GREEN, RED, WHITE } from './scene';

/** Tiled's flags, to add to a gid. */
export const [FLIP_X, FLIP_Y, DIAGONAL, HEXAGON] = [2 ** 31, 2 ** 30, 2 ** 29, 2 ** 28];

export function png(width, height, paint) {
  const data = new Uint8Array(width * height * 4);
  for (let i = 0; i < width * height; i++) data.set(paint(i % width, Math.floor(i / width)), i * 4);
  return encode({ width, height, data, channels: 4 });
}

const COLORS = [RED, GREEN, BLUE, WHITE];

/** Tiles of 4 × 4 in a row: red, green, blue, white, and one with those four as its quarters. */
export const SHEET = png(20, 4, (x, y) => COLORS[x < 16 ? x >> 2 : ((x >> 1) & 1) + (y >> 1) * 2]);

const attributes = (values) =>
  Object.entries(values)
    .map(([key, value]) => ` ${key}="${value}"`)
    .join('');

export const tag = (name, values = {}, ...inside) =>
  `<${name}${attributes(values)}>${inside.join('\n')}</${name}>`;

export const tileset = (values = {}, ...inside) =>
  tag(
    'tileset',
    { firstgid: 1, name: 'sheet', tilewidth: 4, tileheight: 4, ...values },
    '<image source="sheet.png"/>',
    ...inside,
  );

/** @param rows - Of gids. */
export const layer = (rows, values = {}) =>
  tag(
    'layer',
    { name: 'Ground', width: rows[0].length, height: rows.length, ...values },
    tag('data', { encoding: 'csv' }, rows.join(',\n')),
  );

export const tmx = (values, ...inside) =>
  tag('map', { version: '1.10', width: 2, height: 2, tilewidth: 4, tileheight: 4, ...values }, ...inside);

export const gridOf = (columns, rows, gidAt) =>
  Array.from({ length: rows }, (_, row) =>
    Array.from({ length: columns }, (_, column) => gidAt(column, row)),
  );

/** Loads the first of some files, with `sheet.png` beside them. Objects are written as JSON. */
export async function openMap(contents) {
  const text = (value) => (value.constructor === Object ? JSON.stringify(value) : value);
  const entries = Object.entries(typeof contents === 'string' ? { 'map.tmx': contents } : contents);
  const files = new MemoryFileSystem({ 'sheet.png': SHEET });
  for (const [path, value] of entries) files.set(path, text(value));
  const loader = new ResourceLoader(files);
  onTestFinished(() => loader.dispose());
  const [[first]] = entries;
  const save = (value, path = first) => (files.set(path, text(value)), loader.reload());
  return { map: await loader.load(first).toTileMap(), loader, save };
}

/** @param tiles - Each is x, y, the index of a tile of the sheet, and perhaps its flips and its alpha. */
export const ldtkLayer = (name, tiles, values = {}) => ({
  __identifier: name,
  __type: 'AutoLayer',
  __cWid: 2,
  __cHei: 2,
  __gridSize: 4,
  __tilesetDefUid: 7,
  iid: `${name}-iid`,
  autoLayerTiles: tiles.map(([x, y, index, f = 0, a]) => ({ px: [x, y], src: [index * 4, 0], f, a })),
  ...values,
});

export const ldtkEntities = (...entityInstances) =>
  ldtkLayer('Things', [], { __type: 'Entities', entityInstances });

export const ldtkLevel = (name, layerInstances, values = {}) => ({
  identifier: name,
  iid: `${name}-iid`,
  worldX: 0,
  worldY: 0,
  pxWid: 8,
  pxHei: 8,
  layerInstances,
  ...values,
});

export const LDTK_SHEET = {
  uid: 7,
  identifier: 'Sheet',
  relPath: 'sheet.png',
  pxWid: 20,
  pxHei: 4,
  tileGridSize: 4,
};

export const ldtk = (levels, defs = {}, values = {}) => ({
  jsonVersion: '1.5.3',
  defaultGridSize: 4,
  defs: { tilesets: [LDTK_SHEET], ...defs },
  levels,
  ...values,
});
