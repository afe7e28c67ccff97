import { DisplayObject, SpriteBatch, Tile } from 'multiplane';
import { comparePictures } from 'multiplane/testing';
import { describe, expect, it } from 'vitest';
import {
  bitmap,
  BLUE,
  createApp,
  frame,
  GREEN,
  paintTile,
  pixelAt,
  quarters,
  RED,
  WHITE,
} from '../support/scene';

const ramp = (size) => paintTile(size, size, (x, y) => [20 + x * 30, 20 + y * 30, 0, 255]);

function colorsIn(picture, left, top, right, bottom) {
  const colors = new Set();
  for (let y = top; y < bottom; y++)
    for (let x = left; x < right; x++) colors.add(pixelAt(picture, x, y).join());
  return [...colors];
}

describe.each([false, true])('with smooth %s', (smooth) => {
  it.each([0.3, 0.5])('leaves no seam between tiles, and lets no neighbour bleed in, at x %s', async (x) => {
    const app = await createApp({ width: 440, height: 440, background: 0x0000ff });
    const atlas = paintTile(48, 48, (u, v) => (u >= 16 && u < 32 && v >= 16 && v < 32 ? GREEN : RED));
    const map = Object.assign(new SpriteBatch(atlas.sub(16, 16, 16, 16), app.scene), { x, y: x, smooth });
    map.setScale(1.37);
    for (let i = 0; i < 400; i++)
      Object.assign(map.alloc(), { x: (i % 20) * 16, y: Math.floor(i / 20) * 16 });
    expect(colorsIn(await frame(app), 1, 1, 438, 438)).toEqual([GREEN.join()]);
    Object.assign(map, { rotation: 0.3, x: 150, y: -120 });
    expect(colorsIn(await frame(app), 150, 20, 380, 280)).toEqual([GREEN.join()]);
  });

  it('stretches the edge of a tile that overhangs its texture, or with tileWrap repeats it', async () => {
    const app = await createApp();
    const object = bitmap(quarters(6).sub(-12, 0, 30, 6), app.scene, { smooth });
    const row = (picture) => [1, 4, 13, 16, 25, 28].map((x) => pixelAt(picture, x, 1));
    expect(row(await frame(app))).toEqual([RED, RED, RED, GREEN, GREEN, GREEN]);
    object.tileWrap = true;
    expect(row(await frame(app))).toEqual([RED, GREEN, RED, GREEN, RED, GREEN]);
  });
});

it.each([1, -1])('keeps every texel of a sprite that lies at half a pixel, at scale %s', async (scale) => {
  const app = await createApp();
  const object = bitmap(ramp(7).center(), app.scene, { x: 10, y: 10, scaleX: scale, scaleY: scale });
  const picture = await frame(app);
  expect(colorsIn(picture, 0, 0, 32, 32)).toHaveLength(7 * 7 + 1);
  object.setPosition(9.5, 10.5);
  expect(comparePictures(picture, await frame(app))).toBeNull();
});

it('blends each pixel of a turned, translucent quad once, also along its diagonal', async () => {
  const app = await createApp();
  const object = bitmap(Tile.fromColor(0xffffff, 16, 16).center(), app.scene, { x: 16, y: 16, alpha: 0.4 });
  for (const rotation of [0, Math.PI / 4, 1]) {
    object.rotation = rotation;
    expect(colorsIn(await frame(app), 0, 0, 32, 32)).toEqual(['0,0,0,255', '102,102,102,255']);
  }
});

it('makes quarter turns exact, after any number of whole turns, in a record and in a row', async () => {
  const app = await createApp();
  const object = bitmap(quarters(4000).center(), app.scene, { x: 16.5, y: 16.5, rotation: Math.PI / 2 });
  const first = await frame(app);
  expect([pixelAt(first, 0, 0), pixelAt(first, 31, 0), pixelAt(first, 0, 31)]).toEqual([BLUE, RED, WHITE]);
  object.rotation += 2000 * Math.PI;
  expect(comparePictures(await frame(app), first)).toBeNull();
  new DisplayObject(object);
  expect(comparePictures(await frame(app), first)).toBeNull();
});

it('draws an object a billion pixels out exactly, once its parent brings it into view', async () => {
  const app = await createApp();
  const world = new DisplayObject(app.scene);
  const object = bitmap(ramp(8), world, { x: 3, y: 5 });
  const near = await frame(app);
  object.setPosition(1e9 + 3, -1e9 + 5);
  world.setPosition(-1e9, 1e9);
  expect(comparePictures(await frame(app), near)).toBeNull();
});

it('scrolls a wrapped tile exactly, however far it has gone', async () => {
  const app = await createApp();
  const tile = ramp(7).setSize(30, 30).scrollDiscrete(2, -3);
  bitmap(tile, app.scene, { tileWrap: true });
  const near = await frame(app);
  expect(pixelAt(near, 2, 0)).toEqual([20, 110, 0, 255]);
  tile.scrollDiscrete(7e9, -7e9);
  expect(comparePictures(await frame(app), near)).toBeNull();
});

it('samples one texture both ways in one frame, and follows defaultSmooth where smooth is null', async () => {
  const app = await createApp({ width: 52, height: 16 });
  const tile = quarters(2).scaleToSize(16, 16);
  [null, true, false].forEach((smooth, i) => bitmap(tile, app.scene, { x: i * 18, smooth }));
  const blended = (picture) => [0, 18, 36].map((x) => colorsIn(picture, x, 0, x + 16, 16).length > 4);
  expect(blended(await frame(app))).toEqual([false, true, false]);
  app.scene.defaultSmooth = true;
  expect(blended(await frame(app))).toEqual([true, true, false]);
  expect(app.stats.drawCalls).toBe(1);
  await expect(app).toMatchSceneSnapshot('smooth-smooth-nearest', { tolerance: 2 });
});

it('has no dark fringe where a smooth texture meets its transparent texels', async () => {
  const app = await createApp({ background: 0xffffff });
  bitmap(paintTile(2, 1, (x) => (x ? [0, 0, 0, 0] : WHITE)).scaleToSize(32, 32), app.scene, { smooth: true });
  const { data } = await frame(app);
  expect(Math.min(...data)).toBeGreaterThanOrEqual(254);
});

it('draws in device pixels at another resolution', async () => {
  const app = await createApp({ width: 8, height: 6, resolution: 1.5 });
  bitmap(quarters(4), app.scene, { x: 2, y: 2 });
  const picture = await frame(app);
  expect([picture.width, picture.height, app.scene.width]).toEqual([12, 9, 8]);
  expect([pixelAt(picture, 3, 3), pixelAt(picture, 8, 8)]).toEqual([RED, WHITE]);
  expect(pixelAt(picture, 9, 8)).toEqual([0, 0, 0, 255]);
});
