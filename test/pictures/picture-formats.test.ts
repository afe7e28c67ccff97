import fc from 'fast-check';
import { zlibSync } from 'fflate';
import { Anim, Color, FileError, Texture, Tile } from 'multiplane';
import { describe, expect, it } from 'vitest';
import { Source } from '../../src/files/source';
import { readPicture } from '../../src/pictures/read-picture';
import { failureOf, loaderOf, plainPng } from '../support/loading';
import {
  big16,
  big32,
  concat,
  gifOf,
  indexOf,
  latin1,
  little16,
  packRows,
  patched,
  pngChunk,
  pngOf,
  rgbaPng,
  sample,
  withSegment,
} from '../support/picture-files';
import { seededRandom } from '../support/random.mjs';
import {
  backend,
  bitmap,
  BLACK,
  BLUE,
  CLEAR,
  createApp,
  frame,
  gap,
  GREEN,
  pixelAt,
  RED,
  WHITE,
} from '../support/scene';

const open = (bytes) => loaderOf({ 'art/a.PNG': bytes }).loader.load('art/a.PNG');
const pixelsOf = async (bytes, options) => (await open(bytes).toTexture(options)).getPixels();
const straightOf = (bytes) => readPicture(new Source({ bytes: async () => bytes }, 'page.png'));
const grid = (width, height, at) =>
  Array.from({ length: height }, (_, y) => Array.from({ length: width }, (_, x) => at(x, y)));

/** What a texture of these pixels gives back. */
const throughTexture = (rows) => Texture.fromPixels(rows[0].length, rows.length, rows.flat(2)).getPixels();

const cornersOf = (picture) =>
  [0, 1, 2, 3].map((i) => pixelAt(picture, i % 2 ? picture.width - 3 : 2, i > 1 ? picture.height - 3 : 2));

function expectCorners(picture, colors) {
  expect(gap(cornersOf(picture).flat(), colors.flat()), String(cornersOf(picture))).toBeLessThanOrEqual(6);
}

const LETTERS = { r: RED, g: GREEN, b: BLUE, w: WHITE, '.': CLEAR };
const palette = [RED, GREEN, BLUE, WHITE];

/** A tile's pixels as letters, with a slash between rows. */
function spell({ texture, x, y, width, height }) {
  const picture = texture.getPixels();
  const letter = (pixel) =>
    Object.keys(LETTERS).find((key) => gap(LETTERS[key], pixel) === 0) ?? `(${pixel})`;
  const rows = grid(width, height, (across, down) => letter(pixelAt(picture, x + across, y + down)));
  return rows.map((row) => row.join('')).join('/');
}

async function drawn(texture) {
  const { width, height } = texture;
  const app = await createApp({ width, height, background: new Color(0, 0, 0, 0) });
  bitmap(Tile.fromTexture(texture), app.scene);
  return frame(app);
}

