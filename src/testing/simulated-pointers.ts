import type { Application } from '../app/application';
import { Clipboard } from '../display/clipboard';
import type { DropAction } from '../display/input-events';
import { checkFinite, checkKeys, describeValue } from '../geom/checks';
import type { InputRouter } from '../input/input-router';
import type { RawPlace, RawPointer } from '../input/raw-input';
import { aim, type Aimed } from './aim';
import { sendInput } from './send-input';
import { KEY_OPTIONS, type KeyOptions, type SimulatedKeys } from './simulated-keys';

export interface PointerOptions extends KeyOptions {
  /** 0 for the left, which is the default, 1 for the middle or 2 for the right. */
  button?: number;
  /** Makes it a pen, with this pressure, 0..1. */
  pressure?: number;
}

export interface DragGesture extends PointerOptions {
  /** How many moves it takes. The default is 8. */
  steps?: number;
}

const POINTER_OPTIONS = [...KEY_OPTIONS, 'button', 'pressure', 'steps'];

/** The mouse, the pen and the fingers of a SimulatedInput, which says what each method does. */
export class SimulatedPointers {
  readonly #app: Application;
  readonly #router: InputRouter;
  readonly #keys: SimulatedKeys;
  readonly #touches = new Map<number, RawPointer>();
  #mouse: RawPlace | null = null;

  constructor(app: Application, keys: SimulatedKeys) {
    this.#app = app;
    this.#router = app.scene.router;
    this.#keys = keys;
  }

  move(x: number, y: number, options: PointerOptions = {}): boolean {
    const raw = this.#pointer(x, y, options);
    const held = this.#router.pointer.buttons.down.size > 0;
    this.#mouse = raw;
    return sendInput(this.#app, (router) =>
      held || router.isOnCanvas(raw) ? router.pointerMove(raw) : router.pointerLeave(),
    );
  }

