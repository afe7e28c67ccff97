import { Matrix } from '../geom/matrix';
import { clamp01 } from '../geom/scalar';
import { DataTable } from './data-table';
import { EFFECT_WORDS, ROW_ALPHA, ROW_EFFECT, ROW_WORDS } from './layout';
import { placementMatrix } from './placement';
import type { SceneNode } from './scene-node';

const NO_EFFECT = -1;

/** A transform and an alpha that records are relative to. */
export class Row {
  readonly index: number;
  readonly parent: Row | null;
  /** The node that it follows. Without one, `setLocal` gives its values. */
  node: SceneNode | null;

  readonly local = new Matrix();
  localAlpha = 1;
  /** To device pixels. */
  readonly world = new Matrix();
  alpha = 1;
  effect: number = NO_EFFECT;
  stale = false;

  firstChild: Row | null = null;
  previous: Row | null = null;
  next: Row | null = null;

  constructor(index: number, parent: Row | null, node: SceneNode | null) {
    this.index = index;
    this.parent = parent;
    this.node = node;
  }
}

const IDENTITY = /* @__PURE__ */ new Matrix();
const rowValues = /* @__PURE__ */ new Float32Array(ROW_ALPHA + 1);

/**
 * The transform table. Rows form a tree of their own, without the leaves, so moving a container
 * composes only the containers below it. Composition is in 64 bits and ends in device pixels, so
 * what is on screen is exact however far it is from the origin.
 */
export class RowTable {
  readonly table = new DataTable(ROW_WORDS);
  readonly effects = new DataTable(EFFECT_WORDS);
  readonly #stale: Row[] = [];

  create(parent: Row | null, node: SceneNode | null): Row {
    const row = new Row(this.table.allocate(), parent, node);
    if (parent !== null) {
      row.next = parent.firstChild;
      if (row.next !== null) row.next.previous = row;
      parent.firstChild = row;
    }
    this.markStale(row);
    return row;
  }

  /** The row's children must have been freed already. */
  free(row: Row): void {
    if (row.previous !== null) row.previous.next = row.next;
    else if (row.parent !== null) row.parent.firstChild = row.next;
    if (row.next !== null) row.next.previous = row.previous;
    row.node = null;
    row.stale = false;
    this.setEffect(row, null);
    this.table.free(row.index);
  }

  markStale(row: Row): void {
    if (row.stale) return;
    row.stale = true;
    this.#stale.push(row);
  }

  /** Sets a row that follows no node, and returns whether that changed it. */
  setLocal(row: Row, matrix: Matrix, alpha: number): boolean {
    if (row.local.equals(matrix) && row.localAlpha === alpha) return false;
    row.local.copyFrom(matrix);
    row.localAlpha = alpha;
    this.markStale(row);
    return true;
  }

  setEffect(row: Row, values: Float32Array | null): void {
    if (values === null) {
      if (row.effect !== NO_EFFECT) this.effects.free(row.effect);
      row.effect = NO_EFFECT;
      return;
    }
    if (row.effect === NO_EFFECT) {
      row.effect = this.effects.allocate();
      this.table.words[row.index * ROW_WORDS + ROW_EFFECT] = row.effect;
      this.table.markDirty(row.index);
    }
    this.effects.write(row.effect, values);
  }

  /** Composes the stale rows, and reports the top of each branch that it composed. */
  refresh(onMoved: (row: Row) => void): void {
    for (let row = this.#stale.pop(); row !== undefined; row = this.#stale.pop()) {
      if (row.stale) {
        let top = row;
        for (let above = row.parent; above !== null; above = above.parent) if (above.stale) top = above;
        this.#compose(top);
        onMoved(top);
      }
    }
  }

  #compose(row: Row): void {
    const { node, local, world } = row;
    if (row.stale && node !== null) {
      placementMatrix(node, local);
      row.localAlpha = clamp01(node.alpha);
    }
    row.stale = false;

    const above = row.parent?.world ?? IDENTITY;
    rowValues[0] = world.a = above.a * local.a + above.c * local.b;
    rowValues[1] = world.b = above.b * local.a + above.d * local.b;
    rowValues[2] = world.c = above.a * local.c + above.c * local.d;
    rowValues[3] = world.d = above.b * local.c + above.d * local.d;
    rowValues[4] = world.tx = above.a * local.tx + above.c * local.ty + above.tx;
    rowValues[5] = world.ty = above.b * local.tx + above.d * local.ty + above.ty;
    rowValues[ROW_ALPHA] = row.alpha = (row.parent?.alpha ?? 1) * row.localAlpha;
    this.table.write(row.index, rowValues);

    for (let child = row.firstChild; child !== null; child = child.next) this.#compose(child);
  }
}
