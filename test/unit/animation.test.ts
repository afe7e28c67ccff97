import fc from 'fast-check';
import {
  Animation,
  Bitmap,
  BlurFilter,
  Color,
  Curve,
  DisplayObject,
  FilterGroup,
  GlowFilter,
  Shader,
  ShaderFilter,
  stopTweens,
  Tile,
  tween,
} from 'multiplane';
import { describe, expect, it, vi } from 'vitest';
import { collect } from '../support/collect';
import { createApp } from '../support/scene';

const FAMILIES = 'QUADRATIC CUBIC QUARTIC QUINTIC SINE EXPONENTIAL CIRCULAR ELASTIC OVERSHOOT BOUNCE'.split(
  ' ',
);
const TYPES = [
  ...'LINEAR STEP FLAT SMOOTH BSPLINE BEZIER HERMITE'.split(' '),
  ...FAMILIES.flatMap((family) => ['IN', 'OUT', 'IN_OUT', 'OUT_IN'].map((form) => `${family}_${form}`)),
];

const near = (values) => values.map((value) => expect.closeTo(value, 6));

const makeShader = () =>
  new Shader({
    uniforms: { amount: 0, shift: [0, 0], tint: new Color(0, 0, 0) },
    glsl: 'vec4 shade(vec4 color) { return color * amount; }',
    software: ({ color }, { amount }) => color.map((part) => part * amount),
  });

/** A box whose x runs from 0 to 100 in a second. `after` steps, and lists what is read after each step. */
async function setUp(settings = {}) {
  const app = await createApp({ width: 8, height: 8 });
  const box = new Bitmap(Tile.fromColor(0xffffff, 2, 2), app.scene);
  const clip = Object.assign(box.createAnimation('move', 'x', [0, 1000], [0, 100]).getClip(), settings);
  const after = (steps, read = () => box.x) => steps.map((ms) => (app.step(ms), read()));
  return { app, box, clip, after };
}

function logOf(clip, times = []) {
  const log = [];
  for (const type of ['begin', 'end', 'complete']) clip.on(type, () => log.push(type));
  for (const time of times) clip.at(time, () => log.push(time));
  return log;
}

/** Clips that hold x at one value each. */
function holds(box, values) {
  const times = values.flatMap((_, i) => [i * 200, i * 200 + 100]);
  const animation = box.createAnimation(
    'holds',
    'x',
    times,
    values.flatMap((value) => [value, value]),
  );
  return values.map((_, i) =>
    Object.assign(animation.createClip(`c${i}`, i * 200, i * 200 + 100), { repeatCount: Infinity }),
  );
}

