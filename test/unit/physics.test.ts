import fc from 'fast-check';
import { Bitmap, DisplayObject, Point, Tile } from 'multiplane';
import {
  Character,
  Constraint,
  Ghost,
  MapCollider,
  PhysicsDebugView,
  PhysicsWorld,
  RigidBody,
} from 'multiplane/physics';
import { TestApplication } from 'multiplane/testing';
import { describe, expect, it, onTestFinished, vi } from 'vitest';
import { FLIP_X, layer, openMap, tag, tileset, tmx } from '../support/maps';

const STEP = 1000 / 60;
const box = (width, height, x = 0, y = 0) => ({ type: 'box', width, height, x, y });

function stage(options = {}, root = new DisplayObject()) {
  const world = new PhysicsWorld(root, options);
  const at = (x, y, parent = root) => Object.assign(new DisplayObject(parent), { x, y });
  /** By its top left corner. */
  const block = (x, y, width, height, more = {}) =>
    new RigidBody(world, at(x, y), {
      type: 'static',
      shape: box(width, height, width / 2, height / 2),
      ...more,
    });
  return {
    world,
    root,
    at,
    block,
    floor: () => block(-2000, 0, 4000, 50),
    terrain: (points, more = {}) =>
      new RigidBody(world, at(0, 0), { type: 'static', shape: { type: 'terrain', points }, ...more }),
    crate: (x, y, more = {}) => new RigidBody(world, at(x, y), { shape: box(32, 32), ...more }),
    /** By its feet. */
    hero: (x, y, more = {}) => new Character(world, at(x, y), { shape: box(20, 40, 0, -20), ...more }),
    /** Returns what `watch` gives after each frame. */
    run: (frames, watch = () => {}, ms = STEP) =>
      Array.from({ length: frames }, (_, frame) => (world.advance(ms), watch(frame))),
  };
}

const TILES = { '.': 0, '#': 1, '/': 2, '\\': 2 + FLIP_X, '-': 3, '^': 4, '~': 5 };

/** Cells of 32 pixels. The tiles are drawn at that size, so their shapes are scaled too. */
async function level(root, rows, ...more) {
  const shapes = (...inside) => tag('objectgroup', {}, ...inside);
  const flag = (name, value) => tag('properties', {}, tag('property', { name, type: 'bool', value }));
  const set = tileset(
    { tilerendersize: 'grid' },
    tag('tile', { id: 1 }, shapes(tag('object', { x: 0, y: 4 }, '<polygon points="0,0 4,-4 4,0"/>'))),
    tag('tile', { id: 2 }, flag('oneWay', true)),
    tag('tile', { id: 3, type: 'spikes' }, flag('solid', false)),
    tag('tile', { id: 4 }, flag('solid', false)),
  );
  const cells = layer(rows.map((row) => [...row].map((sign) => TILES[sign])));
  const size = { width: rows[0].length, height: rows.length, tilewidth: 32, tileheight: 32 };
  const { map } = await openMap(tmx(size, set, cells, ...more));
  return { map, view: map.createView(root) };
}

async function application(options) {
  const app = await TestApplication.create(options);
  onTestFinished(() => app.dispose());
  return app;
}

