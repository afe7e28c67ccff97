export { obsoleteBaselines } from './obsolete-baselines';
export type { PackOptions, ResourcesOptions } from './options';
export { resources, writeResourceTypes, type ResourcesPlugin } from './plugin';
