import { Bitmap, DisplayObject, Tile, TileGroup } from 'multiplane';
import { expect, it, onTestFinished, vi } from 'vitest';
import { seededRandom } from '../support/random.mjs';
import { createApp } from '../support/scene';

const tile = Tile.fromColor(0x40a040, 8, 8);

/** An application with a view of 16 × 16 tiles, and a way to count the quads that reach GL. */
async function watchedGroup() {
  const app = await createApp({ width: 128, height: 128 });
  const gl = app.canvas.getContext('webgl2');
  let indices = 0;
  vi.spyOn(gl, 'drawElements').mockImplementation((_mode, count) => (indices += count));
  const extension = gl.getExtension('WEBGL_multi_draw');
  if (extension !== null) {
    vi.spyOn(extension, 'multiDrawElementsWEBGL').mockImplementation((_mode, counts, ...rest) => {
      for (const count of counts.slice(0, rest.at(-1))) indices += count;
    });
  }
  onTestFinished(() => vi.restoreAllMocks());
  const group = new TileGroup(tile, app.scene);
  /** The mean over views along the diagonal of a map that is `side` pixels across. */
  const quadsDrawn = (side, moving = 0) => {
    app.step();
    app.step();
    indices = 0;
    for (let i = 1; i <= 10; i++) {
      group.setPosition((-side * i) / 12, (-side * i) / 12);
      app.step();
      expect(app.stats.recordsWritten).toBe(moving);
    }
    expect(indices).toBeGreaterThan(0);
    return indices / 60;
  };
  return { app, group, quadsDrawn };
}

const square = (side) =>
  Array.from({ length: side * side }, (_, i) => [(i % side) * 8, Math.floor(i / side) * 8]);

function scatter(count, side, seed = 3) {
  const random = seededRandom(seed);
  return Array.from({ length: count }, () => [random() * side, random() * side]);
}

function shuffled(places) {
  const random = seededRandom(5);
  return places
    .map((place) => [random(), place])
    .sort(([a], [b]) => a - b)
    .map(([, place]) => place);
}

/** The view touches 18 rows. Each has two runs of 32 in it, and one that wraps from the end of the row before. */
const IN_ROWS = 18 * 3 * 32;

it.each([
  ['rows', () => square(300), IN_ROWS],
  ['columns', () => square(300).map(([x, y]) => [y, x]), IN_ROWS],
  ['a shuffled map', () => shuffled(square(300)), 1200],
  ['scattered trees', () => scatter(20_000, 2400), 300],
  ['trees sorted by y', () => scatter(20_000, 2400).sort((a, b) => a[1] - b[1]), 400],
  ['a thicket', () => scatter(90_000, 2400), 1200],
  ['trees with a stray', () => [...scatter(9000, 2400), [1e9, 1e9], ...scatter(11_000, 2400, 4)], 400],
])('draws little more than is in view of %s', async (_name, places, most) => {
  const { group, quadsDrawn } = await watchedGroup();
  for (const [x, y] of places()) group.add(x, y);
  expect(quadsDrawn(2400)).toBeLessThan(most);
});

it('draws little more than is in view of scattered bitmaps, also while others move among them', async () => {
  const { app, group, quadsDrawn } = await watchedGroup();
  for (const [x, y] of scatter(20_000, 2400)) new Bitmap(tile, group).setPosition(x, y);
  const cast = new DisplayObject(group);
  const actors = Array.from({ length: 10 }, () => new Bitmap(tile, cast));
  app.on('update', () => actors.forEach((actor) => actor.x++));
  expect(quadsDrawn(2400, actors.length)).toBeLessThan(150);
});

it('culls a group that grows a little on every frame', async () => {
  const { app, group, quadsDrawn } = await watchedGroup();
  scatter(20_000, 2400).forEach(([x, y], i) => {
    group.add(x, y);
    if (i % 100 === 0) app.step();
  });
  expect(quadsDrawn(2400)).toBeLessThan(1000);
});

it('sorts a group that is filled anew on every frame only once that stops', async () => {
  const { app, group, quadsDrawn } = await watchedGroup();
  for (let round = 0; round < 4; round++) {
    group.clear();
    for (const [x, y] of scatter(20_000, 2400)) group.add(x, y);
    app.step();
  }
  expect(app.stats.bytesUploaded).toBe(0);
  expect(quadsDrawn(2400)).toBeLessThan(300);
});

it('leaves a map that is laid in rows in its order, so adding rows sends only those', async () => {
  const { app, group } = await watchedGroup();
  const places = square(60);
  for (const [x, y] of places.slice(0, 1800)) group.add(x, y);
  app.step();
  app.step();
  for (const [x, y] of places.slice(1800, 2040)) group.add(x, y);
  app.step();
  group.clear();
  for (const [x, y] of places.slice(0, 2040)) group.add(x, y);
  app.step();
  expect(app.stats.bytesUploaded).toBe(0);
});
