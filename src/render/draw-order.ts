import { Chunk } from './chunk';
import { DataTable } from './data-table';
import type { ImageSet } from './image-set';
import { resized } from './index-pool';
import { MAX_CHUNK_SIZE } from './layout';

export const NO_SLOT = -1;
const NO_CHUNK = -1;

/** A chunk is split into pieces of at most this, which leaves them room to grow. */
const SPLIT_SIZE = (MAX_CHUNK_SIZE * 7) / 8;

/** Neighbours that together have at most this many slots are joined. */
const JOIN_SIZE = MAX_CHUNK_SIZE / 2;

/**
 * The order in which slots are drawn: one linked list, in typed arrays, cut into chunks.
 *
 * A slot joins the chunk of the slot before it, so an edit takes constant time and marks one chunk.
 * Chunks may grow past their limit or run empty between frames; `rebuild` mends that.
 */
export class DrawOrder {
  chunks: Chunk[] = [];
  next: Int32Array = new Int32Array(0);
  styles: Int32Array = new Int32Array(0);
  /** One draw list for each chunk, by its id. */
  readonly lists = new DataTable(MAX_CHUNK_SIZE);
  /** Whether any chunk's list is stale. */
  stale = false;

  #previous: Int32Array = new Int32Array(0);
  #chunkIds: Int32Array = new Int32Array(0);
  readonly #chunksById: (Chunk | null)[] = [];

  /** Keeps the arrays as long as the record table. */
  setCapacity(capacity: number): void {
    if (capacity === this.next.length) return;
    this.next = resized(this.next, capacity);
    this.styles = resized(this.styles, capacity);
    this.#previous = resized(this.#previous, capacity);
    this.#chunkIds = resized(this.#chunkIds, capacity);
  }

  chunkOf(slot: number): Chunk {
    return this.#chunksById[this.#chunkIds[slot]] as Chunk;
  }

  /** Links a slot in after another, or as the only slot if `after` is `NO_SLOT`. */
  insert(slot: number, after: number): void {
    const chunk = after === NO_SLOT ? this.#startChunk(slot) : this.chunkOf(after);
    const following = after === NO_SLOT ? NO_SLOT : this.next[after];
    this.#link(after, slot);
    this.#link(slot, following);
    this.#chunkIds[slot] = chunk.id;
    chunk.size++;
    this.#markStale(chunk);
  }

  remove(slot: number): void {
    const chunk = this.chunkOf(slot);
    if (chunk.firstSlot === slot) chunk.firstSlot = this.next[slot];
    this.#link(this.#previous[slot], this.next[slot]);
    this.#chunkIds[slot] = NO_CHUNK;
    chunk.size--;
    this.#markStale(chunk);
  }

  /** Moves the slots from `first` to `last` to follow `after`, which must not be one of them. */
  move(first: number, last: number, after: number): void {
    if (this.next[after] === first) return;
    for (let slot = first, behind = after; behind !== last;) {
      const following = this.next[slot];
      this.remove(slot);
      this.insert(slot, behind);
      behind = slot;
      slot = following;
    }
  }

  setStyle(slot: number, style: number): void {
    if (this.styles[slot] === style) return;
    this.styles[slot] = style;
    this.#markStale(this.chunkOf(slot));
  }

  recordChanged(slot: number): void {
    if (this.#chunkIds[slot] !== NO_CHUNK) this.chunkOf(slot).changed = true;
  }

  /** Like `recordChanged`, for every slot whose byte is set. */
  recordsChanged(touched: Uint8Array): void {
    for (const chunk of this.chunks) {
      let left = chunk.size;
      for (let slot = chunk.firstSlot; left > 0 && touched[slot] === 0; slot = this.next[slot]) left--;
      if (left > 0) chunk.changed = true;
    }
  }

  /** Brings the chunks and their draw lists up to date. */
  rebuild(images: ImageSet): void {
    this.#rebalance();
    for (const chunk of this.chunks) if (chunk.listStale) chunk.rebuild(this, images);
    this.stale = false;
  }

  /** Returns the items in the order of their slots, walking only the chunks that hold them. */
  sort<Item extends { readonly slot: number }>(items: Iterable<Item>): Item[] {
    const bySlot = new Map(Array.from(items, (item) => [item.slot, item]));
    const holders = new Set(Array.from(bySlot.keys(), (slot) => this.chunkOf(slot)));
    const sorted: Item[] = [];
    for (const chunk of this.chunks) {
      if (!holders.has(chunk)) continue;
      for (let left = chunk.size, slot = chunk.firstSlot; left > 0; left--, slot = this.next[slot]) {
        const item = bySlot.get(slot);
        if (item !== undefined) sorted.push(item);
      }
    }
    return sorted;
  }

  /** Brings every chunk back within its limits. */
  #rebalance(): void {
    // Emptied chunks are used again first, so that sorting every frame makes no new ones.
    const spare = this.chunks.filter((chunk) => chunk.size === 0);
    const kept: Chunk[] = [];
    for (const chunk of this.chunks.filter(({ size }) => size > 0)) {
      const before = kept.at(-1);
      if (before !== undefined && before.size + chunk.size <= JOIN_SIZE) {
        this.#handOver(chunk, before, chunk.size);
        spare.push(chunk);
        continue;
      }
      const pieces = chunk.size > MAX_CHUNK_SIZE ? Math.ceil(chunk.size / SPLIT_SIZE) : 1;
      for (let left = pieces; left > 1; left--) {
        const piece = spare.pop() ?? this.#createChunk();
        piece.firstSlot = chunk.firstSlot;
        this.#handOver(chunk, piece, Math.floor(chunk.size / left));
        kept.push(piece);
      }
      kept.push(chunk);
    }
    kept.forEach((chunk, ordinal) => (chunk.ordinal = ordinal));
    for (const { id } of spare) {
      this.#chunksById[id] = null;
      this.lists.free(id);
    }
    this.chunks = kept;
  }

  /** Gives the first `count` slots of one chunk to the chunk before it. */
  #handOver(from: Chunk, to: Chunk, count: number): void {
    let slot = from.firstSlot;
    for (let left = count; left > 0; left--, slot = this.next[slot]) this.#chunkIds[slot] = to.id;
    from.firstSlot = slot;
    from.size -= count;
    to.size += count;
    from.listStale = to.listStale = true;
  }

  #link(before: number, after: number): void {
    if (before !== NO_SLOT) this.next[before] = after;
    if (after !== NO_SLOT) this.#previous[after] = before;
  }

  #markStale(chunk: Chunk): void {
    chunk.listStale = this.stale = true;
  }

  #startChunk(slot: number): Chunk {
    const chunk = this.#createChunk();
    chunk.firstSlot = slot;
    this.chunks.push(chunk);
    return chunk;
  }

  #createChunk(): Chunk {
    const chunk = new Chunk(this.lists.allocate());
    this.#chunksById[chunk.id] = chunk;
    return chunk;
  }
}