describe('a world', () => {
  it('drops a body at its gravity, in pixels, and rests it on the floor', () => {
    const { floor, crate, run } = stage();
    floor();
    const body = crate(0, -400);
    run(30);
    expect(body.velocityY).toBeCloseTo(490);
    run(120);
    expect(body.object.y).toBeCloseTo(-16, 0);
    expect(body.sleeping).toBe(true);
  });

  it('runs with the frames of its scene, takes a shape from the picture, and writes no record for a sleeper', async () => {
    const app = await application({ width: 64, height: 64 });
    const { world, block } = stage({}, app.scene);
    block(0, 60, 64, 4);
    const picture = new Bitmap(Tile.fromColor(0xff0000, 8, 8), app.scene);
    picture.setScale(2);
    const body = new RigidBody(world, picture);
    app.step();
    app.step();
    expect(app.stats.recordsWritten).toBe(1);
    world.paused = true;
    const { y } = picture;
    app.step();
    expect(picture.y).toBe(y);
    world.paused = false;
    for (let i = 0; i < 90; i++) app.step();
    expect([body.sleeping, Math.round(picture.y)]).toEqual([true, 44]);
    app.step(7);
    expect(app.stats).toMatchObject({ recordsWritten: 0, drawCalls: 0 });
  });

  it('draws evenly between steps, at any frame rate', () => {
    const { crate, run } = stage({ gravityY: 0 });
    const { object } = crate(0, 0, { velocityX: 100 });
    run(50, (frame) => expect(object.x).toBeCloseTo((frame + 1) * 0.7, 9), 7);
  });

  it('neither tunnels nor catches up after a very long frame', () => {
    const { world, terrain, crate, hero, run } = stage();
    terrain([-500, 0, 500, 0]);
    const bodies = [crate(0, -100, { velocityY: 1e5 }), hero(100, -100)];
    bodies[1].velocityY = 1e5;
    world.advance(3_600_000);
    expect(world.time).toBeCloseTo(8 * STEP);
    run(1);
    expect(world.time).toBeCloseTo(9 * STEP);
    expect(bodies.map(({ y }) => Math.round(y) + 0)).toEqual([-16, 0]);
  });

  it('gives the same result on every run, and at another frame rate', () => {
    const play = (ms) => {
      const { world, floor, crate, hero } = stage();
      floor();
      for (let i = 0; i < 20; i++) crate(60 + (i % 4) * 25, -30 - i * 35, { angularVelocity: i });
      const walker = hero(0, 0);
      world.on('beforeStep', ({ time }) => {
        walker.move = time % 2000 < 1500 ? 1 : -1;
        if (time % 700 < STEP) walker.jump();
      });
      while (world.time < 3999) world.advance(ms);
      return world.bodies.map(({ x, y, rotation }) => [x, y, rotation]);
    };
    expect(play(STEP)).toEqual(play(STEP));
    expect(play(7)).toEqual(play(STEP));
  });

  it('moves an object inside a turned and scaled parent, and follows one that is moved or removed', () => {
    const { world, root, at, run } = stage({ gravityY: 0 });
    const parent = Object.assign(at(100, 0), { rotation: Math.PI / 2, scaleX: 2, scaleY: 2 });
    const body = new RigidBody(world, at(10, 0, parent), { shape: box(8, 8), velocityX: 60 });
    run(60);
    const { x, y } = body.object.localToGlobal();
    expect([x, y, body.object.rotation]).toEqual([160, 20, 0].map((value) => expect.closeTo(value)));
    body.object.setPosition(0, 0);
    run(1);
    expect(body.x).toBeCloseTo(101);
    parent.remove();
    run(5);
    expect(world.rayTest(0, 0, 200, 0)).toBeNull();
    root.addChild(parent);
    run(1);
    expect(world.rayTest(0, 0, 200, 0).body).toBe(body);
    parent.dispose();
    run(1);
    expect([body.disposed, world.bodies, world.getBody(body.object)]).toEqual([true, [], null]);
  });

  it.each([
    [{ type: 'circle', radius: 10 }, 10],
    [{ type: 'capsule', width: 60, height: 20 }, 10],
    [{ type: 'polygon', points: [-30, 12, -30, -10, 30, -10, 30, 12, 20, 12, 20, 0, -20, 0, -20, 12] }, 12],
    [[box(10, 10, -20, 10), box(10, 10, 20, 10)], 15],
  ])('rests the shape %j at its height', (shape, height) => {
    const { floor, crate, run } = stage();
    floor();
    const body = crate(0, -50, { shape });
    run(90);
    expect(body.y).toBeCloseTo(-height, 0);
  });

  it('applies impulses, forces, mass, bounce and friction', () => {
    const { world, floor, crate, run } = stage();
    floor().friction = 1;
    const [kicked, lifted] = [crate(0, -900, { mass: 4 }), crate(100, -900, { mass: 2 })];
    const ball = crate(200, -116, { restitution: 1 });
    const [icy, rough] = [0, 1].map((friction) =>
      crate(400 + friction * 900, -16, { friction, velocityX: 100 }),
    );
    kicked.applyImpulse(-400, 0);
    world.on('beforeStep', () => lifted.applyForce(0, -2 * 980));
    const heights = run(60, () => ball.y);
    expect([kicked.velocityX, lifted.y, icy.velocityX, rough.velocityX]).toEqual(
      [-100, -900, 100, 0].map((value) => expect.closeTo(value, 1)),
    );
    expect(Math.min(...heights.slice(40))).toBeLessThan(-105);
  });

  it('finds the nearest body on a ray, and passes ghosts and what the filter refuses', () => {
    const { world, at, floor, block } = stage();
    const [ground, shelf] = [floor(), block(-10, -50, 20, 10)];
    const ghost = new Ghost(world, at(0, -80), { shape: box(10, 10) });
    const hit = world.rayTest(0, -100, 0, 100);
    expect(hit).toMatchObject({ normal: new Point(0, -1), distance: expect.closeTo(50, 0) });
    expect(hit.body).toBe(shelf);
    expect(world.rayTest(0, -100, 0, 100, () => true).body).toBe(ghost);
    expect(world.rayTest(0, -100, 0, 100, (body) => body === ground).point.y).toBeCloseTo(0, 0);
    expect(world.rayTest(0, -100, 0, -60)).toBeNull();
  });

  it('refuses bad input at the call, and keeps nothing of it', () => {
    const { world, root, at, crate, hero, block } = stage();
    const cases = [
      [() => crate(0, 0, { shape: { type: 'sphere' } }), /"sphere".*box, circle/],
      [() => crate(0, 0, { shape: box(0, 5) }), /width of a box is 0/],
      [() => crate(0, 0, { shape: { type: 'polygon', points: [0, 0, 1, 1, 2, 2] } }), /no area/],
      [() => crate(0, 0, { shape: { type: 'polygon', points: [0, 0, 1] } }), /3 coordinates/],
      [() => crate(0, 0, { shape: { type: 'terrain', points: [0, 0, 9, 9] } }), /'static'/],
      [() => crate(0, 0, { bounce: 1 }), /"bounce"/],
      [() => crate(0, 0, { ignores: 'enemies' }), /array/],
      [() => crate(NaN, 0), /NaN/],
      [() => new RigidBody(world, at(0, 0)), /Give its body a shape/],
      [() => new RigidBody(at(0, 0), world), /PhysicsWorld first/],
      [() => new RigidBody(world, root, { shape: box(1, 1) }), /child/],
      [() => hero(0, 0, { maxSlope: 45 }), /radians/],
      [() => hero(0, 0, { jumpTime: 0.4 }), /milliseconds/],
      [() => new MapCollider(world, at(0, 0)), /getLayer/],
      [() => new PhysicsWorld(root, { timeStep: 1 / 60 }), /milliseconds/],
    ];
    for (const [call, message] of cases) expect(call).toThrow(message);
    expect(world.bodies).toEqual([]);
    expect(() => (block(0, 0, 5, 5).velocityX = 1)).toThrow(/static body/);
    expect(() => new Constraint(crate(0, 0), null, { type: 'hinge', min: 1, max: 0 })).toThrow(/Swap/);
    expect(() => new Constraint(crate(0, 0), null, { type: 'fixed', length: 1 })).toThrow(/"length"/);
  });
});