describe('PNG', () => {
  const kinds = [
    ...[1, 2, 4, 8, 16].map((depth) => ({ colorType: 0, channels: 1, depth })),
    ...[1, 2, 4, 8].map((depth) => ({ colorType: 3, channels: 1, depth })),
    ...[8, 16].flatMap((depth) =>
      [2, 4, 6].map((colorType, i) => ({ colorType, channels: [3, 2, 4][i], depth })),
    ),
  ];

  it.each(kinds)(
    'reads colour type $colorType with $depth bits, at any size and interlacing',
    async (kind) => {
      const { colorType, channels, depth } = kind;
      const side = fc.integer({ min: 1, max: 11 });
      const check = async (width, height, interlaced, hasKey, seed) => {
        const random = seededRandom(seed);
        const below = (limit) => Math.floor(random() * limit);
        const rows = grid(width, height, () => Array.from({ length: channels }, () => below(2 ** depth)));
        const colors = grid(3, 2 ** Math.min(depth, 8), () => below(256));
        const alphas = hasKey ? colors.slice(0, 1 + below(colors.length)).map(() => below(256)) : [];
        const key = hasKey && colorType < 3 ? rows[0][0] : [];
        const packed = packRows(rows, { depth, interlaced });
        const file = pngOf(
          { ...kind, width, height, interlaced },
          colorType === 3 ? pngChunk('PLTE', colors.flat()) : '',
          hasKey && colorType < 4 ? pngChunk('tRNS', colorType === 3 ? alphas : key.flatMap(big16)) : '',
          pngChunk('IDAT', packed.subarray(0, 1)),
          pngChunk('IDAT', packed.subarray(1)),
        );
        const expected = grid(width, height, (x, y) => {
          const samples = rows[y][x];
          if (colorType === 3) return [...colors[samples[0]], alphas[samples[0]] ?? 255];
          const bytes = samples.map((value) => Math.round((value * 255) / (2 ** depth - 1)));
          const alpha = colorType > 3 ? bytes.pop() : String(samples) === String(key) ? 0 : 255;
          return [bytes[0], bytes[1] ?? bytes[0], bytes[2] ?? bytes[0], alpha];
        });
        expect([...(await straightOf(file)).data]).toEqual(expected.flat(2));
        expect(await pixelsOf(file)).toEqual(throughTexture(expected));
      };
      await fc.assert(fc.asyncProperty(side, side, fc.boolean(), fc.boolean(), fc.nat(), check), {
        seed: 5,
        numRuns: 10,
      });
    },
  );

  it('gives and draws every level at every alpha as fromPixels does', async () => {
    const rows = grid(86, 256, (x, y) => [x, x + 85, x + 170, y]);
    const texture = await open(rgbaPng(rows)).toTexture();
    const expected = throughTexture(rows).data.join();
    expect((await drawn(texture)).data.join() === expected).toBe(true);
    expect(texture.getPixels().data.join() === expected).toBe(true);
    expect(texture.name).toBe('art/a.PNG');
  });

  it('applies no gamma or orientation, and passes over damaged notes and what follows its end', async () => {
    const rows = [[[200, 100, 50, 255], BLUE]];
    const note = patched(pngChunk('tEXt', 'Author\0me'), 9, [0]);
    const turned = pngChunk('eXIf', 'MM\0*\0\0\0\x08\0\x01\x01\x12\0\x03\0\0\0\x01\0\x06\0\0\0\0\0\0');
    const file = concat(rgbaPng(rows, pngChunk('gAMA', big32(100_000)), note, turned), 'more');
    expect(await pixelsOf(file)).toEqual(throughTexture(rows));
  });

  it('shows an index past its palette as its last colour, and ignores spare alphas', async () => {
    const file = (...alphas) =>
      pngOf(
        { width: 2, height: 1, colorType: 3 },
        pngChunk('PLTE', [255, 0, 0]),
        pngChunk('tRNS', alphas),
        pngChunk('IDAT', packRows([[[0], [7]]])),
      );
    expect([...(await pixelsOf(file(51))).data]).toEqual([255, 0, 0, 51, 255, 0, 0, 51]);
    expect([...(await pixelsOf(file(51, 9))).data]).toEqual([255, 0, 0, 51, 255, 0, 0, 51]);
  });

  it('keeps the colours of a font page whose alpha is zero everywhere', async () => {
    const rows = grid(4, 4, (x, y) => [x * 80, y * 80, 255, 0]);
    expect([...(await straightOf(rgbaPng(rows))).data]).toEqual(rows.flat(2));
    expect(cornersOf(await straightOf(sample('lossless.webp')))[2]).toEqual([9, 8, 7, 0]);
  });

  it('plays an APNG, whose still picture need not be a frame', async () => {
    const control = (order, [width, x], delay, disposal, blend) =>
      pngChunk('fcTL', [order, width, 1, x, 0].flatMap(big32), delay.flatMap(big16), [disposal, blend]);
    const data = (order, row) => pngChunk('fdAT', big32(order), packRows([row]));
    const resource = open(
      pngOf(
        { width: 3, height: 1 },
        pngChunk('acTL', big32(3), big32(2)),
        pngChunk('IDAT', packRows([[WHITE, WHITE, WHITE]])),
        ...[control(0, [3, 0], [1, 4], 0, 0), data(1, [RED, RED, RED])],
        ...[control(2, [2, 1], [3, 0], 2, 0), data(3, [CLEAR, GREEN])],
        ...[control(4, [2, 0], [1, 1], 0, 1), data(5, [BLUE, CLEAR])],
      ),
    );
    const { frames, durations, repeatCount } = await resource.toFrames();
    expect([frames.map(spell), durations, repeatCount]).toEqual([['rrr', 'r.g', 'brr'], [250, 30, 1000], 2]);
    expect(spell(await resource.toTile())).toBe('www');
  });
});

