import { describeValue } from '../geom/checks';
import type { FileError, FileErrorCode } from './file-error';
import type { Source } from './source';

/** How deeply XML elements and JSON values may nest. */
export const MAX_NESTING = 256;

/** No size or place comes near this, and sums and products of numbers within it stay finite. */
const MAX_NUMBER = 2 ** 53;

export const isInRange = (value: unknown): value is number =>
  typeof value === 'number' && Math.abs(value) <= MAX_NUMBER;

/** What is left of rounding counts as 0, as dividing by it could give Infinity. */
export const orZero = (value: number): number => (Math.abs(value) * MAX_NUMBER < 1 ? 0 : value);

const DECIMAL = /^\s*[+-]?(\d+(\.\d*)?|\.\d+)(e[+-]?\d+)?\s*$/i;

/**
 * Named values in a file: a JSON object's, or an XML element's attributes. Each getter checks the
 * type, and its error names the place. With no fallback, the value has to be there.
 */
export abstract class Fields {
  readonly source: Source;

  protected constructor(source: Source) {
    this.source = source;
  }

  abstract get place(): string;

  /** The value as it is stored. Undefined if it is absent, or JSON's null. */
  abstract raw(key: string): unknown;

  has(key: string): boolean {
    return this.raw(key) !== undefined;
  }

  /** A number is taken as its digits. */
  string<Fallback = never>(key: string, fallback?: Fallback): string | Fallback {
    const value = this.raw(key);
    if (typeof value === 'string' || typeof value === 'number') return String(value);
    return this.#orElse(key, value, fallback, 'text');
  }

  /** A number to reckon with, such as a size or a place. */
  number<Fallback = never>(key: string, fallback?: Fallback): number | Fallback {
    const value = this.anyNumber(key, fallback);
    if (isInRange(value)) return orZero(value);
    if (Object.is(value, fallback)) return value;
    throw this.error(`"${key}" is ${String(value)}, over the limit of ${MAX_NUMBER} either way.`, 'limit');
  }

  /** A finite number, which may be written as a string. An empty string counts as absent. */
  anyNumber<Fallback = never>(key: string, fallback?: Fallback): number | Fallback {
    const value = this.raw(key);
    const number =
      typeof value === 'string' && value.length < 400 && DECIMAL.test(value) ? Number(value) : value;
    // Adding 0 turns -0 into 0.
    if (typeof number === 'number' && Number.isFinite(number)) return number + 0;
    return this.#orElse(key, value === '' ? undefined : value, fallback, 'a number');
  }

  /** A whole number, 0 or more. */
  count<Fallback = never>(key: string, fallback?: Fallback): number | Fallback {
    const value = this.anyNumber(key, null);
    if (value !== null && Number.isSafeInteger(value) && value >= 0) return value;
    return this.#orElse(key, value ?? undefined, fallback, 'a whole number, 0 or more');
  }

  /** `true`, `false`, 1 or 0, which may be written as a string. */
  boolean<Fallback = never>(key: string, fallback?: Fallback): boolean | Fallback {
    const value = this.raw(key);
    const word = typeof value === 'string' ? value.trim().toLowerCase() : value;
    if (word === true || word === 'true' || word === 1 || word === '1') return true;
    if (word === false || word === 'false' || word === 0 || word === '0') return false;
    return this.#orElse(key, value === '' ? undefined : value, fallback, 'true or false');
  }

  error(problem: string, code: FileErrorCode = 'corrupt'): FileError {
    return this.source.error(problem, { place: this.place, code });
  }

  protected mismatch(key: string, value: unknown, wanted: string): FileError {
    if (value === undefined) return this.error(`"${key}" is missing. It must be ${wanted}.`);
    const found = Array.isArray(value)
      ? 'a list'
      : typeof value === 'object' && value !== null
        ? 'an object'
        : describeValue(typeof value === 'string' ? value.slice(0, 80) : value);
    return this.error(`"${key}" is ${found}. It must be ${wanted}.`);
  }

  #orElse<Fallback>(key: string, value: unknown, fallback: Fallback | undefined, wanted: string): Fallback {
    if (value === undefined && fallback !== undefined) return fallback;
    throw this.mismatch(key, value, wanted);
  }
}
