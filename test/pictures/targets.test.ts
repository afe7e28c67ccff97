import { Color, DisplayObject, Filter, Mask, Matrix, Shader, SpriteBatch, Texture, Tile } from 'multiplane';
import { comparePictures } from 'multiplane/testing';
import { describe, expect, it, vi } from 'vitest';
import {
  bitmap,
  block,
  BLUE,
  CLEAR,
  createApp,
  drawing,
  frame,
  gap,
  GREEN,
  inked,
  pixelAt,
  quarters,
  RED,
  WHITE,
} from '../support/scene';

const show = (texture, app, properties) => bitmap(Tile.fromTexture(texture), app.scene, properties);

describe('drawTo', () => {
  it('draws a branch as the screen would, and leaves it as it was', async () => {
    const app = await createApp({ background: new Color(0, 0, 0, 0) });
    const branch = Object.assign(new DisplayObject(Object.assign(new DisplayObject(app.scene), { x: 3 })), {
      y: 2.5,
    });
    const batch = new SpriteBatch(quarters(), branch);
    batch.alloc().x = 18;
    bitmap(quarters(), new Mask(5, 5, branch), { colorAdd: 0x404040 });
    bitmap(quarters(), branch, { y: 10, filter: new Filter(), rotation: 0.2 });
    bitmap(quarters(), branch, { x: 10, y: 20, mask: block(0, 13, 20, 6, 20, app.scene) });
    const screen = await frame(app);
    const texture = Texture.create(32, 32);
    branch.drawTo(texture);
    expect(comparePictures(texture.getPixels(), screen)).toBeNull();
    expect(comparePictures(await frame(app), screen)).toBeNull();
  });

  it('adds to what the texture holds, which is shown upright, smooth or not', async () => {
    const app = await createApp();
    const { texture } = quarters();
    show(texture, app);
    show(texture, app, { x: 10, smooth: true });
    app.step();
    block(0x000000, 0, 0, 1, 1, app.scene, { x: 30 }).drawTo(texture, new Matrix(2, 0, 0, 2, 0, 0));
    const picture = await frame(app);
    for (const x of [0, 10]) {
      expect(
        [
          [1, 1],
          [2, 2],
          [7, 0],
          [0, 7],
        ].map(([dx, y]) => pixelAt(picture, x + dx, y)),
      ).toEqual([[0, 0, 0, 255], RED, GREEN, BLUE]);
    }
    texture.clear(0x0000ff);
    expect(pixelAt(await frame(app), 1, 1)).toEqual(BLUE);
    texture.setPixels(new Uint8Array(256).fill(255));
    expect(pixelAt(await frame(app), 1, 1)).toEqual(WHITE);
  });

  it('takes an object outside any scene as it is at the call, and does the work once the texture is shown', async () => {
    const app = await createApp();
    const [first, second] = [Texture.create(16, 16), Texture.create(16, 16)];
    const brush = bitmap(quarters(2));
    for (const x of [0, 4]) Object.assign(brush, { x }).drawTo(first);
    bitmap(Tile.fromTexture(first), null, { y: 4 }).drawTo(second);
    first.clear();
    brush.tile.texture.dispose();
    expect(() => second.getPixels()).toThrow('no application has done that work yet');
    show(second, app);
    const picture = await frame(app);
    expect([inked(picture), pixelAt(picture, 4, 4), pixelAt(second.getPixels(), 5, 5)]).toEqual([
      [0, 4, 6, 6],
      RED,
      WHITE,
    ]);
  });

  it('leaves a plain value, which outlives its application and shows in others', async () => {
    const [first, second] = [await createApp(), await createApp()];
    const texture = Texture.create(8, 8);
    show(texture, second);
    second.step();
    block(0xff0000, 0, 0, 2, 2, first.scene).drawTo(texture);
    expect(inked(await frame(second))).toEqual([0, 0, 2, 2]);
    block(0x00ff00, 2, 2, 2, 2, second.scene).drawTo(texture);
    block(0x0000ff, 4, 4, 2, 2, first.scene).drawTo(texture);
    first.dispose();
    expect([0, 2, 4, 6].map((at) => pixelAt(texture.getPixels(), at, at))).toEqual([RED, GREEN, BLUE, CLEAR]);
  });

  it('keeps the picture of a texture that leaves the device unused', async () => {
    const app = await createApp();
    const texture = Texture.create(8, 8);
    block(0xff0000, 0, 0, 2, 2, app.scene).drawTo(texture);
    app.scene.removeChildren();
    for (let i = 0; i < 3; i++) app.step(10_000);
    expect(app.stats.textures).toBe(0);
    show(texture, app);
    expect(inked(await frame(app))).toEqual([0, 0, 2, 2]);
  });

  it('refuses to draw a texture into itself, or into what is no texture, and changes nothing', async () => {
    const app = await createApp();
    const texture = Object.assign(quarters().texture, { name: 'trail' });
    const object = show(texture, app, { x: 2 });
    const shaded = block(0, 0, 0, 1, 1);
    shaded.addShader(
      new Shader({ glsl: 'vec4 shade(vec4 c) { return map(uv); }', uniforms: { map: texture } }),
    );
    const before = await frame(app);
    for (const source of [app.scene, shaded])
      expect(() => source.drawTo(texture)).toThrow(
        'Cannot draw Texture "trail" (8 × 8) into itself: Bitmap shows it',
      );
    expect(() => object.drawTo(Texture.create(2, 2), new Matrix(NaN))).toThrow("drawTo's matrix is NaN");
    expect(() => object.drawTo(object.tile)).toThrow('Only a Texture can be drawn to');
    expect(() => object.drawTo(Texture.create(1, 1))).toThrow('is a single colour');
    expect(() => object.drawToTextures([Texture.create(2, 2)], [])).toThrow(
      'outputs must be an array of as many names',
    );
    expect(comparePictures(await frame(app), before)).toBeNull();
  });

  it('can be called from a draw, for a branch that holds that object', async () => {
    const app = await createApp();
    const copy = Texture.create(8, 8);
    const world = new DisplayObject(app.scene);
    const hero = block(0xff0000, 0, 0, 2, 2, world);
    drawing(world, function (ctx) {
      copy.clear();
      world.drawTo(copy);
      ctx.drawTile(this, Tile.fromTexture(copy), 16, 0);
    });
    app.step();
    hero.y = 3;
    expect(inked(await frame(app))).toEqual([0, 3, 18, 5]);
  });

  it('gives each texture the output that it asks for', async () => {
    const app = await createApp();
    const normals = new Shader({
      output: 'normal',
      glsl: 'vec4 shade(vec4 c) { return vec4(0.0, 0.0, c.a, c.a); }',
      software: ({ color }) => [0, 0, color[3], color[3]],
    });
    block(0xff0000, 0, 0, 2, 2, app.scene).addShader(normals);
    block(0x00ff00, 2, 0, 2, 2, app.scene);
    const textures = [Texture.create(4, 2), Texture.create(4, 2)];
    app.scene.drawToTextures(textures, ['color', 'normal']);
    const pictures = [await frame(app), ...textures.map((texture) => texture.getPixels())];
    expect(pictures.map((picture) => [pixelAt(picture, 0, 0), pixelAt(picture, 2, 0)])).toEqual([
      [RED, GREEN],
      [RED, GREEN],
      [BLUE, CLEAR],
    ]);
  });
});

