import { ErrorEvent } from '../events/error-events';
import { EventDispatcher, REMOVE_LISTENERS } from '../events/event-dispatcher';
import type { Faults } from '../events/faults';
import type { FileError } from '../files/file-error';
import { checkNotNegative } from '../geom/checks';
import type { Engine } from './engine';
import {
  checkFlag,
  checkPan,
  checkPosition,
  checkRate,
  checkVolume,
  type PlaySettings,
} from './play-options';
import type { Sound } from './sound';
import type { SoundGroup } from './sound-group';
import { Transport } from './transport';
import { VoiceEndEvent, type VoiceEndReason, type VoiceEvents, type VoiceState } from './voice-events';

/** One playing of a sound, as `play` returns it. Once it has ended, nothing that is done to it is heard. */
export class Voice extends EventDispatcher<VoiceEvents> {
  readonly sound: Sound;
  readonly group: SoundGroup;
  /** Resolves with the `end` event's reason. It never rejects. */
  readonly ended: Promise<VoiceEndReason>;
  /** @internal */
  readonly transport: Transport;
  /** @internal When it was played, on the output's clock. */
  readonly askedAt: number;

  readonly #engine: Engine;
  readonly #settings: PlaySettings;
  #resolve!: (reason: VoiceEndReason) => void;
  #paused = false;

  private constructor(engine: unknown, sound: Sound, group: SoundGroup, settings: unknown) {
    super();
    this.sound = sound;
    this.group = group;
    this.ended = new Promise((resolve) => (this.#resolve = resolve));
    this.#engine = engine as Engine;
    this.#settings = settings as PlaySettings;
    this.askedAt = this.#engine.output.now();
    this.transport = new Transport(this.#engine.output, sound, group, this.#settings, (reason, error) =>
      this.#engine.end([this], reason, error),
    );
  }

  /** @internal */
  static create(engine: Engine, sound: Sound, group: SoundGroup, settings: PlaySettings): Voice {
    return new Voice(engine, sound, group, settings);
  }

  get state(): VoiceState {
    if (this.transport.closed) return 'ended';
    if (this.transport.running) return 'playing';
    return this.isPaused ? 'paused' : 'waiting';
  }

  /** During a fade it reads as the level reached, and setting it ends the fade, unless that is `stop`'s. */
  get volume(): number {
    return this.transport.level().volume;
  }

  set volume(value: number) {
    this.fadeTo(value, 0);
  }

  /** Its volume times that of each group that it is in, or 0 if one is muted. */
  get effectiveVolume(): number {
    let { volume } = this;
    for (let group: SoundGroup | null = this.group; group !== null; group = group.parent)
      volume *= group.muted ? 0 : group.volume;
    return volume;
  }

  /** From -1, the left speaker alone, to 1, the right alone. */
  get pan(): number {
    return this.#settings.pan;
  }

  set pan(value: number) {
    this.#settings.pan = checkPan(value);
    this.transport.remix();
  }

  /** Speed and pitch together, from 1/16 to 16. */
  get rate(): number {
    return this.#settings.rate;
  }

  set rate(value: number) {
    this.#settings.rate = checkRate(value);
    this.transport.retime();
  }

  /** Set it to false to let a loop play on to the end of its sound. */
  get loop(): boolean {
    return this.#settings.loop;
  }

  set loop(value: boolean) {
    this.#settings.loop = checkFlag(value, 'loop');
    this.transport.retime();
  }

  /** In milliseconds of the sound. Setting it seeks: past the end, a loop wraps around and any other voice completes. */
  get position(): number {
    return this.transport.position;
  }

  set position(value: number) {
    this.transport.seek(checkPosition(value));
  }

  /** @internal Whether it or one of its groups is. */
  get isPaused(): boolean {
    for (let group: SoundGroup | null = this.group; group !== null; group = group.parent)
      if (group.paused) return true;
    return this.#paused;
  }

  /** Moves `volume` evenly over `duration` milliseconds of playing, so a pause holds the fade too. */
  fadeTo(volume: number, duration: number): void {
    this.transport.fadeTo(checkVolume(volume), checkNotNegative(duration, "A fade's duration"));
  }

  pause(): void {
    this.#paused = true;
    // Whoever pauses it means to hear it later.
    this.#settings.wait = true;
    this.#engine.settle();
  }

  resume(): void {
    this.#paused = false;
    this.#engine.settle();
  }

  /** Ends it, after fading out over `fadeOut` milliseconds. One that is not playing ends at once. */
  stop(fadeOut = 0): void {
    this.#engine.stop([this], fadeOut);
  }

  override toString(): string {
    return `Voice of ${JSON.stringify(this.sound.path)}`;
  }

  /** @internal With no `faults`, the listeners are not told. */
  announce(reason: VoiceEndReason, faults: Faults | null, error?: FileError): void {
    this.#resolve(reason);
    if (error !== undefined) {
      if (this.hasEventListener('error')) faults?.dispatch(this, new ErrorEvent('error', error.message));
      else faults?.add(error);
    }
    faults?.dispatch(this, new VoiceEndEvent('end', reason));
    this[REMOVE_LISTENERS]();
  }
}
