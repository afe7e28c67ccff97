import type { Chunk } from './chunk';
import type { Layer } from './layer';
import { sameItems } from './same-items';

export const OUTLINE_SIZE = 5;

const MANY_CHUNKS = 16;
const NO_OUTLINES = /* @__PURE__ */ new Float64Array(0);

/** What is drawn to one target: the scene itself, or the inside of a layer. It has a draw order of its own. */
export class Section {
  readonly parent: Section | null;
  readonly layer: Layer | null;
  chunks: Chunk[] = [];
  /** Grows whenever its picture may have changed. */
  version = 0;
  /** Grows when many of its chunks move at once. */
  moves = 0;
  /**
   * For each chunk that is known to have one row and no portal: that row plus 1, and its box there. They lie
   * together, so that a chunk far out of view is passed over without being read.
   */
  outlines: Float64Array = NO_OUTLINES;

  constructor(parent: Section | null, layer: Layer | null) {
    this.parent = parent;
    this.layer = layer;
  }

  /** Says that its picture has changed, and with it that of each section around it. */
  invalidate(): void {
    this.version++;
    for (let above = this.parent; above !== null; above = above.parent) above.version++;
  }

  /** Takes its chunks, in order. */
  setChunks(chunks: Chunk[]): void {
    if (sameItems(chunks, this.chunks)) return;
    this.chunks = chunks;
    this.outlines =
      chunks.length > MANY_CHUNKS ? new Float64Array(chunks.length * OUTLINE_SIZE) : NO_OUTLINES;
  }

  forgetOutline(ordinal: number): void {
    if (this.outlines.length > 0) this.outlines[ordinal * OUTLINE_SIZE] = 0;
  }

  /** Says that the chunks from `first` to `last` may have come into view, or left it. */
  moved(first = 0, last: number = this.chunks.length - 1): void {
    if (last - first > MANY_CHUNKS) this.moves++;
    else for (let i = first; i <= last; i++) this.chunks[i].version++;
    this.invalidate();
  }
}
