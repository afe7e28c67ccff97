import type { DisplayObject } from '../../display/display-object';
import type { Bounds } from '../../geom/bounds';
import { isWithin } from '../../input/courier';
import type { InteractiveObject } from '../../input/interactive-object';
import { tabStops } from '../../input/tab-order';
import { NODE } from '../../render/scene-node';
import { boxOf, spaceOf } from './semantics-place';

export type Arrow = 'ArrowLeft' | 'ArrowRight' | 'ArrowUp' | 'ArrowDown';

/** What a pixel to the side costs, in pixels ahead. Interfaces are laid out in rows, so leaving one costs most. */
const OFF_ROW = 30;
const OFF_COLUMN = 2;

export function isHorizontal(arrow: Arrow): boolean {
  return arrow === 'ArrowLeft' || arrow === 'ArrowRight';
}

/** A box's start and end along a direction, and then across it. */
function spans({ xMin, xMax, yMin, yMax }: Bounds, arrow: Arrow): number[] {
  const [start, end, ...across] = isHorizontal(arrow) ? [xMin, xMax, yMin, yMax] : [yMin, yMax, xMin, xMax];
  return arrow === 'ArrowRight' || arrow === 'ArrowDown'
    ? [start, end, ...across]
    : [-end, -start, ...across];
}

/** How far one box is from another in a direction, or Infinity if it does not lie that way. */
export function distanceTowards(arrow: Arrow, from: Bounds, to: Bounds): number {
  const [start, end, low, high] = spans(from, arrow);
  const [itsStart, itsEnd, itsLow, itsHigh] = spans(to, arrow);
  // Neighbours may overlap a little, as tabs do.
  if (!(itsEnd > end && itsStart >= end - Math.min(end - start, itsEnd - itsStart) / 2)) return Infinity;
  const shared = Math.min(high, itsHigh) - Math.max(low, itsLow);
  const aside = Math.max(-shared, 0) * (isHorizontal(arrow) ? OFF_ROW : OFF_COLUMN);
  const alignment = Math.max(shared, 0) / (Math.min(high - low, itsHigh - itsLow) || 1);
  return Math.max(itsStart - end, 0) + aside + 8 * (1 - alignment);
}

/** The nearest ancestor that clips an object, such as a scroller's viewport. */
function clipperOf(object: DisplayObject): DisplayObject | null {
  let above = object.parent;
  while (above !== null && !above[NODE].extras?.clip) above = above.parent;
  return above;
}

/**
 * Finds the nearest tab stop in a direction, as things lie on the canvas. Stops in the same scroller come first,
 * even those that are out of sight. Of other scrollers, only what can be seen counts.
 *
 * @param others - More objects that count as stops.
 */
export function stopTowards(
  arrow: Arrow,
  from: DisplayObject,
  root: DisplayObject,
  others: readonly InteractiveObject[] = [],
): InteractiveObject | null {
  const fromSpace = spaceOf(from);
  if (fromSpace === null) return null;
  const ahead = [...tabStops(root, null)[0], ...others.filter((other) => isWithin(other, root))].flatMap(
    (stop) => {
      const space = stop === from ? null : spaceOf(stop);
      return space ? { stop, box: boxOf(stop, space), clip: space.clip, clipper: clipperOf(stop) } : [];
    },
  );
  const origin = boxOf(from, fromSpace);
  for (let scope = clipperOf(from); ; scope = clipperOf(scope)) {
    let [best, least]: [InteractiveObject | null, number] = [null, Infinity];
    for (const { stop, box, clip, clipper } of ahead) {
      if (scope !== null && !isWithin(stop, scope)) continue;
      const isReachable = scope !== null && clipper === scope;
      const distance = isReachable || box.intersects(clip) ? distanceTowards(arrow, origin, box) : Infinity;
      if (distance < least) [best, least] = [stop, distance];
    }
    if (best !== null || scope === null) return best;
  }
}
