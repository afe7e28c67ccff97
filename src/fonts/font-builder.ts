import { checkCount } from '../files/limits';
import type { XmlElement } from '../files/xml';
import {
  checkMeasure,
  checkSide,
  MAX_GLYPHS,
  MAX_PAIRS,
  median,
  pairKey,
  readMeasure,
  type Descriptor,
  type GlyphRecord,
} from './descriptor';

function readNumbers(element: XmlElement, key: string, count: number): number[] {
  const text = element.string(key);
  const numbers = text
    .trim()
    .split(/[\s,]+/, count + 1)
    .map(Number);
  if (numbers.length === count && numbers.every(Number.isFinite))
    return numbers.map((number) => checkMeasure(element, key, number));
  throw element.error(`"${key}" is ${JSON.stringify(text.slice(0, 80))}. It must be ${count} numbers.`);
}

function readCharacter(element: XmlElement, key: string): number {
  const text = element.string(key);
  const code = text.codePointAt(0);
  if (code !== undefined && String.fromCodePoint(code) === text) return code;
  throw element.error(`"${key}" is ${JSON.stringify(text.slice(0, 80))}. It must be one character.`);
}

/** The file gives none, but a space is placed on it, and most letters stand on it. */
function baselineOf(glyphs: ReadonlyMap<number, GlyphRecord>): number | null {
  const space = glyphs.get(0x20);
  if (space?.height === 0 && space.offsetY > 0) return space.offsetY;
  return median(Array.from(glyphs.values(), ({ offsetY, height }) => offsetY + height));
}

/** Reads FontBuilder's "Divo" XML. */
export function readFontBuilder(root: XmlElement): Descriptor {
  const glyphs = new Map<number, GlyphRecord>();
  const kerning = new Map<number, number>();
  const chars = root.all('Char');
  checkCount(root.source, chars.length, MAX_GLYPHS, 'glyphs');
  for (const char of chars) {
    const code = readCharacter(char, 'code');
    const [x, y, width, height] = readNumbers(char, 'rect', 4);
    const [offsetX, offsetY] = readNumbers(char, 'offset', 2);
    for (const side of [width, height]) checkSide(char, 'rect', side);
    const advance = readMeasure(char, 'width');
    glyphs.set(code, { page: 0, channel: 15, x, y, width, height, offsetX, offsetY, advance });
    for (const pair of char.all('Kerning'))
      kerning.set(pairKey(code, readCharacter(pair, 'id')), readMeasure(pair, 'advance'));
    checkCount(root.source, kerning.size, MAX_PAIRS, 'kerning pairs');
  }
  const lineHeight = checkMeasure(root, 'height', root.number('height'), 0);
  return {
    name: root.string('family', ''),
    size: checkSide(root, 'size', Math.abs(root.number('size', 0)) || lineHeight, 1),
    lineHeight,
    baseline: baselineOf(glyphs) ?? lineHeight,
    pages: [null],
    glyphs,
    kerning,
    field: null,
  };
}
