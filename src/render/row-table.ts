import { Matrix } from '../geom/matrix';
import { clamp01 } from '../geom/scalar';
import { Clips, type Clip } from './clips';
import { DataTable } from './data-table';
import { resized } from './index-pool';
import type { Layer } from './layer';
import { EFFECT_WORDS, LINK_CLIP, LINK_EFFECT, LINK_WORDS, ROW_ALPHA, ROW_WORDS } from './layout';
import { readMatrix, sameMatrix } from './placement';
import { NO_EFFECT, Row } from './row';
import { NO_ROW, RowTree } from './row-tree';
import type { SceneNode } from './scene-node';
import type { Section } from './section';
import type { View } from './view';

const scratch = /* @__PURE__ */ new Matrix();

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
  readonly #tree = new RowTree();
  readonly #onMoved: (row: Row) => void;
  /** Each row in its parent's space. */
  #locals = new Float64Array(0);
  /** Set while layers have to compose their insides, whether they have moved or not. */
  #composesAll = false;

  /** @param onMoved - Called with the top of each branch that has been composed. */
  constructor(onMoved: (row: Row) => void) {
    this.#onMoved = onMoved;
  }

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
    this.#tree.add(row.index, parent?.index ?? NO_ROW, this.links.capacity);
    this.follow(row.index, node);
    this.links.writeWord(row.index, LINK_CLIP, row.clip?.index ?? 0);
    return row;
  }

  /** The row's children must have been freed already. */
  free(row: Row): void {
    this.#tree.remove(row.index);
    row.node = null;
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
    this.#tree.markStale(row.index);
  }

  /** Says whether a row has no layer, clip, gate, snapping or watch on its scale. They start as if they had. */
  setPlain(row: Row, isPlain: boolean): void {
    this.#tree.setPlain(row.index, isPlain);
  }

  /** Takes in the transform and the alpha that a row's node has now. */
  follow(index: number, node: SceneNode | null): void {
    const matrix = node === null ? scratch.identity() : node.localMatrix(scratch);
    store(this.#locals, index * ROW_WORDS, matrix, node === null ? 1 : clamp01(node.alpha));
    this.#tree.markStale(index);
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

  /** Composes the stale rows. */
  refresh(): void {
    if (!this.#tree.hasStale) return;
    const { views } = this;
    for (let i = 0; i < views.length; i++) {
      const view = views[i];
      view.rows.fit(this.links.capacity);
      if (view.exact.length !== this.#locals.length) view.exact = resized(view.exact, this.#locals.length);
    }
    this.#tree.forEachTop(this.#composeBranch);
    this.#composesAll = false;
    this.#clips.refresh(views);
  }

  readonly #composeBranch = (top: number): void => {
    this.#compose(top);
    this.#onMoved(this.get(top));
  };

  #compose(index: number): void {
    const tree = this.#tree;
    const { views } = this;
    const row = tree.isPlain(index) ? null : this.get(index);
    tree.markFresh(index);
    let insideMoved = !row?.layer || this.#composesAll;
    for (let i = 0; i < views.length; i++) {
      const view = views[i];
      this.#composeInView(index, row, view);
      if (row?.layer && this.#enterLayer(row, row.layer, view)) insideMoved = true;
      view.rows.write(index, view.exact, index * ROW_WORDS, ROW_ALPHA + 1);
    }
    if (row?.ownClip) this.#clips.markStale(row.ownClip);
    row?.scaleWatch?.rowComposed(index, views);
    if (!insideMoved) return;
    row?.layer?.section.moved();
    for (let child = tree.firstChildOf(index); child !== NO_ROW; child = tree.nextOf(child))
      this.#compose(child);
  }

  #composeInView(index: number, row: Row | null, view: View): void {
    const m = view.exact;
    const at = index * ROW_WORDS;
    const parent = this.#tree.parentOf(index);
    if (parent === NO_ROW) return store(m, at, view.matrix, 1);
    if (row?.gate?.(view) === false) return void m.fill(0, at, at + ROW_WORDS);
    const local = this.#locals;
    const above = parent * ROW_WORDS;
    const a = m[above];
    const b = m[above + 1];
    const c = m[above + 2];
    const d = m[above + 3];
    for (let i = at; i < at + ROW_ALPHA; i += 2) {
      const x = local[i];
      const y = local[i + 1];
      m[i] = a * x + c * y;
      m[i + 1] = b * x + d * y;
    }
    m[at + 4] += m[above + 4];
    m[at + 5] += m[above + 5];
    if (row?.snaps && m[at + 1] === 0 && m[at + 2] === 0)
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
    return readMatrix(this.#locals, index * ROW_WORDS, out);
  }
}
