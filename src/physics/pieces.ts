import { CircleShape, EdgeShape, PolygonShape, type Shape, type Vec2Value } from 'planck';
import { sharedTurn } from '../geom/turn';
import { areaOf, lengthOf, reversed, turnAt, type Polygon } from '../paths/polygon';
import { boundaryOf, triangulate } from '../paths/sweep';
import { checkShape, cornersOf, type PhysicsShape } from './shape';

/** planck keeps polygons at rest twice this many metres apart. Boxes are made that much smaller, so that they touch. */
const SKIN = 0.0075;
const MAX_CORNERS = 12;
const CIRCLE_SIDES = 24;
/** In pixels: a corner this close to the line between its neighbours is dropped. */
const STRAIGHT = 0.01;

/** A convex part of a body. */
export interface Piece {
  /** In metres, for planck. */
  readonly shape: Shape;
  /** In pixels, for characters and the debug view: x0, y0, x1, y1 of each outer side, clockwise. */
  readonly sides: readonly number[];
  readonly oneWay?: boolean;
}

function sidesOf(corners: Polygon): number[] {
  const sides: number[] = [];
  for (let at = 0; at < corners.length; at += 2) {
    const next = (at + 2) % corners.length;
    sides.push(corners[at], corners[at + 1], corners[next], corners[next + 1]);
  }
  return sides;
}

function inMetres(corners: Polygon, scale: number): Vec2Value[] {
  return Array.from({ length: corners.length / 2 }, (_, at) => ({
    x: corners[at * 2] / scale,
    y: corners[at * 2 + 1] / scale,
  }));
}

/** Drops repeated corners, and those in the middle of a straight run. */
function straighten(corners: Polygon, closed: boolean): Polygon {
  const kept: Polygon = [];
  const isNeedless = (a: number, b: number, c: number): boolean => {
    const [ux, uy] = [kept[b * 2] - kept[a * 2], kept[b * 2 + 1] - kept[a * 2 + 1]];
    const [vx, vy] = [kept[c * 2] - kept[b * 2], kept[c * 2 + 1] - kept[b * 2 + 1]];
    if (lengthOf(ux, uy) < STRAIGHT || lengthOf(vx, vy) < STRAIGHT) return true;
    return ux * vx + uy * vy > 0 && Math.abs(ux * vy - uy * vx) < STRAIGHT * lengthOf(ux + vx, uy + vy);
  };
  for (let at = 0; at < corners.length; at += 2) {
    const last = kept.push(corners[at], corners[at + 1]) / 2 - 1;
    if (last >= 2 && isNeedless(last - 2, last - 1, last)) kept.splice(-4, 2);
  }
  while (closed && kept.length > 6) {
    const last = kept.length / 2 - 1;
    if (isNeedless(last - 1, last, 0)) kept.length -= 2;
    else if (isNeedless(last, 0, 1)) kept.splice(0, 2);
    else break;
  }
  return kept;
}

export function boxCorners(x: number, y: number, halfWidth: number, halfHeight: number): Polygon {
  const [left, top, right, bottom] = [x - halfWidth, y - halfHeight, x + halfWidth, y + halfHeight];
  return [left, top, right, top, right, bottom, left, bottom];
}

function box(x: number, y: number, width: number, height: number, scale: number): Piece {
  const half = (size: number): number => Math.max(size / 2 - SKIN * scale, size / 4, SKIN * scale);
  return {
    shape: new PolygonShape(inMetres(boxCorners(x, y, half(width), half(height)), scale)),
    sides: sidesOf(boxCorners(x, y, width / 2, height / 2)),
  };
}

function circle(x: number, y: number, radius: number, scale: number): Piece {
  const corners: Polygon = [];
  for (let side = 0; side < CIRCLE_SIDES; side++) {
    const { cos, sin } = sharedTurn.setQuarters((side * 4) / CIRCLE_SIDES);
    corners.push(x + cos * radius, y + sin * radius);
  }
  return { shape: new CircleShape({ x: x / scale, y: y / scale }, radius / scale), sides: sidesOf(corners) };
}

