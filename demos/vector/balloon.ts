import { Gradient, type Graphics } from 'multiplane';

/** Outlines the part of the envelope between two seams, which run from -1 at the left to 1 at the right. */
function gore(g: Graphics, left: number, right: number): void {
  g.moveTo(0, -100).cubicCurveTo(58 * right, -100, 100 * right, -60, 100 * right, -6);
  g.cubicCurveTo(100 * right, 50, 44 * right, 84, 22 * right, 124).lineTo(22 * left, 124);
  g.cubicCurveTo(44 * left, 84, 100 * left, 50, 100 * left, -6);
  g.cubicCurveTo(100 * left, -60, 58 * left, -100, 0, -100);
}

/** Draws a balloon with a radius of 100 about the origin. */
export function balloon(g: Graphics, cloth: number, stripes: number): void {
  g.lineStyle(1.2, 0x1b1747);
  for (const side of [-1, -0.35, 0.35, 1]) g.moveTo(20 * side, 124).lineTo(13 * side, 154);
  g.lineStyle().beginFill(0xffe9a8).moveTo(0, 128).cubicCurveTo(12, 148, -12, 148, 0, 128);

  gore(g.beginFill(cloth), -1, 1);
  g.beginFill(stripes);
  for (const [left, right] of [
    [-0.9, -0.62],
    [-0.22, 0.22],
    [0.62, 0.9],
  ])
    gore(g, left, right);
  const shade = [
    { offset: 0, color: 0xffffff, alpha: 0.35 },
    { offset: 0.45, color: 0xffd27a, alpha: 0 },
    { offset: 1, color: 0x241a55, alpha: 0.7 },
  ];
  gore(g.beginFill(Gradient.radial(-20, 10, 140, shade, { focus: { x: -55, y: -10 } })), -1, 1);

  g.beginFill(0x1b1747).drawRoundedRect(-24, 121, 48, 8, 4);
  g.beginFill(Gradient.linear(0, 0, 3, 3, [0xc98548, 0x8a4f35], { spread: 'reflect' }));
  g.drawRoundedRect(-15, 154, 30, 22, [0, 0, 7, 7]);
  g.beginFill(0x1b1747).drawRoundedRect(-17, 152, 34, 5, 2.5);
}
