import type { JsonObject } from '../files/json';
import { Point } from '../geom/point';
import { Rectangle } from '../geom/rectangle';
import { clamp01 } from '../geom/scalar';
import { BLOCK_SIDE, CellBlocks } from './cell-blocks';
import { readFields, type FieldContext } from './ldtk-fields';
import { gidAt, readNumbers } from './ldtk-tilesets';
import { MapGrid } from './map-grid';
import { createTileLayer, type MapLayer, type MapLayerBase } from './map-layer';
import { checkLayerSize, readCellSize, type Budget } from './map-limits';
import { MapObject } from './map-object';
import { NO_PROPERTIES, readChoice } from './map-properties';
import { FLIP_X, FLIP_Y } from './map-tileset';
import { PlacedTiles } from './placed-tiles';

/** What the levels of a project are read against. Definitions are by their `uid`. */
export interface Project extends FieldContext {
  readonly budget: Budget;
  readonly layers: ReadonlyMap<number, JsonObject>;
  readonly entities: ReadonlyMap<number, JsonObject>;
  readonly grid: MapGrid;
}

function readEntity(entity: JsonObject, project: Project): MapObject {
  const { entities, tilesets } = project;
  const definition = entities.get(entity.number('defUid', NaN));
  const name = entity.string('__identifier');
  const [x, y] = readNumbers(entity, 'px', 2);
  const [pivotX, pivotY] = entity.has('__pivot')
    ? readNumbers(entity, '__pivot', 2)
    : ['pivotX', 'pivotY'].map((key) => definition?.number(key, 0) ?? 0);
  const [width, height] = ['width', 'height'].map((key) => entity.count(key, definition?.count(key, 0) ?? 0));
  const rectangle = entity.object('__tile', null);
  return new MapObject({
    id: entity.string('iid', 0),
    name,
    type: name,
    tags: (entity.has('__tags') ? entity.list('__tags') : (definition?.list('tags') ?? [])).map(String),
    shape: definition?.string('renderMode', '') === 'Ellipse' ? 'ellipse' : 'rectangle',
    x,
    y,
    width,
    height,
    pivotX,
    pivotY,
    alpha: rectangle === null ? 1 : clamp01(definition?.number('tileOpacity', 1) ?? 1),
    ...(rectangle && tilesets.readRectangle(rectangle)),
    properties: readFields(entity, project),
    fit: {
      mode: definition?.string('tileRenderMode', '') ?? '',
      borders: definition === undefined ? [] : readNumbers(definition, 'nineSliceBorders', 0),
    },
  });
}

function readValues(layer: JsonObject, { width, height }: Rectangle): CellBlocks {
  const values = new CellBlocks();
  const set = (index: number, value: unknown): void => {
    if (typeof value !== 'number' || value !== (value | 0) || value < 0 || index >= width * height)
      throw layer.error(`cell ${index} of its int grid is outside it, or is not a whole number, 0 or more.`);
    values.set(index % width, Math.floor(index / width), value);
  };
  // Before LDtk 0.8 it listed the cells that were set, and counted their values from 0.
  if (!layer.has('intGridCsv'))
    for (const cell of layer.objects('intGrid')) set(cell.count('coordId'), cell.count('v') + 1);
  const list = layer.list('intGridCsv');
  if (list.length !== width * height && layer.has('intGridCsv'))
    throw layer.error(`its int grid has ${list.length} cells, but it declares ${width} × ${height}.`);
  list.forEach((value, index) => set(index, value));
  return values;
}

function readTiles(layer: JsonObject, store: PlacedTiles, { budget, tilesets }: Project): void {
  for (const key of ['autoLayerTiles', 'gridTiles']) {
    budget.spend('placed tiles', layer.list(key).length, layer);
    // The editor leaves the tiles behind when their tileset is deleted.
    if (layer.list(key).length === 0 || !layer.has('__tilesetDefUid')) continue;
    const tileset = tilesets.use(layer, '__tilesetDefUid');
    for (const tile of layer.objects(key)) {
      const [[x, y], [sourceX, sourceY]] = [readNumbers(tile, 'px', 2), readNumbers(tile, 'src', 2)];
      const [gid, flips] = [gidAt(tileset, sourceX, sourceY), tile.count('f', 0)];
      // It also leaves those that a smaller picture no longer has.
      if (gid !== null)
        store.add(
          gid | (flips & 1 ? FLIP_X : 0) | (flips & 2 ? FLIP_Y : 0),
          x,
          y,
          clamp01(tile.number('a', 1)),
        );
    }
  }
}

function readBase(layer: JsonObject, definition: JsonObject | undefined, level: Rectangle): MapLayerBase {
  const name = layer.string('__identifier');
  const size = readCellSize(layer, '__gridSize');
  const [lagX, lagY] = ['parallaxFactorX', 'parallaxFactorY'].map((key) => definition?.number(key, 0) ?? 0);
  const scales = definition?.boolean('parallaxScaling', true) ?? true;
  return {
    id: layer.string('iid', 0),
    name,
    path: name,
    type: readChoice(layer, '__type', ['Tiles', 'IntGrid', 'AutoLayer', 'Entities']),
    visible: layer.boolean('visible', true),
    alpha: clamp01(layer.number('__opacity', 1)),
    tint: null,
    drawsTint: false,
    blendMode: 'normal',
    offsetX: layer.number('__pxTotalOffsetX', 0),
    offsetY: layer.number('__pxTotalOffsetY', 0),
    parallaxX: 1 - lagX,
    parallaxY: 1 - lagY,
    parallaxOrigin: scales ? new Point() : new Point(level.width / 2, level.height / 2),
    parallaxScale: scales ? Math.max(0.01, 1 - lagX) : 1,
    grid: new MapGrid({ cellWidth: size, cellHeight: size }),
    properties: NO_PROPERTIES,
  };
}

function namesOfValues(definition: JsonObject | undefined): Record<number, string> {
  const values = definition?.objects('intGridValues') ?? [];
  const named = values.map(
    (value, index) => [value.count('value', index + 1), value.string('identifier', '')] as const,
  );
  return Object.fromEntries(named.filter(([, name]) => name !== ''));
}

export function readLayer(layer: JsonObject, level: Rectangle, project: Project): MapLayer {
  const { budget, tilesets } = project;
  const definition = project.layers.get(layer.number('layerDefUid', NaN));
  const base = readBase(layer, definition, level);
  if (base.type === 'Entities') {
    budget.spend('objects', layer.list('entityInstances').length, layer);
    const objects = layer.objects('entityInstances').map((entity) => readEntity(entity, project));
    return { ...base, kind: 'objects', drawOrder: 'index', objects };
  }
  const extent = new Rectangle(0, 0, layer.count('__cWid'), layer.count('__cHei'));
  checkLayerSize(extent.width, extent.height, layer);
  const inBlocks = (cells: number): number => Math.ceil(cells / BLOCK_SIDE) * BLOCK_SIDE;
  budget.spend('cells', inBlocks(extent.width) * inBlocks(extent.height), layer);
  const store = new PlacedTiles(extent, base.grid.cellWidth);
  readTiles(layer, store, project);
  return createTileLayer(base, {
    store,
    table: tilesets.table,
    encoding: 'array',
    values: base.type === 'IntGrid' ? readValues(layer, extent) : null,
    valueNames: namesOfValues(definition),
    tilePivot: new Point(definition?.number('tilePivotX', 0), definition?.number('tilePivotY', 0)),
  });
}
