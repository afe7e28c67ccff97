import { Anim, Bitmap, DisplayObject, SpriteBatch, Texture, Tile } from 'multiplane';
import { comparePictures } from 'multiplane/testing';
import { describe, expect, it } from 'vitest';
import {
  bitmap,
  BLACK,
  box,
  createApp,
  frame,
  GREEN,
  paintTile,
  pixelAt,
  quarters,
  RED,
  WHITE,
} from '../support/scene';

it('draws both triangles of the last quad as a batch grows past 16-bit indexes', async () => {
  const app = await createApp();
  const batch = new SpriteBatch(Tile.fromColor(0xff0000, 1, 1), app.scene);
  for (const count of [16_383, 16_384, 16_385, 70_000]) {
    while (batch.numElements < count - 1) batch.alloc().x = 20;
    const last = batch.alloc(Tile.fromColor(0x00ff00, 8, 8));
    const picture = await frame(app);
    expect([pixelAt(picture, 0, 0), pixelAt(picture, 7, 7)]).toEqual([GREEN, GREEN]);
    last.x = 100;
  }
});

it('draws each of 40 interleaved textures, and of 3,000 plain colours, with its own texels', async () => {
  const app = await createApp({ width: 100, height: 32 });
  const tiles = Array.from({ length: 40 }, (_, i) => paintTile(2, 1, () => [i, 9, 9, 255]).sub(0, 0, 1, 1));
  for (let x = 0; x < 100; x++) bitmap(tiles[x % 40], app.scene, { x });
  for (let i = 0; i < 3000; i++)
    bitmap(Tile.fromColor(i), app.scene, { x: i % 100, y: 1 + Math.floor(i / 100) });
  const picture = await frame(app);
  for (let x = 0; x < 100; x++) expect(pixelAt(picture, x, 0)).toEqual([x % 40, 9, 9, 255]);
  for (let i = 0; i < 3000; i += 7) {
    expect(pixelAt(picture, i % 100, 1 + Math.floor(i / 100))).toEqual([0, i >> 8, i & 255, 255]);
  }
});

describe.each([NaN, Infinity, -Infinity])('a transform of %s', (bad) => {
  it.each(['x', 'y', 'rotation', 'scaleX', 'scaleY'])(
    'in %s harms no other pixels or bounds, and can be mended',
    async (key) => {
      const app = await createApp();
      bitmap(quarters(), app.scene, { x: 20, y: 20 });
      const alone = await frame(app);
      const batch = Object.assign(new SpriteBatch(quarters(), app.scene), { hasRotationScale: true });
      const group = bitmap(quarters(), app.scene, { y: 10 });
      bitmap(quarters(), group, { x: 9 });
      const broken = [bitmap(quarters(), app.scene, { x: 10 }), group, batch.alloc()];
      const whole = await frame(app);

      const values = broken.map((object) => object[key]);
      for (const object of broken) object[key] = bad;
      expect(comparePictures(await frame(app), alone)).toBeNull();
      expect(box(app.scene.getBounds())).toEqual([20, 20, 28, 28]);
      broken.forEach((object, i) => (object[key] = values[i]));
      expect(comparePictures(await frame(app), whole)).toBeNull();
    },
  );
});

it('draws a tree at the depth limit, and refuses one level more from either end', async () => {
  const app = await createApp();
  let deepest = app.scene;
  for (let level = 2; level < 1024; level++) deepest = new DisplayObject(deepest);
  const leaf = bitmap(Tile.fromColor(0xffffff), deepest);
  app.step();
  app.scene.getChildAt(0).x = 3;
  expect(pixelAt(await frame(app), 3, 0)).toEqual(WHITE);
  expect(box(app.scene.getBounds())).toEqual([3, 0, 4, 1]);
  expect(app.scene.find((object) => (object === leaf ? object : null))).toBe(leaf);

  expect(() => new DisplayObject(leaf)).toThrow('1025 levels deep, over the depth limit of 1024');
  const branch = app.scene.getChildAt(0);
  expect(() => new DisplayObject(app.scene).addChild(branch)).toThrow('depth limit');
  expect([leaf.numChildren, branch.parent === app.scene]).toEqual([0, true]);
});

