import type { DisplayObject } from '../display/display-object';
import { Contents, type Level, type World } from './level';
import type { MapContents, MapLevel, MapWorld } from './map-level';
import { findNamed } from './map-lookup';
import type { MapTile, MapTileset, TileTable } from './map-tileset';
import type { MapView } from './map-view';

/** A Tiled map or an LDtk project. A Tiled map is one world with one level. */
export interface GameMap extends MapContents {
  readonly editor: 'tiled' | 'ldtk';
  /** Of the file's format. */
  readonly version: string;
  readonly worlds: readonly MapWorld[];
  /** Those of all its worlds. */
  readonly levels: readonly MapLevel[];
  /** The first, which in Tiled is the only one. */
  readonly level: MapLevel;
  readonly tilesets: readonly MapTileset[];
  getWorld(name: string): MapWorld;
  getLevel(name: string): MapLevel;
  getTileset(name: string): MapTileset;
  /** Returns the tile with a global id, or null. */
  getTile(gid: number): MapTile | null;
  /** Makes a display object of a Tiled map, or of the first world of an LDtk project. */
  createView(parent?: DisplayObject | null): MapView;
}

export class LoadedMap extends Contents implements GameMap {
  readonly editor: GameMap['editor'];
  readonly version: string;
  readonly tilesets: readonly MapTileset[];
  readonly table: TileTable;
  worlds: readonly World[] = [];
  levels: readonly Level[] = [];

  /** @param worlds - With at least one level among them. */
  constructor(
    { editor, version, tilesets, table }: Pick<LoadedMap, 'editor' | 'version' | 'tilesets' | 'table'>,
    worlds: readonly World[],
  ) {
    super();
    this.editor = editor;
    this.version = version;
    this.tilesets = tilesets;
    this.table = table;
    this.setWorlds(worlds);
  }

  get level(): Level {
    return this.levels[0];
  }

  getWorld(name: string): World {
    return findNamed(this.worlds, name, 'world');
  }

  getLevel(name: string): Level {
    return findNamed(this.levels, name, 'level');
  }

  getTileset(name: string): MapTileset {
    return findNamed(this.table.tilesets, name, 'tileset');
  }

  getTile(gid: number): MapTile | null {
    const tile = this.table.get(gid);
    return tile?.tileset.getTile(tile.id) ?? null;
  }

  createView(parent?: DisplayObject | null): MapView {
    return this.editor === 'tiled' ? this.level.createView(parent) : this.worlds[0].createView(parent);
  }

  setWorlds(worlds: readonly World[]): void {
    this.worlds = worlds;
    this.levels = worlds.flatMap(({ levels }) => levels);
    this.index(this.levels.flatMap(({ layers }) => layers));
  }
}
