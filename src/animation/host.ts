import { describeValue } from '../geom/checks';
import type { Animation } from './animation';
import type { Clock } from './clock';
import type { Playback } from './playback';

export const HOST: unique symbol = Symbol('host');

/**
 * Holds an object's animations, and knows whose time they run on. A display object has its scene's clock. So does a
 * camera. A filter or a shader is a *guest* of all that use it, and has the clock of any of them.
 */
export class Host {
  clock: Clock | null = null;
  disposed = false;
  /** Those that are playing or paused. */
  plays: Set<Playback> | null = null;
  animations: Map<string, Animation> | null = null;

  #guests: Host[] | null = null;
  /** As a guest: how many of its users have each clock. */
  #offers: Map<Clock, number> | null = null;

  setClock(clock: Clock | null): void {
    const old = this.clock;
    if (clock === old) return;
    this.clock = clock;
    this.plays?.forEach((play) => play.enrol());
    for (const guest of this.#guests ?? []) {
      guest.#count(clock, 1);
      guest.#count(old, -1);
    }
  }

  /** Starts or stops lending its clock. A guest that it takes twice has to be dropped twice. */
  carry(target: object | null, carried: boolean): void {
    if (target === null) return;
    const guest = hostOf(target);
    const guests = (this.#guests ??= []);
    if (carried) guests.push(guest);
    else guests.splice(guests.indexOf(guest), 1);
    guest.#count(this.clock, carried ? 1 : -1);
  }

  find(id?: string): Animation | null {
    return (id === undefined ? this.animations?.values().next().value : this.animations?.get(id)) ?? null;
  }

  dispose(): void {
    this.disposed = true;
    this.plays?.forEach((play) => play.stop());
    this.animations = null;
  }

  #count(clock: Clock | null, change: number): void {
    if (clock === null) return;
    const offers = (this.#offers ??= new Map<Clock, number>());
    const count = (offers.get(clock) ?? 0) + change;
    if (count > 0) offers.set(clock, count);
    else offers.delete(clock);
    this.setClock(offers.keys().next().value ?? null);
  }
}

export function hostOf(target: object): Host {
  const host = (target as { [HOST]?: Host } | null)?.[HOST];
  if (host) return host;
  throw new TypeError(
    `There is no clock for ${describeValue(target)}. Give it a host, such as app.scene or another display object.`,
  );
}
