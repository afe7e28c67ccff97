import { AnimationTarget } from '../animation/animation-target';
import { Bounds } from '../geom/bounds';
import { checkFinite, checkNotNegative, checkPositive } from '../geom/checks';
import { FilterContext } from '../render/filter-context';
import type { FilterImage } from '../render/filter-image';
import { CUTTING_MASKS, PLAN, WATCHERS, type FilterPlan } from '../render/node-extras';
import type { SceneNode } from '../render/scene-node';
import { Watchers } from '../render/watchers';
import type { DisplayObject } from './display-object';
import { checkNoHiddenSetters } from './shadowing';

export const USE: unique symbol = Symbol('use');
export const ACTIVE_CHANGED: unique symbol = Symbol('activeChanged');

/**
 * Works on the picture of an object and its descendants. On its own it only flattens them.
 *
 * Lengths are in the object's own units, so an effect scales and turns with it. The result is kept
 * until the content, a setting or the object's scale changes. Objects can share a filter.
 */
export class Filter extends AnimationTarget {
  /** @internal */
  readonly [WATCHERS]: Watchers = new Watchers(this);

  #enable = true;
  #autoBounds = true;
  #boundsExtend = 0;
  #smooth = false;
  #resolution = 1;
  #users = 0;

  /** When false, the object draws as if it had no filter. */
  get enable(): boolean {
    return this.#enable;
  }

  set enable(value: boolean) {
    if (Boolean(value) === this.#enable) return;
    this.#enable = Boolean(value);
    if (this.#users > 0) this[ACTIVE_CHANGED](this.#enable);
    this.invalidate();
  }

  /** Whether its area is the content's, with room for the effect and `boundsExtend`. If not, `getBounds` gives it. */
  get autoBounds(): boolean {
    return this.#autoBounds;
  }

  set autoBounds(value: boolean) {
    if (Boolean(value) !== this.#autoBounds) this.invalidate();
    this.#autoBounds = Boolean(value);
  }

  /** More room on each side. A negative one crops, but only without `autoBounds`. */
  get boundsExtend(): number {
    return this.#boundsExtend;
  }

  set boundsExtend(value: number) {
    if (checkFinite(value, 'boundsExtend') !== this.#boundsExtend) this.invalidate();
    this.#boundsExtend = value;
  }

  /**
   * Whether the result is blended between pixels when the object lies between them, or when
   * `resolution` is below 1. If not, it stays sharp and moves by whole pixels. A turned one always is.
   */
  get smooth(): boolean {
    return this.#smooth;
  }

  set smooth(value: boolean) {
    if (Boolean(value) !== this.#smooth) this.invalidate();
    this.#smooth = Boolean(value);
  }

  /** Its pixels to one of the screen's. Starts as 1. Lower is faster, and coarser. */
  get resolution(): number {
    return this.#resolution;
  }

  set resolution(value: number) {
    if (checkPositive(value, "A filter's resolution") !== this.#resolution) this.invalidate();
    this.#resolution = value;
  }

  /** Without `autoBounds`, fills `bounds` with the area to work on, in the object's space. */
  getBounds(object: DisplayObject, bounds: Bounds): void {
    object.getBounds(object, bounds).inflate(this.#boundsExtend, this.#boundsExtend);
  }

  /** Has it run again. A subclass calls this when one of its settings changes. */
  invalidate(): void {
    this[WATCHERS].notify();
  }

  override toString(): string {
    return this.constructor.name;
  }

  /** Override it to say how far the effect moves or spreads a pixel. */
  protected get reach(): number {
    return 0;
  }

  /** Override it to return the result, made with `ctx.pass`. It is called only when the kept one is stale. */
  protected draw(_ctx: FilterContext, input: FilterImage): FilterImage {
    return input;
  }

  /** @internal */
  [PLAN](): FilterPlan {
    checkNoHiddenSetters(this);
    const measure = (owner: object): Bounds => {
      const bounds = new Bounds();
      this.getBounds(owner as DisplayObject, bounds);
      return bounds;
    };
    return {
      watchers: [],
      masks: [],
      reach:
        checkNotNegative(this.reach, `The reach of ${this.toString()}`) + Math.max(this.#boundsExtend, 0),
      resolution: this.#resolution,
      smooth: this.#smooth,
      measure: this.#autoBounds ? null : measure,
      Context: FilterContext,
      draw: (ctx, input) => this.draw(ctx, input),
    };
  }

  /** @internal */
  [CUTTING_MASKS](): readonly SceneNode[] {
    return [];
  }

  /** @internal Counts the objects and the groups that have it. */
  [USE](used: boolean): void {
    this.#users += used ? 1 : -1;
    if (this.#enable && this.#users === Number(used)) this[ACTIVE_CHANGED](used);
  }

  /** @internal Called when it starts or stops being both enabled and in use. */
  [ACTIVE_CHANGED](_active: boolean): void {}
}
