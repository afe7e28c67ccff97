import { Color, DisplayObject, Filter, Shader, Texture, Tile } from 'multiplane';
import { comparePictures } from 'multiplane/testing';
import { describe, expect, it, vi } from 'vitest';
import {
  bitmap,
  block,
  BLUE,
  createApp,
  drawing,
  frame,
  gap,
  GREEN,
  inked,
  paintTile,
  pixelAt,
  quarters,
  RED,
  WHITE,
} from '../support/scene';

const group = (parent, properties = {}) => Object.assign(new DisplayObject(parent), properties);

const SWAP = new Shader({
  glsl: 'vec4 shade(vec4 color) { return color.bgra; }',
  software: ({ color: [r, g, b, a] }) => [b, g, r, a],
});

/** Swaps red and blue, and notes what each run was given. */
class Swap extends Filter {
  runs = [];
  draw(ctx, input) {
    this.runs.push({ width: input.width, height: input.height, area: ctx.area, scale: ctx.scale });
    return ctx.pass(SWAP, input);
  }
}

it('fades overlapping children separately, or with groupAlpha as one', async () => {
  const app = await createApp({ background: 0xffffff });
  const pair = group(app.scene, { alpha: 0.5 });
  for (const x of [0, 4]) block(0xff0000, x, 0, 8, 8, pair);
  expect(gap(pixelAt(await frame(app), 6, 2), [255, 64, 64, 255])).toBeLessThanOrEqual(1);
  pair.groupAlpha = true;
  expect(gap(pixelAt(await frame(app), 6, 2), [255, 128, 128, 255])).toBeLessThanOrEqual(1);
  pair.alpha = 1;
  expect([pixelAt(await frame(app), 6, 2), app.stats.passes]).toEqual([RED, 1]);
});

