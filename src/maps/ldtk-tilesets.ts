import { FileError } from '../files/file-error';
import { isInRange, orZero } from '../files/fields';
import type { JsonObject } from '../files/json';
import type { Texture } from '../render/texture';
import { Tile } from '../render/tile';
import { readCellSize, type Budget } from './map-limits';
import { GID_MASK, MapTileset, TileTable, type MapTile, type TileSheet } from './map-tileset';

/** Reads a list that starts with some numbers, such as `[x, y]`. */
export function readNumbers(owner: JsonObject, key: string, count: number): readonly number[] {
  const list = owner.list(key);
  if (list.length >= count && list.every(isInRange)) return list.map(orZero);
  throw owner.error(`"${key}" must be a list of ${count} numbers.`);
}

/** A project may define tilesets for the editor's own use, so a bad picture is an error only once it is needed. */
async function loadPicture(definition: JsonObject): Promise<Texture | FileError | null> {
  const path = definition.string('relPath', '');
  try {
    return path === '' ? null : await definition.source.open(path).texture();
  } catch (error) {
    if (error instanceof FileError && error.code !== 'network') return error;
    throw error;
  }
}

function createTileset(
  definition: JsonObject,
  texture: Texture | null,
  firstGid: number,
  budget: Budget,
): MapTileset {
  const size = readCellSize(definition, 'tileGridSize');
  const [margin, spacing] = [definition.count('padding', 0), definition.count('spacing', 0)];
  const fit = (key: string): number =>
    Math.max(0, Math.ceil((definition.count(key, 0) - margin * 2) / (size + spacing)));
  const [columns, rows] = [
    definition.count('__cWid', fit('pxWid')),
    definition.count('__cHei', fit('pxHei')),
  ];
  if (firstGid + columns * rows > GID_MASK)
    throw definition.error(`the tilesets are over the limit of ${GID_MASK} tiles.`, 'limit');
  const sheet = { texture, columns, rows, margin, spacing };
  const name = definition.string('identifier', '');
  const tileset = new MapTileset({ name, firstGid, tileWidth: size, tileHeight: size, sheet });
  const { details } = tileset;
  const isTile = (id: unknown): id is number =>
    Number.isInteger(id) && (id as number) >= 0 && (id as number) < columns * rows;
  for (const entry of definition.objects('customData')) {
    const id = entry.count('tileId');
    if (isTile(id)) details.set(id, { properties: { customData: entry.string('data', '') } });
  }
  for (const entry of definition.objects('enumTags')) {
    const tag = entry.string('enumValueId');
    budget.spend('tile definitions', entry.list('tileIds').length, entry);
    for (const id of entry.list('tileIds').filter(isTile)) {
      const tags = (details.get(id)?.tags ?? []) as string[];
      tags.push(tag);
      details.set(id, { ...details.get(id), tags });
    }
  }
  return tileset;
}

/** The gid of the tile at a pixel of its picture. */
export function gidAt(tileset: MapTileset, x: number, y: number): number | null {
  const { columns, rows, margin, spacing } = tileset.sheet as TileSheet;
  const step = tileset.tileWidth + spacing;
  const [column, row] = [Math.floor((x - margin) / step), Math.floor((y - margin) / step)];
  const isInside = column >= 0 && column < columns && row >= 0 && row < rows;
  return isInside ? tileset.firstGid + row * columns + column : null;
}

/** The tilesets of a project, by their `uid`. */
export class LdtkTilesets {
  readonly table: TileTable;
  readonly #byUid = new Map<number, { tileset: MapTileset; failure: FileError | null }>();

  private constructor(
    definitions: readonly JsonObject[],
    pictures: readonly (Texture | FileError | null)[],
    budget: Budget,
  ) {
    let firstGid = 1;
    const tilesets = definitions.map((definition, index) => {
      const picture = pictures[index];
      const [texture, failure] = picture instanceof FileError ? [null, picture] : [picture, null];
      const tileset = createTileset(definition, texture, firstGid, budget);
      firstGid = tileset.endGid;
      this.#byUid.set(definition.number('uid'), { tileset, failure });
      return tileset;
    });
    this.table = new TileTable(tilesets);
  }

  static async load(defs: JsonObject, budget: Budget): Promise<LdtkTilesets> {
    const definitions = defs.objects('tilesets');
    budget.spend('tilesets', definitions.length, defs);
    return new LdtkTilesets(definitions, await Promise.all(definitions.map(loadPicture)), budget);
  }

  /** Returns the tileset that a key names. */
  use(owner: JsonObject, key: string): MapTileset {
    const uid = owner.number(key);
    const found = this.#byUid.get(uid);
    if (found === undefined) throw owner.error(`"${key}" is ${uid}, but the project has no such tileset.`);
    if (found.failure !== null) throw found.failure;
    return found.tileset;
  }

  /** Reads a rectangle of a tileset. It has no picture if that is one of the editor's own. */
  readRectangle(owner: JsonObject): { tile: MapTile | null; image: Tile | null } {
    const tileset = this.use(owner, 'tilesetUid');
    // Before LDtk 1.0 it was a list.
    const [x, y, width, height] = owner.has('srcRect')
      ? readNumbers(owner, 'srcRect', 4)
      : ['x', 'y', 'w', 'h'].map((key) => owner.number(key));
    if (width < 0 || height < 0)
      throw owner.error(`its size is ${width} × ${height}. It cannot be negative.`);
    const texture = tileset.sheet?.texture ?? null;
    return {
      tile: this.table.get(gidAt(tileset, x, y) ?? 0),
      image: texture && Tile.fromTexture(texture).sub(x, y, width, height),
    };
  }
}
