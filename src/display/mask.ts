import { Bounds } from '../geom/bounds';
import { checkFinite, checkNotNegative, describeValue } from '../geom/checks';
import { Matrix } from '../geom/matrix';
import { Rectangle } from '../geom/rectangle';
import { NODE } from '../render/scene-node';
import { DisplayObject } from './display-object';
import { joinParent } from './tree-checks';

/**
 * Shows only the part of its children that lies in a rectangle, and can scroll them behind it.
 *
 * It needs no target and no draw call of its own. Its own space scrolls with the children.
 */
export class Mask extends DisplayObject {
  readonly #window = new Rectangle();
  readonly #scroll = new Matrix();
  #scrollBounds: Bounds | null = null;

  constructor(width: number, height: number, parent?: DisplayObject | null) {
    super();
    this.width = width;
    this.height = height;
    this[NODE].setClip(this.#window);
    joinParent(this, parent);
  }

  /** Before `scaleX`. */
  get width(): number {
    return this.#window.width;
  }

  set width(value: number) {
    this.#update(this.scrollX, this.scrollY, checkNotNegative(value, "A Mask's width"), this.height);
  }

  /** Before `scaleY`. */
  get height(): number {
    return this.#window.height;
  }

  set height(value: number) {
    this.#update(this.scrollX, this.scrollY, this.width, checkNotNegative(value, "A Mask's height"));
  }

  /** The place among the children that shows at the left edge. */
  get scrollX(): number {
    return this.#window.x;
  }

  set scrollX(value: number) {
    this.scrollTo(value, this.scrollY);
  }

  /** The place among the children that shows at the top edge. */
  get scrollY(): number {
    return this.#window.y;
  }

  set scrollY(value: number) {
    this.scrollTo(this.scrollX, value);
  }

  /** If set, scrolling keeps the rectangle inside this. It is copied, in and out. */
  get scrollBounds(): Bounds | null {
    return this.#scrollBounds?.clone() ?? null;
  }

  set scrollBounds(value: Bounds | null) {
    if (value !== null && !(value instanceof Bounds)) {
      throw new TypeError(`scrollBounds must be a Bounds or null, but got ${describeValue(value)}.`);
    }
    this.#scrollBounds = value?.clone() ?? null;
    this.scrollBy(0, 0);
  }

  scrollTo(x: number, y: number): void {
    this.#update(checkFinite(x, 'scrollX'), checkFinite(y, 'scrollY'), this.width, this.height);
  }

  scrollBy(dx: number, dy: number): void {
    this.scrollTo(this.scrollX + checkFinite(dx, 'dx'), this.scrollY + checkFinite(dy, 'dy'));
  }

  /** It has no shape of its own. Its bounds are those of its children, which may have gaps between them. */
  override containsPoint(x: number, y: number): boolean {
    return this.getBoundsRec !== Mask.prototype.getBoundsRec && super.containsPoint(x, y);
  }

  protected override getBoundsRec(relativeTo: DisplayObject | null, out: Bounds, forSize: boolean): void {
    const content = new Bounds();
    super.getBoundsRec(this, content, forSize);
    const { x, y, width, height } = this.#window;
    content.intersect(new Bounds().addRect(x, y, width, height));
    this.addBounds(relativeTo, out, content.x, content.y, content.width, content.height);
  }

  #update(wantedX: number, wantedY: number, width: number, height: number): void {
    const limits = this.#scrollBounds;
    const x =
      limits === null ? wantedX : Math.max(Math.min(wantedX, limits.x + limits.width - width), limits.x);
    const y =
      limits === null ? wantedY : Math.max(Math.min(wantedY, limits.y + limits.height - height), limits.y);
    const window = this.#window;
    if (x === window.x && y === window.y && width === window.width && height === window.height) return;
    window.setTo(x, y, width, height);
    this[NODE].setInner(this.#scroll.initTranslate(0 - x, 0 - y));
  }
}
