/** Shows a value that a caller passed, for an error message. */
export function describeValue(value: unknown): string {
  if (typeof value === 'string') return JSON.stringify(value);
  if (typeof value === 'function') return 'a function';
  if (typeof value !== 'object' || value === null) return String(value);
  return `an instance of ${(value.constructor as { name?: string } | undefined)?.name ?? 'Object'}`;
}

export function checkFinite(value: number, what: string): number {
  if (Number.isFinite(value)) return value;
  throw new RangeError(`${what} is ${describeValue(value)}. It must be a finite number.`);
}

export function checkNotNegative(value: number, what: string): number {
  if (Number.isFinite(value) && value >= 0) return value;
  throw new RangeError(`${what} is ${describeValue(value)}. It must be a finite number, 0 or more.`);
}

export function checkPositive(value: number, what: string): number {
  if (Number.isFinite(value) && value > 0) return value;
  throw new RangeError(`${what} is ${describeValue(value)}. It must be a finite number above 0.`);
}

export function checkRgb(value: number, what: string): number {
  if (Number.isInteger(value) && value >= 0 && value <= 0xffffff) return value;
  throw new RangeError(
    `${what} is ${describeValue(value)}. It must be a number of the form 0xRRGGBB, with no alpha byte.`,
  );
}

/** Lets NaN through, for transforms, which may hold it. */
export function checkNumber(value: number, what: string): number {
  if (typeof value === 'number') return value;
  throw new TypeError(`${what} must be a number, but got ${describeValue(value)}.`);
}

/** Refuses settings that would otherwise be ignored without a word. */
export function checkKeys(settings: object, known: readonly string[], what: string): void {
  const unknown = Object.keys(settings).find((key) => !known.includes(key));
  if (typeof settings === 'object' && unknown === undefined) return;
  throw new TypeError(
    `${what} is an object with any of: ${known.join(', ')}. It got ${describeValue(unknown ?? settings)}.`,
  );
}
