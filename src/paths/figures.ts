import { atan2 } from '../geom/elementary';
import { sharedTurn } from '../geom/turn';
import { circle, Outline, type Ellipse } from './outline';
import { lengthOf, type Polygon } from './polygon';

/*
 * Ready-made outlines. They run clockwise, and their angles are in quarter turns. A count of `sides`
 * above 0 puts that many straight lines in the place of each curve.
 */

export const FULL_TURN = 4;

/** Unlike `toQuarters`, it does not wrap. */
export function inQuarters(radians: number): number {
  return radians / (Math.PI / 2);
}

/** Allows for the rounding in an angle that was worked out to be one. */
export function isFullTurn(quarters: number): boolean {
  return Math.abs(quarters) >= FULL_TURN - 1e-9;
}

export function polygon(points: Polygon): Outline {
  const outline = new Outline();
  for (let at = 0; at < points.length; at += 2) outline.lineTo(points[at], points[at + 1]);
  return outline.close();
}

export function rectangle(x: number, y: number, width: number, height: number): Outline {
  return polygon([x, y, x + width, y, x + width, y + height, x, y + height]);
}

/** `radii` go clockwise from the top left. If they do not fit they all shrink alike, as in CSS. */
export function roundedRectangle(
  x: number,
  y: number,
  width: number,
  height: number,
  radii: readonly number[],
  sides: number,
): Outline {
  const [left, right] = width < 0 ? [x + width, x] : [x, x + width];
  const [top, bottom] = height < 0 ? [y + height, y] : [y, y + height];
  let shrink = 1;
  for (let i = 0; i < 4; i++) {
    const room = Math.abs(i % 2 === 0 ? width : height);
    const needed = radii[i] + radii[(i + 1) % 4];
    if (needed > room) shrink = Math.min(shrink, room / needed);
  }
  const outline = new Outline();
  for (let i = 0; i < 4; i++) {
    const radius = radii[i] * shrink;
    const cx = i === 0 || i === 3 ? left + radius : right - radius;
    const cy = i < 2 ? top + radius : bottom - radius;
    if (radius > 0) outline.arc(circle(cx, cy, radius), i + 2, 1, sides);
    else outline.lineTo(cx, cy);
  }
  return outline.close();
}

export function turnedEllipse(cx: number, cy: number, rx: number, ry: number, quarters: number): Ellipse {
  const { cos, sin } = sharedTurn.setQuarters(quarters);
  return { cx, cy, ux: rx * cos, uy: rx * sin, vx: -ry * sin, vy: ry * cos };
}

export function oval(ellipse: Ellipse, sides: number, start = 0, sweep: number = FULL_TURN): Outline {
  return new Outline().arc(ellipse, start, sweep, sides).close();
}

/** A part of a ring, or with an `inner` radius of 0 a slice of a pie. */
export function sector(outer: Ellipse, inner: number, start: number, sweep: number, sides: number): Outline {
  const outline = new Outline();
  if (inner === 0) outline.lineTo(outer.cx, outer.cy);
  else outline.arc(circle(outer.cx, outer.cy, inner), start + sweep, -sweep, sides);
  return outline.arc(outer, start, sweep, sides).close();
}

/** A slice of a rectangle about its centre. Its corners count as lying on the diagonals of a square. */
export function rectangleSector(
  cx: number,
  cy: number,
  width: number,
  height: number,
  start: number,
  sweep: number,
): Outline {
  const outline = new Outline().lineTo(cx, cy);
  const reach = (share: number): number => Math.max(-0.5, Math.min(share * Math.SQRT1_2, 0.5));
  const addRim = (quarters: number): void => {
    const { cos, sin } = sharedTurn.setQuarters(quarters);
    outline.lineTo(cx + reach(cos) * width, cy + reach(sin) * height);
  };
  const [from, to] = sweep < 0 ? [start + sweep, start] : [start, start + sweep];
  addRim(from);
  for (let corner = Math.floor(from + 0.5) + 0.5; corner < to; corner++) addRim(corner);
  addRim(to);
  return outline.close();
}

/** Heads for the corner (`x1`, `y1`), and turns on a circle until it faces (`x2`, `y2`). */
export function roundCorner(
  outline: Outline,
  x1: number,
  y1: number,
  x2: number,
  y2: number,
  radius: number,
): Outline {
  const { x, y } = outline.segments.at(-1) ?? { x: x1, y: y1 };
  const [before, after] = [lengthOf(x1 - x, y1 - y), lengthOf(x2 - x1, y2 - y1)];
  const [ax, ay, bx, by] = [(x1 - x) / before, (y1 - y) / before, (x2 - x1) / after, (y2 - y1) / after];
  const [cross, dot] = [ax * by - ay * bx, ax * bx + ay * by];
  if (radius === 0 || !(Math.abs(cross) > 1e-6)) return outline.lineTo(x1, y1);
  const back = (radius * (1 - dot)) / Math.abs(cross);
  const side = Math.sign(cross);
  const rim = circle(x1 - ax * back - ay * side * radius, y1 - ay * back + ax * side * radius, radius);
  return outline.arc(rim, inQuarters(atan2(-ax * side, ay * side)), inQuarters(atan2(cross, dot)));
}
