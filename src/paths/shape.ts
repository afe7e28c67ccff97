import { Bounds } from '../geom/bounds';
import { flatten } from './flatten';
import type { Outline } from './outline';
import { boundsOf, encloses, type FillRule, type Polygon } from './polygon';
import { strokePolygons, type Stroke } from './stroke';
import { tessellateHard, tessellateSmooth, type PixelScale, type Region } from './tessellate';
import type { ShadedTriangulation } from './tidy';

/** How far, in pixels, the lines that are drawn may stray from a curve. */
const DRAWING_TOLERANCE = 0.08;

/** The same for hit tests, as a share of the shape's size. */
const HIT_TOLERANCE = 1e-6;

/** One outline of a shape. */
export interface Contour<Line> {
  readonly outline: Outline;
  readonly line: Line | null;
  readonly isHole: boolean;
}

/** A part of a shape that one paint covers once: its fill if `line` is null, and otherwise a stroke. */
export interface Coat<Line> {
  readonly line: Line | null;
  readonly triangles: ShadedTriangulation;
  /** Below 1 for a hairline, which is drawn wider than it is. */
  readonly alpha: number;
}

function polygonOf({ outline }: Contour<unknown>, tolerance: number): Polygon {
  const points: Polygon = [];
  for (const { x, y } of flatten(outline, tolerance).knots) points.push(x, y);
  return points;
}

/** Outlines that are filled as one and then stroked. It carries its paints without knowing what they are. */
export class Shape<Fill, Line extends Stroke> {
  readonly fill: Fill | null;
  readonly contours: Contour<Line>[] = [];
  readonly #rule: FillRule;
  #bounds: Bounds | null = null;
  #hitRegions: Region[] | null = null;

  constructor(fill: Fill | null, rule: FillRule) {
    this.fill = fill;
    this.#rule = rule;
  }

  /** Whether it has anything round, which has to be flattened for a scale. */
  get curved(): boolean {
    return this.contours.some(
      ({ outline, line }) => outline.curved || line?.join === 'round' || line?.cap === 'round',
    );
  }

  /** Flattening keeps every extreme point, so it can be coarse. */
  get bounds(): Bounds {
    if (this.#bounds !== null) return this.#bounds;
    const bounds = new Bounds();
    for (const { polygons } of this.#regions(this.#boundsTolerance())) {
      for (const box of polygons.map(boundsOf)) if (box.width > 0 && box.height > 0) bounds.addBounds(box);
    }
    return (this.#bounds = bounds);
  }

  /** Call it after any edit to the contours. */
  changed(): void {
    this.#bounds = this.#hitRegions = null;
  }

  contains(x: number, y: number): boolean {
    const { bounds } = this;
    if (!bounds.contains(x, y)) return false;
    this.#hitRegions ??= this.#regions(Math.max(bounds.width, bounds.height) * HIT_TOLERANCE);
    return this.#hitRegions.some(
      ({ polygons, rule, holes }) =>
        encloses(polygons, rule, x, y) && !holes.some((hole) => encloses([hole], 'nonzero', x, y)),
    );
  }

  tessellate(scale: PixelScale, smooth: boolean): Coat<Line>[] {
    const pixel = 1 / Math.max(scale.x, scale.y);
    const tolerance = DRAWING_TOLERANCE * pixel;
    // What is hard and straight is kept for every scale, so it must not depend on this one.
    const shortest = this.curved ? tolerance : 0;
    const cover = (region: Region): ShadedTriangulation =>
      smooth ? tessellateSmooth(region, scale) : tessellateHard(region, shortest);
    const coats: Coat<Line>[] = [];
    if (this.fill !== null) coats.push({ line: null, triangles: cover(this.#inside(tolerance)), alpha: 1 });
    for (const line of this.#lines()) {
      const width = smooth ? Math.max(line.width, pixel) : line.width;
      coats.push({ line, triangles: cover(this.#stroke(line, width, tolerance)), alpha: line.width / width });
    }
    return coats;
  }

  /** Only a stroke around a bend tighter than itself depends on it. */
  #boundsTolerance(): number {
    return this.#lines().reduce((least, { width }) => Math.min(least, width / 64), Infinity);
  }

  #lines(): Line[] {
    return [...new Set(this.contours.map(({ line }) => line))].filter((line) => line !== null);
  }

  #regions(tolerance: number): Region[] {
    const strokes = this.#lines().map((line) => this.#stroke(line, line.width, tolerance));
    return this.fill === null ? strokes : [this.#inside(tolerance), ...strokes];
  }

  #inside(tolerance: number): Region {
    const [polygons, holes]: Polygon[][] = [[], []];
    for (const contour of this.contours)
      (contour.isHole ? holes : polygons).push(polygonOf(contour, tolerance));
    return { polygons, rule: this.#rule, holes };
  }

  #stroke(line: Line, width: number, tolerance: number): Region {
    const stroke = width === line.width ? line : { ...line, width };
    const polygons = this.contours.flatMap((contour) =>
      contour.line === line ? strokePolygons(contour.outline, stroke, tolerance) : [],
    );
    return { polygons, rule: 'nonzero', holes: [] };
  }
}
