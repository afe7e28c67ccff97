import type { Faults } from '../events/faults';
import { checkNotNegative, describeValue } from '../geom/checks';

/** Sums of frame steps miss a round time by about this much, in milliseconds. */
const TOLERANCE = 1e-6;

/** The most calls in one frame. Only a step of hours over a short interval comes near it. */
const MAX_CALLS = 100_000;

interface Entry {
  readonly id: number;
  readonly callback: () => void;
  /** Null if it runs once. */
  readonly period: number | null;
  due: number;
}

/** The timeouts and intervals of one application. They run at the start of a frame, in the order that they fall due. */
export class Timers {
  /** The clock. While a timer runs, it is the time that that was due. */
  now = 0;

  /** The next due is last. Cleared ones stay until then, or until they are the greater part. */
  #queue: Entry[] = [];
  readonly #entries = new Map<number, Entry>();
  #lastId = 0;
  #running = false;

  add(callback: (...args: never) => void, delay: number, repeats: boolean, args: readonly unknown[]): number {
    if (typeof callback !== 'function')
      throw new TypeError(`A timer takes a function and then a delay, but got ${describeValue(callback)}.`);
    checkNotNegative(delay, "A timer's delay");
    // No time passes between timers that start each other with no delay, so the frame would never end.
    const wait = repeats || this.#running ? Math.max(delay, 1) : delay;
    const entry = {
      id: ++this.#lastId,
      callback: () => callback(...(args as never)),
      period: repeats ? wait : null,
      due: this.now + wait,
    };
    this.#entries.set(entry.id, entry);
    this.#enqueue(entry);
    return entry.id;
  }

  remove(id: number): void {
    this.#entries.delete(id);
    if (this.#queue.length > this.#entries.size * 2)
      this.#queue = this.#queue.filter((entry) => this.#entries.has(entry.id));
  }

  clear(): void {
    this.#entries.clear();
    this.#queue = [];
  }

  /** Runs all that is due by a time. */
  advance(time: number, faults: Faults): void {
    this.#running = true;
    for (let calls = 0; (this.#queue.at(-1)?.due ?? Infinity) <= time + TOLERANCE; calls++) {
      if (calls === MAX_CALLS) {
        faults.add(
          new RangeError(
            `Timers were called ${MAX_CALLS} times in one frame, which is the limit. The rest wait. Take shorter steps.`,
          ),
        );
        break;
      }
      const entry = this.#queue.pop() as Entry;
      if (!this.#entries.has(entry.id)) continue;
      this.now = Math.max(this.now, Math.min(entry.due, time));
      if (entry.period === null) this.#entries.delete(entry.id);
      else this.#enqueue(Object.assign(entry, { due: this.now + entry.period }));
      faults.guard(entry.callback, undefined);
    }
    this.#running = false;
    this.now = time;
  }

  #enqueue(entry: Entry): void {
    const queue = this.#queue;
    let low = 0;
    for (let high = queue.length; low < high;) {
      const middle = (low + high) >> 1;
      if (queue[middle].due > entry.due) low = middle + 1;
      else high = middle;
    }
    queue.splice(low, 0, entry);
  }
}
