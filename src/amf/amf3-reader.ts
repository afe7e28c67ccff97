import { aliasOf, NAMED_ARRAY, vectorAlias, withAlias, wrappedKind } from './alias';
import { AmfError, quote } from './amf-error';
import { AmfXml } from './amf-xml';
import { ByteReader } from './byte-reader';
import type { AliasedClass, ClassRegistry } from './class-registry';
import { hasMethod, type AmfInput } from './externalizable';
import { AMF3, TRAITS } from './markers';
import { createObject, setInstanceMember, setPlainMember, type Members } from './members';
import type { AmfDecodeOptions } from './options';
import { isSmallMessage, readSmallMessage } from './small-messages';

/** What all objects of one class in a stream have in common. */
interface Traits {
  alias: string;
  type: AliasedClass | null;
  isExternal: boolean;
  isDynamic: boolean;
  names: string[];
}

export class Amf3Reader extends ByteReader implements AmfInput {
  readonly registry: ClassRegistry | undefined;

  #strings: string[] = [];
  /** Null holds the place of a Flex wrapper whose content, which is in the next place, is still being read. */
  #objects: (object | null)[] = [];
  #traits: Traits[] = [];

  constructor(source: Uint8Array | ArrayBuffer, { registry, maxValues }: AmfDecodeOptions) {
    super(source, maxValues);
    this.registry = registry;
  }

  forgetReferences(): void {
    this.#strings = [];
    this.#objects = [];
    this.#traits = [];
  }

  readObject(): unknown {
    this.claim(1);
    return this.readValue();
  }

  /** Reads a value that has been claimed. */
  readValue(): unknown {
    const start = this.offset;
    const marker = this.readUnsignedByte();
    switch (marker) {
      case AMF3.string:
        return this.#readString();
      case AMF3.integer:
        return (this.readU29() << 3) >> 3;
      case AMF3.double:
        return this.readDouble();
      case AMF3.null:
        return null;
      case AMF3.false:
        return false;
      case AMF3.true:
        return true;
      case AMF3.undefined:
        return undefined;
    }
    if (marker > AMF3.dictionary) throw new AmfError(`0x${marker.toString(16)} is not an AMF3 type.`, start);
    const header = this.readU29();
    if ((header & 1) === 0) {
      let index = header >> 1;
      while (this.#objects[index] === null) index++;
      return this.#objects[index] ?? badReference('object', header >> 1, start);
    }
    this.enter();
    const value =
      marker === AMF3.object ? this.#readInstance(header, start) : this.#readBuiltIn(marker, header >> 1);
    this.leave();
    return value;
  }

  /** A container is remembered before its contents are read, as they may refer to it. */
  #remember<T extends object>(value: T): T {
    this.#objects.push(value);
    return value;
  }

