import type { DownloadQueue } from './download-queue';

function areEqual(a: Uint8Array, b: Uint8Array): boolean {
  if (a.length !== b.length) return false;
  for (let i = 0; i < a.length; i++) if (a[i] !== b[i]) return false;
  return true;
}

/** A file's bytes, read once and kept for as long as anything uses the file. */
export class StoredFile<User> {
  readonly path: string;
  readonly users = new Set<User>();
  /** Null until it is asked for, and again once it has failed or been forgotten. */
  #reading: Promise<Uint8Array> | null = null;
  /** What the last reading gave, or null if it failed. */
  #last: Uint8Array | null | undefined;
  /** Whether two readings since the last `refresh` have differed, so that a user may be out of date. */
  #differed = false;
  readonly #queue: DownloadQueue;
  readonly #stopWatching: () => void;
  readonly #life = new AbortController();

  constructor(path: string, queue: DownloadQueue, stopWatching: () => void) {
    this.path = path;
    this.#queue = queue;
    this.#stopWatching = stopWatching;
  }

  /** A failure is not kept, so the next call tries again. */
  read(): Promise<Uint8Array> {
    if (this.#reading !== null) return this.#reading;
    const reading = (this.#reading = this.#queue.read(this.path, this.#life.signal));
    const note = (bytes: Uint8Array | null): void => {
      const last = this.#last;
      if (last !== undefined && (last === null || bytes === null || !areEqual(last, bytes)))
        this.#differed = true;
      this.#last = bytes;
      if (bytes === null && this.#reading === reading) this.forget();
    };
    reading.then(note, () => note(null));
    return reading;
  }

  /** Has the next `read` ask the file system again. */
  forget(): void {
    this.#reading = null;
  }

  /** Reads it again, and returns whether it differs. One that was never read is taken to. */
  async refresh(): Promise<boolean> {
    await this.#reading?.catch(() => {});
    if (this.#last === undefined) return true;
    this.forget();
    await this.read().catch(() => {});
    const differed = this.#differed;
    this.#differed = false;
    return differed;
  }

  close(): void {
    this.#stopWatching();
    this.#life.abort();
  }
}
