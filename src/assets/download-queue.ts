import { FileError } from '../files/file-error';
import type { FileSystem } from '../files/file-system';
import { bytesOf } from '../files/read-result';
import type { LoadProgress, Transfer } from './load-progress';

export interface QueueSettings {
  readonly concurrency: number;
  readonly retries: number;
  readonly retryDelay: number;
}

/** Settles like `result`, or at once when the signal aborts. */
export function untilAborted<Value>(signal: AbortSignal, result: Promise<Value>): Promise<Value> {
  return new Promise((resolve, reject) => {
    const abort = (): void => reject(signal.reason as Error);
    if (signal.aborted) abort();
    signal.addEventListener('abort', abort);
    void result.then(resolve, reject).finally(() => signal.removeEventListener('abort', abort));
  });
}

/** Reads files a few at a time, in the order asked, and tries again after a fault that may pass. */
export class DownloadQueue {
  readonly #files: FileSystem;
  readonly #settings: QueueSettings;
  readonly #progress: LoadProgress;
  readonly #waiting = new Set<() => void>();
  #running = 0;

  constructor(files: FileSystem, settings: QueueSettings, progress: LoadProgress) {
    this.#files = files;
    this.#settings = settings;
    this.#progress = progress;
  }

  async read(path: string, signal: AbortSignal): Promise<Uint8Array> {
    const transfer = this.#progress.startTransfer();
    try {
      const bytes = await this.#readWithRetries(path, signal, transfer.report);
      transfer.end(bytes.length);
      return bytes;
    } catch (error) {
      transfer.end(0);
      throw error;
    }
  }

  /** Waits before another try, or resolves to false if there have been enough. */
  async pause(tries: number, signal: AbortSignal): Promise<boolean> {
    const { retries, retryDelay } = this.#settings;
    if (tries >= retries) return false;
    let timer: ReturnType<typeof setTimeout> | undefined;
    const delay = new Promise<boolean>(
      (resolve) => (timer = setTimeout(resolve, retryDelay * 2 ** Math.min(tries, 6), true)),
    );
    return untilAborted(signal, delay).finally(() => clearTimeout(timer));
  }

  async #readWithRetries(
    path: string,
    signal: AbortSignal,
    onProgress: Transfer['report'],
  ): Promise<Uint8Array> {
    const { concurrency, retries } = this.#settings;
    for (let tries = 0; ; tries++) {
      if (this.#running < concurrency) this.#running++;
      else await new Promise<void>((start) => this.#waiting.add(start));
      try {
        signal.throwIfAborted();
        return await untilAborted(
          signal,
          bytesOf(path, () => this.#files.read(path, { signal, onProgress })),
        );
      } catch (error) {
        signal.throwIfAborted();
        if (!(error instanceof FileError) || error.code !== 'network' || tries >= retries) throw error;
      } finally {
        this.#startNext();
      }
      await this.pause(tries, signal);
    }
  }

  #startNext(): void {
    const [start] = this.#waiting;
    if (this.#waiting.delete(start)) start();
    else this.#running--;
  }
}
