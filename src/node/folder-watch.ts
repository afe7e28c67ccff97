import { existsSync, watch, type FSWatcher } from 'node:fs';
import { join } from 'node:path';
import { PathWatchers } from '../files/path-watchers';
import { spellings } from '../files/paths';

/**
 * Watches chosen files under a folder. It watches folders and not files, because tools save by renaming a
 * new file over the old, and only those on the way to a chosen file, so a large tree costs nothing.
 */
export class FolderWatch {
  readonly #path: string;
  readonly #files = new PathWatchers();
  readonly #folders = new Map<string, FolderWatch>();
  #watcher: FSWatcher | null = null;

  constructor(path: string) {
    this.#path = path;
  }

  get #isEmpty(): boolean {
    return this.#files.isEmpty && this.#folders.size === 0;
  }

  /** Returns a function that ends it. */
  add([name, ...rest]: readonly string[], onChange: () => void): () => void {
    if (this.#isEmpty) this.#open();
    const folder = rest.length === 0 ? null : this.#folder(name);
    const stop = folder === null ? this.#files.add(name, onChange) : folder.add(rest, onChange);
    return () => {
      stop();
      if (folder !== null && folder.#isEmpty && this.#folders.get(name) === folder)
        this.#folders.delete(name);
      if (this.#isEmpty) this.#watcher?.close();
    };
  }

  #folder(name: string): FolderWatch {
    let folder = this.#folders.get(name);
    if (folder === undefined) {
      const paths = spellings(name).map((spelling) => join(this.#path, spelling));
      this.#folders.set(name, (folder = new FolderWatch(paths.find(existsSync) ?? paths[0])));
    }
    return folder;
  }

  #open(): void {
    this.#watcher?.close();
    try {
      this.#watcher = watch(this.#path, { persistent: false }, (type, name) => this.#hear(type, name));
      this.#watcher.on('error', () => this.#watcher?.close());
    } catch {
      // It is not there. The folder above will say when it comes.
      this.#watcher = null;
    }
  }

  #hear(type: string, name: string | null): void {
    if (name === null) return this.#renew();
    const folder = this.#folders.get(name.normalize('NFC'));
    if (type === 'rename' && folder !== undefined) folder.#renew();
    this.#files.notify(name.normalize('NFC'));
  }

  /** The folder was made, removed or replaced, so anything in it may differ. */
  #renew(): void {
    this.#open();
    for (const name of this.#files.paths) this.#files.notify(name);
    for (const folder of this.#folders.values()) folder.#renew();
  }
}
