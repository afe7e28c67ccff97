import { Bounds } from '../geom/bounds';
import type { MapObjectLayer, TileLayer } from '../maps/map-layer';
import { cutEdge, spanIn } from './edge-cutting';
import { CellReader, forEachCell, piecesOfShapes, shapesOfObjects, type Classifier } from './map-shapes';
import type { Piece } from './pieces';

export type Layer = TileLayer | MapObjectLayer;

/** In cells: the side of the squares that a ghost is built in, and of those that an edit renews in an outline. */
const GHOST_SQUARE = 8;
const PATCH = 4;
/** Patches start this far into a cell, where corners are rare, so that they cut edges and do not run along them. */
const PATCH_SHIFT = 0.3719;

/** The pieces of a whole layer. A ghost of cells has them by square, and any other under one key. */
export interface Build {
  readonly cells: CellReader | null;
  readonly squares: Map<string, Piece[]>;
}

export const ghostSquareOf = (column: number, row: number): [number, number] => [
  Math.floor(column / GHOST_SQUARE) * GHOST_SQUARE,
  Math.floor(row / GHOST_SQUARE) * GHOST_SQUARE,
];

export function fillSquare(cells: CellReader, [left, top]: [number, number], scale: number): Piece[] {
  return piecesOfShapes(cells.read(left, top, left + GHOST_SQUARE - 1, top + GHOST_SQUARE - 1), true, scale);
}

export function build(layer: Layer, classify: Classifier, ghost: boolean, scale: number): Build {
  const squares = new Map<string, Piece[]>();
  if (layer.kind === 'objects')
    return {
      cells: null,
      squares: squares.set('', piecesOfShapes(shapesOfObjects(layer, classify), ghost, scale)),
    };
  const cells = new CellReader(layer, classify);
  if (!ghost) return { cells, squares: squares.set('', piecesOfShapes(cells.readAll(), false, scale)) };
  forEachCell(layer, (column, row) => {
    const square = ghostSquareOf(column, row);
    if (!squares.has(square.join())) squares.set(square.join(), fillSquare(cells, square, scale));
  });
  return { cells, squares };
}

/** Returns the patches that hold all that some cells had or now have. */
export function patchesOf(cells: CellReader, edits: readonly [number, number][]): Bounds[] {
  const { grid } = cells.layer;
  const unit = Math.max(grid.boxWidth, grid.boxHeight);
  const indexOf = (pixel: number): number => Math.floor((pixel / unit - PATCH_SHIFT) / PATCH);
  const startOf = (index: number): number => (index * PATCH + PATCH_SHIFT) * unit;
  const patches = new Map<string, Bounds>();
  for (const [column, row] of edits) {
    // A new tile may reach further than any before it.
    cells.read(column, row, column, row);
    const [{ x, y }, reach] = [grid.cellToPixel(column, row), cells.reach + 1];
    for (let j = indexOf(y - reach); j <= indexOf(y + reach); j++) {
      for (let i = indexOf(x - reach); i <= indexOf(x + reach); i++) {
        const sides = { xMin: startOf(i), yMin: startOf(j), xMax: startOf(i + 1), yMax: startOf(j + 1) };
        patches.set(`${i},${j}`, Object.assign(new Bounds(), sides));
      }
    }
  }
  return [...patches.values()];
}

export function cornersAround({ xMin, yMin, xMax, yMax }: Bounds, margin: number): [number, number][] {
  return [xMin - margin, xMax + margin].flatMap((x): [number, number][] => [
    [x, yMin - margin],
    [x, yMax + margin],
  ]);
}

/** Returns the parts of a layer's outlines that lie in a patch, from the cells around it. */
export function edgesIn(cells: CellReader, patch: Bounds, scale: number): Piece[] {
  const range = new Bounds();
  for (const corner of cornersAround(patch, cells.reach)) {
    const { x, y } = cells.layer.grid.pixelToCell(...corner);
    range.addPoint(x, y);
  }
  const shapes = cells.read(range.xMin - 1, range.yMin - 1, range.xMax + 1, range.yMax + 1);
  return piecesOfShapes(shapes, false, scale).flatMap((edge) => {
    const span = spanIn(edge, patch);
    return span ? cutEdge(edge, ...span, scale) : [];
  });
}
