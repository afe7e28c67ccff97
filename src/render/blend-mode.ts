import { describeValue } from '../geom/checks';

/**
 * How an object's own drawing combines with what is behind it. Children do not inherit it.
 *
 * With `S` the premultiplied source, `a` its alpha and `D` the destination:
 *
 * - `alpha`, `alphaAdd`: `S + D(1 - a)`
 * - `none`: `S`
 * - `add`: `S + D`, and `sub`: `D - S`
 * - `softAdd`, `screen`: `S + D - S D`
 * - `multiply`, `alphaMultiply`: `S D + D(1 - a)`
 * - `erase`: `D(1 - S)`
 * - `max`: `max(S, D)`, and `min`: `min(S + 1 - a, D)`
 */
export type BlendMode =
  | 'alpha'
  | 'none'
  | 'add'
  | 'alphaAdd'
  | 'softAdd'
  | 'multiply'
  | 'alphaMultiply'
  | 'erase'
  | 'screen'
  | 'sub'
  | 'max'
  | 'min';

/** The distinct sums. With premultiplied colour, several modes come to the same one, and batch together. */
export const BLEND_OPERATIONS = [
  'alpha',
  'none',
  'add',
  'screen',
  'multiply',
  'erase',
  'sub',
  'max',
  'min',
] as const;

export type BlendOperation = (typeof BLEND_OPERATIONS)[number];

const OPERATION_OF: Readonly<Record<BlendMode, BlendOperation>> = {
  alpha: 'alpha',
  none: 'none',
  add: 'add',
  alphaAdd: 'alpha',
  softAdd: 'screen',
  multiply: 'multiply',
  alphaMultiply: 'multiply',
  erase: 'erase',
  screen: 'screen',
  sub: 'sub',
  max: 'max',
  min: 'min',
};

export const BLEND_MODES = /* @__PURE__ */ Object.keys(OPERATION_OF);

export function blendOperation(mode: BlendMode): BlendOperation {
  return OPERATION_OF[mode];
}

export function blendOperationIndex(mode: BlendMode): number {
  return mode === 'alpha' ? 0 : BLEND_OPERATIONS.indexOf(OPERATION_OF[mode]);
}

export function checkBlendMode(mode: BlendMode): BlendMode {
  if (typeof mode === 'string' && Object.hasOwn(OPERATION_OF, mode)) return mode;
  throw new RangeError(
    `Unknown blend mode ${describeValue(mode)}. Use one of: ${Object.keys(OPERATION_OF).join(', ')}.`,
  );
}