describe('JPEG and WebP', () => {
  const grey = (level) => [level, level, level, 255];
  const translucent = [RED, [0, 255, 0, 128], CLEAR];

  // Each hash is of the whole picture as Pillow decodes it, and holds Node and Chromium to the same bytes.
  it.each([
    ['baseline.jpg', palette, '3482a92d'],
    ['progressive.jpg', palette, '585a2466'],
    ['restarts.jpg', palette, '3482a92d'],
    ['grey.jpg', [76, 150, 29, 255].map(grey), '717c8e77'],
    ['cmyk.jpg', [RED, [0, 200, 0, 255], [94, 94, 155, 255], WHITE], '7babb9cc'],
    ['lossy.webp', palette, '8aedca60'],
    ['lossy-alpha.webp', [...translucent, [13, 13, 13, 20]], '98a9cfd3'],
    ['lossless.webp', [...translucent, [13, 13, 13, 20]], 'e499b936'],
  ])('reads %s', async (name, corners, hash) => {
    const texture = await open(sample(name)).toTexture();
    const picture = texture.getPixels();
    expect([picture.width, picture.height]).toEqual([38, 22]);
    expectCorners(picture, corners);
    if (/cmyk|alpha/.test(name)) expect(await drawn(texture)).toEqual(picture);
    const digest = new DataView(await crypto.subtle.digest('SHA-256', picture.data));
    expect(digest.getUint32(0).toString(16)).toBe(hash);
  });

  const exif = (orientation, little) => {
    const [short, long] = little ? [little16, (value) => big32(value).reverse()] : [big16, big32];
    const entry = (tag, value) => [...short(tag), ...short(3), ...long(1), ...short(value), 0, 0];
    const entries = [...entry(0x100, 38), ...entry(0x112, orientation)];
    return concat('Exif\0\0', little ? 'II' : 'MM', short(42), long(8), short(2), entries, long(0));
  };

  it.each(
    ['rgbw', 'grwb', 'wbgr', 'bwrg', 'rbgw', 'brwg', 'wgbr', 'gwrb'].map((corners, i) => [i + 1, corners]),
  )('turns a JPEG of orientation %i upright', async (orientation, corners) => {
    for (const little of [false, true]) {
      const texture = await open(
        withSegment(sample('baseline.jpg'), 0xe1, exif(orientation, little)),
      ).toTexture();
      expect([texture.width, texture.height]).toEqual(orientation < 5 ? [38, 22] : [22, 38]);
      const expected = [...corners].map((letter) => LETTERS[letter]);
      // A context is slow to make, so one case stands for what the GPU is given.
      expectCorners(orientation === 7 && little ? await drawn(texture) : texture.getPixels(), expected);
    }
  });

  it('reads a JPEG with broken EXIF, a thumbnail, padding or a trailer like a clean one', async () => {
    const clean = sample('baseline.jpg');
    const expected = await pixelsOf(clean);
    for (const file of [
      withSegment(clean, 0xe1, exif(6).subarray(0, 30)),
      withSegment(clean, 0xe1, exif(9)),
      withSegment(clean, 0xe1, exif(1), sample('grey.jpg')),
      concat(
        clean.subarray(0, 20),
        [0, 0, 0xff, 0xff],
        clean.subarray(20, -2),
        [0, 0, 0],
        clean.subarray(-2),
      ),
      concat(clean, sample('grey.jpg')),
    ]) {
      expect(await pixelsOf(file)).toEqual(expected);
    }
  });

  it('plays an animated WebP, with its blending and disposal', async () => {
    const resource = open(sample('animated.webp'));
    const { frames, durations, repeatCount } = await resource.toFrames();
    const [mixed, faint] = ['(127,0,128,255)'.repeat(2), '(0,255,0,128)'.repeat(2)];
    expect(frames.map(spell)).toEqual(['rrrr/rrrr', `rr${mixed}/rr${mixed}`, `${faint}../rr..`]);
    expect([durations, repeatCount, spell(await resource.toTile())]).toEqual([[40, 250, 70], 3, 'rrrr/rrrr']);
  });
});

