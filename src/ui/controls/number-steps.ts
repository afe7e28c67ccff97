/** The values that a user can choose: both limits, and the steps from the minimum between them. */
export interface SteppedRange {
  readonly minValue: number;
  /** One below the minimum counts as the minimum. */
  readonly maxValue: number;
  /** With 0, any number. */
  readonly step: number;
}

export function clampTo({ minValue, maxValue }: Omit<SteppedRange, 'step'>, value: number): number {
  return Math.max(Math.min(value, maxValue), minValue) + 0;
}

/** Adds two numbers and drops the digits that only rounding has made, so that 0.1 and 0.2 give 0.3. */
function tidySum(a: number, b: number): number {
  const exponent = Number(Math.max(Math.abs(a), Math.abs(b)).toExponential().split('e')[1]);
  const decimals = Math.max(13 - exponent, 0);
  return decimals <= 100 ? Number((a + b).toFixed(decimals)) : a + b;
}

function originOf({ minValue }: SteppedRange): number {
  return minValue === -Infinity ? 0 : minValue;
}

/** Returns the nearest value that can be chosen. */
export function snapTo(range: SteppedRange, value: number): number {
  const { step, maxValue } = range;
  const [origin, inside] = [originOf(range), clampTo(range, value)];
  if (step === 0) return inside;
  const snapped = tidySum(origin, Math.round((inside - origin) / step) * step);
  return clampTo(range, maxValue - inside < Math.abs(snapped - inside) ? maxValue : snapped);
}

/**
 * Goes a number of steps up or down. From between two steps, the first only goes to the next.
 *
 * @param freeStep - The length of a step in a range that has none.
 */
export function stepFrom(range: SteppedRange, value: number, count: number, freeStep: number): number {
  const { step } = range;
  if (step === 0) return clampTo(range, tidySum(value, count * freeStep));
  const origin = originOf(range);
  const place = (value - origin) / step;
  const from = count > 0 ? Math.floor(place + 1e-6) : Math.ceil(place - 1e-6);
  return clampTo(range, tidySum(origin, (from + count) * step));
}