describe('collisions', () => {
  it('tell both bodies and the world once, with where and how hard', () => {
    const { world, terrain, crate, run } = stage();
    const ground = terrain([-100, 0, 0, 0, 10, 0.1, 100, 0]);
    const body = crate(0, -116);
    const heard = [];
    for (const target of [body, ground, world]) target.on('collisionStart', (event) => heard.push(event));
    run(90);
    expect(heard.length).toBe(3);
    const own = heard.find(({ target }) => target === body);
    expect(own.other).toBe(ground);
    expect([own.normal.y, own.point.y]).toEqual([expect.closeTo(-1), expect.closeTo(0, 0)]);
    expect(Math.abs(own.speed - Math.sqrt(2 * 980 * 100))).toBeLessThan(17);
    expect(heard.find(({ target }) => target === ground).normal.y).toBeCloseTo(1);
    const end = vi.fn();
    ground.on('collisionEnd', end);
    body.dispose();
    run(1);
    expect([end.mock.calls.length, ground.getTouching()]).toEqual([1, []]);
  });

  it.each([
    ['its body', ({ body }) => body.dispose(), 2],
    ['its object', ({ body }) => body.object.dispose(), 2],
    ['the other body', ({ other }) => other.dispose(), 1],
    ['the world', ({ body }) => body.world.dispose(), 1],
  ])('let a listener dispose %s', (_, listener, calls) => {
    const { world, floor, crate } = stage();
    floor();
    const spy = vi.fn(listener);
    for (const x of [0, 100]) crate(x, -20).on('collisionStart', spy);
    world.advance(130);
    expect(spy).toHaveBeenCalledTimes(calls);
    expect(world.bodies.flatMap((body) => body.getTouching())).toEqual([]);
  });

  it('finish the frame when a listener throws, and keep a move that one makes', () => {
    const { world, floor, crate } = stage();
    floor();
    const body = crate(0, -20);
    body.on('collisionStart', () => {
      body.object.x = 500;
      throw new Error('oops');
    });
    expect(() => world.advance(8 * STEP)).toThrow('oops');
    expect([world.time, body.object.x]).toEqual([expect.closeTo(8 * STEP), expect.closeTo(500, 1)]);
  });

  it('leave out the groups that either ignores, from when that is set', () => {
    const { block, crate, hero, run } = stage();
    const glass = block(-200, 0, 400, 10, { group: 'glass' });
    const bodies = [
      crate(0, -16),
      crate(50, -16, { ignores: ['glass'] }),
      hero(100, 0),
      hero(150, 0, { ignores: ['glass'] }),
    ];
    run(60);
    expect(bodies.map(({ y }) => y > 50)).toEqual([false, true, false, true]);
    glass.ignores = ['default'];
    run(60);
    expect(bodies.map(({ y }) => y > 50)).toEqual([true, true, true, true]);
  });

  it('let a ghost sense characters and bodies, also asleep, without stopping them', () => {
    const { world, at, floor, hero, crate, run } = stage();
    floor();
    const [walker, body] = [hero(0, 0), crate(-200, -16)];
    const ghost = new Ghost(world, at(100, -20), { shape: { type: 'circle', radius: 5 } });
    const log = [];
    for (const type of ['collisionStart', 'collisionEnd'])
      ghost.on(type, ({ other }) => log.push([type, other === walker]));
    run(60);
    walker.move = 1;
    run(60);
    expect(walker.x).toBeGreaterThan(220);
    ghost.object.x = -200;
    run(1);
    expect(log).toEqual([
      ['collisionStart', true],
      ['collisionEnd', true],
      ['collisionStart', false],
    ]);
    expect(ghost.getTouching()[0]).toBe(body);
  });

  it('let a body up through a one-way platform, and hold it on top', () => {
    const { block, terrain, crate, run } = stage();
    block(-50, -100, 100, 8, { oneWay: true });
    terrain([150, -100, 250, -100], { oneWay: true });
    const bodies = [0, 200].map((x) => crate(x, 0, { velocityY: -600 }));
    run(120);
    expect(bodies.map(({ y }) => Math.round(y))).toEqual([-116, -116]);
  });
});

