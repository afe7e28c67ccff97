import { JsonObject } from '../files/json';
import type { Format, Source } from '../files/source';
import type { GameMap, LoadedMap } from './game-map';
import { readDocument } from './map-document';
import { updateMap } from './map-update';

async function read(source: Source): Promise<LoadedMap> {
  const root = await readDocument(source, 'a Tiled map or an LDtk project');
  if (root instanceof JsonObject && (root.has('jsonVersion') || root.has('defs')))
    return (await import('./ldtk-project')).readLdtkProject(root);
  if (root instanceof JsonObject && root.has('layerInstances'))
    throw source.error('it is one level of an LDtk project. Load the .ldtk file, which names its levels.');
  return (await import('./tiled-map')).readTiledMap(root);
}

export const mapFormat: Format<GameMap> = {
  read,
  update: (current, next) => updateMap(current as LoadedMap, next as LoadedMap),
};
