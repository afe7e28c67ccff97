export type TileMap = object;
