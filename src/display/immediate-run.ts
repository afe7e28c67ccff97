import type { Bounds } from '../geom/bounds';
import { Matrix } from '../geom/matrix';
import { Rectangle } from '../geom/rectangle';
import { packColor } from '../geom/scalar';
import { sharedTurn } from '../geom/turn';
import { QUAD_FLOATS, QuadList } from '../render/quad-list';
import type { Tile } from '../render/tile';
import { Triangles } from '../render/triangles';

/** x, y, u, v, red, green, blue and alpha. */
export const VERTEX_SIZE = 8;

const scratch = /* @__PURE__ */ new Matrix();

function sameItems<Item>(first: ArrayLike<Item>, second: ArrayLike<Item>, count: number): boolean {
  for (let i = 0; i < count; i++) if (first[i] !== second[i]) return false;
  return true;
}

/** Draws in a row that are of one kind and have one clip. A run is filled over and over, and keeps its arrays. */
export abstract class Run {
  abstract readonly part: QuadList | Triangles;

  #clip: Rectangle | null = null;

  get clip(): Rectangle | null {
    return this.#clip;
  }

  /** Empties it. */
  begin(clip: Rectangle | null): void {
    this.#clip = clip && (this.#clip ?? new Rectangle()).copyFrom(clip);
  }

  hasClip(clip: Rectangle | null): boolean {
    return clip === null || this.#clip === null ? clip === this.#clip : clip.equals(this.#clip);
  }

  /** Drops what is left over from its last filling. */
  abstract end(): void;

  abstract equals(other: Run): boolean;

  /** Adds what it draws, before its clip. */
  abstract measure(matrix: Matrix, out: Bounds): void;
}

export class QuadsRun extends Run {
  readonly part: QuadList = new QuadList();

  override begin(clip: Rectangle | null): void {
    super.begin(clip);
    // Not `clear`, which gives up the array of tiles.
    this.part.count = 0;
    this.part.edition++;
  }

  end(): void {
    this.part.tiles.length = this.part.count;
  }

  equals(other: Run): boolean {
    const { count, placements, colors, tiles } = this.part;
    return (
      other instanceof QuadsRun &&
      other.hasClip(this.clip) &&
      other.part.count === count &&
      sameItems(placements, other.part.placements, count * QUAD_FLOATS) &&
      sameItems(colors, other.part.colors, count) &&
      sameItems(tiles, other.part.tiles, count)
    );
  }

  measure(matrix: Matrix, out: Bounds): void {
    const { count, placements: p, tiles } = this.part;
    for (let i = 0, at = 0; i < count; i++, at += QUAD_FLOATS) {
      const { dx, dy, width, height } = tiles[i];
      const [scaleX, scaleY] = [p[at + 3], p[at + 4]];
      if (width * scaleX === 0 || height * scaleY === 0) continue;
      const { cos, sin } = sharedTurn.setQuarters(p[at + 2]);
      scratch.setTo(cos * scaleX, sin * scaleX, -sin * scaleY, cos * scaleY, p[at], p[at + 1]);
      out.addRect(dx, dy, width, height, scratch.concat(matrix));
    }
  }
}

export class TrianglesRun extends Run {
  readonly #positions: number[] = [];
  readonly #uvs: number[] = [];
  readonly #colors: number[] = [];
  readonly #indices: number[] = [];
  #vertexCount = 0;
  #indexCount = 0;

  readonly part: Triangles = Object.assign(new Triangles(), {
    positions: this.#positions,
    uvs: this.#uvs,
    colors: this.#colors,
    indices: this.#indices,
  });

  override begin(clip: Rectangle | null): void {
    super.begin(clip);
    this.#vertexCount = this.#indexCount = 0;
    this.part.version++;
  }

  /** Every call in one run must have the same tile. */
  add(tile: Tile | null, vertices: ArrayLike<number>, indices: ArrayLike<number> | null): void {
    this.part.tile = tile;
    const first = this.#vertexCount;
    for (let at = 0; at < vertices.length; at += VERTEX_SIZE) {
      const vertex = this.#vertexCount++;
      this.#positions[vertex * 2] = vertices[at];
      this.#positions[vertex * 2 + 1] = vertices[at + 1];
      this.#uvs[vertex * 2] = vertices[at + 2];
      this.#uvs[vertex * 2 + 1] = vertices[at + 3];
      this.#colors[vertex] = packColor(
        vertices[at + 4],
        vertices[at + 5],
        vertices[at + 6],
        vertices[at + 7],
      );
    }
    const count = indices?.length ?? this.#vertexCount - first;
    for (let i = 0; i < count; i++)
      this.#indices[this.#indexCount++] = first + (indices === null ? i : indices[i]);
  }

  end(): void {
    this.#positions.length = this.#uvs.length = this.#vertexCount * 2;
    this.#colors.length = this.#vertexCount;
    this.#indices.length = this.#indexCount;
  }

  equals(other: Run): boolean {
    const count = this.#vertexCount;
    return (
      other instanceof TrianglesRun &&
      other.hasClip(this.clip) &&
      other.part.tile === this.part.tile &&
      other.#vertexCount === count &&
      other.#indexCount === this.#indexCount &&
      sameItems(this.#positions, other.#positions, count * 2) &&
      sameItems(this.#uvs, other.#uvs, count * 2) &&
      sameItems(this.#colors, other.#colors, count) &&
      sameItems(this.#indices, other.#indices, this.#indexCount)
    );
  }

  measure({ a, b, c, d, tx, ty }: Matrix, out: Bounds): void {
    for (const vertex of this.#indices) {
      const [x, y] = [this.#positions[vertex * 2], this.#positions[vertex * 2 + 1]];
      out.addPoint(a * x + c * y + tx, b * x + d * y + ty);
    }
  }
}
