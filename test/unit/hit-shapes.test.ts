import {
  Anim,
  Bitmap,
  Camera,
  DisplayObject,
  Graphics,
  ImmediateBatch,
  Mask,
  MaskFilter,
  Mesh,
  Rectangle,
  ScaleGrid,
  Sprite,
  SpriteBatch,
  Tile,
  TileContainer,
  TileGroup,
  Tilemap,
  Tileset,
  TileSprite,
} from 'multiplane';
import { describe, expect, it } from 'vitest';
import { chance, createStage, record, square } from '../support/input';
import { seededRandom } from '../support/random.mjs';
import { block, CLEAR, frame, paintTile, pixelAt, WHITE } from '../support/scene';

const solid = (size = 8) => Tile.fromColor(0xffffff, size, size);

/** Its holes look different however it is flipped or turned. */
const holed = () => paintTile(12, 12, (x, y) => ((x * x + 3 * y + x * y) % 5 < 2 ? CLEAR : WHITE));

const alphaHit = (object) => Object.assign(object, { hitAlpha: 0.5 });

const packed = (turned) =>
  Tile.fromPacked(holed().texture, {
    x: 2,
    y: 1,
    width: 5,
    height: 8,
    offsetX: 3,
    offsetY: 1,
    fullWidth: 11,
    fullHeight: 10,
    turned,
  });

function batchOf(tile, parent) {
  const batch = Object.assign(new SpriteBatch(tile, parent), { hasRotationScale: true });
  batch.alloc();
  Object.assign(batch.alloc(), { x: 28, y: 14, rotation: Math.PI / 2, scaleX: 1, scaleY: 2 });
  Object.assign(batch.alloc(), { x: 16, visible: false });
  return batch;
}

function groupOf(tile, parent) {
  const group = new TileGroup(tile, parent);
  group.add(0, 0);
  group.addTransform(28, 14, 1, 2, Math.PI / 2);
  group.setTile(group.add(16, 0), null);
  return group;
}

function containerOf(parent) {
  const container = Object.assign(parent.addChild(new TileContainer()), {
    tileset: Tileset.fromGrid(holed().texture, 6, 6),
  });
  container.addTile(alphaHit(new TileSprite(1, 8, 8, 2, 2, 0, 3, 1)));
  container.addTile(new TileSprite(2, 20, 20)).visible = false;
  return container;
}

const SUBJECTS = {
  'a Bitmap with a pivot, turned and stretched': (parent) =>
    Object.assign(new Bitmap(solid().center(), parent), { x: 16, y: 16, angle: 90, width: 12, scaleY: -1 }),
  'a flipped tile': (parent) => alphaHit(new Bitmap(holed().flipX(), parent)).setPosition(16, 2),
  'part of a tile, flipped and stretched': (parent) =>
    Object.assign(alphaHit(new Bitmap(holed().sub(2, 3, 6, 5).flipY(), parent)), { y: 16, width: 12 }),
  'a trimmed tile': (parent) => alphaHit(new Bitmap(packed(null), parent)),
  'a tile packed clockwise and flipped': (parent) =>
    (alphaHit(new Bitmap(packed('clockwise').flipX(), parent)).x = 16),
  'a tile packed the other way': (parent) => alphaHit(new Bitmap(packed('counterclockwise'), parent)),
  'an Anim': (parent) => alphaHit(parent.addChild(new Anim([holed()]))),
  'a SpriteBatch': (parent) => batchOf(solid(), parent),
  'a SpriteBatch by alpha': (parent) => alphaHit(batchOf(holed(), parent)),
  'a TileGroup': (parent) => groupOf(solid(), parent),
  'a TileGroup by alpha': (parent) => alphaHit(groupOf(holed(), parent)),
  'a ScaleGrid': (parent) =>
    Object.assign(new ScaleGrid(solid(), 2, 2, 2, 2, parent), { x: 3, width: 20, height: 11 }),
  'a Mesh': (parent) =>
    new Mesh({ positions: [1.2, 1.1, 30.3, 4.2, 9.1, 28.3], indices: [0, 1, 2] }, null, parent),
  'a Graphics with a hole': (parent) =>
    new Graphics(parent)
      .beginFill(0xffffff)
      .drawRect(2, 2, 20, 20)
      .beginHole()
      .drawRect(6, 6, 8, 8)
      .endHole()
      .endFill(),
  'tiles by alpha, less a hidden one': containerOf,
  'an ImmediateBatch': (parent) => {
    const batch = new ImmediateBatch(null, parent);
    batch.start();
    batch.drawTile(solid(), 0, 0);
    batch.drawTile(solid(), 20, 0, { clip: new Rectangle(0, 0, 24, 4) });
    batch.drawTriangles(
      [
        [1.25, 12.125],
        [30.375, 14.25],
        [9.125, 30.375],
      ].flatMap((at) => [...at, 0, 0, 1, 1, 1, 1]),
      null,
    );
    batch.finish();
  },
  'a scrolled Mask with a gap between its children': (parent) => {
    const mask = new Mask(20, 20, parent);
    for (const at of [0, 18]) block(0xffffff, at, at, 10, 10, mask);
    mask.scrollTo(4, 3);
  },
  'a masked object': (parent) => {
    const shape = new DisplayObject(parent);
    for (const at of [0, 16]) block(0xffffff, at, at, 10, 10, shape);
    block(0xffffff, 4, 4, 18, 18, parent).mask = shape;
  },
  'an object under a MaskFilter': (parent) => {
    block(0xffffff, 4, 4, 18, 18, parent).filter = new MaskFilter(block(0xffffff, 10, 0, 5, 30, parent));
  },
};

