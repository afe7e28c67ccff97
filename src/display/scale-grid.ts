import type { Bounds } from '../geom/bounds';
import { checkNotNegative, describeValue } from '../geom/checks';
import { checkTile, type Tile } from '../render/tile';
import { DisplayObject } from './display-object';
import { Drawable } from './drawable';
import { GridLayout } from './grid-layout';
import { GridSlices, type Borders } from './grid-slices';
import { NinePatch } from './nine-patch';
import type { RenderContext } from './render-context';
import { joinParent } from './tree-checks';

const BORDER_NAMES = ['borderLeft', 'borderTop', 'borderRight', 'borderBottom'];

class Settings {
  width = 0;
  height = 0;
  borderScale = 1;
  ignoreScale = false;
  tileBorders = false;
  tileCenter = false;
}

function checkBorder(value: number, side: number): number {
  const what = `A ScaleGrid's ${BORDER_NAMES[side]}`;
  if (!((value as unknown) instanceof DisplayObject)) return checkNotNegative(value, what);
  throw new TypeError(`${what} is a display object. The parent comes after all four borders.`);
}

function checkBordersFit({ width, height }: Tile, [left, top, right, bottom]: Borders): void {
  if (left + right <= width && top + bottom <= height) return;
  throw new RangeError(
    `A ScaleGrid's borders add up to ${left + right} × ${top + bottom}, more than its tile of ${width} × ${height}. ` +
      'Each is a thickness, measured from its own side.',
  );
}

/**
 * A nine-slice: a tile at any size, whose corners keep theirs. The sides and the centre are stretched
 * or repeated. Its top-left corner is at its origin, whatever the tile's pivot.
 */
export class ScaleGrid extends Drawable {
  static override readonly retained: boolean = true;

  readonly #settings = new Settings();
  readonly #layout = new GridLayout();
  /** While it is set, it stands in for the tile and the borders. */
  #patch: NinePatch | null = null;
  #tile: Tile | null = null;
  #ownBorders: Borders = [0, 0, 0, 0];
  #sized = false;
  // What the layout was made from. A change of settings makes the scale NaN.
  #slices: GridSlices | null = null;
  #laidScaleX = NaN;
  #laidScaleY = NaN;

