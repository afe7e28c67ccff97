export { PakFileSystem, type PakFileSystemOptions } from './pak-file-system';
export type { PakEntry } from './read-index';
