import { Graphics, Interactive, PointerEvent, type Scene } from 'multiplane';
import type { Sheet } from './sheet';

/** Wide enough for a finger. */
const REACH = 36;

/** The sheet's right edge, which can be dragged. */
export class Grip {
  held = false;
  readonly #scene: Scene;
  readonly #sheet: Sheet;
  readonly #area: Interactive;
  readonly #knob: Graphics;

  constructor(scene: Scene, sheet: Sheet, onDrag: (textWidth: number) => void) {
    this.#scene = scene;
    this.#sheet = sheet;
    const area = (this.#area = new Interactive(REACH, 0, scene));
    area.cursor = 'ew-resize';
    area.onPush = ({ stageX }) => {
      const offset = sheet.textWidth - stageX;
      this.held = true;
      area.startCapture(
        (event) => {
          if (event instanceof PointerEvent && event.type === 'mouseMove') onDrag(event.stageX + offset);
          if (event.type === 'mouseUp') area.stopCapture();
        },
        () => (this.held = false),
      );
    };

    const knob = (this.#knob = new Graphics(area));
    knob.smoothEdges = true;
    knob.lineStyle(2, 0x0a0c1b).beginFill(0xffd27a).drawRoundedRect(-13, -26, 26, 52, 13);
    knob.lineStyle().beginFill(0x0a0c1b);
    for (const side of [-1, 1])
      knob
        .moveTo(side * 2, -5)
        .lineTo(side * 8, 0)
        .lineTo(side * 2, 5)
        .closePath();
    knob.endFill();
  }

  /** Keeps its size on screen, with the knob in the middle of what is in view. */
  follow(): void {
    const { camera, height } = this.#scene;
    const zoom = camera.scaleX;
    const area = this.#area;
    area.setScale(1 / zoom);
    area.x = this.#sheet.paperWidth - REACH / 2 / zoom;
    area.height = this.#sheet.paperHeight * zoom;
    this.#knob.setPosition(REACH / 2, Math.min(camera.y * zoom + height / 2, area.height - 60));
  }
}