it('refuses a disposed texture wherever one is given, and leaves the tree as it was', async () => {
  const app = await createApp();
  const good = quarters();
  const object = new Bitmap(good, app.scene);
  const batch = new SpriteBatch(good, app.scene);
  const dead = quarters(4);
  Object.assign(dead.texture, { name: 'hero.png' }).dispose();
  for (const use of [
    () => new Bitmap(dead, app.scene),
    () => new Anim([good, dead], 10, app.scene),
    () => (object.tile = dead),
    () => batch.alloc(dead),
    () => Tile.fromTexture(dead.texture),
    () => dead.texture.setPixels(new Uint8Array(64)),
  ]) {
    expect(use).toThrow('Texture "hero.png" (4 × 4) has been disposed');
  }
  expect([app.scene.numChildren, object.tile, batch.isEmpty()]).toEqual([2, good, true]);
});

it('reports, once, a texture that is disposed while it shows, and draws the rest', async () => {
  const app = await createApp();
  const [kept, lost, tidied] = [0, 8, 16].map((x) => bitmap(quarters(), app.scene, { x }));
  app.step();
  tidied.tile.texture.dispose();
  tidied.remove();
  app.step();
  lost.tile.texture.dispose();
  expect(() => app.step()).toThrow('was disposed while the scene still shows it');
  const picture = await frame(app);
  expect([pixelAt(picture, 0, 0), pixelAt(picture, 8, 0)]).toEqual([RED, BLACK]);
  lost.tile = kept.tile;
  expect(pixelAt(await frame(app), 8, 0)).toEqual(RED);
});

it('draws on when another application that shares its texture is disposed, and after 30 more', async () => {
  const tile = quarters();
  const [first, second] = [await createApp(), await createApp()];
  bitmap(tile, first.scene, { x: 16 });
  const object = bitmap(tile, second.scene);
  first.step();
  const before = await frame(second);
  first.dispose();
  for (let i = 0; i < 30; i++) {
    const passing = await createApp();
    bitmap(tile, passing.scene, { y: i });
    passing.step();
    passing.dispose();
  }
  object.invalidate();
  expect(comparePictures(await frame(second), before)).toBeNull();
  expect(pixelAt(before, 0, 0)).toEqual(RED);
});

it('shows edits to a shared tile and texture in both applications, and moves objects between them', async () => {
  const tile = Tile.fromTexture(Texture.fromPixels(2, 1, [...RED, ...GREEN]));
  const apps = [await createApp(), await createApp()];
  const objects = apps.map((app) => bitmap(tile, app.scene, { x: 2 }));
  for (const app of apps) app.step();
  tile.flipX();
  tile.texture.setPixels([...RED, ...WHITE]);
  for (const app of apps) expect(pixelAt(await frame(app), 0, 0)).toEqual(WHITE);
  apps[1].scene.addChild(objects[0]).y = 1;
  expect(pixelAt(await frame(apps[0]), 0, 0)).toEqual(BLACK);
  expect(pixelAt(await frame(apps[1]), 0, 1)).toEqual(WHITE);
});

it.each([true, false])(
  'draws a batch that was left alone for two minutes, with visible %s',
  async (visible) => {
    const app = await createApp();
    const batch = new SpriteBatch(quarters(), app.scene);
    batch.alloc();
    const before = await frame(app);
    batch.visible = visible;
    for (let second = 0; second < 120; second++) app.step(1000);
    batch.visible = true;
    expect(comparePictures(await frame(app), before)).toBeNull();
    expect(pixelAt(before, 0, 0)).toEqual(RED);
  },
);
