// Pictures, baselines, sounds, fonts and PAKs.

import { readdirSync, readFileSync } from 'node:fs';
import { zlibSync } from 'fflate';
import { Anim, Bitmap, PakFileSystem, Text, type Font, type Sound } from 'multiplane';
import { unpackWoff } from '../../src/fonts/woff';
import { writePak } from '../../src/pak/write-pak';
import { PictureFault } from '../../src/pictures/picture-fault';
import { decodeBaseline, encodeBaseline } from '../../src/vitest/baseline-png';
import { BMFONT_WRITERS, collection, otf, otfTables, png } from '../support/font-files';
import { FONT_FILES } from '../support/fonts';
import {
  big16,
  big32,
  concat,
  gifOf,
  packRows,
  pngChunk,
  pngOf,
  sample,
  withSegment,
} from '../support/picture-files';
import { wav } from '../support/wav.mjs';
import { bytesOf, each, loading, type Target } from './target';

const rowsOf = (paint) =>
  Array.from({ length: 9 }, (_, y) => Array.from({ length: 9 }, (_, x) => paint(x, y)));

function pngWith(colorType: number, depth: number, channels: number, interlaced: boolean, ...chunks) {
  const rows = rowsOf((x, y) => Array(channels).fill((x * y) % Math.min(4, 2 ** depth)));
  const pixels = pngChunk('IDAT', packRows(rows, { depth, interlaced }));
  return pngOf({ width: 9, height: 9, depth, colorType, interlaced }, ...chunks, pixels);
}

const PACKED = packRows(rowsOf((x, y) => [x * 20, y * 20, 0, 200]));
const frameControl = (index: number, disposal: number) =>
  pngChunk('fcTL', [index, 9, 9, 0, 0].flatMap(big32), big16(1), big16(10), [disposal, 1]);

const PNGS = [
  pngWith(6, 8, 4, false),
  pngWith(2, 16, 3, true, pngChunk('tRNS', [0, 1, 0, 1, 0, 1])),
  pngWith(3, 2, 1, true, pngChunk('PLTE', Array(12).fill(90)), pngChunk('tRNS', [0, 128])),
  pngWith(0, 1, 1, false),
  pngWith(4, 8, 2, false),
  pngOf(
    { width: 9, height: 9 },
    pngChunk('acTL', big32(2), big32(0)),
    frameControl(0, 1),
    pngChunk('IDAT', PACKED),
    frameControl(1, 2),
    pngChunk('fdAT', big32(2), PACKED),
  ),
];

const PALETTE = [0, 80, 160, 240].map((shade) => [shade, 255 - shade, 0]);
const INDEXES = rowsOf((x, y) => (x * y) % 4);
const GIFS = [
  gifOf({ width: 9, height: 9, palette: PALETTE }, [{ rows: INDEXES }]),
  gifOf({ width: 12, height: 12, palette: PALETTE, loops: 2 }, [
    { rows: INDEXES, disposal: 2, clear: 0 },
    { rows: INDEXES, x: 2, y: 3, disposal: 3, interlaced: true, palette: PALETTE },
    { rows: INDEXES, x: 1 },
  ]),
];

/** Says that the picture is on its side. */
const EXIF = concat(
  'Exif\0\0MM\0*',
  big32(8),
  [1, 0x112, 3].flatMap(big16),
  big32(1),
  big16(6),
  Array(6).fill(0),
);
const JPEGS = ['baseline', 'cmyk', 'grey', 'progressive', 'restarts'].map((name) => sample(`${name}.jpg`));
const WEBPS = ['animated', 'lossless', 'lossy-alpha', 'lossy'].map((name) => sample(`${name}.webp`));

const pictures = (...files: Uint8Array[]): Target => ({
  samples: each('picture', ...files),
  read: loading(async (file) => [await file.toTile(), await file.toFrames()]),
  use: ([tile, frames], { scene }) => [new Bitmap(tile, scene), new Anim(frames, 60, scene)],
});

const baseline: Target = {
  samples: each(
    'baseline.png',
    encodeBaseline({ picture: { width: 2, height: 2, data: new Uint8Array(16).fill(200) }, rasteriser: '1' }),
    ...PNGS,
  ),
  read: (files) => decodeBaseline(bytesOf(files)),
  // The matcher adds the name of the file.
  refuses: (error) => error instanceof PictureFault || error.message.startsWith('it is '),
};

