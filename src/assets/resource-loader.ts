import { ErrorEvent } from '../events/error-events';
import { Event } from '../events/event';
import { EventDispatcher, REMOVE_LISTENERS } from '../events/event-dispatcher';
import { Faults } from '../events/faults';
import { ProgressEvent } from '../events/progress-event';
import type { FileError } from '../files/file-error';
import { checkFileSystem, type FileSystem } from '../files/file-system';
import { MemoryFileSystem, type FileContents } from '../files/memory-file-system';
import { resolvePath } from '../files/paths';
import { checkKeys, checkNotNegative, describeValue } from '../geom/checks';
import { DownloadQueue } from './download-queue';
import { LiveUpdates } from './live-updates';
import { LoadProgress } from './load-progress';
import { ProductStore } from './product-store';
import { Resource, type ResourceOwner } from './resource';

export interface ResourceLoaderOptions {
  /**
   * How many files are read at once.
   *
   * @defaultValue `32`
   */
  concurrency?: number;
  /**
   * How many more times a file is asked for after a network fault.
   *
   * @defaultValue `3`
   */
  retries?: number;
  /**
   * The wait before the first of those, in milliseconds of real time. It doubles for each one after.
   *
   * @defaultValue `250`
   */
  retryDelay?: number;
}

/** Says which resource a live update has changed. */
export class ResourceEvent extends Event {
  readonly path: string;

  constructor(type: string, path: string) {
    super(type);
    this.path = path;
  }
}

/** Says that a live update has failed, and the old resource was kept. */
export class FileErrorEvent extends ErrorEvent {
  readonly error: FileError;

  constructor(type: string, error: FileError) {
    super(type, error.message);
    this.error = error;
  }
}

/** The events of a loader, by name. */
export interface ResourceLoaderEvents {
  /** More bytes have come. The counts are of all the work since the loader was last idle. */
  progress: ProgressEvent;
  /** Every load that was begun has ended, well or not. */
  complete: Event;
  change: ResourceEvent;
  /** With no listener, it goes to `console.error`. A load that a caller began rejects instead. */
  error: FileErrorEvent;
}

/** Turns the files of a file system into textures, atlases, maps, sounds and data, and keeps them up to date. */
export class ResourceLoader extends EventDispatcher<ResourceLoaderEvents> {
  readonly #given = new MemoryFileSystem();
  readonly #resources = new Map<string, Resource>();
  readonly #progress = new LoadProgress((isIdle) => this.#tellProgress(isIdle));
  readonly #store: ProductStore;
  readonly #updates: LiveUpdates;
  readonly #stops = new Set<() => void>();
  #disposed = false;

