import { Bitmap, Color, Mesh } from 'multiplane';
import { expect, it } from 'vitest';
import {
  BLACK,
  BLUE,
  box,
  createApp,
  frame,
  gap,
  GREEN,
  pixelAt,
  quarters,
  RED,
  WHITE,
} from '../support/scene';

it('draws a flat grid like a Bitmap, in one record for each cell', async () => {
  const app = await createApp();
  const mesh = Mesh.grid({ tile: quarters(24), columns: 3, rows: 4 }, app.scene);
  const picture = await frame(app);
  expect([app.stats.recordsWritten, mesh.numVertices, mesh.numTriangles]).toEqual([12, 20, 24]);
  mesh.remove();
  new Bitmap(mesh.tile, app.scene);
  expect((await frame(app)).data).toEqual(picture.data);
});

it('shows each edit on the next frame, and writes only the cells that it touches', async () => {
  const app = await createApp({ background: 0 });
  const mesh = Mesh.grid({ tile: quarters(), width: 16, height: 16, columns: 4, rows: 4 }, app.scene);
  const at = async (x, y) => pixelAt(await frame(app), x, y);
  expect(await at(20, 20)).toEqual(BLACK);
  mesh.setVertexPosition(24, 32, 32);
  expect(await at(20, 20)).toEqual(WHITE);
  expect(app.stats.recordsWritten).toBe(1);
  mesh.tile.flipX();
  expect(await at(1, 1)).toEqual(GREEN);
  mesh.setUvs(Array(50).fill(1));
  expect(await at(1, 1)).toEqual(BLUE);
  mesh.tile = null;
  mesh.setColors(Array(25).fill(0xff0000));
  expect(await at(1, 1)).toEqual(RED);
  mesh.setVertexColor(0, new Color(1, 0, 0), 0);
  expect(gap(await at(0, 0), [64, 0, 0, 255])).toBeLessThanOrEqual(1);
});

it('spreads its tile over its bounds when it has no uvs', async () => {
  const app = await createApp({ background: 0 });
  new Mesh({ positions: [8, 8, 32, 8, 8, 32] }, quarters(), app.scene);
  const picture = await frame(app);
  expect(
    [
      [9, 9],
      [24, 9],
      [9, 24],
      [24, 24],
    ].map((at) => pixelAt(picture, ...at)),
  ).toEqual([RED, GREEN, BLUE, BLACK]);
});

it('measures and hits its triangles as they are now, whichever way they run', () => {
  const positions = [0, 0, 10, 0, 0, 10, 99, 99];
  const mesh = new Mesh({ positions, indices: [0, 2, 1] });
  positions[0] = -50;
  expect([box(mesh.getBounds()), mesh.containsPoint(4, 4), mesh.containsPoint(6, 6)]).toEqual([
    [0, 0, 10, 10],
    true,
    false,
  ]);
  mesh.setPositions([20, 0, 0, 20], 1);
  expect([box(mesh.getBounds()), mesh.containsPoint(6, 6), mesh.getVertexPosition(2).y]).toEqual([
    [0, 0, 20, 20],
    true,
    20,
  ]);
});

it.each([
  [(mesh) => mesh.setGeometry({ positions: [0, 0, 1] }), 'positions have 3 numbers'],
  [(mesh) => mesh.setGeometry({ positions: [0, 0, 1, 1] }), 'no indices and 2 vertices'],
  [(mesh) => mesh.setGeometry({ positions: [0, 0, 1, 1], indices: [0, 1, 2] }), 'indices[2] is 2'],
  [(mesh) => mesh.setGeometry({ positions: [0, 0], indices: [], uvs: [] }), 'but uvs for 0'],
  [(mesh) => mesh.setGeometry({ vertices: [] }), '"vertices"'],
  [(mesh) => mesh.setPositions([5, 5, NaN, 5]), 'positions[2] is NaN'],
  [(mesh) => mesh.setPositions([5, 5, 5, 5], 3), 'no 2 vertices from 3 on'],
  [(mesh) => mesh.setVertexPosition(0, 5, Infinity), 'y is Infinity'],
  [(mesh) => mesh.setColors(['red']), '"red"'],
  [() => Mesh.grid({ columns: 2 }), 'Give it a tile, or a width and a height'],
  [() => Mesh.grid({ width: 1, height: 1, columns: 1e5, rows: 1e5 }), "count of a grid's vertices"],
])('refuses bad input and stays as it was: %#', (misuse, message) => {
  const mesh = Mesh.grid({ width: 2, height: 3 });
  expect(() => misuse(mesh)).toThrow(message);
  expect([...mesh.getPositions()]).toEqual([0, 0, 2, 0, 0, 3, 2, 3]);
});
