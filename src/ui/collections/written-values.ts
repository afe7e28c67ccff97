import { describeValue } from '../../geom/checks';

/** Gives NaN for a text that it cannot read. */
export type ValueReader = (text: string) => number;

/** Longer texts are identifiers or prose. */
const MAX_NUMBER_LENGTH = 24;
const MAX_DATE_LENGTH = 48;

/** A year of two digits is in this century if it is below this, as in POSIX. */
const PIVOT_YEAR = 69;

const TIME =
  /(?:^|,? |T)(\d\d?):(\d\d)(?::(\d\d(?:\.\d+)?))?\s?(?:([ap])\.?m\.?)?\s?(?:Z|UTC|([-+])(\d\d):?(\d\d))?$/i;
const YEAR_FIRST = /^(\d{4})([-./])(\d\d?)\2(\d\d?)$/;
const YEAR_LAST = /^(\d\d?)([-./]) ?(\d\d?)\2 ?(\d{4}|\d\d)$/;
const NAME_SECOND = /^(\d\d?)\.?[- ](\p{L}+)\.?,?[- ](\d{4}|\d\d)$/u;
const NAME_FIRST = /^(\p{L}+)\.? (\d\d?),? (\d{4})$/u;

export function checkLocale(locale: string, what: string): string {
  try {
    if (typeof locale === 'string') return Intl.getCanonicalLocales(locale)[0];
  } catch {
    // The engine's message does not say what is wanted.
  }
  throw new RangeError(`${what} is ${describeValue(locale)}. It must be a language tag, such as "en-GB".`);
}

export const usesDecimalComma = (locale?: string): boolean =>
  new Intl.NumberFormat(locale).format(0.5).includes(',');

export function putsDayFirst(locale?: string): boolean {
  const types = new Intl.DateTimeFormat(locale).formatToParts(0).map(({ type }) => type);
  return types.indexOf('day') < types.indexOf('month');
}

/** Reads numbers with groups and any currency or percent sign, and negative ones as accountants write them. */
export function numberReader(usesComma: boolean): ValueReader {
  const [group, point] = usesComma ? ['[.\\s]', ','] : ["[,\\s'’]", '\\.'];
  const local = new RegExp(
    `^([-+−(]?)\\p{Sc}?\\s?([-−(]?)([1-9]\\d{0,2}(?:${group}\\d{2,3})*${group}\\d{3}|\\d+)(?:${point}(\\d+))?\\s?[%\\p{Sc}]?([-−)]?)$`,
    'u',
  );
  return (text) => {
    if (text.length > MAX_NUMBER_LENGTH) return NaN;
    const parts = local.exec(text);
    if (parts === null) {
      const plain = usesComma ? text.replace(',', '.') : text;
      return /^[-+]?(\d+(\.\d*)?|\.\d+)(e[-+]?\d+)?$/i.test(plain) ? Number(plain) : NaN;
    }
    const sign = parts[1] + parts[2] + parts[5];
    const digits = parts[3].replace(/\D/g, '');
    const size = digits.length > 15 ? NaN : Number(`${digits}.${parts[4] ?? 0}`);
    return sign === '' || sign === '+' ? size : ['-', '−', '()'].includes(sign) ? -size : NaN;
  };
}

/** The months' numbers by their names, in English and in a locale. */
function monthsOf(locale?: string): Map<string, number> {
  const months = new Map([['sept', 9]]);
  for (const tag of ['en', locale]) {
    for (const month of ['short', 'long'] as const) {
      const format = new Intl.DateTimeFormat(tag, { day: 'numeric', month, calendar: 'gregory' });
      for (let i = 0; i < 12; i++) {
        const name = format.formatToParts(Date.UTC(2000, i, 15)).find(({ type }) => type === 'month');
        months.set(name?.value.toLowerCase().replace('.', '') ?? '', i + 1);
      }
    }
  }
  return months;
}

function timeOfDay(year: string, month: number, day: number): number {
  const century = year.length > 2 ? 0 : Number(year) < PIVOT_YEAR ? 2000 : 1900;
  const time = Date.UTC(century + Number(year), month - 1, day);
  return month >= 1 && month <= 12 && new Date(time).getUTCDate() === day ? time : NaN;
}

/**
 * Reads a date with any time, or a time with AM or PM, as milliseconds.
 *
 * @param isDayFirst - Given for texts that are known to be dates. Without it the order is the locale's, and
 * `10.11.12` is left alone, as it may be a version.
 */
export function dateReader(locale?: string, isDayFirst?: boolean): ValueReader {
  // Asking Intl is slow, and most sorts meet no date.
  let months: Map<string, number> | undefined;
  let dayFirst = isDayFirst;
  const monthOf = (name: string): number => (months ??= monthsOf(locale)).get(name.toLowerCase()) ?? NaN;
  const readDay = (text: string): number => {
    let parts;
    if ((parts = YEAR_FIRST.exec(text))) return timeOfDay(parts[1], +parts[3], +parts[4]);
    if ((parts = NAME_SECOND.exec(text))) return timeOfDay(parts[3], monthOf(parts[2]), +parts[1]);
    if ((parts = NAME_FIRST.exec(text))) return timeOfDay(parts[3], monthOf(parts[1]), +parts[2]);
    if (!(parts = YEAR_LAST.exec(text))) return NaN;
    const [, first, mark, second, year] = parts;
    if (year.length === 2 && mark !== '/' && (isDayFirst === undefined || text.length < 8)) return NaN;
    const isDay = isDayFirst ?? (mark === '.' || (dayFirst ??= putsDayFirst(locale)));
    return isDay ? timeOfDay(year, +second, +first) : timeOfDay(year, +first, +second);
  };
  return (text) => {
    if (text.length > MAX_DATE_LENGTH || !/\d\d/.test(text)) return NaN;
    const time = text.includes(':') ? TIME.exec(text) : null;
    if (time === null) return readDay(text);
    const [, hours, minutes, seconds = 0, half, sign = '+', zoneHours = 0, zoneMinutes = 0] = time;
    const day = time.index > 0 ? readDay(text.slice(0, time.index)) : half ? 0 : NaN;
    const hour = half ? (+hours % 12) + (/p/i.test(half) ? 12 : 0) : +hours;
    const zone = (sign === '+' ? 1 : -1) * (+zoneHours * 60 + +zoneMinutes);
    return day + ((hour * 60 + +minutes - zone) * 60 + +seconds) * 1000;
  };
}
