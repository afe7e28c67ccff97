// Scenes large enough for the short cuts that small ones never take, held to a picture that the test paints itself.

import { Bitmap, DisplayObject, Layers } from 'multiplane';
import { expect, it } from 'vitest';
import { seededRandom } from '../support/random.mjs';
import { createApp, frame, paintTile } from '../support/scene';

const [VIEW, SIDE] = [48, 4];

/** The colours of opaque squares, in reading order, with 0 where there is none. */
function paint(world) {
  const picture = new Array(VIEW * VIEW).fill(0);
  const visit = (object, left, top) => {
    if (!object.visible) return;
    const [x, y] = [left + object.x, top + object.y];
    if (object instanceof Bitmap && x > -SIDE && x < VIEW && y > -SIDE && y < VIEW) {
      for (let row = Math.max(y, 0); row < Math.min(y + SIDE, VIEW); row++)
        picture.fill(object.name, row * VIEW + Math.max(x, 0), row * VIEW + Math.min(x + SIDE, VIEW));
    }
    if (object.numChildren > 0) for (const child of object) visit(child, x, y);
  };
  visit(world, 0, 0);
  return picture.map(Number);
}

const colorsOf = ({ data }) =>
  Array.from(
    { length: VIEW * VIEW },
    (_, i) => (data[i * 4] << 16) | (data[i * 4 + 1] << 8) | data[i * 4 + 2],
  );

it.each([
  ['scattered far beyond the view', 600, 1],
  ['all in view', VIEW, 2],
])('draws 14,000 sprites that are %s, through random edits', async (_, extent, seed) => {
  const app = await createApp({ width: VIEW, height: VIEW, background: 0 });
  const random = seededRandom(seed);
  const below = (limit) => Math.floor(random() * limit);
  const tiles = [0, 1].map(() => paintTile(SIDE, SIDE, () => [255, 255, 255, 255]));
  const world = new DisplayObject(app.scene);
  const [ground, cast] = [new Layers(world), new DisplayObject(world)];
  const pick = (parent) => parent.getChildAt(below(parent.numChildren));
  const isSeen = ({ x, y }) => [x + world.x, y + world.y].every((at) => at >= 0 && at < VIEW);
  const seen = () => [...ground].findLast((sprite) => isSeen(sprite) && below(4) === 0) ?? pick(ground);
  const intoView = (sprite) => sprite.setPosition(below(VIEW) - world.x, below(VIEW) - world.y);
  const make = (run) => {
    const color = 1 + below(0xffffff);
    // Both modes draw an opaque square alike, and each run of one is a batch.
    const blendMode = run % 3 === 2 ? 'none' : 'alpha';
    return Object.assign(new Bitmap(tiles[run % 2]), { color, name: String(color), blendMode });
  };
  for (let i = 0; i < 14_000; i++) ground.addChild(make(i >> 9)).setPosition(below(extent), below(extent));
  for (let i = 0; i < 10; i++) intoView(cast.addChild(make(0)));

  const edits = [
    () => world.setPosition(world.x - below(7), world.y - below(7)),
    () => world.setPosition(-below(extent - VIEW), -below(extent - VIEW)),
    () => intoView(pick(cast)),
    () => intoView(pick(ground)),
    () => Array.from({ length: 100 }, () => intoView(pick(ground))),
    () => Array.from({ length: 100 }, () => (pick(ground).tile = tiles[below(2)].clone())),
    () => seen().remove(),
    () => (seen().visible = false),
    () => Array.from({ length: below(30) }, () => pick(ground).remove()),
    () => {
      const index = below(ground.numChildren);
      intoView(ground.addChildAt(make(index >> 9), index));
    },
    () => cast.addChild(seen()),
    () => pick(ground).addChild(make(0)).parent.setPosition(-world.x, -world.y),
    () => below(4) === 0 && ground.ysort(),
  ];
  for (let step = 0; step < 40; step++) {
    for (let count = below(4); count > 0; count--) edits[below(edits.length)]();
    expect(colorsOf(await frame(app)).join(), `step ${step}`).toBe(paint(world).join());
  }
});

it('sorts by y like a stable sort, whether its children are near their places or far from them', () => {
  const random = seededRandom(3);
  const layers = new Layers();
  for (let i = 0; i < 600; i++) new DisplayObject(layers).name = String(i);
  const keyOf = ({ y }) => (Number.isNaN(y) ? -Infinity : y);
  for (const reach of [100, 2, 0, 1000, 1]) {
    for (const child of layers)
      child.y = random() < 0.02 ? NaN : (child.y || 0) + Math.round(random() * reach);
    const expected = [...layers].sort((a, b) => Math.sign(keyOf(a) - keyOf(b)) || 0);
    layers.ysort();
    expect([...layers].map(({ name }) => name)).toEqual(expected.map(({ name }) => name));
  }
});
