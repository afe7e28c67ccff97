import { bytesOf, textAt, viewOf } from '../files/bytes';
import { platformCoded, stillOutline, type Outline } from './outline';
import { checkSize, cutOff, damaged, PictureFault } from './picture-fault';

const [SCAN, END, JFIF, EXIF, ADOBE, COMMENT] = [0xda, 0xd9, 0xe0, 0xe1, 0xee, 0xfe];

/** Baseline, extended and progressive: what every browser reads. */
const FRAMES = [0xc0, 0xc1, 0xc2];
const LOSSLESS_FRAMES = [0xc3, 0xc5, 0xc6, 0xc7];
const ARITHMETIC_FRAMES = [0xc9, 0xca, 0xcb, 0xcd, 0xce, 0xcf];

const ORIENTATION_TAG = 0x112;

/** Each scan is a pass over the whole picture. Encoders write about ten, and Chromium stops at this many. */
const MAX_SCANS = 100;
const MAX_SEGMENTS = 2 ** 16;

const isRestart = (marker: number): boolean => marker >= 0xd0 && marker <= 0xd7;

/** Returns 1 for whatever is broken, as the picture is still good. */
function readOrientation(tiff: Uint8Array): number {
  if (tiff.length < 8) return 1;
  const view = viewOf(tiff);
  const little = tiff[0] === 0x49;
  const first = view.getUint32(4, little) + 2;
  const count = first <= tiff.length ? view.getUint16(first - 2, little) : 0;
  for (let at = first; at < first + count * 12 && at + 12 <= tiff.length; at += 12) {
    if (view.getUint16(at, little) !== ORIENTATION_TAG) continue;
    const isLong = view.getUint16(at + 2, little) === 4;
    const value = isLong ? view.getUint32(at + 8, little) : view.getUint16(at + 8, little);
    return value >= 1 && value <= 8 ? value : 1;
  }
  return 1;
}

/** An EXIF segment with nothing else in it. Browsers would also resize a picture by its other tags. */
function orientationSegment(orientation: number): Uint8Array {
  const entry = `\x01\x12\0\x03\0\0\0\x01\0${String.fromCharCode(orientation)}\0\0`;
  return bytesOf(`\xff\xe1\0\x22Exif\0\0MM\0*\0\0\0\x08\0\x01${entry}\0\0\0\0`);
}

/** Returns where the next segment starts. On the way it passes coded data, and checks its restart markers. */
function findMarker(bytes: Uint8Array, from: number): number {
  let restarts = 0;
  for (
    let at = bytes.indexOf(0xff, from);
    at >= 0 && at + 1 < bytes.length;
    at = bytes.indexOf(0xff, at + 1)
  ) {
    const marker = bytes[at + 1];
    if (marker === 0 || marker === 0xff) continue;
    if (!isRestart(marker)) return at;
    if (marker - 0xd0 !== restarts++ % 8) throw damaged('a part of its pixels is missing', at);
  }
  throw cutOff(bytes, 'before its end marker');
}

function refuse(what: string, at: number): never {
  throw new PictureFault(
    'unsupported',
    `it is ${what}, which browsers do not read. Save it as a plain JPEG.`,
    at,
  );
}

function readFrame(data: Uint8Array, at: number): { width: number; height: number; isCmyk: boolean } {
  const channels = data[5];
  if (data.length !== 6 + channels * 3) throw damaged('its header is not valid', at);
  if (data[0] !== 8) refuse(`a JPEG of ${data[0]} bits`, at);
  if (![1, 3, 4].includes(channels)) refuse(`a JPEG of ${channels} channels`, at);
  const view = viewOf(data);
  const [height, width] = [view.getUint16(1), view.getUint16(3)];
  checkSize(width, height, at + 5);
  return { width, height, isCmyk: channels === 4 };
}

export function outlineJpeg(bytes: Uint8Array): Outline {
  const view = viewOf(bytes);
  const parts: Uint8Array[] = [];
  const scans: number[] = [];
  let frame: ReturnType<typeof readFrame> | null = null;
  let orientation: number | null = null;
  let at = findMarker(bytes, 2);
  for (let count = 0; bytes[at + 1] !== END; count++) {
    const marker = bytes[at + 1];
    if (marker < 0xc0 || marker === 0xd8) throw damaged('it has a marker that does not belong', at);
    const end = at + 4 <= bytes.length ? at + 2 + view.getUint16(at + 2) : Infinity;
    if (end > bytes.length) throw cutOff(bytes, `inside the segment at byte ${at}`);
    if (end < at + 4) throw damaged('a segment has no valid length', at);
    const data = bytes.subarray(at + 4, end);
    if (LOSSLESS_FRAMES.includes(marker)) refuse('a lossless or hierarchical JPEG', at);
    if (ARITHMETIC_FRAMES.includes(marker)) refuse('a JPEG with arithmetic coding', at);
    if (FRAMES.includes(marker)) {
      if (frame !== null) throw damaged('it has two headers', at);
      frame = readFrame(data, at);
    }
    if (marker === EXIF && textAt(data, 0, 5) === 'Exif\0') orientation ??= readOrientation(data.subarray(6));
    if (marker === SCAN) scans.push(at);
    if (scans.length > MAX_SCANS || count > MAX_SEGMENTS) {
      const limit = count > MAX_SEGMENTS ? `${MAX_SEGMENTS} segments` : `${MAX_SCANS} scans`;
      throw new PictureFault('limit', `it is over the limit of ${limit}.`, at);
    }
    const next = findMarker(bytes, end);
    // These two say what its channels are. The other application segments are metadata.
    const isNeeded = marker < JFIF || marker > COMMENT || marker === JFIF || marker === ADOBE;
    if (isNeeded) parts.push(bytes.subarray(at, marker === SCAN ? next : end));
    at = next;
  }
  if (frame === null || scans.length === 0) throw damaged('it has no pixels', at);
  // Each block of 8 × 8 takes a bit at the least.
  if ((at - scans[0]) * 8 * 64 < frame.width * frame.height) {
    throw damaged(`it has too little data for ${frame.width} × ${frame.height} pixels`, scans[0]);
  }
  orientation ??= 1;
  const [width, height] = orientation < 5 ? [frame.width, frame.height] : [frame.height, frame.width];
  if (orientation > 1) parts.unshift(orientationSegment(orientation));
  parts.unshift(bytes.subarray(0, 2));
  parts.push(bytes.subarray(at, at + 2));
  const { isCmyk } = frame;
  return stillOutline(
    platformCoded({ kind: 'jpeg', parts, width, height, at: scans[0], orientation, isCmyk }),
  );
}
