import type { Color } from '../geom/color';
import { packColor } from '../geom/scalar';
import type { ShadedTriangulation } from '../paths/tidy';
import { Triangles } from '../render/triangles';
import type { Pattern } from './shape-paint';

/** A page is written again whole when it changes, so this bounds the cost of adding a shape. */
const PAGE_VERTICES = 128;

class Page extends Triangles {
  override positions: number[] = [];
  override uvs: number[] = [];
  override colors: number[] = [];
  override indices: number[] = [];
}

/** How much the pages held at one moment. */
export interface PageMark {
  readonly pages: number;
  readonly vertices: number;
  readonly indices: number;
}

const PLAIN = { tile: null, smooth: null, wraps: null, radialFocus: null };

/** The triangles of many shapes, in order. Small neighbours that sample alike share a page. */
export class TrianglePages {
  readonly #pages: Page[] = [];

  get pages(): readonly Triangles[] {
    return this.#pages;
  }

  mark(): PageMark {
    const last = this.#pages.at(-1);
    return {
      pages: this.#pages.length,
      vertices: last?.colors.length ?? 0,
      indices: last?.indices.length ?? 0,
    };
  }

  /** Drops what was added since a mark, or with null everything. */
  rewind(mark: PageMark | null): void {
    this.#pages.length = mark?.pages ?? 0;
    const last = this.#pages.at(-1);
    if (mark === null || last === undefined || last.colors.length === mark.vertices) return;
    last.positions.length = last.uvs.length = mark.vertices * 2;
    last.colors.length = mark.vertices;
    last.indices.length = mark.indices;
    last.version++;
  }

  add(
    { points, indices, coverage }: ShadedTriangulation,
    pattern: Pattern | null,
    alpha: number,
    colorAt: (x: number, y: number) => Color,
  ): void {
    if (indices.length === 0) return;
    const page = this.#pageFor(pattern, points.length / 2);
    const first = page.colors.length;
    const m = pattern?.matrix;
    for (let at = 0; at < points.length; at += 2) {
      const x = points[at];
      const y = points[at + 1];
      const { r, g, b, a } = colorAt(x, y);
      page.positions.push(x, y);
      page.colors.push(packColor(r, g, b, a * alpha * (coverage?.[at / 2] ?? 1)));
      if (m === undefined) page.uvs.push(0, 0);
      else page.uvs.push(m.a * x + m.c * y + m.tx, m.b * x + m.d * y + m.ty);
    }
    for (const index of indices) page.indices.push(first + index);
    page.version++;
  }

  #pageFor(pattern: Pattern | null, vertices: number): Page {
    const { tile, smooth, wraps, radialFocus } = pattern ?? PLAIN;
    const last = this.#pages.at(-1);
    const alike = last?.tile === tile && last.wraps === wraps && last.radialFocus === radialFocus;
    if (alike && last.colors.length + vertices <= PAGE_VERTICES) return last;
    const page = Object.assign(new Page(), { tile, smooth, wraps, radialFocus });
    this.#pages.push(page);
    return page;
  }
}
