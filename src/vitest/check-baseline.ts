import { readBytes, removeFile, writeBytes } from '#baseline-files';
import type { Picture } from '../render/picture';
import { comparePictures, type PictureTolerance } from '../testing/compare-pictures';
import { decodeBaseline, encodeBaseline, type Baseline } from './baseline-png';

export interface BaselineRules {
  readonly tolerance: PictureTolerance;
  readonly mayCreate: boolean;
  readonly mayReplace: boolean;
}

export type Outcome = 'matched' | 'added' | 'updated' | { readonly failure: string };

interface Mismatch {
  readonly reason: string;
  readonly diff?: Picture;
}

function findMismatch(actual: Baseline, bytes: Uint8Array, tolerance: PictureTolerance): Mismatch | null {
  let expected: Baseline;
  try {
    expected = decodeBaseline(bytes);
  } catch (error) {
    const cause = (error as Error).message;
    return {
      reason: `The baseline is not a readable PNG (${cause}). If it is kept in Git LFS, run \`git lfs pull\`.`,
    };
  }
  const difference = comparePictures(actual.picture, expected.picture, tolerance);
  if (difference === null) return null;
  const [before, now] = [expected.rasteriser, actual.rasteriser];
  const note =
    before !== null && now !== null && before !== now
      ? `\nThe baseline was drawn by the rasteriser "${before}" and this picture by "${now}", which may be the cause.`
      : '';
  return { reason: `${difference.message}${note}`, diff: difference.diff };
}

/** Holds a picture to the baseline at `stem`.png, and writes whichever files the outcome calls for. */
export async function checkBaseline(stem: string, actual: Baseline, rules: BaselineRules): Promise<Outcome> {
  const [baselinePath, actualPath, diffPath] = ['.png', '.actual.png', '.diff.png'].map((end) => stem + end);
  const bytes = await readBytes(baselinePath);
  const mismatch: Mismatch | null =
    bytes === null
      ? {
          reason:
            'There is no baseline, and none is written in CI or with updates off. Run the test locally and commit the file.',
        }
      : findMismatch(actual, bytes, rules.tolerance);
  await Promise.all([removeFile(actualPath), removeFile(diffPath)]);
  if (mismatch === null) return 'matched';

  if (bytes === null ? rules.mayCreate : rules.mayReplace) {
    await writeBytes(baselinePath, encodeBaseline(actual));
    return bytes === null ? 'added' : 'updated';
  }
  const lines = [mismatch.reason, '', `  baseline: ${baselinePath}`, `  actual:   ${actualPath}`];
  await writeBytes(actualPath, encodeBaseline(actual));
  if (mismatch.diff !== undefined) {
    await writeBytes(diffPath, encodeBaseline({ picture: mismatch.diff, rasteriser: null }));
    lines.push(`  diff:     ${diffPath}`);
  }
  if (bytes !== null) lines.push('', 'If the new picture is right, run vitest with -u.');
  return { failure: lines.join('\n') };
}
