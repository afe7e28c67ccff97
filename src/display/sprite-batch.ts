import type { Bounds } from '../geom/bounds';
import { describeValue } from '../geom/checks';
import { Matrix } from '../geom/matrix';
import { placementMatrix } from '../render/placement';
import { NEXT, QuadRun, RUN } from '../render/quad-run';
import type { RenderContext } from './render-context';
import { NODE } from '../render/scene-node';
import { checkTile, type Tile } from '../render/tile';
import { BatchElement } from './batch-element';
import type { DisplayObject } from './display-object';
import { Drawable } from './drawable';
import { local, tileHolds, unplace } from './hit-shapes';
import { checkNoHiddenSetters } from './shadowing';
import { joinParent } from './tree-checks';
import { NEEDS_SYNC } from './tree-node';

/**
 * Draws many BatchElements, in order: particles, bullets, crowds.
 *
 * Elements are retained like everything else, so those at rest cost nothing.
 */
export class SpriteBatch extends Drawable {
  static override readonly retained: boolean = true;

  readonly #run = new QuadRun(this);
  #tile: Tile | null = null;
  #hasUpdate = false;

  constructor(tile: Tile | null = null, parent?: DisplayObject | null) {
    super();
    this.tile = tile;
    joinParent(this, parent);
  }

  /** The tile that `alloc` uses when it is given none. */
  get tile(): Tile | null {
    return this.#tile;
  }

  set tile(value: Tile | null) {
    this.#tile = value === null ? null : checkTile(value, "A SpriteBatch's tile");
  }

  /** Whether the elements' rotation and scale count, in the picture and in bounds. Starts as false. */
  get hasRotationScale(): boolean {
    return this.#run.turning;
  }

  set hasRotationScale(value: boolean) {
    this.#run.turning = value;
  }

  /** Whether each element's `update` is called every frame. Starts as false. */
  get hasUpdate(): boolean {
    return this.#hasUpdate;
  }

  set hasUpdate(value: boolean) {
    this.#hasUpdate = value;
    this[NODE].stage?.enrol(this[NODE]);
  }

  get numElements(): number {
    return this.#run.size;
  }

  /** Adds an element on top, or with `before` at the back, taking it from any batch that it is in. */
  add<Element extends BatchElement>(element: Element, before = false): Element {
    if (!(element instanceof BatchElement)) {
      throw new TypeError(
        `A SpriteBatch holds BatchElements, but got ${describeValue(element)}. Use alloc(tile).`,
      );
    }
    if (this.disposed) throw new Error(`Cannot add an element to ${this.toString()}: it has been disposed.`);
    checkNoHiddenSetters(element);
    element.t.texture.checkUsable();
    this.#run.add(element, before);
    return element;
  }

  /** Adds a new element on top, and returns it. */
  alloc(tile: Tile | null = this.#tile): BatchElement {
    return this.add(new BatchElement(tile as Tile));
  }

  /** Removes every element. */
  clear(): void {
    const run = this.#run;
    while (run.last !== null) run.remove(run.last);
  }

  isEmpty(): boolean {
    return this.#run.size === 0;
  }

  /** Goes through the elements as they are at the start, skipping any that are removed meanwhile. */
  *getElements(): IterableIterator<BatchElement> {
    for (const element of this.#run.toArray() as BatchElement[])
      if (element[RUN] === this.#run) yield element;
  }

  override dispose(): void {
    try {
      super.dispose();
    } finally {
      this.clear();
    }
  }

  override containsPoint(x: number, y: number): boolean {
    if (!super.containsPoint(x, y)) return false;
    const { hitAlpha } = this;
    const { first, turning } = this.#run;
    for (let quad = first; quad !== null && hitAlpha > 0; quad = quad[NEXT]) {
      const { t, visible } = quad;
      if (!turning) local.setTo(x - quad.x, y - quad.y);
      else if (!unplace(quad, x, y)) continue;
      if (visible && tileHolds(t, t.width, t.height, local.x, local.y, hitAlpha)) return true;
    }
    return hitAlpha === 0;
  }

  protected override sync({ dt }: RenderContext): void {
    if (!this.#hasUpdate) return;
    const run = this.#run;
    for (const element of run.toArray() as BatchElement[]) {
      // Only false removes, so that an override which returns nothing keeps its element.
      if (element[RUN] === run && element['update'](dt) === false && element[RUN] === run)
        run.remove(element);
    }
  }

  protected override draw(ctx: RenderContext): void {
    ctx.pen.part(this.#run);
  }

  protected override getBoundsRec(relativeTo: DisplayObject | null, out: Bounds, forSize: boolean): void {
    super.getBoundsRec(relativeTo, out, forSize);
    const { first, turning } = this.#run;
    const batchMatrix = this[NODE].matrixTo(relativeTo?.[NODE] ?? null, new Matrix());
    const matrix = new Matrix();
    for (let quad = first; quad !== null; quad = quad[NEXT]) {
      const { dx, dy, width, height } = quad.t;
      if (!quad.visible || width === 0 || height === 0) continue;
      if (turning) out.addRect(dx, dy, width, height, placementMatrix(quad, matrix).concat(batchMatrix));
      else out.addRect(quad.x + dx, quad.y + dy, width, height, batchMatrix);
    }
  }

  /** @internal */
  override [NEEDS_SYNC](): boolean {
    return this.#hasUpdate || this.sync !== SpriteBatch.prototype.sync;
  }
}
