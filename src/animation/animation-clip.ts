import type { Faults } from '../events/faults';
import { checkNotNegative, describeValue } from '../geom/checks';
import type { Animation } from './animation';
import { cell } from './easing';
import { Playback } from './playback';
import type { Share } from './slot';

/** A range of an animation, which can be played. Get one from `animation.createClip`. */
export class AnimationClip extends Playback {
  readonly id: string;
  readonly animation: Animation;
  /** In the animation, in milliseconds. */
  readonly begin: number;
  readonly end: number;

  #blendWeight = 1;
  /** Multiplies the weight. It reaches `#fadeGoal` in `#fadeLeft` milliseconds. */
  #fade = 1;
  #fadeGoal = 1;
  #fadeLeft = 0;
  /** While it is not stopped, one for each number of each channel. */
  #shares: Share[] = [];

  /** @internal */
  constructor(animation: Animation, id: string, begin: number, end: number) {
    super(animation.host);
    this.id = id;
    this.animation = animation;
    this.begin = begin;
    this.end = end;
    this.passLength = end - begin;
  }

  /**
   * Its part in the pose, 0..1. Starts as 1. The clip that started last takes its part first, earlier
   * ones take theirs from what is left, and the value from before they started has the rest.
   */
  get blendWeight(): number {
    return this.#blendWeight;
  }

  set blendWeight(value: number) {
    if (!(value >= 0 && value <= 1))
      throw new RangeError(`blendWeight is ${describeValue(value)}. It must be from 0 to 1.`);
    this.#blendWeight = +value;
  }

  /** Time added between passes, in which its last pose blends into its first. */
  get loopBlendTime(): number {
    return this.gap;
  }

  set loopBlendTime(value: number) {
    this.gap = checkNotNegative(value, 'loopBlendTime');
  }

  /**
   * Fades this clip out and stops it, while another fades in. That one starts, unless it is playing.
   *
   * @param duration - In milliseconds of the clock, whatever the clips' speeds.
   * @returns The other clip's `ended`.
   */
  crossFade(clip: AnimationClip, duration: number): PromiseLike<boolean> {
    if (!(clip instanceof AnimationClip))
      throw new TypeError(`crossFade takes an AnimationClip, but got ${describeValue(clip)}.`);
    // Those that are already on their way out keep pace, so that the weights still add up to 1.
    clip.takeOver([this, ...this.animation.clips.filter((other) => other.#fadeGoal === 0)], duration);
    return clip.ended;
  }

  /** @internal Fades in, and fades others out. */
  takeOver(others: readonly AnimationClip[], duration: number): void {
    checkNotNegative(duration, "A cross-fade's duration");
    const leaving = others.filter((other) => other !== this && other.state !== 'stopped');
    const isSettled = this.state === 'playing' && this.#fadeGoal === 1;
    if (isSettled && leaving.every((other) => other.#fadeGoal === 0)) return;
    const fade = this.state === 'stopped' ? 0 : this.#fade;
    if (this.state !== 'playing') this.start();
    this.#fade = fade;
    for (const clip of [this, ...leaving]) {
      clip.#fadeGoal = Number(clip === this);
      clip.#fadeLeft = duration;
      clip.enrol();
    }
  }

  /** @internal */
  override start(): void {
    if (this.state !== 'paused') this.#fade = this.#fadeGoal = 1;
    super.start();
  }

  /** @internal */
  override tick(ms: number, faults: Faults): void {
    if (this.#fade !== this.#fadeGoal) {
      const isOver = ms >= this.#fadeLeft - 1e-6;
      this.#fade = isOver
        ? this.#fadeGoal
        : this.#fade + ((this.#fadeGoal - this.#fade) * ms) / this.#fadeLeft;
      this.#fadeLeft -= ms;
    }
    if (this.state === 'playing') super.tick(ms, faults);
    else this.pose();
    if (this.#fade === 0 && this.#fadeGoal === 0) this.stop();
    else if (this.state === 'paused') this.enrol();
  }

  /** @internal A paused clip still finishes its fade, so that the weights add up. */
  protected override needsFrames(): boolean {
    return super.needsFrames() || this.#fade * this.#fadeGoal < 1;
  }

  /** @internal */
  protected engage(engaged: boolean): void {
    const old = this.#shares;
    const slots = engaged ? this.animation.channels.flatMap(({ slots }) => slots) : [];
    this.#shares = slots.map((slot) => {
      const share = { slot, value: slot.read(), weight: 0 };
      if (slot.shares.push(share) === 1) slot.rest = share.value;
      return share;
    });
    for (const share of old) {
      const { slot } = share;
      slot.shares.splice(slot.shares.indexOf(share), 1);
      // If it ends in the middle of a cross-fade, its last pose goes on fading.
      if (!engaged && share.weight > 0 && this.#fade * this.#fadeGoal < 1) slot.rest = share.value;
    }
    if (!engaged) this.#fade = this.#fadeGoal = 1;
  }

  /** @internal */
  protected pose(): void {
    const { channels } = this.animation;
    const shares = this.#shares;
    const local = this.local > 0 ? this.local : 0;
    const looped = local > this.passLength ? (local - this.passLength) / this.gap : 0;
    for (let channel = 0, at = 0; at < shares.length; channel++) {
      const { curve, values } = channels[channel];
      if (local < this.passLength) cell[0] = this.begin + local;
      else cell[0] = this.end;
      curve.sample(values);
      for (let i = 0; i < values.length; i++) shares[at + i].value = values[i];
      if (looped > 0) {
        cell[0] = this.begin;
        curve.sample(values);
      }
      for (let i = 0; i < values.length; i++) {
        const share = shares[at++];
        share.value += (values[i] - share.value) * looped;
        share.weight = this.#blendWeight * this.#fade;
        share.slot.blend();
      }
    }
  }
}
