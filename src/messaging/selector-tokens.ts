import { FaultCode, MessagingError } from './messaging-error';

const MAX_LENGTH = 100_000;
const KEYWORDS = /^(?:AND|OR|NOT|BETWEEN|IN|LIKE|ESCAPE|IS|NULL|TRUE|FALSE)$/i;
/** How much of a long selector an error shows on each side of the place. */
const EXCERPT = 40;

export interface Token {
  /** Keywords are signs too, in upper case. */
  kind: 'sign' | 'name' | 'text' | 'number' | 'end';
  value: string;
  at: number;
}

const HINTS: Readonly<Record<string, string>> = {
  "'": 'this text has no closing quote',
  '"': "text goes in single quotes, as in 'ACME'",
  '‘': "text goes in straight quotes, as in 'ACME'",
  '’': "text goes in straight quotes, as in 'ACME'",
  '!': 'write <> for "is not equal", and NOT for "not"',
  '&': 'write AND',
  '|': 'write OR',
  '“': "text goes in single quotes, as in 'ACME'",
  '`': "text goes in single quotes, as in 'ACME'",
  '[': "a list goes in round brackets, as in IN ('Bid', 'Ask')",
  '.': 'a selector reads headers by their plain names, and cannot look inside them or the body',
  '≥': 'write >=',
  '≤': 'write <=',
  '≠': 'write <>',
};

/** Its `extendedData.index` is the place, counted from 0. */
export function selectorError(source: string, index: number, problem: string): MessagingError {
  const [from, to] = [Math.max(0, index - EXCERPT), index + EXCERPT];
  const excerpt = `${from > 0 ? '…' : ''}${source.slice(from, to)}${to < source.length ? '…' : ''}`;
  const text = `The selector "${excerpt}" is not valid at character ${index + 1}: ${problem}.`;
  return new MessagingError(FaultCode.SELECTOR, text, { extendedData: { index } });
}

export function tokenize(source: string): Token[] {
  if (source.length > MAX_LENGTH) {
    throw selectorError(source, MAX_LENGTH, `it is longer than ${MAX_LENGTH} characters`);
  }
  const pattern =
    /(\s+)|((?:\d+\.?\d*|\.\d+)(?:[eE][+-]?\d+)?)|([\p{ID_Start}_$][\p{ID_Continue}$]*)|'((?:[^']|'')*)'(?!')|<>|<=|>=|[-+*/%=<>(),]/uy;
  const tokens: Token[] = [];
  for (let at = 0; at < source.length; at = pattern.lastIndex) {
    const match = pattern.exec(source);
    if (match === null) {
      const sign = String.fromCodePoint(source.codePointAt(at)!);
      throw selectorError(source, at, HINTS[sign] ?? `${JSON.stringify(sign)} has no meaning here`);
    }
    const [whole, space, number, name, text] = match as (string | undefined)[];
    if (number !== undefined) tokens.push({ kind: 'number', value: number, at });
    else if (text !== undefined) tokens.push({ kind: 'text', value: text.replaceAll("''", "'"), at });
    else if (name !== undefined && !KEYWORDS.test(name)) tokens.push({ kind: 'name', value: name, at });
    else if (space === undefined) tokens.push({ kind: 'sign', value: whole!.toUpperCase(), at });
  }
  tokens.push({ kind: 'end', value: '', at: source.length });
  return tokens;
}
