import { Bounds } from '../geom/bounds';
import { Matrix } from '../geom/matrix';
import { Point } from '../geom/point';
import type { FilterImage } from './filter-image';
import { Holdings } from './holdings';
import type { Layer } from './layer';
import { axisLengths } from './scale-watch';
import type { View } from './view';

/** A layer's pixels are counted from the multiple of this that is nearest the view, where 32 bits hold them well. */
const ANCHOR_STEP = 16384;

const next = /* @__PURE__ */ new Matrix();

/**
 * A layer in one view: where it is, and its kept picture.
 *
 * The picture is in the object's own space, at the scale that it has on the target. So it is sharp,
 * and moving or turning the object leaves it as it is.
 */
export class Surface {
  readonly layer: Layer;
  readonly view: View;
  /** From the object's space to the layer's pixels. */
  readonly inner = new Matrix();
  /** From the layer's pixels to those of the target around it. */
  readonly outer = new Matrix();
  alpha = 1;
  /** False while its transform flattens it, or is not finite. */
  placed = false;
  /** Whether the camera hides the scene's layer that it is in. It then serves only as a mask. */
  inHiddenBand = false;

  /** The pixels that it could cover, as of a version of its section. */
  readonly extent = new Bounds();
  measuredAt = -1;

  /** Its picture, the pixels that this covers, and the version of its section that it shows. */
  picture: FilterImage | null = null;
  readonly region = new Bounds();
  drawnAt = -1;
  readonly holdings: Holdings;
  /** When it was last needed, by the application's clock. */
  seenAt = 0;
  /** Set while its picture is being made, when it cannot serve as a mask. */
  busy = false;

  #isNew = true;

  constructor(layer: Layer, view: View) {
    this.layer = layer;
    this.view = view;
    this.holdings = new Holdings(layer.scene, layer.section);
  }

  /** Takes the transform to the target around it, and returns whether that has changed `inner`. */
  place(world: Matrix, alpha: number): boolean {
    const resolution = this.layer.filter?.resolution ?? 1;
    const determinant = world.getDeterminant();
    this.alpha = alpha;
    this.placed = determinant !== 0 && Number.isFinite(determinant + world.tx + world.ty);
    if (!this.placed) {
      next.copyFrom(this.inner);
    } else if (this.layer.isScreen) {
      next.copyFrom(world).scale(resolution, resolution);
      this.outer.initScale(1 / resolution, 1 / resolution);
    } else {
      const { x, y } = axisLengths(world, resolution);
      const near = next.inverse(world).getPosition(new Point());
      const anchor = (pixels: number): number => Math.round(pixels / ANCHOR_STEP) * ANCHOR_STEP;
      next.setTo(x, 0, 0, y, 0 - anchor(near.x * x), 0 - anchor(near.y * y));
      this.outer.inverse(next).concat(world);
    }
    const changed = this.#isNew || !next.equals(this.inner);
    this.#isNew = false;
    this.inner.copyFrom(next);
    return changed;
  }

  /** The layer's pixels to one unit of a filter's settings. For the scene those are its own units, unzoomed. */
  get scale(): Point {
    if (!this.layer.isScreen) return new Point(this.inner.a, this.inner.d);
    const { x, y } = this.view.lens.unit;
    return new Point(x / this.outer.a, y / this.outer.d);
  }

  /** Lets go of its picture. It still hears of changes, for the sake of a layer around it that has kept its own. */
  release(): void {
    if (this.picture !== null) this.layer.scene.targets.give(this.picture);
    this.picture = null;
    this.drawnAt = -1;
    this.holdings.releaseTextures();
  }

  dispose(): void {
    this.release();
    this.holdings.dispose();
  }
}
