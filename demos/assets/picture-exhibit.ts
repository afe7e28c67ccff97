import { Anim, Rectangle, type DisplayObject, type FrameSequence } from 'multiplane';
import { showFacts, type Exhibit } from './exhibit';
import type { Viewport } from './viewport';

/** A picture, still or animated. */
export function showPicture(sequence: FrameSequence, viewport: Viewport, root: DisplayObject): Exhibit {
  new Anim(sequence, root).loop = true;
  let box = new Rectangle();
  return {
    refresh() {
      const { frames, durations, repeatCount } = sequence;
      box = new Rectangle(0, 0, frames[0].width, frames[0].height);
      viewport.frame(box);
      const timing = {
        Frames: frames.length,
        Length: `${Math.round(durations?.reduce((sum, each) => sum + each, 0) ?? 0)} ms`,
        Plays: repeatCount === Infinity ? 'For ever' : `${repeatCount} ×`,
      };
      showFacts({ Size: `${box.width} × ${box.height}`, ...(frames.length > 1 ? timing : {}) });
    },
    update: (pointer) =>
      pointer && box.contains(pointer.x, pointer.y)
        ? `Pixel ${Math.floor(pointer.x)}, ${Math.floor(pointer.y)}`
        : '',
  };
}
