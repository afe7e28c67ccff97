import fc from 'fast-check';
import { DisplayObject, Particles, Point, Tile } from 'multiplane';
import { describe, expect, it, vi } from 'vitest';
import { createApp } from '../support/scene';

const tiles = [0xff0000, 0x00ff00, 0x0000ff].map((color) => Tile.fromColor(color, 2, 2).center());
const ONE = { bursts: [{ count: 1 }], spread: 0 };

async function emitter(settings) {
  const app = await createApp({ width: 4, height: 4 });
  return { app, particles: new Particles({ tiles, ...settings }, app.scene) };
}

const elements = (particles) => [...particles.getElements()];
const inScene = (particles) =>
  elements(particles).map(({ x, y }) => particles.localToGlobal(new Point(x, y)));
const near = (values) => values.map((value) => expect.closeTo(value, 5));

function state(particles) {
  return elements(particles).flatMap(({ x, y, rotation, scaleX, r, g, b, a, t }) => [
    ...[x, y, Math.sin(rotation), Math.cos(rotation), scaleX],
    ...[r, g, b, a, tiles.indexOf(t)],
  ]);
}

it('gives the same particles however the time is cut into frames', async () => {
  const app = await createApp({ width: 4, height: 4 });
  const of = fc.constantFrom;
  const settings = fc.record({
    seed: fc.integer(),
    rate: of(0, 10, 60, 333),
    bursts: of(
      [],
      [{ count: 9 }],
      [
        { count: 4, time: 100, interval: 250 },
        { count: 30, time: 600 },
      ],
    ),
    duration: of(Infinity, 500, 1000),
    prewarm: of(0, 700),
    maxParticles: of(7, 40, 10_000),
    lifetime: of(500, [100, 1500]),
    space: of('local', 'parent'),
    drag: of(0, 1e-5, 3),
    frameRate: of(0, 20, 'life'),
    alignToVelocity: fc.boolean(),
  });
  const common = {
    tiles,
    gravityY: 90,
    spin: [-3, 3],
    sizeOverLife: [0, 2, 1],
    colorOverLife: [0xff8000, 0x0000ff],
  };
  let compared = 0;
  const property = fc.property(settings, fc.integer({ min: 2, max: 50 }), (chosen, cuts) => {
    const [whole, cut] = [1, cuts].map((steps) => {
      const particles = new Particles({ ...common, ...chosen }, app.scene);
      app.step(0);
      for (const changes of [{ rate: chosen.rate * 1.5, gravityX: 40 }, {}]) {
        for (let i = 0; i < steps; i++) {
          particles.x += 30 / steps;
          particles.rotation += 1 / steps;
          app.step(600 / steps);
        }
        particles.configure(changes);
      }
      const result = state(particles);
      particles.dispose();
      return result;
    });
    compared += whole.length;
    expect(cut).toEqual(near(whole));
  });
  fc.assert(property, { seed: 5, numRuns: 40 });
  expect(compared).toBeGreaterThan(5000);
});

it('plays the same again after a restart, and differently with another seed', async () => {
  const { app, particles } = await emitter({ rate: 50 });
  const play = (seed) => {
    particles.configure({ seed });
    particles.restart();
    app.step(400);
    return state(particles);
  };
  expect(play(1)).toEqual(play(1));
  expect(play(2)).not.toEqual(play(1));
});

