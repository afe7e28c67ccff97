import type { Insets } from '../display/nine-patch';
import { JsonObject } from '../files/json';
import { checkCount } from '../files/limits';
import type { AtlasFrame } from './atlas-data';
import { insets, MAX_FRAMES, readLength, readOffset } from './descriptor';

/** A frame's name, and its object. */
export type FrameEntry = readonly [name: string, json: JsonObject];

/** A string, with the colon that makes it a key, or a bracket. */
const TOKEN = /("[^"\\]*(?:\\.[^"\\]*)*")(\s*:)?|[{}[\]]/g;

/**
 * Reads the object `frames` of valid JSON from its text. `JSON.parse` would put the names that look
 * like integers first, and keep only one of the frames that share a name.
 */
function entriesAsWritten(text: string, frames: JsonObject): FrameEntry[] {
  const entries: FrameEntry[] = [];
  let [depth, start, name, isInFrames] = [0, 0, '', false];
  for (const { 0: token, 1: string, 2: colon, index } of text.matchAll(TOKEN)) {
    if (colon !== undefined && depth === 1) {
      isInFrames = JSON.parse(string) === 'frames';
      if (isInFrames) entries.length = 0;
    } else if (colon !== undefined && depth === 2) {
      name = JSON.parse(string) as string;
    } else if (token === '{' || token === '[') {
      if (depth++ === 2) start = index;
    } else if (string === undefined && --depth === 2 && isInFrames && token === '}') {
      const value = JSON.parse(text.slice(start, index + 1)) as Record<string, unknown>;
      checkCount(
        frames.source,
        entries.push([name, new JsonObject(frames.source, value, frames, name)]),
        MAX_FRAMES,
        'frames',
      );
    }
  }
  return entries;
}

/**
 * Returns the frames of a list or of an object, in the order of the file.
 *
 * @param mayRepeat - Whether the tool writes one key more than once.
 */
export async function frameEntries(holder: JsonObject, mayRepeat = false): Promise<FrameEntry[]> {
  const { source } = holder;
  if (Array.isArray(holder.raw('frames'))) {
    checkCount(source, holder.list('frames').length, MAX_FRAMES, 'frames');
    return holder
      .objects('frames')
      .map((json, i) => [json.string('filename', null) ?? json.string('name', `${i}`), json]);
  }
  const frames = holder.object('frames');
  const names = frames.keys();
  checkCount(source, names.length, MAX_FRAMES, 'frames');
  const entries = names.map((name): FrameEntry => [name, frames.object(name)]);
  const isInDoubt = frames.place === 'frames' && (mayRepeat || /^\d+$/.test(names[0] ?? ''));
  return isInDoubt ? entriesAsWritten(await source.text(), frames) : entries;
}

/** Turns the middle of a nine-patch, as `x`, `y`, `w` and `h`, into what lies around it. */
export function bordersAround(middle: JsonObject | null, width: number, height: number): Insets | null {
  if (middle === null) return null;
  const [x, y] = [readOffset(middle, 'x'), readOffset(middle, 'y')];
  return insets(x, y, width - x - readLength(middle, 'w'), height - y - readLength(middle, 'h'));
}

function readBorders(json: JsonObject, width: number, height: number): Insets | null {
  const sides = json.object('borders', null);
  if (sides === null) return bordersAround(json.object('scale9Borders', null), width, height);
  const side = (key: string): number => readOffset(sides, key, 0);
  return insets(side('left'), side('top'), side('right'), side('bottom'));
}

/** Reads a frame as TexturePacker writes it, and as Aseprite and many others do after it. */
export function readFrame([name, json]: FrameEntry, page: number): AtlasFrame {
  const stored = json.object('frame');
  const width = readLength(stored, 'w');
  const height = readLength(stored, 'h');
  // Some tools fill these with the frame's place on the page when there is no trim.
  const isTrimmed = json.boolean('trimmed', true);
  const kept = isTrimmed ? json.object('spriteSourceSize', null) : null;
  const full = isTrimmed ? json.object('sourceSize', null) : null;
  const offsetX = kept === null ? 0 : readOffset(kept, 'x');
  const offsetY = kept === null ? 0 : readOffset(kept, 'y');
  const fullWidth = full === null ? Math.max(offsetX, 0) + width : readLength(full, 'w');
  const fullHeight = full === null ? Math.max(offsetY, 0) + height : readLength(full, 'h');
  const pivot = json.object('anchor', null) ?? json.object('pivot', null);
  return {
    name,
    index: null,
    page,
    x: readLength(stored, 'x'),
    y: readLength(stored, 'y'),
    width,
    height,
    offsetX,
    offsetY,
    fullWidth,
    fullHeight,
    turned: json.boolean('rotated', false) ? 'clockwise' : null,
    pivot: pivot && { x: readOffset(pivot, 'x') * fullWidth, y: readOffset(pivot, 'y') * fullHeight },
    duration: json.has('duration') ? readLength(json, 'duration') : null,
    borders: readBorders(json, fullWidth, fullHeight),
    padding: null,
  };
}
