import { checkKeys, checkNotNegative, describeValue } from '../geom/checks';
import type { Color } from '../geom/color';
import { cell, type CurveType } from './easing';
import { hostOf } from './host';
import { Playback } from './playback';
import { TweenStep } from './tween-step';

/** The numbers, colours and vectors of an object, as goals. `scale` is `scaleX` and `scaleY`, and `translate` is `x` and `y`. */
export type TweenValues<Target> = {
  [
    Key in keyof Target as NonNullable<Target[Key]> extends number | Color | readonly number[] ? Key : never
  ]?: NonNullable<Target[Key]> extends readonly number[]
    ? readonly number[]
    : NonNullable<Target[Key]> extends Color
      ? Color | number
      : Key extends `${string}${'color' | 'Color' | 'tint' | 'Tint'}`
        ? Color | number
        : number;
} & (Target extends { scaleX: number }
  ? { scale?: number | readonly [number, number]; translate?: readonly [number, number] }
  : unknown);

export interface TweenStepOptions<Target> {
  /**
   * In milliseconds.
   *
   * @defaultValue `300`, or that of the step before
   */
  duration?: number;
  /**
   * A function takes the progress from 0 to 1, and returns how far the values have gone.
   *
   * @defaultValue `'QUADRATIC_OUT'`, or that of the step before
   */
  curve?: CurveType | ((t: number) => number);
  /** Where values start. By default that is where they are when the step is reached. One with no goal goes to where it is now. */
  from?: TweenValues<Target>;
  /** The wait before it, in milliseconds. That of the first step is not repeated. */
  delay?: number;
}

/** Besides the options of the first step, these hold for the whole sequence. */
export interface TweenOptions<Target> extends TweenStepOptions<Target> {
  /** How many times it plays, or `Infinity`. The default is 1. */
  repeatCount?: number;
  /** Whether each pass goes there and then back, which takes twice as long. */
  yoyo?: boolean;
  /** It plays while this is in a scene, and ends when this is disposed. The default is the target. For a plain object, pass `app.scene`. */
  host?: object;
  /** Called each time that it has written its values. */
  onUpdate?: () => void;
}

const STEP_KEYS = ['duration', 'curve', 'from', 'delay'];
const KEYS = ['duration', 'curve', 'from', 'delay', 'repeatCount', 'yoyo', 'host', 'onUpdate'];

function optionsOf<Options extends object>(
  given: number | Options,
  keys: readonly string[],
): Partial<Options> {
  if (typeof given !== 'object' || given === null) return { duration: given } as unknown as Options;
  checkKeys(given, keys, "A tween's last argument, if not a duration,");
  return given;
}

/** A running change of some properties, and the steps that follow it. Make one with `tween`. Awaiting it awaits `ended`. */
export class Tween<Target extends object = object> extends Playback implements PromiseLike<boolean> {
  readonly #steps: TweenStep[] = [];
  readonly #host: object;
  readonly #yoyo: boolean;
  readonly #onUpdate: (() => void) | undefined;
  /** The index of the step that it is in, and that step once it has been entered. */
  #index = 0;
  #step: TweenStep | null = null;
  #hasPosed = false;
  /** Of all the steps, one way. */
  #length = 0;
  #duration = 300;
  #curve: CurveType | ((t: number) => number) = 'QUADRATIC_OUT';

  /** @internal */
  constructor(target: Target, values: object, given: number | TweenOptions<Target>) {
    const options = optionsOf(given, KEYS);
    const {
      host = target,
      repeatCount = 1,
      yoyo = false,
      delay = 0,
      onUpdate,
      duration,
      curve,
      from,
    } = options;
    if (onUpdate !== undefined && typeof onUpdate !== 'function')
      throw new TypeError(`A tween's onUpdate must be a function, but got ${describeValue(onUpdate)}.`);
    super(hostOf(host));
    this.#host = host;
    this.#yoyo = yoyo;
    this.#onUpdate = onUpdate;
    this.repeatCount = repeatCount;
    this.delay = delay;
    this.#append(target, values, { duration, curve, from });
    this.start();
  }

  /** Adds a step for the same object as the step before. */
  to(values: TweenValues<Target>, options: number | TweenStepOptions<Target> = {}): this {
    this.#append(this.#steps[this.#steps.length - 1].target, values, optionsOf(options, STEP_KEYS));
    return this;
  }

  /** Adds a step for another object. */
  tween<Other extends object>(
    target: Other,
    values: NoInfer<TweenValues<Other>>,
    options: number | NoInfer<TweenStepOptions<Other>> = {},
  ): Tween<Other> {
    this.#append(target, values, optionsOf(options, STEP_KEYS));
    return this as unknown as Tween<Other>;
  }

