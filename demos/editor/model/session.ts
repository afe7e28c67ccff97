import { Event, EventDispatcher, type DocumentData } from 'multiplane';
import type { DraftEntry, DraftStore } from './drafts';
import type { Library } from './library';
import type { Model } from './model';

/** How many drafts are kept that a file has too. Unsaved ones are never dropped unasked. */
const MAX_SAVED_DRAFTS = 5;

/** Which document is open, and the copy of it that survives a reload. */
export class Session extends EventDispatcher<{ change: Event }> {
  name = 'Untitled';
  /** The other documents in the store, the newest first. */
  recent: readonly DraftEntry[] = [];
  /** Whether the store has the open document as it is now. */
  state: 'kept' | 'keeping' | 'failed' = 'kept';

  readonly #model: Model;
  readonly #library: Library;
  readonly #store: DraftStore;
  #key: string | null = null;
  #isStale = false;
  #writing: Promise<void> | null = null;

  constructor(model: Model, library: Library, store: DraftStore) {
    super();
    this.#model = model;
    this.#library = library;
    this.#store = store;
    model.on('change', () => this.#touch());
    store.watch((keys) => keys.some((key) => key === this.#key) && this.#touch());
    model.on('settle', () => void this.keep());
  }

  /** Opens what this tab had, or else the newest draft. It returns false if there is none. */
  async resume(): Promise<boolean> {
    const entries = await this.#store.list().catch(() => []);
    const entry = entries.find(({ key }) => key === this.#store.ownKey) ?? entries.at(0);
    this.recent = entries;
    return entry !== undefined && this.reopen(entry, () => Promise.resolve(true));
  }

  /**
   * Unsaved work goes to the recent documents. If anything fails, the open document stays.
   *
   * @param mayLose - Asked if the unsaved work could not be kept.
   */
  async open(
    name: string,
    data: DocumentData,
    mayLose: () => Promise<boolean>,
    entry?: DraftEntry,
  ): Promise<boolean> {
    await this.#library.load(data.assets);
    await this.keep();
    if (this.state === 'failed' && !this.#model.isSaved && !(await mayLose())) return false;
    [this.name, this.#key] = [name, entry?.key ?? null];
    this.#model.open(data, entry?.isSaved);
    this.#touch();
    await this.keep();
    return true;
  }

  async reopen(entry: DraftEntry, mayLose: () => Promise<boolean>): Promise<boolean> {
    return this.open(entry.name, await this.#store.read(entry.key), mayLose, entry);
  }

  markSaved(name: string): void {
    this.name = name;
    this.#model.markSaved();
    this.#touch();
  }

  async forgetRecent(): Promise<void> {
    await this.#store.remove(this.recent.map(({ key }) => key));
    this.recent = [];
    this.dispatchEvent(new Event('change'));
  }

  /** Resolves once the store is up to date, or has failed. */
  keep(): Promise<void> {
    if (this.#isStale) this.#writing ??= this.#write();
    return this.#writing ?? Promise.resolve();
  }

  #touch(): void {
    this.#isStale = true;
    if (this.#model.isDragging) return;
    if (this.state === 'kept') this.state = 'keeping';
    this.dispatchEvent(new Event('change'));
    void this.keep();
  }

  /** One write at a time, which takes in all that has changed during the last. */
  async #write(): Promise<void> {
    // Edits that are made in one go are written in one.
    await Promise.resolve();
    try {
      while (this.#isStale) {
        this.#isStale = false;
        const entry = { name: this.name, time: Date.now(), isSaved: this.#model.isSaved };
        this.#key = await this.#store.write(entry, this.#model.content.toData(), this.#key);
        await this.#tidy();
        if (this.#model.isDragging) break;
      }
      this.state = this.#isStale ? 'keeping' : 'kept';
    } catch {
      [this.state, this.#isStale] = ['failed', true];
    }
    this.#writing = null;
    this.dispatchEvent(new Event('change'));
  }

  async #tidy(): Promise<void> {
    const others = (await this.#store.list()).filter(({ key }) => key !== this.#key);
    const spare = others.filter(({ isSaved }) => isSaved).slice(MAX_SAVED_DRAFTS);
    if (spare.length > 0) await this.#store.remove(spare.map(({ key }) => key));
    this.recent = others.filter((entry) => !spare.includes(entry));
  }
}
