import { describeValue } from '../geom/checks';

const MAX_VARIABLES = 100_000;

/** Defines where `=` would assign, so that any name is only a key. */
function put(variables: object, name: string, value: unknown): void {
  Object.defineProperty(variables, name, { value, writable: true, enumerable: true, configurable: true });
}

function putPairs(variables: object, pairs: URLSearchParams): void {
  const lists = new Map<string, string[]>();
  pairs.forEach((value, name) => lists.get(name)?.push(value) ?? lists.set(name, [value]));
  for (const [name, values] of lists) put(variables, name, values.length === 1 ? values[0] : values);
}

function parse(text: string): URLSearchParams {
  if (typeof text !== 'string') {
    throw new TypeError(
      `Variables are decoded from a string such as 'a=1&b=2', but got ${describeValue(text)}.`,
    );
  }
  const parts = text.split('&', MAX_VARIABLES + 1);
  if (parts.length > MAX_VARIABLES) {
    throw new RangeError(`There are more variables than the limit of ${MAX_VARIABLES}.`);
  }
  // An encoder escapes white space, so any that is around a pair is the layout of a typed file.
  return new URLSearchParams(parts.map((part) => part.trim()).join('&'));
}

function toPairs(variables: URLVariables): URLSearchParams {
  const pairs = new URLSearchParams();
  for (const [name, values] of Object.entries(variables)) {
    for (const value of [values].flat()) {
      if (value === null || value === undefined) continue;
      if (!['string', 'number', 'boolean', 'bigint'].includes(typeof value)) {
        throw new TypeError(
          `The variable "${name}" is ${describeValue(value)}. It must be a string, a number, a boolean, or an array of them.`,
        );
      }
      pairs.append(name, value as string);
    }
  }
  return pairs;
}

/** A space is `%20`, as `+` means itself in a `mailto:` address. */
export function encodeVariables(variables: URLVariables | URLSearchParams): string {
  return (variables instanceof URLVariables ? toPairs(variables) : variables)
    .toString()
    .replaceAll('+', '%20');
}

/** Names and values for a query or a form. Each is a property: `variables.score = 10`. */
export class URLVariables {
  /**
   * A string, a number, a boolean, or an array of them for a name that repeats. Null and undefined are not sent.
   * What is decoded is a string, or an array of strings.
   */
  [name: string]: unknown;

  /** @param source - Text such as `a=1&b=2`, or names and values to copy. */
  constructor(source: string | URLSearchParams | Readonly<Record<string, unknown>> = {}) {
    if (source instanceof URLSearchParams) putPairs(this, source);
    else if (typeof source !== 'object' || source === null || Symbol.iterator in source)
      putPairs(this, parse(source as string));
    else for (const [name, value] of Object.entries(source)) put(this, name, value);
  }

  /** Adds the variables of text such as `a=1&b=2`. They replace those of the same names. */
  decode(text: string): void {
    putPairs(this, parse(text));
  }

  /** Returns them as `application/x-www-form-urlencoded`. */
  toString(): string {
    return encodeVariables(this);
  }

  /** @internal Keeps `String(variables)` working when one of them is named `toString`. */
  [Symbol.toPrimitive](): string {
    return encodeVariables(this);
  }

  /** @internal */
  set __proto__(value: unknown) {
    put(this, '__proto__', value);
  }
}
