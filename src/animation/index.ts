export { Animation, type AnimatedProperty, type AnimationData } from './animation';
export { AnimationClip } from './animation-clip';
export { AnimationTarget } from './animation-target';
export type { AnimationKeys, AnimationSpan } from './create';
export { Curve, type KeyCurves, type KeyValue, type KeyValues, type Tangents } from './curve';
export type { CurveType } from './easing';
export { Playback, type PlaybackEvents } from './playback';
export {
  stopTweens,
  tween,
  Tween,
  type TweenOptions,
  type TweenStepOptions,
  type TweenValues,
} from './tween';
