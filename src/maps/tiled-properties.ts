import type { Fields } from '../files/fields';
import type { JsonObject } from '../files/json';
import type { XmlElement } from '../files/xml';
import type { Budget } from './map-limits';
import { NO_PROPERTIES, readColor, toFilePath, type MapProperties, type MapValue } from './map-properties';
import { isJson, type TiledNode } from './tiled-node';

type Entry = [string, MapValue];

function readPlain(fields: Fields, key: string, type: string): MapValue {
  if (type === 'int' || type === 'float') return fields.anyNumber(key, 0);
  if (type === 'bool') return fields.boolean(key, false);
  if (type === 'color') return readColor(fields, key);
  if (type === 'object') return fields.count(key, 0) || null;
  if (type === 'file') return toFilePath(fields.string(key, ''), fields);
  return fields.string(key, '');
}

function toClass(name: string, members: readonly Entry[]): MapProperties {
  return Object.fromEntries(name === '' ? members : [['$class', name], ...members]);
}

function xmlEntries(owner: XmlElement): Entry[] {
  const properties = owner.all('properties').flatMap((list) => list.all('property'));
  return properties.map((property) => [property.string('name'), xmlValue(property)]);
}

function xmlValue(element: XmlElement): MapValue {
  const type = element.string('type', 'string');
  if (type === 'class') return toClass(element.string('propertytype', ''), xmlEntries(element));
  if (type === 'list') return element.all('item').map(xmlValue);
  // Text of several lines is the element's content.
  return type === 'string' && !element.has('value') ? element.text : readPlain(element, 'value', type);
}

/** In JSON, the members of a class do not say their types. */
function jsonMember(owner: JsonObject, key: string): MapValue {
  const value = owner.raw(key) ?? null;
  if (Array.isArray(value)) return owner.objects(key).map(jsonValue);
  if (typeof value !== 'object' || value === null) return value as MapValue;
  return toClass('', jsonMembers(owner.object(key)));
}

function jsonMembers(object: JsonObject | null): Entry[] {
  return object?.keys().map((key) => [key, jsonMember(object, key)]) ?? [];
}

function jsonValue(item: JsonObject): MapValue {
  const type = item.string('type', '');
  if (type === 'class')
    return toClass(item.string('propertytype', ''), jsonMembers(item.object('value', null)));
  if (type === 'list') return item.objects('value').map(jsonValue);
  return type === '' ? jsonMember(item, 'value') : readPlain(item, 'value', type);
}

/** Before Tiled 1.2, JSON had one object of values and another of types. */
export function readOldProperties(values: JsonObject, types: JsonObject | null): MapProperties {
  const read = (key: string): MapValue =>
    types?.has(key) ? readPlain(values, key, types.string(key)) : jsonMember(values, key);
  return Object.fromEntries(values.keys().map((key) => [key, read(key)]));
}

export function readProperties(owner: TiledNode): MapProperties {
  if (isJson(owner) && owner.has('properties') && !Array.isArray(owner.raw('properties')))
    return readOldProperties(owner.object('properties'), owner.object('propertytypes', null));
  const entries = isJson(owner)
    ? owner.objects('properties').map((property): Entry => [property.string('name'), jsonValue(property)])
    : xmlEntries(owner);
  return entries.length === 0 ? NO_PROPERTIES : Object.fromEntries(entries);
}

const isRecord = (value: MapValue | undefined): value is MapProperties =>
  typeof value === 'object' && value !== null && Object.getPrototypeOf(value) === Object.prototype;

/** Lays properties over inherited ones. A file has only the members of a class that were set, so those are merged too. */
export function inherit(base: MapProperties, own: MapProperties, budget: Budget, at: Fields): MapProperties {
  if (base === NO_PROPERTIES || own === NO_PROPERTIES) return own === NO_PROPERTIES ? base : own;
  const entries = new Map(Object.entries(base));
  budget.spend('properties', entries.size, at);
  for (const [name, value] of Object.entries(own)) {
    const old = entries.get(name);
    const merges = isRecord(old) && isRecord(value) && old.$class === value.$class;
    entries.set(name, merges ? inherit(old, value, budget, at) : value);
  }
  return Object.fromEntries(entries);
}
