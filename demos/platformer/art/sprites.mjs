import { Gradient } from 'multiplane';
import potpack from 'potpack';
import * as c from '../palette.ts';
import { paint, toSheet } from './pen.mjs';

const WHITE = 0xffffff;

/** A drop or a flame: round below (x, y), with its tip above. */
const tear = (x, y, r, tall, lean = 0) =>
  `M${x + lean} ${y - tall} C${x + r * 0.4} ${y - tall * 0.55} ${x + r} ${y - r * 0.9} ${x + r} ${y}` +
  `C${x + r} ${y + r * 1.33} ${x - r} ${y + r * 1.33} ${x - r} ${y}` +
  `C${x - r} ${y - r * 0.9} ${x - r * 0.4} ${y - tall * 0.55} ${x + lean} ${y - tall} Z`;

const star = (r, waist) =>
  `M0 ${-r} Q${waist} ${-waist} ${r} 0 Q${waist} ${waist} 0 ${r} Q${-waist} ${waist} ${-r} 0 Q${-waist} ${-waist} 0 ${-r} Z`;

function flame({ fill }, x, y, size) {
  fill(c.FLAME, tear(x, y, 14 * size, 32 * size, -2 * size));
  fill(c.GOLD, tear(x, y + 3 * size, 9.5 * size, 22 * size));
  fill(c.WAX, tear(x, y + 6 * size, 5 * size, 11 * size));
}

function lantern({ box, fill, line }, glass) {
  line(c.INK, 8, 'M-26 0 L-26 -112 Q-26 -138 -8 -138 Q6 -138 6 -124');
  box(c.INK, -36, -12, 20, 12, 4);
  fill(glass, 'M-11 -110 L23 -110 L19 -72 L-7 -72 Z');
  line(c.INK, 4, 'M-11 -110 L23 -110 L19 -72 L-7 -72 Z');
  fill(c.INK, 'M-18 -108 L6 -127 L30 -108 Z');
}

