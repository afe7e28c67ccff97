import { Gunzip, Unzlib } from 'fflate';
import { BoundedOutput } from './bounded-output';

/** Deflate grows a byte to at most 1,032, so a step overshoots the declared size by about 4 MiB at worst. */
const STEP = 4096;

/** This many bytes cannot take Adler-32's sums past 31 bits. */
const ADLER_RUN = 3800;

const CRC_TABLE = /* @__PURE__ */ Int32Array.from({ length: 256 }, (_, value) => {
  for (let bit = 0; bit < 8; bit++) value = value & 1 ? 0xedb88320 ^ (value >>> 1) : value >>> 1;
  return value;
});

function adler32(bytes: Uint8Array): number {
  let [low, high] = [1, 0];
  for (let at = 0; at < bytes.length; low %= 65521, high %= 65521)
    for (const end = Math.min(at + ADLER_RUN, bytes.length); at < end; at++) high += low += bytes[at];
  return (high << 16) | low;
}

function crc32(bytes: Uint8Array): number {
  let crc = -1;
  for (let at = 0; at < bytes.length; at++) crc = CRC_TABLE[(crc ^ bytes[at]) & 255] ^ (crc >>> 8);
  return ~crc;
}

/** Reads zlib or gzip, whichever the bytes are. The library does not look at their checksums, so this does. */
export function unpack(packed: Uint8Array, size: number): Uint8Array | null {
  const isGzip = packed[0] === 0x1f && packed[1] === 0x8b;
  if (packed.length < 8) throw new Error('it is too short');
  const output = new BoundedOutput(size);
  const stream = isGzip ? new Gunzip(output.add) : new Unzlib(output.add);
  for (let at = 0; at < packed.length; at += STEP) {
    stream.push(packed.subarray(at, at + STEP), at + STEP >= packed.length);
    if (output.overflowed) return null;
  }
  const end = new DataView(packed.buffer, packed.byteOffset + packed.length - 8, 8);
  const { bytes } = output;
  if (isGzip ? end.getInt32(0, true) === crc32(bytes) : end.getInt32(4) === adler32(bytes)) return bytes;
  throw new Error('its checksum is wrong');
}
