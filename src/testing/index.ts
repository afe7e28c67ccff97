export { comparePictures, type PictureDifference, type PictureTolerance } from './compare-pictures';
export { TestApplication, type TestApplicationOptions, type TestBackend } from './test-application';
export { SimulatedGamepad } from './simulated-gamepad';
export { SimulatedInput, type DragGesture, type KeyOptions, type PointerOptions } from './simulated-input';
