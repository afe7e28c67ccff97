export { LocalFileSystem, type LocalFileSystemOptions } from './local-file-system';
export { readTexture, writePng } from './picture-files';
