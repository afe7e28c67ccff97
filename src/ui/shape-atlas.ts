import { clamp01, toByte } from '../geom/scalar';
import type { Tile } from '../render/tile';
import { GlyphAtlas } from '../text/glyph-atlas';
import { distanceToIcon, ICON_GRID, PIXEL_ICONS, type IconName } from './icons';

/** Past this many pixels it starts afresh. An old page lives on for as long as a control shows a tile of it. */
const MAX_PIXELS = 2 << 20;

/** Half the width of an icon's strokes, on its grid. */
const HALF_STROKE = 0.8;

/** The white masks of the corners and icons that one application shows. All measures are in their own pixels. */
export class ShapeAtlas {
  #pages = new GlyphAtlas();
  readonly #tiles = new Map<string | number, Tile>();
  #pixels = 0;

  /** The top-left corner of a shape, `side` across, from `outer` to `inner` pixels inside its edge. */
  corner(side: number, outer: number, inner: number): Tile {
    // Asked for by every control, so its key makes no string. All three are whole or half numbers up to 256.
    const key = (side * 1024 + outer * 2) * 1024 + Math.min(inner, side) * 2;
    return (
      this.#tiles.get(key) ??
      this.#make(key, side, (x, y) => {
        const depth = side - Math.sqrt((side - x) * (side - x) + (side - y) * (side - y));
        return clamp01(depth - outer + 0.5) - (inner < side ? clamp01(depth - inner + 0.5) : 0);
      })
    );
  }

  /** The top-left corner of a shadow. Its last row and column are those of the straight edges. */
  shadow(side: number, blur: number): Tile {
    const key = `${side} ${blur}`;
    return (
      this.#tiles.get(key) ??
      this.#make(key, side + 1, (x, y) => {
        const [dx, dy] = [Math.max(side - x, 0), Math.max(side - y, 0)];
        const t = clamp01((side - Math.sqrt(dx * dx + dy * dy)) / blur);
        return t * t * t * (t * (t * 6 - 15) + 10);
      })
    );
  }

  icon(name: IconName, side: number): Tile {
    const key = `${name} ${side}`;
    const scale = side / ICON_GRID;
    const coverage = (x: number, y: number): number =>
      (HALF_STROKE - distanceToIcon(name, x / scale, y / scale)) * scale + 0.5;
    return this.#tiles.get(key) ?? this.#make(key, side, coverage);
  }

  pixelIcon(name: IconName): Tile {
    const coverage = (x: number, y: number): number =>
      (parseInt(PIXEL_ICONS[name].split(' ')[y | 0], 16) >> (7 - (x | 0))) & 1;
    return this.#tiles.get(name) ?? this.#make(name, 8, coverage);
  }

  #make(key: string | number, side: number, coverage: (x: number, y: number) => number): Tile {
    if ((this.#pixels += side * side + 64) > MAX_PIXELS) {
      this.#pages = new GlyphAtlas();
      this.#tiles.clear();
      this.#pixels = 0;
    }
    const data = new Uint8Array(side * side * 4);
    for (let y = 0, at = 0; y < side; y++)
      for (let x = 0; x < side; x++, at += 4) data.fill(toByte(coverage(x + 0.5, y + 0.5)), at, at + 4);
    const tile = this.#pages
      .place({ width: side, height: side, left: 0, top: 0, data })
      .sub(1, 1, side, side, 0, 0);
    this.#tiles.set(key, tile);
    return tile;
  }
}
