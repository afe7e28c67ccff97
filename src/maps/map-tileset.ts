import type { FrameSequence } from '../display/frame-sequence';
import type { Texture } from '../render/texture';
import { Tile } from '../render/tile';
import type { MapObject } from './map-object';
import { NO_PROPERTIES, type MapProperties } from './map-properties';

// A cell is a global id under four flags, as in Tiled's files.
export const FLIP_X = 1 << 31;
export const FLIP_Y = 1 << 30;
export const FLIP_DIAGONAL = 1 << 29;
const TURN_HEXAGON = 1 << 28;
export const GID_MASK = TURN_HEXAGON - 1;

/** One tile of a tileset, with what the editor knows of it. */
export interface MapTile {
  readonly tileset: MapTileset;
  /** Its number in its tileset. */
  readonly id: number;
  /** Its number in the whole map, from 1. */
  readonly gid: number;
  /** Null if the tileset has no picture for this id. */
  readonly image: Tile | null;
  /** Its class in Tiled. */
  readonly type: string;
  /** The enum values that it is marked with in LDtk. */
  readonly tags: readonly string[];
  /** LDtk's custom data is `customData`. */
  readonly properties: MapProperties;
  readonly animation: FrameSequence | null;
  /** Its collision shapes, in pixels from the top left of its picture. */
  readonly objects: readonly MapObject[];
}

/** How a tile is mirrored. The diagonal comes first. */
export interface MapFlips {
  readonly flipX: boolean;
  readonly flipY: boolean;
  /** Swaps x and y. On a hexagonal map it turns the tile by 60° instead, after the other flips. */
  readonly flipDiagonal: boolean;
  /** Turns a tile of a hexagonal map by 120°. */
  readonly turnHexagon: boolean;
}

export function unpackFlips(cell: number): MapFlips {
  return {
    flipX: (cell & FLIP_X) !== 0,
    flipY: (cell & FLIP_Y) !== 0,
    flipDiagonal: (cell & FLIP_DIAGONAL) !== 0,
    turnHexagon: (cell & TURN_HEXAGON) !== 0,
  };
}

export function packFlips({ flipX, flipY, flipDiagonal, turnHexagon }: Partial<MapFlips>): number {
  return (
    (flipX ? FLIP_X : 0) |
    (flipY ? FLIP_Y : 0) |
    (flipDiagonal ? FLIP_DIAGONAL : 0) |
    (turnHexagon ? TURN_HEXAGON : 0)
  );
}

/** @internal One picture that is cut into equal tiles. */
export interface TileSheet {
  readonly texture: Texture | null;
  readonly columns: number;
  readonly rows: number;
  readonly margin: number;
  readonly spacing: number;
}

/** @internal How a tileset's tiles are drawn. */
export interface TileStyle {
  readonly offsetX: number;
  readonly offsetY: number;
  /** Whether they take the size of a cell. */
  readonly fillsCell: boolean;
  /** Whether they keep their proportions at another size. */
  readonly keepsShape: boolean;
  /** The pivot of tile objects, or null for the orientation's. */
  readonly alignment: readonly [number, number] | null;
}

/** @internal */
export type TileDetails = Partial<Omit<MapTile, 'tileset' | 'id' | 'gid'>>;

/** @internal */
export type TilesetSettings = Pick<MapTileset, 'name' | 'firstGid' | 'tileWidth' | 'tileHeight' | 'sheet'> &
  Partial<Pick<MapTileset, 'type' | 'properties' | 'style'>>;

const PLAIN: TileStyle = { offsetX: 0, offsetY: 0, fillsCell: false, keepsShape: false, alignment: null };
const NOTHING: readonly never[] = [];

/** The tiles of one sheet, or of a collection of pictures. */
export class MapTileset {
  readonly name: string;
  /** Its class in Tiled. */
  readonly type: string;
  /** The `gid` of its tile 0. */
  readonly firstGid: number;
  /** In a collection, of the widest. */
  readonly tileWidth: number;
  readonly tileHeight: number;
  readonly properties: MapProperties;
  /** @internal */
  readonly sheet: TileSheet | null;
  /** @internal */
  readonly style: TileStyle;
  /** @internal By id. Its reader fills this in before any tile is asked for. */
  readonly details = new Map<number, TileDetails>();

