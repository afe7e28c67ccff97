// Atlases, maps and documents.

import { deflateSync, gzipSync } from 'node:zlib';
import { Anim, Bitmap, ScaleGrid, type Atlas, type GameMap, type SceneDocument } from 'multiplane';
import { pack, sprite, WRITERS } from '../support/atlases';
import {
  FLIP_X,
  layer,
  ldtk,
  LDTK_SHEET,
  ldtkEntities,
  ldtkLayer,
  ldtkLevel,
  SHEET,
  tag,
  tileset,
  tmx,
} from '../support/maps';
import { loading, type Target } from './target';

const box = (x, y, w, h) => ({ x, y, w, h });

const ASEPRITE = {
  app: 'https://www.aseprite.org/',
  scale: '1',
  size: { w: 32, h: 10 },
  frameTags: [{ name: 'walk', from: 0, to: 2, direction: 'pingpong', repeat: '2', color: '#ff0000ff' }],
  slices: [
    {
      name: 'face',
      keys: [{ frame: 0, bounds: box(1, 1, 6, 6), center: box(1, 1, 3, 3), pivot: { x: 1, y: 2 } }],
    },
  ],
};

function atlasIn(format: string, extra = {}) {
  const files = pack(
    format,
    [
      sprite('walk1', 40, { trim: [1, 2, 0, 1], pivot: [4, 8], duration: 100, index: 1 }),
      sprite('walk2', 80, { turn: 90, duration: 50, index: 2 }),
      sprite('panel', 120, { borders: [2, 2, 2, 2], duration: 50, page: WRITERS[format].hasPages ? 1 : 0 }),
    ],
    extra,
  );
  const text = files['sheet.data'];
  if (format.endsWith('Libgdx'))
    return { ...files, 'sheet.data': `${text}  split: 1, 2, 1, 2\n  pad: 1, 1, 1, 1\n` };
  return { ...files, 'sheet.data': text.startsWith('{') ? JSON.parse(text) : text };
}

const atlas: Target<Atlas> = {
  samples: [
    ...Object.keys(WRITERS).map((format) => atlasIn(format)),
    atlasIn('hash', { animations: { walk: ['walk1', 'walk2'] }, meta: { scale: 0.5 } }),
    atlasIn('array', { meta: ASEPRITE }),
    atlasIn('hash', { meta: ASEPRITE }),
  ],
  read: loading((file) => file.toAtlas()),
  use(value, { scene }) {
    for (const { name, index, borders } of value.frames.slice(0, 8)) {
      new Bitmap(value.get(name, index ?? undefined), scene);
      if (
        borders !== null &&
        index === null &&
        value.frames.filter((each) => each.name === name).length === 1
      )
        scene.addChild(new ScaleGrid(value.getNinePatch(name)));
    }
    for (const name of value.sequenceNames.slice(0, 8)) {
      try {
        new Anim(value.getSequence(name), 60, scene);
      } catch (error) {
        // An animation that lacks a frame does not keep the rest of the atlas from loading.
        if (!error.message.startsWith('Atlas "sheet.data" has')) throw error;
      }
    }
    for (const { name, keys } of value.slices.slice(0, 8))
      if (keys[0]?.frame < value.frames.length) new Bitmap(value.getSlice(name, keys[0].frame), scene);
  },
};

const CELLS = [1, 2, 5 + FLIP_X, 0];
const RAW = Buffer.from(Uint32Array.from(CELLS).buffer);
/** A zstd frame of one block that is stored as it is. */
const ZSTD = Buffer.concat([Buffer.of(0x28, 0xb5, 0x2f, 0xfd, 0x20, 16, (16 << 3) | 1, 0, 0), RAW]);
const PACKINGS = Object.entries({ '': RAW, zlib: deflateSync(RAW), gzip: gzipSync(RAW), zstd: ZSTD });

const SHAPE = { id: 1, name: 'thing', x: 1, y: 2, width: 4, height: 3, rotation: 30 };
const LOOK = { opacity: 0.5, offsetx: 1, offsety: 2, parallaxx: 0.5, parallaxy: 2, tintcolor: '#ff8000' };
const GRIDS = [
  { orientation: 'orthogonal', renderorder: 'left-up', backgroundcolor: '#203040', parallaxoriginx: 3 },
  { orientation: 'isometric' },
  { orientation: 'staggered', staggeraxis: 'x', staggerindex: 'even' },
  { orientation: 'hexagonal', hexsidelength: 2 },
  { orientation: 'oblique', skewx: 1, skewy: 2 },
];
const TYPED = Object.entries({
  int: 3,
  float: 0.5,
  bool: true,
  color: '#ff102030',
  file: 'a.png',
  object: 1,
});

const PROPERTIES = tag(
  'properties',
  {},
  ...TYPED.map(([type, value]) => tag('property', { name: type, type, value })),
  tag('property', { name: 'list', type: 'list' }, tag('item', { type: 'int', value: 1 })),
  tag(
    'property',
    { name: 'class', type: 'class' },
    tag('properties', {}, tag('property', { name: 'a' }, 'b')),
  ),
);

