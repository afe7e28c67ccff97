import type { LoadedMap } from './game-map';
import type { Level } from './level';
import type { MapLayer } from './map-layer';

interface Identified {
  readonly id: number | string;
  readonly name: string;
  readonly kind?: string;
}

/** By id. Where files have none, by name, and among namesakes by order. */
function withKeys<Item extends Identified>(items: readonly Item[]): [string, Item][] {
  const seen = new Map<string, number>();
  return items.map((item) => {
    const key = `${item.kind} ${item.id === 0 ? `"${item.name}` : item.id}`;
    const count = seen.get(key) ?? 0;
    seen.set(key, count + 1);
    return [`${count} ${key}`, item];
  });
}

/** Returns a function that gives, for a new item, the old one that stands for it. If none does, that is the item itself. */
function pair<Item extends Identified>(old: readonly Item[], fresh: readonly Item[]): (item: Item) => Item {
  const byKey = new Map(withKeys(old));
  const pairs = new Map(withKeys(fresh).map(([key, item]) => [item, byKey.get(key) ?? item]));
  return (item) => pairs.get(item) as Item;
}

function updateLevel(level: Level, next: Level): Level {
  const oldLayer = pair(level.allLayers, next.allLayers);
  const oldObject = pair(level.objects, next.objects);
  const update = (layer: MapLayer): MapLayer => {
    const kept = Object.assign(oldLayer(layer), layer);
    if (layer.kind === 'group') return Object.assign(kept, { layers: layer.layers.map(update) });
    if (layer.kind !== 'objects') return kept;
    return Object.assign(kept, {
      objects: layer.objects.map((object) => Object.assign(oldObject(object), object)),
    });
  };
  const layers = next.layers.map(update);
  Object.assign(level, next, { layers }).index(layers).revision.advance();
  return level;
}

/** Makes a map like a newer version. The worlds, levels, layers and objects that both have stay the same objects. */
export function updateMap(map: LoadedMap, next: LoadedMap): void {
  const oldWorld = pair(map.worlds, next.worlds);
  const oldLevel = pair(map.levels, next.levels);
  const worlds = next.worlds.map((world) => {
    const levels = world.levels.map((level) => updateLevel(oldLevel(level), level));
    return Object.assign(oldWorld(world), world, { levels });
  });
  Object.assign(map, next).setWorlds(worlds);
  for (const { revision } of worlds) revision.advance();
}
