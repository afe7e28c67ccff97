import { baseName, resolvePath, withoutExtension } from '../files/paths';
import { Bounds } from '../geom/bounds';
import { Point } from '../geom/point';
import { Rectangle } from '../geom/rectangle';
import { LoadedMap } from './game-map';
import { createLevel, createWorld } from './level';
import { MapGrid } from './map-grid';
import { flatten, type MapLayer } from './map-layer';
import { Budget, readCellSize } from './map-limits';
import { readChoice, readColor } from './map-properties';
import { GID_MASK, TileTable, type MapTileset } from './map-tileset';
import { objectsIn, planLayers, readLayers } from './tiled-layers';
import { checkKind, childrenOf, type TiledNode } from './tiled-node';
import { loadTemplates, type Template } from './tiled-objects';
import { readProperties } from './tiled-properties';
import { createTileset, loadTileset } from './tiled-tileset';

function readGrid(root: TiledNode, rows: number): MapGrid {
  const grid = new MapGrid({
    orientation: readChoice(root, 'orientation', [
      'orthogonal',
      'isometric',
      'staggered',
      'hexagonal',
      'oblique',
    ]),
    cellWidth: readCellSize(root, 'tilewidth'),
    cellHeight: readCellSize(root, 'tileheight'),
    renderOrder: readChoice(root, 'renderorder', ['right-down', 'right-up', 'left-down', 'left-up']),
    staggerAxis: readChoice(root, 'staggeraxis', ['y', 'x']),
    staggerIndex: readChoice(root, 'staggerindex', ['odd', 'even']),
    hexSide: root.count('hexsidelength', 0),
    skewX: root.number('skewx', 0),
    skewY: root.number('skewy', 0),
    rows,
  });
  if (grid.skewX * grid.skewY !== grid.cellWidth * grid.cellHeight) return grid;
  throw root.error(`a skew of (${grid.skewX}, ${grid.skewY}) leaves its cells with no area.`);
}

async function readOwnTilesets(nodes: readonly TiledNode[], budget: Budget): Promise<MapTileset[]> {
  const files = await Promise.all(nodes.map((node) => loadTileset(node, budget)));
  return nodes.map((node, index) => {
    const firstGid = node.count('firstgid', 1);
    if (firstGid >= 1 && firstGid <= GID_MASK) return createTileset(files[index], firstGid, budget);
    throw node.error(`"firstgid" is ${firstGid}. It must be from 1 to ${GID_MASK}.`);
  });
}

/** A template's tileset is usually one of the map's. Any other is numbered after those. */
async function readTemplateTilesets(
  templates: Iterable<Template>,
  nodes: readonly TiledNode[],
  own: readonly MapTileset[],
  budget: Budget,
): Promise<Map<Template, MapTileset>> {
  const keyOf = (node: TiledNode): string | TiledNode =>
    node.string('source', '') === '' ? node : resolvePath(node.string('source'), node.source.path);
  const users = [...templates].flatMap((template) =>
    template.cell !== 0 && template.tileset !== null ? [{ template, node: template.tileset }] : [],
  );
  const known = new Map(nodes.map((node, index) => [keyOf(node), own[index]]));
  const others = [...new Map(users.map(({ node }) => [keyOf(node), node]))].filter(
    ([key]) => !known.has(key),
  );
  for (const [, node] of others) budget.spend('tilesets', 1, node);
  const files = await Promise.all(others.map(([, node]) => loadTileset(node, budget)));
  let firstGid = Math.max(1, ...own.map(({ endGid }) => endGid));
  others.forEach(([key], index) => {
    const tileset = createTileset(files[index], firstGid, budget);
    known.set(key, tileset);
    firstGid = tileset.endGid;
  });
  return new Map(users.map(({ template, node }) => [template, known.get(keyOf(node)) as MapTileset]));
}

function measure(
  grid: MapGrid,
  size: readonly [number, number] | null,
  layers: readonly MapLayer[],
): Rectangle {
  const box = size === null ? new Bounds() : grid.measure(new Rectangle(0, 0, ...size));
  for (const layer of size === null ? flatten(layers) : [])
    if (layer.kind === 'tiles' && !layer.extent.isEmpty()) box.addBounds(grid.measure(layer.extent));
  return box.isEmpty() ? new Rectangle() : box.toRectangle();
}

export async function readTiledMap(root: TiledNode): Promise<LoadedMap> {
  checkKind(root, 'map');
  const budget = new Budget();
  const infinite = root.boolean('infinite', false);
  const [columns, rows] = ['width', 'height'].map((key) => (infinite ? root.count(key, 0) : root.count(key)));
  const size = infinite ? null : ([columns, rows] as const);
  const grid = readGrid(root, rows);
  const plans = planLayers(root, size, budget);
  const nodes = childrenOf(root, 'tileset', 'tilesets');
  budget.spend('tilesets', nodes.length, root);

  const [tilesets, templates] = await Promise.all([
    readOwnTilesets(nodes, budget),
    loadTemplates(objectsIn(plans), budget),
  ]);
  const ofTemplate = await readTemplateTilesets(templates.values(), nodes, tilesets, budget);
  const table = new TileTable([...new Set([...tilesets, ...ofTemplate.values()])]);
  const parallaxOrigin = new Point(root.number('parallaxoriginx', 0), root.number('parallaxoriginy', 0));
  const layers = await readLayers(plans, { grid, budget, templates, table, ofTemplate, parallaxOrigin });

  const { path } = root.source;
  const level = createLevel({
    id: 0,
    name: withoutExtension(baseName(path)),
    path,
    type: root.string('class', ''),
    x: 0,
    y: 0,
    depth: 0,
    bounds: measure(grid, size, layers),
    columns,
    rows,
    infinite,
    grid,
    backgroundColor: readColor(root, 'backgroundcolor'),
    backgroundImage: null,
    neighbors: [],
    properties: readProperties(root),
    layers,
    isBox: false,
  });
  const world = createWorld({ id: 0, name: '', layout: 'free', levels: [level] });
  return new LoadedMap({ editor: 'tiled', version: root.string('version', ''), tilesets, table }, [world]);
}