const TSX = tileset(
  { margin: 0, spacing: 0, columns: 5, objectalignment: 'center', tilerendersize: 'grid' },
  tag('tileoffset', { x: 1, y: 1 }),
  tag('grid', { orientation: 'isometric', width: 4, height: 2 }),
  tag(
    'tile',
    { id: 0 },
    tag('animation', {}, ...[0, 1].map((tileid) => tag('frame', { tileid, duration: 10 }))),
    tag('objectgroup', {}, tag('object', SHAPE)),
  ),
);

function tmxOn(grid: object, index: number) {
  const [compression, packed] = PACKINGS[index % PACKINGS.length];
  const size = { width: 2, height: 2 };
  const isInfinite = index === 1;
  const cells = isInfinite
    ? tag('chunk', { x: -2, y: 0, ...size }, packed.toString('base64'))
    : packed.toString('base64');
  return {
    'map.tmx': tmx(
      { ...grid, infinite: Number(isInfinite) },
      PROPERTIES,
      tag('tileset', { firstgid: 1, source: 'sheet.tsx' }),
      tag(
        'tileset',
        { firstgid: 9 },
        tag('tile', { id: 0, x: 4, width: 8 }, tag('image', { source: 'sheet.png', trans: 'ff0000' })),
      ),
      tag('layer', size, tag('data', { encoding: 'base64', compression }, cells)),
      isInfinite ? '' : tag('group', LOOK, layer([CELLS.slice(0, 2), [9, 3]], LOOK)),
      tag('imagelayer', { repeatx: 1, repeaty: 1, ...LOOK }, tag('image', { source: 'sheet.png' })),
      tag(
        'objectgroup',
        {},
        tag('object', { ...SHAPE, gid: 1 }),
        tag('object', { id: 2, template: 'thing.tx' }),
        tag('object', SHAPE, tag('polygon', { points: '0,0 4,1 2,5' })),
        tag('object', SHAPE, tag('ellipse')),
        tag(
          'object',
          SHAPE,
          tag('text', { pixelsize: 9, wrap: 1, halign: 'center', valign: 'bottom' }, 'Hi there'),
        ),
      ),
    ),
    'sheet.tsx': TSX,
    'thing.tx': tag(
      'template',
      {},
      tag('tileset', { firstgid: 1, source: 'sheet.tsx' }),
      tag('object', { ...SHAPE, gid: 2 }),
    ),
    'sheet.png': SHEET,
  };
}

function tmjOn(grid: object, index: number) {
  const [compression, packed] = PACKINGS[index % PACKINGS.length];
  const size = { width: 2, height: 2 };
  const isInfinite = index === 0;
  const cells = (data) => (isInfinite ? { chunks: [{ x: 2, y: -2, ...size, data }] } : { ...size, data });
  const animation = [0, 1].map((tileid) => ({ tileid, duration: 10 }));
  const sheet = { image: 'sheet.png', imagewidth: 20, tilewidth: 4, tileheight: 4, margin: 0, spacing: 0 };
  const objects = [
    { ...SHAPE, gid: 1 },
    { ...SHAPE, polyline: [0, 3].map((x) => ({ x, y: x })) },
    { ...SHAPE, text: { text: 'Hi', pixelsize: 9, underline: true } },
  ];
  return {
    'map.tmj': {
      ...{ ...grid, ...size, tilewidth: 4, tileheight: 4, infinite: isInfinite },
      properties: [...TYPED, ['class', { a: { b: 1 } }]].map(([type, value]) => ({
        name: type,
        type,
        value,
      })),
      tilesets: [{ firstgid: 1, ...sheet, tileoffset: { x: 0, y: 1 }, tiles: [{ id: 0, animation }] }],
      layers: [
        { type: 'group', ...LOOK, layers: [{ type: 'tilelayer', ...cells(CELLS) }] },
        { type: 'tilelayer', encoding: 'base64', compression, ...cells(packed.toString('base64')) },
        { type: 'imagelayer', image: 'sheet.png', repeatx: true, ...LOOK },
        { type: 'objectgroup', objects },
      ],
    },
    'sheet.png': SHEET,
  };
}

const PICTURE = { tilesetUid: 7, ...box(0, 0, 8, 4) };
const FIELDS = Object.entries({
  Color: '#102030',
  Point: { cx: 1, cy: 1 },
  'Array<Tile>': [PICTURE],
  Int: 3,
}).map(([__type, __value]) => ({ __identifier: __type, __type, __value }));

