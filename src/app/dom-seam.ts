import { Rectangle } from '../geom/rectangle';
import type { InputRouter } from '../input/input-router';
import type { Listen, PageSeam, PageSetup } from '../input/page-seam';
import { modifiersOf, type RawPlace } from '../input/raw-input';

function listenUntil({ signal }: AbortController): Listen {
  return (target, type, listener, capture = false) =>
    target?.addEventListener(type, listener as EventListener, { signal, capture, passive: false });
}

/** The elements that stand for objects, so that screen readers find them. `multiplane/ui` makes them. */
export interface StandIns {
  /** That of the focused object. */
  readonly focused: HTMLElement | null;
  /** Whether the focused object has a role that a textarea cannot take. */
  readonly needsLine: boolean;
  holds(target: EventTarget | null): boolean;
  /** Puts the hidden input in the focused object's place. Returns false if that has none. */
  seat(input: HTMLElement): boolean;
}

/** What the parts that listen to the DOM share: the canvas, its page, and the way into the router. */
export class DomSeam implements PageSeam {
  readonly canvas: HTMLCanvasElement;
  readonly router: InputRouter;
  readonly listen: Listen;
  /** Whether any input has come from the DOM. Until then, nothing of the DOM's is held down. */
  used = false;
  /** Whether the router is handling input from the DOM just now. */
  sending = false;
  standIns: StandIns | null = null;

  readonly #life = new AbortController();
  readonly #pageSetups: PageSetup[] = [];
  readonly #foundStyles = new Map<string, string>();
  #pageLife = new AbortController();
  #page: Document | null = null;

  constructor(canvas: HTMLCanvasElement, router: InputRouter) {
    this.canvas = canvas;
    this.router = router;
    this.listen = listenUntil(this.#life);
  }

  get disposed(): boolean {
    return this.#life.signal.aborted;
  }

  /** Where the picture is in the viewport: within the border and the padding, after any CSS scale. */
  get box(): Rectangle {
    const { canvas } = this;
    const outer = canvas.getBoundingClientRect();
    const style = getComputedStyle(canvas);
    const length = (name: string): number => parseFloat(style.getPropertyValue(name)) || 0;
    const span = (size: 'width' | 'height', start: 'left' | 'top', end: string): [number, number] => {
      const [before, after] = [start, end].map(
        (side) => length(`border-${side}-width`) + length(`padding-${side}`),
      );
      const whole = length(size) + (style.boxSizing === 'border-box' ? 0 : before + after);
      const scale = outer[size] / whole || 1;
      return [outer[start] + before * scale, outer[size] - (before + after) * scale || 1];
    };
    const [x, width] = span('width', 'left', 'right');
    const [y, height] = span('height', 'top', 'bottom');
    // A browser gives this fit to a canvas that fills the screen.
    if (style.objectFit !== 'contain') return new Rectangle(x, y, width, height);
    const fit = Math.min(width / canvas.width, height / canvas.height);
    const [across, down] = [canvas.width * fit, canvas.height * fit];
    return new Rectangle(x + (width - across) / 2, y + (height - down) / 2, across, down);
  }

  placeOf(event: MouseEvent): RawPlace {
    const { x, y, width, height } = this.box;
    const { size } = this.router;
    return {
      ...modifiersOf(event),
      x: (event.clientX - x) * (size.width / width),
      y: (event.clientY - y) * (size.height / height),
    };
  }

  /** Runs an action in the router, and keeps the event from the page if anything used it. Returns whether so. */
  send(event: Event | null, action: () => unknown): boolean {
    const outer = this.sending;
    this.used = this.sending = true;
    try {
      const consumed = this.router.handle(action);
      if (consumed && event?.cancelable) event.preventDefault();
      return consumed;
    } finally {
      this.sending = outer;
    }
  }

  /** Overrides one property of the canvas's style, or with null puts back what it was. */
  setStyle(name: string, value: string | null): void {
    const { style } = this.canvas;
    const found = this.#foundStyles.get(name) ?? style.getPropertyValue(name);
    if (value === null) this.#foundStyles.delete(name);
    else this.#foundStyles.set(name, found);
    style.setProperty(name, value ?? found);
  }

  /** Takes a function that listens to the canvas's window and document. It is called again for each new one. */
  onPage(setup: PageSetup): void {
    this.#pageSetups.push(setup);
    if (this.#page?.defaultView) setup(listenUntil(this.#pageLife), this.#page.defaultView);
  }

  /** Catches up with a canvas that has been moved to another document, such as an iframe's. */
  followCanvas(): void {
    const page = this.canvas.ownerDocument;
    if (page === this.#page || this.disposed) return;
    this.#page = page;
    this.#pageLife.abort();
    const listen = listenUntil((this.#pageLife = new AbortController()));
    if (page.defaultView !== null) for (const setup of this.#pageSetups) setup(listen, page.defaultView);
  }

  onDispose(undo: () => void): void {
    this.#life.signal.addEventListener('abort', undo);
  }

  dispose(): void {
    this.#pageLife.abort();
    this.#life.abort();
  }
}
