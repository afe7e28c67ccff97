import { mirrored } from './bidi';
import { visiblePart } from './clusters';
import { MISSING_ADVANCE, MISSING_GLYPH, type GlyphSink, type ShapeRequest } from './typeface';

/** A typeface with one glyph for each character, whose id is its code point. */
export interface SimpleGlyphs {
  readonly size: number;
  /** The id of its own glyph for characters that it lacks, if it has one. */
  readonly fallbackId: number | null;
  /** Undefined if it has no such glyph. */
  advanceOf(id: number): number | undefined;
  getKerning(first: number, second: number): number;
}

/** What is shown for a character that such a font lacks, before giving up. */
const LIKE: readonly (readonly [RegExp, string])[] = [
  [/\p{Zs}/gu, ' '],
  [/[\u2010-\u2015\u2212]/g, '-'],
  [/[\u2018\u2019]/g, "'"],
  [/[\u201c\u201d]/g, '"'],
  [/\u2026/g, '...'],
  [/[\u2022\u25e6\u25aa]/g, '*'],
];

const idsOf = (text: string): number[] => Array.from(text, (char) => char.codePointAt(0) as number);

function hasAll(glyphs: SimpleGlyphs, text: string): boolean {
  return idsOf(text).every((id) => glyphs.advanceOf(id) !== undefined);
}

export function coversSimply(glyphs: SimpleGlyphs, cluster: string): boolean {
  if (cluster.length === 1 && glyphs.advanceOf(cluster.charCodeAt(0)) !== undefined) return true;
  return hasAll(glyphs, cluster) || hasAll(glyphs, cluster.normalize('NFC'));
}

/** The glyphs for any cluster. A letter whose accent is lacking shows without it, and what else is lacking as one box. */
function glyphsFor(glyphs: SimpleGlyphs, cluster: string): number[] {
  const visible = visiblePart(cluster);
  const like = LIKE.reduce((text, [pattern, other]) => text.replace(pattern, other), visible);
  const bare = visible.replace(/(?<=.)\p{M}/gu, '');
  const found = [visible.normalize('NFC'), visible, like, bare].find((text) => hasAll(glyphs, text));
  return found === undefined ? [glyphs.fallbackId ?? MISSING_GLYPH] : idsOf(found);
}

/** Shapes with advances and kerning pairs alone. */
export function shapeSimply(glyphs: SimpleGlyphs, request: ShapeRequest, sink: GlyphSink): void {
  const { text, end, rtl, kerning } = request;
  for (let index = request.start, next: number; index < end; index = next) {
    next = Math.min(request.clusterEnd(index), end);
    const code = text.charCodeAt(index);
    const isPlain =
      next === index + 1 && !rtl && code >= 0x20 && (code < 0x7f || (code > 0xad && code < 0x300));
    const advance = isPlain ? glyphs.advanceOf(code) : undefined;
    const kerns = kerning && !rtl && next < end;
    if (advance !== undefined) {
      sink.cluster(
        index,
        kerns ? advance + glyphs.getKerning(code, text.codePointAt(next) as number) : advance,
      );
      if (code !== 0x20) sink.glyph(code, 0, 0);
      continue;
    }
    const cluster = text.slice(index, next);
    const turned = rtl ? mirrored(cluster[0]) + cluster.slice(1) : cluster;
    const ids = glyphsFor(glyphs, coversSimply(glyphs, turned) ? turned : cluster);
    // A font that has no space still has to part its words.
    const isBlank = /^\p{Zs}$/u.test(cluster) && glyphs.advanceOf(0x20) === undefined;
    const advances = ids.map((id) =>
      isBlank ? glyphs.size / 4 : (glyphs.advanceOf(id) ?? MISSING_ADVANCE * glyphs.size),
    );
    const pair = kerns && ids.length === 1 ? glyphs.getKerning(ids[0], text.codePointAt(next) as number) : 0;
    sink.cluster(
      index,
      advances.reduce((sum, one) => sum + one, pair),
    );
    if (!isBlank) ids.reduce((x, id, i) => (sink.glyph(id, x, 0), x + advances[i]), 0);
  }
}
