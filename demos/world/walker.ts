import { Anim, Bitmap, DisplayObject, Particles, type Tile } from 'multiplane';
import { PUFF, SHADOW } from './art';
import type { Scenery, Spot } from './scenery';

/** In pixels a second. */
const STROLL = 30;
const RUN = 95;
/** Further from home than this, in pixels, a wanderer turns back. */
const RANGE = 260;
/** Seconds without a key, after which it wanders again. */
const PATIENCE = 5;

/** A character who wanders about, until it is steered. */
export class Walker extends DisplayObject {
  /** In radians. */
  heading = Math.random() * Math.PI * 2;
  /** How fast it went in the last frame, as a share of a run. */
  pace = 0;
  readonly frames: readonly Tile[];
  /** To be added beside it, so that the dust is left behind. */
  readonly dust = new Particles({
    tiles: [PUFF],
    space: 'parent',
    lifetime: [300, 600],
    speed: [2, 9],
    gravityY: -14,
    sizeOverLife: [0.4, 1],
    colors: [0xfff3d6],
    alphaOverLife: [0.8, 0],
  });

  readonly #scenery: Scenery;
  readonly #body: Anim;
  #home: Spot = { x: 0, y: 0 };
  #unsteered = Infinity;
  #veer = 0;

  constructor(frames: Tile[], scenery: Scenery) {
    super();
    this.frames = frames;
    this.#scenery = scenery;
    Object.assign(new Bitmap(SHADOW, this), { alpha: 0.3 }).setScale(0.6);
    this.#body = new Anim(frames, 6, this);
  }

  moveHome(home: Spot): void {
    this.#home = home;
    this.setPosition(home.x, home.y);
    this.dust.restart();
  }

  /** @param steering - The way that the keys point, in radians, or null if none is down. */
  walk(dt: number, steering: number | null): void {
    this.#unsteered = steering === null ? this.#unsteered + dt : 0;
    const wanders = this.#unsteered > PATIENCE;
    if (wanders) this.#wander(dt);
    else this.heading = steering ?? this.heading;
    const speed = wanders ? STROLL : steering === null ? 0 : RUN;
    const [dx, dy] = [Math.cos(this.heading) * speed * dt, Math.sin(this.heading) * speed * dt];
    if (this.#scenery.isWalkable(this.x + dx, this.y)) this.x += dx;
    else if (wanders) this.heading = Math.PI - this.heading;
    if (this.#scenery.isWalkable(this.x, this.y + dy)) this.y += dy;
    else if (wanders) this.heading = -this.heading;

    if (Math.abs(dx) > speed * dt * 0.2) this.#body.scaleX = Math.sign(dx);
    this.#body.speed = Math.sqrt(speed);
    this.dust.setPosition(this.x, this.y - 1);
    if (this.pace !== speed / RUN) this.dust.configure({ rate: speed / 4 });
    this.pace = speed / RUN;
  }

  #wander(dt: number): void {
    if (Math.random() < dt) this.#veer = Math.random() * 2 - 1;
    const [toX, toY] = [this.#home.x - this.x, this.#home.y - this.y];
    const homeward = Math.hypot(toX, toY) > RANGE ? Math.sin(Math.atan2(toY, toX) - this.heading) : 0;
    this.heading += (this.#veer + homeward * 2) * dt;
  }
}
