export { VideoTexture } from './video-texture';
