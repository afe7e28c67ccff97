import { Color, Graphics, ImmediateBatch, Mesh, Shader, SpriteBatch, Texture, Tile } from 'multiplane';
import { describe, expect, it } from 'vitest';
import {
  backend,
  bitmap,
  BLACK,
  block,
  BLUE,
  createApp,
  frame,
  gap,
  GREEN,
  inked,
  pixelAt,
  quarters,
  RED,
  WHITE,
} from '../support/scene';

class Gain extends Shader {
  constructor(gain) {
    super({
      uniforms: { gain },
      glsl: `#define TWO 2.0
#define PART rgb
#define LEVEL level
struct Setting { float gain; float LEVEL; };
const float half_ = 0.5, one = TWO * half_;
float amount() { return Setting(gain * one, 0.0).gain * Setting(0.0, one).level; }
vec4 shade(vec4 color) { return vec4(color.PART * amount(), color.a); }`,
      software: ({ color: [r, g, b, a] }, { gain }) => [r * gain, g * gain, b * gain, a],
    });
  }
}

const lift = () =>
  new Shader({
    glsl: 'vec4 shade(vec4 color) { return color + vec4(0.2, 0.2, 0.2, 0.0); }',
    software: ({ color: [r, g, b, a] }) => [r + 0.2, g + 0.2, b + 0.2, a],
  });

const near = (actual, expected) => expect(gap(actual, expected), String(actual)).toBeLessThanOrEqual(1);

it('runs shaders in order, after the colour and before alpha, and not on children', async () => {
  const app = await createApp();
  const object = block(0xffffff, 0, 0, 4, 4, app.scene, { color: 0xff8000, alpha: 0.5 });
  block(0xffffff, 8, 0, 4, 4, object);
  const [first, second] = [object.addShader(new Gain(0.5)), object.addShader(lift())];
  object.addShader(new Gain(0.8));
  const picture = await frame(app);
  near(pixelAt(picture, 1, 1), [71, 46, 20, 255]);
  near(pixelAt(picture, 9, 1), [128, 128, 128, 255]);
  expect([object.getShader(Gain), object.getShaders().length]).toEqual([first, 3]);
  expect(object.getDebugShaderCode()).toContain('uniform float gain_stage2;');
  expect([object.removeShader(second), object.removeShader(second)]).toEqual([true, false]);
  near(pixelAt(await frame(app), 1, 1), [51, 26, 0, 255]);
});

it('batches objects that share a shader, and shows a new uniform without writing a record', async () => {
  const app = await createApp();
  const shader = new Gain(1);
  const batch = new SpriteBatch(quarters(), app.scene);
  batch.alloc().y = 10;
  for (const object of [batch, ...[0, 8, 16].map((x) => bitmap(quarters(), app.scene, { x }))])
    object.addShader(shader);
  app.step();
  shader.uniforms.gain = 0.2;
  const picture = await frame(app);
  for (const [x, y] of [
    [0, 0],
    [16, 0],
    [0, 10],
  ])
    near(pixelAt(picture, x, y), [51, 0, 0, 255]);
  expect(app.stats).toMatchObject({ drawCalls: 1, recordsWritten: 0 });
  shader.uniforms.gain = 0.2;
  app.step();
  expect(app.stats.passes).toBe(0);
});

it('gives a shader its place in the tile and in the object, and the sizes of both', async () => {
  const app = await createApp();
  const tile = quarters(16).sub(4, 4, 8, 4, -2, 0).scaleToSize(16, 4);
  bitmap(tile, app.scene, { x: 2, scaleY: 2 }).addShader(
    new Shader({
      glsl: 'vec4 shade(vec4 c) { return vec4(uv.x, (position.x + position.y) / 20.0, (sourceSize.x + areaSize.x * 2.0) / 80.0, 1.0); }',
      software: ({ uv, position, sourceSize, areaSize }) => [
        uv[0],
        (position[0] + position[1]) / 20,
        (sourceSize[0] + areaSize[0] * 2) / 80,
        1,
      ],
    }),
  );
  near(pixelAt(await frame(app), 11, 5), [(11.5 / 16) * 255, ((9.5 + 2.75) / 20) * 255, 127.5, 255]);
});

it('gives a shader the size that a tile is drawn at, whatever draws it', async () => {
  const app = await createApp();
  const tile = quarters(4);
  const batch = Object.assign(new SpriteBatch(tile), { hasRotationScale: true });
  Object.assign(batch.alloc(), { scaleX: 6, scaleY: 3 });
  const mesh = new Mesh(
    { positions: [0, 0, 24, 0, 0, 12], uvs: [0, 0, 1, 0, 0, 1], indices: [0, 1, 2] },
    tile,
  );
  const filled = new Graphics().beginTileFill(0, 0, 6, 3, tile).drawRect(0, 0, 9, 9);
  const immediate = new ImmediateBatch();
  immediate.texture = tile.texture;
  immediate.start();
  immediate.drawQuad(0, 0, 24, 12, 0, 0, 1, 1);
  immediate.finish();
  const shader = new Shader({
    glsl: 'vec4 shade(vec4 c) { return vec4(areaSize / 51.0, 0.0, 1.0); }',
    software: ({ areaSize: [width, height] }) => [width / 51, height / 51, 0, 1],
  });
  for (const drawable of [batch, mesh, filled, immediate]) {
    app.scene.addChild(drawable).addShader(shader);
    near(pixelAt(await frame(app), 2, 2), [120, 60, 0, 255]);
    drawable.remove();
  }
});

