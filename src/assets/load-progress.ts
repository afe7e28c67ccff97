/** One file on its way. */
export interface Transfer {
  readonly report: (loaded: number, total: number) => void;
  end(size: number): void;
}

/** The rest is for decoding, and for files that are not known of until others are read. */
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

  constructor(onChange: (isIdle: boolean) => void) {
    this.#onChange = onChange;
  }

  get isBusy(): boolean {
    return this.#jobs > 0;
  }

  startJob(): void {
    if (this.#jobs++ > 0) return;
    this.#round++;
    this.bytesLoaded = this.bytesTotal = this.fraction = this.#files = this.#unsized = 0;
  }

  endJob(): void {
    if (--this.#jobs > 0) return;
    this.fraction = 1;
    this.#onChange(true);
  }

  /** Outside a job, as in a live update, it counts nothing. */
  startTransfer(): Transfer {
    const round = this.isBusy ? this.#round : -1;
    const last = { loaded: 0, total: 0, sized: false, ended: false };
    const set = (loaded: number, total: number, sized: boolean): void => {
      if (round !== this.#round || !this.isBusy || last.ended) return;
      this.bytesLoaded += loaded - last.loaded;
      this.bytesTotal += total - last.total;
      this.#unsized -= Number(sized) - Number(last.sized);
      Object.assign(last, { loaded, total, sized });
      // A file of unknown size is taken to be like the others.
      const known = this.#files - this.#unsized;
      const estimate =
        this.bytesTotal === 0 ? 0 : (this.bytesLoaded / this.bytesTotal) * (known / this.#files);
      this.fraction = Math.max(this.fraction, estimate * TRANSFER_SHARE);
      this.#onChange(false);
    };
    if (round === this.#round) {
      this.#files++;
      this.#unsized++;
    }
    return {
      // A second try starts from nothing, and the count waits for it to catch up.
      report: (loaded, total) =>
        set(Math.max(loaded, last.loaded), Math.max(total, loaded, last.loaded), total > 0),
      end(size): void {
        set(size, size, true);
        last.ended = true;
      },
    };
  }
}
