import { Decompress } from 'fzstd';
import { BoundedOutput } from './bounded-output';

const MAGIC = [0x28, 0xb5, 0x2f, 0xfd];
const MAX_BLOCK = 2 ** 17;
const RUN_BLOCK = 1;

/** The decoder moves its whole window for each block. The largest layer, with the largest window, needs half as many bytes moved. */
const MAX_MOVED = 2 ** 36;

/** The decoder waits for this many bytes before it reads a header. */
const HEADER_WAIT = 18;

function readNumber(bytes: Uint8Array, at: number, length: number): number {
  if (at + length > bytes.length) throw new Error('it ends too soon');
  return bytes.subarray(at, at + length).reduceRight((value, byte) => value * 256 + byte, 0);
}

/** See RFC 8878, section 3.1.1.1. */
function readHeader(packed: Uint8Array): { length: number; window: number; contentSize: number | null } {
  if (MAGIC.some((byte, at) => packed[at] !== byte)) throw new Error('it is not zstd');
  const flags = readNumber(packed, 4, 1);
  const isOneSegment = (flags & 0x20) !== 0;
  const sizeAt = (isOneSegment ? 5 : 6) + [0, 1, 2, 4][flags & 3];
  const sizeLength = [isOneSegment ? 1 : 0, 2, 4, 8][flags >> 6];
  const contentSize = readNumber(packed, sizeAt, sizeLength) + (sizeLength === 2 ? 256 : 0);
  const window = isOneSegment ? contentSize : 2 ** (7 + (packed[5] >> 3)) * (8 + (packed[5] & 7));
  return { length: sizeAt + sizeLength, window, contentSize: sizeLength === 0 ? null : contentSize };
}

/**
 * Reads one zstd frame.
 *
 * The decoder takes whatever memory a header asks for, and decodes all that it is given. So it gets a
 * header with a window no larger than the layer needs, and then one block at a time.
 */
export function unpack(packed: Uint8Array, size: number): Uint8Array | null {
  const { length, window, contentSize } = readHeader(packed);
  if (contentSize !== null && contentSize > size) return null;
  let exponent = 0;
  while (1024 << exponent < Math.min(window, Math.max(size, MAX_BLOCK))) exponent++;
  const output = new BoundedOutput(size);
  const stream = new Decompress(output.add);
  // Empty blocks bring the header up to the length that is waited for.
  const header = new Uint8Array(HEADER_WAIT);
  header.set([...MAGIC, 0, exponent << 3]);
  stream.push(header);
  for (let at = length, isLast = false, moved = 0; !isLast;) {
    const block = readNumber(packed, at, 3);
    const end = at + 3 + (((block >> 1) & 3) === RUN_BLOCK ? 1 : block >> 3);
    if (block >> 3 > MAX_BLOCK) throw new Error('a block is too large');
    if (end > packed.length) throw new Error('it ends too soon');
    if ((moved += 1024 << exponent) > MAX_MOVED) throw new Error('it has too many blocks');
    isLast = (block & 1) === 1;
    stream.push(packed.subarray(at, end), isLast);
    if (output.overflowed) return null;
    at = end;
  }
  return output.bytes;
}
