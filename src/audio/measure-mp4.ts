import type { Extent, SoundBytes } from './sound-bytes';

interface Box {
  readonly name: string;
  /** Of its contents. */
  readonly start: number;
  readonly end: number;
}

function* boxesIn(file: SoundBytes, { start, end }: Box, wanted: string): Generator<Box, undefined> {
  for (let at = start; at + 8 <= end;) {
    const name = file.text(at + 4, 4);
    // A tag that was meant for an MP3.
    if (end - at === 128 && file.text(at, 3) === 'TAG') return;
    const short = file.big(at, 4);
    const [header, size] = short === 1 ? [16, file.big(at + 8, 8)] : [8, short || end - at];
    if (start === 0) file.need(at + size);
    if (size < header || at + size > end) throw file.damaged(at, 'a box does not fit in the one around it');
    if (name === wanted) yield { name, start: at + header, end: at + size };
    at += size;
  }
}

/** Follows a path such as `mdia/mdhd`. */
function find(file: SoundBytes, parent: Box, path: string): Box | undefined {
  return path
    .split('/')
    .reduce<Box | undefined>((box, name) => box && boxesIn(file, box, name).next().value, parent);
}

function get(file: SoundBytes, parent: Box, path: string): Box {
  const box = find(file, parent, path);
  if (box === undefined) throw file.damaged(parent.start, `it has no ${path} box`);
  return box;
}

/** Reads the field after a header's two dates: a time scale, or a track's number. */
function afterDates(file: SoundBytes, { start }: Box): number {
  return file.big(start + (file.big(start, 1) === 1 ? 20 : 12), 4);
}

/** Adds up a value for each entry of a table. */
function sumOver(
  file: SoundBytes,
  box: Box,
  first: number,
  count: number,
  size: number,
  value: (at: number) => number,
): number {
  if (first + count * size > box.end) throw file.damaged(box.start, `its ${box.name} table is too short`);
  let sum = 0;
  for (let i = 0; i < count; i++) sum += value(first + i * size);
  return sum;
}

/** Recorders write their samples in fragments, which the track's own table does not count. */
function lengthOfFragments(file: SoundBytes, root: Box, movie: Box, id: number): number {
  const has = (box: Box, flag: number): number => Number((file.big(box.start, 4) & flag) !== 0);
  const isOurs = (box: Box): boolean => file.big(box.start + 4, 4) === id;
  const extension = find(file, movie, 'mvex');
  let [length, usual] = [0, 0];
  for (const box of extension ? boxesIn(file, extension, 'trex') : [])
    if (isOurs(box)) usual = file.big(box.start + 12, 4);
  for (const fragment of boxesIn(file, root, 'moof')) {
    // Its samples come next.
    file.need(fragment.end + 8);
    for (const track of boxesIn(file, fragment, 'traf')) {
      const header = get(file, track, 'tfhd');
      if (!isOurs(header)) continue;
      const each = has(header, 8)
        ? file.big(header.start + 8 + has(header, 1) * 8 + has(header, 2) * 4, 4)
        : usual;
      for (const run of boxesIn(file, track, 'trun')) {
        const count = file.big(run.start + 4, 4);
        const first = run.start + 8 + (has(run, 1) + has(run, 4)) * 4;
        const size = (1 + has(run, 0x200) + has(run, 0x400) + has(run, 0x800)) * 4;
        length += has(run, 0x100)
          ? sumOver(file, run, first, count, size, (at) => file.big(at, 4))
          : count * each;
      }
    }
  }
  return length;
}

/** Returns how much of the start an edit list leaves out, in the track's units, and how much it plays, in the movie's. */
function readEdit(file: SoundBytes, track: Box): [skipped: number, played: number] {
  const list = find(file, track, 'edts/elst');
  if (list === undefined || file.big(list.start + 4, 4) !== 1) return [0, 0];
  const size = file.big(list.start, 1) === 1 ? 8 : 4;
  return [file.big(list.start + 8 + size, size), file.big(list.start + 8, size)];
}

function measureTrack(file: SoundBytes, root: Box, movie: Box, track: Box): Extent {
  const tables = get(file, track, 'mdia/minf/stbl');
  const times = get(file, tables, 'stts');
  const lengthOfEntry = (at: number): number => file.big(at, 4) * file.big(at + 4, 4);
  const length =
    sumOver(file, times, times.start + 8, file.big(times.start + 4, 4), 8, lengthOfEntry) +
    lengthOfFragments(file, root, movie, afterDates(file, get(file, track, 'tkhd')));
  const [skipped, played] = readEdit(file, track);
  const whole = ((length - skipped) * 1000) / afterDates(file, get(file, track, 'mdia/mdhd'));
  const edited = (played * 1000) / afterDates(file, get(file, movie, 'mvhd'));
  return {
    duration: Math.min(whole, edited || Infinity),
    channels: file.big(get(file, tables, 'stsd').start + 32, 2),
  };
}

export function measureMp4(file: SoundBytes): Extent {
  const root = { name: 'file', start: 0, end: file.length };
  const movie = find(file, root, 'moov');
  if (movie === undefined || find(file, root, 'mdat') === undefined) throw file.cutOff();
  for (const track of boxesIn(file, movie, 'trak')) {
    const handler = get(file, track, 'mdia/hdlr');
    if (file.text(handler.start + 8, 4) === 'soun') return measureTrack(file, root, movie, track);
  }
  throw file.noTrack();
}
