import { sharedTurn } from '../geom/turn';
import type { Tables } from './backend';
import {
  RECORD_QUARTERS,
  DETAIL_LAST_VERTEX,
  DETAIL_ROW,
  DETAIL_SCALE_X,
  DETAIL_SCALE_Y,
  DETAIL_TILE,
  RECORD_WORDS,
  RECORD_X,
  RECORD_Y,
  TILE_WORDS,
  VERTEX_WORDS,
} from './layout';

/** Returns where the vertex at one corner of a patch starts, in words. */
export function patchVertex({ records, details }: Tables, slot: number, corner: number): number {
  const at = slot * RECORD_WORDS;
  return (corner < 3 ? records.words[at + corner] : details.words[at + DETAIL_LAST_VERTEX]) * VERTEX_WORDS;
}

/** Works out a quad from its record, as the vertex shader does: a corner and two edges. */
export class QuadReader {
  /** Indexes into their tables. */
  row = 0;
  tile = 0;
  // The tile's top-left corner.
  x = 0;
  y = 0;
  // From there to the top-right corner.
  acrossX = 0;
  acrossY = 0;
  // From there to the bottom-left corner.
  downX = 0;
  downY = 0;

  /** Reads a quad, in the space of its row. */
  read({ records, details, tiles }: Tables, slot: number): this {
    const { floats } = records;
    const at = slot * RECORD_WORDS;
    this.row = details.words[at + DETAIL_ROW];
    this.tile = details.words[at + DETAIL_TILE];
    const { cos, sin } = sharedTurn.setQuarters(floats[at + RECORD_QUARTERS]);
    const scaleX = details.floats[at + DETAIL_SCALE_X];
    const scaleY = details.floats[at + DETAIL_SCALE_Y];
    const box = this.tile * TILE_WORDS;
    const dx = tiles.floats[box] * scaleX;
    const dy = tiles.floats[box + 1] * scaleY;
    const width = tiles.floats[box + 2] * scaleX;
    const height = tiles.floats[box + 3] * scaleY;
    this.x = floats[at + RECORD_X] + cos * dx - sin * dy;
    this.y = floats[at + RECORD_Y] + sin * dx + cos * dy;
    this.acrossX = cos * width;
    this.acrossY = sin * width;
    this.downX = -sin * height;
    this.downY = cos * height;
    return this;
  }
}
