import { Bounds, Camera, DisplayObject, Filter, Mask, Matrix, Point, Tile } from 'multiplane';
import { comparePictures } from 'multiplane/testing';
import { describe, expect, it } from 'vitest';
import { seededRandom } from '../support/random.mjs';
import {
  bitmap,
  BLACK,
  block,
  BLUE,
  box,
  createApp,
  drawing,
  frame,
  inked,
  pixelAt,
  quarters,
  RED,
} from '../support/scene';

describe('a Mask', () => {
  it('scrolls its content behind the rectangle, also when scaled', async () => {
    const app = await createApp({ width: 200, height: 200 });
    const mask = new Mask(200, 200, app.scene);
    block(0xff0000, 0, 0, 200, 200, mask);
    app.step();
    mask.scrollX = 100;
    mask.setScale(0.8);
    expect(inked(await frame(app))).toEqual([0, 0, 80, 160]);
    expect([box(mask.getBounds()), app.stats.recordsWritten]).toEqual([[0, 0, 80, 160], 0]);
  });

  it('shows the same pixels with and without a filter on an ancestor', async () => {
    const app = await createApp({ width: 400, height: 300 });
    const group = Object.assign(new DisplayObject(app.scene), { x: 40, y: 10 });
    const mask = Object.assign(new Mask(50, 50, group), { x: 260, y: 190 });
    bitmap(quarters(80), mask, { x: -20, y: -10 });
    const plain = await frame(app);
    expect(inked(plain)).toEqual([300, 200, 350, 250]);
    group.filter = new Filter();
    expect(comparePictures(await frame(app), plain)).toBeNull();
    [group.filter, mask.filter] = [null, new Filter()];
    expect(comparePictures(await frame(app), plain)).toBeNull();

    mask.scrollTo(10, 5);
    const filtered = await frame(app);
    mask.filter = null;
    expect(comparePictures(await frame(app), filtered)).toBeNull();
  });

  it('lets through just what is inside every Mask around it, however they and the camera are turned', async () => {
    const random = seededRandom(3);
    const app = await createApp({ width: 40, height: 40 });
    const masks = [app.scene];
    for (let i = 0; i < 4; i++) masks.push(new Mask(30, 26, masks.at(-1)));
    masks.shift();
    block(0xff0000, -200, -200, 400, 400, masks.at(-1));
    let lit = 0;
    for (let round = 0; round < 25; round++) {
      for (const mask of masks) {
        mask.rotation = random() < 0.4 ? 0 : random() * 0.6 - 0.3;
        mask.setPosition(random() * 6, random() * 6);
        mask.scaleY = 0.8 + random() * 0.4;
        mask.scrollTo(random() * 4, 0);
      }
      Object.assign(app.scene.camera, { x: random() * 4, rotation: round % 2 ? 0 : random() * 0.3 });
      const picture = await frame(app);
      for (let i = 0; i < 1600; i++) {
        const [x, y] = [i % 40, Math.floor(i / 40)];
        const depths = masks.map((mask) => {
          const local = mask.globalToLocal(app.scene.camera.sceneToCamera(new Point(x + 0.5, y + 0.5)));
          return Math.min(local.x - mask.scrollX, mask.scrollX + 30 - local.x, local.y, 26 - local.y);
        });
        const depth = Math.min(...depths);
        if (Math.abs(depth) > 0.1 && pixelAt(picture, x, y)[0] !== (depth > 0 ? 255 : 0))
          expect.fail(`Round ${round}: (${x}, ${y}) is ${depth} inside.`);
        if (depth > 0) lit++;
      }
    }
    expect(lit).toBeGreaterThan(5000);
  });

  it('takes no draw call or pass of its own, even with more textures than one call holds', async () => {
    const app = await createApp({ width: 100, height: 8 });
    const tile = quarters();
    for (let i = 0; i < 20; i++) bitmap(tile, Object.assign(new Mask(3, 3, app.scene), { x: i * 5 }));
    app.step();
    expect(app.stats).toMatchObject({ drawCalls: 1, passes: 1, targets: 0 });
    const turned = Object.assign(new Mask(100, 3, app.scene), { y: 5, rotation: 0.001 });
    for (let i = 0; i < 20; i++) bitmap(quarters(), turned, { x: i * 5 });
    const picture = await frame(app);
    expect([app.stats.drawCalls, pixelAt(picture, 76, 6), pixelAt(picture, 96, 6)]).toEqual([2, RED, RED]);
  });

  it('does not draw what is scrolled far out of it', async () => {
    const app = await createApp();
    const mask = new Mask(4, 4, app.scene);
    const tile = quarters(1);
    for (let i = 0; i < 20_000; i++) bitmap(tile, mask, { y: i / 1000 + (i < 3000 ? 0 : 8) });
    app.step();
    expect(app.stats.drawCalls).toBe(1);
  });

  it('keeps scrolling inside scrollBounds, and refuses what is not a size', async () => {
    const mask = new Mask(10, 10);
    mask.scrollTo(50, -5);
    mask.scrollBounds = new Bounds().addRect(0, 0, 30, 5);
    expect([mask.scrollX, mask.scrollY]).toEqual([20, 0]);
    mask.width = 25;
    expect(mask.scrollX).toBe(5);
    expect(() => (mask.height = -1)).toThrow("A Mask's height is -1");
    expect(() => mask.scrollBy(NaN, 0)).toThrow('dx is NaN');
    expect(mask.getAbsPos().equals(new Matrix().initTranslate(-5, 0))).toBe(true);
  });

  it('shows nothing at no size', async () => {
    const app = await createApp();
    bitmap(quarters(), new Mask(0, 10, app.scene));
    expect(inked(await frame(app))).toBeNull();
  });
});

