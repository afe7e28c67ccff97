import amfjs from 'amfjs';
import fc from 'fast-check';
import {
  aliasOf,
  AmfError,
  AmfXml,
  ClassRegistry,
  decodeAmf,
  decodeAmfPacket,
  encodeAmf,
  encodeAmfPacket,
  withAlias,
  type AmfInput,
  type AmfOptions,
  type AmfOutput,
} from 'multiplane/messaging';
import { deepStrictEqual } from 'node:assert';
import { runInNewContext } from 'node:vm';
import { describe, expect, it } from 'vitest';

const COLLECTION = 'flex.messaging.io.ArrayCollection';
const ID = '0A1B2C3D-4E5F-6071-8293-A4B5C6D7E8F9';

/** Pairs of hex digits, and text in single quotes. */
function wire(text: string): Uint8Array {
  const parts = text
    .split("'")
    .map((part, i) => (i % 2 ? Buffer.from(part) : Buffer.from(part.replace(/\s/g, ''), 'hex')));
  return new Uint8Array(Buffer.concat(parts));
}

const copy = <T>(value: T, options?: AmfOptions): T => decodeAmf(encodeAmf(value, options), options) as T;

function failure(read: () => unknown): AmfError {
  try {
    read();
  } catch (error) {
    if (error instanceof AmfError) return error;
    throw error;
  }
  throw new Error('It was read without an error.');
}

class Person {
  name = '';
  friend: Person | null = null;

  greet(): string {
    return `I am ${this.name}`;
  }
}

class Reading {
  values: unknown[] = [true, -2, 200, -300, 60000, -70000, 4e9, 0.5, 0.1, 'é', 'ab', Uint8Array.of(7), null];

  readExternal(input: AmfInput): void {
    this.values = [
      ...[input.readBoolean(), input.readByte(), input.readUnsignedByte(), input.readShort()],
      ...[input.readUnsignedShort(), input.readInt(), input.readUnsignedInt(), input.readFloat()],
      ...[input.readDouble(), input.readUTF(), input.readUTFBytes(2), input.readBytes(1), input.readObject()],
    ];
  }

  writeExternal(output: AmfOutput): void {
    const kinds = 'Boolean Byte Byte Short Short Int UnsignedInt Float Double UTF UTFBytes Bytes Object';
    kinds.split(' ').forEach((kind, i) => output[`write${kind}` as 'writeObject'](this.values[i]));
  }
}

const registry = new ClassRegistry();
registry.registerClassAlias('a.Person', Person);
registry.registerClassAlias('R', Reading);

