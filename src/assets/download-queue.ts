import { FileError, messageOf } from '../files/file-error';
import type { FileSystem } from '../files/file-system';
import type { LoadProgress } from './load-progress';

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

  async #readWithRetries(
    path: string,
    signal: AbortSignal,
    onProgress: (loaded: number, total: number) => void,
  ): Promise<Uint8Array> {
    const { concurrency, retries, retryDelay } = this.#settings;
    for (let tries = 0; ; tries++) {
      if (this.#running < concurrency) this.#running++;
      else await new Promise<void>((start) => this.#waiting.add(start));
      try {
        signal.throwIfAborted();
        const reading = Promise.resolve(this.#files.read(path, { signal, onProgress }));
        return toBytes(path, await untilAborted(signal, reading));
      } catch (cause) {
        signal.throwIfAborted();
        const error = toFileError(path, cause);
        if (error.code !== 'network' || tries >= retries) throw error;
      } finally {
        this.#startNext();
      }
      let timer: ReturnType<typeof setTimeout> | undefined;
      const pause = new Promise(
        (resolve) => (timer = setTimeout(resolve, retryDelay * 2 ** Math.min(tries, 6))),
      );
      await untilAborted(signal, pause).finally(() => clearTimeout(timer));
    }
  }

  #startNext(): void {
    const [start] = this.#waiting;
    if (this.#waiting.delete(start)) start();
    else this.#running--;
  }
}

// The two below allow for what users' own file systems do.

function toBytes(path: string, result: unknown): Uint8Array {
  if (result === null || result === undefined) throw new FileError(path, 'missing');
  // A Buffer's methods differ from a Uint8Array's.
  if (ArrayBuffer.isView(result)) return new Uint8Array(result.buffer, result.byteOffset, result.byteLength);
  if (result instanceof ArrayBuffer) return new Uint8Array(result);
  throw new FileError(path, 'unsupported', `the file system's read gave ${typeof result}, not a Uint8Array.`);
}

function toFileError(path: string, cause: unknown): FileError {
  if (cause instanceof FileError) return cause;
  if ((cause as { code?: unknown } | null)?.code === 'ENOENT')
    return new FileError(path, 'missing', undefined, { cause });
  return new FileError(path, 'denied', `the file system failed (${messageOf(cause)}).`, { cause });
}
