import type { Extent, SoundBytes } from './sound-bytes';

/** Integers, floats, A-law and µ-law. */
const PLAIN_ENCODINGS = [1, 3, 6, 7];
const EXTENSIBLE = 0xfffe;

/** A program that writes to a pipe cannot go back for the size, and gives about the largest that fits. */
const UNKNOWN_SIZE = 0x7fff0000;

/** Some programs count the header in with the samples. */
const HEADER_SIZE = 44;

function readFormat(file: SoundBytes, at: number): { channels: number; bytesPerSecond: number } {
  const tag = file.little(at, 2);
  const encoding = tag === EXTENSIBLE ? file.little(at + 24, 2) : tag;
  if (!PLAIN_ENCODINGS.includes(encoding)) throw file.unsupported(`a compressed WAV (format ${encoding})`);
  const channels = file.little(at + 2, 2);
  // The header's own figure for this is often wrong.
  const bytesPerSecond = file.little(at + 4, 4) * channels * Math.ceil(file.little(at + 14, 2) / 8);
  if (bytesPerSecond === 0) throw file.damaged(at, 'its rate, channels or sample size is 0');
  return { channels, bytesPerSecond };
}

export function measureWav(file: SoundBytes): Extent {
  let format: ReturnType<typeof readFormat> | undefined;
  let longSize: number | undefined;
  for (let at = 12; ;) {
    const [name, size, body] = [file.text(at, 4), file.little(at + 4, 4), at + 8];
    if (!/^[ -~]{4}$/.test(name)) throw file.damaged(at, 'a chunk has no name');
    if (name === 'fmt ') format = readFormat(file, body);
    if (name === 'ds64') longSize = file.little(body + 8, 8);
    if (name === 'data') {
      if (format === undefined) throw file.damaged(at, 'its samples come before their format');
      const left = file.length - body;
      const stated = longSize ?? (size >= UNKNOWN_SIZE ? left : size);
      if (stated !== left + HEADER_SIZE) file.need(body + stated);
      return { duration: (Math.min(stated, left) * 1000) / format.bytesPerSecond, channels: format.channels };
    }
    at = body + size;
    // A chunk of odd size should be padded, but is not always.
    if (size % 2 === 1 && file.bytes[at] === 0) at++;
  }
}
