// Scenes that each hold one kind of object: tiles, filtered sprites, shapes and labels.

import { moveAll } from './crowd.mjs';
import { frames, HEIGHT, texture, TILE_SIZE, WIDTH } from './stage.mjs';

/** A square map that scrolls by whole pixels, near its middle. */
export function map(engine, { count }) {
  const side = Math.round(Math.sqrt(count));
  const textures = frames(engine);
  const world = engine.tileMap(side, (x, y) => textures[(x * 7 + y * 3 + ((x * y) >> 3)) % 4]);
  const act = (frame) => {
    world.x = WIDTH / 2 - (side * TILE_SIZE) / 2 - ((frame * 5) % 300);
    world.y = HEIGHT / 2 - (side * TILE_SIZE) / 2 - ((frame * 3) % 300);
  };
  return { world, act };
}

export function blurred(engine, { count }) {
  const world = engine.world();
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
export function panels(engine, { count }, { xs, ys }) {
  const world = engine.world();
  const shown = texture(engine, 0, 12);
  const sprites = Array.from({ length: count }, (_, i) =>
    i % 2 === 0
      ? engine.panel(shown, 3, 18 + (i % 3) * 6, 18, world)
      : engine.shape(20, 14, 4, 0x3060c0 + (i % 60), world),
  );
  const scene = { sprites, xs, ys };
  return { world, act: (frame) => moveAll(scene, frame) };
}

/** Counters that all change on every frame. */
export function labels(engine, { count, canvasText = false }) {
  const world = engine.world();
  const all = Array.from({ length: count }, (_, i) =>
    Object.assign(engine.label(10, canvasText, world), { x: (i % 20) * 40, y: Math.floor(i / 20) * 12 }),
  );
  const act = (frame) => {
    for (let i = 0; i < count; i++) all[i].text = `x ${1000 + ((i * 7919 + frame * 1237) % 9000)}`;
  };
  return { world, act };
}
