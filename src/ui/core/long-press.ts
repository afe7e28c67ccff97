import type { DisplayObject } from '../../display/display-object';
import type { TouchEvent } from '../../display/input-events';
import { routerOf } from '../../input/interactive-object';
import { SLOP } from '../../input/raw-input';
import { everyFrame } from '../base/ticks';

const HOLD_TIME = 500;

/** The innermost listener hears of a touch first, and keeps it. */
const claimed = /* @__PURE__ */ new WeakSet<TouchEvent>();

/**
 * Calls back when one finger has rested on an object, with the event that began the touch. Its release is then no tap.
 * Returns a way to stop listening.
 */
export function onLongPress(object: DisplayObject, callback: (began: TouchEvent) => void): () => void {
  let stop = (): void => {};
  const begin = (began: TouchEvent): void => {
    const touches = routerOf(object)?.touches;
    const track = touches?.tracks.get(began.touchPointID);
    if (!touches || !track?.isPrimary || claimed.has(began)) return;
    claimed.add(began);
    let held = 0;
    stop();
    // It looks at the finger on each frame, as a listener for its moves would keep the page from scrolling.
    stop = everyFrame(object, (ms) => {
      const moved = Math.max(Math.abs(track.raw.x - began.screenX), Math.abs(track.raw.y - began.screenY));
      if (touches.tracks.size > 1 || touches.tracks.get(began.touchPointID) !== track || moved >= SLOP)
        return false;
      if ((held += ms) < HOLD_TIME - 1e-6) return true;
      touches.spoilTap(track);
      callback(began);
      return false;
    });
  };
  object.on('touchBegin', begin);
  return () => {
    stop();
    object.off('touchBegin', begin);
  };
}
