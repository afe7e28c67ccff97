import type { Faults } from '../events/faults';
import type { AudioMixer } from './audio-mixer';
import { BufferPlayer } from './buffer-player';
import { Fader, steady } from './fader';
import type { Clip, Level, Output, Player, PlayerOwner } from './output';
import { SilentPlayer } from './silent-player';
import type { SoundGroup } from './sound-group';
import { StreamPlayer } from './stream-player';

/** Browsers differ on which of these lets sound start. */
const GESTURES = ['pointerdown', 'pointerup', 'touchend', 'click', 'keydown'];

/** How long a device may take to start, in milliseconds. Wireless ones are slow. */
const WAKING_TIME = 2000;

/** Older browsers do not say. */
const activation = (): UserActivation | undefined => navigator.userActivation;

/** One application's AudioContext. It unlocks it, suspends it with a hidden tab, and has a gain node for each group. */
export class WebOutput implements Output {
  readonly #mixer: AudioMixer;
  readonly #context = new AudioContext();
  readonly #buses = new Map<SoundGroup, Fader>();
  readonly #gestures = new EventTarget();
  readonly #life = new AbortController();
  #askedAt: number | null;
  #suspendedIt = false;

  constructor(mixer: AudioMixer) {
    this.#mixer = mixer;
    this.#askedAt = this.#context.state === 'running' ? null : this.now();
    // Captured on the window, so that no listener can keep it from us.
    const options = { capture: true, passive: true, signal: this.#life.signal };
    for (const type of GESTURES) addEventListener(type, (event) => this.#hearGesture(event), options);
    document.addEventListener('visibilitychange', () => this.#refresh(), options);
    this.#context.addEventListener('statechange', () => this.#refresh(), options);
    this.#followTab();
  }

  get running(): boolean {
    return this.#context.state === 'running' && !this.#hidden;
  }

  get locked(): boolean {
    if (this.#context.state === 'running' || this.#hidden || this.#life.signal.aborted) return false;
    return this.wakingSince === null || activation()?.hasBeenActive === false;
  }

  get wakingSince(): number | null {
    return this.#askedAt !== null && this.now() - this.#askedAt < WAKING_TIME ? this.#askedAt : null;
  }

  now(): number {
    return this.#mixer.host.now();
  }

  after(delay: number, callback: () => void): () => void {
    // A longer delay overflows, and fires at once.
    const id = setTimeout(callback, Math.min(delay, 0x7fffffff));
    return () => clearTimeout(id);
  }

  report(faults: Faults): void {
    this.#mixer.host.report(faults);
  }

  open({ buffer, url, duration }: Clip, owner: PlayerOwner): Player {
    if (buffer !== undefined) return new BufferPlayer(buffer, this.#busOf(owner.group), owner);
    if (url !== undefined) return new StreamPlayer(url, this.#busOf(owner.group), owner, this.#gestures);
    return new SilentPlayer(this, duration, owner);
  }

  groupChanged(group: SoundGroup): void {
    this.#followTab();
    this.#mix(group);
  }

  dispose(): void {
    this.#life.abort();
    this.#buses.clear();
    this.#context.close().catch(() => {});
  }

  get #hidden(): boolean {
    return this.#mixer.pauseWhenHidden && document.hidden;
  }

  #levelOf({ muted, volume, fade: [, target, , end] }: SoundGroup): Level {
    const timeLeft = end - this.now();
    return muted ? steady(0) : timeLeft > 0 ? { volume, target, timeLeft } : steady(target);
  }

  #busOf(group: SoundGroup): AudioNode {
    let bus = this.#buses.get(group);
    if (bus === undefined) {
      this.#buses.set(group, (bus = new Fader(this.#context, this.#levelOf(group))));
      bus.node.connect(group.parent === null ? this.#context.destination : this.#busOf(group.parent));
    }
    return bus.node;
  }

  #mix(group: SoundGroup): void {
    const isSounding = group.voices.some(({ state }) => state === 'playing');
    this.#buses.get(group)?.set(this.#levelOf(group), isSounding);
  }

  #hearGesture({ isTrusted }: Event): void {
    // Asking at any other time only logs a warning.
    if (!isTrusted || activation()?.isActive === false || this.#hidden) return;
    if (this.#context.state !== 'running') this.#wake();
    this.#gestures.dispatchEvent(new Event('gesture'));
  }

  #wake(): void {
    this.#askedAt = this.now();
    this.#context.resume().catch(() => {});
  }

  #followTab(): void {
    if (this.#life.signal.aborted) return;
    if (this.#hidden && this.#context.state === 'running') {
      this.#suspendedIt = true;
      this.#context.suspend().catch(() => {});
    } else if (!this.#hidden && this.#suspendedIt) {
      this.#suspendedIt = false;
      this.#wake();
    }
  }

  #refresh(): void {
    this.#followTab();
    // The context's clock has stood still, and the groups' fades have not.
    for (const group of this.#buses.keys()) this.#mix(group);
    this.#mixer.host.engine?.settle();
    if (this.running) this.#askedAt = null;
  }
}
