export { NinePatch, type Insets } from '../display/nine-patch';
export { Atlas, type AtlasOptions } from './atlas';
export type { AtlasFormat, AtlasFrame, AtlasSlice, AtlasSliceKey, AtlasTag } from './atlas-data';
