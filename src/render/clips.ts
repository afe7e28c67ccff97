import { Bounds } from '../geom/bounds';
import { Matrix } from '../geom/matrix';
import { readBox } from './chunk-boxes';
import { IndexPool } from './index-pool';
import { CLIP_FIRST_TURNED, CLIP_MATRIX, CLIP_NEXT_TURNED, CLIP_WORDS, SUBPIXELS } from './layout';
import type { Row } from './row';
import type { View } from './view';

/** Edges that stray by less than this, in pixels, count as upright. */
const UPRIGHT = 1 / 256;

const values = /* @__PURE__ */ new Float32Array(CLIP_NEXT_TURNED + 1);
const matrix = /* @__PURE__ */ new Matrix();
const square = /* @__PURE__ */ new Matrix();
const box = /* @__PURE__ */ new Bounds();
const outer = /* @__PURE__ */ new Bounds();

/** Moves the sides of a box so that it holds the pixels that a quad in its place would. */
export function toWholePixels(bounds: Bounds): Bounds {
  const snap = (value: number): number => Math.floor(value * SUBPIXELS + 0.5) / SUBPIXELS - 0.5;
  bounds.xMin = Math.ceil(snap(bounds.xMin)) + 0;
  bounds.xMax = Math.ceil(snap(bounds.xMax)) + 0;
  bounds.yMin = Math.floor(snap(bounds.yMin)) + 1;
  bounds.yMax = Math.floor(snap(bounds.yMax)) + 1;
  return bounds;
}

/** A rectangle in the space of a row: its node's clip, or without a node the unit square. */
export class Clip {
  readonly index: number;
  readonly row: Row;
  /** The clip that cuts it further. */
  parent: Clip | null = null;
  readonly children = new Set<Clip>();

  constructor(index: number, row: Row) {
    this.index = index;
    this.row = row;
  }
}

/** The clips of a scene. They are entries of a table, so what they cut still shares draw calls. */
export class Clips {
  readonly #indexes = new IndexPool();
  readonly #stale = new Set<Clip>();
  #capacity = 1;

  create(row: Row): Clip {
    const clip = new Clip(this.#indexes.take() + 1, row);
    while (clip.index >= this.#capacity) this.#capacity *= 2;
    return clip;
  }

  /** Returns whether that changed it. */
  setParent(clip: Clip, parent: Clip | null): boolean {
    if (clip.parent === parent) return false;
    clip.parent?.children.delete(clip);
    clip.parent = parent;
    parent?.children.add(clip);
    return true;
  }

  free(clip: Clip, views: readonly View[]): void {
    this.setParent(clip, null);
    this.#stale.delete(clip);
    this.#indexes.give(clip.index - 1);
    for (const view of views) view.turnedClips.delete(clip.index);
  }

  markStale(clip: Clip): void {
    this.#stale.add(clip);
  }

  /** Works out the stale clips from their rows. */
  refresh(views: readonly View[]): void {
    if (this.#stale.size === 0) return;
    for (const view of views) view.clips.fit(this.#capacity);
    for (const clip of this.#stale) {
      let top = clip;
      for (let above = clip.parent; above !== null; above = above.parent)
        if (this.#stale.has(above)) top = above;
      this.#refresh(top, views);
    }
  }

  #refresh(clip: Clip, views: readonly View[]): void {
    this.#stale.delete(clip);
    for (const view of views) {
      // Scrolling a layer's own clip moves only the layer, as far as its row can tell.
      if (this.#write(clip, view) && clip.row.layer !== null) clip.row.section.moved();
    }
    for (const child of clip.children) this.#refresh(child, views);
  }

  #write({ index, row, parent }: Clip, view: View): boolean {
    const rect = row.node?.extras?.clip;
    view.readMatrix(row.index, matrix);
    if (rect) matrix.multiply(square.setTo(rect.width, 0, 0, rect.height, rect.x, rect.y), matrix);
    const { a, b, c, d } = matrix;
    const upright = Math.min(Math.abs(b) + Math.abs(c), Math.abs(a) + Math.abs(d)) < UPRIGHT;
    const above = (parent?.index ?? 0) * CLIP_WORDS;
    box.clear();
    if (matrix.getDeterminant() !== 0) box.addRect(0, 0, 1, 1, matrix);
    toWholePixels(upright ? box : box.inflate(1, 1)).intersect(readBox(view.clips.floats, above, outer));

    values.fill(0);
    const turned = !upright && !box.isEmpty();
    if (!box.isEmpty()) values.set([box.xMin, box.yMin, box.xMax, box.yMax]);
    if (turned)
      values.set([matrix.invert().a, matrix.b, matrix.c, matrix.d, matrix.tx, matrix.ty], CLIP_MATRIX);
    values[CLIP_NEXT_TURNED] = view.clips.floats[above + CLIP_FIRST_TURNED];
    values[CLIP_FIRST_TURNED] = turned ? index : values[CLIP_NEXT_TURNED];
    if (turned) view.turnedClips.add(index);
    else view.turnedClips.delete(index);
    return view.clips.write(index, values);
  }
}
