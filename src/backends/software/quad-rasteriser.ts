import type { Draw, Image, Pass, Tables } from '../../render/backend';
import {
  BLIT_ALPHA,
  BLIT_AREA,
  BLIT_SIZE,
  BLIT_TAG,
  BLIT_WORDS,
  DETAIL_MAPPING,
  DETAIL_ROW,
  DETAIL_TILE,
  EFFECT_KEY,
  EFFECT_WORDS,
  ENTRY_FLAGS_SHIFT,
  ENTRY_SLOT_MASK,
  ENTRY_UNIT_MASK,
  ENTRY_UNIT_SHIFT,
  FLAG_EFFECT,
  FLAG_PATCH,
  FLAG_SMOOTH,
  FLAG_WRAP,
  LINK_CLIP,
  LINK_EFFECT,
  LINK_WORDS,
  MAPPING_PLAIN,
  MAX_REACH,
  RECORD_COLOR,
  RECORD_WORDS,
  ROW_ALPHA,
  ROW_WORDS,
  SUBPIXELS,
  TILE_LIMITS,
  TILE_SOURCE,
  TILE_WORDS,
  VERTEX_COLOR,
} from '../../render/layout';
import { patchVertex, QuadReader } from '../../render/quad-reader';
import { VARYING_COLOR, VARYING_POSITION, VARYING_UV } from './brush';
import { bindShader } from './software-shaders';
import { SpanPainter } from './span-painter';
import { fillTriangle, Vertex } from './triangle';

/** Does the vertex shader's work for one pass: turns entries and blits into triangles for a SpanPainter. */
export class QuadRasteriser {
  readonly #tables: Tables;
  readonly #painter: SpanPainter;
  readonly #quad = new QuadReader();
  readonly #corners = [new Vertex(), new Vertex(), new Vertex(), new Vertex()];

  constructor(pass: Pass, target: Image) {
    this.#tables = pass.tables;
    this.#painter = new SpanPainter(pass, target);
  }

