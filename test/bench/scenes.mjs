// The scenes, written once for every engine. Each builder returns its `world`, and `act(frame)`, which
// makes one frame's changes. One that also returns `timed(frame)` has that measured in place of the frame.

import { seededRandom } from '../support/random.mjs';

export const WIDTH = 800;
export const HEIGHT = 600;
export const TILE_SIZE = 16;
const SPRITE_SIZE = 4;
const CONTAINERS = 100;
const CHURN = 20;

/** Returns a function that waits until the GPU has drawn all that it was given. */
export function finisher(gl) {
  const pixel = new Uint8Array(4);
  return () => gl.readPixels(0, 0, 1, 1, gl.RGBA, gl.UNSIGNED_BYTE, pixel);
}

function texture(engine, index, size = SPRITE_SIZE) {
  const data = new Uint8Array(size * size * 4);
  const quarter = (at) => Math.floor((at * 4) / size);
  for (let i = 0; i < size * size; i++)
    data.set(
      [80 + quarter(i % size) * 50, 255 - index * 24, 60 + quarter(Math.floor(i / size)) * 60, 255],
      i * 4,
    );
  return engine.texture(data, size);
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

function crowd(engine, { count, action, textures: textureCount = 1, batch = false }, xs, ys) {
  const textures = Array.from({ length: textureCount }, (_, i) => texture(engine, i));
  const world = batch ? engine.batch(textures[0]) : engine.container(engine.root);
  const groups = batch ? [] : Array.from({ length: CONTAINERS }, () => engine.container(world));
  const make = (i, group) => {
    const shown = textures[i % textureCount];
    const sprite = batch ? engine.particle(shown, world) : engine.sprite(shown, groups[group]);
    sprite.x = xs[i];
    sprite.y = ys[i];
    sprite.rotation = i * 0.37;
    return sprite;
  };
  const sprites = Array.from({ length: count }, (_, i) => make(i, Math.floor((i * CONTAINERS) / count)));
  const scene = { engine, world, sprites, make, xs, ys, random: seededRandom(2) };
  return { ...scene, act: ACTIONS[action].bind(null, scene) };
}

/** The same crowd, with a listener on each sprite, and a mouse that jumps about. */
function hover(engine, scenario, xs, ys) {
  const scene = crowd(engine, scenario, xs, ys);
  const { canvas } = engine.gl;
  const random = seededRandom(3);
  const heard = [];
  scene.sprites.forEach((sprite, i) => engine.onOver(sprite, () => heard.push(i)));
  document.body.append(canvas);
  const { left, top } = canvas.getBoundingClientRect();
  const timed = () => {
    // Ours also reports what moves under a resting mouse.
    heard.length = 0;
    const [clientX, clientY] = [left + Math.floor(random() * WIDTH), top + Math.floor(random() * HEIGHT)];
    canvas.dispatchEvent(
      new PointerEvent('pointermove', {
        clientX,
        clientY,
        pointerType: 'mouse',
        pointerId: 1,
        isPrimary: true,
        button: -1,
        bubbles: true,
      }),
    );
    return heard.at(-1);
  };
  return { ...scene, timed };
}

/** A square map that scrolls by whole pixels, near its middle. */
function map(engine, { count }) {
  const side = Math.round(Math.sqrt(count));
  const textures = engine.cut(texture(engine, 0, TILE_SIZE * 2), TILE_SIZE);
  const world = engine.tileMap(side, (x, y) => textures[(x * 7 + y * 3 + ((x * y) >> 3)) % 4]);
  const act = (frame) => {
    world.x = WIDTH / 2 - (side * TILE_SIZE) / 2 - ((frame * 5) % 300);
    world.y = HEIGHT / 2 - (side * TILE_SIZE) / 2 - ((frame * 3) % 300);
  };
  return { world, act };
}

function blurred(engine, { count }) {
  const world = engine.container(engine.root);
  const shown = texture(engine, 0, 40);
  for (let i = 0; i < count; i++) {
    engine.blur(
      Object.assign(engine.sprite(shown, world), { x: 40 + (i % 10) * 80, y: 60 + Math.floor(i / 10) * 100 }),
    );
  }
  const mover = Object.assign(engine.sprite(shown, world), { y: 560 });
  return { world, act: (frame) => (mover.x = 40 + ((frame * 3) % 700)) };
}

/** Half are nine-slice panels, and half are shapes with a fill and a stroke. */
function panels(engine, { count }, xs, ys) {
  const world = engine.container(engine.root);
  const shown = texture(engine, 0, 12);
  const sprites = Array.from({ length: count }, (_, i) =>
    i % 2 === 0
      ? engine.panel(shown, 3, 18 + (i % 3) * 6, 18, world)
      : engine.shape(20, 14, 4, 0x3060c0 + (i % 60), world),
  );
  const scene = { sprites, xs, ys };
  return { world, act: (frame) => ACTIONS.all(scene, frame) };
}

/** Counters that all change on every frame. */
function labels(engine, { count, canvasText = false }) {
  const world = engine.container(engine.root);
  const all = Array.from({ length: count }, (_, i) =>
    Object.assign(engine.label(10, canvasText, world), { x: (i % 20) * 40, y: Math.floor(i / 20) * 12 }),
  );
  const act = (frame) => {
    for (let i = 0; i < count; i++) all[i].text = `x ${1000 + ((i * 7919 + frame * 1237) % 9000)}`;
  };
  return { world, act };
}

export const SCENES = { crowd, hover, map, blurred, panels, labels };
