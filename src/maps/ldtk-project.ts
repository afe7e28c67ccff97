import { JsonObject } from '../files/json';
import { Rectangle } from '../geom/rectangle';
import { wrap } from '../geom/scalar';
import type { Texture } from '../render/texture';
import { Tile } from '../render/tile';
import { LoadedMap } from './game-map';
import { readFields } from './ldtk-fields';
import { readLayer, type Project } from './ldtk-layers';
import { LdtkTilesets, readNumbers } from './ldtk-tilesets';
import { createLevel, createWorld, type Level, type World } from './level';
import { readDocument } from './map-document';
import { MapGrid } from './map-grid';
import type { MapBackground } from './map-level';
import { Budget, readCellSize } from './map-limits';
import { readChoice, readColor } from './map-properties';

const LAYOUTS = {
  Free: 'free',
  GridVania: 'gridVania',
  LinearHorizontal: 'horizontal',
  LinearVertical: 'vertical',
} as const;

/** A level whose files have been read. */
interface LevelFile {
  /** What the project says of it. */
  readonly entry: JsonObject;
  /** What has its layers: the same, or a file of its own. */
  readonly body: JsonObject;
  readonly background: Texture | null;
}

async function loadBody(entry: JsonObject, bodies: Map<string, Promise<unknown>>): Promise<JsonObject> {
  if (entry.has('layerInstances')) return entry;
  const source = entry.source.open(entry.string('externalRelPath'));
  if (!bodies.has(source.path)) bodies.set(source.path, readDocument(source, 'an LDtk level'));
  const body = await bodies.get(source.path);
  if (body instanceof JsonObject && body.has('layerInstances')) return body;
  throw source.error('it has no "layerInstances", so it is not an LDtk level.');
}

async function loadLevel(entry: JsonObject, bodies: Map<string, Promise<unknown>>): Promise<LevelFile> {
  const picture = entry.string('bgRelPath', '');
  const loadBackground = async (): Promise<Texture | null> =>
    picture === '' ? null : entry.source.open(picture).texture();
  const [body, background] = await Promise.all([loadBody(entry, bodies), loadBackground()]);
  return { entry, body, background };
}

function readBackground(entry: JsonObject, texture: Texture, level: Rectangle): MapBackground {
  const whole = Tile.fromTexture(texture);
  if (entry.string('bgPos', '') === 'Repeat') {
    const start = (key: string, room: number, size: number): number =>
      wrap(Math.round(entry.number(key, 0) * (size - room)), size);
    const [left, top] = [
      start('bgPivotX', level.width, texture.width),
      start('bgPivotY', level.height, texture.height),
    ];
    return { image: whole.sub(left, top, level.width, level.height), x: 0, y: 0, repeats: true };
  }
  const place = entry.object('__bgPos', null);
  if (place === null) return { image: whole, x: 0, y: 0, repeats: false };
  const [left, top, width, height] = readNumbers(place, 'cropRect', 4);
  const [[x, y], [scaleX, scaleY]] = [readNumbers(place, 'topLeftPx', 2), readNumbers(place, 'scale', 2)];
  if (Math.min(width, height, scaleX, scaleY) < 0)
    throw place.error('its size and its scale cannot be negative.');
  const image = whole.sub(left, top, width, height).scaleToSize(width * scaleX, height * scaleY);
  return { image, x, y, repeats: false };
}

const idOf = (entry: JsonObject): string | number => entry.string('iid', entry.number('uid', 0));

function readLevel(
  file: LevelFile,
  x: number,
  y: number,
  names: ReadonlyMap<unknown, string>,
  project: Project,
): Level {
  const { entry, body, background } = file;
  const { grid, budget } = project;
  const bounds = new Rectangle(0, 0, entry.count('pxWid'), entry.count('pxHei'));
  budget.spend('layers', body.list('layerInstances').length, body);
  const neighbors = entry.objects('__neighbours').flatMap((neighbor) => {
    const name = names.get(neighbor.raw('levelIid') ?? neighbor.raw('levelUid'));
    return name === undefined ? [] : { name, direction: neighbor.string('dir') };
  });
  return createLevel({
    id: idOf(entry),
    name: entry.string('identifier'),
    path: body.source.path,
    type: '',
    x,
    y,
    depth: entry.number('worldDepth', 0),
    bounds,
    columns: Math.ceil(bounds.width / grid.cellWidth),
    rows: Math.ceil(bounds.height / grid.cellHeight),
    infinite: false,
    grid,
    backgroundColor: readColor(entry, '__bgColor'),
    backgroundImage: background && readBackground(entry, background, bounds),
    neighbors,
    properties: readFields(body.has('fieldInstances') ? body : entry, project),
    layers: body
      .objects('layerInstances')
      .map((layer) => readLayer(layer, bounds, project))
      .reverse(),
    isBox: true,
  });
}

function readWorld(world: JsonObject, files: readonly LevelFile[], project: Project): World {
  const layout = LAYOUTS[readChoice(world, 'worldLayout', Object.keys(LAYOUTS) as (keyof typeof LAYOUTS)[])];
  const names = new Map<unknown, string>(files.map(({ entry }) => [idOf(entry), entry.string('identifier')]));
  const isLine = layout === 'horizontal' || layout === 'vertical';
  let end = 0;
  const levels = files.map((file) => {
    let [x, y] = [file.entry.number('worldX', -1), file.entry.number('worldY', -1)];
    // Levels in a line have no places of their own.
    if (isLine && x === -1 && y === -1) [x, y] = layout === 'horizontal' ? [end, 0] : [0, end];
    const level = readLevel(file, x, y, names, project);
    end = layout === 'horizontal' ? x + level.bounds.width : y + level.bounds.height;
    return level;
  });
  const id = world.has('defs') ? world.string('dummyWorldIid', 0) : world.string('iid', 0);
  return createWorld({ id, name: world.string('identifier', ''), layout, levels });
}

export async function readLdtkProject(root: JsonObject): Promise<LoadedMap> {
  const budget = new Budget();
  const defs = root.object('defs');
  const worlds = root.list('worlds').length > 0 ? root.objects('worlds') : [root];
  for (const world of worlds) budget.spend('levels', Math.max(1, world.list('levels').length), world);
  if (worlds.every((world) => world.list('levels').length === 0))
    throw root.error('the project has no levels.');
  const byUid = (key: string): Map<number, JsonObject> =>
    new Map(defs.objects(key).map((each) => [each.number('uid'), each]));
  const [layers, entities] = [byUid('layers'), byUid('entities')];
  const size = root.has('defaultGridSize') ? readCellSize(root, 'defaultGridSize') : 16;
  const entries = worlds.map((world) => world.objects('levels'));

  const bodies = new Map<string, Promise<unknown>>();
  const [tilesets, files] = await Promise.all([
    LdtkTilesets.load(defs, budget),
    Promise.all(entries.map((levels) => Promise.all(levels.map((entry) => loadLevel(entry, bodies))))),
  ]);
  const project = {
    root,
    budget,
    tilesets,
    layers,
    entities,
    grid: new MapGrid({ cellWidth: size, cellHeight: size }),
  };
  const { table } = tilesets;
  return new LoadedMap(
    { editor: 'ldtk', version: root.string('jsonVersion', ''), tilesets: table.tilesets, table },
    worlds.map((world, index) => readWorld(world, files[index], project)),
  );
}
