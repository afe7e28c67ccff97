import type { DisplayObject } from '../../display/display-object';
import { NODE } from '../../render/scene-node';
import { snapUp } from './layout-item';
import type { Size } from './validation';

type Axis = 'width' | 'height';

/** What a control's size is decided by, besides its content. */
export interface SizeLimits {
  readonly explicitWidth: number | null;
  readonly explicitHeight: number | null;
  readonly minWidth: number;
  readonly minHeight: number;
  readonly maxWidth: number;
  readonly maxHeight: number;
}

/** An explicit size wins over the one offered. The limits hold for both, and the minimum wins over the maximum. */
export function limitSize(limits: SizeLimits, axis: Axis, offered: number): number {
  return axis === 'width'
    ? Math.max(Math.min(limits.explicitWidth ?? offered, limits.maxWidth), limits.minWidth)
    : Math.max(Math.min(limits.explicitHeight ?? offered, limits.maxHeight), limits.minHeight);
}

export function checkMeasured(size: Size, control: { toString(): string }): Size {
  const { width, height } = (size as Size | undefined) ?? { width: NaN, height: NaN };
  if (Number.isFinite(width) && Number.isFinite(height) && width >= 0 && height >= 0) return size;
  throw new RangeError(
    `The measure of ${control.toString()} gave ${width} × ${height}. It must return { width, height }, both finite ` +
      'and 0 or more. The width that it is offered can be Infinity.',
  );
}

/** A control, as far as it has a size. */
interface Sized extends DisplayObject, SizeLimits {
  getPreferredSize(availableWidth?: number): Size;
}

/** Decides a control's size: the explicit one, or else the one that a layout has offered, or else the measured one. */
export class ControlSize {
  /** The size that it was last laid out at. */
  width = 0;
  height = 0;

  readonly #control: Sized;
  #offeredWidth: number | null = null;
  #offeredHeight: number | null = null;
  /** The node's count of detachments at the offer, which ends with the parent. */
  #offeredAt = 0;

  constructor(control: Sized) {
    this.#control = control;
  }

  /** Takes a layout's offer, and says whether it is a new one. */
  offer(width: number | null, height: number | null): boolean {
    if (width === this.#offeredWidth && height === this.#offeredHeight && this.#offerHolds) return false;
    this.#offeredWidth = width;
    this.#offeredHeight = height;
    this.#offeredAt = this.#control[NODE].detachments;
    return true;
  }

  decideWidth(): number {
    const control = this.#control;
    const given = control.explicitWidth ?? (this.#offerHolds ? this.#offeredWidth : null);
    return limitSize(control, 'width', given ?? control.getPreferredSize().width);
  }

  decideHeight(): number {
    const control = this.#control;
    const holds = this.#offerHolds;
    const given = control.explicitHeight ?? (holds ? this.#offeredHeight : null);
    const availableWidth = (holds ? this.#offeredWidth : null) ?? Infinity;
    return limitSize(control, 'height', given ?? control.getPreferredSize(availableWidth).height);
  }

  /** Keeps the size that it is about to be laid out at, and says whether that has changed. */
  settle(width: number, height: number): boolean {
    if (width === this.width && height === this.height) return false;
    [this.width, this.height] = [width, height];
    this.#control[NODE].shapeChanged();
    return true;
  }

  /** Turns what `measure` gave into a preferred size: at least the skin's, on whole pixels, and within the limits. */
  fit(measured: Size, skin: Size): Size {
    const control = this.#control;
    const content = checkMeasured(measured, control);
    const width = limitSize(control, 'width', snapUp(control, Math.max(content.width, skin.width)));
    const height = limitSize(control, 'height', snapUp(control, Math.max(content.height, skin.height)));
    return { width, height, baseline: content.baseline && content.baseline + (height - content.height) / 2 };
  }

  get #offerHolds(): boolean {
    return this.#offeredAt === this.#control[NODE].detachments;
  }
}
