import type { Point, Scene } from 'multiplane';
import { clamp } from '../common/clamp';
import type { Hero } from './hero';
import { ease, swing } from './kit';

/** The height of the view that the level is made for. A taller screen shows more sky above it. */
export const VIEW_HEIGHT = 720;

/** How far the camera looks ahead of a run, as a share of the screen's width. */
const LEAD = 0.2;
/** The depth of the map below its lowest ground. */
const FLOOR = 320;
const ABOVE_GROUND = 135;
/** How far he can rise from that ground before the camera rises too. A jump is less. */
const HEADROOM = 165;

/** Leads the hero across, and holds to the ground that he last stood on, so that a jump does not rock the picture. */
export class CameraRig {
  /** What to look at in place of the hero. */
  subject: Point | null = null;
  shakes = true;

  readonly #scene: Scene;
  readonly #size: { width: number; height: number };
  #x = 0;
  #y = 0;
  #lead = 0;
  #groundY = Infinity;
  #shake = 0;

  constructor(scene: Scene, size: { width: number; height: number }) {
    this.#scene = scene;
    this.#size = size;
    scene.camera.setAnchor(0.5, 0.5);
  }

  shake(): void {
    if (this.shakes) this.#shake = 0.3;
  }

  /** With an infinite `dt`, it goes straight there. */
  follow(hero: Hero, dt: number): void {
    const { camera, width, height } = this.#scene;
    const { body } = hero;
    if (body.move !== 0) this.#lead = ease(this.#lead, hero.facing * width * LEAD, 2.2, dt);
    // In a long fall it looks down at where he will land.
    const lowest = hero.y + Math.max(body.velocityY - 900, 0);
    this.#groundY = body.ground === null ? clamp(this.#groundY, lowest, hero.y + HEADROOM) : hero.y;
    const { x, y } = this.subject ?? { x: hero.x + this.#lead, y: this.#groundY - ABOVE_GROUND };
    const rate = this.subject ? 2 : 5;
    this.#x = ease(this.#x, clamp(x, width / 2, this.#size.width - width / 2), rate, dt);
    this.#y = ease(this.#y, Math.min(y, this.#size.height - FLOOR - ABOVE_GROUND), rate * 1.3, dt);
    this.#shake = Math.max(this.#shake - dt, 0);
    camera.setViewport(0, height - VIEW_HEIGHT, width, VIEW_HEIGHT);
    camera.setPosition(this.#x, this.#y - swing(this.#shake * 14) * this.#shake * 50);
  }
}
