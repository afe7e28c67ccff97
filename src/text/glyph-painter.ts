import type { RenderContext } from '../display/render-context';
import { packRgb } from '../geom/scalar';
import { fixedShader } from '../render/built-in-shaders';
import { FLAG_SMOOTH, FLAG_WRAP } from '../render/layout';
import type { Pen } from '../render/pen';
import { QuadList } from '../render/quad-list';
import type { Shader } from '../render/shader';
import { BLANK_TILE } from '../render/tile';
import type { Face } from './font-family';
import { GlyphAtlas, SHIFTS, type Strike } from './glyph-atlas';
import type { Line, Paragraph } from './paragraph';
import { PICTURE_GLYPH } from './shaped-text';
import type { InlinePicture, RunStyle } from './styles';
import { OVERSAMPLING, readTextScale } from './text-scale';

/** Glyphs are rasterised no larger than this size, in pixels. Larger ones are stretched, and their edges made sharp again. */
const MAX_RASTER_SIZE = 256;

/** Growing a glyph takes time in proportion to the square of this, in pixels. */
const MAX_GROWTH = 48;

/** Above this size in pixels, a place within a pixel is not worth a picture of its own. */
const MAX_SHIFTED_SIZE = 40;

/** Draws the glyphs' shapes in one colour, for an outline, a shadow or a selection. */
export interface GlyphInk {
  readonly color: number;
  readonly alpha: number;
  /** How far the shapes are grown. With null, they are the glyphs themselves, in another colour. */
  readonly grow: number | null;
}

/** What all the quads of a list share. */
interface Look {
  readonly smooth: boolean;
  /** How much edges are sharpened, and for that the alpha that full coverage has. */
  readonly gain: number;
  readonly alpha: number;
}

/** What all the glyphs of one face and one style share. */
interface Brush extends Look, GlyphInk {
  readonly strike: Strike;
  readonly size: number;
  /** The size of one of the strike's pixels. */
  readonly unit: number;
  readonly tint: number;
  readonly shifts: number;
}

const atlases = /* @__PURE__ */ new WeakMap<RenderContext, GlyphAtlas>();

/** Returns the application's atlas, and has the object that is drawing drawn again when that starts afresh. */
export function useAtlas(ctx: RenderContext): GlyphAtlas {
  let atlas = atlases.get(ctx);
  if (atlas === undefined) atlases.set(ctx, (atlas = new GlyphAtlas()));
  atlas.begin(ctx.frame);
  ctx.pen.watch(atlas);
  return atlas;
}

function sharpener(gain: number, full: number): Shader {
  return fixedShader({
    name: 'large text',
    uniforms: { gain, full },
    glsl: `vec4 shade(vec4 color) {
  return color * (full * clamp((color.a / full - 0.5) * gain + 0.5, 0.0, 1.0) / max(color.a, 1e-6));
}`,
    software({ color: [r, g, b, a] }) {
      const factor = (full * Math.min(Math.max((a / full - 0.5) * gain + 0.5, 0), 1)) / Math.max(a, 1e-6);
      return [r * factor, g * factor, b * factor, a * factor];
    },
  });
}

/** Turns laid-out lines into quads. An object keeps one, and in its `draw` calls `begin`, paints, and calls `end`. */
export class GlyphPainter {
  /** The pixels to a unit that glyphs are made for, and whether those are the screen's. */
  #scale = 1;
  #isExact = true;
  #smooth: boolean | null = null;
  #defaultSmooth = false;
  // Null outside a draw, so that a removed object keeps no application alive.
  #pen: Pen | null = null;
  #atlas: GlyphAtlas | null = null;
  #brush: Brush | null = null;
  readonly #lists: QuadList[] = [];
  readonly #looks: Look[] = [];
  #count = 0;

  get scale(): number {
    return this.#scale;
  }

  begin(ctx: RenderContext): void {
    const { pen } = ctx;
    const atlas = useAtlas(ctx);
    const { x, y } = readTextScale(pen);
    this.#scale = x;
    this.#isExact = y === 1;
    this.#smooth = pen.node.paint?.smooth ?? null;
    this.#defaultSmooth = pen.defaultSmooth;
    // Smoothing asks for smooth movement too.
    pen.emission.snaps = this.#isExact && this.#smooth !== true;
    this.#pen = pen;
    this.#atlas = atlas;
    this.#brush = null;
    this.#count = 0;
  }