describe('curves', () => {
  it('run from exactly 0 to exactly 1, and only STEP jumps on the way', () => {
    for (const type of TYPES) {
      expect([-1, 0, 1, 2].map((t) => Curve.ease(type, t))).toEqual([0, 0, 1, 1]);
      const rises = Array.from(
        { length: 2000 },
        (_, i) => Curve.ease(type, (i + 1) / 2000) - Curve.ease(type, i / 2000),
      );
      expect(Math.max(...rises.map(Math.abs)) < 0.04, type).toBe(type !== 'STEP');
    }
  });

  it.each([
    ['QUINTIC_IN_OUT', 0.25, 1 / 64],
    ['CUBIC_OUT_IN', 0.25, 7 / 16],
    ['SINE_OUT', 1 / 3, 0.5],
    ['EXPONENTIAL_IN', 0.9, Math.exp(-1)],
    ['ELASTIC_OUT', 0.15, 1 + Math.exp(-1.5)],
    ['ELASTIC_IN_OUT', 0.725, 1 - Math.exp(-4.5) / 2],
    ['CIRCULAR_IN', 0.6, 0.2],
    ['OVERSHOOT_IN', 0.5, -0.0876975],
    ['BOUNCE_OUT', 1.5 / 2.75, 0.75],
    ['FLAT', 0.25, 5 / 32],
  ])('ease %s at %f', (type, t, value) => expect(Curve.ease(type, t)).toBeCloseTo(value, 9));

  it('follow Bézier control points and Hermite slopes, between equal keys too', () => {
    const bezier = new Curve([0, 1], [0, 0, 0, 30], 'BEZIER', {
      keyIn: [0, 0, 40, 20],
      keyOut: [40, 10, 0, 0],
    });
    expect(bezier.evaluate(0.5)).toEqual([30, 15]);
    const hermite = new Curve([0, 10], [0, 8], 'HERMITE', { keyIn: [0, -8], keyOut: [16, 0] });
    expect(hermite.evaluate(5)).toEqual([7]);
  });

  it('take a B-spline from its first key to its last, near the others', () => {
    const curve = new Curve([0, 1, 2], [0, 60, 0], 'BSPLINE');
    expect([0, 1, 1.999999999, 2].map((time) => curve.evaluate(time)[0])).toEqual(near([0, 40, 0, 0]));
  });

  it('pass through every key, hold outside them, and can differ from key to key', () => {
    const keys = fc.array(fc.tuple(fc.integer({ min: 1, max: 500 }), fc.integer({ min: -99, max: 99 })), {
      minLength: 1,
    });
    const types = fc.constantFrom(...TYPES.filter((type) => !/BSPLINE|BEZIER|HERMITE/.test(type)));
    fc.assert(
      fc.property(keys, types, (pairs, type) => {
        let time = 0;
        const [times, values] = [pairs.map(([step]) => (time += step)), pairs.map(([, value]) => value)];
        const curve = new Curve(times, values, type);
        expect([0, ...times, time + 9].map((at) => curve.evaluate(at)[0])).toEqual([
          values[0],
          ...values,
          values.at(-1),
        ]);
      }),
      { seed: 9 },
    );
    const mixed = new Curve([0, 2, 4], [0, 10, 20], ['STEP', 'LINEAR']);
    expect([1, 3].map((time) => mixed.evaluate(time)[0])).toEqual([0, 15]);
  });
});

