import { PNG } from 'pngjs';
import { checkTextureSize } from '../render/texture-size';

const SIGNATURE = '\x89PNG\r\n\x1a\n';

/** A chunk's length, type and checksum. */
const CHUNK_OVERHEAD = 12;

/** What files named `.png` often turn out to be, by how they start. */
const OTHER_KINDS: readonly (readonly [RegExp, string])[] = [
  [/^$/, 'it is empty.'],
  [/^\xff\xd8\xff/, 'it is a JPEG, not a PNG. Convert it.'],
  [/^GIF8/, 'it is a GIF, not a PNG. Convert it.'],
  [/^RIFF.{4}WEBP/s, 'it is a WebP, not a PNG. Convert it.'],
  [/^version https:\/\/git-lfs/, 'it is a Git LFS pointer, not the picture. Run `git lfs pull`.'],
  [/^(\xef\xbb\xbf)?\s*</, 'it is HTML or SVG, not a PNG.'],
  [/^.{1,3}PNG/s, 'its first bytes are damaged, as by a transfer in text mode. Copy it again as binary.'],
];

/** Checks the outline of the file, which the decoder reports poorly, and returns where it ends. */
function findEnd(bytes: Buffer): number {
  const start = bytes.toString('latin1', 0, 32);
  if (!start.startsWith(SIGNATURE)) {
    throw new Error(OTHER_KINDS.find(([pattern]) => pattern.test(start))?.[1] ?? 'it is not a PNG file.');
  }
  for (let at = SIGNATURE.length; at + CHUNK_OVERHEAD <= bytes.length;) {
    const type = bytes.toString('latin1', at + 4, at + 8);
    const end = at + CHUNK_OVERHEAD + bytes.readUInt32BE(at);
    if (end > bytes.length)
      throw new Error(`it is cut off at byte ${bytes.length}, inside the chunk at byte ${at}.`);
    if (type === 'IHDR' && end - at >= CHUNK_OVERHEAD + 8) {
      checkTextureSize(bytes.readUInt32BE(at + 8), bytes.readUInt32BE(at + 12), 'it');
    }
    if (type === 'IEND') return end;
    at = end;
  }
  throw new Error(`it is cut off at byte ${bytes.length}, before its last chunk.`);
}

/** Gives 8-bit RGBA. The message of what it throws is a clause, to follow the file's name. */
export function decodePng(bytes: Buffer): { width: number; height: number; data: Uint8Array } {
  // Some tools append data of their own after the last chunk, which browsers ignore.
  const picture = bytes.subarray(0, findEnd(bytes));
  try {
    return PNG.sync.read(picture);
  } catch (cause) {
    throw new Error(`its contents are damaged (${(cause as Error).message}). Export it again.`, { cause });
  }
}
