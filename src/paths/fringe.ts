import { triangulateConvex } from './convex';
import { Coverage } from './coverage';
import { areaOf, lengthOf, reversed, type Polygon } from './polygon';
import { triangulate, type Triangulation } from './sweep';
import { tidy, type ShadedTriangulation } from './tidy';

/**
 * A little under half a pixel, so that a line one pixel wide keeps a core, even around a bend. On an
 * edge that lies between pixels, snapping to subpixels makes it a half again.
 */
const REACH = 0.475;

/** The cosine of the sharpest turn that gets a point, which is then 3.3 times `REACH` long. */
const SHARPEST = -0.82;

/** Coverage this near to none or all is that. */
const SLACK = 1 / 512;

/** The two sides of the fringe along one boundary, corner for corner. */
interface Band {
  readonly inner: Polygon;
  readonly outer: Polygon;
  /** Whether some edge is too short for its corners, so that one side runs backwards. */
  twisted: boolean;
}

function bandAlong(points: Polygon): Band {
  const band: Band = { inner: [], outer: [], twisted: false };
  const { length } = points;
  const addCorner = (at: number, ax: number, ay: number, bx: number, by: number): void => {
    const stretch = REACH / (1 + ax * bx + ay * by);
    const outX = (ay + by) * stretch;
    const outY = -(ax + bx) * stretch;
    band.inner.push(points[at] - outX, points[at + 1] - outY);
    band.outer.push(points[at] + outX, points[at + 1] + outY);
  };
  let ax = 0;
  let ay = 0;
  for (let at = -2; at < length; at += 2) {
    const from = (at + length) % length;
    const dx = points[(at + 2) % length] - points[from];
    const dy = points[(at + 3) % length] - points[from + 1];
    const bx = dx / lengthOf(dx, dy);
    const by = dy / lengthOf(dx, dy);
    if (at >= 0 && ax * bx + ay * by >= SHARPEST) {
      addCorner(at, ax, ay, bx, by);
    } else if (at >= 0) {
      // A spike is squared off, with an edge of no length across its tip.
      const way = (ax * by - ay * bx < 0 ? -1 : 1) / lengthOf(ax - bx, ay - by);
      const [acrossX, acrossY] = [(by - ay) * way, (ax - bx) * way];
      addCorner(at, ax, ay, acrossX, acrossY);
      addCorner(at, acrossX, acrossY, bx, by);
    }
    ax = bx;
    ay = by;
  }
  for (let at = 0; at < band.inner.length && !band.twisted; at += 2) band.twisted = twistAt(band, at) <= 0;
  return band;
}

/** The product of the signed lengths of an edge's two sides. */
function twistAt({ inner, outer }: Band, at: number): number {
  const next = (at + 2) % inner.length;
  return (
    (inner[next] - inner[at]) * (outer[next] - outer[at]) +
    (inner[next + 1] - inner[at + 1]) * (outer[next + 1] - outer[at + 1])
  );
}

/** The quadrilateral of each edge, or the two triangles of one that is twisted, all clockwise. */
function cellsOf(band: Band): Polygon[] {
  const { inner, outer } = band;
  const cells: Polygon[] = [];
  for (let at = 0; at < inner.length; at += 2) {
    const next = (at + 2) % inner.length;
    const out = [outer[at], outer[at + 1], outer[next], outer[next + 1]];
    const back = [inner[next], inner[next + 1], inner[at], inner[at + 1]];
    if (twistAt(band, at) >= 0) {
      cells.push([...out, ...back]);
      continue;
    }
    const outLength = lengthOf(out[2] - out[0], out[3] - out[1]);
    const share = outLength / (outLength + lengthOf(back[2] - back[0], back[3] - back[1]));
    const waist = [out[0] + (back[2] - out[0]) * share, out[1] + (back[3] - out[1]) * share];
    cells.push([...out, ...waist], [...back, ...waist]);
  }
  return cells.map((cell) => (areaOf(cell) < 0 ? reversed(cell) : cell));
}

/** Puts a quad on each edge of a solid core. `shared` says that the core's points are the bands' inner ones. */
function withQuads(
  { points, indices }: Triangulation,
  bands: readonly Band[],
  shared: boolean,
): ShadedTriangulation {
  const coverage = new Array<number>(points.length / 2).fill(1);
  const add = (side: Polygon, share: number): number => {
    for (let at = 0; at < side.length; at += 2) {
      points.push(side[at], side[at + 1]);
      coverage.push(share);
    }
    return coverage.length - side.length / 2;
  };
  // They go first, as an odd triangle before them would put the pairs out of step.
  const quads: number[] = [];
  let start = 0;
  for (const { inner, outer } of bands) {
    const count = inner.length / 2;
    const solid = shared ? start : add(inner, 1);
    const clear = add(outer, 0);
    for (let i = 0; i < count; i++) {
      const next = (i + 1) % count;
      quads.push(solid + i, clear + i, clear + next, solid + i, clear + next, solid + next);
    }
    start += count;
  }
  return { points, indices: quads.concat(indices), coverage };
}

function isUndisturbed({ inner, outer }: Band, coverage: Coverage): boolean {
  for (let at = 0; at < inner.length; at += 2) {
    if (coverage.at(inner[at], inner[at + 1]) < 1 - SLACK) return false;
    if (coverage.at(outer[at], outer[at + 1]) > SLACK) return false;
  }
  return true;
}

/** Like `feather`, for a convex polygon or a border that has room for its fringe. For anything else it returns null. */
export function featherConvex(boundary: readonly Polygon[]): ShadedTriangulation | null {
  const bands = boundary.map(bandAlong);
  const cores = bands.map(({ inner }) => inner);
  const indices = bands.some(({ twisted }) => twisted) ? null : triangulateConvex(cores);
  return indices && withQuads({ points: cores[0].concat(cores[1] ?? []), indices }, bands, true);
}

/**
 * Covers a shape with triangles that fade out over one pixel, centred on its edge. None overlap.
 *
 * @param boundary - In pixels, as `boundaryOf` gives it, with no edge of no length.
 */
export function feather(boundary: readonly Polygon[]): ShadedTriangulation {
  if (boundary.length === 0) return { points: [], indices: [], coverage: null };
  const bands = boundary.map(bandAlong);
  const cores = bands.map(({ inner }) => inner);
  const coverage = new Coverage(boundary, REACH);
  if (bands.every((band) => !band.twisted && isUndisturbed(band, coverage)))
    return withQuads(tidy({ ...triangulate(cores, 'positive'), coverage: null }), bands, false);

  // Somewhere it is narrower than its fringe. Cut the cells where they overlap, and measure each corner.
  const cut = triangulate(cores.concat(bands.flatMap(cellsOf)), 'positive');
  const shares: number[] = [];
  for (let at = 0; at < cut.points.length; at += 2) {
    const share = coverage.at(cut.points[at], cut.points[at + 1]);
    shares.push(share < SLACK ? 0 : share > 1 - SLACK ? 1 : share);
  }
  return tidy({ ...cut, coverage: shares });
}