describe('emission', () => {
  it('follows the rate and the bursts until the duration is over, and ends once', async () => {
    const bursts = [
      { count: 100, time: 200, interval: 400 },
      { count: 1000, time: 1200 },
    ];
    const { app, particles } = await emitter({ rate: 10, bursts, duration: 1000, lifetime: 2000 });
    particles.onEnd = vi.fn();
    const counts = [0, 199, 1, 400, 599, 1, 1999, 1, 500].map((ms) => (app.step(ms), particles.numElements));
    expect(counts).toEqual([1, 2, 103, 207, 210, 1210, 1000, 0, 0]);
    expect(particles.onEnd).toHaveBeenCalledOnce();
    expect(particles).toMatchObject({ finished: true, time: 3200 });
    expect(app.stats).toMatchObject({ passes: 0, bytesUploaded: 0 });
  });

  it('keeps its pace when the rate is changed on every frame', async () => {
    const { app, particles } = await emitter({ rate: 4, lifetime: 1e6 });
    for (let i = 0; i < 200; i++) {
      app.step(10);
      particles.configure({ rate: i % 2 === 0 ? 6 : 4 });
    }
    expect(particles.numElements).toBe(11);
  });

  it('makes room for the newest at the cap, and skips a year of births', async () => {
    const { app, particles } = await emitter({
      rate: 1e6,
      maxParticles: 3,
      lifetime: 1e12,
      speed: 1e6,
      spread: 0,
    });
    app.step(365 * 86_400_000);
    expect(elements(particles).map(({ x }) => Math.round(x))).toEqual([2, 1, 0]);
  });

  it('is under way on the first frame with prewarm, and winds down after stop', async () => {
    const { app, particles } = await emitter({ rate: 100, prewarm: 5000 });
    particles.onEnd = () => particles.dispose();
    app.step(0);
    expect(particles.numElements).toBe(100);
    particles.stop();
    particles.configure({ rate: 200 });
    app.step(500);
    expect(particles.numElements).toBe(50);
    app.step(500);
    expect(particles.disposed).toBe(true);
  });

  it('waits for bursts without ending, and wakes for each', async () => {
    const { app, particles } = await emitter({ maxParticles: 8 });
    particles.onEnd = vi.fn();
    app.step();
    for (const round of [0, 1]) {
      expect(particles.onEnd).toHaveBeenCalledTimes(round);
      particles.burst(5);
      particles.burst(5);
      expect([particles.numElements, particles.finished]).toEqual([8, false]);
      app.step(1000);
    }
  });

  it.each([
    [{ type: 'line', x: -20, y: 10 }, ({ x, y }) => x === -2 * y && y >= 0 && y <= 10, ({ y }) => y < 5],
    [
      { type: 'rectangle', width: 20, height: 4 },
      ({ x, y }) => Math.abs(x) <= 10 && Math.abs(y) <= 2,
      ({ x, y }) => x * y > 0,
    ],
    [
      { type: 'circle', radius: 7, innerRadius: 1 },
      ({ x, y }) => Math.abs(Math.hypot(x, y) - 4) <= 3,
      ({ x, y }) => Math.hypot(x, y) < 5,
    ],
  ])('is spread evenly over %j', async (shape, isInside, isInHalf) => {
    const { particles } = await emitter({ shape });
    particles.burst(2000);
    expect(elements(particles).every(isInside)).toBe(true);
    expect(elements(particles).filter(isInHalf).length / 2000).toBeCloseTo(0.5, 1);
  });

  it('fans out around a direction, or outward', async () => {
    const { app, particles } = await emitter({
      bursts: [{ count: 500 }],
      direction: 1,
      spread: 0.5,
      speed: 10,
    });
    app.step(500);
    const angles = elements(particles).map(({ x, y }) => Math.atan2(y, x));
    expect([Math.min(...angles), Math.max(...angles)]).toEqual([
      expect.closeTo(0.75, 2),
      expect.closeTo(1.25, 2),
    ]);
    particles.configure({
      direction: 'outward',
      spread: 0,
      shape: { type: 'circle', radius: 3, innerRadius: 3 },
    });
    particles.restart();
    app.step(500);
    expect(elements(particles).map(({ x, y }) => Math.hypot(x, y))).toEqual(near(Array(500).fill(8)));
  });
});

describe('a particle', () => {
  it.each([0, 0.0001, 2])('moves as small steps of gravity and a drag of %s would move it', async (drag) => {
    const { app, particles } = await emitter({
      ...ONE,
      speed: 80,
      gravityY: 100,
      drag,
      alignToVelocity: true,
    });
    app.step(400);
    particles.configure({ gravityY: -300 });
    app.step(400);
    let [x, y, velocityX, velocityY] = [0, 0, 80, 0];
    for (let i = 0, dt = 1e-6; i < 800_000; i++) {
      velocityX -= drag * velocityX * dt;
      velocityY += ((i < 400_000 ? 100 : -300) - drag * velocityY) * dt;
      x += velocityX * dt;
      y += velocityY * dt;
    }
    const [element] = elements(particles);
    const expected = [x, y, Math.atan2(velocityY, velocityX)].map((value) => expect.closeTo(value, 3));
    expect([element.x, element.y, element.rotation]).toEqual(expected);
  });

  it('spins, grows, changes colour, fades and plays its frames', async () => {
    const { app, particles } = await emitter({
      ...{ ...ONE, speed: 0, rotation: 1, spin: 2, size: 3, frameRate: 'life', colors: [0xff33ff] },
      ...{ sizeOverLife: [0, 2, 1], colorOverLife: [0x00ffff, 0xffff00], alphaOverLife: [1, 0] },
    });
    app.step(750);
    expect(state(particles)).toEqual(
      near([0, 0, Math.sin(2.5), Math.cos(2.5), 4.5, 0.75, 0.2, 0.25, 0.25, 2]),
    );
    particles.configure({ frameRate: 6 });
    app.step(0);
    expect(elements(particles)[0].t).toBe(tiles[1]);
  });

  it('stays gone when its element is removed', async () => {
    const { app, particles } = await emitter({ bursts: [{ count: 3 }] });
    app.step();
    elements(particles)[1].remove();
    app.step();
    expect(particles.numElements).toBe(2);
  });
});

