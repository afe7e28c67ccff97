import type { Tile } from 'multiplane';
import { box, disc, fillPath, paintTile, withStops, type Brush } from '../common/filter-art';

export const SIDE = 400;

const STRIPES = [
  '#ff5d73',
  '#fff1d6',
  '#ffb347',
  '#fff1d6',
  '#35c4b5',
  '#fff1d6',
  '#ffb347',
  '#fff1d6',
  '#ff5d73',
];

/** The envelope from its left edge to a seam, which runs from -1 at that edge to 1 at the other. */
function envelopeTo(seam: number): string {
  const x = (offset: number): number => 200 + offset * seam;
  return (
    `M200 24C${x(72)} 24 ${x(116)} 72 ${x(116)} 132C${x(116)} 200 ${x(52)} 240 ${x(28)} 286` +
    'H172C148 240 84 200 84 132C84 72 128 24 200 24z'
  );
}

function paintCloud(brush: Brush, x: number, y: number): void {
  const puffs = disc(x, y, 16) + disc(x + 26, y - 12, 24) + disc(x + 54, y - 5, 19) + disc(x + 74, y + 3, 13);
  fillPath(brush, '#dfe8ff90', puffs + box(x, y, 74, 16));
}

function paintBalloon(brush: Brush): void {
  paintCloud(brush, 290, 236);
  STRIPES.forEach((color, i) => fillPath(brush, color, envelopeTo(Math.cos((i / STRIPES.length) * Math.PI))));
  const shading = withStops(brush.createRadialGradient(165, 95, 10, 185, 125, 175), [
    '#ffffff50',
    '#ffffff00',
    '#3a146090',
  ]);
  fillPath(brush, shading, envelopeTo(1));
  paintCloud(brush, 44, 200);

  brush.strokeStyle = '#e9cfa4';
  brush.lineWidth = 2;
  brush.stroke(new Path2D('M175 292L181 340M225 292L219 340M188 292L192 340M212 292L208 340'));
  fillPath(brush, '#7c3a6b', 'M169 283h62l-5 13h-52z');
  fillPath(brush, '#ffb347', 'M200 298q16 22 0 32q-16 -10 0 -32z');
  fillPath(brush, '#fffbe6', 'M200 309q8 13 0 19q-8 -6 0 -19z');
  fillPath(brush, '#b9743f', 'M177 342h46l-4 28q-1 6 -7 6h-24q-6 0 -7 -6z');
  fillPath(brush, '#8a4f2b', [351, 358, 365].map((y) => box(181, y, 38, 2)).join(''));
  fillPath(brush, '#e0a262', box(174, 337, 52, 7));

  for (const [x, y, r] of [
    [52, 70, 15],
    [346, 60, 11],
    [362, 140, 7],
    [104, 300, 10],
    [300, 326, 13],
  ]) {
    const points = [
      [r, 0],
      [0, r],
      [-r, 0],
      [0, -r],
    ].map(([dx, dy]) => `Q${x} ${y} ${x + dx} ${y + dy}`);
    fillPath(brush, '#fff6c9', `M${x} ${y - r}${points.join('')}z`);
  }
}

/** It has curves, thin lines, bright spots and translucent parts, which each filter treats in its own way. */
export function balloon(): Tile {
  return paintTile(SIDE, SIDE, paintBalloon, 3).setCenterRatio();
}
