export { readTexture, writePng } from './picture-files';
