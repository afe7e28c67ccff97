import type { Tile } from '../render/tile';

/** Left, top, right and bottom. */
export type Borders = readonly [number, number, number, number];

/** The three bands of a nine-slice along one axis are numbered 0, this, and 2. */
export const MIDDLE = 1;

/** One band of a tile along one axis, in the tile's drawn units and as it is seen, flipped or not. */
export interface Band {
  readonly start: number;
  readonly length: number;
  /** The part of it that an atlas has not trimmed away, as fractions of it. */
  readonly from: number;
  readonly to: number;
  /** False if it is at most one texel, which looks the same stretched. */
  readonly worthRepeating: boolean;
}

function cutBands(tile: Tile, borders: Borders, axis: number): Band[] {
  const { width, height, sourceWidth, sourceHeight } = tile.shape;
  const size = axis === 0 ? width : height;
  const texel = size / (axis === 0 ? sourceWidth : sourceHeight);
  const trimmed = tile.shape.trimmed();
  // Rounded, as a fraction times the size is a hair off the texel's edge that it came from.
  const [first, last] = [trimmed[axis], trimmed[axis + 2]].map((share) =>
    share === 1 ? size : Math.fround(share * size),
  );
  const fit = Math.min(size / (borders[axis] + borders[axis + 2]), 1);
  const [before, after] = [borders[axis] * fit, borders[axis + 2] * fit];
  const band = (start: number, length: number): Band => ({
    start,
    length,
    from: Math.max((first - start) / length, 0),
    to: Math.min((last - start) / length, 1),
    worthRepeating: length > texel,
  });
  // Borders that meet leave no middle, so the texel at their seam is stretched.
  const middle =
    fit < 1 || before + after === size
      ? band(Math.max(Math.min(before, size - texel), 0), Math.min(texel, size))
      : band(before, size - before - after);
  return [band(0, before), middle, band(size - after, after)];
}

/** The slices that were last cut from each frozen tile. Panels of one skin then share nine tiles. */
const lastCut = /* @__PURE__ */ new WeakMap<Tile, GridSlices>();

/** A tile at one moment, cut in nine. */
export class GridSlices {
  /** Three across, and three down. */
  readonly bands: readonly [Band[], Band[]];

  readonly #tile: Tile;
  readonly #borders: Borders;
  readonly #pieces: Tile[] = [];

  private constructor(tile: Tile, borders: Borders) {
    this.#tile = tile;
    this.#borders = borders;
    this.bands = [cutBands(tile, borders, 0), cutBands(tile, borders, 1)];
  }

  /** Returns the slices of a tile as it is now, which are `old` if those still hold. */
  static of({ frozen }: Tile, borders: Borders, old: GridSlices | null): GridSlices {
    if (old !== null && old.#isOf(frozen, borders)) return old;
    const last = lastCut.get(frozen);
    const slices = last !== undefined && last.#isOf(frozen, borders) ? last : new GridSlices(frozen, borders);
    lastCut.set(frozen, slices);
    return slices;
  }

  /** Returns what is not trimmed of one slice, as a tile of size 1 × 1. */
  piece(column: number, row: number): Tile {
    return (this.#pieces[row * 3 + column] ??= this.cropped(column, row, 1, 1));
  }

  /** Like `piece`, but a new tile that ends at these fractions of the slice. */
  cropped(column: number, row: number, right: number, bottom: number): Tile {
    const { width, height, sourceWidth, sourceHeight, xFlip, yFlip } = this.#tile.shape;
    const [x, across] = toTexels(this.bands[0][column], right, width, sourceWidth, xFlip);
    const [y, down] = toTexels(this.bands[1][row], bottom, height, sourceHeight, yFlip);
    const piece = this.#tile.sub(x, y, across, down).scaleToSize(1, 1);
    return Object.assign(piece, { xFlip, yFlip, dx: 0, dy: 0 });
  }

  #isOf(tile: Tile, borders: Borders): boolean {
    return tile === this.#tile && this.#borders.every((border, side) => border === borders[side]);
  }
}

function toTexels(
  { start, length, from, to }: Band,
  crop: number,
  size: number,
  texels: number,
  flipped: boolean,
): [start: number, length: number] {
  // Rounded, or an edge a hair past a texel's would let the next texel bleed in.
  const first = Math.fround(((start + from * length) * texels) / size);
  const last = Math.fround(((start + Math.min(to, crop) * length) * texels) / size);
  return [flipped ? texels - last : first, last - first];
}
