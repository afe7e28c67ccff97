const MODULUS = 65521;

/** The most bytes whose sums stay within 31 bits, and so stay small integers to the engine. */
const RUN = 3800;

/**
 * The checksum of RFC 1950, unsigned.
 *
 * @param previous - That of the bytes before these.
 */
export function adler32(bytes: Uint8Array, previous = 1): number {
  let low = previous & 0xffff;
  let high = previous >>> 16;
  for (let i = 0; i < bytes.length;) {
    for (const end = Math.min(i + RUN, bytes.length); i < end; i++) {
      low = (low + bytes[i]) | 0;
      high = (high + low) | 0;
    }
    low %= MODULUS;
    high %= MODULUS;
  }
  return high * 0x10000 + low;
}
