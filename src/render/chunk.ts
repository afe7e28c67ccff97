import type { Batch, DrawList, Image } from './backend';
import type { ImageSet } from './image-set';
import { resized } from './index-pool';
import { ALL_FLAGS, ENTRY_FLAGS_SHIFT, ENTRY_UNIT_SHIFT, MAX_BATCH_IMAGES, MAX_CHUNK_SIZE } from './layout';
import { blendOf, imageOf, NOT_DRAWN } from './quad-style';

/** A stretch of the draw order, which is rebuilt, uploaded and culled as one. */
export class Chunk implements DrawList {
  readonly id: number;
  /** Its place among the chunks. */
  ordinal = 0;
  firstSlot = 0;
  /** How many slots it spans, drawn or not. */
  size = 0;

  entries: Uint32Array = new Uint32Array(16);
  count = 0;
  readonly batches: Batch[] = [];
  /** Its slots or their styles have changed since the list was built. */
  listStale = true;
  /** Whether the backend holds its list. */
  uploaded = false;

  /** Its quads have changed since culling last looked. */
  changed = true;
  changedAt = -2;
  /** For each run of quads that share a row: the row, then the box around them in its space. */
  boxes: number[] | null = null;
  /** Null when it has to be worked out again. */
  onScreen: boolean | null = null;

  constructor(id: number) {
    this.id = id;
  }

  /** Builds the draw list and its batches, and returns the index of the first entry that changed. */
  rebuild(next: Int32Array, styles: Int32Array, images: ImageSet): number {
    let unchanged = this.count;
    if (this.entries.length < this.size) {
      this.entries = resized(this.entries, Math.min(this.size * 2, MAX_CHUNK_SIZE));
      unchanged = 0;
    }
    const { entries, batches } = this;
    batches.length = 0;
    let count = 0;
    let lastStyle: number = NOT_DRAWN;
    let tag = 0;
    for (let left = this.size, slot = this.firstSlot; left > 0; left--, slot = next[slot]) {
      const style = styles[slot];
      if (style === NOT_DRAWN) continue;
      if (style !== lastStyle) {
        lastStyle = style;
        tag = this.#joinBatch(style, images.get(imageOf(style)), count);
      }
      if (count < unchanged && entries[count] !== (slot | tag)) unchanged = count;
      entries[count++] = slot | tag;
    }
    for (let i = 0; i < batches.length; i++) {
      batches[i].count = (i + 1 < batches.length ? batches[i + 1].start : count) - batches[i].start;
    }
    this.count = count;
    this.listStale = false;
    this.changed = true;
    return Math.min(unchanged, count);
  }

  /** Fits a style into the last batch, or starts a new one, and returns the top bits of its entries. */
  #joinBatch(style: number, image: Image, start: number): number {
    const blend = blendOf(style);
    let batch = this.batches.at(-1);
    let unit = batch?.blend === blend ? batch.images.indexOf(image) : -1;
    if (batch?.blend !== blend || (unit < 0 && batch.images.length === MAX_BATCH_IMAGES)) {
      batch = { start, count: 0, blend, images: [], someFlags: 0, everyFlags: ALL_FLAGS };
      this.batches.push(batch);
    }
    if (unit < 0) unit = batch.images.push(image) - 1;
    const flags = style & ALL_FLAGS;
    batch.someFlags |= flags;
    batch.everyFlags &= flags;
    return (unit << ENTRY_UNIT_SHIFT) | (flags << ENTRY_FLAGS_SHIFT);
  }
}
