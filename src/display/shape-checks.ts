import { describeValue } from '../geom/checks';

/** Far above any use, and low enough that products of coordinates stay exact enough. */
const MAX_COORDINATE = 1e9;

export function isCoordinate(value: number): boolean {
  return typeof value === 'number' && Math.abs(value) <= MAX_COORDINATE;
}

export function checkCoordinate(value: number, what: string): number {
  if (isCoordinate(value)) return value;
  throw new RangeError(`${what} is ${describeValue(value)}. It must be a number from -1e9 to 1e9.`);
}

/** Checks a method's arguments, which are passed by name for the sake of the message. */
export function checkCoordinates(method: string, values: Record<string, number>): void {
  for (const name in values)
    if (!isCoordinate(values[name])) checkCoordinate(values[name], `The ${name} of ${method}`);
}

export function checkCount(value: number, least: number, most: number, what: string): number {
  if (Number.isInteger(value) && value >= least && value <= most) return value;
  throw new RangeError(
    `${what} is ${describeValue(value)}. It must be a whole number from ${least} to ${most}.`,
  );
}

export function checkChoice<Choice extends string>(
  value: Choice,
  choices: readonly Choice[],
  what: string,
): Choice {
  if (choices.includes(value)) return value;
  throw new RangeError(`${what} is ${describeValue(value)}. Use one of: ${choices.join(', ')}.`);
}

export function checkList<List extends ArrayLike<unknown>>(list: List, what: string): List {
  if (Array.isArray(list) || (ArrayBuffer.isView(list) && 'length' in list)) return list;
  throw new TypeError(`${what} must be an array, but got ${describeValue(list)}.`);
}
