// Turns messages into the headers and bodies of STOMP frames, and back.

import { messageOf } from '../files/file-error';
import {
  AsyncMessage,
  PRIORITY_HEADER,
  RemotingMessage,
  SUBTOPIC_HEADER,
  type AbstractMessage,
  type MessageHeaders,
} from './messages';
import { notSent } from './messaging-error';
import { checkHeaderSize, escapeText, fromWireName, isAwkward, toWireName, unescapeText } from './stomp-text';

/** A list of the message's id, and then the headers that are not plain text, each after a letter for its type. */
const ABOUT = 'mp-about';
const OPERATION = 'mp-operation';
/** ActiveMQ closes the connection at 1,000. */
const MAX_HEADERS = 900;
const JSON_TYPE = 'application/json';
const BYTES_TYPE = 'application/octet-stream';

export type WireHeaders = Record<string, string>;

export interface OutgoingFrame {
  headers: WireHeaders;
  body?: string;
  binaryBody?: Uint8Array;
}

export interface IncomingFrame {
  readonly headers: Partial<WireHeaders>;
  readonly body: string;
  readonly binaryBody: Uint8Array;
}

/** Whether an object keeps what it holds out of its fields, as a Map, an Error or a Promise does. */
function isOpaque(value: object): boolean {
  const prototype: unknown = Object.getPrototypeOf(value);
  if (prototype === Object.prototype || Array.isArray(value)) return false;
  if (value instanceof Error || ArrayBuffer.isView(value)) return true;
  return Object.prototype.toString.call(value) !== '[object Object]' && Object.keys(value).length === 0;
}

/** JSON.stringify would leave these out, or turn them into `null` or `{}`, without a word. */
function refuseLosses(this: Record<string, unknown>, key: string, value: unknown): unknown {
  let what: string | undefined;
  if (value === null) what = this[key] instanceof Date ? 'an invalid Date' : undefined;
  else if (typeof value === 'number') what = Number.isFinite(value) ? undefined : String(value);
  else if (
    typeof value === 'function' ||
    typeof value === 'symbol' ||
    (typeof value === 'object' && isOpaque(value))
  ) {
    const kind = Object.prototype.toString.call(value).slice(8, -1);
    what = `${/^[AEIO]/.test(kind) ? 'an' : 'a'} ${kind}`;
  }
  if (what === undefined) return value;
  throw new TypeError(`${key === '' ? 'it' : `'${key}'`} is ${what}`);
}

/** JSON would make them null, which would not give way to the method's defaults. */
function withoutUndefinedAtEnd(parameters: readonly unknown[]): unknown[] {
  let count = parameters.length;
  while (count > 0 && parameters[count - 1] === undefined) count--;
  return parameters.slice(0, count);
}

function toJson(value: unknown): string {
  try {
    return JSON.stringify(value, refuseLosses) ?? 'null';
  } catch (error) {
    throw notSent(
      `A broker is sent text, a Uint8Array or JSON, and this is none of them: ${messageOf(error)}.`,
    );
  }
}

export function toFrame(message: AbstractMessage): OutgoingFrame {
  const headers: WireHeaders = {};
  const names = Object.keys(message.headers);
  if (names.length > MAX_HEADERS)
    throw notSent(`A message has ${names.length} headers. The most is ${MAX_HEADERS}.`);
  let about = escapeText(message.messageId).replaceAll(',', '~002c');
  for (const name of names) {
    const value = message.headers[name];
    if (value === undefined || value === null || name === SUBTOPIC_HEADER) continue;
    const wireName = toWireName(name);
    const [type, text] = writeHeader(value);
    headers[wireName] = checkHeaderSize(wireName, text);
    if (type !== '') about += `,${type}${wireName}`;
  }
  headers[ABOUT] = checkHeaderSize(ABOUT, about);
  if (PRIORITY_HEADER in headers) headers.priority = headers[PRIORITY_HEADER];
  if (message.timeToLive > 0) headers.expires = String(Date.now() + message.timeToLive);
  if (message instanceof RemotingMessage) {
    headers[OPERATION] = checkHeaderSize(OPERATION, escapeText(message.operation));
  } else if (message instanceof AsyncMessage && message.correlationId !== '') {
    headers['correlation-id'] = checkHeaderSize('correlation-id', escapeText(message.correlationId));
  }
  const body = message instanceof RemotingMessage ? withoutUndefinedAtEnd(message.body) : message.body;
  if (body instanceof Uint8Array) {
    headers['content-type'] = BYTES_TYPE;
    return { headers, binaryBody: body };
  }
  // Reading UTF-8 would drop a leading byte order mark, and writing it would spoil half a pair.
  const isText = typeof body === 'string' && !/^\ufeff|\p{Cs}/u.test(body);
  headers['content-type'] = isText ? 'text/plain' : JSON_TYPE;
  return { headers, body: isText ? body : toJson(body) };
}

function writeHeader(value: unknown): [type: string, text: string] {
  if (typeof value === 'string') return isAwkward(value) ? ['s', escapeText(value)] : ['', value];
  if (typeof value === 'number') return ['n', String(value)];
  return typeof value === 'boolean' ? ['b', String(value)] : ['j', escapeText(toJson(value))];
}

function readHeader(type: string | undefined, text: string): unknown {
  if (type === 'n') return Number(text);
  if (type === 'b') return text === 'true';
  return type === 's' ? unescapeText(text) : type === 'j' ? parseOrKeep(unescapeText(text)) : text;
}

/** What another client wrote wrongly still arrives, as text. */
function parseOrKeep(json: string): unknown {
  try {
    return JSON.parse(json);
  } catch {
    return json;
  }
}

function readBody(frame: IncomingFrame): unknown {
  const type = frame.headers['content-type'] ?? 'text/plain';
  if (/^application\/(?:[\w.-]+\+)?json\b/i.test(type)) return parseOrKeep(frame.body);
  return /^text\/|xml\b/i.test(type) ? frame.body : frame.binaryBody;
}

export function fromFrame(frame: IncomingFrame): AbstractMessage {
  const wire = frame.headers;
  const [id, ...types] = wire[ABOUT]?.split(',') ?? [wire['message-id']];
  const entries: [string, unknown][] = [];
  for (const wireName of Object.keys(wire)) {
    const name = fromWireName(wireName);
    if (name === null) continue;
    const type = types.find((entry) => entry?.slice(1) === wireName)?.[0];
    entries.push([name, readHeader(type, wire[wireName]!)]);
  }
  // This makes `__proto__` a header like any other.
  const headers: MessageHeaders = Object.fromEntries(entries);
  if (wire.priority !== undefined && wire.priority !== '4') headers[PRIORITY_HEADER] = Number(wire.priority);

  const body = readBody(frame);
  const operation = wire[OPERATION];
  const message =
    operation && Array.isArray(body)
      ? new RemotingMessage(unescapeText(operation), body, headers)
      : new AsyncMessage(body, headers);
  if (message instanceof AsyncMessage) message.correlationId = unescapeText(wire['correlation-id'] ?? '');
  if (id !== undefined) message.messageId = unescapeText(id);
  message.timestamp = Number(wire.timestamp) || Date.now();
  if (Number(wire.expires) > 0) message.timeToLive = Math.max(1, Number(wire.expires) - message.timestamp);
  return message;
}
