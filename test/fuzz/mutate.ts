// Damages a file: blindly, as a bad disk would, and by its structure, as a wrong tool or a slip of the hand would.

import { unzlibSync, zlibSync } from 'fflate';
import { pngChunk } from '../support/picture-files';
import { seededRandom } from '../support/random.mjs';

/** Bytes, text, or a value that is written out after it has been damaged. */
export type Contents = Uint8Array | string | object;

/** Long enough that work which grows with the square of the length looks like a hang. */
const LONG = 120_000;

const INTEGERS = [0, 1, -1, 2, 3, 7, 100, 127, 128, 255, 256, 1000, 4096, 16_384, 32_767, 65_535, 65_536];
const LARGE = [1e6, -1e6, 2 ** 24, 2 ** 28, 2 ** 31 - 1, 2 ** 31, -(2 ** 31), 2 ** 32 - 1];
const NUMBERS = [
  ...INTEGERS,
  ...LARGE,
  0.5,
  -0.5,
  1e-9,
  5e-324,
  1e9,
  2 ** 53,
  -(2 ** 53),
  1e39,
  1e308,
  -1e308,
];
const WORDS = ['', ' ', '__proto__', 'constructor', 'toString', 'length', 'NaN', 'Infinity', '1e999', 'null'];
const SIGNS = [...'\0\n\r\t"\'\\<>&{}[]()#*%,;:=/.-_`~|', '..', '\ud800', '\u202e', '\u0301', 'א', '😀'];

export class Dice {
  readonly next: () => number;

  constructor(seed: number) {
    this.next = seededRandom(seed);
  }

  below(count: number): number {
    return Math.floor(this.next() * count);
  }

  pick<Item>(items: readonly Item[]): Item {
    return items[this.below(items.length)];
  }

  /** How many times to repeat something of this length. */
  repeats(length: number): number {
    return this.next() < 0.2 ? Math.ceil(LONG / (length || 1)) : this.pick([2, 2, 3, 17, 70, 300]);
  }
}

function mutateBytes(original: Uint8Array, dice: Dice): Uint8Array {
  const bytes = Buffer.from(original);
  // Headers are at the front, and hold most of what a reader acts on.
  const place = () => dice.below(Math.min(bytes.length, dice.pick([32, 128, 512, Infinity, Infinity])));
  const at = place();
  const end = at + dice.pick([1, 2, 4, 12, 64]);
  const splice = (...middle: Uint8Array[]) =>
    Buffer.concat([bytes.subarray(0, at), ...middle, bytes.subarray(end)]);
  const number = () => {
    const size = dice.pick([1, 2, 4]);
    const field = Buffer.alloc(4);
    field.writeUInt32LE(dice.pick([...INTEGERS, ...LARGE, bytes.length, at]) >>> 0);
    const low = field.subarray(0, size);
    (dice.below(2) ? low : low.reverse()).copy(bytes, dice.below(2) ? at : at - (at % size));
    return bytes;
  };
  return dice.pick([
    number,
    number,
    number,
    () => ((bytes[at] ^= 1 << dice.below(8)), bytes),
    () => ((bytes[at] += dice.pick([-1, 1])), bytes),
    () => ((bytes[at] = dice.below(256)), bytes),
    () => bytes.fill(dice.pick([0, 255]), at, Math.min(end, bytes.length)),
    () => (bytes.copy(bytes, place(), at, end), bytes),
    () => bytes.subarray(0, at),
    () => splice(),
    () =>
      splice(
        Buffer.alloc((end - at) * dice.repeats(end - at), at < bytes.length ? bytes.subarray(at, end) : 0),
      ),
  ])();
}

/** Damages one chunk, or what it packs, and mends the checksums, so that the damage gets past them. */
function mutatePng(original: Uint8Array, dice: Dice): Uint8Array {
  const bytes = Buffer.from(original);
  const chunks: { type: string; data: Uint8Array }[] = [];
  for (let at = 8; at + 12 <= bytes.length; at += 12 + bytes.readUInt32BE(at)) {
    const data = bytes.subarray(at + 8, at + 8 + bytes.readUInt32BE(at));
    chunks.push({ type: bytes.toString('latin1', at + 4, at + 8), data });
  }
  if (chunks.length === 0) return original;
  const chunk = dice.pick([chunks[0], ...chunks]);
  const repack = () => {
    try {
      chunk.data = zlibSync(mutateBytes(unzlibSync(chunk.data), dice));
    } catch {
      chunk.data = mutateBytes(chunk.data, dice);
    }
  };
  dice.pick([
    () => (chunk.data = mutateBytes(chunk.data, dice)),
    repack,
    repack,
    () => chunks.splice(chunks.indexOf(chunk), 1),
    () => chunks.splice(dice.below(chunks.length), 0, chunk),
  ])();
  return Buffer.concat([bytes.subarray(0, 8), ...chunks.map(({ type, data }) => pngChunk(type, data))]);
}

