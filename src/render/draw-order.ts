import { Chunk } from './chunk';
import type { ImageSet } from './image-set';
import { IndexPool, resized } from './index-pool';
import type { Layer } from './layer';
import { MAX_CHUNK_SIZE } from './layout';
import { ListTable } from './list-table';
import { NOT_DRAWN, PORTAL, SHADED } from './quad-style';
import type { Section } from './section';
import { sameItems } from './same-items';
import { NO_SHADERS, type Shader } from './shader';

export const NO_SLOT = -1;
const NO_CHUNK = -1;

/** A chunk is split into pieces of at most this, which leaves them room to grow. */
const SPLIT_SIZE = (MAX_CHUNK_SIZE * 7) / 8;

/** Neighbours that together have at most this many slots are joined. */
const JOIN_SIZE = MAX_CHUNK_SIZE / 2;

/** A chunk that shrinks is looked at for joining each time that its size is a multiple of this. */
const JOIN_STEP = 256;

/**
 * The order in which slots are drawn: a linked list for each section, in typed arrays, cut into chunks.
 * In the list of the section around it, a layer is one slot: its portal.
 *
 * A slot joins the chunk of the slot before it, so an edit takes constant time and marks one chunk.
 * Chunks may grow past their limit or run empty between frames; `rebuild` mends that.
 */
export class DrawOrder {
  next: Int32Array = new Int32Array(0);
  styles: Int32Array = new Int32Array(0);
  /** For the slots whose styles say that they have them. */
  readonly shaders = new Map<number, readonly Shader[]>();
  readonly portals = new Map<number, Layer>();
  readonly lists = new ListTable();
  /** The number of the frame, by which a chunk knows whether it keeps changing. */
  frame = 0;
  /** Set from when a picture is planned until it is drawn, as the lists must not change under it. */
  isPlanned = false;

  #previous: Int32Array = new Int32Array(0);
  #chunkIds: Int32Array = new Int32Array(0);
  readonly #ids = new IndexPool();
  readonly #chunksById: (Chunk | null)[] = [];
  /** The sections in which some chunk's list is stale. */
  readonly #stale = new Set<Section>();

  get stale(): boolean {
    return this.#stale.size > 0;
  }

  /** The chunks of every section, in no order. */
  get chunks(): Chunk[] {
    return this.#chunksById.filter((chunk) => chunk !== null);
  }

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

  previousOf(slot: number): number {
    return this.#previous[slot];
  }

  /** Makes a slot the only one of a section. */
  start(slot: number, section: Section): void {
    const chunk = this.#createChunk(section);
    section.chunks.push(chunk);
    chunk.firstSlot = slot;
    this.#join(slot, chunk, NO_SLOT, NO_SLOT);
  }

  insert(slot: number, after: number): void {
    this.#join(slot, this.chunkOf(after), after, this.next[after]);
  }

