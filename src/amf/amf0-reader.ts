import { NAMED_ARRAY, withAlias } from './alias';
import { AmfError } from './amf-error';
import { AmfXml } from './amf-xml';
import { badReference, type Amf3Reader } from './amf3-reader';
import { AMF0 } from './markers';
import { createObject, setInstanceMember, setPlainMember, type Members, type SetMember } from './members';

/** Reads one AMF0 value, any part of which may switch to AMF3. */
export class Amf0Reader {
  readonly #input: Amf3Reader;
  readonly #objects: object[] = [];
  readonly #referredTo = new Set<object>();

  constructor(input: Amf3Reader) {
    this.#input = input;
  }

  readValue(): unknown {
    const input = this.#input;
    const start = input.offset;
    const marker = input.readUnsignedByte();
    switch (marker) {
      case AMF0.amf3:
        return input.readValue();
      case AMF0.number:
        return input.readDouble();
      case AMF0.boolean:
        return input.readBoolean();
      case AMF0.string:
        return input.readUTF();
      case AMF0.longString:
        return input.readUTFBytes(input.readUnsignedInt());
      case AMF0.xmlDocument:
        return new AmfXml(input.readUTFBytes(input.readUnsignedInt()), { legacy: true });
      case AMF0.null:
        return null;
      case AMF0.undefined:
      case AMF0.unsupported:
        return undefined;
      case AMF0.date: {
        const date = new Date(input.readDouble());
        input.readShort(); // The writer's time zone. The time is UTC whatever it says.
        return date;
      }
      case AMF0.reference: {
        const index = input.readUnsignedShort();
        const object = this.#objects[index] ?? badReference('object', index, start);
        this.#referredTo.add(object);
        return object;
      }
      case AMF0.object:
        return this.#readInstance('');
      case AMF0.typedObject:
        return this.#readInstance(input.readUTF());
      case AMF0.strictArray:
        return this.#readStrictArray();
      case AMF0.ecmaArray:
        return this.#readEcmaArray();
      default:
        throw new AmfError(`0x${marker.toString(16)} is not an AMF0 type.`, start);
    }
  }

  #readInstance(alias: string): object {
    const type = this.#input.registry?.getClassByAlias(alias) ?? null;
    return this.#readMembers(createObject(alias, type), type ? setInstanceMember : setPlainMember);
  }

  #readMembers(object: Members, set: SetMember): Members {
    const input = this.#input;
    this.#objects.push(object);
    input.enter();
    // An empty name alone does not end the object: it can be a member's.
    for (let name = input.readUTF(); name !== '' || input.peek() !== AMF0.objectEnd; name = input.readUTF()) {
      input.claim(1);
      set(object, name, this.readValue());
    }
    input.readUnsignedByte();
    input.leave();
    return object;
  }

  #readStrictArray(): unknown[] {
    const input = this.#input;
    const length = input.readUnsignedInt();
    input.claim(length);
    const items: unknown[] = [];
    this.#objects.push(items);
    input.enter();
    for (let i = 0; i < length; i++) items.push(this.readValue());
    input.leave();
    return items;
  }

  /** Writers use this for lists as well as for maps, and only the names tell which it is. */
  #readEcmaArray(): object {
    this.#input.readUnsignedInt(); // A count that writers disagree on.
    const index = this.#objects.length;
    const members = this.#readMembers(withAlias(NAMED_ARRAY, {}), setPlainMember);
    const isList = Object.keys(members).every((name, i) => name === String(i));
    // One that holds itself has been handed out as an object already.
    if (!isList || this.#referredTo.has(members)) return members;
    return (this.#objects[index] = Object.values(members));
  }
}
