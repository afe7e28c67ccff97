import type { ReadOptions } from '../files/file-system';

type Report = NonNullable<ReadOptions['onProgress']>;

/** A download that several callers wait for. It starts with the first, and is aborted when the last one leaves. */
export class SharedTask<Value> {
  readonly #work: (options: Required<ReadOptions>) => Promise<Value>;
  readonly #waiters = new Set<ReadOptions>();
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
      const waiter = { onProgress };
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

  readonly #share: Report = (loaded, total) => {
    for (const { onProgress } of [...this.#waiters]) onProgress?.(loaded, total);
  };
}