describe('values', () => {
  const shared = { a: 1 };

  it.each<[unknown, string]>([
    [[undefined, null, false, true], '09 09 01 00 01 02 03'],
    [127, '04 7f'],
    [128, '04 81 00'],
    [0x4000, '04 81 80 00'],
    [0x1fffff, '04 ff ff 7f'],
    [0x200000, '04 80 c0 80 00'],
    [2 ** 28 - 1, '04 bf ff ff ff'],
    [-(2 ** 28), '04 c0 80 80 00'],
    [-1, '04 ff ff ff ff'],
    [2 ** 28, '05 41b0000000000000'],
    [-0, '05 8000000000000000'],
    ['😀', '06 09 f09f9880'],
    [['', 'a', '', 'a'], "09 09 01 0601 0603'a' 0601 0600"],
    [new Date(1), '08 01 3ff0000000000000'],
    [new AmfXml('<a/>'), "0b 09 '<a/>'"],
    [new AmfXml('<a/>', { legacy: true }), "07 09 '<a/>'"],
    [Uint8Array.of(1, 2), '0c 05 0102'],
    [Int32Array.of(-1), '0d 03 00 ffffffff'],
    [Uint32Array.of(2 ** 32 - 1), '0e 03 00 ffffffff'],
    [Float64Array.of(1), '0f 03 00 3ff0000000000000'],
    [Object.seal(withAlias('Vector.<P>', [null])), "10 03 01 03'P' 01"],
    [new Map([[1, true]]), '11 03 00 0401 03'],
    [[shared, {}, shared], "09 07 01 0a0b01 03'a' 0401 01 0a01 01 0a02"],
    [withAlias('P', { a: 1 }), "0a 13 03'P' 03'a' 0401"],
    [{ '': 1 }, '0a 13 01 01 0401'],
    [withAlias('Array', { 0: true, length: 9 }), "09 03 0d'length' 0409 01 03"],
    [withAlias(COLLECTION, [1]), `0a 07 43'${COLLECTION}' 09 03 01 0401`],
    [withAlias('flex.messaging.io.ObjectProxy', {}), "0a 07 3b'flex.messaging.io.ObjectProxy' 0a0b01 01"],
  ])('reads and writes %o in AMF3', (value, bytes) => {
    expect(encodeAmf(value)).toEqual(wire(bytes));
    const decoded = decodeAmf(wire(bytes));
    deepStrictEqual(decoded, value);
    expect(encodeAmf(decoded)).toEqual(wire(bytes));
  });

  it.each<[unknown, string]>([
    [[undefined, null, true, 1], '0a 00000004 06 05 0101 00 3ff0000000000000'],
    [new Date(1), '0b 3ff0000000000000 0000'],
    [new AmfXml('<a/>', { legacy: true }), "0f 00000004 '<a/>'"],
    [{ '': 'é' }, "03 0000 02 0002'é' 0000 09"],
    [withAlias('P', { a: null }), "10 0001'P' 0001'a' 05 0000 09"],
    [withAlias('Array', { 0: null, a: null }), "08 00000001 0001'0' 05 0001'a' 05 0000 09"],
    [[shared, shared], "0a 00000002 03 0001'a' 00 3ff0000000000000 0000 09 07 0001"],
    [Uint8Array.of(1), '11 0c 03 01'],
  ])('reads and writes %o in AMF0', (value, bytes) => {
    expect(encodeAmf(value, { version: 0 })).toEqual(wire(bytes));
    const decoded = decodeAmf(wire(bytes), { version: 0 });
    deepStrictEqual(decoded, value);
    expect(encodeAmf(decoded, { version: 0 })).toEqual(wire(bytes));
  });

  it("reads AMF0's ECMA array as an array if it is a list, whatever count it declares", () => {
    const [list, again] = decodeAmf(wire("0a 00000002 08 ffffffff 0001'0' 05 0000 09 07 0001"), {
      version: 0,
    }) as unknown[];
    expect(list).toEqual([null]);
    expect(again).toBe(list);
  });

  it.each([0, 3] as const)('keeps long text and a leading byte order mark in AMF%i', (version) => {
    const texts = ['\ufeffa', `\ufeff${'é\ufffd😀'.repeat(30_000)}`, `\ufeff${'a'.repeat(70_000)}`];
    deepStrictEqual(copy(texts, { version }), texts);
  });

  it("reads Java's forms of an emoji and of U+0000", () => {
    expect(decodeAmf(wire('06 11 eda0bd edb880 c080'))).toBe('😀\0');
    expect(decodeAmf(wire("06 21 'a long one' eda0bd edb880"))).toBe('a long one😀');
  });

  it('keeps cycles through every container, and references that follow a collection', () => {
    const list = withAlias(COLLECTION, [] as unknown[]);
    const proxy = withAlias('flex.messaging.io.ObjectProxy', { self: {}, list });
    const map = new Map<unknown, unknown>();
    const date = new Date(5);
    proxy.self = proxy;
    list.push(list, proxy, map.set(map, list), date, date);
    const result = copy(list) as [unknown, typeof proxy, typeof map, Date, Date];
    for (const same of [result[0], result[1].list, result[2].get(result[2])]) expect(same).toBe(result);
    expect(result[1].self).toBe(result[1]);
    expect(result[4]).toBe(result[3]);
  });

  it('reads a collection whose source is null, or an array met before', () => {
    const [source, ...lists] = decodeAmf(
      wire(`09 07 01 090101 0a07 43'${COLLECTION}' 0902 0a01 01`),
    ) as unknown[];
    expect(lists[0]).toBe(source);
    expect([aliasOf(source), aliasOf(lists[1]), lists[1]]).toEqual([null, COLLECTION, []]);
  });

  it('writes sets, other typed arrays and values of another realm as their nearest kind', () => {
    const foreign: unknown = runInNewContext('({ date: new Date(3), map: new Map([[1, [2]]]) })');
    deepStrictEqual(
      copy<unknown>([new Set([1]), Float32Array.of(2), Int8Array.of(-3), Uint8Array.of(4).buffer, foreign]),
      [
        [1],
        Float64Array.of(2),
        Int32Array.of(-3),
        Uint8Array.of(4),
        { date: new Date(3), map: new Map([[1, [2]]]) },
      ],
    );
  });

  it('reads a view into a Buffer, and shares no memory with it', () => {
    const buffer = Buffer.from(wire('ff 0c 03 07 ff'));
    const bytes = decodeAmf(buffer.subarray(1, 4));
    buffer.fill(0);
    expect(bytes).toEqual(Uint8Array.of(7));
  });

  it('names the member that cannot be written, and a wrong argument', () => {
    expect(() => encodeAmf({ rows: [{ id: 1n }] })).toThrow('value.rows[0].id as AMF: AMF has no bigint');
    expect(() => encodeAmf({ a: Promise.resolve() }, { version: 0 })).toThrow(
      'value.a as AMF: AMF has no Promise',
    );
    expect(() => encodeAmf({ ['a'.repeat(70_000)]: 1 }, { version: 0 })).toThrow('only 65535 fit');
    expect(() => encodeAmf(1, { version: 2 as 3 })).toThrow('version is 2');
    expect(() => decodeAmf('04' as never)).toThrow('not from String');
    expect(() => decodeAmf(wire('01'), { maxValues: NaN })).toThrow('maxValues is NaN');
    expect(() => withAlias({} as never, 'P' as never)).toThrow('The first argument is a name');
  });
});

