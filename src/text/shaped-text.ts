import { findLevels } from './bidi';
import { findClusters, visiblePart } from './clusters';
import type { Face } from './font-family';
import { boldExtra } from './raster-effects';
import { shapesAlike, type Run, type RunStyle, type TextDirection } from './styles';
import type { GlyphSink, ShapeRequest } from './typeface';

export const TAB = 0x09;
export const SOFT_HYPHEN = 0xad;
const PICTURE = 0xfffc;

/** The id of a picture among the glyphs. */
export const PICTURE_GLYPH = -2;

/** Characters that the layout deals with itself: tabs, breaks, soft hyphens and pictures. */
const SPECIAL = /[\t\v\f\x85\xad\u2028\u2029\ufffc]/;

/** Scripts whose letters join. Spacing would tear them apart. */
const CURSIVE = /[\u0600-\u08ff\u1800-\u18af\ufb50-\ufdff\ufe70-\ufefc]/;

export const isForcedBreak = (code: number): boolean =>
  code === 0x0b || code === 0x0c || code === 0x85 || code === 0x2028 || code === 0x2029;

export interface PlacedGlyph {
  id: number;
  /** Where its cluster starts in the text. */
  index: number;
  /** The grapheme whose left edge `x` is from. It differs from `index` in a right-to-left ligature. */
  anchor: number;
  x: number;
  y: number;
  face: Face;
  style: RunStyle;
}

/** A stretch in one face and one size. */
export interface Item {
  start: number;
  end: number;
  face: Face;
  style: RunStyle;
}

function faceFor(faces: readonly Face[], cluster: string, previous: Face | null): Face {
  const visible = visiblePart(cluster);
  if (visible === '') return previous ?? faces[0];
  const covering = (text: string, emoji = false): Face | undefined =>
    faces.find(({ font: { typeface } }) => (!emoji || typeface.hasEmoji) && typeface.covers(text));
  const asEmoji = cluster.includes('\ufe0f') ? covering(visible, true) : undefined;
  return (
    asEmoji ??
    covering(visible) ??
    covering(String.fromCodePoint(visible.codePointAt(0) as number)) ??
    faces[0]
  );
}

/**
 * A paragraph's glyphs and the widths of its clusters, before it is broken into lines.
 *
 * Its arrays are used over again and never shortened, so a label that changes on every frame allocates little.
 */
export class ShapedText implements GlyphSink, ShapeRequest {
  text = '';
  runs: readonly Run[] = [];
  /** Whether the paragraph as a whole goes right to left. */
  isRtl = false;
  /** Null if all of it goes left to right. */
  levels: Uint8Array | null = null;
  /** The width of the grapheme that starts at each index, and 0 inside one. A ligature's is shared out. */
  readonly advances: number[] = [];
  /** In the order of the text. Those past the count are left over. */
  readonly glyphs: PlacedGlyph[] = [];
  glyphCount = 0;
  readonly items: Item[] = [];
  itemCount = 0;
  /** The graphemes that lie inside a ligature, where no line may start. */
  joined: Set<number> | null = null;
  /** What each soft hyphen would take if a line ended with it. */
  hyphens: Map<number, number> | null = null;

  // The request under way.
  start = 0;
  end = 0;
  rtl = false;
  kerning = true;
  ligatures = true;
  language: string | null = null;

  #clusters: Uint8Array | null = null;
  #face!: Face;
  #run = 0;
  /** Logical pixels to one of the typeface's. */
  #scale = 1;
  #spacing = 0;
  #boldExtra = 0;
  // The cluster under way.
  #index = -1;
  #firstGlyph = 0;
  #offset = 0;

  shape(text: string, runs: readonly Run[], direction: TextDirection): void {
    const bidi = findLevels(text, direction);
    this.text = text;
    this.runs = runs;
    this.levels = bidi?.levels ?? null;
    this.isRtl = bidi?.rtl ?? false;
    this.#clusters = findClusters(text);
    this.joined = this.hyphens = null;
    this.glyphCount = this.itemCount = this.#run = 0;
    for (let i = 0; i < text.length; i++) this.advances[i] = 0;

    const hasSpecials = SPECIAL.test(text);
    for (let start = 0, run = 0; start < text.length;) {
      while (run < runs.length - 1 && runs[run].end <= start) run++;
      const { style } = runs[run];
      while (run < runs.length - 1 && shapesAlike(style, runs[run + 1].style)) run++;
      // A cluster has one font, even if a run ends inside it.
      const end =
        run === runs.length - 1 ? text.length : this.clusterEnd(Math.min(runs[run].end, text.length) - 1);
      this.#shapeStretch(start, end, style, hasSpecials);
      start = end;
    }
  }

  isClusterStart(index: number): boolean {
    return this.#clusters === null || this.#clusters[index] === 1;
  }

  clusterEnd(index: number): number {
    return this.#clusters === null ? index + 1 : this.#clusters.indexOf(1, index + 1);
  }

  isRtlAt(index: number): boolean {
    return this.levels !== null && (this.levels[index] & 1) === 1;
  }

