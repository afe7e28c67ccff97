import { ErrorEvent } from '../../events/error-events';
import { messageOf } from '../../files/file-error';
import { checkKeys, describeValue } from '../../geom/checks';
import { checkFunction } from '../base/properties';
import { checkIndex, Collection, type ItemStatus } from './collection';

export interface PageRequest {
  readonly start: number;
  readonly count: number;
  /** It aborts when the answer is no longer wanted. */
  readonly signal: AbortSignal;
}

/** The rows that were asked for, and with `length` also how many there are in all. */
export type Page<Item> = readonly Item[] | { readonly items: readonly Item[]; readonly length: number };

export interface PagedCollectionOptions<Item> {
  readonly fetchPage: (request: PageRequest) => Promise<Page<Item>>;
  /** How many rows there are. If it is left out, there is always one more than has come, until a page is short. */
  readonly length?: number;
  /** @defaultValue `100` */
  readonly pageSize?: number;
  /** Past this many, the page that was read longest ago is forgotten. @defaultValue `200` */
  readonly maxPages?: number;
}

/** Dragging a scroll bar passes over hundreds of pages. No more than this are asked for at once. */
const MAX_REQUESTS = 4;

function checkCount(value: number, least: number, what: string): number {
  if (Number.isSafeInteger(value) && value >= least) return value;
  throw new RangeError(`${what} is ${describeValue(value)}. It must be a whole number, ${least} or more.`);
}

/**
 * Rows that are fetched a page at a time, when they are first read. A page that fails sends `error`, if that
 * has a listener, and is not asked for again until `retry`.
 */
export class PagedCollection<Item = unknown> extends Collection<Item> {
  readonly #fetchPage: PagedCollectionOptions<Item>['fetchPage'];
  readonly #pageSize: number;
  readonly #maxPages: number;
  /** The most recently read is last. */
  readonly #pages = new Map<number, Item[]>();
  readonly #requests = new Map<number, AbortController>();
  readonly #failures = new Map<number, unknown>();
  /** Pages that were read while every request was in use. */
  readonly #passedOver = new Set<number>();
  #length: number;
  #isOpenEnded: boolean;

  constructor(options: PagedCollectionOptions<Item>) {
    super();
    checkKeys(options ?? 0, ['fetchPage', 'length', 'pageSize', 'maxPages'], 'What a PagedCollection takes');
    this.#fetchPage = checkFunction(options.fetchPage, 'fetchPage');
    this.#pageSize = checkCount(options.pageSize ?? 100, 1, 'pageSize');
    this.#maxPages = checkCount(options.maxPages ?? 200, 1, 'maxPages');
    this.#length = checkCount(options.length ?? 1, 0, "A PagedCollection's length");
    this.#isOpenEnded = options.length === undefined;
  }

  get length(): number {
    return this.#length;
  }

