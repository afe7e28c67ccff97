import type { DocumentData } from 'multiplane';

export interface DraftEntry {
  readonly key: string;
  readonly name: string;
  /** When it was written, as by `Date.now`. */
  readonly time: number;
  /** Whether a file has all of it. */
  readonly isSaved: boolean;
}

/**
 * Where documents outlast the page. Every write is under a new key, and takes the place of the one that it grew
 * from, so two tabs that begin with one draft end with two, and neither overwrites the other.
 */
export interface DraftStore {
  /** The newest comes first. */
  list(): Promise<DraftEntry[]>;
  read(key: string): Promise<DocumentData>;
  /** All or nothing. It returns the new key. */
  write(entry: Omit<DraftEntry, 'key'>, data: DocumentData, replaces: string | null): Promise<string>;
  remove(keys: readonly string[]): Promise<void>;
  /** Calls back with the keys that another tab has removed or replaced. */
  watch(onGone: (keys: readonly string[]) => void): void;
  /** The key that this tab had before it was reloaded. */
  readonly ownKey: string | null;
}
