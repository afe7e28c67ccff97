import { Gradient } from 'multiplane';
import * as c from '../palette.ts';
import { paint, randomFrom, toSheet } from './pen.mjs';

const COLUMNS = 8;
const SQUARE = '<object id="1" x="0" y="0" width="64" height="64"/>';

/** Each has a `name` and a `draw`, and may have a collision `shape`, a `type` and an `animation`. */
const TILES = [];

/** Turf along a line from the left edge to the right. */
function turf({ fill, oval }, left, right) {
  const at = (x) => left + ((right - left) * x) / 64;
  const band = (depth) => `M-8 ${at(-8)} L72 ${at(72)} L72 ${at(72) + depth} L-8 ${at(-8) + depth} Z`;
  for (let x = -8; x <= 72; x += 16) oval(c.MOSS, x, at(x) + 16, 9, x % 32 === 8 ? 10 : 7);
  fill(c.MOSS, band(16));
  fill(c.GRASS, band(8));
}

// A bit for each side that is open: 1 above, 2 right, 4 below and 8 left.
for (let open = 0; open < 16; open++) {
  const [top, right, bottom, left] = [1, 2, 4, 8].map((bit) => (open & bit) > 0);
  const draw = (pen) => {
    const corners = [top && left, top && right, bottom && right, bottom && left].map((is) => (is ? 12 : 0));
    pen.box(c.SOIL, 0, 0, 64, 64, corners);
    for (const x of [left && 0, right && 44].filter((each) => each !== false)) {
      pen.box(c.STONE, x, 12, 20, 18, 6);
      pen.box(c.STONE, x && 52, 36, 12, 16, 5);
    }
    if (bottom) pen.box(c.STONE, 14, 50, 34, 14, 6);
    if (!top) return;
    for (let x = 8; x < 64; x += 16) pen.oval(c.MOSS, x, 16, 9, x % 32 === 8 ? 10 : 7);
    pen.box(c.MOSS, 0, 0, 64, 16, [corners[0], corners[1], 0, 0]);
    pen.box(c.GRASS, 0, 0, 64, 8, [left ? 8 : 0, right ? 8 : 0, 0, 0]);
  };
  TILES.push({ name: `ground${open}`, shape: SQUARE, draw });
}

// A slope rises by half a tile. The turf of its low half runs on into the tile beneath.
for (const [name, left, right] of [
  ['upLow', 64, 32],
  ['upHigh', 32, 0],
  ['downHigh', 0, 32],
  ['downLow', 32, 64],
  ['underUp', 0, -32],
  ['underDown', -32, 0],
]) {
  const points = [...new Set([`0,${left}`, `64,${right}`, '64,64', '0,64'])].join(' ');
  const shape = name.startsWith('under')
    ? SQUARE
    : `<object id="1" x="0" y="0"><polygon points="${points}"/></object>`;
  const draw = (pen) => {
    pen.fill(c.SOIL, `M0 ${left + 4} L64 ${right + 4} L64 80 L0 80 Z`);
    turf(pen, left, right);
  };
  TILES.push({ name, shape, draw });
}

for (const seed of [1, 2, 3]) {
  const random = randomFrom(seed * 977);
  TILES.push({
    name: `pebbles${seed}`,
    shape: SQUARE,
    draw({ box }) {
      box(c.SOIL, 0, 0, 64, 64);
      box(c.STONE, random(4, 30), random(4, 18), random(18, 30), 14, 7, 0.7);
      box(c.STONE, random(4, 44), random(38, 50), random(10, 16), 9, 4.5, 0.7);
    },
  });
  TILES.push({
    name: `tuft${seed}`,
    draw({ fill, line, oval }) {
      const x = random(18, 46);
      if (seed > 1) {
        line(c.MOSS, 2.5, `M${x} 64 Q${x - 3} 48 ${x + 4} 36`);
        oval(seed === 2 ? c.PEACH : c.ROSE, x + 4, 34, 5.5);
        oval(c.WAX, x + 4, 34, 2);
      }
      for (const lean of [-12, -4, 5, 13])
        fill(
          c.GRASS,
          `M${x + lean / 2 - 3} 65 L${x + lean} ${44 + Math.abs(lean) * 0.7} L${x + lean / 2 + 3} 65 Z`,
        );
    },
  });
}

