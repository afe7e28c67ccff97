import Papa from 'papaparse';
import { decodeText } from '../../files/decode-text';
import { FileError, type FileErrorCode } from '../../files/file-error';
import { describeBytes, sniff } from '../../files/sniff';
import { checkKeys, describeValue } from '../../geom/checks';
import { checkDelimiter, unguardFormula } from './spreadsheet-text';

export interface CsvReadOptions {
  /** The file's name, for messages. */
  readonly name?: string;
  /** By default it is found among commas, semicolons, tabs and bars. */
  readonly delimiter?: string;
  /** The line that the header is on, from 1, or null if there is none. By default it is found below any title. */
  readonly headerLine?: number | null;
}

/** Every cell is text, as the file has it. */
export interface CsvTable {
  /** A column with no name is called `Column 3`, say. */
  readonly headers: string[];
  /** Each is as long as `headers`. Empty ones are left out. */
  readonly rows: string[][];
  /** The lines above the header. */
  readonly title: string;
  readonly delimiter: string;
  /** What was loaded but may not be as its author meant, in sentences for the user. */
  readonly warnings: string[];
}

const MAX_LENGTH = 256 << 20;
const MAX_COLUMNS = 16_384;
const MAX_CELLS = 50_000_000;

/** How much of the start is looked at to find the delimiter and the header. */
const SAMPLE_LENGTH = 1 << 18;
const SAMPLE_ROWS = 200;

// eslint-disable-next-line no-control-regex
const CONTROLS = /[\0-\x08]/;

