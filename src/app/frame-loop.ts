/** The longest step, in milliseconds. After a hidden tab or a stall, the world goes on from where it was. */
const MAX_STEP = 100;

/** Calls back once for each frame of the display, with the time since the last. */
export class FrameLoop {
  readonly #onFrame: (ms: number) => void;
  #request: number | null = null;
  #lastTime: number | null = null;

  constructor(onFrame: (ms: number) => void) {
    this.#onFrame = onFrame;
  }

  get running(): boolean {
    return this.#request !== null;
  }

  start(): void {
    if (this.running) return;
    this.#lastTime = null;
    this.#request = requestAnimationFrame(this.#tick);
  }

  stop(): void {
    if (this.#request !== null) cancelAnimationFrame(this.#request);
    this.#request = null;
  }

  readonly #tick = (time: number): void => {
    // Asked for first, so that the loop outlives a frame that throws.
    this.#request = requestAnimationFrame(this.#tick);
    const elapsed = time - (this.#lastTime ?? time);
    this.#lastTime = time;
    this.#onFrame(Math.min(Math.max(elapsed, 0), MAX_STEP));
  };
}
