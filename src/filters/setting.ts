import type { Filter } from '../display/filter';
import { checkFinite, checkNotNegative } from '../geom/checks';
import { Color } from '../geom/color';

/** Returns the value to store, or throws. */
type Check<Value> = (value: Value, what: string) => Value;

/** The longest length that a filter takes, in the object's units. */
const MAX_LENGTH = 1_000_000;

/** One value of a filter. Assigning it checks it, and has the filter run again if it differs. */
export class Setting<Value> {
  readonly #filter: Filter;
  readonly #what: string;
  readonly #check: Check<Value>;
  #value: Value;

  constructor(filter: Filter, name: string, check: Check<Value>, value: NoInfer<Value>) {
    this.#filter = filter;
    this.#what = `The ${name} of ${filter.constructor.name}`;
    this.#check = check;
    this.#value = check(value, this.#what);
  }

  get value(): Value {
    return this.#value;
  }

  set value(value: Value) {
    const checked = this.#check(value, this.#what);
    if (checked === this.#value) return;
    this.#value = checked;
    this.#filter.invalidate();
  }
}

/** Returns a copy of a colour, which has the filter run again whenever it is edited. */
export function colorSetting(filter: Filter, value: Color | number): Color {
  return Color.ownedBy({ colorChanged: () => filter.invalidate() }, value);
}

export function toFlag(value: boolean): boolean {
  return Boolean(value);
}

/** A length that may point either way. */
export function checkShift(value: number, what: string): number {
  if (Math.abs(checkFinite(value, what)) <= MAX_LENGTH) return value;
  throw new RangeError(`${what} is ${value}, over the limit of ${MAX_LENGTH} units.`);
}

export function checkLength(value: number, what: string): number {
  return checkShift(checkNotNegative(value, what), what);
}
