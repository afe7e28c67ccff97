// Browsers play what they can of a cut-off file without a word, and Node has no decoder. So the structure of
// each file is walked here, which gives the same duration and the same errors in both.

import { sniff } from '../files/sniff';
import type { Source } from '../files/source';
import { measureFlac } from './measure-flac';
import { measureMp4 } from './measure-mp4';
import { measureAac, measureMp3 } from './measure-mpeg';
import { measureOgg } from './measure-ogg';
import { measureWav } from './measure-wav';
import { measureWebm } from './measure-webm';
import { SoundBytes, type Extent, type SoundFacts } from './sound-bytes';

/** Web Audio promises no more. */
const MAX_CHANNELS = 32;

type Kind = readonly [name: string, type: string, measure: (file: SoundBytes, start: number) => Extent];

const CONTAINERS: Readonly<Record<string, Kind | undefined>> = {
  wav: ['WAV', 'audio/wav', measureWav],
  ogg: ['Ogg', 'audio/ogg', measureOgg],
  mp4: ['MP4', 'audio/mp4', measureMp4],
  webm: ['WebM', 'audio/webm', measureWebm],
};

/** Returns the kind, and where its data starts. Tags may come before those that are bare runs of frames. */
function identify(file: SoundBytes): [Kind, number] | null {
  const head = file.text(0, 12);
  const container = CONTAINERS[/^RF64.{4}WAVE/s.test(head) ? 'wav' : sniff(file.bytes)];
  if (container !== undefined) return [container, 0];
  if (/^FORM.{4}AIF/s.test(head)) throw file.unsupported('an AIFF sound');
  if (head.startsWith('MThd')) throw file.unsupported('a MIDI score');
  const start = file.skipTags(0);
  if (file.text(start, 4) === 'fLaC') return [['FLAC', 'audio/flac', measureFlac], start];
  const sync = (file.bytes[start] << 8) | file.bytes[start + 1];
  if ((sync & 0xfff6) === 0xfff0) return [['AAC', 'audio/aac', measureAac], start];
  if ((sync & 0xffe6) === 0xffe4) throw file.unsupported('an MP2 sound');
  const isMp3 = (sync & 0xffe6) === 0xffe2 || head.startsWith('ID3');
  return isMp3 ? [['MP3', 'audio/mpeg', measureMp3], start] : null;
}

export function readSoundFacts(source: Source, bytes: Uint8Array): SoundFacts {
  const file = new SoundBytes(source, bytes);
  const found = identify(file);
  if (found === null) throw source.wrongKind(bytes, 'a sound');
  const [[kind, type, measure], start] = found;
  const { duration, channels } = measure(file, start);
  if (channels > MAX_CHANNELS) {
    throw source.error(`it has ${channels} channels, over the limit of ${MAX_CHANNELS}.`, { code: 'limit' });
  }
  if (Number.isFinite(duration) && duration > 0 && channels > 0) return { kind, type, duration, channels };
  throw source.error(`it is a ${kind} file with no samples, or one that was never finished.`);
}
