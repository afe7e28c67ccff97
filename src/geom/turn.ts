const QUARTER_TURN = Math.PI / 2;
const QUARTERS_PER_RADIAN = 2 / Math.PI;

/** Angles this close to a quarter turn are one: `3 * Math.PI / 2` is only an approximation of it. */
const QUARTER_TOLERANCE = 1e-14;

/** Converts radians to quarter turns, wrapped to -2..2, where 32 bits hold them well. */
export function toQuarters(radians: number): number {
  const quarters = radians * QUARTERS_PER_RADIAN;
  return quarters - 4 * Math.floor(quarters * 0.25 + 0.5);
}

export function toRadians(degrees: number): number {
  return (wrapDegrees(degrees) / 180) * Math.PI;
}

/** Gives degrees from -180 to 180, rounded just enough that 30 comes back from radians as 30. */
export function toDegrees(radians: number): number {
  return Math.round(wrapDegrees((radians / Math.PI) * 180) * 1e11) / 1e11 + 0;
}

function wrapDegrees(degrees: number): number {
  const rest = degrees % 360;
  return rest > 180 ? rest - 360 : rest < -180 ? rest + 360 : rest + 0;
}

/**
 * The cosine and sine of an angle.
 *
 * `Math.sin` may differ between engines and their versions, which would change stored pictures.
 * This uses only the arithmetic that IEEE 754 fixes, and is exact at quarter turns.
 */
export class Turn {
  cos = 1;
  sin = 0;
  /** A field, since an argument to a call that is too long to be inlined would be allocated. */
  #quarters = 0;

  setRadians(radians: number): this {
    return this.setQuarters(radians * QUARTERS_PER_RADIAN);
  }

  setQuarters(quarters: number): this {
    this.#quarters = quarters;
    return this.#solve();
  }

  #solve(): this {
    const quarters = this.#quarters;
    const nearest = Math.floor(quarters + 0.5);
    const rest = quarters - nearest;
    let cos = 1;
    let sin = 0;
    if (!(Math.abs(rest) < QUARTER_TOLERANCE)) {
      // Taylor series, whose first dropped term is below 1e-16 within an eighth of a turn.
      const x = rest * QUARTER_TURN;
      const s = x * x;
      const sinTail = 1 / 362880 - s * (1 / 39916800 - s * (1 / 6227020800 - s * (1 / 1307674368000)));
      const cosTail = 1 / 3628800 - s * (1 / 479001600 - s * (1 / 87178291200 - s * (1 / 20922789888000)));
      sin = x * (1 - s * (1 / 6 - s * (1 / 120 - s * (1 / 5040 - s * sinTail))));
      cos = 1 - s * (1 / 2 - s * (1 / 24 - s * (1 / 720 - s * (1 / 40320 - s * cosTail))));
    }
    // Subtracting from zero, unlike negating, never gives -0.
    const odd = (nearest & 1) !== 0;
    const turnedCos = odd ? 0 - sin : cos;
    const turnedSin = odd ? cos : sin;
    const opposite = (nearest & 2) !== 0;
    this.cos = opposite ? 0 - turnedCos : turnedCos;
    this.sin = opposite ? 0 - turnedSin : turnedSin;
    return this;
  }
}

/** For callers that read the result at once. */
export const sharedTurn: Turn = /* @__PURE__ */ new Turn();
