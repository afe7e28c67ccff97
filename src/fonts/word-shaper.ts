import { visiblePart } from '../text/clusters';
import { MISSING_ADVANCE, MISSING_GLYPH, type GlyphSink, type ShapeRequest } from '../text/typeface';
import { tagOf, type HarfBuzz } from './harfbuzz';
import { RecentCache } from './recent-cache';
import { openingScript, OTHER_SCRIPT, scriptAt } from './scripts';

const SPACE = 0x20;

/** HarfBuzz looks at five characters on either side, which are at most this many units. */
const CONTEXT = 10;

const CACHED_WORDS = 2048;
const MAX_CACHED_LENGTH = 48;

// hb_direction_t.
const LTR = 4;
const RTL = 5;

/** The words in an hb_glyph_info_t, and in an hb_glyph_position_t. */
const RECORD = 5;

/** In place of a cluster's count of glyphs, when the font has none of its characters. */
const LACKING = -1;

/** For each cluster in the order of the text: its index, its advance, its count of glyphs, and then each one's id, x and y. */
type Word = number[];

export interface ShaperSettings {
  readonly size: number;
  /** Pixels to one of the font's units. */
  readonly unit: number;
  /** It has no ink, and stands in for invisible characters too. */
  readonly spaceGlyph: number;
  readonly features: Readonly<Record<string, boolean | number>>;
}

/**
 * Shapes text a word at a time, and remembers the words.
 *
 * A word takes the space before it, and is shaped with the one after, so kerning with spaces is kept.
 */
export class WordShaper {
  readonly #harfBuzz: HarfBuzz;
  readonly #font: number;
  readonly #settings: ShaperSettings;
  /** As hb_feature_t's. At 1 if kerning is off, plus 2 if ligatures are, or 4 if contextual ones are too. */
  readonly #features: readonly (readonly number[])[];
  readonly #words = new RecentCache<Word>(CACHED_WORDS);
  readonly #languages = new RecentCache<number>(16);

