import { Color, ColorMatrix, SpriteBatch, Tile } from 'multiplane';
import { comparePictures } from 'multiplane/testing';
import { expect, it } from 'vitest';
import {
  bitmap,
  BLACK,
  createApp,
  frame,
  gap,
  GREEN,
  paintTile,
  pixelAt,
  quarters,
  RED,
} from '../support/scene';

async function expectPixel(app, expected, x = 0, y = 0) {
  const actual = pixelAt(await frame(app), x, y);
  expect(gap(actual, expected), `got ${actual}`).toBeLessThanOrEqual(1);
}

const grey = () => Tile.fromColor(0x646464, 4, 4);

it('applies color, then colorMatrix, then colorAdd, then the limit, then alpha', async () => {
  const app = await createApp();
  const object = bitmap(grey(), app.scene, { color: new Color(1, 0.5, 0), alpha: 0.5 });
  object.colorAdd = new Color(0.2, 0, 1, 0.7);
  object.adjustColor({ hue: (2 * Math.PI) / 3 });
  // (100, 50, 0) turns to (0, 100, 50), and adding gives (51, 100, 305).
  await expectPixel(app, [25.5, 50, 127.5, 255]);
});

it('brightens with a color above 1', async () => {
  const app = await createApp();
  bitmap(grey(), app.scene).color.set(2, 3, 1);
  await expectPixel(app, [200, 255, 100, 255]);
});

it("gives an effect to an object's own drawing and not to its children", async () => {
  const app = await createApp();
  const parent = bitmap(grey(), app.scene, { colorAdd: 0x640000 });
  bitmap(grey(), parent, { x: 4 });
  await expectPixel(app, [200, 100, 100, 255]);
  await expectPixel(app, [100, 100, 100, 255], 4);
});

it('lets a matrix change alpha, before the alpha of the object', async () => {
  const app = await createApp();
  const opaque = new ColorMatrix([1, 0, 0, 0, 0, 0, 1, 0, 0, 0, 0, 0, 1, 0, 0, 0, 0, 0, 0, 1]);
  bitmap(Tile.fromColor(0xff0000, 4, 4, 0.2), app.scene, { colorMatrix: opaque, alpha: 0.4 });
  await expectPixel(app, [102, 0, 0, 255]);
});

it("drops keyed texels even in the mode 'none', and only opaque ones", async () => {
  const app = await createApp({ background: 0x00ff00 });
  const tile = paintTile(3, 1, (x) => [RED, BLACK, [255, 0, 0, 128]][x]);
  const object = bitmap(tile, app.scene, { colorKey: 0xff0000, blendMode: 'none' });
  await expectPixel(app, GREEN);
  await expectPixel(app, BLACK, 1);
  await expectPixel(app, [128, 0, 0, 255], 2);
  object.colorKey = 0;
  await expectPixel(app, RED);
  await expectPixel(app, GREEN, 1);
});

it('draws a keyed texel like a transparent one when smooth, with no fringe', async () => {
  const draw = async (second, colorKey) => {
    const app = await createApp({ width: 16, height: 16 });
    const tile = paintTile(2, 2, (x, y) => (x === y ? GREEN : second)).setSize(3, 2);
    bitmap(tile, app.scene, { colorKey, smooth: true, tileWrap: true, scaleX: 5, scaleY: 8 });
    return frame(app);
  };
  const keyed = await draw([255, 0, 255, 255], 0xff00ff);
  expect(comparePictures(keyed, await draw([0, 0, 0, 0], null), { tolerance: 2 })).toBeNull();
  expect(pixelAt(keyed, 4, 3)).toEqual([0, expect.closeTo(150, -2), 0, 255]);
});

it('copies a Color on assignment, and shows edits to its own', async () => {
  const app = await createApp();
  const given = new Color(1, 0, 0);
  const object = bitmap(Tile.fromColor(0xffffff), app.scene, { color: given });
  given.b = 1;
  await expectPixel(app, RED);
  object.color.set(0, 1, 0);
  await expectPixel(app, GREEN);
  expect(given).toEqual(new Color(1, 0, 1));
});

it("multiplies an element's tint with its batch's, before the batch's effect", async () => {
  const app = await createApp();
  const batch = new SpriteBatch(Tile.fromColor(0xffffff), app.scene);
  Object.assign(batch.alloc(), { r: 0.5, b: 0 });
  app.step();
  batch.color.set(0.5, 0.4, 1);
  await expectPixel(app, [64, 102, 0, 255]);
  batch.colorAdd = new Color(0, 0, 0.2);
  await expectPixel(app, [64, 102, 51, 255]);
});

it('shows a change of background on a still scene', async () => {
  const app = await createApp();
  app.step();
  app.background.r = 1;
  await expectPixel(app, RED);
  expect(app.stats.passes).toBe(1);
});

it('matches the picture of each colour setting', async () => {
  const app = await createApp({ width: 104, height: 24, background: 0x303848 });
  const objects = [0, 1, 2, 3, 4].map((i) => bitmap(quarters(16), app.scene, { x: 4 + i * 20, y: 4 }));
  app.step();
  objects[1].color = 0xffa040;
  objects[2].colorAdd = 0x406060;
  objects[3].colorKey = 0x00ff00;
  objects[4].adjustColor({ saturation: -1 });
  app.step();
  await expect(app).toMatchSceneSnapshot('settings', { tolerance: 1 });
});
