import type { DocumentAsset, DocumentData } from 'multiplane';
import type { DraftEntry, DraftStore } from '../model/drafts';

const NAME = 'multiplane-editor';
const STORES = ['entries', 'documents', 'assets'] as const;

type Stores = Record<(typeof STORES)[number], IDBObjectStore>;
type StoredEntry = DraftEntry & { readonly assetKeys: readonly string[] };

const newKey = (): string => crypto.getRandomValues(new Uint32Array(3)).join('-');

function resultOf<Result>(request: IDBRequest): Promise<Result> {
  return new Promise((resolve, reject) => {
    request.onsuccess = () => resolve(request.result as Result);
    request.onerror = () => reject(request.error ?? new Error('The request failed.'));
  });
}

/** Drafts in IndexedDB. Assets are records of their own, so that an edit does not write a large picture again. */
export class IndexedDrafts implements DraftStore {
  readonly #assetKeys = new WeakMap<DocumentAsset, string>();
  readonly #otherTabs = new BroadcastChannel(NAME);
  #database: Promise<IDBDatabase> | null = null;

  get ownKey(): string | null {
    return sessionStorage.getItem(NAME);
  }

  list(): Promise<DraftEntry[]> {
    return this.#transact('readonly', async ({ entries }) =>
      (await resultOf<StoredEntry[]>(entries.getAll())).sort((a, b) => b.time - a.time),
    );
  }

  read(key: string): Promise<DocumentData> {
    return this.#transact('readonly', async (stores) => {
      const entry = await resultOf<StoredEntry | undefined>(stores.entries.get(key));
      if (entry === undefined) throw new Error('Another tab has gone on with that document.');
      const assets = await Promise.all(
        entry.assetKeys.map((each) => resultOf<DocumentAsset>(stores.assets.get(each))),
      );
      assets.forEach((asset, i) => this.#assetKeys.set(asset, entry.assetKeys[i]));
      return { ...(JSON.parse(await resultOf<string>(stores.documents.get(key))) as DocumentData), assets };
    });
  }

  async write(entry: Omit<DraftEntry, 'key'>, data: DocumentData, replaces: string | null): Promise<string> {
    const key = newKey();
    await this.#transact('readwrite', async (stores) => {
      const present = new Set(await resultOf<string[]>(stores.assets.getAllKeys()));
      const assetKeys = data.assets.map((asset) => {
        const assetKey = this.#assetKeys.get(asset) ?? newKey();
        this.#assetKeys.set(asset, assetKey);
        if (!present.has(assetKey)) stores.assets.put(asset, assetKey);
        return assetKey;
      });
      stores.entries.put({ ...entry, key, assetKeys }, key);
      stores.documents.put(JSON.stringify({ ...data, assets: [] }), key);
      await this.#drop(stores, replaces === null ? [] : [replaces]);
    });
    sessionStorage.setItem(NAME, key);
    if (replaces !== null) this.#otherTabs.postMessage([replaces]);
    return key;
  }

  async remove(keys: readonly string[]): Promise<void> {
    await this.#transact('readwrite', (stores) => this.#drop(stores, keys));
    this.#otherTabs.postMessage(keys);
  }

  watch(onGone: (keys: readonly string[]) => void): void {
    this.#otherTabs.addEventListener('message', ({ data }: MessageEvent<string[]>) => onGone(data));
  }

  async #drop({ entries, documents, assets }: Stores, keys: readonly string[]): Promise<void> {
    for (const key of keys) for (const store of [entries, documents]) store.delete(key);
    const used = new Set(
      (await resultOf<StoredEntry[]>(entries.getAll())).flatMap(({ assetKeys }) => assetKeys),
    );
    for (const key of await resultOf<string[]>(assets.getAllKeys())) if (!used.has(key)) assets.delete(key);
  }

  async #transact<Result>(
    mode: IDBTransactionMode,
    work: (stores: Stores) => Promise<Result>,
  ): Promise<Result> {
    if (this.#database === null) {
      const request = indexedDB.open(NAME, 1);
      request.onupgradeneeded = () => STORES.forEach((name) => request.result.createObjectStore(name));
      this.#database = resultOf(request);
    }
    const transaction = (await this.#database).transaction(STORES, mode);
    const committed = new Promise((resolve, reject) => {
      transaction.oncomplete = resolve;
      transaction.onabort = () => reject(transaction.error ?? new Error('The browser refused the write.'));
    });
    const stores = Object.fromEntries(STORES.map((name) => [name, transaction.objectStore(name)])) as Stores;
    return (await Promise.all([work(stores), committed]))[0];
  }
}
