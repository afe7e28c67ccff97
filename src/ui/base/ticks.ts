import type { DisplayObject } from '../../display/display-object';
import type { FrameEvent } from '../../events/frame-event';

/** Calls back on each frame in which an object is in a scene, with the step in milliseconds, until it returns false or is stopped. */
export function everyFrame(object: DisplayObject, tick: (ms: number) => boolean): () => void {
  const stop = (): void => object.off('enterFrame', listener);
  const listener = ({ dt }: FrameEvent): void => {
    if (!tick(dt * 1000)) stop();
  };
  object.on('enterFrame', listener);
  return stop;
}

/** Calls back once an object has spent this many milliseconds of the application's clock in a scene. Returns a way to stop. */
export function after(object: DisplayObject, delay: number, callback: () => void): () => void {
  // A step comes in seconds, and a thousand times it can fall just short.
  let left = delay - 1e-6;
  const stop = everyFrame(object, (ms) => {
    if ((left -= ms) > 0) return true;
    stop();
    callback();
    return false;
  });
  return stop;
}