  draw({ batch, start, count, stages }: Draw): void {
    const painter = this.#painter;
    const { lists, blits } = this.#tables;
    const [topLeft, topRight, bottomLeft, bottomRight] = this.#corners;
    const { sampler } = painter.brush;
    painter.blend = batch.blend;
    painter.brush.shaders = stages?.map(bindShader) ?? null;
    for (let i = start; i < start + count; i++) {
      const tag = batch.ofBlits ? blits.words[i * BLIT_WORDS + BLIT_TAG] : lists.words[i];
      const flags = tag >>> ENTRY_FLAGS_SHIFT;
      sampler.image = batch.images[(tag >>> ENTRY_UNIT_SHIFT) & ENTRY_UNIT_MASK];
      sampler.smooth = (flags & FLAG_SMOOTH) !== 0;
      sampler.wraps = (flags & FLAG_WRAP) !== 0;
      if (
        !(batch.ofBlits
          ? this.#loadBlit(i, tag & ENTRY_SLOT_MASK)
          : this.#loadEntry(tag & ENTRY_SLOT_MASK, flags))
      )
        continue;
      this.#fill(topLeft, topRight, bottomLeft);
      this.#fill(bottomLeft, topRight, bottomRight);
    }
  }

  #fill(a: Vertex, b: Vertex, c: Vertex): void {
    const { brush } = this.#painter;
    if (brush.shaders !== null) brush.measureArea(a.varyings, b.varyings, c.varyings);
    fillTriangle(a, b, c, this.#painter);
  }

  /** Returns false if there is nothing to draw, as the other loaders do. */
  #loadEntry(slot: number, flags: number): boolean {
    const { records, details, rows, links, effects } = this.#tables;
    const { brush } = this.#painter;
    const row = details.words[slot * RECORD_WORDS + DETAIL_ROW];
    brush.isPatch = (flags & FLAG_PATCH) !== 0;
    if (!this.#painter.setClip(links.words[row * LINK_WORDS + LINK_CLIP])) return false;
    if (!(brush.isPatch ? this.#loadPatch(slot, row) : this.#loadQuad(slot, row))) return false;
    this.#loadTile(details.words[slot * RECORD_WORDS + DETAIL_TILE] * TILE_WORDS);

    const effect = links.words[row * LINK_WORDS + LINK_EFFECT] * EFFECT_WORDS;
    brush.effect =
      (flags & FLAG_EFFECT) === 0 ? null : effects.floats.subarray(effect, effect + EFFECT_WORDS);
    brush.sampler.key = brush.effect?.[EFFECT_KEY + 3] ? brush.effect.subarray(EFFECT_KEY) : null;
    brush.alpha = rows.floats[row * ROW_WORDS + ROW_ALPHA];
    const color = records.words[slot * RECORD_WORDS + RECORD_COLOR];
    for (let c = 0; c < 4; c++) brush.tint[c] = ((color >>> (8 * c)) & 255) / 255;
    return true;
  }

  #loadQuad(slot: number, row: number): boolean {
    const { x, y, acrossX, acrossY, downX, downY } = this.#quad.read(this.#tables, slot);
    const m = this.#tables.rows.floats;
    const at = row * ROW_WORDS;
    this.#painter.brush.mapping = MAPPING_PLAIN;
    for (let i = 0; i < 4; i++) {
      const right = i & 1;
      const below = i >> 1;
      const localX = x + right * acrossX + below * downX;
      const localY = y + right * acrossY + below * downY;
      if (!this.#place(i, m, at, localX, localY, right, below)) return false;
    }
    return (m[at] * m[at + 3] - m[at + 1] * m[at + 2]) * (acrossX * downY - acrossY * downX) !== 0;
  }

  #loadPatch(slot: number, row: number): boolean {
    const { vertices, rows, details, tiles } = this.#tables;
    const { floats, words } = vertices;
    this.#painter.brush.mapping = details.floats[slot * RECORD_WORDS + DETAIL_MAPPING];
    for (let i = 0; i < 4; i++) {
      const at = patchVertex(this.#tables, slot, i);
      if (
        !this.#place(
          i,
          rows.floats,
          row * ROW_WORDS,
          floats[at],
          floats[at + 1],
          floats[at + 2],
          floats[at + 3],
        )
      )
        return false;
      const color = words[at + VERTEX_COLOR];
      const { varyings } = this.#corners[i];
      const alpha = (varyings[VARYING_COLOR + 3] = (color >>> 24) / 255);
      for (let c = 0; c < 3; c++) varyings[VARYING_COLOR + c] = (((color >>> (8 * c)) & 255) / 255) * alpha;
    }
    // A tile whose texture cannot be used has no width.
    return tiles.floats[details.words[slot * RECORD_WORDS + DETAIL_TILE] * TILE_WORDS + 2] !== 0;
  }

  #loadBlit(index: number, clip: number): boolean {
    const { floats } = this.#tables.blits;
    const at = index * BLIT_WORDS;
    const { brush } = this.#painter;
    const [width, height] = floats.subarray(at + BLIT_SIZE);
    const area = floats.subarray(at + BLIT_AREA, at + BLIT_WORDS);
    for (let i = 0; i < 4; i++) {
      if (!this.#place(i, floats, at, i & 1, i >> 1, i & 1, i >> 1)) return false;
      this.#corners[i].varyings.set(
        [area[0] + (i & 1) * area[2], area[1] + (i >> 1) * area[3]],
        VARYING_POSITION,
      );
    }
    Object.assign(brush, {
      isPatch: false,
      mapping: MAPPING_PLAIN,
      transposed: false,
      effect: null,
      alpha: floats[at + BLIT_ALPHA],
    });
    brush.tint.fill(1);
    brush.source.set([0, 0, width, height]);
    brush.sampler.setSize(width, height).key = null;
    brush.tileSize.set(area.subarray(2));
    brush.isBlit = true;
    return this.#painter.setClip(clip);
  }

  #loadTile(at: number): void {
    const { floats } = this.#tables.tiles;
    const { brush } = this.#painter;
    const { sampler } = brush;
    for (let i = 0; i < 4; i++) brush.source[i] = floats[at + TILE_SOURCE + i];
    brush.tileSize[0] = Math.abs(floats[at + 2]);
    brush.tileSize[1] = Math.abs(floats[at + 3]);
    brush.isBlit = false;
    brush.transposed = floats[at + TILE_LIMITS] < 0;
    sampler.uMin = Math.abs(floats[at + TILE_LIMITS]);
    sampler.vMin = floats[at + TILE_LIMITS + 1];
    sampler.uMax = floats[at + TILE_LIMITS + 2];
    sampler.vMax = floats[at + TILE_LIMITS + 3];
  }

  /** Places one corner, by the matrix that starts at `m[at]`. */
  #place(index: number, m: Float32Array, at: number, x: number, y: number, u: number, v: number): boolean {
    const corner = this.#corners[index];
    const { varyings } = corner;
    corner.x = Math.floor((m[at] * x + m[at + 2] * y + m[at + 4]) * SUBPIXELS + 0.5);
    corner.y = Math.floor((m[at + 1] * x + m[at + 3] * y + m[at + 5]) * SUBPIXELS + 0.5);
    varyings[VARYING_UV] = u;
    varyings[VARYING_UV + 1] = v;
    varyings[VARYING_POSITION] = x;
    varyings[VARYING_POSITION + 1] = y;
    return Math.abs(corner.x) + Math.abs(corner.y) < MAX_REACH * SUBPIXELS;
  }
}