describe('a filter', () => {
  it('leaves nested objects where they are', async () => {
    const app = await createApp({ width: 200, height: 120 });
    const parent = group(app.scene, { x: 100, y: 50, filter: new Filter() });
    block(0xff0000, 40, 40, 10, 10, parent, { filter: new Filter() });
    expect(inked(await frame(app))).toEqual([140, 90, 150, 100]);
  });

  it.each([
    [{ scaleX: 3, scaleY: 2 }, 1],
    [{ scaleX: -2, x: 30 }, 2],
    [{ rotation: Math.PI / 2, x: 20, scaleY: 2 }, 1],
    [{ x: 3e6 }, 1],
    [{ scaleX: 2, scaleY: 2 }, 1.5],
  ])(
    'that changes nothing changes no pixel of an object with %j, at resolution %d',
    async (place, resolution) => {
      const app = await createApp({ resolution });
      const holder = group(app.scene, place);
      if (place.x > 1000) app.scene.camera.x = place.x - 2;
      bitmap(
        paintTile(9, 7, (x, y) => [x * 28, y * 36, 255 * ((x + y) % 2), 255]),
        holder,
        { x: 2, y: 1 },
      );
      bitmap(quarters(), holder, { y: 5.5, scaleX: 0.5 });
      const plain = await frame(app);
      expect(inked(plain)).not.toBeNull();
      holder.filter = new Filter();
      expect(comparePictures(await frame(app), plain)).toBeNull();
    },
  );

  it('runs again for a change of content, settings or scale, and for nothing else', async () => {
    const app = await createApp();
    const filter = new Swap();
    const outer = group(app.scene);
    const holder = group(outer, { filter });
    const tile = quarters();
    const child = bitmap(tile, group(holder));
    const shader = child.addShader(
      new Shader({
        uniforms: { gain: 1 },
        glsl: 'vec4 shade(vec4 c) { return c * gain; }',
        software: ({ color }, { gain }) => color.map((c) => c * gain),
      }),
    );
    const beside = bitmap(quarters(), app.scene);
    const reruns = (change) => {
      change();
      app.step();
      return filter.runs.splice(0).length;
    };
    expect(reruns(() => {})).toBe(1);
    const spared = [
      () => (beside.x = 9),
      () => beside.tile.flipX(),
      () => beside.tile.texture.setPixels(new Uint8Array(256)),
      () => block(0x123456, 20, 20, 2, 2, outer),
      () => holder.setPosition(7.3, 2),
      () => (holder.rotation = 0.3),
      () => (outer.rotation = -0.1),
      () => (holder.alpha = 0.5),
      () => outer.addChild(holder),
      () => app.scene.camera.setPosition(-2, -1),
    ];
    expect(spared.map(reruns)).toEqual(spared.map(() => 0));
    const needed = [
      () => (child.x = 1),
      () => (child.parent.y = 1),
      () => (child.colorAdd = 0x101010),
      () => (child.colorAdd.g = 0.5),
      () => tile.flipY(),
      () => tile.texture.setPixels(new Uint8Array(256).fill(200)),
      () => beside.drawTo(tile.texture),
      () => (shader.uniforms.gain = 0.5),
      () => block(0xffffff, 0, 0, 1, 1, holder),
      () => holder.getChildAt(1).remove(),
      () => filter.invalidate(),
      () => (filter.boundsExtend = 2),
      () => (outer.scaleX = 2),
      () => app.scene.camera.setScale(1.5),
      () => (app.resolution = 2),
    ];
    expect(needed.map(reruns)).toEqual(needed.map(() => 1));
    app.step();
    expect(app.stats.passes).toBe(0);
  });

  it('keeps an inner result when only the outer content changes', async () => {
    const app = await createApp();
    const [outer, inner] = [new Swap(), new Swap()];
    const holder = group(app.scene, { filter: outer });
    const child = block(0xff0000, 0, 0, 4, 4, holder, { filter: inner });
    app.step();
    child.x = 8;
    expect(pixelAt(await frame(app), 9, 1)).toEqual(RED);
    expect([outer.runs.length, inner.runs.length]).toEqual([2, 1]);
    inner.enable = false;
    expect(pixelAt(await frame(app), 9, 1)).toEqual(BLUE);
  });

  it('does not run while out of view, and gives its target back in time', async () => {
    const app = await createApp();
    const filter = new Swap();
    const object = bitmap(quarters(), app.scene, { x: 100, filter });
    const mover = bitmap(quarters(), app.scene);
    app.step();
    expect([filter.runs.length, app.stats.targets]).toEqual([0, 0]);
    object.x = 10;
    app.step();
    expect([filter.runs.length, app.stats.targets]).toEqual([1, 2]);
    object.x = 100;
    for (let i = 0; i < 5; i++) {
      mover.y = i;
      app.step(6000);
    }
    expect(app.stats.targets).toBe(0);
    object.x = 10;
    expect(pixelAt(await frame(app), 10, 0)).toEqual(BLUE);
  });

  it('shares targets and draw calls between objects, and frees them with the objects', async () => {
    const app = await createApp();
    const objects = Array.from({ length: 15 }, (_, i) =>
      bitmap(quarters(), app.scene, { x: i, filter: new Swap() }),
    );
    app.step();
    expect(app.stats).toMatchObject({ targets: 16, passes: 31 });
    objects[0].y = 1;
    app.step();
    expect(app.stats).toMatchObject({ targets: 16, passes: 1, drawCalls: 1 });
    app.scene.removeChildren();
    app.step();
    app.step(5000);
    expect(app.stats).toMatchObject({ targets: 0, textures: 0, buffers: 0 });
  });

  it('works on the part in view of an object larger than any texture', async () => {
    const app = await createApp();
    const filter = new Swap();
    const world = group(app.scene, { filter });
    block(0xff0000, 0, 0, 5e6, 5e6, world);
    block(0x00ff00, 0, 0, 1, 1, group(world, { x: 4e6 + 0.25, y: 3e6, scaleX: 0.5 }));
    app.scene.camera.setPosition(4e6, 3e6);
    app.scene.camera.setScale(8);
    const picture = await frame(app);
    expect([1, 2, 5, 6].map((x) => pixelAt(picture, x, 0))).toEqual([BLUE, GREEN, GREEN, BLUE]);
    expect(Math.max(filter.runs[0].width, filter.runs[0].height)).toBeLessThanOrEqual(192);
  });

  it('has the area that autoBounds, boundsExtend and getBounds give, at its resolution', async () => {
    const app = await createApp();
    const filter = new Swap();
    block(0xff0000, 2, 2, 8, 6, app.scene, { scaleX: 2, scaleY: 2, filter });
    const last = async (settings) => {
      Object.assign(filter, settings);
      const picture = await frame(app);
      const { area, width, scale } = filter.runs.at(-1);
      return [area.x, area.width, width, scale.x, inked(picture)];
    };
    expect(await last({ boundsExtend: 1 })).toEqual([-1, 10, 20, 2, [2, 2, 18, 14]]);
    expect(await last({ boundsExtend: -1 })).toEqual([0, 8, 16, 2, [2, 2, 18, 14]]);
    expect(await last({ autoBounds: false })).toEqual([1, 6, 12, 2, [4, 4, 16, 12]]);
    const getBounds = (_, bounds) => bounds.addRect(0, 0, 2, 2);
    expect(await last({ getBounds, resolution: 0.5 })).toEqual([0, 2, 2, 1, [2, 2, 6, 6]]);
  });

  it('on the scene works on the picture of each camera', async () => {
    const app = await createApp();
    const filter = (app.scene.filter = new Swap());
    block(0xff0000, 100, 100, 2, 2, app.scene);
    Object.assign(app.scene.camera, { x: 99, y: 99, scaleX: 3, scaleY: 3 });
    const picture = await frame(app);
    expect([inked(picture), pixelAt(picture, 4, 4)]).toEqual([[3, 3, 9, 9], BLUE]);
    expect(filter.runs).toMatchObject([{ area: { x: 0, y: 0, width: 32, height: 32 }, scale: { x: 1 } }]);
  });

  it('keeps added light, and lets erase cut a hole', async () => {
    const app = await createApp({ background: 0x00ff00 });
    const holder = group(app.scene, { groupAlpha: true });
    block(0xff0000, 0, 0, 8, 8, holder);
    block(0x0000ff, 0, 0, 2, 8, holder, { blendMode: 'add' });
    block(0xffffff, 4, 0, 2, 8, holder, { blendMode: 'erase' });
    const picture = await frame(app);
    expect([1, 3, 5].map((x) => pixelAt(picture, x, 1))).toEqual([[255, 0, 255, 255], RED, GREEN]);
    holder.blendMode = 'add';
    expect(pixelAt(await frame(app), 1, 1)).toEqual(WHITE);
  });

  it('that throws, or returns no picture, leaves out only its object, and says so again on capture', async () => {
    const app = await createApp();
    const filter = Object.assign(new Filter(), { draw: () => {} });
    block(0xff0000, 0, 0, 4, 4, group(app.scene, { groupAlpha: true }), { filter });
    block(0x0000ff, 8, 8, 4, 4, app.scene);
    expect(() => app.step()).toThrow(
      "The result of a filter's draw must be the filter's input or the result of a pass, but got undefined",
    );
    app.step();
    await expect(app.capture()).rejects.toThrow("The result of a filter's draw");
    delete filter.draw;
    expect(inked(await app.capture())).toEqual([0, 0, 12, 12]);
    expect(() => (app.scene.filter = [filter])).toThrow('use new FilterGroup');
  });

  it('refuses a picture or a context that was kept from an earlier run', async () => {
    const app = await createApp();
    let kept;
    const filter = new Filter();
    filter.draw = (ctx, input) => ctx.pass(null, (kept ??= { ctx, input }).input);
    bitmap(quarters(), app.scene, { filter });
    app.step();
    expect(() => kept.ctx.pass(null, kept.input)).toThrow("only be used inside the filter's draw()");
    filter.invalidate();
    expect(() => app.step()).toThrow('but got one from an earlier draw');
  });

  it.each(['remove', 'dispose'])('may %s its own object or an ancestor while it runs', async (method) => {
    for (const depth of [0, 1]) {
      const app = await createApp();
      const holder = group(app.scene, { groupAlpha: true });
      const object = bitmap(quarters(), holder, { filter: new Filter() });
      bitmap(quarters(), holder, { filter: new Swap() }).visible = depth === 1;
      block(0xffffff, 20, 20, 2, 2, app.scene);
      object.filter.draw = (_, input) => ([object, holder][depth][method](), input);
      app.step();
      expect(inked(await frame(app))).toEqual([20, 20, 22, 22]);
      app.scene.removeChildren();
      app.step();
      app.step(5000);
      expect(app.stats).toMatchObject({ targets: 0, textures: 0 });
    }
  });
});

