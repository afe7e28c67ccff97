import { Point, type PointerEvent, type Scene } from 'multiplane';
import { clamp } from '../common/clamp';
import type { Sheet } from './sheet';

export const MARGIN = 20;
const [MIN_ZOOM, MAX_ZOOM] = [0.5, 32];

/** Scrolls and zooms the camera over the sheet. */
export class Lens {
  readonly #scene: Scene;
  readonly #sheet: Sheet;

  constructor(scene: Scene, sheet: Sheet) {
    this.#scene = scene;
    this.#sheet = sheet;
    scene.camera.setPosition(-MARGIN, -MARGIN);

    // The field and the grip use their own drags.
    const isFree = ({ target }: PointerEvent): boolean => target === scene;
    let held: Point | null = null;
    scene.on('mouseDown', (event) => {
      held = isFree(event) && event.pointerType !== 'touch' ? new Point(event.stageX, event.stageY) : null;
    });
    scene.on('mouseMove', ({ stageX, stageY, buttonDown }) => {
      if (!buttonDown) held = null;
      if (held !== null) this.#move(held.x - stageX, held.y - stageY);
    });
    scene.on('gesturePan', (event) => {
      if (isFree(event) || event.touchCount > 1) this.#move(-event.offsetX, -event.offsetY);
    });
    scene.on('gestureZoom', ({ screenX, screenY, scale }) =>
      this.#zoomAt(screenX, screenY, this.zoom * scale),
    );
    scene.on('mouseWheel', (event) => {
      if (event.isDefaultPrevented()) return;
      event.preventDefault();
      this.#move(event.deltaX / this.zoom, event.deltaY / this.zoom);
    });
  }

  get zoom(): number {
    return this.#scene.camera.scaleX;
  }

  /** It closes in on letters that are in view, as the middle of the view may be blank paper. */
  set zoom(value: number) {
    const { camera, width, height } = this.#scene;
    const { x, y } = camera.cameraToScreen(this.#sheet.lettersNear(camera.y + height / 2 / this.zoom));
    const isInView = x > 0 && x < width && y > 0 && y < height;
    this.#zoomAt(isInView ? x : width / 2, isInView ? y : height / 2, value);
  }

  /** Keeps the sheet in view. One that is narrower than the view is centred, unless its edge is being dragged. */
  settle(isResizing: boolean, dt: number): void {
    const { camera, width, height } = this.#scene;
    const { paperWidth, paperHeight } = this.#sheet;
    const margin = MARGIN / this.zoom;
    const [spareX, spareY] = [paperWidth - width / this.zoom, paperHeight - height / this.zoom];
    camera.y = clamp(camera.y, -margin, Math.max(spareY + margin, -margin));
    if (isResizing) return;
    if (spareX > -2 * margin) {
      camera.x = clamp(camera.x, -margin, spareX + margin);
    } else {
      const gap = Math.round(spareX / 2) - camera.x;
      camera.x += Math.abs(gap) < 0.5 ? gap : gap * Math.min(dt * 14, 1);
    }
  }

  #move(dx: number, dy: number): void {
    this.#scene.camera.move(dx, dy);
  }

  #zoomAt(x: number, y: number, zoom: number): void {
    const before = this.zoom;
    this.#scene.camera.setScale(clamp(zoom, MIN_ZOOM, MAX_ZOOM));
    const share = 1 / before - 1 / this.zoom;
    this.#move(x * share, y * share);
  }
}