describe('animations', () => {
  it.each([
    [['x', [0, 500, 400], [1, 2, 3]], 'keyTimes must ascend, but 400 follows 500'],
    [['x', [0, 0], [1, 2]], 'keyTimes must ascend'],
    [['x', [-1, 5], [1, 2]], 'The first of keyTimes is -1'],
    [['x', [], []], '0 keyValues cannot be shared among 0 keyTimes'],
    [['x', [0, 1], [1, 2, 3]], '3 keyValues cannot be shared among 2 keyTimes'],
    [['translate', [0, 1], [1, 2]], '"translate" takes 2 keyValues for each key, but got 1'],
    [['x', [0, 1], [1, NaN]], 'One of keyValues is NaN'],
    [['x', 2, [0, 1]], 'keyTimes must be an array'],
    [['z', [0, 1], [1, 2]], 'Cannot animate "z" of an instance of Bitmap'],
    [['visible', [0, 1], [1, 2]], 'Cannot animate "visible"'],
    [['numChildren', [0, 1], [1, 2]], 'Cannot animate "numChildren"'],
    [['x', [0, 1], [1, 2], 'easeIn'], 'Unknown curve "easeIn"'],
    [['x', [0, 1], [1, 2], 'BEZIER'], 'need 2 tangents in keyIn, but got 0'],
    [['move.animation'], 'what toAnimation() resolves to'],
  ])('refuse %j, and keep the one that they would replace', async (keys, message) => {
    const { box, clip } = await setUp();
    expect(() => box.createAnimation('move', ...keys)).toThrow(message);
    expect(box.getAnimation('move')).toBe(clip.animation);
  });

  it('refuse bad clips and settings', async () => {
    const { clip } = await setUp();
    clip.animation.createClip('half', 0, 500);
    expect(() => clip.animation.createClip('late', 500, 1001)).toThrow('"late" runs from 500 to 1001');
    expect(() => clip.animation.createClip('back', 500, 400)).toThrow('must run forwards');
    expect(() => clip.animation.play('hlaf')).toThrow('has no clip "hlaf". It has: half.');
    expect(() => clip.at(1001, () => {})).toThrow('a time from 0 to 1000');
    for (const [key, value] of Object.entries({ speed: NaN, repeatCount: 0, blendWeight: 2, delay: -1 }))
      expect(() => (clip[key] = value)).toThrow(key);
  });

  it('go from and to, or by, and are found by id from an ancestor', async () => {
    const { app, box, after } = await setUp();
    const fade = box.createAnimationFromTo(
      'fade',
      'color',
      new Color(1, 1, 1),
      [0, 0.5, 1, 0],
      'LINEAR',
      100,
    );
    fade.play();
    box.createAnimationFromBy('grow', ['scale', 'y'], [1, 2, 10], [2, 2, 10], 'LINEAR', 100).play();
    expect(after([50], () => [box.scaleX, box.scaleY, box.y, box.color.clone()])).toEqual([
      [2, 3, 15, new Color(0.5, 0.75, 1, 0.5)],
    ]);
    expect([app.scene.getAnimation('fade'), box.getAnimation().id]).toEqual([fade, 'move']);
    fade.dispose();
    expect([box.getAnimation('fade'), ...after([50], () => box.color.a)]).toEqual([null, 0.5]);
  });

  it('take 0xRRGGBB for the keys of a Color', async () => {
    const { app, box } = await setUp();
    const halfway = (animation) => (animation.play(), app.step(50), animation.stop(), box.color.clone());
    const purple = new Color(0.5, 0, 0.5);
    expect(halfway(box.createAnimation('a', 'color', [0, 100], [0xff0000, new Color(0, 0, 1)]))).toEqual(
      purple,
    );
    expect(halfway(box.createAnimation('b', 'color', [0, 100], [1, 0, 0, 1, 0, 0, 1, 1]))).toEqual(purple);
    expect(halfway(box.createAnimationFromTo('c', 'color', 0xff0000, 0xff, 'LINEAR', 100))).toEqual(purple);
    expect(halfway(box.createAnimationFromBy('d', 'color', 0, 0xff00ff, 'LINEAR', 100))).toEqual(purple);
    expect(() => box.createAnimation('e', 'color', [0, 100], [0, 0.5])).toThrow('0.5');
  });

  it('drive cameras, filters and uniforms from the first frame, however deep the filter', async () => {
    const { app, box } = await setUp();
    const [blur, own, inner] = [new BlurFilter(0), makeShader(), makeShader()];
    blur.createAnimation('a', 'radius', [0, 100], [0, 4]).play();
    box.filter = new FilterGroup([blur, new ShaderFilter(inner)]);
    box.addShader(own).createAnimation('a', ['amount', 'shift'], [0, 100], [0, 0, 0, 1, 4, 8]).play();
    inner.createAnimationFromTo('a', 'amount', 1, 0, 'LINEAR', 100).play();
    app.scene.camera.createAnimation('a', 'translate', [0, 100], [0, 0, 4, 8]).play();
    app.step(25);
    expect([blur.radius, own.uniforms.shift, inner.uniforms.amount, app.scene.camera.y]).toEqual([
      1,
      [1, 2],
      0.75,
      2,
    ]);
  });

  it('run a shared shader once a frame, for as long as anything in a scene has it', async () => {
    const { app, box, after } = await setUp();
    const other = await setUp();
    const shader = makeShader();
    const second = new Bitmap(box.tile, app.scene);
    for (const user of [box, second]) user.addShader(shader);
    shader.createAnimation('a', 'amount', [0, 100], [0, 100]).play();
    const amount = () => shader.uniforms.amount;
    expect(after([10], amount)).toEqual([10]);
    second.dispose();
    expect(after([10], amount)).toEqual([20]);
    box.removeShader(shader);
    expect(after([10], amount)).toEqual([20]);
    other.box.addShader(shader);
    expect([...after([10], amount), ...other.after([10], amount)]).toEqual([20, 30]);
  });

  it('drive several objects, plain ones too, on the clock of a host', async () => {
    const { app, box } = await setUp();
    const score = { value: 0 };
    const curve = new Curve([0, 100], [0, 10]);
    new Animation('both', app.scene).addChannel(score, 'value', curve).addChannel(box, 'y', curve).play();
    app.step(50);
    expect([score.value, box.y]).toEqual([5, 5]);
  });

  it('wait outside a scene, keep nothing alive there, and end with their target or application', async () => {
    const { app, box, clip, after } = await setUp({ repeatCount: Infinity });
    const played = clip.play();
    box.remove();
    expect(after([100])).toEqual([0]);
    app.scene.addChild(box);
    expect(after([100])).toEqual([10]);
    box.dispose();
    expect([await played, await clip.play(), ...after([100])]).toEqual([false, false, 10]);

    const reference = (() => {
      const gone = new Bitmap(box.tile, app.scene);
      gone.filter = new GlowFilter();
      tween(gone, { x: 5 }, { repeatCount: Infinity });
      tween(gone.filter, { radius: 2 }, { repeatCount: Infinity });
      app.step();
      gone.remove();
      return new WeakRef(gone);
    })();
    app.step();
    await collect([reference]);
    expect(reference.deref()).toBeUndefined();

    const pan = tween(app.scene.camera, { x: 5 });
    app.dispose();
    expect(await pan).toBe(false);
  });
});

