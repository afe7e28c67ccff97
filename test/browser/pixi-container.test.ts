import { Camera, DisplayObject, Mask, Texture, Tile } from 'multiplane';
import { PixiContainer, PixiFilter } from 'multiplane/pixi';
import { BackdropBlurFilter, OutlineFilter } from 'pixi-filters';
import * as pixi from 'pixi.js';
import { describe, expect, it } from 'vitest';
import { artSprite, artTile, createPixiApp, differing, drawnByPixi, showcase } from '../support/pixi';
import { bitmap, BLUE, box, frame, GREEN, pixelAt, RED } from '../support/scene';

const square = (color, x = 0, y = 0, side = 20) => new pixi.Graphics().rect(x, y, side, side).fill(color);

/** pixi.js leaves a filter coarse on a dense screen unless it is told. */
function sharpShowcase() {
  const container = showcase();
  for (const { filters } of container.children) if (filters) filters[0].resolution = 'inherit';
  return container;
}

describe('a PixiContainer', () => {
  it.each([1, 1.5, 2])('looks as in pixi.js, whatever it holds, at resolution %d', async (resolution) => {
    const app = await createPixiApp({ resolution });
    new PixiContainer(showcase(), app.scene);
    const expected = await drawnByPixi([sharpShowcase()], { resolution });
    expect(differing(await frame(app), expected)).toBe(0);
    expect(differing(await frame(app), expected)).toBe(0);
  });

  it('is drawn sharp again when it is scaled, also without autoUpdate, and leaves its source as it was', async () => {
    const app = await createPixiApp({ width: 288, height: 288 });
    const object = Object.assign(new PixiContainer(showcase(), app.scene), { autoUpdate: false });
    app.step();
    object.setScale(3);
    expect(differing(await frame(app), await drawnByPixi([sharpShowcase()], { resolution: 3 }))).toBe(0);
    const { children, x, scale, parent } = object.source;
    expect([children.at(-1).filters[0].resolution, x, scale.x, parent]).toEqual([1, 0, 1, null]);
  });

  it('shows particles, meshes, bitmap text and render groups, also after it has left the scene', async () => {
    const make = () => {
      const { texture } = artSprite();
      const particles = new pixi.ParticleContainer({ boundsArea: new pixi.Rectangle(0, 0, 96, 96) });
      particles.addParticle(new pixi.Particle({ texture, x: 50, y: 60 }));
      const panel = new pixi.NineSliceSprite({ texture, width: 30, height: 30 });
      const children = [
        particles,
        new pixi.Container({ isRenderGroup: true, y: 60, children: [panel] }),
        new pixi.BitmapText({ text: 'Bmp', style: { fontSize: 18, fill: 0xffffff } }),
        new pixi.MeshPlane({ texture, verticesX: 12, verticesY: 12, x: 50 }),
      ];
      return new pixi.Container({ children });
    };
    const app = await createPixiApp();
    const object = new PixiContainer(make(), app.scene);
    const expected = await drawnByPixi([make()]);
    expect(differing(await frame(app), expected)).toBe(0);
    object.remove();
    app.scene.addChild(object);
    expect(differing(await frame(app), expected)).toBe(0);
  });

  it('moves by whole pixels, unless it is smooth', async () => {
    const app = await createPixiApp({ background: 0 });
    const object = Object.assign(new PixiContainer(square(0xff0000), app.scene), { x: 0.25 });
    object.addChild(bitmap(Tile.fromColor(0), null, { x: 30 }));
    expect(pixelAt(await frame(app), 20, 5)[0]).toBe(0);
    object.smooth = true;
    expect(pixelAt(await frame(app), 20, 5)[0]).toBeCloseTo(64, -0.5);
  });

  it('smooths edges with antialias, as pixi.js does', async () => {
    const disc = () => new pixi.Graphics().circle(48, 48, 30).fill(0xffffff);
    const app = await createPixiApp();
    const object = Object.assign(new PixiContainer(disc(), app.scene), { autoUpdate: false });
    const jagged = await frame(app);
    object.antialias = true;
    const smooth = await frame(app);
    expect(differing(smooth, jagged)).toBeGreaterThan(100);
    // pixi.js' canvas is the other way up, and so is its pattern of samples.
    expect(differing(smooth, await drawnByPixi([disc()], { antialias: true }), 48)).toBe(0);
  });

  it('takes its place in the order of drawing, behind its own children', async () => {
    const app = await createPixiApp();
    bitmap(Tile.fromColor(0xff0000, 20, 20), app.scene);
    const object = new PixiContainer(square(0x00ff00, 10, 10), app.scene);
    bitmap(Tile.fromColor(0xff0000, 40, 4), object, { x: 15, y: 12 });
    bitmap(Tile.fromColor(0x0000ff, 20, 20), app.scene, { x: 20, y: 20 });
    const picture = await frame(app);
    const colors = [5, 11, 15, 17, 25].map((at) => pixelAt(picture, at, at));
    expect([...colors, pixelAt(picture, 50, 13)]).toEqual([RED, GREEN, RED, GREEN, BLUE, RED]);
    expect(object.numChildren).toBe(1);
  });

  it.each([
    ['a quarter turn', (object) => Object.assign(object, { x: 60, angle: 90 })],
    ['a mirror', (object) => Object.assign(object, { x: 80, scaleX: -2, scaleY: 2 })],
    ['alpha', (object) => (object.parent.alpha = object.alpha = 0.7)],
    ['a blend mode', (object) => (object.blendMode = 'add')],
    ['a clip', (object) => new Mask(25, 30, object.parent).addChild(object).parent.scrollTo(6, 3)],
    ['a mask', (object) => (object.mask = bitmap(artTile(), object.parent, { x: 8, y: 6 }))],
    ['a filter', (object) => (object.filter = new PixiFilter(new OutlineFilter({ thickness: 3 })))],
    [
      'two cameras',
      (object) => {
        const scene = object.getScene();
        scene.addCamera(Object.assign(new Camera(), { x: -20, y: -20, scaleX: 2, scaleY: 2 }));
      },
    ],
    [
      'drawTo',
      (object) => {
        const texture = Texture.create(96, 96);
        object.drawTo(texture);
        bitmap(Tile.fromTexture(texture), object.parent, { x: 40, y: 40 });
      },
    ],
  ])('equals a Bitmap of the same picture under %s', async (_, change) => {
    const app = await createPixiApp();
    const pictures = [];
    for (const object of [new PixiContainer(artSprite()), bitmap(artTile())]) {
      for (const camera of app.scene.cameras.slice(1)) app.scene.removeCamera(camera);
      app.scene.removeChildren();
      new DisplayObject(app.scene).addChild(object).setPosition(5, 7);
      const before = await frame(app);
      change(object);
      pictures.push(await frame(app));
      expect(differing(pictures.at(-1), before)).toBeGreaterThan(50);
    }
    expect(differing(...pictures)).toBe(0);
  });

  it('stretches, and shows the part in view of what is larger than any texture', async () => {
    const app = await createPixiApp();
    const children = [square(0xff0000, -1e5, -1e5, 2e5), square(0x00ff00, 0, 0, 10)];
    Object.assign(new PixiContainer(new pixi.Container({ children }), app.scene), {
      x: 10,
      y: 10,
      scaleX: 4,
    });
    const picture = await frame(app);
    const places = [
      [9, 15],
      [10, 15],
      [49, 15],
      [50, 15],
      [30, 8],
      [30, 11],
      [30, 18],
      [30, 21],
      [95, 95],
    ];
    expect(places.map((at) => pixelAt(picture, ...at))).toEqual([
      RED,
      GREEN,
      GREEN,
      RED,
      RED,
      GREEN,
      GREEN,
      RED,
      RED,
    ]);
  });

  it('draws text and filters at a zoom that no texture could hold', async () => {
    const app = await createPixiApp();
    const text = new pixi.Text({ text: 'wide '.repeat(30) });
    const blurred = Object.assign(square(0xff0000, -50, -50, 100), {
      filters: [new pixi.AlphaFilter({ padding: 30 })],
    });
    new PixiContainer(new pixi.Container({ children: [text, blurred] }), app.scene).setScale(500);
    expect(pixelAt(await frame(app), 48, 48)).toEqual(RED);
    expect(app.canvas.getContext('webgl2').getError()).toBe(0);
  });

  it("applies the source's own transform, alpha, mask and filters, and leaves room for those", async () => {
    const make = () => {
      const mask = square(0, 0, 0, 26);
      const filters = [new OutlineFilter({ thickness: 4, color: 0xffffff })];
      const inner = new pixi.Container({ children: [artSprite(), mask], mask });
      return new pixi.Container({
        children: [inner],
        x: 70,
        y: 20,
        angle: 90,
        scale: 2,
        alpha: 0.8,
        filters,
      });
    };
    const app = await createPixiApp();
    const object = new PixiContainer(make(), app.scene);
    expect(differing(await frame(app), await drawnByPixi([make()]))).toBe(0);
    object.x = 100;
    expect(box(object.getBounds()).map(Math.round)).toEqual([118, 20, 170, 72]);
  });

  it('runs a filter that reads its backdrop, inside the container', async () => {
    const make = () => {
      const glass = Object.assign(square(0xffffff, 10, 6), {
        alpha: 0.2,
        filters: [new BackdropBlurFilter()],
      });
      return new pixi.Container({ children: [square(0x203040, 0, 0, 96), artSprite(), glass] });
    };
    const app = await createPixiApp();
    new PixiContainer(make(), app.scene);
    expect(differing(await frame(app), await drawnByPixi([make()]))).toBe(0);
  });

  it('follows changes on every frame, with bounds that are right at once', async () => {
    const app = await createPixiApp();
    const object = new PixiContainer(new pixi.Container(), app.scene);
    const empty = await frame(app);
    const child = object.source.addChild(square(0xff0000));
    expect(pixelAt(await frame(app), 5, 5)).toEqual(RED);
    child.position.set(60, 70);
    expect(box(object.getBounds())).toEqual([60, 70, 80, 90]);
    expect(differing(await frame(app), await drawnByPixi([square(0xff0000, 60, 70)]))).toBe(0);
    object.source.visible = false;
    expect(differing(await frame(app), empty)).toBe(0);
    object.source.visible = true;
    object.source.destroy({ children: true });
    expect(differing(await frame(app), empty)).toBe(0);
    object.visible = false;
    app.step();
    app.step();
    expect(app.stats.passes).toBe(0);
  });

  it('without autoUpdate costs nothing at rest, and waits for invalidate()', async () => {
    const app = await createPixiApp();
    const object = Object.assign(new PixiContainer(square(0xffffff), app.scene), { autoUpdate: false });
    app.step();
    object.source.tint = 0xff0000;
    app.step();
    expect(app.stats.passes).toBe(0);
    object.x = 1;
    expect([pixelAt(await frame(app), 5, 5), app.stats.passes]).toEqual([[255, 255, 255, 255], 1]);
    object.invalidate();
    expect(pixelAt(await frame(app), 5, 5)).toEqual(RED);
  });

  it('follows its own filter, and gives it back', async () => {
    const app = await createPixiApp();
    const object = Object.assign(new PixiContainer(square(0xff0000, 10, 10), app.scene), {
      autoUpdate: false,
    });
    const plain = await frame(app);
    expect(object.filter).toBeNull();
    const filter = (object.filter = new PixiFilter(new OutlineFilter({ thickness: 3, color: 0x00ff00 })));
    expect(() => (object.filter = filter.source)).toThrow('filter must be a Filter or null');
    expect([object.filter, pixelAt(await frame(app), 8, 20)]).toEqual([filter, GREEN]);
    filter.source.enabled = false;
    expect(differing(await frame(app), plain)).toBe(0);
    Object.assign(filter.source, { enabled: true, color: 0x0000ff });
    expect(pixelAt(await frame(app), 8, 20)).toEqual(BLUE);
    object.filter = null;
    expect(differing(await frame(app), plain)).toBe(0);
  });

  it('reports an error from inside a mask and a filter, and the next frame is right', async () => {
    const app = await createPixiApp();
    const source = showcase();
    const filter = new pixi.AlphaFilter();
    const mask = source.addChild(square(0, 0, 0, 10));
    source.addChild(
      new pixi.Container({ children: [Object.assign(square(0xffffff), { filters: [filter] })], mask }),
    );
    new PixiContainer(source, app.scene);
    bitmap(artTile(), app.scene, { x: 30, y: 30 });
    const before = await frame(app);
    filter.apply = () => {
      throw new Error('broken');
    };
    expect(() => app.step()).toThrow('broken');
    delete filter.apply;
    expect(differing(await frame(app), before)).toBe(0);
  });

  it('refuses what is not a usable container', () => {
    expect(() => new PixiContainer(new DisplayObject())).toThrow('but got an instance of DisplayObject');
    expect(() => new PixiContainer()).toThrow('takes a Container of pixi.js 8, but got undefined');
    const gone = new pixi.Container();
    gone.destroy();
    expect(() => new PixiContainer(gone)).toThrow('has been destroyed');
  });
});
