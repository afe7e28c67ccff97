// Scenes like those of real games.

import { seededRandom } from '../../support/random.mjs';
import { moveAll } from './crowd.mjs';
import { Regions } from './regions.mjs';
import { frames, HEIGHT, MOVING, SORTED, STILL, texture, TILE_SIZE, WIDTH } from './stage.mjs';

const SWAY = Float64Array.from({ length: 128 }, (_, i) => Math.sin((i * Math.PI) / 64));
const BLENDS = ['alpha', 'add', 'alpha', 'multiply', 'alpha', 'screen'];

const at = (node, x, y) => Object.assign(node, { x, y });

/** Each sprite has another texture than the one before, and each run of 25 another blend mode. */
export function blends(engine, { count, textures: length }, places) {
  const textures = Array.from({ length }, (_, i) => texture(engine, i, 8));
  const world = engine.world();
  const sprites = Array.from({ length: count }, (_, i) => {
    const sprite = engine.sprite(textures[i % length], world);
    engine.blend(sprite, BLENDS[Math.floor(i / 25) % BLENDS.length]);
    return sprite;
  });
  const scene = { sprites, ...places };
  return { world, act: (frame) => moveAll(scene, frame) };
}

/** Upright sprites from one atlas walk past each other, at up to a pixel a frame. */
export function sorted(engine, { count }, { xs, ys }) {
  const shown = frames(engine);
  const world = engine.world({ count, changes: SORTED, sorted: true });
  const sprites = Array.from({ length: count }, (_, i) => engine.sprite(shown[i % 4], world));
  const act = (frame) => {
    for (let i = 0; i < count; i++) {
      const sprite = sprites[i];
      sprite.x = xs[i] + SWAY[(frame + i * 7) & 127] * 20;
      sprite.y = ys[i] + SWAY[(frame + i) & 127] * 20;
    }
    engine.sortByY(world);
  };
  return { world, act };
}

/** For each part, its parent and its place in that: hips, a spine of three, then arms and legs of four. */
const SKELETON = [
  [-1, 0, 0],
  ...[0, 1, 2].map((parent) => [parent, 0, -4]),
  ...[
    [2, -4, 0],
    [2, 4, 0],
    [0, -2, 4],
    [0, 2, 4],
  ].flatMap(([root, x, y], limb) => [root, 4 + limb * 4, 5 + limb * 4, 6 + limb * 4].map((up) => [up, x, y])),
];

/** Each character walks, and every one of its joints turns. The deepest part has six above it. */
export function characters(engine, { count }, { xs, ys }) {
  const shown = texture(engine, 0, 4);
  const world = engine.world({ count: count * SKELETON.length, changes: MOVING });
  const isJoint = SKELETON.map((_, index) => SKELETON.some(([parent]) => parent === index));
  const parts = [];
  for (let i = 0; i < count; i++) {
    const first = parts.length;
    SKELETON.forEach(([parent, x, y], index) =>
      parts.push(at(engine.part(shown, parent < 0 ? world : parts[first + parent], isJoint[index]), x, y)),
    );
  }
  const act = (frame) => {
    for (let i = 0; i < count; i++) {
      const hips = parts[i * SKELETON.length];
      hips.x = xs[i] + SWAY[(frame + i) & 127] * 20;
      hips.y = ys[i] + SWAY[(frame * 4 + i) & 127];
    }
    for (let i = 0; i < parts.length; i++) parts[i].rotation = SWAY[(frame * 3 + i * 11) & 127] * 0.5;
  };
  return { world, act };
}

/**
 * For each 250 moving sprites there are twelve name tags that follow them, of which one changes its text, a clipped
 * list that scrolls, a blurred badge that slides, and a greyed badge whose content turns.
 */
export function mixed(engine, { count }, { xs, ys }) {
  const [small, icon] = [texture(engine, 0, 8), texture(engine, 6, 16)];
  const world = engine.world();
  const field = engine.group(world);
  const sprites = Array.from({ length: count }, () => engine.sprite(small, field));
  const label = (text, parent) => Object.assign(engine.label(10, false, parent), { text });
  const length = Math.ceil(count / 250);
  const tagLayer = engine.group(world);
  const tags = Array.from({ length: length * 12 }, (_, i) => label(`Unit ${i}`, tagLayer));
  const lists = Array.from({ length }, (_, i) => {
    const list = engine.container(engine.clip(10 + i * 100, 440, 80, 150, world));
    for (let row = 0; row < 12; row++) at(engine.sprite(icon, list), 10, 10 + row * 20);
    for (let row = 0; row < 12; row++) at(label(`Item ${row}`, list), 24, 4 + row * 20);
    return list;
  });
  const corners = (parent) =>
    [0, 1, 2, 3].map((i) => at(engine.sprite(icon, parent), i & 1 ? 10 : -10, i & 2 ? 10 : -10));
  const turning = [];
  const sliding = lists.map(() => engine.filtered('blur', 64, world, corners, true));
  for (let i = 0; i < length; i++)
    at(
      engine.filtered('grey', 64, world, (parent) => turning.push(...corners(parent)), false),
      50 + i * 100,
      130,
    );
  const scene = { sprites, xs, ys };
  const act = (frame) => {
    moveAll(scene, frame);
    for (let i = 0; i < tags.length; i++) {
      tags[i].x = Math.round(xs[i]) + (frame % 40);
      tags[i].y = Math.round(ys[i]) - (frame % 40);
    }
    for (let i = 0; i < length; i++) {
      tags[i * 12].text = `HP ${100 + ((frame * 37 + i * 91) % 900)}`;
      lists[i].y = -((frame + i * 9) % 90);
      sliding[i].x = 40 + i * 100 + (frame % 20);
      sliding[i].y = 50;
    }
    for (let i = 0; i < turning.length; i++) turning[i].rotation = frame * 0.05 + i;
  };
  return { world, act };
}

/**
 * Scenery is scattered in no order over a hundred screens, and the view travels across it with 100 actors. No two
 * pieces overlap, so a peer may sort them into regions, and show only those in view.
 */
export function largeWorld(engine, { count }, { xs, ys }) {
  const cell = 25;
  const random = seededRandom(4);
  const shown = frames(engine);
  const columns = Math.round(Math.sqrt((count * WIDTH) / HEIGHT));
  const world = engine.world({ count, changes: STILL });
  const ground = engine.container(world);
  const regions = engine.show ? new Regions(engine, ground, cell * 16) : null;
  const order = Array.from({ length: count }, (_, i) => [random(), i]).sort(([a], [b]) => a - b);
  for (const [, i] of order) {
    const x = (i % columns) * cell + Math.floor(random() * (cell - TILE_SIZE));
    const y = Math.floor(i / columns) * cell + Math.floor(random() * (cell - TILE_SIZE));
    at(engine.sprite(shown[i % 4], regions?.at(x, y) ?? ground), x, y);
  }
  const cast = engine.group(world, { count: 100, changes: { position: true } });
  const actors = Array.from({ length: 100 }, (_, i) => engine.sprite(shown[i % 4], cast));
  const middle = Math.floor((columns * cell) / 4);
  const act = (frame) => {
    const left = middle + (frame % 300) * 7;
    const top = middle + (frame % 300) * 4;
    world.x = -left;
    world.y = -top;
    for (let i = 0; i < actors.length; i++) {
      actors[i].x = left + Math.round(xs[i] + SWAY[(frame + i) & 127] * 20);
      actors[i].y = top + Math.round(ys[i]);
    }
    regions?.view(left, top);
  };
  return { world, act };
}
