import { NAMED_ARRAY, wrappedKind } from './alias';
import { AmfXml } from './amf-xml';
import type { Amf3Writer } from './amf3-writer';
import { hasMethod } from './externalizable';
import { AMF0 } from './markers';
import { builtInKind, memberNames, type Members } from './members';
import { isSmallMessage } from './small-messages';
import { utf8Length } from './utf8';

const MAX_SHORT = 0xffff;

/** Writes one AMF0 value. It switches to AMF3 for the parts that AMF0 has no type for. */
export class Amf0Writer {
  readonly #output: Amf3Writer;
  readonly #objects = new Map<object, number>();

  constructor(output: Amf3Writer) {
    this.#output = output;
  }

  writeValue(value: unknown): void {
    const output = this.#output;
    if (value === null || value === undefined) {
      output.writeByte(value === null ? AMF0.null : AMF0.undefined);
    } else if (typeof value === 'number') {
      output.writeByte(AMF0.number);
      output.writeDouble(value);
    } else if (typeof value === 'boolean') {
      output.writeByte(AMF0.boolean);
      output.writeBoolean(value);
    } else if (typeof value === 'string') {
      if (utf8Length(value) > MAX_SHORT) return this.#writeLongText(AMF0.longString, value);
      output.writeByte(AMF0.string);
      output.writeUTF(value);
    } else if (value instanceof AmfXml) {
      this.#writeLongText(AMF0.xmlDocument, value.text);
    } else if (typeof value !== 'object' || !this.#writeObject(value)) {
      output.writeByte(AMF0.amf3);
      output.writeObject(value);
    }
  }

  #writeLongText(marker: number, text: string): void {
    this.#output.writeByte(marker);
    this.#output.writeUnsignedInt(utf8Length(text));
    this.#output.writeUTFBytes(text);
  }

  /** Returns false, having written nothing, if the value needs AMF3. */
  #writeObject(value: object): boolean {
    const output = this.#output;
    const alias = output.aliasFor(value);
    if (isSmallMessage(alias) || (alias !== null && hasMethod(value, 'writeExternal'))) return false;
    const kind = builtInKind(value);
    if (kind === 'Date') {
      output.writeByte(AMF0.date);
      output.writeDouble((value as Date).getTime());
      output.writeShort(0);
      return true;
    }
    const isList = kind === 'Array' || kind === 'Set';
    if (!isList && kind !== 'Object') return false;

    const index = this.#objects.get(value);
    if (index !== undefined) {
      if (index > MAX_SHORT) {
        throw new RangeError(
          output.explain('AMF0 can refer again only to its first 65536 objects. Use AMF3.'),
        );
      }
      output.writeByte(AMF0.reference);
      output.writeShort(index);
      return true;
    }
    this.#objects.set(value, this.#objects.size);
    output.enter();
    if (isList) this.#writeItems(Array.isArray(value) ? value : [...(value as Set<unknown>)]);
    else this.#writeMembers(value as Members, wrappedKind(alias) ? null : alias);
    output.leave();
    return true;
  }

  #writeItems(items: readonly unknown[]): void {
    this.#output.writeByte(AMF0.strictArray);
    this.#output.writeUnsignedInt(items.length);
    for (let i = 0; i < items.length; i++) this.#writeMember(i, items[i]);
  }

  #writeMembers(object: Members, alias: string | null): void {
    const output = this.#output;
    const names = memberNames(object);
    if (alias === null) {
      output.writeByte(AMF0.object);
    } else if (alias === NAMED_ARRAY) {
      output.writeByte(AMF0.ecmaArray);
      // Flash takes this as the array's length, so names do not count.
      output.writeUnsignedInt(names.filter((name, i) => name === String(i)).length);
    } else {
      output.writeByte(AMF0.typedObject);
      output.writeUTF(alias);
    }
    for (const name of names) {
      output.writeUTF(name);
      this.#writeMember(name, object[name]);
    }
    output.writeUTF('');
    output.writeByte(AMF0.objectEnd);
  }

  #writeMember(key: string | number, value: unknown): void {
    this.#output.path.push(key);
    this.writeValue(value);
    this.#output.path.pop();
  }
}
