import { NO_SLOT } from '../render/draw-order';
import {
  NEXT,
  PREVIOUS,
  RECORDS,
  RUN,
  SLOT,
  TURNING_RECORDS,
  type QuadRun,
  type RunQuad,
} from '../render/quad-run';
import type { RecordTable } from '../render/record-table';
import { checkTile, type Tile } from '../render/tile';
import type { SpriteBatch } from './sprite-batch';

/**
 * One tile in a SpriteBatch. It is lighter than a Bitmap: it has no children, events or hooks.
 * Extend it and override `update` to give it behaviour.
 */
export class BatchElement {
  /** @internal */
  [RECORDS]: RecordTable | null = null;
  /** @internal */
  [TURNING_RECORDS]: RecordTable | null = null;
  /** @internal */
  [SLOT]: number = NO_SLOT;
  #x = 0;
  #y = 0;
  #rotation = 0;
  #scaleX = 1;
  #scaleY = 1;
  #r = 1;
  #g = 1;
  #b = 1;
  #a = 1;
  #visible = true;
  #tile: Tile;
  /** @internal */
  [RUN]: QuadRun | null = null;
  /** @internal */
  [PREVIOUS]: RunQuad | null = null;
  /** @internal */
  [NEXT]: RunQuad | null = null;

  constructor(tile: Tile) {
    this.#tile = checkTile(tile, "A BatchElement's tile");
  }

  /** The batch that it is in, or null. */
  get batch(): SpriteBatch | null {
    return (this[RUN]?.owner ?? null) as SpriteBatch | null;
  }

  /** The tile that it shows. Elements of one batch may use different textures. */
  get t(): Tile {
    return this.#tile;
  }

  set t(value: Tile) {
    if (value === this.#tile) return;
    this.#tile = checkTile(value, "A BatchElement's tile");
    this[RUN]?.write(this);
  }

  get visible(): boolean {
    return this.#visible;
  }

  set visible(value: boolean) {
    if (value === this.#visible) return;
    this.#visible = value;
    this[RUN]?.write(this);
  }

  /** In the batch's space. */
  get x(): number {
    return this.#x;
  }

  set x(value: number) {
    this.#x = +value;
    const records = this[RECORDS];
    if (records !== null) records.putX(this[SLOT], value);
  }

  /** In the batch's space. */
  get y(): number {
    return this.#y;
  }

  set y(value: number) {
    this.#y = +value;
    const records = this[RECORDS];
    if (records !== null) records.putY(this[SLOT], value);
  }

  /** In radians. It counts only if the batch `hasRotationScale`. */
  get rotation(): number {
    return this.#rotation;
  }

  set rotation(value: number) {
    this.#rotation = +value;
    const records = this[TURNING_RECORDS];
    if (records !== null) records.putRotation(this[SLOT], value);
  }

  /** It counts only if the batch `hasRotationScale`. */
  get scaleX(): number {
    return this.#scaleX;
  }

  set scaleX(value: number) {
    if (value === this.#scaleX) return;
    this.#scaleX = +value;
    this[TURNING_RECORDS]?.setScaleX(this[SLOT], value);
  }

  /** It counts only if the batch `hasRotationScale`. */
  get scaleY(): number {
    return this.#scaleY;
  }

  set scaleY(value: number) {
    if (value === this.#scaleY) return;
    this.#scaleY = +value;
    this[TURNING_RECORDS]?.setScaleY(this[SLOT], value);
  }

  /** Sets `scaleX` and `scaleY` together, and reads as `scaleX`. */
  get scale(): number {
    return this.scaleX;
  }

  set scale(value: number) {
    this.scaleX = this.scaleY = value;
  }

  /** The red of its tint, 0..1, which multiplies with the batch's `color`. */
  get r(): number {
    return this.#r;
  }

  set r(value: number) {
    this.#r = +value;
    this[RUN]?.writeColor(this);
  }

  /** The green of its tint, 0..1. */
  get g(): number {
    return this.#g;
  }

  set g(value: number) {
    this.#g = +value;
    this[RUN]?.writeColor(this);
  }

  /** The blue of its tint, 0..1. */
  get b(): number {
    return this.#b;
  }

  set b(value: number) {
    this.#b = +value;
    this[RUN]?.writeColor(this);
  }

  /** The alpha of its tint, 0..1. */
  get a(): number {
    return this.#a;
  }

  set a(value: number) {
    this.#a = +value;
    this[RUN]?.writeColor(this);
  }

  /** The same as `a`, by the name that display objects use. */
  get alpha(): number {
    return this.a;
  }

  set alpha(value: number) {
    this.a = value;
  }

  /** Takes it out of its batch, if it is in one. It can be added again. */
  remove(): void {
    this[RUN]?.remove(this);
  }

  /**
   * Called every frame if the batch `hasUpdate`.
   *
   * @param _dt - Seconds since the last frame.
   * @returns False to be removed.
   */
  protected update(_dt: number): boolean {
    return true;
  }
}
