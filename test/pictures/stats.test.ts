import {
  Anim,
  Bitmap,
  DisplayObject,
  Drawable,
  Gradient,
  Graphics,
  SpriteBatch,
  Texture,
  Tile,
} from 'multiplane';
import { expect, it } from 'vitest';
import { bitmap, BLACK, createApp, frame, GREEN, pixelAt, quarters, RED } from '../support/scene';

const IDLE = { drawCalls: 0, recordsWritten: 0, bytesUploaded: 0, passes: 0 };

/** `count` sprites in ten groups under one world, after its first frame. */
async function crowd(count = 20_000) {
  const app = await createApp();
  const tile = quarters(2);
  const world = new DisplayObject(app.scene);
  const groups = Array.from({ length: 10 }, () => new DisplayObject(world));
  const sprites = Array.from({ length: count }, (_, i) =>
    bitmap(tile, groups[Math.floor((i * 10) / count)], { x: i % 30, y: i % 29 }),
  );
  app.step();
  return { app, tile, world, groups, sprites };
}

function next(app, ms = undefined) {
  app.step(ms);
  return app.stats;
}

it.each([
  [256, 3],
  [16, 1],
])('draws a repeating texture of side %i between two sprites in %i calls', async (side, drawCalls) => {
  const app = await createApp();
  const backdrop = Tile.fromTexture(Texture.fromPixels(side, side, new Uint8Array(side * side * 4)));
  bitmap(quarters(2), app.scene);
  for (const x of [0, 4]) bitmap(backdrop, app.scene, { x, tileWrap: true });
  bitmap(quarters(2), app.scene);
  expect(next(app)).toMatchObject({ drawCalls });
});

it('draws nothing in 60 still ticks, and once for 100 changes in one tick', async () => {
  const { app, sprites } = await crowd(200);
  expect(app.stats).toMatchObject({ recordsWritten: 200, drawCalls: 1, passes: 1, textures: 1, buffers: 1 });
  for (let tick = 0; tick < 60; tick++) expect(next(app)).toMatchObject(IDLE);
  for (const sprite of sprites.slice(100)) sprite.x++;
  expect(next(app)).toMatchObject({ recordsWritten: 100, drawCalls: 1, passes: 1 });
  expect(next(app)).toMatchObject(IDLE);
});

it('stays idle when properties are given the values that they have', async () => {
  const { app, world, sprites, tile } = await crowd(10);
  for (const object of [world, sprites[3]]) {
    for (const key of ['x', 'y', 'rotation', 'scaleX', 'alpha', 'visible', 'blendMode'])
      Object.assign(object, { [key]: object[key] });
  }
  Object.assign(sprites[3], { tile, color: 0xffffff });
  sprites[4].invalidate();
  expect(next(app)).toMatchObject(IDLE);
});

it("writes no leaf's record when a container moves, turns or fades", async () => {
  const { app, world, groups } = await crowd();
  Object.assign(groups[4], { x: 3, rotation: 0.1, alpha: 0.5 });
  expect(next(app)).toMatchObject({ recordsWritten: 0, bytesUploaded: 32, passes: 1 });
  world.y = 2;
  expect(next(app)).toMatchObject({ recordsWritten: 0, bytesUploaded: 11 * 32 });
});

it('writes one record for one sprite, whatever is done to it, also just after all have moved', async () => {
  const { app, sprites } = await crowd();
  for (const sprite of sprites) sprite.x++;
  expect(next(app).recordsWritten).toBe(20_000);
  Object.assign(sprites[12_345], { x: 1.5, y: 2.5, rotation: 1, scaleX: 2, alpha: 0.5, color: 0x808080 });
  expect(next(app)).toMatchObject({ recordsWritten: 1, bytesUploaded: 32 });
  sprites[0].x++;
  sprites.at(-1).x++;
  sprites[0].y++;
  expect(next(app)).toMatchObject({ recordsWritten: 2, bytesUploaded: 32 });
});

