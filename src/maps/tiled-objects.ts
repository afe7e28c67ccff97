import { isInRange } from '../files/fields';
import { resolvePath } from '../files/paths';
import type { Source } from '../files/source';
import { Color } from '../geom/color';
import { Point } from '../geom/point';
import { clamp01 } from '../geom/scalar';
import type { MapGrid } from './map-grid';
import type { Budget } from './map-limits';
import { MapObject, type MapText } from './map-object';
import { readChoice, readColor, type MapProperties } from './map-properties';
import { GID_MASK, unpackFlips, type MapTile, type MapTileset, type TileTable } from './map-tileset';
import { childOf, classOf, isJson, readTiledFile, type TiledNode } from './tiled-node';
import { inherit, readProperties } from './tiled-properties';

type Shape = Partial<Pick<MapObject, 'shape' | 'points' | 'text'>>;

/** What one object, or a template's, says for itself. What it leaves out is absent. */
interface Description {
  readonly settings: Partial<
    Pick<MapObject, 'name' | 'type' | 'width' | 'height' | 'rotation' | 'visible' | 'alpha'>
  >;
  readonly shape: Shape | null;
  readonly properties: MapProperties;
  /** Its gid and flags, or 0. */
  readonly cell: number;
}

export interface Template extends Description {
  readonly path: string;
  /** The `<tileset>` that its gid belongs to. */
  readonly tileset: TiledNode | null;
}

/** What objects are read against. */
export interface ObjectContext {
  readonly grid: MapGrid;
  readonly budget: Budget;
  /** By path. */
  readonly templates: ReadonlyMap<string, Template>;
  /** Null for collision shapes, which show no tiles. */
  readonly table: TileTable | null;
  readonly ofTemplate?: ReadonlyMap<Template, MapTileset>;
}

function readText(node: TiledNode): MapText {
  return {
    text: isJson(node) ? node.string('text', '') : node.text,
    fontFamily: node.string('fontfamily', 'sans-serif'),
    size: node.number('pixelsize', 16),
    color: readColor(node, 'color') ?? new Color(0, 0, 0),
    bold: node.boolean('bold', false),
    italic: node.boolean('italic', false),
    underline: node.boolean('underline', false),
    strikeout: node.boolean('strikeout', false),
    kerning: node.boolean('kerning', true),
    wrap: node.boolean('wrap', false),
    align: readChoice(node, 'halign', ['left', 'center', 'right', 'justify']),
    verticalAlign: readChoice(node, 'valign', ['top', 'center', 'bottom']),
  };
}

function readPoints(node: TiledNode, shape: string): Point[] | null {
  if (isJson(node))
    return node.has(shape)
      ? node.objects(shape).map((point) => new Point(point.number('x'), point.number('y')))
      : null;
  const element = node.child(shape);
  const pairs = element?.string('points', '').replace(/,\s+/g, ',').split(/\s+/);
  if (element === null || pairs === undefined) return null;
  return pairs.filter(Boolean).map((pair) => {
    const numbers = pair.split(',').map((digits) => (digits === '' ? NaN : Number(digits) + 0));
    if (numbers.length === 2 && numbers.every(isInRange)) return new Point(numbers[0], numbers[1]);
    throw element.error(
      `${JSON.stringify(pair.slice(0, 80))} is not a point. It must be two numbers, as in 8,-4.5.`,
    );
  });
}

function readShape(node: TiledNode): Shape | null {
  for (const shape of ['polygon', 'polyline'] as const) {
    const points = readPoints(node, shape);
    if (points !== null) return { shape, points };
  }
  for (const shape of ['ellipse', 'capsule', 'point'] as const)
    if (isJson(node) ? node.boolean(shape, false) : node.child(shape) !== null) return { shape };
  const text = childOf(node, 'text');
  return text === null ? null : { shape: 'text', text: readText(text) };
}

function describe(node: TiledNode): Description {
  const [degrees, opacity] = [node.number('rotation', null), node.number('opacity', null)];
  const settings = Object.entries({
    name: node.string('name', '') || null,
    type: classOf(node) || null,
    width: node.number('width', null),
    height: node.number('height', null),
    rotation: degrees === null ? null : (degrees / 180) * Math.PI,
    visible: node.boolean('visible', null),
    alpha: opacity === null ? null : clamp01(opacity),
  });
  const cell = node.number('gid', 0);
  if (!isCell(cell))
    throw node.error(`"gid" is ${node.string('gid')}. It must be a whole number of 32 bits.`);
  return {
    settings: Object.fromEntries(settings.filter(([, value]) => value !== null)),
    shape: readShape(node),
    properties: readProperties(node),
    cell: (cell & GID_MASK) === 0 ? 0 : cell | 0,
  };
}

