import type { Chunk } from './chunk';
import type { Layer } from './layer';

/** What is drawn to one target: the scene itself, or the inside of a layer. It has a draw order of its own. */
export class Section {
  readonly parent: Section | null;
  readonly layer: Layer | null;
  chunks: Chunk[] = [];
  /** Grows whenever its picture may have changed. */
  version = 0;

  constructor(parent: Section | null, layer: Layer | null) {
    this.parent = parent;
    this.layer = layer;
  }

  /** Says that its picture has changed, and with it that of each section around it. */
  invalidate(): void {
    this.version++;
    for (let above = this.parent; above !== null; above = above.parent) above.version++;
  }

  /** Says that the chunks from `first` to `last` may have come into view, or left it. */
  moved(first = 0, last: number = this.chunks.length - 1): void {
    for (let i = first; i <= last; i++) this.chunks[i].version++;
    this.invalidate();
  }
}
