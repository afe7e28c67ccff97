import type { Format } from '../files/source';
import type { FrameSequence } from '../display/frame-sequence';

export const framesFormat: Format<FrameSequence> = {
  read: (source) => Promise.reject(source.error('it is of no known format.', { code: 'unsupported' })),
};
