import { describeValue } from '../geom/checks';

/** What the name of a header or a method is made of. */
export const TOKEN = /^[\w!#$%&'*+.^`|~-]+$/;

/** The message leaves the value out, as it may be a secret. */
export function checkHeaderValue(name: string, value: string): string {
  if (typeof value !== 'string') {
    throw new TypeError(`The value of the header ${name} must be a string, but got ${describeValue(value)}.`);
  }
  const at = value.search(/[^\t\x20-\x7e\xa0-\xff]/);
  if (at < 0) return value;
  const problem = /[\r\n\x85\u2028\u2029]/.test(value[at])
    ? `a line break at index ${at}, which would start another header. Remove it`
    : `${JSON.stringify(value[at])} at index ${at}, which a header cannot carry. Remove it, or use encodeURIComponent`;
  throw new TypeError(`The value of the header ${name} has ${problem}.`);
}

/** One header of a request. A line break in its name or its value is refused. */
export class URLRequestHeader {
  #name = '';
  #value = '';

  constructor(name: string, value = '') {
    this.name = name;
    this.value = value;
  }

  get name(): string {
    return this.#name;
  }

  set name(name: string) {
    if (typeof name !== 'string' || !TOKEN.test(name)) {
      throw new TypeError(
        `${describeValue(name)} is not the name of a header. A name is like X-Player, with no space, colon or line break.`,
      );
    }
    this.#name = name;
  }

  get value(): string {
    return this.#value;
  }

  set value(value: string) {
    this.#value = checkHeaderValue(this.#name, value);
  }
}
