import { toByte } from '../geom/scalar';
import { DataTable } from './data-table';
import { DrawOrder } from './draw-order';
import { BLIT_WORDS, FLAG_SMOOTH, FLAG_WRAP, STRAY_WORDS, VERTEX_WORDS } from './layout';
import type { Ink } from './paint';
import { DRAWN, NOT_DRAWN, withImage } from './quad-style';
import { RecordTable } from './record-table';
import type { Row } from './row';
import { RowTable } from './row-table';
import type { Section } from './section';
import type { TextureTable } from './texture-table';
import type { Tile } from './tile';
import type { TileShape } from './tile-shape';
import { TileTable, type TileEntry } from './tile-table';
import type { SharedTables } from './view';

/** All that one scene retains, as slots: places in the draw order that may each show a tile. */
export class QuadStore {
  readonly order = new DrawOrder();
  readonly records = new RecordTable();
  readonly vertices = new DataTable(VERTEX_WORDS);
  readonly rows: RowTable;
  readonly textures: TextureTable;
  readonly tiles: TileTable;
  readonly tables: SharedTables;

  constructor(textures: TextureTable, onRowMoved: (row: Row) => void) {
    this.rows = new RowTable(onRowMoved);
    this.textures = textures;
    this.tiles = new TileTable(textures);
    const { records, vertices, rows, tiles, order } = this;
    this.tables = {
      records: records.table,
      details: records.details,
      vertices,
      links: rows.links,
      tiles: tiles.table,
      effects: rows.effects,
      lists: order.lists.table,
      blits: new DataTable(BLIT_WORDS),
      strays: new DataTable(STRAY_WORDS),
    };
  }

  /** Makes a slot that shows nothing yet, after another or as the first of a section. */
  open(after: number | Section): number {
    const slot = this.records.allocate();
    this.order.setCapacity(this.records.table.capacity);
    if (typeof after === 'number') this.order.insert(slot, after);
    else this.order.start(slot, after);
    return slot;
  }

  close(slot: number): void {
    this.hide(slot);
    this.order.remove(slot);
    this.records.free(slot);
  }

  /** Shows a tile, and follows later edits to it. */
  show(slot: number, tile: Tile, ink: Ink): void {
    const current = this.#tileAt(slot);
    this.#show(slot, current, current?.tile === tile ? current : this.tiles.share(tile), ink);
  }

  /** Shows a tile as it was at one moment. */
  showCopy(slot: number, shape: TileShape, ink: Ink): void {
    const current = this.#tileAt(slot);
    const reusable = current?.tile === null && current.texture.texture === shape.texture;
    if (reusable && this.tiles.write(current, shape)) this.order.recordChanged(slot);
    this.#show(slot, current, reusable ? current : this.tiles.copy(shape), ink);
  }

  /** Writes an ink's tint times a colour from `packColor`. */
  putTint(slot: number, ink: Ink, color: number): void {
    if (ink.r === 1 && ink.g === 1 && ink.b === 1 && ink.a === 1) return this.records.putColor(slot, color);
    const rgb = ink.rgb((color & 255) / 255, ((color >> 8) & 255) / 255, ((color >> 16) & 255) / 255);
    this.records.putRgb(slot, rgb);
    this.records.putAlpha(slot, toByte((ink.a * (color >>> 24)) / 255));
  }

  hide(slot: number): void {
    const current = this.#tileAt(slot);
    if (current !== null) this.tiles.release(current);
    this.order.setStyle(slot, NOT_DRAWN);
  }

  #show(slot: number, current: TileEntry | null, entry: TileEntry, { style, shaders }: Ink): void {
    if (current !== entry) {
      if (current !== null) this.tiles.release(current);
      this.records.setTile(slot, entry.index);
    }
    const { cell, image } = entry.texture;
    // One texel looks the same however it is sampled, so it asks for no larger shader.
    const sampled = cell === null ? style : style & ~(FLAG_SMOOTH | FLAG_WRAP);
    this.order.setStyle(slot, withImage(sampled, image.id), shaders);
  }

  #tileAt(slot: number): TileEntry | null {
    return (this.order.styles[slot] & DRAWN) === 0 ? null : this.tiles.get(this.records.tileOf(slot));
  }
}