describe('classes', () => {
  it.each([0, 3] as const)('builds a class only with the registry that has it, in AMF%i', (version) => {
    const ada = Object.assign(new Person(), { name: 'Ada' });
    ada.friend = ada;
    const bytes = encodeAmf(ada, { registry, version });
    const built = decodeAmf(bytes, { registry, version }) as Person;
    expect(built.greet()).toBe('I am Ada');
    expect(built.friend).toBe(built);

    const plain = decodeAmf(bytes, { registry: new ClassRegistry(), version });
    expect([Object.getPrototypeOf(plain), aliasOf(plain)]).toEqual([Object.prototype, 'a.Person']);
    expect(encodeAmf(plain, { version })).toEqual(bytes);
    expect(aliasOf(copy(ada, { version }))).toBeNull();
  });

  it('carries properties with a getter and a setter, and leaves read-only ones alone', () => {
    class Account {
      #cents = 0;
      onChange = (): void => {};
      get cents(): number {
        return this.#cents;
      }
      set cents(value: number) {
        if (value < 0) throw new RangeError('Overdrawn');
        this.#cents = value;
      }
      get dollars(): number {
        return this.#cents / 100;
      }
    }
    const registry = new ClassRegistry();
    registry.registerClassAlias('A', Account);
    expect(copy(Object.assign(new Account(), { cents: 250 }))).toEqual({ cents: 250 });
    const read = (fields: object): unknown => decodeAmf(encodeAmf(withAlias('A', fields)), { registry });
    expect((read({ cents: 250, dollars: 9 }) as Account).dollars).toBe(2.5);
    expect(failure(() => read({ cents: -1 }))).toMatchObject({
      offset: 15,
      cause: new RangeError('Overdrawn'),
    });
  });

  it('lets an externalizable class choose its bytes', () => {
    const reading = new Reading();
    expect(encodeAmf(reading, { registry })).toEqual(
      wire("0a07 03'R' 01 fe c8 fed4 ea60 fffeee90 ee6b2800 3f000000 3fb999999999999a 0002'é' 'ab' 07 01"),
    );
    reading.values[12] = reading;
    for (const version of [0, 3] as const) {
      const result = copy(reading, { registry, version });
      deepStrictEqual(result, reading);
      expect(result.values[12]).toBe(result);
    }
    expect(failure(() => decodeAmf(encodeAmf(reading, { registry }))).message).toMatch(
      /byte 0: "R" is externalizable/,
    );
  });

  it('looks up classes and names', () => {
    class Pilot extends Person {}
    expect([registry.getClassByAlias('a.Person'), registry.getClassByAlias('constructor')]).toEqual([
      Person,
      null,
    ]);
    expect(['a.Person', 'a::Person', 'Date'].map((name) => registry.getDefinitionByName(name))).toEqual([
      Person,
      Person,
      Date,
    ]);
    expect(() => registry.getDefinitionByName('Function')).toThrow(ReferenceError);
    const values = [
      Person,
      new Person(),
      new Pilot(),
      withAlias('b.C', {}),
      1,
      [],
      Object.create(null),
      null,
      undefined,
    ];
    expect(values.map((value) => registry.getQualifiedClassName(value)).join(' ')).toBe(
      'a.Person a.Person Pilot b.C Number Array Object null void',
    );
    expect(
      [Pilot, new Pilot(), String, {}, null].map((value) => registry.getQualifiedSuperclassName(value)),
    ).toEqual(['a.Person', 'a.Person', 'Object', null, null]);
    expect(() => registry.registerClassAlias('X', new Person() as never)).toThrow('is not a class');
  });
});

