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
