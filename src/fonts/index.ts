export type { FontOptions } from './font-options';
