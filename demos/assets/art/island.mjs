import { deflateSync } from 'node:zlib';
import { INK, noise, Pixels } from './pixels.mjs';

const [COLUMNS, ROWS, CELL] = [26, 19, 16];
const [SEA, SHALLOWS, FOAM, SAND] = [0x3470c0, 0x4aa3dc, 0xe4f7ff, 0xf2d9a0];
const [WALL, RED, WOOD, DARK_WOOD] = [0xf7f1e3, 0xe8586a, 0xb9825a, 0x7d4f42];
const LEAVES = [0x8fdc7a, 0x47ad66, 0x2c7f62];

// The sheet has a row of each kind. A tile's column has a bit for each of its corners that is of that kind.
const WAVE_FRAMES = 4;
const [GRASS_ROW, ROAD_ROW, DETAIL_ROW] = [4, 5, 6];
const FIRST_PROP = 7 * 16 + 1;
const CORNERS = [
  [0, 0],
  [1, 0],
  [0, 1],
  [1, 1],
];

/** Paints by how deep each pixel is inside the tile's corners, from 0 to 1. */
function cornerTile(corners, paint) {
  const share = (at, side) => 0.5 + (side - 0.5) * -Math.cos((Math.PI * (at + 0.5)) / CELL);
  const depth = (x, y) =>
    CORNERS.reduce(
      (sum, [right, low], bit) => sum + ((corners >> bit) & 1) * share(x, right) * share(y, low),
      0,
    );
  return new Pixels(CELL, CELL).fill((x, y) => paint(depth(x, y), x, y));
}

const shore = (frame) => (depth, x, y) => {
  const tide = [0, 0.06, 0.12, 0.06][frame];
  if (depth > 0.62) return noise(x, y) < 0.04 ? 0xe0bf87 : SAND;
  if (depth > 0.5 - tide) return 0xd9b784;
  if (depth > 0.38 - tide * 1.4) return FOAM;
  if (depth > 0.06) return SHALLOWS;
  const ripple = (left, top, phase) =>
    y === top && Math.abs(x - left) < [0.5, 1.5, 2.5, 1.5][(frame + phase) % 4];
  return ripple(4, 4, 0) || ripple(12, 12, 2) ? 0x3f83cf : SEA;
};

function grass(depth, x, y) {
  const rough = depth + (noise(x, y, 1) - 0.5) * 0.14;
  if (rough < 0.4) return null;
  return rough < 0.54 ? 0x4fa35e : noise(x, y >> 1, 2) < 0.05 ? 0x68b965 : 0x7cc96c;
}

function road(depth, x, y) {
  const rough = depth + (noise(x, y, 3) - 0.5) * 0.25;
  return rough < 0.55 ? null : noise(x >> 1, y, 4) < 0.08 ? 0xc49c6c : 0xdcb880;
}

function details() {
  const tile = () => new Pixels(CELL, CELL);
  const flowers = (color) =>
    [
      [3, 4],
      [11, 7],
      [6, 12],
    ].reduce(
      (bed, [x, y]) =>
        bed
          .rect(x - 1, y, 3, 1, color)
          .rect(x, y - 1, 1, 3, color)
          .rect(x, y, 1, 1, 0xffc24d),
      tile(),
    );
  return [
    flowers(0xffffff),
    flowers(0xff9db0),
    tile().ball(7, 9, 5, 4, [0xdadcf0, 0x9fa3c4, 0x71749e]).outline(),
    tile()
      .rect(0, 2, 16, 11, (x) => (x % 4 === 3 ? DARK_WOOD : WOOD))
      .rect(0, 13, 16, 1, INK)
      .rect(1, 12, 2, 4, DARK_WOOD),
  ];
}

