export { DEFAULT_FONT } from './default-font';
export { Font } from './font';
export type { FontChoice } from './font-choice';
export { FontFamily, type FontFamilyOptions } from './font-family';
export { FontRegistry } from './font-registry';
export type { TextOutline, TextShadow } from './label-effects';
export type { TextAlign, TextDirection } from './styles';
export { Text } from './text';
export type { Glyph } from './typeface';