function mutateText(text: string, dice: Dice): string {
  const find = (pattern: RegExp) => dice.pick([...text.slice(0, 20_000).matchAll(pattern)]);
  const other = (pattern: RegExp) => find(pattern)?.[0] ?? '';
  const change = (pattern: RegExp, to: (found: string) => unknown) => () => {
    const found = find(pattern);
    if (found === undefined) return text;
    return text.slice(0, found.index) + String(to(found[0])) + text.slice(found.index + found[0].length);
  };
  const repeat = (part: string) =>
    part.repeat(Math.min(dice.repeats(part.length), Math.ceil(LONG / part.length)));
  const [NUMBER, WORD, LINE] = [/-?\d+(\.\d+)?/g, /[\w.#-]+/g, /.+\n?/g];
  const [VALUE, ATTRIBUTE, TAG] = [/(?<==\s*")[^"]*|(?<== ).+/g, / \w+="[^"]*"/g, /<[^<>]*>/g];
  const ELEMENT = /<(\w+)[^<>]*(\/>|>[^]*?<\/\1>)|\w+ [\w*]* ?\{[^{}]*\}/g;
  const number = change(NUMBER, () => dice.pick(NUMBERS));
  return dice.pick([
    number,
    number,
    number,
    number,
    change(WORD, () => other(WORD)),
    change(WORD, () => dice.pick(WORDS)),
    change(VALUE, () => other(VALUE)),
    change(VALUE, () => dice.pick([...WORDS, ...SIGNS])),
    change(dice.pick([LINE, ATTRIBUTE, TAG, ELEMENT, WORD]), () => ''),
    change(dice.pick([LINE, ATTRIBUTE, TAG, ELEMENT, WORD]), () => ''),
    change(LINE, (line) => line + other(LINE)),
    change(TAG, (tag) => tag + other(ELEMENT)),
    change(dice.pick([LINE, TAG, ELEMENT, /[^]{1,4}/g]), repeat),
    change(/[^]/g, (char) => repeat(char) + dice.pick(['', 'x', '!'])),
    change(/[^]/g, (char) => dice.pick(SIGNS) + dice.pick(['', char])),
    () => text.slice(0, dice.below(text.length)),
  ])();
}

const isBranch = (value: unknown): value is object =>
  Array.isArray(value) || (value as object | null)?.constructor === Object;

/** Changes one value of a tree such as JSON's. */
function mutateTree(original: object, dice: Dice): object {
  const places: [holder: object, key: string][] = [];
  const copy = (value: unknown) => {
    if (!isBranch(value)) return value;
    const holder = Array.isArray(value) ? [] : {};
    // AMF keeps the name of an object's class under a symbol.
    for (const key of Object.getOwnPropertySymbols(value))
      Object.defineProperty(holder, key, Object.getOwnPropertyDescriptor(value, key));
    for (const [key, item] of Object.entries(value)) {
      places.push([holder, key]);
      holder[key] = copy(item);
    }
    return holder;
  };
  const tree = copy(original);
  if (places.length === 0) return tree;
  // Most other damage is refused at once, while a wrong number goes on to be used.
  const numbers = places.filter(([owner, name]) => typeof owner[name] === 'number');
  const [holder, key] = dice.pick(numbers.length > 0 && dice.next() < 0.4 ? numbers : places);
  const [donor, donorKey] = dice.pick(places);
  const value = holder[key];
  const size = JSON.stringify(value ?? null).length;
  const nest = () => {
    let nested = value;
    const wrap = dice.pick([(inner) => [inner], (inner) => ({ [key]: inner })]);
    for (let depth = dice.pick([1, 70, 300]); depth > 0; depth--) nested = wrap(nested);
    return nested;
  };
  const ofItsKind = () => {
    if (typeof value === 'number') return dice.pick(NUMBERS);
    if (typeof value === 'string') return dice.below(2) ? mutateText(value, dice) : dice.pick(WORDS);
    if (!Array.isArray(value) || value.length === 0) return !value;
    return Array(Math.min(dice.repeats(size), Math.ceil(LONG / size), 1000))
      .fill(value)
      .flat();
  };
  holder[key] = dice.pick([
    ofItsKind,
    ofItsKind,
    ofItsKind,
    ofItsKind,
    nest,
    () => undefined,
    () => copy(donor[donorKey]),
    () => dice.pick([null, true, 'x', -1, 1.5, [], {}, [null], [[]], { toString: 1, valueOf: 1 }]),
  ])();
  return tree;
}

/** @param write - Writes out a tree. */
export function mutate(contents: Contents, dice: Dice, write: (tree: object) => Uint8Array | string) {
  let damaged = contents;
  for (let count = dice.pick([1, 1, 1, 2, 2, 4]); count > 0; count--) {
    if (isBranch(damaged) && dice.next() < 0.15) damaged = write(damaged);
    if (isBranch(damaged)) damaged = mutateTree(damaged, dice);
    else if (typeof damaged === 'string')
      damaged = dice.next() < 0.05 ? mutateBytes(Buffer.from(damaged), dice) : mutateText(damaged, dice);
    else if (damaged[1] === 0x50 && damaged[2] === 0x4e && dice.next() < 0.8)
      damaged = mutatePng(damaged, dice);
    else damaged = mutateBytes(damaged, dice);
  }
  return isBranch(damaged) ? write(damaged) : damaged;
}
