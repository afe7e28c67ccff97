import { MAX_DEPTH } from './options';
import { utf8Length } from './utf8';

const encoder = /* @__PURE__ */ new TextEncoder();

/** Writes numbers and text to a growing buffer, and knows which member it is at, for errors. */
export class ByteWriter {
  length = 0;
  /** The names and indexes from the top value down to the one being written. */
  readonly path: (string | number)[] = [];

  #bytes = new Uint8Array(256);
  #view = new DataView(this.#bytes.buffer);
  #depth = 0;

  toBytes(): Uint8Array<ArrayBuffer> {
    return this.#bytes.slice(0, this.length);
  }

  writeBoolean(value: boolean): void {
    this.writeByte(value ? 1 : 0);
  }

  writeByte(value: number): void {
    const at = this.#take(1);
    this.#bytes[at] = value;
  }

  writeShort(value: number): void {
    const at = this.#take(2);
    this.#view.setInt16(at, value);
  }

  writeInt(value: number): void {
    this.setInt(this.#take(4), value);
  }

  writeUnsignedInt(value: number): void {
    this.writeInt(value);
  }

  /** Overwrites four bytes that were written before. */
  setInt(at: number, value: number): void {
    this.#view.setInt32(at, value);
  }

  writeFloat(value: number): void {
    const at = this.#take(4);
    this.#view.setFloat32(at, value);
  }

  writeDouble(value: number): void {
    const at = this.#take(8);
    this.#view.setFloat64(at, value);
  }

  writeU29(value: number): void {
    if (value >= 0x200000) {
      for (let shift = 22; shift >= 8; shift -= 7) this.writeByte((value >> shift) | 0x80);
      return this.writeByte(value);
    }
    if (value >= 0x4000) this.writeByte((value >> 14) | 0x80);
    if (value >= 0x80) this.writeByte((value >> 7) | 0x80);
    this.writeByte(value & 0x7f);
  }

  writeUTF(text: string): void {
    const length = utf8Length(text);
    if (length > 0xffff)
      throw new RangeError(this.explain(`a text of ${length} bytes is where only 65535 fit.`));
    this.writeShort(length);
    this.writeUTFBytes(text, length);
  }

  writeUTFBytes(text: string, length = utf8Length(text)): void {
    const at = this.#take(length);
    if (length === text.length && length < 64) {
      for (let i = 0; i < length; i++) this.#bytes[at + i] = text.charCodeAt(i);
    } else {
      encoder.encodeInto(text, this.#bytes.subarray(at));
    }
  }

  writeBytes(bytes: Uint8Array): void {
    const at = this.#take(bytes.length);
    this.#bytes.set(bytes, at);
  }

  enter(): void {
    if (++this.#depth > MAX_DEPTH)
      throw new RangeError(this.explain(`it is nested more than ${MAX_DEPTH} deep.`));
  }

  leave(): void {
    this.#depth--;
  }

  /** An error's message, which says where in the value the problem is. */
  explain(problem: string): string {
    const steps = this.path
      .slice(0, 12)
      .map((key) => (typeof key === 'number' ? `[${key}]` : `.${key.slice(0, 50)}`));
    return `Cannot write value${steps.join('')}${this.path.length > steps.length ? '…' : ''} as AMF: ${problem}`;
  }

  /** Makes room for `length` bytes, which may replace the buffer, and returns where they start. */
  #take(length: number): number {
    const start = this.length;
    this.length += length;
    if (this.length > this.#bytes.length) {
      const grown = new Uint8Array(Math.max(this.length, this.#bytes.length * 2));
      grown.set(this.#bytes);
      this.#bytes = grown;
      this.#view = new DataView(grown.buffer);
    }
    return start;
  }
}
