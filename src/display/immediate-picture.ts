import { Bounds } from '../geom/bounds';
import { checkFinite, describeValue } from '../geom/checks';
import { Matrix } from '../geom/matrix';
import type { Rectangle } from '../geom/rectangle';
import { sharedTurn } from '../geom/turn';
import type { Pen } from '../render/pen';
import { QuadList } from '../render/quad-list';
import type { Tile } from '../render/tile';
import {
  checkOptions,
  colorOf,
  QUAD_KEYS,
  TRIANGLE_KEYS,
  type QuadOptions,
  type TriangleOptions,
} from './immediate-options';
import { QuadsRun, TrianglesRun, VERTEX_SIZE, type Run } from './immediate-run';
import { quadsHold, trianglesHold } from './part-hits';

/** The most quads and triangles between a start and its finish. Reached by a loop that never finishes. */
const MAX_SHAPES = 1 << 21;

function checkArray(items: ArrayLike<number>, group: number, what: string, layout: string): void {
  if (!Array.isArray(items) && !(ArrayBuffer.isView(items) && 'length' in items)) {
    throw new TypeError(`${what} must be an array of numbers, but got ${describeValue(items)}.`);
  }
  if (items.length % group === 0) return;
  throw new RangeError(`${what} has ${items.length} numbers. It needs ${group} for each ${layout}.`);
}

/** Returns how many triangles they make. */
function countTriangles(vertices: ArrayLike<number>, indices: ArrayLike<number> | null): number {
  checkArray(vertices, VERTEX_SIZE, 'vertices', 'vertex: x, y, u, v, r, g, b and a');
  if (indices === null)
    checkArray(vertices, VERTEX_SIZE * 3, 'vertices', 'triangle, when there are no indices');
  else checkArray(indices, 3, 'indices', 'triangle');
  return (indices?.length ?? vertices.length / VERTEX_SIZE) / 3;
}

function checkValues(vertices: ArrayLike<number>, indices: ArrayLike<number> | null): void {
  const count = vertices.length / VERTEX_SIZE;
  for (let i = 0; i < vertices.length; i++)
    if (!Number.isFinite(vertices[i])) checkFinite(vertices[i], `vertices[${i}]`);
  for (let i = 0; indices !== null && i < indices.length; i++) {
    if (Number.isInteger(indices[i]) && indices[i] >= 0 && indices[i] < count) continue;
    throw new RangeError(
      `indices[${i}] is ${describeValue(indices[i])}, but there are ${count} vertices. They count from 0.`,
    );
  }
}

/**
 * What an ImmediateBatch shows, and the draft that will replace it.
 *
 * Runs of the draft that differ change places with those shown, so the rest cost the renderer nothing.
 */
export class ImmediatePicture {
  /** How many drafts have been shown. */
  number = 0;

  readonly #shown: Run[] = [];
  /** Those past `#runCount` are spare. */
  readonly #draft: (Run | undefined)[] = [];
  #runCount = 0;
  #shapeCount = 0;

  restart(): void {
    this.#runCount = this.#shapeCount = 0;
  }

  /** Draws a tile with its pivot at the corner of `place`, and scaled by that rectangle's width and height. */
  addQuad(tile: Tile, place: Rectangle, options: QuadOptions): void {
    const clip = checkOptions(options, QUAD_KEYS);
    const color = colorOf(options);
    const { rotation = 0, rotationPoint = null, centered = false } = options;
    const scaleX = place.width * checkFinite(options.scaleX ?? 1, 'scaleX');
    const scaleY = place.height * checkFinite(options.scaleY ?? 1, 'scaleY');
    const { dx, dy, width, height } = tile.shape;
    // From the tile's pivot to the point that lies at the position, and to the one that it turns about.
    const heldX = centered ? (dx + width / 2) * scaleX : 0;
    const heldY = centered ? (dy + height / 2) * scaleY : 0;
    const axisX = rotationPoint
      ? (dx + width * checkFinite(rotationPoint.x, 'rotationPoint.x')) * scaleX
      : heldX;
    const axisY = rotationPoint
      ? (dy + height * checkFinite(rotationPoint.y, 'rotationPoint.y')) * scaleY
      : heldY;
    let x = place.x - heldX;
    let y = place.y - heldY;
    if (checkFinite(rotation, 'rotation') !== 0) {
      const { cos, sin } = sharedTurn.setRadians(rotation);
      x += axisX - (axisX * cos - axisY * sin);
      y += axisY - (axisX * sin + axisY * cos);
    }
    this.#checkRoom(1);
    this.#shapeCount++;
    const last = this.#lastRun();
    const run = last instanceof QuadsRun && last.hasClip(clip) ? last : this.#beginRun(QuadsRun, clip);
    run.part.add(tile, x, y, color, rotation, scaleX, scaleY);
  }

