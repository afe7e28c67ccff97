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
import { SlotRange } from './slot-range';
import { BLANK_TILE, type Tile } from './tile';
import type { Triangles } from './triangles';

const vertexValues = /* @__PURE__ */ new Float32Array(VERTEX_COLOR);

function isDrawn(positions: ArrayLike<number>, vertex: number): boolean {
  return Math.abs(positions[vertex * 2]) + Math.abs(positions[vertex * 2 + 1]) < MAX_REACH;
}

/** Joins a triangle to the lone one that starts at `patches[at]`, and returns true, if they share an edge. */
function join(patches: number[], at: number, a: number, b: number, c: number): boolean {
  for (let apex = 0; apex < 3; apex++) {
    const tip = patches[at + apex];
    const first = patches[at + ((apex + 1) % 3)];
    const second = patches[at + ((apex + 2) % 3)];
    const shares =
      (a === first || b === first || c === first) && (a === second || b === second || c === second);
    if (!shares || first === second) continue;
    patches[at] = tip;
    patches[at + 1] = first;
    patches[at + 2] = second;
    patches[at + 3] = a + b + c - first - second;
    return true;
  }
  return false;
}

/** Writes four vertices for each patch. A lone triangle repeats its last. */
function pairUp({ indices, positions }: Triangles, patches: number[]): void {
  let length = 0;
  let alone = false;
  for (let i = 0; i + 2 < indices.length; i += 3) {
    const a = indices[i];
    const b = indices[i + 1];
    const c = indices[i + 2];
    if (!(isDrawn(positions, a) && isDrawn(positions, b) && isDrawn(positions, c))) continue;
    alone = !(alone && join(patches, length - 4, a, b, c));
    if (!alone) continue;
    patches[length++] = a;
    patches[length++] = b;
    patches[length++] = c;
    patches[length++] = c;
  }
  patches.length = length;
}

function withFlag(style: number, flag: number, on: boolean | null): number {
  return on === null ? style : on ? style | flag : style & ~flag;
}

/** Keeps slots and vertices in step with Triangles. */
export class PatchSlots extends SlotRange {
  readonly #vertices: number[] = [];
  readonly #ink = new Ink();
  readonly #patchInk = new Ink();
  #triangles: Triangles | null = null;
  #version = 0;
  #tile: Tile | null = null;
  #row = 0;
  readonly #patches: number[] = [];
  /** For each vertex, whether the last write changed it. */
  readonly #changed: boolean[] = [];

  /** Returns its last slot. */
  show(triangles: Triangles, after: number, row: number, ink: Ink): number {
    const tile = triangles.tile?.frozen ?? BLANK_TILE;
    const same = triangles === this.#triangles && triangles.version === this.#version && tile === this.#tile;
    this.#triangles = triangles;
    this.#version = triangles.version;
    this.#tile = tile;
    if (!same) pairUp(triangles, this.#patches);
    const last = this.arrange(this.#patches.length / 4, after);
    if (!same) this.#writeVertices(triangles, tile);
    if (this.#ink.update(ink) || !same || row !== this.#row) this.#writePatches(triangles, tile, row);
    this.#row = row;
    return last;
  }

  unmount(): void {
    this.trim(0);
    this.#trimVertices(0);
  }

  #writeVertices({ positions, uvs, colors }: Triangles, tile: Tile): void {
    const table = this.store.vertices;
    const count = positions.length >> 1;
    const [left, top, right, bottom] = tile.shape.trimmed();
    const changed = this.#changed;
    this.#trimVertices(count);
    for (let i = 0; i < count; i++) {
      const index = (this.#vertices[i] ??= table.allocate());
      const color = colors?.[i] ?? WHITE;
      vertexValues[0] = positions[i * 2];
      vertexValues[1] = positions[i * 2 + 1];
      vertexValues[2] = ((uvs?.[i * 2] ?? 0) - left) / (right - left) || 0;
      vertexValues[3] = ((uvs?.[i * 2 + 1] ?? 0) - top) / (bottom - top) || 0;
      changed[i] =
        table.write(index, vertexValues) || table.words[index * VERTEX_WORDS + VERTEX_COLOR] !== color;
      table.writeWord(index, VERTEX_COLOR, color);
    }
    // Their records are as they were, but this is how their chunks hear of it.
    const patches = this.#patches;
    for (let at = 0; at < patches.length; at++)
      if (changed[patches[at]]) this.store.records.touch(this.slots[at >> 2]);
  }

  #writePatches({ smooth, wraps, radialFocus }: Triangles, tile: Tile, row: number): void {
    const { store } = this;
    const ink = this.#patchInk;
    ink.update(this.#ink);
    ink.style = withFlag(withFlag(ink.style | FLAG_PATCH, FLAG_SMOOTH, smooth), FLAG_WRAP, wraps);
    const flat = tile.shape.packed === null ? MAPPING_PLAIN : MAPPING_CUT;
    const mapping = radialFocus === null ? flat : MAPPING_RADIAL + radialFocus;
    const corners = [0, 0, 0, 0];
    this.slots.forEach((slot, i) => {
      for (let corner = 0; corner < 4; corner++)
        corners[corner] = this.#vertices[this.#patches[i * 4 + corner]];
      store.show(slot, tile, ink);
      store.records.putPatch(slot, corners, mapping, row);
      store.putTint(slot, ink, WHITE);
    });
  }

  #trimVertices(count: number): void {
    while (this.#vertices.length > count) this.store.vertices.free(this.#vertices.pop() as number);
  }
}
