import {
  Bitmap,
  DisplayObject,
  Interactive,
  InteractiveObject,
  Mask,
  Point,
  Sprite,
  SpriteBatch,
  Tile,
} from 'multiplane';
import { expect, it } from 'vitest';
import { chance, createStage } from '../support/input';
import { seededRandom } from '../support/random.mjs';

let shapeTests = 0;

class CountedBitmap extends Bitmap {
  containsPoint(x, y) {
    shapeTests++;
    return super.containsPoint(x, y);
  }
}

const listener = () => {};
const within = ({ x, y }, left, top, width, height) =>
  x >= left && x < left + width && y >= top && y < top + height;

/** What each Sprite's graphics cover. */
const fills = new WeakMap();

/** An object's own shape, worked out with no help from the hit tester. */
function covers(object, world) {
  const at = object.globalToLocal(world.clone());
  if (object instanceof Bitmap)
    return within(at, object.tile.dx, object.tile.dy, object.width, object.height);
  if (object instanceof Interactive)
    return object.shape?.containsPoint(at.x, at.y) ?? within(at, 0, 0, object.width, object.height);
  if (object instanceof SpriteBatch)
    return [...object.getElements()].some(
      ({ x, y, t, visible }) => visible && within(at, x + t.dx, y + t.dy, t.width, t.height),
    );
  return fills.has(object) && within(at, 0, 0, fills.get(object), fills.get(object));
}

/** Returns a target, true for content that belongs to one further up, or false. */
function walk(object, world) {
  if (!object.visible) return false;
  if (
    object instanceof Mask &&
    !within(object.globalToLocal(world.clone()), object.scrollX, object.scrollY, object.width, object.height)
  )
    return false;
  const enabled =
    object instanceof InteractiveObject ? object.mouseEnabled : object.hasEventListener('click');
  const sealed = object.mouseChildren === false;
  if (sealed && !enabled) return false;
  const found = [...object].reverse().map((child) => walk(child, world));
  const target = found.find((each) => each instanceof DisplayObject);
  if (target) return sealed ? object : target;
  if (object.hitArea) return enabled && covers(object.hitArea, world) && object;
  if (object instanceof Interactive) return enabled && covers(object, world) && object;
  return (found.includes(true) || covers(object, world)) && (enabled ? object : true);
}

