import { checkPositive, describeValue } from '../geom/checks';
import { Animation, channelOf, type AnimatedProperty, type AnimationData } from './animation';
import { Curve, flatten, type KeyCurves, type KeyValue, type KeyValues, type Tangents } from './curve';
import type { CurveType } from './easing';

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

export function createAnimation(target: object, keys: AnimationKeys): Animation {
  if (keys.length === 2) {
    if (typeof keys[1]?.createOn === 'function') return keys[1].createOn(target, keys[0]);
    throw new TypeError(
      `createAnimation takes keys, or what toAnimation() resolves to, but got only ${describeValue(keys[1])}.`,
    );
  }
  const [id, property, ...rest] = keys;
  // Checked first, as the new animation replaces another.
  const channel = channelOf(target, property, new Curve(...rest));
  const animation = new Animation(id, target);
  animation.channels.push(channel);
  return animation;
}

export function createSpan(target: object, span: AnimationSpan, isRelative: boolean): Animation {
  const [id, property, from, to, curve, duration] = span;
  const [start, end] = [from, to].map((value) => flatten([value], 'the values'));
  if (start.length !== end.length)
    throw new RangeError(`An animation cannot go from ${start.length} numbers to ${end.length}.`);
  const values = [start, isRelative ? end.map((by, i) => start[i] + by) : end];
  return createAnimation(target, [id, property, [0, checkPositive(duration, 'The duration')], values, curve]);
}
