// Holds the AMF codec to files that other programs wrote, and to recordings of a BlazeDS server.
// Each must read to its recorded value, and must do so again once we have written it.
//   node test/conformance/amf.mjs <folder with formats/amf and protocols/blazeds>

import { deepStrictEqual, ok, strictEqual } from 'node:assert';
import { readdirSync, readFileSync, statSync } from 'node:fs';
import { join, sep } from 'node:path';
import {
  aliasOf,
  AmfXml,
  ClassRegistry,
  decodeAmf,
  decodeAmfPacket,
  encodeAmf,
  encodeAmfPacket,
  withAlias,
} from 'multiplane/messaging';

/** The one class in the files that has a form of its own. */
class ExternalizableTest {
  readExternal(input) {
    this.one = input.readDouble();
    this.two = input.readDouble();
  }

  writeExternal(output) {
    output.writeDouble(this.one);
    output.writeDouble(this.two);
  }
}

const registry = new ClassRegistry();
registry.registerClassAlias('ExternalizableTest', ExternalizableTest);

const COLLECTION = 'flex.messaging.io.ArrayCollection';
const ABSENT_FIELDS = { body: null, destination: null, timestamp: 0, timeToLive: 0 };

const bytesOf = (hex) => new Uint8Array(Buffer.from(hex, 'hex'));
const uuidOf = (hex) => hex.toUpperCase().replace(/(.{8})(.{4})(.{4})(.{4})/, '$1-$2-$3-$4-');

/**
 * Builds the value that a description stands for. `parse` gives a node's own value, and the descriptions of its
 * members. References are filled in last, as one may come before what it refers to.
 */
function build(description, parse) {
  const labelled = new Map();
  const links = [];
  const visit = (node, put) => {
    if (node === null || typeof node !== 'object') return put(node);
    if ('$ref' in node) return links.push(() => put(labelled.get(node.$ref)));
    const [value, members = {}, finish] = parse(node);
    if ('$id' in node) labelled.set(node.$id, value);
    for (const [name, member] of Object.entries(members)) visit(member, (built) => (value[name] = built));
    return finish ? links.push(() => put(finish(value))) : put(value);
  };
  let result;
  visit(description, (value) => (result = value));
  for (const link of links) link();
  return result;
}

function parseFact(node) {
  if (Array.isArray(node)) return [[], node];
  const { $type, $class, fields, items } = node;
  switch ($type) {
    case 'undefined':
      return [undefined];
    case 'date':
      return [new Date(node.ms)];
    case 'bytes':
      return [bytesOf(node.hex)];
    case 'xml':
    case 'xml-document':
      return [new AmfXml(node.text, { legacy: $type !== 'xml' })];
    case 'vector-int':
      return [Int32Array.from(items)];
    case 'vector-uint':
      return [Uint32Array.from(items)];
    case 'vector-double':
      return [Float64Array.from(items)];
    case 'vector-object': {
      const vector = withAlias(`Vector.<${node.of}>`, Array.from(items));
      return [node.fixed ? Object.seal(vector) : vector, items];
    }
    case 'dictionary':
      return [[], node.entries, (entries) => new Map(entries)];
    case 'array':
    case 'ecma-array': {
      const members = { ...fields, ...items };
      const isList = Object.keys(members).every((name, i) => name === String(i));
      return [isList ? [] : withAlias('Array', {}), members];
    }
    case 'object':
      if ($class === COLLECTION) return [withAlias($class, []), fields.source.items];
      if ($class === 'ExternalizableTest') return [new ExternalizableTest(), fields];
      if (/^DS[AKC]$/.test($class)) return [withAlias($class, {}), smallMessageFields(fields)];
      return [$class ? withAlias($class, {}) : {}, fields];
    default:
      throw new Error(`The facts have an unknown type, ${$type}`);
  }
}

function smallMessageFields(fields) {
  const present = Object.entries(fields).map(([name, value]) =>
    name.endsWith('IdBytes') ? [name.replace('Bytes', ''), uuidOf(value.hex)] : [name, value],
  );
  const ids = { clientId: null, messageId: null, correlationId: null };
  return { ...ABSENT_FIELDS, ...ids, headers: { $type: 'object' }, ...Object.fromEntries(present) };
}

