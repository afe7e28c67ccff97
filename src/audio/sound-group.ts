// This file and audio-mixer.ts are in every page. They hold settings, and leave all work to the engine.

import type { Faults } from '../events/faults';
import { checkNotNegative, describeValue } from '../geom/checks';
import type { Engine } from './engine';
import { checkVolume, levelAt, type Fade } from './fade';
import type { PlayOptions } from './play-options';
import type { Sound } from './sound';
import type { Voice } from './voice';

/** @internal What the groups of one application share. */
export interface AudioHost {
  now(): number;
  report(faults: Faults): void;
  /** The first sound to play brings it. */
  engine?: Engine;
  disposed?: boolean;
}

/** Sounds that are controlled together, such as music or effects. Get one from `app.audio.group(name)`. */
export class SoundGroup {
  /** Empty for `app.audio` itself. */
  readonly name: string;
  readonly parent: SoundGroup | null;
  /** @internal */
  readonly host: AudioHost;
  /** @internal */
  fade: Fade = [1, 1, 0, 0];

  readonly #groups = new Map<string, SoundGroup>();
  #muted = false;
  #paused = false;
  #maxVoices = Infinity;

  protected constructor(host: unknown, name = '', parent: SoundGroup | null = null) {
    this.host = host as AudioHost;
    this.name = name;
    this.parent = parent;
  }

  /** Multiplies the volume of everything in it. During a fade it reads as the level reached, and setting it ends the fade. */
  get volume(): number {
    return levelAt(this.fade, this.host.now());
  }

  set volume(value: number) {
    this.fadeTo(value, 0);
  }

  /** Its voices play on unheard, and `volume` is kept. */
  get muted(): boolean {
    return this.#muted;
  }

  set muted(value: boolean) {
    this.#muted = value;
    this.changed();
  }

  get paused(): boolean {
    return this.#paused;
  }

  /** How many voices it and its groups may have. It starts as 64 for `app.audio`, and as Infinity for a group. */
  get maxVoices(): number {
    return this.#maxVoices;
  }

  set maxVoices(value: number) {
    this.#maxVoices = value === Infinity ? value : checkNotNegative(value, 'maxVoices');
    this.changed();
  }

  /** Those that have not ended, here and in its groups, oldest first. Each read gives a new array. */
  get voices(): Voice[] {
    return this.host.engine?.voicesOf(this) ?? [];
  }

  /** Returns the group of that name inside this one. It is made when it is first asked for. */
  group(name: string): SoundGroup {
    if (!this.#groups.has(name)) this.#groups.set(name, new SoundGroup(this.host, name, this));
    return this.#groups.get(name) as SoundGroup;
  }

  /** Plays a sound in this group, beside any other voices of it. */
  play(sound: Sound, options?: PlayOptions): Voice {
    if (sound?.playIn) return sound.playIn(this, options);
    throw new TypeError(`play takes a Sound, but got ${describeValue(sound)}. Await toSound() for one.`);
  }

  /** Moves `volume` evenly over `duration` milliseconds. */
  fadeTo(volume: number, duration: number): void {
    const now = this.host.now();
    this.fade = [this.volume, checkVolume(volume), now, now + checkNotNegative(duration, 'duration')];
    this.changed();
  }

  /** Holds its voices where they are. */
  pause(): void {
    this.#paused = true;
    this.changed();
  }

  /** A voice that was paused by itself stays paused. */
  resume(): void {
    this.#paused = false;
    this.changed();
  }

  /** Ends its voices, after fading each out over `fadeOut` milliseconds. Its own volume stays as it is. */
  stop(fadeOut = 0): void {
    this.host.engine?.stopGroup(this, fadeOut);
  }

  /** @internal */
  protected changed(): void {
    this.host.engine?.groupChanged(this);
  }
}
