// pixi.js' scene graph shares our renderer. These are the promises that neither disturbs the other.

import { Tile } from 'multiplane';
import { PixiContainer, PixiFilter } from 'multiplane/pixi';
import { DropShadowFilter } from 'pixi-filters';
import * as pixi from 'pixi.js';
import { afterEach, expect, it, vi } from 'vitest';
import { contextOf } from '../support/context';
import { artSprite, artTile, createPixiApp, differing, showcase } from '../support/pixi';
import { cloneInto, sceneEditor } from '../support/random-scene';
import { bitmap, frame, quarters } from '../support/scene';

afterEach(() => vi.restoreAllMocks());

function populate({ scene }, source = showcase(), shadow = new DropShadowFilter()) {
  const container = Object.assign(new PixiContainer(source, scene), { autoUpdate: false });
  return [container, bitmap(artTile(), scene, { x: 30, y: 30, filter: new PixiFilter(shadow) })];
}

/** Returns a function that counts the context's objects made since this call, and not deleted. */
function trackObjects({ canvas }) {
  const gl = canvas.getContext('webgl2');
  const spies = ['Texture', 'Buffer', 'VertexArray', 'Framebuffer', 'Renderbuffer'].map((kind) => [
    kind,
    vi.spyOn(gl, `create${kind}`).mock,
    vi.spyOn(gl, `delete${kind}`).mock,
  ]);
  return () =>
    Object.fromEntries(
      spies.map(([kind, made, deleted]) => {
        const gone = new Set(deleted.calls.flat());
        return [kind, made.results.filter(({ value }) => !gone.has(value)).length];
      }),
    );
}

it('leaves random scenes as they would be without it, frame after frame', async () => {
  const [app, fresh] = [await createPixiApp(), await createPixiApp()];
  const edit = sceneEditor(app.scene, { extremes: false });
  const other = showcase();
  const hidden = new PixiContainer(other);
  // Drawn in full on every frame, with no effect on the picture.
  other.alpha = 0.001;
  let renders = 0;
  other.onRender = () => renders++;
  for (let round = 0; round < 6; round++) {
    hidden.remove();
    for (let i = 0; i < 15; i++) edit(round * 15 + i);
    fresh.scene.removeChildren();
    cloneInto(app.scene, fresh.scene);
    app.scene.addChild(hidden);
    renders = 0;
    expect(differing(await frame(app, 0), await frame(fresh, 0), 1)).toBe(0);
    expect(renders).toBeGreaterThan(0);
  }
  expect(app.canvas.getContext('webgl2').getError()).toBe(0);
});

it('is not disturbed by a pixi.js texture that is updated between frames', async () => {
  const app = await createPixiApp();
  const sprite = artSprite({ y: 50 });
  Object.assign(new PixiContainer(sprite, app.scene), { autoUpdate: false });
  const ours = bitmap(quarters(32), app.scene, { alpha: 0.5 });
  const before = await frame(app);
  app.scene.getChildAt(0).alpha = 0;
  for (const x of [9, 3, 0]) {
    sprite.texture.source.update();
    ours.x = x;
    app.step();
  }
  sprite.texture.source.update();
  const alone = await app.capture();
  app.scene.getChildAt(0).alpha = 1;
  sprite.texture.source.update();
  expect(differing(await frame(app), before)).toBe(0);
  app.scene.getChildAt(0).remove();
  expect(differing(await frame(app), alone)).toBe(0);
});

it('comes back from a lost context with the same picture, twice', async () => {
  const app = await createPixiApp();
  populate(app);
  const before = await frame(app);
  const extension = app.canvas.getContext('webgl2').getExtension('WEBGL_lose_context');
  for (const step of ['lose', 'restore', 'lose', 'restore']) {
    const type = step === 'lose' ? 'webglcontextlost' : 'webglcontextrestored';
    const done = new Promise((resolve) =>
      app.canvas.addEventListener(type, () => setTimeout(resolve), { once: true }),
    );
    extension[`${step}Context`]();
    await done;
    app.step();
    if (step === 'restore') expect(differing(await app.capture(), before)).toBe(0);
  }
});

it('gives pixi.js the extensions that the backend itself does not ask for', async () => {
  const app = await createPixiApp();
  const source = showcase();
  let found = {};
  source.onRender = ({ context }) => (found = context.extensions);
  new PixiContainer(source, app.scene);
  app.step();
  expect(Object.keys(found)).toEqual(expect.arrayContaining(['anisotropicFiltering', 's3tc', 'astc']));
  expect(found.colorBufferFloat).toBe(app.canvas.getContext('webgl2').getExtension('EXT_color_buffer_float'));
});

it('lets two applications share a filter and a container, and outlive each other', async () => {
  const [first, second] = [await createPixiApp(), await createPixiApp()];
  const shared = [showcase(), new DropShadowFilter()];
  const objects = [populate(first, ...shared), populate(second, ...shared)];
  const picture = await frame(first);
  for (const app of [second, first, second]) {
    for (const [container, { filter }] of objects) [container, filter].forEach((item) => item.invalidate());
    expect(differing(await frame(app), picture)).toBe(0);
  }
  first.dispose();
  objects[1].forEach((object) => (object.filter ?? object).invalidate());
  expect(differing(await frame(second), picture)).toBe(0);
});

