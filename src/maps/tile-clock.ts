import type { FrameSequence } from '../display/frame-sequence';

/** Six steps of a sixtieth of a second add up to a hair under 100 ms. This close, they are that. */
const TOLERANCE = 1e-6;

export interface Animated {
  /** Some animation has moved on. It asks the clock for the frames of all its own again. */
  animate(): void;
}

/** Keeps the animated tiles of a view in step, and does nothing between their frames. */
export class TileClock {
  readonly users = new Set<Animated>();

  #time = TOLERANCE;
  #nextChange = Infinity;
  readonly #frames = new Map<FrameSequence, number>();

  advance(ms: number): void {
    this.#time += ms;
    if (this.#time < this.#nextChange) return;
    this.#nextChange = Infinity;
    this.#frames.clear();
    for (const user of this.users) user.animate();
  }

  /** The index of the frame that shows now. */
  frameOf(animation: FrameSequence | null): number {
    if (animation === null) return 0;
    let frame = this.#frames.get(animation);
    if (frame === undefined) this.#frames.set(animation, (frame = this.#find(animation.durations ?? [])));
    return frame;
  }

  #find(durations: readonly number[]): number {
    // As in Tiled, a frame that takes no time ends the animation.
    const loops = !durations.includes(0);
    let left = loops ? this.#time % durations.reduce((sum, duration) => sum + duration) : this.#time;
    let frame = 0;
    while (frame < durations.length - 1 && durations[frame] > 0 && left >= durations[frame])
      left -= durations[frame++];
    if (durations[frame] > 0)
      this.#nextChange = Math.min(this.#nextChange, this.#time + durations[frame] - left);
    return frame;
  }
}
