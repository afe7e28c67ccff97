// BlazeDS's short forms of AsyncMessage (DSA), AcknowledgeMessage (DSK) and CommandMessage (DSC). Each class in the
// message's ancestry has a section: flag bytes, then one value for each flag that is set, lowest first.

import { AmfError } from './amf-error';
import type { Amf3Reader } from './amf3-reader';
import type { AmfOutput } from './externalizable';
import type { Members, SetMember } from './members';

/** For each flag byte, the field of each bit. */
type Section = readonly (readonly string[])[];

const MORE_FLAGS = 0x80;
/** Ends the name of a flag that stands for a UUID sent as 16 bytes. */
const AS_BYTES = 'Bytes';
const UUID = /^[\dA-F]{8}(-[\dA-F]{4}){3}-[\dA-F]{12}$/;

const MESSAGE: Section = [
  ['body', 'clientId', 'destination', 'headers', 'messageId', 'timestamp', 'timeToLive'],
  ['clientIdBytes', 'messageIdBytes'],
];
const ASYNC: Section = [['correlationId', 'correlationIdBytes']];
const SECTIONS: Readonly<Record<SmallMessageAlias, readonly Section[]>> = {
  DSA: [MESSAGE, ASYNC],
  DSK: [MESSAGE, ASYNC, [[]]],
  DSC: [MESSAGE, ASYNC, [['operation']]],
};

type SmallMessageAlias = 'DSA' | 'DSK' | 'DSC';

export function isSmallMessage(alias: string | null): alias is SmallMessageAlias {
  return alias === 'DSK' || alias === 'DSA' || alias === 'DSC';
}

const isNumeric = (field: string): boolean =>
  field === 'timestamp' || field === 'timeToLive' || field === 'operation';

/** Gives `message` every field of the full form. Those left out are null, 0, or for `headers` empty. */
export function readSmallMessage(
  input: Amf3Reader,
  alias: SmallMessageAlias,
  message: Members,
  set: SetMember,
): void {
  const fields: Members = {
    body: null,
    clientId: null,
    destination: null,
    headers: {},
    messageId: null,
    timestamp: 0,
    timeToLive: 0,
    correlationId: null,
  };
  if (alias === 'DSC') fields.operation = 0;
  for (const section of SECTIONS[alias]) {
    const flagBytes: number[] = [];
    do {
      input.claim(1);
      flagBytes.push(input.readUnsignedByte());
    } while (flagBytes[flagBytes.length - 1] & MORE_FLAGS);

    flagBytes.forEach((flags, index) => {
      for (let bit = 0; bit < 7; bit++) {
        if (!(flags & (1 << bit))) continue;
        const start = input.offset;
        const value = input.readObject();
        // A flag of a later version has no field here, and its value is dropped.
        const field: string | undefined = section[index]?.[bit];
        if (field?.endsWith(AS_BYTES)) fields[field.slice(0, -AS_BYTES.length)] = uuidOf(value, start);
        else if (field) fields[field] = value ?? fields[field];
      }
    });
  }
  for (const name of Object.keys(fields)) set(message, name, fields[name]);
}

export function writeSmallMessage(output: AmfOutput, alias: SmallMessageAlias, message: Members): void {
  for (const section of SECTIONS[alias]) {
    const values = section.map((fields) => fields.map((field) => wireValue(message, field)));
    const flagBytes = values.map((row) =>
      row.reduce<number>((flags, value, bit) => (value === null ? flags : flags | (1 << bit)), 0),
    );
    while (flagBytes.length > 1 && flagBytes.at(-1) === 0) flagBytes.pop();
    flagBytes.forEach((flags, i) => output.writeByte(i < flagBytes.length - 1 ? flags | MORE_FLAGS : flags));
    for (const row of values) for (const value of row) if (value !== null) output.writeObject(value);
  }
}

/** What is sent for a flag, or null to leave it unset. */
function wireValue(message: Members, field: string): unknown {
  if (field.endsWith(AS_BYTES)) {
    const id = message[field.slice(0, -AS_BYTES.length)];
    return isUuid(id) ? Uint8Array.from(id.match(/\w\w/g) ?? [], (pair) => parseInt(pair, 16)) : null;
  }
  const value = message[field] ?? null;
  if (field.endsWith('Id') && isUuid(value)) return null;
  if (field === 'headers' && value && Object.keys(value).length === 0) return null;
  return isNumeric(field) && value === 0 ? null : value;
}

const isUuid = (id: unknown): id is string => typeof id === 'string' && UUID.test(id);

function uuidOf(bytes: unknown, offset: number): string {
  if (!(bytes instanceof Uint8Array) || bytes.length !== 16) {
    throw new AmfError("a small message's id is not 16 bytes.", offset);
  }
  const digits = '0123456789ABCDEF';
  const codes: number[] = [];
  for (let i = 0; i < 16; i++) {
    if (i === 4 || i === 6 || i === 8 || i === 10) codes.push(0x2d);
    codes.push(digits.charCodeAt(bytes[i] >> 4), digits.charCodeAt(bytes[i] & 15));
  }
  return String.fromCharCode(...codes);
}
