/** Eight tables of 256: the nth gives the checksum of a byte that has n zeros after it. */
function makeTables(): Int32Array {
  const tables = new Int32Array(8 * 256);
  for (let byte = 0; byte < 256; byte++) {
    let sum = byte;
    for (let bit = 1; bit <= 64; bit++) {
      sum = sum & 1 ? 0xedb88320 ^ (sum >>> 1) : sum >>> 1;
      if (bit % 8 === 0) tables[(bit / 8 - 1) * 256 + byte] = sum;
    }
  }
  return tables;
}

const TABLES = /* @__PURE__ */ makeTables();

/** PNG's CRC-32. It takes eight bytes a step, as every byte of every PNG passes here on the main thread. */
export function crc32(view: DataView, start: number, end: number): number {
  let sum = -1;
  let at = start;
  for (; at + 8 <= end; at += 8) {
    const low = sum ^ view.getInt32(at, true);
    const high = view.getInt32(at + 4, true);
    sum =
      TABLES[0x700 | (low & 255)] ^
      TABLES[0x600 | ((low >>> 8) & 255)] ^
      TABLES[0x500 | ((low >>> 16) & 255)] ^
      TABLES[0x400 | (low >>> 24)] ^
      TABLES[0x300 | (high & 255)] ^
      TABLES[0x200 | ((high >>> 8) & 255)] ^
      TABLES[0x100 | ((high >>> 16) & 255)] ^
      TABLES[high >>> 24];
  }
  for (; at < end; at++) sum = TABLES[(sum ^ view.getUint8(at)) & 255] ^ (sum >>> 8);
  return ~sum >>> 0;
}
