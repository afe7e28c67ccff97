import { ErrorEvent } from '../events/error-events';
import { Event } from '../events/event';
import { EventDispatcher, REMOVE_LISTENERS } from '../events/event-dispatcher';
import type { Faults } from '../events/faults';
import type { FileError } from '../files/file-error';
import { checkNotNegative } from '../geom/checks';
import { checkVolume } from './fade';
import type { Engine } from './engine';
import type { LoadedSound } from './loaded-sound';
import { checkFlag, checkPan, checkPosition, checkRate, type PlaySettings } from './play-options';
import type { SoundGroup } from './sound-group';
import { Transport } from './transport';
import type { Voice, VoiceEndEvent, VoiceEndReason, VoiceEvents, VoiceState } from './voice';

class EndEvent extends Event implements VoiceEndEvent {
  readonly reason: VoiceEndReason;

  constructor(reason: VoiceEndReason) {
    super('end');
    this.reason = reason;
  }
}

export class LiveVoice extends EventDispatcher<VoiceEvents> implements Voice {
  readonly sound: LoadedSound;
  readonly group: SoundGroup;
  readonly ended: Promise<VoiceEndReason>;
  readonly transport: Transport;
  /** When it was played, on the output's clock. */
  readonly askedAt: number;

  readonly #engine: Engine;
  readonly #settings: PlaySettings;
  #resolve!: (reason: VoiceEndReason) => void;
  #paused = false;

  constructor(engine: Engine, sound: LoadedSound, group: SoundGroup, settings: PlaySettings) {
    super();
    this.sound = sound;
    this.group = group;
    this.ended = new Promise((resolve) => (this.#resolve = resolve));
    this.#engine = engine;
    this.#settings = settings;
    this.askedAt = this.#engine.output.now();
    this.transport = new Transport(engine.output, sound, group, settings, (reason, error) =>
      this.#engine.end([this], reason, error),
    );
  }

  get state(): VoiceState {
    if (this.transport.closed) return 'ended';
    if (this.transport.running) return 'playing';
    return this.isPaused ? 'paused' : 'waiting';
  }

  get volume(): number {
    return this.transport.level().volume;
  }

  set volume(value: number) {
    this.fadeTo(value, 0);
  }

  get effectiveVolume(): number {
    let { volume } = this;
    for (let group: SoundGroup | null = this.group; group !== null; group = group.parent)
      volume *= group.muted ? 0 : group.volume;
    return volume;
  }

  get pan(): number {
    return this.#settings.pan;
  }

  set pan(value: number) {
    this.#settings.pan = checkPan(value);
    this.transport.remix();
  }

  get rate(): number {
    return this.#settings.rate;
  }

  set rate(value: number) {
    this.#settings.rate = checkRate(value);
    this.transport.retime();
  }

  get loop(): boolean {
    return this.#settings.loop;
  }

  set loop(value: boolean) {
    this.#settings.loop = checkFlag(value, 'loop');
    this.transport.retime();
  }

  get position(): number {
    return this.transport.position;
  }

  set position(value: number) {
    this.transport.seek(checkPosition(value));
  }

  /** Whether it or one of its groups is. */
  get isPaused(): boolean {
    for (let group: SoundGroup | null = this.group; group !== null; group = group.parent)
      if (group.paused) return true;
    return this.#paused;
  }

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

  stop(fadeOut = 0): void {
    this.#engine.stop([this], fadeOut);
  }

  override toString(): string {
    return `Voice of ${JSON.stringify(this.sound.path)}`;
  }

  /** With no `faults`, the listeners are not told. */
  announce(reason: VoiceEndReason, faults: Faults | null, error?: FileError): void {
    this.#resolve(reason);
    if (error !== undefined) {
      if (this.hasEventListener('error')) faults?.dispatch(this, new ErrorEvent('error', error.message));
      else faults?.add(error);
    }
    faults?.dispatch(this, new EndEvent(reason));
    this[REMOVE_LISTENERS]();
  }
}
