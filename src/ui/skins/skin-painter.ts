import { Gradient } from '../../display/gradient';
import { Graphics } from '../../display/graphics';
import type { RenderContext } from '../../display/render-context';
import type { CornerRadii } from '../../display/shape-styles';
import { describeValue } from '../../geom/checks';
import { Color } from '../../geom/color';
import { packRgb } from '../../geom/scalar';
import { FLAG_SMOOTH, FLAG_WRAP } from '../../render/layout';
import { QuadList } from '../../render/quad-list';
import { NODE } from '../../render/scene-node';
import { Texture } from '../../render/texture';
import { checkTile, Tile } from '../../render/tile';
import { useAtlas } from '../../text/glyph-painter';
import { readTextScale } from '../../text/text-scale';
import { BoxQuads } from './box-quads';
import type { BoxStyle } from './fills';
import { ICONS, type IconName } from './icons';
import { ShapeAtlas } from './shape-atlas';
import type { Skin, SkinCanvas, TilePaint } from './skin';
import type { ControlState } from './states';
import { StrokeIcon } from './stroke-icon';

/** A built-in icon or a StrokeIcon, which take the colour of its control's text, or a picture. */
export type Icon = IconName | StrokeIcon | Tile;

/** A larger icon is a smaller one stretched. */
const MAX_ICON = 256;

function pack(color: number | Color, alpha = 1): number {
  return typeof color === 'number' ? packRgb(color, alpha) : packRgb(color.toHex(), color.a * alpha);
}

export function checkIcon(icon: Icon, what: string): Icon {
  if (icon instanceof Tile || icon instanceof StrokeIcon) return icon;
  if (typeof icon === 'string' && Object.hasOwn(ICONS, icon)) return icon;
  throw new TypeError(
    `${what} is ${describeValue(icon)}. It must be a Tile, a StrokeIcon, or one of: ${Object.keys(ICONS).join(', ')}.`,
  );
}

/**
 * What a control's `paint` draws with, in the control's space. Edges land on whole device pixels, and all of it
 * batches with text and sprites. In a right-to-left control `x` counts from the right, unless `mirrors` is turned off.
 */
export class SkinPainter implements SkinCanvas {
  /** Starts each `paint` as true in a right-to-left control. */
  mirrors = false;

  readonly #ctx: RenderContext;
  readonly #lists: QuadList[];
  readonly #width: number;
  readonly #isPixelArt: boolean;
  readonly #quads = new BoxQuads();
  /** Pixels to a unit. */
  readonly #scale: number;
  #mirrorsCorners = false;
  #used = 0;
  /** The sampling of the list that is being filled, or null if none is. */
  #smooth: boolean | null = null;

  private constructor(ctx: RenderContext, lists: QuadList[], width: number, isPixelArt: boolean) {
    const { pen } = ctx;
    const { x: scale, y: isExact } = readTextScale(pen);
    this.#ctx = ctx;
    this.#lists = lists;
    this.#width = width;
    this.#isPixelArt = isPixelArt;
    this.#scale = scale;
    this.#quads.unit = 1 / scale;
    this.#quads.atlas = new ShapeAtlas(useAtlas(ctx));
    pen.emission.snaps = isExact === 1 && pen.node.paint?.smooth !== true;
  }

  /** @internal The control keeps `lists` from one `draw` to the next, so that only what differs is written. */
  static create(ctx: RenderContext, lists: QuadList[], width: number, isPixelArt: boolean): SkinPainter {
    return new SkinPainter(ctx, lists, width, isPixelArt);
  }

