import { Bounds } from '../geom/bounds';
import { checkKeys, checkNotNegative, checkNumber, describeValue } from '../geom/checks';
import type { Color } from '../geom/color';
import { Point } from '../geom/point';
import { boundsOf } from '../paths/polygon';
import { WHITE } from '../render/quad-list';
import { checkTile, type Tile } from '../render/tile';
import { Triangles } from '../render/triangles';
import type { DisplayObject } from './display-object';
import { Drawable } from './drawable';
import {
  countPairs,
  gridGeometry,
  MAX_VERTICES,
  packed,
  readColors,
  readIndices,
  type MeshGeometry,
} from './mesh-geometry';
import { trianglesHold } from './part-hits';
import type { RenderContext } from './render-context';
import { checkCoordinate, checkCount } from './shape-checks';
import { joinParent } from './tree-checks';

export interface MeshGridOptions {
  /** How many cells across. There is one more vertex than that in each row. The default is 1. */
  columns?: number;
  /** How many cells down. The default is 1. */
  rows?: number;
  tile?: Tile | null;
  /** The default is the tile's. */
  width?: number;
  height?: number;
}

class MeshTriangles extends Triangles {
  override positions = new Float64Array(0);
  override uvs = new Float32Array(0);
  override colors: Uint32Array = new Uint32Array(0);
  override indices: Uint32Array = new Uint32Array(0);
}

/** Triangles with a tile stretched over them and a colour at each vertex, for flags, ropes, trails and skins. */
export class Mesh extends Drawable {
  static override readonly retained: boolean = true;

  readonly #triangles = new MeshTriangles();
  #bounds: Bounds | null = null;

  constructor(
    geometry: MeshGeometry = { positions: [] },
    tile: Tile | null = null,
    parent?: DisplayObject | null,
  ) {
    super();
    this.setGeometry(geometry);
    this.tile = tile;
    joinParent(this, parent);
  }

  /** Makes a flat sheet to bend, with its top-left corner at the origin. Its vertices are in reading order. */
  static grid(options: MeshGridOptions, parent?: DisplayObject | null): Mesh {
    checkKeys(options, ['columns', 'rows', 'tile', 'width', 'height'], 'The first argument of Mesh.grid');
    const { columns = 1, rows = 1, tile = null } = options;
    if (tile !== null) checkTile(tile, "A Mesh's tile");
    const { width = tile?.width ?? NaN, height = tile?.height ?? NaN } = options;
    if (tile === null && (options.width === undefined || options.height === undefined))
      throw new TypeError('Mesh.grid has no size. Give it a tile, or a width and a height.');
    checkNotNegative(width, "A grid's width");
    checkNotNegative(height, "A grid's height");
    checkCount(columns, 1, MAX_VERTICES, "The count of a grid's columns");
    checkCount(rows, 1, MAX_VERTICES, "The count of a grid's rows");
    checkCount((columns + 1) * (rows + 1), 4, MAX_VERTICES, "The count of a grid's vertices");
    return new this(gridGeometry(width, height, columns, rows), tile, parent);
  }

  /** With null it shows the colours of its vertices alone. The tile's size and pivot do not count. */
  get tile(): Tile | null {
    return this.#triangles.tile;
  }

  set tile(value: Tile | null) {
    if (value === this.tile) return;
    this.#triangles.tile = value === null ? null : checkTile(value, "A Mesh's tile");
    this.invalidate();
  }

  get numVertices(): number {
    return this.#triangles.colors.length;
  }

  get numTriangles(): number {
    return this.#triangles.indices.length / 3;
  }