describe('small messages', () => {
  const empty = {
    body: null,
    clientId: null,
    destination: null,
    headers: {},
    messageId: null,
    timestamp: 0,
    timeToLive: 0,
    correlationId: null,
  };
  const idBytes = `0c21 ${ID.replaceAll('-', '')}`;

  it.each<[string, object, string]>([
    ['DSA', { body: 1, destination: 'd', timeToLive: 2 }, "45 0401 0603'd' 0402 00"],
    ['DSA', { clientId: ID.toLowerCase() }, `02 0649'${ID.toLowerCase()}' 00`],
    ['DSK', { timestamp: 1, messageId: ID, correlationId: ID }, `a0 02 0401 ${idBytes} 02 ${idBytes} 00`],
    ['DSC', { operation: 2, headers: { a: 1 } }, "08 0a0b01 03'a' 0401 01 00 01 0402"],
    ['DSC', { operation: 0 }, '00 00 00'],
  ])('reads and writes a %s with %o', (alias, fields, content) => {
    const bytes = wire(`0a07 07'${alias}' ${content}`);
    expect(encodeAmf(withAlias(alias, { ...fields }))).toEqual(bytes);
    const message = decodeAmf(bytes);
    expect([aliasOf(message), message]).toEqual([alias, { ...empty, ...fields }]);
  });

  it('drops the values of flags that it does not know', () => {
    expect(decodeAmf(wire("0a07 07'DSK' 81 84 01 0401 03 03 04 03 40 03"))).toEqual({ ...empty, body: 1 });
  });

  it('fills a class that is registered under their alias', () => {
    class Reply {
      body: unknown;
    }
    const registry = new ClassRegistry();
    registry.registerClassAlias('DSK', Reply);
    const reply = copy(Object.assign(new Reply(), { body: 4 }), { registry });
    expect(reply).toBeInstanceOf(Reply);
    expect({ ...reply }).toEqual({ ...empty, body: 4 });
  });
});