function capsule(x: number, y: number, width: number, height: number, scale: number): Piece[] {
  const radius = Math.min(width, height) / 2;
  const [dx, dy] = [width / 2 - radius, height / 2 - radius];
  if (dx + dy < 0.5) return [circle(x, y, radius, scale)];
  const middle = box(x, y, (dx || radius) * 2, (dy || radius) * 2, scale);
  return [middle, circle(x - dx, y - dy, radius, scale), circle(x + dx, y + dy, radius, scale)];
}

/** The outlines of all that some polygons cover together: clockwise, and anticlockwise around holes. */
export function unite(polygons: readonly Polygon[]): Polygon[] {
  const clockwise = polygons.map((corners) => (areaOf(corners) < 0 ? reversed(corners) : corners));
  return boundaryOf(clockwise, 'nonzero').map((outline) => straighten(outline, true));
}

/** Cuts what some outlines enclose into convex pieces. */
export function fill(outlines: readonly Polygon[], scale: number): Piece[] {
  const count = outlines.length === 1 ? outlines[0].length / 2 : Infinity;
  const turnsRight = (_: unknown, at: number): boolean =>
    turnAt(outlines[0], at, (at + 1) % count, (at + 2) % count) > 0;
  if (count <= MAX_CORNERS && Array.from({ length: count }).every(turnsRight))
    return [{ shape: new PolygonShape(inMetres(outlines[0], scale)), sides: sidesOf(outlines[0]) }];

  const { points, indices } = triangulate(outlines, 'nonzero');
  const after = (at: number): number => (at % 3 === 2 ? at - 2 : at + 1);
  const links = new Set(indices.map((from, at) => `${from} ${indices[after(at)]}`));
  const pointAt = (at: number): number[] => points.slice(indices[at] * 2, indices[at] * 2 + 2);
  const pieces: Piece[] = [];
  for (let first = 0; first < indices.length; first += 3) {
    const three = [first, first + 1, first + 2];
    const corners = three.flatMap(pointAt);
    const area = areaOf(corners);
    const sides = three
      .filter((at) => !links.has(`${indices[after(at)]} ${indices[at]}`))
      .flatMap((at) => (area > 0 ? [at, after(at)] : [after(at), at]).flatMap(pointAt));
    // planck puts a square metre in place of a polygon whose corners it cannot tell apart.
    const metres = inMetres(corners, scale);
    const apart = metres.every(({ x, y }, at) => {
      const next = metres[(at + 1) % 3];
      return lengthOf(next.x - x, next.y - y) > SKIN;
    });
    if (apart && Math.abs(area) > STRAIGHT) pieces.push({ shape: new PolygonShape(metres), sides });
  }
  return pieces;
}

/** Makes a line of edges that know their neighbours, so that nothing catches where they meet. */
export function chain(corners: Polygon, closed: boolean, twoSided: boolean, scale: number): Piece[] {
  const metres = inMetres(corners, scale);
  const { length } = metres;
  const sides = sidesOf(corners);
  return metres.slice(0, closed ? length : -1).map((start, at) => {
    const shape = new EdgeShape(start, metres[(at + 1) % length]);
    if (closed || at > 0) shape.setPrevVertex(metres[(at + length - 1) % length]);
    if (closed || at + 2 < length) shape.setNextVertex(metres[(at + 2) % length]);
    const [x0, y0, x1, y1] = sides.slice(at * 4, at * 4 + 4);
    return { shape, sides: twoSided ? [x0, y0, x1, y1, x1, y1, x0, y0] : [x0, y0, x1, y1] };
  });
}

/** @param scale - Pixels to a metre. */
export function piecesOf(shape: PhysicsShape, scale: number): Piece[] {
  const { x = 0, y = 0 } = checkShape(shape);
  if (shape.type === 'box') return [box(x, y, shape.width, shape.height, scale)];
  if (shape.type === 'circle') return [circle(x, y, shape.radius, scale)];
  if (shape.type === 'capsule') return capsule(x, y, shape.width, shape.height, scale);
  const corners = cornersOf(shape);
  if (shape.type === 'terrain') {
    const closed = shape.closed === true && corners.length > 4;
    return chain(straighten(corners, closed), closed, true, scale);
  }
  const pieces = fill(unite([corners]), scale);
  if (pieces.length > 0) return pieces;
  throw new RangeError('A polygon has no area, as its points lie on one line. For a line, use a terrain.');
}
