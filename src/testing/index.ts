export { comparePictures, type PictureDifference, type PictureTolerance } from './compare-pictures';
export { TestApplication, type TestApplicationOptions, type TestBackend } from './test-application';
