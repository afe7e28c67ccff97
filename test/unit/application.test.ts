import { Application, DisplayObject, Drawable, Tile } from 'multiplane';
import { TestApplication } from 'multiplane/testing';
import { expect, it, vi } from 'vitest';
import { bitmap, createApp, frame, pixelAt, WHITE } from '../support/scene';

it('runs update, enterFrame, sync and draw in that order, on a clock that is never clamped', async () => {
  const app = await createApp();
  const log = [];
  const note =
    (what) =>
    ({ dt, time }) =>
      log.push(`${what} ${dt} ${time}`);
  class Probe extends Drawable {
    sync(ctx) {
      note('sync')(ctx);
    }
    draw(ctx) {
      note(`draw ${ctx.frame} ${ctx.scene.width}`)(ctx);
    }
  }
  app.step(500);
  new Probe(app.scene).on('enterFrame', note('object'));
  app.scene.on('enterFrame', note('captured'), { capture: true });
  app.on('enterFrame', note('enterFrame'));
  app.on('update', note('update'));
  app.step(5000);
  expect(log).toEqual(
    ['update', 'enterFrame', 'object', 'sync', 'draw 2 32'].map((what) => `${what} 5 5500`),
  );
  expect(app.time).toBe(5500);
});

it('sends enterFrame to an object only while it is in the scene and listening', async () => {
  const app = await createApp();
  const object = new DisplayObject();
  const listener = vi.fn();
  const callsAfter = (edit) => (edit(), app.step(), listener.mock.calls.length);
  expect(callsAfter(() => object.on('enterFrame', listener))).toBe(0);
  expect(callsAfter(() => app.scene.addChild(object))).toBe(1);
  expect(callsAfter(() => object.remove())).toBe(1);
  expect(callsAfter(() => app.scene.addChild(object).off('enterFrame', listener))).toBe(1);
});

it('syncs parents first, hidden objects too, and each at most once however sync edits the tree', async () => {
  const app = await createApp();
  const log = [];
  class Syncing extends DisplayObject {
    sync() {
      log.push(this.name);
      this.act?.();
    }
  }
  const [child, parent, victim] = ['child', 'parent', 'victim'].map((name) =>
    Object.assign(new Syncing(app.scene), { name }),
  );
  parent.addChild(child);
  parent.visible = false;
  parent.act = () => {
    victim.remove();
    new DisplayObject(app.scene).addChild(parent);
  };
  app.step();
  expect(log).toEqual(['parent', 'child']);
});

it('finishes a frame whose listeners throw, and reports them all', async () => {
  const app = await createApp();
  for (const type of ['update', 'enterFrame']) {
    app.once(type, () => {
      throw new Error(`broken ${type}`);
    });
  }
  bitmap(Tile.fromColor(0xffffff), app.scene);
  expect(() => app.step()).toThrow(
    expect.objectContaining({ errors: [new Error('broken update'), new Error('broken enterFrame')] }),
  );
  expect(app.stats.drawCalls).toBe(1);
});

it('captures changes made since the last frame, without running one', async () => {
  const app = await createApp();
  const update = vi.fn();
  app.on('update', update);
  bitmap(Tile.fromColor(0xffffff), app.scene);
  expect(pixelAt(await app.capture(), 0, 0)).toEqual(WHITE);
  expect([app.time, update.mock.calls]).toEqual([0, []]);
});

it('resizes, with one event on the application and one on the scene', async () => {
  const app = await createApp();
  const sizes = [];
  for (const target of [app, app.scene])
    target.on('resize', () => sizes.push([app.scene.width, app.scene.height, app.resolution]));
  bitmap(Tile.fromColor(0xffffff), app.scene, { x: 60 });
  app.step();
  app.resize(64, 8);
  app.resize(64, 8);
  expect(pixelAt(await frame(app), 60, 0)).toEqual(WHITE);
  app.resolution = 2;
  expect(pixelAt(await frame(app), 121, 1)).toEqual(WHITE);
  expect(sizes).toEqual([
    [64, 8, 1],
    [64, 8, 1],
    [64, 8, 2],
    [64, 8, 2],
  ]);
});

it.each(['update', 'sync', 'draw', 'onRemove'])('can be disposed from inside %s', async (hook) => {
  const app = await createApp();
  class Quitter extends Drawable {}
  Quitter.prototype[hook] = () => app.dispose();
  const quitter = new Quitter(app.scene);
  const other = bitmap(Tile.fromColor(0), app.scene);
  app.on('update', () => (hook === 'onRemove' ? quitter.remove() : quitter.update?.()));
  app.step();
  expect([app.disposed, other.disposed, app.stats.textures, app.stats.buffers]).toEqual([true, true, 0, 0]);
  expect(() => app.step()).toThrow('Cannot step an application that has been disposed');
  await expect(app.capture()).rejects.toThrow('disposed');
});

it('refuses bad calls with the cause', async () => {
  const app = await createApp();
  expect(() => app.step(-1)).toThrow('The step is -1');
  expect(() => app.resize(20_000, 1)).toThrow("over this backend's limit of 16384");
  expect(() => app.canvas).toThrow('The software backend has no canvas');
  app.once('update', () => app.step());
  expect(() => app.step()).toThrow('Cannot step from inside a frame');
  expect(app.scene.width).toBe(32);
  expect(() => new Application()).toThrow('await Application.create');
  await expect(TestApplication.create({ width: 0 })).rejects.toThrow("The application's width is 0");
  await expect(TestApplication.create({ background: 'red' })).rejects.toThrow('0xRRGGBB');
  await expect(TestApplication.create({ backend: 'webgpu' })).rejects.toThrow('Unknown backend "webgpu"');
  await expect(Application.create()).rejects.toThrow("use TestApplication from 'multiplane/testing'");
});
