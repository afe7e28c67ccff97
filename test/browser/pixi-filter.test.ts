import {
  Color,
  ColorMatrixFilter,
  DisplayObject,
  Filter,
  FilterGroup,
  Mask,
  Shader,
  Texture,
  Tile,
} from 'multiplane';
import { PixiFilter } from 'multiplane/pixi';
import * as filters from 'pixi-filters';
import * as pixi from 'pixi.js';
import { describe, expect, it } from 'vitest';
import { artSprite, artTile, createPixiApp, differing, drawnByPixi } from '../support/pixi';
import { bitmap, frame, gap, pixelAt } from '../support/scene';

const PLACE = { x: 28, y: 32 };

function sepia() {
  const filter = new pixi.ColorMatrixFilter();
  filter.sepia(false);
  return filter;
}

/** Each makes a filter, and says how to change it by one of its own properties. */
const CASES = {
  alpha: [() => new pixi.AlphaFilter({ alpha: 0.5 }), (f) => (f.alpha = 0.2)],
  blur: [() => new pixi.BlurFilter({ strength: 3 }), (f) => (f.strengthY = 7)],
  colorMatrix: [sepia, (f) => f.negative(false)],
  adjustment: [() => new filters.AdjustmentFilter({ saturation: 0.2 }), (f) => (f.gamma = 2)],
  advancedBloom: [() => new filters.AdvancedBloomFilter({ blur: 2 }), (f) => (f.bloomScale = 0.1)],
  bevel: [() => new filters.BevelFilter({ thickness: 3 }), (f) => (f.rotation = 200)],
  bulge: [() => new filters.BulgePinchFilter({ radius: 18 }), (f) => (f.center.x = 0.3)],
  dropShadow: [() => new filters.DropShadowFilter({ offset: { x: 3, y: 7 } }), (f) => (f.shadowOnly = true)],
  glow: [() => new filters.GlowFilter({ distance: 6, color: 0x00ffff }), (f) => (f.color = 0xff00ff)],
  kawase: [() => new filters.KawaseBlurFilter({ strength: 2 }), (f) => (f.strength = 4)],
  motionBlur: [() => new filters.MotionBlurFilter({ velocity: { x: 4, y: 9 } }), (f) => (f.velocityX = -12)],
  outline: [() => new filters.OutlineFilter({ thickness: 2, color: 0xffffff }), (f) => (f.thickness = 5)],
  pixelate: [() => new filters.PixelateFilter(5), (f) => (f.sizeX = 9)],
  reflection: [() => new filters.ReflectionFilter({ amplitude: [0, 4] }), (f) => (f.time = 2)],
  rgbSplit: [() => new filters.RGBSplitFilter({ red: [-3, 0], green: [0, 4] }), (f) => (f.greenY = -2)],
  shockwave: [
    () =>
      new filters.ShockwaveFilter({
        center: { x: 8, y: 6 },
        speed: 20,
        wavelength: 20,
        amplitude: 4,
        time: 0.5,
      }),
    (f) => (f.time = 1),
  ],
};

async function filtered(source, options = {}) {
  const app = await createPixiApp(options);
  const filter = new PixiFilter(source);
  return { app, filter, object: bitmap(artTile(), app.scene, { ...PLACE, filter }) };
}

const expected = (filters, options = {}) => drawnByPixi([artSprite({ ...PLACE, filters })], options);

