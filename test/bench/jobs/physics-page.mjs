// The same pile of boxes and balls in bare planck and in a PhysicsWorld. The two take turns frame by frame.
// Ours also moves a sprite in a scene for each body. Drawing those is left out, as bare planck draws nothing.

import { Bitmap, DisplayObject, Tile } from 'multiplane';
import { PhysicsWorld, RigidBody } from 'multiplane/physics';
import { TestApplication } from 'multiplane/testing';
import { BoxShape, CircleShape, World } from 'planck';

const SCALE = 32;
const SIDE = 16;
/** A PhysicsWorld makes boxes smaller by the gap that planck keeps between them. */
const SKIN = 0.0075;
const WARM_UP_FRAMES = 60;
const FRAMES = 180;

const WALLS = [
  { x: 640, y: 20, width: 1400, height: 40 },
  { x: -40, y: -600, width: 40, height: 1200 },
  { x: 1320, y: -600, width: 40, height: 1200 },
];

const pile = (count) =>
  Array.from({ length: count }, (_, i) => {
    const row = Math.floor(i / 50);
    return { x: 10 + (i % 50) * 25 + (row % 3) * 5, y: -20 - row * 24, round: i % 3 === 0 };
  });

function bare(count) {
  const world = new World({ x: 0, y: 980 / SCALE });
  const box = (width, height) => new BoxShape(width / 2 / SCALE - SKIN, height / 2 / SCALE - SKIN);
  const add = (type, { x, y }, shape) => {
    const body = world.createBody({ type, position: { x: x / SCALE, y: y / SCALE } });
    body.createFixture(shape, { density: 1, friction: 0.5 });
    return body;
  };
  for (const wall of WALLS) add('static', wall, box(wall.width, wall.height));
  const bodies = pile(count).map((at) =>
    add('dynamic', at, at.round ? new CircleShape(SIDE / 2 / SCALE) : box(SIDE, SIDE)),
  );
  return {
    step: () => world.step(1 / 60, 8, 3),
    heights: () => bodies.map((body) => body.getPosition().y * SCALE),
  };
}

function ours(count, scene) {
  const world = new PhysicsWorld(scene);
  const tile = Tile.fromColor(0xffffff, SIDE, SIDE).center();
  for (const { x, y, ...size } of WALLS)
    new RigidBody(world, Object.assign(new DisplayObject(scene), { x, y }), {
      type: 'static',
      shape: { type: 'box', ...size },
    });
  const sprites = pile(count).map(({ x, y, round }) => {
    const sprite = Object.assign(new Bitmap(tile, scene), { x, y });
    new RigidBody(world, sprite, round ? { shape: { type: 'circle', radius: SIDE / 2 } } : {});
    return sprite;
  });
  return { step: () => world.advance(1000 / 60), heights: () => sprites.map(({ y }) => y) };
}

window.jobs = {
  async run(count) {
    const app = await TestApplication.create({ width: 8, height: 8, backend: 'webgl' });
    const engines = [ours(count, app.scene), bare(count)].map((engine) => ({ ...engine, times: [] }));
    // Gives each sprite its record, which the world then writes to.
    app.step(0);
    for (let frame = -WARM_UP_FRAMES; frame < FRAMES; frame++) {
      for (const { step, times } of frame % 2 === 0 ? engines : engines.toReversed()) {
        const begun = performance.now();
        step();
        if (frame >= 0) times.push(performance.now() - begun);
      }
    }
    return engines.map(({ times, heights }) => ({
      times,
      height: heights().reduce((sum, y) => sum + y) / count,
    }));
  },
};
