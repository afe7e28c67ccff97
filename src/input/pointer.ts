import type { DisplayObject } from '../display/display-object';
import type { PointerType } from '../display/input-events';
import { describeValue } from '../geom/checks';
import { Buttons } from './buttons';
import type { InputRouter } from './input-router';
import { toWorld } from './place';

function checkButton(button: number): number {
  if (button === 0 || button === 1 || button === 2) return button;
  throw new RangeError(
    `Mouse button ${describeValue(button)} does not exist. Use 0 for the left, 1 for the middle or 2 for the right.`,
  );
}

/** The mouse, a pen or the first finger, for a game to ask about in `update`. Get it from `app.pointer`. */
export class Pointer {
  /** @internal */
  readonly buttons = new Buttons<number>();
  /** @internal */
  readonly wheel = { x: 0, y: 0 };

  readonly #router: InputRouter;

  private constructor(router: InputRouter) {
    this.#router = router;
  }

  /** @internal */
  static create(router: InputRouter): Pointer {
    return new Pointer(router);
  }

  /** On the canvas, in logical pixels. It keeps its last place when it leaves. */
  get screenX(): number {
    return this.#router.mouse.raw.x;
  }

  get screenY(): number {
    return this.#router.mouse.raw.y;
  }

  /** In the world, as the first camera there sees it now. */
  get stageX(): number {
    return toWorld(this.#router.hits.cameraAt(this.screenX, this.screenY), this.screenX, this.screenY).x;
  }

  get stageY(): number {
    return toWorld(this.#router.hits.cameraAt(this.screenX, this.screenY), this.screenX, this.screenY).y;
  }

  get type(): PointerType {
    return this.#router.mouse.raw.pointerType;
  }

  get onCanvas(): boolean {
    return this.#router.mouse.onCanvas;
  }

  /** What a press would go to now, or null if it is off the canvas. */
  get target(): DisplayObject | null {
    return this.onCanvas ? this.#router.hits.find(this.screenX, this.screenY).target : null;
  }

  /** The CSS cursor that objects have asked for, or null. */
  get cursor(): string | null {
    return this.#router.cursor;
  }

  /** How far the wheel has turned since the last frame, in pixels, positive to the right and down. */
  get wheelX(): number {
    return this.wheel.x;
  }

  get wheelY(): number {
    return this.wheel.y;
  }

  /** 0 is the left button or a finger, 1 the middle and 2 the right. */
  isDown(button = 0): boolean {
    return this.buttons.down.has(checkButton(button));
  }

  /** Whether it has gone down since the last frame, even if it is up again. */
  wasPressed(button = 0): boolean {
    return this.buttons.pressed.has(checkButton(button));
  }

  wasReleased(button = 0): boolean {
    return this.buttons.released.has(checkButton(button));
  }
}
