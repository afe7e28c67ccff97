import { checkKeys } from '../geom/checks';
import type { ClassRegistry } from './class-registry';

/** AMF0 is ActionScript 1 and 2's format, and AMF3 is ActionScript 3's. */
export type AmfVersion = 0 | 3;

export interface AmfOptions {
  /** The classes that travel under an alias. No other class is ever built from the bytes. */
  registry?: ClassRegistry;
  /** @defaultValue `3` */
  version?: AmfVersion;
}

export interface AmfDecodeOptions extends AmfOptions {
  /**
   * The most items and members that may be read in all. This bounds memory, as two bytes can stand for an object.
   * The contents of a byte array or a vector of numbers do not count.
   *
   * @defaultValue `5_000_000`
   */
  maxValues?: number;
}

export const DEFAULT_MAX_VALUES = 5_000_000;

/** How many objects may be inside one another. Well within the call stack of every engine. */
export const MAX_DEPTH = 512;

export function checkVersion(version: unknown): AmfVersion {
  if (version === 0 || version === 3) return version;
  throw new RangeError(`The AMF version is ${String(version)}. Use the number 0 or 3.`);
}

const OPTIONS = ['registry', 'version', 'maxValues'];

/** Reading and writing take the same names, so that one object can serve both. */
export function checkOptions<Options extends AmfOptions>(options: Options): Options {
  checkKeys(options, OPTIONS, 'The second argument');
  if (!('registerClassAlias' in options)) return options;
  throw new TypeError('The second argument is a ClassRegistry. Pass it as an option: { registry }.');
}
