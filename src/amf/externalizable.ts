/** Flash's `IDataInput` and Java's `ObjectInput`. Numbers are big-endian. Reading past the end throws an `AmfError`. */
export interface AmfInput {
  /** How much of the whole input is left. Check a count against it before you allocate. */
  readonly bytesAvailable: number;
  readBoolean(): boolean;
  readByte(): number;
  readUnsignedByte(): number;
  readShort(): number;
  readUnsignedShort(): number;
  readInt(): number;
  readUnsignedInt(): number;
  readFloat(): number;
  readDouble(): number;
  /** Text after a 16-bit count of its bytes. */
  readUTF(): string;
  readUTFBytes(length: number): string;
  /** Returns a copy. */
  readBytes(length: number): Uint8Array;
  /** Any AMF3 value. It shares references with the values around it. */
  readObject(): unknown;
}

/** Flash's `IDataOutput` and Java's `ObjectOutput`. Numbers are big-endian, and integers keep their low bits. */
export interface AmfOutput {
  writeBoolean(value: boolean): void;
  writeByte(value: number): void;
  writeShort(value: number): void;
  writeInt(value: number): void;
  writeUnsignedInt(value: number): void;
  writeFloat(value: number): void;
  writeDouble(value: number): void;
  /** Text after a 16-bit count of its bytes. */
  writeUTF(text: string): void;
  writeUTFBytes(text: string): void;
  writeBytes(bytes: Uint8Array): void;
  /** Any value, as AMF3. It shares references with the values around it. */
  writeObject(value: unknown): void;
}

/** A registered class with these methods chooses its own bytes. It must read exactly what it writes. */
export interface Externalizable {
  readExternal(input: AmfInput): void;
  writeExternal(output: AmfOutput): void;
}

export function hasMethod<Name extends keyof Externalizable>(
  value: object,
  name: Name,
): value is Pick<Externalizable, Name> {
  return typeof (value as Partial<Externalizable>)[name] === 'function';
}
