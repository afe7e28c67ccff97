import type { Bounds } from '../geom/bounds';
import { Matrix } from '../geom/matrix';
import { placementMatrix, type Placement } from '../render/placement';
import { NODE } from '../render/scene-node';
import type { DisplayObject } from './display-object';
import { Particle } from './particle';
import { ParticleSchedule } from './particle-schedule';
import { changeSettings, checkCount, type ParticleSettings } from './particle-settings';
import { AT_ORIGIN, ParticleSpace } from './particle-space';
import type { RenderContext } from './render-context';
import { SpriteBatch } from './sprite-batch';
import { joinParent } from './tree-checks';
import { NEEDS_SYNC } from './tree-node';

const matrix = /* @__PURE__ */ new Matrix();
const atBirth = /* @__PURE__ */ new ParticleSpace();

/**
 * A particle emitter. It starts on its first frame in a scene, and runs on the application's clock.
 *
 * Its picture depends on its settings, their `seed` and the time, but not on how that time was cut
 * into frames, so it can be snapshot-tested.
 */
export class Particles extends SpriteBatch {
  static override readonly retained: boolean = true;

  #settings: ParticleSettings;
  readonly #schedule = new ParticleSchedule();
  /** Oldest first. Those past `#liveCount` are spare. */
  #pool: Particle[] = [];
  #liveCount = 0;
  readonly #clock = { time: 0 };
  #started = false;
  #stopped = false;
  #finished = false;
  #paused = false;
  /** Where it was at the last step, and when the elements were last written. */
  readonly #stepped = new ParticleSpace();
  readonly #shown = new ParticleSpace();

  constructor(
    settings: Partial<ParticleSettings> & Pick<ParticleSettings, 'tiles'>,
    parent?: DisplayObject | null,
  ) {
    super();
    this.#settings = changeSettings(null, settings);
    this.hasRotationScale = true;
    joinParent(this, parent);
  }

  /** Every setting, frozen. Change them with `configure`. */
  get settings(): ParticleSettings {
    return this.#settings;
  }

  /** Milliseconds since it started, with `prewarm`. It stands still while it is paused or finished. */
  get time(): number {
    return this.#clock.time;
  }

  /** Whether it has no particle left and none to come. It then costs nothing. */
  get finished(): boolean {
    return this.#finished;
  }

  /** Holds its clock, and so every particle. */
  get paused(): boolean {
    return this.#paused;
  }

