import { describeValue } from '../../geom/checks';
import { Control } from '../core/control';
import type { ScrollBar } from '../controls/scroll-bar';
import { prefersReducedMotion, setSemantics } from '../semantics/semantics';
import { everyFrame } from '../base/ticks';

/** How long a bar that lies over the content stays after its last use, in milliseconds. */
const LINGER = 900;

/** One of a container's scroll bars. It is made when it is first needed. */
export class ScrollBarSlot {
  bar: ScrollBar | null = null;

  readonly #owner: Control;
  readonly #type: new () => ScrollBar;
  readonly #scrollTo: (value: number) => void;
  #factory: (() => ScrollBar) | null = null;
  #syncing = false;
  #fades = false;
  /** How long until it has faded, or 0 once it has. */
  #left = 0;

  constructor(owner: Control, type: new () => ScrollBar, scrollTo: (value: number) => void) {
    this.#owner = owner;
    this.#type = type;
    this.#scrollTo = scrollTo;
  }

  use(factory: () => ScrollBar, fades: boolean): void {
    if (factory !== this.#factory) {
      this.bar?.dispose();
      this.bar = null;
    }
    this.#factory = factory;
    this.#fades = fades;
    this.#showFade();
  }

  require(): ScrollBar {
    if (this.bar !== null) return this.bar;
    const bar = this.#factory?.();
    if (!(bar instanceof this.#type))
      throw new TypeError(
        `A scroll bar factory of ${this.#owner.toString()} must return a scroll bar, an HScrollBar for x and a VScrollBar for y, but gave ${describeValue(bar)}.`,
      );
    // The container takes the keys and the wheel, and a screen reader scrolls it by moving on.
    bar.tabEnabled = bar.visible = false;
    setSemantics(bar, { hidden: true });
    bar.on('change', () => this.#syncing || this.#scrollTo(bar.value));
    this.bar = Control.prototype.addChild.call(this.#owner, bar) as ScrollBar;
    this.#showFade();
    return bar;
  }

  show(value: number, maxValue: number, page: number, step: number): ScrollBar {
    const bar = this.require();
    this.#syncing = true;
    try {
      bar.visible = true;
      bar.minValue = 0;
      bar.maxValue = maxValue;
      bar.value = value;
      bar.page = page;
      bar.step = step;
      return bar;
    } finally {
      this.#syncing = false;
    }
  }

  hide(): void {
    if (this.bar !== null) this.bar.visible = false;
  }

  /** Shows a bar that fades, for a while. */
  wake(): void {
    if (!this.#fades) return;
    const isAwake = this.#left > 0;
    this.#left = LINGER + this.#fadeTime;
    this.#showFade();
    if (isAwake) return;
    everyFrame(this.#owner, (ms) => {
      const isInUse = this.bar?.currentState === 'hover' || this.bar?.currentState === 'down';
      if (!isInUse) this.#left = Math.max(this.#left - ms, 0);
      this.#showFade();
      return this.#left > 0;
    });
  }

  get #fadeTime(): number {
    return prefersReducedMotion(this.#owner) ? 0 : this.#owner.theme.tokens.transitionDuration;
  }

  #showFade(): void {
    if (this.bar === null) return;
    this.bar.alpha = !this.#fades ? 1 : this.#left === 0 ? 0 : Math.min(this.#left / this.#fadeTime, 1);
    this.bar.mouseEnabled = this.bar.alpha > 0;
  }
}
