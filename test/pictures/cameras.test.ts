import { Camera, DisplayObject, Filter, Point, Tile } from 'multiplane';
import { describe, expect, it, vi } from 'vitest';
import {
  bitmap,
  BLACK,
  block,
  BLUE,
  createApp,
  drawing,
  frame,
  GREEN,
  inked,
  pixelAt,
  quarters,
  RED,
} from '../support/scene';

const xy = ({ x, y }) => [x, y].map((value) => Math.round(value * 1e6) / 1e6 + 0);

/** Two cameras, each with one half of a 32-pixel scene. */
function splitScreen({ scene }) {
  const cameras = [scene.camera, new Camera(scene)];
  cameras.forEach((camera, i) =>
    Object.assign(camera, { clipViewport: true }).setViewport(i * 16, 0, 16, 32),
  );
  return cameras;
}

describe('a camera', () => {
  it('pans, zooms and turns without writing a record, and is idle at rest', async () => {
    const app = await createApp();
    const { camera } = app.scene;
    bitmap(quarters(4), app.scene, { x: 100, y: 50 });
    app.step();
    camera.setAnchor(0.5, 0.5);
    camera.setPosition(100, 50);
    camera.scale(2);
    camera.rotate(Math.PI / 2);
    const picture = await frame(app);
    expect([inked(picture), pixelAt(picture, 15, 16), app.stats.recordsWritten]).toEqual([
      [8, 16, 16, 24],
      RED,
      0,
    ]);
    app.step();
    expect(app.stats.passes).toBe(0);
  });

  it('follows an object in the same frame, upright if asked, while that is in the scene', async () => {
    const app = await createApp();
    const { camera } = app.scene;
    const hero = bitmap(quarters(4), Object.assign(new DisplayObject(app.scene), { x: 500 }));
    Object.assign(camera, { follow: hero, followRotation: true });
    app.on('update', () => Object.assign(hero, { x: hero.x + 7, rotation: 1 }));
    const picture = await frame(app);
    expect([inked(picture), pixelAt(picture, 3, 0), camera.x]).toEqual([[0, 0, 4, 4], GREEN, 507]);
    hero.remove();
    app.step();
    expect([camera.follow, camera.x]).toEqual([hero, 507]);
    hero.dispose();
    app.step();
    expect([camera.follow, camera.x]).toEqual([null, 507]);
  });

  it('is exact millions of pixels from another', async () => {
    const app = await createApp();
    const [, second] = splitScreen(app);
    block(0xff0000, 1, 1, 2, 2, app.scene);
    block(0x0000ff, 9e8 + 0.25, 1, 1, 1, app.scene);
    Object.assign(second, { x: 9e8, scaleX: 8 });
    const picture = await frame(app);
    expect([1, 17, 18, 25, 26].map((x) => pixelAt(picture, x, 1))).toEqual([RED, BLACK, BLUE, BLUE, BLACK]);
    expect(app.stats.passes).toBe(2);
  });

  it('shows only its layers, as they and their children change', async () => {
    const app = await createApp();
    const { scene } = app;
    const [first, second] = splitScreen(app);
    const red = scene.add(block(0xff0000, 0, 0, 2, 2), 0);
    const blue = scene.add(block(0x0000ff, 0, 4, 2, 2, null, { filter: new Filter() }), 1);
    const seen = async () => {
      const picture = await frame(app);
      return [0, 16].map((x) =>
        [0, 4]
          .map(
            (y) => ({ 255: 'r', 0: '' })[pixelAt(picture, x, y)[0]] + (pixelAt(picture, x, y)[2] ? 'b' : ''),
          )
          .join(''),
      );
    };
    expect(await seen()).toEqual(['rb', 'rb']);
    let shown = 1;
    first.layerVisible = (layer) => layer === 0;
    second.layerVisible = (layer) => layer === shown;
    expect(await seen()).toEqual(['r', 'b']);
    scene.swapChildren(red, blue);
    expect(await seen()).toEqual(['b', 'r']);
    scene.add(red, 2);
    expect(await seen()).toEqual(['b', '']);
    shown = 2;
    expect(await seen()).toEqual(['b', 'r']);
    app.step();
    expect(app.stats.passes).toBe(0);
    delete first.layerVisible;
    expect(await seen()).toEqual(['rb', 'r']);
  });

  it('still cuts by a mask on a layer that it hides, and shows no filtered object there', async () => {
    const app = await createApp();
    const { scene } = app;
    const world = scene.add(block(0xff0000, 0, 0, 32, 32), 0);
    const lights = scene.add(new DisplayObject(), 1);
    world.mask = lights.addChild(block(0xffffff, 1, 1, 4, 4));
    lights.addChild(block(0x00ff00, 0, 0, 32, 32)).groupAlpha = true;
    scene.camera.layerVisible = (layer) => layer === 0;
    expect(inked(await frame(app))).toEqual([1, 1, 5, 5]);
    lights.x = 2;
    scene.camera.setScale(2);
    expect(inked(await frame(app))).toEqual([6, 2, 14, 10]);
    scene.camera.layerVisible = () => true;
    expect(pixelAt(await frame(app), 6, 2)).toEqual(GREEN);
  });

  it('draws nothing of a layer that it hides, even one that keeps moving', async () => {
    const app = await createApp();
    const tile = quarters(2);
    const crowd = app.scene.add(new DisplayObject(), 0);
    const sprites = Array.from({ length: 20_000 }, () => bitmap(tile, crowd));
    app.scene.camera.layerVisible = (layer) => layer !== 0;
    for (let i = 0; i < 3; i++) {
      for (const sprite of sprites) sprite.x = i;
      app.step();
    }
    expect(app.stats).toMatchObject({ drawCalls: 0, recordsWritten: 20_000 });
  });

  it('has a draw that asks for it called once for each, and shows each only its own', async () => {
    const app = await createApp();
    const [first] = splitScreen(app);
    const tiles = [Tile.fromColor(0xff0000, 2, 2), Tile.fromColor(0x0000ff, 2, 2)];
    drawing(app.scene, function (ctx) {
      const index = ctx.currentCamera === first ? 0 : 1;
      ctx.drawTile(this, tiles[index], index * 4, 0);
    });
    const picture = await frame(app);
    expect([0, 4, 16, 20].map((x) => pixelAt(picture, x, 0))).toEqual([RED, BLACK, BLACK, BLUE]);
    expect(app.scene.renderer.currentCamera).toBeNull();
  });

  it('keeps its share of the scene on a resize, and can be hidden, reordered and removed', async () => {
    const app = await createApp();
    const { scene } = app;
    const [first, second] = splitScreen(app);
    block(0xff0000, 0, 0, 100, 2, scene);
    app.resize(64, 32);
    first.visible = false;
    expect([second.viewportX, inked(await frame(app))]).toEqual([32, [32, 0, 64, 2]]);
    scene.addCamera(second, 0);
    expect([scene.camera, scene.cameras.length]).toEqual([second, 2]);
    for (const camera of scene.cameras) camera.remove();
    expect(inked(await frame(app))).toBeNull();
    expect(() => scene.camera).toThrow('The scene has no camera');
    expect(() => second.setViewport(0, 0, 1, 1)).toThrow('This camera is in no scene');
    expect(() => scene.addCamera(second, 3)).toThrow('Camera index 3 is out of range');
    scene.addCamera(second);
    expect(inked(await frame(app))).toEqual([32, 0, 64, 2]);
  });

  it('shows nothing while its numbers are broken, and recovers', async () => {
    const app = await createApp();
    bitmap(quarters(), app.scene, { filter: new Filter() });
    for (const broken of [{ x: NaN }, { x: 0, scaleX: 0 }]) {
      Object.assign(app.scene.camera, broken);
      expect(inked(await frame(app))).toBeNull();
      app.step();
      expect(app.stats.passes).toBe(0);
    }
    app.scene.camera.scaleX = 1;
    expect(inked(await frame(app))).toEqual([0, 0, 8, 8]);
  });
});

