export { encodePng } from './encode-png';
export { VideoTexture } from './video-texture';
