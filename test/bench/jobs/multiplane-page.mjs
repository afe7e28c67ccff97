import { Bitmap, HttpFileSystem, ResourceLoader } from 'multiplane';
import * as multiplane from 'multiplane';
import { TestApplication } from 'multiplane/testing';
import { finisher, HEIGHT, WIDTH } from '../scenes/stage.mjs';

const PARAGRAPH = `${'The quick brown fox jumps over the lazy dog. '.repeat(5).slice(0, 199)}\n`;

async function start() {
  const app = await TestApplication.create({ width: WIDTH, height: HEIGHT, backend: 'webgl' });
  const finish = finisher(app.canvas.getContext('webgl2'));
  const loader = new ResourceLoader(new HttpFileSystem('/res/'));
  let map = null;
  const draw = () => {
    app.step(16);
    finish();
  };
  draw();
  return {
    async load(names) {
      const begun = performance.now();
      const atlas = loader.load('atlas.json').toAtlas();
      const frames = atlas.then((loaded) => loaded.names.map((name) => loaded.get(name)));
      const tiles = (await Promise.all([...names.map((name) => loader.load(name).toTile()), frames])).flat();
      const loaded = performance.now() - begun;
      for (const tile of tiles) new Bitmap(tile, app.scene);
      draw();
      return { loaded, drawn: performance.now() - begun, count: tiles.length };
    },

    async openMap(path) {
      const begun = performance.now();
      const data = await loader.load(path).toTileMap();
      const opened = performance.now() - begun;
      map = { path, view: data.createView(app.scene) };
      draw();
      return { opened, drawn: performance.now() - begun };
    },

    dropMap() {
      map.view.dispose();
      draw();
      app.step(11_000);
      loader.unload(map.path);
      map = null;
    },

    /** Returns, for each length, the main thread's times for a key and the frame after it, in the middle of the text. */
    type(lengths) {
      const samples = lengths.map(() => []);
      for (let round = -2; round < 5; round++) {
        lengths.forEach((length, i) => {
          // Both fields are full of lines, so they draw as much.
          const settings = { type: 'input', multiline: true, wordWrap: true, width: 400, height: 180 };
          const field = Object.assign(new multiplane.TextField(app.scene), settings);
          field.text = PARAGRAPH.repeat(length / PARAGRAPH.length);
          field.focus();
          const caret = PARAGRAPH.length * Math.floor(length / PARAGRAPH.length / 2) + 90;
          field.setSelection(caret, caret);
          for (let key = 0; key < 60; key++) {
            const begun = performance.now();
            if (key % 2 === 0) app.input.type('x');
            else app.input.press('Backspace');
            app.step(16);
            if (round >= 0) samples[i].push(performance.now() - begun);
            finish();
          }
          field.dispose();
        });
      }
      return samples;
    },
  };
}

window.jobs = start();
