import type { Bounds } from '../geom/bounds';
import { checkFinite, describeValue } from '../geom/checks';
import { wrap } from '../geom/scalar';
import type { RenderContext } from './render-context';
import { NODE } from '../render/scene-node';
import { checkTile, type Tile } from '../render/tile';
import { DisplayObject } from './display-object';
import { Drawable } from './drawable';
import { FrameSequence } from './frame-sequence';
import { tileHolds } from './hit-shapes';
import { joinParent } from './tree-checks';
import { NEEDS_SYNC } from './tree-node';

/** Six steps of 1/60 s at 10 frames a second add up to a hair under one frame. This close, it is one. */
const FRAME_TOLERANCE = 1e-9;

function copyFrames(frames: readonly Tile[]): readonly Tile[] {
  if (!Array.isArray(frames)) {
    throw new TypeError(
      `An Anim's frames must be an array of Tiles or a FrameSequence, but got ${describeValue(frames)}.`,
    );
  }
  return Object.freeze(Array.from(frames as Tile[], (tile, i) => checkTile(tile, `Frame ${i} of an Anim`)));
}

/** Shows tiles one after another, on the application's clock. */
export class Anim extends Drawable {
  static override readonly retained: boolean = true;

  #sequence: FrameSequence | null = null;
  /** What `#position` counts. A live update can give the sequence others, so read `frames` first. */
  #frames: readonly Tile[] = [];
  /** For frames with no durations. */
  #speed = 15;
  /** For frames with durations: how much faster than those it plays. */
  #rate = 1;
  #position = 0;
  /** How many of the sequence's repeats are over. */
  #passes = 0;
  #pause = false;
  #loop: boolean | null = null;
  #fading = false;
  #ended = false;

  /** @param speed - Frames a second. The default is that of the sequence's durations, or else 15. */
  constructor(frames?: readonly Tile[] | FrameSequence, speed?: number, parent?: DisplayObject | null);
  constructor(frames: readonly Tile[] | FrameSequence, parent: DisplayObject | null);
  constructor(
    frames: readonly Tile[] | FrameSequence = [],
    speedOrParent?: number | DisplayObject | null,
    parent?: DisplayObject | null,
  ) {
    super();
    this.#take(frames);
    const isParent = speedOrParent === null || speedOrParent instanceof DisplayObject;
    if (!isParent && speedOrParent !== undefined) this.#setSpeed(speedOrParent);
    joinParent(this, parent ?? (isParent ? speedOrParent : null));
  }

  /** A copy of the array that the constructor or `play` was given, or the sequence's frames. */
  get frames(): readonly Tile[] {
    this.#catchUp();
    return this.#frames;
  }

  /** What the constructor or `play` was given, or null if that was an array. */
  get sequence(): FrameSequence | null {
    return this.#sequence;
  }

  /** Where it has got to, with a fraction. What is assigned wraps around, so -1 is the last frame. */
  get currentFrame(): number {
    this.#catchUp();
    return this.#position;
  }

  set currentFrame(value: number) {
    checkFinite(value, 'currentFrame');
    const { length } = this.frames;
    this.#moveTo(length === 0 ? 0 : wrap(value, length));
    this.#resume();
  }

  /**
   * Frames a second. A negative speed plays backwards. With a sequence that has durations it is their
   * average, and changing it scales them all, so `speed *= 2` plays twice as fast.
   */
  get speed(): number {
    const timetable = this.#sequence?.timetable;
    return timetable ? this.#rate * timetable.speed : this.#speed;
  }

  set speed(value: number) {
    const direction = Math.sign(this.speed);
    this.#setSpeed(value);
    if (Math.sign(value) !== direction) this.#resume();
  }

  /** A paused Anim costs no more than a Bitmap. */
  get pause(): boolean {
    return this.#pause;
  }

  set pause(value: boolean) {
    this.#pause = value;
    this[NODE].stage?.enrol(this[NODE]);
  }