/** The NULs that pad a cell in some exports. */
const PADDING = /\0(?<=[^\0]{2}\0)\0*(?=["\t,;|\n]|$)/g;

/** Around a table that was copied from a chat or a README. */
const FENCE = /^(\s*)```\w*(\n[^]*\n)```\s*$/;

const DELIMITERS = ['\t', ',', ';', '|'];

/** For a file of one column. */
const NO_DELIMITER = '\0';

type Fail = (code: FileErrorCode, problem: string, line?: number) => never;

/** How many cells it has, less the blank ones at its end. */
function usedLength(row: readonly string[]): number {
  let length = row.length;
  while (length > 0 && row[length - 1].trim() === '') length--;
  return length;
}

/** Returns the commonest number, or the largest of several, and how often it comes. */
function commonest(numbers: readonly number[]): [value: number, count: number] {
  const counts = new Map<number, number>();
  for (const number of numbers) counts.set(number, (counts.get(number) ?? 0) + 1);
  return [...counts].sort(([a, m], [b, n]) => n - m || b - a)[0] ?? [0, 0];
}

/** Whether a cell is a number, a date or the like, and so hardly a column's name. */
const isValue = (cell = ''): boolean => /\d/.test(cell) && !/\p{L}/u.test(cell);

const countLines = (text: string): number => text.split('\n').length;

function parse(text: string, delimiter: string, preview = 0): Papa.ParseResult<string[]> {
  // People type a space after the delimiter, which would make a quote there plain text.
  const spaced = delimiter.length === 1 && text.includes(`${delimiter} "`);
  const tight = spaced
    ? text.replace(/(?<=^|[\n\t,;|])( *)("[^"]*(?:""[^"]*)*")/g, (all, _, quoted: string, at: number) =>
        text[at - 1] === delimiter ? quoted : all,
      )
    : text;
  return Papa.parse<string[]>(tight, { delimiter, newline: '\n', preview });
}

function findDelimiter(text: string, fail: Fail): string {
  const sample = text.slice(0, SAMPLE_LENGTH);
  const scores = DELIMITERS.map((delimiter) => {
    const { data, errors } = parse(sample, delimiter, SAMPLE_ROWS);
    const all = data.filter((row) => usedLength(row) > 0).map(({ length }) => length);
    const split = all.filter((length) => length > 1);
    const below = all.length - all.findIndex((length) => length > 1);
    const isTable =
      all[0] > 1 ? split.length * 2 >= below || all.length < 3 : split.length > 1 && split.length * 2 > below;
    // Rows that agree count most, and a quote that is closed at another delimiter counts against it.
    return isTable ? commonest(split)[1] + split.length + 1 / (1 + errors.length) : 0;
  });
  const best = DELIMITERS.filter((_, i) => scores[i] > 0 && scores[i] === Math.max(...scores));
  if (best.length < 2 || best[0] === '\t') return best[0] ?? NO_DELIMITER;
  const choices = best.map((each) => `"${each}"`).join(' or ');
  return fail('corrupt', `its columns could be parted by ${choices}. Say which with the option delimiter.`);
}

/** Whether a row names groups of columns: it has gaps, and the next has a name for each column, some above values. */
function namesGroups([row, names, first]: readonly (string[] | undefined)[], margin: number): boolean {
  if (!row || !names || !first || row.length < names.length || usedLength(names) < usedLength(row))
    return false;
  const named = names.slice(margin, usedLength(names));
  const hasGap = named.some((_, i) => i > 0 && !row[margin + i]?.trim());
  return hasGap && named.every((cell) => cell.trim() !== '' && !isValue(cell)) && first.some(isValue);
}

/** Rows that are loaded as data, and may be something else. */
function findDoubts(header: readonly string[], rows: readonly string[][], isHeaderGiven: boolean): string[] {
  const doubts: string[] = [];
  const named = usedLength(header);
  const isYear = (cell: string): boolean => /^\s*(19|20)\d\d\b/.test(cell);
  const hasValue = header.some((cell, i) => isValue(cell) && !isYear(cell) && isValue(rows[0]?.[i]));
  if (hasValue && !isHeaderGiven)
    doubts.push(
      'The header looks like a row of data. If there is no header, give null for the option headerLine.',
    );
  const long = named === 0 ? -1 : rows.findIndex((row) => usedLength(row) > header.length);
  if (long >= 0)
    doubts.push(
      `Row ${long + 1} has more cells than the header. A cell that holds the delimiter needs quotes.`,
    );
  const [first, ...next] = rows.slice(0, 4);
  const above = next.length > 1 ? first.filter((_, i) => next.every((row) => isValue(row[i]))) : [];
  if (above.some((cell) => cell.trim() !== '') && !first.some((cell) => /\d/.test(cell)))
    doubts.push('Row 1 has no numbers where the next rows do, so it may hold units. It is loaded as a row.');
  if (rows.length > 2 && /^\s*(grand )?(totals?|sum):?\s*$/i.test(rows.at(-1)?.find(Boolean) ?? ''))
    doubts.push('The last row seems to hold totals. It is loaded as a row, and sorts with the others.');
  return doubts;
}

/** Returns the index of the header's row. */
function findHeader(data: readonly string[][], fail: Fail): number {
  const start = data.findIndex((row) => usedLength(row) > 0);
  const sample = data.slice(start, start + SAMPLE_ROWS).filter((row) => usedLength(row) > 0);
  const margin = Math.min(...sample.map((row) => row.findIndex((cell) => cell.trim() !== '')));
  const used = (row: readonly string[]): number => usedLength(row) - margin;
  const wide = sample.filter((row) => used(row) > 1);
  if (wide.length === 0) {
    // With one column, only an empty row can set a title apart.
    const gap = data.slice(start, start + 4).findIndex((row) => usedLength(row) === 0);
    const next = data.findIndex((row, i) => i > start + gap && usedLength(row) > 0);
    const isAlone =
      gap > 0 && next > 0 && data.slice(next, next + 3).filter((row) => usedLength(row) > 0).length === 3;
    const hasOtherGaps = data.slice(next, -2).some((row) => usedLength(row) === 0);
    return isAlone && !hasOtherGaps && /\s/.test(data[start][margin].trim()) ? next : start;
  }
  const [[width], [cells]] = [commonest(wide.map(used)), commonest(wide.map(({ length }) => length))];
  for (let i = start; ; i++) {
    const row = data[i];
    if (namesGroups(data.slice(i, i + 3), margin)) return i + 1;
    if (used(row) >= width) return i;
    if (
      used(row) <= Math.max(width / 2, 1) ||
      usedLength(data[i + 1]) === 0 ||
      /^\s*#|:\s*$/.test(row[margin])
    )
      continue;
    if (row.length >= cells) return i;
    const line = i + countLines(data.slice(0, i).flat().join(''));
    const problem = `this line has ${row.length} cells and most below it have ${cells}, so it could be a title or the header.`;
    fail('corrupt', `${problem} Say where the header is with the option headerLine.`, line);
  }
}

function toText(data: string | Uint8Array | ArrayBuffer, fail: Fail): string {
  const bytes = data instanceof ArrayBuffer ? new Uint8Array(data) : data;
  if (typeof bytes !== 'string' && !(bytes instanceof Uint8Array))
    throw new TypeError(
      `A CSV file must be text or bytes, but got ${describeValue(data)}. For a File, pass await file.arrayBuffer().`,
    );
  if (bytes.length > MAX_LENGTH)
    fail('limit', 'it is larger than 256 MB. Split it, or use a PagedCollection.');
  if (typeof bytes === 'string') return bytes.replace(/^\ufeff/, '').replace(/\r\n?/g, '\n');
  const kind = sniff(bytes);
  if (kind === 'zip') fail('unsupported', 'it is a workbook or another ZIP archive. Save the sheet as CSV.');
  const text = decodeText(bytes).replace(PADDING, '');
  // A header may begin as a signature does, so what is refused must also be no text.
  if (
    kind === 'html' ||
    kind === 'lfs' ||
    CONTROLS.test(text.slice(0, SAMPLE_LENGTH)) ||
    /^\s*(\[\s*[{[]|\{\s*"|<\?xml)/.test(text)
  )
    fail('corrupt', `it is ${kind === 'text' ? 'binary data' : describeBytes(bytes)}, not CSV.`);
  return text;
}

/**
 * Reads CSV as spreadsheets and people save it: UTF-8, UTF-16 or Windows-1252, with any of the usual delimiters, and with
 * empty rows or a title. Where it cannot tell, it throws a FileError that says which option to give.
 */
export function readCsv(data: string | Uint8Array | ArrayBuffer, options: CsvReadOptions = {}): CsvTable {
  checkKeys(options, ['name', 'delimiter', 'headerLine'], 'The options of a CSV file');
  const { name = 'the CSV file', headerLine } = options;
  if (options.delimiter !== undefined) checkDelimiter(options.delimiter);
  if (headerLine !== undefined && headerLine !== null && !(Number.isInteger(headerLine) && headerLine > 0))
    throw new RangeError(
      `headerLine is ${describeValue(headerLine)}. It must be a line's number, from 1, or null.`,
    );
  const fail: Fail = (code, problem, line) => {
    throw new FileError(name, code, problem, { place: line === undefined ? null : `line ${line}` });
  };
  const whole = toText(data, fail).replace(FENCE, '$1$2');
  // Excel's own way to name the delimiter. Its line stays, so that the others keep their numbers.
  const hint = /^"?sep=(.)"?[,;\t]*(?=\n)/i.exec(whole);
  const body = whole.slice(hint?.[0].length ?? 0);
  const above = headerLine ? body.split('\n', headerLine - 1) : [];
  const text = body.slice(above.reduce((sum, { length }) => sum + length + 1, 0));
  const delimiter = options.delimiter ?? hint?.[1] ?? findDelimiter(text, fail);

  const { data: parsed, errors } = parse(text, delimiter);
  for (const { code, row = 0 } of errors) {
    const line = above.length + row + countLines(parsed.slice(0, row).flat().join(''));
    const fault =
      code === 'MissingQuotes' ? 'a quote is opened and never closed' : 'text follows a closing quote';
    fail('corrupt', `${fault}. Inside a quoted cell, write a quote as two.`, line);
  }
  if (!parsed.some((row) => usedLength(row) > 0))
    fail('corrupt', headerLine ? `it has nothing from line ${headerLine} on.` : 'it is empty.');
  const at = headerLine === null ? -1 : headerLine ? 0 : findHeader(parsed, fail);
  const rows = parsed.slice(at + 1).filter((row) => usedLength(row) > 0);
  const header = parsed[at] ?? [];
  let [margin, width] = [Infinity, 0];
  for (const row of [header].concat(rows)) {
    width = Math.max(width, usedLength(row));
    if (margin > 0 && usedLength(row) > 0)
      margin = Math.min(
        margin,
        row.findIndex((cell) => cell.trim() !== ''),
      );
  }
  if (width > MAX_COLUMNS) fail('limit', `it has ${width} columns, and ${MAX_COLUMNS} is the most.`);
  if (width * rows.length > MAX_CELLS)
    fail('limit', `it has more than ${MAX_CELLS} cells. Split it, or use a PagedCollection.`);
  const warnings = findDoubts(header, rows, headerLine !== undefined);
  // A header typed as `a, b` shows that the space belongs to the delimiter.
  const isSpaced = header.length > 1 && header.slice(1).every((cell) => cell.startsWith(' '));
  for (const row of rows) {
    for (let i = 0; i < width; i++) row[i] = unguardFormula((isSpaced ? row[i]?.trimStart() : row[i]) ?? '');
    row.length = width;
    if (margin > 0) row.splice(0, margin);
  }
  const titles = parsed.slice(0, Math.max(at, 0)).map((row) => row.slice(0, usedLength(row)).join(delimiter));
  return {
    headers: Array.from(
      { length: width - margin },
      (_, i) => unguardFormula(header[margin + i]?.trim() ?? '') || `Column ${i + 1}`,
    ),
    rows,
    title: [...above, ...titles].join('\n').trim(),
    delimiter: delimiter === NO_DELIMITER ? ',' : delimiter,
    warnings,
  };
}
