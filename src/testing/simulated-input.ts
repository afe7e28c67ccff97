import type { Application } from '../app/application';
import { Clipboard } from '../display/clipboard';
import { DisplayObject } from '../display/display-object';
import type { DropAction } from '../display/input-events';
import { checkFinite, checkKeys, describeValue } from '../geom/checks';
import { Rectangle } from '../geom/rectangle';
import type { InputRouter } from '../input/input-router';
import { isShortcut } from '../input/keys';
import type { KeyboardPlatform, RawKey, RawPlace, RawPointer } from '../input/raw-input';
import { editorOf, type TextEditor } from '../input/target-hooks';
import { checkOneOf } from '../text/text-checks';
import { aimAt } from './aim';
import { SimulatedGamepad } from './simulated-gamepad';
import { KEY_OPTIONS, SimulatedKeys, type KeyOptions } from './simulated-keys';
import { findKey } from './us-keyboard';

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

/** What an input method says of its draft. Only a TextField heeds it. */
export interface DraftOptions {
  /** Where the caret is in the draft. The default is its end. */
  caret?: number;
  /** The start and end of the field's text that a new draft takes up, as a phone's keyboard does with the word at the caret. */
  range?: readonly [number, number];
}

/** A place on the canvas, or an object to point at, and then the other arguments. */
export type Aimed<Rest extends unknown[] = []> =
  [x: number, y: number, ...Rest] | [target: DisplayObject, ...Rest];

const POINTER_OPTIONS = [...KEY_OPTIONS, 'button', 'pressure', 'steps'];

/** The browser turns these keys into the clipboard's events. */
function clipboardCommand(raw: RawKey, platform: KeyboardPlatform): 'copy' | 'cut' | 'paste' | null {
  const { code, shiftKey, ctrlKey, metaKey } = raw;
  if (platform === 'mac' ? metaKey : isShortcut(raw)) {
    if (code === 'KeyC' || code === 'KeyX' || code === 'KeyV')
      return ({ KeyC: 'copy', KeyX: 'cut', KeyV: 'paste' } as const)[code];
  }
  if (platform === 'mac' || shiftKey === ctrlKey) return null;
  return code === 'Insert' ? (ctrlKey ? 'copy' : 'paste') : code === 'Delete' && shiftKey ? 'cut' : null;
}

/**
 * The user of a TestApplication. Places are on the canvas, in logical pixels. No time passes unless the test steps.
 * An object can stand for a place. That is a point of it which is in view, and it throws if the object is hidden or covered.
 *
 * A method that returns a boolean says whether the application used the input, so that a page would not have.
 */
export class SimulatedInput {
  /** The system's clipboard. */
  clipboard: Clipboard = new Clipboard();

  readonly #app: Application;
  readonly #router: InputRouter;
  readonly #keys = new SimulatedKeys();
  readonly #touches = new Map<number, RawPointer>();
  readonly #gamepads: SimulatedGamepad[] = [];
  #mouse: RawPlace | null = null;
  #draft = '';

  private constructor(app: Application) {
    this.#app = app;
    this.#router = app.scene.router;
    this.#router.platform = 'linux';
    // Real gamepads stay out of a test.
    this.#router.readGamepads = (): SimulatedGamepad['raw'][] => this.#gamepads.map(({ raw }) => raw);
  }

  /** @internal */
  static create(app: Application): SimulatedInput {
    return new SimulatedInput(app);
  }

  /** Whose shortcuts the keys have. It starts as `'linux'` on every machine. */
  get platform(): KeyboardPlatform {
    return this.#router.platform as KeyboardPlatform;
  }

  set platform(value: KeyboardPlatform) {
    this.#router.platform = checkOneOf<KeyboardPlatform>(value, ['linux', 'mac', 'windows'], 'platform');
  }

