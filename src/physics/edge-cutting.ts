import { EdgeShape } from 'planck';
import type { Bounds } from '../geom/bounds';
import { lengthOf } from '../paths/polygon';
import type { Piece } from './pieces';

/** In pixels. A shorter part of an edge is only rounding. */
const SLIVER = 1e-5;

function lengthOfEdge({ sides }: Piece): number {
  return lengthOf(sides[2] - sides[0], sides[3] - sides[1]);
}

/** Returns the shares of an edge's length between which it is in an area, or null. */
export function spanIn(edge: Piece, area: Bounds): [number, number] | null {
  let [from, to] = [0, 1];
  for (const axis of [0, 1]) {
    const [low, high] = axis === 0 ? [area.xMin, area.xMax] : [area.yMin, area.yMax];
    const start = edge.sides[axis];
    const run = edge.sides[axis + 2] - start;
    if (run === 0) {
      if (start < low || start >= high) return null;
      continue;
    }
    const [a, b] = [(low - start) / run, (high - start) / run];
    from = Math.max(from, Math.min(a, b));
    to = Math.min(to, Math.max(a, b));
  }
  return (to - from) * lengthOfEdge(edge) > SLIVER ? [from, to] : null;
}

/** Returns the part of an edge between two shares, if any. A cut end knows that the line goes on, so it is no seam. */
export function cutEdge(edge: Piece, from: number, to: number, scale: number): Piece[] {
  const length = lengthOfEdge(edge);
  if ((to - from) * length <= SLIVER) return [];
  const [x0, y0, x1, y1] = edge.sides;
  const [ax, ay] = [x0 + (x1 - x0) * from, y0 + (y1 - y0) * from];
  const [bx, by] = [x1 - (x1 - x0) * (1 - to), y1 - (y1 - y0) * (1 - to)];
  const whole = edge.shape as EdgeShape;
  const shape = new EdgeShape({ x: ax / scale, y: ay / scale }, { x: bx / scale, y: by / scale });
  if (from * length > SLIVER) shape.setPrevVertex(whole.m_vertex1);
  else if (whole.m_hasVertex0) shape.setPrevVertex(whole.getPrevVertex());
  if ((1 - to) * length > SLIVER) shape.setNextVertex(whole.m_vertex2);
  else if (whole.m_hasVertex3) shape.setNextVertex(whole.getNextVertex());
  const sides = edge.sides.length > 4 ? [ax, ay, bx, by, bx, by, ax, ay] : [ax, ay, bx, by];
  return [{ shape, sides, oneWay: edge.oneWay }];
}
