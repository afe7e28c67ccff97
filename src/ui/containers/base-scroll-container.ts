import type { DisplayObject } from '../../display/display-object';
import { Mask } from '../../display/mask';
import { Event } from '../../events/event';
import { checkNotNegative, checkNumber } from '../../geom/checks';
import { Control } from '../core/control';
import { checkMeasured } from '../core/control-size';
import { placeItem, snapToPixels } from '../core/layout-item';
import { checkFunction, defineProperties, oneOf } from '../base/properties';
import { REVEAL } from '../base/reveal';
import { HScrollBar, VScrollBar, type ScrollBar } from '../controls/scroll-bar';
import { ScrollBarSlot } from './scroll-bar-slot';
import { SCROLL_INPUT, ScrollInput, type ScrollAxis } from '../core/scroll-input';
import { settleLayout } from '../core/settle';
import type { Size } from '../core/validation';

/** With `'auto'` a bar shows when there is more to see, and with `'on'` always. With `'off'` only code can scroll. */
export type ScrollPolicy = 'auto' | 'on' | 'off';

/** Room inside the padding that does not scroll. */
export interface ScrollInsets {
  /** For a header and a footer. They lie outside the viewport, and the bars stay between them. */
  readonly top?: number;
  readonly bottom?: number;
  /** For frozen columns. It is the first part of the viewport, so that a row can run through both. */
  readonly start?: number;
}

/** The viewport's box in its control, as `placeChild` takes it, and the offsets on whole device pixels. */
export interface ScrollView {
  readonly x: number;
  readonly y: number;
  /** It includes the `start` inset. */
  readonly width: number;
  readonly height: number;
  readonly scrollX: number;
  readonly scrollY: number;
}

/** An overflow smaller than this comes from snapping, and is not worth a bar. */
const SLIVER = 0.5;

/** Content that keeps changing size as it is laid out goes on in the control's next pass. */
const MAX_ROUNDS = 8;

/** The room that is kept around what is scrolled into view, so that its focus ring shows. */
const REVEAL_MARGIN = 6;

function isSameView(a: ScrollView, b: ScrollView): boolean {
  const isSameBox = a.x === b.x && a.y === b.y && a.width === b.width && a.height === b.height;
  return isSameBox && a.scrollX === b.scrollX && a.scrollY === b.scrollY;
}

/**
 * The base of controls that scroll, by the wheel, keys, bars and drags. It sends `scroll` whenever an offset has changed.
 *
 * A subclass reports a size in `measureContent`, and in `layOutContent` puts what is in view into the `viewport`.
 * Nothing moves by itself, so the content can be virtual, and of any size. Scrolling lays it out but does not measure it.
 *
 * A child keeps a drag for itself by calling `startCapture`, `startDrag` or `doDrag` before the pointer has gone
 * 8 pixels, or by stopping the propagation of `mouseDown`. Otherwise it then gets a cancelled `releaseOutside`, and
 * no click. It keeps a turn of the wheel or a key by cancelling the event.
 */
export abstract class BaseScrollContainer extends Control {
  declare scrollPolicyX: ScrollPolicy;
  declare scrollPolicyY: ScrollPolicy;
  /** If true, the default, the bars take room beside the content. If false, they lie over it. */
  declare fixedScrollBars: boolean;
  /** Whether bars that lie over the content fade when they are not in use. Starts as true. */
  declare autoHideScrollBars: boolean;
  /** If false, it scrolls with no bars. */
  declare showScrollBars: boolean;
  declare scrollBarXFactory: () => HScrollBar;
  declare scrollBarYFactory: () => VScrollBar;
  /** How far an arrow key scrolls. Starts as 40. */
  declare scrollStep: number;
  /** Whether the mouse drags the content, as a finger or a pen does. */
  declare dragWithMouse: boolean;

  static {
    const policy = { initial: 'auto', check: oneOf<ScrollPolicy>('auto', 'on', 'off') } as const;
    defineProperties<BaseScrollContainer>(this, {
      scrollPolicyX: policy,
      scrollPolicyY: policy,
      fixedScrollBars: { initial: true },
      autoHideScrollBars: { initial: true },
      showScrollBars: { initial: true },
      scrollBarXFactory: { initial: () => new HScrollBar(), check: checkFunction },
      scrollBarYFactory: { initial: () => new VScrollBar(), check: checkFunction },
      scrollStep: { initial: 40, flag: 'scroll', check: checkNotNegative },
      dragWithMouse: { initial: false, flag: 'state' },
    });
  }