  readonly #owner: ResourceOwner = {
    request: (path, recipe, signal) => this.#usable().request(path, recipe, signal),
    watch: (path, callback) => this.#watch(path, callback),
    unload: (path) => this.unload(path),
  };

  /** @param files - Without it, the loader has only what `fromBytes` gives it. */
  constructor(files: FileSystem = new MemoryFileSystem(), options: ResourceLoaderOptions = {}) {
    super();
    checkFileSystem(files, 'A ResourceLoader');
    checkKeys(options, ['concurrency', 'retries', 'retryDelay'], "A ResourceLoader's options");
    const { concurrency = 32, retries = 3, retryDelay = 250 } = options;
    if (!(concurrency >= 1))
      throw new RangeError(`concurrency is ${describeValue(concurrency)}. It must be 1 or more.`);
    checkNotNegative(retries, 'retries');
    checkNotNegative(retryDelay, 'retryDelay');
    const holder = (path: string): FileSystem => (this.#given.has(path) ? this.#given : files);
    const all: FileSystem = {
      read: (path, options) => holder(path).read(path, options),
      url: (path) => holder(path).url?.(path) ?? null,
      watch: files.watch?.bind(files),
    };
    const queue = new DownloadQueue(all, { concurrency, retries, retryDelay }, this.#progress);
    this.#store = new ProductStore(all, queue, this.#progress, (path) => this.#updates.hear(path));
    this.#updates = new LiveUpdates(this.#store, {
      changed: (path) => this.#tellChange(path),
      failed: (error) => this.#tellFailure(error as FileError),
    });
  }

  /** Whether any load is under way. */
  get loading(): boolean {
    return this.#progress.isBusy;
  }

  /** How much of the work since it was last idle is done, from 0 to 1. It never goes back, and is 1 only when idle. */
  get progress(): number {
    return this.#progress.fraction;
  }

  get bytesLoaded(): number {
    return this.#progress.bytesLoaded;
  }

  /** Of the files whose sizes are known so far, so it can grow. */
  get bytesTotal(): number {
    return this.#progress.bytesTotal;
  }

  /** Returns the handle of a file at once, and the same one each time. Nothing is read until it is asked for a value. */
  load(path: string): Resource;
  load(path: string, options?: unknown): Resource {
    this.#usable();
    if (typeof options === 'object') {
      throw new TypeError(
        'load takes only a path. Options go to the next call: load(path).toTile({ signal }).',
      );
    }
    const clean = resolvePath(path);
    let resource = this.#resources.get(clean);
    if (resource === undefined) this.#resources.set(clean, (resource = Resource.create(this.#owner, clean)));
    return resource;
  }

  /**
   * Makes a resource of bytes, as if they were the file at `path`, until it is unloaded. The files that
   * it names are looked for beside that path. What was made of that path before is unloaded first.
   */
  fromBytes(path: string, contents: FileContents): Resource {
    const resource = this.load(path);
    this.#given.set(resource.path, contents);
    this.#store.unload(resource.path);
    return resource;
  }

  /**
   * Reads files again, and makes a live update of those that differ, as if their file system had told of a change.
   * It resolves when that is done. Failures are sent as `error` events.
   *
   * @param paths - The default is every file in use.
   */
  reload(...paths: string[]): Promise<void> {
    const { files } = this.#usable();
    return this.#updates.run(paths.length === 0 ? [...files.keys()] : paths.map((path) => resolvePath(path)));
  }

  /** The same as the resource's own `unload`. */
  unload(path: string): void {
    const clean = resolvePath(path);
    this.#store.unload(clean);
    this.#given.delete(clean);
  }

  /** Unloads everything, and stops watching. */
  dispose(): void {
    this.#disposed = true;
    this[REMOVE_LISTENERS]();
    this.#updates.cancel();
    for (const stop of this.#stops) stop();
    for (const path of [...this.#store.paths, ...this.#given.list()]) this.unload(path);
    this.#resources.clear();
  }

  #usable(): ProductStore {
    if (!this.#disposed) return this.#store;
    throw new Error('This ResourceLoader has been disposed. Make a new one.');
  }

  #watch(path: string, callback: () => void): () => void {
    const user = {};
    const file = this.#usable().useFile(path, user);
    const remove = this.#updates.watchers.add(path, callback);
    const stop = (): void => {
      this.#stops.delete(stop);
      remove();
      this.#store.releaseFile(file, user);
    };
    this.#stops.add(stop);
    return stop;
  }

  #tellProgress(isIdle: boolean): void {
    const type = isIdle ? 'complete' : 'progress';
    if (!this.hasEventListener(type)) return;
    this.#tell(isIdle ? new Event(type) : new ProgressEvent(type, this.bytesLoaded, this.bytesTotal));
  }

  #tellChange(path: string): void {
    this.#tell(new ResourceEvent('change', path), this.#updates.watchers.of(path));
  }

  #tellFailure(error: FileError): void {
    if (this.hasEventListener('error')) this.#tell(new FileErrorEvent('error', error));
    else console.error(`The old version is kept. ${error.message}`);
  }

  /** What a listener throws is reported as uncaught, and disturbs no load. */
  #tell(event: Event, callbacks: readonly (() => void)[] = []): void {
    const faults = new Faults();
    for (const callback of callbacks) faults.guard(callback, undefined);
    faults.dispatch(this, event);
    if (faults.any) queueMicrotask(() => faults.rethrow());
  }
}
