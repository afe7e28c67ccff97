import {
  FLAG_PATCH,
  FLAG_SMOOTH,
  FLAG_WRAP,
  MAPPING_CUT,
  MAPPING_PLAIN,
  MAPPING_RADIAL,
  MAX_REACH,
  VERTEX_COLOR,
  VERTEX_WORDS,
} from './layout';
import { Ink } from './paint';
import { WHITE } from './quad-list';
import type { QuadStore } from './quad-store';
import { SlotRange } from './slot-range';
import { BLANK_TILE, type Tile } from './tile';
import type { Triangles } from './triangles';

const vertexValues = /* @__PURE__ */ new Float32Array(VERTEX_COLOR);

/** Returns four vertices for each patch. A lone triangle repeats its last. */
function pairUp({ indices, positions }: Triangles): number[] {
  const isDrawn = (vertex: number): boolean =>
    Math.abs(positions[vertex * 2]) + Math.abs(positions[vertex * 2 + 1]) < MAX_REACH;
  const patches: number[] = [];
  let alone = false;
  for (let i = 0; i + 2 < indices.length; i += 3) {
    const next = [indices[i], indices[i + 1], indices[i + 2]];
    if (!next.every(isDrawn)) continue;
    const at = patches.length - 4;
    const previous: number[] = alone ? patches.slice(at, at + 3) : [];
    const shared = previous.filter((vertex) => next.includes(vertex));
    const own = next.find((vertex) => !shared.includes(vertex));
    alone = shared.length !== 2 || own === undefined;
    if (alone) patches.push(next[0], next[1], next[2], next[2]);
    else
      patches.splice(
        at,
        4,
        previous.find((vertex) => !next.includes(vertex)) as number,
        ...shared,
        own as number,
      );
  }
  return patches;
}

function withFlag(style: number, flag: number, on: boolean | null): number {
  return on === null ? style : on ? style | flag : style & ~flag;
}

/** Keeps slots and vertices in step with Triangles. */
export class PatchSlots {
  readonly #store: QuadStore;
  readonly #range: SlotRange;
  readonly #vertices: number[] = [];
  readonly #ink = new Ink();
  readonly #patchInk = new Ink();
  #triangles: Triangles | null = null;
  #version = 0;
  #tile: Tile | null = null;
  #row = 0;
  #patches: number[] = [];

  constructor(store: QuadStore) {
    this.#store = store;
    this.#range = new SlotRange(store);
  }

  /** Returns its last slot. */
  show(triangles: Triangles, after: number, row: number, ink: Ink): number {
    const tile = triangles.tile?.frozen ?? BLANK_TILE;
    const same = triangles === this.#triangles && triangles.version === this.#version && tile === this.#tile;
    this.#triangles = triangles;
    this.#version = triangles.version;
    this.#tile = tile;
    if (!same) this.#patches = pairUp(triangles);
    const last = this.#range.arrange(this.#patches.length / 4, after);
    if (!same && this.#writeVertices(triangles, tile)) {
      for (const slot of this.#range.slots) this.#store.records.touch(slot);
    }
    if (this.#ink.update(ink) || !same || row !== this.#row) this.#writePatches(triangles, tile, row);
    this.#row = row;
    return last;
  }

  unmount(): void {
    this.#range.trim(0);
    this.#trimVertices(0);
  }

  /** Returns whether any changed. */
  #writeVertices({ positions, uvs, colors }: Triangles, tile: Tile): boolean {
    const table = this.#store.vertices;
    const count = positions.length >> 1;
    const [left, top, right, bottom] = tile.shape.trimmed();
    let changed = false;
    this.#trimVertices(count);
    for (let i = 0; i < count; i++) {
      const index = (this.#vertices[i] ??= table.allocate());
      const color = colors?.[i] ?? WHITE;
      vertexValues[0] = positions[i * 2];
      vertexValues[1] = positions[i * 2 + 1];
      vertexValues[2] = ((uvs?.[i * 2] ?? 0) - left) / (right - left) || 0;
      vertexValues[3] = ((uvs?.[i * 2 + 1] ?? 0) - top) / (bottom - top) || 0;
      if (table.write(index, vertexValues) || table.words[index * VERTEX_WORDS + VERTEX_COLOR] !== color)
        changed = true;
      table.writeWord(index, VERTEX_COLOR, color);
    }
    return changed;
  }

  #writePatches({ smooth, wraps, radialFocus }: Triangles, tile: Tile, row: number): void {
    const store = this.#store;
    const ink = this.#patchInk;
    ink.update(this.#ink);
    ink.style = withFlag(withFlag(ink.style | FLAG_PATCH, FLAG_SMOOTH, smooth), FLAG_WRAP, wraps);
    const flat = tile.shape.packed === null ? MAPPING_PLAIN : MAPPING_CUT;
    const mapping = radialFocus === null ? flat : MAPPING_RADIAL + radialFocus;
    const corners = [0, 0, 0, 0];
    this.#range.slots.forEach((slot, i) => {
      for (let corner = 0; corner < 4; corner++)
        corners[corner] = this.#vertices[this.#patches[i * 4 + corner]];
      store.show(slot, tile, ink);
      store.records.putPatch(slot, corners, mapping, row);
      store.putTint(slot, ink, WHITE);
    });
  }

  #trimVertices(count: number): void {
    while (this.#vertices.length > count) this.#store.vertices.free(this.#vertices.pop() as number);
  }
}
