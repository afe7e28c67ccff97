import { Anim, Tile } from 'multiplane';
import { expect, it, vi } from 'vitest';
import { createApp, frame, gap, pixelAt } from '../support/scene';

async function playing(properties = {}) {
  const app = await createApp();
  const frames = Array.from({ length: 10 }, (_, i) => Tile.fromColor(i * 20));
  const anim = Object.assign(new Anim(frames, 10, app.scene), { onAnimEnd: vi.fn() }, properties);
  const shownAfter = async (ms) => pixelAt(await frame(app, ms), 0, 0)[2] / 20;
  return { app, anim, frames, shownAfter };
}

it('plays at its speed, loops, and tells of each end', async () => {
  const { anim, shownAfter } = await playing();
  expect([await shownAfter(99), await shownAfter(1), await shownAfter(850), await shownAfter(100)]).toEqual([
    0, 1, 9, 0,
  ]);
  expect([anim.currentFrame, anim.onAnimEnd.mock.calls.length]).toEqual([expect.closeTo(0.5), 1]);
});

it('reaches a frame on time, though its steps are sixtieths', async () => {
  const { app, anim, frames } = await playing();
  for (let i = 0; i < 6; i++) app.step();
  expect(anim.getFrame()).toBe(frames[1]);
});

it('shows its last frame and ends once after one long step, without loop', async () => {
  const { anim, shownAfter } = await playing({ loop: false });
  expect([await shownAfter(5000), await shownAfter(5000)]).toEqual([9, 9]);
  expect(anim.onAnimEnd).toHaveBeenCalledTimes(1);
  anim.currentFrame = 0;
  expect(await shownAfter(200)).toBe(2);
});

it('plays backwards, and back from its end', async () => {
  const { anim, shownAfter } = await playing({ speed: -10 });
  expect(await shownAfter(150)).toBe(8);
  anim.loop = false;
  expect(await shownAfter(5000)).toBe(0);
  anim.speed = 10;
  expect(await shownAfter(300)).toBe(3);
});

it('waits while paused or outside the scene, and goes on while hidden', async () => {
  const { app, anim, shownAfter } = await playing({ pause: true });
  expect(await shownAfter(300)).toBe(0);
  Object.assign(anim, { pause: false, visible: false });
  app.step(300);
  anim.remove();
  app.step(300);
  app.scene.addChild(anim).visible = true;
  expect(await shownAfter(0)).toBe(3);
});

it('shows what onAnimEnd switches to in the same frame', async () => {
  const { anim, frames, shownAfter } = await playing({ loop: false });
  anim.onAnimEnd = () => anim.play(frames.slice(4), 1);
  expect([await shownAfter(1000), await shownAfter(100)]).toEqual([5, 6]);
});

it('cross-fades into the next frame', async () => {
  const app = await createApp();
  new Anim([Tile.fromColor(0xff0000), Tile.fromColor(0x0000ff)], 1, app.scene).fading = true;
  expect(gap(pixelAt(await frame(app, 250), 0, 0), [143, 0, 64, 255])).toBeLessThanOrEqual(1);
});

it('has bounds around both frames while it fades', () => {
  const anim = Object.assign(new Anim([Tile.fromColor(0, 2, 1), Tile.fromColor(0, 6, 1)]), { fading: true });
  expect([0, 0.5].map((currentFrame) => Object.assign(anim, { currentFrame }).getBounds().width)).toEqual([
    2, 6,
  ]);
});

it('wraps currentFrame, and does nothing with no frames', async () => {
  const { app, anim } = await playing();
  expect([13.5, -1].map((currentFrame) => Object.assign(anim, { currentFrame }).currentFrame)).toEqual([
    3.5, 9,
  ]);
  anim.play([]);
  app.step(1000);
  expect([anim.getFrame(), anim.currentFrame, anim.onAnimEnd.mock.calls]).toEqual([null, 0, []]);
});