const sound: Target<Sound> = {
  samples: each(
    'sound',
    wav(20),
    wav(5, () => 0.5, { rate: 44_100, channels: 2 }),
    ...readdirSync('test/support/sounds')
      .filter((name) => !/^(make|mute)\./.test(name))
      .map((name) => readFileSync(`test/support/sounds/${name}`)),
  ),
  read: loading((file) => file.toSound()),
  use(value, app) {
    if (!(value.duration >= 0 && value.duration < Infinity))
      throw new Error(`It lasts ${value.duration} ms.`);
    const voice = app.audio.play(value, { loop: true });
    app.step(100);
    voice.stop();
  },
};

function woffOf(tables: Record<string, Uint8Array>): Uint8Array {
  const entries = Object.entries(tables).map(([tag, data]) => {
    const packed = zlibSync(data);
    return { tag, length: data.length, stored: packed.length < data.length ? packed : data };
  });
  let at = 44 + entries.length * 20;
  const list = entries.map(({ tag, length, stored }) =>
    concat(tag, [(at += stored.length) - stored.length, stored.length, length, 0].flatMap(big32)),
  );
  const header = concat('wOFFOTTO', big32(at), big16(entries.length), Array(30).fill(0));
  return concat(header, ...list, ...entries.map(({ stored }) => stored));
}

function write(font: Font, { scene }) {
  for (const fontSize of [font.size, 13])
    scene.addChild(Object.assign(new Text(), { font, fontSize, maxWidth: 60, text: 'AB BA\nשָׁלוֹם é' }));
}

const HEBREW = `node_modules/${FONT_FILES.hebrew}`;
const fontFile: Target<Font> = {
  samples: each(
    'font',
    otf(),
    collection(otfTables(), otfTables('Wide', 14)),
    woffOf(otfTables()),
    readFileSync(HEBREW),
    readFileSync(HEBREW.slice(0, -1)),
    // Unpacked, damage reaches its outlines and its rules of shaping.
    unpackWoff(null, readFileSync(HEBREW.slice(0, -1))),
  ),
  read: loading((file) => file.toFont()),
  use: write,
};

const char = (id: number, x: number) => ({
  ...{ id, x, y: 0, width: 6, height: 8 },
  ...{ xoffset: 1, yoffset: 2, xadvance: 7, page: 0, chnl: 15 },
});
const BMFONT = {
  info: { face: 'Blocks', size: 10 },
  common: { lineHeight: 12, base: 10, scaleW: 16, scaleH: 8, packed: 0 },
  pages: ['font.png'],
  chars: [char(65, 0), char(66, 8), char(32, 0)],
  kernings: [{ first: 65, second: 66, amount: -1 }],
};
const sides = (left, bottom, right, top) => ({ left, bottom, right, top });
const ATLAS_GEN = {
  atlas: { type: 'msdf', distanceRange: 2, size: 8, width: 16, height: 8, yOrigin: 'bottom' },
  metrics: { emSize: 1, lineHeight: 1.2, ascender: 1, descender: -0.2 },
  glyphs: [65, 66].map((unicode) => ({
    ...{ unicode, advance: 0.8 },
    ...{ planeBounds: sides(0, 0, 0.75, 0.9), atlasBounds: sides(0.5, 0.5, 6.5, 7.5) },
  })),
  kerning: [{ unicode1: 65, unicode2: 66, advance: -0.1 }],
};
const PAGE = png(16, 8, (x, y) => [x * 16, y * 32, 128, 255]);

const bitmapFont: Target<Font> = {
  samples: [
    ...['text', 'xml', 'binary'].map((form) => BMFONT_WRITERS[form](BMFONT)),
    BMFONT,
    { ...BMFONT, distanceField: { fieldType: 'msdf', distanceRange: 4 } },
    ATLAS_GEN,
  ].map((file) => ({ 'font.fnt': file, 'font.png': PAGE })),
  read: loading((file) => file.toFont()),
  use: write,
};

const pak: Target = {
  samples: each(
    'res.pak',
    writePak(['a.txt', 'art/b.txt', 'art/é/c.txt'].map((path) => [path, Buffer.from(path)])),
  ),
  async read(files) {
    const archive = PakFileSystem.fromBytes(bytesOf(files));
    for (const { path } of await archive.list()) {
      await archive.readRange(path, 1, 2);
      await archive.read(path);
    }
  },
};

/** A GIF or a WebP of a few bytes can validly have the largest size: 1 GiB of pixels, and as much to decode them in. */
const LARGEST_PICTURE = 2 ** 31;

export const MEDIA = {
  png: pictures(...PNGS),
  gif: { ...pictures(...GIFS), bufferLimit: LARGEST_PICTURE },
  jpeg: pictures(...JPEGS, withSegment(JPEGS[0], 0xe1, EXIF)),
  webp: { ...pictures(...WEBPS), bufferLimit: LARGEST_PICTURE },
  baseline,
  sound,
  'font-file': fontFile,
  'bitmap-font': bitmapFont,
  pak,
};