function ldtkWith(tileRenderMode: string, bgPos: string) {
  const entity = { __identifier: 'Hero', defUid: 1, px: [2, 2], __pivot: [0.5, 1], width: 12, height: 9 };
  const layers = [
    ldtkEntities({ ...entity, __tags: ['a'], __tile: PICTURE, fieldInstances: FIELDS }),
    ldtkLayer(
      'Ground',
      [
        [0, 0, 1],
        [4, 1, 4, 3, 0.5],
      ],
      { __type: 'IntGrid', intGridCsv: [0, 1, 1, 0], layerDefUid: 2, __pxTotalOffsetX: 1 },
    ),
  ];
  const __bgPos = { cropRect: [0, 0, 8, 4], topLeftPx: [0, 0], scale: [1, 2] };
  const levels = [
    ldtkLevel('One', layers, { bgRelPath: 'sheet.png', bgPos, bgPivotX: 0.5, __bgPos, __bgColor: '#405060' }),
    ldtkLevel('Two', null, {
      externalRelPath: 'two.ldtkl',
      __neighbours: [{ levelIid: 'One-iid', dir: 'w' }],
    }),
  ];
  const tags = { enumTags: [{ enumValueId: 'Wall', tileIds: [1] }], customData: [{ tileId: 1, data: 'x' }] };
  return {
    'map.ldtk': ldtk(levels, {
      tilesets: [{ ...LDTK_SHEET, padding: 0, spacing: 0, ...tags }],
      entities: [{ uid: 1, tileRenderMode, nineSliceBorders: [1, 1, 1, 1], tileOpacity: 1 }],
      layers: [
        { uid: 2, parallaxFactorX: 0.2, tilePivotX: 0, intGridValues: [{ value: 1, identifier: 'wall' }] },
      ],
    }),
    'two.ldtkl': ldtkLevel('Two', layers.slice(1)),
    'sheet.png': SHEET,
  };
}

const maps = (samples): Target<GameMap> => ({
  samples,
  read: loading((file) => file.toTileMap()),
  use(map, { scene }) {
    map.createView(scene);
    for (const each of map.allLayers.slice(0, 20)) if (each.kind === 'tiles') Array.from(each.cells());
  },
});

const base64 = (file: Uint8Array | string) => Buffer.from(file).toString('base64');
const PLACE = {
  name: 'a',
  x: 4,
  y: 3,
  angle: 20,
  scaleX: 1.5,
  scaleY: 1,
  alpha: 0.8,
  blendMode: 'add',
  locked: true,
};
const FILTERS = [
  { type: 'blur', blur: 1 },
  { type: 'glow', color: '#ff8000', blur: 1, gain: 2 },
  { type: 'shadow', blur: 1, distance: 2, angle: 45 },
  { type: 'outline', size: 1 },
  { type: 'adjust', hue: 30, saturation: 0.5, lightness: 0.1, contrast: 0.1 },
];
const OBJECTS = [
  { type: 'bitmap', asset: 'sheet.png', color: '#ff0000', smooth: false },
  { type: 'panel', asset: 'sheet.data', frame: 'panel', width: 20, height: 12, borderLeft: 2, borderTop: 2 },
  { type: 'text', text: 'Hi there', fontSize: 9, bold: true, maxWidth: 20, letterSpacing: 1, leading: 1 },
  {
    type: 'shape',
    width: 9,
    height: 8,
    cornerRadius: 2,
    fillEnd: '#00000080',
    stroke: '#00ff00',
    strokeWidth: 1,
  },
  { type: 'shape', shape: 'star', width: 12, height: 12, points: 5, innerRadius: 0.4, stroke: '#00ff00' },
];
const ATLAS_FILES = Object.entries(atlasIn('sparrow')).map(([path, file]) => [path, base64(file)]);

const document: Target<SceneDocument> = {
  samples: OBJECTS.map((object, index) => ({
    'title.json': {
      ...{ format: 'multiplane-document', version: 1, width: 32, height: 32, background: '#202830' },
      assets: [
        { name: 'sheet.png', type: 'picture', files: { 'sheet.png': base64(SHEET) } },
        { name: 'sheet.data', type: 'atlas', files: Object.fromEntries(ATLAS_FILES) },
      ],
      objects: [{ type: 'group', children: [{ ...PLACE, ...object, filters: [FILTERS[index]] }] }],
    },
  })),
  read: loading((file) => file.toDocument()),
  use(value, { scene }) {
    const root = value.create(scene);
    // A filter costs by the pixels that it reaches, and in software one magnified a thousandfold takes seconds.
    const scaleOf = (object) =>
      Math.max(Math.abs(object.scaleX), Math.abs(object.scaleY)) *
      Math.max(1, ...Array.from(object, scaleOf));
    root.scaleX = root.scaleY = Math.min(1, 8 / scaleOf(root));
  },
};

export const LAYOUTS = {
  atlas,
  document,
  'tiled-xml': maps(GRIDS.map(tmxOn)),
  'tiled-json': maps(GRIDS.map(tmjOn)),
  ldtk: maps([ldtkWith('NineSlice', 'Repeat'), ldtkWith('Repeat', 'Cover'), ldtkWith('Cover', 'Contain')]),
};
