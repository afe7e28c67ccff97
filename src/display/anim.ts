import type { Bounds } from '../geom/bounds';
import { checkFinite, describeValue } from '../geom/checks';
import { wrap } from '../geom/scalar';
import type { RenderContext } from './render-context';
import { NODE } from '../render/scene-node';
import { checkTile, type Tile } from '../render/tile';
import type { DisplayObject } from './display-object';
import { Drawable } from './drawable';
import { tileHolds } from './hit-shapes';
import { joinParent } from './tree-checks';
import { NEEDS_SYNC } from './tree-node';

/** Six steps of 1/60 s at 10 frames a second add up to a hair under one frame. This close, it is one. */
const FRAME_TOLERANCE = 1e-9;

function copyFrames(frames: readonly Tile[]): readonly Tile[] {
  if (!Array.isArray(frames)) {
    throw new TypeError(`An Anim's frames must be an array of Tiles, but got ${describeValue(frames)}.`);
  }
  return Object.freeze(Array.from(frames as Tile[], (tile, i) => checkTile(tile, `Frame ${i} of an Anim`)));
}

/** Shows tiles one after another, on the application's clock. */
export class Anim extends Drawable {
  static override readonly retained: boolean = true;

  #frames: readonly Tile[];
  #speed: number;
  #position = 0;
  #pause = false;
  #loop = true;
  #fading = false;
  #ended = false;

  /** @param speed - Frames a second. */
  constructor(frames: readonly Tile[] = [], speed = 15, parent?: DisplayObject | null) {
    super();
    this.#frames = copyFrames(frames);
    this.#speed = checkFinite(speed, "An Anim's speed");
    joinParent(this, parent);
  }

  /** A copy of what the constructor or `play` was given. */
  get frames(): readonly Tile[] {
    return this.#frames;
  }

  /** Where it has got to, with a fraction. What is assigned wraps around, so -1 is the last frame. */
  get currentFrame(): number {
    return this.#position;
  }

  set currentFrame(value: number) {
    checkFinite(value, 'currentFrame');
    this.#moveTo(this.#frames.length === 0 ? 0 : wrap(value, this.#frames.length));
    this.#resume();
  }

  /** Frames a second. A negative speed plays backwards. */
  get speed(): number {
    return this.#speed;
  }

  set speed(value: number) {
    const turned = Math.sign(checkFinite(value, "An Anim's speed")) !== Math.sign(this.#speed);
    this.#speed = value;
    if (turned) this.#resume();
  }

  /** A paused Anim costs no more than a Bitmap. */
  get pause(): boolean {
    return this.#pause;
  }

  set pause(value: boolean) {
    this.#pause = value;
    this[NODE].stage?.enrol(this[NODE]);
  }

  /** Starts as true. Without it, the Anim rests on its last frame. */
  get loop(): boolean {
    return this.#loop;
  }

  set loop(value: boolean) {
    if (value === this.#loop) return;
    this.#loop = value;
    this.invalidate();
    if (value) this.#resume();
  }

  /** Whether each frame cross-fades into the next. */
  get fading(): boolean {
    return this.#fading;
  }

  set fading(value: boolean) {
    if (value === this.#fading) return;
    this.#fading = value;
    this.invalidate();
  }

  /** Plays other frames, from `atFrame`, and ends a pause. */
  play(frames: readonly Tile[], atFrame = 0): void {
    checkFinite(atFrame, 'atFrame');
    this.#frames = copyFrames(frames);
    this.#pause = false;
    this.currentFrame = atFrame;
    this.invalidate();
  }

  /** Returns the tile that shows now, or null if there are no frames. */
  getFrame(): Tile | null {
    return this.#frames.length === 0 ? null : this.#frames[this.#index];
  }

  /** Assign or override it. It is called once in each frame in which the animation ends or loops. */
  onAnimEnd(): void {}

  protected override sync({ dt }: RenderContext): void {
    if (!this.#playing || dt === 0) return;
    const { length } = this.#frames;
    let position = this.#position + this.#speed * dt;
    if (Math.abs(position - Math.round(position)) < FRAME_TOLERANCE) position = Math.round(position);
    if (position >= 0 && position < length) return this.#moveTo(position);
    this.#moveTo(this.#loop ? wrap(position, length) : position < 0 ? 0 : length);
    if (!this.#loop) {
      this.#ended = true;
      this[NODE].stage?.enrol(this[NODE]);
    }
    this.onAnimEnd();
  }

  override containsPoint(x: number, y: number): boolean {
    const tile = this.getFrame();
    return tileHolds(tile, tile?.width ?? 0, tile?.height ?? 0, x, y, this.hitAlpha);
  }

  protected override draw(ctx: RenderContext): void {
    const tile = this.getFrame();
    if (tile === null) return;
    const next = this.#fadingInto;
    if (next === null) return this.emitTile(ctx, tile);
    const fade = this.#position % 1;
    ctx.pen.tile(tile).ink.a *= 1 - fade;
    ctx.pen.tile(next).ink.a *= fade;
  }

  protected override getBoundsRec(relativeTo: DisplayObject | null, out: Bounds, forSize: boolean): void {
    super.getBoundsRec(relativeTo, out, forSize);
    for (const tile of [this.getFrame(), this.#fadingInto]) {
      if (tile !== null) this.addBounds(relativeTo, out, tile.dx, tile.dy, tile.width, tile.height);
    }
  }

  /** @internal */
  override [NEEDS_SYNC](): boolean {
    return this.#playing || this.sync !== Anim.prototype.sync;
  }

  get #playing(): boolean {
    return !this.#pause && !this.#ended && this.#speed !== 0 && this.#frames.length > 0;
  }

  get #index(): number {
    return Math.min(Math.floor(this.#position), this.#frames.length - 1);
  }

  /** The next frame, if some of it shows. */
  get #fadingInto(): Tile | null {
    if (!this.#fading || this.#position % 1 === 0) return null;
    return this.#frames[this.#index + 1] ?? (this.#loop ? this.#frames[0] : null);
  }

  #moveTo(position: number): void {
    const shown = this.#index;
    this.#position = position;
    if (this.#fading || this.#index !== shown) this.invalidate();
  }

  #resume(): void {
    this.#ended = false;
    this[NODE].stage?.enrol(this[NODE]);
  }
}
