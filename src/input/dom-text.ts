import type { DisplayObject } from '../display/display-object';
import { Rectangle } from '../geom/rectangle';
import type { PageSeam } from './page-seam';
import type { TextEntry } from './raw-input';

/** The input's size while it is measured, in CSS pixels. */
const PROBE = 100;

/** iOS zooms in on a field whose font is smaller than 16px. */
const STYLE =
  'all:initial;position:absolute;left:0;top:0;opacity:0;pointer-events:none;overflow:hidden;' +
  `white-space:pre;caret-color:transparent;font-size:16px;width:${PROBE}px;height:${PROBE}px`;

/** A viewport that loses less height than this has made room for a toolbar, not for a keyboard. */
const MIN_KEYBOARD_HEIGHT = 100;

function clamp(value: number, low: number, high: number): number {
  return Math.min(Math.max(value, low), high);
}

type NativeInput = HTMLInputElement | HTMLTextAreaElement;

/** A plain input is empty except during a composition. The others are a TextMirror's to fill and to read. */
type Kind = 'plain' | 'mirror' | 'line' | 'password';

/** The hidden input that brings text, compositions and a phone's keyboard. */
export class DomText {
  /** The one that was last in use. */
  input: NativeInput | null = null;
  /** Whether the input is losing the focus only to end a composition. */
  committing = false;

  readonly #seam: PageSeam;
  readonly #onCreate: (input: HTMLElement) => void;
  /** Each is made on first use. */
  readonly #inputs: Partial<Record<Kind, NativeInput>> = {};
  /** The object that the composition under way is for. */
  #composer: DisplayObject | null = null;
  /** The window's size when the input got the focus, or null while it does not have it. */
  #window: { readonly innerWidth: number; readonly innerHeight: number } | null = null;

