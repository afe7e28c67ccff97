import { describeValue } from '../geom/checks';
import type { MapLayer } from './map-layer';
import type { MapObject } from './map-object';

const MAX_NAMES_SHOWN = 20;

const indexes = /* @__PURE__ */ new WeakMap<readonly MapObject[], Map<unknown, MapObject>>();

/** @param what - Such as `layer`. */
function notFound(what: string, name: unknown, names: readonly string[]): RangeError {
  const all = [...new Set(names)].filter((each) => each !== '');
  const shown = all.slice(0, MAX_NAMES_SHOWN).map((each) => JSON.stringify(each));
  const more = all.length > shown.length ? `, and ${all.length - shown.length} more` : '';
  const choice = all.length === 0 ? 'None has a name.' : `The names are ${shown.join(', ')}${more}.`;
  return new RangeError(`There is no ${what} named ${describeValue(name)}. ${choice}`);
}

/** Editors on macOS may write accents apart from their letters. */
function sameName(a: string, b: unknown): boolean {
  return a === b || (typeof b === 'string' && a.normalize() === b.normalize());
}

export function findNamed<Item extends { readonly name: string }>(
  items: readonly Item[],
  name: string,
  what: string,
): Item {
  const found = items.find((item) => item.name === name) ?? items.find((item) => sameName(item.name, name));
  if (found !== undefined) return found;
  throw notFound(
    what,
    name,
    items.map((item) => item.name),
  );
}

/** By path, or failing that by name. */
export function findLayer(layers: readonly MapLayer[], name: string, kind?: MapLayer['kind']): MapLayer {
  const matches = (['path', 'name'] as const).flatMap((key) =>
    layers.filter((layer) => sameName(layer[key], name)),
  );
  const found = matches.find((layer) => kind === undefined || layer.kind === kind);
  if (found !== undefined) return found;
  if (matches.length === 0)
    throw notFound(
      'layer',
      name,
      layers.map(({ path }) => path),
    );
  throw new RangeError(
    `The layer "${name}" is of the kind '${matches[0].kind}', not ${describeValue(kind)}.`,
  );
}

export function findById(objects: readonly MapObject[], id: unknown): MapObject | null {
  let index = indexes.get(objects);
  if (index === undefined) {
    index = new Map(objects.filter((object) => object.id !== 0).map((object) => [object.id, object]));
    indexes.set(objects, index);
  }
  return index.get(id) ?? null;
}
