import { encode } from 'fast-png';
import { MemoryFileSystem, ResourceLoader } from 'multiplane';
import { onTestFinished } from 'vitest';
import { CLEAR, paintTile } from './scene';

/**
 * A picture to pack, in which no two texels are alike. `trim` is its clear margin: left, top, right and bottom.
 * It may also have `turn` (degrees clockwise), `page`, `pivot` (pixels), `borders`, `duration` and `index`.
 */
export function sprite(name, shade, properties = {}) {
  return { name, shade, width: 8, height: 8, trim: [0, 0, 0, 0], turn: 0, page: 0, ...properties };
}

function texel({ shade, width, height, trim: [left, top, right, bottom] }, x, y) {
  const isKept = x >= left && y >= top && x < width - right && y < height - bottom;
  return isKept ? [shade, 15 + x * 6, 15 + y * 6, 255] : CLEAR;
}

/** A tile of the picture as it was before packing. */
export function unpacked(picture) {
  const [x, y] = picture.pivot ?? [0, 0];
  const { width, height } = picture;
  return paintTile(width, height, (...at) => texel(picture, ...at)).sub(0, 0, width, height, 0 - x, 0 - y);
}

export function png(width, height, paint = () => [255, 0, 255, 255]) {
  const data = new Uint8Array(width * height * 4);
  for (let y = 0; y < height; y++) for (let x = 0; x < width; x++) data.set(paint(x, y), (y * width + x) * 4);
  return encode({ width, height, data });
}

const turnClockwise = (rows) => rows[0].map((_, x) => rows.map((row) => row[x]).reverse());

/** Puts sprites in a row on a magenta page. */
function layOut(sprites) {
  let x = 1;
  const placed = sprites.map((picture) => {
    const [left, top, right, bottom] = picture.trim;
    const [w, h] = [picture.width - left - right, picture.height - top - bottom];
    let rows = Array.from({ length: h }, (_, j) =>
      Array.from({ length: w }, (_, i) => texel(picture, left + i, top + j)),
    );
    for (let turned = 0; turned < picture.turn; turned += 90) rows = turnClockwise(rows);
    x += rows[0].length;
    return { ...picture, x: x - rows[0].length, y: 1, w, h, rows };
  });
  const paint = (x, y) =>
    placed.map((each) => each.rows[y - 1]?.[x - each.x]).find(Boolean) ?? [255, 0, 255, 255];
  return { placed, picture: png(x + 1, Math.max(...placed.map(({ rows }) => rows.length), 1) + 2, paint) };
}

function jsonFrame({ x, y, w, h, width, height, trim, turn, pivot, borders, duration }) {
  return {
    frame: { x, y, w, h },
    rotated: turn === 90,
    trimmed: trim.some(Boolean),
    spriteSourceSize: { x: trim[0], y: trim[1], w, h },
    sourceSize: { w: width, h: height },
    anchor: pivot && { x: pivot[0] / width, y: pivot[1] / height },
    borders: borders && { left: borders[0], top: borders[1], right: borders[2], bottom: borders[3] },
    duration,
  };
}

const jsonList = (placed) => placed.map((each) => ({ filename: each.name, ...jsonFrame(each) }));

/** Not by `JSON.stringify`, which would reorder names that are integers. */
const jsonHash = (placed) =>
  `{${placed.map((each) => `${JSON.stringify(each.name)}: ${JSON.stringify(jsonFrame(each))}`).join(',\n')}}`;