describe('a mask', () => {
  async function masked() {
    const app = await createApp();
    const content = block(0xff0000, 0, 0, 32, 32, app.scene);
    const mask = bitmap(
      paintTile(4, 4, (x) => [0, 255, 0, x < 2 ? 255 : 128]),
      app.scene,
      { x: 4, y: 4 },
    );
    content.mask = mask;
    return { app, content, mask };
  }

  it('shows its object by its alpha, and is not drawn itself, wherever it is in the tree', async () => {
    const { app, content, mask } = await masked();
    const picture = await frame(app);
    expect([inked(picture), pixelAt(picture, 4, 4), pixelAt(picture, 7, 4)]).toEqual([
      [4, 4, 8, 8],
      RED,
      [128, 0, 0, 255],
    ]);
    for (const move of [() => app.scene.addChildAt(mask, 0), () => content.addChild(mask)]) {
      move();
      expect(comparePictures(await frame(app), picture)).toBeNull();
    }
  });

  it('is followed as it moves, fades, changes and hides', async () => {
    const { app, mask } = await masked();
    app.step();
    Object.assign(mask, { x: 10, scaleY: 2 });
    expect(inked(await frame(app))).toEqual([10, 4, 14, 12]);
    mask.alpha = 0.5;
    expect(gap(pixelAt(await frame(app), 10, 4), [128, 0, 0, 255])).toBeLessThanOrEqual(1);
    block(0, 10, 0, 2, 2, mask);
    expect(inked(await frame(app))).toEqual([10, 4, 22, 12]);
    mask.visible = false;
    expect(inked(await frame(app))).toBeNull();
    app.step();
    expect(app.stats.passes).toBe(0);
  });

  it('costs no pass when it moves together with its object', async () => {
    const { app, content, mask } = await masked();
    const both = group(app.scene, { rotation: 0.1 });
    for (const object of [content, mask]) both.addChild(object);
    app.step();
    both.setPosition(0.37, 1.1);
    both.rotation = 0.23;
    app.step();
    expect(app.stats.passes).toBe(1);
  });

  it('can be shared, and shows again once nothing has it', async () => {
    const { app, content, mask } = await masked();
    const second = block(0x0000ff, 0, 6, 32, 32, app.scene, { mask });
    const picture = await frame(app);
    expect([pixelAt(picture, 4, 4), pixelAt(picture, 4, 7)]).toEqual([RED, BLUE]);
    second.dispose();
    content.visible = false;
    expect(inked(await frame(app))).toBeNull();
    content.mask = null;
    expect(pixelAt(await frame(app), 4, 4)).toEqual(GREEN);
  });

  it('looks the same in a group that is cached as a bitmap, from the first frame', async () => {
    const pictures = [];
    for (const cacheAsBitmap of [false, true]) {
      const { app, content, mask } = await masked();
      const holder = group(app.scene, { x: 3, scaleX: 2, cacheAsBitmap });
      holder.addChild(content);
      pictures.push(await frame(app));
      mask.y = 9;
      pictures.push(await frame(app));
    }
    expect([inked(pictures[2]), inked(pictures[3])]).toEqual([
      [4, 4, 8, 8],
      [4, 9, 8, 13],
    ]);
    expect([comparePictures(pictures[2], pictures[0]), comparePictures(pictures[3], pictures[1])]).toEqual([
      null,
      null,
    ]);
  });

  it('that contains its object, is in a cycle or is in no scene is an error, and the next frame is right', async () => {
    const { app, content, mask } = await masked();
    const right = await frame(app);
    Object.assign(content, { name: 'photo' });
    expect(() => (content.mask = app.scene)).toThrow(
      'Scene cannot be the mask of Bitmap "photo", because it contains it',
    );
    expect(() => (content.mask = content)).toThrow('cannot mask itself');
    expect(content.mask).toBe(mask);
    for (const [slip, mend, message] of [
      [() => mask.addChild(content), () => app.scene.addChild(content), 'because it contains it'],
      [() => mask.remove(), () => app.scene.addChild(mask), 'because it is not in the same scene'],
      [() => (mask.mask = content), () => (mask.mask = null), 'needs that object first'],
    ]) {
      expect(() => (slip(), app.step())).toThrow(message);
      mend();
      expect(comparePictures(await frame(app), right)).toBeNull();
    }
  });
});