describe('GIF', () => {
  const dot = (index, more) => ({ rows: [[index]], ...more });

  it('keeps, clears or restores what each frame covered', async () => {
    const file = gifOf({ width: 4, height: 1, palette }, [
      { rows: [[0, 0, 0]], disposal: 1 },
      dot(1, { x: 1, disposal: 3 }),
      dot(2, { x: 2, disposal: 2 }),
      { rows: [[3, 1, 1, 3]], clear: 1 },
      {
        rows: [
          [0, 0, 0],
          [0, 0, 0],
        ],
        x: 3,
        palette: [GREEN, RED, RED, RED],
      },
    ]);
    expect((await open(file).toFrames()).frames.map(spell)).toEqual(['rrr.', 'rgr.', 'rrb.', 'wr.w', 'wr.g']);
    expect(spell(await open(file).toTile())).toBe('rrr.');
  });

  it('grows to hold its first frame', async () => {
    const file = gifOf({ width: 0, height: 0, palette }, [dot(2, { x: 1, y: 1 })]);
    expect(spell(await open(file).toTile())).toBe('../.b');
  });

  it.each([
    [undefined, 1],
    [0, Infinity],
    [2, 3],
  ])('with the loop count %s plays %d times, at the speed that browsers give it', async (loops, plays) => {
    const frames = [0, 1, 2, 300].map((delay) => dot(0, { delay }));
    const { durations, repeatCount } = await open(
      gifOf({ width: 1, height: 1, palette, loops }, frames),
    ).toFrames();
    expect([durations, repeatCount]).toEqual([[100, 100, 20, 3000], plays]);
  });

  it('unpacks any pixels, interlaced or not, also once its table is full', async () => {
    const check = async (width, height, bits, interlaced, resets, seed) => {
      const random = seededRandom(seed);
      const colors = Array.from({ length: 2 ** bits }, (_, i) => [i, 255 - i, 7, 255]);
      const rows = grid(width, height, (x) => (x > width * 0.8 ? 1 : Math.floor(random() * 2 ** bits)));
      const file = gifOf({ width, height, palette: colors }, [{ rows, interlaced, resets }]);
      const expected = rows
        .flat()
        .map((index) => colors[index])
        .join();
      expect((await pixelsOf(file)).data.join() === expected).toBe(true);
      if (backend === 'software') return;
      const native = Texture.fromImage(await createImageBitmap(new Blob([file])));
      expect(native.getPixels().data.join() === expected).toBe(true);
    };
    const [side, bits] = [fc.integer({ min: 1, max: 20 }), fc.integer({ min: 2, max: 8 })];
    const examples = [false, true].map((resets) => [100, 90, 8, true, resets, 1]);
    await fc.assert(fc.asyncProperty(side, side, bits, fc.boolean(), fc.boolean(), fc.nat(), check), {
      seed: 5,
      numRuns: 40,
      examples,
    });
  });

  it('shares pages among its frames, and frees them on unload', async () => {
    const resource = open(
      gifOf(
        { width: 700, height: 1030, palette },
        [0, 1, 2].map((i) => dot(i)),
      ),
    );
    const { frames } = await resource.toFrames();
    const pages = [...new Set(frames.map(({ texture }) => texture))];
    expect(pages.map(({ width, height }) => [width, height])).toEqual([
      [1400, 1030],
      [1400, 1030],
    ]);
    expect(frames.map((tile) => spell(tile.sub(0, 0, 2, 1)))).toEqual(['r.', 'g.', 'b.']);
    resource.unload();
    expect(pages.map(({ disposed }) => disposed)).toEqual([true, true]);
  });

  it('plays in an Anim, and follows its file through other sizes, lengths and formats', async () => {
    const gif = (side, ...indexes) =>
      gifOf(
        { width: side, height: side, palette, loops: 0 },
        indexes.map((i) => ({ rows: grid(side, side, () => i) })),
      );
    const { loader, files } = loaderOf({ 'a.gif': gif(2, 0, 1) });
    const sequence = await loader.load('a.gif').toFrames();
    const save = (bytes) =>
      new Promise((resolve) => (loader.once('change', resolve), files.set('a.gif', bytes)));
    const app = await createApp();
    new Anim(sequence, app.scene);
    bitmap(sequence.frames[1].clone(), app.scene, { x: 10 });
    const seen = async (ms, at) => [0, 10].map(pixelIn(await frame(app, ms), at));
    const pixelIn = (picture, at) => (x) => pixelAt(picture, x + at, at);
    expect(await seen(10, 1)).toEqual([RED, GREEN]);
    await save(gif(4, 3, 2, 0));
    expect([await seen(0, 3), await seen(50, 3), await seen(50, 3)]).toEqual([
      [WHITE, BLUE],
      [BLUE, BLUE],
      [RED, BLUE],
    ]);
    await save(plainPng(GREEN, 6));
    expect([await seen(0, 5), sequence.frames.length, sequence.durations]).toEqual([[GREEN, GREEN], 1, null]);
    expect(sequence.frames[0].texture).toBe(await loader.load('a.gif').toTexture());
    expect(app.stats.textures).toBe(1);
  });
});