describe('a RenderContext', () => {
  const tile = Tile.fromColor(0xff0000, 4, 4);

  it('sends drawing to a stack of targets, which the same draw can then show', async () => {
    const app = await createApp();
    const inner = Texture.create(8, 8);
    const object = drawing(app.scene, function (ctx) {
      const outer = ctx.allocTarget('outer');
      ctx.pushTarget(outer);
      ctx.clear();
      ctx.pushTarget(inner, 10, 0, 3, 8);
      ctx.clear(0x0000ff);
      ctx.drawTile(this, tile, 1, 0);
      ctx.popTarget();
      ctx.drawTile(this, Tile.fromTexture(inner), -10, 4);
      ctx.popTarget();
      ctx.drawTile(this, Tile.fromTexture(outer), 0, 10);
    });
    object.x = 10;
    const picture = await frame(app);
    expect([inked(picture), pixelAt(picture, 10, 14), pixelAt(picture, 11, 14)]).toEqual([
      [10, 14, 13, 22],
      BLUE,
      RED,
    ]);
    const { renderer } = app.scene;
    const first = renderer.allocTarget('outer');
    expect([renderer.allocTarget('outer') === first, renderer.allocTarget('other') === first]).toEqual([
      true,
      false,
    ]);
    app.resize(40, 20);
    expect(renderer.allocTarget('outer')).toMatchObject({ width: 40, height: 20 });
  });

  it('clears what was drawn before', async () => {
    const app = await createApp();
    block(0xffffff, 0, 0, 8, 8, app.scene);
    drawing(app.scene, (ctx) => ctx.clear(0x0000ff)).alpha = 0.1;
    block(0xff0000, 0, 0, 2, 2, app.scene);
    expect(inked(await frame(app), BLUE)).toEqual([0, 0, 2, 2]);
  });

  it('has a globalAlpha that fades the rest of one draw', async () => {
    const app = await createApp();
    const seen = [];
    drawing(Object.assign(new DisplayObject(app.scene), { alpha: 0.8 }), function (ctx) {
      seen.push(ctx.globalAlpha);
      ctx.drawTile(this, tile);
      ctx.globalAlpha = 0.2;
      ctx.drawTile(this, tile, 4);
    });
    bitmap(tile, app.scene, { x: 8 });
    const picture = await frame(app);
    expect(
      gap(
        [0, 4, 8].map((x) => pixelAt(picture, x, 0)[0]),
        [204, 51, 255],
      ),
    ).toBeLessThanOrEqual(1);
    expect(seen).toEqual([0.8]);
  });

  it('drops transparent pixels with killAlpha', async () => {
    const app = await createApp({ background: 0x0000ff });
    bitmap(Tile.fromTexture(Texture.fromPixels(2, 1, [...RED, ...CLEAR])), app.scene, { blendMode: 'none' });
    expect(inked(await frame(app), BLUE)).toEqual([0, 0, 2, 1]);
    app.scene.renderer.killAlpha = true;
    expect(inked(await frame(app), BLUE)).toEqual([0, 0, 1, 1]);
  });

  it('draws children last to first with front2back, for the scene or for one branch', async () => {
    const app = await createApp();
    let reverses = false;
    const branch = drawing(app.scene, (ctx) => reverses && (ctx.front2back = true));
    const [red] = [0xff0000, 0x00ff00].map((color) => block(color, 0, 0, 2, 2, branch));
    const top = async () => pixelAt(await frame(app), 0, 0);
    expect(await top()).toEqual(GREEN);
    reverses = true;
    expect(await top()).toEqual(RED);
    branch.addChildAt(block(0x0000ff, 0, 0, 2, 2), 0);
    expect(await top()).toEqual(BLUE);
    branch.setChildIndex(red, 0);
    expect(await top()).toEqual(RED);
    reverses = false;
    block(0xffffff, 0, 0, 2, 2, app.scene);
    expect(await top()).toEqual(WHITE);
    app.scene.renderer.front2back = true;
    expect(await top()).toEqual(RED);
  });

  it('calls its hooks in the order of the tree, and leaves out what they refuse', async () => {
    const app = await createApp();
    const { renderer } = app.scene;
    const named = (name, x, parent, filter = null) => block(0xff0000, x, 0, 2, 2, parent, { name, filter });
    named('b', 4, named('a', 0, app.scene, new Filter()));
    named('c', 8, app.scene);
    app.step();
    const log = [];
    let refused = null;
    renderer.onBeginDraw = ({ name }) => log.push(name) && name !== refused;
    renderer.onEnterFilter = ({ name }) => log.push(`(${name}`) && `(${name}` !== refused;
    renderer.onLeaveFilter = ({ name }) => log.push(`${name})`);
    const shown = async () => [inked(await frame(app)), log.splice(0).join(' ')];
    expect(await shown()).toEqual([[0, 0, 10, 2], '(a a b a) c']);
    expect([await shown(), app.stats.passes]).toEqual([[[0, 0, 10, 2], '(a a b a) c'], 0]);
    refused = 'a';
    expect(await shown()).toEqual([[4, 0, 10, 2], '(a a b a) c']);
    refused = '(a';
    expect(await shown()).toEqual([[8, 0, 10, 2], '(a c']);
    renderer.onBeginDraw = renderer.onEnterFilter = renderer.onLeaveFilter = null;
    expect(await shown()).toEqual([[0, 0, 10, 2], '']);
  });

  it('tells a retained draw the scale of its filter, again when that changes', async () => {
    const app = await createApp({ resolution: 2 });
    const draw = vi.fn((ctx) => ctx.getFilterScale().x);
    class Probe extends DisplayObject {
      static retained = true;
      draw(ctx) {
        draw(ctx);
      }
    }
    const holder = new DisplayObject(app.scene);
    new Probe(holder).scaleX = 5;
    for (const change of [{}, { filter: new Filter() }, { x: 4, rotation: 1 }, { scaleX: 3 }]) {
      Object.assign(holder, change);
      app.step();
    }
    holder.filter.resolution = 0.5;
    app.step();
    expect(draw.mock.results.map(({ value }) => value)).toEqual([1, 2, 6, 3]);
  });
});
