import { Bounds } from '../geom/bounds';
import type { Shape } from '../paths/shape';
import type { PixelScale } from '../paths/tessellate';
import type { CornerColors } from './corner-colors';
import type { RenderContext } from './render-context';
import type { LinePaint, ShapePaint } from './shape-paint';
import { TrianglePages, type PageMark } from './triangle-pages';

export interface FillPaint extends ShapePaint {
  readonly corners: CornerColors;
}

export type PaintedShape = Shape<FillPaint, LinePaint>;

const ANY_SCALE: PixelScale = { x: 1, y: 1 };

/**
 * What a Graphics has drawn: its shapes, their triangles, their bounds and their hit test. It knows
 * of no display object, so any drawable can listen to it and emit it as its own content.
 *
 * Only the last shape is ever edited. What has been worked out for the others is kept.
 */
export class ShapeList {
  /** Called whenever the picture changes. */
  onChange: () => void;

  readonly #shapes: PaintedShape[] = [];
  #smoothEdges = false;

  readonly #pages = new TrianglePages();
  #scale: PixelScale = ANY_SCALE;
  /** How many shapes the pages hold. */
  #tessellated = 0;
  /** Where the last of those starts. */
  #lastMark: PageMark | null = null;
  /** Whether any of those is curved. */
  #curved = false;

  /** Around the first `#measured` shapes, which never include the last. */
  readonly #settledBounds = new Bounds();
  #measured = 0;

  constructor(onChange: () => void) {
    this.onChange = onChange;
  }

  get last(): PaintedShape | null {
    return this.#shapes.at(-1) ?? null;
  }

  get smoothEdges(): boolean {
    return this.#smoothEdges;
  }

  set smoothEdges(value: boolean) {
    if (value === this.#smoothEdges) return;
    this.#smoothEdges = value;
    this.#dropTriangles();
    this.onChange();
  }

  add(shape: PaintedShape): PaintedShape {
    this.#shapes.push(shape);
    return shape;
  }

  /** Call it after adding a shape, and after each edit to it. */
  lastChanged(): void {
    this.last?.changed();
    if (this.#tessellated > 0 && this.#tessellated === this.#shapes.length) {
      this.#pages.rewind(this.#lastMark);
      this.#tessellated--;
    }
    this.onChange();
  }

  clear(): void {
    if (this.#shapes.length === 0) return;
    this.#shapes.length = this.#measured = 0;
    this.#settledBounds.clear();
    this.#curved = false;
    this.#dropTriangles();
    this.onChange();
  }

  getBounds(out: Bounds = new Bounds()): Bounds {
    const shapes = this.#shapes;
    while (this.#measured < shapes.length - 1) this.#settledBounds.addBounds(shapes[this.#measured++].bounds);
    out.copyFrom(this.#settledBounds);
    return this.last === null ? out : out.addBounds(this.last.bounds);
  }

  containsPoint(x: number, y: number): boolean {
    return this.getBounds().contains(x, y) && this.#shapes.some((shape) => shape.contains(x, y));
  }

  /** Inside a `draw`, adds the triangles to its pen, in the space and with the colours of the object that is drawing. */
  emit(ctx: RenderContext): void {
    const shapes = this.#shapes;
    if (shapes.length === 0) return;
    for (let i = this.#tessellated; i < shapes.length; i++) this.#curved ||= shapes[i].curved;
    // Hard, straight edges are the same at any scale, and not asking for it spares them a redraw.
    if (this.#smoothEdges || this.#curved) this.#setScale(ctx.getPixelScale());
    for (; this.#tessellated < shapes.length; this.#tessellated++)
      this.#tessellate(shapes[this.#tessellated]);
    for (const page of this.#pages.pages) ctx.pen.part(page);
  }

  #setScale(scale: PixelScale): void {
    const old = this.#scale;
    const same = this.#smoothEdges
      ? scale.x === old.x && scale.y === old.y
      : Math.max(scale.x, scale.y) === Math.max(old.x, old.y);
    this.#scale = scale;
    if (!same) this.#dropTriangles();
  }

  #dropTriangles(): void {
    this.#pages.rewind(null);
    this.#tessellated = 0;
  }

  #tessellate(shape: PaintedShape): void {
    this.#lastMark = this.#pages.mark();
    for (const { line, triangles, alpha } of shape.tessellate(this.#scale, this.#smoothEdges)) {
      const { color, pattern } = line ?? (shape.fill as FillPaint);
      const corners = line === null && shape.fill?.corners.differ ? shape.fill.corners : null;
      this.#pages.add(triangles, pattern, alpha, (x, y) => corners?.at(x, y) ?? color);
    }
  }
}
