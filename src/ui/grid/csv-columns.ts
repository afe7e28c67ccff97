import {
  dateReader,
  numberReader,
  putsDayFirst,
  usesDecimalComma,
  type ValueReader,
} from '../collections/written-values';
import type { CsvTable } from './csv-reader';

/** What a column of a file holds. */
export interface CsvColumn {
  readonly kind: 'number' | 'date' | 'text';
  readonly read: ValueReader;
}

/** One of a column's two readings: the day first or not, a decimal comma or not. */
interface Finding {
  readonly kind: CsvColumn['kind'];
  readonly readers: readonly [ValueReader, ValueReader];
  /** Whether the column's own texts show that the second reader is right. Undefined if they fit both. */
  readonly isSecond?: boolean;
  /** A text that the two read differently. */
  readonly doubtful?: string;
}

/** So many texts, from all over a column, tell its kind. */
const SAMPLE_SIZE = 200;

/** These say nothing of how a column's values are written. */
const NO_VALUE = /^(n\/?a|nan|null|none|[-–?]*|#[A-Z].*)$/i;

const UNIT = /(?<=\d)\s?[\p{L}°][\p{L}/]{0,5}$/u;

/** Full-width digits become plain ones. */
const tidy = (text: string): string => (/[！-～]/.test(text) ? text.normalize('NFKC') : text).trim();

const countRead = (texts: readonly string[], read: ValueReader): number =>
  texts.filter((text) => !Number.isNaN(read(text))).length;

function sampleOf(rows: readonly string[][], index: number): string[] {
  const sample: string[] = [];
  const stride = Math.ceil(rows.length / SAMPLE_SIZE);
  for (let at = 0; at < rows.length; at += stride) {
    const end = Math.min(at + stride, rows.length);
    let filled = at;
    while (filled < end && rows[filled][index] === '') filled++;
    if (filled < end) sample.push(tidy(rows[filled][index]));
  }
  return sample.filter((text) => !NO_VALUE.test(text));
}

/** Which of two readers is right about a column, if either reads most of it. */
function examine(
  kind: Finding['kind'],
  readers: Finding['readers'],
  sample: readonly string[],
  rows: readonly string[][],
  index: number,
): Finding | null {
  const [first, second] = readers.map((read) => countRead(sample, read));
  if (Math.max(first, second) * 2 <= sample.length) return null;
  if (first !== second) return { kind, readers, isSecond: second > first };
  const doubtful = sample.find((text) => !Object.is(readers[0](text), readers[1](text)));
  // One text anywhere in the column may settle it.
  for (let at = 0; doubtful !== undefined && at < rows.length; at++) {
    const [a, b] = readers.map((read) => Number.isNaN(read(tidy(rows[at][index]))));
    if (a !== b) return { kind, readers, isSecond: a };
  }
  return { kind, readers, doubtful };
}

/**
 * Finds how each column's dates or numbers are written, which is as the file's author has them. What a column does not
 * show is taken from `locale`, or else from the other columns, or else it is guessed and added to `warnings`.
 */
export function findColumns(
  { headers, rows, delimiter }: CsvTable,
  locale: string | undefined,
  readersLocale: string | undefined,
  warnings: string[],
): CsvColumn[] {
  const dates = [false, true].map((isDayFirst) => dateReader(locale ?? readersLocale, isDayFirst));
  const [withPoint, withComma] = [numberReader(false), numberReader(true)];
  // A sort takes 0.5 for a number in any locale. Here it shows that the file has no decimal commas.
  const onlyComma: ValueReader = (text) =>
    /\.(?!\d{3}(?!\d))|^\D*(0|\d{4,})?\./.test(text) ? NaN : withComma(text);

  const findings = headers.map((_, index) => {
    const sample = sampleOf(rows, index);
    const ending = UNIT.exec(sample[0] ?? '')?.[0] ?? '';
    const unit = sample.every((text) => text.endsWith(ending)) ? ending : '';
    const bare = (text: string): string => (unit && text.endsWith(unit) ? text.slice(0, -unit.length) : text);
    const numbers = [
      (text: string) => withPoint(bare(text)),
      (text: string) => onlyComma(bare(text)),
    ] as const;
    const found = examine('date', [dates[0], dates[1]], sample, rows, index);
    // Nobody who parts a date with points puts the month first.
    if (found?.doubtful !== undefined && /^\d+\./.test(found.doubtful)) return { ...found, isSecond: true };
    return found ?? examine('number', numbers, sample, rows, index);
  });

  return findings.map((finding, index) => {
    if (finding === null) return { kind: 'text', read: () => NaN };
    const { kind, readers, doubtful } = finding;
    const isUsual = kind === 'date' ? putsDayFirst : usesDecimalComma;
    const others = new Set(findings.map((each) => (each?.kind === kind ? each.isSecond : undefined)));
    const shown = others.has(true) === others.has(false) ? undefined : others.has(true);
    let isSecond = finding.isSecond ?? (locale === undefined ? shown : isUsual(locale));
    if (isSecond === undefined && doubtful !== undefined) {
      isSecond = kind === 'date' ? putsDayFirst(readersLocale) : delimiter === ';';
      const [doubt, guess] =
        kind === 'date'
          ? ['the day or the month first', `the ${isSecond ? 'day' : 'month'} first`]
          : ['decimals or thousands', `a decimal ${isSecond ? 'comma' : 'point'}`];
      warnings.push(
        `In the column "${headers[index]}", ${doubtful} could have ${doubt}. It sorts with ${guess}. Say which with the option locale.`,
      );
    }
    const [usual, other] = isSecond ? [readers[1], readers[0]] : readers;
    const read = (text: string): number => {
      const value = usual(tidy(text));
      return Number.isNaN(value) ? other(tidy(text)) : value;
    };
    return { kind, read };
  });
}
