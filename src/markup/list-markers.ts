const ROMAN_DIGITS = ['', 'i', 'ii', 'iii', 'iv', 'v', 'vi', 'vii', 'viii', 'ix'];

function roman(number: number): string {
  return Array.from(String(number).padStart(4, '0'), (digit, place) => {
    const letters = ['m', 'cdm', 'xlc', 'ivx'][place];
    return ROMAN_DIGITS[Number(digit)].replace(/./g, (letter) => letters['ivx'.indexOf(letter)]);
  }).join('');
}

function lettered(number: number): string {
  return number < 1
    ? ''
    : lettered(Math.floor((number - 1) / 26)) + String.fromCharCode(97 + ((number - 1) % 26));
}

/** @param type - As `<ol type>` has it: `1`, `a`, `A`, `i` or `I`. */
export function numberMarker(number: number, type: string): string {
  const spell = /^a$/i.test(type) ? lettered : /^i$/i.test(type) ? roman : null;
  const text = spell && number > 0 && number < 4000 ? spell(number) : String(number);
  return `${/[AI]/.test(type) ? text.toUpperCase() : text}.`;
}

/** Levels take turns. Both are in the default font, and in most others. */
export const bulletMarker = (depth: number): string => (depth % 2 === 0 ? '•' : '–');
