import { addToChecksum, checksumTable, type Extent, type SoundBytes } from './sound-bytes';

const LAST_BLOCK = 0x80;

/** `samples` is 0 if the encoder did not know. */
export function readStreamInfo(
  file: SoundBytes,
  at: number,
): { rate: number; channels: number; samples: number } {
  const packed = file.big(at + 10, 3);
  return { rate: packed >> 4, channels: ((packed >> 1) & 7) + 1, samples: file.big(at + 13, 5) % 2 ** 36 };
}

/** Returns how many samples the frame at a place has, or 0 if no sound header is there. */
function readFrameHeader({ bytes }: SoundBytes, at: number, table: Int32Array): number {
  if (bytes[at] !== 0xff || (bytes[at + 1] & 0xfe) !== 0xf8) return 0;
  const [sizeCode, rateCode] = [bytes[at + 2] >> 4, bytes[at + 2] & 15];
  // The frame's number is coded like UTF-8, whose first byte has a leading 1 for each byte.
  let end = at + 4 + Math.max(Math.clz32(~(bytes[at + 4] << 24)), 1);
  let samples = sizeCode < 2 ? 192 * sizeCode : sizeCode < 6 ? 144 << sizeCode : 1 << sizeCode;
  if (sizeCode === 6) samples = bytes[end++] + 1;
  if (sizeCode === 7) samples = ((bytes[end++] << 8) | bytes[end++]) + 1;
  end += rateCode === 12 ? 1 : rateCode === 13 || rateCode === 14 ? 2 : 0;
  const sum = bytes.subarray(at, end + 1).reduce((before, byte) => addToChecksum(table, before, byte), 0);
  return sum === 0 && end < bytes.length ? samples : 0;
}

/** A frame does not give its size. It ends where its checksum comes out right, and another frame or a tag follows. */
function countSamples(file: SoundBytes, start: number): number {
  const { bytes, length } = file;
  const [headerTable, frameTable] = [checksumTable(0x07 << 24), checksumTable(0x8005 << 16)];
  let [frameAt, samples, sum] = [start, readFrameHeader(file, start, headerTable), 0];
  for (let at = start; at < length;) {
    sum = addToChecksum(frameTable, sum, bytes[at++]);
    if (sum !== 0) continue;
    const next = readFrameHeader(file, at, headerTable);
    if (next > 0) [frameAt, samples] = [at, samples + next];
    else if (at === length || (bytes[at] !== 0 && /^(TAG|ID3|APETAGEX)/.test(file.text(at, 8))))
      return samples;
  }
  for (let at = frameAt + 1; at < length; at++) {
    if (readFrameHeader(file, at, headerTable) > 0) throw file.damaged(frameAt, 'a frame fails its checksum');
  }
  throw file.cutOff();
}

export function measureFlac(file: SoundBytes, start: number): Extent {
  const { rate, channels, samples: stated } = readStreamInfo(file, start + 8);
  let at = start + 4;
  for (let isLast = false; !isLast; at += 4 + file.big(at + 1, 3)) isLast = file.big(at, 1) >= LAST_BLOCK;
  const samples = countSamples(file, at);
  if (samples < stated) throw file.cutOff();
  return { duration: (samples * 1000) / rate, channels };
}