it('sends only the sprites that moved, however far apart they lie in a huge table', async () => {
  const app = await createApp();
  const [red, green] = [0xff0000, 0x00ff00].map((color) => Tile.fromColor(color));
  const batch = new SpriteBatch(red, app.scene);
  const far = Array.from({ length: 128 * 1024 }, () => Object.assign(batch.alloc(red), { x: -9 }));
  const few = far.filter((_, i) => i % 512 === 0);
  const lineUp = (width) => {
    few.forEach((element, i) => Object.assign(element, { x: i % width, y: Math.floor(i / width) }));
    return frame(app);
  };
  app.step();
  await lineUp(8);
  for (const element of few) element.t = green;
  const picture = await lineUp(32);
  expect(app.stats.recordsWritten).toBe(256);
  for (let i = 0; i < 32 * 32; i++) expect(pixelAt(picture, i % 32, i >> 5)).toEqual(i < 256 ? GREEN : BLACK);
  for (const element of few) element.y += 8;
  expect(next(app)).toMatchObject({ recordsWritten: 256, bytesUploaded: 256 * 32 });
});

it('writes no record when a shared tile is edited', async () => {
  const { app, tile } = await crowd();
  tile.flipX();
  expect(next(app)).toMatchObject({ recordsWritten: 0, bytesUploaded: 64, passes: 1 });
});

it('touches one chunk to add or remove one of 100,000 siblings', async () => {
  const app = await createApp();
  const tile = Tile.fromColor(0xffffff);
  for (let i = 0; i < 100_000; i++) new Bitmap(tile, app.scene);
  const oneList = 4096 * 4;
  expect(next(app).buffers).toBeGreaterThanOrEqual(100_000 / 4096);
  app.scene.addChildAt(new Bitmap(tile), 50_000);
  expect(next(app).recordsWritten).toBe(1);
  expect(app.stats.bytesUploaded).toBeLessThanOrEqual(oneList + 32);
  app.scene.getChildAt(10).remove();
  expect(next(app).recordsWritten).toBe(0);
  expect(app.stats.bytesUploaded).toBeLessThanOrEqual(oneList);
});

it('writes no record to sort', async () => {
  const app = await createApp();
  const tile = quarters(2);
  for (let i = 0; i < 10_000; i++) bitmap(tile, app.scene, { y: (i * 7) % 30 });
  app.step();
  app.scene.ysort(0);
  expect(next(app)).toMatchObject({ recordsWritten: 0, passes: 1 });
  app.scene.ysort(0);
  expect(next(app)).toMatchObject(IDLE);
});

it('skips chunks that are off screen, and draws them when they come into view', async () => {
  const app = await createApp();
  const tile = quarters();
  const world = new DisplayObject(app.scene);
  const sprites = Array.from({ length: 30_000 }, (_, i) => bitmap(tile, world, { x: i * 4, y: 8 }));
  expect(next(app)).toMatchObject({ drawCalls: 1, buffers: 9 });
  world.x = -100_000;
  expect(pixelAt(await frame(app), 0, 8)).toEqual(RED);
  expect(app.stats).toMatchObject({ drawCalls: 1, recordsWritten: 0 });
  sprites[5].setPosition(100_000, 0);
  expect(pixelAt(await frame(app), 0, 0)).toEqual(RED);
  expect(app.stats.drawCalls).toBe(2);
  world.y = 1000;
  expect(next(app)).toMatchObject({ drawCalls: 0, passes: 1 });
  tile.dy = -1000;
  expect(pixelAt(await frame(app), 0, 0)).toEqual(RED);
});

it('draws 16 textures in one call, and starts another for more or for another blend', async () => {
  const app = await createApp();
  const tiles = Array.from({ length: 16 }, () => quarters(2));
  for (let i = 0; i < 800; i++)
    bitmap(tiles[i % 16], app.scene, { smooth: i % 3 === 0, colorKey: i % 5 ? null : 0 });
  expect(next(app)).toMatchObject({ drawCalls: 1, textures: 16 });
  const extra = bitmap(quarters(2), app.scene);
  expect(next(app).drawCalls).toBe(2);
  bitmap(extra.tile, app.scene, { blendMode: 'add' });
  expect(next(app).drawCalls).toBe(3);
});

