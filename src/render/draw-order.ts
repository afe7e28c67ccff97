import { Chunk } from './chunk';
import { IndexPool, resized } from './index-pool';
import { MAX_CHUNK_SIZE } from './layout';
import { NOT_DRAWN } from './quad-style';

export const NO_SLOT = -1;

/** A chunk is split into pieces of at most this, which leaves them room to grow. */
const SPLIT_SIZE = (MAX_CHUNK_SIZE * 3) / 4;

/** Neighbours that together have at most this many slots are joined. */
const JOIN_SIZE = MAX_CHUNK_SIZE / 2;

/**
 * The order in which slots are drawn: one linked list, in typed arrays, cut into chunks.
 *
 * A slot joins the chunk of the slot before it, so an edit takes constant time and marks one chunk.
 * Chunks may grow past their limit or run empty between frames; `rebalance` mends that.
 */
export class DrawOrder {
  chunks: Chunk[] = [];
  next: Int32Array = new Int32Array(0);
  styles: Int32Array = new Int32Array(0);
  /** Whether any chunk's list is stale. */
  stale = false;

  #previous: Int32Array = new Int32Array(0);
  #chunkIds: Int32Array = new Int32Array(0);
  readonly #chunksById: (Chunk | null)[] = [];
  readonly #ids = new IndexPool();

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
    if (this.styles[slot] !== NOT_DRAWN) this.chunkOf(slot).changed = true;
  }

  /** Brings every chunk back within its limits, and returns the chunks that are no more. */
  rebalance(): Chunk[] {
    // Emptied chunks are used again first, so that sorting every frame makes no new buffers.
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
      this.#ids.give(id);
    }
    this.chunks = kept;
    this.stale = false;
    return spare;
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
    const chunk = new Chunk(this.#ids.take());
    this.#chunksById[chunk.id] = chunk;
    return chunk;
  }
}