/** Some exporters write the flags as a sign. */
export const isCell = (value: unknown): value is number =>
  Number.isInteger(value) && (value as number) >= -(2 ** 31) && (value as number) < 2 ** 32;

function overlay(base: Description, own: Description, budget: Budget, at: TiledNode): Description {
  return {
    settings: { ...base.settings, ...own.settings },
    shape: own.shape ?? base.shape,
    properties: inherit(base.properties, own.properties, budget, at),
    cell: own.cell || base.cell,
  };
}

async function loadTemplate(source: Source, budget: Budget): Promise<Template> {
  const root = await readTiledFile(source, 'template');
  const object = childOf(root, 'object');
  if (object === null) throw root.error('the template has no object.');
  const own = { ...describe(object), path: source.path, tileset: childOf(root, 'tileset') };
  const further = object.string('template', '');
  if (further === '') return own;
  const base = await loadTemplate(source.open(further), budget);
  return {
    ...overlay(base, own, budget, object),
    path: own.path,
    tileset: own.cell ? own.tileset : base.tileset,
  };
}

/** Reads the templates that some objects name, each once. They are in the order of first use. */
export async function loadTemplates(
  objects: readonly TiledNode[],
  budget: Budget,
): Promise<Map<string, Template>> {
  const sources = new Map<string, Source>();
  const written = new Set<string>(['']);
  for (const object of objects) {
    const reference = object.string('template', '');
    if (written.has(reference)) continue;
    written.add(reference);
    const source = object.source.open(reference);
    sources.set(source.path, source);
  }
  const templates = await Promise.all([...sources.values()].map((source) => loadTemplate(source, budget)));
  return new Map(templates.map((template) => [template.path, template]));
}

function findTile(
  node: TiledNode,
  own: number,
  template: Template | undefined,
  context: ObjectContext,
): MapTile | null {
  const gid = (own || (template?.cell ?? 0)) & GID_MASK;
  const { table, ofTemplate } = context;
  if (table === null || gid === 0) return null;
  let tile = table.get(gid);
  if (own === 0 && template !== undefined) {
    const tileset = ofTemplate?.get(template);
    const id = gid - (template.tileset?.count('firstgid', 1) ?? 1);
    tile = tileset === undefined || id < 0 ? null : (tileset.getTile(id) ?? tileset.makeTile(id));
  }
  if (tile !== null) return tile;
  throw node.error(`tile ${gid}${own === 0 ? ` of its template "${template?.path}"` : ''} is in no tileset.`);
}

export function readObject(node: TiledNode, context: ObjectContext): MapObject {
  const { grid, budget } = context;
  const reference = node.string('template', '');
  const template =
    reference === '' ? undefined : context.templates.get(resolvePath(reference, node.source.path));
  const own = describe(node);
  const { settings, shape, properties, cell } =
    template === undefined ? own : overlay(template, own, budget, node);
  const tile = findTile(node, own.cell, template, context);
  const { x, y } = grid.projection.transformVector(new Point(node.number('x', 0), node.number('y', 0)));
  const common = { id: node.count('id', 0), x, y, template: template?.path ?? null, ...settings };
  if (tile === null) {
    const projection = shape?.shape === 'text' ? null : grid.projection;
    return new MapObject({ ...common, ...shape, properties, projection });
  }
  const { image, tileset } = tile;
  const [pivotX, pivotY] = tileset.style.alignment ?? [grid.orientation === 'isometric' ? 0.5 : 0, 1];
  return new MapObject({
    ...common,
    ...unpackFlips(cell),
    shape: 'tile',
    type: settings.type ?? tile.type,
    width: settings.width || (image?.width ?? tileset.tileWidth),
    height: settings.height || (image?.height ?? tileset.tileHeight),
    pivotX,
    pivotY,
    tile,
    image,
    properties: inherit(tile.properties, properties, budget, node),
  });
}
