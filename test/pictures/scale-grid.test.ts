import fc from 'fast-check';
import { DisplayObject, ScaleGrid, Tile } from 'multiplane';
import { describe, expect, it } from 'vitest';
import { colorsInside, differences, packedPair } from '../support/grids';
import {
  bitmap,
  BLACK,
  BLUE,
  box,
  createApp,
  frame,
  GREEN,
  paintTile,
  pixelAt,
  RED,
  WHITE,
} from '../support/scene';

/** A texel's red and green tell its place. */
const chart = paintTile(12, 10, (x, y) => [x * 20, y * 20, 255, 255]);

function grid(parent, properties = {}, tile = chart, borders = [2, 3, 4, 1]) {
  return Object.assign(new ScaleGrid(tile, ...borders, parent), properties);
}

/** The texels that show along a row of the picture, as base-12 digits, or a dot for none. */
function across(picture, y, length) {
  const texel = ([red, , blue]) => (blue === 0 ? '.' : (red / 20).toString(12));
  return Array.from({ length }, (_, x) => texel(pixelAt(picture, x, y))).join('');
}

function down(picture, x, length) {
  return Array.from({ length }, (_, y) => pixelAt(picture, x, y)[1] / 20).join('');
}

describe('slices', () => {
  const [STRETCHED, REPEATED] = ['0122334455667789ab.', '0123456723456789ab.'];

  it.each([
    [false, false],
    [true, false],
    [false, true],
    [true, true],
  ])('are stretched or repeated, with tileBorders %s and tileCenter %s', async (tileBorders, tileCenter) => {
    const app = await createApp();
    grid(app.scene, { width: 18, height: 22, tileBorders, tileCenter });
    const picture = await frame(app);
    const tall = (repeats) => (repeats ? '0123456783456783456789' : '0123334445556667778889');
    for (const y of [0, 21]) expect(across(picture, y, 19)).toBe(tileBorders ? REPEATED : STRETCHED);
    for (const x of [0, 17]) expect(down(picture, x, 22)).toBe(tall(tileBorders));
    expect(across(picture, 9, 19)).toBe(tileCenter ? REPEATED : STRETCHED);
    expect(down(picture, 9, 22)).toBe(tall(tileCenter));
  });

  it('repeat at the scale of the borders, and the last is cropped', async () => {
    const app = await createApp();
    grid(app.scene, { width: 29, height: 30, borderScale: 2, tileBorders: true, tileCenter: true });
    const picture = await frame(app);
    for (const y of [0, 12]) expect(across(picture, y, 30)).toBe('0011223344556677223348899aabb.');
    expect(down(picture, 9, 30)).toBe('001122334455667788334455667799');
  });

  it('keep their size with ignoreScale, as an ancestor is scaled', async () => {
    const app = await createApp();
    const parent = new DisplayObject(app.scene);
    grid(parent, { width: 8, height: 8, ignoreScale: true, tileBorders: true });
    for (const [scale, row] of [
      [2, '01234567234589ab.'],
      [0, '...'],
      [2.5, '012345672345672389ab.'],
    ]) {
      parent.setScale(scale);
      expect(across(await frame(app), 0, row.length)).toBe(row);
    }
  });

  it('shrink alike both ways when the borders do not fit', async () => {
    const app = await createApp();
    const small = grid(app.scene, { width: 6, height: 10, borderScale: 2 });
    const picture = await frame(app);
    expect([across(picture, 0, 7), down(picture, 0, 10)]).toEqual(['0189ab.', '0123456789']);
    small.width = 0;
    expect(across(await frame(app), 0, 3)).toBe('...');
  });

  it('stretch the seam of borders that meet, and fit borders to a smaller tile', async () => {
    const app = await createApp();
    const pill = grid(app.scene, { width: 16, tileBorders: true }, chart, [6, 5, 6, 5]);
    expect(across(await frame(app), 0, 17)).toBe('01234566666789ab.');
    pill.tile = chart.sub(0, 0, 6, 10);
    expect(across(await frame(app), 0, 17)).toBe('0123333333333345.');
  });

  it('follow edits to the tile and the borders', async () => {
    const app = await createApp();
    const tile = chart.clone();
    const panel = grid(app.scene, { width: 18 }, tile);
    app.step();
    tile.flipX();
    expect(across(await frame(app), 0, 19)).toBe('ba9988776655443210.');
    panel.borderWidth = 3;
    expect(across(await frame(app), 0, 19)).toBe('ba9887766554433210.');
    panel.tile = null;
    expect(across(await frame(app), 0, 2)).toBe('..');
  });

  it('are measured in drawn pixels on a stretched tile', async () => {
    const app = await createApp();
    grid(app.scene, { width: 30 }, chart.clone().scaleToSize(24, 10), [4, 3, 8, 1]);
    expect(across(await frame(app), 0, 31)).toBe('00112223334445556667778899aabb.');
  });

  it('take no colour from their neighbours when smooth', async () => {
    const app = await createApp();
    const tile = paintTile(6, 6, (x, y) => (x >> 1 === 1 && y >> 1 === 1 ? GREEN : RED));
    grid(app.scene, { width: 31, height: 31, smooth: true, tileCenter: true }, tile, [2, 2, 2, 2]);
    const centre = Object.assign(new DisplayObject(), { x: 2, y: 2 });
    expect(colorsInside(await frame(app), centre, 27, 27)).toEqual([String(GREEN)]);
  });
});

