import type { Format } from '../files/source';
import type { VideoTexture } from './video-texture';

export const videoFormat: Format<VideoTexture> = {
  read: (source) => Promise.reject(source.error('it is of no known format.', { code: 'unsupported' })),
};
