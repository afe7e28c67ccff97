import type { Clipboard } from '../display/clipboard';
import type { DisplayObject } from '../display/display-object';
import type { DropAction } from '../display/input-events';
import type { Stage, StageInput } from '../display/stage';
import { Faults } from '../events/faults';
import { Actions } from './actions';
import { Capture } from './capture';
import { Courier } from './courier';
import { DragAndDrop } from './drag-and-drop';
import type { Drags } from './drags';
import { Focus } from './focus';
import { Gamepads } from './gamepads';
import { HitTester } from './hit-tester';
import { Keyboard } from './keyboard';
import { Keys } from './keys';
import { MouseTrack } from './mouse-track';
import { areaOf } from './place';
import { Pointer } from './pointer';
import type {
  InputHost,
  KeyboardPlatform,
  Modifiers,
  RawDrag,
  RawGamepad,
  RawKey,
  RawPlace,
  RawPointer,
  RawWheel,
} from './raw-input';
import { Touches } from './touches';
import type { Track } from './track';

/** Moves the focus by arrow keys and gamepads. `multiplane/ui` has one. */
export interface FocusNavigator {
  /** Takes a key that nothing has used. */
  key(raw: RawKey): void;
  /** Called each frame, once the gamepads have been read. */
  poll(faults: Faults): void;
}

/** Stands in until the application has a page, or for good if it has none. */
const NO_HOST: InputHost = { hasTabStop: () => false, takeFocus() {}, setCursor() {} };

/**
 * One scene's input. The DOM and tests both enter here, each call inside `handle`.
 *
 * Its parts run users' listeners, which may change anything. So each part settles its own state
 * before it sends an event, and looks again afterwards.
 */
export class InputRouter implements StageInput {
  readonly stage: Stage;
  host: InputHost = NO_HOST;
  readGamepads: (() => readonly (RawGamepad | null)[]) | null = null;
  readOnScreenPad: (() => RawGamepad) | null = null;
  /** The canvas's size, in logical pixels. */
  size = { width: 0, height: 0 };
  cursor: string | null = null;
  /** Null means the browser's. */
  platform: KeyboardPlatform | null = null;
  navigator: FocusNavigator | null = null;
  /** Called after each piece of input and each frame. */
  readonly followers = new Set<() => void>();

  readonly courier = new Courier();
  readonly hits: HitTester;
  readonly mouse: MouseTrack = new MouseTrack(this);
  readonly touches: Touches = new Touches(this);
  readonly keys: Keys = new Keys(this);
  readonly focus: Focus = new Focus(this);
  readonly capture: Capture = new Capture(this);
  /** A Sprite makes it with its first drag. */
  drags: Drags | null = null;
  readonly dragAndDrop: DragAndDrop = new DragAndDrop(this);

  readonly keyboard: Keyboard = Keyboard.create();
  readonly pointer: Pointer = Pointer.create(this);
  readonly gamepads: Gamepads = Gamepads.create();
  readonly actions: Actions = Actions.create(this);

  constructor(stage: Stage) {
    this.stage = stage;
    this.hits = new HitTester(stage, this.courier);
  }

  /** The application's clock. */
  get time(): number {
    return this.stage.calls.time;
  }

  get tracks(): Track[] {
    return [this.mouse, ...this.touches.tracks.values()];
  }

  isOnCanvas({ x, y }: RawPlace): boolean {
    return x >= 0 && y >= 0 && x < this.size.width && y < this.size.height;
  }

  /** Handles one piece of input, and returns whether anything used it, so that the page should not. */
  handle(action: () => void): boolean {
    const { courier, stage } = this;
    if (stage.root.disposed) return false;
    const outer = courier.consumed;
    const faults = new Faults();
    courier.consumed = false;
    this.#run(action, faults);
    const { consumed } = courier;
    courier.consumed = outer;
    stage.report(faults);
    return consumed;
  }