for (const [name, left, right] of [
  ['plankLeft', 8, 0],
  ['plank', 0, 0],
  ['plankRight', 0, 8],
]) {
  const draw = ({ box, line, oval }) => {
    if (left + right > 0) line(c.BARK, 6, left ? 'M22 14 L40 32 L64 32' : 'M42 14 L24 32 L0 32');
    else line(c.BARK, 6, 'M0 32 L64 32 M32 14 L32 32');
    box(c.WOOD, 0, 0, 64, 18, [left, right, right, left]);
    box(c.PEACH, left / 2, 0, 64 - (left + right) / 2, 4);
    for (const x of [14, 50]) oval(c.BARK, x, 11, 2);
  };
  TILES.push({ name, oneWay: true, shape: '<object id="1" x="0" y="0" width="64" height="18"/>', draw });
}

for (let frame = 0; frame < 8; frame++) {
  const draw = ({ fill, line }) => {
    const wave = Array.from(
      { length: 19 },
      (_, i) => `${i * 4 - 4} ${(32 + 3.5 * Math.sin(((i - 1) / 16 + frame / 8) * 2 * Math.PI)).toFixed(2)}`,
    ).join('L');
    fill(c.WATER, `M${wave} L68 68 L-4 68 Z`);
    line(c.FOAM, 4, `M${wave}`);
  };
  TILES.push({
    name: `wave${frame}`,
    type: 'water',
    shape: '<object id="1" x="0" y="48" width="64" height="16"/>',
    animation: frame === 0 ? 8 : 0,
    draw,
  });
}

TILES.push(
  ...Object.entries({ shallows: [c.WATER, c.PINE], depths: [c.PINE, c.SOIL] }).map(([name, colors]) => ({
    name,
    type: 'water',
    draw: ({ box }) => box(Gradient.linear(0, 0, 0, 64, colors), 0, 0, 64, 64),
  })),
  {
    name: 'ice',
    type: 'ice',
    // Smaller than it looks, so that a near miss is a miss.
    shape: '<object id="1" x="14" y="42" width="36" height="22"/>',
    draw({ fill }) {
      for (const [x, top] of [
        [11, 30],
        [53, 32],
        [32, 20],
      ]) {
        fill(c.WATER, `M${x - 12} 64 L${x} ${top} L${x + 12} 64 Z`);
        fill(c.FOAM, `M${x - 1} 64 L${x} ${top} L${x + 12} 64 Z`);
      }
    },
  },
  { name: 'cave', draw: ({ box }) => box(c.INK, 0, 0, 64, 64) },
  {
    name: 'caveStones',
    draw({ box }) {
      box(c.INK, 0, 0, 64, 64);
      box(c.SOIL, 8, 14, 36, 18, 8);
      box(c.SOIL, 32, 38, 24, 13, 6);
    },
  },
  {
    name: 'stalactite',
    draw({ fill }) {
      fill(c.STONE, 'M12 0 Q28 14 32 44 Q36 14 52 0 Z');
      fill(c.WATER, 'M28 26 L32 44 L36 26 Z');
    },
  },
);

export function gidOf(name) {
  const index = TILES.findIndex((tile) => tile.name === name);
  if (index < 0) throw new Error(`There is no tile called ${name}.`);
  return index + 1;
}

function tileXml({ type, shape, oneWay, animation }, id) {
  const frames = Array.from(
    { length: animation ?? 0 },
    (_, i) => `<frame tileid="${id + i}" duration="110"/>`,
  );
  const parts = [
    oneWay && '<properties><property name="oneWay" type="bool" value="true"/></properties>',
    shape && `<objectgroup draworder="index">${shape}</objectgroup>`,
    animation && `<animation>${frames.join('')}</animation>`,
  ].filter(Boolean);
  return type || parts.length > 0
    ? `  <tile id="${id}"${type ? ` type="${type}"` : ''}>${parts.join('')}</tile>\n`
    : '';
}

/** Returns the sheet, and the `<tileset>` that describes it. */
export async function tileset() {
  const pictures = [];
  for (const [i, { draw }] of TILES.entries())
    pictures.push({
      ...(await paint([64, 64], draw)),
      x: (i % COLUMNS) * 64,
      y: Math.floor(i / COLUMNS) * 64,
    });
  const rows = Math.ceil(TILES.length / COLUMNS);
  const xml =
    ` <tileset firstgid="1" name="dusk" tilewidth="64" tileheight="64" tilecount="${rows * COLUMNS}" columns="${COLUMNS}">\n` +
    `  <image source="tiles.png" width="${COLUMNS * 64}" height="${rows * 64}"/>\n${TILES.map(tileXml).join('')} </tileset>\n`;
  return { png: toSheet(COLUMNS * 64, rows * 64, pictures), xml };
}
