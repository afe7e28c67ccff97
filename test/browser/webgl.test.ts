import { Color, Matrix, SpriteBatch, Texture, Tile } from 'multiplane';
import { comparePictures } from 'multiplane/testing';
import { afterEach, describe, expect, it, vi } from 'vitest';
import { contextOf } from '../support/context';
import { cloneInto, oneOfEach, sceneEditor, SIZE } from '../support/random-scene';
import { bitmap, BLACK, createApp, frame, gap, GREEN, pixelAt, quarters, RED } from '../support/scene';

afterEach(() => vi.restoreAllMocks());

describe('a lost context', () => {
  it('comes back with the same picture, twice, whatever the scene holds', async () => {
    const app = await createApp({ width: SIZE, height: SIZE, background: 0x304050 });
    const edit = sceneEditor(app.scene, { extremes: false });
    for (let seed = 0; seed < 60; seed++) edit(seed);
    ['sub', 'softAdd', 'min', 'erase'].forEach((blendMode, i) =>
      bitmap(quarters(), app.scene, { blendMode, x: i * 9, y: 30 }),
    );
    const before = await frame(app);
    const context = contextOf(app);
    for (let i = 0; i < 2; i++) {
      await context.lose();
      await context.restore();
      expect(comparePictures(await frame(app, 0), before)).toBeNull();
    }
  });

  it('brings back every kind of object and of filter', async () => {
    const objects = oneOfEach();
    const app = await createApp({ width: SIZE * objects.length, height: SIZE });
    objects.forEach((object, i) => app.scene.addChild(object).setPosition(i * SIZE + 8, 8));
    const before = await frame(app);
    const cellShows = (cell) =>
      before.data.some(
        (byte, at) => at % 4 < 3 && byte > 0 && Math.floor(((at >> 2) % before.width) / SIZE) === cell,
      );
    expect(objects.filter((_, i) => !cellShows(i)).map((object) => object.constructor.name)).toEqual([]);
    const context = contextOf(app);
    for (let i = 0; i < 2; i++) {
      await context.lose();
      await context.restore();
      expect(comparePictures(await frame(app, 0), before)).toBeNull();
    }
  });

  it('shows what changed while it was lost, without waiting for a frame', async () => {
    const app = await createApp();
    const object = bitmap(quarters(), app.scene);
    const batch = new SpriteBatch(Tile.fromColor(0x00ff00), app.scene);
    app.step();
    const context = contextOf(app);
    const losing = context.lose();
    object.x = 8;
    app.step();
    await losing;
    app.resize(40, 20);
    for (let i = 0; i < 5000; i++) batch.alloc().x = 39;
    app.step();
    expect(app.stats.passes).toBe(0);
    await expect(app.capture()).rejects.toThrow('The WebGL context is lost');

    const draws = vi.spyOn(app.canvas.getContext('webgl2'), 'drawElements');
    await context.restore();
    expect(draws).toHaveBeenCalled();
    const picture = await app.capture();
    expect([0, 8, 39].map((x) => pixelAt(picture, x, 0))).toEqual([BLACK, RED, GREEN]);
  });

  it('rebuilds cached pictures, and asks once for a texture that was drawn to', async () => {
    const app = await createApp();
    bitmap(quarters(), app.scene, { cacheAsBitmap: true });
    const painted = Texture.create(8, 8);
    const brush = bitmap(quarters(), app.scene, { y: 20 });
    const paint = vi.fn(() => brush.drawTo(painted, new Matrix()));
    painted.on('contentLost', paint);
    const untouched = vi.fn();
    brush.tile.texture.on('contentLost', untouched);
    paint();
    bitmap(Tile.fromTexture(painted), app.scene, { x: 10 });
    const before = await frame(app);
    const context = contextOf(app);
    for (const calls of [2, 3]) {
      await context.lose();
      app.step(20_000);
      await context.restore();
      expect([paint.mock.calls.length, comparePictures(await frame(app), before)]).toEqual([calls, null]);
    }
    expect([pixelAt(before, 10, 0), untouched.mock.calls.length]).toEqual([RED, 0]);
  });

  it('does not stop dispose', async () => {
    const app = await createApp();
    bitmap(quarters(), app.scene);
    app.step();
    await contextOf(app).lose();
    app.dispose();
    expect(app.stats.textures).toBe(0);
  });
});

it('agrees with the software backend on random scenes, and reports the same counts', async () => {
  const options = { width: SIZE, height: SIZE, background: 0x304050 };
  const source = await createApp({ ...options, backend: 'software' });
  const apps = [await createApp(options), await createApp({ ...options, backend: 'software' })];
  const edit = sceneEditor(source.scene, { extremes: false });
  for (let round = 0; round < 40; round++) {
    for (let i = 0; i < 8; i++) edit(round * 8 + i);
    const pictures = [];
    for (const app of apps) {
      app.scene.removeChildren();
      cloneInto(source.scene, app.scene);
      pictures.push(await frame(app));
    }
    // Rounding adds up through layers, and a corner that is near a tie may snap the other way.
    expect(
      comparePictures(...pictures, { tolerance: 3, maxDifferentPixels: (SIZE * SIZE) / 100 })?.message,
    ).toBeUndefined();
    expect(apps[0].stats).toEqual(apps[1].stats);
  }
});

