import type { Tile } from 'multiplane';
import { box, disc, fillPath, paintTile, softLight, withStops, type Brush } from '../common/filter-art';

export const WIDTH = 1280;
/** Where the quay meets the water. */
export const WATERLINE = 480;

const STREET = 452;
const DENSITY = 1.5;
const WALLS = ['#e8875a', '#f3c877', '#d9655b', '#f4dfb8', '#7fb5a5', '#e9a15f', '#c98a9b', '#9db4cf'];
const ROOFS = ['#7a3b36', '#54405a', '#8f4a35'];

/** Where the street lamps burn. */
export const LAMPS = [130, 385, 640, 895, 1150].map((x) => ({ x, y: STREET - 74 }));

export interface Art {
  readonly sky: Tile;
  /** Painted as if by day. */
  readonly town: Tile;
  /** What gives off light of its own. */
  readonly windows: Tile;
  readonly light: Tile;
  readonly halo: Tile;
  readonly spark: Tile;
}

/** The same number in 0..1 for the same arguments. */
export function chance(a: number, b = 0): number {
  return Math.abs(Math.sin(a * 127.1 + b * 311.7 + 1) * 43758.5453) % 1;
}

function paintSky(brush: Brush): void {
  const dusk = ['#060920', '#0d1440', '#1f2562', '#4a3a7c', '#a05a82'];
  fillPath(brush, withStops(brush.createLinearGradient(0, 0, 0, 400), dusk), box(0, 0, WIDTH, WATERLINE));
  for (let i = 0; i < 320; i++) {
    const star = disc(chance(i, 1) * WIDTH, chance(i, 2) ** 1.5 * 300, 0.4 + chance(i, 3) ** 4 * 1.1);
    fillPath(brush, `rgb(225 230 255 / ${0.25 + chance(i, 4) * 0.7})`, star);
  }
  brush.translate(780, 180);
  const haze = ['#cfd8ff70', '#aab8ff24', '#aab8ff0c', '#aab8ff00'];
  fillPath(brush, withStops(brush.createRadialGradient(0, 0, 20, 0, 0, 190), haze), disc(0, 0, 190));
  fillPath(brush, '#fdf6e0', disc(0, 0, 32));
  fillPath(brush, '#e6dfcc', disc(-11, -9, 7) + disc(11, 9, 5) + disc(-6, 15, 3) + disc(13, -13, 2.5));
  brush.translate(-780, -180);
  fillPath(brush, '#2d2a63', 'M0 270Q130 190 290 262T600 300T900 282T1280 226V480H0z');
  fillPath(brush, '#1d1e4d', 'M0 320Q200 262 400 322T800 326T1280 296V480H0z');
}

/** Paints one house on `town`, and its lit windows on `glow`. Returns its width. */
function paintHouse(town: Brush, glow: Brush, n: number, x: number): number {
  const isTower = n === 6;
  const columns = isTower ? 2 : 2 + Math.floor(chance(n, 5) * 2.4);
  const floors = isTower ? 7 : 3 + Math.floor(chance(n, 6) * 2.6);
  const width = columns * 24 + 14;
  const [top, middle] = [STREET - floors * 32 - 10, x + width / 2];
  const wall = WALLS[n % WALLS.length];
  const peak = isTower ? 84 : width * 0.5;
  if (n % 3 === 1) {
    for (let step = 1; step < 5; step++)
      fillPath(town, wall, box(x + (step * width) / 10, top - step * 10, width * (1 - step / 5), 11));
  } else {
    if (!isTower) fillPath(town, '#8a5548', box(x + width - 22, top - peak + 4, 9, peak));
    fillPath(
      town,
      ROOFS[n % ROOFS.length],
      `M${x - 5} ${top}L${middle} ${top - peak}L${x + width + 5} ${top}z`,
    );
  }
  fillPath(town, wall, box(x, top, width, STREET - top));
  fillPath(town, '#3a20302e', box(x + width - 5, top, 5, STREET - top) + box(x, top, width, 4));
  fillPath(town, '#fff3dc', disc(middle, top - 15, 6));
  fillPath(town, '#34405e', disc(middle, top - 15, 4));
  for (let i = 0; i < 70; i++) {
    const brick = box(
      x + chance(i, n) * (width - 8),
      top + Math.floor(chance(n, i + 9) * floors * 8) * 4,
      7,
      2.5,
    );
    fillPath(town, '#5a2a2018', brick);
  }
  for (let i = 0; i < floors * columns; i++) {
    const [left, y] = [x + 12 + (i % columns) * 24, top + 13 + Math.floor(i / columns) * 32];
    const isDoor = i === floors * columns - 1 - (n % columns);
    const panes = [0, 7].map((dx) => box(left + dx, y, 6, 7) + box(left + dx, y + 8, 6, 10)).join('');
    fillPath(town, '#fff3dc', box(left - 2, y - 2, 17, isDoor ? 31 : 22));
    fillPath(town, isDoor ? '#2f6b62' : '#34405e', isDoor ? box(left, y, 13, 29) : panes);
    if (isDoor) continue;
    if (chance(i, n + 40) < 0.3) fillPath(glow, chance(i, n) < 0.6 ? '#ffcf7d' : '#ff9f52', panes);
    else if (chance(i, n + 41) < 0.3) {
      fillPath(town, '#4f8a45', box(left - 2, y + 18, 17, 5));
      fillPath(town, '#ff5d73', [1, 6.5, 12].map((dx) => disc(left + dx, y + 18, 2)).join(''));
    }
  }
  return width;
}

function paintQuay(town: Brush, glow: Brush): void {
  fillPath(town, '#6d5a54', box(0, STREET, WIDTH, WATERLINE - STREET));
  for (let i = 0; i < 3 * 60; i++) {
    const row = Math.floor(i / 60);
    const stone = box((i % 60) * 22 - (row % 2) * 11, STREET + 5 + row * 8, 20.5, 6.5);
    fillPath(town, `hsl(28 24% ${48 + chance(i) * 16}%)`, stone);
  }
  fillPath(town, '#e6d2b0', box(0, STREET, WIDTH, 4));
  LAMPS.forEach(({ x, y }, n) => {
    const post = box(x - 1.5, y + 8, 3, STREET - y - 8) + box(x - 4, STREET - 12, 8, 12);
    fillPath(town, '#221c2a', `${post}M${x - 10} ${y - 8}l10 -9l10 9z`);
    fillPath(glow, '#fff4cf', `M${x - 7} ${y - 8}h14l-3 16h-8z`);
    // A string of bulbs hangs from each lamp to the next.
    for (let i = 1; i < 15 && n < LAMPS.length - 1; i++) {
      const bulb = disc(x + i * 17, y + 10 + (i * (15 - i)) / 2.4, 1.9);
      fillPath(glow, ['#ffe9a8', '#ff9a8a', '#a5f0e0'][i % 3], bulb);
    }
  });
}

function paintTown(town: Brush, glow: Brush): void {
  for (let n = 0, x = -16; x < WIDTH; n++) x += paintHouse(town, glow, n, x) + 1;
  paintQuay(town, glow);
}

export function paintArt(): Art {
  const layer = (paint: (brush: Brush) => void): Tile => paintTile(WIDTH, WATERLINE, paint, DENSITY);
  let windows!: Tile;
  const town = layer((brush) => (windows = layer((glow) => paintTown(brush, glow))));
  return {
    sky: layer(paintSky),
    town,
    windows,
    light: softLight(150),
    halo: softLight(60, '255 160 70'),
    spark: softLight(7, '235 255 130'),
  };
}
