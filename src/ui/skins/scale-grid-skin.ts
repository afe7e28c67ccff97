import { NinePatch, type Insets } from '../../display/nine-patch';
import { checkKeys, checkNotNegative, checkPositive } from '../../geom/checks';
import { checkTile, type Tile } from '../../render/tile';
import { Skin, type SkinCanvas } from './skin';
import { checkStateful, valueForState, type ControlState, type Stateful } from './states';

export interface ScaleGridSkinOptions {
  /** The parts of a plain tile that keep their size, in its pixels. A NinePatch has its own. @defaultValue `0` */
  borders?: number | Insets;
  /** Logical pixels to one of the borders' pixels. @defaultValue `1` */
  scale?: number;
  /** @defaultValue `false`, which keeps pixel art sharp */
  smooth?: boolean;
}

/** Where the three slices of one axis start and end: in the tile, and in the box. Borders that do not fit shrink alike. */
function cuts(
  source: number,
  near: number,
  far: number,
  start: number,
  length: number,
  scale: number,
): [number[], number[]] {
  const fitted = Math.min(scale, length / (near + far || 1));
  return [
    [0, near, source - far, source],
    [start, start + near * fitted, start + length - far * fitted, start + length],
  ];
}

/** A nine-slice picture for each state, stretched as a ScaleGrid stretches it. Null shows nothing. */
export class ScaleGridSkin extends Skin {
  readonly #pictures: Stateful<Tile | NinePatch | null>;
  readonly #borders: Insets;
  readonly #scale: number;
  readonly #smooth: boolean;

  constructor(pictures: Stateful<Tile | NinePatch | null>, options: ScaleGridSkinOptions = {}) {
    super();
    checkKeys(options, ['borders', 'scale', 'smooth'], 'The last argument of a ScaleGridSkin');
    const { borders = 0, scale = 1, smooth = false } = options;
    const side = (name: keyof Insets): number =>
      checkNotNegative(
        typeof borders === 'object' ? borders[name] : borders,
        `A ScaleGridSkin's ${name} border`,
      );
    const { left, top, right, bottom } = (this.#borders = {
      left: side('left'),
      top: side('top'),
      right: side('right'),
      bottom: side('bottom'),
    });
    this.#scale = checkPositive(scale, "A ScaleGridSkin's scale");
    this.#smooth = smooth;
    this.#pictures = checkStateful(pictures, "A ScaleGridSkin's picture", (picture, what) => {
      if (picture === null || picture instanceof NinePatch) return picture;
      const { width, height } = checkTile(picture, what);
      if (left + right <= width && top + bottom <= height) return picture;
      throw new RangeError(
        `${what} is ${width} × ${height}, less than its borders of ${left + right} × ${top + bottom}.`,
      );
    });
  }

  paint(canvas: SkinCanvas, x: number, y: number, width: number, height: number, state: ControlState): void {
    const picture = valueForState(this.#pictures, state);
    if (picture === null) return;
    const { tile, borders } =
      picture instanceof NinePatch ? picture : { tile: picture, borders: this.#borders };
    const [us, xs] = cuts(tile.width, borders.left, borders.right, x, width, this.#scale);
    const [vs, ys] = cuts(tile.height, borders.top, borders.bottom, y, height, this.#scale);
    const options = { smooth: this.#smooth };
    for (let row = 0; row < 3; row++) {
      for (let column = 0; column < 3; column++) {
        const [across, down] = [us[column + 1] - us[column], vs[row + 1] - vs[row]];
        if (across <= 0 || down <= 0) continue;
        const slice = tile.sub(us[column], vs[row], across, down);
        canvas.tile(slice, xs[column], ys[row], xs[column + 1] - xs[column], ys[row + 1] - ys[row], options);
      }
    }
  }
}