  /** Adds a pause, in milliseconds. */
  wait(duration: number): this {
    this.#length += checkNotNegative(duration, 'The wait');
    this.passLength = this.#yoyo ? this.#length * 2 : this.#length;
    return this;
  }

  /** Adds a call, which is made once in each pass. */
  call(callback: () => void): this {
    if (typeof callback !== 'function')
      throw new TypeError(`call takes a function, but got ${describeValue(callback)}. Write call(() => …).`);
    this.at(this.#length, callback);
    return this;
  }

  then<Result = boolean, Failure = never>(
    onEnded?: ((completed: boolean) => Result | PromiseLike<Result>) | null,
    onRejected?: ((reason: unknown) => Failure | PromiseLike<Failure>) | null,
  ): Promise<Result | Failure> {
    return this.ended.then(onEnded, onRejected);
  }

  /** @internal */
  hasTarget(target: object): boolean {
    return this.#steps.some((step) => step.target === target);
  }

  /** @internal */
  protected engage(engaged: boolean): void {
    this.#step = null;
    if (!engaged) for (const step of this.#steps) step.release();
  }

  /** @internal */
  protected pose(): void {
    if (this.local > this.#length) this.local = this.passLength - this.local;
    const step = this.#step !== null && this.#steps.length === 1 ? this.#step : this.#reachStep();
    if (step === null) return;
    if (step.target !== this.#host && step.target.disposed === true) return this.stop();
    const time = this.local;
    const { start, duration } = step;
    cell[0] = time < start ? 0 : time >= start + duration ? 1 : (time - start) / duration;
    step.show();
    this.#onUpdate?.();
  }

  /** Goes to the step that `local` is in, and shows those on the way at their ends. It is null while there is nothing to show. */
  #reachStep(): TweenStep | null {
    const steps = this.#steps;
    if (this.local < 0 && !this.#hasPosed && !steps[0].hasFrom) return null;
    this.#hasPosed = true;
    let step = this.#step ?? this.#enter(this.#index);
    while (this.#index > 0 && !this.#isPast(step)) {
      cell[0] = 0;
      step.show();
      step = this.#enter(this.#index - 1);
    }
    while (this.#index + 1 < steps.length && this.#isPast(steps[this.#index + 1])) {
      cell[0] = 1;
      step.show();
      step = this.#enter(this.#index + 1);
    }
    return step;
  }

  /** A step that takes time is entered only after its start, so that a call at that moment comes first. */
  #isPast({ start, duration }: TweenStep): boolean {
    return duration > 0 ? this.local > start : this.local >= start;
  }

  #enter(index: number): TweenStep {
    const step = (this.#step = this.#steps[(this.#index = index)]);
    step.enter();
    return step;
  }

  #append<Stepped>(target: object, values: object, options: TweenStepOptions<Stepped>): void {
    const { duration = this.#duration, curve = this.#curve, delay = 0 } = options;
    checkNotNegative(duration, "A tween's duration");
    const start = this.#length + checkNotNegative(delay, "A tween's delay");
    const settings = { from: options.from, curve, duration };
    const onLost = (step: TweenStep): void => {
      if (step === this.#step) this.stop();
    };
    this.#steps.push(new TweenStep(target, values, settings, start, onLost));
    this.#duration = duration;
    this.#curve = curve;
    this.#length = start;
    this.wait(duration);
  }
}

/**
 * Starts moving numbers and colours to new values. It takes those properties over from any earlier tween.
 *
 * @param options - A duration in milliseconds, or options.
 */
export function tween<Target extends object>(
  target: Target,
  values: NoInfer<TweenValues<Target>>,
  options?: number | NoInfer<TweenOptions<Target>>,
): Tween<Target>;
/** The same for `this` inside a class, whose properties TypeScript cannot list. */
export function tween<Key extends string>(
  target: Record<NoInfer<Key>, number | Color | null>,
  values: Record<Key, number>,
  options?: number | TweenOptions<Record<string, number>>,
): Tween<Record<string, number>>;
export function tween(target: object, values: object, options: number | TweenOptions<object> = {}): unknown {
  return new Tween(target, values, options);
}

/**
 * Stops the tweens of an object, and leaves its values as they are.
 *
 * @param host - The one that those tweens were given, if any.
 */
export function stopTweens(target: object, host: object = target): void {
  for (const play of hostOf(host).plays ?? [])
    if (play instanceof Tween && play.hasTarget(target)) play.stop();
}
