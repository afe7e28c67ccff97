import { describeValue } from '../geom/checks';
import type { Color } from '../geom/color';
import { packColor } from '../geom/scalar';
import { checkCoordinate, checkCount, checkList, isCoordinate } from './shape-checks';
import { faded } from './shape-paint';

/** Far above any use: such a mesh has more vertices than a screen has pixels. */
export const MAX_VERTICES: number = 1 << 22;

/** The triangles of a Mesh. Every list is copied. */
export interface MeshGeometry {
  /** An x and a y for each vertex. */
  positions: ArrayLike<number>;
  /** Three vertices for each triangle, which may run either way. By default they are taken in threes. */
  indices?: ArrayLike<number>;
  /** A u and a v for each vertex, where 0..1 spans the tile. By default the tile spans the vertices' bounds. */
  uvs?: ArrayLike<number>;
  /** One for each vertex, which multiplies the tile. The default is white. */
  colors?: ArrayLike<Color | number>;
}

/** Checks a list with two numbers for each vertex, and returns how many vertices it has. */
export function countPairs(values: ArrayLike<number>, name: string): number {
  const { length } = checkList(values, `A Mesh's ${name}`);
  if (length % 2 !== 0)
    throw new RangeError(`A Mesh's ${name} have ${length} numbers. They need two for each vertex.`);
  checkCount(length / 2, 0, MAX_VERTICES, "The count of a Mesh's vertices");
  for (let i = 0; i < length; i++) {
    if (!isCoordinate(values[i])) checkCoordinate(values[i], `A Mesh's ${name}[${i}]`);
  }
  return length / 2;
}

export function packed(color: Color | number, alpha = 1): number {
  const { r, g, b, a } = faded(color, alpha);
  return packColor(r, g, b, a);
}

export function readColors(colors: ArrayLike<Color | number>): Uint32Array {
  return Uint32Array.from(checkList(colors, "A Mesh's colors"), (color) => packed(color));
}

export function readIndices(indices: ArrayLike<number> | undefined, vertices: number): Uint32Array {
  const { length } = indices === undefined ? { length: vertices } : checkList(indices, "A Mesh's indices");
  if (length % 3 !== 0) {
    const has = indices === undefined ? `no indices and ${length} vertices` : `${length} indices`;
    throw new RangeError(`A Mesh has ${has}. It needs three for each triangle.`);
  }
  checkCount(length / 3, 0, MAX_VERTICES * 2, "The count of a Mesh's triangles");
  return Uint32Array.from({ length }, (_, i) => {
    const index = indices === undefined ? i : indices[i];
    if (Number.isInteger(index) && index >= 0 && index < vertices) return index;
    throw new RangeError(
      `A Mesh's indices[${i}] is ${describeValue(index)}. It must be a whole number below ${vertices}, the count of its vertices.`,
    );
  });
}

/** Vertices in reading order, and two triangles for each cell. */
export function gridGeometry(width: number, height: number, columns: number, rows: number): MeshGeometry {
  const [positions, uvs, indices]: number[][] = [[], [], []];
  for (let row = 0; row <= rows; row++) {
    for (let column = 0; column <= columns; column++) {
      const [above, below] = [row * (columns + 1) + column, (row + 1) * (columns + 1) + column];
      positions.push((width * column) / columns, (height * row) / rows);
      uvs.push(column / columns, row / rows);
      if (row < rows && column < columns) indices.push(above, above + 1, below, above + 1, below + 1, below);
    }
  }
  return { positions, uvs, indices };
}
