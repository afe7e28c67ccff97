import { DisplayObject } from 'multiplane';
import { expect, it, vi } from 'vitest';
import { bitmap, createApp, frame, paintTile } from '../support/scene';

// This runs in Node and in Chromium, so every engine and processor that runs the tests checks the hash.
// If a change to the rasteriser alters it, raise RASTERISER_VERSION.
it('gives the same bytes everywhere on the software backend, with no help from Math.sin and its kin', async () => {
  const inexact = ['sin', 'cos', 'tan', 'atan2', 'pow', 'exp', 'log', 'hypot'].map((name) =>
    vi.spyOn(Math, name),
  );
  const app = await createApp({ backend: 'software', width: 96, height: 96, background: 0x182030 });
  const petal = paintTile(9, 5, (x, y) => [255 - x * 14, 90 + y * 30, 60 + x * 20, 255 - y * 35]).sub(
    0,
    0,
    9,
    5,
    3,
    -2.5,
  );
  const flower = Object.assign(new DisplayObject(app.scene), {
    x: 48.3,
    y: 47.6,
    rotation: 0.2,
    scaleY: 0.9,
  });
  for (let i = 0; i < 11; i++) {
    const blendMode = ['alpha', 'add', 'screen'][i % 3];
    const object = bitmap(petal, flower, {
      rotation: i * 0.571,
      scaleX: 3.7,
      scaleY: 2.3,
      smooth: i % 2 === 0,
      blendMode,
    });
    if (i % 4 === 0) object.adjustColor({ hue: i * 0.3 + 1, saturation: 0.2 });
  }
  const picture = await frame(app);
  const calls = inexact.flatMap((spy) => spy.mock.calls);
  vi.restoreAllMocks();

  expect(calls).toEqual([]);
  await expect(app).toMatchSceneSnapshot('flower');
  const digest = new Uint8Array(await crypto.subtle.digest('SHA-256', picture.data));
  expect(Array.from(digest, (byte) => byte.toString(16).padStart(2, '0')).join('')).toBe(
    '707c4d1f767ed7292a089e64b67aa0fb625e3d4b5a0147ffec094f881a1e602a',
  );
});
