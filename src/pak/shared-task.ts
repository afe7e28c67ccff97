import type { ReadOptions } from '../files/file-system';

type Report = NonNullable<ReadOptions['onProgress']>;

interface Waiter {
  readonly onProgress: Report | undefined;
  loaded: number;
  total: number;
}

/** A download that several callers wait for. It starts with the first, and is aborted when the last one leaves. */
export class SharedTask<Value> {
  readonly #work: (options: Required<ReadOptions>) => Promise<Value>;
  readonly #waiters = new Set<Waiter>();
  readonly #life = new AbortController();
  #result: Promise<Value> | null = null;
  #state: 'running' | 'done' | 'failed' = 'running';

  constructor(work: (options: Required<ReadOptions>) => Promise<Value>) {
    this.#work = work;
  }

  /** Whether it has failed or been aborted, so that a new one is needed. */
  get isSpent(): boolean {
    return this.#state === 'failed' || this.#life.signal.aborted;
  }

  wait({ signal, onProgress }: ReadOptions): Promise<Value> {
    return new Promise((resolve, reject) => {
      signal?.throwIfAborted();
      const waiter = { onProgress, loaded: 0, total: 0 };
      const leave = (): void => {
        this.#waiters.delete(waiter);
        signal?.removeEventListener('abort', abort);
      };
      const abort = (): void => {
        leave();
        if (this.#waiters.size === 0 && this.#state === 'running') this.#life.abort();
        reject(signal?.reason as Error);
      };
      this.#waiters.add(waiter);
      signal?.addEventListener('abort', abort);
      (this.#result ??= this.#run()).finally(leave).then(resolve, reject);
    });
  }

  async #run(): Promise<Value> {
    try {
      const value = await this.#work({ signal: this.#life.signal, onProgress: this.#share });
      this.#state = 'done';
      return value;
    } catch (error) {
      this.#state = 'failed';
      throw error;
    }
  }

  /**
   * A loader adds up what its reads report, so each byte goes to one of them. It also takes a read that has
   * no total for a download still to come, so each gets one byte, and the first gets the rest.
   */
  readonly #share: Report = (loaded, total) => {
    const waiters = [...this.#waiters].filter(({ onProgress }) => onProgress !== undefined);
    const others = Math.max(Math.min(waiters.length, total) - 1, 0);
    waiters.slice(0, others + 1).forEach((waiter, i) => {
      const ownTotal = i === 0 ? total - others : 1;
      const ownLoaded = i === 0 ? Math.max(loaded - others, 0) : Number(loaded >= i);
      if (ownLoaded === waiter.loaded && ownTotal === waiter.total) return;
      Object.assign(waiter, { loaded: ownLoaded, total: ownTotal });
      waiter.onProgress?.(ownLoaded, ownTotal);
    });
  };
}
