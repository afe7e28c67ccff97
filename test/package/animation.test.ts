// What only the build can show: what animations allocate once compiled, and what a page that has none leaves out.

import { nodeResolve } from '@rollup/plugin-node-resolve';
import { rollup } from 'rollup';
import { expect, it } from 'vitest';
import { createConsumer } from '../support/consumer';

const consumer = createConsumer();

it('allocates nothing for running clips and tweens', () => {
  const script = consumer.write(
    'garbage.js',
    `import { Bitmap, DisplayObject, tween } from 'multiplane';
    import { TestApplication } from 'multiplane/testing';
    import { getHeapStatistics } from 'node:v8';
    const app = await TestApplication.create({ width: 8, height: 8 });
    const group = Object.assign(new DisplayObject(app.scene), { visible: false });
    const curves = ['LINEAR', 'SMOOTH', 'SINE_IN_OUT', 'ELASTIC_OUT', 'BOUNCE_IN', 'OVERSHOOT_OUT_IN'];
    for (let i = 0; i < 1000; i++) {
      const [object, curve] = [new Bitmap(null, group), curves[i % curves.length]];
      const animation = object.createAnimation('a', ['translate', 'alpha'], [0, 333, 999], [0, 0, 1, 7.5, 9, 0, 1, 2, 1], curve);
      Object.assign(animation.getClip(), { repeatCount: Infinity, loopBlendTime: 50 }).play();
      Object.assign(animation.createClip('part', 100, 500), { repeatCount: Infinity, blendWeight: 0.3 }).play();
      tween(object, { rotation: 1.5, scale: 2 }, { curve, repeatCount: Infinity, yoyo: true });
    }
    const step = (frames) => { for (let i = 0; i < frames; i++) app.step(7.3); };
    step(600);
    gc();
    const before = getHeapStatistics().used_heap_size;
    step(100);
    console.log((getHeapStatistics().used_heap_size - before) / 100 / 3000);`,
  );
  // The compiler works in step with the program, and there is room for all garbage, so the count is the same every time.
  const flags = ['--expose-gc', '--no-concurrent-recompilation', '--min-semi-space-size=64'];
  const { status, output } = consumer.node([...flags, script]);
  expect(status, output).toBe(0);
  // In bytes for each play and frame. The smallest object has 12, so what is left is the frame's own.
  expect(Number(output)).toBeGreaterThanOrEqual(0);
  expect(Number(output)).toBeLessThan(2);
});

it('leaves tweens, skeletons and property files out of a page that does not use them', async () => {
  const codeOf = async (names) => {
    const input = consumer.write('page.js', `export { ${names} } from 'multiplane';`);
    const external = (id) => !/^[./#]|^multiplane|^\w:/.test(id);
    const build = await rollup({ input, external, plugins: [nodeResolve({ browser: true })] });
    const { output } = await build.generate({});
    const [page] = output;
    return output
      .filter((chunk) => chunk === page || page.imports.includes(chunk.fileName))
      .map(({ code }) => code)
      .join();
  };
  const code = await codeOf('Application, Bitmap, ResourceLoader');
  const classes = ['AnimationClip', 'Tween', 'TweenStep', 'Skeleton', 'Skin', 'PropertyBlock', 'Material'];
  expect(classes.filter((name) => new RegExp(`class ${name}\\b|\\b${name} = class\\b`).test(code))).toEqual([
    'AnimationClip',
  ]);
});

it('types the values of a tween, inside a class too', () => {
  const file = consumer.write(
    'typed.ts',
    `import { Bitmap, Color, Shader, tween } from 'multiplane';
    class Coin extends Bitmap {
      shine = 0;
      async collect(): Promise<boolean> {
        return tween(this, { y: -20, shine: 1 }, { duration: 100, from: { y: 0 } }).to({ alpha: 0 });
      }
    }
    const coin = new Coin();
    tween(coin, { scale: 2, color: new Color(), colorAdd: 0xffffff }).tween(new Bitmap(), { x: 1 }).to({ y: 1 });
    tween(new Shader({ glsl: '', uniforms: { shift: [0, 0] } }).uniforms, { shift: [1, 2] });
    // @ts-expect-error It has no such property.
    tween(coin, { z: 1 });
    // @ts-expect-error It is not a number.
    tween(coin, { visible: 1 });
    // @ts-expect-error There is no such curve.
    tween(coin, { x: 1 }, { curve: 'WOBBLY' });`,
  );
  expect(consumer.tsc([file])).toEqual({ status: 0, output: '' });
});
