import { Application, Tile } from 'multiplane';
import { afterEach, describe, expect, it, onTestFinished, vi } from 'vitest';
import { cdp } from 'vitest/browser';
import { bitmap, pixelAt, quarters, RED, WHITE } from '../support/scene';

const nextFrame = () => new Promise(requestAnimationFrame);

async function frames(count) {
  for (let i = 0; i < count; i++) await nextFrame();
}

function host(css) {
  const element = document.body.appendChild(document.createElement('div'));
  element.style.cssText = css;
  onTestFinished(() => element.remove());
  return element;
}

async function create(options) {
  const app = await Application.create(options);
  onTestFinished(() => app.dispose());
  return app;
}

const sizeOf = ({ scene, canvas }) => [scene.width, scene.height, canvas.width, canvas.height];

afterEach(() => vi.restoreAllMocks());

describe('the loop', () => {
  it('starts by itself, stops, and then asks the browser for no frames', async () => {
    const app = await create({ width: 8, height: 8 });
    const update = vi.fn();
    app.on('update', update);
    await frames(3);
    expect([app.running, update.mock.calls.length >= 2]).toEqual([true, true]);
    app.stop();
    update.mockClear();
    const wait = window.requestAnimationFrame.bind(window);
    const requests = vi.spyOn(window, 'requestAnimationFrame');
    for (let i = 0; i < 3; i++) await new Promise(wait);
    expect([update.mock.calls, requests.mock.calls]).toEqual([[], []]);
  });

  it('clamps the step after a long pause, and goes on after a frame that throws', async () => {
    let tick;
    vi.spyOn(window, 'requestAnimationFrame').mockImplementation((callback) => ((tick = callback), 1));
    const app = await create({ width: 8, height: 8 });
    const steps = [];
    app.on('update', ({ dt }) => steps.push(dt));
    for (const time of [1000, 1020, 61_020]) tick(time);
    app.once('update', () => {
      throw new Error('broken');
    });
    const failing = tick;
    tick = null;
    const report = vi.spyOn(window, 'reportError').mockImplementation(() => {});
    failing(61_030);
    expect(report.mock.calls).toEqual([[new Error('broken')]]);
    tick(61_040);
    expect([steps, app.time]).toEqual([[0, 0.02, 0.1, 0.01, 0.01], 140]);
  });

  it('makes no GL call on an idle frame, and still captures the picture', async () => {
    const app = await create({ parent: host(''), width: 16, height: 16 });
    bitmap(quarters(), app.scene);
    await frames(3);
    const gl = app.canvas.getContext('webgl2');
    const spies = ['clear', 'drawElements', 'texSubImage2D'].map((name) => vi.spyOn(gl, name));
    await frames(5);
    expect(spies.flatMap((spy) => spy.mock.calls)).toEqual([]);
    expect(pixelAt(await app.capture(), 0, 0)).toEqual(RED);
  });
});

