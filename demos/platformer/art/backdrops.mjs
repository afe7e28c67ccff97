import { Gradient } from 'multiplane';
import * as c from '../palette.ts';
import { paint, randomFrom, toPng } from './pen.mjs';

const WIDTH = 1024;

/** A height for each x, which repeats across the picture. Each wave is [turns, size, phase]. */
const ridge = (base, waves) => (x) =>
  waves.reduce(
    (y, [turns, size, phase]) => y + size * Math.sin((x / WIDTH) * turns * 2 * Math.PI + phase),
    base,
  );

function forest({ fill }, { color, mist, height, ground, count, tall, seed }) {
  const random = randomFrom(seed);
  const shade = Gradient.linear(0, ground(0) - 40, 0, height, [color, mist]);
  for (let i = 0; i < count; i++) {
    const [at, size] = [((i + random()) / count) * WIDTH, random(tall * 0.45, tall)];
    for (const x of [at - WIDTH, at, at + WIDTH]) {
      for (const tier of [0, 1, 2, 3]) {
        const [y, half] = [ground(x) + 8 - size * tier * 0.2, size * (0.25 - tier * 0.045)];
        fill(
          shade,
          `M${x - half} ${y} Q${x - half * 0.3} ${y - size * 0.15} ${x} ${y - size * 0.42} Q${x + half * 0.3} ${y - size * 0.15} ${x + half} ${y} Z`,
        );
      }
    }
  }
  const edge = Array.from({ length: WIDTH / 16 + 3 }, (_, i) => `L${i * 16 - 16} ${ground(i * 16 - 16)}`);
  fill(shade, `M-16 ${height} ${edge.join('')} L${WIDTH + 16} ${height} Z`);
}

const BACKDROPS = {
  stars: [
    [512, 1024],
    ({ oval }) => {
      const random = randomFrom(21);
      for (let i = 0; i < 110; i++) {
        const r = random(1, 2.6);
        oval(c.WAX, random(4, 508), random(4, 1020), r, r, random(0.4, 1));
      }
    },
  ],
  sky: [
    [WIDTH, 560],
    ({ box, oval }) => {
      box(Gradient.linear(0, 0, 0, 500, [c.SOIL, c.VIOLET, c.MAUVE, c.ROSE, c.PEACH]), 0, 0, WIDTH, 560);
      const random = randomFrom(7);
      for (let i = 0; i < 70; i++) {
        const [x, y, r] = [random(4, WIDTH - 4), random(4, 260), random(0.8, 2)];
        oval(c.WAX, x, y, r, r, 1 - y / 280);
      }
      for (const [x, y, long] of [
        [90, 250, 230],
        [180, 272, 210],
        [600, 205, 170],
        [680, 226, 260],
        [440, 318, 190],
      ])
        box(c.PEACH, x, y, long, 14, 7, 0.16);
    },
  ],
  moon: [
    [200, 200, 100, 100],
    ({ oval }) => {
      for (const r of [98, 74]) oval(c.PEACH, 0, 0, r, r, 0.08);
      oval(c.WAX, 0, 0, 52);
      for (const [x, y, r] of [
        [-18, -14, 11],
        [16, 20, 8],
        [20, -22, 5],
        [-14, 24, 4],
      ])
        oval(c.WAX_SHADE, x, y, r);
    },
  ],
  peaks: [
    [WIDTH, 340],
    ({ fill }) => {
      const shade = Gradient.linear(0, 0, 0, 260, [c.MAUVE, c.ROSE]);
      for (const [at, top] of [
        [330, 90],
        [850, 70],
        [120, 24],
        [600, 4],
      ]) {
        for (const x of [at - WIDTH, at, at + WIDTH]) {
          const right = `L${x + 70} ${top + 78} L${x + 104} ${top + 88} L${x + 380} ${top + 340}`;
          fill(shade, `M${x} ${top} ${right} L${x - 380} ${top + 340} L${x - 90} ${top + 70} Z`);
          const light = Gradient.linear(0, top, 0, top + 170, [
            c.PEACH,
            { offset: 1, color: c.PEACH, alpha: 0 },
          ]);
          fill(
            light,
            `M${x} ${top} ${right} L${x + 70} ${top + 200} L${x - 6} ${top + 96} L${x + 14} ${top + 60} Z`,
            0.45,
          );
        }
      }
    },
  ],
  woods: [
    [WIDTH, 380],
    (pen) => {
      const ground = ridge(130, [
        [1, 26, 1],
        [3, 12, 0],
      ]);
      forest(pen, { color: c.MAUVE, mist: c.ROSE, height: 380, ground, count: 44, tall: 88, seed: 3 });
    },
  ],
  pines: [
    [WIDTH, 440],
    (pen) => {
      const ground = ridge(235, [
        [1, 18, 4],
        [2, 14, 2],
      ]);
      forest(pen, { color: c.VIOLET, mist: c.MAUVE, height: 440, ground, count: 15, tall: 200, seed: 11 });
    },
  ],
};

export async function backdrops() {
  const files = {};
  for (const [name, [frame, draw]] of Object.entries(BACKDROPS))
    files[`${name}.png`] = toPng(await paint(frame, draw));
  return files;
}
