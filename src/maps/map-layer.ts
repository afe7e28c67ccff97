import { checkKeys, describeValue } from '../geom/checks';
import type { Color } from '../geom/color';
import type { Point } from '../geom/point';
import type { Rectangle } from '../geom/rectangle';
import type { Tile } from '../render/tile';
import { isCoordinate, type CellBlocks } from './cell-blocks';
import type { MapGrid } from './map-grid';
import type { MapObject } from './map-object';
import type { MapProperties } from './map-properties';
import { GID_MASK, packFlips, unpackFlips, type MapFlips, type MapTile, type TileTable } from './map-tileset';
import type { TileStore, TileVisitor } from './tile-store';

/** What every kind of layer has. The values are its own: those of the groups around it apply on top. */
export interface MapLayerBase {
  /** A number in Tiled, and the `iid` in LDtk. It is 0 in files from before they had those. */
  readonly id: number | string;
  readonly name: string;
  /** Its name after those of the groups around it, as in `Town/Roofs`. */
  readonly path: string;
  /** Its class in Tiled. In LDtk, `IntGrid`, `Tiles`, `AutoLayer` or `Entities`. */
  readonly type: string;
  readonly visible: boolean;
  readonly alpha: number;
  readonly tint: Color | null;
  /** @internal Tiled does not draw a tint that is written without its `#`. */
  readonly drawsTint: boolean;
  /** As Tiled names it, such as `normal` or `multiply`. */
  readonly blendMode: string;
  /** Where its own pixels start, in those of its group or its level. */
  readonly offsetX: number;
  readonly offsetY: number;
  /** How fast it scrolls: 1 is with the level, and 0 not at all. */
  readonly parallaxX: number;
  readonly parallaxY: number;
  /** It is in its own place when the middle of the view is at this point of the level. */
  readonly parallaxOrigin: Point;
  /** How LDtk shrinks a layer that has parallax. Otherwise 1. */
  readonly parallaxScale: number;
  readonly grid: MapGrid;
  readonly properties: MapProperties;
}

/** A layer of Tiled's objects, or of LDtk's entities. */
export interface MapObjectLayer extends MapLayerBase {
  readonly kind: 'objects';
  /** In the order of the file. */
  readonly objects: readonly MapObject[];
  /** Whether they are drawn by their `y`, or in that order. */
  readonly drawOrder: 'topdown' | 'index';
}

/** A layer of one picture. */
export interface MapImageLayer extends MapLayerBase {
  readonly kind: 'image';
  readonly image: Tile | null;
  readonly repeatX: boolean;
  readonly repeatY: boolean;
}

/** A layer of layers. */
export interface MapGroupLayer extends MapLayerBase {
  readonly kind: 'group';
  /** From the bottom. */
  readonly layers: readonly MapLayer[];
}

/** A tile in its place. */
export interface MapCell extends MapFlips {
  readonly column: number;
  readonly row: number;
  readonly tile: MapTile;
  /** How many pixels a rule of LDtk has moved it from its cell. */
  readonly offsetX: number;
  readonly offsetY: number;
  readonly alpha: number;
}

/** A layer of cells, which hold tiles, or LDtk's whole numbers, or both. */
export interface MapTileLayer extends MapLayerBase {
  readonly kind: 'tiles';
  /** Its columns and rows. On an infinite map they are those of its chunks, and may start below 0. */
  readonly extent: Rectangle;
  /** How the file stores its cells. */
  readonly encoding: 'array' | 'xml' | 'csv' | 'base64' | 'zlib' | 'gzip' | 'zstd';
  /** The names of an int grid's values. */
  readonly valueNames: Readonly<Record<number, string>>;
  /** Returns the tile on top in a cell. Null if it is empty, or outside the layer. */
  getTile(column: number, row: number): MapTile | null;
  /** Returns all that a cell shows, from the bottom. Only LDtk has more than one. */
  getStack(column: number, row: number): MapCell[];
  /** Goes through all its tiles, in the order that they are drawn. */
  cells(): IterableIterator<MapCell>;
  /** Replaces all that a cell shows with a tile of this map, or with nothing. Every view follows. */
  setTile(column: number, row: number, tile: MapTile | null, flips?: Partial<MapFlips>): void;
  /** Returns a cell of an int grid. It is 0 if it is empty, or outside the layer. */
  getValue(column: number, row: number): number;
  /** Sets a cell of an int grid. The editor's rules are not run again, so the tiles stay. */
  setValue(column: number, row: number, value: number): void;
}

/** Tell them apart by `kind`. */
export type MapLayer = MapTileLayer | MapObjectLayer | MapImageLayer | MapGroupLayer;