  constructor(seam: PageSeam, onCreate: (input: HTMLElement) => void) {
    this.#seam = seam;
    this.#onCreate = onCreate;
    seam.onPage((listen, { visualViewport }) => {
      for (const type of ['resize', 'scroll'] as const)
        listen(visualViewport, type, () => this.#window !== null && this.#measureKeyboard());
    });
  }

  /** Returns the input, ready to be focused, or null if there is no entry. */
  prepare(entry: TextEntry | null): HTMLElement | null {
    const { canvas, router, standIns } = this.#seam;
    if (this.#composer !== null && this.#composer !== router.focus.object) {
      // The focus has moved on, and the draft must not follow it.
      this.#composer = null;
      this.#interrupt();
    }
    if (entry === null || !canvas.isConnected) return null;
    const { mirror } = entry;
    const kind = mirror
      ? mirror.isPassword
        ? 'password'
        : standIns?.needsLine
          ? 'line'
          : 'mirror'
      : 'plain';
    const input = (this.input = this.#inputs[kind] ??= this.#create(kind));
    // Beside the canvas, it shares its dialog, its shadow root and its place in the order of Tab.
    if (!standIns?.seat(input) && input.parentNode !== canvas.parentNode) canvas.after(input);
    input.slot = canvas.slot;
    this.#place(input, entry.area);
    if (mirror)
      mirror.open(input, { send: (action) => this.#seam.send(null, action), interrupt: () => this.commit() });
    if (!mirror || !entry.softKeyboard) input.inputMode = entry.softKeyboard ? 'text' : 'none';
    return input;
  }

  /** Ends a composition with its draft, as a click in a native field does. */
  commit(): void {
    if (this.#composer !== null) this.#interrupt();
  }

  #interrupt(): void {
    this.committing = true;
    this.input?.blur();
    this.input?.focus({ preventScroll: true });
    this.committing = false;
  }

  #create(kind: Kind): NativeInput {
    const seam = this.#seam;
    const { canvas, router, listen } = seam;
    const input = canvas.ownerDocument.createElement(
      kind === 'password' || kind === 'line' ? 'input' : 'textarea',
    );
    Object.assign(input, { tabIndex: -1, spellcheck: false, autocomplete: 'off', autocapitalize: 'off' });
    input.setAttribute('autocorrect', 'off');
    input.ariaLabel = canvas.ariaLabel;
    listen(input, 'compositionstart', () => (this.#composer = router.focus.object));
    if (kind === 'plain') this.#takeText(input);
    else listen(input, 'compositionend', () => (this.#composer = null));
    listen(input, 'contextmenu', (event) => seam.send(event, () => router.contextMenuByKey(event)));
    listen(input, 'focus', () => {
      const { innerWidth, innerHeight } = input.ownerDocument.defaultView as Window;
      this.#window ??= { innerWidth, innerHeight };
    });
    listen(input, 'blur', () => {
      if (this.committing) return;
      // Out of use, it is no concern of a screen reader's. It is still in use if only the window has lost the focus.
      if ((input.getRootNode() as Document).activeElement !== input) input.style.display = 'none';
      this.#window = null;
      this.#measureKeyboard();
    });
    seam.onDispose(() => input.remove());
    this.#onCreate(input);
    return input;
  }

  #takeText(input: NativeInput): void {
    const seam = this.#seam;
    const { router, listen } = seam;
    const send = (type: string, text: string): boolean => seam.send(null, () => router.keys.text(type, text));
    /** Whether the change under way is a composition's result, which Chromium first shows as one more draft. */
    let isResult = false;
    listen(input, 'compositionstart', () => send('imeStartComposition', ''));
    listen(input, 'beforeinput', () => (isResult = false));
    listen(input, 'textInput', () => (isResult = true));
    listen(input, 'input', (event) => {
      const { value } = input;
      if (this.#composer === null) {
        input.value = '';
        // A paste has been sent already, and Enter is a key.
        if (value !== '' && /^insert(Replacement)?Text$/.test(event.inputType)) send('textInput', value);
      } else if (value !== '' && !isResult) send('imeUpdateComposition', value);
    });
    listen(input, 'compositionend', ({ data }) => {
      const isWanted = this.#composer !== null;
      this.#composer = null;
      input.value = '';
      if (isWanted) send('imeEndComposition', data);
      if (isWanted && data !== '') send('textInput', data);
    });
  }

  /** Lays the input over an area, which is where candidates appear, and what a phone keeps in view. */
  #place(input: HTMLElement, area: Rectangle): void {
    const { box, router } = this.#seam;
    const { style, scrollLeft, scrollTop } = input;
    // Measuring it finds the origin and the scale of whichever ancestor it is positioned in.
    style.cssText = STYLE;
    const probe = input.getBoundingClientRect();
    for (const [start, size, side] of [
      ['x', 'width', 'left'],
      ['y', 'height', 'top'],
    ] as const) {
      const whole = router.size[size];
      const from = clamp(area[start], 0, whole - 1);
      const to = clamp(area[start] + area[size], from + 1, whole);
      const [zoom, scale] = [box[size] / whole, probe[size] / PROBE];
      style[side] = `${(box[start] + from * zoom - probe[start]) / scale}px`;
      style[size] = `${((to - from) * zoom) / scale}px`;
    }
    // It was scrolled to its caret, which is what candidates follow.
    input.scrollTo(scrollLeft, scrollTop);
  }

  #measureKeyboard(): void {
    const seam = this.#seam;
    const { box, router, canvas } = seam;
    const { width, height } = router.size;
    const {
      visualViewport: seen,
      innerWidth,
      innerHeight,
      navigator,
    } = canvas.ownerDocument.defaultView ?? window;
    const before = this.#window;
    // Some phones shrink the whole window for a keyboard. Turning a phone, or resizing a desktop's window, is not that.
    const mayHaveShrunk = before?.innerWidth === innerWidth && navigator.maxTouchPoints > 0;
    const fullHeight = Math.max(innerHeight, mayHaveShrunk ? before.innerHeight : 0);
    let rect: Rectangle | null = null;
    if (before && seen && fullHeight - seen.height * seen.scale >= MIN_KEYBOARD_HEIGHT) {
      const top = clamp((seen.offsetTop + seen.height - box.y) * (height / box.height), 0, height);
      rect = new Rectangle(0, top, width, height - top);
    }
    seam.send(null, () => router.focus.softKeyboardChanged(rect));
  }
}
