// MP3 and bare AAC are runs of frames, each with a header that gives its size.

import type { Extent, SoundBytes } from './sound-bytes';

interface Frame {
  readonly size: number;
  readonly samples: number;
  readonly rate: number;
  readonly channels: number;
}

/** Returns null if no frame starts there. */
type FrameReader = (bytes: Uint8Array, at: number) => Frame | null;

/** In kilobits a second. */
const MPEG1_BIT_RATES = [0, 32, 40, 48, 56, 64, 80, 96, 112, 128, 160, 192, 224, 256, 320, 0];
const MPEG2_BIT_RATES = [0, 8, 16, 24, 32, 40, 48, 56, 64, 80, 96, 112, 128, 144, 160, 0];
const MPEG1_RATES = [44100, 48000, 32000, 0];
const AAC_RATES = [96000, 88200, 64000, 48000, 44100, 32000, 24000, 22050, 16000, 12000, 11025, 8000, 7350];

const ID3V1_SIZE = 128;

const readMp3Frame: FrameReader = (bytes, at) => {
  if (bytes[at] !== 0xff || (bytes[at + 1] & 0xe6) !== 0xe2) return null;
  // 3 is MPEG-1, 2 is MPEG-2 at half its rates, and 0 is MPEG-2.5 at a quarter.
  const version = (bytes[at + 1] >> 3) & 3;
  const bitRate = (version === 3 ? MPEG1_BIT_RATES : MPEG2_BIT_RATES)[bytes[at + 2] >> 4];
  const rate = MPEG1_RATES[(bytes[at + 2] >> 2) & 3] * [0.25, 0, 0.5, 1][version];
  if (bitRate === 0 || rate === 0) return null;
  const samples = version === 3 ? 1152 : 576;
  const size = Math.floor((samples * bitRate * 125) / rate) + ((bytes[at + 2] >> 1) & 1);
  return { size, samples, rate, channels: bytes[at + 3] >> 6 === 3 ? 1 : 2 };
};

const readAacFrame: FrameReader = (bytes, at) => {
  if (bytes[at] !== 0xff || (bytes[at + 1] & 0xf6) !== 0xf0) return null;
  const rate = AAC_RATES.at((bytes[at + 2] >> 2) & 15);
  const size = ((bytes[at + 3] & 3) << 11) | (bytes[at + 4] << 3) | (bytes[at + 5] >> 5);
  if (rate === undefined || size < 7) return null;
  const layout = ((bytes[at + 2] & 1) << 2) | (bytes[at + 3] >> 6);
  return { size, samples: 1024 * ((bytes[at + 6] & 3) + 1), rate, channels: layout === 7 ? 8 : layout || 2 };
};

/** Returns where three frames in a row next start, or -1. Fewer can occur by chance. */
function findFrames({ bytes }: SoundBytes, from: number, read: FrameReader): number {
  const runs = (at: number, count: number): boolean => {
    const frame = read(bytes, at);
    return frame !== null && (count === 1 || runs(at + frame.size, count - 1));
  };
  let at = bytes.indexOf(0xff, from);
  while (at !== -1 && !runs(at, 3)) at = bytes.indexOf(0xff, at + 1);
  return at;
}

function walk(file: SoundBytes, start: number, read: FrameReader): Extent & { frames: number } {
  let [at, frames, samples, channels, rate] = [start, 0, 0, 0, 0];
  while (at < file.length) {
    const frame = read(file.bytes, at);
    if (frame !== null) {
      file.need((at += frame.size));
      frames++;
      rate ||= frame.rate;
      samples += (frame.samples * rate) / frame.rate;
      channels = Math.max(channels, frame.channels);
      continue;
    }
    if (file.bytes[at] === 0xff) file.need(at + 7);
    // Files that were joined have tags in the middle. Other tags come only at the end.
    const next = file.text(at, 3) === 'TAG' ? at + ID3V1_SIZE : file.skipTags(at);
    if (next === at) {
      if (frames > 0 && findFrames(file, at, read) === -1) break;
      throw file.damaged(at, 'there is no frame where one should start');
    }
    at = next;
  }
  return { frames, channels, duration: (samples * 1000) / rate };
}

/** Reads the frame with no sound in which an encoder says how many follow, and how many samples it added. */
function readSummary(file: SoundBytes, at: number, frame: Frame): { frames: number; added: number } | null {
  if (file.text(at + 36, 4) === 'VBRI') return { frames: file.big(at + 50, 4), added: 0 };
  const tag = at + 4 + (frame.samples === 1152 ? [17, 32] : [9, 17])[frame.channels - 1];
  if (!/^(Xing|Info)/.test(file.text(tag, 4))) return null;
  const flags = file.big(tag + 4, 4);
  const encoder = [4, 4, 100, 4].reduce((end, size, bit) => end + ((flags >> bit) & 1) * size, tag + 8);
  const gaps = /^(LAME|Lav[cf])/.test(file.text(encoder, 4)) ? file.big(encoder + 21, 3) : 0;
  return { frames: flags & 1 ? file.big(tag + 8, 4) : 0, added: (gaps >> 12) + (gaps & 0xfff) };
}

export function measureMp3(file: SoundBytes, afterTags: number): Extent {
  file.need(afterTags + 4);
  // Taggers leave stray bytes after their work.
  const start = readMp3Frame(file.bytes, afterTags) ? afterTags : findFrames(file, afterTags, readMp3Frame);
  const first = readMp3Frame(file.bytes, start);
  if (first === null) throw file.damaged(afterTags, 'it has no MP3 frames');
  file.need(start + first.size);
  const summary = readSummary(file, start, first);
  if (summary === null) return walk(file, start, readMp3Frame);
  const { frames, duration, channels } = walk(file, start + first.size, readMp3Frame);
  // Some encoders count the summary's own frame.
  if (frames + 1 < summary.frames) throw file.cutOff();
  const samples = Math.round((duration * first.rate) / 1000) - summary.added;
  return { duration: (samples * 1000) / first.rate, channels };
}

export function measureAac(file: SoundBytes, start: number): Extent {
  return walk(file, start, readAacFrame);
}