describe('packets', () => {
  it('writes arguments in an AMF0 array, true lengths, and new tables for each body', () => {
    const headers = [{ name: 'h', mustUnderstand: true, value: 'a' }];
    const bodies = [
      { target: 'null', response: '/1', value: ['a', 'a'] },
      { target: '/1/onResult', response: '', value: ['a'] },
    ];
    const bytes = wire(`0003 0001 0001'h' 01 00000004 11 0603'a' 0002
      0004'null' 0002'/1' 0000000c 0a00000002 11 0603'a' 11 0600
      000b'/1/onResult' 0000 00000007 11 090301 0603'a'`);
    expect(encodeAmfPacket({ headers, bodies })).toEqual(bytes);
    expect(decodeAmfPacket(bytes)).toEqual({ version: 3, headers, bodies });
  });

  it('ignores declared lengths and a line end after the packet, but nothing else', () => {
    const packet = "0000 0000 0001 0001't' 0000 00000001 02 0002'ok'";
    expect(decodeAmfPacket(wire(`${packet} 0d0a`)).bodies).toEqual([
      { target: 't', response: '', value: 'ok' },
    ]);
    expect(failure(() => decodeAmfPacket(wire(`${packet} 05`))).offset).toBe(20);
    expect(failure(() => decodeAmfPacket(wire("'<!doctype html>'"))).message).toContain('error page');
  });
});

