import { Matrix } from '../geom/matrix';
import { toByte } from '../geom/scalar';
import { Ink } from './paint';
import type { QuadRun } from './quad-run';
import type { QuadStore } from './quad-store';
import type { SceneNode } from './scene-node';
import type { Tile } from './tile';
import { TileShape } from './tile-shape';

/** The place and look of another object, taken at the moment that a tile was drawn with them. */
export interface Stamp {
  readonly matrix: Matrix;
  readonly alpha: number;
  readonly effect: Float32Array | null;
}

/** One tile that a `draw` has emitted. */
export class EmittedQuad {
  x = 0;
  y = 0;
  rgb = 0;
  /** 0..255. */
  alpha = 0;
  style = 0;
  stamp: Stamp | null = null;
  /** The tile as it was, since `draw` may go on to edit it and emit it again. */
  readonly shape: TileShape;
  /** The tile to follow from now on, or null to keep `shape`. */
  tile: Tile | null = null;
  tileVersion = 0;

  constructor(tile: Tile) {
    this.shape = new TileShape(tile.texture);
  }

  /** Writes all but the placement and the alpha, which depend on where the node keeps its transform. */
  show(store: QuadStore, slot: number): void {
    if (this.tile?.version === this.tileVersion) store.show(slot, this.tile, this.style);
    else store.showCopy(slot, this.shape, this.style);
    store.records.putRgb(slot, this.rgb);
  }
}

/** What one call of `draw` has emitted. It is used over again, so drawing allocates nothing. */
export class Emission {
  readonly quads: EmittedQuad[] = [];
  count = 0;
  /** A batch's elements, and how many quads come before them. */
  run: QuadRun | null = null;
  runAt = 0;
  readonly runInk = new Ink();
  /** A tile that the quads were worked out from. */
  watchedTile: Tile | null = null;
  hasEffect = false;
  hasStamps = false;

  readonly #ink = new Ink();
  #live = false;
  #defaultSmooth = false;

  /** Whether it is one quad at the node's origin. */
  get isSingle(): boolean {
    if (this.count !== 1 || this.run !== null || this.hasStamps) return false;
    return this.quads[0].x === 0 && this.quads[0].y === 0;
  }

  reset(live: boolean, defaultSmooth: boolean): void {
    this.#live = live;
    this.#defaultSmooth = defaultSmooth;
    this.count = 0;
    this.run = this.watchedTile = null;
    this.hasEffect = this.hasStamps = false;
  }

  /** Adds a quad with the colours of `look`, which is `drawing` itself unless this is a stamp. */
  add(drawing: SceneNode, look: SceneNode, tile: Tile, x: number, y: number, alpha: number): EmittedQuad {
    const quad = (this.quads[this.count++] ??= new EmittedQuad(tile));
    const ink = this.#ink;
    ink.read(look, this.#defaultSmooth);
    quad.x = x;
    quad.y = y;
    quad.rgb = ink.rgb();
    quad.alpha = toByte(ink.a * alpha);
    quad.style = ink.style;
    quad.shape.copyFrom(tile.shape);
    // A live node is drawn again anyway, and may share one tile with others that each move its pivot.
    quad.tile = this.#live ? null : tile;
    quad.tileVersion = tile.version;
    quad.stamp = null;
    if (look === drawing) {
      this.hasEffect ||= ink.hasEffect;
    } else {
      const effect = ink.hasEffect ? (look.paint?.effect().slice() ?? null) : null;
      quad.stamp = { matrix: look.matrixTo(null, new Matrix()), alpha: drawing.globalAlpha(), effect };
      this.hasStamps = true;
    }
    return quad;
  }

  addRun(drawing: SceneNode, run: QuadRun): void {
    this.run = run;
    this.runAt = this.count;
    this.runInk.read(drawing, this.#defaultSmooth);
    this.hasEffect ||= this.runInk.hasEffect;
  }

  /** Lets go of the tiles and textures that it has seen, so that they can be collected. */
  release(): void {
    this.quads.length = 0;
    this.reset(false, false);
  }
}
