import { Application } from 'multiplane';
import { BACKGROUND, HEIGHT, WIDTH } from '../scenes/stage.mjs';
import { addSprites } from './multiplane-scene.mjs';
import { report } from './still.mjs';

Application.create({ width: WIDTH, height: HEIGHT, background: BACKGROUND, autoStart: false }).then((app) => {
  addSprites(app.scene);
  app.step(0);
  report(app.canvas.getContext('webgl2'), () => void app.capture());
});
