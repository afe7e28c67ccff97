/** Steps of 1/60 s add up to a hair off the start of a frame. Within this many milliseconds, they have reached it. */
const TOLERANCE = 1e-6;

/** Moves a position through frames of unequal lengths. Its whole part is a frame, and its fraction how much of that has passed. */
export class Timetable {
  readonly #durations: readonly number[];
  /** When each frame starts, and then when the last ends. */
  readonly #starts = [0];

  /** @param durations - In milliseconds. At least one is above 0. */
  constructor(durations: readonly number[]) {
    this.#durations = durations;
    durations.forEach((duration, i) => this.#starts.push(this.#starts[i] + duration));
  }

  /** The average, in frames a second. */
  get speed(): number {
    const { length } = this.#durations;
    return (length * 1000) / this.#starts[length];
  }

  /** Returns the position some milliseconds on. It does not wrap: each pass through the frames adds their count. */
  advance(position: number, elapsed: number): number {
    const [durations, starts] = [this.#durations, this.#starts];
    const { length } = durations;
    const from = Math.min(Math.floor(position), length - 1);
    const time = starts[from] + (position - from) * durations[from] + elapsed;
    const passes = Math.floor((time + TOLERANCE) / starts[length]);
    const within = time - passes * starts[length];
    let frame = 0;
    for (let end = length; end - frame > 1;) {
      const middle = (frame + end) >> 1;
      if (starts[middle] <= within + TOLERANCE) frame = middle;
      else end = middle;
    }
    const shown = within - starts[frame];
    return passes * length + frame + (shown < TOLERANCE ? 0 : Math.min(shown / durations[frame], 1));
  }
}
