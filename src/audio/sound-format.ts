import type { Format } from '../files/source';
import type { Sound, SoundOptions } from './sound';

export const soundFormat: Format<Sound, SoundOptions> = {
  read: (source) => Promise.reject(source.error('it is of no known format.', { code: 'unsupported' })),
};