  /** Emits what has been painted since `begin`, in the zone that is now pushed. */
  end(): void {
    const pen = this.#pen as Pen;
    for (let i = 0; i < this.#count; i++) {
      const { smooth, gain, alpha } = this.#looks[i];
      this.#lists[i].trim();
      const { ink } = pen.part(this.#lists[i]);
      ink.style = (ink.style & ~(FLAG_SMOOTH | FLAG_WRAP)) | (smooth ? FLAG_SMOOTH : 0);
      if (gain > 1 && alpha * ink.a > 0) ink.shaders = [sharpener(gain, alpha * ink.a), ...ink.shaders];
    }
    if (this.#lists.length > this.#count) this.#lists.length = this.#count;
    this.#pen = this.#atlas = this.#brush = null;
  }

  /** Rounds a length to the screen's pixels, if the text is fitted to them. */
  snap(length: number): number {
    return this.#isExact ? Math.round(length * this.#scale) / this.#scale : length;
  }

  /** Its edges lie on whole pixels, and it is at least one pixel each way. */
  rectangle(x: number, y: number, width: number, height: number, color: number, alpha = 1): void {
    const least = this.#isExact ? 1 / this.#scale : 0;
    const left = this.snap(x);
    const top = this.snap(y);
    const across = Math.max(this.snap(x + width) - left, least);
    const down = Math.max(this.snap(y + height) - top, least);
    const smooth = this.#count > 0 ? this.#looks[this.#count - 1].smooth : (this.#smooth ?? true);
    if (width > 0 && height > 0)
      this.#list(smooth, 1, 1).add(BLANK_TILE, left, top, packRgb(color, alpha), 0, across, down);
  }

  /** Paints a line's glyphs and pictures, with the first line its marker. Those wholly outside `left` to `right` may be left out. */
  glyphs(
    paragraph: Paragraph,
    line: Line,
    x: number,
    y: number,
    ink: GlyphInk | null = null,
    left = -Infinity,
    right = Infinity,
  ): void {
    const { xs, marker, shaped } = paragraph;
    const { glyphs, hyphens, advances, joined } = shaped;
    if (marker !== null && line.start === 0) {
      this.glyphs(marker, marker.lines[0], x + paragraph.markerX, y + paragraph.markerY, ink);
    }
    const baseline = this.snap(y + line.y + line.ascent);
    const origin = x + line.x;
    let face: Face | null = null;
    let style: RunStyle | null = null;
    for (let i = line.firstGlyph; i < line.endGlyph; i++) {
      const placed = glyphs[i];
      const at = origin + xs[placed.anchor] + placed.x;
      const reach = placed.style.size * (joined === null ? 3 : 64) + advances[placed.anchor];
      if (at + reach < left || at - reach > right) continue;
      if (placed.id === PICTURE_GLYPH) {
        if (!ink || ink.grow === null) this.#picture(placed.style.picture as InlinePicture, at, baseline);
        continue;
      }
      if (hyphens?.has(placed.index) && advances[placed.index] === 0) continue;
      if (placed.face !== face || placed.style !== style) {
        ({ face, style } = placed);
        this.use(face, style, ink);
      }
      this.glyph(placed.id, at, baseline + this.snap(placed.y));
    }
  }

  /** Chooses how `glyph` paints, until `end`. */
  use(face: Face, style: RunStyle, ink: GlyphInk | null): void {
    const { size, fixed } = face.font.typeface;
    const { color, alpha } = ink ?? style;
    const grow = ink?.grow ?? null;
    const last = this.#brush;
    const isSame = last?.strike.face === face && last.size === style.size && last.grow === grow;
    if (isSame && last.color === color && last.alpha === alpha) return;
    const wanted = style.size * this.#scale;
    const made = fixed
      ? size
      : Math.min(wanted, MAX_RASTER_SIZE, grow ? (MAX_GROWTH * style.size) / grow : Infinity);
    const fitted = this.#isExact && made === wanted;
    const unit = style.size / made;
    this.#brush = {
      strike: (this.#atlas as GlyphAtlas).strike(
        face,
        made / size,
        fitted,
        grow && Math.min(grow / unit, MAX_GROWTH),
      ),
      unit,
      size: style.size,
      grow,
      color,
      tint: packRgb(color, alpha),
      alpha,
      shifts: fitted && !fixed && made <= MAX_SHIFTED_SIZE ? SHIFTS : 1,
      gain: fixed ? 1 : wanted / made / (this.#isExact ? 1 : OVERSAMPLING),
      smooth:
        this.#smooth ?? (!fixed || this.#defaultSmooth || !this.#isExact || !Number.isInteger(wanted / made)),
    };
  }

  /** Paints one glyph, with its origin at a point. `y` has been snapped. */
  glyph(id: number, x: number, y: number): void {
    const { strike, unit, tint, alpha, shifts, gain, smooth } = this.#brush as Brush;
    const steps = Math.round(x * this.#scale * shifts);
    const shift = steps & (shifts - 1);
    const glyph = strike.glyph(id, shift);
    if (glyph === null) return;
    this.#list(smooth, glyph.keepsColor ? 1 : gain, alpha).add(
      glyph.tile,
      this.#isExact ? (steps - shift) / shifts / this.#scale : x,
      y,
      glyph.keepsColor ? tint | 0xffffff : tint,
      0,
      unit,
      unit,
    );
  }

  #picture({ tile, width, height, hspace }: InlinePicture, x: number, baseline: number): void {
    if (tile === null || tile.width * tile.height === 0) return;
    (this.#pen as Pen).watch(tile);
    const [scaleX, scaleY] = [width / tile.width, height / tile.height];
    const [left, top] = [
      this.snap(x + hspace) - tile.dx * scaleX,
      this.snap(baseline - height) - tile.dy * scaleY,
    ];
    this.#list(this.#smooth ?? true, 1, 1).add(tile, left, top, undefined, 0, scaleX, scaleY);
  }

  /** The list to add to: the last one, unless that looks different. */
  #list(smooth: boolean, gain: number, alpha: number): QuadList {
    const last = this.#count - 1;
    if (last >= 0 && looksSo(this.#looks[last], smooth, gain, alpha)) return this.#lists[last];
    const index = this.#count++;
    if (index === this.#looks.length || !looksSo(this.#looks[index], smooth, gain, alpha)) {
      this.#looks[index] = { smooth, gain, alpha };
    }
    const list = (this.#lists[index] ??= new QuadList());
    list.rewind();
    return list;
  }
}

function looksSo(look: Look, smooth: boolean, gain: number, alpha: number): boolean {
  return look.smooth === smooth && (gain <= 1 ? look.gain <= 1 : look.gain === gain && look.alpha === alpha);
}
