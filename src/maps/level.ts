import type { DisplayObject } from '../display/display-object';
import { flatten, type MapLayer } from './map-layer';
import type { MapContents, MapLevel, MapWorld } from './map-level';
import { findById, findLayer, findNamed } from './map-lookup';
import type { MapObject } from './map-object';
import { MapView } from './map-view';
import { Revision } from './revision';

export class Contents implements MapContents {
  allLayers: readonly MapLayer[] = [];
  objects: readonly MapObject[] = [];

  getLayer<Kind extends MapLayer['kind']>(name: string, kind?: Kind): Extract<MapLayer, { kind: Kind }> {
    return findLayer(this.allLayers, name, kind) as Extract<MapLayer, { kind: Kind }>;
  }

  getObject(name: string): MapObject {
    return findNamed(this.objects, name, 'object');
  }

  getObjectById(id: unknown): MapObject | null {
    return findById(this.objects, id);
  }

  /** Lists what is in some layers. */
  index(layers: readonly MapLayer[]): this {
    this.allLayers = flatten(layers);
    this.objects = this.allLayers.flatMap((layer) => (layer.kind === 'objects' ? layer.objects : []));
    return this;
  }
}

// A revision is private so that it stays behind when a live update copies the fields of a newer version.

class LevelMethods extends Contents {
  readonly #revision = new Revision();

  get revision(): Revision {
    return this.#revision;
  }

  createView(this: Level, parent?: DisplayObject | null): MapView {
    const { revision } = this;
    return MapView.create({ revision, isWorld: false, levels: () => [this] }, parent);
  }
}

class WorldMethods {
  readonly #revision = new Revision();

  get revision(): Revision {
    return this.#revision;
  }

  createView(this: World, parent?: DisplayObject | null): MapView {
    const { revision } = this;
    return MapView.create({ revision, isWorld: true, levels: () => this.levels }, parent);
  }
}

type LevelData = Omit<MapLevel, keyof LevelMethods> & {
  /** Whether it is LDtk's: a box with a background, that cuts its tiles. */
  readonly isBox: boolean;
};
type WorldData = Omit<MapWorld, keyof WorldMethods | 'levels'> & { readonly levels: readonly Level[] };

export type Level = LevelMethods & LevelData;
export type World = WorldMethods & WorldData;

export function createLevel(data: LevelData): Level {
  return Object.assign(new LevelMethods(), data).index(data.layers);
}

export function createWorld(data: WorldData): World {
  return Object.assign(new WorldMethods(), data);
}