function parseRecording(node) {
  if (Array.isArray(node)) return [[], node];
  if ('$double' in node) return [Number(node.$double)];
  if ('$date' in node) return [new Date(node.$date)];
  if ('$bytes' in node) return [bytesOf(node.$bytes)];
  if ('$array' in node) return [[], node.$array];
  if (node.$type === COLLECTION) return [withAlias(COLLECTION, []), node.source];
  const members = Object.entries(node).filter(([name]) => name !== '$type' && name !== '$id');
  return [node.$type ? withAlias(node.$type, {}) : {}, Object.fromEntries(members)];
}

/** Equal in value, and also in class names, in fixed lengths, and in which objects are the very same one. */
function assertSame(actual, expected) {
  deepStrictEqual(actual, expected);
  const [toExpected, toActual] = [new Map(), new Map()];
  const visit = (ours, theirs, path) => {
    if (ours === null || typeof ours !== 'object') return;
    if (toExpected.has(ours) || toActual.has(theirs))
      return ok(toExpected.get(ours) === theirs, `${path} is not shared as recorded`);
    toExpected.set(ours, theirs);
    toActual.set(theirs, ours);
    strictEqual(aliasOf(ours), aliasOf(theirs), `${path} has the alias ${aliasOf(ours)}`);
    if (Array.isArray(ours))
      strictEqual(Object.isSealed(ours), Object.isSealed(theirs), `${path} is not fixed as recorded`);
    if (ours instanceof Map) return visit([...ours], [...theirs], path);
    for (const name of Object.keys(ours)) visit(ours[name], theirs[name], `${path}.${name}`);
  };
  visit(actual, expected, 'value');
}

function checkPacket(bytes, { version, headers, bodies }, parse) {
  const expected = {
    version,
    headers: headers.map(({ name, mustUnderstand, value }) => ({
      name,
      mustUnderstand,
      value: build(value, parse),
    })),
    bodies: bodies.map(({ target, response, value }) => ({ target, response, value: build(value, parse) })),
  };
  const packet = decodeAmfPacket(bytes, { registry });
  assertSame(packet, expected);
  assertSame(decodeAmfPacket(encodeAmfPacket(packet, { registry }), { registry }), expected);
}

function checkFile(bytes, fact) {
  ok(fact, 'it has no facts');
  if (fact.form === 'packet') return checkPacket(bytes, { ...fact, bodies: fact.messages }, parseFact);
  const options = { registry, version: fact.form === 'amf0' ? 0 : 3 };
  const expected = build(fact.value, parseFact);
  const value = decodeAmf(bytes, options);
  assertSame(value, expected);
  assertSame(decodeAmf(encodeAmf(value, options), options), expected);
}

function checkExchange(path) {
  const { request, response } = JSON.parse(readFileSync(`${path}.json`, 'utf8'));
  // BlazeDS cannot read its own form of an emoji, so its record of this echo is wrong. The echo is what was sent.
  if (path.endsWith('call-string-emoji'))
    response.amf.bodies[0].value.body = request.amf.bodies[0].value[0].body[0];
  checkPacket(readFileSync(`${path}.request.amf`), request.amf, parseRecording);
  checkPacket(readFileSync(`${path}.response.amf`), response.amf, parseRecording);
}

function report(title, names, check) {
  let failed = 0;
  for (const name of names) {
    try {
      check(name);
    } catch (error) {
      console.log(`FAIL ${name}: ${error.message}`);
      failed++;
    }
  }
  console.log(`${title}: ${names.size - failed} passed, ${failed} failed`);
  if (failed > 0 || names.size === 0) process.exitCode = 1;
}

const files = join(process.argv[2], 'formats/amf');
const facts = JSON.parse(readFileSync(join(files, 'facts.json'), 'utf8'));
const onDisk = readdirSync(files, { recursive: true })
  .filter((path) => statSync(join(files, path)).isFile() && !/\.(json|md)$|LICEN[CS]E/.test(path))
  .map((path) => path.replaceAll(sep, '/'));
report('amf files', new Set([...Object.keys(facts), ...onDisk]), (path) =>
  checkFile(readFileSync(join(files, path)), facts[path]),
);

const recordings = join(process.argv[2], 'protocols/blazeds');
const exchanges = readdirSync(recordings).flatMap((file) => /^\d+-[^.]+/.exec(file) ?? []);
report('amf exchanges', new Set(exchanges), (name) => checkExchange(join(recordings, name)));
