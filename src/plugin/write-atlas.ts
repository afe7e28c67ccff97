import { encode } from 'fast-png';
import { MAX_PAGES } from '../atlases/descriptor';
import { baseName } from '../files/paths';
import type { Cutout } from './cutout';
import type { PackSettings } from './options';
import { layOutPages, type Box, type Page } from './page-layout';

/** A cutout's place, with its extrusion, and the padding to its right and below. */
interface Cell extends Box {
  readonly cutout: Cutout;
}

function paint(width: number, height: number, cells: readonly Cell[], extrude: number): Uint8Array {
  const page = new Uint32Array(width * height);
  for (const { x, y, cutout } of cells) {
    for (let row = 0; row < cutout.height + 2 * extrude; row++) {
      const from = Math.min(Math.max(row - extrude, 0), cutout.height - 1) * cutout.width;
      const line = cutout.pixels.subarray(from, from + cutout.width);
      const at = (y + row) * width + x;
      page.fill(line[0], at, at + extrude);
      page.set(line, at + extrude);
      page.fill(line[line.length - 1], at + extrude + line.length, at + 2 * extrude + line.length);
    }
  }
  return encode({ width, height, data: new Uint8Array(page.buffer) }, { zlib: { level: 6 } });
}

function describeFrame(filename: string, cutout: Cutout, cell: Cell, extrude: number): object {
  const { x, y, width: w, height: h, fullWidth, fullHeight } = cutout;
  return {
    filename,
    frame: { x: cell.x + extrude, y: cell.y + extrude, w, h },
    rotated: false,
    trimmed: w < fullWidth || h < fullHeight,
    spriteSourceSize: { x, y, w, h },
    sourceSize: { w: fullWidth, h: fullHeight },
  };
}

/** Returns a TexturePacker JSON file and its pages, by path. Frames that look the same share a place. */
export function writeAtlas(
  frames: ReadonlyMap<string, Cutout>,
  settings: PackSettings,
): Map<string, Uint8Array> {
  const { folder, stem, maxSize, padding, extrude } = settings;
  const cells = new Map<string, Cell>();
  for (const [name, cutout] of frames) {
    const [w, h] = [cutout.width + 2 * extrude, cutout.height + 2 * extrude];
    if (Math.max(w, h) > maxSize) {
      throw new RangeError(
        `Cannot pack ${folder}: ${JSON.stringify(name)} needs ${w} × ${h} pixels, and maxSize is ${maxSize}. ` +
          'Raise that, or keep the picture out of the atlas.',
      );
    }
    if (!cells.has(cutout.hash))
      cells.set(cutout.hash, { w: w + padding, h: h + padding, x: 0, y: 0, cutout });
  }
  const pages: Page<Cell>[] = [];
  for (const page of layOutPages([...cells.values()], maxSize + padding)) {
    if (pages.push(page) <= MAX_PAGES) continue;
    throw new RangeError(`Cannot pack ${folder}: it is over the limit of ${MAX_PAGES} pages. Raise maxSize.`);
  }
  if (pages.length === 0) pages.push({ width: 1 + padding, height: 1 + padding, boxes: [] });

  const files = new Map<string, Uint8Array>();
  const textures = pages.map(({ width, height, boxes }, i) => {
    const path = `${stem}${i === 0 ? '' : `-${i}`}.png`;
    const size = { w: width - padding, h: height - padding };
    files.set(path, paint(size.w, size.h, boxes, extrude));
    const here = new Map(boxes.map((cell) => [cell.cutout.hash, cell]));
    const listed = [...frames].flatMap(([name, cutout]) => {
      const cell = here.get(cutout.hash);
      return cell === undefined ? [] : [describeFrame(name, cutout, cell, extrude)];
    });
    return { image: baseName(path), format: 'RGBA8888', size, scale: 1, frames: listed };
  });
  const app = 'multiplane';
  const { frames: listed, ...meta } = textures[0];
  const json =
    textures.length === 1 ? { frames: listed, meta: { app, ...meta } } : { textures, meta: { app } };
  return files.set(`${stem}.json`, new TextEncoder().encode(JSON.stringify(json)));
}
