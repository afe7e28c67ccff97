import type { Matrix } from '../geom/matrix';
import { Ink } from './paint';
import type { QuadList } from './quad-list';
import type { QuadRun } from './quad-run';
import type { QuadStore } from './quad-store';
import type { ScaleReading } from './scale-watch';
import type { Tile } from './tile';
import { TileShape } from './tile-shape';
import type { Triangles } from './triangles';
import type { Lens } from './view';
import type { Watchers } from './watchers';

/** Many quads or triangles that are emitted as one. */
export type Part = QuadRun | QuadList | Triangles;

/** The place and look of another object, taken at the moment that a tile was drawn with them. */
export interface Stamp {
  /** To the scene's space. */
  readonly matrix: Matrix;
  readonly effect: Float32Array | null;
  /** Whether it fades with the object that is drawing. */
  readonly fades: boolean;
}

/** A parallelogram that cuts what is drawn while it is pushed. */
export interface Zone {
  /** From the unit square to the scene's space, or if `local` to the drawing object's. */
  readonly matrix: Matrix;
  readonly local: boolean;
  /** Whether the zones and masks around it cut too. */
  readonly nested: boolean;
  readonly previous: Zone | null;
}

/** Where something is drawn, if not plainly in the space of the object that is drawing. */
export interface Space {
  readonly stamp: Stamp | null;
  readonly zone: Zone | null;
  /** If set, only this camera shows it. */
  readonly lens: Lens | null;
}

/** One tile or part that a `draw` has emitted. */
export class Emitted {
  part: Part | null = null;
  readonly ink = new Ink();
  space: Space | null = null;

  x = 0;
  y = 0;
  rotation = 0;
  scaleX = 1;
  scaleY = 1;
  /** The tile as it was, since `draw` may go on to edit it and emit it again. */
  shape: TileShape | null = null;
  /** The tile to follow from now on, or null to keep `shape`. */
  tile: Tile | null = null;
  tileVersion = 0;

  setTile(tile: Tile, follows: boolean, x: number, y: number): void {
    (this.shape ??= new TileShape(tile.texture)).copyFrom(tile.shape);
    this.part = null;
    this.tile = follows ? tile : null;
    this.tileVersion = tile.version;
    this.x = x;
    this.y = y;
    this.rotation = 0;
    this.scaleX = this.scaleY = 1;
  }

  /** Writes all of a tile but the placement and the alpha, which depend on where the node keeps its transform. */
  show(store: QuadStore, slot: number): void {
    if (this.tile?.version === this.tileVersion) store.show(slot, this.tile, this.ink);
    else store.showCopy(slot, this.shape as TileShape, this.ink);
    store.records.putRgb(slot, this.ink.rgb());
  }
}

/** What one call of `draw` has emitted. It is used over again, so drawing allocates nothing. */
export class Emission {
  /** Those past `count` are left over. */
  readonly items: Emitted[] = [];
  count = 0;
  /** The colour effect of what is not stamped. */
  effect: Float32Array | null = null;
  /** The tiles and other shared values that the items were worked out from. */
  readonly sources: Watchers[] = [];
  /** The last scale that was asked for. */
  reading: ScaleReading | null = null;
  /** Whether it rests on something that tells nobody when it changes, and has to be drawn every frame. */
  volatile = false;
  /** Whether it was made for whole pixels, and its origin has to lie on one. */
  snaps = false;
  /** What `draw` has asked of the order of its children. */
  reversed: boolean | null = null;

  /** Whether it is one quad at the node's origin. */
  get isSingle(): boolean {
    if (this.count !== 1) return false;
    const { part, space, x, y, rotation, scaleX, scaleY } = this.items[0];
    return (
      part === null && space === null && x === 0 && y === 0 && rotation === 0 && scaleX === 1 && scaleY === 1
    );
  }

  add(): Emitted {
    return (this.items[this.count++] ??= new Emitted());
  }

  reset(): void {
    this.count = 0;
    // Setting its length would give up its room.
    while (this.sources.length > 0) this.sources.pop();
    this.effect = this.reading = this.reversed = null;
    this.volatile = this.snaps = false;
  }

  /** Lets go of the tiles and textures that it has seen, so that they can be collected. */
  release(): void {
    this.items.length = 0;
    this.reset();
  }
}