it('draws rectangles of 1,000 colours in one call', async () => {
  const app = await createApp();
  for (let i = 0; i < 1000; i++) bitmap(Tile.fromColor(i * 999, 2, 2), app.scene);
  expect(next(app).drawCalls).toBe(1);
});

it('charges an overridden draw only for what it changes', async () => {
  const { app } = await crowd();
  const sheet = quarters();
  class Dots extends Drawable {
    offset = 0;
    draw(ctx) {
      for (let i = 0; i < 5; i++) this.emitTile(ctx, sheet.sub(0, 0, 2, 2), i * 3, i === 2 ? this.offset : 0);
    }
  }
  const dots = new Dots(app.scene);
  expect(next(app).recordsWritten).toBe(5);
  expect(next(app)).toMatchObject(IDLE);
  dots.offset = 1;
  expect(next(app)).toMatchObject({ recordsWritten: 1, bytesUploaded: 16 });
});

it('writes one record for one element of a batch, and none to move the batch', async () => {
  const app = await createApp();
  const batch = new SpriteBatch(quarters(2), app.scene);
  const elements = Array.from({ length: 5000 }, () => batch.alloc());
  app.step();
  Object.assign(batch, { x: 5, alpha: 0.5 });
  batch.invalidate();
  expect(next(app).recordsWritten).toBe(0);
  Object.assign(elements[777], { x: 3, y: 4, a: 0.5 });
  expect(next(app)).toMatchObject({ recordsWritten: 1, bytesUploaded: 16 });
  elements[777].rotation = 1;
  expect(next(app)).toMatchObject(IDLE);
});

it('draws for an Anim only when its frame changes', async () => {
  const app = await createApp();
  new Anim(quarters().gridFlatten(4), 10, app.scene);
  app.step(0);
  expect([40, 40, 40, 40].map((ms) => next(app, ms).recordsWritten)).toEqual([0, 0, 1, 0]);
});

it('gives back textures and buffers when 10,000 objects come and go', async () => {
  const { app } = await crowd(10);
  const { textures, buffers } = app.stats;
  const objects = Array.from({ length: 10_000 }, (_, i) =>
    bitmap(i % 100 ? Tile.fromColor(i) : quarters(), app.scene),
  );
  expect(next(app).textures).toBe(textures + 10_000);
  expect(app.stats.buffers).toBeGreaterThan(buffers);
  objects.forEach((object, i) => (i % 2 ? object.dispose() : object.remove()));
  expect(next(app)).toMatchObject({ textures, buffers });
  expect(next(app)).toMatchObject(IDLE);
});

it('gives them back after 10,000 shapes that share a gradient', async () => {
  const { app } = await crowd(10);
  const { textures, buffers } = app.stats;
  const fill = Gradient.linear(0, 0, 4, 0, [0xff0000, 0x0000ff]);
  const shapes = Array.from({ length: 10_000 }, () =>
    new Graphics(app.scene).beginFill(fill).drawRect(0, 0, 4, 4),
  );
  expect(next(app).textures).toBe(textures + 1);
  for (const shape of shapes) shape.dispose();
  expect(next(app)).toMatchObject({ textures, buffers });
});

it('keeps a texture that has come back before for ten seconds, instead of uploading it every time', async () => {
  const app = await createApp();
  const object = bitmap(quarters(64), app.scene);
  const blink = () =>
    [false, true].map((visible) => {
      object.visible = visible;
      return next(app);
    });
  app.step();
  expect(blink()[1].bytesUploaded).toBeGreaterThan(64 * 64 * 4);
  expect(blink()[1].bytesUploaded).toBeLessThan(200);
  object.remove();
  expect([next(app).textures, next(app, 9000).textures, next(app, 1001).textures]).toEqual([1, 1, 0]);
});

it('keeps the counts of the last frame through a capture', async () => {
  const { app, sprites } = await crowd(10);
  const before = next(app);
  sprites[0].x = 9;
  await app.capture();
  expect(app.stats).toEqual(before);
});
