import { clamp01, toByte } from '../../geom/scalar';
import type { Tile } from '../../render/tile';
import type { GlyphAtlas } from '../../text/glyph-atlas';
import { distanceToIcon, ICON_GRID, ICONS, PIXEL_ICONS, type IconName } from './icons';
import type { StrokeIcon } from './stroke-icon';

/** Half the width of an icon's strokes, on its grid. */
const HALF_STROKE = 0.8;

/** The white masks of the corners and icons that one application shows. All measures are in their own pixels. */
export class ShapeAtlas {
  readonly #pages: GlyphAtlas;
  readonly #tiles: Map<string | number, Tile>;

  /** @internal */
  constructor(pages: GlyphAtlas) {
    this.#pages = pages;
    this.#tiles = pages.shapes;
  }

  get white(): Tile {
    return this.#tiles.get(0) ?? this.#make(0, 1, 1, () => 1);
  }

  /**
   * The top-left part of a box with corners of `radius`, from `outer` to `inner` pixels inside its edge. A part that is
   * taller or wider than the radius reaches to the box's far side, and has the corners there too.
   */
  corner(radius: number, width: number, height: number, outer: number, inner: number): Tile {
    // Asked for by every control, so its key makes no string. All are whole or half numbers up to 256.
    const key = (((radius * 512 + width) * 512 + height) * 1024 + outer * 2) * 1024 + inner * 2;
    return (
      this.#tiles.get(key) ??
      this.#make(key, width, height, (x, y) => {
        const dx = Math.max(radius - x, width > radius ? x - width + radius : 0, 0);
        const dy = Math.max(radius - y, height > radius ? y - height + radius : 0, 0);
        const depth = radius - Math.sqrt(dx * dx + dy * dy);
        return (
          clamp01(depth - (dx * dy > 0 ? outer : 0) + 0.5) -
          (inner < radius ? clamp01(depth - inner + 0.5) : 0)
        );
      })
    );
  }

  /** The top-left corner of a shadow. Its last row and column are those of the straight edges. */
  shadow(side: number, blur: number): Tile {
    const key = `${side} ${blur}`;
    return (
      this.#tiles.get(key) ??
      this.#make(key, side + 1, side + 1, (x, y) => {
        const [dx, dy] = [Math.max(side - x, 0), Math.max(side - y, 0)];
        const t = clamp01((side - Math.sqrt(dx * dx + dy * dy)) / blur);
        return t * t * t * (t * (t * 6 - 15) + 10);
      })
    );
  }

  icon(icon: IconName | StrokeIcon, side: number): Tile {
    const [name, strokes] = typeof icon === 'string' ? [icon, ICONS[icon]] : [icon.key, icon.strokes];
    const key = `icon ${name} ${side}`;
    const scale = side / ICON_GRID;
    const coverage = (x: number, y: number): number =>
      (HALF_STROKE - distanceToIcon(strokes, x / scale, y / scale)) * scale + 0.5;
    return this.#tiles.get(key) ?? this.#make(key, side, side, coverage);
  }

  pixelIcon(name: IconName): Tile {
    const coverage = (x: number, y: number): number =>
      (parseInt(PIXEL_ICONS[name].split(' ')[y | 0], 16) >> (7 - (x | 0))) & 1;
    return this.#tiles.get(name) ?? this.#make(name, 8, 8, coverage);
  }

  #make(
    key: string | number,
    width: number,
    height: number,
    coverage: (x: number, y: number) => number,
  ): Tile {
    const data = new Uint8Array(width * height * 4);
    for (let y = 0, at = 0; y < height; y++)
      for (let x = 0; x < width; x++, at += 4) data.fill(toByte(coverage(x + 0.5, y + 0.5)), at, at + 4);
    const tile = this.#pages.place({ width, height, left: 0, top: 0, data }).sub(1, 1, width, height, 0, 0);
    this.#tiles.set(key, tile);
    return tile;
  }
}
