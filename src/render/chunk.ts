import type { Batch, Image } from './backend';
import type { DrawOrder } from './draw-order';
import type { ImageSet } from './image-set';
import { ALL_FLAGS, ENTRY_FLAGS_SHIFT, ENTRY_UNIT_SHIFT, MAX_BATCH_IMAGES, MAX_CHUNK_SIZE } from './layout';
import { blendOf, imageOf, NOT_DRAWN } from './quad-style';

/** A stretch of the draw order, which is rebuilt, uploaded and culled as one. */
export class Chunk {
  readonly id: number;
  /** Its place among the chunks. */
  ordinal = 0;
  firstSlot = 0;
  /** How many slots it spans, drawn or not. */
  size = 0;

  /** Where its draw list starts in the table of lists, and how many entries it has. */
  readonly listStart: number;
  count = 0;
  readonly batches: Batch[] = [];
  /** Its slots or their styles have changed since the list was built. */
  listStale = true;

  /** Its quads have changed since culling last looked. */
  changed = true;
  changedAt = -2;
  /** For each run of quads that share a row: the row, then the box around them in its space. */
  boxes: number[] | null = null;
  /** Null when it has to be worked out again. */
  onScreen: boolean | null = null;

  constructor(id: number) {
    this.id = id;
    this.listStart = id * MAX_CHUNK_SIZE;
  }

  /** Builds the draw list and its batches. */
  rebuild({ next, styles, lists }: DrawOrder, images: ImageSet): void {
    const { batches, listStart } = this;
    const entries = lists.words;
    batches.length = 0;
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
        lastStyle = style;
        tag = this.#joinBatch(style, images.get(imageOf(style)), at);
      }
      if (entries[at] !== (slot | tag)) {
        entries[at] = slot | tag;
        if (firstChanged < 0) firstChanged = at;
        lastChanged = at;
      }
      at++;
    }
    for (let i = 0; i < batches.length; i++) {
      batches[i].count = (i + 1 < batches.length ? batches[i + 1].start : at) - batches[i].start;
    }
    if (firstChanged >= 0) lists.markWords(firstChanged, lastChanged + 1);
    this.count = at - listStart;
    this.listStale = false;
    this.changed = true;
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