function props() {
  const prop = () => new Pixels(32, 64);
  const oak = prop()
    .rect(14, 52, 4, 10, DARK_WOOD)
    .ball(10, 47, 7, 6.5, LEAVES)
    .ball(22, 47, 7, 6.5, LEAVES)
    .ball(16, 42, 9, 9, LEAVES);
  const pine = prop().rect(14, 56, 4, 6, DARK_WOOD);
  [
    [44, 4, 11],
    [37, 2, 9],
    [29, 0, 6.5],
  ].forEach(([top, above, below]) =>
    pine.taper(16, top, 13, above, below, (x, y) => (y > top + 10 || x > 17 ? 0x236b5c : 0x35946a)),
  );
  const cottage = prop()
    .rect(4, 48, 24, 14, (x, y) => (y < 51 ? 0xcfc5bd : WALL))
    .rect(22, 31, 4, 8, 0x9fa3c4);
  cottage.taper(16, 35, 14, 10, 15, (x, y) => (y % 4 === 0 ? 0xb8435f : RED));
  cottage.rect(8, 53, 6, 9, DARK_WOOD).rect(18, 52, 7, 6, INK).rect(19, 53, 5, 4, 0xffd27a);
  const stripes = (x, y) =>
    (Math.floor((y - 22) / 8) % 2 ? [RED, 0xb8435f] : [WALL, 0xcfc5d8])[x > 18 ? 1 : 0];
  const lighthouse = prop()
    .taper(16, 22, 40, 5.5, 9.5, stripes)
    .rect(12, 12, 8, 8, 0xffd27a)
    .rect(14, 14, 4, 4, 0xfffbe6);
  lighthouse
    .taper(16, 6, 6, 1, 7, RED)
    .rect(8, 20, 16, 2, 0x454a8f)
    .rect(14, 55, 4, 7, DARK_WOOD)
    .rect(15, 32, 2, 4, INK);
  const boat = prop()
    .taper(16, 55, 6, 14, 9, (x, y) => (y < 57 ? WOOD : DARK_WOOD))
    .rect(15, 32, 1, 23, DARK_WOOD);
  boat
    .shape((x, y) => x > 16 && y < 53 && x - 16 < (y - 32) * 0.6, WALL)
    .shape((x, y) => x < 15 && y < 53 && 15 - x < (y - 38) * 0.7, RED);
  return [lighthouse, oak, pine, cottage, boat].map((each) => each.outline());
}

/** Above 0 on land. */
function height(x, y) {
  const hills = [
    [10, 8.5, 8, 6.3],
    [18, 6, 5.6, 4.2],
    [14, 11.5, 5, 4.6],
    [4, 16, 1.7, 1.2],
  ];
  return Math.max(...hills.map(([cx, cy, rx, ry]) => (1 - Math.hypot((x - cx) / rx, (y - cy) / ry)) * ry));
}

const isRoad = (x, y) =>
  (y === 11 && x >= 8 && x <= 17) || (x === 13 && y >= 7 && y <= 11) || (y === 7 && x >= 13 && x <= 19);

function tileLayer(id, name, gidAt) {
  const gids = Uint32Array.from({ length: COLUMNS * ROWS }, (_, at) =>
    gidAt(at % COLUMNS, Math.floor(at / COLUMNS)),
  );
  return ` <layer id="${id}" name="${name}" width="${COLUMNS}" height="${ROWS}">
  <data encoding="base64" compression="zlib">${deflateSync(gids).toString('base64')}</data>
 </layer>`;
}

const cornersOf = (holds, x, y) =>
  CORNERS.reduce((bits, [dx, dy], bit) => bits | (holds(x + dx, y + dy) << bit), 0);
const patch = (row, holds) => (x, y) => cornersOf(holds, x, y) && row * 16 + 1 + cornersOf(holds, x, y);

function detailAt(x, y) {
  const first = DETAIL_ROW * 16 + 1;
  if (y === 12 && x >= 18 && x <= 21) return first + 3;
  if (cornersOf(isRoad, x, y) > 0 || height(x + 0.5, y + 0.5) < 0.6 || noise(x, y, 5) > 0.2) return 0;
  return height(x + 0.5, y + 0.5) < 1.9 ? first + 2 : first + (x % 2);
}

