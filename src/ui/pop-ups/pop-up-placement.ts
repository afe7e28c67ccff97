import type { Size } from '../core/validation';
import type { PopUpSettings, PopUpSide } from './pop-up-types';

export interface Box {
  readonly x: number;
  readonly y: number;
  readonly width: number;
  readonly height: number;
}

export interface Placement extends Box {
  /** The side of the anchor that it has ended up on. */
  readonly side: PopUpSide;
}

const OPPOSITE = { top: 'bottom', bottom: 'top', start: 'end', end: 'start' } as const;

/** With less room than this beside its anchor, a pop-up covers the anchor rather than shrink. */
const LEAST_ROOM = 96;

/** The start of a stretch wins if it is too long for the room. */
function shiftInto(start: number, length: number, least: number, room: number): number {
  return Math.max(Math.min(start, least + room - length), least);
}

/**
 * Finds the box of a pop-up within a view, for a left-to-right layout.
 *
 * @param sizeIn - Returns the size that the pop-up takes when it is offered at most a width and a height.
 */
export function placePopUp(
  view: Box,
  anchor: Box | null,
  { side: wanted, align, gap }: Pick<PopUpSettings, 'side' | 'align' | 'gap'>,
  sizeIn: (width: number, height: number) => Size,
): Placement {
  let size = sizeIn(view.width, view.height);
  let side = wanted;
  let x = view.x + (view.width - size.width) / 2;
  let y = view.y + (view.height - size.height) / 2;
  if (anchor !== null) {
    const room = {
      top: anchor.y - gap - view.y,
      bottom: view.y + view.height - (anchor.y + anchor.height + gap),
      start: anchor.x - gap - view.x,
      end: view.x + view.width - (anchor.x + anchor.width + gap),
    };
    const isUpright = side === 'top' || side === 'bottom';
    const length = isUpright ? size.height : size.width;
    if (length > room[side] && room[OPPOSITE[side]] > room[side]) side = OPPOSITE[side];
    // At a mere point there is nothing that it must not cover.
    if (isUpright && length > room[side] && room[side] >= LEAST_ROOM && anchor.height > 0)
      size = sizeIn(view.width, room[side]);
    const share = { start: 0, center: 0.5, end: 1 }[align];
    x = anchor.x + (anchor.width - size.width) * share;
    y = anchor.y + (anchor.height - size.height) * share;
    if (side === 'top') y = anchor.y - gap - size.height;
    else if (side === 'bottom') y = anchor.y + anchor.height + gap;
    else if (side === 'start') x = anchor.x - gap - size.width;
    else x = anchor.x + anchor.width + gap;
  }
  const { width, height } = size;
  return {
    x: shiftInto(x, width, view.x, view.width),
    y: shiftInto(y, height, view.y, view.height),
    width,
    height,
    side,
  };
}