describe('size', () => {
  it('follows a parent that changes with no window resize, with one event', async () => {
    const parent = host('width: 800px; height: 200px; padding: 10px');
    const app = await create({ parent });
    const resized = vi.fn();
    app.on('resize', resized);
    await frames(2);
    expect(sizeOf(app)).toEqual([800, 200, 800, 200]);
    parent.style.width = '500px';
    await frames(2);
    expect(sizeOf(app)).toEqual([500, 200, 500, 200]);
    expect(resized).toHaveBeenCalledTimes(1);
  });

  it('is right in a manual step straight after the change, and kept while hidden', async () => {
    const parent = host('width: 80px; height: 20px');
    const app = await create({ parent, autoStart: false });
    parent.style.height = '50px';
    app.step();
    expect(sizeOf(app)).toEqual([80, 50, 80, 50]);
    parent.style.display = 'none';
    app.step();
    expect(sizeOf(app)).toEqual([80, 50, 80, 50]);
  });

  it('lets a flex item shrink, and does not grow a parent that has no height', async () => {
    const row = host('display: flex; width: 300px');
    const parent = row.appendChild(document.createElement('div'));
    parent.style.flex = '1';
    parent.append('A caption');
    const app = await create({ parent, resolution: 2 });
    const height = parent.clientHeight;
    expect(height).toBeGreaterThanOrEqual(innerHeight);
    row.style.width = '100px';
    await frames(6);
    expect([parent.clientHeight, ...sizeOf(app)]).toEqual([height, 100, height, 200, height * 2]);
  });

  it('fixes one axis and follows on the other, until resize fixes both', async () => {
    const parent = host('width: 120px; height: 300px');
    const app = await create({ parent, height: 40 });
    expect(sizeOf(app)).toEqual([120, 40, 120, 40]);
    app.resize(30, 20);
    parent.style.width = '200px';
    await frames(2);
    expect([...sizeOf(app), app.canvas.clientWidth]).toEqual([30, 20, 30, 20, 30]);
  });

  it("follows the screen's pixel ratio, with the same layout", async () => {
    const setRatio = (deviceScaleFactor) =>
      cdp().send('Emulation.setDeviceMetricsOverride', {
        width: 0,
        height: 0,
        deviceScaleFactor,
        mobile: false,
      });
    onTestFinished(() => cdp().send('Emulation.clearDeviceMetricsOverride'));
    await setRatio(1.5);
    const app = await create({ parent: host(''), width: 400, height: 300 });
    bitmap(Tile.fromColor(0xffffff), app.scene, { x: 399, y: 299 });
    expect(sizeOf(app)).toEqual([400, 300, 600, 450]);
    await setRatio(2);
    await frames(2);
    expect([...sizeOf(app), app.canvas.clientWidth]).toEqual([400, 300, 800, 600, 400]);
    expect(pixelAt(await app.capture(), 798, 598)).toEqual(WHITE);
  });
});

describe('the canvas', () => {
  it('is removed on dispose if it is ours', async () => {
    const parent = host('');
    const app = await create({ parent, width: 8, height: 8 });
    expect(parent.firstChild).toBe(app.canvas);
    app.dispose();
    expect([parent.firstChild, app.running]).toEqual([null, false]);
  });

  it("is left as it was found if it is the user's, and serves another application", async () => {
    const canvas = host('').appendChild(document.createElement('canvas'));
    canvas.style.border = '1px solid';
    for (const smooth of [false, true, false]) {
      const app = await create({ canvas, width: 16, height: 16, background: 0xffffff });
      bitmap(quarters(), app.scene, { smooth });
      const picture = await app.capture();
      expect([pixelAt(picture, 0, 0), pixelAt(picture, 15, 15)]).toEqual([RED, WHITE]);
      await expect(Application.create({ canvas })).rejects.toThrow(
        'Another application is drawing on this canvas',
      );
      app.dispose();
      expect([canvas.isConnected, canvas.style.cssText]).toEqual([true, 'border: 1px solid;']);
    }
  });

  it('gives an error that names WebGL 2 where there is none, and leaves the page alone', async () => {
    const parent = host('');
    const used = document.createElement('canvas');
    used.getContext('2d');
    await expect(Application.create({ parent, canvas: used })).rejects.toThrow(
      "another context, such as '2d'",
    );
    await expect(Application.create({ parent, width: 99_999 })).rejects.toThrow("over this backend's limit");
    await expect(Application.create({ parent: null })).rejects.toThrow(
      'parent must be an element, but got null',
    );
    await expect(Application.create(parent)).rejects.toThrow('takes options such as');
    await expect(Application.create({ parent: used })).rejects.toThrow('pass it as canvas');
    vi.spyOn(HTMLCanvasElement.prototype, 'getContext').mockReturnValue(null);
    await expect(Application.create({ parent })).rejects.toThrow('needs WebGL 2');
    expect(parent.childNodes).toHaveLength(0);
  });
});