describe('a render zone', () => {
  const red = Tile.fromColor(0xff0000, 32, 32);

  it.each([
    ['clipRenderZone', [4, 4, 10, 10]],
    ['pushRenderZone', [4, 4, 24, 24]],
  ])('from %s inside a Mask covers %j', async (method, expected) => {
    const app = await createApp();
    drawing(new Mask(10, 10, app.scene), function (ctx) {
      ctx[method](4, 4, 20, 20);
      ctx.drawTile(this, red);
      ctx.popRenderZone();
    });
    expect(inked(await frame(app))).toEqual(expected);
    app.step();
    expect(app.stats.passes).toBe(0);
  });

  it("is in the scene's space, inside a filter and under a camera too", async () => {
    const app = await createApp();
    const group = Object.assign(new DisplayObject(app.scene), { x: 3, scaleX: 2, filter: new Filter() });
    drawing(group, function (ctx) {
      ctx.clipRenderZone(8, 2, 10, 10);
      ctx.clipRenderZone(0, 6, 12, 20);
      ctx.drawTile(this, red);
      ctx.popRenderZone();
      ctx.drawTile(this, Tile.fromColor(0x0000ff, 32, 3));
      ctx.popRenderZone();
    });
    app.step();
    group.x = 1;
    app.scene.camera.x = 2;
    const picture = await frame(app);
    expect([
      inked(picture),
      pixelAt(picture, 15, 2),
      pixelAt(picture, 9, 6),
      pixelAt(picture, 10, 6),
    ]).toEqual([[6, 2, 16, 12], BLUE, RED, BLACK]);
  });

  it.each([
    [(ctx) => ctx.popRenderZone(), 'calls popRenderZone with no zone pushed'],
    [(ctx) => ctx.pushRenderZone(0, 0, 1, 1), 'left a render zone pushed'],
    [(ctx) => ctx.popTarget(), 'calls popTarget with no target pushed'],
    [(ctx) => ctx.pushTarget(ctx.allocTarget('a')), 'left a target pushed'],
    [(ctx) => ctx.clipRenderZone(0, NaN, 1, 1), "A render zone's place or size is NaN"],
  ])('that is unbalanced or wrong is an error, which spoils nothing else: %#', async (slip, message) => {
    const app = await createApp();
    let slips = true;
    drawing(app.scene, function (ctx) {
      if (slips) slip(ctx);
      ctx.drawTile(this, Tile.fromColor(0xff0000, 4, 4));
    }).name = 'gauge';
    block(0x0000ff, 8, 8, 4, 4, app.scene);
    expect(() => app.step()).toThrow(message);
    expect(inked(await app.capture())).toEqual([8, 8, 12, 12]);
    slips = false;
    expect(inked(await frame(app))).toEqual([0, 0, 12, 12]);
  });
});

it('cuts each camera’s picture by the same Mask', async () => {
  const app = await createApp();
  block(0xff0000, 0, 0, 20, 20, new Mask(4, 4, app.scene));
  Object.assign(new Camera(app.scene), { x: -5, y: -5, scaleX: 2, scaleY: 2 });
  const picture = await frame(app);
  expect([inked(picture), pixelAt(picture, 4, 4), pixelAt(picture, 10, 10)]).toEqual([
    [0, 0, 18, 18],
    BLACK,
    RED,
  ]);
});