  pointerMove(raw: RawPointer): void {
    this.keys.releaseLostModifiers(raw);
    if (raw.pointerType === 'touch') this.touches.move(raw);
    else if (!this.#fingerHasMouse) this.moveMouse(raw);
  }

  /** `button` is 0, 1 or 2. */
  pointerDown(raw: RawPointer, button: number): void {
    this.keys.releaseLostModifiers(raw);
    if (raw.pointerType === 'touch') this.touches.begin(raw);
    else if (!this.#fingerHasMouse) this.pressMouse(raw, button);
  }

  pointerUp(raw: RawPointer, button: number): void {
    if (raw.pointerType === 'touch') this.touches.end(raw);
    else if (!this.#fingerHasMouse) this.releaseMouse(raw, button);
  }

  /** The system has taken a finger away, or the release of a button was lost. */
  pointerCancel({ pointerType, id }: Pick<RawPointer, 'pointerType' | 'id'>): void {
    if (pointerType === 'touch') this.touches.cancel(id);
    else if (!this.#fingerHasMouse) this.cancelMouse();
  }

  /** The mouse or a pen has left the canvas, with no button held. */
  pointerLeave(): void {
    if (!this.#fingerHasMouse) this.mouse.leave();
  }

  wheel(raw: RawWheel): void {
    if (raw.ctrlKey && !this.capture.holds(null) && this.touches.gestures.pinch(raw)) {
      this.courier.consumed = true;
      return;
    }
    this.pointer.wheel.x += raw.deltaX;
    this.pointer.wheel.y += raw.deltaY;
    this.mouse.wheel(raw);
  }

  contextMenu(raw: RawPlace): void {
    this.mouse.contextMenu(raw, null);
    this.courier.consumed ||= this.actions.bindsMouse(2) || this.capture.object !== null;
  }

  /** From the menu key, for the focused object. */
  contextMenuByKey(modifiers: Modifiers): void {
    const { target, object } = this.focus;
    const { x, y, width, height } = object === null ? { x: 0, y: 0, ...this.size } : areaOf(object);
    this.mouse.contextMenu({ ...modifiers, x: x + width / 2, y: y + height / 2 }, target);
  }

  /** Something from outside the page is dragged over the canvas. Returns what a drop would do. */
  dragOver(raw: RawDrag): DropAction | 'none' {
    const action = this.dragAndDrop.moveForeign(raw);
    this.courier.consumed ||= action !== 'none';
    return action;
  }

  drop(raw: RawPlace, clipboard: Clipboard): void {
    if (!this.dragAndDrop.active && this.dragAndDrop.drop(raw, clipboard)) this.courier.consumed = true;
  }

  dragLeave(): void {
    if (!this.dragAndDrop.active) this.dragAndDrop.cancel();
  }

  /** The window has lost the focus, and will not hear of releases. */
  blur(): void {
    this.keys.releaseAll();
    for (const id of [...this.touches.tracks.keys()]) this.touches.cancel(id);
    this.cancelMouse();
  }

  moveMouse(raw: RawPointer): void {
    const { dragAndDrop, mouse } = this;
    if (!dragAndDrop.active && !dragAndDrop.waiting?.isDue(raw)) return mouse.move(raw);
    mouse.arrive(raw);
    dragAndDrop.waiting?.start();
    dragAndDrop.move(raw);
  }

  pressMouse(raw: RawPointer, button: number): void {
    this.pointer.buttons.press(button);
    this.courier.consumed ||= this.actions.bindsMouse(button);
    if (!this.dragAndDrop.active) this.mouse.down(raw, button);
  }

  releaseMouse(raw: RawPointer, button: number): void {
    const wasDown = this.pointer.isDown(button);
    this.pointer.buttons.release(button);
    if (button === 0) this.dragAndDrop.waiting = null;
    // A release whose press was given up for a drag, or began off the canvas, is not an event.
    if (this.dragAndDrop.active && button === 0) this.dragAndDrop.drop((this.mouse.raw = raw));
    else if (wasDown && this.mouse.isDown(button)) this.mouse.up(raw, button);
    if (!this.isOnCanvas(raw)) this.mouse.leave();
  }

  cancelMouse(): void {
    const { mouse, pointer } = this;
    if (pointer.buttons.down.size === 0) return;
    for (const button of [...pointer.buttons.down]) pointer.buttons.release(button);
    this.drags?.release(mouse);
    this.capture.cancel(mouse);
    this.dragAndDrop.waiting = null;
    this.dragAndDrop.cancel();
    mouse.cancel();
  }

  /** A branch is about to leave its parent. */
  leaving(branch: DisplayObject): void {
    if (this.capture.object === null && this.focus.isIdle) return;
    this.courier.complete(() => {
      this.focus.leaving(branch);
      this.capture.stopWithin(branch);
    });
  }

  beginFrame(faults: Faults): void {
    const { readGamepads: real, readOnScreenPad: drawn } = this;
    if (real ?? drawn) this.gamepads.poll([...(real?.() ?? []), drawn?.() ?? null], faults);
    this.navigator?.poll(faults);
  }

  /** Catches up with what has moved or gone. Call it once the frame's logic has run. */
  settle(faults: Faults): void {
    this.#run(this.#refresh, faults);
    const { wheel, buttons } = this.pointer;
    wheel.x = wheel.y = 0;
    buttons.endFrame();
    this.keyboard.buttons.endFrame();
  }

  get #fingerHasMouse(): boolean {
    for (const { isPrimary } of this.touches.tracks.values()) if (isPrimary) return true;
    return false;
  }

  readonly #refresh = (): void => {
    this.focus.refresh();
    this.drags?.refresh();
    this.dragAndDrop.refresh();
    this.touches.gestures.refresh();
    if (!this.dragAndDrop.active) this.mouse.refresh();
    if (this.touches.tracks.size > 0) for (const track of [...this.touches.tracks.values()]) track.refresh();
  };

  #run(action: () => void, faults: Faults): void {
    const { courier, dragAndDrop } = this;
    const outer = courier.faults;
    courier.faults = faults;
    faults.guard(action, undefined);
    if (this.followers.size > 0) for (const follow of this.followers) faults.guard(follow, undefined);
    courier.faults = outer;
    const cursor = dragAndDrop.session?.source?.cursor ?? this.mouse.cursor;
    if (cursor !== this.cursor) this.host.setCursor((this.cursor = cursor));
  }
}
