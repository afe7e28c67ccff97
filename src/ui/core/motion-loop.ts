import { NODE } from '../../render/scene-node';
import { everyFrame } from '../base/ticks';
import { prefersReducedMotion } from '../semantics/semantics';
import type { Control } from './control';

/** An endless movement. It has a control painted only when the picture differs, and rests while that is hidden or motion is reduced. */
export class MotionLoop {
  readonly #control: Control;
  readonly #period: number;
  readonly #frames: number;
  #time: number;
  #stop: (() => void) | null = null;

  /** It shows `frames` pictures in `period` milliseconds, and begins with the middle one. */
  constructor(control: Control, period: number, frames: number) {
    this.#control = control;
    this.#period = period;
    this.#frames = frames;
    this.#time = period / 2;
  }

  /** From 0 up to `frames`. */
  get frame(): number {
    return Math.floor((this.#time / this.#period) * this.#frames);
  }

  run(runs: boolean): void {
    if (runs) this.#stop ??= everyFrame(this.#control, (ms) => this.#advance(ms));
    else this.#stop?.();
    if (!runs) this.#stop = null;
  }

  #advance(ms: number): true {
    const [control, { frame }] = [this.#control, this];
    if (control[NODE].scene === null || prefersReducedMotion(control)) return true;
    this.#time = (this.#time + ms) % this.#period;
    if (frame !== this.frame) control.invalidate();
    return true;
  }
}
