import { Color, Tile } from 'multiplane';
import { describe, expect, it } from 'vitest';
import { bitmap, createApp, frame, gap, paintTile, pixelAt } from '../support/scene';

const over = (S, a, D) => S + D * (1 - a);
const FORMULAE = {
  none: (S) => S,
  alpha: over,
  alphaAdd: over,
  add: (S, a, D) => Math.min(S + D, 1),
  sub: (S, a, D) => Math.max(D - S, 0),
  max: (S, a, D) => Math.max(S, D),
  min: (S, a, D) => Math.min(S + 1 - a, D),
  erase: (S, a, D) => D * (1 - S),
  screen: (S, a, D) => S + D * (1 - S),
  softAdd: (S, a, D) => S * (1 - D) + D,
  multiply: (S, a, D) => (S + 1 - a) * D,
  alphaMultiply: (S, a, D) => S * D + D * (1 - a),
};

const SOURCE = [200, 120, 40];
const ALPHAS = [0, 64, 160, 255];
const BEHIND = [0.2, 0.6, 0.9];

async function draw(blendMode, behindAlpha) {
  const app = await createApp({ width: 4, height: 1, background: new Color(...BEHIND, behindAlpha) });
  bitmap(
    paintTile(4, 1, (x) => [...SOURCE, ALPHAS[x]]),
    app.scene,
    { blendMode },
  );
  return frame(app);
}

describe.each(Object.entries(FORMULAE))('%s', (mode, formula) => {
  it('follows its formula at every alpha, and leaves an opaque background opaque', async () => {
    const picture = await draw(mode, 1);
    ALPHAS.forEach((byte, x) => {
      const a = byte / 255;
      const expected = SOURCE.map((channel, c) => formula((channel / 255) * a, a, BEHIND[c]) * 255);
      expect(gap(pixelAt(picture, x, 0), [...expected, 255])).toBeLessThanOrEqual(1.5);
    });
  });

  it('gives the right alpha on a translucent background', async () => {
    const picture = await draw(mode, 0.4);
    ALPHAS.forEach((byte, x) => {
      const a = byte / 255;
      const expected = mode === 'none' ? a : mode === 'erase' ? 0.4 * (1 - a) : a + 0.4 * (1 - a);
      expect(Math.abs(pixelAt(picture, x, 0)[3] - expected * 255)).toBeLessThanOrEqual(1);
    });
  });
});

it('captures half-transparent white on a clear stage as white, not grey', async () => {
  const app = await createApp({ background: new Color(0, 0, 0, 0) });
  bitmap(Tile.fromColor(0xffffff, 8, 8), app.scene, { alpha: 0.5 });
  const picture = await frame(app);
  expect(gap(pixelAt(picture, 4, 4), [255, 255, 255, 128])).toBeLessThanOrEqual(1);
  expect(pixelAt(picture, 20, 20)).toEqual([0, 0, 0, 0]);
});

it("fades each child by its parent's alpha, so their overlap is darker", async () => {
  const app = await createApp({ background: 0xffffff });
  const parent = bitmap(null, app.scene, { alpha: 0.5 });
  for (const x of [0, 4]) bitmap(Tile.fromColor(0xff0000, 8, 8), parent, { x });
  const picture = await frame(app);
  expect(gap(pixelAt(picture, 1, 1), [255, 128, 128, 255])).toBeLessThanOrEqual(1);
  expect(gap(pixelAt(picture, 6, 1), [255, 64, 64, 255])).toBeLessThanOrEqual(1);
});

it('refuses an unknown blend mode, and keeps the old one', () => {
  const object = bitmap(null, null, { blendMode: 'add' });
  for (const wrong of ['normal', 'constructor', undefined]) {
    expect(() => (object.blendMode = wrong)).toThrow(/Unknown blend mode .*Use one of: alpha, none/);
  }
  expect(object.blendMode).toBe('add');
});
