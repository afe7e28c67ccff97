// Many small sprites in up to 100 containers, and what is done to them on each frame.

import { seededRandom } from '../../support/random.mjs';
import { HEIGHT, MOVING, STILL, texture, WIDTH } from './stage.mjs';

const SPRITE_SIZE = 4;
const CHURN = 20;
const DRIFTS = Float64Array.from({ length: 40 }, (_, frame) => frame * 0.31 - 6);

/** Returns whole numbers below a limit. Unlike `seededRandom`, it boxes no number, so a frame's garbage is the engine's. */
function picker() {
  const state = Int32Array.of(2);
  return (limit) => {
    state[0] = Math.imul(state[0], 1664525) + 1013904223;
    return (state[0] >>> 8) % limit;
  };
}

export function moveAll({ sprites, xs, ys }, frame) {
  const drift = DRIFTS[frame % DRIFTS.length];
  const turn = frame * 0.05;
  for (let i = 0; i < sprites.length; i++) {
    const sprite = sprites[i];
    sprite.x = xs[i] + drift;
    sprite.y = ys[i] - drift;
    sprite.rotation = i * 0.37 + turn;
  }
}

const ACTIONS = {
  all: moveAll,
  few({ sprites, xs, ys, pick, moves }, frame) {
    const drift = DRIFTS[frame % DRIFTS.length];
    for (let n = 0; n < moves; n++) {
      const i = pick(sprites.length);
      const sprite = sprites[i];
      sprite.x = xs[i] + drift;
      sprite.y = ys[i] - drift;
      sprite.rotation = i * 0.37 + frame * 0.05;
    }
  },
  parent({ world }, frame) {
    world.x = DRIFTS[frame % DRIFTS.length];
    world.y = -DRIFTS[frame % DRIFTS.length];
  },
  churn({ engine, sprites, groups, make, pick }) {
    for (let n = 0; n < CHURN; n++) {
      const i = pick(sprites.length);
      engine.remove(sprites[i]);
      sprites[i] = make(i, groups[pick(groups.length)]);
    }
  },
  idle() {},
};

function populate(engine, { count, action, batch = false }, { xs, ys }, textures) {
  const changes = action === 'all' || action === 'few' ? MOVING : STILL;
  const world = engine.world({ count, changes, batch });
  const length = Math.min(100, Math.ceil(count / 10));
  const groups = batch
    ? [world]
    : Array.from({ length }, () => engine.group(world, { count: Math.ceil(count / length), changes }));
  const add = batch ? (engine.particle ?? engine.sprite) : engine.sprite;
  const make = (i, group) => {
    const sprite = add(textures[i % textures.length], group);
    sprite.x = xs[i];
    sprite.y = ys[i];
    sprite.rotation = i * 0.37;
    return sprite;
  };
  const sprites = [];
  for (let i = 0; i < count; i++) sprites.push(make(i, groups[Math.floor((i * groups.length) / count)]));
  return { world, groups, sprites, make };
}

export function crowd(engine, row, places) {
  const { count, action, textures: length = 1, moves = Math.ceil(count / 100) } = row;
  const textures = Array.from({ length }, (_, i) => texture(engine, i, SPRITE_SIZE));
  const scene = { engine, ...places, ...populate(engine, row, places, textures), moves, pick: picker() };
  const cumulative = action === 'few' || action === 'churn';
  return { ...scene, cumulative, act: ACTIONS[action].bind(null, scene) };
}

/** Each frame drops the whole crowd, and builds another. */
export function rebuild(engine, row, places) {
  const textures = [texture(engine, 0, SPRITE_SIZE)];
  const scene = {
    world: null,
    act() {
      if (scene.world !== null) engine.drop(scene.world);
      scene.world = populate(engine, row, places, textures).world;
    },
  };
  return scene;
}

/** The crowd, with a listener on each sprite, and a mouse that jumps about. */
export function hover(engine, row, places) {
  const scene = crowd(engine, row, places);
  const { canvas } = engine.context;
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
