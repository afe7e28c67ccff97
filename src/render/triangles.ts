import { PatchSlots } from './patch-slots';
import type { Tile } from './tile';

/**
 * Indexed triangles as plain data. A drawable keeps one, raises `version` after any change, and emits it.
 *
 * Two triangles in a row that share an edge take one record, so strips and quads cost half as much.
 * A triangle with a corner that is not finite is left out.
 */
export class Triangles {
  version = 0;
  /** With null they are drawn in their colours alone. Edits to it are followed. */
  tile: Tile | null = null;
  /** An x and a y for each vertex. */
  positions: ArrayLike<number> = [];
  /** A u and a v for each vertex, where 0..1 spans the tile. */
  uvs: ArrayLike<number> | null = null;
  /** One for each vertex, as `packColor` gives it. They are mixed premultiplied. */
  colors: ArrayLike<number> | null = null;
  /** Three for each triangle. They must be in range. */
  indices: ArrayLike<number> = [];
  /** If set, these take the place of the drawable's `smooth` and `tileWrap`. */
  smooth: boolean | null = null;
  wraps: boolean | null = null;
  /**
   * If set, `uvs` are places around the unit circle, and the share of the way from (`radialFocus`, 0)
   * to that circle picks the tile's column. It must be within -0.99..0.99.
   */
  radialFocus: number | null = null;

  /** What shows it in a scene. It is reached from here, so that a page with no triangles has none of that code. */
  get Slots(): typeof PatchSlots {
    return PatchSlots;
  }

  snapshot(): Triangles {
    const copy = (items: ArrayLike<number> | null): number[] | null => items && Array.from(items);
    return Object.assign(new Triangles(), this, {
      tile: this.tile?.frozen ?? null,
      positions: copy(this.positions),
      uvs: copy(this.uvs),
      colors: copy(this.colors),
      indices: copy(this.indices),
    });
  }
}
