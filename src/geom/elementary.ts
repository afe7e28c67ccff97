/*
 * The engine's own versions of these differ in their last digits, which would change stored pictures.
 * Like `turn.ts`, they use only the arithmetic that IEEE 754 fixes.
 */

const bits = /* @__PURE__ */ new DataView(new ArrayBuffer(8));

/** Sums x + x³/3 + x⁵/5 and so on, with `square` standing for x². It needs |x| below 0.2. */
function oddSeries(x: number, square: number): number {
  let sum = 0;
  for (let n = 23; n > 0; n -= 2) sum = sum * square + 1 / n;
  return x * sum;
}

export function exp(x: number): number {
  if (!(Math.abs(x) < 708)) return x > 0 ? Infinity : x < 0 ? 0 : NaN;
  const doublings = Math.round(x / Math.LN2);
  const rest = x - doublings * Math.LN2;
  let sum = 1;
  for (let n = 13; n > 0; n--) sum = 1 + (sum * rest) / n;
  bits.setUint32(0, (doublings + 1023) << 20);
  bits.setUint32(4, 0);
  return sum * bits.getFloat64(0);
}

export function log(x: number): number {
  if (!(x > 0 && x < Infinity)) return x === 0 ? -Infinity : x > 0 ? x : NaN;
  let doublings = 0;
  let rest = x;
  for (; rest > Math.SQRT2; rest /= 2) doublings++;
  for (; rest < Math.SQRT1_2; rest *= 2) doublings--;
  const ratio = (rest - 1) / (rest + 1);
  return doublings * Math.LN2 + 2 * oddSeries(ratio, ratio * ratio);
}

/** `base` must not be negative. */
export function pow(base: number, exponent: number): number {
  return exponent === 0 ? 1 : exponent === 1 ? base : exp(exponent * log(base));
}

function halveAngle(tangent: number): number {
  return tangent / (1 + Math.sqrt(1 + tangent * tangent));
}

/** The angle of (`x`, `y`), from -π to π. It is exact on the axes, and 0 at the origin. */
export function atan2(y: number, x: number): number {
  if (y === 0) return x < 0 ? Math.PI : 0 * x + 0;
  const steep = Math.abs(y) > Math.abs(x);
  const quarter = halveAngle(halveAngle(Math.abs(steep ? x / y : y / x)));
  const fromAxis = 4 * oddSeries(quarter, -quarter * quarter);
  const acute = steep ? Math.PI / 2 - fromAxis : fromAxis;
  return Math.sign(y) * (x < 0 ? Math.PI - acute : acute);
}
