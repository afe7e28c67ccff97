import { Bitmap, Point, ScaleGrid, Sprite, type DisplayObject, type Tile } from 'multiplane';
import { clamp } from '../common/clamp';
import { paintTile } from '../common/filter-art';
import type { Print } from './print';

const MIN_SCALE = 0.3;
const MAX_SCALE = 4;

/** The share of its speed that a sliding photo keeps after a second, and after it hits an edge. */
const FRICTION = 0.012;
const BOUNCE = 0.45;
/** In pixels a second. */
const MAX_SPEED = 3000;
const REST_SPEED = 6;

/** How far a shadow's blur reaches on each side of its edge. */
const BLUR = 20;

let shadowTile: Tile | undefined;

function softSquare(): Tile {
  return paintTile(BLUR * 5, BLUR * 5, (brush) => {
    // The square itself is out of sight, and only its shadow falls on the tile.
    Object.assign(brush, { shadowColor: '#000', shadowBlur: BLUR * 0.75, shadowOffsetX: BLUR * 5 });
    brush.fillRect(-BLUR * 4, BLUR, BLUR * 3, BLUR * 3);
  });
}

/** A print that lies on the table: how it looks, and how it moves when it is left alone. */
export class Photo extends Sprite {
  readonly print: Print;
  /** In pixels a second. */
  readonly velocity = new Point();
  /** While it is held, nothing moves it but the hand. */
  held = false;

  readonly #shadow: ScaleGrid;
  readonly #paper: Bitmap;
  /** From 0 on the table to 1 in the hand. It shows in the shadow alone, so the paper stays under the fingers. */
  #lift = 1;
  #straightening = false;

  constructor(print: Print, parent: DisplayObject) {
    super(parent);
    this.print = print;
    this.#shadow = new ScaleGrid((shadowTile ??= softSquare()), BLUR * 2, BLUR * 2, BLUR * 2, BLUR * 2, this);
    this.#shadow.width = print.width + BLUR * 2;
    this.#shadow.height = print.height + BLUR * 2;
    this.#paper = new Bitmap(null, this);
    this.hitArea = this.#paper;
    this.cursor = 'grab';
    this.tabEnabled = this.doubleClickEnabled = true;
  }

  raise(): void {
    this.parent?.addChild(this);
  }

  /** Stops whatever it is doing by itself. */
  halt(): void {
    this.velocity.setTo(0, 0);
    this.#straightening = false;
  }

  flick(velocityX: number, velocityY: number): void {
    const share = Math.min(MAX_SPEED / Math.hypot(velocityX, velocityY), 1);
    this.velocity.setTo(velocityX * share, velocityY * share);
  }

  straighten(): void {
    // By the short way round.
    this.rotation = Math.atan2(Math.sin(this.rotation), Math.cos(this.rotation));
    this.#straightening = true;
  }

  /** Scales and turns it, and leaves the part of it that is at a point of the world where it is. */
  transformAbout(x: number, y: number, factor: number, radians: number): void {
    const grip = this.globalToLocal(new Point(x, y));
    this.scale(factor);
    this.rotate(radians);
    const moved = this.localToGlobal(grip);
    this.setPosition(this.x + x - moved.x, this.y + y - moved.y);
  }

  /** Returns as much of a factor as keeps its scale within the limits. */
  allowedZoom(factor: number): number {
    return clamp(this.scaleX * factor, MIN_SCALE, MAX_SCALE) / this.scaleX;
  }

  /** `width` and `height` are the table's, which its middle stays on. */
  advance(dt: number, width: number, height: number, resolution: number): void {
    const ease = (from: number, to: number): number =>
      Math.abs(to - from) < 0.002 ? to : to + (from - to) * Math.exp(-14 * dt);
    if (!this.held) {
      this.#slide(dt, width, height);
      this.setPosition(ease(this.x, clamp(this.x, 0, width)), ease(this.y, clamp(this.y, 0, height)));
      this.setScale(ease(this.scaleX, clamp(this.scaleX, MIN_SCALE, MAX_SCALE)));
      if (this.#straightening) this.rotation = ease(this.rotation, 0);
      this.#straightening &&= this.rotation !== 0;
    }
    this.#paper.tile = this.print.tileFor(this.scaleX * resolution);
    this.#lift = ease(this.#lift, Number(this.held));

    // The light stays where it is, however the photo is turned.
    const [shadow, fall, away] = [this.#shadow, 5 + 14 * this.#lift, 1.2 - this.rotation];
    shadow.setPosition(fall * Math.cos(away) - shadow.width / 2, fall * Math.sin(away) - shadow.height / 2);
    shadow.alpha = 0.6 - 0.12 * this.#lift;
  }

  #slide(dt: number, width: number, height: number): void {
    const { velocity } = this;
    const kept = FRICTION ** dt;
    // The exact distance, so that it slides as far at any frame rate.
    const reach = (kept - 1) / Math.log(FRICTION);
    for (const [axis, end] of [
      ['x', width],
      ['y', height],
    ] as const) {
      this[axis] += velocity[axis] * reach;
      const leaves = velocity[axis] < 0 ? this[axis] < 0 : this[axis] > end;
      velocity[axis] *= leaves ? -BOUNCE * kept : kept;
    }
    if (Math.hypot(velocity.x, velocity.y) < REST_SPEED) velocity.setTo(0, 0);
  }
}
