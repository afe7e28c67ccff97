import fc from 'fast-check';
import { DisplayObject, Tile, TileGroup } from 'multiplane';
import { describe, expect, it } from 'vitest';
import { colorsInside, differences } from '../support/grids';
import { seededRandom } from '../support/random.mjs';
import {
  bitmap,
  BLACK,
  BLUE,
  box,
  createApp,
  frame,
  GREEN,
  paintTile,
  pixelAt,
  quarters,
  RED,
} from '../support/scene';

const [red, green] = [0xff0000, 0x00ff00].map((color) => Tile.fromColor(color, 4, 4));

function fillMap(group, side, tile = red) {
  for (let i = 0; i < side * side; i++) group.add((i % side) * 4, Math.floor(i / side) * 4, tile);
  return group;
}

function written(app) {
  app.step();
  return app.stats.recordsWritten;
}

it('tints each tile by the rule of the method that added it', async () => {
  const app = await createApp();
  const group = new TileGroup(Tile.fromColor(0xffffff, 4, 4), app.scene);
  group.add(0, 0);
  group.setDefaultColor(0x00ff00, 0.2);
  group.add(4, 0);
  group.addAlpha(8, 0, 0.6);
  group.addColor(12, 0, 1, 0, 1, 0.4);
  group.addTransform(20, 0, 1, 2, Math.PI / 2);
  const picture = await frame(app);
  expect([0, 4, 8, 19].map((x) => pixelAt(picture, x, 0).slice(0, 3))).toEqual([
    [255, 255, 255],
    [0, 51, 0],
    [0, 153, 0],
    [0, 51, 0],
  ]);
  expect(
    pixelAt(picture, 12, 0)
      .slice(0, 3)
      .map((channel) => Math.round(channel / 10)),
  ).toEqual([8, 5, 8]);
});

it('keeps a tile as it was when it was added', async () => {
  const app = await createApp();
  const tile = quarters();
  const group = new TileGroup(tile, app.scene);
  group.add(0, 0);
  app.step();
  tile.flipX();
  group.add(16, 0);
  const picture = await frame(app);
  expect([pixelAt(picture, 0, 0), pixelAt(picture, 8, 0)]).toEqual([RED, GREEN]);
});

it.each([
  [false, 0],
  [true, 0],
  [true, 0.2],
])('shows no seams in a map at scale 1.37 (smooth %s, rotation %s)', async (smooth, rotation) => {
  const app = await createApp({ width: 440, height: 440, background: 0x0000ff });
  const tile = paintTile(48, 48, (x, y) => (x >> 4 === 1 && y >> 4 === 1 ? GREEN : RED)).sub(16, 16, 16, 16);
  const group = Object.assign(new TileGroup(tile, app.scene), { x: 0.3, smooth, rotation });
  group.setScale(1.37);
  for (let i = 0; i < 400; i++) group.add((i % 20) * 16, Math.floor(i / 20) * 16);
  const picture = await frame(app);
  expect(colorsInside(picture, group, 320, 320)).toEqual([String(GREEN)]);
  expect(pixelAt(picture, 439, 0)).toEqual(BLUE);
});

describe('what it writes', () => {
  it('is nothing for a scroll, and only the new or replaced tiles otherwise', async () => {
    const app = await createApp();
    const group = fillMap(new TileGroup(null, app.scene), 150);
    expect(written(app)).toBe(22_500);
    group.setPosition(-400, -400);
    expect(written(app)).toBe(0);
    expect(app.stats.bytesUploaded).toBe(32);
    group.add(404, 400, green);
    expect(written(app)).toBe(1);

    group.setTile(100 * 150 + 100, green);
    group.setTile(100 * 150 + 102, null);
    const picture = await frame(app);
    expect(app.stats.recordsWritten).toBe(1);
    expect(app.stats.bytesUploaded).toBeLessThan(20_000);
    expect([0, 4, 8, 12].map((x) => pixelAt(picture, x, 0))).toEqual([GREEN, GREEN, BLACK, RED]);
    expect(group.count()).toBe(22_501);
  });

  it('is only the new tiles when adding has a scattered group sorted again', async () => {
    const app = await createApp();
    const group = new TileGroup(red, app.scene);
    const random = seededRandom(1);
    for (let round = 0; round < 12; round++) {
      for (let i = 0; i < 500; i++) group.add(random() * 2000, random() * 2000);
      expect(written(app)).toBe(500);
    }
  });

  it('misses none of more replacements than it keeps a log of', async () => {
    const app = await createApp({ width: 200, height: 200 });
    const group = fillMap(new TileGroup(null, app.scene), 50);
    app.step();
    for (let i = 0; i < 2500; i++) group.setTile(i, green);
    expect(colorsInside(await frame(app), group, 200, 200)).toEqual([String(GREEN)]);
  });
});

