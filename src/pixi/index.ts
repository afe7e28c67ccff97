export { PixiContainer } from './pixi-container';
export { PixiFilter } from './pixi-filter';