describe("in the parent's space", () => {
  it('leaves an even trail along a step', async () => {
    const { app, particles } = await emitter({ rate: 10, speed: 0, space: 'parent' });
    particles.x = 100;
    app.step(0);
    particles.x = 140;
    app.step(400);
    expect(inScene(particles).map(({ x }) => x)).toEqual(near([100, 110, 120, 130, 140]));
  });

  it('stays put while paused, and when the emitter is moved after its own sync', async () => {
    const { app, particles } = await emitter({ ...ONE, speed: 10, space: 'parent' });
    Object.assign(particles, { rotation: Math.PI / 2 }).setScale(2);
    app.step(100);
    particles.paused = true;
    const mover = Object.assign(new DisplayObject(), {
      sync: () => Object.assign(particles, { x: 9, rotation: 0.4, scaleX: -3, scaleY: 3 }),
    });
    app.scene.addChild(mover);
    app.step(100);
    const [{ x, y }] = inScene(particles);
    const { width, height } = particles.getBounds();
    expect([x, y, width, height]).toEqual(near([0, 2, 4, 4]));
  });

  it('makes no jump when the space is changed', async () => {
    const { app, particles } = await emitter({ rate: 20, gravityY: 50 });
    Object.assign(particles, { x: 7, rotation: 1 }).setScale(2);
    app.step(500);
    const places = () => inScene(particles).flatMap(({ x, y }) => [x, y]);
    const before = places();
    for (const space of ['parent', 'local']) {
      particles.configure({ space });
      app.step(0);
      expect(places()).toEqual(near(before));
    }
  });
});

it('uses its elements again, and draws nothing while paused', async () => {
  const { app, particles } = await emitter({ rate: 100, lifetime: 300 });
  const seen = new Set();
  for (let i = 0; i < 100; i++) {
    app.step(20);
    for (const element of particles.getElements()) seen.add(element);
  }
  expect(seen.size).toBe(30);
  particles.paused = true;
  app.step(20);
  expect([app.stats.passes, particles.time]).toEqual([0, 2000]);
});

it.each([
  [{ lifeTime: 5 }, 'It got "lifeTime"'],
  [{ tiles: [] }, 'tiles is empty'],
  [{ tiles: tiles[0] }, 'tiles is an instance of Tile. It must be an array'],
  [{ rate: 2e6 }, 'at most 1000000 a second'],
  [{ lifetime: [0, 5] }, 'lifetime[0] is 0'],
  [{ speed: [9, 2] }, 'Put the smaller number first'],
  [{ size: { min: 1, max: 2 } }, 'a number or a pair'],
  [{ spread: 90 }, 'angles are in radians'],
  [{ bursts: [{ count: 1, interval: 0.5 }] }, 'bursts[0].interval is 0.5'],
  [{ bursts: [null] }, 'bursts[0] is null'],
  [{ shape: 'circle' }, 'whose type is one of'],
  [{ shape: { type: 'circle', radius: 1, innerRadius: 2 } }, 'at most the radius'],
  [{ colorOverLife: ['red'] }, 'colorOverLife[0] is "red"'],
  [{ space: 'world' }, "'local' or 'parent'"],
])('refuses %j, and keeps the settings that it has', (wrong, message) => {
  expect(() => new Particles({ tiles, ...wrong })).toThrow(message);
  const particles = new Particles({ tiles });
  expect(() => particles.configure({ seed: 9, ...wrong })).toThrow(message);
  expect(particles.settings.seed).toBe(0);
});