it('draws scattered, overlapping tiles as Bitmaps would, through adding, replacing and clearing', async () => {
  const app = await createApp({ width: 160, height: 160 });
  const sizes = [2, 3, 3, 4, 2, 3, 4, 9];
  const tiles = sizes.map((size, i) =>
    Tile.fromColor((0x3f1d7b * (i + 1)) & 0xffffff, size, 4).setCenterRatio(i % 2, 0),
  );
  const backdrop = Tile.fromColor(0x406080, 700, 300, 0.5);
  const layouts = {
    even: (random) => [random() * 900, random() * 900],
    clumps: (random) => [0, 1].map(() => Math.floor(random() * 6) * 150 + random() * 30),
    strays: (random) => [random() < 0.01 ? 1e6 : random() * 2000, random() * 150],
  };
  const property = fc.asyncProperty(
    fc.integer(),
    fc.constantFrom(...Object.values(layouts)),
    async (seed, place) => {
      const random = seededRandom(seed);
      const pick = (items) => items[Math.floor(random() * items.length)];
      const group = new TileGroup(null, app.scene);
      const model = new DisplayObject(app.scene);
      for (let round = 0; round < 4; round++) {
        if (random() < 0.15) {
          group.clear();
          model.removeChildren();
        }
        for (let left = round === 0 ? 1500 : pick([0, 40, 700]); left > 0; left--) {
          // Every other tile lands on the one before, so that there are overlaps in any layout.
          const last = random() < 0.5 ? model.getChildAt(model.numChildren - 1 - pick([0, 5, 90])) : null;
          const [x, y] = (last ? [last.x + pick([-2, 1, 6]), last.y + 1] : place(random)).map(Math.round);
          const [scaleX, scaleY, rotation] = [
            pick([1, 1, -2]),
            pick([1, 1, 3]),
            (pick([0, 0, 1, 2]) * Math.PI) / 2,
          ];
          const tile = random() < 0.001 ? backdrop : pick(tiles);
          group.addTransform(x, y, scaleX, scaleY, rotation, tile);
          bitmap(tile, model, { x, y, scaleX, scaleY, rotation });
        }
        for (let left = group.count() && pick([0, 3, 200]); left > 0; left--) {
          const index = Math.floor(random() * group.count());
          const tile = pick([null, ...tiles, left === 3 ? backdrop : null]);
          group.setTile(index, tile);
          model.getChildAt(index).tile = tile;
        }
        // Hiding either would lay it out afresh, so each is moved out of view instead.
        const [x, y, scale] = pick([
          [0, 0, 0.25],
          [-140, -20, 1],
          [-300, 0, 0.5],
        ]);
        app.scene.camera.setScale(scale);
        group.setPosition(x, y);
        model.setPosition(x, -9000);
        const drawn = await frame(app);
        group.y = -9000;
        model.y = y;
        expect(differences(drawn, await frame(app))).toBe(0);
        box(group.getBounds(group)).forEach((edge, i) =>
          expect(edge).toBeCloseTo(box(model.getBounds(model))[i], 6),
        );
      }
      group.dispose();
      model.dispose();
    },
  );
  await fc.assert(property, { seed: 7, numRuns: 8 });
});

it('measures its tiles, and shrinks when an outer one goes', () => {
  const group = fillMap(new TileGroup(), 3);
  const far = group.add(100, -8, green);
  group.addTransform(-50, 0, 0, 1, 0, green);
  expect(box(group.getBounds())).toEqual([0, -8, 104, 12]);
  group.setTile(far, null);
  expect(box(group.getBounds())).toEqual([0, 0, 12, 12]);
  group.setTile(4, Tile.fromColor(0, 20, 2));
  expect(box(group.getBounds())).toEqual([0, 0, 24, 12]);
  group.clear();
  expect([group.count(), ...box(group.getBounds())]).toEqual([0, 0, 0, 0, 0]);
});

it('refuses bad input at the call, and keeps what it has', () => {
  const group = fillMap(new TileGroup(), 2);
  expect(() => group.add(0, 0)).toThrow('must be a Tile, but got null');
  expect(() => group.add(red, 0, 0)).toThrow("A tile's x is an instance of Tile");
  expect(() => group.addColor(0, 0, 1, 1, 1, red)).toThrow("A channel of a tile's colour");
  expect(() => group.addTransform(0, 0, 1, 1, NaN, red)).toThrow('rotation is NaN');
  expect(() => group.setDefaultColor(0xff00ff00)).toThrow('no alpha byte');
  expect(() => group.setTile(4, red)).toThrow('Tile index 4 is out of range');
  expect(() => group.setTile(0, undefined)).toThrow('must be a Tile');
  expect(group.count()).toBe(4);
  group.dispose();
  expect(() => group.add(0, 0, red)).toThrow('disposed');
});

it('sorts deep piles and huge tiles among scattered ones, where testing pairs would never end', async () => {
  const app = await createApp();
  const group = new TileGroup(red, app.scene);
  const random = seededRandom(2);
  for (let i = 0; i < 60_000; i++) {
    if (i % 3 === 0) group.add(40, 40);
    else
      group.addTransform(
        50 + random() * 1e5,
        random() * 1e5,
        i % 10 === 1 ? 1e4 : 1,
        i % 10 === 1 ? 1e4 : 1,
        0,
      );
  }
  group.add(40, 40, green);
  group.add(1e5, 0);
  group.setPosition(-40, -40);
  expect(pixelAt(await frame(app), 0, 0)).toEqual(GREEN);
});