  addTriangles(
    tile: Tile | null,
    vertices: ArrayLike<number>,
    indices: ArrayLike<number> | null,
    options: TriangleOptions,
  ): void {
    const clip = checkOptions(options, TRIANGLE_KEYS);
    const count = countTriangles(vertices, indices);
    this.#checkRoom(count);
    checkValues(vertices, indices);
    if (count === 0) return;
    this.#shapeCount += count;
    const last = this.#lastRun();
    const goesOn = last instanceof TrianglesRun && last.hasClip(clip) && last.part.tile === tile;
    (goesOn ? last : this.#beginRun(TrianglesRun, clip)).add(tile, vertices, indices);
  }

  /** Shows the draft, and returns whether that changed anything. */
  commit(): boolean {
    const shown = this.#shown;
    const draft = this.#draft;
    const count = this.#runCount;
    let changed = shown.length !== count;
    for (let i = 0; i < count; i++) {
      const run = draft[i] as Run;
      const old = shown.at(i);
      run.end();
      if (old?.equals(run)) continue;
      shown[i] = run;
      draft[i] = old;
      changed = true;
    }
    shown.length = draft.length = count;
    this.number++;
    return changed;
  }

  emit(pen: Pen): void {
    const previous = pen.zone;
    for (const { clip, part } of this.#shown) {
      const matrix = clip && new Matrix(clip.width, 0, 0, clip.height, clip.x, clip.y);
      pen.zone = matrix === null ? previous : { matrix, local: true, nested: true, previous };
      pen.part(part);
    }
    pen.zone = previous;
  }

  measure(matrix: Matrix, out: Bounds): void {
    for (const run of this.#shown) {
      const { clip } = run;
      if (clip === null) {
        run.measure(matrix, out);
        continue;
      }
      const box = new Bounds();
      run.measure(new Matrix(), box);
      out.addBounds(box.intersect(new Bounds().addRect(clip.x, clip.y, clip.width, clip.height)), matrix);
    }
  }

  containsPoint(x: number, y: number, threshold: number): boolean {
    return this.#shown.some(
      ({ clip, part }) =>
        (clip?.contains(x, y) ?? true) &&
        (part instanceof QuadList ? quadsHold(part, x, y, threshold) : trianglesHold(part, x, y)),
    );
  }

  #checkRoom(count: number): void {
    if (this.#shapeCount + count <= MAX_SHAPES) return;
    throw new RangeError(
      `An ImmediateBatch would hold ${this.#shapeCount + count} quads and triangles, over the limit of ${MAX_SHAPES}. ` +
        'Draw only what is in view, and call finish() after each picture.',
    );
  }

  #lastRun(): Run | undefined {
    return this.#runCount === 0 ? undefined : this.#draft[this.#runCount - 1];
  }

  #beginRun<Kind extends Run>(Kind: new () => Kind, clip: Rectangle | null): Kind {
    const spare = this.#draft.at(this.#runCount);
    const run = spare instanceof Kind ? spare : new Kind();
    this.#draft[this.#runCount++] = run;
    run.begin(clip);
    return run;
  }
}