  readonly #tiles = new Map<number, MapTile>();

  /** @internal */
  constructor(settings: TilesetSettings) {
    this.name = settings.name;
    this.type = settings.type ?? '';
    this.firstGid = settings.firstGid;
    this.tileWidth = settings.tileWidth;
    this.tileHeight = settings.tileHeight;
    this.properties = settings.properties ?? NO_PROPERTIES;
    this.sheet = settings.sheet;
    this.style = settings.style ?? PLAIN;
  }

  /** Returns null if it has no such tile. */
  getTile(id: number): MapTile | null {
    const known = this.#tiles.get(id);
    if (known !== undefined) return known;
    if (!this.details.has(id) && !(Number.isInteger(id) && id >= 0 && id < this.#sheetCount)) return null;
    const tile = this.makeTile(id);
    this.#tiles.set(id, tile);
    return tile;
  }

  /** Goes through its tiles by id. Those of a collection may have gaps. */
  *tiles(): IterableIterator<MapTile> {
    for (let id = 0; id < this.#sheetCount; id++) yield this.getTile(id) as MapTile;
    const others = [...this.details.keys()].filter((id) => id >= this.#sheetCount);
    for (const id of others.sort((a, b) => a - b)) yield this.getTile(id) as MapTile;
  }

  /** @internal The first gid after its own. */
  get endGid(): number {
    let count = Math.max(this.#sheetCount, 1);
    for (const id of this.details.keys()) count = Math.max(count, id + 1);
    return this.firstGid + count;
  }

  /** @internal */
  makeTile(id: number): MapTile {
    const plain = { type: '', tags: NOTHING, properties: NO_PROPERTIES, animation: null, objects: NOTHING };
    return {
      tileset: this,
      id,
      gid: this.firstGid + id,
      ...plain,
      ...this.details.get(id),
      image: this.imageOf(id),
    };
  }

  /** @internal */
  imageOf(id: number): Tile | null {
    const own = this.details.get(id)?.image;
    if (own) return own;
    if (!this.sheet?.texture || id >= this.#sheetCount) return null;
    const { texture, columns, margin, spacing } = this.sheet;
    const x = margin + (id % columns) * (this.tileWidth + spacing);
    const y = margin + Math.floor(id / columns) * (this.tileHeight + spacing);
    if (x >= texture.width || y >= texture.height) return null;
    return Tile.fromTexture(texture).sub(x, y, this.tileWidth, this.tileHeight);
  }

  get #sheetCount(): number {
    return this.sheet === null ? 0 : this.sheet.columns * this.sheet.rows;
  }
}

/** Finds the tiles of a map by their global ids. */
export class TileTable {
  /** By `firstGid`. */
  readonly tilesets: readonly MapTileset[];
  readonly animates: boolean;

  constructor(tilesets: readonly MapTileset[]) {
    this.tilesets = [...tilesets].sort((a, b) => a.firstGid - b.firstGid);
    this.animates = tilesets.some(({ details }) => [...details.values()].some(({ animation }) => animation));
  }

  /** As in Tiled, an id past the end of its tileset is a tile with no picture. */
  get(gid: number): MapTile | null {
    const tileset = this.tilesets[this.#countUpTo(gid) - 1] as MapTileset | undefined;
    if (tileset === undefined) return null;
    return tileset.getTile(gid - tileset.firstGid) ?? tileset.makeTile(gid - tileset.firstGid);
  }

  /** The tilesets that the ids of a range belong to. */
  between(lowest: number, highest: number): MapTileset[] {
    return this.tilesets.slice(Math.max(this.#countUpTo(lowest) - 1, 0), this.#countUpTo(highest));
  }

  #countUpTo(gid: number): number {
    let [low, high] = [0, this.tilesets.length];
    while (low < high) {
      const middle = (low + high) >> 1;
      if (this.tilesets[middle].firstGid <= gid) low = middle + 1;
      else high = middle;
    }
    return low;
  }
}