describe('clips', () => {
  it('show the last pose and complete once after one long frame', async () => {
    const { clip, after } = await setUp();
    const log = logOf(clip);
    const played = clip.play();
    expect([after([5000, 5000]), log, await played, clip.state]).toEqual([
      [100, 100],
      ['begin', 'end', 'complete'],
      true,
      'stopped',
    ]);
  });

  it('seek to the same pose in any order, past a delay, and call no listener on the way', async () => {
    const { box, clip, after } = await setUp({ delay: 500 });
    const log = logOf(clip, [100]);
    const seek = (time) => (clip.seek(time), box.x);
    expect([250, 1000, 750, 1000, 250, 750].map(seek)).toEqual([0, 50, 25, 50, 0, 25]);
    expect([clip.state, ...after([100])]).toEqual(['paused', 25]);
    clip.play();
    expect([after([100]), log]).toEqual([[35], []]);
  });

  it.each(['play', 'seek'])(
    'end the frame at the start when a listener resets them by %s',
    async (method) => {
      const { clip, after } = await setUp();
      const log = logOf(clip, [400]);
      const cancel = clip.at(300, () => (cancel(), clip[method](0)));
      clip.play();
      expect([after([450]), log.includes(400)]).toEqual([[0], false]);
      expect([after([450]), log]).toEqual([[45], ['begin', 'begin', 400]]);
    },
  );

  it('call listeners once a pass and in order, however time is cut into frames', async () => {
    const { app, box, clip } = await setUp({ repeatCount: 3 });
    const log = logOf(clip, [700, 0, 1000, 300]);
    const seen = new Set();
    clip.at(300, () => seen.add(box.x));
    const steps = fc.array(fc.constantFrom(0, 1000 / 60, 100, 300, 1000, 2345.6), { maxLength: 25 });
    fc.assert(
      fc.property(
        steps,
        fc.constantFrom(1, 2.5, -1, -0.5),
        fc.constantFrom(0, 200),
        (frames, speed, blend) => {
          log.length = 0;
          Object.assign(clip, { speed, loopBlendTime: blend }).play();
          for (const ms of [...frames, 9000]) app.step(ms);
          const pass = ['begin', ...(speed > 0 ? [0, 300, 700, 1000] : [1000, 700, 300, 0]), 'end'];
          expect(log).toEqual([...pass, ...pass, ...pass, 'complete']);
        },
      ),
      { seed: 9 },
    );
    expect([...seen]).toEqual([30]);
  });

  it('loop backwards for ever, from the last pose', async () => {
    const { clip, after } = await setUp({ repeatCount: Infinity, speed: -1 });
    const log = logOf(clip, [500]);
    clip.play();
    expect(after([0, 250, 750, 100, 2000])).toEqual([100, 75, 0, 90, 90]);
    expect(log.join()).toBe(`${'begin,500,end,'.repeat(3)}begin`);
  });

  it('complete on time in sixtieths, and stop partway with a fraction of a repeat', async () => {
    const { app, box, clip } = await setUp({ repeatCount: 1.5 });
    clip.play();
    for (let i = 0; i < 90; i++) app.step();
    expect([clip.state, box.x]).toEqual(['stopped', 50]);
  });

  it('pause at the moment of a listener, and go on from there', async () => {
    const { clip, after } = await setUp();
    clip.at(300, () => clip.pause());
    const log = logOf(clip, [300, 400]);
    clip.play();
    expect([after([900, 100]), [...log]]).toEqual([
      [30, 30],
      ['begin', 300],
    ]);
    clip.play();
    expect([after([200]), log]).toEqual([[50], ['begin', 300, 400]]);
  });

  it('leave what a listener does at the end, and finish the frame when one throws', async () => {
    const { app, box, clip } = await setUp();
    clip.at(100, () => {
      throw new Error('Oops');
    });
    clip.on('end', () => (box.x = -1));
    clip.play();
    expect(() => app.step(2000)).toThrow('Oops');
    expect(box.x).toBe(-1);
  });

  it('show their first pose in the frame that starts them', async () => {
    const { app, box, clip, after } = await setUp();
    box.x = 77;
    app.once('update', () => clip.play());
    expect(after([100, 100])).toEqual([0, 10]);
  });

  it('blend the last pose into the first between passes', async () => {
    const { clip, after } = await setUp({ repeatCount: 2, loopBlendTime: 200 });
    clip.play();
    expect([clip.activeDuration, ...after([1000, 50, 150, 500, 5000])]).toEqual([2200, 100, 75, 0, 50, 100]);
  });

  it('hold a range of no length, and one between keys', async () => {
    const { clip, after } = await setUp();
    const still = Object.assign(clip.animation.createClip('still', 290, 290), { repeatCount: Infinity });
    const log = logOf(still);
    still.play();
    expect([after([100, 100]), log, still.state]).toEqual([near([29, 29]), ['begin', 'end'], 'playing']);
    still.stop();
    clip.animation.createClip('part', 250, 500).play();
    expect(after([0, 999])).toEqual([25, 50]);
  });

  it('blend by weight, the latest first, with the rest from where it was', async () => {
    const { box, after } = await setUp();
    const [first, second] = holds(box, [100, 200]);
    box.x = 20;
    Object.assign(first, { blendWeight: 0.5 }).play();
    expect(after([10, 10])).toEqual([60, 60]);
    Object.assign(second, { blendWeight: 0.25 }).play();
    expect(after([10])).toEqual([105]);
    first.blendWeight = second.blendWeight = 1;
    expect(after([10])).toEqual([200]);
  });

  it('cross-fade by the clock, stop the old clip, and can be asked again on every frame', async () => {
    const { app, box, after } = await setUp();
    const [first, second] = holds(box, [100, 200]);
    Object.assign(first, { speed: 3 }).play();
    app.step(10);
    first.pause();
    first.crossFade(second, 100);
    app.on('update', () => first.animation.crossFade('c1', 100));
    expect(after([25, 50, 25, 25])).toEqual([125, 175, 200, 200]);
    expect([first.state, second.time]).toEqual(['stopped', 125]);
  });

  it('finish a cross-fade that is paused halfway', async () => {
    const { app, box, after } = await setUp();
    const [first, second] = holds(box, [100, 200]);
    first.play();
    first.crossFade(second, 100);
    app.step(50);
    first.animation.pause();
    expect([after([25, 25]), second.time]).toEqual([[175, 200], 50]);
    box.x = 0;
    expect(after([25])).toEqual([0]);
  });

  it('never jump or leave the range of their poses, however cross-fades are cut short', async () => {
    const { app, box } = await setUp();
    const [{ animation }, , once] = holds(box, [100, 200, 300]);
    once.repeatCount = 1;
    box.x = -5000;
    animation.play('c0');
    app.step(0);
    const fades = fc.array(fc.tuple(fc.nat(2), fc.constantFrom(100, 250), fc.nat(20)), { maxLength: 8 });
    fc.assert(
      fc.property(fades, (all) => {
        for (const [clip, duration, frames] of all) {
          animation.crossFade(`c${clip}`, duration);
          for (let i = 0; i < frames; i++) {
            const before = box.x;
            app.step(10);
            expect(Math.abs(box.x - before)).toBeLessThanOrEqual(20.001);
            expect(Math.abs(box.x - 200)).toBeLessThanOrEqual(100.001);
          }
        }
      }),
      { seed: 9 },
    );
  });

  it('cost nothing once finished', async () => {
    const { app, box, clip } = await setUp();
    clip.play();
    const onUpdate = vi.fn();
    tween(box, { y: 4 }, { duration: 100, onUpdate });
    app.step(1000);
    box.x = 3;
    app.step();
    app.step();
    expect([app.stats.drawCalls, box.x, onUpdate.mock.calls.length]).toEqual([0, 3, 1]);
  });
});