const TREES = {
  '7,4': 1,
  '9,4': 1,
  '5,6': 1,
  '8,5': 1,
  '6,7': 0,
  '4,8': 1,
  '11,5': 0,
  '15,5': 0,
  '5,10': 0,
  '11,13': 0,
  '13,13': 0,
};

/** Returns a Tiled map, as files by name. */
export function island() {
  const sheet = new Pixels(16 * CELL, 7 * CELL);
  [shore(0), shore(1), shore(2), shore(3), grass, road].forEach((paint, row) => {
    for (let corners = 0; corners < 16; corners++)
      sheet.paste(cornerTile(corners, paint), corners * CELL, row * CELL);
  });
  details().forEach((tile, at) => sheet.paste(tile, at * CELL, DETAIL_ROW * CELL));
  const frames = (id) =>
    Array.from({ length: WAVE_FRAMES }, (_, row) => `<frame tileid="${row * 16 + id}" duration="320"/>`).join(
      '',
    );
  const waves = Array.from(
    { length: 15 },
    (_, id) =>
      `  <tile id="${id}" type="${id ? 'shore' : 'sea'}"><animation>${frames(id)}</animation></tile>`,
  );
  const map = `<?xml version="1.0" encoding="UTF-8"?>
<map version="1.10" orientation="orthogonal" renderorder="right-down" width="${COLUMNS}" height="${ROWS}" tilewidth="16" tileheight="16" infinite="0" nextlayerid="8" nextobjectid="7">
 <tileset firstgid="1" name="terrain" tilewidth="16" tileheight="16" tilecount="112" columns="16">
  <image source="island-terrain.png" width="256" height="112"/>
${waves.join('\n')}
 </tileset>
 <tileset firstgid="${FIRST_PROP}" name="props" tilewidth="32" tileheight="36" tilecount="4" columns="4">
  <image source="island-props.png" width="128" height="36"/>
 </tileset>
 <tileset firstgid="${FIRST_PROP + 4}" name="landmarks" tilewidth="32" tileheight="64" tilecount="1" columns="0">
  <tile id="0"><image source="island-lighthouse.png" width="32" height="64"/></tile>
 </tileset>
${tileLayer(1, 'Sea and sand', (x, y) => 1 + cornersOf((x, y) => height(x, y) > 0, x, y))}
${tileLayer(
  2,
  'Grass',
  patch(GRASS_ROW, (x, y) => height(x, y) > 1.25),
)}
${tileLayer(3, 'Road', patch(ROAD_ROW, isRoad))}
${tileLayer(4, 'Details', detailAt)}
${tileLayer(5, 'Trees', (x, y) => FIRST_PROP + TREES[[x, y]] || 0)}
 <objectgroup id="6" name="Buildings">
  <object id="1" name="Cottage" gid="${FIRST_PROP + 2}" x="144" y="168" width="32" height="36"/>
  <object id="2" name="Lighthouse" gid="${FIRST_PROP + 4}" x="296" y="106" width="32" height="64"/>
  <object id="3" name="Ferry" gid="${FIRST_PROP + 3}" x="356" y="216" width="32" height="36"/>
 </objectgroup>
 <objectgroup id="7" name="Triggers">
  <object id="4" name="Start" x="240" y="176"><point/></object>
  <object id="5" name="Treasure" x="44" y="242" width="40" height="28"><ellipse/></object>
  <object id="6" name="Crossing" x="372" y="224"><polyline points="0,0 -24,40 -110,62 -220,56 -276,38"/></object>
 </objectgroup>
</map>
`;
  const [lighthouse, ...others] = props();
  return {
    'island.tmx': map,
    'island-terrain.png': sheet.toPng(),
    'island-props.png': others
      .reduce((all, prop, at) => all.paste(prop, at * 32, -28), new Pixels(128, 36))
      .toPng(),
    'island-lighthouse.png': lighthouse.toPng(),
  };
}
