import { textAt, viewOf } from '../files/bytes';
import { decodeGif, type GifImage } from './gif-pixels';
import { addFrame, type Frame, type Outline } from './outline';
import { checkSize, cutOff, damaged } from './picture-fault';

const [EXTENSION, IMAGE, TRAILER] = [0x21, 0x2c, 0x3b];
const [CONTROL, APPLICATION] = [0xf9, 0xff];

/** Some encoders write 4 for 3, and browsers take it so. */
const DISPOSALS = ['keep', 'keep', 'clear', 'restore', 'restore'] as const;

const NO_CONTROL = /* @__PURE__ */ new DataView(/* @__PURE__ */ new ArrayBuffer(4));

/** Reads a GIF's parts in order. */
class Cursor {
  at = 0;
  readonly #bytes: Uint8Array;

  constructor(bytes: Uint8Array) {
    this.#bytes = bytes;
  }

  take(size: number, what: string): Uint8Array {
    if (this.at + size > this.#bytes.length) throw cutOff(this.#bytes, what);
    return this.#bytes.subarray(this.at, (this.at += size));
  }

  /** A palette, if the flags say that one follows. */
  palette(flags: number): Uint8Array | null {
    return flags & 0x80 ? this.take(6 << (flags & 7), 'inside a palette') : null;
  }

  /** A run of blocks that each start with their length, up to the empty one. */
  blocks(what: string): Uint8Array {
    let end = this.at;
    while (this.#bytes[end] > 0) end += 1 + this.#bytes[end];
    return this.take(end + 1 - this.at, what);
  }
}

function readFrame(cursor: Cursor, control: DataView, shared: Uint8Array | null, number: number): Frame {
  const at = cursor.at - 1;
  const inside = `inside frame ${number}`;
  const header = viewOf(cursor.take(9, inside));
  const [x, y, width, height] = [0, 2, 4, 6].map((offset) => header.getUint16(offset, true));
  if (width * height > 0) checkSize(width, height, at + 5);
  const palette = cursor.palette(header.getUint8(8)) ?? shared;
  if (palette === null) throw damaged(`frame ${number} has no palette`, at);
  const flags = control.getUint8(0);
  const image: GifImage = {
    width,
    height,
    palette,
    clearIndex: flags & 1 ? control.getUint8(3) : -1,
    isInterlaced: (header.getUint8(8) & 0x40) !== 0,
    rootBits: cursor.take(1, inside)[0],
    at: cursor.at,
    blocks: cursor.blocks(inside),
  };
  const coded = { width, height, file: null, decode: () => decodeGif(image) };
  const disposal = DISPOSALS[(flags >> 2) & 7] ?? 'keep';
  return { coded, x, y, delay: control.getUint16(1, true) * 10, blends: true, disposal };
}

export function outlineGif(bytes: Uint8Array): Outline {
  const cursor = new Cursor(bytes);
  const screen = viewOf(cursor.take(13, 'inside its header'));
  const palette = cursor.palette(screen.getUint8(10));
  const frames: Frame[] = [];
  let control: DataView = NO_CONTROL;
  let repeat = 1;
  for (;;) {
    const { at } = cursor;
    const [kind] = cursor.take(1, 'before its end marker');
    if (kind === TRAILER) break;
    if (kind === IMAGE) {
      addFrame(frames, readFrame(cursor, control, palette, frames.length + 1), at);
      control = NO_CONTROL;
    } else if (kind === EXTENSION) {
      const inside = `inside the block at byte ${at}`;
      const [[label], blocks] = [cursor.take(1, inside), cursor.blocks(inside)];
      if (label === CONTROL && blocks[0] >= 4) control = viewOf(blocks.subarray(1));
      // eslint-disable-next-line no-control-regex
      if (label === APPLICATION && /^\v(NETSCAPE2\.0|ANIMEXTS1\.0)\x03\x01/.test(textAt(blocks, 0, 14))) {
        // It counts the plays after the first.
        repeat = 1 + (viewOf(blocks).getUint16(14, true) || Infinity);
      }
    } else if (kind !== 0) throw damaged('a block should start here', at);
  }
  if (frames.length === 0) throw damaged('it has no frames', cursor.at - 1);
  // As in browsers, the picture grows to hold its first frame, and later ones are cut to it.
  const [{ x, y, coded }] = frames;
  const width = Math.max(screen.getUint16(6, true), x + coded.width);
  const height = Math.max(screen.getUint16(8, true), y + coded.height);
  checkSize(width, height, 6);
  return { width, height, still: null, frames, repeat };
}
