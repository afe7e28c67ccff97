import type { JsonObject } from '../files/json';
import { checkCount } from '../files/limits';
import {
  checkMeasure,
  checkSide,
  FALLBACK_ID,
  MAX_GLYPHS,
  MAX_PAIRS,
  pairKey,
  readField,
  readMeasure,
  type Descriptor,
  type GlyphRecord,
} from './descriptor';

const BLANK = { page: 0, channel: 15, x: 0, y: 0, width: 0, height: 0, offsetX: 0, offsetY: 0 };

function readCodePoint(fields: JsonObject, key: string): number {
  if (!fields.has(key) && fields.has(key.replace('unicode', 'index')))
    throw fields.error('its glyphs are known by index. Make it with -charset, not -glyphset.', 'unsupported');
  const code = fields.count(key);
  if (code < FALLBACK_ID) return code;
  throw fields.error(`"${key}" is ${code}. It must be a code point.`);
}

/** Reads msdf-atlas-gen's JSON, whose lengths are in ems, and whose y goes up unless it says otherwise. */
export function readAtlasGen(root: JsonObject): Descriptor {
  const atlas = root.object('atlas');
  // A file of several fonts lists them as variants.
  const font = root.objects('variants').at(0) ?? root;
  const metrics = font.object('metrics');
  const size = checkSide(atlas, 'size', atlas.number('size'), 1);
  const em = size / checkMeasure(metrics, 'emSize', metrics.number('emSize', 1), 0.001);
  const length = (fields: JsonObject, key: string): number =>
    checkMeasure(fields, key, fields.number(key) * em);
  const isUp = atlas.string('yOrigin', 'bottom') !== 'top';
  const lineHeight = Math.abs(length(metrics, 'lineHeight'));
  const [ascent, descent] = ['ascender', 'descender'].map((key) => Math.abs(length(metrics, key)));
  const baseline = ascent + Math.max(lineHeight - ascent - descent, 0) / 2;

  const pictureOf = (glyph: JsonObject): Omit<GlyphRecord, 'advance'> => {
    if (!glyph.has('atlasBounds')) return BLANK;
    const [plane, bounds] = [glyph.object('planeBounds'), glyph.object('atlasBounds')];
    const [left, top, right, bottom] = ['left', 'top', 'right', 'bottom'].map((key) =>
      readMeasure(bounds, key),
    );
    return {
      ...BLANK,
      x: left,
      y: isUp ? readMeasure(atlas, 'height') - top : top,
      width: checkSide(bounds, 'right - left', right - left),
      height: checkSide(bounds, 'top - bottom', Math.abs(top - bottom)),
      offsetX: length(plane, 'left'),
      offsetY: baseline + (isUp ? -1 : 1) * length(plane, 'top'),
    };
  };
  checkCount(root.source, font.list('glyphs').length, MAX_GLYPHS, 'glyphs');
  checkCount(root.source, font.list('kerning').length, MAX_PAIRS, 'kerning pairs');
  const glyphs = new Map<number, GlyphRecord>();
  for (const glyph of font.objects('glyphs'))
    glyphs.set(readCodePoint(glyph, 'unicode'), { ...pictureOf(glyph), advance: length(glyph, 'advance') });
  const kerning = new Map<number, number>();
  for (const pair of font.objects('kerning'))
    kerning.set(
      pairKey(readCodePoint(pair, 'unicode1'), readCodePoint(pair, 'unicode2')),
      length(pair, 'advance'),
    );
  const name = font.string('name', '');
  return {
    name,
    size,
    lineHeight,
    baseline,
    pages: [null],
    glyphs,
    kerning,
    field: readField(atlas, 'type'),
  };
}
