import type { Format } from '../files/source';
import type { TileMap } from './tile-map';

export const mapFormat: Format<TileMap> = {
  read: (source) => Promise.reject(source.error('it is of no known format.', { code: 'unsupported' })),
};
