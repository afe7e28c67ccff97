import type { Application } from '../app/application';
import { Clipboard } from '../display/clipboard';
import type { DropAction } from '../display/input-events';
import { checkFinite, describeValue } from '../geom/checks';
import { Rectangle } from '../geom/rectangle';
import type { InputRouter } from '../input/input-router';
import { isShortcut } from '../input/keys';
import type { KeyboardPlatform } from '../input/raw-input';
import { checkOneOf } from '../text/text-checks';
import { aim, type Aimed } from './aim';
import { sendInput } from './send-input';
import { SimulatedGamepad } from './simulated-gamepad';
import { SimulatedInputMethod, type DraftOptions } from './simulated-input-method';
import { clipboardCommand, SimulatedKeys, type KeyOptions } from './simulated-keys';
import { SimulatedPointers, type DragGesture, type PointerOptions } from './simulated-pointers';
import { findKey } from './us-keyboard';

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
  readonly #pointers: SimulatedPointers;
  readonly #inputMethod: SimulatedInputMethod;
  readonly #gamepads: SimulatedGamepad[] = [];

  private constructor(app: Application) {
    this.#app = app;
    this.#router = app.scene.router;
    this.#pointers = new SimulatedPointers(app, this.#keys);
    this.#inputMethod = new SimulatedInputMethod(app);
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
    return this.#pointers.move(...this.#aim<[PointerOptions?]>(args));
  }

  /** Moves there first, as all of these do. The right button goes on to ask for a context menu. */
  down(...args: Aimed<[options?: PointerOptions]>): boolean {
    return this.#pointers.down(...this.#aim<[PointerOptions?]>(args));
  }

  up(...args: Aimed<[options?: PointerOptions]>): boolean {
    return this.#pointers.up(...this.#aim<[PointerOptions?]>(args));
  }

  click(...args: Aimed<[options?: PointerOptions]>): boolean {
    return this.#pointers.click(...this.#aim<[PointerOptions?]>(args));
  }

  /** Presses at one place, moves to another in a straight line, and releases. */
  drag(...args: Aimed<Aimed<[options?: DragGesture]>>): void {
    const [fromX, fromY, ...rest] = this.#aim<Aimed<[DragGesture?]>>(args);
    const [toX, toY, options = {}] = this.#aim<[DragGesture?]>(rest);
    this.#pointers.drag(fromX, fromY, toX, toY, options);
  }

  /** Turns the wheel by pixels, positive downwards, as the DOM counts. With `ctrl` it is a pinch on a trackpad. */
  wheel(...args: Aimed<[deltaY: number, options?: KeyOptions & { deltaX?: number }]>): boolean {
    const [x, y, deltaY, options = {}] = this.#aim<[number, (KeyOptions & { deltaX?: number })?]>(args);
    const { deltaX = 0, ...keys } = options;
    return this.#pointers.wheel(x, y, deltaX, deltaY, keys);
  }

  /** Puts a finger down. `id` is any whole number that no other finger has. */
  touchBegin(id: number, ...place: Aimed): boolean {
    return this.#pointers.touchBegin(id, place);
  }

  touchMove(id: number, ...place: Aimed): boolean {
    return this.#pointers.touchMove(id, place);
  }

  /** Lifts a finger where it is. */
  touchEnd(id: number): boolean {
    return this.#pointers.touchEnd(id);
  }

  /** Has the system take a finger away. */
  touchCancel(id: number): void {
    this.#pointers.touchCancel(id);
  }

  /** Puts a finger down and lifts it. */
  tap(...place: Aimed): void {
    this.#pointers.tap(place);
  }

  /**
   * Holds a key of a US keyboard, by its character, its name or its code: `'a'`, `'Enter'`, `'KeyA'`. Again, it repeats.
   * The shortcuts for copy, cut and paste use `clipboard`. During a composition, Enter confirms the draft and
   * Escape gives it up, and neither is a key press.
   */
  keyDown(name: string, options: KeyOptions = {}): boolean {
    const raw = this.#keys.down(name, options);
    if (this.#inputMethod.takeKey(raw.key)) return true;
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
    this.#inputMethod.compose(draft, options);
  }

  /** Ends a composition with this text, or with none gives it up. */
  commit(text = ''): void {
    this.#inputMethod.commit(text);
  }

  /** Replaces a range of the focused TextField's text, as autocorrection does. The caret keeps its place. */
  correct(start: number, end: number, text: string): void {
    this.#inputMethod.correct(start, end, text);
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
    return this.#pointers.dragOver(...this.#aim<[Clipboard]>(args));
  }

  /** Drags something from outside the page, such as `new Clipboard({}, files)`, and drops it. */
  drop(...args: Aimed<[clipboard: Clipboard]>): boolean {
    return this.#pointers.drop(...this.#aim<[Clipboard]>(args));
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
    this.#pointers.clear();
    this.#send((router) => router.blur());
  }

  /** Plugs in a gamepad. The application sees it on the next frame. */
  connectGamepad(id = 'Simulated gamepad'): SimulatedGamepad {
    const free = this.#gamepads.findIndex(({ raw }) => raw === null);
    const index = free < 0 ? this.#gamepads.length : free;
    return (this.#gamepads[index] = SimulatedGamepad.create(index, id));
  }

  #aim<Rest extends unknown[]>(args: Aimed<Rest>): [number, number, ...Rest] {
    return aim(this.#app.scene, args);
  }

  #send(action: (router: InputRouter) => unknown): boolean {
    return sendInput(this.#app, action);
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
}