function subTexture({ name, x, y, rows, width, height, trim, turn, pivot }) {
  const escaped = name.replace(/[<&"]/g, (char) => `&#${char.charCodeAt(0)};`);
  return (
    `<SubTexture name="${escaped}" x="${x}" y="${y}" width="${rows[0].length}" height="${rows.length}" rotated="${turn === 90}" ` +
    `frameX="-${trim[0]}" frameY="-${trim[1]}" frameWidth="${width}" frameHeight="${height}"` +
    (pivot ? ` pivotX="${pivot[0]}" pivotY="${pivot[1]}"/>` : '/>')
  );
}

function oldRegion({ name, x, y, w, h, width, height, trim, turn, index = -1 }) {
  const rotate = { 0: false, 270: true }[turn] ?? 360 - turn;
  return `${name}\n  rotate: ${rotate}\n  xy: ${x}, ${y}\n  size: ${w}, ${h}\n  orig: ${width}, ${height}\n  offset: ${trim[0]}, ${trim[3]}\n  index: ${index}\n`;
}

function newRegion({ name, x, y, w, h, width, height, trim, turn, index }) {
  const lines = [
    name,
    index !== undefined && `index:${index}`,
    `bounds:${x},${y},${w},${h}`,
    trim.some(Boolean) && `offsets:${trim[0]},${trim[3]},${width},${height}`,
    turn !== 0 && `rotate:${360 - turn}`,
  ];
  return `${lines.filter(Boolean).join('\n')}\n`;
}

/** For each format, the turns that it can store, whether it has several pages, and its descriptor. */
export const WRITERS = {
  hash: {
    turns: [0, 90],
    write: ([{ placed, image }], extra) =>
      `{"frames": ${jsonHash(placed)}, ${JSON.stringify({ ...extra, meta: { image, ...extra.meta } }).slice(1)}`,
  },
  array: {
    turns: [0, 90],
    write: ([{ placed, image }], extra) =>
      JSON.stringify({ ...extra, frames: jsonList(placed), meta: { image, ...extra.meta } }),
  },
  textures: {
    turns: [0, 90],
    hasPages: true,
    write: (pages, extra) =>
      JSON.stringify({
        ...extra,
        textures: pages.map(({ placed, image }) => ({ image, frames: jsonList(placed) })),
      }),
  },
  sparrow: {
    turns: [0, 90],
    write: ([{ placed, image }]) =>
      `<TextureAtlas imagePath="${image}">\n${placed.map(subTexture).join('\n')}\n</TextureAtlas>`,
  },
  oldLibgdx: {
    turns: [0, 90, 180, 270],
    hasPages: true,
    write: (pages) =>
      pages
        .map(({ placed, image }) => `\n${image}\nformat: RGBA8888\n${placed.map(oldRegion).join('')}`)
        .join(''),
  },
  newLibgdx: {
    turns: [0, 90, 180, 270],
    hasPages: true,
    write: (pages) =>
      pages.map(({ placed, image }) => `${image}\n${placed.map(newRegion).join('')}`).join('\n'),
  },
};

/** Returns the files of an atlas. Its descriptor is `<name>.data`, as its extension must not matter. */
export function pack(format, sprites, extra = {}, name = 'sheet') {
  const pages = Array.from({ length: Math.max(...sprites.map(({ page }) => page), 0) + 1 }, (_, page) => ({
    image: `${name}-${page}.png`,
    ...layOut(sprites.filter((each) => each.page === page)),
  }));
  return {
    [`${name}.data`]: WRITERS[format].write(pages, extra),
    ...Object.fromEntries(pages.map(({ image, picture }) => [image, picture])),
  };
}

/** A loader of files in memory. `save` is a live update, and returns the messages of its failures. */
export function loaderOf(contents) {
  const files = new MemoryFileSystem(contents);
  const loader = new ResourceLoader(files);
  const failures = [];
  loader.on('error', ({ error }) => failures.push(error.message));
  onTestFinished(() => loader.dispose());
  const save = async (changes) => {
    for (const [path, file] of Object.entries(changes)) files.set(path, file);
    await loader.reload();
    return failures.splice(0);
  };
  return { files, loader, save };
}

export function atlasOf(contents, options = {}, path = Object.keys(contents)[0]) {
  return loaderOf(contents).loader.load(path).toAtlas(options);
}
