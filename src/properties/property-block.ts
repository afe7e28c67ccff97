import { isInRange } from '../files/fields';
import type { FileError } from '../files/file-error';
import type { Source } from '../files/source';
import { errorAt, nameOf, quote, type Place, type Property } from './property-syntax';

const NUMBER = /^[+-]?(\d+(\.\d*)?|\.\d+)(e[+-]?\d+)?f?$/i;

/** Reads numbers between commas or spaces. It gives NaN for anything else. */
export function numbersIn(text: string): number[] {
  const words = text
    .replace(/[,;]$/, '')
    .trimEnd()
    .split(/\s*,\s*|\s+/);
  return words.map((word) => (NUMBER.test(word) ? parseFloat(word) : NaN));
}

/** Whether a name fits a pattern in which `*` stands for any text. */
function fits(pattern: string, name: string): boolean {
  const [first, ...rest] = pattern.split('*');
  const last = rest.pop();
  if (last === undefined) return name === first;
  let at = first.length;
  for (const part of rest) {
    const found = name.indexOf(part, at);
    if (found < 0) return false;
    at = found + part.length;
  }
  return name.startsWith(first) && name.endsWith(last) && at <= name.length - last.length;
}

/**
 * A block of a property file, with all that it inherits. A getter with no fallback requires its key.
 * Each error names the file and the line that the value was written on.
 */
export class PropertyBlock implements Place {
  readonly source: Source;
  readonly line: number;
  /** Such as `clip`. It is `''` for a whole file. */
  readonly type: string;
  /** It is `''` if there is none. */
  readonly id: string;
  readonly properties: ReadonlyMap<string, Property>;
  readonly blocks: readonly PropertyBlock[];

  constructor(
    heading: Place & { type: string; id: string },
    properties: ReadonlyMap<string, Property>,
    blocks: readonly PropertyBlock[],
  ) {
    this.source = heading.source;
    this.line = heading.line;
    this.type = heading.type;
    this.id = heading.id;
    this.properties = properties;
    this.blocks = blocks;
  }

  has(key: string): boolean {
    return this.properties.has(key);
  }

  string(key: string, fallback?: string): string {
    const text = this.properties.get(key)?.text ?? fallback;
    if (text === undefined) throw this.error(`${nameOf(this)} has no ${key}.`);
    return text.length > 1 && text.startsWith('"') && text.endsWith('"') ? text.slice(1, -1) : text;
  }

  number(key: string, fallback?: number): number {
    return fallback !== undefined && !this.has(key) ? fallback : this.numbers(key, 1)[0];
  }

  /** @param counts - How many there may be. The default is any count. */
  numbers(key: string, ...counts: number[]): number[] {
    const numbers = numbersIn(this.string(key));
    if (numbers.every(isInRange) && (counts.length === 0 || counts.includes(numbers.length))) return numbers;
    if (numbers.some((number) => Math.abs(number) > 0 && !isInRange(number)))
      throw this.wrong(key, 'nearer to 0 than 2⁵³');
    const wanted = String(counts) === '1' ? 'a number, such as 1.5' : `${counts.join(' or ')} numbers`.trim();
    throw this.wrong(key, wanted);
  }

  /** A key with no value is true. */
  boolean(key: string, fallback?: boolean): boolean {
    if (fallback !== undefined && !this.has(key)) return fallback;
    return this.string(key) === '' || this.choice(key, ['true', 'false']) === 'true';
  }

  /** Letter case does not count. */
  choice<Choice extends string>(key: string, choices: readonly Choice[], fallback?: Choice): Choice {
    const text = this.string(key, fallback).toLowerCase();
    const found = choices.find((choice) => choice.toLowerCase() === text);
    if (found !== undefined) return found;
    throw this.wrong(key, `one of: ${choices.join(', ')}`);
  }

  blocksOf(type: string): PropertyBlock[] {
    return this.blocks.filter((block) => block.type === type);
  }

  /** Whether its id is this name, or fits it by wildcards, as `crate*` fits `crate12`. */
  matches(name: string): boolean {
    return fits(this.id, name);
  }

  /**
   * Returns the block of a type that has an id, or with no id the first. An id may be a path such as `outer/inner`.
   * One that differs only in letter case will do if there is no better.
   *
   * @param asker - Where the id is written, for the error.
   */
  select(type: string, id = '', asker?: Place): PropertyBlock {
    const path = id.split('/');
    const last = path.pop() as string;
    const named = (blocks: readonly PropertyBlock[], name: string): PropertyBlock | undefined =>
      blocks.find((block) => block.id === name) ??
      blocks.find((block) => block.id.toLowerCase() === name.toLowerCase());
    const outer = path.reduce<PropertyBlock | undefined>(
      (block, name) => named(block?.blocks ?? [], name),
      this,
    );
    const blocks = outer?.blocksOf(type) ?? [];
    const found = id === '' ? blocks[0] : named(blocks, last);
    if (found !== undefined) return found;
    const others = blocks.slice(0, 20).map((block) => quote(block.id));
    const lack = `no ${type}${id === '' ? ' block' : ` ${quote(id)}`}. It has: ${others.join(', ') || 'none'}.`;
    throw asker
      ? errorAt(asker, `${quote(this.source.path)} has ${lack}`)
      : this.source.error(`it has ${lack}`);
  }

  /** Refuses keys and blocks that would otherwise be ignored without a word. */
  allow(keys: readonly string[], types: readonly string[] = []): void {
    const mend = (known: readonly string[]): string =>
      known.length > 0 ? ` It takes: ${known.join(', ')}.` : '';
    for (const key of this.properties.keys())
      if (!keys.includes(key)) throw this.error(`${nameOf(this)} takes no ${quote(key)}.${mend(keys)}`, key);
    for (const block of this.blocks)
      if (!types.includes(block.type))
        throw block.error(`${nameOf(this)} takes no ${quote(block.type)} block.${mend(types)}`);
  }

  /** An error on the line of a key, or else of the heading. */
  error(problem: string, key = ''): FileError {
    return errorAt(this.properties.get(key) ?? this, problem);
  }

  /** The error for a value of the wrong kind. `wanted` is such as `0 or more`. */
  wrong(key: string, wanted: string): FileError {
    return this.error(
      `the ${key} of ${nameOf(this)} is ${quote(this.string(key))}. It must be ${wanted}.`,
      key,
    );
  }

  /** Runs code that checks values from this block, and puts what it throws on the line of a key. */
  blame<Result>(key: string, work: () => Result): Result {
    try {
      return work();
    } catch (error) {
      if (!(error instanceof Error) || error.name === 'FileError') throw error;
      throw this.error(`in ${nameOf(this)}: ${error.message}`, key);
    }
  }
}
