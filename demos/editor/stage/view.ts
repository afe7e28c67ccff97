import { Event, EventDispatcher, Matrix, Point, type Bounds } from 'multiplane';
import { clamp, type ShapeKind } from '../model/objects';

export type Tool = 'select' | 'pan' | 'text' | ShapeKind;

export const RULER = 20;

const ZOOMS = [0.02, 0.05, 0.1, 0.25, 0.5, 0.75, 1, 1.5, 2, 3, 4, 8, 16, 32];

export interface ViewSettings {
  readonly tool: Tool;
  readonly showsGrid: boolean;
  readonly gridSize: number;
  readonly snapsToGrid: boolean;
  readonly snapsToObjects: boolean;
}

/** How the document is looked at and worked on. None of it is saved, or undone. */
export class View extends EventDispatcher<{ move: Event; change: Event; editText: Event }> {
  settings: ViewSettings = {
    tool: 'select',
    showsGrid: false,
    gridSize: 20,
    snapsToGrid: false,
    snapsToObjects: true,
  };
  /** The viewport's size. */
  width = 0;
  height = 0;
  zoom = 1;
  /** Where the document's origin is in the viewport. */
  #x = 0;
  #y = 0;
  /** What stays in view as the viewport is resized, until the user moves it. */
  #fitted: readonly [Bounds, number] | null = null;

  /** From the document's space to the viewport's. The origin is on a whole pixel, so that pictures stay sharp. */
  get matrix(): Matrix {
    return new Matrix(this.zoom, 0, 0, this.zoom, Math.round(this.#x), Math.round(this.#y));
  }

  /** In the document's space. */
  get middle(): Point {
    return this.toDocument((this.width + RULER) / 2, (this.height + RULER) / 2);
  }

  toDocument(x: number, y: number): Point {
    return new Point((x - Math.round(this.#x)) / this.zoom, (y - Math.round(this.#y)) / this.zoom);
  }

  set(changes: Partial<ViewSettings>): void {
    this.settings = { ...this.settings, ...changes };
    this.dispatchEvent(new Event('change'));
  }

  resize(width: number, height: number): void {
    if (width === this.width && height === this.height) return;
    const [dx, dy] = [(width - this.width) / 2, (height - this.height) / 2];
    [this.width, this.height] = [width, height];
    if (this.#fitted === null) this.pan(dx, dy);
    else this.fit(...this.#fitted);
  }

  pan(dx: number, dy: number): void {
    this.#place(this.#x + dx, this.#y + dy, this.zoom);
  }

  /** What is at (x, y) in the viewport stays there. */
  zoomTo(wanted: number, x = (this.width + RULER) / 2, y = (this.height + RULER) / 2): void {
    const zoom = clamp(wanted, [ZOOMS[0], ZOOMS.at(-1)!]);
    const ratio = zoom / this.zoom;
    this.#place(x - (x - this.#x) * ratio, y - (y - this.#y) * ratio, zoom);
  }

  stepZoom(way: 1 | -1): void {
    const further = ZOOMS.filter((zoom) => (zoom / this.zoom - 1) * way > 0.01);
    this.zoomTo(further.at(way > 0 ? 0 : -1) ?? this.zoom);
  }

  fit(bounds: Bounds, mostZoom: number): void {
    if (bounds.isEmpty()) return;
    // The tool bar floats at the foot.
    const [width, height] = [this.width - RULER, this.height - RULER - 40];
    const zoom = clamp(Math.min((width - 56) / bounds.width, (height - 56) / bounds.height), [
      ZOOMS[0],
      mostZoom,
    ]);
    const x = RULER + width / 2 - (bounds.x + bounds.width / 2) * zoom;
    this.#place(x, RULER + height / 2 - (bounds.y + bounds.height / 2) * zoom, zoom);
    this.#fitted = [bounds, mostZoom];
  }

  #place(x: number, y: number, zoom: number): void {
    [this.#x, this.#y, this.zoom, this.#fitted] = [x, y, zoom, null];
    this.dispatchEvent(new Event('move'));
  }
}
