import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { encode } from 'fast-png';
import { Color, Rectangle, Tile } from 'multiplane';
import { readTexture, writePng } from 'multiplane/node';
import { comparePictures } from 'multiplane/testing';
import { afterAll, describe, expect, it } from 'vitest';
import { bitmap, BLUE, createApp, frame, pixelAt, quarters, RED } from '../support/scene';

const folder = mkdtempSync(join(tmpdir(), 'multiplane-'));
afterAll(() => rmSync(folder, { recursive: true }));

function save(name, bytes) {
  writeFileSync(join(folder, name), bytes);
  return join(folder, name);
}

async function show(file) {
  const texture = await readTexture(file);
  const app = await createApp({
    width: texture.width,
    height: texture.height,
    background: new Color(0, 0, 0, 0),
  });
  bitmap(Tile.fromTexture(texture), app.scene);
  return frame(app);
}

const rgb = Buffer.from(
  encode({ width: 2, height: 1, channels: 3, data: Uint8Array.of(255, 0, 0, 0, 0, 255) }),
);

describe('readTexture', () => {
  it.each([
    ['RGB', rgb, [RED, BLUE]],
    [
      'RGB with data after its end',
      Buffer.concat([rgb, Buffer.from('made with a paint program')]),
      [RED, BLUE],
    ],
    [
      '16-bit grey',
      encode({ width: 2, height: 1, channels: 1, depth: 16, data: Uint16Array.of(0xffff, 0x4040) }),
      [
        [255, 255, 255, 255],
        [64, 64, 64, 255],
      ],
    ],
    [
      'a palette with transparency',
      encode({
        width: 2,
        height: 1,
        channels: 1,
        palette: [[255, 0, 0, 51], BLUE],
        data: Uint8Array.of(1, 0),
      }),
      [BLUE, [255, 0, 0, 51]],
    ],
  ])('reads %s', async (kind, bytes, expected) => {
    const picture = await show(save(`héro ${kind}.PNG`, bytes));
    expect([pixelAt(picture, 0, 0), pixelAt(picture, 1, 0)]).toEqual(expected);
  });

  it('reads back what writePng wrote, by URL, into a new folder', async () => {
    const app = await createApp();
    bitmap(quarters(), app.scene, { rotation: 0.3 });
    const url = pathToFileURL(join(folder, 'new folder', 'capture.png'));
    await writePng(url, await frame(app));
    expect(comparePictures(await show(url), await app.capture())).toBeNull();
    expect(readFileSync(url).toString('latin1', 1, 4)).toBe('PNG');
    await expect(writePng(url, app.capture())).rejects.toThrow('Await app.capture()');
  });

  const edited = (edit) => {
    const copy = Buffer.from(rgb);
    edit(copy);
    return copy;
  };

  it.each([
    ['it is empty', ''],
    ['it is cut off inside the segment at byte 2', Buffer.from([0xff, 0xd8, 0xff, 0xe0])],
    ['it is a Git LFS pointer', 'version https://git-lfs.github.com/spec/v1\n'],
    ['it is an HTML page', '\ufeff<!doctype html>'],
    ['its first bytes are damaged', Buffer.from(rgb.toString('latin1').replace('\r\n', '\n'), 'latin1')],
    ['at byte 50: it is cut off inside the IDAT chunk at byte 33', rgb.subarray(0, 50)],
    [
      'at byte 33: it is damaged: the checksum of its IDAT chunk is wrong',
      edited((bytes) => (bytes[44] ^= 0xff)),
    ],
    [
      'it is 100000 × 1 pixels, over the limit',
      encode({ width: 100_000, height: 1, channels: 1, data: new Uint8Array(100_000) }),
    ],
  ])('names the file and says that %s', async (cause, bytes) => {
    const path = save('bad.png', bytes);
    const { message } = await readTexture(path).catch((error) => error);
    expect(message).toContain(`Cannot load ${JSON.stringify(path)}`);
    expect(message).toContain(cause);
  });

  it('names a missing file', async () => {
    await expect(readTexture(join(folder, 'none.png'))).rejects.toThrow(/none\.png": there is no such file/);
  });
});

describe('comparePictures', () => {
  const flat = (width, height) => ({
    width,
    height,
    data: new Uint8ClampedArray(width * height * 4).fill(200),
  });

  it('counts the pixels past the tolerance, and says where they are', () => {
    const actual = flat(10, 10);
    actual.data[(2 * 10 + 3) * 4] = 201;
    actual.data[(7 * 10 + 5) * 4 + 2] = 100;
    const difference = comparePictures(actual, flat(10, 10));
    expect([difference.pixels, difference.area]).toEqual([2, new Rectangle(3, 2, 3, 6)]);
    expect(difference.message).toBe(
      '2 pixels differ, from (3, 2) to (5, 7).\nThe worst is at (5, 7): rgba(200, 200, 100, 200), expected rgba(200, 200, 200, 200).',
    );
    expect([pixelAt(difference.diff, 3, 2), pixelAt(difference.diff, 5, 7)]).toEqual([RED, RED]);
    expect(pixelAt(difference.diff, 0, 0)).not.toEqual(RED);
    expect(comparePictures(actual, flat(10, 10), { tolerance: 1 }).pixels).toBe(1);
    expect(comparePictures(actual, flat(10, 10), { tolerance: 1, maxDifferentPixels: 1 })).toBeNull();
  });

  it('never matches pictures of different sizes', () => {
    const difference = comparePictures(flat(4, 2), flat(2, 4), { maxDifferentPixels: 99 });
    expect(difference.message).toMatch(/^The picture is 4 × 2, not 2 × 4/);
  });

  it('refuses a tolerance that is a fraction, as other tools take', () => {
    expect(() => comparePictures(flat(1, 1), flat(1, 1), { tolerance: 0.1 })).toThrow(
      'whole number from 0 to 254',
    );
  });
});
