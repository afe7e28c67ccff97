import { Bitmap, DisplayObject, Graphics, Point, Text, Tile } from 'multiplane';
import type { Id } from '../model/content';
import { rounded } from '../model/placement';
import { COLORS } from '../theme';
import type { Workspace } from '../workspace';
import { Frame } from './frame';
import type { Gesture } from './gesture';
import { heldIds } from './transform-gestures';

/** With more selected than this, only the frame around them all shows. */
const MAX_OUTLINES = 200;

/** Draws only when what it shows has changed its shape, so that moving it writes nothing. */
class Sketch extends Graphics {
  #key = '';

  constructor(parent: DisplayObject) {
    super();
    this.smoothEdges = true;
    parent.addChild(this);
  }

  show(figures: readonly Point[][], note: string, draw: (figures: Point[][]) => void): void {
    const origin = figures.at(0)?.[0] ?? new Point();
    const relative = figures.map((points) => points.map((point) => point.subtract(origin)));
    this.setPosition(Math.round(origin.x - 0.5) + 0.5, Math.round(origin.y - 0.5) + 0.5);
    const key = relative.flat().reduce((text, { x, y }) => `${text} ${rounded(x, 1)} ${rounded(y, 1)}`, note);
    if (key === this.#key) return;
    this.#key = key;
    this.clear();
    if (figures.length > 0)
      draw(relative.map((points) => points.map(({ x, y }) => new Point(Math.round(x), Math.round(y)))));
  }
}

/** The selection's frame and handles, the outline under the pointer, the marquee and the guides, in the viewport's space. */
export class Overlay extends DisplayObject {
  readonly #workspace: Workspace;
  readonly #hover = new Sketch(this);
  readonly #guides = { x: new DisplayObject(this), y: new DisplayObject(this) };
  readonly #selection = new Sketch(this);
  readonly #badge = Object.assign(new Text('', this.#selection), {
    fontSize: 11,
    bold: true,
    textColor: COLORS.desk,
  });
  readonly #marquee = new Sketch(this);

  constructor(workspace: Workspace, parent: DisplayObject) {
    super();
    this.#workspace = workspace;
    new Bitmap(Tile.fromColor(COLORS.guide, 1, 16_384), this.#guides.x);
    new Bitmap(Tile.fromColor(COLORS.guide, 16_384, 1), this.#guides.y);
    parent.addChild(this);
  }

  refresh(hovered: Id | null, gesture: Gesture | null): void {
    const { matrix } = this.#workspace.view;
    const { x = null, y = null } = gesture?.snapper?.guides ?? {};
    this.#guides.x.x = x === null ? -2 : Math.round(x * matrix.a + matrix.tx - 0.5);
    this.#guides.y.y = y === null ? -2 : Math.round(y * matrix.d + matrix.ty - 0.5);

    this.#hover.show(this.#outlines(hovered === null ? [] : [hovered]), '', ([corners]) =>
      this.#hover.lineStyle(1.5, COLORS.accent).drawPolygon(corners),
    );
    const marquee = gesture?.marquee?.isEmpty() === false ? [new Frame(gesture.marquee, matrix).corners] : [];
    this.#marquee.show(marquee, '', ([corners]) =>
      this.#marquee.lineStyle(1, COLORS.accent).beginFill(COLORS.accent, 0.14).drawPolygon(corners).endFill(),
    );
    this.#showSelection(gesture?.badge);
  }

  #outlines(ids: readonly Id[]): Point[][] {
    const { matrix } = this.#workspace.view;
    return ids
      .flatMap((id) => Frame.around(this.#workspace, [id]) ?? [])
      .map((frame) => frame.through(matrix).corners);
  }

  #showSelection(badge: string | undefined): void {
    const workspace = this.#workspace;
    const { selection } = workspace.model;
    const outlines = this.#outlines(selection.length > MAX_OUTLINES ? [] : selection);
    const frame = Frame.around(workspace, heldIds(workspace));
    const sketch = this.#selection;
    const outline = (figures: Point[][]): void => {
      for (const corners of figures) sketch.lineStyle(1, COLORS.accent).drawPolygon(corners);
    };
    if (frame === null) {
      this.#badge.text = '';
      return sketch.show(outlines, '', outline);
    }
    const [a, b, , d] = frame.corners;
    this.#badge.text = badge || `${rounded(a.distanceTo(b), 1)} × ${rounded(a.distanceTo(d), 1)}`;
    const shown = frame.through(workspace.view.matrix);
    const figures = [
      shown.corners,
      [shown.pointAt([0.5, 0]), shown.knob],
      ...(selection.length > 1 ? outlines : []),
    ];
    sketch.show(figures, this.#badge.text, ([corners, [top, knob], ...others]) => {
      outline([corners, ...others]);
      sketch.moveTo(top.x, top.y).lineTo(knob.x, knob.y);
      sketch.beginFill(0xffffff).drawCircle(knob.x, knob.y, 4).endFill();
      for (const { x, y } of corners)
        sketch
          .beginFill(0xffffff)
          .drawRect(x - 3, y - 3, 7, 7)
          .endFill();
      this.#placeBadge(corners, knob);
    });
  }

  #placeBadge(corners: readonly Point[], knob: Point): void {
    const width = Math.ceil(this.#badge.textWidth) + 10;
    const left = Math.round((corners[0].x + corners[2].x - width) / 2) - 0.5;
    const top = Math.max(knob.y, ...corners.map(({ y }) => y)) + 9.5;
    this.#selection.lineStyle().beginFill(COLORS.accent).drawRoundedRect(left, top, width, 18, 4).endFill();
    this.#badge.setPosition(left + 5, top + 2);
  }
}
