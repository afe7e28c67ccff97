import type { AtlasTag } from './atlas-data';

/** How many frames `tagOrder` gives. */
export function tagLength({ from, to, direction, repeatCount }: AtlasTag): number {
  const span = to - from;
  if (!direction.startsWith('pingpong') || span === 0) return span + 1;
  return repeatCount === Infinity ? span * 2 : span * repeatCount + 1;
}

/**
 * Returns the places of a tag's frames in the order that they show, and how many times that plays.
 * A ping-pong shows each end once as it turns. One that stops is written out, as it may stop at either end.
 */
export function tagOrder(tag: AtlasTag): { places: number[]; repeatCount: number } {
  const { from, to, direction, repeatCount } = tag;
  const span = to - from;
  const places = Array.from({ length: tagLength(tag) }, (_, i) => {
    const step = span === 0 ? 0 : span - Math.abs((i % (span * 2)) - span);
    return direction.endsWith('reverse') ? to - step : from + step;
  });
  const isWrittenOut = direction.startsWith('pingpong') && span > 0 && repeatCount !== Infinity;
  return { places, repeatCount: isWrittenOut ? 1 : repeatCount };
}