/** Asserts that the pointer hits a Sprite at the middle of just those pixels that show anything. */
async function expectHitsToMatchPicture(app, sprite) {
  const picture = await frame(app);
  const draw = (covers) =>
    Array.from({ length: picture.height }, (_, y) =>
      Array.from({ length: picture.width }, (_, x) => (covers(x, y) ? '#' : '.')).join(''),
    );
  const shown = draw((x, y) => pixelAt(picture, x, y)[0] > 127);
  expect(shown.join('')).toContain('#');
  expect(
    draw((x, y) => app.scene.getTargetAt((x + 0.5) / app.resolution, (y + 0.5) / app.resolution) === sprite),
  ).toEqual(shown);
}

describe('what is hit is what is drawn', () => {
  it.each(Object.entries(SUBJECTS))('for %s', async (_, build) => {
    const { app, scene } = await createStage({ width: 32, height: 32 });
    const sprite = new Sprite(scene);
    build(sprite);
    await expectHitsToMatchPicture(app, sprite);
  });

  it.each([
    { type: 'resize', zoom: 2 },
    { type: 'stretch', width: 16, height: 8 },
    { type: 'letterbox', width: 8, height: 16 },
    { type: 'fixed', width: 10, height: 10, zoom: 2 },
    { type: 'autoZoom', width: 8, height: 8 },
  ])('with the scale mode $type, on a dense screen', async (scaleMode) => {
    const { app, scene } = await createStage({ width: 16, height: 16, resolution: 2 });
    scene.scaleMode = scaleMode;
    const sprite = new Sprite(scene);
    block(0xffffff, -5, 3, 40, 4, sprite);
    block(0xffffff, 2, -5, 3, 40, sprite);
    await expectHitsToMatchPicture(app, sprite);
  });

  it('through two clipped cameras', async () => {
    const { app, scene } = await createStage({ width: 32, height: 32 });
    const sprite = new Sprite(scene);
    block(0xffffff, 4, 4, 20, 6, sprite);
    Object.assign(scene.camera, { clipViewport: true }).setViewport(0, 0, 16, 32);
    Object.assign(new Camera(scene), {
      clipViewport: true,
      scaleX: 2,
      rotation: Math.PI / 2,
      anchorX: 1,
    }).setViewport(16, 0, 16, 32);
    await expectHitsToMatchPicture(app, sprite);
  });
});

it('hits the last camera first, in the layers that it shows, unless it is not for pointers', async () => {
  const { scene, input } = await createStage();
  const hud = scene.add(square('hud', null, 0, 0), 0);
  scene.add(square('world', null, 100, 0, 90), 1);
  Object.assign(scene.camera, { x: 100, layerVisible: (layer) => layer === 1 });
  const overlay = Object.assign(new Camera(scene), { layerVisible: (layer) => layer === 0 });
  const log = record(scene, 'mouseDown');
  for (const x of [5, 70, 150]) input.click(x, 5);
  overlay.mouseEnabled = false;
  input.click(5, 5);
  expect(log.take((e) => `${e.target.name} ${e.stageX}`)).toEqual([
    'hud 5',
    'world 170',
    'scene 250',
    'world 105',
  ]);
  expect(hud.hitTestPoint(5, 5)).toBe(true);
});

it('hits what front2back puts on top, what is transparent, and past a branch', async () => {
  const { app, scene } = await createStage();
  const [first, last] = [square('first', scene, 0, 0), square('last', scene, 0, 0, 50, { alpha: 0 })];
  expect(scene.getTargetAt(5, 5)).toBe(last);
  expect(scene.getTargetAt(5, 5, last)).toBe(first);
  scene.renderer.front2back = true;
  app.step();
  expect(scene.getTargetAt(5, 5)).toBe(first);
});

it('hits all of a Tilemap, and its tiles only within it', async () => {
  const { scene } = await createStage();
  const map = new Tilemap(20, 20, Tileset.fromGrid(holed().texture, 12, 12), scene);
  const tile = map.addTile(new TileSprite(0, 15, 0));
  for (const object of [map, tile]) object.on('click', () => {});
  const found = [5, 17, 22].map((x) => [map, tile, scene].indexOf(scene.getTargetAt(x, 5)));
  expect(found).toEqual([0, 1, 2]);
});

it('follows the edits of a large TileGroup', () => {
  const { between, random } = chance(seededRandom(3));
  const tiles = [solid(4), solid(40), null];
  const group = new TileGroup(tiles[0]);
  let model = [];
  for (let round = 0; round < 40; round++) {
    if (round === 25) [model] = [[], group.clear()];
    for (let i = 0; i < 60; i++) {
      const at = { x: (model.length % 100) * 8, y: Math.floor(model.length / 100) * 50, size: 4 };
      group.add(at.x, at.y);
      model.push(at);
    }
    for (let i = 0; i < (round === 20 ? 3000 : 10); i++) {
      const [index, tile] = [Math.floor(random() * model.length), tiles[i % 3]];
      group.setTile(index, tile);
      model[index].size = tile?.width ?? 0;
    }
    const points = Array.from({ length: 60 }, () => [between(0, 840), between(0, model.length / 2 + 50)]);
    const covered = ([px, py]) =>
      model.some(({ x, y, size }) => px >= x && px < x + size && py >= y && py < y + size);
    expect(points.map(([x, y]) => group.containsPoint(x, y))).toEqual(points.map(covered));
  }
});