it.each([1, 2, 3, 4, 5, 6])(
  'finds what a plain walk of the tree finds, under random edits (seed %i)',
  async (seed) => {
    const { app, scene } = await createStage({ width: 64, height: 64 });
    const { between, pick, random } = chance(seededRandom(seed));
    const tiles = [3, 5, 8].map((size) => Tile.fromColor(0xffffff, size, size));
    const groups = [scene];
    const leaves = [];
    const fill = (sprite) => {
      fills.set(sprite, between(2, 14));
      sprite.graphics.clear().beginFill(0).drawRect(0, 0, fills.get(sprite), fills.get(sprite)).endFill();
      return sprite;
    };
    const scatter = (object) => Object.assign(object, { x: between(0, 60), y: between(0, 60) });
    const addLeaf = (parent) => {
      const leaf = pick([
        () => new CountedBitmap(pick(tiles)),
        () => new CountedBitmap(pick(tiles)),
        () => new Interactive(between(2, 8), between(2, 8)),
        () => fill(new Sprite()),
        () => new SpriteBatch(tiles[0]).alloc().batch,
      ])();
      if (random() < 0.6) leaf.on('click', listener);
      leaves.push(parent.addChild(scatter(leaf)));
      return leaf;
    };
    for (const group of [new Sprite(), new DisplayObject(), new Mask(50, 50), new Sprite()])
      groups.push(pick(groups).addChild(group));
    for (const group of groups) for (let i = 0; i < 24; i++) addLeaf(group);

    const of = (Kind) => pick(leaves.filter((leaf) => leaf instanceof Kind));
    const any = () => (random() < 0.25 ? pick(groups.slice(1)) : pick(leaves));
    const edit = (object, change) => (change(object), object);
    const EDITS = [
      () => scatter(pick(leaves)),
      () => edit(any(), (object) => (object.x += between(-9, 9))),
      () => edit(any(), (object) => (object.rotation = between(-0.6, 0.6))),
      () => edit(any(), (object) => (object.scaleY = between(0.6, 2))),
      () => edit(any(), (object) => (object.visible = !object.visible || random() < 0.5)),
      () => edit(any(), (object) => (object.cacheAsBitmap = random() < 0.3)),
      () =>
        edit(any(), (object) => object[object.hasEventListener('click') ? 'off' : 'on']('click', listener)),
      () => edit(any(), (object) => object.parent?.setChildIndex(object, 0)),
      () => edit(pick(leaves), (leaf) => leaf.remove()),
      () => edit(pick(groups.slice(1)), (group) => scene.addChild(group)),
      () => pick(groups).addChild(pick(leaves)),
      () => addLeaf(random() < 0.5 ? pick(groups) : of(Sprite)),
      () => edit(of(Bitmap), (bitmap) => (bitmap.tile = pick(tiles))),
      () => edit(of(Bitmap), (bitmap) => (bitmap.width = between(2, 20))),
      () => edit(of(Bitmap), (bitmap) => (bitmap.tile.dx = between(-6, 6))),
      () => edit(of(Interactive), (area) => (area.width = between(2, 20))),
      () =>
        edit(
          of(Interactive),
          (area) =>
            (area.shape = area.shape ? null : { containsPoint: (x, y) => Math.abs(x) + Math.abs(y) < 9 }),
        ),
      () => fill(of(Sprite)),
      () =>
        edit(
          of(Sprite),
          (sprite) => (sprite.hitArea = sprite.hitArea ? null : scatter(new Bitmap(tiles[2]))),
        ),
      () =>
        edit(
          of(InteractiveObject),
          (object) => (object[pick(['mouseEnabled', 'mouseChildren'])] = random() < 0.5),
        ),
      () => edit(of(SpriteBatch), (batch) => Object.assign(batch.alloc(), { x: between(-9, 9) })),
      () => edit(of(SpriteBatch), (batch) => (pick([...batch.getElements()]).y = between(-9, 9))),
      () => edit(groups[3], (mask) => mask.scrollTo(between(-9, 9), between(-9, 9))),
      () => (Object.assign(scene.camera, { x: between(-5, 5), rotation: between(-0.1, 0.1) }), pick(leaves)),
      () => (leaves.forEach((leaf) => (leaf.x += between(-2, 2))), pick(leaves)),
    ];

    const check = (x, y) => {
      const world = scene.camera.screenToCamera(new Point(x, y));
      const found = walk(scene, world);
      const expected = x >= 0 && y >= 0 && x < 64 && y < 64 && found instanceof DisplayObject ? found : scene;
      if (scene.getTargetAt(x, y) !== expected)
        expect.fail(`${scene.getTargetAt(x, y)} is at (${x}, ${y}), not ${expected}.`);
    };
    let indexed = 0;
    for (let round = 0; round < 60; round++) {
      app.step();
      // A grid that went stale too soon waits up to 256 hit tests before it is built again.
      for (let i = 0; i < 280; i++) {
        shapeTests = 0;
        scene.getTargetAt(0.5, 63.5);
        if (i >= 20 && shapeTests < 8) break;
      }
      if (shapeTests < 8) indexed++;
      const edited = [];
      do edited.push(pick(EDITS)());
      while (random() < 0.4);
      if (random() < 0.4) app.step();
      for (const object of edited) {
        const box = (object.hitArea ?? object).getBounds();
        for (let i = 0; i < 8; i++) {
          const { x, y } = scene.camera.cameraToScreen(
            new Point(between(box.xMin, box.xMax), between(box.yMin, box.yMax)),
          );
          check(x, y);
        }
      }
      for (let i = 0; i < 3; i++) check(between(0, 64), between(0, 64));
    }
    // A walk would test some 40 bitmaps, so the edits did meet grids that had been built.
    expect(indexed).toBeGreaterThan(45);
  },
);

async function createCrowd() {
  const stage = await createStage();
  const crowd = new Sprite(stage.scene);
  const tile = Tile.fromColor(0xffffff, 3, 3);
  for (let i = 0; i < 2500; i++)
    new CountedBitmap(tile, crowd).setPosition((i % 50) * 4, Math.floor(i / 50) * 4);
  stage.app.step();
  shapeTests = 0;
  return { ...stage, crowd };
}

it('tests one shape a move in a crowd at rest, also while that is panned', async () => {
  const { app, input, crowd } = await createCrowd();
  for (const member of crowd) member.on('click', listener);
  input.move(1, 1);
  expect(shapeTests).toBe(2500);
  for (let i = 0; i < 5; i++) app.step();
  shapeTests = 0;
  for (let i = 0; i < 20; i++) {
    crowd.x -= 4;
    input.move(1 + i * 4, 41);
  }
  expect(shapeTests).toBe(20);
});

it('makes no hit test for moves, the wheel or frames in a scene with no listeners', async () => {
  const { app, input, crowd } = await createCrowd();
  const play = () => (input.move(shapeTests % 2, 5), input.wheel(9, 9, 10), app.step(), shapeTests);
  expect(play()).toBe(0);
  crowd.on('click', listener);
  expect(play()).toBeGreaterThan(0);
  crowd.off('click', listener);
  shapeTests = 0;
  expect(play()).toBe(0);
});
