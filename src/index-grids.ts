export { ScaleGrid } from './display/scale-grid';
export { TileGroup } from './display/tile-group';
