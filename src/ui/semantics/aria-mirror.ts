import type { DomFocus } from '../../app/dom-focus';
import type { StandIns } from '../../app/dom-seam';
import type { DisplayObject } from '../../display/display-object';
import { Faults } from '../../events/faults';
import { NODE } from '../../render/scene-node';
import { act, listenToActions, type ActionSource } from './aria-actions';
import { AriaAnnouncer } from './aria-announcer';
import { kindOf, type AriaElement } from './aria-element';
import { AriaElements } from './aria-elements';
import { AriaOverlay } from './aria-overlay';
import { AriaSeat } from './aria-seat';
import { TreeReader } from './semantics-tree';

/** The least and the most time between two updates of a scene that keeps changing, in milliseconds. */
const MIN_PAUSE = 200;
const MAX_PAUSE = 1000;

/** A list that never stops scrolling is still shown this often. */
const MAX_SCROLL_WAIT = 5000;

/** Between those limits, it rests this many times as long as its last update took. */
const REST = 50;

/**
 * Keeps a scene's semantics tree in the page, as ARIA elements.
 *
 * Nothing here runs inside a frame. After each frame and each input it looks at a few numbers. A move of the focus, or
 * a change to what has it, is shown at once. All else waits for a timer, so many frames make one update.
 */
export class AriaMirror implements StandIns, ActionSource {
  readonly elements: AriaElements;
  readonly overlay: AriaOverlay;
  readonly announcer: AriaAnnouncer;

  readonly #page: DomFocus;
  readonly #reader: TreeReader;
  readonly #seat = new AriaSeat();
  readonly #observer = new ResizeObserver(() => this.#schedule());
  /** What had the scene's focus at the last update, and the element that stood for it. */
  #focus: DisplayObject | null = null;
  #holder: AriaElement | undefined;
  #isInvalid = true;
  #isUrgent = false;
  #isLooking = false;
  #timer: ReturnType<typeof setTimeout> | null = null;
  #restsUntil = 0;
  /** When something last scrolled, and since when an update has waited for that to end. */
  #scrolledAt = -Infinity;
  #waitsSince = 0;

