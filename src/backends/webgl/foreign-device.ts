import type { TextureSource, WebGLRenderer } from 'pixi.js';

/** What the WebGL backend gives to ForeignWork. Colour is premultiplied, and both textures may be larger than the picture. */
export interface ForeignDevice {
  /** Its state has been reset, and will be again afterwards. */
  readonly renderer: WebGLRenderer;
  readonly input: TextureSource;
  /** Whether the input's first row is its last in memory, as it is when a pass of ours has drawn it. */
  readonly inputIsBottomUp: boolean;
  /** It has been cleared. The picture goes in its top-left corner, as pixi.js draws to any texture. */
  readonly target: TextureSource;
}
