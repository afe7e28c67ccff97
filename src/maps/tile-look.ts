import { Bounds } from '../geom/bounds';
import { Matrix } from '../geom/matrix';
import type { Tile } from '../render/tile';
import type { MapGrid } from './map-grid';
import type { TileLayer } from './map-layer';
import { FLIP_DIAGONAL, GID_MASK, unpackFlips, type MapFlips, type MapTile } from './map-tileset';

/** How a tile is drawn in a box: mirrored, then turned, about its middle. */
export interface Look {
  readonly tile: MapTile;
  /** At the size that they are drawn, with their pivots in the middle. One unless it is animated. */
  readonly frames: readonly Tile[];
  /** The middle, from the top left of the box. */
  x: number;
  y: number;
  readonly rotation: number;
  readonly scaleX: number;
  readonly scaleY: number;
}

/** Fits a tile that has a picture to a box, as Tiled does. */
export function fitTile(tile: MapTile, flips: MapFlips, width: number, height: number, grid: MapGrid): Look {
  const { offsetX, offsetY, keepsShape } = tile.tileset.style;
  const images = tile.animation?.frames ?? [tile.image as Tile];
  const frames = images.map((image) => {
    const scale = Math.min(width / image.width, height / image.height);
    const [across, down] = keepsShape ? [image.width * scale, image.height * scale] : [width, height];
    return image.clone().scaleToSize(across, down).setCenterRatio();
  });
  let x = width / 2 + (offsetX * frames[0].width) / images[0].width;
  let y = height / 2 + (offsetY * frames[0].height) / images[0].height;
  let { flipX, flipY } = flips;
  let rotation = 0;
  if (grid.orientation === 'hexagonal') {
    rotation = (((flips.flipDiagonal ? 1 : 0) + (flips.turnHexagon ? 2 : 0)) * Math.PI) / 3;
  } else if (flips.flipDiagonal) {
    [rotation, flipX, flipY] = [Math.PI / 2, flipY, !flipX];
    // On its side, it still stands on the bottom-left corner.
    x += (height - width) / 2;
    y += (height - width) / 2;
  }
  return { tile, frames, x, y, rotation, scaleX: flipX ? -1 : 1, scaleY: flipY ? -1 : 1 };
}

export function matrixOf({ scaleX, scaleY, rotation, x, y }: Look): Matrix {
  return new Matrix().initScale(scaleX, scaleY).rotate(rotation).translate(x, y);
}

/** A look in a cell's box, and what it covers there in any frame. */
export interface CellLook extends Look {
  readonly box: Bounds;
}

/** The looks of one layer's cells. */
export class CellLooks {
  readonly #layer: Pick<TileLayer, 'grid' | 'table' | 'store' | 'tilePivot'>;
  readonly #looks = new Map<number, CellLook>();

  constructor({ grid, table, store, tilePivot }: TileLayer) {
    this.#layer = { grid, table, store, tilePivot };
  }

  /** Null if the tile has no picture. */
  get(cell: number): CellLook | null {
    return this.#looks.get(cell) ?? this.#make(cell);
  }

  /** At most how many pixels a tile reaches out of its cell's box, and whether the order of neighbours can matter. */
  measure(): { reach: number; overlaps: boolean } {
    const { grid, table, store } = this.#layer;
    const { cellWidth, cellHeight } = grid;
    let reach = 0;
    let overlaps =
      grid.orientation !== 'orthogonal' || ((store.flags & FLIP_DIAGONAL) !== 0 && cellWidth !== cellHeight);
    for (const { tileWidth, tileHeight, style } of table.between(store.lowestGid, store.highestGid)) {
      const [width, height] = style.fillsCell ? [cellWidth, cellHeight] : [tileWidth, tileHeight];
      const offset = Math.max(Math.abs(style.offsetX), Math.abs(style.offsetY));
      reach = Math.max(
        reach,
        Math.max(width, height) + offset * Math.max(1, width / (tileWidth || 1), height / (tileHeight || 1)),
      );
      overlaps ||= offset > 0 || width > cellWidth || height > cellHeight;
    }
    return { reach: reach + store.overhang + Math.abs(grid.skewX) + Math.abs(grid.skewY), overlaps };
  }

  #make(cell: number): CellLook | null {
    const { grid, table, tilePivot } = this.#layer;
    const tile = table.get(cell & GID_MASK);
    if (!tile?.image) return null;
    const flips = unpackFlips(cell);
    const { width, height } = tile.tileset.style.fillsCell
      ? { width: grid.cellWidth, height: grid.cellHeight }
      : tile.image;
    const look = fitTile(tile, flips, width, height, grid);
    // LDtk mirrors a tile together with its cell.
    const share = (pivot: number, flipped: boolean): number => (flipped ? 1 - pivot : pivot);
    look.x += (tilePivot === null ? 0 : share(tilePivot.x, flips.flipX)) * (grid.boxWidth - width);
    look.y += (tilePivot === null ? 1 : share(tilePivot.y, flips.flipY)) * (grid.boxHeight - height);
    const box = new Bounds();
    for (const frame of look.frames)
      box.addRect(frame.dx, frame.dy, frame.width, frame.height, matrixOf(look));
    const placed = { ...look, box };
    this.#looks.set(cell, placed);
    return placed;
  }
}