// Each is [width, height, pivot x, pivot y], and how to draw it. The hero's parts are drawn where they are on him.
const SPRITES = {
  body: [
    [50, 60, 25, 72],
    ({ box, fill, line, oval }) => {
      box(c.WAX_SHADE, -21, -64, 42, 50, 11);
      box(c.WAX, -14, -64, 35, 47, 10);
      fill(c.WAX, 'M-23 -62 Q-23 -69 -14 -68 Q0 -65 14 -68 Q23 -69 23 -62 L21 -54 L-21 -54 Z');
      line(c.WAX, 7, 'M-20 -62 L-20 -48');
      oval(c.WAX_SHADE, 0, -65, 13, 2);
      line(c.INK, 3, 'M0 -65 L0 -70');
    },
  ],
  face: [
    [36, 14, 14, 46],
    ({ line, oval }) => {
      for (const x of [-8, 17]) oval(c.PEACH, x, -40, 4.5, 3);
      line(c.INK, 2, 'M2 -40 Q5.5 -36 9 -40');
    },
  ],
  eyes: [
    [26, 14, 13, 7],
    ({ oval }) => {
      for (const x of [-8, 8]) oval(c.INK, x, 0, 3.4, 5.2);
      for (const x of [-7, 9]) oval(WHITE, x, -2, 1.3);
    },
  ],
  flame: [[32, 50, 16, 48], (pen) => flame(pen, 0, -14, 1)],
  collar: [[50, 16, 25, 35], ({ line }) => line(c.RED, 9, 'M-19 -29 Q0 -23 19 -29')],
  scarf: [
    [40, 14, 56, 35],
    ({ fill }) => {
      fill(c.RED, 'M-17 -32 L-55 -34 L-50 -28 L-55 -22 L-17 -25 Z');
      fill(c.WAX, 'M-41 -33.3 L-45 -33.5 L-45 -22.8 L-41 -23.1 Z');
    },
  ],
  leg: [
    [20, 26, 7, 25],
    ({ line, box }) => {
      line(c.WAX_SHADE, 7, 'M0 -20 L0 -6');
      box(c.RED, -5, -8, 16, 8, [4, 7, 2, 2]);
    },
  ],
  arm: [[10, 22, 5, 5], ({ line }) => line(c.WAX_SHADE, 7, 'M0 0 L0 12')],
  ember: [
    [40, 40, 20, 20],
    ({ fill }) => {
      fill(c.FLAME, star(20, 5));
      fill(c.GOLD, star(16, 3.5));
      fill(c.WAX, star(8, 2));
    },
  ],
  spark: [[20, 20, 10, 10], ({ fill }) => fill(WHITE, star(10, 1.5))],
  puff: [[24, 24, 12, 12], ({ oval }) => oval(WHITE, 0, 0, 11)],
  glow: [
    [96, 96, 48, 48],
    ({ oval }) => {
      const stops = [1, 0.62, 0.33, 0.14, 0.04, 0].map((alpha, i) => ({
        offset: i / 5,
        color: WHITE,
        alpha,
      }));
      oval(Gradient.radial(0, 0, 48, stops), 0, 0, 48);
    },
  ],
  drop: [
    [26, 38, 13, 24],
    ({ fill, line }) => {
      fill(c.FOAM, tear(0, 0, 12, 23));
      fill(c.WATER, tear(1, 1.5, 9, 17));
      line(WHITE, 2.5, 'M-4 -2 Q-5 3 -1 6');
    },
  ],
  crate: [
    [64, 64, 32, 32],
    ({ box, line, oval }) => {
      box(c.WOOD, -32, -32, 64, 64, 6);
      box(c.BARK, -22, -22, 44, 44, 2);
      line(c.WOOD, 9, 'M-22 22 L22 -22 M-22 -22 L22 22');
      line(c.PEACH, 3, 'M-26 -30 L26 -30');
      for (const x of [-26, 26]) for (const y of [-25, 26]) oval(c.BARK, x, y, 2);
    },
  ],
  raft: [
    [192, 44, 96, 12],
    ({ box, fill, oval }) => {
      for (const x of [-56, 56]) fill(c.BARK, `M${x - 22} 10 L${x + 22} 10 L${x + 10} 24 L${x - 10} 24 Z`);
      for (const x of [-56, 56]) oval(c.GOLD, x, 24, 7);
      box(c.WOOD, -96, -12, 192, 24, 9);
      box(c.PEACH, -90, -12, 180, 4, 2);
      for (const x of [-62, -52, 48, 58]) box(c.BARK, x, -12, 4, 24);
    },
  ],
  mushroom: [
    [96, 56, 48, 56],
    ({ box, fill, oval }) => {
      box(c.WAX_SHADE, -13, -24, 26, 24, [0, 0, 6, 6]);
      fill(c.RED, 'M-46 -22 C-44 -64 44 -64 46 -22 Q46 -15 36 -15 L-36 -15 Q-46 -15 -46 -22 Z');
      for (const [x, y, r] of [
        [-24, -31, 7],
        [2, -42, 8],
        [26, -29, 6],
        [-2, -23, 3.5],
      ])
        oval(c.WAX, x, y, r, r * 0.75);
    },
  ],
  lantern: [[72, 146, 40, 146], (pen) => lantern(pen, c.VIOLET)],
  'lantern-lit': [
    [72, 146, 40, 146],
    (pen) => {
      lantern(pen, c.GOLD);
      flame(pen, 6, -85, 0.6);
    },
  ],
  beacon: [
    [200, 260, 100, 260],
    ({ box, fill, oval }) => {
      fill(c.WAX_SHADE, 'M-72 0 L-46 -206 L46 -206 L72 0 Z');
      for (const y of [-60, -150]) {
        const [top, bottom] = [y - 34, y].map((at) => 72 + (at * 26) / 206);
        fill(c.RED, `M${-bottom} ${y} L${-top} ${y - 34} L${top} ${y - 34} L${bottom} ${y} Z`);
      }
      fill(c.VIOLET, 'M-72 0 L-46 -206 L-22 -206 L-36 0 Z', 0.35);
      box(c.INK, -16, -54, 40, 54, [20, 20, 0, 0]);
      oval(c.INK, 4, -122, 11, 14);
      box(c.INK, -62, -216, 124, 14, 6);
      fill(c.INK, 'M-78 -254 L78 -254 Q70 -214 0 -212 Q-70 -214 -78 -254 Z');
      box(c.STONE, -84, -259, 168, 10, 5);
    },
  ],
  fire: [[128, 196, 64, 180], (pen) => flame(pen, 0, -44, 4.2)],
  tree: [
    [230, 400, 115, 400],
    ({ fill }) => {
      fill(c.SOIL, 'M-16 0 L-9 -130 L9 -130 L16 0 Z');
      for (const [half, y] of [
        [112, -104],
        [92, -176],
        [70, -244],
        [46, -306],
      ]) {
        const tip = y - 80 - half / 4;
        const side = (sign) =>
          `M0 ${tip} Q${sign * half * 0.4} ${y - 36} ${sign * half} ${y} Q${sign * half * 0.5} ${y + 22} 0 ${y + 14} Z`;
        fill(c.PINE, side(-1) + side(1));
        fill(c.MOSS, side(1), 0.55);
      }
    },
  ],
  bush: [
    [130, 56, 65, 54],
    ({ oval }) => {
      for (const [x, y, r] of [
        [-38, 0, 26],
        [36, 0, 28],
        [-2, -12, 38],
      ])
        oval(c.PINE, x, y, r);
      for (const [x, y] of [
        [-34, -12],
        [-8, -34],
        [14, -18],
        [42, -14],
      ])
        oval(c.MOSS, x, y, 6, 4);
    },
  ],
  logo: [
    [420, 210, 210, 150],
    (pen) => {
      const word =
        'M-186 -84 L-158 28 L-124 -44 L-90 28 L-62 -84 M-16 -36 L-16 28 ' +
        'M86 -28 C60 -52 26 -34 26 -4 C26 26 60 44 86 20 M130 -86 L130 28 M182 -38 L134 0 M152 -10 L186 28';
      pen.line(
        c.INK,
        30,
        word.replace(/(-?\d+) (-?\d+)/g, (_, x, y) => `${x} ${Number(y) + 9}`),
      );
      pen.line(c.WAX, 30, word);
      pen.line(c.INK, 5, 'M-16 -50 L-16 -62');
    },
  ],
  pause: [[32, 32, 16, 16], ({ line }) => line(c.WAX, 7, 'M-7 -10 L-7 10 M7 -10 L7 10')],
};

export async function sprites() {
  const boxes = [];
  for (const [name, [frame, draw]] of Object.entries(SPRITES))
    boxes.push({ name, w: frame[0], h: frame[1], ...(await paint(frame, draw)) });
  const { w, h } = potpack(boxes);
  const lines = boxes.map(
    ({ name, x, y, width, height, pivotX, pivotY }) =>
      `  <SubTexture name="${name}" x="${x}" y="${y}" width="${width}" height="${height}" pivotX="${pivotX}" pivotY="${pivotY}"/>\n`,
  );
  return {
    'sprites.png': toSheet(w, h, boxes),
    'sprites.xml': `<TextureAtlas imagePath="sprites.png">\n${lines.join('')}</TextureAtlas>\n`,
  };
}