/** What a reader gives a tile layer, beyond what every layer has. */
export interface TileLayerParts extends Pick<MapTileLayer, 'encoding' | 'valueNames'> {
  readonly store: TileStore;
  readonly table: TileTable;
  readonly values: CellBlocks | null;
  /** LDtk's: the point that a tile and its cell share, as a fraction of each. Null for Tiled's bottom left. */
  readonly tilePivot: Point | null;
}

/** A tile layer, as its views see it. */
export type TileLayer = MapTileLayer & TileLayerParts;

function checkCell(column: number, row: number): void {
  if (Number.isInteger(column) && Number.isInteger(row)) return;
  throw new RangeError(
    `A cell is a whole column and row, but got (${describeValue(column)}, ${describeValue(row)}). ` +
      'Convert pixels with grid.pixelToCell.',
  );
}

function checkInside({ name, extent, store }: TileLayer, column: number, row: number): void {
  checkCell(column, row);
  if (store.grows ? isCoordinate(column) && isCoordinate(row) : extent.contains(column, row)) return;
  const size = store.grows ? 'the limit of an infinite map' : `its ${extent.width} × ${extent.height} cells`;
  throw new RangeError(`Cannot set the cell (${column}, ${row}) of layer "${name}": it is outside ${size}.`);
}

function collector({ table }: TileLayer, out: MapCell[]): TileVisitor {
  return (cell, column, row, offsetX, offsetY, alpha) => {
    const tile = table.get(cell & GID_MASK) as MapTile;
    out.push({ column, row, tile, ...unpackFlips(cell), offsetX, offsetY, alpha });
  };
}

class TileLayerMethods {
  getTile(this: TileLayer, column: number, row: number): MapTile | null {
    checkCell(column, row);
    const cell = this.store.topAt(column, row);
    return cell === 0 ? null : this.table.get(cell & GID_MASK);
  }

  getStack(this: TileLayer, column: number, row: number): MapCell[] {
    checkCell(column, row);
    const stack: MapCell[] = [];
    this.store.stackAt(column, row, collector(this, stack));
    return stack;
  }

  *cells(this: TileLayer): IterableIterator<MapCell> {
    const { store } = this;
    for (const band of store.bands.keys()) {
      const cells: MapCell[] = [];
      store.scanBand(band, collector(this, cells));
      yield* cells;
    }
  }

  setTile(
    this: TileLayer,
    column: number,
    row: number,
    tile: MapTile | null,
    flips: Partial<MapFlips> = {},
  ): void {
    checkInside(this, column, row);
    if (tile === null) return this.store.edit(column, row, 0);
    // By name, so that a tile which was kept through a live update still serves.
    const { tileset, id = 0 } = (tile as Partial<MapTile> | undefined) ?? {};
    const namesakes = this.table.tilesets.filter(({ name }) => name === tileset?.name);
    const own = namesakes.find(({ firstGid }) => firstGid === tileset?.firstGid) ?? namesakes.at(0);
    if (own === undefined) {
      const found = tileset ? `a tile of the tileset "${tileset.name}"` : describeValue(tile);
      throw new TypeError(`setTile takes a tile of this map, from getTile, or null. It got ${found}.`);
    }
    // A whole cell may stand for its flips.
    if (!('tile' in flips))
      checkKeys(flips, ['flipX', 'flipY', 'flipDiagonal', 'turnHexagon'], "A tile's flips");
    this.store.edit(column, row, (own.firstGid + id) | packFlips(flips));
  }

  getValue(this: TileLayer, column: number, row: number): number {
    checkCell(column, row);
    return this.values?.get(column, row) ?? 0;
  }

  setValue(this: TileLayer, column: number, row: number, value: number): void {
    if (this.values === null)
      throw new TypeError(`Cannot set a value of layer "${this.name}": it is no int grid.`);
    checkInside(this, column, row);
    if (value !== (value | 0) || value < 0)
      throw new RangeError(
        `The value is ${describeValue(value)}. It must be a whole number from 0 to 2147483647.`,
      );
    this.values.set(column, row, value);
    this.values.edits.add(column, row);
  }
}

export function createTileLayer(base: MapLayerBase, parts: TileLayerParts): TileLayer {
  return Object.assign(new TileLayerMethods(), base, parts, {
    kind: 'tiles' as const,
    extent: parts.store.extent,
  });
}

/** Lists layers and all that is in them, each group before its own. */
export function flatten(layers: readonly MapLayer[]): MapLayer[] {
  return layers.flatMap((layer) => (layer.kind === 'group' ? [layer, ...flatten(layer.layers)] : layer));
}