it('pans a large cached group without drawing its content again', async () => {
  const app = await createApp();
  const map = group(app.scene, { cacheAsBitmap: true });
  for (let i = 0; i < 20; i++) bitmap(quarters(), map, { x: i * 100, y: i * 40 });
  app.step();
  map.setPosition(-1500, -600);
  expect([pixelAt(await frame(app), 0, 0), app.stats.passes]).toEqual([RED, 1]);
});

it('draws a stamp, a clear and a live child inside a layer where they would be without it', async () => {
  const app = await createApp({ background: new Color(0, 0, 0, 0) });
  const holder = group(app.scene, { x: 4, scaleY: 2 });
  const brush = Object.assign(new DisplayObject(), { x: 20, y: 20 });
  const tile = Tile.fromTexture(Texture.fromPixels(1, 2, [...RED, ...BLUE]));
  const draw = vi.fn(function (ctx) {
    ctx.pushRenderZone(0, 0, 2, 2);
    ctx.clear(0x00ff00);
    ctx.popRenderZone();
    ctx.drawTile(brush, tile);
    ctx.drawTile(this, tile);
  });
  drawing(holder, draw);
  const plain = await frame(app);
  holder.filter = new Filter();
  expect(comparePictures(await frame(app), plain)).toBeNull();
  app.step();
  expect([draw.mock.calls.length, app.stats.passes, pixelAt(plain, 1, 1), pixelAt(plain, 2, 2)]).toEqual([
    3,
    0,
    GREEN,
    [0, 0, 0, 0],
  ]);
  expect(pixelAt(plain, 20, 21)).toEqual(BLUE);
});
