import type { Color } from '../geom/color';
import { Outline } from '../paths/outline';
import type { FillRule } from '../paths/polygon';
import { Shape } from '../paths/shape';
import { CornerColors } from './corner-colors';
import type { PaintedShape, ShapeList } from './shape-list';
import type { LinePaint, ShapePaint } from './shape-paint';

/** The state between the drawing calls of a Graphics, which sorts their outlines into shapes. */
export class ShapeBuilder {
  readonly #list: ShapeList;
  #fill: ShapePaint | null = null;
  #line: LinePaint | null = null;
  /** The outline that lines and curves are added to. It joins the list once it is more than a point. */
  #outline = new Outline();
  #listed = false;
  /** Whether its start was left by `close`, and not chosen. */
  #followsClose = false;
  /** The rule of the path that is open, and its shape once it has one. */
  #rule: FillRule | null = null;
  #path: PaintedShape | null = null;
  #inHole = false;
  /** The fill's colour at each point of the outline. */
  #colors: Color[] = [];

  constructor(list: ShapeList) {
    this.#list = list;
  }

  get outline(): Outline {
    return this.#outline;
  }

  /** Ends any path or hole too. */
  setFill(fill: ShapePaint | null): void {
    this.endPath();
    this.#fill = fill;
    this.#colors = [];
    this.extended();
  }

  setLine(line: LinePaint | null): void {
    this.#finishLine();
    this.#line = line;
  }

  /** Changes the fill's colour from the next point on. */
  setColor(color: Color): void {
    this.#fill &&= { color, pattern: this.#fill.pattern };
  }

  beginPath(rule: FillRule): void {
    this.endPath();
    this.#rule = rule;
  }

  endPath(): void {
    this.endHole();
    this.#rule = this.#path = null;
  }

  beginHole(): void {
    if ((this.#rule === null ? this.#list.last : this.#path) === null)
      throw new Error('beginHole has no shape to cut. Draw the shape first, and then its holes.');
    this.#finishLine();
    this.#inHole = true;
  }

  endHole(): void {
    this.#finishLine();
    this.#inHole = false;
  }

  /** Ends the present outline, and goes on with another, which with `joinsLast` is part of the same shape. */
  start(outline: Outline = new Outline(), joinsLast = false): void {
    this.#outline = outline;
    this.#listed = this.#followsClose = false;
    this.#colors = [];
    this.extended(joinsLast);
  }

  /** Closes the outline, and starts the next at the same point. */
  close(): void {
    const first = this.#outline.segments.at(0);
    if (first === undefined) return;
    this.#outline.close();
    this.extended();
    this.start(new Outline().lineTo(first.x, first.y));
    this.#followsClose = true;
  }

  /** Adds finished outlines as one shape. */
  add(outlines: readonly Outline[]): void {
    outlines.forEach((outline, i) => this.start(outline, i > 0));
    this.start();
  }

  /** Call it after adding to `outline`. */
  extended(joinsLast = false): void {
    const outline = this.#outline;
    const colors = this.#colors;
    const firstNew = this.#listed ? colors.length : 0;
    while (this.#fill !== null && colors.length < outline.segments.length) colors.push(this.#fill.color);
    const isHole = this.#inHole;
    if (outline.segments.length < 2 || (this.#fill === null && this.#line === null && !isHole)) return;

    const shape = this.#listed || isHole || joinsLast ? (this.#list.last as PaintedShape) : this.#open();
    const { fill, contours } = shape;
    if (!this.#listed) {
      contours.push({ outline, line: this.#line, isHole });
      if (!isHole) fill?.corners.add(outline, colors);
    }
    for (let i = firstNew; i < colors.length && fill !== null && !isHole; i++)
      fill.corners.differ ||= colors[i] !== fill.color;
    this.#listed = true;
    this.#list.lastChanged();
  }

  /** The fill stays, as in Heaps. */
  clear(): void {
    this.start();
    this.endPath();
    this.#line = null;
    this.#list.clear();
  }

  /** A lone `moveTo` outlasts a change of style. */
  #finishLine(): void {
    if (this.#outline.segments.length > 1 || this.#followsClose) this.start();
  }

  #open(): PaintedShape {
    if (this.#path !== null) return this.#path;
    const fill = this.#fill && { ...this.#fill, corners: new CornerColors() };
    const shape = this.#list.add(new Shape(fill, this.#rule ?? 'nonzero'));
    if (this.#rule !== null) this.#path = shape;
    return shape;
  }
}
