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

/**
 * False for the extensions that a pixi.js application on the same page registers for every renderer,
 * and that would listen on our canvas, add elements beside it and run a ticker for ever.
 */
export function onlyDraws({ name }: { name: string }): boolean {
  return !['events', 'accessibility', 'dom'].includes(name);
}
