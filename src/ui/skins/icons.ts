/** Round strokes on a grid of 16: each list is the x and y of a line's points. A single point is a dot. */
export type Strokes = readonly (readonly number[])[];

// prettier-ignore
export const ICONS: Readonly<Record<IconName, Strokes>> = {
  check: [[3.5, 8.5, 6.5, 11.5, 12.5, 4.75]],
  minus: [[4, 8, 12, 8]],
  plus: [[3.5, 8, 12.5, 8], [8, 3.5, 8, 12.5]],
  close: [[4, 4, 12, 12], [12, 4, 4, 12]],
  chevronUp: [[4, 10, 8, 6, 12, 10]],
  chevronDown: [[4, 6, 8, 10, 12, 6]],
  chevronForward: [[6, 4, 10, 8, 6, 12]],
  chevronBack: [[10, 4, 6, 8, 10, 12]],
  arrowUp: [[8, 13, 8, 3], [4, 7, 8, 3, 12, 7]],
  arrowDown: [[8, 3, 8, 13], [4, 9, 8, 13, 12, 9]],
  menu: [[3, 4, 13, 4], [3, 8, 13, 8], [3, 12, 13, 12]],
  grip: [[6, 4], [10, 4], [6, 8], [10, 8], [6, 12], [10, 12]],
  more: [[3, 8], [8, 8], [13, 8]],
  search: [[11.5, 7, 11.16, 8.72, 10.18, 10.18, 8.72, 11.16, 7, 11.5, 5.28, 11.16, 3.82, 10.18, 2.84, 8.72, 2.5, 7,
    2.84, 5.28, 3.82, 3.82, 5.28, 2.84, 7, 2.5, 8.72, 2.84, 10.18, 3.82, 11.16, 5.28, 11.5, 7], [10.4, 10.4, 13.5, 13.5]],
  warning: [[8, 2, 14.5, 13.5, 1.5, 13.5, 8, 2], [8, 6.75, 8, 8.75], [8, 11.2, 8, 11.21]],
};

/** The built-in icons. `chevronForward` and `chevronBack` follow the direction of the layout. */
// prettier-ignore
export type IconName =
  | 'check' | 'minus' | 'plus' | 'close' | 'chevronUp' | 'chevronDown' | 'chevronForward' | 'chevronBack'
  | 'arrowUp' | 'arrowDown' | 'menu' | 'grip' | 'more' | 'search' | 'warning';

/** The same as pixel art: eight rows of eight bits. */
export const PIXEL_ICONS: Readonly<Record<IconName, string>> = {
  check: '00 00 06 0c 58 70 20 00',
  minus: '00 00 00 7e 7e 00 00 00',
  plus: '00 18 18 7e 7e 18 18 00',
  close: '00 42 24 18 18 24 42 00',
  chevronUp: '00 00 18 3c 66 42 00 00',
  chevronDown: '00 00 42 66 3c 18 00 00',
  chevronForward: '00 30 18 0c 0c 18 30 00',
  chevronBack: '00 0c 18 30 30 18 0c 00',
  arrowUp: '00 18 3c 7e 18 18 18 00',
  arrowDown: '00 18 18 18 7e 3c 18 00',
  menu: '00 7e 00 7e 00 7e 00 00',
  grip: '00 24 00 24 00 24 00 00',
  more: '00 00 00 db db 00 00 00',
  search: '00 38 44 44 44 3c 06 03',
  warning: '18 18 18 18 18 00 18 18',
};

export const ICON_GRID = 16;

/** Returns how far a point of the grid is from the middle of an icon's nearest stroke. Dots are heavier than lines. */
export function distanceToIcon(strokes: Strokes, x: number, y: number): number {
  let least = Infinity;
  for (const points of strokes) {
    for (let i = 0; i < Math.max(points.length - 2, 1); i += 2) {
      const [px, py] = [x - points[i], y - points[i + 1]];
      const [dx, dy] =
        points.length === 2 ? [0, 0] : [points[i + 2] - points[i], points[i + 3] - points[i + 1]];
      const along = Math.min(Math.max((px * dx + py * dy) / (dx * dx + dy * dy || 1), 0), 1);
      const [ex, ey] = [px - dx * along, py - dy * along];
      least = Math.min(least, Math.sqrt(ex * ex + ey * ey) - (points.length === 2 ? 0.4 : 0));
    }
  }
  return least;
}
