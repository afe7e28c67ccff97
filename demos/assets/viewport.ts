import { Point, Rectangle, type Scene } from 'multiplane';
import { clamp } from '../common/clamp';
import { byId } from '../common/page';

const [MIN_ZOOM, MAX_ZOOM] = [1 / 64, 64];
const MARGIN = 20;

/** The zoom's logarithm to a pixel of the wheel. */
const WHEEL_RATE = 0.002;
const KEY_STEP = 60;
const ARROWS = new Map([
  ['ArrowLeft', [1, 0]],
  ['ArrowRight', [-1, 0]],
  ['ArrowUp', [0, 1]],
  ['ArrowDown', [0, -1]],
]);

/** Pans and zooms the scene's camera: by wheel, drag, pinch, keys and buttons. */
export class Viewport {
  /** Where the mouse is on the canvas, or where a finger last was. */
  pointer: Point | null = null;
  readonly #scene: Scene;
  #bounds = new Rectangle(0, 0, 1, 1);
  #isSheet = false;
  /** Until the user moves it, it follows the canvas's size. */
  #isFitted = true;

  constructor(scene: Scene) {
    this.#scene = scene;
    this.#listen();
    byId('in').onclick = () => this.#zoomAt(scene.width / 2, scene.height / 2, Math.SQRT2);
    byId('out').onclick = () => this.#zoomAt(scene.width / 2, scene.height / 2, Math.SQRT1_2);
    byId('fit').onclick = () => this.fit();
  }

  get zoom(): number {
    return this.#scene.camera.scaleX;
  }

  /** The canvas's width. */
  get width(): number {
    return this.#scene.width;
  }

  /** The part of the world that is in view. */
  get area(): Rectangle {
    const { camera, width, height } = this.#scene;
    return new Rectangle(camera.x, camera.y, width / this.zoom, height / this.zoom);
  }

  /** @param isSheet - Whether it is read like a page: at its own size, from the top, and scrolled by the wheel. */
  frame({ x, y, width, height }: Pick<Rectangle, 'x' | 'y' | 'width' | 'height'>, isSheet = false): void {
    this.#bounds = new Rectangle(x, y, Math.max(width, 1), Math.max(height, 1));
    this.#isSheet = isSheet;
    this.refresh();
  }

  refresh(): void {
    if (this.#isFitted) this.fit();
    else this.#pan(0, 0);
  }

  fit(): void {
    const { camera, width, height } = this.#scene;
    const bounds = this.#bounds;
    const most = Math.min((width - 2 * MARGIN) / bounds.width, (height - 2 * MARGIN) / bounds.height);
    // A whole zoom keeps pixel art even, where it wastes little of the view.
    const zoom = this.#isSheet
      ? 1
      : clamp(Math.floor(most) > most * 0.8 ? Math.floor(most) : most, MIN_ZOOM, 16);
    const corner = (start: number, size: number, room: number): number =>
      this.#isSheet ? start : start - Math.round((room - size * zoom) / 2) / zoom;
    camera.setPosition(corner(bounds.x, bounds.width, width), corner(bounds.y, bounds.height, height));
    this.#setZoom(zoom);
    this.#isFitted = true;
  }

  #setZoom(zoom: number): void {
    this.#scene.camera.setScale(zoom);
    this.#scene.defaultSmooth = zoom < 1;
    byId('fit').textContent = `${Math.round(zoom * 100)}%`;
  }

  #zoomAt(x: number, y: number, factor: number): void {
    const ratio = clamp(this.zoom * factor, this.#isSheet ? 1 : MIN_ZOOM, MAX_ZOOM) / this.zoom;
    this.#setZoom(this.zoom * ratio);
    this.#pan(x * (1 - ratio), y * (1 - ratio));
  }

  #pan(dx: number, dy: number): void {
    const { area, zoom } = this;
    const bounds = this.#bounds;
    // A sheet stops at its edges. Anything else stops when its edge is in the middle.
    const within = (at: number, start: number, size: number, room: number): number =>
      this.#isSheet
        ? clamp(at, start, start + Math.max(size - room, 0))
        : clamp(at, start - room / 2, start + size - room / 2);
    this.#scene.camera.setPosition(
      within(area.x - dx / zoom, bounds.x, bounds.width, area.width),
      within(area.y - dy / zoom, bounds.y, bounds.height, area.height),
    );
    this.#isFitted = false;
  }

  #listen(): void {
    const scene = this.#scene;
    let isHeld = false;
    scene.on('mouseDown', ({ screenX, screenY, pointerType }) => {
      this.pointer = new Point(screenX, screenY);
      // Fingers pan by their gesture.
      isHeld = pointerType !== 'touch';
    });
    scene.on('mouseMove', ({ screenX, screenY, buttonDown }) => {
      isHeld &&= buttonDown;
      if (isHeld && this.pointer !== null) this.#pan(screenX - this.pointer.x, screenY - this.pointer.y);
      this.pointer = new Point(screenX, screenY);
    });
    scene.on('mouseLeave', ({ pointerType }) => {
      if (pointerType !== 'touch') this.pointer = null;
    });
    scene.on('gesturePan', ({ offsetX, offsetY }) => this.#pan(offsetX * this.zoom, offsetY * this.zoom));
    scene.on('gestureZoom', ({ screenX, screenY, scale }) => this.#zoomAt(screenX, screenY, scale));
    scene.on('mouseWheel', (event) => {
      event.preventDefault();
      if (this.#isSheet) this.#pan(-event.deltaX, -event.deltaY);
      else this.#zoomAt(event.screenX, event.screenY, Math.exp(-event.deltaY * WHEEL_RATE));
    });
    scene.on('keyDown', (event) => {
      const arrow = ARROWS.get(event.key);
      if (arrow === undefined || event.altKey || event.metaKey) return;
      event.preventDefault();
      this.#pan(arrow[0] * KEY_STEP, arrow[1] * KEY_STEP);
    });
  }
}
