import type { Extent, SoundBytes } from './sound-bytes';

const SEGMENT = 0x18538067;
const INFO = 0x1549a966;
const TIME_SCALE = 0x2ad7b1;
const DURATION = 0x4489;
const TRACKS = 0x1654ae6b;
const TRACK = 0xae;
const TRACK_NUMBER = 0xd7;
const TRACK_TYPE = 0x83;
const CODEC_DELAY = 0x56aa;
const AUDIO = 0xe1;
const CHANNELS = 0x9f;
const CLUSTER = 0x1f43b675;
const CLUSTER_TIME = 0xe7;
const SIMPLE_BLOCK = 0xa3;
const BLOCK_GROUP = 0xa0;
const BLOCK = 0xa1;

const PARENTS = [SEGMENT, INFO, TRACKS, TRACK, AUDIO, CLUSTER, BLOCK_GROUP];
const SOUND_TRACK = 2;
const NANOSECONDS_PER_MS = 1e6;

interface Track {
  number: number;
  channels: number;
  /** In nanoseconds. */
  delay: number;
}

/** Reads a number whose leading zeros tell its width. All ones mean that it is not known, and give null. */
function readNumber(file: SoundBytes, at: number): [value: number | null, width: number] {
  const first = file.big(at, 1);
  if (first === 0) throw file.damaged(at, 'there is no element where one should start');
  const width = Math.clz32(first) - 23;
  const mask = 0xff >> width;
  let [value, isUnknown] = [first & mask, (first & mask) === mask];
  for (let i = 1; i < width; i++) {
    value = value * 256 + file.big(at + i, 1);
    isUnknown &&= file.bytes[at + i] === 0xff;
  }
  return [isUnknown ? null : value, width];
}

/** Goes through the elements in the file's order. Ids are unique, so it need not know how they nest. */
function* elementsOf(file: SoundBytes): Generator<[id: number, start: number, size: number]> {
  for (let at = 0, end = file.length; at < end;) {
    const [, idWidth] = readNumber(file, at);
    const id = file.big(at, idWidth);
    const [size, sizeWidth] = readNumber(file, at + idWidth);
    const isParent = PARENTS.includes(id);
    if (size === null && !isParent) throw file.damaged(at, 'an element has no size');
    at += idWidth + sizeWidth;
    file.need(at + (size ?? 0));
    if (id === SEGMENT && size !== null) end = at + size;
    yield [id, at, size ?? 0];
    if (!isParent) at += size ?? 0;
  }
}

export function measureWebm(file: SoundBytes): Extent {
  const view = new DataView(file.bytes.buffer, file.bytes.byteOffset, file.length);
  let [track, sound]: (Track | undefined)[] = [];
  let [tracks, scale, stated, clusterTime] = [0, NANOSECONDS_PER_MS, 0, 0];
  let [lastTime, lastGap]: (number | undefined)[] = [];
  for (const [id, at, size] of elementsOf(file)) {
    if (id === TIME_SCALE) scale = file.big(at, size);
    else if (id === DURATION)
      stated = size === 8 ? view.getFloat64(at) : size === 4 ? view.getFloat32(at) : 0;
    else if (id === CLUSTER_TIME) clusterTime = file.big(at, size);
    else if (id === TRACK) [track, tracks] = [{ number: 0, channels: 1, delay: 0 }, tracks + 1];
    else if (track === undefined) continue;
    else if (id === TRACK_NUMBER) track.number = file.big(at, size);
    else if (id === CHANNELS) track.channels = file.big(at, size);
    else if (id === CODEC_DELAY) track.delay = file.big(at, size);
    else if (id === TRACK_TYPE && file.big(at, size) === SOUND_TRACK) sound ??= track;
    else if (id === SIMPLE_BLOCK || id === BLOCK) {
      const [number, width] = readNumber(file, at);
      if (number !== sound?.number) continue;
      const time = clusterTime + ((file.big(at + width, 2) << 16) >> 16);
      [lastGap, lastTime] = [time - (lastTime ?? time), time];
    }
  }
  if (sound === undefined) throw tracks === 0 ? file.cutOff() : file.noTrack();
  if (lastTime === undefined) throw file.cutOff();
  // A recorder states no duration, and a video's is that of its longest track.
  const length = stated > 0 && tracks === 1 ? stated : lastTime + (lastGap ?? 0);
  return { duration: (length * scale - sound.delay) / NANOSECONDS_PER_MS, channels: sound.channels };
}
