import { checkFinite, checkKeys, checkNotNegative, checkNumber, describeValue } from '../geom/checks';
import { Color } from '../geom/color';
import { cell, easeCell, easingCode, type CurveType } from './easing';

/** The value of one key. A Color stands for its red, green, blue and alpha. */
export type KeyValue = number | Color | readonly number[];

/** The values of all keys in order, as one flat list or as one item for each key. */
export type KeyValues = ArrayLike<KeyValue>;

/** The curve between each pair of keys, or a list that has the curve after each key. */
export type KeyCurves = CurveType | readonly CurveType[];

/**
 * Laid out like the keys' values. For `BEZIER` they are the control points before and after each key.
 * For `HERMITE` they are the slopes, as the rise over the whole segment.
 */
export interface Tangents {
  keyIn: KeyValues;
  keyOut: KeyValues;
}

export function flatten(values: KeyValues, what: string): number[] {
  if (typeof values !== 'object' || values?.length === undefined)
    throw new TypeError(`${what} must be an array, but got ${describeValue(values)}.`);
  return Array.from(values)
    .flatMap((value) => (value instanceof Color ? [value.r, value.g, value.b, value.a] : value))
    .map((value) => checkFinite(value, `One of ${what}`));
}

/** Keys, each a time and some numbers, and the way between them. It cannot be changed, so it can be shared. */
export class Curve {
  /** How many numbers each key has. */
  readonly componentCount: number;
  /** The time of the last key. */
  readonly duration: number;

  readonly #times: Float64Array;
  readonly #easings: number[] = [];
  /** For each key and component, the four coefficients of the cubic that starts there. */
  readonly #cubics: Float64Array;

  /** @param keyTimes - Ascending, from 0 or later. */
  constructor(
    keyTimes: ArrayLike<number>,
    keyValues: KeyValues,
    curve: KeyCurves = 'LINEAR',
    tangents?: Tangents,
  ) {
    const times = flatten(keyTimes, 'keyTimes');
    const values = flatten(keyValues, 'keyValues');
    const last = times.length - 1;
    const size = values.length / times.length;
    if (!(Number.isInteger(size) && size > 0))
      throw new RangeError(`${values.length} keyValues cannot be shared among ${times.length} keyTimes.`);
    checkNotNegative(times[0], 'The first of keyTimes');
    const early = times.findIndex((time, key) => time <= times[key - 1]);
    if (early > 0)
      throw new RangeError(`keyTimes must ascend, but ${times[early]} follows ${times[early - 1]}.`);
    const types = (Array.isArray(curve) ? curve : times.map(() => curve)) as CurveType[];
    if (types.length !== last && types.length !== last + 1)
      throw new RangeError(`There are ${types.length} curves for ${times.length} keys. Give one for each.`);
    if (tangents) checkKeys(tangents, ['keyIn', 'keyOut'], 'The tangents');
    const [into, out] = (['keyIn', 'keyOut'] as const).map((side) => {
      const given = flatten(tangents?.[side] ?? [], side);
      if (given.length === values.length || !types.some((type) => type === 'BEZIER' || type === 'HERMITE'))
        return given;
      throw new RangeError(
        `BEZIER and HERMITE need ${values.length} tangents in ${side}, but got ${given.length}.`,
      );
    });

    this.componentCount = size;
    this.duration = times[last];
    this.#times = Float64Array.from(times);
    this.#cubics = new Float64Array(values.length * 4);
    const codes = types.map(easingCode);
    values.forEach((from, at) => {
      const key = Math.floor(at / size);
      const type = key < last ? types[key] : 'LINEAR';
      const to = values[at + size] ?? from;
      // Mirrored past the ends, which gives a spline the rise of its outer segment there.
      const before = values[at - size] ?? 2 * from - to;
      const after = values[at + 2 * size] ?? 2 * to - from;
      const share = (i: number): number => (times[i] - times[i - 1]) / (times[i + 1] - times[i - 1]) || 0.5;
      let hermite: number[] | undefined;
      if (type === 'HERMITE') hermite = [from, to, out[at], into[at + size]];
      if (type === 'BEZIER') hermite = [from, to, 3 * (out[at] - from), 3 * (to - into[at + size])];
      if (type === 'SMOOTH' && from !== to)
        hermite = [from, to, (to - before) * share(key), (after - from) * share(key + 1)];
      if (type === 'BSPLINE') {
        const [start, end] = [(before + 4 * from + to) / 6, (from + 4 * to + after) / 6];
        hermite = [start, end, (to - before) / 2, (after - from) / 2];
      }
      this.#easings[key] = key === last || /BEZ|HERM/.test(type) ? 0 : codes[key];
      this.#cubics.set(hermite ? cubicOf(hermite) : [from, to - from], at * 4);
    });
  }

  /** Returns how far a value has gone at progress `t`. It is exactly 0 up to `t` = 0, and exactly 1 from 1 on. */
  static ease(type: CurveType, t: number): number {
    cell[0] = checkNumber(t, 'The progress');
    easeCell(easingCode(type));
    return cell[0];
  }

  /** Returns the numbers at a time. Before the first key and after the last, they are that key's. */
  evaluate(time: number, out: number[] = []): number[] {
    cell[0] = checkNumber(time, 'The time');
    this.sample(out);
    return out;
  }

  /** @internal Evaluates at the time in `cell`. */
  sample(out: number[] | Float64Array): void {
    const time = cell[0];
    const times = this.#times;
    const cubics = this.#cubics;
    const size = this.componentCount;
    let key = 0;
    for (let end = times.length; end - key > 1;) {
      const middle = (key + end) >> 1;
      if (times[middle] <= time) key = middle;
      else end = middle;
    }
    cell[0] = key + 1 < times.length ? (time - times[key]) / (times[key + 1] - times[key]) : 0;
    easeCell(this.#easings[key]);
    const s = cell[0];
    for (let i = 0, at = key * size * 4; i < size; i++, at += 4)
      out[i] = cubics[at] + s * (cubics[at + 1] + s * (cubics[at + 2] + s * cubics[at + 3]));
  }
}

function cubicOf([from, to, leaving, arriving]: number[]): number[] {
  return [from, leaving, 3 * (to - from) - 2 * leaving - arriving, 2 * (from - to) + leaving + arriving];
}