describe('options', () => {
  it('premultiplied takes the colours as they are', async () => {
    const rows = [
      [
        [64, 32, 0, 128],
        [200, 0, 0, 100],
      ],
    ];
    expect([...(await pixelsOf(rgbaPng(rows), { premultiplied: true })).data]).toEqual([
      128, 64, 0, 128, 255, 0, 0, 100,
    ]);
    expect(cornersOf(await pixelsOf(sample('lossless.webp'), { premultiplied: true }))[3]).toEqual([
      204, 153, 102, 20,
    ]);
  });

  it('colorKey clears one colour, and no other', async () => {
    const rows = [
      [
        [255, 0, 255, 255],
        [255, 0, 255, 3],
        [255, 1, 255, 255],
      ],
    ];
    expect([...(await pixelsOf(rgbaPng(rows), { colorKey: 0xff00ff })).data]).toEqual([
      ...CLEAR,
      ...CLEAR,
      ...rows[0][2],
    ]);
    const gif = gifOf({ width: 2, height: 1, palette: [BLACK, RED, RED, RED] }, [{ rows: [[0, 1]] }]);
    expect(spell(await open(gif).toTile({ colorKey: 0 }))).toBe('.r');
  });

  it('scale gives a tile of fewer pixels than texels', async () => {
    const { width, texture } = await open(plainPng(RED, 8)).toTile({ scale: 2 });
    expect([width, texture.width]).toEqual([4, 8]);
  });
});

