import { rasteriseOutline, type Heights } from '../text/outline-raster';
import type { Glyph, GlyphSink, Raster, RasterRequest, ShapeRequest, Typeface } from '../text/typeface';
import { paintLayers } from './color-layers';
import type { FontOptions } from './font-options';
import { tagOf, type HarfBuzz } from './harfbuzz';
import { WordShaper } from './word-shaper';

const SIZE = 16;

/** The most layers of a colour glyph that are drawn. An intricate emoji has a few hundred. */
const MAX_LAYERS = 1024;

/** A layer with this for its colour takes the text's. */
const FOREGROUND = 0xffff;

/** HB_MEMORY_MODE_WRITABLE */
const WRITABLE = 2;

const bitsOf = (float: number): number => new Int32Array(Float32Array.of(float).buffer)[0];

/** A TrueType or OpenType font, which HarfBuzz reads and shapes. */
export class OutlineTypeface implements Typeface {
  readonly name: string;
  readonly size = SIZE;
  readonly fixed = false;
  readonly lineHeight: number;
  readonly baseline: number;
  readonly hasEmoji: boolean;

  readonly #harfBuzz: HarfBuzz;
  /** The font keeps it alive. */
  readonly #face: number;
  readonly #font: number;
  /** Pixels to one of the font's units. */
  readonly #unit: number;
  /** In the font's units. */
  readonly #heights: Heights;
  readonly #shaper: WordShaper;
  /** By code point, with 0 for one that it lacks. */
  readonly #glyphIds = new Map<number, number>();

