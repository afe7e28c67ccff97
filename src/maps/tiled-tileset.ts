import { FrameSequence } from '../display/frame-sequence';
import { describeValue } from '../geom/checks';
import type { Texture } from '../render/texture';
import { Tile } from '../render/tile';
import { MapGrid } from './map-grid';
import { readCellSize, type Budget } from './map-limits';
import type { MapObject } from './map-object';
import { readChoice, type MapProperties } from './map-properties';
import { GID_MASK, MapTileset, type TileSheet, type TileStyle } from './map-tileset';
import { childOf, childrenOf, classOf, isJson, loadImage, readTiledFile, type TiledNode } from './tiled-node';
import { loadTemplates, readObject, type ObjectContext, type Template } from './tiled-objects';
import { readOldProperties, readProperties } from './tiled-properties';

/** After the first, in reading order. */
const ALIGNMENTS = [
  'unspecified',
  ...['topleft', 'top', 'topright', 'left', 'center', 'right', 'bottomleft', 'bottom', 'bottomright'],
];

interface TileEntry {
  readonly id: number;
  readonly node: TiledNode;
}

/** A tileset whose files have all been read. */
export interface TilesetFile {
  readonly node: TiledNode;
  readonly texture: Texture | null;
  readonly tiles: readonly TileEntry[];
  /** One for each of those. */
  readonly pictures: readonly (Texture | null)[];
  readonly templates: ReadonlyMap<string, Template>;
}

function checkId(written: number | string, at: TiledNode): number {
  const id = Number(written);
  if (Number.isInteger(id) && id >= 0 && id <= GID_MASK) return id;
  throw at.error(
    `a tile's id is ${describeValue(written)}. It must be a whole number from 0 to ${GID_MASK}.`,
  );
}

function listTiles(tileset: TiledNode): TileEntry[] {
  if (!isJson(tileset) || !tileset.has('tiles') || Array.isArray(tileset.raw('tiles')))
    return childrenOf(tileset, 'tile', 'tiles').map((node) => ({
      id: checkId(node.number('id'), node),
      node,
    }));
  // Before Tiled 1.2, JSON had them by id.
  const byId = tileset.object('tiles');
  return byId.keys().map((key) => ({ id: checkId(key, byId), node: byId.object(key) }));
}

function oldTileProperties(tileset: TiledNode): [number, MapProperties][] {
  if (!isJson(tileset) || !tileset.has('tileproperties')) return [];
  const [values, types] = [tileset.object('tileproperties'), tileset.object('tilepropertytypes', null)];
  const read = (key: string): MapProperties =>
    readOldProperties(values.object(key), types?.object(key, null) ?? null);
  return values.keys().map((key) => [checkId(key, values), read(key)]);
}

function shapesOf(tile: TiledNode): TiledNode[] {
  const group = childOf(tile, 'objectgroup');
  return group === null ? [] : childrenOf(group, 'object', 'objects');
}

/** @param node - A tileset, or a reference to one. */
export async function loadTileset(node: TiledNode, budget: Budget): Promise<TilesetFile> {
  const reference = node.string('source', '');
  if (reference !== '')
    return loadTileset(await readTiledFile(node.source.open(reference), 'tileset'), budget);
  const tiles = listTiles(node);
  const shapes = tiles.flatMap((tile) => shapesOf(tile.node));
  budget.spend('tile definitions', tiles.length, node);
  budget.spend('objects', shapes.length, node);
  const [texture, pictures, templates] = await Promise.all([
    loadImage(node),
    Promise.all(tiles.map((tile) => loadImage(tile.node))),
    loadTemplates(shapes, budget),
  ]);
  return { node, texture, tiles, pictures, templates };
}

function readSheet(node: TiledNode, texture: Texture, tileWidth: number, tileHeight: number): TileSheet {
  const [margin, spacing] = [node.count('margin', 0), node.count('spacing', 0)];
  const fit = (length: number, tile: number): number =>
    Math.max(0, Math.floor((length - margin + spacing) / (tile + spacing)));
  // If the picture has been resized since the file was saved, the ids still count the columns that it had.
  const savedWidth = isJson(node)
    ? node.number('imagewidth', 0)
    : (node.child('image')?.number('width', 0) ?? 0);
  const saved = fit(savedWidth, tileWidth);
  const columns = saved > 0 && saved === node.number('columns', 0) ? saved : fit(texture.width, tileWidth);
  return { texture, columns, rows: fit(texture.height, tileHeight), margin, spacing };
}