describe('a bad file', () => {
  const png = rgbaPng(grid(5, 4, (x, y) => [x * 50, y * 60, 9, 255]));
  const gif = gifOf({ width: 3, height: 2, palette, loops: 0 }, [
    { rows: grid(3, 2, (x) => x) },
    { rows: [[3]] },
  ]);
  const [jpeg, restarts, webp] = ['baseline.jpg', 'restarts.jpg', 'lossy.webp'].map(sample);
  const good = {
    png,
    gif,
    jpeg: sample('progressive.jpg'),
    webp: sample('lossy-alpha.webp'),
    animation: sample('animated.webp'),
  };
  const frameAt = indexOf(jpeg, '\xff\xc0');
  const idat = (bytes) => pngOf({ width: 2, height: 2 }, pngChunk('IDAT', bytes));
  const huge = (width, height) => pngOf({ width, height }, pngChunk('IDAT', zlibSync(new Uint8Array(9))));
  const dots = (count, side) =>
    gifOf({ width: side, height: side, palette }, Array(count).fill({ rows: [[0]] }));

  it.each(Object.keys(good))('is refused by name and byte wherever a %s is cut off', async (kind) => {
    const { loader, files } = loaderOf({});
    for (let length = 12; length < good[kind].length; length++) {
      files.set(`${length}`, good[kind].subarray(0, length));
      const { message } = await failureOf(loader.load(`${length}`).toTexture());
      expect(message).toContain(`Cannot load "${length}", at byte ${length}: it is cut off`);
    }
  });

  it.each(Object.keys(good))(
    'gives a picture or a FileError of ours, whatever is changed in a %s',
    async (kind) => {
      const edit = fc.tuple(fc.nat(good[kind].length - 1), fc.nat(255));
      const check = async (edits) => {
        const file = edits.reduce((bytes, [at, value]) => patched(bytes, at, [value]), good[kind]);
        // A size that is within the limit is slow to fill, and shows nothing more.
        if (kind === 'jpeg') file.set([0, 22, 0, 38], indexOf(good.jpeg, '\xff\xc2') + 5);
        if (kind === 'gif') file.set([3, 0, 2, 0], 6);
        const result = await open(file)
          .toFrames()
          .catch((error) => error);
        if (result instanceof FileError) expect(result.cause).toBeUndefined();
        else expect(result.frames.length).toBeGreaterThan(0);
      };
      await fc.assert(fc.asyncProperty(fc.array(edit, { minLength: 1, maxLength: 3 }), check), {
        seed: 5,
        numRuns: 80,
      });
    },
  );

  it.each([
    [
      'corrupt',
      'at byte 33: it is damaged: the checksum of its IDAT chunk is wrong',
      patched(png, 50, [png[50] ^ 1]),
    ],
    ['corrupt', 'at byte 33: it is damaged: its pixels end too soon', idat(zlibSync(new Uint8Array(12)))],
    [
      'corrupt',
      'at byte 33: it is damaged: its pixels do not unpack',
      idat([0x78, 0x9c, 0xff, 0xff, 0, 0, 0, 0]),
    ],
    ['corrupt', 'row 1 has no valid filter', idat(zlibSync(patched(new Uint8Array(18), 9, [5])))],
    [
      'corrupt',
      'at byte 24: it is damaged: PNG has no colour type 2 with 4 bits',
      pngOf({ width: 1, height: 1, colorType: 2, depth: 4 }),
    ],
    [
      'corrupt',
      'it has no valid palette',
      pngOf({ width: 1, height: 1, colorType: 3 }, pngChunk('IDAT', [0])),
    ],
    ['corrupt', 'it has too little data for 16384 × 16384 pixels', huge(16384, 16384)],
    ['corrupt', 'too little data for 4096 × 4096', patched(jpeg, frameAt + 5, [16, 0, 16, 0])],
    ['corrupt', 'it is 0 × 1 pixels', huge(0, 1)],
    ['corrupt', 'at byte 0: its first bytes are damaged', concat(png.subarray(0, 4), png.subarray(5))],
    [
      'corrupt',
      'a part of its pixels is missing',
      patched(restarts, indexOf(restarts, '\xff\xd1') + 1, [0xd2]),
    ],
    [
      'corrupt',
      'its pixels do not decode',
      patched(jpeg, indexOf(jpeg, '\xff\xc4') + 5, Array(16).fill(255)),
    ],
    ['corrupt', 'at byte 12: it is damaged: its pixels do not decode', patched(webp, 20, [0xf0, 0xff])],
    [
      'corrupt',
      'at byte 12: it is damaged: its pixels do not decode',
      patched(sample('lossless.webp'), 30, Array(40).fill(255)),
    ],
    ['corrupt', "a frame's pixels do not unpack", patched(gif, indexOf(gif, ',') + 12, [0xfc])],
    ['corrupt', "a frame's pixels end too soon", patched(gif, indexOf(gif, ',') + 7, [9])],
    ['corrupt', 'it is empty, not a picture', ''],
    ['corrupt', 'it is a WebM file, not a picture (for a video, use toVideo)', sample('green.webm')],
    [
      'limit',
      'at byte 16: it is 4294967295 × 1 pixels, over the limit of 16384 a side',
      huge(2 ** 32 - 1, 1),
    ],
    ['limit', 'it is 38 × 65535 pixels', patched(jpeg, frameAt + 5, [255, 255])],
    ['limit', 'it is 65540 × 2 pixels', patched(good.animation, 26, [1])],
    ['limit', 'at byte 6: it is 20000 × 20000 pixels', dots(1, 20000)],
    [
      'limit',
      'its 9 frames of 4096 × 4096 have 150994944 pixels, over the limit of 134217728',
      dots(9, 4096),
    ],
    ['unsupported', 'it is a JPEG with arithmetic coding', patched(jpeg, frameAt + 1, [0xc9])],
    ['unsupported', 'it is a JPEG of 12 bits', patched(jpeg, frameAt + 4, [12])],
    ['unsupported', 'it is an AVIF picture, which is not read', latin1('\0\0\0\x1cftypavif')],
  ])('is %s, and the error says that %s', async (code, problem, bytes) => {
    expect(await failureOf(open(bytes).toFrames())).toMatchObject({
      code,
      path: 'art/a.PNG',
      message: expect.stringContaining(problem),
    });
  });

  it('takes no memory for what a PNG holds beyond its size', async () => {
    const { data } = await straightOf(idat(zlibSync(new Uint8Array(1 << 20))));
    expect([...data]).toEqual(Array(16).fill(0));
  });

  it.runIf(backend === 'software')('is an SVG or a video in Node', async () => {
    await expect(open('<svg></svg>').toTexture()).rejects.toThrow(
      "only a browser's page can draw. Export a PNG",
    );
    await expect(open(sample('green.webm')).toVideo()).rejects.toThrow("a video needs a browser's page");
  });
});

