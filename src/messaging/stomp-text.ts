// How names and values are written in STOMP headers. Nothing that a user gives can end a header or a frame,
// whether or not the client and the broker agree on STOMP's own escapes.

import { notSent } from './messaging-error';
import { levelsOf } from './subtopic';

/** ActiveMQ closes the connection at a header line of 10 KB. */
const MAX_HEADER_BYTES = 10_000;
const ESCAPED_NAME = 'mp_';
/** Headers that mean something to STOMP, to a broker or to us, and words of ActiveMQ's selectors. */
const RESERVED =
  /^(?:destination|receipt|transaction|transformation|content-(?:length|type)|persistent|priority|expires|expiration|reply-to|correlation-id|message-id|subscription|ack|timestamp|type|redelivered|original-destination|browser|xpath|xquery)$|^(?:JMS|AMQ|activemq\.|mp[-_])/i;
/** Control characters and halves of pairs; the backslash, which stompjs reads wrongly; and space at the ends, which is trimmed. */
const AWKWARD = /[\p{Cc}\p{Cs}\\]|^\s|\s$/u;
const TO_ESCAPE = new RegExp(`${AWKWARD.source}|~`, 'gu');

const hexOf = (unit: string): string => unit.charCodeAt(0).toString(16).padStart(4, '0');
const fromHex = (_: string, hex: string): string => String.fromCharCode(parseInt(hex, 16));

export function isAwkward(text: string): boolean {
  return AWKWARD.test(text);
}

export function escapeText(text: string): string {
  return text.replace(TO_ESCAPE, (unit) => `~${hexOf(unit)}`);
}

export function unescapeText(text: string): string {
  return text.includes('~') ? text.replace(/~([\da-f]{4})/g, fromHex) : text;
}

/** A user's header keeps its name, unless that is taken or is more than letters, digits, `_`, `.` and `-`. */
export function toWireName(name: string): string {
  if (/^[A-Za-z][\w.-]*$/.test(name) && !RESERVED.test(name)) return name;
  return ESCAPED_NAME + name.replace(/[^A-Za-z\d]/g, (unit) => `_${hexOf(unit)}`);
}

/** Null for a header that is not a user's. */
export function fromWireName(name: string): string | null {
  if (name.startsWith(ESCAPED_NAME))
    return name.slice(ESCAPED_NAME.length).replace(/_([\da-f]{4})/g, fromHex);
  return RESERVED.test(name) ? null : name;
}

export function fitsHeader(line: string): boolean {
  if (line.length * 3 <= MAX_HEADER_BYTES) return true;
  // STOMP writes a colon as two characters.
  return new TextEncoder().encode(line.replaceAll(':', '::')).length <= MAX_HEADER_BYTES;
}

export function checkHeaderSize(name: string, value: string): string {
  if (fitsHeader(name + value)) return value;
  throw notSent(
    `The header '${name.slice(0, 40)}' is over ${MAX_HEADER_BYTES} bytes. Put long values in the body.`,
  );
}

/**
 * The broker's name for a subtopic of a destination. One that starts with a slash is the broker's name already.
 *
 * @param prefix - What comes before any other.
 */
export function toAddress(
  prefix: string,
  destination: string,
  subtopic: string,
  subscribing: boolean,
): string {
  const levels = levelsOf(subtopic, subscribing);
  for (const part of [destination, ...levels.filter((level) => level !== '*')]) {
    // ActiveMQ reads these as lists of destinations, options and wildcards.
    if (!isAwkward(part) && !/[,?>*]/.test(part)) continue;
    throw notSent(
      `A broker cannot take ${JSON.stringify(part)} in a destination or a subtopic. ` +
        'Leave out , ? > * \\, control characters, and spaces at the ends.',
    );
  }
  if (levels.at(-1) === '*') levels.push('>');
  const address = [destination.startsWith('/') ? destination : prefix + destination, ...levels].join('.');
  return checkHeaderSize('destination', address);
}
