import { Bitmap, Bone, Graphics, Point, Skeleton, SkinnedMesh, Tile, tween } from 'multiplane';
import { expect, it } from 'vitest';
import { loaderOf, plainPng } from '../support/loading';
import { box, createApp, GREEN, paintTile, pixelAt } from '../support/scene';

const near = (values) => values.map((value) => expect.closeTo(value, 6));
const statsOfStep = (app) => (app.step(), app.stats);
const xy = ({ x, y }) => [x, y];

const stripes = (width, height, dark, light) =>
  paintTile(width, height, (x, y) => [...((width > height ? x : y) % 8 < 4 ? dark : light), 255]);

/** An arm that points right from (10, 10), with its elbow at 30 and its tip at 50. */
function arm(parent) {
  const figure = new Skeleton(parent);
  const upper = figure.addBone('upper', { from: [10, 10], to: [30, 10] });
  const lower = figure.addBone('lower', { parent: 'upper', to: [50, 10] });
  const tile = Tile.fromColor(0x00ff00, 40, 8);
  return { figure, upper, lower, skin: figure.addSkin({ tile, x: 10, y: 6, columns: 4, rows: 1 }) };
}

function walker(parent) {
  const figure = new Skeleton(parent);
  figure.addBone('hip', { from: [0, -36] });
  for (const [side, shade] of [
    ['far', 0.6],
    ['near', 1],
  ]) {
    figure.addBone(`${side}Thigh`, { parent: 'hip', to: [0, -18] });
    figure.addBone(`${side}Shin`, { parent: `${side}Thigh`, to: [0, 0] });
    const tile = stripes(8, 36, [40, 90, 200], [200, 225, 255]);
    const leg = figure.addSkin({
      tile,
      x: -4,
      y: -36,
      bones: [`${side}Thigh`, `${side}Shin`],
      columns: 2,
      rows: 9,
    });
    leg.color.set(shade, shade, shade);
  }
  figure.addBone('spine', { parent: 'hip', to: [0, -48] });
  figure.addBone('chest', { parent: 'spine', to: [0, -60] });
  const coat = stripes(14, 28, [230, 90, 60], [250, 150, 90]);
  figure.addSkin({ tile: coat, x: -7, y: -60, bones: ['spine', 'chest'], rows: 7 });
  const head = new Graphics();
  head.beginFill(0xffd9a0);
  head.drawCircle(0, -69, 8);
  head.beginFill(0x203040);
  head.drawCircle(4, -70, 1.5);
  figure.attach(head, 'chest');
  const stride = (front, back) => ({
    [`${front}Thigh`]: -45,
    [`${front}Shin`]: 20,
    [`${back}Thigh`]: 35,
    [`${back}Shin`]: 65,
  });
  return figure.createTimeline('moves', {
    idle: { duration: 1000, repeatCount: Infinity, poses: { 500: { chest: 4 } } },
    run: {
      duration: 600,
      repeatCount: Infinity,
      poses: {
        0: { ...stride('near', 'far'), spine: 10, chest: 15, hip: { y: 5 } },
        300: stride('far', 'near'),
      },
    },
  });
}

it('draws a skinned figure at rest, halfway through a cross-fade, and running', async () => {
  const app = await createApp({ width: 320, height: 180, background: 0x202830 });
  [0, 1200, 600].forEach((fade, i) => {
    const place = Object.assign(new Skeleton(app.scene), { x: 55 + i * 105, y: 168, scaleX: 2, scaleY: 2 });
    const moves = walker(place);
    moves.play('idle');
    if (fade > 0) moves.crossFade('run', fade);
  });
  app.scene.defaultSmooth = true;
  app.step(0);
  app.step(600);
  await expect(app).toMatchSceneSnapshot('skeleton-cross-fade');
});

it('bends its skin in the very picture after a bone moves, in a cached branch too', async () => {
  const app = await createApp({ width: 64, height: 40 });
  const { figure, lower, skin } = arm(app.scene);
  figure.cacheAsBitmap = true;
  app.step();
  lower.angle = 90;
  const picture = await app.capture();
  expect([pixelAt(picture, 30, 27), pixelAt(picture, 47, 10)]).toEqual([GREEN, [0, 0, 0, 255]]);
  lower.angle = 0;
  expect(box(skin.getBounds())).toEqual(near([10, 6, 50, 14]));
  lower.angle = 90;
  expect([skin.hitTestPoint(30, 27), skin.hitTestPoint(47, 10)]).toEqual([true, false]);
});

it('does no work at rest, and none on its skin when the whole figure moves', async () => {
  const app = await createApp({ width: 64, height: 40 });
  const { figure, lower } = arm(app.scene);
  app.step();
  expect(statsOfStep(app).drawCalls).toBe(0);
  Object.assign(figure, { x: 3.3, angle: 7 });
  const moved = statsOfStep(app).bytesUploaded;
  Object.assign(figure, { x: 3.4, angle: 8 });
  lower.angle = 30;
  expect(statsOfStep(app).bytesUploaded).toBeGreaterThan(moved);
  expect(statsOfStep(app).drawCalls).toBe(0);
});

