import { DisplayObject, Point, type MapView } from 'multiplane';
import { MapCollider, PhysicsWorld, type RigidBody } from 'multiplane/physics';
import { CameraRig } from './camera-rig';
import { Effects } from './effects';
import { Hero } from './hero';
import type { Kit } from './kit';
import { MAKERS } from './things';

/** One try at the course: the map, all that lives in it, and the score. */
export class Level {
  readonly kit: Kit;
  readonly view: MapView;
  readonly physics: PhysicsWorld;
  readonly rig: CameraRig;
  /** Above the map, so that lights fall on all of it. */
  readonly lights: DisplayObject;
  readonly effects: Effects;
  readonly hero: Hero;
  readonly checkpoint: Point;
  /** With where each began. */
  readonly crates = new Map<RigidBody, Point>();

  /** What the hints name. */
  device: 'keys' | 'gamepad' | 'touch' = 'keys';
  /** Seconds of play. Rafts and drips are a formula of it, so a pause holds them. */
  time = 0;
  /** The time at which the beacon was lit. */
  wonAt: number | null = null;
  embers = 0;
  allEmbers = 0;
  dousings = 0;

  readonly #updates: ((dt: number) => void)[] = [];
  #streak = 0;
  #lastEmberAt = -Infinity;

  constructor(kit: Kit, parent: DisplayObject) {
    const { map, app } = (this.kit = kit);
    const view = (this.view = map.createView(parent));
    this.lights = new DisplayObject(view);
    this.effects = new Effects(kit, view);
    this.rig = new CameraRig(app.scene, map.level.bounds);
    this.physics = new PhysicsWorld(view, { pixelsPerMeter: 64, gravityY: 2400 });
    new MapCollider(this.physics, view.getLayer('Ground'), { group: 'scenery' });
    const wet = new MapCollider(this.physics, view.getLayer('Hazards'), {
      ghost: true,
      group: 'things',
      ignores: ['things', 'scenery'],
    });
    wet.on('collisionStart', ({ other }) => other === this.hero.body && this.hero.putOut());

    for (const name of ['Scenery', 'Things']) {
      for (const object of map.getLayer(name, 'objects').objects) {
        const update = MAKERS[object.type]?.(this, object, view.getLayer(name));
        if (update) this.#updates.push(update);
      }
    }
    const { x, y } = map.getObject('start');
    this.checkpoint = new Point(x, y);
    this.hero = new Hero(this, view.getLayer('Things'), x, y);
    this.rig.follow(this.hero, Infinity);
    // The world listens for this too, and came first, so the hero has moved by now.
    view.on('enterFrame', ({ dt }) => {
      this.hero.present(dt);
      this.rig.follow(this.hero, dt);
    });
  }

  get won(): boolean {
    return this.wonAt !== null;
  }

  /** Runs a frame of play. */
  update(dt: number): void {
    this.time += dt;
    for (const update of this.#updates) update(dt);
  }

  /** Returns how many were taken just before it. */
  takeEmber(): number {
    this.embers++;
    this.#streak = this.time - this.#lastEmberAt < 0.9 ? this.#streak + 1 : 0;
    this.#lastEmberAt = this.time;
    return this.#streak;
  }

  resetCrates(): void {
    for (const [crate, { x, y }] of this.crates) {
      crate.teleport(x, y, 0);
      crate.velocityX = crate.velocityY = crate.angularVelocity = 0;
    }
  }

  win(): void {
    this.wonAt = this.time;
  }

  dispose(): void {
    this.physics.dispose();
    this.view.dispose();
  }
}
