import type { Camera } from '../display/camera';
import { toWorld } from './place';

/** How far back it looks, in milliseconds. */
const SPAN = 100;

/** No device reports more often than this in a span. A test that never steps might. */
const MAX_SAMPLES = 1024;

export interface Velocity {
  readonly velocityX: number;
  readonly velocityY: number;
}

/** Where a pointer has lately been on the canvas. */
export class Trail {
  readonly #samples: { readonly x: number; readonly y: number; readonly time: number }[] = [];

  add(x: number, y: number, time: number): void {
    const samples = this.#samples;
    samples.push({ x, y, time });
    while (samples[0].time < time - SPAN || samples[0].time > time || samples.length > MAX_SAMPLES)
      samples.shift();
  }

  clear(): void {
    this.#samples.length = 0;
  }

  /** Both ends are seen through the camera as it is now, so that one which follows the pointer does not cancel it out. */
  velocity(now: number, camera: Camera | null): Velocity {
    const first = this.#samples.find(({ time }) => time >= now - SPAN);
    const last = this.#samples.at(-1);
    if (first === undefined || last === undefined || now <= first.time) return { velocityX: 0, velocityY: 0 };
    const from = toWorld(camera, first.x, first.y);
    const to = toWorld(camera, last.x, last.y);
    const seconds = (now - first.time) / 1000;
    return { velocityX: (to.x - from.x) / seconds, velocityY: (to.y - from.y) / seconds };
  }
}
