import type { DisplayObject } from '../../display/display-object';
import { checkFinite } from '../../geom/checks';
import { Control } from '../core/control';
import { limitSize } from '../core/control-size';
import { getLayoutData, type LayoutData } from '../core/layout-data';
import { measureItem, placeItem } from '../core/layout-item';
import type { Size } from '../core/validation';
import type { LayoutItem } from './layout';

type Axis = 'width' | 'height';

/** Where a layout's boxes go in their container. */
export interface Frame {
  readonly left: number;
  readonly top: number;
  /** The width to mirror in, or null for left to right. */
  readonly mirror: number | null;
}

function hasSetter(object: object, name: string): boolean {
  for (let each: object | null = object; each !== null; each = Object.getPrototypeOf(each) as object | null) {
    const found = Object.getOwnPropertyDescriptor(each, name);
    if (found) return found.set !== undefined || found.writable === true;
  }
  return false;
}

/** Any display object as an item of one pass of a layout. */
export class ChildItem implements LayoutItem {
  readonly object: DisplayObject;
  readonly data: LayoutData;

  readonly #frame: Frame | null;
  readonly #across: number;
  readonly #down: number;
  #plainSize: Size | null = null;

  /** @param frame - Null if the pass only measures. */
  constructor(object: DisplayObject, frame: Frame | null) {
    const data = getLayoutData(object);
    this.object = object;
    this.data = data;
    this.#frame = frame;
    this.#across = (data.marginLeft ?? 0) + (data.marginRight ?? 0);
    this.#down = (data.marginTop ?? 0) + (data.marginBottom ?? 0);
  }

  measure(availableWidth = Infinity): Size {
    const size =
      this.object instanceof Control
        ? measureItem(this.object, availableWidth - this.#across)
        : this.#measurePlain();
    const top = this.data.marginTop ?? 0;
    if (this.#across === 0 && this.#down === 0 && top === 0) return size;
    const baseline = size.baseline === undefined ? undefined : size.baseline + top;
    return { width: size.width + this.#across, height: size.height + this.#down, baseline };
  }

  fitWidth(width: number): number {
    return this.#fit('width', width - this.#across) + this.#across;
  }

  fitHeight(height: number): number {
    return this.#fit('height', height - this.#down) + this.#down;
  }

  place(x: number, y: number, width: number, height: number): void {
    if (!Number.isFinite(x + y + width + height))
      for (const [name, value] of Object.entries({ x, y, width, height }))
        checkFinite(value, `The ${name} that a layout gave ${this.object.toString()}`);
    const { object, data } = this;
    const frame = this.#frame;
    if (frame === null) return;
    const [innerWidth, innerHeight] = [
      this.#fit('width', width - this.#across),
      this.#fit('height', height - this.#down),
    ];
    const left = frame.left + x + (data.marginLeft ?? 0) + (data.offsetX ?? 0);
    if (!(object instanceof Control)) {
      this.#stretchPlain('width', innerWidth);
      this.#stretchPlain('height', innerHeight);
    }
    const top = frame.top + y + (data.marginTop ?? 0) + (data.offsetY ?? 0);
    placeItem(
      object,
      frame.mirror === null ? left : frame.mirror - left - innerWidth,
      top,
      innerWidth,
      innerHeight,
    );
  }

  #fit(axis: Axis, length: number): number {
    const { object } = this;
    if (!(object instanceof Control))
      return this.#stretches(axis) ? Math.max(length, 0) : this.#measurePlain()[axis];
    const scale = Math.abs(axis === 'width' ? object.scaleX : object.scaleY);
    return scale === 0 ? 0 : limitSize(object, axis, length / scale) * scale;
  }

  /** A plain object has no size to go back to, so it is resized only if its own data asks for that. */
  #stretches(axis: Axis): boolean {
    const { percentWidth, percentHeight, left, right, top, bottom } = this.data;
    const [percent, start, end] =
      axis === 'width' ? [percentWidth, left, right] : [percentHeight, top, bottom];
    return (
      (percent !== undefined || (start !== undefined && end !== undefined)) && hasSetter(this.object, axis)
    );
  }

  #measurePlain(): Size {
    if (this.#plainSize !== null) return this.#plainSize;
    const { width, height, baseline } = measureItem(this.object);
    // The size that it was last given must not hold its container open.
    return (this.#plainSize = {
      width: this.#stretches('width') ? 0 : width,
      height: this.#stretches('height') ? 0 : height,
      baseline,
    });
  }

  #stretchPlain(axis: Axis, length: number): void {
    if (!this.#stretches(axis)) return;
    const object = this.object as DisplayObject & Record<Axis, number>;
    const now = object.getSize()[axis];
    // Some classes count their scale in their size, and some do not.
    const ratio = now > 0 && object[axis] > 0 ? object[axis] / now : 1;
    if (Math.abs(now - length) > 1e-6) object[axis] = length * ratio;
  }
}