it('leaves nothing on the GPU after objects are removed or disposed, or after the application is', async () => {
  const app = await createPixiApp({ canvas: document.createElement('canvas') });
  const live = trackObjects(app);
  const { texture } = artSprite();
  const ours = bitmap(Tile.fromColor(0), app.scene);
  const churn = (end) => {
    const source = showcase();
    // These are the user's to destroy.
    const sources = source.children.flatMap((child) => child.texture?.source ?? []);
    source.addChild(new pixi.Sprite(texture), new pixi.Text({ text: `${Math.random()}`.slice(2, 5) }));
    const objects = populate(app, source);
    app.step();
    for (const object of objects) object[end]();
    for (const own of sources) own.unload();
    // Long enough for the pool to free its targets, and then a frame that has to draw without them.
    app.step(5000);
    app.step(5000);
    ours.x++;
    app.step();
  };
  churn('dispose');
  const settled = live();
  for (let i = 0; i < 6; i++) churn(i % 2 ? 'dispose' : 'remove');
  expect(live()).toEqual(settled);

  populate(app);
  app.step();
  app.dispose();
  expect(Object.values(live())).toEqual([0, 0, 0, 0, 0]);
});

it.each([1, 200])('keeps drawing %i shapes that it shares with an object that has gone', async (count) => {
  const app = await createPixiApp();
  const context = new pixi.GraphicsContext();
  for (let i = 0; i < count; i++) context.rect(i % 90, i / 3, 4, 4).fill(0xffffff);
  const show = () =>
    new PixiContainer(new pixi.Container({ children: [new pixi.Graphics(context)] }), app.scene);
  show();
  const before = await frame(app);
  const other = show();
  app.step();
  other.dispose();
  expect(differing(await frame(app), before)).toBe(0);
});

it('frees in time a text that was dropped without destroy(), and spares what is only idle', async () => {
  const app = await createPixiApp();
  const [idle] = populate(app);
  const busy = new PixiContainer(new pixi.Container(), app.scene);
  const before = await frame(app);
  const unloaded = vi.fn();
  const text = busy.source.addChild(new pixi.Text({ text: 'gone' })).on('unload', unloaded);
  app.step();
  text.removeFromParent();
  app.step();
  expect(unloaded).not.toHaveBeenCalled();
  vi.spyOn(performance, 'now').mockReturnValue(performance.now() + 120_000);
  app.step();
  expect(unloaded).toHaveBeenCalled();
  idle.invalidate();
  expect(differing(await frame(app), before)).toBe(0);
});

it("starts no ticker and adds nothing to the page, even once pixi.js' input extensions are loaded", async () => {
  await (await pixi.autoDetectRenderer({ preference: 'webgl' })).destroy();
  const elements = document.querySelectorAll('*').length;
  const app = await createPixiApp();
  populate(app);
  app.step();
  expect([pixi.Ticker.system.count, pixi.Ticker.shared.count]).toEqual([0, 0]);
  expect([document.querySelectorAll('*').length, app.canvas.style.touchAction]).toEqual([elements, '']);
});

/** A block of BC1 that is all red. */
function compressedSprite() {
  const resource = [Uint8Array.of(0, 0xf8, 0, 0, 0, 0, 0, 0)];
  const source = new pixi.CompressedSource({ resource, width: 4, height: 4, format: 'bc1-rgba-unorm' });
  return new pixi.Sprite({ texture: new pixi.Texture({ source }), x: 50 });
}

it.each([
  ['asks for extensions', 'getExtension', () => true],
  ['reads the limits', 'getParameter', (name) => name === WebGL2RenderingContext.MAX_TEXTURE_IMAGE_UNITS],
  ['compiles a shader', 'shaderSource', (_, source) => source.includes('uProjectionMatrix')],
])(
  'comes back from a context that is lost as pixi.js %s, and spares another application',
  async (_, call, isPixis) => {
    const [app, steady] = [await createPixiApp(), await createPixiApp()];
    const show = ({ scene }) =>
      new PixiContainer(new pixi.Container({ children: [artSprite(), compressedSprite()] }), scene);
    const first = show(steady);
    const expected = await frame(steady, 0);
    const gl = app.canvas.getContext('webgl2');
    const context = contextOf(app);
    const original = gl[call].bind(gl);
    let lost;
    show(app);
    vi.spyOn(gl, call).mockImplementation((...args) => {
      if (isPixis(...args)) lost ??= context.lose();
      return original(...args);
    });
    app.step();
    expect(gl.isContextLost()).toBe(true);
    first.dispose();
    show(steady);
    expect(differing(await frame(steady, 0), expected, 0)).toBe(0);
    await lost;
    await context.restore();
    expect(differing(await frame(app, 0), expected, 0)).toBe(0);
  },
);
