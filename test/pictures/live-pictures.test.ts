import { Bitmap, BlurFilter, Interactive, LoadingScreen } from 'multiplane';
import { expect, it } from 'vitest';
import { failureOf, heldFiles, loaderOf, plainPng, settle } from '../support/loading';
import { bitmap, BLACK, BLUE, createApp, frame, gap, GREEN, pixelAt, RED } from '../support/scene';

it('draws the new picture of a name that was unloaded and loaded again', async () => {
  const app = await createApp();
  let color = RED;
  const { loader } = loaderOf({ read: async () => plainPng(color) });
  const hero = new Bitmap(await loader.load('hero').toTile(), app.scene);
  expect(pixelAt(await frame(app), 1, 1)).toEqual(RED);
  hero.tile = null;
  loader.unload('hero');
  color = BLUE;
  hero.tile = await loader.load('hero').toTile();
  expect([pixelAt(await frame(app), 1, 1), app.stats.textures]).toEqual([BLUE, 1]);
});

it('changes a picture in place, to any size, in clones and under filters too, and keeps it if the file breaks', async () => {
  const app = await createApp({ width: 64 });
  const { loader, files, errors } = loaderOf({ hero: plainPng(RED, 4) });
  const tile = await loader.load('hero').toTile();
  const plain = new Bitmap(tile, app.scene);
  bitmap(tile.center(), app.scene, { x: 24, y: 16 });
  bitmap(tile, app.scene, { x: 44, filter: new BlurFilter(0) });
  app.step();
  for (const [color, size] of [
    [GREEN, 4],
    [BLUE, 10],
    [RED, 1],
    [GREEN, 6],
  ]) {
    files.set('hero', plainPng(color, size));
    await loader.reload();
    const picture = await frame(app);
    const half = Math.floor(size / 2);
    const inside = [
      [size - 1, size - 1],
      [44 + size - 1, 0],
      ...(size > 1
        ? [
            [24 - half, 16 - half],
            [23 + half, 15 + half],
          ]
        : []),
    ];
    const outside = [
      [size, 0],
      [44 + size, 0],
      [22 - half, 16],
      [25 + half, 16],
    ];
    expect(inside.map((at) => pixelAt(picture, ...at))).toEqual(inside.map(() => color));
    expect(outside.map((at) => pixelAt(picture, ...at))).toEqual(outside.map(() => BLACK));
    expect(plain.getBounds().width).toBe(size);
  }
  files.set('hero', plainPng(RED, 8).subarray(0, 50));
  await loader.reload();
  expect([pixelAt(await frame(app), 1, 1), errors.map(({ path }) => path)]).toEqual([GREEN, ['hero']]);
});

it('shows progress as a bar, rests when that stands still, and leaves when the work is done', async () => {
  const app = await createApp({ width: 240, height: 90 });
  const { loader, files } = loaderOf(heldFiles());
  const done = new LoadingScreen(loader, app.scene).until(loader.load('a').toBytes());
  await settle();
  files.reads[0].onProgress(60, 100);
  app.step(1000);
  await expect(app).toMatchSceneSnapshot('loading-screen', { tolerance: 3 });
  app.step();
  expect(app.stats.passes).toBe(0);
  files.reads[0].resolve(new Uint8Array(100));
  expect([(await done).length, app.scene.numChildren]).toEqual([100, 0]);
});

it('stays, with a red bar, when the work fails', async () => {
  const app = await createApp({ width: 100 });
  const { loader } = loaderOf({});
  const error = await failureOf(new LoadingScreen(loader, app.scene).until(loader.load('a').toText()));
  expect([error.code, pixelAt(await frame(app), 50, 16)]).toEqual(['missing', [0xf0, 0x60, 0x5a, 255]]);
});

it('covers the scene from any camera, and what is added later, and takes the pointer', async () => {
  const app = await createApp({ width: 100 });
  new LoadingScreen(loaderOf({}).loader, app.scene);
  const plain = await frame(app);
  const button = app.scene.add(Object.assign(new Interactive(2000, 2000), { backgroundColor: 0xff0000 }), 3);
  let clicks = 0;
  button.on('click', () => clicks++);
  Object.assign(app.scene.camera, { x: 500, y: 500, scaleX: 0.5, scaleY: 0.5, rotation: Math.PI / 2 });
  const covered = await frame(app);
  app.input.click(5, 5);
  expect([clicks, gap(Array.from(covered.data), plain.data)]).toEqual([0, 0]);
});