it('covers every pixel exactly once, at any size, scale and rotation', async () => {
  const app = await createApp({ width: 96, height: 96 });
  const glass = paintTile(16, 16, (x, y) => (x > 1 && y > 1 && x < 14 && y < 14 ? WHITE : RED)).sub(
    2,
    2,
    12,
    12,
  );
  const between = (low, high) => fc.integer({ min: low * 997, max: high * 997 }).map((value) => value / 997);
  const settings = fc.record({
    width: between(3, 90),
    height: between(3, 90),
    x: between(30, 50),
    y: between(0, 20),
    scaleX: between(1, 2),
    scaleY: between(1, 2),
    rotation: fc.oneof(fc.constant(0), between(0, 1)),
    borderScale: between(1, 6).map((scale) => scale / 3),
    ...Object.fromEntries(
      ['smooth', 'ignoreScale', 'tileBorders', 'tileCenter'].map((key) => [key, fc.boolean()]),
    ),
  });
  const panel = grid(app.scene, { alpha: 0.4 }, glass);
  const property = fc.asyncProperty(settings, async (chosen) => {
    Object.assign(panel, chosen);
    expect(colorsInside(await frame(app), panel, panel.width, panel.height)).toEqual(['102,102,102,255']);
  });
  await fc.assert(property, { seed: 11, numRuns: 80 });
});

describe.each([null, 'clockwise', 'counterclockwise'])('a packed frame, turned %s', (turned) => {
  const shows = {
    Bitmap: (tile, parent) => bitmap(tile, parent, { x: 50, y: 50 }),
    sub: (tile, parent) => bitmap(tile.sub(1, 9, 20, 30), parent),
    stretched: (tile, parent) => grid(parent, { width: 200, height: 100 }, tile, [7, 8, 5, 4]),
    repeated: (tile, parent) =>
      Object.assign(shows.stretched(tile, parent), { tileBorders: true, tileCenter: true }),
    sides: (tile, parent) =>
      grid(parent, { width: 19 + 21 * 7, height: 12 + 28 * 3, tileBorders: true }, tile, [9, 8, 10, 4]),
  };

  it.each([
    [[0, 0, 0, 0], false],
    [[3, 6, 5, 2], false],
    [[3, 6, 5, 2], true],
    [[12, 1, 0, 9], true],
  ])('draws like the plain picture, with %j trimmed and flips %s', async (trim, flips) => {
    const app = await createApp({ width: 200, height: 100 });
    for (const [name, show] of Object.entries(shows)) {
      const pictures = [];
      for (const tile of packedPair(turned, trim)) {
        app.scene.removeChildren();
        show(flips ? tile.flipX().flipY() : tile, app.scene);
        pictures.push(await frame(app));
      }
      expect(pictures[0].data.some((byte, at) => at % 4 === 2 && byte > 0)).toBe(true);
      expect([name, differences(pictures[0], pictures[1])]).toEqual([name, 0]);
    }
  });
});

it('writes no record to move, and only the pieces that change to resize', async () => {
  const app = await createApp();
  const panels = [{}, { tileBorders: true, ignoreScale: true }].map((settings) =>
    grid(app.scene, { width: 25, height: 25, ...settings }),
  );
  app.step();
  expect(app.stats.drawCalls).toBe(1);
  for (const panel of panels) Object.assign(panel, { x: 3, rotation: 0.3, alpha: 0.5 }).invalidate();
  app.step();
  expect(app.stats).toMatchObject({ recordsWritten: 0, passes: 1 });
  panels[0].width = 28;
  app.step();
  expect(app.stats.recordsWritten).toBe(6);
});

it('enlarges repeats that would pass their limit, and still fills its area', async () => {
  const app = await createApp();
  const tile = paintTile(4, 4, () => BLUE);
  const huge = grid(app.scene, { width: 1e6, height: 20, y: 4, tileBorders: true }, tile, [1, 1, 1, 1]);
  const picture = await frame(app);
  expect(app.stats.recordsWritten).toBeLessThan(4096 * 4);
  expect(colorsInside(picture, huge, 1e6, 20)).toEqual([String(BLUE)]);
  expect(pixelAt(picture, 9, 24)).toEqual(BLACK);
});

it('starts at the size of its first tile, and refuses bad input at the call', () => {
  const late = new ScaleGrid(null, 2, 3);
  late.height = 50;
  late.tile = chart.center();
  late.tile = Tile.fromColor(0, 99, 99);
  expect([box(late.getBounds()), late.borderRight, late.borderBottom]).toEqual([[0, 0, 12, 50], 2, 3]);
  expect(() => new ScaleGrid(chart, 2, 2, new DisplayObject())).toThrow(
    'The parent comes after all four borders',
  );
  expect(() => new ScaleGrid(chart, 4, 2, 9, 2)).toThrow('add up to 13 × 4, more than its tile of 12 × 10');
  expect(() => new ScaleGrid(chart.texture, 1, 1)).toThrow('Wrap it in Tile.fromTexture');
  for (const key of ['width', 'height', 'borderScale', 'borderTop']) {
    expect(() => (late[key] = -1)).toThrow(`A ScaleGrid's ${key} is -1`);
  }
  expect(late.width).toBe(12);
});