  #readString(): string {
    const start = this.offset;
    const header = this.readU29();
    if ((header & 1) === 0) return this.#strings[header >> 1] ?? badReference('string', header >> 1, start);
    if (header === 1) return '';
    const text = this.readUTFBytes(header >> 1);
    this.#strings.push(text);
    return text;
  }

  #readBuiltIn(marker: number, length: number): object {
    switch (marker) {
      case AMF3.array:
        return this.#readArray(length);
      case AMF3.date:
        return this.#remember(new Date(this.readDouble()));
      case AMF3.byteArray:
        return this.#remember(this.readBytes(length));
      case AMF3.xml:
      case AMF3.xmlDocument:
        return this.#remember(new AmfXml(this.readUTFBytes(length), { legacy: marker === AMF3.xmlDocument }));
      case AMF3.intVector:
        return this.#readNumbers(Int32Array, length);
      case AMF3.uintVector:
        return this.#readNumbers(Uint32Array, length);
      case AMF3.doubleVector:
        return this.#readNumbers(Float64Array, length);
      case AMF3.objectVector:
        return this.#readVector(length);
      default:
        return this.#readDictionary(length);
    }
  }

  #readItems(items: unknown[], length: number): unknown[] {
    this.claim(length);
    // Grown and not allocated: each of many nested arrays could claim all the bytes that are left.
    for (let i = 0; i < length; i++) items.push(this.readValue());
    return items;
  }

  #readArray(length: number): object {
    let name = this.#readString();
    if (name === '') return this.#readItems(this.#remember([]), length);
    // On a real array, a name such as `length` or `4000000000` would do harm.
    const members = this.#remember<Members>(withAlias(NAMED_ARRAY, {}));
    for (; name !== ''; name = this.#readString()) setPlainMember(members, name, this.readObject());
    this.claim(length);
    for (let i = 0; i < length; i++) members[i] = this.readValue();
    return members;
  }

  #readNumbers(type: typeof Int32Array | typeof Uint32Array | typeof Float64Array, length: number): object {
    this.readBoolean(); // Whether the length is fixed, as a typed array's always is.
    this.need(length * type.BYTES_PER_ELEMENT);
    const numbers = new type(length);
    for (let i = 0; i < length; i++) numbers[i] = type === Float64Array ? this.readDouble() : this.readInt();
    return this.#remember(numbers);
  }

  #readVector(length: number): object {
    const isFixed = this.readBoolean();
    const items = this.#readItems(this.#remember(withAlias(vectorAlias(this.#readString()), [])), length);
    return isFixed ? Object.seal(items) : items;
  }

  #readDictionary(size: number): object {
    this.readBoolean(); // Whether the keys are weak.
    this.claim(size * 2);
    const map = this.#remember(new Map<unknown, unknown>());
    for (let i = 0; i < size; i++) map.set(this.readValue(), this.readValue());
    return map;
  }

  #readTraits(header: number, start: number): Traits {
    if ((header & TRAITS.inline) !== TRAITS.inline) {
      return this.#traits[header >> 2] ?? badReference('class', header >> 2, start);
    }
    const alias = this.#readString();
    const isExternal = (header & TRAITS.external) !== 0;
    const count = isExternal ? 0 : header >> 4;
    this.claim(count);
    const names: string[] = [];
    for (let i = 0; i < count; i++) names.push(this.#readString());
    const type = this.registry?.getClassByAlias(alias) ?? null;
    const traits = { alias, type, isExternal, isDynamic: (header & TRAITS.dynamic) !== 0, names };
    this.#traits.push(traits);
    return traits;
  }

  #readInstance(header: number, start: number): object {
    const { alias, type, isExternal, isDynamic, names } = this.#readTraits(header, start);
    if (isExternal && !type && wrappedKind(alias)) return this.#readWrapped(alias);
    const object = this.#remember(createObject(alias, type));
    const set = type ? setInstanceMember : setPlainMember;
    if (!isExternal) {
      this.claim(names.length);
      for (const name of names) set(object, name, this.readValue());
      if (!isDynamic) return object;
      for (let name = this.#readString(); name !== ''; name = this.#readString()) {
        set(object, name, this.readObject());
      }
    } else if (hasMethod(object, 'readExternal')) {
      object.readExternal(this);
    } else if (isSmallMessage(alias)) {
      readSmallMessage(this, alias, object, set);
    } else {
      throw new AmfError(
        `${quote(alias)} is externalizable, so only its own class can read it. ` +
          'Register a class that has a readExternal method under that alias.',
        start,
      );
    }
    return object;
  }

  /** A Flex collection or proxy is read as the array or object in it. */
  #readWrapped(alias: string): object {
    const start = this.offset;
    const index = this.#objects.push(null) - 1;
    const kind = wrappedKind(alias);
    const content = this.readObject() ?? withAlias(alias, kind === 'array' ? [] : {});
    if (typeof content !== 'object')
      throw new AmfError(`${alias} holds a ${typeof content}, not an ${kind}.`, start);
    const isPlain =
      Object.getPrototypeOf(content) === (kind === 'array' ? Array.prototype : Object.prototype);
    const isNew = content === this.#objects[index + 1];
    if (isPlain && isNew && aliasOf(content) === null) withAlias(alias, content);
    return (this.#objects[index] = content);
  }
}

export function badReference(table: string, index: number, offset: number): never {
  throw new AmfError(`it refers to ${table} ${index}, which has not been read.`, offset);
}
