import { Matrix } from '../geom/matrix';
import { clamp01 } from '../geom/scalar';
import { Clips, type Clip } from './clips';
import { DataTable } from './data-table';
import { resized } from './index-pool';
import type { Layer } from './layer';
import { EFFECT_WORDS, LINK_CLIP, LINK_EFFECT, LINK_WORDS, ROW_ALPHA, ROW_WORDS } from './layout';
import { sameMatrix } from './placement';
import { NO_EFFECT, Row } from './row';
import type { SceneNode } from './scene-node';
import type { Section } from './section';
import type { View } from './view';

const scratch = /* @__PURE__ */ new Matrix();
const rowValues = /* @__PURE__ */ new Float32Array(ROW_ALPHA + 1);

function store(values: Float64Array, at: number, { a, b, c, d, tx, ty }: Matrix, alpha: number): void {
  values[at] = a;
  values[at + 1] = b;
  values[at + 2] = c;
  values[at + 3] = d;
  values[at + 4] = tx;
  values[at + 5] = ty;
  values[at + ROW_ALPHA] = alpha;
}

/**
 * The transform table. Rows form a tree of their own, without the leaves, so moving a container
 * composes only the containers below it. Composition is in 64 bits and ends in the target's pixels,
 * so what is on screen is exact however far it is from the origin.
 */
export class RowTable {
  /** It allocates for each view's rows too. */
  readonly links = new DataTable(LINK_WORDS);
  readonly effects = new DataTable(EFFECT_WORDS);
  views: readonly View[] = [];

  readonly #clips = new Clips();
  readonly #rows: (Row | null)[] = [];
  readonly #stale: Row[] = [];
  /** Each row in its parent's space. */
  #locals = new Float64Array(0);
  /** Set while layers have to compose their insides, whether they have moved or not. */
  #composesAll = false;

  get(index: number): Row {
    return this.#rows[index] as Row;
  }

