import type { Tile } from 'multiplane';
import { hash } from './noise';
import { paint, sketch } from './paint';

const INK = 0x2b2238;
const BARK = [0x7a4f33, 0x553524];

/** Puts the pivot on the ground, in the middle. */
function standing(tile: Tile): Tile {
  return tile.setCenterRatio(0.5, 1);
}

/** A tree whose crown is wherever `inCrown` says, lit from the top left. Its shades run from outline to highlight. */
function tree(shades: number[], inCrown: (x: number, y: number) => boolean, bands: number): Tile {
  return standing(
    paint(24, 32, (x, y) => {
      if (!inCrown(x, y))
        return y > 18 && (Math.abs(x - 11.5) < 2 || (y > 29 && Math.abs(x - 11.5) < 3))
          ? BARK[Number(x > 11 || y < 27)]
          : null;
      if (!inCrown(x - 1, y) || !inCrown(x + 1, y) || !inCrown(x, y + 1) || !inCrown(x, y - 1))
        return shades[0];
      const light =
        4.5 -
        x * 0.075 -
        (bands ? (y % bands) * 0.24 + 0.7 : y * 0.105) +
        hash(x >> 1, (y + (x >> 1)) >> 1) * 0.9;
      return shades[Math.min(Math.max(Math.floor(light), 1), 4)];
    }),
  );
}

function broadleaf(shades: number[]): Tile {
  const puffs = [
    [11.5, 8, 7.5],
    [6.5, 15, 6.4],
    [16.5, 15, 6.4],
    [11.5, 18, 6.5],
  ];
  return tree(shades, (x, y) => puffs.some(([px, py, radius]) => Math.hypot(x - px, y - py) < radius), 0);
}

function conifer(shades: number[]): Tile {
  return tree(
    shades,
    (x, y) => y >= 0 && y < 28 && Math.abs(x - 11.5) < 0.8 + (y % 7) * 0.62 + Math.floor(y / 7) * 1.9,
    7,
  );
}

function house([light, mid, dark]: number[]): Tile {
  return standing(
    paint(36, 36, (x, y) => {
      const fromMiddle = Math.abs(x - 17.5);
      if (x >= 24 && x <= 28 && y < 9)
        return y === 0 || x === 24 || x === 28 || y === 8 ? INK : y === 1 ? 0xc9c3bd : 0x8f8a8c;
      if (y < 21) {
        const reach = Math.min(12.5 + (y - 4) * 0.36, 18);
        if (y < 4 || fromMiddle > reach) return null;
        if (y === 4 || y === 20 || fromMiddle > reach - 1) return INK;
        return y % 4 === 3 || (x + (y >> 2) * 2) % 5 === 0 ? dark : y < 11 || y % 4 === 0 ? light : mid;
      }
      if (fromMiddle > 15) return null;
      if (fromMiddle > 14 || y === 35) return INK;
      if (fromMiddle < 4 && y > 24)
        return fromMiddle > 3 || y === 25 ? BARK[1] : x === 19 && y === 30 ? 0xffd27a : BARK[0];
      const fromWindow = Math.max(Math.abs(fromMiddle - 9), Math.abs(y - 27.5));
      if (fromWindow < 3) return fromWindow > 2 ? BARK[1] : y < 28 ? 0xffe9a8 : 0xffc45e;
      return y > 32 ? 0x9a948f : y < 23 ? 0xc4ab8c : 0xf5e6c8;
    }),
  );
}

export const OAK = broadleaf([0x1c4534, 0x2b6b3d, 0x3d8c43, 0x62b04c, 0x9ad562]);
export const MAPLE = broadleaf([0x5c2a2a, 0xa8452f, 0xd9702f, 0xf09c3c, 0xffd06a]);
export const CHERRY = broadleaf([0x643052, 0xb9608a, 0xe58aab, 0xf8b4c8, 0xffe0e8]);
export const PINE = conifer([0x14332f, 0x1d4d3e, 0x276848, 0x388552, 0x5aa662]);
export const SNOWY_PINE = conifer([0x1b3540, 0x27524d, 0x3b7062, 0xb9d3de, 0xf4f8fc]);
export const HOUSES = [
  [0xe2694e, 0xc8503f, 0x93372f],
  [0x6a8fd0, 0x5473b8, 0x3a4f88],
  [0xe6bd62, 0xcf9f48, 0x9a7034],
].map(house);
/** From a house's pivot to the top of its chimney. */
export const CHIMNEY = { x: 8.5, y: -36 };

export const STUMP = standing(
  sketch('.bbbb. bllllb bwllwb bwwwdb wwdwdd', { b: BARK[1], l: 0xe0bd85, w: BARK[0], d: BARK[1] }),
);
export const SHADOW = paint(20, 8, (x, y) =>
  Math.hypot((x - 9.5) / 10, (y - 3.5) / 4) < 1 ? 0x10203a : null,
).center();
export const PUFF = sketch('.ww. wwww wwww .ww.', { w: 0xffffff }).center();
export const LEAF = sketch('ww. .ww', { w: 0xffffff }).center();
export const POINTER = sketch('ooooooo owwwwwo .owwwo. ..owo.. ...o...', { o: INK, w: 0xffffff }).center();

/** The frames of a walk to the right, in a coat of two shades. */
export function walker(coat: number, shade: number): Tile[] {
  const body = `
    ....oooo....  ...occcco...  ..occcccco..  .occccccccoo  .oddddddddo.  ..ohsssoso..  ..ohsssoso..
    ...osssso...  ..occwwcco..  .osccccccso.  .oodccccdoo.  ..oddddddo..`;
  const legs = ['...obooobo.. ..obo..obbo. ..oo....oo..', '...obbbbo... ...obbbbo... ....oooo....'];
  const colors = { o: INK, c: coat, d: shade, s: 0xffd5b0, h: BARK[0], w: 0xfff6e0, b: BARK[1] };
  return legs.map((pair) => standing(sketch(`${body} ${pair}`, colors)));
}

/** A 16 × 16 frame with borders of 6: carved wood, with brass corners. */
export function frame(fill: number | null): Tile {
  return paint(16, 16, (x, y) => {
    const [across, down] = [Math.min(x, 15 - x), Math.min(y, 15 - y)];
    const depth = Math.min(across, down);
    const along = Math.max(across, down);
    if (depth > 4 || (depth === 4 && along > 5)) return depth === 4 ? INK : fill;
    if (depth === 0 || depth === 4 || along === 5) return INK;
    if (along < 5)
      return depth === 2 && along === 2 ? 0xfff3c4 : x + y < 15 === across + down < 5 ? 0xffd27a : 0xcf9440;
    return depth === 2 && (x + y) % 4 < 2 ? 0x5f3d2c : depth === 1 ? 0xa9744a : 0x845538;
  });
}

/** A bar with borders of 2, to be tinted. */
export const BAR = sketch('.www. wwwww lllll ddddd .ddd.', { w: 0xffffff, l: 0xdddddd, d: 0xa8a8a8 });