  /** Off the canvas with no button held, the pointer leaves it. */
  move(...args: Aimed<[options?: PointerOptions]>): boolean {
    const [x, y, options = {}] = this.#aim<[PointerOptions?]>(args);
    const raw = this.#pointer(x, y, options);
    const held = this.#router.pointer.buttons.down.size > 0;
    this.#mouse = raw;
    return this.#send((router) =>
      held || router.isOnCanvas(raw) ? router.pointerMove(raw) : router.pointerLeave(),
    );
  }

  /** Moves there first, as all of these do. The right button goes on to ask for a context menu. */
  down(...args: Aimed<[options?: PointerOptions]>): boolean {
    const [x, y, options = {}] = this.#aim<[PointerOptions?]>(args);
    const button = this.#reach(x, y, options);
    const raw = this.#pointer(x, y, options, true);
    if (!this.#router.isOnCanvas(raw)) {
      // As on a page, the focus goes to what is pressed there.
      if (this.#router.pointer.buttons.down.size === 0)
        this.#send((router) => (router.keys.releaseAll(), router.focus.lose()));
      return false;
    }
    const used = this.#send((router) => router.pointerDown(raw, button));
    return button === 2 && !this.#app.disposed ? this.#send((router) => router.contextMenu(raw)) : used;
  }

  up(...args: Aimed<[options?: PointerOptions]>): boolean {
    const [x, y, options = {}] = this.#aim<[PointerOptions?]>(args);
    const button = this.#reach(x, y, options);
    return this.#send((router) => router.pointerUp({ ...this.#pointer(x, y, options), pressure: 0 }, button));
  }

  click(...args: Aimed<[options?: PointerOptions]>): boolean {
    const [x, y, options = {}] = this.#aim<[PointerOptions?]>(args);
    const used = this.down(x, y, options);
    return (!this.#app.disposed && this.up(x, y, options)) || used;
  }

  /** Presses at one place, moves to another in a straight line, and releases. */
  drag(...args: Aimed<Aimed<[options?: DragGesture]>>): void {
    const [fromX, fromY, ...rest] = this.#aim<Aimed<[DragGesture?]>>(args);
    const [toX, toY, options = {}] = this.#aim<[DragGesture?]>(rest);
    const { steps = 8 } = options;
    if (!Number.isInteger(steps) || steps < 1)
      throw new RangeError(`A drag's steps is ${describeValue(steps)}. It must be a whole number from 1.`);
    this.down(fromX, fromY, options);
    for (let i = 1; i <= steps; i++)
      this.move(fromX + ((toX - fromX) * i) / steps, fromY + ((toY - fromY) * i) / steps, options);
    this.up(toX, toY, options);
  }

  /** Turns the wheel by pixels, positive downwards, as the DOM counts. With `ctrl` it is a pinch on a trackpad. */
  wheel(...args: Aimed<[deltaY: number, options?: KeyOptions & { deltaX?: number }]>): boolean {
    const [x, y, deltaY, options = {}] = this.#aim<[number, (KeyOptions & { deltaX?: number })?]>(args);
    const { deltaX = 0, ...keys } = options;
    this.#reach(x, y, keys);
    const raw = {
      ...this.#place(x, y, keys),
      deltaX: checkFinite(deltaX, 'deltaX'),
      deltaY: checkFinite(deltaY, 'deltaY'),
    };
    return this.#send((router) => router.wheel(raw));
  }

  /** Puts a finger down. `id` is any whole number that no other finger has. */
  touchBegin(id: number, ...place: Aimed): boolean {
    if (!Number.isInteger(id) || id < 0 || this.#touches.has(id)) {
      throw new RangeError(
        `Cannot put down finger ${describeValue(id)}. Its id comes first: a whole number that no finger which is down has.`,
      );
    }
    const raw = this.#finger(id, ...this.#aim<[]>(place));
    return this.#send((router) => router.pointerDown(raw, 0));
  }

  touchMove(id: number, ...place: Aimed): boolean {
    this.#requireFinger(id);
    const raw = this.#finger(id, ...this.#aim<[]>(place));
    return this.#send((router) => router.pointerMove(raw));
  }

  /** Lifts a finger where it is. */
  touchEnd(id: number): boolean {
    const raw = { ...this.#requireFinger(id), pressure: 0 };
    this.#touches.delete(id);
    return this.#send((router) => router.pointerUp(raw, 0));
  }

  /** Has the system take a finger away. */
  touchCancel(id: number): void {
    const raw = this.#requireFinger(id);
    this.#touches.delete(id);
    this.#send((router) => router.pointerCancel(raw));
  }

  /** Puts a finger down and lifts it. */
  tap(...place: Aimed): void {
    const id = Math.max(-1, ...this.#touches.keys()) + 1;
    this.touchBegin(id, ...place);
    this.touchEnd(id);
  }

  /**
   * Holds a key of a US keyboard, by its character, its name or its code: `'a'`, `'Enter'`, `'KeyA'`. Again, it repeats.
   * The shortcuts for copy, cut and paste use `clipboard`. During a composition, Enter confirms the draft and
   * Escape gives it up, and neither is a key press.
   */
  keyDown(name: string, options: KeyOptions = {}): boolean {
    const raw = this.#keys.down(name, options);
    if (this.#router.keys.isComposing && (raw.key === 'Enter' || raw.key === 'Escape')) {
      this.commit(raw.key === 'Enter' ? this.#draft : '');
      return true;
    }
    if (this.#send((router) => router.keys.down(raw))) return true;
    if (this.#app.disposed) return false;
    if (raw.key === 'ContextMenu') return this.#send((router) => router.contextMenuByKey(raw));
    const command = clipboardCommand(raw, this.platform);
    if (command !== null || isShortcut(raw)) return command !== null && this[command]();
    const entersText = this.#app.scene.focus?.needsSoftKeyboard === true && [...raw.key].length === 1;
    return entersText && this.#send((router) => router.keys.text('textInput', raw.key));
  }

  keyUp(name: string, options: KeyOptions = {}): boolean {
    const raw = this.#keys.up(name, options);
    return this.#send((router) => router.keys.up(raw));
  }

  /** Presses a key and lets it go. */
  press(name: string, options: KeyOptions = {}): boolean {
    const used = this.keyDown(name, options);
    if (!this.#app.disposed) this.keyUp(name, options);
    return used;
  }

  /** Presses the key for each character. One that a US keyboard lacks is entered as text alone. */
  type(text: string): void {
    if (typeof text !== 'string') throw new TypeError(`type takes a string, but got ${describeValue(text)}.`);
    for (const { segment } of new Intl.Segmenter().segment(text)) {
      const name = /^[\r\n]/.test(segment) ? 'Enter' : segment === '\t' ? 'Tab' : segment;
      if (findKey(name) === null) this.#send((router) => router.keys.text('textInput', segment));
      else this.press(name);
    }
  }

  /** Starts a composition or changes its draft, as an input method does. */
  compose(draft: string, options: DraftOptions = {}): void {
    checkKeys(options, ['caret', 'range'], "A draft's options");
    if (!this.#app.scene.focus?.needsSoftKeyboard)
      throw new Error(
        'An input method composes only for a focused object that has needsSoftKeyboard. Focus one first.',
      );
    const { caret = draft.length, range = null } = options;
    const editor = range === null ? editorOf(this.#app.scene.focus) : this.#editorFor(...range);
    this.#draft = draft;
    this.#send(({ keys }) =>
      editor ? editor.compose(draft, caret, range) : keys.text('imeUpdateComposition', draft),
    );
  }

  /** Ends a composition with this text, or with none gives it up. */
  commit(text = ''): void {
    if (!this.#router.keys.isComposing)
      throw new Error('There is no composition to commit. Call compose first.');
    this.#send(({ keys }) => {
      keys.text('imeEndComposition', text);
      if (text !== '') keys.text('textInput', text);
    });
  }

  /** Replaces a range of the focused TextField's text, as autocorrection does. The caret keeps its place. */
  correct(start: number, end: number, text: string): void {
    const editor = this.#editorFor(start, end);
    this.#send(() => editor.correct(start, end, text));
  }

  copy(): boolean {
    return this.#copy('copy');
  }

  cut(): boolean {
    return this.#copy('cut');
  }

  /** With text, puts that on the clipboard first. */
  paste(text?: string): boolean {
    if (text !== undefined) this.clipboard = new Clipboard({ 'text/plain': text });
    return this.#send((router) => router.keys.paste(this.clipboard));
  }

  /** Drags something from outside the page to a place, and holds it there. Returns what a drop would do. */
  dragOver(...args: Aimed<[clipboard: Clipboard]>): DropAction | 'none' {
    const [x, y, clipboard] = this.#aim<[Clipboard]>(args);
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
    this.#send((router) => (router.isOnCanvas(raw) ? (action = router.dragOver(raw)) : router.dragLeave()));
    return action;
  }

  /** Drags something from outside the page, such as `new Clipboard({}, files)`, and drops it. */
  drop(...args: Aimed<[clipboard: Clipboard]>): boolean {
    const [x, y, clipboard] = this.#aim<[Clipboard]>(args);
    if (this.dragOver(x, y, clipboard) === 'none') return this.#send((router) => router.dragLeave());
    return this.#send((router) => router.drop(this.#place(x, y, {}), clipboard));
  }

  /** Raises an on-screen keyboard that covers this much of the canvas's height, or with 0 lowers it. */
  setSoftKeyboard(height: number): void {
    const app = this.#app;
    const rect =
      checkFinite(height, "The keyboard's height") > 0
        ? new Rectangle(0, app.height - height, app.width, height)
        : null;
    this.#send((router) => router.focus.softKeyboardChanged(rect));
  }

  /** Has the window lose the focus, with whatever is held never let go. */
  blur(): void {
    this.#keys.clear();
    this.#touches.clear();
    this.#send((router) => router.blur());
  }

  /** Plugs in a gamepad. The application sees it on the next frame. */
  connectGamepad(id = 'Simulated gamepad'): SimulatedGamepad {
    const free = this.#gamepads.findIndex(({ raw }) => raw === null);
    const index = free < 0 ? this.#gamepads.length : free;
    return (this.#gamepads[index] = SimulatedGamepad.create(index, id));
  }

  #aim<Rest extends unknown[]>(args: Aimed<Rest>): [number, number, ...Rest] {
    const [target, ...rest] = args;
    if (!(target instanceof DisplayObject)) return args as [number, number, ...Rest];
    const { x, y } = aimAt(this.#app.scene, target);
    return [x, y, ...(rest as Rest)];
  }

  #send(action: (router: InputRouter) => unknown): boolean {
    if (this.#app.disposed)
      throw new Error('Cannot give input to an application that has been disposed. Create a new one.');
    return this.#router.handle(() => void action(this.#router));
  }

  #editorFor(start: number, end: number): TextEditor {
    const editor = editorOf(this.#app.scene.focus);
    if (!editor)
      throw new Error('An input method replaces text only in a focused TextField. Focus one first.');
    if (Number.isInteger(start) && Number.isInteger(end) && start >= 0 && start <= end) return editor;
    throw new RangeError(
      `The range is ${describeValue(start)} to ${describeValue(end)}. It must be two indexes, in order.`,
    );
  }

  #copy(type: 'copy' | 'cut'): boolean {
    return this.#send((router) => {
      const copied = router.keys.copy(type);
      const strings = copied.formats
        .map((format) => [format, copied.getData(format)] as const)
        .filter(([, value]) => typeof value === 'string');
      if (strings.length > 0) this.clipboard = new Clipboard(Object.fromEntries(strings));
    });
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
