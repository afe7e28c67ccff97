import type { FileError, FileErrorCode } from '../files/file-error';
import type { Source } from '../files/source';

export const MAX_NESTING = 64;
export const MAX_STATEMENTS = 500_000;

/** Such a line goes on with the list of the line before. */
const ONLY_NUMBERS = /^[-+.\d][-+.\de,;\s]*$/i;

/** Where something is written. What is inherited keeps its own. */
export interface Place {
  readonly source: Source;
  readonly line: number;
}

export interface Property extends Place {
  readonly text: string;
}

/** A block as it is written, before inheritance. The file itself is one, with no type. */
export interface WrittenBlock extends Place {
  readonly type: string;
  readonly id: string;
  /** What follows the colon: an id, or `file#id`. */
  readonly base: string | null;
  readonly outer: WrittenBlock | null;
  readonly properties: Map<string, Property>;
  readonly blocks: WrittenBlock[];
}

export function errorAt(
  { source, line }: Place,
  problem: string,
  code: FileErrorCode = 'corrupt',
): FileError {
  return source.error(problem, { place: `line ${line}`, code });
}

export const quote = (text: string): string =>
  JSON.stringify(text.length > 60 ? `${text.slice(0, 60)}…` : text);

export const nameOf = ({ type, id }: { type: string; id: string }): string =>
  type === '' ? 'the file' : id === '' ? `the ${type}` : `${type} ${quote(id)}`;

/** Gives each brace, and each run of text between braces and the ends of lines, without comments. */
function* tokens(source: Source, text: string): Generator<Property> {
  // Inside a word, a slash belongs to an address or a wildcard. After a number it cannot.
  const marks = /[{}\n]|(?<![^\s{}\d])\/\/|(?<![^\s{}])\/\*/g;
  let line = 1;
  let run = '';
  for (let from = 0; from <= text.length;) {
    marks.lastIndex = from;
    const { 0: mark, index } = marks.exec(text) ?? { 0: '\n', index: text.length };
    run += text.slice(from, index);
    from = index + mark.length;
    let breaks = Number(mark === '\n');
    if (mark === '//') {
      const end = text.indexOf('\n', from);
      from = end < 0 ? text.length : end;
      continue;
    }
    if (mark === '/*') {
      const end = text.indexOf('*/', from);
      if (end < 0)
        throw errorAt({ source, line }, 'a comment starts with /* and never ends. Close it with */.');
      breaks = text.slice(from, end).split('\n').length - 1;
      from = end + 2;
      run += ' ';
      if (breaks === 0) continue;
    }
    if (run.trim() !== '') yield { source, line, text: run.trim() };
    if (mark === '{' || mark === '}') yield { source, line, text: mark };
    run = '';
    line += breaks;
  }
}

/** Splits off the first word. */
function splitWord(text: string): [string, string] {
  const end = text.search(/\s|$/);
  return [text.slice(0, end), text.slice(end).trim()];
}

function addProperty(block: WrittenBlock, statement: Property): void {
  const text = statement.text.endsWith(';') ? statement.text.slice(0, -1).trimEnd() : statement.text;
  if (text === '') return;
  const equals = text.indexOf('=');
  const [key, value] =
    equals < 0 ? splitWord(text) : [text.slice(0, equals).trim(), text.slice(equals + 1).trim()];
  if (key === '') throw errorAt(statement, `${quote(text)} has no name before its "=".`);
  if (/^\w+:/.test(key) || (equals < 0 && value.startsWith(':')))
    throw errorAt(
      statement,
      `${quote(text)} has a colon. Write "name = value", or add a "{" if it starts a block.`,
    );
  if (key.startsWith('#') && block.outer !== null)
    throw errorAt(statement, `${quote(text)} starts with "#". A comment starts with "//".`);
  if (/\s/.test(key))
    throw errorAt(
      statement,
      `${quote(key)} is not a name, as it has a space. If it starts a block, add a "{".`,
    );
  if (equals >= 0 && value === '') throw errorAt(statement, `${quote(key)} has no value after its "=".`);
  const second = key === 'defines' || /^["']/.test(value) ? null : /[\s;]([a-z]\w*) ?=/i.exec(value);
  if (second !== null)
    throw errorAt(
      statement,
      `${quote(second[1])} is on the line of ${quote(key)}. Give each property its own line.`,
    );
  block.properties.set(key, { ...statement, text: value });
}

function openBlock(outer: WrittenBlock, header: Property | null, brace: Place): WrittenBlock {
  if (header === null || header.text.includes('='))
    throw errorAt(brace, 'a "{" has no heading. Put one before it, such as "clip walk".');
  const colon = header.text.indexOf(':');
  const [type, id] = splitWord(colon < 0 ? header.text : header.text.slice(0, colon));
  const base = colon < 0 ? null : header.text.slice(colon + 1).trim();
  if (type === '' || base === '')
    throw errorAt(header, `the heading ${quote(header.text)} is not of the form "type id : base".`);
  const { source, line } = header;
  const block: WrittenBlock = { source, line, type, id, base, outer, properties: new Map(), blocks: [] };
  outer.blocks.push(block);
  return block;
}

/** Reads gameplay3d's syntax: `type id : base { key = value }`, with blocks in blocks, and comments as in C. */
export function parseProperties(source: Source, text: string): WrittenBlock {
  const root: WrittenBlock = {
    source,
    line: 1,
    type: '',
    id: '',
    base: null,
    outer: null,
    properties: new Map(),
    blocks: [],
  };
  let block = root;
  let depth = 0;
  let count = 0;
  // A property, unless a brace follows.
  let pending = null as Property | null;
  for (const token of tokens(source, text)) {
    if (++count > MAX_STATEMENTS)
      throw errorAt(token, `it passes the limit of ${MAX_STATEMENTS} statements.`, 'limit');
    if (token.text === '{') {
      if (++depth > MAX_NESTING)
        throw errorAt(token, `its blocks nest more than ${MAX_NESTING} deep.`, 'limit');
      block = openBlock(block, pending, token);
      pending = null;
      continue;
    }
    if (pending !== null && ONLY_NUMBERS.test(token.text)) {
      pending = { source, line: pending.line, text: `${pending.text} ${token.text}` };
      continue;
    }
    if (pending !== null) addProperty(block, pending);
    pending = token.text === '}' ? null : token;
    if (pending !== null) continue;
    if (block.outer === null) throw errorAt(token, 'a "}" closes no block.');
    block = block.outer;
    depth--;
  }
  if (block !== root) throw errorAt(block, `${nameOf(block)} is never closed. Add a "}".`);
  if (pending !== null) addProperty(block, pending);
  return root;
}
