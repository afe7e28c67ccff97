import { readStreamInfo } from './measure-flac';
import { addToChecksum, checksumTable, type Extent, type SoundBytes } from './sound-bytes';

const FIRST_PAGE = 2;
const LAST_PAGE = 4;

interface Codec {
  readonly rate: number;
  readonly channels: number;
  /** Samples at the start that are not played. */
  readonly skip: number;
}

/** Reads the first packet of a stream. It returns null for video, and for any other kind. */
function readCodec(file: SoundBytes, at: number): Codec | null {
  const name = file.text(at, 8);
  if (name === 'OpusHead')
    return { rate: 48000, channels: file.big(at + 9, 1), skip: file.little(at + 10, 2) };
  if (name.startsWith('\x01vorbis'))
    return { rate: file.little(at + 12, 4), channels: file.big(at + 11, 1), skip: 0 };
  if (name.startsWith('\x7fFLAC')) return { ...readStreamInfo(file, at + 17), skip: 0 };
  if (name.startsWith('Speex')) throw file.unsupported('a Speex sound');
  return null;
}

/** Checks a page, and returns where its contents start and end. */
function readPage(file: SoundBytes, at: number, table: Int32Array): [body: number, end: number] {
  const { bytes } = file;
  const body = at + 27 + file.big(at + 26, 1);
  if (file.text(at, 4) !== 'OggS') throw file.damaged(at, 'there is no page where one should start');
  const end = bytes.subarray(at + 27, body).reduce((sum, size) => sum + size, body);
  file.need(end);
  let sum = 0;
  // The checksum's own place counts as zeros.
  for (let i = at; i < end; i++) sum = addToChecksum(table, sum, i < at + 22 || i >= at + 26 ? bytes[i] : 0);
  if (sum >>> 0 !== file.little(at + 22, 4)) throw file.damaged(at, 'a page fails its checksum');
  return [body, end];
}

export function measureOgg(file: SoundBytes): Extent {
  const table = checksumTable(0x04c11db7);
  let stream: (Codec & { serial: number; samples: number }) | null = null;
  let [at, duration, channels] = [0, 0, 0];
  // After a stream's last page may come another stream, or a tag.
  while (stream !== null || file.text(at, 4) === 'OggS') {
    const [body, end] = readPage(file, at, table);
    const [flags, serial] = [file.bytes[at + 5], file.little(at + 14, 4)];
    const codec: Codec | null = stream === null && flags & FIRST_PAGE ? readCodec(file, body) : null;
    if (codec !== null) stream = { ...codec, serial, samples: 0 };
    if (stream?.serial === serial) {
      // A page on which no packet ends has a position of -1.
      if (file.bytes[at + 13] < 0x80) stream.samples = file.little(at + 6, 8);
      if (flags & LAST_PAGE) {
        duration += ((stream.samples - stream.skip) * 1000) / stream.rate;
        channels = Math.max(channels, stream.channels);
        stream = null;
      }
    }
    at = end;
  }
  if (channels === 0) throw file.noTrack();
  return { duration, channels };
}