  /** @param index - Its place in a collection. */
  constructor(harfBuzz: HarfBuzz, name: string, file: Uint8Array, index: number, options: FontOptions) {
    const { c } = (this.#harfBuzz = harfBuzz);
    const data = harfBuzz.copy(file);
    const blob = c.hb_blob_create(data, file.length, WRITABLE, data, harfBuzz.freePointer);
    const face = (this.#face = c.hb_face_create(blob, index));
    const font = (this.#font = c.hb_font_create(face));
    c.hb_blob_destroy(blob);
    c.hb_face_destroy(face);
    harfBuzz.owners.register(this, font);
    // A variable font's own default is often its thinnest. An axis that a font lacks is ignored.
    const axes = Object.entries({ wght: 400, ...options.axes }).flatMap(([tag, value]) => [
      tagOf(tag),
      bitsOf(value),
    ]);
    c.hb_font_set_variations(font, harfBuzz.put(axes), axes.length / 2);

    const em = c.hb_face_get_upem(face);
    const unit = (this.#unit = SIZE / em);
    const out = harfBuzz.scratch(12);
    c.hb_font_get_h_extents(font, out);
    const stated = harfBuzz.read(out, 3);
    const [ascent, descent, gap] = stated[0] > stated[1] ? stated : [em, -em / 4, 0];
    const metric = (tag: string): number =>
      c.hb_ot_metrics_get_position(font, tagOf(tag), out) ? harfBuzz.read(out, 1)[0] : 0;
    this.name = name;
    this.lineHeight = (ascent - descent + Math.max(gap, 0)) * unit;
    this.baseline = (ascent + Math.max(gap, 0) / 2) * unit;
    this.hasEmoji = c.hb_ot_color_has_layers(face) !== 0;
    this.#heights = { xHeight: metric('xhgt'), capHeight: metric('cpht') };
    const features = options.features ?? {};
    this.#shaper = new WordShaper(harfBuzz, font, {
      size: SIZE,
      unit,
      spaceGlyph: this.#idOf(0x20),
      features,
    });
  }

  /** Returns the first of its characters, up to a number of them. */
  firstCodePoints(most: number): number[] {
    const { c } = this.#harfBuzz;
    const set = c.hb_set_create();
    const out = this.#harfBuzz.scratch(most);
    c.hb_face_collect_unicodes(this.#face, set);
    const count = c.hb_set_next_many(set, -1, out, most);
    c.hb_set_destroy(set);
    return this.#harfBuzz.read(out, count);
  }

  /** Whether a character has an outline, or layers of them. */
  hasInk(codePoint: number): boolean {
    const id = this.#idOf(codePoint);
    return this.#layersOf(id).length > 0 || this.#harfBuzz.outline(this.#font, id).length > 0;
  }

  getGlyph(codePoint: number): Glyph | null {
    const id = this.#idOf(codePoint);
    if (id === 0) return null;
    const { c } = this.#harfBuzz;
    const out = this.#harfBuzz.put([0, 0, 0, 0]);
    c.hb_font_get_glyph_extents(this.#font, id, out);
    const [x, top, width, down] = this.#harfBuzz.read(out, 4).map((length) => length * this.#unit);
    const advance = c.hb_font_get_glyph_h_advance(this.#font, id) * this.#unit;
    return { advance, x, y: this.baseline - top, width, height: 0 - down };
  }

  getKerning(first: number, second: number): number {
    if (this.#idOf(first) === 0 || this.#idOf(second) === 0) return 0;
    const text = String.fromCodePoint(first, second);
    const rtl = /[\p{sc=Arab}\p{sc=Hebr}\p{sc=Syrc}\p{sc=Thaa}\p{sc=Nkoo}\p{sc=Adlm}]/u.test(text);
    const clusterEnd = (index: number): number =>
      index + ((text.codePointAt(index) as number) > 0xffff ? 2 : 1);
    const widthWith = (kerning: boolean): number => {
      let width = 0;
      this.shape(
        { text, start: 0, end: text.length, rtl, kerning, ligatures: false, language: null, clusterEnd },
        { cluster: (_, advance) => void (width += advance), glyph: () => undefined },
      );
      return width;
    };
    return widthWith(true) - widthWith(false);
  }

  covers(cluster: string): boolean {
    if (cluster.length === 1 && this.#idOf(cluster.charCodeAt(0)) !== 0) return true;
    const has = (char: string): boolean => this.#idOf(char.codePointAt(0) as number) !== 0;
    // HarfBuzz composes and decomposes to suit the font.
    return [cluster, cluster.normalize('NFC'), cluster.normalize('NFD')].some((form) => [...form].every(has));
  }

  shape(request: ShapeRequest, sink: GlyphSink): void {
    this.#shaper.shape(request, sink);
  }

  rasterise(id: number, request: RasterRequest): Raster | null {
    const inUnits = { ...request, scale: request.scale * this.#unit };
    const draw = (glyph: number, heights?: Heights): Raster | null =>
      rasteriseOutline(this.#harfBuzz.outline(this.#font, glyph), inUnits, heights);
    const layers = this.#layersOf(id);
    if (layers.length === 0) return draw(id, this.#heights);
    const painted = paintLayers(
      layers.flatMap(([glyph, entry]) => {
        const coverage = draw(glyph);
        return coverage === null ? [] : { coverage, color: this.#colorOf(entry) };
      }),
    );
    return painted && { ...painted, keepsColor: layers.some(([, entry]) => entry !== FOREGROUND) };
  }

  #idOf(codePoint: number): number {
    let id = this.#glyphIds.get(codePoint);
    if (id !== undefined) return id;
    if (codePoint < 0 || codePoint > 0x10ffff) return 0;
    const out = this.#harfBuzz.scratch(1);
    id =
      this.#harfBuzz.c.hb_font_get_nominal_glyph(this.#font, codePoint, out) &&
      this.#harfBuzz.read(out, 1)[0];
    this.#glyphIds.set(codePoint, id);
    return id;
  }

  /** Each is a glyph, and an entry of the palette. */
  #layersOf(id: number): (readonly [number, number])[] {
    if (!this.hasEmoji) return [];
    const harfBuzz = this.#harfBuzz;
    const out = harfBuzz.scratch(1 + MAX_LAYERS * 2);
    harfBuzz.words[out >> 2] = MAX_LAYERS;
    const count = Math.min(
      harfBuzz.c.hb_ot_color_glyph_get_layers(this.#face, id, 0, out, out + 4),
      MAX_LAYERS,
    );
    const words = harfBuzz.read(out + 4, count * 2);
    return Array.from({ length: count }, (_, i) => [words[i * 2], words[i * 2 + 1]]);
  }

  /** White, for the text's own colour or an entry that the palette lacks. */
  #colorOf(entry: number): number[] {
    const out = this.#harfBuzz.put([1, -1]);
    if (entry !== FOREGROUND)
      this.#harfBuzz.c.hb_ot_color_palette_get_colors(this.#face, 0, entry, out, out + 4);
    const [bgra] = this.#harfBuzz.read(out + 4, 1);
    return [8, 16, 24, 0].map((shift) => (bgra >> shift) & 0xff);
  }
}