  set paused(value: boolean) {
    if (this.#paused) this.#stepped.copyFrom(this.#placement);
    this.#paused = Boolean(value);
    this[NODE].stage?.enrol(this[NODE]);
  }

  /**
   * Changes some settings, or if one is wrong, none. Forces, tiles, `space` and the `OverLife` lists
   * apply to the particles that are out too, with no jump. The rest is for those to come.
   */
  configure(changes: Partial<ParticleSettings>): void {
    const old = this.#settings;
    const settings = (this.#settings = changeSettings(old, changes));
    if (!this.#started) return;
    const { gravityX, gravityY, drag, space, rate, bursts, duration } = settings;
    if (gravityX !== old.gravityX || gravityY !== old.gravityY || drag !== old.drag || space !== old.space) {
      placementMatrix(this, matrix);
      if (space === 'local') matrix.invert();
      for (const particle of this.#pool.slice(0, this.#liveCount)) {
        particle.relaunch(old, this.#clock);
        if (space !== old.space) particle.transform(matrix);
      }
    }
    if (space !== old.space) this.#stepped.copyFrom(this.#placement);
    if (!this.#stopped && (rate !== old.rate || bursts !== old.bursts || duration !== old.duration)) {
      this.#schedule.change(settings, this.#clock.time);
      if (this.#schedule.isPending(this.#clock.time)) this.#wake();
    }
    // A running emitter shows its particles on the next frame anyway.
    if (this.#paused || settings.maxParticles < old.maxParticles) this.#showAll();
    this[NODE].stage?.enrol(this[NODE]);
  }

  /** Emits particles now, from where it is now, also when it is paused, stopped or finished. */
  burst(count: number): void {
    checkCount(count, 'The count of a burst');
    if (this.disposed) throw new Error(`Cannot emit from ${this.toString()}: it has been disposed.`);
    if (!this.#started) this.#start();
    const { total } = this.#schedule;
    this.#schedule.total += count;
    this.#retire();
    this.#stayBehind();
    for (let i = Math.max(count - this.#settings.maxParticles, 0); i < count; i++) {
      this.#emit(total + i, this.#clock.time, 1)?.show(this.#settings, this.#clock, this.#shown);
    }
    if (count > 0) this.#wake();
  }

  /** Ends `rate` and `bursts` until a `restart`. The particles that are out live on. */
  stop(): void {
    this.#stopped = true;
    this.#schedule.stop();
  }

  /** Removes every particle and plays again from the start, the same as before unless the seed has changed. It ends a pause. */
  restart(): void {
    this.clear();
    this.#clock.time = 0;
    this.#started = this.#stopped = this.#paused = false;
    this.#wake();
  }

  /** Removes every particle. Emission goes on. */
  override clear(): void {
    super.clear();
    this.#liveCount = 0;
  }

  override dispose(): void {
    try {
      super.dispose();
    } finally {
      this.#pool = [];
    }
  }

  /** Assign or override it. It is called when the last particle has gone and no more are to come. */
  onEnd(): void {}

  protected override sync(ctx: RenderContext): void {
    super.sync(ctx);
    if (this.#finished) return;
    if (!this.#started) this.#start();
    if (!this.#paused) this.#advance(ctx.dt * 1000);
    // Something may yet move it in this frame, which `draw` makes up for.
    if (this.#settings.space === 'parent') this.invalidate();
    if (this.#paused || this.#liveCount > 0 || this.#schedule.isPending(this.#clock.time)) return;
    this.#finished = true;
    this[NODE].stage?.enrol(this[NODE]);
    // One that only waits for `burst` has not ended.
    if (this.#schedule.total > 0 || this.#stopped || this.#settings.duration < Infinity) this.onEnd();
  }

  protected override draw(ctx: RenderContext): void {
    this.#stayBehind();
    super.draw(ctx);
  }

  protected override getBoundsRec(relativeTo: DisplayObject | null, out: Bounds, forSize: boolean): void {
    this.#stayBehind();
    super.getBoundsRec(relativeTo, out, forSize);
  }

  /** @internal */
  override [NEEDS_SYNC](): boolean {
    const held = this.#paused && this.#started && this.#settings.space === 'local';
    return !(this.#finished || held) || this.hasUpdate || this.sync !== Particles.prototype.sync;
  }

  get #placement(): Placement {
    return this.#settings.space === 'parent' ? this : AT_ORIGIN;
  }

  #wake(): void {
    if (this.#finished) this.#stepped.copyFrom(this.#placement);
    this.#finished = false;
    this[NODE].stage?.enrol(this[NODE]);
  }

  #start(): void {
    this.#started = true;
    this.#schedule.start(this.#settings);
    if (this.#stopped) this.#schedule.stop();
    this.#stepped.copyFrom(this.#placement);
    this.#advance(this.#settings.prewarm);
    this.#wake();
  }

  #advance(elapsed: number): void {
    const schedule = this.#schedule;
    const { lifetime, maxParticles } = this.#settings;
    const now = (this.#clock.time += elapsed);
    const count = schedule.advance(
      now,
      now - (typeof lifetime === 'number' ? lifetime : lifetime[1]),
      maxParticles,
    );
    this.#showAll();
    for (let i = count - 1; i >= 0; i--) {
      const born = schedule.births[i];
      const share = elapsed > 0 ? 1 - (now - born) / elapsed : 1;
      this.#emit(schedule.total - 1 - i, born, share)?.show(this.#settings, this.#clock, this.#shown);
    }
    this.#stepped.copyFrom(this.#placement);
  }

  /** Adds a particle, unless its life is over already. `share` is how far through the step it was born. */
  #emit(serial: number, born: number, share: number): Particle | null {
    const settings = this.#settings;
    const particle = (this.#pool[this.#liveCount] ??= new Particle(settings.tiles[0]));
    particle.launch(settings, serial, born);
    if (!particle.isAlive(this.#clock)) return null;
    if (settings.space === 'parent') {
      particle.transform(placementMatrix(atBirth.between(this.#stepped, this, share), matrix));
    }
    // The tile that it had last may be of a texture that has since been disposed.
    particle.element.t = settings.tiles[0];
    this.add(particle.element);
    this.#liveCount++;
    return particle;
  }

  /** Makes spares of the particles that have died, been crowded out, or had their element removed. */
  #retire(): void {
    const pool = this.#pool;
    const firstKept = this.#schedule.total - this.#settings.maxParticles;
    let kept = 0;
    for (let i = 0; i < this.#liveCount; i++) {
      const particle = pool[i];
      const { element } = particle;
      if (element.batch === this && particle.serial >= firstKept && particle.isAlive(this.#clock)) {
        pool[i] = pool[kept];
        pool[kept++] = particle;
      } else {
        element.remove();
      }
    }
    this.#liveCount = kept;
  }

  #showAll(): void {
    this.#shown.copyFrom(this.#placement);
    this.#retire();
    for (let i = 0; i < this.#liveCount; i++) this.#pool[i].show(this.#settings, this.#clock, this.#shown);
  }

  #stayBehind(): void {
    if (!this.#shown.matches(this.#placement)) this.#showAll();
  }
}
