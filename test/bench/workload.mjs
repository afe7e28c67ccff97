// Builds and times a scene. Each engine runs in a page of its own, so this code meets only that engine's classes.

import { seededRandom } from '../support/random.mjs';
import { finisher, HEIGHT, SCENES, WIDTH } from './scenes.mjs';

export const BACKGROUND = 0x101820;
const WARM_UP_SPRITES = 200;
const WARM_UP_FRAMES = 1800;

/** Returns what the runner calls in the page. */
export function benchmark(engine) {
  const { gl } = engine;
  const finish = finisher(gl);
  const random = seededRandom(1);
  const buildScene = (scenario) => SCENES[scenario.scene ?? 'crowd'](engine, scenario, xs, ys);
  let xs, ys, act, timed;
  let frame = 0;

  return {
    /** Makes what is not the engine's, so that it can be left out of the memory figure. */
    prepare({ count }) {
      xs = Float64Array.from({ length: Math.max(count, WARM_UP_SPRITES) }, () => random() * WIDTH);
      ys = Float64Array.from({ length: Math.max(count, WARM_UP_SPRITES) }, () => random() * HEIGHT);
      engine.render();
    },

    /**
     * Plays a small copy of the scenario. Software GL draws only a few hundred large frames a minute,
     * too few for the JIT to reach code that runs once a frame, as it soon does in a real game.
     */
    warmUp(scenario) {
      const scene = buildScene({ ...scenario, count: scenario.warmUpCount ?? WARM_UP_SPRITES });
      for (let i = 0; i < WARM_UP_FRAMES; i++) {
        scene.act(i);
        engine.render();
        scene.timed?.();
        if (i % 50 === 0) finish();
      }
      engine.remove(scene.world);
      engine.render();
      finish();
    },

    build(scenario) {
      ({ act, timed } = buildScene(scenario));
      act(frame);
      engine.render();
      finish();
    },

    async run(frames) {
      const samples = [];
      for (let i = 0; i < frames; i++) {
        await new Promise((resolve) => setTimeout(resolve));
        const start = performance.now();
        act(++frame);
        engine.render();
        const submitted = performance.now();
        finish();
        const finished = performance.now();
        const hit = timed?.();
        const main = timed ? performance.now() - finished : submitted - start;
        samples.push({ main, whole: timed ? NaN : finished - start, hit, ...engine.stats?.() });
      }
      return samples;
    },

    /** The bottom-up pixels of one more frame, as base64. */
    picture() {
      const pixels = new Uint8Array(WIDTH * HEIGHT * 4);
      act(++frame);
      engine.repaint();
      gl.readPixels(0, 0, WIDTH, HEIGHT, gl.RGBA, gl.UNSIGNED_BYTE, pixels);
      return btoa(Array.from(pixels, (byte) => String.fromCharCode(byte)).join(''));
    },
  };
}
