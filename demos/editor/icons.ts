import { StrokeIcon } from 'multiplane/ui';

const icon = (...strokes: number[][]): StrokeIcon => new StrokeIcon(strokes);
const box = (x0: number, y0: number, x1: number, y1: number): number[] => [
  x0,
  y0,
  x1,
  y0,
  x1,
  y1,
  x0,
  y1,
  x0,
  y0,
];

/** Angles are in turns, clockwise from the top. With `inner`, every other point is that far in. */
function arc(x: number, y: number, radius: number, from = 0, to = 1, steps = 24, inner = 1): number[] {
  return Array.from({ length: steps + 1 }, (_, i) => {
    const angle = (from + ((to - from) * i) / steps) * 2 * Math.PI;
    const reach = i % 2 === 1 ? radius * inner : radius;
    return [x + Math.sin(angle) * reach, y - Math.cos(angle) * reach];
  }).flat();
}

const mirrored = (line: number[]): number[] => line.map((value, i) => (i % 2 === 0 ? 16 - value : value));
const transposed = (line: number[]): number[] => line.map((_, i) => line[i ^ 1]);

// prettier-ignore
const LINES = {
  undo: [[6, 3, 3, 6, 6, 9], [3, 6, ...arc(9.5, 9.5, 3.5, 0, 0.5), 7, 13]],
  alignStart: [[2.5, 2, 2.5, 14], [5.5, 5.5, 13.5, 5.5], [5.5, 10.5, 10, 10.5]],
  alignMiddle: [[8, 2, 8, 14], [3, 5.5, 13, 5.5], [5, 10.5, 11, 10.5]],
  textStart: [[2.5, 4, 13.5, 4], [2.5, 8, 9, 8], [2.5, 12, 11.5, 12]],
};

// prettier-ignore
export const ICONS = {
  logo: icon([8, 2, 14, 5.3, 8, 8.6, 2, 5.3, 8, 2], [2, 8.2, 8, 11.5, 14, 8.2], [2, 11, 8, 14.3, 14, 11]),
  select: icon([3.5, 2.5, 13, 7.5, 8.7, 8.9, 6.5, 13.3, 3.5, 2.5]),
  pan: icon([8, 2, 8, 14], [2, 8, 14, 8], [6.2, 3.6, 8, 1.8, 9.8, 3.6], [6.2, 12.4, 8, 14.2, 9.8, 12.4],
    [3.6, 6.2, 1.8, 8, 3.6, 9.8], [12.4, 6.2, 14.2, 8, 12.4, 9.8]),
  rectangle: icon(box(2.8, 2.8, 13.2, 13.2)),
  ellipse: icon(arc(8, 8, 5.6)),
  polygon: icon([8, 2.6, 14, 13.2, 2, 13.2, 8, 2.6]),
  star: icon(arc(8, 8.6, 6.4, 0, 1, 10, 0.5)),
  text: icon([3.2, 5, 3.2, 3, 12.8, 3, 12.8, 5], [8, 3, 8, 13], [6, 13, 10, 13]),
  bitmap: icon(box(2.2, 2.8, 13.8, 13.2), [2.5, 11.5, 6, 8, 10.5, 13], [10.4, 6.3]),
  panel: icon(box(2.2, 2.2, 13.8, 13.8), box(5.8, 5.8, 10.2, 10.2)),
  group: icon([2, 12.8, 2, 3.2, 6, 3.2, 7.6, 5.2, 14, 5.2, 14, 12.8, 2, 12.8]),
  shown: icon(arc(8, 10.9, 7, -0.182, 0.182), arc(8, 5.1, 7, 0.318, 0.682), [8, 8]),
  hidden: icon(arc(8, 3, 7, 0.34, 0.66), [8, 10, 8, 12.3], [4.2, 9, 3, 10.8], [11.8, 9, 13, 10.8]),
  locked: icon(box(3.8, 7.5, 12.2, 13.2), [5.5, 7.5, ...arc(8, 5.3, 2.5, -0.25, 0.25), 10.5, 7.5]),
  unlocked: icon(box(3.8, 7.5, 12.2, 13.2), [5.5, 7.5, ...arc(8, 4.8, 2.5, -0.25, 0.17)]),
  grid: icon([5.5, 2, 5.5, 14], [10.5, 2, 10.5, 14], [2, 5.5, 14, 5.5], [2, 10.5, 14, 10.5]),
  magnet: icon([13, 2.8, ...arc(8, 8.4, 5, 0.25, 0.75), 3, 2.8, 6.3, 2.8, ...arc(8, 8.4, 1.7, 0.75, 0.25), 9.7, 2.8, 13, 2.8]),
  undo: icon(...LINES.undo),
  redo: icon(...LINES.undo.map(mirrored)),
  alignLeft: icon(...LINES.alignStart),
  alignCenter: icon(...LINES.alignMiddle),
  alignRight: icon(...LINES.alignStart.map(mirrored)),
  alignTop: icon(...LINES.alignStart.map(transposed)),
  alignMiddle: icon(...LINES.alignMiddle.map(transposed)),
  alignBottom: icon(...LINES.alignStart.map(mirrored).map(transposed)),
  textLeft: icon(...LINES.textStart),
  textCenter: icon([2.5, 4, 13.5, 4], [5, 8, 11, 8], [3.5, 12, 12.5, 12]),
  textRight: icon(...LINES.textStart.map(mirrored)),
  bold: icon([4.5, 8, 4.5, 3, ...arc(8.3, 5.5, 2.5, 0, 0.5), 4.5, 8, 4.5, 13, ...arc(9.3, 10.5, 2.5, 0.5, 0), 8, 8]),
  italic: icon([7, 3, 12, 3], [4, 13, 9, 13], [9.5, 3, 6.5, 13]),
};
