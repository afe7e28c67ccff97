import type { Batch, Image } from './backend';
import type { DrawOrder } from './draw-order';
import type { ImageSet } from './image-set';
import type { Layer } from './layer';
import {
  ALL_FLAGS,
  ENTRY_FLAGS,
  ENTRY_FLAGS_SHIFT,
  ENTRY_SLOT_MASK,
  ENTRY_UNIT_SHIFT,
  FLAG_CLIPPED,
  FLAG_WRAP,
  MAX_BATCH_IMAGES,
  MAX_CHUNK_SIZE,
  MAX_CLIPPED_IMAGES,
  MAX_SHADED_IMAGES,
} from './layout';
import { SHORT_LIST, type ListTable } from './list-table';
import { blendOf, imageOf, NOT_DRAWN, PORTAL, SHADED } from './quad-style';
import type { Section } from './section';
import { sameItems } from './same-items';
import { NO_SHADERS, type Shader } from './shader';
import type { Sieve } from './sieve';
import type { Sight } from './sight';
import type { TileEntry } from './tile-table';

/** Past this many edits to a list in one frame, building it anew is quicker. */
const MAX_SPLICES = 8;

/** A frame long before the first. It is a small integer, as Infinity would be allocated with each read. */
const NEVER = -1e9;

export interface ChunkBatch extends Batch {
  readonly shaders: readonly Shader[];
  /** If set, it has no entries, and only says where this layer is drawn. */
  readonly layer: Layer | null;
}

function createBatch(
  start: number,
  style: number,
  shaders: readonly Shader[],
  layer: Layer | null,
): ChunkBatch {
  const blend = blendOf(style);
  return {
    ofBlits: false,
    start,
    count: 0,
    blend,
    images: [],
    someFlags: 0,
    everyFlags: ALL_FLAGS,
    shaders,
    layer,
  };
}

/**
 * A large texture that repeats is likely to fill the screen. Software GL runs every branch of a shader, so in a batch with
 * others, each of those pixels would pay for all their textures, and each of theirs for the repeating.
 */
function isBackdrop(flags: number, { width, height }: Image): boolean {
  return (flags & FLAG_WRAP) !== 0 && width * height >= 256 * 256;
}

function accepts(batch: ChunkBatch, style: number, shaders: readonly Shader[], image: Image): boolean {
  if (batch.layer !== null || batch.blend !== blendOf(style) || !sameItems(batch.shaders, shaders))
    return false;
  const [first] = batch.images;
  const [isOne, holdsOne] = [isBackdrop(style, image), isBackdrop(batch.everyFlags, first)];
  if (isOne || holdsOne) return isOne === holdsOne && image === first;
  const clipped = ((batch.someFlags | style) & FLAG_CLIPPED) !== 0;
  const limit = shaders.length > 0 ? MAX_SHADED_IMAGES : clipped ? MAX_CLIPPED_IMAGES : MAX_BATCH_IMAGES;
  return batch.images.length < limit || (batch.images.length === limit && batch.images.includes(image));
}

/** A stretch of the draw order, which is rebuilt, uploaded and culled as one. */
export class Chunk {
  readonly id: number;
  readonly section: Section;
  /** Its place among the section's chunks. */
  ordinal = 0;
  firstSlot = 0;
  /** How many slots it spans, drawn or not. */
  size = 0;

  /** Where its draw list starts in the table of lists, how many entries it has, and how many it could have. */
  listStart = 0;
  count = 0;
  room = 0;
  readonly batches: ChunkBatch[] = [];
  hasPortals = false;
  /** Its slots or their styles have changed since the list was built. */
  listStale = false;

  /** Grows when its quads change or move. */
  version = 0;
  /** The frame in which its quads last changed, and whether they had in the one before that too. */
  changedAt = -2;
  restless = false;
  // What has been worked out from its quads since.
  boxes: number[] | null = null;
  tiles: TileEntry[] | null = null;
  /** What each view saw of it. */
  readonly sights: Sight[] = [];
  /** Set if its quads were scattered when it was last sampled, and the frame in which that was. */
  sieve: Sieve | null = null;
  sampledAt = NEVER;

  #splices = 0;

  constructor(id: number, section: Section) {
    this.id = id;
    this.section = section;
  }

