import { describeValue } from '../../geom/checks';

/** What a spreadsheet would run, also after spaces, and after the apostrophes that guard it. */
const FORMULA = /^'*(?:\s*[=+\-@＝＋－＠]|[\t\r\n])/;
const NUMBER = /^[-+][\d.,]*\d(e[-+]?\d+)?%?$/i;

const isFormula = (text: string): boolean => FORMULA.test(text) && !NUMBER.test(text);

/** Puts an apostrophe before a text that a spreadsheet would run. Numbers with a sign stay numbers. */
function guardFormula(text: string): string {
  return isFormula(text) ? `'${text}` : text;
}

export function unguardFormula(text: string): string {
  return text.startsWith("'") && isFormula(text.slice(1)) ? text.slice(1) : text;
}

/** Joins a row's cells. Any of the usual delimiters gets a cell quoted in a file, as the reader may split at another. */
export function joinCells(cells: readonly string[], delimiter: string): string {
  const special = delimiter === '\t' ? /^"|[\t\r\n]/ : /[",;\t\r\n]/;
  const quote = (text: string): string =>
    special.test(text) || text.includes(delimiter) ? `"${text.replaceAll('"', '""')}"` : text;
  return cells.map((text) => quote(guardFormula(text))).join(delimiter);
}

/** Splits what a spreadsheet has put on the clipboard. Unlike in CSV, a quote that does not span its cell is only text. */
export function splitClipboard(whole: string): string[][] {
  const text = whole.replace(/\r\n?/g, '\n').replace(/\n$/, '');
  const rows: string[][] = [[]];
  const ends = /[\t\n]|$/g;
  for (let start = 0; start <= text.length;) {
    let close = text[start] === '"' ? text.indexOf('"', start + 1) : -1;
    while (close >= 0 && text[close + 1] === '"') close = text.indexOf('"', close + 2);
    const isQuoted = close >= 0 && '\t\n'.includes(text.charAt(close + 1));
    ends.lastIndex = isQuoted ? close : start;
    const { index: end } = ends.exec(text) as RegExpExecArray;
    const cell = isQuoted ? text.slice(start + 1, close).replaceAll('""', '"') : text.slice(start, end);
    rows[rows.length - 1].push(unguardFormula(cell));
    if (text[end] === '\n') rows.push([]);
    start = end + 1;
  }
  return rows;
}

export function checkDelimiter(delimiter: string): string {
  if (typeof delimiter === 'string' && /^[^"\r\n]$/.test(delimiter)) return delimiter;
  throw new RangeError(
    `The delimiter is ${describeValue(delimiter)}. It must be one character, and no quote or line break.`,
  );
}