it('counts the draw calls and the bytes that GL really gets, and deletes the textures that it made', async () => {
  const app = await createApp();
  const gl = app.canvas.getContext('webgl2');
  const kept = bitmap(quarters(), app.scene);
  app.step();
  const spies = Object.fromEntries(
    ['createTexture', 'deleteTexture', 'drawElements', 'texSubImage2D'].map((name) => [
      name,
      vi.spyOn(gl, name),
    ]),
  );
  const passing = Array.from({ length: 40 }, () => bitmap(quarters(), app.scene));
  app.step();
  expect(spies.drawElements).toHaveBeenCalledTimes(app.stats.drawCalls);
  for (const object of passing) object.remove();
  app.step();
  expect([spies.createTexture.mock.calls.length, spies.deleteTexture.mock.calls.length]).toEqual([40, 40]);

  spies.texSubImage2D.mockClear();
  kept.x = app.scene.y = 1;
  app.step();
  const texels = spies.texSubImage2D.mock.calls.reduce(
    (sum, [, , , , width, height]) => sum + width * height,
    0,
  );
  expect([texels * 16, gl.getError()]).toEqual([app.stats.bytesUploaded, gl.NO_ERROR]);
});

it('draws many chunks alike with and without WEBGL_multi_draw', async () => {
  const draw = async () => {
    const app = await createApp({ width: 400, height: 400 });
    const batch = new SpriteBatch(quarters(2).scaleToSize(1, 1), app.scene);
    for (let i = 0; i < 160_000; i++)
      Object.assign(batch.alloc(), { x: i % 400, y: Math.floor(i / 400), r: (i % 251) / 251 });
    const picture = await frame(app);
    expect(app.stats.drawCalls).toBeGreaterThan(32);
    return picture;
  };
  const together = await draw();
  const { getExtension } = WebGL2RenderingContext.prototype;
  vi.spyOn(WebGL2RenderingContext.prototype, 'getExtension').mockImplementation(function (name) {
    return name === 'WEBGL_multi_draw' ? null : getExtension.call(this, name);
  });
  expect(comparePictures(await draw(), together)).toBeNull();
  expect(pixelAt(together, 399, 399)).not.toEqual(BLACK);
});

it('keeps what it shows while thousands of other textures come and go, minutes later', async () => {
  const app = await createApp();
  bitmap(quarters(), app.scene);
  const before = await frame(app);
  vi.spyOn(performance, 'now').mockReturnValue(performance.now() + 300_000);
  for (let round = 0; round < 3; round++) {
    const passing = Array.from({ length: 1500 }, () => bitmap(quarters(2), app.scene));
    app.step();
    for (const object of passing) object.remove();
  }
  expect(comparePictures(await frame(app), before)).toBeNull();
});

it("names a texture over the GPU's limit, and draws the rest", async () => {
  const { getParameter } = WebGL2RenderingContext.prototype;
  // Stands for a small GPU, whichever this one is.
  vi.spyOn(WebGL2RenderingContext.prototype, 'getParameter').mockImplementation(function (name) {
    return name === this.MAX_TEXTURE_SIZE ? 2048 : getParameter.call(this, name);
  });
  const app = await createApp();
  bitmap(quarters(), app.scene);
  bitmap(Tile.fromTexture(Texture.fromPixels(2049, 1, new Uint8Array(2049 * 4).fill(255))), app.scene);
  expect(() => app.step()).toThrow("Texture (2049 × 1) is over this GPU's limit of 2048");
  expect([pixelAt(await frame(app), 0, 0), app.scene.numChildren]).toEqual([RED, 2]);
});

describe.each(['webgl', 'software'])('Texture.fromImage on %s', (backend) => {
  function painted() {
    const canvas = Object.assign(document.createElement('canvas'), { width: 2, height: 2 });
    const context = canvas.getContext('2d');
    context.fillStyle = 'rgb(255 128 0 / 50%)';
    context.fillRect(0, 0, 2, 1);
    return canvas;
  }

  it('copies a canvas, an image and an ImageBitmap, upright and with their alpha', async () => {
    const app = await createApp({ backend, background: new Color(0, 0, 0, 0) });
    const image = Object.assign(new Image(50, 50), { src: painted().toDataURL() });
    await image.decode();
    const sources = [painted(), image, await createImageBitmap(image)];
    sources.forEach((source, i) =>
      bitmap(Tile.fromTexture(Texture.fromImage(source)), app.scene, { x: i * 2 }),
    );
    sources[0].width = 9;
    sources[2].close();
    const picture = await frame(app);
    for (let x = 0; x < 6; x++) {
      expect(gap(pixelAt(picture, x, 0), [255, 128, 0, 128])).toBeLessThanOrEqual(1);
      expect(pixelAt(picture, x, 1)).toEqual([0, 0, 0, 0]);
    }
  });
});

it('says why an image cannot be a texture', () => {
  expect(() => Texture.fromImage(new Image())).toThrow('Await image.decode() first');
  expect(() => Texture.fromImage(new ImageData(1, 1))).toThrow('Use Texture.fromPixels');
  expect(() => Texture.fromImage('hero.png')).toThrow('but got "hero.png"');
});
