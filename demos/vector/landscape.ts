import { Gradient, Matrix, type Graphics } from 'multiplane';
import type { Ink } from './ink';

export const WIDTH = 960;
export const HEIGHT = 640;
const SHORE = 470;
const SUN_X = 330;

/** Numbers in 0..1 that look random and are the same on every visit. */
const scatter = (i: number): number => (((Math.sin(i * 127.1) * 43758.5453) % 1) + 1) % 1;

const glow = (color: number, alpha: number): { offset: number; color: number; alpha: number }[] => [
  { offset: 0, color, alpha },
  { offset: 1, color, alpha: 0 },
];

export function sky(g: Graphics): void {
  g.beginFill(0xfff3dd).drawRoundedRect(-14, -14, WIDTH + 28, HEIGHT + 28, 12);
  g.beginFill(Gradient.linear(0, 0, 0, SHORE, [0x171a4a, 0x3d2f78, 0x9a4a8e, 0xf2788a, 0xffc98a]));
  g.drawRect(0, 0, WIDTH, HEIGHT);
  g.beginFill(Gradient.radial(SUN_X, 370, 270, glow(0xffdf9e, 0.7))).drawCircle(SUN_X, 370, 270);
  for (let i = 1; i <= 46; i++) {
    const [x, y, size] = [
      20 + scatter(i) * 920,
      16 + scatter(i + 99) ** 2 * 190,
      1.5 + scatter(i + 7) ** 4 * 6,
    ];
    g.beginFill(0xfff3dd, 1 - y / 260).moveTo(x, y - size);
    g.curveTo(x, y, x + size, y).curveTo(x, y, x, y + size);
    g.curveTo(x, y, x - size, y).curveTo(x, y, x, y - size);
  }
}

export function sun(g: Graphics): void {
  g.beginFill(Gradient.linear(0, 270, 0, 430, [0xfff8dc, 0xffc768])).drawCircle(SUN_X, 352, 84);
  g.beginHole();
  for (let i = 0; i < 4; i++) g.drawRect(SUN_X - 90, 346 + i * 17, 180, 2 + i * 1.6);
}

export function moon(g: Graphics): void {
  g.beginFill(0xfff3dd).drawCircle(112, 96, 34).beginHole().drawCircle(127, 86, 30);
}

export function clouds(g: Graphics): void {
  for (const [x, y, width] of [
    [50, 268, 200],
    [400, 300, 170],
    [750, 250, 170],
  ]) {
    g.beginFill(Gradient.linear(x, 0, x + width, 0, [0xffe0d0, 0xff9db0]), 0.5).beginPath();
    g.drawRoundedRect(x, y, width, 18, 9).drawRoundedRect(x + width * 0.2, y - 14, width * 0.45, 24, 12);
    g.drawRoundedRect(x + width * 0.45, y + 13, width * 0.65, 15, 8);
  }
}

export function mountains(g: Graphics): void {
  const ranges = [
    {
      top: 0xa8569a,
      foot: 0xf59a94,
      peaks: [0, 372, 90, 318, 240, 425, 330, 410, 420, 432, 560, 352, 650, 400, 810, 290, 960, 385],
    },
    {
      top: 0x4c2f7c,
      foot: 0xa5568f,
      peaks: [0, 420, 60, 392, 150, 380, 290, 462, 470, 458, 600, 412, 700, 436, 880, 366, 960, 410],
    },
  ];
  for (const { top, foot, peaks } of ranges) {
    g.beginFill(Gradient.linear(0, 320, 0, SHORE, [top, foot]));
    g.drawPolygon([...peaks, WIDTH, SHORE + 1, 0, SHORE + 1]);
    g.beginFill(Gradient.linear(0, 290, 0, SHORE, glow(0x241a55, 0.5)));
    for (let i = 2; i < peaks.length - 2; i += 2) {
      const [x, y, nextX, nextY] = peaks.slice(i, i + 4);
      if (y < nextY) g.drawPolygon([x, y, nextX, nextY, x + 30, SHORE, x - 8, y + 48, x + 12, y + 30]);
    }
  }
}

export function lake(g: Graphics): void {
  g.beginFill(Gradient.linear(0, SHORE, 0, HEIGHT, [0xf7a08e, 0x8a4690, 0x26235f]));
  g.drawRect(0, SHORE, WIDTH, HEIGHT - SHORE);
  const matrix = new Matrix(1, 0, 0, 0.8, SUN_X, SHORE);
  g.beginFill(Gradient.radial(0, 0, 200, glow(0xffdf9e, 0.65), { matrix })).drawRect(
    SUN_X - 200,
    SHORE,
    400,
    165,
  );
}

export function ripples(g: Graphics, { width, cap }: Ink): void {
  g.lineStyle(width * 0.6, Gradient.linear(0, SHORE, 0, HEIGHT, glow(0xfff3dd, 0.95)), 1, { cap });
  for (let i = 0; i < 8; i++) {
    const [x, y, half] = [SUN_X + (scatter(i + 3) - 0.5) * 50, SHORE + 13 + i * 17, 78 - i * 7];
    g.moveTo(x - half, y).lineTo(x + half, y);
  }
}

export function boat(g: Graphics): void {
  g.beginFill(0x1b1747)
    .moveTo(520, 540)
    .curveTo(526, 554, 540, 554)
    .lineTo(572, 554)
    .curveTo(586, 552, 594, 538);
  g.beginFill(Gradient.linear(520, 0, 590, 0, [0xfff3dd, 0xffa9a0]));
  g.moveTo(553, 468).curveTo(548, 508, 524, 534).lineTo(553, 534);
  g.moveTo(557, 480).curveTo(582, 505, 586, 533).curveTo(570, 529, 557, 534);
}

export function forest(g: Graphics): void {
  g.beginFill(0x141238).moveTo(0, 560).cubicCurveTo(110, 540, 170, 620, 300, HEIGHT).lineTo(0, HEIGHT);
  g.moveTo(WIDTH, 540).cubicCurveTo(820, 540, 780, 620, 620, HEIGHT).lineTo(WIDTH, HEIGHT);
  const pines = [
    [36, 572, 150],
    [88, 580, 108],
    [134, 596, 70],
    [922, 556, 176],
    [866, 566, 126],
    [816, 584, 92],
    [776, 604, 58],
  ];
  for (const [x, y, height] of pines) {
    for (let tier = 1; tier <= 4; tier++) {
      const [top, base, half] = [
        y - height * (1.17 - tier * 0.17),
        y - height * (0.9 - tier * 0.2),
        height * (0.06 + tier * 0.036),
      ];
      g.moveTo(x, top)
        .curveTo(x + half * 0.3, base - 8, x + half, base)
        .lineTo(x - half, base)
        .curveTo(x - half * 0.3, base - 8, x, top);
    }
    g.drawRect(x - 2.5, y - height * 0.2, 5, height * 0.2);
  }
}

export function birds(g: Graphics, { width, join, cap }: Ink): void {
  for (const [x, y, size] of [
    [250, 190, 1],
    [335, 148, 0.75],
    [352, 222, 0.6],
  ]) {
    g.lineStyle(width * size, 0x1b1747, 0.8, { join, cap });
    g.moveTo(x - 38 * size, y - 6 * size)
      .lineTo(x - 18 * size, y - 18 * size)
      .lineTo(x, y + 4 * size);
    g.lineTo(x + 16 * size, y - 22 * size).lineTo(x + 38 * size, y - 14 * size);
  }
}
