import { checkFinite, describeValue } from '../../geom/checks';

/**
 * What has changed in a control. Each has `update` called and the control painted again. `'scroll'` also has it
 * laid out. Any other but `'state'` and `'selection'` has it measured and laid out, your own names included.
 */
export type InvalidationFlag =
  'data' | 'styles' | 'size' | 'layout' | 'scroll' | 'selection' | 'state' | (string & {});

export interface PropertyOptions<Value> {
  /** Its value until it is set, by hand or by a theme. */
  initial: Value;
  /** @defaultValue `'styles'` */
  flag?: InvalidationFlag;
  /** Throws for a bad value, or returns what to store. By default a value must have the type of a primitive `initial`. */
  check?: (value: NoInfer<Value>, what: string) => Value;
}

export const PROPERTIES: unique symbol = Symbol('properties');

/** A control, as its properties see it. */
export interface PropertyOwner {
  /** @internal */
  readonly [PROPERTIES]: PropertyStore;
  setInvalid(flag?: InvalidationFlag): void;
}

/** Keeps what was set by hand apart from what the theme has set, so that the first wins and the second can be replaced. */
export class PropertyStore {
  byHand: Map<string, unknown> | null = null;
  byTheme: Map<string, unknown> | null = null;
  /** Whether a style function is running. */
  styling = false;
}

function checkLike(initial: unknown): (value: unknown, what: string) => unknown {
  if (typeof initial === 'boolean') return Boolean;
  if (typeof initial === 'number') return (value, what) => checkFinite(value as number, what);
  return (value, what) => {
    if (typeof initial !== 'string' || typeof value === 'string') return value;
    throw new TypeError(`${what} must be a string, but got ${describeValue(value)}.`);
  };
}

/**
 * Gives a class of control properties that compare, store and invalidate, and that a theme can set without
 * overriding what was set by hand. Call it in a `static` block, and `declare` each for its type.
 */
export function defineProperties<Owner extends PropertyOwner>(
  type: { readonly prototype: Owner; readonly name: string },
  properties: { [Name in Exclude<keyof Owner, 'toString'>]?: PropertyOptions<Owner[Name]> },
): void {
  // A message names the widget that the user has made, and not a class that the manual never mentions.
  const isBase = /^(Base|Virtual)/.test(type.name);
  for (const [name, options] of Object.entries(properties)) {
    const { initial, flag = 'styles', check = checkLike(initial) } = options as PropertyOptions<unknown>;
    const what = `${type.name}.${name}`;
    const read = ({ byHand, byTheme }: PropertyStore): unknown => {
      let value = byHand?.get(name);
      if (value === undefined) value = byTheme?.get(name);
      return value === undefined ? initial : value;
    };
    Object.defineProperty(type.prototype, name, {
      configurable: true,
      get(this: Owner): unknown {
        return read(this[PROPERTIES]);
      },
      set(this: Owner, given: unknown): void {
        const store = this[PROPERTIES];
        const value = check(given, isBase ? `${this.constructor.name}.${name}` : what);
        if (store.styling) return void (store.byTheme ??= new Map()).set(name, value);
        const old = read(store);
        (store.byHand ??= new Map()).set(name, value);
        if (value !== old) this.setInvalid(flag);
      },
    });
  }
}

type Check<Value> = (value: Value, what: string) => Value;

export function orNull<Value>(check: Check<Value>): Check<Value | null> {
  return (value, what) => (value === null ? null : check(value, what));
}

export function oneOf<const Value>(...choices: readonly Value[]): Check<Value> {
  return (value, what) => {
    if (choices.includes(value)) return value;
    throw new RangeError(
      `${what} is ${describeValue(value)}. It must be one of: ${choices.map(describeValue).join(', ')}.`,
    );
  };
}

export function checkString(value: string, what: string): string {
  return checkLike('')(value, what) as string;
}

export function checkFunction<Callback>(value: Callback, what: string): Callback {
  if (typeof value === 'function') return value;
  throw new TypeError(`${what} must be a function, but got ${describeValue(value)}.`);
}
