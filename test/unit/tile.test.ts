import { Texture, Tile } from 'multiplane';
import { describe, expect, it } from 'vitest';
import { bitmap, createApp, frame, paintTile, pixelAt, RED } from '../support/scene';

const sheet = (width = 32, height = 16) => paintTile(width, height, () => RED);
const shape = ({ x, y, width, height, dx, dy }) => [x, y, width, height, dx, dy];

describe('Tile', () => {
  it('cuts parts relative to itself, without its pivot', () => {
    const part = sheet().sub(4, 2, 10, 8, -1, -2);
    expect([shape(part), shape(part.sub(1, 1, 3, 3))]).toEqual([
      [4, 2, 10, 8, -1, -2],
      [5, 3, 3, 3, 0, 0],
    ]);
  });

  it('centres a copy, which keeps its stretch and its flip', () => {
    const tile = sheet().scaleToSize(10, 5).flipX();
    expect([shape(tile.center()), tile.center().xFlip, tile.dx]).toEqual([
      [0, 0, 10, 5, -5, -2.5],
      true,
      -10,
    ]);
  });

  it('mirrors about the pivot, and only when a flip changes', () => {
    const tile = sheet().sub(0, 0, 14, 11, 2, 1);
    Object.assign(tile, { xFlip: true, yFlip: false });
    tile.xFlip = true;
    expect([tile.dx, tile.dy, tile.flipY().dy, tile.flipX().dx]).toEqual([-16, 1, -12, 2]);
  });

  it('cuts whole squares and equal strips', () => {
    expect(shape(sheet(35, 17).grid(8, -4, -4)[3][1])).toEqual([24, 8, 8, 8, -4, -4]);
    expect(
      sheet(17, 17)
        .gridFlatten(8)
        .map(({ x, y }) => [x, y]),
    ).toEqual([
      [0, 0],
      [8, 0],
      [0, 8],
      [8, 8],
    ]);
    expect(sheet().split().map(shape)).toEqual([
      [0, 0, 16, 16, 0, 0],
      [16, 0, 16, 16, 0, 0],
    ]);
    expect([sheet().split(3, true)[2].y, sheet(9, 4).split(2, false, true)[1].x]).toEqual([10, 4.5]);
  });

  it('refuses numbers that make no tile, and stays as it was', () => {
    const tile = sheet();
    expect(() => tile.setSize(4, -1)).toThrow('Tile height is -1');
    expect(() => tile.setPosition(3, NaN)).toThrow('Tile y is NaN');
    expect(() => tile.sub(0, 0)).toThrow('Tile width is undefined');
    expect(() => tile.grid(0)).toThrow('above 0');
    expect(() => tile.gridFlatten(0.001)).toThrow('Cannot cut');
    expect(() => Tile.fromTexture(Promise.resolve())).toThrow('Await it first');
    expect(shape(tile)).toEqual([0, 0, 32, 16, 0, 0]);
  });
});

describe('Texture', () => {
  it('copies the pixels that it is given', async () => {
    const app = await createApp();
    const pixels = Uint8Array.from([...RED, ...RED]);
    bitmap(Tile.fromTexture(Texture.fromPixels(2, 1, pixels)), app.scene);
    pixels.fill(255);
    expect(pixelAt(await frame(app), 1, 0)).toEqual(RED);
  });

  it.each([
    [2, 2, new Uint8Array(12), 'must have a length of 16 (4 bytes a pixel, RGBA), but has 12'],
    [1, 1, new ArrayBuffer(4), 'but got an instance of ArrayBuffer'],
    [0, 4, [], 'whole numbers above 0'],
    [1.5, 2, new Uint8Array(12), 'whole numbers above 0'],
    [16385, 1, [], 'over the limit of 16384'],
  ])('refuses %s × %s with the cause', (width, height, pixels, message) => {
    expect(() => Texture.fromPixels(width, height, pixels)).toThrow(message);
  });

  it('says what to use instead of fromImage in Node', () => {
    expect(() => Texture.fromImage({ width: 1, height: 1 })).toThrow("readTexture from 'multiplane/node'");
  });
});
