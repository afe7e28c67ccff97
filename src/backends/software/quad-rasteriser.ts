import type { Batch, Image, Tables } from '../../render/backend';
import {
  EFFECT_WORDS,
  ENTRY_FLAGS_SHIFT,
  ENTRY_SLOT_MASK,
  ENTRY_UNIT_MASK,
  ENTRY_UNIT_SHIFT,
  FLAG_EFFECT,
  FLAG_SMOOTH,
  FLAG_WRAP,
  MAX_REACH,
  RECORD_COLOR,
  RECORD_WORDS,
  ROW_ALPHA,
  ROW_EFFECT,
  ROW_WORDS,
  SUBPIXELS,
  TILE_LIMITS,
  TILE_SOURCE,
  TILE_WORDS,
} from '../../render/layout';
import { QuadReader } from '../../render/quad-reader';
import { SpanPainter } from './span-painter';
import { fillTriangle, Vertex } from './triangle';

/** Does the vertex shader's work: turns entries of a draw list into triangles for a SpanPainter. */
export class QuadRasteriser {
  readonly #painter: SpanPainter;
  readonly #quad = new QuadReader();
  readonly #corners = [new Vertex(), new Vertex(), new Vertex(), new Vertex()];

  constructor(target: Image) {
    this.#painter = new SpanPainter(target);
  }

  drawBatch(tables: Tables, batch: Batch, opaque: boolean): void {
    const painter = this.#painter;
    const [topLeft, topRight, bottomLeft, bottomRight] = this.#corners;
    painter.blend = batch.blend;
    painter.opaque = opaque;
    for (let i = batch.start; i < batch.start + batch.count; i++) {
      const entry = tables.lists.words[i];
      this.#quad.read(tables, entry & ENTRY_SLOT_MASK);
      if (!this.#placeCorners(tables)) continue;
      painter.image = batch.images[(entry >>> ENTRY_UNIT_SHIFT) & ENTRY_UNIT_MASK];
      this.#loadPainter(tables, entry);
      fillTriangle(topLeft, topRight, bottomLeft, painter);
      fillTriangle(bottomLeft, topRight, bottomRight, painter);
    }
  }

  /** Returns false if the quad is not to be drawn. */
  #placeCorners({ rows, tiles }: Tables): boolean {
    const { row, tile, x, y, acrossX, acrossY, downX, downY } = this.#quad;
    const m = rows.floats;
    const at = row * ROW_WORDS;
    const a = m[at];
    const b = m[at + 1];
    const c = m[at + 2];
    const d = m[at + 3];
    const source = tile * TILE_WORDS + TILE_SOURCE;
    for (let i = 0; i < 4; i++) {
      const right = i & 1;
      const below = i >> 1;
      const localX = x + right * acrossX + below * downX;
      const localY = y + right * acrossY + below * downY;
      const corner = this.#corners[i];
      corner.x = Math.floor((a * localX + c * localY + m[at + 4]) * SUBPIXELS + 0.5);
      corner.y = Math.floor((b * localX + d * localY + m[at + 5]) * SUBPIXELS + 0.5);
      corner.u = tiles.floats[source + right * 2];
      corner.v = tiles.floats[source + below * 2 + 1];
      if (!(Math.abs(corner.x) + Math.abs(corner.y) < MAX_REACH * SUBPIXELS)) return false;
    }
    return (a * d - b * c) * (acrossX * downY - acrossY * downX) !== 0;
  }

  #loadPainter({ records, rows, tiles, effects }: Tables, entry: number): void {
    const painter = this.#painter;
    const flags = entry >>> ENTRY_FLAGS_SHIFT;
    painter.smooth = (flags & FLAG_SMOOTH) !== 0;
    painter.wraps = (flags & FLAG_WRAP) !== 0;

    const limits = this.#quad.tile * TILE_WORDS + TILE_LIMITS;
    painter.uMin = tiles.floats[limits];
    painter.vMin = tiles.floats[limits + 1];
    painter.uMax = tiles.floats[limits + 2];
    painter.vMax = tiles.floats[limits + 3];

    const row = this.#quad.row * ROW_WORDS;
    const effect = rows.words[row + ROW_EFFECT] * EFFECT_WORDS;
    painter.effect =
      (flags & FLAG_EFFECT) === 0 ? null : effects.floats.subarray(effect, effect + EFFECT_WORDS);
    painter.alpha = rows.floats[row + ROW_ALPHA];

    const color = records.words[(entry & ENTRY_SLOT_MASK) * RECORD_WORDS + RECORD_COLOR];
    for (let c = 0; c < 4; c++) painter.tint[c] = ((color >>> (8 * c)) & 255) / 255;
  }
}