describe('bad input', () => {
  it.each([
    [encodeAmf, 1],
    [decodeAmf, Uint8Array.of(1)],
    [encodeAmfPacket, { bodies: [] }],
    [decodeAmfPacket, new Uint8Array(6)],
  ])('refuses a bare registry, and a misspelt option: %#', (codec, input) => {
    expect(() => codec(input, new ClassRegistry())).toThrow('Pass it as an option: { registry }');
    expect(() => codec(input, { regsitry: new ClassRegistry() })).toThrow('It got "regsitry"');
  });

  it.each<[0 | 3, string, number, string]>([
    [3, '', 0, 'cut off'],
    [3, '09 03 01 12', 3, '0x12 is not an AMF3 type'],
    [3, '01 01', 1, 'the data ends here'],
    [3, '06 00', 1, 'string 0'],
    [3, '09 03 01 09 02', 3, 'object 1'],
    [3, '0a 01', 0, 'class 0'],
    [3, "06 07 'a' e9 'b'", 3, 'not UTF-8'],
    [3, "06 21 'a longer text:' c1a1", 16, 'not UTF-8'],
    [3, '06 ffffffff', 5, '268435455 more bytes'],
    [3, '0c ffffffff', 5, '268435455 more bytes'],
    [3, '09 ffffffff 01', 6, '268435455 more bytes'],
    [3, '0f ffffffff 00', 6, '2147483640 more bytes'],
    [3, '10 ffffffff 00 01', 7, '268435455 more bytes'],
    [3, '11 ffffffff 00', 6, '536870910 more bytes'],
    [3, '0a fffffff3 01', 6, '33554431 more bytes'],
    [3, `0a07 43'${COLLECTION}' 0a00`, 36, 'object 0'],
    [3, `0a07 43'${COLLECTION}' 0401`, 36, 'holds a number'],
    [3, "0a07 07'DSA' 80 01 0c0301 00", 8, 'not 16 bytes'],
    [0, '0a ffffffff', 5, '4294967295 more bytes'],
    [0, '0c ffffffff', 5, '4294967295 more bytes'],
    [0, '07 0000', 0, 'object 0'],
    [0, '04', 0, '0x4 is not an AMF0 type'],
  ])('refuses AMF%i %s at byte %i', (version, bytes, offset, problem) => {
    const error = failure(() => decodeAmf(wire(bytes), { version }));
    expect(error.offset).toBe(offset);
    expect(error.message).toMatch(new RegExp(`at byte ${offset}: .*${problem}`));
  });

  it.each([0, 3] as const)('takes 512 levels and no more in AMF%i', (version) => {
    let value: unknown = null;
    for (let i = 0; i < 512; i++) value = [value];
    expect(JSON.stringify(copy(value, { version }))).toBe(JSON.stringify(value));
    expect(() => encodeAmf([value], { version })).toThrow('more than 512 deep');
    const deep = wire((version === 3 ? '090301' : '0a00000001').repeat(100_000));
    expect(failure(() => decodeAmf(deep, { version })).message).toContain('more than 512 deep');
  });

  it('counts values against a limit, over all the bodies of a packet', () => {
    expect(decodeAmf(encodeAmf([1, { a: 2 }]), { maxValues: 3 })).toEqual([1, { a: 2 }]);
    expect(failure(() => decodeAmf(encodeAmf([1, { a: 2 }]), { maxValues: 2 })).message).toContain(
      'more than 2 values',
    );
    const body = { target: '', response: '', value: Array<null>(60).fill(null) };
    const read = (bodies: (typeof body)[]): unknown =>
      decodeAmfPacket(encodeAmfPacket({ bodies }), { maxValues: 100 });
    expect(read([body])).toMatchObject({ bodies: [body] });
    expect(failure(() => read([body, body])).message).toContain('raise maxValues');
  });

  it('takes little memory for members that are named by numbers', () => {
    const count = 5000;
    const bytes = encodeAmf(Array.from({ length: count }, () => JSON.parse('{ "1000": null }') as unknown));
    const heap = (): number => (gc!(), process.memoryUsage().heapUsed);
    const before = heap();
    const objects = decodeAmf(bytes) as object[];
    expect((heap() - before) / count).toBeLessThan(2000);
    expect(Object.entries(objects[count - 1])).toEqual([['1000', null]]);
  });

  it.each([0, 3] as const)('touches no prototype and no method in AMF%i', (version) => {
    const json =
      '{"__proto__":{"admin":true},"constructor":{"prototype":{"admin":true}},"greet":1,"name":"Eve"}';
    for (const alias of [null, 'Array', 'Function', '__proto__', 'a.Person']) {
      const fields = JSON.parse(json) as object;
      const result = copy(alias ? withAlias(alias, fields) : fields, { registry, version });
      expect('admin' in result).toBe(false);
      if (alias === 'a.Person') deepStrictEqual(result, Object.assign(new Person(), { name: 'Eve' }));
      else expect([Object.getPrototypeOf(result), JSON.stringify(result)]).toEqual([Object.prototype, json]);
    }
  });
});

