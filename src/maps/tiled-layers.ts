import type { Point } from '../geom/point';
import { clamp01 } from '../geom/scalar';
import { Tile } from '../render/tile';
import { GridTiles } from './grid-tiles';
import { createTileLayer, type MapLayer, type MapLayerBase } from './map-layer';
import { MAX_GROUP_DEPTH, type Budget } from './map-limits';
import { readChoice, readColor } from './map-properties';
import type { TileTable } from './map-tileset';
import { planCells, prepareCells, type CellPlan } from './tiled-cells';
import { childrenOf, isJson, loadImage, type TiledNode } from './tiled-node';
import { readObject, type ObjectContext } from './tiled-objects';
import { readProperties } from './tiled-properties';

const KINDS = new Map<string, MapLayer['kind']>([
  ['layer', 'tiles'],
  ['tilelayer', 'tiles'],
  ['objectgroup', 'objects'],
  ['imagelayer', 'image'],
  ['group', 'group'],
]);

/** A layer that has been counted against the limits, and not yet read. */
export interface LayerPlan {
  readonly node: TiledNode;
  readonly kind: MapLayer['kind'];
  readonly cells: CellPlan | null;
  readonly objects: readonly TiledNode[];
  readonly layers: readonly LayerPlan[];
}

export interface LayerContext extends ObjectContext {
  readonly table: TileTable;
  readonly parallaxOrigin: Point;
}

/** @param size - The map's columns and rows, or null if it is infinite. */
export function planLayers(
  parent: TiledNode,
  size: readonly [number, number] | null,
  budget: Budget,
  depth = 0,
): LayerPlan[] {
  if (depth > MAX_GROUP_DEPTH)
    throw parent.error(`its groups are nested over the limit of ${MAX_GROUP_DEPTH} levels.`, 'limit');
  const nodes = isJson(parent)
    ? parent.objects('layers')
    : parent.children.filter(({ name }) => KINDS.has(name));
  budget.spend('layers', nodes.length, parent);
  return nodes.map((node) => {
    const type = isJson(node) ? readChoice(node, 'type', [...KINDS.keys()]) : node.name;
    const kind = KINDS.get(type) as MapLayer['kind'];
    const objects = kind === 'objects' ? childrenOf(node, 'object', 'objects') : [];
    budget.spend('objects', objects.length, node);
    const cells = kind === 'tiles' ? planCells(node, size, budget) : null;
    return {
      node,
      kind,
      cells,
      objects,
      layers: kind === 'group' ? planLayers(node, size, budget, depth + 1) : [],
    };
  });
}

export function objectsIn(plans: readonly LayerPlan[]): TiledNode[] {
  return plans.flatMap(({ objects, layers }) => objects.concat(objectsIn(layers)));
}

function readBase(
  { node, kind }: LayerPlan,
  above: string,
  { grid, parallaxOrigin }: LayerContext,
): MapLayerBase {
  const name = node.string('name', '');
  // Before Tiled 0.15, an image layer's x and y were its offset.
  const offset = (axis: string): number =>
    node.number(`offset${axis}`, kind === 'image' ? node.number(axis, 0) : 0);
  return {
    id: node.count('id', 0),
    name,
    path: above + name,
    type: node.string('class', ''),
    visible: node.boolean('visible', true),
    alpha: clamp01(node.number('opacity', 1)),
    tint: readColor(node, 'tintcolor'),
    drawsTint: node.string('tintcolor', '').trim().startsWith('#'),
    blendMode: node.string('mode', '') || 'normal',
    offsetX: offset('x'),
    offsetY: offset('y'),
    parallaxX: node.number('parallaxx', 1),
    parallaxY: node.number('parallaxy', 1),
    parallaxOrigin,
    parallaxScale: 1,
    grid,
    properties: readProperties(node),
  };
}

async function readTiles(
  node: TiledNode,
  plan: CellPlan,
  base: MapLayerBase,
  table: TileTable,
): Promise<MapLayer> {
  const read = await prepareCells(plan);
  node.source.signal.throwIfAborted();
  const store = new GridTiles(base.grid, plan.extent, plan.isChunked);
  for (const chunk of plan.chunks) store.fill(chunk.area, read(chunk));
  if (store.highestGid > 0 && table.get(store.lowestGid) === null)
    throw node.error(`tile ${store.lowestGid} is in no tileset.`);
  return createTileLayer(base, {
    store,
    table,
    encoding: plan.encoding,
    values: null,
    valueNames: {},
    tilePivot: null,
  });
}

async function readLayer(plan: LayerPlan, context: LayerContext, above: string): Promise<MapLayer> {
  const { node, kind, cells } = plan;
  const base = readBase(plan, above, context);
  if (cells !== null) return readTiles(node, cells, base, context.table);
  if (kind === 'group')
    return { ...base, kind, layers: await readLayers(plan.layers, context, `${base.path}/`) };
  if (kind === 'objects') {
    const drawOrder = readChoice(node, 'draworder', ['topdown', 'index']);
    return { ...base, kind, drawOrder, objects: plan.objects.map((object) => readObject(object, context)) };
  }
  const [repeatX, repeatY] = [node.boolean('repeatx', false), node.boolean('repeaty', false)];
  const texture = await loadImage(node);
  return { ...base, kind: 'image', image: texture && Tile.fromTexture(texture), repeatX, repeatY };
}

export function readLayers(
  plans: readonly LayerPlan[],
  context: LayerContext,
  above = '',
): Promise<MapLayer[]> {
  return Promise.all(plans.map((plan) => readLayer(plan, context, above)));
}
