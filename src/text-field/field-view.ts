import type { DisplayObject } from '../display/display-object';
import type { Rectangle } from '../geom/rectangle';
import type { FieldLayout } from './field-layout';
import type { TextFieldAutoSize } from './field-types';

/** The room between a field's edges and its text, as in Flash. */
export const GUTTER = 2;

/** Sums of heights miss each other by about this much. */
const TOLERANCE = 1e-4;

export const clamp = (value: number, low: number, high: number): number =>
  Math.max(Math.min(value, high), low);

/** A field's box, and which part of the text shows in it. */
export class FieldView {
  autoSize: TextFieldAutoSize = 'none';
  wordWrap = false;
  /** Grows when it is scrolled. */
  scrolls = 0;

  readonly #owner: DisplayObject;
  readonly #layout: FieldLayout;
  #width = 100;
  #height = 100;
  #scrollH = 0;
  #scrollY = 0;

  constructor(owner: DisplayObject, layout: FieldLayout) {
    this.#owner = owner;
    this.#layout = layout;
  }

  /** The layout, for the present size. */
  get layout(): FieldLayout {
    const layout = this.#layout;
    const wrapWidth = this.wordWrap ? this.#innerWidth : Infinity;
    if (wrapWidth !== layout.typesetter.wrapWidth) {
      layout.typesetter.wrapWidth = wrapWidth;
      layout.reset();
    }
    if (this.#fitsWidth) this.#fitWidth();
    layout.viewWidth = this.#innerWidth;
    return layout;
  }

  get width(): number {
    if (this.#fitsWidth) void this.layout;
    return this.#width;
  }

  set width(value: number) {
    this.#width = value;
  }

  get height(): number {
    if (this.autoSize === 'none') return this.#height;
    const { layout } = this;
    const promptHeight = layout.prompt.reduce((sum, { height }) => sum + height, 0);
    return (this.#height = Math.max(layout.height, promptHeight) + 2 * GUTTER);
  }

  set height(value: number) {
    this.#height = value;
  }

  get innerHeight(): number {
    return Math.max(this.height - 2 * GUTTER, 0);
  }

  get maxScrollH(): number {
    const { boxWidth, viewWidth } = this.layout;
    return Math.max(Math.ceil(boxWidth - viewWidth - TOLERANCE), 0);
  }

  get maxScrollY(): number {
    const extra = this.layout.height - this.innerHeight;
    return extra > TOLERANCE ? extra : 0;
  }

  /** From the side where the text starts. */
  get scrollH(): number {
    return (this.#scrollH &&= Math.min(this.#scrollH, this.maxScrollH));
  }

  get scrollY(): number {
    return (this.#scrollY &&= Math.min(this.#scrollY, this.maxScrollY));
  }

  /** Where the text's own origin is in the field. */
  get originX(): number {
    const { boxWidth, viewWidth } = this.layout;
    return GUTTER + (this.#isRtl ? this.scrollH - (boxWidth - viewWidth) : -this.scrollH);
  }

  get originY(): number {
    return GUTTER - this.scrollY;
  }

  /** The first line, from 0, whose top shows at a scroll position. */
  topLineAt(scrollY: number): number {
    const { layout } = this;
    const { y, line, lineNumber } = layout.lineAtY(scrollY + TOLERANCE);
    return Math.min(lineNumber + Number(y + line.y < scrollY - TOLERANCE), layout.lineCount - 1);
  }

  /** The last line that shows whole, or else the top one. */
  get bottomLine(): number {
    const bottom = this.scrollY + this.innerHeight + TOLERANCE;
    const { y, line, lineNumber } = this.layout.lineAtY(bottom);
    return Math.max(
      lineNumber - Number(y + line.y + line.ascent + line.descent > bottom),
      this.topLineAt(this.scrollY),
    );
  }

  /** Returns whether it has moved. */
  scrollTo(scrollH: number, scrollY: number): boolean {
    const [h, y] = [
      scrollH && clamp(scrollH, 0, this.maxScrollH),
      scrollY && clamp(scrollY, 0, this.maxScrollY),
    ];
    if (h === this.scrollH && y === this.scrollY) return false;
    [this.#scrollH, this.#scrollY] = [h, y];
    this.scrolls++;
    return true;
  }

  /** Positive is to the right and down. */
  scrollBy(dx: number, dy: number): boolean {
    return this.scrollTo(this.scrollH + (this.#isRtl ? -dx : dx), this.scrollY + dy);
  }

  /** Scrolls as little as brings a box of the text into view. If it is too high, its top wins. */
  reveal({ x, y, bottom }: Rectangle): void {
    const [left, top] = [GUTTER - this.originX, this.scrollY];
    const dx = x - clamp(x, left, left + this.#innerWidth);
    const dy = Math.min(Math.max(top, bottom - this.innerHeight), y) - top;
    this.scrollBy(Math.sign(dx) * Math.ceil(Math.abs(dx) - TOLERANCE), dy);
  }

  get #innerWidth(): number {
    return Math.max(this.#width - 2 * GUTTER, 0);
  }

  get #fitsWidth(): boolean {
    return this.autoSize !== 'none' && !this.wordWrap;
  }

  get #isRtl(): boolean {
    return this.layout.paragraphAt(0).paragraph.shaped.isRtl;
  }

  #fitWidth(): void {
    const layout = this.#layout;
    const width =
      layout.prompt.reduce((most, paragraph) => Math.max(most, paragraph.width), layout.width) + 2 * GUTTER;
    const shift =
      (this.#width - width) * (this.autoSize === 'right' ? 1 : this.autoSize === 'center' ? 0.5 : 0);
    this.#width = width;
    if (shift !== 0) this.#owner.move(shift * this.#owner.scaleX, 0);
  }
}
