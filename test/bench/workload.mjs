// The scenes and what each frame does to them, written once for every engine. Each engine runs in
// a page of its own, so this code meets only that engine's classes.

import { seededRandom } from '../support/random.mjs';

export const WIDTH = 800;
export const HEIGHT = 600;
export const BACKGROUND = 0x101820;
export const SPRITE_SIZE = 4;
const CONTAINERS = 100;
const CHURN = 20;
const WARM_UP_SPRITES = 200;
const WARM_UP_FRAMES = 1800;

function texels(index) {
  const data = new Uint8Array(SPRITE_SIZE * SPRITE_SIZE * 4);
  for (let i = 0; i < data.length / 4; i++)
    data.set([80 + (i % 4) * 50, 255 - index * 24, 60 + (i >> 2) * 60, 255], i * 4);
  return data;
}

function buildScene(engine, { count, textures: textureCount = 1, batch = false }, xs, ys) {
  const textures = Array.from({ length: textureCount }, (_, i) => engine.texture(texels(i)));
  const world = batch ? engine.batch(textures[0]) : engine.container(engine.root);
  const groups = batch ? [] : Array.from({ length: CONTAINERS }, () => engine.container(world));
  const make = (i, group) => {
    const texture = textures[i % textureCount];
    const sprite = batch ? engine.particle(texture, world) : engine.sprite(texture, groups[group]);
    sprite.x = xs[i];
    sprite.y = ys[i];
    sprite.rotation = i * 0.37;
    return sprite;
  };
  const sprites = Array.from({ length: count }, (_, i) => make(i, Math.floor((i * CONTAINERS) / count)));
  return { engine, world, sprites, make, xs, ys, random: seededRandom(2) };
}

const driftAt = (frame) => (frame % 40) * 0.31 - 6;

const ACTIONS = {
  all({ sprites, xs, ys }, frame) {
    const drift = driftAt(frame);
    const turn = frame * 0.05;
    for (let i = 0; i < sprites.length; i++) {
      const sprite = sprites[i];
      sprite.x = xs[i] + drift;
      sprite.y = ys[i] - drift;
      sprite.rotation = i * 0.37 + turn;
    }
  },
  few({ sprites, xs, ys, random }, frame) {
    for (let n = sprites.length / 100; n > 0; n--) {
      const i = Math.floor(random() * sprites.length);
      sprites[i].x = xs[i] + driftAt(frame);
      sprites[i].y = ys[i] - driftAt(frame);
      sprites[i].rotation = i * 0.37 + frame * 0.05;
    }
  },
  parent({ world }, frame) {
    world.x = driftAt(frame);
    world.y = -driftAt(frame);
  },
  churn({ engine, sprites, make, random }) {
    for (let n = 0; n < CHURN; n++) {
      const i = Math.floor(random() * sprites.length);
      engine.remove(sprites[i]);
      sprites[i] = make(i, Math.floor(random() * CONTAINERS));
    }
  },
  idle() {},
};

/** Returns what the runner calls in the page. */
export function benchmark(engine) {
  const { gl } = engine;
  const pixel = new Uint8Array(4);
  const finish = () => gl.readPixels(0, 0, 1, 1, gl.RGBA, gl.UNSIGNED_BYTE, pixel);
  const random = seededRandom(1);
  let xs, ys, act;
  let frame = 0;

  return {
    /** Makes what is not the engine's, so that it can be left out of the memory figure. */
    prepare({ count }) {
      xs = Float64Array.from({ length: count }, () => random() * WIDTH);
      ys = Float64Array.from({ length: count }, () => random() * HEIGHT);
      engine.render();
    },

    /**
     * Plays a small copy of the scenario. Software GL draws only a few hundred large frames a minute,
     * too few for the JIT to reach code that runs once a frame, as it soon does in a real game.
     */
    warmUp(scenario) {
      const scene = buildScene(engine, { ...scenario, count: WARM_UP_SPRITES }, xs, ys);
      for (let i = 0; i < WARM_UP_FRAMES; i++) {
        ACTIONS[scenario.action](scene, i);
        engine.render();
        if (i % 50 === 0) finish();
      }
      engine.remove(scene.world);
      engine.render();
      finish();
    },

    build(scenario) {
      act = ACTIONS[scenario.action].bind(null, buildScene(engine, scenario, xs, ys));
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
        samples.push({
          main: submitted - start,
          whole: performance.now() - start,
          drawCalls: engine.drawCalls?.(),
        });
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
