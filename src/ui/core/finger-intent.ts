import type { DisplayObject } from '../../display/display-object';
import { routerOf } from '../../input/interactive-object';
import { LONG_PRESS, SLOP } from '../../input/raw-input';
import { SCROLL_INPUT, type ScrollInput } from './scroll-input';

/** Whether the press that is under way is a finger's, and a container around an object could scroll with it. */
export function fingerMayScroll(object: DisplayObject, axes: readonly ('x' | 'y')[] = ['x', 'y']): boolean {
  if (routerOf(object)?.mouse.raw.pointerType !== 'touch') return false;
  for (let above = object.parent; above !== null; above = above.parent) {
    const input = (above as { [SCROLL_INPUT]?: ScrollInput })[SCROLL_INPUT];
    if (axes.some((axis) => input?.scrolls(axis))) return true;
  }
  return false;
}

/**
 * Watches the finger that has just pressed an object.
 *
 * @param moved - Is told of each input, with the milliseconds since the press, and returns whether to go on.
 */
export function watchFinger(object: DisplayObject, tapped: () => void, moved: (ms: number) => boolean): void {
  const router = routerOf(object);
  if (router === null) return;
  const { mouse, capture, followers, time } = router;
  const watch = new AbortController();
  const stop = (): void => {
    followers.delete(follow);
    watch.abort();
  };
  const follow = (): void => {
    const isOver = !mouse.isDown(0) || capture.holds(mouse) || routerOf(object) !== router;
    if (isOver || !moved(router.time - time)) stop();
  };
  for (const type of ['click', 'doubleClick'] as const) object.on(type, tapped, { signal: watch.signal });
  followers.add(follow);
}

/** Acts once the finger that has pressed an object has tapped it or rested on it, and never if it scrolls. */
export function onTapOrHold(object: DisplayObject, action: () => void): void {
  const mouse = routerOf(object)?.mouse;
  if (mouse === undefined) return;
  const { x, y } = mouse.raw;
  watchFinger(object, action, (ms) => {
    if (Math.max(Math.abs(mouse.raw.x - x), Math.abs(mouse.raw.y - y)) >= SLOP) return false;
    if (ms >= LONG_PRESS) action();
    return ms < LONG_PRESS;
  });
}
