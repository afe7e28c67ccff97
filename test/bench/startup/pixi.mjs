// The least of pixi.js that draws sprites: no Application, no extensions, and the smallest batch shader.

import { BufferImageSource, Container, Sprite, Texture, WebGLRenderer } from 'pixi.js';
import { BACKGROUND, HEIGHT, readPicture, WIDTH } from '../scenes/stage.mjs';
import { places, report, SIZE, TEXELS } from './still.mjs';

function build() {
  const settings = {
    resource: TEXELS,
    width: SIZE,
    height: SIZE,
    format: 'rgba8unorm',
    scaleMode: 'nearest',
  };
  const texture = new Texture({ source: new BufferImageSource(settings) });
  const stage = new Container();
  for (const place of places()) stage.addChild(new Sprite({ texture, anchor: 0.5, ...place }));
  return { stage, texture };
}

const renderer = new WebGLRenderer();
renderer
  .init({ width: WIDTH, height: HEIGHT, background: BACKGROUND, skipExtensionImports: true })
  .then(() => {
    renderer.limits.maxBatchableTextures = 1;
    const first = build();
    renderer.render(first.stage);

    /** Builds the scene anew, as a test would, and returns its pixels. */
    window.snapshot = () => {
      const { stage, texture } = build();
      renderer.render(stage);
      const picture = readPicture(renderer.gl);
      stage.destroy();
      texture.destroy(true);
      return picture;
    };
    report(renderer.gl, () => renderer.render(first.stage));
  });
