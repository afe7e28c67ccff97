import { Color } from '../geom/color';
import type { Outline } from '../paths/outline';
import { nearestShare } from '../paths/polygon';

const mixed = /* @__PURE__ */ new Color();

/** The colours of a fill's points, for when its colour is changed on the way round. */
export class CornerColors {
  /** Whether any is not the fill's own. */
  differ = false;
  readonly #outlines: [Outline, readonly Color[]][] = [];

  /** `colors` has one for the end of each segment, and grows with the outline. */
  add(outline: Outline, colors: readonly Color[]): void {
    this.#outlines.push([outline, colors]);
  }

  /** The colour of the nearest place between two points. The result is used over again. */
  at(x: number, y: number): Color {
    let nearest = Infinity;
    for (const [{ segments }, colors] of this.#outlines) {
      segments.forEach((start, i) => {
        const next = (i + 1) % segments.length;
        const [dx, dy] = [segments[next].x - start.x, segments[next].y - start.y];
        const share = nearestShare(x - start.x, y - start.y, dx, dy);
        const [offX, offY] = [start.x + dx * share - x, start.y + dy * share - y];
        if (offX * offX + offY * offY >= nearest) return;
        nearest = offX * offX + offY * offY;
        const [from, to] = [colors[i], colors[next]];
        const mix = (a: number, b: number): number => a + (b - a) * share;
        mixed.set(mix(from.r, to.r), mix(from.g, to.g), mix(from.b, to.b), mix(from.a, to.a));
      });
    }
    return mixed;
  }
}