  /** @param keepsSieve - Whether the change is to a quad that the sieve lets through anyway. */
  markChanged(frame: number, keepsSieve = false): void {
    if (!keepsSieve) this.sieve?.markChanged(frame);
    if (frame !== this.changedAt) {
      this.restless = this.changedAt === frame - 1;
      this.#splices = 0;
    }
    this.changedAt = frame;
    this.boxes = this.tiles = null;
    this.version++;
    this.section.forgetOutline(this.ordinal);
    this.section.invalidate();
  }

  releaseList(lists: ListTable): void {
    if (this.room > 0) lists.free(this.listStart, this.room);
    this.room = 0;
    this.sieve?.release();
    this.sieve = null;
  }

  /** Puts a slot in the list after another, or with null takes out the entry there. Returns false if it is left to a rebuild. */
  splice({ lists: { table }, frame }: DrawOrder, after: number, slot: number | null): boolean {
    this.markChanged(frame);
    if (++this.#splices > MAX_SPLICES) return false;
    const { words } = table;
    const end = this.listStart + this.count;
    const step = slot === null ? -1 : 1;
    let at = this.listStart;
    while ((words[at] & ENTRY_SLOT_MASK) !== after) at++;
    words.copyWithin(at + 1 + Math.max(step, 0), at + 1 - Math.min(step, 0), end);
    if (slot !== null) words[at + 1] = words[at] - after + slot;
    for (const batch of this.batches) {
      if (batch.start > at) batch.start += step;
      else if (batch.start + batch.count > at) batch.count += step;
    }
    this.count += step;
    if (at + 1 < end + step) table.markWords(at + 1, end + step);
    return true;
  }

  /** Builds the draw list and its batches. */
  rebuild(order: DrawOrder, images: ImageSet): void {
    const { next, styles, lists } = order;
    if (this.size > this.room) {
      this.releaseList(lists);
      this.room = this.size > SHORT_LIST ? MAX_CHUNK_SIZE : SHORT_LIST;
      this.listStart = lists.allocate(this.room);
    }
    const { batches, listStart } = this;
    const entries = lists.table.words;
    batches.length = 0;
    this.hasPortals = false;
    let at = listStart;
    let firstChanged = -1;
    let lastChanged = -1;
    let lastStyle: number = NOT_DRAWN;
    let tag = 0;
    // Most slots are followed by the next number. Guessing so lets the processor read ahead.
    for (
      let left = this.size, slot = this.firstSlot;
      left > 0;
      left--, slot = next[slot] === slot + 1 ? slot + 1 : next[slot]
    ) {
      const style = styles[slot];
      if (style === NOT_DRAWN) continue;
      if (style !== lastStyle) {
        // Slots of one style can still differ in their shaders or their layer.
        lastStyle = (style & (SHADED | PORTAL)) === 0 ? style : NOT_DRAWN;
        if (style === PORTAL) {
          batches.push(createBatch(at, style, NO_SHADERS, order.portals.get(slot) as Layer));
          this.hasPortals = true;
          continue;
        }
        const shaders = (style & SHADED) === 0 ? NO_SHADERS : (order.shaders.get(slot) as Shader[]);
        tag = this.#joinBatch(style, shaders, images.get(imageOf(style)), at);
      }
      if ((entries[at] | 0) !== (slot | tag)) {
        entries[at] = slot | tag;
        if (firstChanged < 0) firstChanged = at;
        lastChanged = at;
      }
      at++;
    }
    for (let i = 0; i < batches.length; i++) {
      batches[i].count = (i + 1 < batches.length ? batches[i + 1].start : at) - batches[i].start;
    }
    if (firstChanged >= 0) lists.table.markWords(firstChanged, lastChanged + 1);
    this.count = at - listStart;
    this.listStale = false;
    if (this.sieve !== null) this.sampledAt = NEVER;
    this.markChanged(order.frame);
  }

  /** Fits a style into the last batch, or starts a new one, and returns the top bits of its entries. */
  #joinBatch(style: number, shaders: readonly Shader[], image: Image, start: number): number {
    let batch = this.batches.at(-1);
    if (batch === undefined || !accepts(batch, style, shaders, image)) {
      this.batches.push((batch = createBatch(start, style, shaders, null)));
    }
    let unit = batch.images.indexOf(image);
    if (unit < 0) unit = batch.images.push(image) - 1;
    batch.someFlags |= style & ALL_FLAGS;
    batch.everyFlags &= style;
    return (unit << ENTRY_UNIT_SHIFT) | ((style & ENTRY_FLAGS) << ENTRY_FLAGS_SHIFT);
  }
}