describe('properties', () => {
  const text = fc.string({ unit: 'binary', maxLength: 20 });
  const name = fc.oneof(text, fc.constantFrom('', '0', '1', '700', 'length', '__proto__', 'constructor'));
  const version = fc.constantFrom(0 as const, 3 as const);
  const { value } = fc.letrec<{ value: unknown }>((tie) => {
    const items = fc.array(tie('value'), { maxLength: 4 });
    const members = fc.array(fc.tuple(name, tie('value')), { maxLength: 4 }).map(Object.fromEntries);
    const leaf = fc.oneof(
      fc.constantFrom(null, undefined, true, false),
      fc.integer(),
      fc.double(),
      text,
      fc.date({ noInvalidDate: true }),
      fc.oneof(fc.uint8Array(), fc.int32Array(), fc.uint32Array(), fc.float64Array({ noNaN: true })),
      text.map((xml) => new AmfXml(xml, { legacy: true })),
    );
    const container = fc.oneof(
      items.map((list) => [...list, ...list]),
      items.map((list) => withAlias(COLLECTION, [...list])),
      items.map((list) => withAlias('Vector.<*>', [...list])),
      items.map((list) => new Map(list.map((item, i) => [i % 2 ? [i] : i, item]))),
      members,
      members.map((object) => withAlias('b.Thing', object)),
      members.map((object) => withAlias('flex.messaging.io.ObjectProxy', object)),
      members.map((object) => withAlias('Array', { ...object, named: true })),
      text.map((name) => Object.assign(new Person(), { name })),
      tie('value').map((body) => copy(withAlias('DSK', { body, messageId: ID }), { registry })),
    );
    return { value: fc.oneof({ maxDepth: 4 }, leaf, container, container) };
  });
  const packet = fc.record(
    {
      version,
      headers: fc.array(
        fc.record({ name: text, mustUnderstand: fc.boolean(), value }, { noNullPrototype: true }),
        { maxLength: 1 },
      ),
      bodies: fc.array(fc.record({ target: text, response: text, value }, { noNullPrototype: true }), {
        minLength: 1,
        maxLength: 2,
      }),
    },
    { noNullPrototype: true },
  );

  it('reads back any value, and writes the same bytes for what it read', () => {
    const property = fc.property(value, version, (original, version) => {
      const bytes = encodeAmf(original, { registry, version });
      const result = decodeAmf(bytes, { registry, version });
      deepStrictEqual(result, original);
      deepStrictEqual(encodeAmf(result, { registry, version }), bytes);
    });
    fc.assert(property, { seed: 1, numRuns: 500 });
  });

  it('reads back any packet, and refuses it when cut anywhere', () => {
    const property = fc.property(packet, fc.array(fc.nat(), { minLength: 8 }), (original, cuts) => {
      const bytes = encodeAmfPacket(original, { registry });
      deepStrictEqual(decodeAmfPacket(bytes, { registry }), original);
      for (const length of [bytes.length - 1, ...cuts.map((cut) => cut % bytes.length)]) {
        const error = failure(() => decodeAmfPacket(bytes.subarray(0, length), { registry }));
        expect(error.message).toContain('cut off');
        expect(error.offset).toBeLessThanOrEqual(length);
      }
    });
    fc.assert(property, { seed: 2, numRuns: 150 });
  });

  it('gives a value or an error of its own for changed bytes', () => {
    const outcomes = { read: 0, refused: 0 };
    const changes = fc.array(fc.tuple(fc.nat(), fc.oneof(fc.nat(18), fc.nat(255))), {
      minLength: 20,
      maxLength: 20,
    });
    const property = fc.property(value, version, changes, (original, version, changes) => {
      const bytes = encodeAmf([original], { registry, version });
      for (const [at, byte] of changes) {
        try {
          decodeAmf(bytes.with(at % bytes.length, byte), { registry, version });
          outcomes.read++;
        } catch (error) {
          // A cause would be a slip of the reader's that was caught on the way out.
          if (!(error instanceof AmfError) || error.cause || error.offset > bytes.length) throw error;
          outcomes.refused++;
        }
      }
    });
    fc.assert(property, { seed: 3, numRuns: 300 });
    expect(Math.min(outcomes.read, outcomes.refused)).toBeGreaterThan(1000);
  });

  it('writes what amfjs reads', () => {
    // amfjs reads past the end of an empty AMF0 array.
    const sizes = fc.array(fc.double(), { minLength: 1 });
    const rows = fc.array(fc.record({ id: fc.integer(), label: text, sizes }), { minLength: 1 });
    const property = fc.property(rows, version, (original, version) => {
      const buffer = Buffer.from(encodeAmf(original, { version }));
      let at = 0;
      const decoder = new amfjs.AMFDecoder({ read: (length: number) => buffer.subarray(at, (at += length)) });
      expect(decoder.decode(version === 3 ? amfjs.AMF3 : amfjs.AMF0)).toMatchObject(original);
    });
    fc.assert(property, { seed: 4, numRuns: 100 });
  });
});
