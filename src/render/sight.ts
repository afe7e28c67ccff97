import { Bounds } from '../geom/bounds';
import type { View } from './view';

/** Ranges nearer than this, in entries, are drawn as one: the quads between cost less than another draw. */
const MERGE_GAP = 16;

/** What one view saw of a chunk. */
export class Sight {
  view: View | null = null;
  version = -1;
  moves = -1;
  readonly window = new Bounds();
  /** The start and the end of each stretch of entries in view. Those past `length` are left over. */
  readonly ranges: number[] = [];
  length = 0;
  /** How far from there, in the table of lists, those entries are to be found. */
  offset = 0;

  add(start: number, end: number, gap: number = MERGE_GAP): void {
    if (this.length === 0 || start - this.ranges[this.length - 1] >= gap) {
      this.ranges[this.length] = start;
      this.length += 2;
    }
    this.ranges[this.length - 1] = end;
  }
}
