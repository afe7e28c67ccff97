export { comparePictures, type PictureDifference, type PictureTolerance } from './compare-pictures';
export { TestApplication, type TestApplicationOptions, type TestBackend } from './test-application';
export { SimulatedGamepad } from './simulated-gamepad';
export {
  SimulatedInput,
  type Aimed,
  type DraftOptions,
  type DragGesture,
  type PointerOptions,
} from './simulated-input';
export type { KeyOptions } from './simulated-keys';
export { createSilentSound, TestAudioMixer, type PlayedSound } from './test-audio-mixer';
export type { QueryOptions, RoleQueryOptions, TextMatch } from './queries';
export { SimulatedScreenReader, type ComputedSemantics } from './screen-reader';
export type { Announcement } from '../ui/semantics/semantics-types';
