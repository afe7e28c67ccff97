import { Application, Assets, Sprite } from 'pixi.js';
import { finisher, HEIGHT, WIDTH } from '../scenes/stage.mjs';

async function start() {
  const app = new Application();
  await app.init({ width: WIDTH, height: HEIGHT, resolution: 1, autoStart: false, preference: 'webgl' });
  const finish = finisher(app.renderer.gl);
  app.render();
  finish();
  return {
    async load(names) {
      const begun = performance.now();
      const paths = names.map((name) => `/res/${name}`);
      const all = await Assets.load(['/res/atlas.json', ...paths]);
      const textures = [...paths.map((path) => all[path]), ...Object.values(all['/res/atlas.json'].textures)];
      const loaded = performance.now() - begun;
      for (const texture of textures) app.stage.addChild(new Sprite(texture));
      app.render();
      finish();
      return { loaded, drawn: performance.now() - begun, count: textures.length };
    },
  };
}

window.jobs = start();
