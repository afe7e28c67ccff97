export type { FontOptions } from './font-options';
export { createSystemFont, createSystemFontFamily, type SystemFontOptions } from './system-font';