  /** The borders are thicknesses in the tile's pixels, as it is seen: after a flip, `left` is what shows on the left. */
  constructor(
    tile: Tile | null,
    left: number,
    top: number,
    right?: number,
    bottom?: number,
    parent?: DisplayObject | null,
  );
  /** Takes the tile and the borders from an atlas. */
  constructor(ninePatch: NinePatch, parent?: DisplayObject | null);
  constructor(
    source: Tile | NinePatch | null,
    leftOrParent?: number | DisplayObject | null,
    top?: number,
    right?: number,
    bottom?: number,
    parent?: DisplayObject | null,
  ) {
    super();
    if (source instanceof NinePatch) {
      this.ninePatch = source;
      joinParent(this, leftOrParent as DisplayObject | null | undefined);
      return;
    }
    const left = leftOrParent;
    if (left === undefined || left instanceof DisplayObject) {
      throw new TypeError(
        "A ScaleGrid takes a tile and then its borders, or else an atlas's getNinePatch(name).",
      );
    }
    this.#ownBorders = [left, top, right ?? left, bottom ?? top] as Borders;
    this.#ownBorders.forEach(checkBorder);
    this.tile = source;
    if (source !== null) checkBordersFit(source, this.#ownBorders);
    joinParent(this, parent);
  }

  /** What gives it its tile and borders, through live updates too. Assigning either of those makes this null, and keeps the rest. */
  get ninePatch(): NinePatch | null {
    return this.#patch;
  }

  set ninePatch(value: NinePatch | null) {
    if (value === this.#patch) return;
    if (value !== null && !(value instanceof NinePatch)) {
      throw new TypeError(
        `A ScaleGrid's ninePatch must come from an atlas's getNinePatch(name), or be null, but got ${describeValue(value)}.`,
      );
    }
    if (value !== null) this.tile = value.tile;
    this.#tile = this.tile;
    this.#ownBorders = this.#borders;
    this.#patch = value;
    this.invalidate();
  }

  /** With null it shows nothing. Edits to it are followed. The first tile gives the grid its size, unless that is set. */
  get tile(): Tile | null {
    return this.#patch?.tile ?? this.#tile;
  }

  set tile(value: Tile | null) {
    if (value === this.tile) return;
    if (value !== null) checkTile(value, "A ScaleGrid's tile");
    this.ninePatch = null;
    this.#tile = value;
    if (value !== null && !this.#sized) {
      this.width ||= value.width;
      this.height ||= value.height;
      this.#sized = true;
    }
    this.invalidate();
  }

  /** Before `scaleX`. If the borders do not fit, all four shrink by one factor. */
  get width(): number {
    return this.#settings.width;
  }

  set width(value: number) {
    this.#set('width', checkNotNegative(value, "A ScaleGrid's width"));
  }

  /** Before `scaleY`. */
  get height(): number {
    return this.#settings.height;
  }

  set height(value: number) {
    this.#set('height', checkNotNegative(value, "A ScaleGrid's height"));
  }

  get borderLeft(): number {
    return this.#borders[0];
  }

  set borderLeft(value: number) {
    this.#setBorder(0, value);
  }

  get borderTop(): number {
    return this.#borders[1];
  }

  set borderTop(value: number) {
    this.#setBorder(1, value);
  }

  get borderRight(): number {
    return this.#borders[2];
  }

  set borderRight(value: number) {
    this.#setBorder(2, value);
  }

  get borderBottom(): number {
    return this.#borders[3];
  }

  set borderBottom(value: number) {
    this.#setBorder(3, value);
  }

  /** Sets `borderLeft` and `borderRight` together, and reads as `borderLeft`. */
  get borderWidth(): number {
    return this.borderLeft;
  }

  set borderWidth(value: number) {
    this.borderLeft = this.borderRight = value;
  }

  /** Sets `borderTop` and `borderBottom` together, and reads as `borderTop`. */
  get borderHeight(): number {
    return this.borderTop;
  }

  set borderHeight(value: number) {
    this.borderTop = this.borderBottom = value;
  }

  /** How large the borders and the repeats are drawn. Starts as 1. */
  get borderScale(): number {
    return this.#settings.borderScale;
  }

  set borderScale(value: number) {
    this.#set('borderScale', checkNotNegative(value, "A ScaleGrid's borderScale"));
  }

  /** Whether borders and repeats keep their size in the scene when it or an ancestor is scaled. Cameras still zoom them. */
  get ignoreScale(): boolean {
    return this.#settings.ignoreScale;
  }

  set ignoreScale(value: boolean) {
    this.#set('ignoreScale', Boolean(value));
  }

  /** Whether the sides are repeated, from the top left, instead of stretched. The last repeat is cropped. */
  get tileBorders(): boolean {
    return this.#settings.tileBorders;
  }

  set tileBorders(value: boolean) {
    this.#set('tileBorders', Boolean(value));
  }

  /** The same for the centre. */
  get tileCenter(): boolean {
    return this.#settings.tileCenter;
  }

  set tileCenter(value: boolean) {
    this.#set('tileCenter', Boolean(value));
  }

  protected override draw(ctx: RenderContext): void {
    const { tile } = this;
    if (tile === null) return;
    const { pen } = ctx;
    if (this.#patch !== null) pen.watch(this.#patch);
    pen.watch(checkTile(tile, 'What is drawn'));
    const { borderScale, ignoreScale } = this.#settings;
    const sceneScale = ignoreScale ? ctx.getSceneScale() : null;
    const scaleX = borderScale / (sceneScale?.x ?? 1);
    const scaleY = borderScale / (sceneScale?.y ?? 1);
    if (!Number.isFinite(scaleX + scaleY) || tile.shape.sourceWidth * tile.shape.sourceHeight === 0) return;
    const slices = GridSlices.of(tile, this.#borders, this.#slices);
    if (slices !== this.#slices || scaleX !== this.#laidScaleX || scaleY !== this.#laidScaleY) {
      this.#layout.fill(slices, this.#settings, scaleX, scaleY);
      this.#slices = slices;
      this.#laidScaleX = scaleX;
      this.#laidScaleY = scaleY;
    }
    pen.part(this.#layout.quads);
    for (const mesh of this.#layout.meshes) pen.part(mesh);
  }

  protected override getBoundsRec(relativeTo: DisplayObject | null, out: Bounds, forSize: boolean): void {
    super.getBoundsRec(relativeTo, out, forSize);
    if (this.#tile !== null) this.addBounds(relativeTo, out, 0, 0, this.width, this.height);
  }

  get #borders(): Borders {
    if (this.#patch === null) return this.#ownBorders;
    const { left, top, right, bottom } = this.#patch.borders;
    return [left, top, right, bottom];
  }

  #set<Key extends keyof Settings>(key: Key, value: Settings[Key]): void {
    if (value === this.#settings[key]) return;
    this.#settings[key] = value;
    this.#laidScaleX = NaN;
    this.invalidate();
  }

  #setBorder(side: number, value: number): void {
    if (value === this.#borders[side]) return;
    const borders: [...Borders] = [...this.#borders];
    borders[side] = checkBorder(value, side);
    this.ninePatch = null;
    this.#ownBorders = borders;
    this.invalidate();
  }
}
