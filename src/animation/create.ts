import { checkPositive, describeValue } from '../geom/checks';
import { Color } from '../geom/color';
import { Animation, channelOf, type AnimatedProperty, type AnimationData } from './animation';
import { Curve, flatten, type KeyCurves, type KeyValue, type KeyValues, type Tangents } from './curve';
import type { CurveType } from './easing';
import { valuesOf } from './slot';

/** The arguments of `createAnimation`: keys, or a file that has them. */
export type AnimationKeys =
  | [
      id: string,
      property: AnimatedProperty,
      keyTimes: ArrayLike<number>,
      keyValues: KeyValues,
      curve?: KeyCurves,
      tangents?: Tangents,
    ]
  | [id: string, file: AnimationData];

/** The arguments of `createAnimationFromTo` and `createAnimationFromBy`. */
export type AnimationSpan = [
  id: string,
  property: AnimatedProperty,
  from: KeyValue,
  toOrBy: KeyValue,
  curve: CurveType,
  duration: number,
];

/** A lone number for a Color is `0xRRGGBB`. */
function keyFor(target: object, property: AnimatedProperty, value: KeyValue, alpha = 1): KeyValue {
  return typeof value === 'number' && valuesOf(target)[property as string] instanceof Color
    ? Color.fromHex(value, alpha)
    : value;
}

export function createAnimation(target: object, keys: AnimationKeys): Animation {
  if (keys.length === 2) {
    if (typeof keys[1]?.createOn === 'function') return keys[1].createOn(target, keys[0]);
    throw new TypeError(
      `createAnimation takes keys, or what toAnimation() resolves to, but got only ${describeValue(keys[1])}.`,
    );
  }
  const [id, property, times, given, ...rest] = keys;
  const values =
    given?.length && given.length === times?.length
      ? Array.from(given, (value) => keyFor(target, property, value))
      : given;
  // Checked first, as the new animation replaces another.
  const channel = channelOf(target, property, new Curve(times, values, ...rest));
  const animation = new Animation(id, target);
  animation.channels.push(channel);
  return animation;
}

export function createSpan(target: object, span: AnimationSpan, isRelative: boolean): Animation {
  const [id, property, from, to, curve, duration] = span;
  const [start, end] = [
    keyFor(target, property, from),
    keyFor(target, property, to, Number(!isRelative)),
  ].map((value) => flatten([value], 'the values'));
  if (start.length !== end.length)
    throw new RangeError(`An animation cannot go from ${start.length} numbers to ${end.length}.`);
  const values = [start, isRelative ? end.map((by, i) => start[i] + by) : end];
  return createAnimation(target, [id, property, [0, checkPositive(duration, 'The duration')], values, curve]);
}
