import type { Delivery } from './channel';
import type { AbstractMessage } from './messages';
import { Queue } from './queue';

/** How many messages may wait for the application. */
export const INBOX_LIMIT = 100_000;
/** At least this many keys are remembered: ten times what a broker sends ahead. */
const REMEMBERED = 10_000;
/** The milliseconds that pacing may make up for, as timers are late and coarse. */
const CATCH_UP = 20;

export interface InboxOwner {
  isListening(): boolean;
  handOver(delivery: Delivery): void;
}

/** A `for await` loop. */
interface Reader {
  /** Set while the loop waits. It is given null at the end. */
  resume: ((message: AbstractMessage | null) => void) | null;
  /** What the loop's body is working on. */
  current: Delivery | null;
  ended: boolean;
  failure: Error | null;
}

/**
 * Holds a consumer's messages until a listener or a loop is there for them, and hands them over in order,
 * without repeats, and no faster than asked.
 */
export class Inbox {
  /** The least milliseconds from one message to the next. */
  gap = 0;
  readonly #owner: InboxOwner;
  readonly #queue = new Queue<Delivery>();
  #keys = new Set<string>();
  #olderKeys = new Set<string>();
  #reader: Reader | null = null;
  /** Why no more will come. A loop gets what is left first. */
  #failure: Error | null = null;
  #due = 0;
  #timer: ReturnType<typeof setTimeout> | undefined;
  #pumping = false;

  constructor(owner: InboxOwner) {
    this.#owner = owner;
  }

  get isRead(): boolean {
    return this.#reader !== null;
  }

  /** Whether a failure is still to be thrown to a loop. */
  get hasFailed(): boolean {
    return this.#failure !== null;
  }

  /** Returns false if it is full. */
  add(delivery: Delivery): boolean {
    if (this.#queue.size >= INBOX_LIMIT) return false;
    this.#queue.push(delivery);
    this.pump();
    return true;
  }

  open(): void {
    this.#failure = null;
  }

  fail(error: Error): void {
    this.#failure = error;
    this.pump();
  }

  /** Forgets what is waiting, which was never `taken`, and ends the loop. */
  close(): void {
    this.#queue.drain();
    this.#failure = null;
    clearTimeout(this.#timer);
    this.#timer = undefined;
    if (this.#reader !== null) this.#release(this.#reader);
  }

  /**
   * A message counts as taken when the loop comes back for the next, or ends.
   *
   * @param start - Called when the loop starts. What it returns is called if the loop is left early.
   */
  async *read(start: () => () => void): AsyncGenerator<AbstractMessage, void, undefined> {
    if (this.#reader !== null) {
      throw new Error('Another loop is reading this consumer. Use a listener, or a second consumer.');
    }
    const leave = start();
    const reader: Reader = { resume: null, current: null, ended: false, failure: null };
    this.#reader = reader;
    try {
      while (!reader.ended) {
        const message = await new Promise<AbstractMessage | null>((resume) => {
          this.#finishCurrent(reader);
          reader.resume = resume;
          this.pump();
        });
        if (message !== null) yield message;
      }
      if (reader.failure !== null) throw reader.failure;
    } finally {
      if (!reader.ended) {
        this.#release(reader);
        leave();
        this.pump();
      }
    }
  }

  pump(): void {
    if (this.#pumping || this.#timer !== undefined) return;
    this.#pumping = true;
    try {
      while (this.#queue.size > 0 && this.#isWanted() && this.#isDue()) this.#handOver(this.#queue.shift()!);
      if (this.#queue.size === 0 && this.#failure !== null && this.#reader?.resume)
        this.#release(this.#reader);
    } finally {
      this.#pumping = false;
    }
  }

  #isWanted(): boolean {
    return this.#reader === null ? this.#owner.isListening() : this.#reader.resume !== null;
  }

  #isDue(): boolean {
    const wait = this.gap > 0 ? this.#due - performance.now() : 0;
    if (wait <= 0) return true;
    this.#timer = setTimeout(() => {
      this.#timer = undefined;
      this.pump();
    }, Math.ceil(wait));
    return false;
  }

  #handOver(delivery: Delivery): void {
    if (this.#isRepeat(delivery.key)) return delivery.taken?.();
    if (this.gap > 0) {
      const now = performance.now();
      this.#due = (now - this.#due > CATCH_UP ? now : this.#due) + this.gap;
    }
    const reader = this.#reader;
    if (reader === null) {
      // First, so that a listener which unsubscribes does not get this message again. Channels tell the server later.
      delivery.taken?.();
    } else {
      reader.current = delivery;
      reader.resume?.(delivery.message);
      reader.resume = null;
    }
    this.#owner.handOver(delivery);
  }

  #isRepeat(key: string | undefined): boolean {
    if (key === undefined) return false;
    if (this.#keys.has(key) || this.#olderKeys.has(key)) return true;
    if (this.#keys.size >= REMEMBERED) [this.#olderKeys, this.#keys] = [this.#keys, new Set()];
    this.#keys.add(key);
    return false;
  }

  #finishCurrent(reader: Reader): void {
    reader.current?.taken?.();
    reader.current = null;
  }

  #release(reader: Reader): void {
    this.#finishCurrent(reader);
    reader.ended = true;
    reader.failure = this.#failure;
    this.#failure = null;
    reader.resume?.(null);
    this.#reader = null;
  }
}