  constructor(harfBuzz: HarfBuzz, font: number, settings: ShaperSettings) {
    this.#harfBuzz = harfBuzz;
    this.#font = font;
    this.#settings = settings;
    const ligatures = { liga: 0, clig: 0, dlig: 0, hlig: 0 };
    const offs = [{}, ligatures, { ...ligatures, calt: 0 }].flatMap((off) => [off, { ...off, kern: 0 }]);
    this.#features = offs.map((off) =>
      Object.entries({ ...settings.features, ...off }).flatMap(([tag, value]) => [
        tagOf(tag),
        Number(value),
        0,
        -1,
      ]),
    );
  }

  shape(request: ShapeRequest, sink: GlyphSink): void {
    const { text, start, end } = request;
    let script = openingScript(text, start, end);
    let from = start;
    for (let index = request.clusterEnd(start); index < end; index = request.clusterEnd(index)) {
      const own = scriptAt(text, index) ?? script;
      if (own === script && text.charCodeAt(index) !== SPACE) continue;
      this.#emit(this.#wordAt(request, from, index, script), from, request, sink);
      from = index;
      script = own;
    }
    this.#emit(this.#wordAt(request, from, end, script), from, request, sink);
  }

  #emit(word: Word, start: number, request: ShapeRequest, sink: GlyphSink): void {
    for (let at = 0, boxEnd = 0; at < word.length;) {
      const index = start + word[at++];
      const advance = word[at++];
      let count = word[at++];
      if (count !== LACKING) sink.cluster(index, advance);
      else if (index >= boxEnd) {
        // HarfBuzz may see several clusters in what is one grapheme.
        boxEnd = request.clusterEnd(index);
        sink.cluster(index, MISSING_ADVANCE * this.#settings.size);
        sink.glyph(MISSING_GLYPH, 0, 0);
      }
      for (; count > 0; count--) sink.glyph(word[at++], word[at++], word[at++]);
    }
  }

  #wordAt(request: ShapeRequest, start: number, end: number, script: string): Word {
    const { text, rtl, language } = request;
    const spaceFollows = text.charCodeAt(end) === SPACE;
    const shapedEnd = spaceFollows && end < request.end ? end + 1 : end;
    // Only scripts that join look at their context, and they do not join across a space.
    const mayJoin = script !== 'Latn' && script !== 'Hani' && script !== 'Kana';
    const from = mayJoin && text.charCodeAt(start) !== SPACE ? Math.max(start - CONTEXT, 0) : start;
    const to = mayJoin && !spaceFollows ? Math.min(end + CONTEXT, text.length) : shapedEnd;
    // Latin fonts make ligatures of contextual forms too, which other scripts cannot do without.
    const features = Number(!request.kerning) + (request.ligatures ? 0 : script === 'Latn' ? 4 : 2);
    const slice = text.slice(from, to);
    const form = features + 8 * Number(rtl) + 16 * (shapedEnd - end);
    const key =
      slice.length > MAX_CACHED_LENGTH
        ? null
        : String.fromCharCode(form, start - from, end - from) + script + (language ?? '') + '\0' + slice;
    const known = key === null ? undefined : this.#words.get(key);
    if (known !== undefined) return known;
    this.#fill(slice, start - from, shapedEnd - start, request, script);
    const list = this.#features[features];
    const harfBuzz = this.#harfBuzz;
    harfBuzz.c.hb_shape(this.#font, harfBuzz.buffer, list.length && harfBuzz.put(list), list.length / 4);
    const word = this.#collect(slice, start - from, end - from, rtl);
    return key === null ? word : this.#words.set(key, word);
  }

  #fill(text: string, start: number, length: number, { rtl, language }: ShapeRequest, script: string): void {
    const harfBuzz = this.#harfBuzz;
    const { c, buffer } = harfBuzz;
    const address = harfBuzz.scratch((text.length + 1) >> 1);
    const { words } = harfBuzz;
    for (let i = 0; i < text.length; i += 2)
      words[(address >> 2) + (i >> 1)] = text.charCodeAt(i) | (text.charCodeAt(i + 1) << 16);
    c.hb_buffer_clear_contents(buffer);
    c.hb_buffer_add_utf16(buffer, address, text.length, start, length);
    c.hb_buffer_set_direction(buffer, rtl ? RTL : LTR);
    if (language) {
      const languages = this.#languages;
      c.hb_buffer_set_language(
        buffer,
        languages.get(language) ?? languages.set(language, harfBuzz.language(language)),
      );
    }
    if (script === OTHER_SCRIPT) c.hb_buffer_guess_segment_properties(buffer);
    else c.hb_buffer_set_script(buffer, tagOf(script));
  }

  /** Reads the clusters from `start` to `end` out of the buffer, whose glyphs go from left to right. */
  #collect(text: string, start: number, end: number, rtl: boolean): Word {
    const { c, buffer } = this.#harfBuzz;
    const { unit, spaceGlyph } = this.#settings;
    const count = c.hb_buffer_get_length(buffer);
    const infos = c.hb_buffer_get_glyph_infos(buffer, 0) >> 2;
    const positions = c.hb_buffer_get_glyph_positions(buffer, 0) >> 2;
    const { words } = this.#harfBuzz;
    const clusterOf = (nth: number): number =>
      nth < count ? words[infos + (rtl ? count - 1 - nth : nth) * RECORD + 2] : end;
    // A font with no space drops invisible characters.
    const word: Word = clusterOf(0) === start ? [] : [0, 0, 0];
    for (let nth = 0, next = 0; clusterOf(nth) < end; nth = next) {
      const index = clusterOf(nth);
      while (clusterOf(next) === index) next++;
      const head = word.push(index - start, 0, 0) - 3;
      let pen = 0;
      let hasAny = false;
      let lacksAny = false;
      for (let i = rtl ? count - next : nth, left = next - nth; left > 0; i++, left--) {
        const id = words[infos + i * RECORD];
        const at = positions + i * RECORD;
        lacksAny ||= id === 0;
        if (id === 0) continue;
        if (id !== spaceGlyph) word.push(id, (pen + words[at + 2]) * unit, 0 - words[at + 3] * unit);
        hasAny ||= id !== spaceGlyph || words[at] !== 0;
        pen += words[at];
      }
      word[head + 1] = pen * unit;
      word[head + 2] = (word.length - head) / 3 - 1;
      if (!lacksAny) continue;
      // A letter whose accent is lacking shows without it.
      const visible = visiblePart(text.slice(index, clusterOf(next)));
      if (/^\p{Zs}$/u.test(visible)) word[head + 1] = this.#settings.size / 4;
      else if (!hasAny && visible !== '') word[head + 2] = LACKING;
    }
    return word;
  }
}
