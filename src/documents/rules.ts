import type { JsonObject } from '../files/json';

/** What a key of a document may hold. */
export interface Rule {
  /** Completes "It must be …". */
  readonly wanted: string;
  /** The value of a key that is left out. With undefined, it has to be there. */
  readonly initial?: unknown;
  accepts(value: unknown): boolean;
}

export type Rules = Readonly<Record<string, Rule>>;

export const number = (min: number, max: number, initial?: number): Rule => ({
  wanted: `a number from ${min} to ${max}`,
  initial,
  accepts: (value) => typeof value === 'number' && value >= min && value <= max,
});

export const whole = (min: number, max: number, initial?: number): Rule => ({
  wanted: `a whole number from ${min} to ${max}`,
  initial,
  accepts: (value) => Number.isInteger(value) && number(min, max).accepts(value),
});

export const text = (maxLength: number, initial?: string): Rule => ({
  wanted: `text of at most ${maxLength} characters`,
  initial,
  accepts: (value) => typeof value === 'string' && value.length <= maxLength,
});

export const flag = (initial: boolean): Rule => ({
  wanted: 'true or false',
  initial,
  accepts: (value) => typeof value === 'boolean',
});

export const choice = (choices: readonly string[], initial?: string): Rule => ({
  wanted: `one of ${choices.map((each) => `"${each}"`).join(', ')}`,
  initial,
  accepts: (value) => choices.includes(value as string),
});

export const color = (initial?: string): Rule => ({
  wanted: 'a colour such as "#ff8000", or with its opacity "#ff800080"',
  initial,
  accepts: (value) => typeof value === 'string' && /^#([\da-f]{2}){3,4}$/i.test(value),
});

export const orNull = (rule: Rule): Rule => ({
  wanted: `null or ${rule.wanted}`,
  initial: rule.initial ?? null,
  accepts: (value) => value === null || rule.accepts(value),
});

export function describe(value: unknown): string {
  if (value === undefined) return 'missing';
  if (Array.isArray(value)) return 'a list';
  if (typeof value === 'object' && value !== null) return 'an object';
  if (typeof value === 'number') return String(value);
  return JSON.stringify(typeof value === 'string' && value.length > 80 ? `${value.slice(0, 80)}…` : value);
}

export function readKey(json: JsonObject, key: string, rule: Rule): unknown {
  const value = Object.hasOwn(json.value, key) ? json.value[key] : rule.initial;
  if (rule.accepts(value)) return value;
  throw json.error(`"${key}" is ${describe(value)}. It must be ${rule.wanted}.`);
}

/** Refuses a key that is in neither `rules` nor `others`: a misspelt one would otherwise be lost without a word. */
export function readKeys(json: JsonObject, rules: Rules, others: readonly string[]): Record<string, unknown> {
  const stray = json.keys().find((key) => !Object.hasOwn(rules, key) && !others.includes(key));
  if (stray !== undefined) {
    const known = [...Object.keys(rules), ...others].join(', ');
    throw json.error(`${describe(stray)} is not a key that it can have. Those are: ${known}.`);
  }
  const values: Record<string, unknown> = {};
  for (const key in rules) values[key] = readKey(json, key, rules[key]);
  return values;
}