function readStyle(node: TiledNode): TileStyle {
  const offset = childOf(node, 'tileoffset');
  const place = ALIGNMENTS.indexOf(readChoice(node, 'objectalignment', ALIGNMENTS)) - 1;
  return {
    offsetX: offset?.number('x', 0) ?? 0,
    offsetY: offset?.number('y', 0) ?? 0,
    fillsCell: readChoice(node, 'tilerendersize', ['tile', 'grid']) === 'grid',
    keepsShape: readChoice(node, 'fillmode', ['stretch', 'preserve-aspect-fit']) !== 'stretch',
    alignment: place < 0 ? null : [(place % 3) / 2, Math.floor(place / 3) / 2],
  };
}

function cutPicture(node: TiledNode, texture: Texture | null): Tile | null {
  if (texture === null) return null;
  const [width, height] = [
    node.count('width', 0) || texture.width,
    node.count('height', 0) || texture.height,
  ];
  return Tile.fromTexture(texture).sub(node.number('x', 0), node.number('y', 0), width, height);
}

function readAnimation(tile: TiledNode, tileset: MapTileset): FrameSequence | null {
  const nodes = isJson(tile) ? tile.objects('animation') : (tile.child('animation')?.all('frame') ?? []);
  const frames = nodes
    .map((frame) => ({ image: tileset.imageOf(frame.count('tileid')), duration: frame.count('duration', 0) }))
    .filter(({ image }) => image !== null);
  if (frames.length === 0) return null;
  return new FrameSequence(
    frames.map(({ image }) => image as Tile),
    frames.map(({ duration }) => duration),
  );
}

/** The shapes of an isometric tileset are drawn on one cell of its grid, at the bottom of the picture. */
function shapeGrid(tileset: TiledNode, tileHeight: number): MapGrid {
  const node = childOf(tileset, 'grid');
  if (node?.string('orientation', '') !== 'isometric') return new MapGrid({ cellWidth: 1, cellHeight: 1 });
  const [cellWidth, cellHeight] = [readCellSize(node, 'width'), readCellSize(node, 'height')];
  const grid = new MapGrid({ orientation: 'isometric', cellWidth, cellHeight, rows: 1 });
  grid.projection.translate(0, tileHeight - cellHeight);
  return grid;
}

export function createTileset(file: TilesetFile, firstGid: number, budget: Budget): MapTileset {
  const { node, texture, tiles, pictures, templates } = file;
  const images = tiles.map((tile, index) => cutPicture(tile.node, pictures[index]));
  const size = (side: 'width' | 'height'): number =>
    images.reduce(
      (largest, image) => Math.max(largest, image?.[side] ?? 0),
      texture === null ? 0 : readCellSize(node, `tile${side}`),
    );
  const [tileWidth, tileHeight] = [size('width'), size('height')];
  const tileset = new MapTileset({
    name: node.string('name', ''),
    type: node.string('class', ''),
    firstGid,
    tileWidth,
    tileHeight,
    properties: readProperties(node),
    sheet: texture && readSheet(node, texture, tileWidth, tileHeight),
    style: readStyle(node),
  });
  const { details } = tileset;
  // Frames may name tiles that come later.
  tiles.forEach(({ id }, index) => details.set(id, { image: images[index] }));
  tiles.forEach(({ id, node: tile }, index) => {
    const image = images[index];
    let context: ObjectContext | undefined;
    const readShape = (shape: TiledNode): MapObject =>
      readObject(
        shape,
        (context ??= { grid: shapeGrid(node, image?.height ?? tileHeight), budget, templates, table: null }),
      );
    details.set(id, {
      image,
      type: classOf(tile),
      properties: readProperties(tile),
      animation: readAnimation(tile, tileset),
      objects: shapesOf(tile).map(readShape),
    });
  });
  for (const [id, properties] of oldTileProperties(node)) details.set(id, { ...details.get(id), properties });
  return tileset;
}