describe('tweens', () => {
  it('moves pairs, and names a duration or a call that is of the wrong type', async () => {
    const { box, after } = await setUp();
    tween(box, { translate: [4, 6], scale: [2, 3] }, 100);
    expect(after([100], () => [box.x, box.y, box.scaleX, box.scaleY])).toEqual([[4, 6, 2, 3]]);
    expect(() => tween(box, { x: 1 }, '200')).toThrow('duration is "200"');
    expect(() => tween(box, { x: 1 }).call(undefined)).toThrow('call takes a function, but got undefined');
  });

  const linear = { duration: 100, curve: 'LINEAR' };

  it('move numbers, colours and vectors to exactly their goals, and can be awaited', async () => {
    const { app, box } = await setUp();
    const label = { textColor: 0xff0000, offset: [0, 10] };
    const shader = box.addShader(makeShader());
    const moving = tween(box, { x: 0.3, scale: 3, color: 0x0000ff, colorAdd: 0xffffff }, linear);
    tween(label, { textColor: 0x0000ff, offset: [4, 0] }, { ...linear, host: app.scene });
    tween(shader.uniforms, { amount: 1, tint: new Color(1, 0, 0) }, linear);
    box.x = 0.1;
    app.step(50);
    expect([box.x, box.scaleY, box.color.r, box.colorAdd.g, shader.uniforms.tint.r]).toEqual(
      near([0.2, 2, 0.5, 0.5, 0.5]),
    );
    expect(label).toEqual({ textColor: 0x800080, offset: [2, 5] });
    app.step(50);
    expect([await moving, box.x]).toEqual([true, 0.3]);
  });

  it('ease out over 300 ms by default, or by a function', async () => {
    const { box, after } = await setUp();
    tween(box, { x: 100 });
    expect(after([150, 150])).toEqual([75, 100]);
    tween(box, { x: 0 }, { duration: 100, curve: (t) => t * t });
    expect(after([50])).toEqual([75]);
  });

  it('wait for their delay, and then repeat there and back', async () => {
    const { app, box, after } = await setUp();
    const moving = tween(box, { x: 110 }, { ...linear, delay: 50, repeatCount: 2, yoyo: true });
    app.step(25);
    box.x = 10;
    expect(after([20, 30, 75, 25, 100, 999])).toEqual([10, 35, 110, 85, 35, 10]);
    expect(await moving).toBe(true);
  });

  it('show where they start from during the delay, and seek in any order', async () => {
    const { box, after } = await setUp();
    box.x = 100;
    const moving = tween(box, {}, { from: { x: 0 }, duration: 1000, curve: 'LINEAR', delay: 500 });
    expect(after([10])).toEqual([0]);
    expect([1000, 250, 750, 1500, 250].map((time) => (moving.seek(time), box.x))).toEqual([
      50, 0, 25, 100, 0,
    ]);
  });

  it('play a sequence the same way, however time is cut into frames', async () => {
    const { app } = await setUp();
    fc.assert(
      fc.property(fc.array(fc.constantFrom(0, 10, 50, 100), { maxLength: 4 }), (frames) => {
        const [first, second] = [new DisplayObject(app.scene), new DisplayObject(app.scene)];
        const log = [];
        tween(first, { x: 100 }, linear)
          .call(() => (log.push(first.x), (first.x = 40)))
          .to({ x: 0, y: 8 }, 200)
          .wait(50)
          .to({ alpha: 0.5 }, 0)
          .call(() => log.push(first.x, first.alpha, second.x))
          .tween(second, { x: 10 }, 200);
        let left = 450;
        for (const ms of [...frames, Infinity]) {
          app.step(Math.min(ms, left));
          left -= ms;
          if (left === 250) expect(first.x).toBe(20);
        }
        expect([log, first.y, second.x]).toEqual([[100, 0, 0.5, 0], 8, 5]);
      }),
      { seed: 9 },
    );
  });

  it('put every step back when a sequence repeats', async () => {
    const { box, after } = await setUp();
    tween(box, { x: 100 }, { ...linear, repeatCount: Infinity })
      .to({ y: 100 })
      .to({ x: 0 });
    expect(after([250, 100, 100], () => [box.x, box.y])).toEqual([
      [50, 100],
      [50, 0],
      [100, 50],
    ]);
  });

  it('take properties over from earlier tweens, which end when they have none left', async () => {
    const { app, box, after } = await setUp();
    const first = tween(box, { x: 100, y: 100 }, { ...linear, duration: 1000 });
    app.step(100);
    tween(box, { x: 0 }, linear);
    expect(after([50, 150], () => [box.x, box.y])).toEqual([
      [7.5, 15],
      [0, 30],
    ]);
    tween(box, { y: 0 }, linear);
    app.step(10);
    expect(await first).toBe(false);
  });

  it('are cancelled by stop, by stopTweens, and by disposing their target or host', async () => {
    const { app, box, clip } = await setUp();
    const [host, guest] = [new DisplayObject(app.scene), new DisplayObject(app.scene)];
    const all = [
      tween(box, { y: 9 }),
      tween(box, { alpha: 0 }),
      tween({ value: 0 }, { value: 1 }, { host }),
      tween(guest, { x: 9 }, { host: app.scene }),
    ];
    clip.play();
    all[0].stop();
    stopTweens(box);
    host.dispose();
    guest.dispose();
    app.step(500);
    expect([await Promise.all(all), box.y, box.alpha, guest.x, box.x]).toEqual([
      [false, false, false, false],
      0,
      1,
      0,
      50,
    ]);
  });

  it('stop, and report once, when a setter refuses a value', async () => {
    const { app, box } = await setUp();
    const moving = tween((box.filter = new BlurFilter(2)), { radius: -2 }, linear);
    expect(() => app.step(75)).toThrow('radius');
    app.step(10);
    expect(await moving).toBe(false);
  });

  it('refuse mistakes at the call', async () => {
    const { box } = await setUp();
    expect(() => tween({ value: 0 }, { value: 1 })).toThrow('Give it a host, such as app.scene');
    expect(() => tween(box, { x: 1, duration: 100 })).toThrow('Cannot animate "duration"');
    expect(() => tween(box, { x: '+=5' })).toThrow('The tween\'s x is "+=5"');
    expect(() => tween(box, { x: 1 }, { ease: 'LINEAR' })).toThrow('It got "ease"');
    expect(() => tween(box, { x: 1 }, -5)).toThrow('duration is -5');
    expect(() => tween(box, { x: 1 }, { curve: 'power2' })).toThrow('Unknown curve "power2"');
    expect(() => tween(box, { color: 'red' })).toThrow('0xRRGGBB');
  });
});
