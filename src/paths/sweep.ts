// @ts-expect-error The package has no types. Those of the part that is used follow.
import untyped from 'libtess';
import type { FillRule, Polygon } from './polygon';
import { steadyTies } from './steady-ties';

interface Tesselator {
  gluTessNormal(x: number, y: number, z: number): void;
  gluTessProperty(property: number, value: number | boolean): void;
  gluTessCallback(name: number, callback: (value: never) => unknown): void;
  gluTessBeginPolygon(data: null): void;
  gluTessBeginContour(): void;
  gluTessVertex(coordinates: number[], data: Corner): void;
  gluTessEndContour(): void;
  gluTessEndPolygon(): void;
}

interface Libtess {
  GluTesselator: new () => Tesselator;
  gluEnum: Record<`GLU_TESS_${'WINDING_RULE' | 'BOUNDARY_ONLY' | 'BEGIN' | 'VERTEX' | 'COMBINE'}`, number>;
  windingRule: Record<`GLU_TESS_WINDING_${'NONZERO' | 'ODD' | 'POSITIVE'}`, number>;
}

interface Corner {
  readonly x: number;
  readonly y: number;
  /** Its place among the points of the result, once it has one. */
  index: number;
}

/** With `positive`, anticlockwise polygons take away from clockwise ones. */
export type SweepRule = FillRule | 'positive';

export interface Triangulation {
  readonly points: number[];
  readonly indices: number[];
}

/**
 * libtess copes with points that coincide, but can lose an edge where they differ in their last digits.
 * So it sees them on a grid, which is finer than a 32-bit vertex.
 */
function gridFor(polygons: readonly Polygon[]): number {
  let size = 1 / 1024;
  for (const points of polygons) for (const value of points) while (size < Math.abs(value)) size *= 2;
  return size / (1 << 26);
}

/** Returns the corners of each boundary, or of all the triangles. */
function sweep(polygons: readonly Polygon[], rule: SweepRule, boundaryOnly: boolean): Corner[][] {
  const { GluTesselator, gluEnum, windingRule } = untyped as Libtess;
  const name = ({ nonzero: 'NONZERO', evenodd: 'ODD', positive: 'POSITIVE' } as const)[rule];
  const grid = gridFor(polygons);
  const runs: Corner[][] = [];
  const tesselator = new GluTesselator();
  steadyTies(tesselator);
  tesselator.gluTessNormal(0, 0, 1);
  tesselator.gluTessProperty(gluEnum.GLU_TESS_WINDING_RULE, windingRule[`GLU_TESS_WINDING_${name}`]);
  tesselator.gluTessProperty(gluEnum.GLU_TESS_BOUNDARY_ONLY, boundaryOnly);
  tesselator.gluTessCallback(gluEnum.GLU_TESS_BEGIN, () => runs.push([]));
  tesselator.gluTessCallback(gluEnum.GLU_TESS_VERTEX, (corner: Corner) => runs[runs.length - 1].push(corner));
  tesselator.gluTessCallback(gluEnum.GLU_TESS_COMBINE, ([x, y]: number[]): Corner => ({ x, y, index: -1 }));
  tesselator.gluTessBeginPolygon(null);
  for (const points of polygons) {
    tesselator.gluTessBeginContour();
    for (let at = 0; at < points.length; at += 2) {
      const x = points[at];
      const y = points[at + 1];
      tesselator.gluTessVertex([Math.round(x / grid) * grid, Math.round(y / grid) * grid, 0], {
        x,
        y,
        index: -1,
      });
    }
    tesselator.gluTessEndContour();
  }
  tesselator.gluTessEndPolygon();
  return runs;
}

/** Returns the boundary of what any polygons fill: clockwise around it, and anticlockwise around its holes. */
export function boundaryOf(polygons: readonly Polygon[], rule: SweepRule): Polygon[] {
  return sweep(polygons, rule, true).map((corners) => {
    const points: Polygon = [];
    for (const { x, y } of corners) points.push(x, y);
    return points;
  });
}

/** Covers what any polygons fill, once. No triangle crosses one of their edges. */
export function triangulate(polygons: readonly Polygon[], rule: SweepRule): Triangulation {
  const points: number[] = [];
  const indices: number[] = [];
  for (const corners of sweep(polygons, rule, false)) {
    for (const corner of corners) {
      if (corner.index < 0) corner.index = points.push(corner.x, corner.y) / 2 - 1;
      indices.push(corner.index);
    }
  }
  return { points, indices };
}