it('mixes up to four weights for each vertex', () => {
  const root = new Skeleton();
  const bones = ['a', 'b', 'c', 'd', 'e'].map((name) => new Bone(name, 0, root));
  const mesh = new SkinnedMesh({ positions: [0, 0, 10, 0, 0, 10] }, null, root);
  mesh.bind(bones, [{ a: 1, b: 1, c: 2, d: 4, e: 0 }, { e: 3 }, { a: 1, e: 1 }]);
  bones.forEach((bone, i) => (bone.x = 8 * (i + 1)));
  bones[4].angle = 90;
  expect([...mesh.getPositions()]).toEqual(near([25, 0, 40, 10, 19, 5]));

  const all = { a: 1, b: 1, c: 1, d: 1, e: 1 };
  expect(() => mesh.bind(bones, () => all)).toThrow('Vertex 0 has 5 weights above 0');
  expect(() => mesh.bind(bones, () => ({ f: 1 }))).toThrow(
    '"f", which is not one of its bones: a, b, c, d, e',
  );
  expect(() => mesh.bind(bones, [{ a: 1 }])).toThrow('has 3 vertices, but got weights for 1');
  expect(() => mesh.bind([new Bone('loose')])).toThrow('not in the same tree');
  expect(mesh.bones).toEqual(bones);
});

it('keeps its last pose while a bone is away or broken', () => {
  const { upper, lower, skin } = arm();
  const tip = () => xy(skin.getVertexPosition(4));
  lower.remove();
  lower.angle = 90;
  expect(tip()).toEqual(near([40, 0]));
  upper.addChild(lower);
  expect(tip()).toEqual(near([24, 24]));
  lower.x = NaN;
  expect(tip()).toEqual(near([24, 24]));
});

it('leaves an attachment where it is, and then carries it', () => {
  const { figure, upper } = arm();
  figure.x = 100;
  figure.addBone('hand', { parent: 'lower', to: [50, 20] });
  const sword = figure.attach(Object.assign(new Bitmap(), { x: 50, y: 14, scaleY: -1 }), 'hand');
  expect([sword.localToGlobal(), sword.localToGlobal(new Point(1, 1))].map(xy)).toEqual([
    near([150, 14]),
    near([151, 13]),
  ]);
  upper.angle = 90;
  expect(xy(sword.localToGlobal())).toEqual(near([106, 50]));
  figure.attach(sword, 'upper');
  expect(xy(sword.localToGlobal())).toEqual(near([106, 50]));
});

it('cuts one timeline into clips that start from rest, loop smoothly and overshoot no pose', async () => {
  const app = await createApp({ width: 8, height: 8 });
  const { figure, upper, lower } = arm(app.scene);
  const moves = figure.createTimeline('moves', {
    wave: { duration: 400, repeatCount: Infinity, poses: { 100: { lower: 40 }, 300: { lower: -40 } } },
    reach: { duration: 200, curve: 'LINEAR', poses: { 100: { upper: { x: 10, scaleX: 2 } } } },
  });
  const angleAt = (time) => (moves.getClip('wave').seek(time), lower.angle);
  const angles = Array.from({ length: 801 }, (_, time) => angleAt(time));
  expect([angles[0], angles[100], angles[300], Math.max(...angles), Math.min(...angles)]).toEqual(
    near([0, 40, -40, 40, -40]),
  );
  expect(angles[401] - angles[400]).toBeCloseTo(angles[400] - angles[399], 6);
  expect(angles[401]).toBeGreaterThan(0.3);

  angleAt(100);
  moves.stop();
  moves.play('reach');
  app.step(50);
  expect([upper.x, upper.scaleX, lower.angle]).toEqual([15, 1.5, 0]);
  app.step(500);
  expect([upper.x, figure.getAnimation('moves')]).toEqual([20, moves]);

  const timeline = (clip) => () => figure.createTimeline('moves', { bad: clip });
  expect(timeline({ poses: { 0: { elbow: 5 } } })).toThrow(
    'no bone or attachment "elbow". It has: upper, lower',
  );
  expect(timeline({ poses: { 0: { lower: { rotation: 5 } } } })).toThrow('It got "rotation"');
  expect(timeline({ duration: 5, poses: { 9: { lower: 5 } } })).toThrow('lasts 5 ms, but has a pose at 9');
  expect(() => figure.addBone('lower')).toThrow('already has a bone "lower"');
  expect(figure.getAnimation('moves')).toBe(moves);
});

it("draws a skin with a material's GLSL and defines, and a tweened uniform", async () => {
  const app = await createApp({ width: 64, height: 40 });
  const { loader } = loaderOf({
    'a.material':
      'material {\ntexture = a.png\nfragmentShader = a.glsl\ndefines = SHARE 0.5;SHINY\ngain = 0\n}',
    'a.glsl': 'vec4 shade(vec4 color) {\n#ifdef SHINY\ncolor.g = gain * SHARE;\n#endif\nreturn color;\n}',
    'a.png': plainPng([255, 0, 0, 255]),
  });
  const material = await loader.load('a.material').toMaterial();
  material.software = ({ color: [r, , b, a] }, { gain }) => [r, gain / 2, b, a];
  material.applyTo(arm(app.scene).skin);
  tween(material.shader.uniforms, { gain: 0.4 }, 100);
  app.step(100);
  expect(pixelAt(await app.capture(), 20, 10)).toEqual([255, 51, 0, 255]);
});

it('takes a bone wherever it takes the name of one, but not that of another figure', () => {
  const { figure, upper, lower } = arm();
  const tile = Tile.fromColor(0x00ff00, 8, 8);
  const hand = figure.addBone('hand', { parent: lower });
  expect(xy(hand)).toEqual([20, 0]);
  expect(figure.attach(new Bitmap(tile), hand).parent).toBe(hand);
  const skin = figure.addSkin({ tile, bones: [upper, 'lower'] });
  expect(skin.bones.map(({ name }) => name)).toEqual(['upper', 'lower']);
  expect(() => figure.addBone('thumb', { parent: arm().lower })).toThrow('is not in');
  expect(() => figure.addSkin({ tile, bones: 'lower' })).toThrow('must be an array, but got "lower"');
  expect(() => skin.bind([upper, 'lower'])).toThrow(/one is "lower".*getBone/);
});
