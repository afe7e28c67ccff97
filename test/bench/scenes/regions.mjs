import { HEIGHT, STILL, WIDTH } from './stage.mjs';

/** Culling as an expert writes it for a peer: by a grid, which is cheaper than any peer's test of bounds. */
export class Regions {
  #all = new Map();
  #view = '';

  constructor(engine, parent, side) {
    Object.assign(this, { engine, parent, side });
  }

  /** The group for what lies at a point. */
  at(x, y) {
    const [column, row] = [Math.floor(x / this.side), Math.floor(y / this.side)];
    const key = row * 1000 + column;
    if (!this.#all.has(key)) {
      const group = this.engine.group(this.parent, { count: 256, changes: STILL });
      this.#all.set(key, { column, row, group, shown: true });
    }
    return this.#all.get(key).group;
  }

  view(x, y) {
    const edges = [x, y, x + WIDTH - 1, y + HEIGHT - 1].map((edge) => Math.floor(edge / this.side));
    if (edges.join() === this.#view) return;
    this.#view = edges.join();
    const [left, top, right, bottom] = edges;
    for (const region of this.#all.values()) {
      const shown =
        region.column >= left && region.column <= right && region.row >= top && region.row <= bottom;
      if (shown !== region.shown) this.engine.show(region.group, shown, this.parent);
      region.shown = shown;
    }
  }
}
