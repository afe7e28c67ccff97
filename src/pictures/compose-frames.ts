import { premultiply, type Picture } from '../render/picture';
import type { Frame, Outline } from './outline';
import { PictureFault } from './picture-fault';
import { decode } from './read-picture';

/** Half a gibibyte of RGBA: 500 frames of 512 × 512. */
const MAX_PIXELS = 2 ** 27;

export function checkTotal({ width, height, frames }: Outline): void {
  // A GIF's frame may be larger than its picture.
  const total = frames.reduce(
    (sum, { coded }) => sum + Math.max(width * height, coded.width * coded.height),
    0,
  );
  if (total <= MAX_PIXELS) return;
  const problem =
    `its ${frames.length} frames of ${width} × ${height} have ${total} pixels, ` +
    `over the limit of ${MAX_PIXELS} in all. Shorten it, scale it down, or use a video.`;
  throw new PictureFault('limit', problem, null);
}

/** The picture of an animation as it plays, premultiplied. */
class Stage {
  pixels: Uint8Array;
  readonly #width: number;
  readonly #height: number;

  constructor(width: number, height: number) {
    this.pixels = new Uint8Array(width * height * 4);
    this.#width = width;
    this.#height = height;
  }

  draw(frame: Frame, { data, width }: Picture): void {
    const { pixels } = this;
    const patch = premultiply(data);
    this.#eachRow(frame, (start, end, row) => {
      for (let to = start, from = row * width * 4; to < end; to += 4, from += 4) {
        const kept = frame.blends ? 255 - patch[from + 3] : 0;
        if (kept === 255) continue;
        for (let c = 0; c < 4; c++) pixels[to + c] = patch[from + c] + (pixels[to + c] * kept) / 255 + 0.5;
      }
    });
  }

  clear(frame: Frame): void {
    this.#eachRow(frame, (start, end) => this.pixels.fill(0, start, end));
  }

  /** Visits the bytes under each row of a frame, as far as it is inside the picture. */
  #eachRow({ x, y, coded }: Frame, visit: (start: number, end: number, row: number) => void): void {
    const size = Math.min(coded.width, this.#width - x) * 4;
    for (let row = 0; size > 0 && row < coded.height && y + row < this.#height; row++) {
      const start = ((y + row) * this.#width + x) * 4;
      visit(start, start + size, row);
    }
  }
}

/** Yields each whole frame, premultiplied. The array is used again for the next. */
export async function* composeFrames({ width, height, frames }: Outline): AsyncGenerator<Uint8Array> {
  const stage = new Stage(width, height);
  for (const frame of frames) {
    const before = frame.disposal === 'restore' ? stage.pixels.slice() : stage.pixels;
    stage.draw(frame, await decode(frame.coded, false));
    yield stage.pixels;
    stage.pixels = before;
    if (frame.disposal === 'clear') stage.clear(frame);
  }
}