  /** Replaces all its vertices and triangles. */
  setGeometry(geometry: MeshGeometry): void {
    checkKeys(geometry, ['positions', 'indices', 'uvs', 'colors'], "A Mesh's geometry");
    const count = countPairs(geometry.positions, 'positions');
    const positions = Float64Array.from(geometry.positions);
    const indices = readIndices(geometry.indices, count);
    const { x, y, width, height } = boundsOf(positions);
    const uvs =
      geometry.uvs ?? positions.map((value, i) => (i % 2 ? (value - y) / height : (value - x) / width) || 0);
    const colors =
      geometry.colors === undefined ? new Uint32Array(count).fill(WHITE) : readColors(geometry.colors);
    for (const [name, given] of Object.entries({ uvs: countPairs(uvs, 'uvs'), colors: colors.length })) {
      if (given !== count)
        throw new RangeError(
          `A Mesh has positions for ${count} vertices but ${name} for ${given}. They must match.`,
        );
    }
    Object.assign(this.#triangles, { positions, indices, colors, uvs: Float32Array.from(uvs) });
    this.#changed(true);
  }

  /** Returns a copy of its positions, such as a rest pose to work from. */
  getPositions(): Float64Array {
    return this.#triangles.positions.slice();
  }

  /** Moves a run of vertices, from an x and a y for each. */
  setPositions(positions: ArrayLike<number>, firstVertex = 0): void {
    this.#triangles.positions.set(
      positions,
      this.#checkRun(firstVertex, countPairs(positions, 'positions')) * 2,
    );
    this.#changed(true);
  }

  /** Changes a run of vertices, from a u and a v for each. */
  setUvs(uvs: ArrayLike<number>, firstVertex = 0): void {
    this.#triangles.uvs.set(uvs, this.#checkRun(firstVertex, countPairs(uvs, 'uvs')) * 2);
    this.#changed(false);
  }

  setColors(colors: ArrayLike<Color | number>, firstVertex = 0): void {
    const values = readColors(colors);
    this.#triangles.colors.set(values, this.#checkRun(firstVertex, values.length));
    this.#changed(false);
  }

  getVertexPosition(vertex: number, out: Point = new Point()): Point {
    const { positions } = this.#triangles;
    return out.setTo(positions[this.#checkRun(vertex, 1) * 2], positions[vertex * 2 + 1]);
  }

  setVertexPosition(vertex: number, x: number, y: number): void {
    const { positions } = this.#triangles;
    const at = this.#checkRun(vertex, 1) * 2;
    checkCoordinate(x, "A vertex's x");
    positions[at + 1] = checkCoordinate(y, "A vertex's y");
    positions[at] = x;
    this.#changed(true);
  }

  setVertexColor(vertex: number, color: Color | number, alpha = 1): void {
    this.#triangles.colors[this.#checkRun(vertex, 1)] = packed(color, alpha);
    this.#changed(false);
  }

  /** Whether a point in its own space is on one of its triangles, even a transparent one. Children do not count. */
  override containsPoint(x: number, y: number): boolean {
    if (!this.#getOwnBounds().contains(checkNumber(x, 'x'), checkNumber(y, 'y'))) return false;
    return trianglesHold(this.#triangles, x, y);
  }

  protected override draw(ctx: RenderContext): void {
    if (this.numTriangles > 0) ctx.pen.part(this.#triangles);
  }

  protected override getBoundsRec(relativeTo: DisplayObject | null, out: Bounds, forSize: boolean): void {
    super.getBoundsRec(relativeTo, out, forSize);
    const { x, y, width, height } = this.#getOwnBounds();
    this.addBounds(relativeTo, out, x, y, width, height);
  }

  /** Vertices that no triangle uses are left out. */
  #getOwnBounds(): Bounds {
    if (this.#bounds !== null) return this.#bounds;
    const { positions, indices } = this.#triangles;
    const bounds = new Bounds();
    for (const index of indices) bounds.addPoint(positions[index * 2], positions[index * 2 + 1]);
    return (this.#bounds = bounds);
  }

  #checkRun(first: number, count: number): number {
    if (Number.isInteger(first) && first >= 0 && first + count <= this.numVertices) return first;
    const asked =
      count === 1 ? `vertex ${describeValue(first)}` : `${count} vertices from ${describeValue(first)} on`;
    throw new RangeError(
      `${this.toString()} has ${this.numVertices} vertices, so it has no ${asked}. setGeometry changes their count.`,
    );
  }

  #changed(moved: boolean): void {
    if (moved) this.#bounds = null;
    this.#triangles.version++;
    this.invalidate();
  }
}
