import type { Bounds } from '../geom/bounds';
import { checkNotNegative, checkNumber } from '../geom/checks';
import type { Color } from '../geom/color';
import { wrap } from '../geom/scalar';
import {
  FULL_TURN,
  inQuarters,
  isFullTurn,
  oval,
  polygon,
  rectangle,
  rectangleSector,
  roundCorner,
  roundedRectangle,
  sector,
  turnedEllipse,
} from '../paths/figures';
import { circle, Outline } from '../paths/outline';
import type { FillRule } from '../paths/polygon';
import { checkTile, type Tile } from '../render/tile';
import type { DisplayObject } from './display-object';
import { Drawable } from './drawable';
import type { Gradient } from './gradient';
import type { RenderContext } from './render-context';
import { ShapeBuilder } from './shape-builder';
import { checkChoice, checkCoordinates } from './shape-checks';
import { ShapeList } from './shape-list';
import { faded } from './shape-paint';
import {
  linePaint,
  paintOf,
  readPoints,
  readRadii,
  sidesFor,
  tilePaint,
  type CornerRadii,
  type LineOptions,
} from './shape-styles';
import { joinParent } from './tree-checks';

/** @internal */
export const SHAPES: unique symbol = /* @__PURE__ */ Symbol('shapes');

/**
 * Draws vector shapes, which stay sharp and round at any scale.
 *
 * Set a fill, a line style or both, and then draw. Each `moveTo` and each `draw…` call starts a shape
 * of its own, on top of the others, unless it is between `beginPath` and `endPath` or cuts a hole.
 * Angles are in radians, clockwise from the x axis. Where a method takes `segments`, the default of 0
 * gives a true curve, and any other count gives straight sides.
 */
export class Graphics extends Drawable {
  static override readonly retained: boolean = true;

  /** @internal */
  readonly [SHAPES]: ShapeList = new ShapeList(() => this.invalidate());

  readonly #builder = new ShapeBuilder(this[SHAPES]);
  #lastTile: Tile | null = null;

  constructor(parent?: DisplayObject | null) {
    super();
    joinParent(this, parent);
  }

  /** Whether the edges of all its shapes are antialiased. Starts as false. `smooth` is for tile fills. */
  get smoothEdges(): boolean {
    return this[SHAPES].smoothEdges;
  }

  set smoothEdges(value: boolean) {
    this[SHAPES].smoothEdges = Boolean(value);
  }

  /** Removes every shape, and the line style. A fill that has not been ended goes on. */
  clear(): this {
    this.#builder.clear();
    return this;
  }

  /** Fills the shapes that follow, until `endFill` or another fill. */
  beginFill(color: Gradient | Color | number = 0, alpha = 1): this {
    this.#builder.setFill(paintOf(color, alpha));
    return this;
  }

