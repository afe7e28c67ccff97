import {
  AmbientFilter,
  BloomFilter,
  BlurFilter,
  Color,
  ColorMatrix,
  ColorMatrixFilter,
  DisplacementFilter,
  DisplayObject,
  DropShadowFilter,
  Filter,
  FilterGroup,
  GlowFilter,
  MaskFilter,
  OutlineFilter,
  Shader,
  ShaderFilter,
  Tile,
} from 'multiplane';
import { comparePictures } from 'multiplane/testing';
import { describe, expect, it, vi } from 'vitest';
import { badge, filtered, massOf, square } from '../support/filters';
import { cloneFilter, editFilter, makeFilter } from '../support/kinds/filters';
import { seededRandom } from '../support/random.mjs';
import {
  bitmap,
  BLUE,
  CLEAR,
  createApp,
  frame,
  GREEN,
  paintTile,
  pixelAt,
  RED,
  WHITE,
} from '../support/scene';

const slide = (by) =>
  new Shader({
    uniforms: { by },
    glsl: 'vec4 shade(vec4 color) { return source(uv - vec2(by, 0.0) / areaSize); }',
    software: ({ uv, areaSize, source }, { by }) => source(uv[0] - by / areaSize[0], uv[1]),
  });

const waves = () => paintTile(1, 8, (_, y) => [Math.abs(y - 4) * 63, 128, 0, 255]);
const lamp = (object) =>
  bitmap(
    paintTile(16, 16, (x) => [255, 255, 255, 255 - x * 16]),
    object,
    { x: -8, y: -8 },
  );

/** Each takes the object that it is for. */
const EXAMPLES = {
  ambient: (object) =>
    new AmbientFilter(lamp(object), ColorMatrix.adjust({ gain: { color: 0x1030a0, alpha: 0.8 } })),
  mask: (object) => new MaskFilter(lamp(object), false, true),
  colorMatrix: () => new ColorMatrixFilter(ColorMatrix.adjust({ hue: 2 })),
  blur: () => new BlurFilter(5),
  hardGlow: () => new GlowFilter(0x40ffd0, 0.6, 2),
  softGlow: () => new GlowFilter(0x40ffd0, 1, 10, 1.2, 1, true),
  dropShadow: () => new DropShadowFilter(4, 1, 0x000000, 0.9, 3, 1, 1, true),
  outline: () => new OutlineFilter(2.5, 0xffffff),
  bloom: () => new BloomFilter(1.5, 2, 12),
  displacement: () => new DisplacementFilter(waves(), 2, 0),
  shader: () => new ShaderFilter(slide(5), 5),
  group: () => new FilterGroup([new OutlineFilter(1.5, 0xffffff), new DropShadowFilter(3)]),
};

async function gallery(options, properties) {
  const [width, height] = [44 * Math.max(properties.scaleX ?? 1, 1), 44];
  const app = await createApp({ width: width * 4, height: height * 3, background: 0x384058, ...options });
  Object.values(EXAMPLES).forEach((make, i) => {
    const place = { x: ((i % 4) + 0.5) * width, y: (Math.floor(i / 4) + 0.5) * height };
    const object = bitmap(badge(), app.scene, { ...place, ...properties });
    object.filter = make(object);
  });
  app.step();
  return app;
}

describe('every filter', () => {
  it.each([
    ['plain', {}, {}],
    ['dense', { resolution: 2 }, {}],
    ['stretched', {}, { scaleX: 2 }],
  ])('looks right when %s', async (name, options, properties) => {
    await expect(await gallery(options, properties)).toMatchSceneSnapshot(name, { tolerance: 4 });
  });

  it.each(Object.keys(EXAMPLES))(
    '%s runs again for a change to its content, and not for a move, a turn or a fade',
    async (name) => {
      const { app, object } = await filtered(null, badge());
      object.filter = EXAMPLES[name](object);
      const passesAfter = (change) => (Object.assign(object, change), app.step(), app.stats.passes);
      expect(passesAfter({})).toBeGreaterThan(2);
      expect([{}, { x: 20.5 }, { rotation: 0.7 }, { alpha: 0.5 }].map(passesAfter)).toEqual([0, 1, 1, 1]);
      expect(passesAfter({ tile: square() })).toBeGreaterThan(2);
      expect(passesAfter({ scaleX: 1.5 })).toBeGreaterThan(2);
    },
  );

  it('draws, after any edits, what a fresh one with its settings does', async () => {
    const random = seededRandom(7);
    const scene = async () => {
      const { app, object } = await filtered(null, badge(), { size: 40 });
      return { app, object, mask: lamp(new DisplayObject(app.scene)) };
    };
    const [kept, fresh] = [await scene(), await scene()];
    for (const { mask } of [kept, fresh]) mask.setPosition(10, 10);
    const tools = {
      random,
      between: (low, high) => low + random() * (high - low),
      pick: (items) => items[Math.floor(random() * items.length)],
      tile: waves,
      mask: () => (random() < 0.8 ? kept.mask : null),
    };
    for (let step = 0; step < 100; step++) {
      if (step % 5 === 0) kept.object.filter = makeFilter(tools);
      else editFilter(kept.object.filter, tools);
      fresh.object.filter = cloneFilter(kept.object.filter, () => fresh.mask);
      expect(comparePictures(await frame(kept.app), await frame(fresh.app)), `step ${step}`).toBeNull();
    }
  });
});