  down(x: number, y: number, options: PointerOptions = {}): boolean {
    const button = this.#reach(x, y, options);
    const raw = this.#pointer(x, y, options, true);
    if (!this.#router.isOnCanvas(raw)) {
      // As on a page, the focus goes to what is pressed there.
      if (this.#router.pointer.buttons.down.size === 0)
        sendInput(this.#app, (router) => (router.keys.releaseAll(), router.focus.lose()));
      return false;
    }
    const used = sendInput(this.#app, (router) => router.pointerDown(raw, button));
    return button === 2 && !this.#app.disposed
      ? sendInput(this.#app, (router) => router.contextMenu(raw))
      : used;
  }

  up(x: number, y: number, options: PointerOptions = {}): boolean {
    const button = this.#reach(x, y, options);
    return sendInput(this.#app, (router) =>
      router.pointerUp({ ...this.#pointer(x, y, options), pressure: 0 }, button),
    );
  }

  click(x: number, y: number, options: PointerOptions = {}): boolean {
    const used = this.down(x, y, options);
    return (!this.#app.disposed && this.up(x, y, options)) || used;
  }

  drag(fromX: number, fromY: number, toX: number, toY: number, options: DragGesture): void {
    const { steps = 8 } = options;
    if (!Number.isInteger(steps) || steps < 1)
      throw new RangeError(`A drag's steps is ${describeValue(steps)}. It must be a whole number from 1.`);
    this.down(fromX, fromY, options);
    for (let i = 1; i <= steps; i++)
      this.move(fromX + ((toX - fromX) * i) / steps, fromY + ((toY - fromY) * i) / steps, options);
    this.up(toX, toY, options);
  }

  wheel(x: number, y: number, deltaX: number, deltaY: number, keys: KeyOptions): boolean {
    this.#reach(x, y, keys);
    const raw = {
      ...this.#place(x, y, keys),
      deltaX: checkFinite(deltaX, 'deltaX'),
      deltaY: checkFinite(deltaY, 'deltaY'),
    };
    return sendInput(this.#app, (router) => router.wheel(raw));
  }

  touchBegin(id: number, place: Aimed): boolean {
    if (!Number.isInteger(id) || id < 0 || this.#touches.has(id)) {
      throw new RangeError(
        `Cannot put down finger ${describeValue(id)}. Its id comes first: a whole number that no finger which is down has.`,
      );
    }
    const raw = this.#finger(id, ...aim<[]>(this.#app.scene, place));
    return sendInput(this.#app, (router) => router.pointerDown(raw, 0));
  }

  touchMove(id: number, place: Aimed): boolean {
    this.#requireFinger(id);
    const raw = this.#finger(id, ...aim<[]>(this.#app.scene, place));
    return sendInput(this.#app, (router) => router.pointerMove(raw));
  }

  touchEnd(id: number): boolean {
    const raw = { ...this.#requireFinger(id), pressure: 0 };
    this.#touches.delete(id);
    return sendInput(this.#app, (router) => router.pointerUp(raw, 0));
  }

  touchCancel(id: number): void {
    const raw = this.#requireFinger(id);
    this.#touches.delete(id);
    sendInput(this.#app, (router) => router.pointerCancel(raw));
  }

  tap(place: Aimed): void {
    const id = Math.max(-1, ...this.#touches.keys()) + 1;
    this.touchBegin(id, place);
    this.touchEnd(id);
  }

  dragOver(x: number, y: number, clipboard: Clipboard): DropAction | 'none' {
    if (!(clipboard instanceof Clipboard))
      throw new TypeError(`What is dragged must be a Clipboard, but got ${describeValue(clipboard)}.`);
    // As in a browser, only the formats are known until the drop.
    const formats = new Clipboard(Object.fromEntries(clipboard.formats.map((format) => [format, undefined])));
    const raw = {
      ...this.#place(x, y, {}),
      clipboard: formats,
      allowedActions: ['copy', 'move', 'link'],
    } as const;
    let action: DropAction | 'none' = 'none';
    sendInput(this.#app, (router) =>
      router.isOnCanvas(raw) ? (action = router.dragOver(raw)) : router.dragLeave(),
    );
    return action;
  }

  drop(x: number, y: number, clipboard: Clipboard): boolean {
    if (this.dragOver(x, y, clipboard) === 'none')
      return sendInput(this.#app, (router) => router.dragLeave());
    return sendInput(this.#app, (router) => router.drop(this.#place(x, y, {}), clipboard));
  }

  /** Forgets the fingers that are down, and tells the application nothing. */
  clear(): void {
    this.#touches.clear();
  }

  /** Moves the mouse if it is elsewhere, and returns the button. */
  #reach(x: number, y: number, options: PointerOptions): number {
    const { button = 0 } = options;
    this.#app.pointer.isDown(button);
    if (this.#mouse?.x !== x || this.#mouse.y !== y) this.move(x, y, options);
    return button;
  }

  #place(x: number, y: number, options: KeyOptions): RawPlace {
    return { ...this.#keys.modifiers(options), x: checkFinite(x, 'x'), y: checkFinite(y, 'y') };
  }

  #pointer(
    x: number,
    y: number,
    options: PointerOptions,
    pressed = this.#router.pointer.buttons.down.size > 0,
  ): RawPointer {
    checkKeys(options, POINTER_OPTIONS, "A pointer's options");
    const { pressure } = options;
    const pointerType = pressure === undefined ? 'mouse' : 'pen';
    return { ...this.#place(x, y, options), pointerType, id: -1, pressure: pressed ? (pressure ?? 0.5) : 0 };
  }

  #finger(id: number, x: number, y: number): RawPointer {
    const raw = { ...this.#place(x, y, {}), pointerType: 'touch', id, pressure: 0.5 } as const;
    this.#touches.set(id, raw);
    this.#mouse = null;
    return raw;
  }

  #requireFinger(id: number): RawPointer {
    const raw = this.#touches.get(id);
    if (raw !== undefined) return raw;
    throw new RangeError(`Finger ${describeValue(id)} is not down. Call touchBegin first.`);
  }
}
