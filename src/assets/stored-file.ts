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
  /** What its users were made from. */
  #known: Uint8Array | null = null;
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
    reading.then(
      (bytes) => (this.#known ??= bytes),
      () => this.#reading === reading && this.forget(),
    );
    return reading;
  }

  /** Has the next `read` ask the file system again. */
  forget(): void {
    this.#reading = null;
  }

  /** Reads it again, and returns whether it differs. One that was never read is taken to. */
  async refresh(): Promise<boolean> {
    await this.#reading?.catch(() => {});
    const before = this.#known;
    this.forget();
    if (before === null) return true;
    const after = (this.#known = await this.read().catch(() => null));
    return after === null || !areEqual(before, after);
  }

  close(): void {
    this.#stopWatching();
    this.#life.abort();
  }
}
