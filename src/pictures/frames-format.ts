import { FrameSequence } from '../display/frame-sequence';
import type { Format, Source } from '../files/source';
import { Texture } from '../render/texture';
import { Tile } from '../render/tile';
import { checkTotal, composeFrames } from './compose-frames';
import type { Outline } from './outline';
import { blaming } from './picture-fault';
import { readOutline } from './read-picture';

/** Frames share pages up to this size, which every GPU takes, so that Anims on different frames batch. */
const PAGE_SIDE = 2048;

/** Browsers show a frame of 10 ms or less for 100, and files are made to look right there. */
const durationOf = (delay: number): number => (delay > 10 ? delay : 100);

/** It lets the page draw, and an abort arrive, after about this many pixels. */
const PIXELS_AT_ONCE = 2 ** 21;

class PictureFrames extends FrameSequence {
  /** The textures that are its own to free. */
  pages: readonly Texture[] = [];
}

async function packFrames(source: Source, outline: Outline): Promise<Tile[]> {
  const { width, height, frames } = outline;
  const columns = Math.min(Math.floor(PAGE_SIDE / width) || 1, Math.ceil(Math.sqrt(frames.length)));
  const perPage = columns * (Math.floor(PAGE_SIDE / height) || 1);
  const [rowSize, stride] = [width * 4, width * columns * 4];
  const tiles: Tile[] = [];
  let page!: Tile;
  let sinceRest = 0;
  for await (const pixels of composeFrames(outline)) {
    const cell = tiles.length % perPage;
    if (cell === 0) {
      const pageHeight = Math.ceil(Math.min(frames.length - tiles.length, perPage) / columns) * height;
      page = Tile.fromTexture(
        Texture.adopt(width * columns, pageHeight, new Uint8Array(stride * pageHeight)),
      );
      page.texture.name = source.path;
    }
    const [x, y] = [(cell % columns) * width, Math.floor(cell / columns) * height];
    // Nothing else has the page yet, so it may still be edited.
    const target = page.texture.pixels as Uint8Array;
    for (let row = 0; row < height; row++) {
      target.set(pixels.subarray(row * rowSize, (row + 1) * rowSize), (y + row) * stride + x * 4);
    }
    tiles.push(page.sub(x, y, width, height).markLoaded());
    if ((sinceRest += width * height) < PIXELS_AT_ONCE) continue;
    sinceRest = 0;
    await nextTask();
    source.signal.throwIfAborted();
  }
  return tiles;
}

/** A timer would stall under a test's fake clock, and crawl in a hidden tab. */
function nextTask(): Promise<void> {
  const { port1, port2 } = new MessageChannel();
  return new Promise((resolve) => {
    port1.onmessage = () => resolve(port1.close());
    port2.postMessage(null);
  });
}

async function readFrames(source: Source): Promise<PictureFrames> {
  const outline = await readOutline(source);
  if (outline === null || outline.frames.length === 0) {
    return new PictureFrames([Tile.fromTexture(await source.texture()).markLoaded()]);
  }
  checkTotal(outline);
  const tiles = await packFrames(source, outline);
  const durations = outline.frames.map(({ delay }) => durationOf(delay));
  const sequence = new PictureFrames(tiles, durations, outline.repeat);
  sequence.pages = [...new Set(tiles.map(({ texture }) => texture))];
  return sequence;
}

export const framesFormat: Format<FrameSequence> = {
  read: (source) => blaming(source, () => readFrames(source)),
  update(current: PictureFrames, next: PictureFrames) {
    // A frame that is gone shows the last that is left, so nothing keeps the old pages.
    current.frames.forEach((tile, i) => tile.become(next.frames[Math.min(i, next.frames.length - 1)]));
    const tiles = next.frames.map((tile, i) => current.frames[i] ?? tile);
    current.become(new FrameSequence(tiles, next.durations, next.repeatCount));
    current.pages = next.pages;
  },
  dispose: ({ pages }: PictureFrames) => pages.forEach((page) => page.dispose()),
};
