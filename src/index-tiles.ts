export { ImmediateBatch } from './display/immediate-batch';
export type { QuadOptions, TriangleOptions } from './display/immediate-options';
export { TileContainer } from './display/tile-container';
export { TileSprite } from './display/tile-sprite';
export { Tilemap } from './display/tilemap';
export { Tileset, type TilesetGrid } from './display/tileset';