describe('the cost', () => {
  it('of 50 blurred objects at rest is no pass, and one target each', async () => {
    const app = await createApp({ width: 100, height: 50 });
    const blur = new BlurFilter(4);
    for (let i = 0; i < 50; i++)
      bitmap(square(4), app.scene, { x: (i % 10) * 10, y: Math.floor(i / 10) * 10, filter: blur });
    const mover = bitmap(square(4), app.scene);
    app.step();
    expect(app.stats.targets).toBe(52);
    mover.x++;
    blur.radius = 4;
    app.step(5000);
    expect(app.stats).toMatchObject({ passes: 1, targets: 50 });
    blur.gain = 1.1;
    app.step();
    expect(app.stats.passes).toBe(50 * 4 + 1);
  });

  it('of a tweened filter is the same few targets, which are freed with it', async () => {
    const glow = new GlowFilter(0xffffff, 1, 20, 1, 1, true);
    const { app, object } = await filtered(glow);
    const { targets } = app.stats;
    for (let i = 0; i < 20; i++) {
      glow.radius += 0.1;
      glow.color.g -= 0.01;
      app.step();
      expect(app.stats.targets).toBe(targets);
    }
    object.filter = null;
    app.step();
    app.step(5000);
    expect(app.stats.targets).toBe(0);
  });
});

describe('nested filters', () => {
  it('leave a child where it was', async () => {
    const app = await createApp({ width: 160, height: 100 });
    const parent = Object.assign(new DisplayObject(app.scene), {
      x: 100,
      y: 50,
      filter: new ColorMatrixFilter(),
    });
    bitmap(Tile.fromColor(0xff0000, 4, 4), parent, { x: 40, y: 40, filter: new ColorMatrixFilter() });
    const picture = await frame(app);
    expect([140, 143, 139, 144].map((x) => pixelAt(picture, x, x - 50)[0])).toEqual([255, 255, 0, 0]);
  });

  it("apply inside out, and a change to the outer one keeps the inner one's result", async () => {
    const { app, object } = await filtered(new OutlineFilter(2, 0x00ff00), null);
    bitmap(square(), object, { filter: new OutlineFilter(2, 0xff0000) });
    const picture = await frame(app);
    expect([16, 14, 12, 11].map((x) => pixelAt(picture, x, 24))).toEqual([WHITE, RED, GREEN, CLEAR]);
    object.filter.color = 0x0000ff;
    expect(pixelAt(await frame(app), 12, 24)).toEqual(BLUE);
    expect(app.stats.passes).toBe(4);
  });
});

describe('FilterGroup', () => {
  const ring = (color) => new OutlineFilter(2, color);
  const rings = async (app) => {
    const picture = await frame(app);
    return [14, 12, 10].map((x) => pixelAt(picture, x, 24));
  };

  it('runs its members in order, with room for all, and follows every change to them', async () => {
    const [red, green, blue] = [0xff0000, 0x00ff00, 0x0000ff].map(ring);
    green.enable = false;
    const inner = new FilterGroup([green, blue]);
    const group = new FilterGroup([red, inner]);
    const { app } = await filtered(group);
    expect(await rings(app)).toEqual([RED, BLUE, CLEAR]);
    green.enable = true;
    expect(await rings(app)).toEqual([RED, GREEN, BLUE]);
    blue.color = Color.fromHex(0xffffff);
    expect(await rings(app)).toEqual([RED, GREEN, WHITE]);
    group.filters = [inner, red];
    expect(await rings(app)).toEqual([GREEN, WHITE, RED]);
    group.remove(inner);
    group.add(green);
    expect(await rings(app)).toEqual([RED, GREEN, CLEAR]);
    blue.size = 5;
    app.step();
    expect(app.stats.passes).toBe(0);
  });

  it('takes the area that a member gives, with room for the others', async () => {
    const crop = Object.assign(new Filter(), { autoBounds: false, boundsExtend: -6 });
    expect(massOf((await filtered(new FilterGroup([crop, ring(0)]))).picture).total).toBe(64);
  });

  it('works at the resolution of its finest member, and gives each a picture of that size', async () => {
    const widths = [];
    class Halve extends Filter {
      draw(ctx, input) {
        widths.push(input.width);
        return ctx.pass(null, input, { width: input.width / 2 });
      }
    }
    await filtered(
      new FilterGroup([0.25, 0.5].map((resolution) => Object.assign(new Halve(), { resolution }))),
    );
    expect(widths).toEqual([8, 8]);
  });
});

it('runs a ShaderFilter again when a uniform or its reach changes', async () => {
  const filter = new ShaderFilter(slide(4));
  const { app, picture } = await filtered(filter);
  expect(pixelAt(picture, 33, 24)).toEqual(CLEAR);
  filter.reach = 8;
  expect(massOf(await frame(app)).x).toBeCloseTo(28);
  filter.shader.uniforms.by = -8;
  expect(massOf(await frame(app)).x).toBeCloseTo(16);
});

// If a change to a filter alters the hash, raise RASTERISER_VERSION.
it('gives the same bytes everywhere for a blurred, turned scene on the software backend', async () => {
  const inexact = ['sin', 'cos', 'tan', 'atan2', 'pow', 'exp', 'log', 'hypot'].map((name) =>
    vi.spyOn(Math, name),
  );
  const app = await gallery({ backend: 'software' }, { rotation: 0.4, scaleY: 1.1 });
  bitmap(badge(), app.scene, { x: 88.3, y: 44.6, rotation: -1, scaleX: 2.3, filter: new BlurFilter(12) });
  const picture = await frame(app);
  const calls = inexact.flatMap((spy) => spy.mock.calls);
  vi.restoreAllMocks();

  expect(calls).toEqual([]);
  await expect(app).toMatchSceneSnapshot('turned');
  const digest = new Uint8Array(await crypto.subtle.digest('SHA-256', picture.data));
  expect(Array.from(digest, (byte) => byte.toString(16).padStart(2, '0')).join('')).toBe(
    '4e8c89f50220f04c244ada87bad3b2fde4932cd5fb1834e8d32d1d00b11b26f2',
  );
});
