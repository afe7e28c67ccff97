import { RunQuad } from '../render/quad-run';
import { checkTile, type Tile } from '../render/tile';
import type { SpriteBatch } from './sprite-batch';

export const QUAD: unique symbol = Symbol('quad');

/**
 * One tile in a SpriteBatch. It is lighter than a Bitmap: it has no children, events or hooks.
 * Extend it and override `update` to give it behaviour.
 */
export class BatchElement {
  /** @internal */
  readonly [QUAD]: RunQuad<BatchElement, SpriteBatch>;

  constructor(tile: Tile) {
    this[QUAD] = new RunQuad<BatchElement, SpriteBatch>(this, checkTile(tile, "A BatchElement's tile"));
  }

  /** The batch that it is in, or null. */
  get batch(): SpriteBatch | null {
    return this[QUAD].run?.owner ?? null;
  }

  /** The tile that it shows. Elements of one batch may use different textures. */
  get t(): Tile {
    return this[QUAD].tile;
  }

  set t(value: Tile) {
    const quad = this[QUAD];
    if (value === quad.tile) return;
    quad.tile = checkTile(value, "A BatchElement's tile");
    quad.run?.write(quad);
  }

  get visible(): boolean {
    return this[QUAD].visible;
  }

  set visible(value: boolean) {
    const quad = this[QUAD];
    if (value === quad.visible) return;
    quad.visible = value;
    quad.run?.write(quad);
  }

  /** In the batch's space. */
  get x(): number {
    return this[QUAD].x;
  }

  set x(value: number) {
    this[QUAD].setX(value);
  }

  /** In the batch's space. */
  get y(): number {
    return this[QUAD].y;
  }

  set y(value: number) {
    this[QUAD].setY(value);
  }

  /** In radians. It counts only if the batch `hasRotationScale`. */
  get rotation(): number {
    return this[QUAD].rotation;
  }

  set rotation(value: number) {
    this[QUAD].setRotation(value);
  }

  /** It counts only if the batch `hasRotationScale`. */
  get scaleX(): number {
    return this[QUAD].scaleX;
  }

  set scaleX(value: number) {
    this[QUAD].setScaleX(value);
  }

  /** It counts only if the batch `hasRotationScale`. */
  get scaleY(): number {
    return this[QUAD].scaleY;
  }

  set scaleY(value: number) {
    this[QUAD].setScaleY(value);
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
    return this[QUAD].r;
  }

  set r(value: number) {
    this[QUAD].r = value;
    this[QUAD].run?.writeColor(this[QUAD]);
  }

  /** The green of its tint, 0..1. */
  get g(): number {
    return this[QUAD].g;
  }

  set g(value: number) {
    this[QUAD].g = value;
    this[QUAD].run?.writeColor(this[QUAD]);
  }

  /** The blue of its tint, 0..1. */
  get b(): number {
    return this[QUAD].b;
  }

  set b(value: number) {
    this[QUAD].b = value;
    this[QUAD].run?.writeColor(this[QUAD]);
  }

  /** The alpha of its tint, 0..1. */
  get a(): number {
    return this[QUAD].a;
  }

  set a(value: number) {
    this[QUAD].a = value;
    this[QUAD].run?.writeColor(this[QUAD]);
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
    this[QUAD].run?.remove(this[QUAD]);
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
