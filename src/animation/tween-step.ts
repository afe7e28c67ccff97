import { checkFinite, describeValue } from '../geom/checks';
import { Color } from '../geom/color';
import { flatten, type KeyValue } from './curve';
import { cell, easeCell, easingCode, type CurveType } from './easing';
import { slotsOf, type Slot } from './slot';

type Values = Record<string, unknown>;

/** Properties such as `textColor` hold `0xRRGGBB`, whose channels have to be mixed apart. */
const COLOR_NAME = /(colou?r|tint)$/i;

/** One number on its way. */
class Track {
  readonly slot: Slot;
  readonly step: TweenStep;
  /** NaN until it is read from the target. */
  from = NaN;
  /** Any first value lets the engine store it as a plain number. */
  readonly to: number = NaN;
  readonly isRgb: boolean;

  constructor(slot: Slot, step: TweenStep, from: number, to: number, isRgb: boolean) {
    this.slot = slot;
    this.step = step;
    this.from = from;
    this.to = to;
    this.isRgb = isRgb;
  }
}

function mixRgb(from: number, to: number, amount: number): number {
  let mixed = 0;
  for (let shift = 0; shift < 24; shift += 8) {
    const start = (from >> shift) & 255;
    const channel = Math.round(start + (((to >> shift) & 255) - start) * amount);
    mixed |= Math.min(Math.max(channel, 0), 255) << shift;
  }
  return mixed;
}

const asColor = (value: unknown): Color => new Color().copyFrom(value as Color | number);

/** Returns a goal or a start as the `count` numbers of a property that now holds `current`. */
function numbersOf(value: unknown, key: string, current: unknown, count: number): number[] {
  if (current instanceof Color) return flatten([asColor(value)], key);
  if (typeof value !== 'object' && !Array.isArray(current)) {
    if (!Number.isFinite(value)) checkFinite(value as number, `The tween's ${key}`);
    return count === 1 ? [value as number] : [value as number, value as number];
  }
  const numbers = flatten([value as KeyValue], `the tween's ${key}`);
  if (numbers.length === count) return numbers;
  throw new RangeError(`The tween's ${key} takes ${count} numbers, but got ${numbers.length}.`);
}

function addTracks(tracks: Track[], step: TweenStep, key: string, from: unknown, to: unknown): void {
  const target = step.target as Values;
  // Adding black changes nothing.
  if (key === 'colorAdd' && target[key] === null) target[key] = 0;
  const slots = slotsOf(target, key);
  const current = target[key];
  const isRgb = typeof current === 'number' && ((to ?? from) instanceof Color || COLOR_NAME.test(key));
  const read = (value: unknown): number[] | null =>
    value === undefined
      ? null
      : isRgb
        ? [asColor(value).toHex()]
        : numbersOf(value, key, current, slots.length);
  const starts = read(from);
  const ends = read(to);
  for (let i = 0; i < slots.length; i++)
    tracks.push(new Track(slots[i], step, starts?.[i] ?? NaN, ends?.[i] ?? slots[i].read(), isRgb));
}

function checkObject(value: unknown, what: string): Values {
  if (typeof value === 'object' && value !== null) return value as Values;
  throw new TypeError(`A tween's ${what} must be an object, but got ${describeValue(value)}.`);
}

/** One link of a tween's sequence: some properties of one object, over one stretch of time. */
export class TweenStep {
  readonly target: { readonly disposed?: boolean };
  readonly start: number;
  readonly duration: number;
  /** Whether it has values to show before it starts. */
  readonly hasFrom: boolean;

  readonly #tracks: Track[] = [];
  readonly #curve: number | ((t: number) => number);
  readonly #onLost: (step: TweenStep) => void;
  /** The progress that the target shows. */
  #shown = NaN;

  /** @param onLost - Called when later tweens have taken all its properties. */
  constructor(
    target: object,
    to: object,
    {
      from = {},
      curve,
      duration,
    }: { from?: object; curve: CurveType | ((t: number) => number); duration: number },
    start: number,
    onLost: (step: TweenStep) => void,
  ) {
    this.target = checkObject(target, 'target');
    this.start = start;
    this.duration = duration;
    this.#curve = typeof curve === 'function' ? curve : easingCode(curve);
    this.#onLost = onLost;
    const goals = checkObject(to, 'values');
    const starts = checkObject(from, 'from');
    for (const key in starts) addTracks(this.#tracks, this, key, starts[key], goals[key]);
    this.hasFrom = this.#tracks.length > 0;
    for (const key in goals)
      if (!Object.hasOwn(starts, key)) addTracks(this.#tracks, this, key, undefined, goals[key]);
  }

  /** Takes its properties from other tweens. The first time, it reads where they start. */
  enter(): void {
    this.#shown = NaN;
    for (const track of this.#tracks) {
      const { slot } = track;
      const loser = (slot.claim as Track | null)?.step;
      slot.claim = track;
      if (Number.isNaN(track.from)) track.from = slot.read();
      if (loser && loser.#tracks.every((other) => other.slot.claim !== other)) loser.#onLost(loser);
    }
  }

  /** Lets go of its properties, so that they keep no finished tween alive. */
  release(): void {
    for (const track of this.#tracks) if (track.slot.claim === track) track.slot.claim = null;
  }

  /** Shows the progress in `cell`. */
  show(): void {
    const progress = cell[0];
    if (progress === this.#shown) return;
    this.#shown = progress;
    const curve = this.#curve;
    if (typeof curve === 'number') easeCell(curve);
    else cell[0] = checkFinite(curve(progress), "The result of a tween's curve");
    const eased = cell[0];
    const tracks = this.#tracks;
    for (let i = 0; i < tracks.length; i++) {
      const track = tracks[i];
      const { slot, from, to } = track;
      if (slot.claim !== track) continue;
      if (track.isRgb) slot.value = mixRgb(from, to, eased);
      else if (eased === 1) slot.value = to;
      else slot.value = from + (to - from) * eased;
      slot.write();
    }
  }
}
