import { Matrix } from '../geom/matrix';
import { clamp01 } from '../geom/scalar';
import { DataTable } from './data-table';
import { resized } from './index-pool';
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

// A row's exact values: a b c d tx ty alpha in its parent's space, and then the same to device pixels.
const VALUES = ROW_ALPHA + 1;
const EXACT_STRIDE = VALUES * 2;

const scratch = /* @__PURE__ */ new Matrix();
const rowValues = /* @__PURE__ */ new Float32Array(VALUES);

/**
 * The transform table. Rows form a tree of their own, without the leaves, so moving a container
 * composes only the containers below it. Composition is in 64 bits and ends in device pixels, so
 * what is on screen is exact however far it is from the origin.
 */
export class RowTable {
  readonly table = new DataTable(ROW_WORDS);
  readonly effects = new DataTable(EFFECT_WORDS);
  readonly #stale: Row[] = [];
  /** In one array, since numbers in objects lie all over the heap and composing would wait on memory. */
  #exact = new Float64Array(0);

  create(parent: Row | null, node: SceneNode | null): Row {
    const row = new Row(this.table.allocate(), parent, node);
    const length = this.table.capacity * EXACT_STRIDE;
    if (this.#exact.length !== length) this.#exact = resized(this.#exact, length);
    this.#writeLocal(row, scratch.identity(), 1);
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
    const changed = this.#writeLocal(row, matrix, alpha);
    if (changed) this.markStale(row);
    return changed;
  }

  getLocal({ index }: Row): Matrix {
    return new Matrix(...this.#exact.subarray(index * EXACT_STRIDE, index * EXACT_STRIDE + ROW_ALPHA));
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

  /** Returns whether it changed. */
  #writeLocal({ index }: Row, { a, b, c, d, tx, ty }: Matrix, alpha: number): boolean {
    const m = this.#exact;
    const at = index * EXACT_STRIDE;
    const sameAxes = m[at] === a && m[at + 1] === b && m[at + 2] === c && m[at + 3] === d;
    if (sameAxes && m[at + 4] === tx && m[at + 5] === ty && m[at + ROW_ALPHA] === alpha) return false;
    m[at] = a;
    m[at + 1] = b;
    m[at + 2] = c;
    m[at + 3] = d;
    m[at + 4] = tx;
    m[at + 5] = ty;
    m[at + ROW_ALPHA] = alpha;
    return true;
  }

  #compose(row: Row): void {
    const { node, parent } = row;
    if (row.stale && node !== null)
      this.#writeLocal(row, placementMatrix(node, scratch), clamp01(node.alpha));
    row.stale = false;

    const m = this.#exact;
    const local = row.index * EXACT_STRIDE;
    const world = local + VALUES;
    if (parent === null) {
      m.copyWithin(world, local, world);
    } else {
      const above = parent.index * EXACT_STRIDE + VALUES;
      for (let i = 0; i < ROW_ALPHA; i += 2) {
        m[world + i] = m[above] * m[local + i] + m[above + 2] * m[local + i + 1];
        m[world + i + 1] = m[above + 1] * m[local + i] + m[above + 3] * m[local + i + 1];
      }
      m[world + 4] += m[above + 4];
      m[world + 5] += m[above + 5];
      m[world + ROW_ALPHA] = m[above + ROW_ALPHA] * m[local + ROW_ALPHA];
    }
    for (let i = 0; i < VALUES; i++) rowValues[i] = m[world + i];
    this.table.write(row.index, rowValues);

    for (let child = row.firstChild; child !== null; child = child.next) this.#compose(child);
  }
}