  /** @internal */
  readonly [SCROLL_INPUT]: ScrollInput = new ScrollInput(this, (x, y) => this.#seek(x, y));

  /** What clips the content. Its own `scrollX` and `scrollY` stay 0. */
  protected readonly viewport: Mask = new Mask(0, 0);

  readonly #x = this[SCROLL_INPUT].x;
  readonly #y = this[SCROLL_INPUT].y;
  readonly #barX = new ScrollBarSlot(this, HScrollBar, (value) => (this.scrollX = Math.round(value)));
  readonly #barY = new ScrollBarSlot(this, VScrollBar, (value) => (this.scrollY = Math.round(value)));
  #startInset = 0;
  #layingOut = false;

  constructor() {
    super();
    super.addChild(this.viewport);
    this.on('mouseMove', ({ pointerType }) => pointerType === 'mouse' && this.#wakeBars());
  }

  /** From 0 to `maxScrollX`. It counts from the start, which in a right-to-left control is the right. */
  get scrollX(): number {
    return this.#read(this.#x);
  }

  set scrollX(value: number) {
    this.scrollTo(value, this.#y.wanted);
  }

  /** From 0 to `maxScrollY`. It can be set before the content has been laid out, and Infinity is the end. */
  get scrollY(): number {
    return this.#read(this.#y);
  }

  set scrollY(value: number) {
    this.scrollTo(this.#x.wanted, value);
  }

  /** Reading it does any layout that is due. */
  get maxScrollX(): number {
    settleLayout(this);
    return this.#x.max;
  }

  get maxScrollY(): number {
    settleLayout(this);
    return this.#y.max;
  }

  /** Whether it is being dragged, or is gliding on after a flick. */
  get isScrolling(): boolean {
    return this[SCROLL_INPUT].drag.isActive;
  }

  /** Sets both offsets, and ends any glide. */
  scrollTo(x: number, y: number): void {
    if (Number.isNaN(checkNumber(x, 'scrollX')) || Number.isNaN(checkNumber(y, 'scrollY')))
      throw new RangeError(`${this.toString()} cannot scroll to ${x}, ${y}. Both must be numbers.`);
    this[SCROLL_INPUT].drag.stopGliding();
    this.#seek(x, y);
  }

  /** Scrolls as little as it takes to show a box of the content. Of one that is too large, it shows the start. */
  scrollToShow(x: number, y: number, width: number, height: number): void {
    settleLayout(this);
    const nearest = ({ offset, page }: ScrollAxis, start: number, length: number): number =>
      start <= offset && start + length >= offset + page
        ? offset
        : Math.min(Math.max(offset, start + length - page), start);
    this.scrollTo(nearest(this.#x, x, width), nearest(this.#y, y, height));
  }

  /**
   * Returns the size of all that scrolls, given the size of the part in view. Both leave out the insets. It is called
   * several times in each layout, also after a mere scroll, so it must be cheap.
   */
  protected abstract measureContent(viewWidth: number, viewHeight: number): Size;

  /** Places what is in view. If that changes what `measureContent` returns, or calls `shiftScroll`, it is called again. */
  protected abstract layOutContent(view: ScrollView): void;

  /** @param _width - Its width inside the padding. */
  protected measureInsets(_width: number): ScrollInsets {
    return {};
  }

  /** Follows content that has moved, as when a row above the view turns out taller. A drag or a glide goes on. */
  protected shiftScroll(dx: number, dy: number): void {
    this.#seek(this.#x.wanted + dx, this.#y.wanted + dy);
  }

  /** As `placeChild`, for a child of the `viewport`. Take the offsets from `x` and `y` first. */
  protected placeInViewport(child: DisplayObject, x: number, y: number, width: number, height: number): void {
    placeItem(child, this.direction === 'rtl' ? this.viewport.width - x - width : x, y, width, height);
  }

  /** Returns the room that a bar takes from the content while it shows. */
  protected measureScrollBar(axis: 'x' | 'y'): number {
    if (!this.fixedScrollBars || !this.showScrollBars) return 0;
    return this.#thicknessOf((axis === 'x' ? this.#barX : this.#barY).require());
  }

  /** Shows a descendant that has got the focus, or that `scrollIntoView` was given. */
  protected reveal(object: DisplayObject): void {
    settleLayout(this);
    if (!this.viewport.contains(object)) return;
    const { x, y, width, height } = object.getBounds(this.viewport);
    const start = (this.direction === 'rtl' ? this.viewport.width - x - width : x) - this.#startInset;
    const span = ({ offset, page }: ScrollAxis, at: number, length: number): [number, number] => {
      const margin =
        at >= 0 && at + length <= page ? 0 : Math.max(Math.min(REVEAL_MARGIN, (page - length) / 2), 0);
      return [offset + at - margin, length + margin * 2];
    };
    const [[left, across], [top, down]] = [span(this.#x, start, width), span(this.#y, y, height)];
    this.scrollToShow(left, top, across, down);
  }

  /** Call `super` from an override. */
  protected override update(): void {
    const fades = !this.fixedScrollBars && this.autoHideScrollBars;
    this.#barX.use(this.scrollBarXFactory, fades);
    this.#barY.use(this.scrollBarYFactory, fades);
  }

  protected override layOut(width: number, height: number): void {
    const x = this.#x;
    const y = this.#y;
    const before = [x.offset, y.offset];
    this.#layingOut = true;
    try {
      let frame = this.#fit(width, height);
      for (let round = 1; ; round++) {
        const { view } = frame;
        this.viewport.width = view.width;
        this.viewport.height = view.height;
        this.viewport.setPosition(
          snapToPixels(this, this.direction === 'rtl' ? width - view.x - view.width : view.x),
          view.y,
        );
        const extents = [x.max, y.max];
        this.layOutContent(view);
        frame = this.#fit(width, height);
        if (isSameView(view, frame.view) && extents[0] === x.max && extents[1] === y.max) break;
        if (round < MAX_ROUNDS) continue;
        this.setInvalid('scroll');
        break;
      }
      x.wanted = x.offset;
      y.wanted = y.offset;
      this.#placeBars(frame);
    } finally {
      this.#layingOut = false;
    }
    if (x.offset !== before[0] || y.offset !== before[1]) this.dispatchEvent(new Event('scroll'));
  }

  protected override onRemove(): void {
    super.onRemove();
    this[SCROLL_INPUT].drag.stop();
  }

  /** @internal */
  [REVEAL](object: DisplayObject): void {
    if (this.viewport.contains(object)) this.reveal(object);
  }

  #read(axis: ScrollAxis): number {
    if (axis.wanted !== axis.offset) settleLayout(this);
    return axis.offset;
  }

  #seek(x: number, y: number): void {
    const moved = [this.#x.seek(x), this.#y.seek(y)].includes(true);
    if (this.#layingOut) return;
    if (moved || this.#x.wanted > this.#x.max || this.#y.wanted > this.#y.max) this.setInvalid('scroll');
    if (!moved) return;
    this.#wakeBars();
    this.dispatchEvent(new Event('scroll'));
  }

  #wakeBars(): void {
    this.#barX.wake();
    this.#barY.wake();
  }

  #thicknessOf(bar: ScrollBar): number {
    return this.measureChild(bar)[bar === this.#barX.bar ? 'height' : 'width'];
  }

  /** Decides which bars show, as each may call for the other, and brings the offsets into the range that is left. */
  #fit(width: number, height: number): { view: ScrollView; hasX: boolean; hasY: boolean } {
    const inner = Math.max(width - this.paddingLeft - this.paddingRight, 0);
    const { top = 0, bottom = 0, start = 0 } = this.measureInsets(inner);
    const x = this.#x;
    const y = this.#y;
    const left = snapToPixels(this, this.paddingLeft);
    const upper = snapToPixels(this, this.paddingTop + top);
    let hasX = this.scrollPolicyX === 'on';
    let hasY = this.scrollPolicyY === 'on';
    for (;;) {
      const across = Math.max(snapToPixels(this, inner - (hasY ? this.measureScrollBar('y') : 0)), 0);
      const lower = snapToPixels(
        this,
        height - this.paddingBottom - bottom - (hasX ? this.measureScrollBar('x') : 0),
      );
      x.page = Math.max(across - start, 0);
      y.page = Math.max(lower - upper, 0);
      const content = checkMeasured(this.measureContent(x.page, y.page), this);
      x.max = content.width - x.page > SLIVER ? content.width - x.page : 0;
      y.max = content.height - y.page > SLIVER ? content.height - y.page : 0;
      // The upright bar comes first, as content that wraps may then need no other.
      if (!hasY && y.max > 0 && this.scrollPolicyY === 'auto') hasY = true;
      else if (!hasX && x.max > 0 && this.scrollPolicyX === 'auto') hasX = true;
      else {
        this.#startInset = start;
        x.seek(x.wanted);
        y.seek(y.wanted);
        const scrollX = snapToPixels(this, x.offset);
        const scrollY = snapToPixels(this, y.offset);
        return { view: { x: left, y: upper, width: across, height: y.page, scrollX, scrollY }, hasX, hasY };
      }
    }
  }

  #placeBars({ view, hasX, hasY }: { view: ScrollView; hasX: boolean; hasY: boolean }): void {
    const show = (
      slot: ScrollBarSlot,
      { offset, max, page }: ScrollAxis,
      shows: boolean,
    ): ScrollBar | null => {
      if (shows && this.showScrollBars) return slot.show(offset, max, page, this.scrollStep);
      slot.hide();
      return null;
    };
    const barX = show(this.#barX, this.#x, hasX);
    const barY = show(this.#barY, this.#y, hasY);
    const [low, wide] = [barX, barY].map((bar) => (bar === null ? 0 : this.#thicknessOf(bar)));
    const [width, height] = this.fixedScrollBars
      ? [view.width, view.height]
      : [view.width - wide, view.height - low];
    const start = this.#startInset;
    if (barX !== null)
      this.placeChild(barX, view.x + start, view.y + height, Math.max(width - start, 0), low);
    if (barY !== null) this.placeChild(barY, view.x + width, view.y, wide, Math.max(height, 0));
  }
}