  /**
   * Fills the shapes that follow with a tile as it is now, whose top-left corner is put at (`dx`, `dy`).
   * Its edges stretch outwards, or with `tileWrap` its texture repeats.
   *
   * @param scaleX - The width of one texel. The tile's own size and pivot do not count.
   * @param tile - The default is the last one used.
   */
  beginTileFill(dx = 0, dy = 0, scaleX = 1, scaleY = 1, tile?: Tile): this {
    checkCoordinates('beginTileFill', { dx, dy, scaleX, scaleY });
    const used = checkTile((tile ?? this.#lastTile) as Tile, 'The fifth argument of beginTileFill');
    const { sourceWidth, sourceHeight } = used.shape;
    this.#builder.setFill(tilePaint(used, dx, dy, sourceWidth * scaleX, sourceHeight * scaleY));
    this.#lastTile = used;
    return this;
  }

  /** Changes the fill's colour for the points that follow, so that it blends from corner to corner. It tints a tile or a gradient. */
  setColor(color: Color | number, alpha = 1): this {
    this.#builder.setColor(faded(color, alpha));
    return this;
  }

  endFill(): this {
    this.#builder.setFill(null);
    return this;
  }

  /** Strokes the shapes that follow, centred on their outlines. A width of 0 turns that off. It ends the present line. */
  lineStyle(width = 0, color: Gradient | Color | number = 0, alpha = 1, options: LineOptions = {}): this {
    this.#builder.setLine(linePaint(width, paintOf(color, alpha), options));
    return this;
  }

  /** Makes one shape of all the outlines up to `endPath` or a change of fill. It is filled once, by `fillRule`. */
  beginPath(fillRule: FillRule = 'nonzero'): this {
    this.#builder.beginPath(checkChoice(fillRule, ['nonzero', 'evenodd'], 'The fill rule'));
    return this;
  }

  endPath(): this {
    this.#builder.endPath();
    return this;
  }

  /** Has the outlines up to `endHole` cut out of the last shape's fill. They may overlap it, and each other, in any way. */
  beginHole(): this {
    this.#builder.beginHole();
    return this;
  }

  endHole(): this {
    this.#builder.endHole();
    return this;
  }

  /** Starts another outline. */
  moveTo(x: number, y: number): this {
    checkCoordinates('moveTo', { x, y });
    this.#builder.start(new Outline().lineTo(x, y));
    return this;
  }

  /** With no outline under way, it starts one. */
  lineTo(x: number, y: number): this {
    checkCoordinates('lineTo', { x, y });
    return this.#extend((outline) => outline.lineTo(x, y));
  }

  /** Adds a quadratic Bézier curve. */
  curveTo(controlX: number, controlY: number, x: number, y: number): this {
    checkCoordinates('curveTo', { controlX, controlY, x, y });
    return this.#extend((outline) => outline.quadraticTo(controlX, controlY, x, y));
  }

  /** Adds a cubic Bézier curve, with the control points (`x1`, `y1`) and (`x2`, `y2`). */
  cubicCurveTo(x1: number, y1: number, x2: number, y2: number, x: number, y: number, segments = 0): this {
    checkCoordinates('cubicCurveTo', { x1, y1, x2, y2, x, y });
    const sides = sidesFor(segments, 'curve');
    return this.#extend((outline) => outline.cubicTo(x1, y1, x2, y2, x, y, sides));
  }

  /** Adds a line to the start of an arc, and then the arc, as a canvas does. */
  arc(
    cx: number,
    cy: number,
    radius: number,
    startAngle: number,
    endAngle: number,
    counterclockwise = false,
  ): this {
    checkCoordinates('arc', { cx, cy, radius, startAngle, endAngle });
    const rim = circle(cx, cy, checkNotNegative(radius, 'The radius of arc'));
    const way = counterclockwise ? -1 : 1;
    const ahead = inQuarters(endAngle - startAngle) * way;
    // A whole turn the other way is a circle too, as in browsers.
    const sweep = isFullTurn(ahead) && ahead > -FULL_TURN - 1e-9 ? FULL_TURN : wrap(ahead, FULL_TURN);
    return this.#extend((outline) => outline.arc(rim, inQuarters(startAngle), sweep * way));
  }

  /** Heads for the corner (`x1`, `y1`), and rounds it to face (`x2`, `y2`), as a canvas does. */
  arcTo(x1: number, y1: number, x2: number, y2: number, radius: number): this {
    checkCoordinates('arcTo', { x1, y1, x2, y2, radius });
    checkNotNegative(radius, 'The radius of arcTo');
    return this.#extend((outline) => roundCorner(outline, x1, y1, x2, y2, radius));
  }

  /** Joins the outline to its start, where the next one then starts. Ending on the start closes it too. */
  closePath(): this {
    this.#builder.close();
    return this;
  }

  drawRect(x: number, y: number, width: number, height: number): this {
    checkCoordinates('drawRect', { x, y, width, height });
    return this.#add(rectangle(x, y, width, height));
  }

  /** Radii that do not fit all shrink alike, so a very large one makes a pill. */
  drawRoundedRect(
    x: number,
    y: number,
    width: number,
    height: number,
    radius: number | CornerRadii,
    segments = 0,
  ): this {
    checkCoordinates('drawRoundedRect', { x, y, width, height });
    return this.#add(roundedRectangle(x, y, width, height, readRadii(radius), sidesFor(segments, 'arc')));
  }

  drawCircle(cx: number, cy: number, radius: number, segments = 0): this {
    checkCoordinates('drawCircle', { cx, cy, radius });
    return this.#add(oval(circle(cx, cy, radius), sidesFor(segments, 'oval')));
  }

  drawEllipse(cx: number, cy: number, radiusX: number, radiusY: number, rotation = 0, segments = 0): this {
    checkCoordinates('drawEllipse', { cx, cy, radiusX, radiusY, rotation });
    const ellipse = turnedEllipse(cx, cy, radiusX, radiusY, inQuarters(rotation));
    return this.#add(oval(ellipse, sidesFor(segments, 'oval')));
  }

  /** Draws a slice of a circle. A negative `angleLength` runs anticlockwise. */
  drawPie(
    cx: number,
    cy: number,
    radius: number,
    angleStart: number,
    angleLength: number,
    segments = 0,
  ): this {
    checkCoordinates('drawPie', { cx, cy, radius, angleStart, angleLength });
    const sweep = inQuarters(angleLength);
    if (isFullTurn(sweep)) return this.drawCircle(cx, cy, radius, segments);
    return this.#add(
      sector(circle(cx, cy, radius), 0, inQuarters(angleStart), sweep, sidesFor(segments, 'arc')),
    );
  }

  /** Draws a slice of a ring, or with a full turn the whole ring. */
  drawPieInner(
    cx: number,
    cy: number,
    radius: number,
    innerRadius: number,
    angleStart: number,
    angleLength: number,
    segments = 0,
  ): this {
    checkCoordinates('drawPieInner', { cx, cy, radius, innerRadius, angleStart, angleLength });
    const [start, sweep, sides] = [
      inQuarters(angleStart),
      inQuarters(angleLength),
      sidesFor(segments, 'arc'),
    ];
    if (!isFullTurn(sweep))
      return this.#add(sector(circle(cx, cy, radius), innerRadius, start, sweep, sides));
    const outer = oval(circle(cx, cy, radius), sides, start);
    if (innerRadius === 0) return this.#add(outer);
    return this.#add(outer, oval(circle(cx, cy, innerRadius), sides, start, -FULL_TURN));
  }

  /** Draws a slice of a rectangle about its centre, such as the shade over a button that is cooling down. */
  drawRectanglePie(
    cx: number,
    cy: number,
    width: number,
    height: number,
    angleStart: number,
    angleLength: number,
  ): this {
    checkCoordinates('drawRectanglePie', { cx, cy, width, height, angleStart, angleLength });
    const sweep = inQuarters(angleLength);
    if (isFullTurn(sweep)) return this.#add(rectangle(cx - width / 2, cy - height / 2, width, height));
    return this.#add(rectangleSector(cx, cy, width, height, inQuarters(angleStart), sweep));
  }

  /** Draws a closed polygon, from points or from an x and a y for each corner. */
  drawPolygon(points: ArrayLike<number> | readonly { x: number; y: number }[]): this {
    return this.#add(polygon(readPoints(points)));
  }

  /** Draws a tile at its size, with its top-left corner at (`x`, `y`) whatever its pivot. It ends the fill. */
  drawTile(x: number, y: number, tile: Tile): this {
    checkCoordinates('drawTile', { x, y });
    const { width, height } = (this.#lastTile = checkTile(tile, 'The third argument of drawTile'));
    this.#builder.setFill(tilePaint(tile, x, y, width, height));
    return this.#add(rectangle(x, y, width, height)).endFill();
  }

  /** Whether a point in its own space is on a fill or a stroke, even a transparent one. Children do not count. */
  override containsPoint(x: number, y: number): boolean {
    return this[SHAPES].containsPoint(checkNumber(x, 'x'), checkNumber(y, 'y'));
  }

  override dispose(): void {
    try {
      super.dispose();
    } finally {
      this.endFill().clear().#lastTile = null;
    }
  }

  protected override draw(ctx: RenderContext): void {
    this[SHAPES].emit(ctx);
  }

  protected override getBoundsRec(relativeTo: DisplayObject | null, out: Bounds, forSize: boolean): void {
    super.getBoundsRec(relativeTo, out, forSize);
    const { x, y, width, height } = this[SHAPES].getBounds();
    this.addBounds(relativeTo, out, x, y, width, height);
  }

  #extend(edit: (outline: Outline) => void): this {
    edit(this.#builder.outline);
    this.#builder.extended();
    return this;
  }

  #add(...outlines: Outline[]): this {
    this.#builder.add(outlines);
    return this;
  }
}
