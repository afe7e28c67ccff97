import type { Format } from '../files/source';
import type { Atlas, AtlasOptions } from './atlas';

export const atlasFormat: Format<Atlas, AtlasOptions> = {
  read: (source) => Promise.reject(source.error('it is of no known format.', { code: 'unsupported' })),
};