  #join(slot: number, chunk: Chunk, after: number, following: number): void {
    this.#link(after, slot);
    this.#link(slot, following);
    this.#chunkIds[slot] = chunk.id;
    this.#resized(chunk, slot, ++chunk.size > chunk.room);
  }

  remove(slot: number): void {
    const chunk = this.chunkOf(slot);
    if (chunk.firstSlot === slot) chunk.firstSlot = this.next[slot];
    this.#link(this.#previous[slot], this.next[slot]);
    this.#chunkIds[slot] = NO_CHUNK;
    this.#resized(chunk, slot, --chunk.size % JOIN_STEP === 0);
  }

  /** A slot that is not drawn is in no list, so it can come and go without a rebuild. */
  #resized(chunk: Chunk, slot: number, isDue: boolean): void {
    if (isDue || chunk.listStale || this.styles[slot] !== NOT_DRAWN) this.#markStale(chunk);
    else chunk.section.invalidate();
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

  setStyle(slot: number, plainStyle: number, shaders: readonly Shader[] = NO_SHADERS): void {
    const old = this.styles[slot];
    const style = shaders.length === 0 ? plainStyle : plainStyle | SHADED;
    if (old === style && ((style & SHADED) === 0 || sameItems(shaders, this.shaders.get(slot) ?? []))) return;
    if (old === PORTAL) this.portals.delete(slot);
    if (shaders.length > 0) this.shaders.set(slot, shaders);
    else if ((old & SHADED) !== 0) this.shaders.delete(slot);
    this.styles[slot] = style;
    const chunk = this.chunkOf(slot);
    if (chunk.listStale) return;
    // One that comes or goes right after a plain one like it changes no batch but in its length.
    const before = this.#previous[slot];
    const shown = old | style;
    const comesOrGoes = (old === NOT_DRAWN || style === NOT_DRAWN) && (shown & (SHADED | PORTAL)) === 0;
    const follows = slot !== chunk.firstSlot && this.styles[before] === shown;
    if (
      !comesOrGoes ||
      !follows ||
      this.isPlanned ||
      !chunk.splice(this, before, old === NOT_DRAWN ? slot : null)
    )
      this.#markStale(chunk);
  }

  setPortal(slot: number, layer: Layer): void {
    this.setStyle(slot, PORTAL);
    this.portals.set(slot, layer);
  }

  /** @param records - Given if the record has kept its row, which can then be looked up. */
  recordChanged(slot: number, records: { rowOf(slot: number): number } | null = null): void {
    if (this.#chunkIds[slot] === NO_CHUNK) return;
    const chunk = this.chunkOf(slot);
    chunk.markChanged(
      this.frame,
      chunk.sieve !== null && records !== null && records.rowOf(slot) !== chunk.sieve.row,
    );
  }

  /** Like `recordChanged`, for every slot whose byte is set. */
  recordsChanged(touched: Uint8Array): void {
    for (let i = 0; i < this.#chunksById.length; i++) {
      const chunk = this.#chunksById[i];
      if (chunk === null) continue;
      let left = chunk.size;
      for (let slot = chunk.firstSlot; left > 0 && touched[slot] === 0; slot = this.next[slot]) left--;
      if (left > 0) chunk.markChanged(this.frame);
    }
  }

  /** Brings the chunks and their draw lists up to date. */
  rebuild(images: ImageSet): void {
    for (const section of this.#stale) {
      this.#rebalance(section);
      for (const chunk of section.chunks) if (chunk.listStale) chunk.rebuild(this, images);
      section.invalidate();
    }
    this.#stale.clear();
  }

  /** Returns the items in the order of their slots, walking only the chunks that lead to them. */
  sort<Item extends { readonly slot: number }>(items: Iterable<Item>, root: Section): Item[] {
    const bySlot = new Map(Array.from(items, (item) => [item.slot, item]));
    const holders = new Set<Chunk>();
    const hold = (slot: number): void => {
      const chunk = this.chunkOf(slot);
      if (!holders.has(chunk) && chunk.section.layer !== null) hold(chunk.section.layer.portal);
      holders.add(chunk);
    };
    for (const slot of bySlot.keys()) hold(slot);
    const sorted: Item[] = [];
    const walk = ({ chunks }: Section): void => {
      for (const chunk of chunks) {
        if (!holders.has(chunk)) continue;
        for (let left = chunk.size, slot = chunk.firstSlot; left > 0; left--, slot = this.next[slot]) {
          const item = bySlot.get(slot);
          if (item !== undefined) sorted.push(item);
          if (this.styles[slot] === PORTAL) walk((this.portals.get(slot) as Layer).section);
        }
      }
    };
    walk(root);
    return sorted;
  }

  /** Brings every chunk back within its limits. */
  #rebalance(section: Section): void {
    // Emptied chunks are used again first, so that sorting every frame makes no new ones.
    const spare = section.chunks.filter((chunk) => chunk.size === 0);
    const kept: Chunk[] = [];
    for (const chunk of section.chunks.filter(({ size }) => size > 0)) {
      const before = kept.at(-1);
      if (before !== undefined && before.size + chunk.size <= JOIN_SIZE) {
        this.#handOver(chunk, before, chunk.size);
        spare.push(chunk);
        continue;
      }
      const pieces = chunk.size > MAX_CHUNK_SIZE ? Math.ceil(chunk.size / SPLIT_SIZE) : 1;
      for (let left = pieces; left > 1; left--) {
        const piece = spare.pop() ?? this.#createChunk(section);
        piece.firstSlot = chunk.firstSlot;
        this.#handOver(chunk, piece, Math.floor(chunk.size / left));
        kept.push(piece);
      }
      kept.push(chunk);
    }
    kept.forEach((chunk, ordinal) => (chunk.ordinal = ordinal));
    for (const chunk of spare) {
      this.#chunksById[chunk.id] = null;
      this.#ids.give(chunk.id);
      chunk.releaseList(this.lists);
    }
    section.setChunks(kept);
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
    if (chunk.listStale) return;
    chunk.listStale = true;
    this.#stale.add(chunk.section);
  }

  #createChunk(section: Section): Chunk {
    const chunk = new Chunk(this.#ids.take(), section);
    this.#chunksById[chunk.id] = chunk;
    return chunk;
  }
}
