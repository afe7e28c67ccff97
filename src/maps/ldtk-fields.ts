import { JsonObject } from '../files/json';
import { Point } from '../geom/point';
import type { LdtkTilesets } from './ldtk-tilesets';
import { NO_PROPERTIES, toColor, toFilePath, type MapProperties, type MapValue } from './map-properties';

export interface FieldContext {
  /** Paths start at the project, even in a level's own file. */
  readonly root: JsonObject;
  readonly tilesets: LdtkTilesets;
}

function readValue(
  field: JsonObject,
  type: string,
  value: unknown,
  { root, tilesets }: FieldContext,
): MapValue {
  if (value === null || value === undefined) return null;
  if (typeof value === 'string' && type === 'Color') return toColor(value, field);
  if (typeof value === 'string' && type === 'FilePath') return toFilePath(value, root);
  if (typeof value !== 'object') return value as MapValue;
  const object = new JsonObject(field.source, value as Record<string, unknown>, field, '__value');
  if (type === 'Point') return new Point(object.number('cx'), object.number('cy'));
  if (type === 'EntityRef') return object.string('entityIid');
  if (type === 'Tile') return tilesets.readRectangle(object).image;
  // A type from a later version of the editor.
  return value as MapValue;
}

/** Reads the fields of a level or an entity. */
export function readFields(owner: JsonObject, context: FieldContext): MapProperties {
  const entries = owner.objects('fieldInstances').map((field): [string, MapValue] => {
    const type = field.string('__type', '').replace(/^Array<(.*)>$/, '$1');
    const value = field.raw('__value');
    const read = (item: unknown): MapValue => readValue(field, type, item, context);
    return [field.string('__identifier'), Array.isArray(value) ? value.map(read) : read(value)];
  });
  return entries.length === 0 ? NO_PROPERTIES : Object.fromEntries(entries);
}