  constructor(page: DomFocus) {
    const { seam } = page;
    const { canvas, router } = seam;
    this.#page = page;
    this.#reader = new TreeReader(router.stage);
    this.overlay = new AriaOverlay(seam);
    this.elements = new AriaElements(canvas.ownerDocument, ({ target, currentTarget }) => {
      if (target === currentTarget) act(seam, this, this.elements.ofControl(target), { type: 'activate' });
    });
    const { root } = this.overlay;
    root.append(this.elements.top.box);
    this.announcer = new AriaAnnouncer(root);
    listenToActions(seam, this);
    page.listenTo(root);
    for (const type of ['focusIn', 'focusOut'] as const)
      router.stage.root.addEventListener(type, this.#lookSoon, { capture: true });
    seam.listen(
      canvas.ownerDocument,
      'scroll',
      () => root.style.position === 'fixed' && this.#schedule(),
      true,
    );
    this.#observer.observe(canvas);
    this.#observer.observe(canvas.ownerDocument.documentElement);
    router.followers.add(this.#lookSoon);
    seam.standIns = this;
    seam.onDispose(() => this.dispose());
    this.#lookSoon();
  }

  /** The element of the focused object, or of the nearest ancestor that has one. */
  get holder(): AriaElement | undefined {
    let object: DisplayObject | null = this.#page.seam.router.focus.object;
    while (object !== null && !this.elements.of(object)) object = object.parent;
    return this.elements.of(object);
  }

  get focused(): HTMLElement | null {
    const { holder } = this;
    this.#seat.leave();
    holder?.makeFocusable();
    return holder?.control ?? null;
  }

  get needsLine(): boolean {
    const { holder } = this;
    return holder?.kind === 'input' && holder.node.semantics.role !== 'textbox';
  }

  holds(target: EventTarget | null): boolean {
    return this.elements.ofControl(target) !== undefined;
  }

  seat(input: HTMLElement): boolean {
    const { router, canvas } = this.#page.seam;
    const isShown =
      this.overlay.root.parentNode === canvas.parentNode && this.overlay.root.style.display === '';
    return this.#seat.take(input, isShown ? this.elements.of(router.focus.object) : undefined);
  }

  invalidate(): void {
    this.#isInvalid = true;
    this.#lookSoon();
  }

  /** Rows that are rushing by are read by nobody, so an update waits a while for them to stop. */
  scrolled(): void {
    this.#scrolledAt = performance.now();
  }

  hurry(): void {
    this.#isUrgent = true;
    this.#lookSoon();
  }

  dispose(): void {
    if (this.#isDisposed) return;
    const { seam, isOurs, entry } = this.#page;
    seam.standIns = null;
    seam.router.followers.delete(this.#lookSoon);
    for (const type of ['focusIn', 'focusOut'] as const)
      seam.router.stage.root.removeEventListener(type, this.#lookSoon, { capture: true });
    if (this.#timer !== null) clearTimeout(this.#timer);
    this.#observer.disconnect();
    this.announcer.dispose();
    this.#seat.leave();
    this.#quietly(() => this.overlay.root.remove());
    if (isOurs) this.#page.take(entry, true);
  }

  get #isDisposed(): boolean {
    return this.#page.seam.standIns !== this;
  }

  readonly #lookSoon = (): void => {
    if (this.#isLooking) return;
    this.#isLooking = true;
    queueMicrotask(this.#look);
  };

  readonly #look = (): void => {
    this.#isLooking = false;
    if (this.#isDisposed) return;
    if (this.#isUrgent || this.#page.seam.router.focus.object !== this.#focus) return this.#update();
    if (!this.#isInvalid && !this.#reader.isStale && this.overlay.isBesideCanvas) return;
    if (this.#showFocused()) this.#schedule();
    else this.#update();
  };

  #schedule(): void {
    if (this.#isDisposed) return;
    if (this.#timer === null) this.#waitsSince = performance.now();
    this.#timer ??= setTimeout(this.#wake, this.#restsUntil - performance.now());
  }

  readonly #wake = (): void => {
    const wait =
      Math.min(this.#scrolledAt + MIN_PAUSE, this.#waitsSince + MAX_SCROLL_WAIT) - performance.now();
    if (wait > 0) this.#timer = setTimeout(this.#wake, wait);
    else this.#update();
  };

  /** Brings only the focused element and its active descendant up to date. Returns false if that is not enough. */
  #showFocused(): boolean {
    const holder = this.#holder;
    for (const element of [holder, this.elements.of(holder?.node.semantics.activeDescendant)]) {
      if (element === undefined || !this.#reader.hasChanged(element.node.object[NODE])) continue;
      let node = null;
      try {
        node = this.#reader.readOne(element.node);
      } catch {
        // A whole update reports it.
      }
      if (node === null || kindOf(node) !== element.kind) return false;
      const [was, now] = [element.node.semantics, node.semantics];
      if (was.activeDescendant !== now.activeDescendant || was.controls !== now.controls) return false;
      this.elements.show(element, node);
    }
    this.#seat.update();
    return true;
  }

  #update(): void {
    const page = this.#page;
    const { router, canvas } = page.seam;
    const faults = new Faults();
    // What has just been given the focus may be new, with no name or size until it is laid out.
    if (this.#isUrgent || router.focus.object !== this.#focus) router.stage.layout?.flush(faults);
    if (this.#timer !== null) clearTimeout(this.#timer);
    this.#timer = null;
    this.#isInvalid = this.#isUrgent = false;
    if (this.#isDisposed) return;

    const start = performance.now();
    const wasOurs = page.isOurs;
    const active = (canvas.getRootNode() as Partial<Document>).activeElement ?? null;
    const nodes = this.#reader.read(faults);
    this.#quietly(() => {
      this.overlay.follow();
      this.elements.sync(nodes, Math.ceil(router.size.height), active);
    });
    const { holder } = this;
    const mustMove =
      holder !== this.#holder || !page.isOurs || (page.entry !== null && router.focus.object !== this.#focus);
    [this.#focus, this.#holder] = [router.focus.object, holder];
    if (wasOurs && mustMove) page.take(page.entry, true);
    if (page.isOurs) this.#seat.update();
    else this.#seat.leave();

    const now = performance.now();
    this.#restsUntil = now + Math.min(Math.max((now - start) * REST, MIN_PAUSE), MAX_PAUSE);
    router.stage.report(faults);
  }

  /** An edit may take the page's focus from an element for a moment, which the scene must not hear of. */
  #quietly(edit: () => void): void {
    this.#page.moving = true;
    try {
      edit();
    } finally {
      this.#page.moving = false;
    }
  }
}
