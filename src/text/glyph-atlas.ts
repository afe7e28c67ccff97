import { Texture } from '../render/texture';
import { Tile } from '../render/tile';
import { Watchers } from '../render/watchers';
import type { Face } from './font-family';
import { boldExtra, embolden, rasteriseBox, silhouette, slant } from './raster-effects';
import { MISSING_GLYPH, type Raster, type Typeface } from './typeface';

/** A new glyph uploads its whole page, so pages are small. */
const PAGE_SIDE = 512;

/** The atlas starts afresh when it passes this, or twice what the scene needed when it last did. */
const MIN_BUDGET = 16 << 20;

/** What a glyph costs besides its pixels, roughly, so that countless tiny ones are bounded too. */
const GLYPH_OVERHEAD = 512;

/** Small glyphs have a picture for each of this many places within a pixel. */
export const SHIFTS = 4;

/** A strike starts with room for the ids below this, which are then the quickest to find. */
const LATIN_END = 256;

export interface AtlasGlyph {
  /** Its pivot is the glyph's origin. */
  readonly tile: Tile;
  readonly keepsColor: boolean;
}

/** The glyphs of one face at one scale. */
export class Strike {
  readonly face: Face;
  readonly typeface: Typeface;
  readonly scale: number;
  readonly fitted: boolean;
  /** If set, it holds the glyphs' shapes in white, grown by this many of its pixels. */
  readonly grown: number | null;
  readonly #atlas: GlyphAtlas;
  readonly #glyphs = new Array<AtlasGlyph | null | undefined>(LATIN_END * SHIFTS);

  constructor(atlas: GlyphAtlas, face: Face, scale: number, fitted: boolean, grown: number | null) {
    this.#atlas = atlas;
    this.face = face;
    this.typeface = face.font.typeface;
    this.scale = scale;
    this.fitted = fitted;
    this.grown = grown;
  }

  /** Null for a glyph with no ink. `shift` is below SHIFTS. */
  glyph(id: number, shift: number): AtlasGlyph | null {
    const key = id * SHIFTS + shift;
    const known = this.#glyphs[key];
    return known === undefined ? (this.#glyphs[key] = this.#make(id, shift / SHIFTS)) : known;
  }

  #make(id: number, shift: number): AtlasGlyph | null {
    const { typeface, face, scale, fitted, grown } = this;
    const request = { scale, shift, fitted };
    let raster =
      id === MISSING_GLYPH ? rasteriseBox(typeface.size, request) : typeface.rasterise(id, request);
    if (raster === null || raster.width * raster.height === 0) return null;
    if (face.fakesBold && !raster.keepsColor) raster = embolden(raster, boldExtra(typeface) * scale);
    if (face.fakesItalic && !raster.keepsColor) raster = slant(raster);
    if (grown !== null) raster = silhouette(raster, grown);
    return { tile: this.#atlas.place(raster).frozen, keepsColor: raster.keepsColor === true };
  }
}

interface Shelf {
  readonly texture: Texture;
  readonly y: number;
  readonly height: number;
  filled: number;
}

/**
 * The pictures of the glyphs that one application shows, of all its fonts.
 *
 * It only ever adds to its pages. To evict, it drops them all and has its users draw again, which brings
 * back just what is in use. An old page stays whole until the last tile of it has gone.
 */
export class GlyphAtlas {
  readonly watchers: Watchers<GlyphAtlas> = new Watchers<GlyphAtlas>(this);
  /** Widgets keep their corners and icons here too, so that all of a screen is one texture. */
  readonly shapes = new Map<string | number, Tile>();

  #strikes = new WeakMap<Typeface, Map<string, Strike>>();
  /** Most texts in a row share a strike. One for each of a shadow, an outline and a fill. */
  #recent: Strike[] = [];
  #shelves: Shelf[] = [];
  #page: Texture | null = null;
  #pageFilled = 0;
  #bytes = 0;
  #budget = MIN_BUDGET;
  /** The frame in which it last started afresh, until its users have had time to come back. */
  #clearedAt: number | null = null;

  /** Call it before each object's glyphs. */
  begin(frame: number): void {
    if (this.#clearedAt !== null) {
      if (frame <= this.#clearedAt + 1) return;
      this.#budget = Math.max(MIN_BUDGET, this.#bytes * 2);
      this.#clearedAt = null;
    }
    if (this.#bytes <= this.#budget) return;
    this.#strikes = new WeakMap();
    this.shapes.clear();
    this.#recent = [];
    this.#shelves = [];
    this.#page = null;
    this.#bytes = 0;
    this.#clearedAt = frame;
    this.watchers.notify();
  }

  strike(face: Face, scale: number, fitted: boolean, grown: number | null): Strike {
    const { typeface } = face.font;
    for (const strike of this.#recent) {
      const isSame = strike.face === face && strike.typeface === typeface && strike.scale === scale;
      if (isSame && strike.fitted === fitted && strike.grown === grown) return strike;
    }
    const strikes = this.#strikes.get(typeface) ?? new Map<string, Strike>();
    const key = [scale, fitted, grown, face.fakesBold, face.fakesItalic].join();
    const strike = strikes.get(key) ?? new Strike(this, face, scale, fitted, grown);
    this.#strikes.set(typeface, strikes.set(key, strike));
    this.#recent = [strike, ...this.#recent.slice(0, 2)];
    return strike;
  }

  /** Copies a picture in, with a clear border for smooth sampling to fade into. */
  place(raster: Raster): Tile {
    const [width, height] = [raster.width + 2, raster.height + 2];
    const shelf = this.#shelfFor(width, height);
    const { texture, y, filled: x } = shelf;
    const pixels = texture.pixels as Uint8Array;
    for (let row = 0, stride = raster.width * 4; row < raster.height; row++) {
      pixels.set(
        raster.data.subarray(row * stride, (row + 1) * stride),
        ((y + 1 + row) * texture.width + x + 1) * 4,
      );
    }
    texture.changed();
    shelf.filled += width;
    this.#bytes += GLYPH_OVERHEAD;
    return Tile.fromTexture(texture).sub(x, y, width, height, raster.left - 1, raster.top - 1);
  }

  #shelfFor(width: number, height: number): Shelf {
    if (Math.max(width, height) > PAGE_SIDE)
      return { texture: this.#newPage(width, height), y: 0, height, filled: 0 };
    const fits = (shelf: Shelf): boolean =>
      shelf.height >= height && shelf.height <= height * 1.3 + 4 && shelf.filled + width <= PAGE_SIDE;
    const found = this.#shelves.findLast(fits);
    if (found !== undefined) return found;
    const rounded = Math.ceil(height / 4) * 4;
    if (this.#page === null || this.#pageFilled + rounded > PAGE_SIDE) {
      this.#page = this.#newPage(PAGE_SIDE, PAGE_SIDE);
      this.#pageFilled = 0;
    }
    const shelf = { texture: this.#page, y: this.#pageFilled, height: rounded, filled: 0 };
    this.#pageFilled += rounded;
    this.#shelves.push(shelf);
    return shelf;
  }

  #newPage(width: number, height: number): Texture {
    this.#bytes += width * height * 4;
    return Object.assign(Texture.create(width, height), { name: 'glyphs' });
  }
}
