import { DisplacementFilter, DisplayObject, Tile } from 'multiplane';
import { comparePictures } from 'multiplane/testing';
import { expect, it } from 'vitest';
import { filtered, massOf, square } from '../support/filters';
import { bitmap, createApp, frame, gap, paintTile, pixelAt } from '../support/scene';

const STILL = [128, 128, 0, 255];

/** Its red and green say where each texel is, so a picture of it shows where each pixel was fetched from. */
const ruler = () => paintTile(32, 32, (x, y) => [x * 8, y * 8, 0, 255]);

/** A 6 × 4 map with no symmetry. */
const bumps = (x, y) => [(x * 50 + y * 90) % 256, (x * x * 30 + y * 70) % 256, 0, 255];

const bend = (filter, properties = {}) => filtered(filter, ruler(), { size: 32, x: 0, y: 0, ...properties });

/** How far to the right each of some pixels of a row was fetched from. */
const shifts = (picture, columns, y = 16) =>
  columns.map((x) => Math.round(pixelAt(picture, x, y)[0] / 8 - x) + 0);

/** Two still columns, and then two that fetch from the right. */
const stripes = () => paintTile(4, 1, (x) => (x < 2 ? STILL : [255, 128, 0, 255]));

it('fetches from the right and from above by red and green, and makes room for that', async () => {
  const { picture } = await filtered(new DisplacementFilter(Tile.fromColor(0xff0000), 6, 3), square());
  const { total, x, y } = massOf(picture);
  expect(gap([total, x, y], [256, 18, 27])).toBeLessThan(0.1);
});

it('moves nothing where the map is 128 or transparent', async () => {
  const { app, object, picture } = await bend(null);
  for (const map of [
    Tile.fromColor(0x808080),
    Tile.fromColor(0xffffff, 1, 1, 0),
    Tile.fromColor(0xffffff, 0, 0),
  ]) {
    object.filter = new DisplacementFilter(map);
    expect(comparePictures(await frame(app), picture, { tolerance: 1 })).toBeNull();
  }
});

it('repeats the map or carries its edges on, and scrolls it', async () => {
  const filter = new DisplacementFilter(stripes(), 3, 0);
  const { app, picture } = await bend(filter);
  expect(shifts(picture, [8, 9, 10, 11, 12])).toEqual([0, 0, 3, 3, 0]);
  filter.offsetX = 4e9 + 1;
  expect(shifts(await frame(app), [8, 9, 10, 11, 12])).toEqual([3, 0, 0, 3, 3]);
  Object.assign(filter, { offsetX: 8, wrap: false });
  expect(shifts(await frame(app), [3, 9, 10, 12, 20])).toEqual([0, 0, 3, 3, 3]);
});

it('follows edits to the tile and to its texture', async () => {
  const map = stripes();
  const { app } = await bend(new DisplacementFilter(map, 3, 0));
  map.scaleToSize(16, 1);
  expect(shifts(await frame(app), [3, 4, 11, 12, 19])).toEqual([0, 0, 3, 3, 0]);
  map.texture.clear(0x008000);
  expect(shifts(await frame(app), [8, 12])).toEqual([-3, -3]);
});

it('reads a sub-tile, or a flipped, trimmed or turned one, as the picture that it shows', async () => {
  const [other, clear] = [
    [255, 0, 0, 255],
    [0, 0, 0, 0],
  ];
  const inside = (x, y, width, height) => x >= 0 && y >= 0 && x < width && y < height;
  const atlas = (width, height, paint) =>
    paintTile(12, 12, (x, y) => (inside(x - 3, y - 2, width, height) ? paint(x - 3, y - 2) : other));
  const stored = { x: 3, y: 2, width: 6, height: 4, offsetX: 1, offsetY: 2, fullWidth: 8, fullHeight: 7 };
  const packed = (tile, turned) => Tile.fromPacked(tile.texture, { ...stored, turned });
  const plain = () => paintTile(6, 4, bumps);
  const padded = () => paintTile(8, 7, (x, y) => (inside(x - 1, y - 2, 6, 4) ? bumps(x - 1, y - 2) : clear));
  const pairs = [
    [atlas(6, 4, bumps).sub(3, 2, 6, 4), plain()],
    [
      paintTile(6, 4, (x, y) => bumps(5 - x, 3 - y))
        .flipX()
        .flipY(),
      plain(),
    ],
    [packed(atlas(6, 4, bumps), null), padded()],
    [
      packed(
        atlas(4, 6, (x, y) => bumps(y, 3 - x)),
        'clockwise',
      ),
      padded(),
    ],
    [
      packed(
        atlas(4, 6, (x, y) => bumps(5 - y, x)),
        'counterclockwise',
      ),
      padded(),
    ],
  ];
  const { app, object } = await bend(null);
  const show = (tile, filter) => (Object.assign(object, { tile, filter }), frame(app));
  const shown = (tile) => show(tile, null);
  const bent = (map) => show(ruler(), new DisplacementFilter(map, 3, 3));
  for (const [i, tiles] of pairs.entries()) {
    // Stretched, so that texels are mixed across the seam.
    const [actual, expected] = tiles.map((tile) =>
      tile.scaleToSize(tile.width * 2, tile.height * 2).setCenterRatio(0, 0),
    );
    expect(comparePictures(await shown(actual), await shown(expected))).toBeNull();
    expect(
      comparePictures(await bent(actual), await bent(expected), { tolerance: 2 }),
      `pair ${i}`,
    ).toBeNull();
  }
});

it('keeps its pattern in place when its area changes', async () => {
  const filter = new DisplacementFilter(paintTile(6, 4, bumps), 3, 3);
  const { app, picture } = await bend(filter);
  filter.boundsExtend = 7;
  const after = await frame(app);
  for (const at of [6, 13, 25]) expect(gap(pixelAt(after, at, at), pixelAt(picture, at, at))).toBeLessThan(2);
});

it('keeps its pattern on a huge object as that is panned', async () => {
  const app = await createApp();
  const world = Object.assign(new DisplayObject(app.scene), { x: -40_000 });
  bitmap(Tile.fromColor(0x000000, 100_000, 32), world);
  bitmap(ruler(), world, { x: 40_000 });
  bitmap(ruler(), world, { x: 40_301 });
  world.filter = new DisplacementFilter(stripes(), 3, 0);
  expect(shifts(await frame(app), [8, 9, 10, 11])).toEqual([0, 0, 3, 3]);
  world.x -= 301;
  expect(shifts(await frame(app), [8, 9, 10, 11])).toEqual([0, 3, 3, 0]);
});
