export type { KeyboardPlatform } from '../input/raw-input';
export type { TextStyleSheet } from '../markup/html-reader';
export type {
  EnterKeyHint,
  InputMode,
  PictureLoader,
  TextFieldAutoSize,
  TextFieldType,
  TextLineMetrics,
} from './field-types';
export { TextField } from './text-field';
