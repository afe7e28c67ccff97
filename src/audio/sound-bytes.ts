import type { Source } from '../files/source';

/** What a file's structure says of its sound. */
export interface Extent {
  /** In milliseconds, without the silence that an encoder adds and says that it added. */
  readonly duration: number;
  readonly channels: number;
}

export interface SoundFacts extends Extent {
  /** Such as `MP3`. */
  readonly kind: string;
  /** The MIME type. */
  readonly type: string;
}

/** A sound file's bytes. Reading past their end throws the error for a file that is cut off. */
export class SoundBytes {
  readonly bytes: Uint8Array;
  readonly length: number;
  readonly #source: Source;

  constructor(source: Source, bytes: Uint8Array) {
    this.#source = source;
    this.bytes = bytes;
    this.length = bytes.length;
  }

  /** An unsigned number, with its most significant byte first. */
  big(at: number, size: number): number {
    this.need(at + size);
    let value = 0;
    for (let i = 0; i < size; i++) value = value * 256 + this.bytes[at + i];
    return value;
  }

  /** The same, with its least significant byte first. */
  little(at: number, size: number): number {
    this.need(at + size);
    let value = 0;
    for (let i = size - 1; i >= 0; i--) value = value * 256 + this.bytes[at + i];
    return value;
  }

  /** A character for each byte, and fewer at the end of the file. */
  text(at: number, size: number): string {
    return String.fromCharCode(...this.bytes.subarray(at, at + size));
  }

  /** Returns where the ID3 tags and the zeros that are at a place end. */
  skipTags(start: number): number {
    for (let at = start; ;) {
      while (this.bytes[at] === 0) at++;
      if (this.bytes[at] !== 0x49 || this.text(at, 3) !== 'ID3') return at;
      let size = 0;
      for (let i = 6; i < 10; i++) size = size * 128 + this.big(at + i, 1);
      const hasFooter = (this.bytes[at + 5] & 0x10) !== 0;
      this.need((at += size + (hasFooter ? 20 : 10)));
    }
  }

  need(end: number): void {
    if (end > this.length) throw this.cutOff();
  }

  cutOff(): Error {
    return this.#source.error('it is cut off. Save or copy it again.', { place: `byte ${this.length}` });
  }

  damaged(at: number, problem: string): Error {
    return this.#source.error(`it is damaged: ${problem}.`, { place: `byte ${at}` });
  }

  noTrack(): Error {
    return this.#source.error('it has no sound track.');
  }

  /** @param what - Such as `an AIFF sound`. */
  unsupported(what: string): Error {
    const problem = `it is ${what}, which most browsers cannot play. Save it as MP3, M4A, Ogg or plain WAV.`;
    return this.#source.error(problem, { code: 'unsupported' });
  }
}

/** A table for a checksum that takes the most significant bit first, with its bits at the top of 32. */
export function checksumTable(polynomial: number): Int32Array {
  return Int32Array.from({ length: 256 }, (_, byte) => {
    let sum = byte << 24;
    for (let bit = 0; bit < 8; bit++) sum = (sum << 1) ^ (sum < 0 ? polynomial : 0);
    return sum;
  });
}

export function addToChecksum(table: Int32Array, sum: number, byte: number): number {
  return (sum << 8) ^ table[(sum >>> 24) ^ byte];
}
