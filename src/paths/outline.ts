import { sharedTurn } from '../geom/turn';

export interface Line {
  readonly kind: 'line';
  readonly x: number;
  readonly y: number;
}

export interface Cubic {
  readonly kind: 'cubic';
  readonly x1: number;
  readonly y1: number;
  readonly x2: number;
  readonly y2: number;
  readonly x: number;
  readonly y: number;
}

/** The points `centre + u cos(angle) + v sin(angle)`, where `u` and `v` are at right angles. */
export interface Ellipse {
  readonly cx: number;
  readonly cy: number;
  readonly ux: number;
  readonly uy: number;
  readonly vx: number;
  readonly vy: number;
}

/** Its angles are in quarter turns, which makes right angles exact. */
export interface Arc {
  readonly kind: 'arc';
  readonly ellipse: Ellipse;
  readonly start: number;
  readonly sweep: number;
  readonly x: number;
  readonly y: number;
}

/** Each runs from the end of the one before to its own `x` and `y`. The first only says where to start. */
export type Segment = Line | Cubic | Arc;

export function circle(cx: number, cy: number, radius: number): Ellipse {
  return { cx, cy, ux: radius, uy: 0, vx: 0, vy: radius };
}

function pointOn({ cx, cy, ux, uy, vx, vy }: Ellipse, quarters: number): Line {
  const { cos, sin } = sharedTurn.setQuarters(quarters);
  return { kind: 'line', x: cx + ux * cos + vx * sin, y: cy + uy * cos + vy * sin };
}

export function cubicAt(start: number, first: number, second: number, end: number, t: number): number {
  const s = 1 - t;
  return s * s * s * start + 3 * s * t * (s * first + t * second) + t * t * t * end;
}

/** One unbroken run of lines and curves, kept exactly so that it can be flattened for any scale. */
export class Outline {
  readonly segments: Segment[] = [];
  /** One that ends where it starts counts as closed too. */
  closed = false;
  curved = false;

  lineTo(x: number, y: number): this {
    this.segments.push({ kind: 'line', x, y });
    return this;
  }

  quadraticTo(controlX: number, controlY: number, x: number, y: number): this {
    const from = this.#end();
    const [pullX, pullY] = [controlX * 2, controlY * 2];
    return this.cubicTo((from.x + pullX) / 3, (from.y + pullY) / 3, (x + pullX) / 3, (y + pullY) / 3, x, y);
  }

  /** Adds a curve, or as many straight `sides` as stand in for it. */
  cubicTo(x1: number, y1: number, x2: number, y2: number, x: number, y: number, sides = 0): this {
    const from = this.#end();
    for (let i = 1; i <= sides; i++)
      this.lineTo(cubicAt(from.x, x1, x2, x, i / sides), cubicAt(from.y, y1, y2, y, i / sides));
    if (sides > 0) return this;
    this.segments.push({ kind: 'cubic', x1, y1, x2, y2, x, y });
    this.curved = true;
    return this;
  }

  /** Adds a line to the start of an arc, and then the arc, or as many straight `sides` as stand in for it. */
  arc(ellipse: Ellipse, start: number, sweep: number, sides = 0): this {
    const { segments } = this;
    segments.push(pointOn(ellipse, start));
    for (let i = 1; i <= sides; i++) segments.push(pointOn(ellipse, start + (sweep * i) / sides));
    if (sides > 0 || sweep === 0) return this;
    const { x, y } = pointOn(ellipse, start + sweep);
    segments.push({ kind: 'arc', ellipse, start, sweep, x, y });
    this.curved = true;
    return this;
  }

  close(): this {
    this.closed = true;
    return this;
  }

  /** A curve with nothing before it starts at the origin. */
  #end(): Segment {
    if (this.segments.length === 0) this.lineTo(0, 0);
    return this.segments[this.segments.length - 1];
  }
}