describe('constraints', () => {
  it('swing on a hinge within its limits, and turn by its motor', () => {
    const { crate, run } = stage();
    const arm = crate(50, 0);
    const hinge = new Constraint(arm, null, { type: 'hinge', anchor: { x: 0, y: 0 }, max: 0.5 });
    run(60);
    expect([hinge.position, Math.hypot(arm.x, arm.y)]).toEqual([
      expect.closeTo(0.5, 1),
      expect.closeTo(50, 0),
    ]);
    hinge.motorSpeed = -1;
    run(60);
    expect(hinge.position).toBeCloseTo(-0.5, 1);
  });

  it('slide along an axis, hang from a socket or a spring, and hold fast', () => {
    const { crate, block, run } = stage();
    const [slid, hung, sprung, held] = [0, 200, 400, 600].map((x) => crate(x, 0));
    new Constraint(slid, null, { type: 'slider', axis: { x: 3, y: 4 }, max: 50 });
    new Constraint(hung, null, { type: 'socket', length: 70 });
    new Constraint(sprung, null, {
      type: 'spring',
      otherAnchor: { x: 400, y: -50 },
      frequency: 1,
      damping: 1,
    });
    new Constraint(held, block(500, 0, 10, 10), { type: 'fixed' });
    run(180);
    const stretch = 980 / (2 * Math.PI) ** 2;
    expect([slid.x, slid.y, hung.y, sprung.y, held.y]).toEqual(
      [30, 40, 70, stretch, 0].map((value) => expect.closeTo(value, 0)),
    );
  });

  it('break under too much force, and go with their bodies', () => {
    const { crate, run } = stage();
    const [strong, weak] = [1000, 960].map(
      (breakForce, i) => new Constraint(crate(i * 100, 0, { mass: 1 }), null, { type: 'fixed', breakForce }),
    );
    const broke = vi.fn();
    weak.on('break', broke);
    run(30);
    expect([strong.disposed, weak.disposed, broke.mock.calls.length, weak.body.y > 50]).toEqual([
      false,
      true,
      1,
      true,
    ]);
    strong.body.dispose();
    expect(strong.disposed).toBe(true);
  });
});

