import { aliasOf, NAMED_ARRAY, vectorItemAlias, wrappedKind } from './alias';
import { AmfXml } from './amf-xml';
import { bytesOf } from './byte-reader';
import { ByteWriter } from './byte-writer';
import type { ClassRegistry } from './class-registry';
import { hasMethod, type AmfOutput } from './externalizable';
import { AMF3, TRAITS } from './markers';
import { builtInKind, memberNames, type Members } from './members';
import { isSmallMessage, writeSmallMessage } from './small-messages';
import { utf8Length } from './utf8';

/** The largest integer, and also the largest length. */
const MAX_INTEGER = 0x0fffffff;

export class Amf3Writer extends ByteWriter implements AmfOutput {
  readonly #registry: ClassRegistry | undefined;
  readonly #strings = new Map<string, number>();
  readonly #traits = new Map<string, number>();
  /** The marker that each object was written with, which a reference repeats, and its place in the table. */
  readonly #objects = new Map<object, { marker: number; index: number }>();
  #objectCount = 0;

  constructor(registry: ClassRegistry | undefined) {
    super();
    this.#registry = registry;
  }

  forgetReferences(): void {
    this.#strings.clear();
    this.#traits.clear();
    this.#objects.clear();
    this.#objectCount = 0;
  }

  /** The class name that an object is written under, or null if it is anonymous. */
  aliasFor(value: object): string | null {
    return aliasOf(value) ?? this.#registry?.aliasOfInstance(value) ?? null;
  }

  writeObject(value: unknown): void {
    switch (typeof value) {
      case 'string':
        this.writeByte(AMF3.string);
        return this.#writeString(value);
      case 'number':
        return this.#writeNumber(value);
      case 'boolean':
        return this.writeByte(value ? AMF3.true : AMF3.false);
      case 'undefined':
        return this.writeByte(AMF3.undefined);
      case 'object':
        return value === null ? this.writeByte(AMF3.null) : this.#writeReferable(value);
      default:
        throw new TypeError(this.explain(`AMF has no ${typeof value}. Convert it to a string or a number.`));
    }
  }

  /** Writes a value that is inside another, so that an error can say where. */
  writeMember(key: string | number, value: unknown): void {
    this.path.push(key);
    this.writeObject(value);
    this.path.pop();
  }

