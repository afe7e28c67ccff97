import type { CornerRadii } from '../../display/shape-styles';
import type { QuadList } from '../../render/quad-list';
import type { Tile } from '../../render/tile';
import type { ShapeAtlas } from './shape-atlas';

/** A larger corner is a smaller one stretched. */
const MAX_CORNER = 256;

/** Up to this height in pixels, each end of a box is one mask, which halves the quads of a button. */
const MAX_END = 96;

/** Cuts rounded boxes into quads: masks for the corners, and plain rectangles between them. It works in whole pixels. */
export class BoxQuads {
  list!: QuadList;
  atlas!: ShapeAtlas;
  /** The list's units to one pixel. */
  unit = 1;

  #left = 0;
  #top = 0;
  #right = 0;
  #bottom = 0;
  readonly #radii = [0, 0, 0, 0];

  /** Returns whether the box has any area. The radii are in the list's units, clockwise from the top left. */
  setBox(left: number, top: number, right: number, bottom: number, radius: number | CornerRadii): boolean {
    [this.#left, this.#top, this.#right, this.#bottom] = [left, top, right, bottom];
    const most = Math.floor(Math.min(right - left, bottom - top) / 2);
    for (let i = 0; i < 4; i++)
      this.#radii[i] = Math.min(
        Math.round((typeof radius === 'number' ? radius : radius[i]) / this.unit),
        most,
      );
    return right > left && bottom > top;
  }

  /** @param under - The width of a border that will cover its edge, where its corners must not show beside the border's. */
  fill(color: number, under: number): void {
    const [left, top, right, bottom] = [this.#left, this.#top, this.#right, this.#bottom];
    const [topLeft, topRight, bottomRight, bottomLeft] = this.#radii;
    const [above, below] = [Math.max(topLeft, topRight), Math.max(bottomLeft, bottomRight)];
    if (this.#ends(color, under / 2, Infinity))
      return this.#rectangle(left + topLeft, top, right - topLeft, bottom, color);
    this.#corners(color, under / 2, Infinity);
    this.#rectangle(left + topLeft, top, right - topRight, top + above, color);
    this.#rectangle(left, top + above, right, bottom - below, color);
    this.#rectangle(left + bottomLeft, bottom - below, right - bottomRight, bottom, color);
    // Beside the smaller of two corners.
    this.#rectangle(left, top + topLeft, left + topLeft, top + above, color);
    this.#rectangle(right - topRight, top + topRight, right, top + above, color);
    this.#rectangle(left, bottom - below, left + bottomLeft, bottom - bottomLeft, color);
    this.#rectangle(right - bottomRight, bottom - below, right, bottom - bottomRight, color);
  }

  border(color: number, width: number): void {
    const [left, top, right, bottom] = [this.#left, this.#top, this.#right, this.#bottom];
    if (width * 2 >= Math.min(right - left, bottom - top)) return this.fill(color, 0);
    // A corner is at least as large as the border is wide, so that the sides meet it.
    const radii = this.#radii;
    for (let i = 0; i < 4; i++) if (radii[i] > 0) radii[i] = Math.max(radii[i], width);
    const [topLeft, topRight, bottomRight, bottomLeft] = radii;
    const hasEnds = this.#ends(color, 0, width);
    if (!hasEnds) this.#corners(color, 0, width);
    this.#rectangle(left + topLeft, top, right - topRight, top + width, color);
    this.#rectangle(left + bottomLeft, bottom - width, right - bottomRight, bottom, color);
    if (hasEnds) return;
    this.#rectangle(left, top + (topLeft || width), left + width, bottom - (bottomLeft || width), color);
    this.#rectangle(right - width, top + (topRight || width), right, bottom - (bottomRight || width), color);
  }

  shadow(color: number, blur: number, dx: number, dy: number): void {
    const reach = Math.ceil(blur / 2);
    const [left, top] = [this.#left + dx - reach, this.#top + dy - reach];
    const [right, bottom] = [this.#right + dx + reach, this.#bottom + dy + reach];
    const wanted = Math.max(Math.max(...this.#radii), reach) + reach;
    const side = Math.min(wanted, Math.floor(Math.min(right - left, bottom - top) / 2));
    const made = Math.min(side, MAX_CORNER);
    if (made < 1) return;
    const mask = this.atlas.shadow(made, Math.max(Math.round((Math.min(reach * 2, side) * made) / side), 1));
    const [corner, across, down] = [
      mask.sub(0, 0, made, made),
      mask.sub(made, 0, 1, made),
      mask.sub(0, made, made, 1),
    ];
    for (const [x, signX] of [
      [left, 1],
      [right, -1],
    ]) {
      this.#stretch(down, x, top + side, side * signX, bottom - top - side * 2, color);
      this.#stretch(corner, x, top, side * signX, side, color);
      this.#stretch(corner, x, bottom, side * signX, -side, color);
    }
    this.#stretch(across, left + side, top, right - left - side * 2, side, color);
    this.#stretch(across, left + side, bottom, right - left - side * 2, -side, color);
    this.#rectangle(left + side, top + side, right - side, bottom - side, color);
  }

  /** Adds the two ends of a low box whose corners are alike, and returns whether it is one. */
  #ends(color: number, outer: number, inner: number): boolean {
    const radii = this.#radii;
    const radius = radii[0];
    const width = this.#right - this.#left;
    const height = this.#bottom - this.#top;
    const isEven = radius === radii[1] && radius === radii[2] && radius === radii[3];
    if (!isEven || radius === 0 || height > MAX_END || radius * 2 > Math.min(width, height)) return false;
    const across = width === radius * 2 ? width : radius;
    const mask = this.atlas.corner(radius, across, height, Math.min(outer, radius), Math.min(inner, radius));
    this.#stretch(mask, this.#left, this.#top, across, height, color);
    if (across < width) this.#stretch(mask, this.#right, this.#top, -across, height, color);
    return true;
  }

  #corners(color: number, outer: number, inner: number): void {
    for (let i = 0; i < 4; i++) {
      const side = this.#radii[i];
      if (side === 0) continue;
      const made = Math.min(side, MAX_CORNER);
      const shrunk = (length: number): number => Math.min(Math.round((length * made * 2) / side) / 2, made);
      const mask = this.atlas.corner(made, made, made, shrunk(outer), shrunk(inner));
      const [isRight, isBottom] = [i === 1 || i === 2, i >= 2];
      this.#stretch(
        mask,
        isRight ? this.#right : this.#left,
        isBottom ? this.#bottom : this.#top,
        isRight ? -side : side,
        isBottom ? -side : side,
        color,
      );
    }
  }

  #rectangle(left: number, top: number, right: number, bottom: number, color: number): void {
    if (right > left && bottom > top)
      this.#stretch(this.atlas.white, left, top, right - left, bottom - top, color);
  }

  /** A negative size mirrors. */
  #stretch(tile: Tile, x: number, y: number, width: number, height: number, color: number): void {
    const { unit } = this;
    if (width !== 0 && height !== 0)
      this.list.add(
        tile,
        x * unit,
        y * unit,
        color,
        0,
        (width * unit) / tile.width,
        (height * unit) / tile.height,
      );
  }
}