describe('a character', () => {
  const apex = (run, walker) => -Math.min(...run(60, () => walker.y));

  it('reaches its speed in a tenth of a second, stops sooner, and is stopped by a wall', () => {
    const { floor, block, hero, run } = stage();
    floor();
    const wall = block(300, -100, 20, 100);
    const walker = hero(0, 0);
    run(1);
    walker.move = 1;
    expect(run(6, () => Math.round(walker.velocityX))).toEqual([40, 80, 120, 160, 200, 240]);
    walker.move = 0;
    expect(run(4, () => Math.round(walker.velocityX))).toEqual([180, 120, 60, 0]);
    const normals = [];
    walker.on('collisionStart', ({ other, normal }) => normals.push([other === wall, normal]));
    walker.move = 1;
    run(120);
    expect([walker.x, walker.y, walker.wall]).toEqual([expect.closeTo(290), expect.closeTo(0), 1]);
    expect(normals).toEqual([[true, new Point(-1, 0)]]);
  });

  it.each([1, -1, 3])('crosses hills at the pace %d with its feet on the ground, and never slows', (move) => {
    const { terrain, hero, run } = stage();
    const points = [-900, 0, 100, 0, 200, -100, 260, -100, 320, -130, 450, 0, 500, -50, 600, 0, 1900, 0];
    terrain(points);
    const heightAt = (x) => {
      const at = points.findIndex((value, i) => i % 2 === 0 && value > x);
      const [x0, y0, x1, y1] = points.slice(at - 2);
      return y0 + ((y1 - y0) * (x - x0)) / (x1 - x0);
    };
    const walker = hero(move > 0 ? 0 : 700, 0, { acceleration: 1e6 });
    run(1);
    walker.move = move;
    run(170 / Math.abs(move), (frame) => {
      expect(walker.ground).not.toBeNull();
      expect(walker.x).toBeCloseTo((move > 0 ? 0 : 700) + (frame + 1) * 4 * move, 4);
      expect(walker.object.y).toBeCloseTo(heightAt(walker.x), 4);
    });
  });

  it('stands still on a slope, and slides down one that is too steep, which it cannot climb', () => {
    const { terrain, hero, run } = stage();
    terrain([-200, -200, 0, 0, 100, 0, 200, -300]);
    const [stander, slider] = [hero(-100, -150), hero(160, -300)];
    run(90);
    expect([stander.x, stander.groundNormal.x]).toEqual([-100, expect.closeTo(Math.SQRT1_2)]);
    expect(slider.y).toBeCloseTo(0);
    slider.move = 1;
    run(60);
    expect([slider.x, slider.y]).toEqual([expect.closeTo(90), expect.closeTo(0)]);
  });

  it('can jump out of a crevice', () => {
    const { terrain, hero, run } = stage();
    terrain([-50, -200, 0, 0, 50, -200]);
    const walker = hero(5, -150);
    run(60);
    walker.jump();
    expect(apex(run, walker)).toBeCloseTo(40 + 104, 0);
  });

  it('walks up and down steps without leaving the ground, but not up a higher one', () => {
    const { floor, block, hero, run } = stage();
    floor();
    for (let i = 1; i <= 4; i++) block(i * 30, -8 * i, 300, 8);
    block(200, -41, 50, 9);
    const walker = hero(0, 0);
    run(1);
    for (const [move, x, y] of [
      [1, 190, -32],
      [-1, expect.any(Number), 0],
    ]) {
      walker.move = move;
      run(70, () => expect(walker.ground).not.toBeNull());
      expect([walker.x, walker.y]).toEqual([move > 0 ? expect.closeTo(x) : x, expect.closeTo(y)]);
    }
  });

  it('jumps higher the longer the button is held, between its two heights', () => {
    const heights = [0, 3, 6, 9, 40].map((held) => {
      const { floor, hero, run } = stage();
      floor();
      const walker = hero(0, 0);
      run(1);
      walker.jump();
      const early = run(held, () => -walker.y);
      walker.endJump();
      return Math.max(...early, apex(run, walker));
    });
    expect([heights[0], heights[4]]).toEqual([expect.closeTo(28, 0), expect.closeTo(104, 0)]);
    for (let i = 1; i < 5; i++) expect(heights[i]).toBeGreaterThan(heights[i - 1] + 5);
  });

  it.each([
    [5, 1],
    [6, 0],
  ])('asked to jump %d frames after it leaves an edge, jumps %d times', (wait, jumps) => {
    const { block, hero, run } = stage();
    block(-50, 0, 100, 10);
    const walker = hero(0, 0);
    const jumped = vi.fn();
    walker.on('jump', jumped);
    walker.move = 1;
    do run(1);
    while (walker.ground);
    run(wait);
    walker.jump();
    run(3, () => walker.jump());
    expect(jumped).toHaveBeenCalledTimes(jumps);
  });

  it.each([
    [6, ['land', 'jump']],
    [9, ['land']],
  ])('asked to jump %d frames before it lands, does %j', (early, log) => {
    const { floor, hero, run } = stage();
    floor();
    const [scout, walker] = [hero(100, -200), hero(0, -200)];
    walker.enabled = false;
    const frames = run(60, () => scout.ground).findIndex(Boolean) + 1;
    walker.enabled = true;
    const heard = [];
    for (const type of ['jump', 'land']) walker.on(type, () => heard.push(type));
    run(frames - early);
    walker.jump();
    run(early + 5);
    expect(heard).toEqual(log);
  });

  it('bumps its head, but slips round a corner that only clips it', () => {
    const { floor, block, hero, run } = stage();
    floor();
    block(0, -80, 100, 10);
    const [under, beside] = [hero(50, 0), hero(-7, 0)];
    run(1);
    for (const walker of [under, beside]) walker.jump();
    const tops = run(22, () => -under.y);
    expect([Math.max(...tops), beside.x, beside.y < -100]).toEqual([
      expect.closeTo(30),
      expect.closeTo(-10),
      true,
    ]);
  });

  it('jumps up through one-way platforms, walks through their ends, and drops through one at a time', () => {
    const { floor, block, hero, run } = stage();
    floor();
    for (const y of [-30, -60]) block(50, y, 200, 8, { oneWay: true });
    const walker = hero(0, 0);
    walker.move = 1;
    run(30);
    walker.move = 0;
    expect([walker.x > 100, walker.y]).toEqual([true, expect.closeTo(0)]);
    walker.jump();
    run(60);
    for (const [y, drops] of [
      [-60, true],
      [-30, true],
      [0, false],
    ]) {
      expect([walker.y, walker.dropThrough()]).toEqual([expect.closeTo(y), drops]);
      run(30);
    }
  });

  describe.each([false, true])('on a moving platform, with oneWay %s,', (oneWay) => {
    it.each([STEP, 7, 40])('keeps its place in frames of %d ms', (ms) => {
      for (const [dx, dy] of [
        [0.1, 0],
        [0, -0.2],
        [-0.1, 0.4],
      ]) {
        const { world, block, hero } = stage();
        const platform = block(0, 0, 100, 10, { type: 'kinematic', oneWay });
        const walker = hero(50, 0);
        world.advance(STEP * 2);
        for (let frame = 0; frame < 40; frame++) {
          platform.object.move(dx * ms, dy * ms);
          world.advance(ms);
          expect(walker.ground).toBe(platform);
          if (frame < 6) continue;
          const { x, y } = platform.object;
          expect([walker.object.x - x, walker.object.y - y]).toEqual([expect.closeTo(50), expect.closeTo(0)]);
        }
      }
    });

    it('comes down where it jumped from, is caught as it rises, and drops only if it can', () => {
      const { block, hero, run } = stage();
      const platform = block(0, 100, 100, 10, { type: 'kinematic', oneWay });
      const walker = hero(50, 0);
      run(40, () => platform.object.move(0, -5));
      expect(walker.ground).toBe(platform);
      run(5, () => platform.object.move(2, 0));
      walker.jump();
      run(60, () => platform.object.move(2, 0));
      expect(Math.abs(walker.x - platform.x - 50)).toBeLessThan(2.1);
      expect(walker.dropThrough()).toBe(oneWay);
      run(30, () => platform.object.move(0, -1));
      expect(walker.ground === null).toBe(oneWay);
    });
  });

  it('is shoved by a moving wall, and crushed against another without passing through', () => {
    const { floor, block, hero, run } = stage();
    floor();
    block(100, -100, 50, 100);
    const press = block(-70, -100, 50, 100, { type: 'kinematic' });
    const walker = hero(0, 0);
    const crushed = vi.fn();
    walker.on('crush', crushed);
    run(40, () => press.object.move(2, 0));
    expect([walker.x, crushed.mock.calls.length]).toEqual([expect.closeTo(press.x + 60), 0]);
    run(16, () => press.object.move(2, 0));
    expect([walker.x, crushed.mock.calls.length]).toEqual([expect.closeTo(90), 1]);
  });

  it('pushes a crate evenly and upright, as far as a wall, and can then stand on it', () => {
    const { floor, block, crate, hero, run } = stage();
    floor();
    block(300, -100, 50, 100);
    const [body, walker] = [crate(60, -16), hero(0, 0)];
    run(60);
    walker.move = 1;
    run(30);
    const places = run(40, () => walker.x);
    for (let i = 1; i < 40; i++) expect(places[i] - places[i - 1]).toBeCloseTo(1.86, 1);
    run(120);
    expect([body.x, body.rotation, walker.x]).toEqual([284, 0, 258].map((value) => expect.closeTo(value, 0)));
    walker.jump();
    walker.configure({ jumpHeight: 50 });
    run(150);
    expect([walker.ground === body, walker.y, body.sleeping]).toEqual([true, expect.closeTo(-32, 0), true]);
  });

  it('cannot push a heavy crate, walks out from under one, and tips a seesaw', () => {
    const { floor, crate, hero, run } = stage();
    floor();
    const [heavy, pusher] = [crate(60, -16, { mass: 50 }), hero(0, 0)];
    const [hat, wearer] = [crate(-300, -100), hero(-300, 0)];
    const plank = crate(600, -40, { shape: box(200, 8) });
    new Constraint(plank, null, { type: 'hinge' });
    run(60);
    expect([hat.y, wearer.y]).toEqual([expect.closeTo(-56, 0), expect.closeTo(0)]);
    const rider = hero(680, -50);
    [pusher.move, wearer.move] = [1, -1];
    run(90);
    expect([heavy.x, hat.y]).toEqual([expect.closeTo(60, 0), expect.closeTo(-16, 0)]);
    expect([wearer.x < -600, plank.rotation > 0.3, rider.ground === plank]).toEqual([true, true, true]);
  });

  it('does not catch on the seams of separate blocks, along a floor or a wall', () => {
    const { block, hero, run } = stage();
    for (let i = 0; i < 20; i++) {
      block(i * 16.1, 0.3, 16.1, 16);
      block(-100, i * 16.1, 16, 16.1);
    }
    const [runner, faller] = [hero(10, 0.3, { stepHeight: 0, acceleration: 1e6 }), hero(-110, 30)];
    runner.move = faller.move = 1;
    run(28, () => expect([runner.velocityX, faller.ground]).toEqual([240, null]));
  });
});

