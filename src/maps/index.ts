export type { GameMap } from './game-map';
export type { MapGrid, MapOrientation } from './map-grid';
export type {
  MapCell,
  MapGroupLayer,
  MapImageLayer,
  MapLayer,
  MapLayerBase,
  MapObjectLayer,
  MapTileLayer,
} from './map-layer';
export { MapLayerView } from './map-layer-view';
export type { MapBackground, MapContents, MapLevel, MapWorld } from './map-level';
export type { MapObject, MapText } from './map-object';
export type { MapProperties, MapValue } from './map-properties';
export type { MapFlips, MapTile, MapTileset } from './map-tileset';
export { MapView } from './map-view';
