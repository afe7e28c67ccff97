// Turns the plan in course.mjs into a map that Tiled can open and edit.

import * as plan from './course.mjs';
import { randomFrom } from './pen.mjs';
import { gidOf, tileset } from './tiles.mjs';

const { COLUMNS, ROWS, CAVE } = plan;

/** Where the camera's middle is at its lowest. Parallax is measured from there. */
const LOWEST_CAMERA = 19 * 64 - 135;

/** For each column: the first row of ground, and the slope or the lake that it has. */
function survey() {
  let row = 0;
  return plan.TERRAIN.flatMap(([kind, length, newRow]) =>
    Array.from({ length }, (_, i) => {
      row = newRow ?? row;
      if (kind === 'lake') return { top: row + 3, isLake: true };
      if (kind === 'up') return i % 2 === 0 ? { top: --row, slope: 'upLow' } : { top: row, slope: 'upHigh' };
      if (kind === 'down')
        return i % 2 === 0 ? { top: row, slope: 'downHigh' } : { top: row++, slope: 'downLow' };
      return { top: row };
    }),
  );
}

function tileLayers(land) {
  const random = randomFrom(5);
  const pick = (name, share) => (random() < share ? `${name}${Math.floor(random(1, 4))}` : null);
  const inCave = (x) => x >= CAVE.from && x <= CAVE.to;
  const isRoof = (x, y) => inCave(x) && y <= CAVE.roof + Number(x === CAVE.from || x === CAVE.to);
  const isSolid = (x, y) => y >= (land[x]?.top ?? 0) || isRoof(x, y);
  return {
    Cave: (x, y) =>
      inCave(x) && y >= CAVE.roof && y <= land[x].top && (random() < 0.3 ? 'caveStones' : 'cave'),
    Ground(x, y) {
      const { top, slope, isLake } = land[x];
      const plank = plan.PLANKS.find(([from, row, length]) => y === row && x >= from && x < from + length);
      if (plank) return x === plank[0] ? 'plankLeft' : x === plank[0] + plank[2] - 1 ? 'plankRight' : 'plank';
      if (!isSolid(x, y)) return null;
      if (slope && y === top) return slope;
      if (slope?.endsWith('Low') && y === top + 1) return slope === 'upLow' ? 'underUp' : 'underDown';
      const sides = [
        [0, -1],
        [1, 0],
        [0, 1],
        [-1, 0],
      ];
      const open = sides.reduce((bits, [dx, dy], i) => bits | (Number(!isSolid(x + dx, y + dy)) << i), 0);
      return (open === 0 && pick('pebbles', 0.3)) || `ground${isLake ? open & ~1 : open}`;
    },
    Details(x, y) {
      const { top, slope, isLake } = land[x];
      if (y === CAVE.roof + 1 && plan.DRIPS.some(([column]) => column === x)) return 'stalactite';
      return y === top - 1 && !slope && !isLake && !plan.ICE.includes(x) && pick('tuft', 0.45);
    },
    Hazards(x, y) {
      const { top, isLake } = land[x];
      if (isLake && y >= top - 3 && y < top) return ['wave0', 'shallows', 'depths'][y - top + 3];
      return y === top - 1 && plan.ICE.includes(x) && 'ice';
    },
  };
}

function objectLayers(land) {
  const stand = ([type, column]) => ({ type, x: column + 0.5, y: land[Math.floor(column)].top });
  const embers = plan.EMBERS.flatMap(([x, y, count, dx, dy, rise]) =>
    Array.from({ length: count }, (_, i) => ({
      type: 'ember',
      x: x + dx * i,
      y: y + dy * i - (i === 1 ? rise : 0),
    })),
  );
  return {
    Scenery: [...plan.TREES.map((x) => stand(['tree', x])), ...plan.BUSHES.map((x) => stand(['bush', x]))],
    Things: [
      ...plan.HINTS.map(([x, y, text]) => ({ type: 'hint', x, y, properties: { text } })),
      ...plan.STANDING.map(stand),
      ...plan.RAFTS.map(([x, y, toX, toY, seconds]) => ({
        type: 'raft',
        x,
        y,
        to: [toX - x, toY - y],
        properties: { seconds },
      })),
      ...plan.DRIPS.map(([x, late]) => ({
        type: 'drip',
        x: x + 0.5,
        y: CAVE.roof + 1.8,
        properties: { late },
      })),
      ...embers,
    ],
  };
}

export async function level() {
  const land = survey();
  if (land.length !== COLUMNS) throw new Error(`The terrain is ${land.length} columns long, not ${COLUMNS}.`);
  const [tiles, objects, { png, xml }] = [tileLayers(land), objectLayers(land), await tileset()];
  let [layerId, objectId] = [0, 0];
  const px = (tilesAcross) => Math.round(tilesAcross * 64);

  const image = (name, top, parallax, left = null) =>
    ` <imagelayer id="${++layerId}" name="${name}" offsetx="${left ?? 0}" offsety="${Math.round(top + (LOWEST_CAMERA * parallax) / 2)}" ` +
    `parallaxx="${parallax}" parallaxy="${parallax / 2}" repeatx="${Number(left === null)}">\n  <image source="${name.toLowerCase()}.png"/>\n </imagelayer>\n`;
  const cells = (name) => {
    const gid = (tile) => (tile ? gidOf(tile) : 0);
    const rows = Array.from({ length: ROWS }, (_, y) => land.map((_, x) => gid(tiles[name](x, y))).join());
    return ` <layer id="${++layerId}" name="${name}" width="${COLUMNS}" height="${ROWS}">\n  <data encoding="csv">\n${rows.join(',\n')}\n</data>\n </layer>\n`;
  };
  const object = ({ type, x, y, to, properties = {} }) => {
    const list = Object.entries(properties).map(
      ([name, value]) =>
        `<property name="${name}"${typeof value === 'number' ? ' type="float"' : ''} value="${value}"/>`,
    );
    const shape = to ? `<polyline points="0,0 ${to.map(px).join()}"/>` : '<point/>';
    const inner = list.length > 0 ? `<properties>${list.join('')}</properties>` : '';
    return `  <object id="${++objectId}" name="${type}" type="${type}" x="${px(x)}" y="${px(y)}">${inner}${shape}</object>\n`;
  };
  const group = (name) =>
    ` <objectgroup id="${++layerId}" name="${name}">\n${objects[name].map(object).join('')} </objectgroup>\n`;

  const layers = [
    // Only an upright screen sees this high.
    image('Stars', -1380, 0),
    image('Sky', -361, 0),
    image('Moon', -330, 0.02, 270),
    image('Peaks', -120, 0.1),
    image('Woods', -76, 0.25),
    image('Pines', -104, 0.5),
    group('Scenery'),
    cells('Cave'),
    cells('Ground'),
    cells('Details'),
    group('Things'),
    cells('Hazards'),
  ];
  const head =
    '<?xml version="1.0" encoding="UTF-8"?>\n' +
    `<map version="1.10" orientation="orthogonal" renderorder="right-down" width="${COLUMNS}" height="${ROWS}" tilewidth="64" tileheight="64" ` +
    `infinite="0" nextlayerid="${layerId + 1}" nextobjectid="${objectId + 1}">\n`;
  return { 'tiles.png': png, 'level.tmx': `${head}${xml}${layers.join('')}</map>\n` };
}
