import { AmfError } from './amf-error';
import { builtInKind } from './members';
import { DEFAULT_MAX_VALUES, MAX_DEPTH } from './options';
import { decodeUtf8 } from './utf8';

/** Reads numbers and text, and holds the limits of one input. */
export class ByteReader {
  offset = 0;

  readonly #bytes: Uint8Array;
  readonly #view: DataView;
  readonly #maxValues: number;
  #values = 0;
  #depth = 0;

  constructor(source: Uint8Array | ArrayBuffer, maxValues = DEFAULT_MAX_VALUES) {
    if (!ArrayBuffer.isView(source) && builtInKind(source) !== 'ArrayBuffer') {
      throw new TypeError(
        `AMF is read from a Uint8Array or an ArrayBuffer, not from ${builtInKind(source)}.`,
      );
    }
    if (!(maxValues >= 0)) throw new RangeError(`maxValues is ${maxValues}. Use a number from 0 up.`);
    // Always a view of our own, because a Node Buffer's `slice` does not copy.
    this.#bytes = bytesOf(source);
    this.#view = new DataView(this.#bytes.buffer, this.#bytes.byteOffset, this.#bytes.length);
    this.#maxValues = maxValues;
  }

  get bytesAvailable(): number {
    return this.#bytes.length - this.offset;
  }

  /** The next byte, which stays unread. */
  peek(): number | undefined {
    return this.#bytes[this.offset];
  }

  readBoolean(): boolean {
    return this.readUnsignedByte() !== 0;
  }

  readByte(): number {
    return this.#view.getInt8(this.#take(1));
  }

  readUnsignedByte(): number {
    return this.#bytes[this.#take(1)];
  }

  readShort(): number {
    return this.#view.getInt16(this.#take(2));
  }

  readUnsignedShort(): number {
    return this.#view.getUint16(this.#take(2));
  }

  readInt(): number {
    return this.#view.getInt32(this.#take(4));
  }

  readUnsignedInt(): number {
    return this.#view.getUint32(this.#take(4));
  }

  readFloat(): number {
    return this.#view.getFloat32(this.#take(4));
  }

  readDouble(): number {
    return this.#view.getFloat64(this.#take(8));
  }

  /** AMF3's 29-bit number: up to three bytes of seven bits, and then one of eight. */
  readU29(): number {
    let value = 0;
    for (let i = 0; i < 3; i++) {
      const byte = this.readUnsignedByte();
      value = (value << 7) | (byte & 0x7f);
      if (byte < 0x80) return value;
    }
    return (value << 8) | this.readUnsignedByte();
  }

  readUTF(): string {
    return this.readUTFBytes(this.readUnsignedShort());
  }

  readUTFBytes(length: number): string {
    return decodeUtf8(this.#bytes, this.#take(this.#checkLength(length)), this.offset);
  }

  readBytes(length: number): Uint8Array {
    return this.#bytes.slice(this.#take(this.#checkLength(length)), this.offset);
  }

  /** Throws unless at least `length` bytes are left. */
  need(length: number): void {
    if (length <= this.bytesAvailable) return;
    const wanted = length === 1 ? '1 more byte is' : `${length} more bytes are`;
    throw new AmfError(
      `it is cut off. At least ${wanted} needed, with ${this.bytesAvailable} left.`,
      this.offset,
    );
  }

  /** Checks that `count` more values, of a byte each at least, fit in the input and under the limit. */
  claim(count: number): void {
    this.need(count);
    this.#values += count;
    if (this.#values <= this.#maxValues) return;
    throw new AmfError(
      `it holds more than ${this.#maxValues} values. If you trust it, raise maxValues.`,
      this.offset,
    );
  }

  enter(): void {
    if (++this.#depth > MAX_DEPTH)
      throw new AmfError(`it is nested more than ${MAX_DEPTH} deep.`, this.offset);
  }

  leave(): void {
    this.#depth--;
  }

  /** Runs `read`, which must use up the input. What a registered class throws is given its place. */
  readAll<T>(read: () => T): T {
    let result: T;
    try {
      result = read();
    } catch (cause) {
      if (cause instanceof AmfError) throw cause;
      // Its message stays out of ours, as it may quote a secret from the data.
      throw new AmfError("building a value failed. See this error's cause.", this.offset, { cause });
    }
    if (this.bytesAvailable === 0) return result;
    throw new AmfError(
      `the data ends here, but the input has ${this.#bytes.length} bytes. Check the AMF version.`,
      this.offset,
    );
  }

  #checkLength(length: number): number {
    if (Number.isInteger(length) && length >= 0) return length;
    throw new AmfError(`${length} is not a number of bytes.`, this.offset);
  }

  /** Passes over `length` bytes, and returns where they start. */
  #take(length: number): number {
    const start = this.offset;
    if (start + length > this.#bytes.length) this.need(length);
    this.offset = start + length;
    return start;
  }
}

export function bytesOf(source: ArrayBufferView | ArrayBuffer): Uint8Array {
  return ArrayBuffer.isView(source)
    ? new Uint8Array(source.buffer, source.byteOffset, source.byteLength)
    : new Uint8Array(source);
}
