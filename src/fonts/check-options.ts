import type { FileError } from '../files/file-error';
import type { Source } from '../files/source';
import { describeValue } from '../geom/checks';
import type { FontOptions } from './font-options';

type Kind = 'font file' | 'bitmap font';

const isString = (value: unknown): boolean => typeof value === 'string';
const isCount = (value: unknown): boolean => Number.isInteger(value) && (value as number) >= 0;

const isByTag = (value: unknown, isValid: (setting: unknown) => boolean): boolean =>
  typeof value === 'object' &&
  value !== null &&
  !(Symbol.iterator in value) &&
  Object.entries(value).every(([tag, setting]) => /^[ -~]{4}$/.test(tag) && isValid(setting));

const RULES: Record<keyof FontOptions, readonly [Kind, (value: unknown) => boolean, string]> = {
  axes: [
    'font file',
    (value) => isByTag(value, Number.isFinite),
    'numbers by four-letter tag, such as { wght: 700 }',
  ],
  features: [
    'font file',
    (value) => isByTag(value, (setting) => typeof setting === 'boolean' || isCount(setting)),
    'booleans or whole numbers by four-letter tag, such as { tnum: true }',
  ],
  face: ['font file', (value) => isString(value) || isCount(value), 'a place from 0, or a name'],
  pages: [
    'bitmap font',
    (value) => Array.isArray(value) && value.every((name) => isString(name ?? '')),
    "an array of paths, such as ['title.png']",
  ],
  atlas: ['bitmap font', isString, "the path of an atlas, such as 'ui.atlas'"],
  distanceField: ['bitmap font', (value) => value === 'sdf' || value === 'msdf', "'sdf' or 'msdf'"],
};

/** @param problem - To follow the option's name. */
export function optionError(source: Source, option: keyof FontOptions, problem: string): FileError {
  return source.error(`the option "${option}" ${problem}`, { code: 'unsupported' });
}

export function checkOptions(source: Source, options: FontOptions, kind: Kind): void {
  for (const [key, value] of Object.entries(options) as [keyof FontOptions, unknown][]) {
    const [owner, isValid, wanted] = RULES[key];
    if (value === undefined) continue;
    if (owner !== kind) throw optionError(source, key, `is for a ${owner}, and this is a ${kind}.`);
    if (isValid(value)) continue;
    const isPlain = typeof value === 'object' && value?.constructor === Object;
    throw optionError(
      source,
      key,
      `is ${isPlain ? JSON.stringify(value) : describeValue(value)}. It must be ${wanted}.`,
    );
  }
}