it('holds up a column of 25 crates with more iterations', () => {
  const { floor, crate, run } = stage({ iterations: 16 });
  floor();
  const top = Array.from({ length: 25 }, (_, at) => crate(0, -16 - at * 32)).at(-1);
  run(600);
  expect([Math.abs(top.x) < 2, top.y < -775, top.sleeping]).toEqual([true, true, true]);
});

it('turns a body by a torque impulse over its inertia', () => {
  const disc = stage().crate(0, 0, { shape: { type: 'circle', radius: 10 }, mass: 2 });
  disc.applyTorqueImpulse(300);
  expect(disc.angularVelocity).toBeCloseTo(3);
});

it.each([
  [({ crate }) => crate(0, 0, { mass: 0 }), /type 'static'/],
  [({ crate }) => crate(0, 0, { shape: 'circle' }), /such as \{ type: 'circle'/],
  [({ terrain }) => terrain(Array(2).fill([0, 0])), /points\.flat\(\)/],
  [({ crate }) => (crate(0, 0).type = 'static'), TypeError],
  [({ floor }) => new Constraint(floor(), null, { type: 'hinge' }), /only dynamic bodies/],
  [() => stage({ iterations: 0 }), /iterations is 0/],
])('refuses the slip %# of a newcomer, with its mend', (slip, error) => {
  expect(() => slip(stage())).toThrow(error);
});

describe('a map collider', () => {
  const ROOM = [
    '#..............#',
    '#.....---......#',
    '#..............#',
    '#...../#\\...#..#',
    '#.~^./###\\..#..#',
    '################',
  ];

  it('has the shapes of tiles, with their flips, and what their properties say', async () => {
    const { world, root } = stage();
    new MapCollider(world, (await level(root, ROOM)).view.getLayer('Ground'));
    const depths = [80, 112, 168, 240, 312].map((x) => world.rayTest(x, 70, x, 500).point.y);
    expect(depths).toEqual([160, 160, 152, 96, 152].map((y) => expect.closeTo(y)));
    expect([world.rayTest(240, 0, 240, 70).point.y, world.rayTest(240, 70, 240, 0)]).toEqual([32, null]);
  });

  it('lets a crate slide over the seams, and follows setTile', async () => {
    const { world, root, crate, run } = stage();
    const { map, view } = await level(root, ['#'.repeat(30), '#'.repeat(30)]);
    new MapCollider(world, view.getLayer('Ground'), { friction: 0 });
    const body = crate(20, -16, { velocityX: 200, shape: box(24, 32) });
    run(120, () => expect([body.velocityX, body.rotation]).toEqual([expect.closeTo(200), expect.closeTo(0)]));
    body.teleport(80, -16);
    body.velocityX = 0;
    run(60);
    map.getLayer('Ground').setTile(2, 0, null);
    run(60);
    expect(body.y).toBeCloseTo(16, 0);
  });

  it.each(['orthogonal', 'isometric', 'staggered', 'hexagonal'])(
    'is after any edits what a new one would be, on a map that is %s',
    async (orientation) => {
      const shaped = (id, shape) =>
        tag('tile', { id }, tag('objectgroup', {}, tag('object', { x: 0, y: 4 }, shape)));
      const set = tileset(
        { tilerendersize: 'grid' },
        shaped(1, '<polygon points="0,0 9,-13 4,0"/>'),
        tag('tile', { id: 2, type: 'oneWay' }),
        shaped(3, '<polyline points="0,-1 2,-3 5,-2"/>'),
      );
      const rows = Array.from({ length: 12 }, (_, row) => Array(12).fill(row > 5 ? 1 : 0));
      const size = { width: 12, height: 12, tilewidth: 32, tileheight: 24, hexsidelength: 8 };
      const { map } = await openMap(
        tmx({ ...size, orientation, staggeraxis: 'y', staggerindex: 'odd' }, set, layer(rows)),
      );
      const worldOf = () => {
        const { world, root } = stage();
        const view = map.createView(root).getLayer('Ground');
        view.setPosition(30, -20);
        view.rotation = 0.2;
        for (const ghost of [false, true]) new MapCollider(world, view, { ghost });
        return world;
      };
      const lines = Array.from({ length: 60 }, (_, at) => at * 7.31 - 20.17).flatMap((at) => [
        [at, -200, at + 9, 600],
        [at + 9, 600, at, -200],
        [-200, at, 600, at + 5],
      ]);
      /** Every surface along each line, and the first of the ghost. */
      const survey = (world) =>
        lines.map(([x0, y0, x1, y1]) => {
          const found = [world.rayTest(x0, y0, x1, y1, (body) => body.isGhost)?.distance ?? -1];
          for (let gone = 0, hit; gone < 1; gone += (hit.distance + 0.01) / Math.hypot(x1 - x0, y1 - y0)) {
            hit = world.rayTest(x0 + (x1 - x0) * gone, y0 + (y1 - y0) * gone, x1, y1);
            if (hit === null) break;
            found.push(hit.point.x + hit.point.y);
          }
          return found;
        });
      const edited = worldOf();
      const edit = fc.tuple(fc.nat(11), fc.nat(11), fc.nat(4));
      for (const edits of fc.sample(fc.array(edit, { minLength: 5, maxLength: 15 }), {
        seed: 4,
        numRuns: 6,
      })) {
        for (const [column, row, gid] of edits)
          map.getLayer('Ground').setTile(column, row, gid ? map.getTile(gid) : null);
        edited.advance(0);
        const [got, wanted] = [survey(edited).flat(), survey(worldOf()).flat()];
        expect(got.length).toBe(wanted.length);
        expect(got.filter((value, at) => Math.abs(value - wanted[at]) > 0.01)).toEqual([]);
      }
    },
  );

  it.each([false, true])('looks only at the cells near an edit, with ghost %s', async (ghost) => {
    const { world, root, run } = stage();
    const { map, view } = await level(root, Array(100).fill('#'.repeat(100)));
    let looks = 0;
    new MapCollider(world, view.getLayer('Ground'), { ghost, classify: () => (looks++, 'solid') });
    looks = 0;
    map.getLayer('Ground').setTile(50, 0, null);
    run(2);
    expect(world.rayTest(1616, -9, 1616, 99, () => true).point.y).toBeCloseTo(32);
    expect(looks).toBeLessThan(200);
  });

  it('has no seam where it was mended, and sends no event to what stays on it', async () => {
    const { world, root, crate, hero, run } = stage();
    const { map, view } = await level(root, Array(3).fill('#'.repeat(40)));
    const ground = new MapCollider(world, view.getLayer('Ground'), { friction: 0 });
    const [body, walker] = [crate(100, -16), hero(20, 0, { stepHeight: 0, speed: 150 })];
    run(60);
    const ended = vi.fn();
    ground.on('collisionEnd', ended);
    for (let column = 0; column < 40; column += 2) map.getLayer('Ground').setTile(column, 1, null);
    run(60);
    body.velocityX = 200;
    walker.move = 1;
    run(240, () =>
      expect([body.velocityX, walker.y, walker.wall]).toEqual([expect.closeTo(200), expect.closeTo(0), 0]),
    );
    expect(ended).not.toHaveBeenCalled();
  });

  it('makes ghosts of chosen tiles, and solids of objects, where their layer is', async () => {
    const { world, root, hero, run } = stage();
    const things = tag(
      'objectgroup',
      { name: 'Things', offsetx: 1000 },
      tag('object', { x: 0, y: 10, width: 20, height: 20 }),
      tag('object', { x: 50, y: 40 }, '<polyline points="0,0 20,20"/>'),
    );
    const { view } = await level(root, ROOM, things);
    for (const name of ['Ground', 'Things']) new MapCollider(world, view.getLayer(name));
    const classify = ({ type }) => (type === 'spikes' ? 'solid' : null);
    const spikes = new MapCollider(world, view.getLayer('Ground'), { ghost: true, classify });
    expect([1010, 1060].map((x) => world.rayTest(x, 0, x, 99).point.y)).toEqual([10, expect.closeTo(50)]);
    const walker = hero(50, 160);
    run(40);
    walker.move = 1;
    const first = run(30, () => walker.getTouching().includes(spikes) && walker.x).find(Boolean);
    expect(first).toBeGreaterThan(86);
    expect(first).toBeLessThan(95);
  });

  it('never lets a character into a wall, whatever it is told', async () => {
    const root = new DisplayObject();
    const rows = ['#'.repeat(16), ...ROOM];
    const { view } = await level(root, rows);
    const command = fc.record({
      move: fc.integer({ min: -3, max: 3 }),
      frames: fc.integer({ min: 1, max: 25 }),
      act: fc.constantFrom('jump', 'endJump', 'dropThrough'),
    });
    const isRock = (x, y) => {
      const [u, v] = [x % 32, y % 32];
      const sign = rows[Math.floor(y / 32)]?.[Math.floor(x / 32)] ?? '#';
      return sign === '#' || (sign === '/' && u + v > 32) || (sign === '\\' && v > u);
    };
    const property = fc.property(fc.array(command, { minLength: 15, maxLength: 25 }), (commands) => {
      const { world, hero, crate, run } = stage({}, root);
      new MapCollider(world, view.getLayer('Ground'));
      const walker = hero(60, 192);
      crate(120, 170);
      let buried = 0;
      for (const { move, frames, act } of commands) {
        walker.move = move;
        walker[act]();
        run(frames, () => {
          for (const dx of [-9.99, 9.99])
            for (const dy of [-0.01, -20, -39.99]) buried += isRock(walker.x + dx, walker.y + dy);
        });
      }
      world.dispose();
      return buried === 0;
    });
    fc.assert(property, { seed: 9, numRuns: 60, endOnFailure: true });
  });

  it('shows in the debug view, with every other kind of body', async () => {
    const app = await application({ width: 512, height: 192, background: 0x161a23 });
    const { world, at, block, crate, hero } = stage({}, app.scene);
    const { view } = await level(app.scene, ROOM);
    view.visible = false;
    new MapCollider(world, view.getLayer('Ground'));
    hero(185, 120);
    crate(64, 144);
    crate(448, 150, { shape: { type: 'capsule', width: 48, height: 20 } });
    crate(352, 140, { shape: { type: 'polygon', points: [-20, 20, -20, -10, 0, 4, 20, -10, 20, 20] } });
    const ball = crate(450, 30, { shape: { type: 'circle', radius: 12 } });
    new Constraint(ball, null, { type: 'socket', otherAnchor: { x: 390, y: 8 } });
    block(60, 60, 64, 10, { type: 'kinematic' });
    new Ghost(world, at(240, 70), { shape: { type: 'circle', radius: 9 } });
    new PhysicsDebugView(world);
    for (let i = 0; i < 50; i++) app.step();
    await expect(app).toMatchSceneSnapshot('physics-debug-view');
  });
});
