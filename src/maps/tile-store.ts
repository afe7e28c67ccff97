import { Bounds } from '../geom/bounds';
import type { Point } from '../geom/point';
import type { Rectangle } from '../geom/rectangle';
import { Watchers } from '../render/watchers';
import { EditLog } from './edit-log';
import { GID_MASK } from './map-tileset';

/** How many lines of scan space make a band. */
export const BAND = 32;

/** @param cell - A gid under its flags. The offsets are in pixels, from the cell's own place. */
export type TileVisitor = (
  cell: number,
  column: number,
  row: number,
  offsetX: number,
  offsetY: number,
  alpha: number,
) => void;

/**
 * The tiles of a layer.
 *
 * It shows them in *scan space*, where they are drawn line by line (`y`) and from the left (`x`), whatever
 * the orientation. A box there is of whole numbers, and includes its far edges.
 */
export abstract class TileStore {
  /** In cells. */
  readonly extent: Rectangle;
  /** Whether cells outside the extent can be set. */
  readonly grows: boolean;
  readonly watchers = new Watchers(this);
  // What any of its cells has held.
  lowestGid = GID_MASK;
  highestGid = 0;
  flags = 0;
  /** How many pixels a tile may lie outside the place that scan space gives it. */
  overhang = 0;
  readonly #edits = new EditLog();

  constructor(extent: Rectangle, grows: boolean) {
    this.extent = extent;
    this.grows = grows;
  }

  /** How many edits there have been. */
  get version(): number {
    return this.#edits.version;
  }

  /** Roughly how many tiles it has. */
  abstract get weight(): number;

  /** For each band that has tiles, from the first, boxes that hold them all, from the left. They may reach into other bands. */
  abstract get bands(): ReadonlyMap<number, readonly Bounds[]>;

  abstract toScan(column: number, row: number, out: Point): Point;

  /** Visits the tiles of a box that lies within one band, in the order that they are drawn. */
  abstract scan(box: Bounds, visit: TileVisitor): void;

  /** The gid and flags of a cell's top tile, or 0. */
  abstract topAt(column: number, row: number): number;

  /** Visits the tiles of a cell from the bottom. */
  abstract stackAt(column: number, row: number, visit: TileVisitor): void;

  protected abstract replace(column: number, row: number, cell: number): void;

  edit(column: number, row: number, cell: number): void {
    this.replace(column, row, cell);
    this.#edits.add(column, row);
    this.watchers.notify();
  }

  /** Null if they are no longer all known. */
  editsSince(version: number): [number, number][] | null {
    return this.#edits.since(version);
  }

  scanBand(band: number, visit: TileVisitor): void {
    this.scan(scanBox(-Infinity, band * BAND, Infinity, band * BAND + BAND - 1), visit);
  }

  protected note(cell: number): void {
    const gid = cell & GID_MASK;
    if (gid < this.lowestGid) this.lowestGid = gid;
    if (gid > this.highestGid) this.highestGid = gid;
    this.flags |= cell;
  }
}

export function scanBox(xMin: number, yMin: number, xMax: number, yMax: number): Bounds {
  return Object.assign(new Bounds(), { xMin, yMin, xMax, yMax });
}

/** Whether two boxes of scan space share a place. */
export function meet(a: Bounds, b: Bounds): boolean {
  return a.xMin <= b.xMax && b.xMin <= a.xMax && a.yMin <= b.yMax && b.yMin <= a.yMax;
}
