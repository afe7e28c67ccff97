import { startPhaser } from '../engines/phaser-start.mjs';
import { places, report, SIZE, TEXELS } from './still.mjs';

startPhaser().then(({ game, scene }) => {
  scene.textures.addUint8Array('sprite', TEXELS, SIZE, SIZE);
  for (const { x, y, rotation } of places()) scene.add.image(x, y, 'sprite').setRotation(rotation);
  const render = () => game.step(0, 0);
  render();
  report(game.renderer.gl, render);
});