  /** Makes a row below another, or the top row of a scene, which takes each view's matrix. */
  create(above: Row | Section, node: SceneNode | null): Row {
    const parent = above instanceof Row ? above : null;
    const row = new Row(this.links.allocate(), parent, node, parent?.section ?? (above as Section));
    this.#rows[row.index] = row;
    const length = this.links.capacity * ROW_WORDS;
    if (this.#locals.length !== length) this.#locals = resized(this.#locals, length);
    store(this.#locals, row.index * ROW_WORDS, scratch.identity(), 1);
    if (parent !== null) {
      row.next = parent.firstChild;
      if (row.next !== null) row.next.previous = row;
      parent.firstChild = row;
    }
    this.links.writeWord(row.index, LINK_CLIP, row.clip?.index ?? 0);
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
    if (row.ownClip !== null) this.#clips.free(row.ownClip, this.views);
    this.#rows[row.index] = null;
    this.links.free(row.index);
  }

  /** Takes other views, in which everything below `top` has yet to be composed. */
  setViews(views: readonly View[], top: Row): void {
    this.views = views;
    this.#composesAll = true;
    this.markStale(top);
  }

  markStale(row: Row): void {
    if (row.stale) return;
    row.stale = true;
    this.#stale.push(row);
  }

  /** Sets a row that follows no node. */
  setLocal(row: Row, matrix: Matrix, alpha: number): void {
    const m = this.#locals;
    const at = row.index * ROW_WORDS;
    if (sameMatrix(this.#readLocal(row, scratch), matrix) && m[at + ROW_ALPHA] === alpha) return;
    store(m, at, matrix, alpha);
    this.markStale(row);
  }

  /** Has a row cut by a clip. Rows below it that exist already keep theirs. */
  setClip(row: Row, clip: Clip | null): void {
    if (clip === row.clip) return;
    row.clip = clip;
    this.links.writeWord(row.index, LINK_CLIP, clip?.index ?? 0);
    this.markStale(row);
  }

  /** Gives a row a clip of its own, within another. */
  addClip(row: Row, within: Clip | null): Clip {
    const clip = row.ownClip ?? this.#clips.create(row);
    this.setClip(row, clip);
    if (this.#clips.setParent(clip, within)) this.markStale(row);
    return clip;
  }

  setSnaps(row: Row, snaps: boolean): void {
    if (snaps !== row.snaps) this.markStale(row);
    row.snaps = snaps;
  }

  setEffect(row: Row, values: Float32Array | null): void {
    if (values === null) {
      if (row.effect !== NO_EFFECT) this.effects.free(row.effect);
      row.effect = NO_EFFECT;
      return;
    }
    if (row.effect === NO_EFFECT) row.effect = this.effects.allocate();
    this.links.writeWord(row.index, LINK_EFFECT, row.effect);
    if (this.effects.write(row.effect, values)) row.section.invalidate();
  }

  /** Composes the stale rows, and reports the top of each branch that it composed. */
  refresh(onMoved: (row: Row) => void): void {
    if (this.#stale.length === 0) return;
    for (const view of this.views) {
      view.rows.fit(this.links.capacity);
      if (view.exact.length !== this.#locals.length) view.exact = resized(view.exact, this.#locals.length);
    }
    for (let row = this.#stale.pop(); row !== undefined; row = this.#stale.pop()) {
      // Composing stops at a layer that has only moved, so it may take several turns to reach the row.
      while (row.stale) {
        let top = row;
        for (let above = row.parent; above !== null; above = above.parent) if (above.stale) top = above;
        this.#compose(top);
        onMoved(top);
      }
    }
    this.#composesAll = false;
    this.#clips.refresh(this.views);
  }

  #compose(row: Row): void {
    const { node, layer } = row;
    const { views } = this;
    if (row.stale && node !== null) {
      store(this.#locals, row.index * ROW_WORDS, node.localMatrix(scratch), clamp01(node.alpha));
    }
    row.stale = false;
    let insideMoved = layer === null || this.#composesAll;
    for (let i = 0; i < views.length; i++) {
      const view = views[i];
      this.#composeInView(row, view);
      if (layer !== null && this.#enterLayer(row, layer, view)) insideMoved = true;
      const at = row.index * ROW_WORDS;
      for (let k = 0; k <= ROW_ALPHA; k++) rowValues[k] = view.exact[at + k];
      view.rows.write(row.index, rowValues);
    }
    if (row.clip?.row === row) this.#clips.markStale(row.clip);
    row.scaleWatch?.rowComposed(row.index, views);
    if (!insideMoved) return;
    layer?.section.moved();
    for (let child = row.firstChild; child !== null; child = child.next) this.#compose(child);
  }

  #composeInView({ index, parent, gate, snaps }: Row, view: View): void {
    const m = view.exact;
    const at = index * ROW_WORDS;
    if (parent === null) return store(m, at, view.matrix, 1);
    if (gate !== null && !gate(view)) return void m.fill(0, at, at + ROW_WORDS);
    const local = this.#locals;
    const above = parent.index * ROW_WORDS;
    for (let i = 0; i < ROW_ALPHA; i += 2) {
      m[at + i] = m[above] * local[at + i] + m[above + 2] * local[at + i + 1];
      m[at + i + 1] = m[above + 1] * local[at + i] + m[above + 3] * local[at + i + 1];
    }
    m[at + 4] += m[above + 4];
    m[at + 5] += m[above + 5];
    if (snaps && m[at + 1] === 0 && m[at + 2] === 0)
      for (let i = 4; i < 6; i++) m[at + i] = Math.round(m[at + i]);
    m[at + ROW_ALPHA] = m[above + ROW_ALPHA] * local[at + ROW_ALPHA];
  }

  /** Hands what was composed to the layer, and puts its own matrix in the row. Returns whether that is new. */
  #enterLayer(row: Row, layer: Layer, view: View): boolean {
    const { index, parent } = row;
    const surface = layer.surfaceIn(view);
    surface.inHiddenBand = parent !== null && view.hiddenBands.has(parent.band);
    const world = surface.inHiddenBand ? this.#composeUngated(row, view) : view.readMatrix(index, scratch);
    const changed = surface.place(world, view.exact[index * ROW_WORDS + ROW_ALPHA]);
    store(view.exact, index * ROW_WORDS, surface.inner, 1);
    return changed;
  }

  /** Returns what a row would be if the band above it were shown. */
  #composeUngated(row: Row, view: View): Matrix {
    const isBand = row.gate !== null;
    const parent = row.parent as Row;
    if (isBand) return view.readMatrix(parent.index, new Matrix());
    return this.#readLocal(row, new Matrix()).concat(this.#composeUngated(parent, view));
  }

  #readLocal({ index }: Row, out: Matrix): Matrix {
    const m = this.#locals;
    const at = index * ROW_WORDS;
    return out.setTo(m[at], m[at + 1], m[at + 2], m[at + 3], m[at + 4], m[at + 5]);
  }
}
