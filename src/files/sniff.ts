import { decodeText } from './decode-text';

/* eslint-disable no-control-regex */
const SIGNATURES = [
  ['empty', /^$/, 'empty'],
  ['png', /^\x89PNG\r\n\x1a\n/, 'a PNG picture'],
  ['jpeg', /^\xff\xd8\xff/, 'a JPEG picture'],
  ['gif', /^GIF8[79]a/, 'a GIF picture'],
  ['webp', /^RIFF.{4}WEBP/s, 'a WebP picture'],
  ['avif', /^.{4}ftypavi[fs]/s, 'an AVIF picture'],
  ['wav', /^RIFF.{4}WAVE/s, 'a WAV sound'],
  ['ogg', /^OggS/, 'an Ogg file'],
  ['flac', /^fLaC/, 'a FLAC sound'],
  // UTF-16's byte-order mark would pass for the start of an MPEG frame.
  ['mp3', /^(ID3[\x02-\x04]|\xff[\xe2\xe3\xf2\xf3\xfa\xfb])/, 'an MP3 sound'],
  ['mp4', /^.{4}ftyp/s, 'an MP4 file'],
  ['webm', /^\x1aE\xdf\xa3/, 'a WebM file'],
  // With a count of tables or a version, as text and other data may start so too.
  ['ttf', /^((\0\x01\0\0|true|OTTO)\0[^\0]|ttcf\0)/, 'a TrueType or OpenType font'],
  ['woff', /^wOFF/, 'a WOFF font'],
  ['woff2', /^wOF2/, 'a WOFF2 font'],
  ['bmfont', /^BMF[\x01-\x08]/, 'a binary BMFont'],
  ['pak', /^PAK[\0-\x08]/, 'a PAK archive'],
  ['zip', /^PK\x03\x04/, 'a ZIP archive'],
  ['gzip', /^\x1f\x8b/, 'a gzip archive'],
  ['psd', /^8BPS/, 'a Photoshop document'],
  ['aseprite', /^.{4}\xe0\xa5/s, "Aseprite's own document, not its exported sprite sheet"],
  ['lfs', /^version https:\/\/git-lfs/, 'a Git LFS pointer (run `git lfs pull`)'],
] as const;

const TEXT_KINDS = [
  ['binary', /[\0-\x08]/, 'binary data'],
  [
    'html',
    /^<(!doctype\s+html|html|head|body)[\s>]/i,
    "an HTML page, such as a server's answer for a missing file",
  ],
  ['svg', /^<(!doctype\s+)?(\w+:)?svg[\s>]/i, 'an SVG picture'],
  ['xml', /^</, 'XML'],
  ['json', /^[{[]/, 'JSON'],
  ['text', /^/, 'plain text'],
] as const;
/* eslint-enable no-control-regex */

export type FileKind = (typeof SIGNATURES | typeof TEXT_KINDS)[number][0];

/** Enough for a licence in a comment before the first tag. */
const TEXT_SAMPLE = 8192;

function identify(bytes: Uint8Array): readonly [FileKind, RegExp, string] {
  const start = String.fromCharCode(...bytes.subarray(0, 32));
  const signature = SIGNATURES.find(([, pattern]) => pattern.test(start));
  if (signature !== undefined) return signature;
  const text = decodeText(bytes.subarray(0, TEXT_SAMPLE), true);
  const body = text.replace(/^(\s|<\?.*?\?>|<!--.*?-->)*/s, '');
  // A declaration with nothing after it is XML that was cut off.
  const sample = body === '' ? text.trimStart() : body;
  return TEXT_KINDS.find(([, pattern]) => pattern.test(sample)) as (typeof TEXT_KINDS)[number];
}

/** Tells what a file is by its first bytes. */
export function sniff(bytes: Uint8Array): FileKind {
  return identify(bytes)[0];
}

/** The same in words, to follow "it is". */
export function describeBytes(bytes: Uint8Array): string {
  return identify(bytes)[2];
}
