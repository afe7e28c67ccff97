import type { Tile } from '../render/tile';

/** Frames with their timing, for an Anim. */
export class FrameSequence {
  #frames: readonly Tile[];
  #durations: readonly number[] | null;
  #repeat: number;

  constructor(frames: readonly Tile[], durations: readonly number[] | null = null, repeat = Infinity) {
    this.#frames = frames;
    this.#durations = durations;
    this.#repeat = repeat;
  }

  get frames(): readonly Tile[] {
    return this.#frames;
  }

  /** How long each frame shows, in milliseconds. Null if the file does not say. */
  get durations(): readonly number[] | null {
    return this.#durations;
  }

  /** How many times it plays. */
  get repeat(): number {
    return this.#repeat;
  }

  /** @internal Takes the frames and timing of a newer version of its file. */
  become(next: FrameSequence): void {
    this.#frames = next.frames;
    this.#durations = next.durations;
    this.#repeat = next.repeat;
  }
}
