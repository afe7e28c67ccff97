import type { Tables } from './backend';
import type { DataTable } from './data-table';
import { DrawOrder } from './draw-order';
import { FLAG_SMOOTH, FLAG_WRAP } from './layout';
import { NOT_DRAWN, withImage } from './quad-style';
import { RecordTable } from './record-table';
import { RowTable } from './row-table';
import { TextureTable } from './texture-table';
import type { Tile } from './tile';
import type { TileShape } from './tile-shape';
import { TileTable, type TileEntry } from './tile-table';

/** All that one scene retains, as slots: places in the draw order that may each show a tile. */
export class QuadStore {
  readonly order = new DrawOrder();
  readonly records = new RecordTable();
  readonly rows = new RowTable();
  readonly textures: TextureTable;
  readonly tiles: TileTable;
  readonly tables: Readonly<Record<keyof Tables, DataTable>>;

  constructor(maxTextureSize: number) {
    this.textures = new TextureTable(maxTextureSize);
    this.tiles = new TileTable(this.textures);
    const { records, rows, tiles, order } = this;
    this.tables = {
      records: records.table,
      details: records.details,
      rows: rows.table,
      tiles: tiles.table,
      effects: rows.effects,
      lists: order.lists,
    };
  }

  /** Makes a slot that shows nothing yet. */
  open(after: number): number {
    const slot = this.records.allocate();
    this.order.setCapacity(this.records.table.capacity);
    this.order.insert(slot, after);
    return slot;
  }

  close(slot: number): void {
    this.hide(slot);
    this.order.remove(slot);
    this.records.free(slot);
  }

  /** Shows a tile, and follows later edits to it. */
  show(slot: number, tile: Tile, style: number): void {
    const current = this.#tileAt(slot);
    this.#show(slot, current?.tile === tile ? current : this.tiles.share(tile), style);
  }

  /** Shows a tile as it was at one moment. */
  showCopy(slot: number, shape: TileShape, style: number): void {
    const current = this.#tileAt(slot);
    const reusable = current?.tile === null && current.texture.texture === shape.texture;
    if (reusable && this.tiles.write(current, shape)) this.order.recordChanged(slot);
    this.#show(slot, reusable ? current : this.tiles.copy(shape), style);
  }

  hide(slot: number): void {
    const current = this.#tileAt(slot);
    if (current === null) return;
    this.tiles.release(current);
    this.order.setStyle(slot, NOT_DRAWN);
  }

  #show(slot: number, entry: TileEntry, style: number): void {
    const current = this.#tileAt(slot);
    if (current === null) this.records.touch(slot);
    else if (current !== entry) this.tiles.release(current);
    this.records.putTile(slot, entry.index);
    const { cell, image } = entry.texture;
    // One texel looks the same however it is sampled, so it asks for no larger shader.
    this.order.setStyle(
      slot,
      withImage(cell === null ? style : style & ~(FLAG_SMOOTH | FLAG_WRAP), image.id),
    );
  }

  #tileAt(slot: number): TileEntry | null {
    return this.order.styles[slot] === NOT_DRAWN ? null : this.tiles.get(this.records.tileOf(slot));
  }
}