  /** Paints a skin, and has the control painted again when that is edited. Null paints nothing. */
  skin(skin: Skin | null, x: number, y: number, width: number, height: number, state: ControlState): void {
    if (skin === null) return;
    this.#ctx.pen.watch(skin);
    // A skin is placed as a whole, or the slices of a picture would change places.
    const [left, mirrors] = [this.#leftOf(x, width), this.mirrors];
    [this.mirrors, this.#mirrorsCorners] = [false, mirrors];
    skin.paint(this, left, y, width, height, state);
    [this.mirrors, this.#mirrorsCorners] = [mirrors, false];
  }

  box(x: number, y: number, width: number, height: number, style: BoxStyle): void {
    const { fill = null, border = null, shadow = null, cornerRadius = 0 } = style;
    if (fill === null && border === null && shadow === null) return;
    const quads = this.#quads;
    const radius: number | CornerRadii =
      (this.mirrors || this.#mirrorsCorners) && typeof cornerRadius !== 'number'
        ? [cornerRadius[1], cornerRadius[0], cornerRadius[3], cornerRadius[2]]
        : cornerRadius;
    const start = this.#leftOf(x, width);
    const [left, top] = [this.#pixels(start), this.#pixels(y)];
    // A hairline never vanishes.
    const right = Math.max(this.#pixels(start + width), left + Math.sign(width));
    const bottom = Math.max(this.#pixels(y + height), top + Math.sign(height));
    if (!quads.setBox(left, top, right, bottom, radius)) return;
    const thickness = border?.width ? Math.max(Math.floor(border.width * this.#scale + 1e-6), 1) : 0;
    if (shadow !== null) {
      quads.list = this.#list(true);
      quads.shadow(
        pack(shadow.color),
        this.#pixels(shadow.blur),
        this.#pixels(shadow.dx ?? 0),
        this.#pixels(shadow.dy ?? 0),
      );
    }
    if (typeof fill === 'number' || fill instanceof Color) {
      quads.list = this.#list(true);
      quads.fill(pack(fill), thickness);
    } else if (fill !== null) {
      const inset = thickness / 2;
      const [x0, y0, x1, y1] = [left + inset, top + inset, right - inset, bottom - inset].map(
        (edge) => edge / this.#scale,
      );
      this.#pattern(fill, x0, y0, x1 - x0, y1 - y0, radius);
    }
    if (border === null || thickness === 0) return;
    quads.list = this.#list(true);
    quads.border(pack(border.color), thickness);
  }

  /** Stretches a tile over a box, whatever its pivot. The picture itself is never mirrored. */
  tile(tile: Tile, x: number, y: number, width: number, height: number, options: TilePaint = {}): void {
    const { color = 0xffffff, alpha = 1, smooth = true } = options;
    this.#ctx.pen.watch(checkTile(tile, 'What is painted'));
    this.#stretch(tile, this.#leftOf(x, width), y, width, height, pack(color, alpha), smooth);
  }

  /** Paints an icon in a square. A Tile keeps its proportions and its own colours. */
  icon(icon: Icon, x: number, y: number, size: number, color: number | Color): void {
    const isPixelArt = this.#isPixelArt;
    if (icon instanceof Tile) {
      const scale = size / Math.max(icon.width, icon.height);
      const [width, height] = [icon.width * scale, icon.height * scale];
      const options = { smooth: !isPixelArt, alpha: typeof color === 'number' ? 1 : color.a };
      return this.tile(icon, x + (size - width) / 2, y + (size - height) / 2, width, height, options);
    }
    const side = Math.min(this.#pixels(size), MAX_ICON);
    if (side < 1) return;
    const flipped =
      icon === 'chevronForward' ? 'chevronBack' : icon === 'chevronBack' ? 'chevronForward' : icon;
    const name = checkIcon(this.mirrors ? flipped : icon, 'The icon') as IconName | StrokeIcon;
    const { atlas } = this.#quads;
    const mask = isPixelArt && typeof name === 'string' ? atlas.pixelIcon(name) : atlas.icon(name, side);
    const [left, top, fitted] = [this.#leftOf(x, size), y, size].map(
      (length) => this.#pixels(length) / this.#scale,
    );
    this.#stretch(mask, left, top, fitted, fitted, pack(color), !isPixelArt);
  }

  #leftOf(x: number, width: number): number {
    return this.mirrors ? this.#width - x - width : x;
  }

  #pixels(length: number): number {
    return Math.round(length * this.#scale);
  }

  #stretch(
    tile: Tile,
    x: number,
    y: number,
    width: number,
    height: number,
    color: number,
    smooth: boolean,
  ): void {
    const [left, top, right, bottom] = [x, y, x + width, y + height].map(
      (edge) => this.#pixels(edge) / this.#scale,
    );
    if (right <= left || bottom <= top || tile.width * tile.height === 0) return;
    const [scaleX, scaleY] = [(right - left) / tile.width, (bottom - top) / tile.height];
    this.#list(smooth).add(tile, left - tile.dx * scaleX, top - tile.dy * scaleY, color, 0, scaleX, scaleY);
  }

  /** A fill that varies cannot be a tinted mask, so it is made of triangles. */
  #pattern(
    fill: Gradient | Tile | Texture,
    x: number,
    y: number,
    width: number,
    height: number,
    radius: number | CornerRadii,
  ): void {
    const { pen } = this.#ctx;
    const shape = new Graphics();
    shape.smooth = !this.#isPixelArt;
    shape.smoothEdges = true;
    shape.tileWrap = fill instanceof Texture;
    if (fill instanceof Gradient) shape.beginFill(fill.stretchedOver(x, y, width, height));
    else if (fill instanceof Texture) shape.beginTileFill(x, y, 1, 1, Tile.fromTexture(fill));
    else shape.beginTileFill(x, y, width / fill.width, height / fill.height, fill);
    shape.drawRoundedRect(x, y, width, height, radius).endFill();
    pen.paint = shape[NODE].paint;
    shape['draw'](this.#ctx);
    pen.paint = null;
    this.#smooth = null;
  }

  #list(smooth: boolean): QuadList {
    if (smooth === this.#smooth) return this.#lists[this.#used - 1];
    const list = (this.#lists[this.#used++] ??= new QuadList());
    list.clear();
    const { ink } = this.#ctx.pen.part(list);
    ink.style = (ink.style & ~(FLAG_SMOOTH | FLAG_WRAP)) | (smooth ? FLAG_SMOOTH : 0);
    this.#smooth = smooth;
    return list;
  }
}