  /**
   * Without it, the Anim rests on its last frame: after one pass, or as many as its sequence's `repeatCount`.
   * Until it is assigned, it is true unless the sequence has such a count.
   */
  get loop(): boolean {
    return this.#loop ?? this.#repeatCount === Infinity;
  }

  set loop(value: boolean) {
    const changes = value !== this.loop;
    this.#loop = value;
    if (!changes) return;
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

  /** Plays other frames, from `atFrame`, and ends a pause. A sequence with durations starts at its own speed. */
  play(frames: readonly Tile[] | FrameSequence, atFrame = 0): void {
    checkFinite(atFrame, 'atFrame');
    this.#take(frames);
    this.#pause = false;
    this.currentFrame = atFrame;
    this.invalidate();
  }

  /** Returns the tile that shows now, or null if there are no frames. */
  getFrame(): Tile | null {
    return this.frames.length === 0 ? null : this.#frames[this.#index];
  }

  /** Assign or override it. It is called once in each frame in which the animation ends or loops, but not between a sequence's repeats. */
  onAnimEnd(): void {}

  protected override sync({ dt }: RenderContext): void {
    if (!this.#playing || dt === 0) return;
    const { length } = this.frames;
    const timetable = this.#sequence?.timetable;
    let position = timetable
      ? timetable.advance(this.#position, this.#rate * dt * 1000)
      : this.#position + this.#speed * dt;
    if (Math.abs(position - Math.round(position)) < FRAME_TOLERANCE) position = Math.round(position);
    if (position >= 0 && position < length) return this.#moveTo(position);
    const passes = Math.abs(Math.floor(position / length));
    if (this.#outlasts(passes)) {
      this.#moveTo(wrap(position, length));
      if (!this.loop) {
        this.#passes += passes;
        return;
      }
    } else {
      this.#moveTo(position < 0 ? 0 : length);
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
    if (this.#sequence !== null) ctx.pen.watch(this.#sequence);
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
    return !this.#pause && !this.#ended && this.speed !== 0 && this.#frames.length > 0;
  }

  get #repeatCount(): number {
    return this.#sequence?.repeatCount ?? Infinity;
  }

  get #index(): number {
    return Math.min(Math.floor(this.#position), this.#frames.length - 1);
  }

  /** The next frame, if some of it shows. */
  get #fadingInto(): Tile | null {
    if (!this.#fading || this.#position % 1 === 0) return null;
    return this.#frames[this.#index + 1] ?? (this.#outlasts(1) ? this.#frames[0] : null);
  }

  /** Whether it still plays when this many more passes are over. */
  #outlasts(passes: number): boolean {
    return this.loop || (this.#repeatCount !== Infinity && this.#passes + passes < this.#repeatCount);
  }

  #take(frames: readonly Tile[] | FrameSequence): void {
    const isSequence = frames instanceof FrameSequence;
    if (isSequence) frames.frames[0]?.texture.checkUsable();
    this.#frames = isSequence ? frames.frames : copyFrames(frames);
    this.#sequence = isSequence ? frames : null;
    this.#rate = 1;
  }

  #setSpeed(speed: number): void {
    checkFinite(speed, "An Anim's speed");
    const timetable = this.#sequence?.timetable;
    if (timetable) this.#rate = speed / timetable.speed;
    else this.#speed = speed;
  }

  /** Keeps its place in a sequence that a live update has made longer or shorter. */
  #catchUp(): void {
    const frames = this.#sequence?.frames ?? this.#frames;
    if (frames === this.#frames) return;
    const isPastEnd = this.#position >= Math.min(this.#frames.length, frames.length);
    if (isPastEnd) this.#position = this.#ended || !this.loop ? frames.length : 0;
    this.#frames = frames;
  }

  #moveTo(position: number): void {
    const shown = this.#index;
    this.#position = position;
    if (this.#fading || this.#index !== shown) this.invalidate();
  }

  #resume(): void {
    this.#ended = false;
    this.#passes = 0;
    this[NODE].stage?.enrol(this[NODE]);
  }
}
