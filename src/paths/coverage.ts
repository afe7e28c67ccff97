import { atan2 } from '../geom/elementary';
import { clamp01 } from '../geom/scalar';
import { crossing, lengthOf, type Polygon } from './polygon';

const MAX_ROWS = 1024;

/** Moves a sample off any edge that it was worked out to lie on, where its side would be in doubt. */
const NUDGE_X = 1e-5;
const NUDGE_Y = 0.618e-5;

/** What an edge takes from the coverage of the origin, for a kernel of radius 1. */
function shadowOf(x0: number, y0: number, x1: number, y1: number): number {
  const length = lengthOf(x1 - x0, y1 - y0);
  const offset = (x0 * y1 - y0 * x1) / length;
  const distance = Math.abs(offset);
  if (!(distance < 1)) return 0;
  const integral = (along: number): number => {
    const height = Math.sqrt(1 - distance * distance - along * along);
    if (!(height > 0)) return (Math.sign(along) * (1 - distance) * Math.PI) / 2;
    return atan2(along, distance * height) - distance * atan2(along, height);
  };
  const start = (x0 * (x1 - x0) + y0 * (y1 - y0)) / length;
  return (Math.sign(offset) * (integral(start + length) - integral(start))) / (2 * Math.PI);
}

/**
 * Says how much of a pixel a shape covers, at any point.
 *
 * The pixel is weighed as a hemisphere seen from above. That is the one round kernel under which a
 * straight edge gives a straight ramp, so it agrees with a plain fringe wherever one would do.
 */
export class Coverage {
  readonly #radius: number;
  readonly #top: number;
  readonly #rowHeight: number;
  /** For each band of heights, the ends of the edges that come near it. */
  readonly #rows: number[][];

  constructor(boundary: readonly Polygon[], radius: number) {
    let [top, bottom, edges] = [Infinity, -Infinity, 0];
    for (const points of boundary) {
      for (let at = 1; at < points.length; at += 2, edges++) {
        top = Math.min(top, points[at]);
        bottom = Math.max(bottom, points[at]);
      }
    }
    this.#radius = radius;
    this.#top = top - radius;
    const height = bottom - top + 2 * radius;
    this.#rows = Array.from({ length: Math.min(edges, Math.ceil(height), MAX_ROWS) }, () => []);
    this.#rowHeight = height / this.#rows.length;
    for (const points of boundary) {
      for (let at = 0, last = points.length - 2; at < points.length; last = at, at += 2) {
        const [y0, y1] = [points[last + 1], points[at + 1]];
        const lastRow = this.#rowAt(Math.max(y0, y1) + radius);
        for (let row = this.#rowAt(Math.min(y0, y1) - radius); row <= lastRow; row++)
          this.#rows[row].push(points[last], y0, points[at], y1);
      }
    }
  }

  at(x: number, y: number): number {
    const radius = this.#radius;
    const edges = this.#rows[this.#rowAt(y + NUDGE_Y)];
    let sum = 0;
    for (let i = 0; i < edges.length; i += 4) {
      const x0 = edges[i] - x - NUDGE_X;
      const x1 = edges[i + 2] - x - NUDGE_X;
      if (x0 < -radius && x1 < -radius) continue;
      const y0 = edges[i + 1] - y - NUDGE_Y;
      const y1 = edges[i + 3] - y - NUDGE_Y;
      sum += crossing(x0, y0, x1, y1);
      if (x0 < radius || x1 < radius) sum -= shadowOf(x0 / radius, y0 / radius, x1 / radius, y1 / radius);
    }
    return clamp01(sum);
  }

  #rowAt(y: number): number {
    return Math.max(0, Math.min(Math.floor((y - this.#top) / this.#rowHeight), this.#rows.length - 1));
  }
}
