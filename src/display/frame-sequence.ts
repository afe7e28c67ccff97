import { checkNotNegative, describeValue } from '../geom/checks';
import { checkTile, type Tile } from '../render/tile';
import { Watchers } from '../render/watchers';
import { Timetable } from './timetable';

function copyDurations(durations: readonly number[], count: number): readonly number[] {
  if (!Array.isArray(durations)) {
    throw new TypeError(
      `A FrameSequence's durations must be an array of milliseconds, or null, but got ${describeValue(durations)}.`,
    );
  }
  if (durations.length !== count) {
    throw new RangeError(
      `A FrameSequence has ${count} frames and ${durations.length} durations. Give one for each frame.`,
    );
  }
  const check = (duration: number, i: number): number =>
    checkNotNegative(duration, `The duration of frame ${i}`);
  return Object.freeze(Array.from(durations as number[], check));
}

/** Frames with their timing, for an Anim. Any number of Anims can share one. Only a live update changes it. */
export class FrameSequence {
  /** @internal Told of a live update. */
  readonly watchers: Watchers = new Watchers(this);

  #frames: readonly Tile[];
  #durations: readonly number[] | null;
  #repeatCount: number;
  #timetable: Timetable | null;

  /**
   * It copies both arrays.
   *
   * @param durations - How long each frame shows, in milliseconds. With null, the Anim's speed decides.
   * @param repeatCount - How many times it plays.
   */
  constructor(frames: readonly Tile[], durations: readonly number[] | null = null, repeatCount = Infinity) {
    if (!Array.isArray(frames)) {
      throw new TypeError(`A FrameSequence takes an array of Tiles, but got ${describeValue(frames)}.`);
    }
    if (repeatCount !== Infinity && !(Number.isInteger(repeatCount) && repeatCount >= 1)) {
      throw new RangeError(
        `A FrameSequence's repeatCount is ${describeValue(repeatCount)}. It must be a whole number from 1, or Infinity.`,
      );
    }
    const check = (tile: Tile, i: number): Tile => checkTile(tile, `Frame ${i} of a FrameSequence`);
    this.#frames = Object.freeze(Array.from(frames as Tile[], check));
    this.#durations = durations === null ? null : copyDurations(durations, frames.length);
    this.#repeatCount = repeatCount;
    this.#timetable = this.#durations?.some((time) => time > 0) ? new Timetable(this.#durations) : null;
  }

  get frames(): readonly Tile[] {
    return this.#frames;
  }

  /** How long each frame shows, in milliseconds. Null if the file does not say. */
  get durations(): readonly number[] | null {
    return this.#durations;
  }

  /** How many times it plays. */
  get repeatCount(): number {
    return this.#repeatCount;
  }

  /** @internal Null if it has no durations, or they are all 0. */
  get timetable(): Timetable | null {
    return this.#timetable;
  }

  /** @internal Takes the frames and timing of a newer version of its file. */
  become(next: FrameSequence): void {
    this.#frames = next.frames;
    this.#durations = next.durations;
    this.#repeatCount = next.repeatCount;
    this.#timetable = next.timetable;
    this.watchers.notify();
  }
}
