import { describeValue } from '../geom/checks';

const MAX_NAME_LENGTH = 120;

/** What makes a file name on every system, and cannot be taken for one of the files of a failure. */
const VALID_NAME = /^(?![. ])[\p{L}\p{M}\p{N} ._@+()=,-]+(?<!\.actual|\.diff|[. ])$/u;

function hash(text: string): string {
  let sum = 0;
  for (let i = 0; i < text.length; i++) sum = (Math.imul(sum, 31) + text.charCodeAt(i)) | 0;
  return (sum >>> 0).toString(36);
}

/** Names the `count`th unnamed snapshot of a test. The hash keeps titles such as "x < 0" and "x > 0" apart. */
export function nameFromTitle(title: string, count: number): string {
  const words = title.toLowerCase().match(/[\p{L}\p{N}]+/gu) ?? [];
  const start = Array.from(words.join('-')).slice(0, 48).join('');
  return `${start}-${hash(title)}-${count}`;
}

/** Returns the path of a baseline, without `.png`: `__snapshots__/hero.test/jump` beside `hero.test.ts`. */
export function snapshotStem(testPath: string, name: string): string {
  const stem = name.replace(/\.png$/i, '').normalize('NFC');
  if (!VALID_NAME.test(stem) || stem.length > MAX_NAME_LENGTH) {
    throw new Error(
      `The snapshot name ${describeValue(name)} cannot be a file name. Use up to ${MAX_NAME_LENGTH} letters, digits, ` +
        "spaces and . _ - @ + ( ) = , with no folder, and do not end it in '.actual' or '.diff'.",
    );
  }
  const file = testPath.replaceAll('\\', '/');
  const slash = file.lastIndexOf('/');
  return `${file.slice(0, slash)}/__snapshots__/${file.slice(slash + 1).replace(/\.[^.]+$/, '')}/${stem}`;
}
