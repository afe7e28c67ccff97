/** One file on its way. */
export interface Transfer {
  readonly report: (loaded: number, total: number, archive?: object) => void;
  end(size: number): void;
}

interface Count {
  loaded: number;
  total: number;
}

/** An atlas or a map is taken to name this many more files, until it is done. */
const EXPECTED_FILES = 3;

/** The rest is for decoding. */
const TRANSFER_SHARE = 0.95;

/** Adds up a loader's work, from when it was last idle. */
export class LoadProgress {
  bytesLoaded = 0;
  bytesTotal = 0;
  /** It never goes back before the loader is idle, though the total may grow. */
  fraction = 1;

  readonly #onChange: (isIdle: boolean) => void;
  #jobs = 0;
  /** Grows when the counts start again, so that a transfer from before is left out. */
  #round = 0;
  #files = 0;
  #unsized = 0;
  #expected = 0;
  #archives = new Map<object, Count>();

  constructor(onChange: (isIdle: boolean) => void) {
    this.#onChange = onChange;
  }

  get isBusy(): boolean {
    return this.#jobs > 0;
  }

  /** Returns a function that ends the job. */
  startJob(namesFiles: boolean): () => void {
    if (this.#jobs++ === 0) {
      this.#round++;
      this.#archives = new Map();
      this.bytesLoaded = this.bytesTotal = this.fraction = this.#files = this.#unsized = 0;
    }
    const expected = namesFiles ? EXPECTED_FILES : 0;
    this.#expected += expected;
    return () => {
      this.#expected -= expected;
      if (--this.#jobs > 0) return;
      this.fraction = 1;
      this.#onChange(true);
    };
  }

  /** Outside a job, as in a live update, it counts nothing. */
  startTransfer(): Transfer {
    const round = this.isBusy ? this.#round : -1;
    const own = { loaded: 0, total: 0 };
    let count = own;
    let state: 'unsized' | 'sized' | 'ended' = 'unsized';
    const counts = (): boolean => round === this.#round && this.isBusy && state !== 'ended';
    const markSized = (): void => {
      if (state === 'unsized') this.#unsized--;
      state = 'sized';
    };
    if (counts()) {
      this.#files++;
      this.#unsized++;
    }
    return {
      report: (loaded, total, archive): void => {
        if (!counts()) return;
        count = archive === undefined ? own : (this.#archives.get(archive) ?? { loaded: 0, total: 0 });
        if (archive !== undefined) this.#archives.set(archive, count);
        if (total > 0) markSized();
        // A second try starts from nothing, and the count waits for it to catch up.
        this.#set(
          count,
          Math.max(loaded, count.loaded),
          Math.max(total || count.total, loaded, count.loaded),
        );
      },
      end: (size): void => {
        if (!counts()) return;
        markSized();
        state = 'ended';
        this.#set(own, count === own ? size : 0, count === own ? size : 0);
      },
    };
  }

  #set(count: Count, loaded: number, total: number): void {
    const { bytesLoaded, bytesTotal, fraction } = this;
    this.bytesLoaded += loaded - count.loaded;
    this.bytesTotal += total - count.total;
    Object.assign(count, { loaded, total });
    // A file of unknown size is taken to be like the others, or while an archive comes, to be in that.
    const hasArchive = [...this.#archives.values()].some((archive) => archive.total > 0);
    const known = hasArchive ? 1 : (this.#files - this.#unsized) / (this.#files + this.#expected);
    const estimate = this.bytesTotal === 0 ? 0 : (known * this.bytesLoaded) / this.bytesTotal;
    this.fraction = Math.max(fraction, estimate * TRANSFER_SHARE);
    if (bytesLoaded !== this.bytesLoaded || bytesTotal !== this.bytesTotal || fraction !== this.fraction)
      this.#onChange(false);
  }
}
