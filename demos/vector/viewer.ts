import { Bounds, DisplayObject, Point, type Scene } from 'multiplane';
import { HEIGHT, WIDTH } from './landscape';
import { Poster, VANISHING_POINT } from './poster';
import { Sketch } from './sketch';

const MAX_ZOOM = 1000;

/** Holds the poster and the sketch, and pans and zooms them. */
export class Viewer {
  readonly poster: Poster;
  readonly sketch: Sketch;
  readonly #scene: Scene;
  readonly #world: DisplayObject;
  /** The point of the poster that is in the middle of the view. */
  readonly #centre = new Point(WIDTH / 2, HEIGHT / 2);
  #zoom = 1;

  constructor(scene: Scene) {
    this.#scene = scene;
    this.#world = new DisplayObject(scene);
    this.poster = new Poster(3, this.#world);
    this.sketch = new Sketch(this.#world);
  }

  get zoom(): number {
    return this.#zoom;
  }

  /** Zooms towards the innermost copy of the poster. */
  dive(zoom: number): void {
    const { x, y } = VANISHING_POINT;
    this.#zoom = zoom;
    this.#centre.setTo(x + (WIDTH / 2 - x) / zoom, y + (HEIGHT / 2 - y) / zoom);
    this.refresh();
  }

  zoomAt(x: number, y: number, factor: number): void {
    const zoom = Math.min(Math.max(this.#zoom * factor, 1), MAX_ZOOM);
    const share = 1 - this.#zoom / zoom;
    this.#zoom = zoom;
    this.pan((this.#scene.width / 2 - x) * share, (this.#scene.height / 2 - y) * share);
  }

  pan(dx: number, dy: number): void {
    const { x, y } = this.#centre;
    const within = (value: number, size: number): number => Math.min(Math.max(value, 0), size);
    this.#centre.setTo(
      within(x - dx / this.#world.scaleX, WIDTH),
      within(y - dy / this.#world.scaleY, HEIGHT),
    );
    this.refresh();
  }

  refresh(): void {
    const { width, height } = this.#scene;
    const scale = Math.min(width / (WIDTH + 80), height / (HEIGHT + 80)) * this.#zoom;
    this.#world.setScale(scale);
    this.#world.setPosition(width / 2 - this.#centre.x * scale, height / 2 - this.#centre.y * scale);
    this.poster.showOnly(new Bounds().addRect(0, 0, width, height));
  }
}