describe('a scale mode', () => {
  it.each([
    [{ type: 'resize', zoom: 2 }, 1, [25, 15], [0, 0, 50, 30]],
    [{ type: 'stretch', width: 10, height: 10 }, 1, [10, 10], [0, 0, 50, 30]],
    [{ type: 'letterbox', width: 12, height: 12 }, 1, [12, 12], [10, 0, 40, 30]],
    [
      { type: 'letterbox', width: 12, height: 12, integerScale: true, alignX: 0, alignY: 1 },
      1,
      [12, 12],
      [0, 6, 24, 30],
    ],
    [{ type: 'letterbox', width: 12, height: 12, integerScale: true }, 1.5, [12, 12], [20, 5, 56, 41]],
    [{ type: 'letterbox', width: 60, height: 60, integerScale: true }, 1, [60, 60], [10, 0, 40, 30]],
    [{ type: 'fixed', width: 10, height: 20, zoom: 2 }, 2, [10, 20], [30, 0, 70, 60]],
    [{ type: 'autoZoom', width: 12, height: 12, integerScale: true }, 1, [25, 15], [0, 0, 50, 30]],
    [{ type: 'autoZoom', width: 12, height: 12 }, 1, [20, 12], [0, 0, 50, 30]],
  ])(
    '%j at resolution %d makes the scene %j, on the pixels %j and no others',
    async (mode, resolution, size, pixels) => {
      const app = await createApp({ width: 50, height: 30, resolution });
      const { scene } = app;
      block(0xff0000, -500, -500, 1000, 1000, scene);
      app.step();
      const resized = vi.fn();
      scene.on('resize', resized);
      scene.scaleMode = mode;
      expect([[scene.width, scene.height], inked(await frame(app))]).toEqual([size, pixels]);
      expect([resized.mock.calls.length, app.width]).toEqual([1, 50]);
    },
  );

  it('is part of converting between the screen and the world', async () => {
    const app = await createApp({ width: 50, height: 30, resolution: 2 });
    const { camera } = app.scene;
    app.scene.scaleMode = { type: 'letterbox', width: 10, height: 10 };
    Object.assign(camera, { x: 100, anchorX: 0.5, scaleX: 2 });
    expect(xy(camera.cameraToScreen(new Point(101, 2)))).toEqual([31, 6]);
    expect(xy(camera.screenToCamera(new Point(31, 6)))).toEqual([101, 2]);
    app.resize(30, 30);
    expect(xy(camera.cameraToScreen(new Point(101, 2)))).toEqual([21, 6]);
  });

  it.each([
    ['letterbox', "must be an object such as { type: 'letterbox'"],
    [{ type: 'cover' }, 'It got "cover"'],
    [{ type: 'stretch', width: 10 }, "The height of the scale mode 'stretch' is undefined"],
    [{ type: 'resize', width: 10 }, 'It got "width"'],
  ])('%j is refused', async (mode, message) => {
    const { scene } = await createApp();
    expect(() => (scene.scaleMode = mode)).toThrow(message);
    expect(scene.scaleMode).toEqual({ type: 'resize' });
  });
});
