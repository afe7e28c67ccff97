import type { TextureSource } from 'pixi.js';
import type { GlDevice } from './gl-device';

/**
 * What the WebGL backend gives to ForeignWork. Colour is premultiplied, and both textures may be larger than the picture.
 * In the build these are of the backend's own copy of pixi.js, so they are not instances of the user's classes.
 */
export interface ForeignDevice {
  /** Its state has been reset, and will be again afterwards. */
  readonly renderer: GlDevice;
  readonly input: TextureSource;
  /** Whether the input's first row is its last in memory, as it is when a pass of ours has drawn it. */
  readonly inputIsBottomUp: boolean;
  /** It has been cleared. The picture goes in its top-left corner, as pixi.js draws to any texture. */
  readonly target: TextureSource;
}
