import type { JsonObject } from '../files/json';
import { checkCount } from '../files/limits';
import type { AtlasFrame, AtlasSlice, AtlasSliceKey, AtlasTag } from './atlas-data';
import { MAX_FRAMES, readLength, readOffset, readScale, type Descriptor } from './descriptor';
import { bordersAround, frameEntries, readFrame, type FrameEntry } from './json-frames';
import { tagLength } from './tag-order';

const DIRECTIONS = ['forward', 'reverse', 'pingpong', 'pingpong_reverse'] as const;

function listOf(holder: JsonObject, key: string): JsonObject[] {
  checkCount(holder.source, holder.list(key).length, MAX_FRAMES, `entries in "${key}"`);
  return holder.objects(key);
}

function readLabel(json: JsonObject): Pick<AtlasTag, 'name' | 'color' | 'data'> {
  const rgb = /^#([\da-f]{6})/i.exec(json.string('color', ''))?.[1];
  return {
    name: json.string('name'),
    color: rgb === undefined ? null : parseInt(rgb, 16),
    data: json.string('data', null),
  };
}

function readTag(json: JsonObject): AtlasTag {
  const [from, to] = [json.count('from'), json.count('to')];
  if (from > to) throw json.error(`"from" is ${from}, which is after "to", ${to}.`);
  const written = json.string('direction', 'forward');
  const direction = DIRECTIONS.find((each) => each === written.toLowerCase());
  if (direction === undefined) {
    throw json.error(
      `"direction" is ${JSON.stringify(written)}. It must be one of ${DIRECTIONS.join(', ')}.`,
    );
  }
  const tag = { ...readLabel(json), from, to, direction, repeatCount: json.count('repeat', 0) || Infinity };
  if (tagLength(tag) <= MAX_FRAMES) return tag;
  throw json.error(`it plays over the limit of ${MAX_FRAMES} frames.`, 'limit');
}

function readKey(json: JsonObject): AtlasSliceKey {
  const [bounds, pivot] = [json.object('bounds'), json.object('pivot', null)];
  const [width, height] = [readLength(bounds, 'w'), readLength(bounds, 'h')];
  return {
    frame: json.count('frame', 0),
    x: readOffset(bounds, 'x'),
    y: readOffset(bounds, 'y'),
    width,
    height,
    pivot: pivot && { x: readOffset(pivot, 'x'), y: readOffset(pivot, 'y') },
    borders: bordersAround(json.object('center', null), width, height),
  };
}

function readSlice(json: JsonObject): AtlasSlice {
  const keys = listOf(json, 'keys').map(readKey);
  return { ...readLabel(json), keys: keys.sort((a, b) => a.frame - b.frame) };
}

/** Aseprite counts its inner padding in a frame's rectangle on the page, and nowhere else. */
function readUnpadded(entry: FrameEntry): AtlasFrame {
  const frame = readFrame(entry, 0);
  const kept = entry[1].object('spriteSourceSize', null);
  if (kept === null) return frame;
  const [width, height] = [readLength(kept, 'w', frame.width), readLength(kept, 'h', frame.height)];
  const padding = (frame.width - width) / 2;
  if (padding <= 0 || !Number.isInteger(padding) || frame.height - height !== padding * 2) return frame;
  const size = entry[1].boolean('trimmed', true) ? {} : { fullWidth: width, fullHeight: height };
  return { ...frame, x: frame.x + padding, y: frame.y + padding, width, height, ...size };
}

export async function readAseprite(json: JsonObject, meta: JsonObject): Promise<Descriptor> {
  return {
    format: 'aseprite',
    scale: readScale(meta),
    pages: [{ source: json.source, name: meta.string('image', null), premultiplied: false }],
    frames: (await frameEntries(json, true)).map(readUnpadded),
    tags: listOf(meta, 'frameTags').map(readTag),
    slices: listOf(meta, 'slices').map(readSlice),
  };
}
