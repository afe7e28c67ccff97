import { Anim, FrameSequence, Tile } from 'multiplane';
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

async function playingSequence(durations, repeat = Infinity) {
  const app = await createApp();
  const frames = [0, 1, 2].map((i) => Tile.fromColor(i));
  const sequence = new FrameSequence(frames, durations, repeat);
  const anim = Object.assign(new Anim(sequence, app.scene), { onAnimEnd: vi.fn() });
  const after = (...steps) => steps.map((ms) => (app.step(ms), frames.indexOf(anim.getFrame())));
  return { app, anim, frames, sequence, after };
}

it('shows each frame of a sequence for its duration, and passes over one with none', async () => {
  const { anim, after } = await playingSequence([100, 0, 300]);
  expect(after(99, 1, 299, 1, 4250)).toEqual([0, 2, 2, 0, 2]);
  expect([anim.currentFrame, anim.onAnimEnd.mock.calls.length]).toEqual([expect.closeTo(2.5), 2]);
});

it('reaches each frame of a sequence on time for minutes, though its steps are sixtieths', async () => {
  const { after } = await playingSequence([50, 100, 50]);
  const shown = after(...Array(7200).fill(undefined));
  expect(shown.findIndex((frame, i) => frame !== [0, 1, 1, 2][Math.floor((i + 1) / 3) % 4])).toBe(-1);
});

it('scales durations by its speed, which play puts back', async () => {
  const { anim, frames, sequence, after } = await playingSequence([100, 200, 300]);
  expect(anim.speed).toBe(5);
  anim.speed *= -2;
  expect(after(149, 2, 98, 2)).toEqual([2, 1, 1, 0]);
  anim.play(frames);
  expect([anim.speed, anim.sequence]).toEqual([15, null]);
  anim.play(sequence, 1);
  expect([anim.speed, ...after(199, 1)]).toEqual([5, 1, 2]);
  expect([sequence, new FrameSequence(frames)].map((each) => new Anim(each, 12).speed)).toEqual([12, 12]);
});

it.each([[[100, 100, 100]], [null]])(
  'plays as many times as its sequence says, and ends once (durations %j)',
  async (durations) => {
    const { anim, sequence, after } = await playingSequence(durations, 3);
    anim.speed = 10;
    expect([anim.loop, ...after(300, 450, 149), anim.onAnimEnd.mock.calls.length]).toEqual([
      false,
      0,
      1,
      2,
      0,
    ]);
    expect([...after(1, 150), anim.onAnimEnd.mock.calls.length]).toEqual([2, 2, 1]);
    anim.play(sequence);
    expect([...after(300, 60_100), anim.onAnimEnd.mock.calls.length]).toEqual([0, 2, 2]);
    anim.loop = true;
    expect(after(60_100)).toEqual([1]);
  },
);

it('plays an endless sequence once without loop, and one whose durations are all 0 at its speed', async () => {
  const { anim, after } = await playingSequence([0, 0, 0]);
  anim.loop = false;
  expect([anim.speed, ...after(100, 150, 1000)]).toEqual([15, 1, 2, 2]);
});

it('has a FrameSequence copy and check what it is given', () => {
  const [frames, durations] = [[Tile.fromColor(0)], [40]];
  const sequence = new FrameSequence(frames, durations);
  frames.length = durations.length = 0;
  expect([sequence.frames.length, sequence.durations, sequence.repeatCount]).toEqual([1, [40], Infinity]);
  expect(() => new FrameSequence(sequence.frames, [1, 2])).toThrow('has 1 frames and 2 durations');
  expect(() => new FrameSequence(sequence.frames, 40)).toThrow('must be an array of milliseconds');
  expect(() => new FrameSequence(sequence.frames, [NaN])).toThrow('The duration of frame 0 is NaN');
  expect(() => new FrameSequence(sequence.frames, null, 0)).toThrow('repeatCount is 0');
  expect(() => new FrameSequence(['hero'])).toThrow('Frame 0 of a FrameSequence must be a Tile');
  expect(() => new Anim(Promise.resolve(sequence))).toThrow('an array of Tiles or a FrameSequence');
});