describe('a PixiFilter', () => {
  it('looks as in pixi.js, keeps its result, and follows its settings, for each of many filters', async () => {
    const { app, object } = await filtered(sepia());
    const plain = await expected([]);
    for (const [name, [make, change]] of Object.entries(CASES)) {
      const twin = make();
      const { source } = (object.filter = new PixiFilter(make()));
      const first = await frame(app);
      expect.soft(differing(first, await expected([twin])), name).toBe(0);
      expect.soft(differing(first, plain), name).toBeGreaterThan(30);
      app.step();
      expect.soft(app.stats.passes, name).toBe(0);

      [source, twin].forEach(change);
      const second = await frame(app);
      expect.soft(differing(second, await expected([twin])), `${name}, changed`).toBe(0);
      expect.soft(differing(second, first), `${name}, changed`).toBeGreaterThan(10);
    }
  });

  it.each(['blur', 'dropShadow', 'outline', 'bulge'])(
    'has the same lengths on a dense screen, scaled and under a camera: %s',
    async (name) => {
      const [make] = CASES[name];
      const sharp = await expected([Object.assign(make(), { resolution: 'inherit' })], { resolution: 2 });
      const { app, object } = await filtered(make(), { resolution: 2 });
      expect(differing(await frame(app), sharp)).toBe(0);

      app.resolution = 1;
      app.resize(192, 192);
      Object.assign(object, { x: PLACE.x * 2, y: PLACE.y * 2, scaleX: 2, scaleY: 2 });
      expect(differing(await frame(app), sharp)).toBe(0);

      Object.assign(object, PLACE, { scaleX: 1, scaleY: 1 });
      app.scene.camera.setScale(2, 2);
      expect(differing(await frame(app), sharp)).toBe(0);
    },
  );

  it('matches pixi.js on black with a filter that blends its last pass with the backdrop', async () => {
    const make = () => new filters.BloomFilter({ strength: 4 });
    const { app } = await filtered(make(), { background: 0 });
    const black = new pixi.Graphics().rect(0, 0, 96, 96).fill(0);
    const twin = await drawnByPixi([black, artSprite({ ...PLACE, filters: [make()] })]);
    expect(differing(await frame(app), twin)).toBe(0);
  });

  it('stretches and mirrors with its object', async () => {
    const { app, object } = await filtered(new filters.OutlineFilter({ thickness: 4, color: 0x0000ff }));
    Object.assign(object, { tile: Tile.fromColor(0xff0000, 10, 10), x: 70, y: 40, scaleX: -3 });
    const picture = await frame(app);
    const kind = (x, y) =>
      ({ '255,0,0': 'red', '0,0,255': 'blue' })[pixelAt(picture, x, y).slice(0, 3)] ?? '-';
    expect([26, 30, 38, 42, 68, 72, 80, 84].map((x) => kind(x, 45)).join()).toBe(
      '-,blue,blue,red,red,blue,blue,-',
    );
    expect([34, 37, 41, 48, 52, 55].map((y) => kind(55, y)).join()).toBe('-,blue,red,red,blue,-');
  });

  it('honours padding, enabled and resolution, on either object', async () => {
    const make = () => new filters.RGBSplitFilter({ red: [-8, 0], green: [0, 8] });
    const [source, twin] = [make(), make()];
    const { app, filter } = await filtered(source);
    const cropped = await frame(app);
    source.padding = twin.padding = 9;
    expect(differing(await frame(app), await expected([twin]))).toBe(0);
    expect(differing(await frame(app), cropped)).toBeGreaterThan(100);

    source.enabled = false;
    app.step();
    expect([filter.enable, app.stats.passes]).toEqual([false, 1]);
    expect(differing(await app.capture(), await expected([]))).toBe(0);
    filter.enable = true;
    const sharp = await frame(app);
    expect([source.enabled, differing(sharp, await expected([twin]))]).toEqual([true, 0]);

    source.padding = twin.padding = 10;
    source.resolution = twin.resolution = 0.5;
    const coarse = await frame(app);
    expect([filter.resolution, differing(coarse, await expected([twin]))]).toEqual([0.5, 0]);
    expect(differing(coarse, sharp)).toBeGreaterThan(100);
  });

  it("places a displacement sprite in its object's space, and follows the sprite and its texture", async () => {
    const [map, twinMap] = [
      artSprite({ x: 3, scale: 1.5 }),
      artSprite({ x: PLACE.x + 3, y: PLACE.y, scale: 1.5 }),
    ];
    const [source, twin] = [map, twinMap].map(
      (sprite) => new pixi.DisplacementFilter({ sprite, scale: 9, padding: 6 }),
    );
    const { app } = await filtered(source);
    const changes = [
      () => {},
      (sprite) => (sprite.x -= 12),
      ({ texture: { source } }) => {
        source.resource.getContext('2d').fillRect(0, 0, 20, 32);
        source.update();
      },
    ];
    let last = await expected([]);
    for (const change of changes) {
      [map, twinMap].forEach(change);
      const picture = await frame(app);
      const scene = [twinMap, artSprite({ ...PLACE, filters: [twin] })];
      expect(differing(picture, await drawnByPixi(scene))).toBe(0);
      expect(differing(picture, last)).toBeGreaterThan(20);
      last = picture;
    }
  });

  it('nests with other pixi.js filters, our filters, clips and masks', async () => {
    const swap = new Shader({ name: 'swap', glsl: 'vec4 shade(vec4 color) { return color.bgra; }' });
    class Swap extends Filter {
      draw(ctx, input) {
        return ctx.pass(swap, input);
      }
    }
    const app = await createPixiApp();
    const outer = Object.assign(new DisplayObject(app.scene), { filter: new Swap() });
    const shadowed = Object.assign(new DisplayObject(outer), {
      filter: new PixiFilter(CASES.dropShadow[0]()),
    });
    const middle = Object.assign(new DisplayObject(shadowed), { filter: new Swap() });
    bitmap(artTile(), new Mask(60, 96, middle), { ...PLACE, filter: new PixiFilter(sepia()) });
    shadowed.mask = bitmap(Tile.fromColor(0, 96, 56), app.scene);

    const rect = (width, height) => new pixi.Graphics().rect(0, 0, width, height).fill();
    const [clip, mask] = [rect(60, 96), rect(96, 56)];
    const clipped = new pixi.Container({
      children: [artSprite({ ...PLACE, filters: [sepia()] })],
      mask: clip,
    });
    const inner = new pixi.Container({ children: [clipped], filters: [CASES.dropShadow[0]()] });
    const twin = new pixi.Container({ children: [inner], mask });
    expect(differing(await frame(app), await drawnByPixi([clip, mask, twin]))).toBe(0);
  });

  it('runs in a FilterGroup beside ours, and is followed there, also while disabled', async () => {
    const [outline, twin] = [CASES.outline[0](), CASES.outline[0]()];
    outline.enabled = false;
    const { app, object, filter } = await filtered(sepia());
    object.filter = new FilterGroup([new PixiFilter(outline), new ColorMatrixFilter(), filter]);
    expect(differing(await frame(app), await expected([sepia()]))).toBe(0);
    outline.enabled = true;
    expect(differing(await frame(app), await expected([twin, sepia()]))).toBe(0);
    app.step();
    expect(app.stats.passes).toBe(0);
  });

  it('runs no pass when its object moves, or when a setting is given the value that it had', async () => {
    const { app, object, filter } = await filtered(CASES.dropShadow[0]());
    app.step();
    object.x += 5;
    object.rotation = 1;
    filter.source.offset = { x: 3, y: 7 };
    app.step();
    expect(app.stats.passes).toBe(1);
  });

  it('comes to rest when objects of different sizes share a pixi.js filter that writes to itself', async () => {
    const { app, filter } = await filtered(CASES.bulge[0]());
    bitmap(Tile.fromColor(0xff0000, 20, 9), app.scene, { filter: new PixiFilter(filter.source) });
    app.step();
    app.step();
    expect(app.stats.passes).toBe(0);
  });

  it('draws to a texture, and that does not hide a change from the screen', async () => {
    const { app, object, filter } = await filtered(new pixi.AlphaFilter({ alpha: 1 }));
    app.step();
    filter.source.alpha = 0.5;
    const texture = Texture.create(96, 96);
    object.drawTo(texture);
    const faded = await expected([new pixi.AlphaFilter({ alpha: 0.5 })]);
    expect(differing(await frame(app), faded)).toBe(0);
    object.remove();
    bitmap(Tile.fromTexture(texture), app.scene);
    expect(differing(await frame(app), faded)).toBe(0);
  });

  it('works on the scene, on a clear background, and on an object larger than any texture', async () => {
    const app = await createPixiApp({ background: new Color(0, 0, 0, 0) });
    bitmap(Tile.fromColor(0xffffff, 1e6, 1e6), app.scene, {
      x: -5e5,
      y: -5e5,
      filter: new PixiFilter(new pixi.BlurFilter({ strength: 2 })),
    });
    app.scene.filter = new PixiFilter(new pixi.AlphaFilter({ alpha: 0.5 }));
    const picture = await frame(app);
    for (const at of [0, 50, 95]) expect(gap(pixelAt(picture, at, at), [255, 255, 255, 128])).toBeLessThan(2);
  });

  it('is run again by invalidate(), for a setting that cannot be seen', async () => {
    let alpha = 1;
    class Fading extends pixi.AlphaFilter {
      apply(...pass) {
        this.alpha = alpha;
        super.apply(...pass);
      }
    }
    const source = new Fading();
    // References that lead in a circle must not hang the comparison.
    source.owner = { source, siblings: Array(50).fill(source) };
    const { app, filter } = await filtered(source);
    const first = await frame(app);
    alpha = 0.5;
    expect(differing(await frame(app), first)).toBe(0);
    filter.invalidate();
    expect(differing(await frame(app), await expected([new pixi.AlphaFilter({ alpha })]))).toBe(0);
  });

  it('reports a filter that throws or is destroyed, and the next frame is right', async () => {
    const source = sepia();
    const { app, object } = await filtered(source);
    source.apply = () => {
      throw new Error('broken');
    };
    expect(() => app.step()).toThrow('broken');
    delete source.apply;
    expect(differing(await frame(app), await expected([sepia()]))).toBe(0);

    source.destroy();
    expect(() => app.step()).toThrow('ColorMatrixFilter of a PixiFilter has been destroyed');
    object.filter = null;
    expect(differing(await frame(app), await expected([]))).toBe(0);
  });

  it('refuses what it could not run', () => {
    expect(() => new PixiFilter(new Filter())).toThrow(
      'takes a Filter of pixi.js 8, but got an instance of Filter',
    );
    expect(() => new PixiFilter([sepia()])).toThrow('in a FilterGroup');
    expect(() => new PixiFilter({ ...sepia() })).toThrow('another copy of pixi.js');
    expect(() => new PixiFilter(new filters.BackdropBlurFilter())).toThrow('reads what is behind its object');
    expect(() => new PixiFilter(new pixi.Filter({}))).toThrow('has no program for WebGL');
    const filter = new PixiFilter(Object.assign(sepia(), { resolution: 0 }));
    expect(() => (new DisplayObject().filter = filter)).toThrow(
      /resolution of PixiFilter\(.*ColorMatrixFilter\) is 0/,
    );
  });
});
