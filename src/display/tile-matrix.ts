import { describeValue } from '../geom/checks';
import { atan2 } from '../geom/elementary';
import { Matrix } from '../geom/matrix';
import { sharedTurn } from '../geom/turn';

/** Axes nearer than this to a right angle differ from one only by rounding. */
const SQUARE = 1e-12;

/** How far the x axis is turned, clockwise, from where `rotation` alone would put it. */
export interface Skew {
  readonly cos: number;
  readonly sin: number;
}

export interface MatrixParts {
  readonly rotation: number;
  readonly scaleX: number;
  readonly scaleY: number;
  readonly skew: Skew | null;
}

export function checkMatrix(matrix: Matrix, what: string): Matrix {
  if (!(matrix instanceof Matrix)) {
    throw new TypeError(`${what} must be a Matrix, but got ${describeValue(matrix)}.`);
  }
  const { a, b, c, d, tx, ty } = matrix;
  if (Number.isFinite(a + b + c + d + tx + ty)) return matrix;
  throw new RangeError(`${what} is ${matrix.toString()}. All six must be finite numbers.`);
}

/**
 * As in OpenFL, an upright matrix has no rotation, and any other takes it from its y axis.
 * A mirror becomes a negative scale, so only a true skew is left over.
 */
export function splitMatrix({ a, b, c, d }: Matrix): MatrixParts {
  if (b === 0 && c === 0) return { rotation: 0, scaleX: a, scaleY: d, skew: null };
  const across = Math.sqrt(a * a + b * b);
  const down = Math.sqrt(c * c + d * d);
  if (down === 0) return { rotation: atan2(b, a), scaleX: across, scaleY: 0, skew: null };
  const rotation = atan2(-c, d);
  if (across === 0) return { rotation, scaleX: 0, scaleY: down, skew: null };
  const turn = sharedTurn.setRadians(rotation);
  const along = a * turn.cos + b * turn.sin;
  const scaleX = along < -SQUARE * across ? -across : across;
  const sin = (b * turn.cos - a * turn.sin) / scaleX;
  return {
    rotation,
    scaleX,
    scaleY: down,
    skew: Math.abs(sin) < SQUARE ? null : { cos: along / scaleX, sin },
  };
}

/** Returns what has to come before a scale for the x axis to be skewed, and still be `scaleX` long. */
export function skewMatrix({ cos, sin }: Skew, scaleX: number, scaleY: number): Matrix {
  return new Matrix(cos, scaleY === 0 ? 0 : (sin * scaleX) / scaleY);
}