  /** Returns undefined until the row has come, and asks for its page. `updateItem` says when to read it again. */
  get(index: number): Item | undefined {
    const page = this.#pageOf(checkIndex(index, this.#length, 'get'));
    const items = this.#pages.get(page);
    if (items === undefined) return void this.#request(page);
    this.#pages.delete(page);
    this.#pages.set(page, items);
    return items[index % this.#pageSize];
  }

  override statusAt(index: number): ItemStatus {
    const page = this.#pageOf(index);
    return this.#pages.has(page) ? 'loaded' : this.#failures.has(page) ? 'failed' : 'loading';
  }

  /** Returns why a row's page has failed, or undefined. */
  errorAt(index: number): unknown {
    return this.#failures.get(this.#pageOf(index));
  }

  /** It looks among the rows at hand. */
  override indexOf(item: Item): number {
    for (const [page, items] of this.#pages)
      if (items.includes(item)) return page * this.#pageSize + items.indexOf(item);
    return -1;
  }

  /** Replaces a row that is at hand, until its page is forgotten. */
  override set(index: number, item: Item): void {
    const items = this.#pages.get(this.#pageOf(checkIndex(index, this.#length, 'set')));
    if (items === undefined) throw new RangeError(`Cannot set row ${index}: its page is not loaded.`);
    items[index % this.#pageSize] = item;
    this.notify({ kind: 'replaceItem', index, items: [item] });
  }

  override retry(): void {
    const pages = [...this.#failures.keys()];
    this.#failures.clear();
    for (const page of pages) this.#request(page);
    for (const page of pages) this.#announce(page);
  }

  /**
   * Forgets every row, as when the query has changed. Requests under way are aborted, and their answers dropped.
   *
   * @param length - The new number of rows. By default it stays until a page says otherwise.
   */
  reset(length?: number): void {
    if (length !== undefined) checkCount(length, 0, 'The length given to reset');
    const requests = [...this.#requests.values()];
    for (const kept of [this.#pages, this.#requests, this.#failures, this.#passedOver]) kept.clear();
    // A row has to be there for a view to ask for it.
    this.#length = length ?? Math.max(this.#length, 1);
    this.#isOpenEnded = length === undefined;
    for (const request of requests) request.abort();
    this.notify({ kind: 'reset' });
  }

  #pageOf(index: number): number {
    return Math.floor(index / this.#pageSize);
  }

  #request(page: number): void {
    if (this.#requests.has(page) || this.#failures.has(page)) return;
    if (this.#requests.size >= MAX_REQUESTS) return void this.#passedOver.add(page);
    const request = new AbortController();
    this.#requests.set(page, request);
    void this.#load(page, request);
  }

  async #load(page: number, request: AbortController): Promise<void> {
    const [start, size] = [page * this.#pageSize, this.#pageSize];
    const count = this.#isOpenEnded ? size : Math.min(size, this.#length - start);
    const take = (items: Item[]): Item[] => {
      // A server that ignores the range would have its first rows shown on every page.
      if (items.length <= size) return items.slice(0, count);
      throw new RangeError(
        `fetchPage gave ${items.length} rows for a page of ${size}. Pass start and count on, or set pageSize to what the server gives.`,
      );
    };
    const ask = async (): Promise<[Item[], number | null]> => {
      const answer = await this.#fetchPage({ start, count, signal: request.signal });
      if (Array.isArray(answer)) return [take(answer as Item[]), null];
      const { items, length } = (answer ?? {}) as Exclude<Page<Item>, readonly Item[]>;
      if (Array.isArray(items)) return [take(items as Item[]), checkCount(length, 0, 'Its length')];
      throw new TypeError(
        `fetchPage gave ${describeValue(answer)}. It must give an array, or { items, length }.`,
      );
    };
    const [outcome] = await Promise.allSettled([ask()]);
    if (this.#requests.get(page) !== request) return;
    this.#requests.delete(page);
    if (outcome.status === 'fulfilled') this.#keep(page, count, ...outcome.value);
    else this.#failures.set(page, outcome.reason);
    // A view that still shows one of those passed over now reads it again.
    const stale = [page, ...this.#passedOver];
    this.#passedOver.clear();
    for (const each of stale) this.#announce(each);
    if (outcome.status === 'fulfilled' || !this.hasEventListener('error')) return;
    const text = `Rows ${start} to ${start + count - 1} could not be loaded: ${messageOf(outcome.reason)}`;
    this.dispatchEvent(new ErrorEvent('error', text));
  }

  #keep(page: number, asked: number, items: Item[], total: number | null): void {
    const [old, end] = [this.#length, page * this.#pageSize + items.length];
    const isShort = items.length < asked;
    if (total !== null && isShort && end < total) {
      const problem = `fetchPage gave ${items.length} of ${asked} rows. Set pageSize to what the server gives.`;
      return void this.#failures.set(page, new RangeError(problem));
    }
    this.#length = total ?? (isShort ? end : this.#isOpenEnded ? Math.max(old, end + 1) : old);
    if (total !== null || isShort) this.#isOpenEnded = false;
    if (items.length > 0) this.#pages.set(page, items);
    const added = this.#length - old;
    // What was the last page has room for more.
    if (
      added > 0 &&
      (this.#pages.get(this.#pageOf(old))?.length ?? Infinity) < this.#pageSize &&
      page !== this.#pageOf(old)
    )
      this.#pages.delete(this.#pageOf(old));
    for (const [oldest] of this.#pages) if (this.#pages.size > this.#maxPages) this.#pages.delete(oldest);
    if (added > 0) this.notify({ kind: 'addItem', index: old, count: added });
    if (added < 0) this.notify({ kind: 'removeItem', index: this.#length, count: -added });
  }

  #announce(page: number): void {
    const index = page * this.#pageSize;
    const count = Math.min(this.#pageSize, this.#length - index);
    if (count > 0) this.notify({ kind: 'updateItem', index, count });
  }
}
