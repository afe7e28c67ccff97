import type { DomText } from '../input/dom-text';
import { isShortcut } from '../input/keys';
import { modifiersOf, type RawKey, type TextEntry } from '../input/raw-input';
import type { DomSeam } from './dom-seam';
import { canvases, isFirstCanvas } from './page-order';

/** The `keyCode` of a key that an input method has taken. */
const COMPOSING = 229;

function rawOf(event: KeyboardEvent): RawKey {
  const { key, code, keyCode, repeat } = event;
  return { ...modifiersOf(event), key, code, keyCode, repeat };
}

/** Keeps the page's focus and the scene's in step, and takes keys to the router. */
export class DomFocus {
  /** Made for the first object that takes text. */
  text: DomText | null = null;
  /** Whether a key was pressed more lately than a pointer. */
  byKey = false;
  readonly seam: DomSeam;
  entry: TextEntry | null = null;
  /** Whether the focus events under way are of our own making. */
  moving = false;

  /** Whether the canvas or its input is the document's focus. It stays so while the window is in the background. */
  #inside = false;
  /** Whether the user's last press or focus was on something else. */
  #yielded = false;
  /** The last press of Tab in the document, until its release. */
  #tab: KeyboardEvent | null = null;
  /** Whether the focus has come for no known reason, and no key or pointer has been pressed since. */
  #unexplained = false;

  constructor(seam: DomSeam) {
    const { canvas, router, listen } = seam;
    this.seam = seam;
    this.listenTo(canvas);
    canvases.add(canvas);
    seam.onDispose(() => canvases.delete(canvas));
    if (!canvas.hasAttribute('tabindex')) {
      canvas.tabIndex = 0;
      seam.onDispose(() => canvas.removeAttribute('tabindex'));
    }
    listen(canvas, 'pointerdown', () => (this.#yielded = false));
    listen(canvas, 'mousedown', (event) => {
      // The press has focused the canvas already. If the focus has moved on since, the browser must not bring it back.
      if (this.#active !== canvas && event.isTrusted) event.preventDefault();
    });

    seam.onPage((listenToPage, view) => {
      const { document } = view;
      const blur = (): void => {
        this.#tab = null;
        if (seam.used) seam.send(null, () => router.blur());
      };
      listenToPage(view, 'blur', blur);
      listenToPage(document, 'visibilitychange', () => document.hidden && blur());
      // If these are for the canvas, its own listeners come next and say so.
      for (const type of ['pointerdown', 'focusin'] as const)
        listenToPage(document, type, () => (this.#yielded = true), true);
      // Keys that came by way of the body are held with no focus here to lose.
      listenToPage(
        document,
        'focusin',
        () => seam.used && !this.isOurs && seam.send(null, () => router.keys.releaseAll()),
      );
      listenToPage(document, 'keydown', (event) => (this.#tab = event.key === 'Tab' ? event : null), true);
      listenToPage(document, 'keydown', (event) => {
        const isFree =
          event.key !== 'Tab' && !event.defaultPrevented && event.composedPath()[0] === document.body;
        if (isFree && this.standsInForBody) this.#keyDown(event);
      });
      listenToPage(document, 'keyup', (event) => this.#keyUp(event), true);
    });
  }

  /** Whether the page's focus is on the canvas, in its hidden input or on a stand-in. */
  get isOurs(): boolean {
    return this.#owns(this.#active);
  }

  /** Whether nothing has the page's focus, and what is typed should come here. */
  get standsInForBody(): boolean {
    const { canvas } = this.seam;
    const { body, activeElement } = canvas.ownerDocument;
    return !this.#yielded && activeElement === body && !body.isContentEditable && isFirstCanvas(canvas);
  }

  /** The canvas has been clicked or tapped. */
  press(): void {
    this.byKey = this.#unexplained = false;
    this.text?.commit();
    this.take(this.entry, true);
  }

  take(entry: TextEntry | null, insists: boolean): void {
    const { canvas, disposed } = this.seam;
    this.entry = entry;
    if (disposed || (!insists && !this.isOurs)) return;
    this.moving = true;
    if (entry !== null) this.text ??= new entry.Input(this.seam, (input) => this.listenTo(input));
    const element = this.text?.prepare(entry) ?? this.seam.standIns?.focused;
    element?.focus({ preventScroll: true });
    // The input is inert while the canvas fills the screen.
    if (element !== this.#active) canvas.focus({ preventScroll: true });
    this.moving = false;
    if (insists && this.isOurs) {
      this.#yielded = false;
      this.seam.setStyle('outline-style', 'none');
    }
  }

  get #active(): Element | null {
    return (this.seam.canvas.getRootNode() as Partial<Document>).activeElement ?? null;
  }

  #owns(target: EventTarget | null): boolean {
    const { canvas, standIns } = this.seam;
    return target !== null && (target === canvas || target === this.text?.input || !!standIns?.holds(target));
  }

  listenTo(element: HTMLElement): void {
    const seam = this.seam;
    const { listen, router } = seam;
    const isFor = (target: EventTarget | null): unknown => target === element || seam.standIns?.holds(target);
    listen(element, 'keydown', (event) => isFor(event.target) && this.#keyDown(event));
    listen(element, 'focusin', ({ target, relatedTarget }) => {
      if (!isFor(target)) return;
      const arrives = !this.#inside && !this.moving;
      this.#inside = true;
      this.#yielded = false;
      seam.followCanvas();
      if (this.moving || this.text?.committing) return;
      if (this.#tab !== null && !this.#owns(relatedTarget)) return this.#enter(this.#tab.shiftKey);
      this.#unexplained = arrives;
      this.take(this.entry, arrives);
    });
    listen(element, 'focusout', ({ relatedTarget }) => {
      // When it is the window that loses the focus, the element stays active.
      if (this.moving || this.text?.committing || this.#owns(relatedTarget) || this.isOurs) return;
      this.#inside = this.#unexplained = false;
      this.entry = null;
      seam.setStyle('outline-style', null);
      seam.send(null, () => {
        router.keys.releaseAll();
        router.focus.lose();
      });
    });
  }

  /** Tab has come in from the page. With no stop to show a ring, the canvas shows the browser's outline. */
  #enter(backwards: boolean): void {
    const seam = this.seam;
    this.#unexplained = false;
    seam.setStyle('outline-style', null);
    seam.send(null, () => seam.router.focus.enter(backwards));
  }

  #keyDown(event: KeyboardEvent): void {
    const seam = this.seam;
    const { keys } = seam.router;
    const raw = rawOf(event);
    this.byKey = true;
    this.#unexplained = false;
    if (event.isComposing || raw.keyCode === COMPOSING) return;
    // If the input could not have the focus, no text will come from it.
    const types = this.entry !== null && event.currentTarget !== this.text?.input;
    if (!seam.send(event, () => keys.down(raw)) && types && [...raw.key].length === 1 && !isShortcut(raw))
      seam.send(event, () => keys.text('textInput', raw.key));
  }

  /** Hears of every key, wherever the focus has gone since its press. The router knows which it has had. */
  #keyUp(event: KeyboardEvent): void {
    const seam = this.seam;
    this.#tab = null;
    // Its press was in another frame, or in the browser's own controls.
    if (this.#unexplained && event.key === 'Tab') this.#enter(event.shiftKey);
    if (seam.used) seam.send(event, () => seam.router.keys.up(rawOf(event)));
  }
}