describe('a loaded texture', () => {
  it('follows its file through any size, in two applications', async () => {
    const { loader, files } = loaderOf({ 'a.png': plainPng(RED, 4) });
    const tile = await loader.load('a.png').toTile();
    const apps = [await createApp(), await createApp({ backend: 'software' })];
    for (const app of apps) bitmap(tile, app.scene);
    for (const [color, side] of [
      [GREEN, 4],
      [BLUE, 9],
      [WHITE, 1],
      [GREEN, 1],
      [RED, 3],
    ]) {
      for (const app of apps) app.step();
      await new Promise(
        (resolve) => (loader.once('change', resolve), files.set('a.png', plainPng(color, side))),
      );
      for (const app of apps) {
        const picture = await frame(app);
        expect([pixelAt(picture, side - 1, side - 1), pixelAt(picture, side, side)]).toEqual([color, BLACK]);
      }
    }
  });

  it('can be drawn to, given other pixels, and drawn from after it is unloaded', async () => {
    const resource = open(plainPng(RED, 2));
    const texture = await resource.toTexture();
    const copy = Texture.create(2, 2);
    bitmap(Tile.fromTexture(texture), null).drawTo(copy);
    const app = await createApp();
    const shown = bitmap(Tile.fromTexture(texture), app.scene);
    app.step();
    bitmap(Tile.fromColor(0x0000ff), app.scene, { x: 1 }).drawTo(texture);
    expect(spell(Tile.fromTexture(texture))).toBe('rb/rr');
    texture.setPixels([GREEN, GREEN, GREEN, GREEN].flat());
    expect(pixelAt(await frame(app), 1, 1)).toEqual(GREEN);
    resource.unload();
    shown.tile = Tile.fromTexture(copy);
    expect(pixelAt(await frame(app), 1, 1)).toEqual(RED);
  });
});