it.each([
  [({ source, uv }) => source(uv), 'of Shader "slip" failed: Sample with two numbers'],
  [(pixel) => pixel.colour.slice(), 'of Shader "slip" failed: Cannot read'],
  [() => [1, 0, 0], 'of Shader "slip" must return [r, g, b, a] or null, but gave 3 values'],
])('names the shader whose software function slips: %#', async (software, message) => {
  const app = await createApp({ backend: 'software' });
  const glsl = 'vec4 shade(vec4 color) { return color; }';
  bitmap(quarters(), app.scene).addShader(new Shader({ name: 'slip', glsl, software }));
  expect(() => app.step()).toThrow(message);
});

it('lets a shader sample elsewhere in its tile, however that is packed, and drop pixels', async () => {
  const app = await createApp();
  const mirror = new Shader({
    glsl: 'vec4 shade(vec4 c) { if (uv.y > 0.75) discard; return source(vec2(1.0 - uv.x, uv.y)); }',
    software: ({ uv, source }) => (uv[1] > 0.75 ? null : source(1 - uv[0], uv[1])),
  });
  const turned = Tile.fromPacked(quarters().texture, {
    x: 0,
    y: 0,
    width: 8,
    height: 8,
    turned: 'clockwise',
  });
  bitmap(quarters(), app.scene, { blendMode: 'none' }).addShader(mirror);
  bitmap(turned, app.scene, { x: 8 }).addShader(mirror);
  const picture = await frame(app);
  expect([0, 7, 8, 15].map((x) => pixelAt(picture, x, 0))).toEqual([GREEN, RED, WHITE, GREEN]);
  expect(inked(picture)).toEqual([0, 0, 16, 6]);
});

it('passes every type of uniform, and follows edits to a Color and a Texture', async () => {
  const app = await createApp();
  const map = quarters(2).texture;
  const shader = new Shader({
    uniforms: {
      on: true,
      at: [1.25, 0.25],
      tint: new Color(1, 0, 0, 1),
      weights: Float32Array.of(0, 0.5),
      points: [
        [0, 0, 0],
        [0, 0, 0.4],
      ],
      map,
      none: null,
    },
    glsl: 'vec4 shade(vec4 c) { return on ? vec4(map(at).r * tint.r, weights[1] + none(at).a, points[1].z, 1.0) : c; }',
    software: ({ color }, u) =>
      u.on ? [u.map(...u.at)[0] * u.tint[0], u.weights[1] + u.none(...u.at)[3], u.points[1][2], 1] : color,
  });
  block(0x0000ff, 0, 0, 4, 4, app.scene).addShader(shader);
  const shown = async () => pixelAt(await frame(app), 1, 1);
  near(await shown(), [255, 128, 102, 255]);
  shader.uniforms.tint.r = 0.5;
  shader.uniforms.weights = [0, 1];
  near(await shown(), [128, 255, 102, 255]);
  map.setPixels(new Uint8Array(16));
  near(await shown(), [0, 255, 102, 255]);
  shader.uniforms.map = Texture.fromPixels(1, 1, WHITE);
  near(await shown(), [128, 255, 102, 255]);
  shader.uniforms.on = false;
  expect(await shown()).toEqual(BLUE);
});

describe('a mistake', () => {
  const glsl = 'vec4 shade(vec4 color) { return color; }';

  it.each([
    [() => new Shader({ glsl: 'void main() {}' }), 'must define a function: vec4 shade'],
    [() => new Shader({ glsl: `uniform float time; ${glsl}` }), 'List it in the uniforms option'],
    [() => new Shader({ fragment: glsl }), 'It got "fragment"'],
    [() => new Shader({ glsl, uniforms: { 'a-b': 1 } }), 'called "a-b", which GLSL cannot name'],
    [
      () => new Shader({ name: 'fog', glsl, uniforms: { depth: '1' } }),
      'The uniform "depth" of Shader "fog" is "1"',
    ],
    [() => (new Gain(1).uniforms.gain = NaN), 'The uniform "gain" of Shader "Gain" is NaN'],
    [() => (new Gain(1).uniforms.gian = 1), 'Shader "Gain" has no uniform "gian". It has: gain.'],
    [
      () => (new Shader({ glsl, uniforms: { at: [0, 0] } }).uniforms.at = [1, 2, 3]),
      'is a vec2, as its first value was, but got an array of 3',
    ],
    [() => (new Shader({ glsl, uniforms: { at: [0, 0] } }).uniforms.at[0] = 1), 'read only'],
    [
      () => new Shader({ glsl, uniforms: Object.fromEntries([...'abcdefghi'].map((key) => [key, null])) }),
      'would sample 9 textures, over the limit of 8',
    ],
    [() => bitmap(null).addShader(glsl), 'What is added must be a Shader'],
  ])('is refused at the call: %#', (slip, message) => expect(slip).toThrow(message));

  it("names the shader that cannot be drawn, with the user's own line if GLSL is at fault, and draws the rest", async () => {
    const app = await createApp();
    const broken = new Shader({
      name: 'ripple',
      uniforms: { phase: 0 },
      glsl: '// A wave.\nvec4 shade(vec4 color) {\n  return color * phase * amplitude;\n}',
    });
    const object = block(0xff0000, 0, 0, 4, 4, app.scene);
    object.addShader(new Gain(1));
    object.addShader(broken);
    block(0x00ff00, 8, 0, 4, 4, app.scene);
    const message =
      backend === 'software'
        ? /^Shader "ripple" has only GLSL, which the software backend cannot run/
        : /^Shader "ripple" does not compile.*\nLine 3: 'amplitude' : undeclared identifier\n {4}return color \* phase \* amplitude;/;
    expect(() => app.step()).toThrow(message);
    app.step();
    await expect(app.capture()).rejects.toThrow(message);
    object.removeShader(broken);
    const picture = await frame(app);
    expect([0, 4, 8].map((x) => pixelAt(picture, x, 0))).toEqual([RED, BLACK, GREEN]);
  });
});
