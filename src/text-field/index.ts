export type { KeyboardPlatform } from '../input/raw-input';
export type { TextStyleSheet } from '../markup/html-reader';
export type { TextFieldAutoSize } from './field-view';
export type { EnterKeyHint, InputMode } from './native-mirror';
export type { PictureLoader } from './pictures';
export { TextField, type TextFieldType, type TextLineMetrics } from './text-field';