  cluster(index: number, advance: number): void {
    const { runs, advances } = this;
    const width = advance > 0 ? (advance + this.#boldExtra) * this.#scale : advance * this.#scale;
    if (this.#index >= 0 && !this.isClusterStart(index)) {
      this.#offset = advances[this.#index];
      advances[this.#index] += width;
      return;
    }
    this.#closeCluster(index);
    while (this.#run < runs.length - 1 && runs[this.#run].end <= index) this.#run++;
    const spacing =
      this.#spacing === 0 || advance === 0 || CURSIVE.test(this.text[index]) ? 0 : this.#spacing;
    advances[index] = width + spacing;
    this.#index = index;
    this.#firstGlyph = this.glyphCount;
    this.#offset = this.rtl ? spacing : 0;
  }

  glyph(id: number, x: number, y: number): void {
    const face = this.#face;
    const { style } = this.runs[this.#run];
    const glyph = (this.glyphs[this.glyphCount++] ??= {
      id,
      index: 0,
      anchor: 0,
      x: 0.5,
      y: 0.5,
      face,
      style,
    });
    glyph.id = id;
    glyph.index = glyph.anchor = this.#index;
    glyph.x = x * this.#scale + this.#offset;
    glyph.y = y * this.#scale;
    glyph.face = face;
    glyph.style = style;
  }

  /** Cuts a stretch of one style wherever the face or the direction changes. */
  #shapeStretch(start: number, end: number, style: RunStyle, hasSpecials: boolean): void {
    const { text, levels } = this;
    const faces = style.family.faces(style.bold, style.italic);
    const hasChoice = faces.length > 1;
    if (!hasChoice && !hasSpecials && levels === null) return this.#shapeItem(start, end, faces[0], style);
    let from = start;
    let face: Face | null = null;
    for (let index = start, next: number; index < end; index = next) {
      next = this.clusterEnd(index);
      const isSpecial = hasSpecials && SPECIAL.test(text[index]);
      let own: Face = faces[0];
      if (hasChoice && !isSpecial) {
        const cluster = text.slice(index, next);
        if (cluster.length > 1 || cluster > '~' || !own.font.typeface.covers(cluster))
          own = faceFor(faces, cluster, face);
      }
      if (face !== null && (isSpecial || own !== face || levels?.[index] !== levels?.[from])) {
        this.#shapeItem(from, index, face, style);
        from = index;
      }
      face = isSpecial ? null : own;
      if (isSpecial) this.#shapeSpecial(index, (from = next), own, style);
    }
    if (face !== null) this.#shapeItem(from, end, face, style);
  }

  #beginItem(start: number, end: number, face: Face, style: RunStyle): void {
    const { typeface } = face.font;
    const item = (this.items[this.itemCount++] ??= { start, end, face, style });
    item.start = this.start = start;
    item.end = this.end = end;
    item.face = this.#face = face;
    item.style = style;
    this.rtl = this.isRtlAt(start);
    this.kerning = style.kerning;
    this.ligatures = style.ligatures && style.letterSpacing === 0;
    this.language = style.language;
    this.#scale = style.size / typeface.size;
    this.#spacing = style.letterSpacing;
    this.#boldExtra = face.fakesBold ? boldExtra(typeface) : 0;
    this.#index = -1;
  }

  #shapeItem(start: number, end: number, face: Face, style: RunStyle): void {
    this.#beginItem(start, end, face, style);
    face.font.typeface.shape(this, this);
    this.#closeCluster(end);
  }

  #shapeSpecial(index: number, end: number, face: Face, style: RunStyle): void {
    const code = this.text.charCodeAt(index);
    this.#beginItem(index, end, face, style);
    this.cluster(index, 0);
    const { picture } = this.runs[this.#run].style;
    if (code === PICTURE && picture !== null) {
      this.advances[index] = picture.width + 2 * picture.hspace;
      this.glyph(PICTURE_GLYPH, 0, 0);
    } else if (code === SOFT_HYPHEN) {
      const hyphen = new ShapedText();
      hyphen.shape('-', [{ end: 1, style }], 'ltr');
      (this.hyphens ??= new Map()).set(index, hyphen.advances[0]);
      const glyph = hyphen.glyphs.at(0);
      if (glyph)
        this.glyphs[this.glyphCount++] = {
          ...glyph,
          index,
          anchor: index,
          style: this.runs[this.#run].style,
        };
    }
  }

  /** Shares a ligature's width among its graphemes, so that a caret can stand between them. */
  #closeCluster(end: number): void {
    const first = this.#index;
    if (first < 0 || this.clusterEnd(first) >= end) return;
    const starts = [];
    for (let index = first; index < end; index = this.clusterEnd(index)) starts.push(index);
    const share = this.advances[first] / starts.length;
    for (const index of starts) this.advances[index] = share;
    for (const index of starts.slice(1)) (this.joined ??= new Set()).add(index);
    if (!this.rtl) return;
    for (let i = this.#firstGlyph; i < this.glyphCount; i++)
      this.glyphs[i].anchor = starts[starts.length - 1];
  }
}
