import { TileGroup, type Tile } from 'multiplane';
import { blend, hash, noise } from './noise';
import { paint } from './paint';

/** The world's side in tiles, and a tile's in pixels. */
export const SIDE = 1000;
export const CELL = 16;

/** The kinds of ground, from low to high, and the height at which each gives way to the next. */
export const [DEEP, SEA, SHALLOWS, SAND, GRASS, WOODS, ROCK, SNOW] = [0, 1, 2, 3, 4, 5, 6, 7];
const TOPS = [0.33, 0.39, 0.435, 0.47, 0.585, 0.7, 0.77, Infinity];

/** For each kind: its colour, its specks, its lower edge and its upper edge. */
const COLORS = [
  [0x1f4f8f, 0x2a62a6, 0x1f4f8f, 0x23599c],
  [0x2a72b5, 0x4a94cf, 0x2767aa, 0x3183c0],
  [0x43a9cf, 0x83d3e6, 0x3998c8, 0xe9fbfa],
  [0xf0dba0, 0xdec384, 0xcfb581, 0xe2c88a],
  [0x7cbf55, 0x9bd466, 0x4f9245, 0x72b551],
  [0x58a04d, 0x478c47, 0x66ac50, 0x417f45],
  [0x9a978f, 0x807e7e, 0x5f5d68, 0x8d97a6],
  [0xf4f8fc, 0xd5e2f0, 0xc3d4e8, 0xf4f8fc],
];
const FLOWERS = [0xfff6e0, 0xffd34d, 0xff8fa8];
const VARIANTS = 8;
const ATLAS_COLUMNS = 64;

function kindOfCorner(x: number, y: number): number {
  const land =
    noise(x / 90, y / 90, 1) * 0.25 + noise(x / 23, y / 23, 2) * 0.47 + noise(x / 8, y / 8, 3) * 0.28;
  const height = land - Math.max(1 - Math.min(x, y, SIDE - x, SIDE - y) / 30, 0) * 0.6;
  let kind = DEEP;
  while (height > TOPS[kind]) kind++;
  return kind;
}

/** A look is the kinds at a tile's four corners, three bits each, and above those a variant. */
function colorOfLook(look: number, x: number, y: number): number {
  const corner = (i: number): number => (look >> (i * 3)) & 7;
  // The wobble repeats with the tile, so that an edge carries on in the next.
  const wobble = (noise(x / 4, y / 4, 4, 3) - 0.5) * 0.3;
  const level =
    blend(corner(0), corner(1), corner(2), corner(3), (x + 0.5) / CELL, (y + 0.5) / CELL) + wobble;
  const kind = Math.round(level);
  const [plain, speck, lowerEdge, upperEdge] = COLORS[kind];
  if (Math.abs(level - kind) > 0.33) return level < kind ? lowerEdge : upperEdge;
  const variant = look >> 12;
  if (kind < SAND) return hash(x >> 2, y, variant) < 0.025 ? speck : plain;
  if (kind === GRASS && variant < FLOWERS.length && hash(x, y, variant + 20) < 0.008) return FLOWERS[variant];
  return hash(x, kind === GRASS || kind === WOODS ? y >> 1 : y, variant) < 0.05 ? speck : plain;
}

/** The ground: one tile for each cell, picked by the kinds at its corners, which is what draws the coasts. */
export class Terrain extends TileGroup {
  readonly #corners = new Uint8Array((SIDE + 1) ** 2).map((_, i) =>
    kindOfCorner(i % (SIDE + 1), Math.floor(i / (SIDE + 1))),
  );

  constructor() {
    super();
    const looks = new Uint16Array(SIDE * SIDE).map((_, i) => this.#lookOf(i % SIDE, Math.floor(i / SIDE)));
    const used = [...new Set(looks)];
    const atlas = paint(ATLAS_COLUMNS * CELL, Math.ceil(used.length / ATLAS_COLUMNS) * CELL, (x, y) =>
      colorOfLook(used[Math.floor(y / CELL) * ATLAS_COLUMNS + Math.floor(x / CELL)] ?? 0, x % CELL, y % CELL),
    ).gridFlatten(CELL);
    const tiles = new Map(used.map((look, i) => [look, atlas[i]]));
    looks.forEach((look, i) => this.add((i % SIDE) * CELL, Math.floor(i / SIDE) * CELL, tiles.get(look)));
  }

  /** The kind of ground at a point, in pixels. */
  kindAt(x: number, y: number): number {
    const [column, row] = [Math.round(x / CELL), Math.round(y / CELL)];
    return column < 0 || column > SIDE ? DEEP : (this.#corners[row * (SIDE + 1) + column] ?? DEEP);
  }

  /** Paints the whole world at one pixel to a cell. */
  chart(): Tile {
    return paint(SIDE, SIDE, (x, y) => COLORS[this.#corners[y * (SIDE + 1) + x]][0]);
  }

  #lookOf(x: number, y: number): number {
    const corners = this.#corners;
    const at = y * (SIDE + 1) + x;
    const kinds =
      corners[at] | (corners[at + 1] << 3) | (corners[at + SIDE + 1] << 6) | (corners[at + SIDE + 2] << 9);
    return kinds | (Math.floor(hash(x, y, 5) * VARIANTS) << 12);
  }
}
