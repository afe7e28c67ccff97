import { DisplayObject, Gradient, Graphics, Point } from 'multiplane';
import type { Ink } from './ink';

/** In pixels. The pointer has to move this far to add a point. */
const STEP = 5;

const RAINBOW = Gradient.linear(0, 0, 260, 120, [0x7af0d8, 0xfff3dd, 0xffd27a], { spread: 'reflect' });

/** What the visitor has drawn. Each line is a Graphics in the pixels of the moment that it was begun. */
export class Sketch extends DisplayObject {
  readonly #lines = new Map<Graphics, Point[]>();
  #current: Graphics | null = null;

  begin(x: number, y: number, ink: Ink): void {
    const line = new Graphics(this);
    const origin = this.globalToLocal(new Point(x, y));
    line.setPosition(origin.x, origin.y);
    line.setScale(1 / this.getAbsPos().a);
    this.#lines.set(line, [new Point()]);
    this.#current = line;
    this.#trace(line, ink);
  }

  extend(x: number, y: number, ink: Ink): void {
    const line = this.#current;
    const points = line && this.#lines.get(line);
    if (!points) return;
    const point = line.globalToLocal(new Point(x, y));
    const last = points[points.length - 1];
    if (Math.hypot(point.x - last.x, point.y - last.y) < STEP) return;
    points.push(point);
    this.#trace(line, ink);
  }

  paint(ink: Ink): void {
    for (const line of this.#lines.keys()) this.#trace(line, ink);
  }

  erase(): void {
    this.#lines.clear();
    this.removeChildren();
  }

  /** Curves from midpoint to midpoint, which irons out the pointer's steps. */
  #trace(line: Graphics, { width, join, cap, smoothEdges }: Ink): void {
    const points = this.#lines.get(line) ?? [];
    line.smoothEdges = smoothEdges;
    line.clear().lineStyle(width, RAINBOW, 0.8, { join, cap }).moveTo(0, 0);
    points.forEach(({ x, y }, i) => {
      const next = points.at(i + 1);
      if (next === undefined) line.lineTo(x, y);
      else if (i > 0) line.curveTo(x, y, (x + next.x) / 2, (y + next.y) / 2);
    });
  }
}