  #writeNumber(value: number): void {
    const isInteger = Object.is((value << 3) >> 3, value);
    this.writeByte(isInteger ? AMF3.integer : AMF3.double);
    if (isInteger) this.writeU29(value & 0x1fffffff);
    else this.writeDouble(value);
  }

  #writeLength(length: number): void {
    if (length > MAX_INTEGER) {
      throw new RangeError(
        this.explain(`its length is ${length}, and the most is ${MAX_INTEGER}. Send it in parts.`),
      );
    }
    this.writeU29((length << 1) | 1);
  }

  #writeText(text: string): void {
    const length = utf8Length(text);
    this.#writeLength(length);
    this.writeUTFBytes(text, length);
  }

  #writeString(text: string): void {
    const index = this.#strings.get(text);
    if (index !== undefined) return this.writeU29(index << 1);
    if (text !== '') this.#strings.set(text, this.#strings.size);
    this.#writeText(text);
  }

  /** Starts a value that takes a place in the table. A wrapper and its content take two for one object. */
  #begin(marker: number, value: object): void {
    this.writeByte(marker);
    if (!this.#objects.has(value)) this.#objects.set(value, { marker, index: this.#objectCount });
    this.#objectCount++;
  }

  #writeReferable(value: object): void {
    const known = this.#objects.get(value);
    if (known) {
      this.writeByte(known.marker);
      return this.writeU29(known.index << 1);
    }
    this.enter();
    const alias = this.aliasFor(value);
    if (alias !== null && hasMethod(value, 'writeExternal')) {
      this.#beginExternal(alias, value);
      value.writeExternal(this);
    } else if (isSmallMessage(alias)) {
      this.#beginExternal(alias, value);
      writeSmallMessage(this, alias, value as Members);
    } else if (alias !== null && wrappedKind(alias)) {
      this.#beginExternal(alias, value);
      this.enter();
      this.#writeContent(value, null);
      this.leave();
    } else {
      this.#writeContent(value, alias);
    }
    this.leave();
  }

  #beginExternal(alias: string, value: object): void {
    this.#begin(AMF3.object, value);
    this.#writeTraits(alias, TRAITS.external, []);
  }

  #writeContent(value: object, alias: string | null): void {
    if (Array.isArray(value)) return this.#writeArray(value, value, vectorItemAlias(alias));
    if (value instanceof AmfXml) {
      this.#begin(value.legacy ? AMF3.xmlDocument : AMF3.xml, value);
      return this.#writeText(value.text);
    }
    const kind = builtInKind(value);
    switch (kind) {
      case 'Date':
        this.#begin(AMF3.date, value);
        this.#writeLength(0);
        return this.writeDouble((value as Date).getTime());
      case 'Map':
        return this.#writeDictionary(value as Map<unknown, unknown>);
      case 'Set':
        return this.#writeArray(value, [...(value as Set<unknown>)], vectorItemAlias(alias));
      case 'Uint8Array':
      case 'Uint8ClampedArray':
      case 'ArrayBuffer':
      case 'DataView':
        this.#begin(AMF3.byteArray, value);
        this.#writeLength((value as ArrayBuffer).byteLength);
        return this.writeBytes(bytesOf(value as ArrayBuffer));
      case 'Int8Array':
      case 'Int16Array':
      case 'Int32Array':
        return this.#writeNumbers(AMF3.intVector, value as Int32Array);
      case 'Uint16Array':
      case 'Uint32Array':
        return this.#writeNumbers(AMF3.uintVector, value as Uint32Array);
      case 'Float32Array':
      case 'Float64Array':
        return this.#writeNumbers(AMF3.doubleVector, value as Float64Array);
    }
    if (kind === 'Object' || alias !== null) return this.#writeInstance(value as Members, alias ?? '');
    // Written as an object, it would arrive empty.
    throw new TypeError(this.explain(`AMF has no ${kind}. Convert it to plain data, or register its class.`));
  }

  #writeArray(value: object, items: readonly unknown[], itemAlias: string | null): void {
    this.#begin(itemAlias === null ? AMF3.array : AMF3.objectVector, value);
    this.#writeLength(items.length);
    if (itemAlias !== null) this.writeBoolean(Object.isSealed(value));
    // An array has the end of its named members here.
    this.#writeString(itemAlias ?? '');
    for (let i = 0; i < items.length; i++) this.writeMember(i, items[i]);
  }

  #writeNumbers(marker: number, numbers: Int32Array | Uint32Array | Float64Array): void {
    this.#begin(marker, numbers);
    this.#writeLength(numbers.length);
    this.writeBoolean(false);
    for (const number of numbers) {
      if (marker === AMF3.doubleVector) this.writeDouble(number);
      else this.writeInt(number);
    }
  }

  #writeDictionary(map: Map<unknown, unknown>): void {
    this.#begin(AMF3.dictionary, map);
    this.#writeLength(map.size);
    this.writeBoolean(false);
    let index = 0;
    for (const [key, value] of map) {
      this.writeMember(index, key);
      this.writeMember(index++, value);
    }
  }

  #writeInstance(object: Members, alias: string): void {
    const names = memberNames(object);
    // An empty name ends a list of named members, so only a sealed member can have it.
    const canList = !names.includes('');
    if (alias === NAMED_ARRAY && canList) {
      let length = 0;
      while (names[length] === String(length)) length++;
      this.#begin(AMF3.array, object);
      this.#writeLength(length);
      this.#writeNamed(object, names.slice(length));
      for (let i = 0; i < length; i++) this.writeMember(i, object[i]);
      return;
    }
    this.#begin(AMF3.object, object);
    if (alias === '' && canList) {
      this.#writeTraits('', TRAITS.dynamic, []);
      return this.#writeNamed(object, names);
    }
    this.#writeTraits(alias === NAMED_ARRAY ? '' : alias, 0, names);
    for (const name of names) this.writeMember(name, object[name]);
  }

  #writeNamed(object: Members, names: readonly string[]): void {
    for (const name of names) {
      this.#writeString(name);
      this.writeMember(name, object[name]);
    }
    this.#writeString('');
  }

  #writeTraits(alias: string, flags: number, names: readonly string[]): void {
    const key = flags === TRAITS.dynamic ? '' : JSON.stringify([alias, flags, names]);
    const index = this.#traits.get(key);
    if (index !== undefined) return this.writeU29((index << 2) | 1);
    this.#traits.set(key, this.#traits.size);
    this.writeU29((names.length << 4) | flags | TRAITS.inline);
    this.#writeString(alias);
    for (const name of names) this.#writeString(name);
  }
}
