import { open, readFile } from 'node:fs/promises';
import type { Resource } from '../assets/resource';
import { FORMAT } from '../documents/schema';
import { decodeText } from '../files/decode-text';
import { extensionOf } from '../files/paths';
import { sniff, type FileKind } from '../files/sniff';

/** What a file can be, by the name of its type, with the methods that this gives it. A file may be several. */
export const KINDS = {
  PictureFile: ['toTexture', 'toTile', 'toFrames'],
  VideoFile: ['toVideo'],
  SoundFile: ['toSound'],
  AtlasFile: ['toAtlas'],
  MapFile: ['toTileMap'],
  FontFile: ['toFont'],
  AnimationFile: ['toAnimation'],
  MaterialFile: ['toMaterial'],
  PhysicsFile: ['toCollisionObject'],
  SceneFile: ['toScene'],
  DocumentFile: ['toDocument'],
  JsonFile: ['toJson', 'toText'],
  TextFile: ['toText'],
} as const satisfies Record<string, readonly (keyof Resource)[]>;

export type Kind = keyof typeof KINDS;

/** Extensions that settle it, so a file that is empty for now, or a Git LFS pointer, keeps its type. */
const SURE_EXTENSIONS: readonly (readonly [RegExp, readonly Kind[]])[] = [
  [/^(a?png|jpe?g|gif|webp)$/, ['PictureFile']],
  [/^svg$/, ['PictureFile', 'TextFile']],
  [/^(wav|mp3|ogg|oga|opus|flac|m4a|aac|weba)$/, ['SoundFile']],
  [/^(mp4|m4v|mov|webm|ogv)$/, ['VideoFile', 'SoundFile']],
  [/^atlas$/, ['AtlasFile', 'TextFile']],
  [/^animation$/, ['AnimationFile', 'TextFile']],
  [/^material$/, ['MaterialFile', 'TextFile']],
  [/^physics$/, ['PhysicsFile', 'TextFile']],
  [/^scene$/, ['SceneFile', 'TextFile']],
  [/^tmx$/, ['MapFile', 'TextFile']],
  [/^(tmj|ldtk)$/, ['MapFile', 'JsonFile']],
  [/^(ttf|otf|ttc|woff2?)$/, ['FontFile']],
];

const SAMPLE_SIZE = 8192;

/** Characters. Parsing that allows for faults is slow. */
const MAX_LOOSE_SIZE = 2 ** 22;

/** A loader reads no larger text. */
const MAX_JSON_SIZE = 2 ** 28;

function kindsOfExtension(extension: string): readonly Kind[] | undefined {
  return SURE_EXTENSIONS.find(([pattern]) => pattern.test(extension))?.[1];
}

function field(value: unknown, key: string): unknown {
  return typeof value === 'object' && value !== null ? (value as Record<string, unknown>)[key] : undefined;
}

const firstOf = (value: unknown): unknown => Object.values(typeof value === 'object' ? (value ?? []) : [])[0];

function kindOfJson(json: unknown): Kind | null {
  const has = (...keys: string[]): boolean => keys.every((key) => field(json, key) !== undefined);
  if (field(json, 'format') === FORMAT) return 'DocumentFile';
  const frames = field(json, 'frames') ?? field(firstOf(field(json, 'textures')), 'frames');
  if (field(field(firstOf(frames), 'frame'), 'x') !== undefined) return 'AtlasFile';
  if (has('frames') && field(field(json, 'meta'), 'image') !== undefined) return 'AtlasFile';
  if (has('layers', 'tilewidth') || has('jsonVersion', 'defs')) return 'MapFile';
  return has('chars', 'common') || has('atlas', 'glyphs') ? 'FontFile' : null;
}

function kindOfXml(start: string): Kind | null {
  const body = start.replace(/<!--.*?-->|<[?!][^>]*>/gs, '').trimStart();
  if (/^<TextureAtlas[\s/>]/.test(body)) return 'AtlasFile';
  if (/^<map\s[^>]*\btilewidth\s*=/.test(body)) return 'MapFile';
  return /^<font[\s>].*<(info|common|char)\s/is.test(body) ? 'FontFile' : null;
}

function kindOfText(start: string): Kind | null {
  if (/^\s*info\s+face=/.test(start)) return 'FontFile';
  // A libGDX page is the name of its picture, and then its settings.
  return /\.(png|jpe?g|webp)\s*\n\s*(size|format|filter|repeat|pma)\s*:/i.test(start) ? 'AtlasFile' : null;
}

async function parseLoosely(text: string): Promise<unknown> {
  const { parse } = await import('jsonc-parser');
  return parse(text.slice(Math.max(text.indexOf('{'), 0), MAX_LOOSE_SIZE));
}

async function readSample(realPath: string): Promise<Uint8Array> {
  const file = await open(realPath);
  try {
    const { buffer, bytesRead } = await file.read(new Uint8Array(SAMPLE_SIZE), 0, SAMPLE_SIZE, 0);
    return buffer.subarray(0, bytesRead);
  } finally {
    await file.close();
  }
}

const TEXT: readonly FileKind[] = ['text', 'xml', 'html', 'json', 'empty', 'lfs'];

/**
 * Tells what a file is, by its extension or else its bytes.
 *
 * @param before - What it was when last seen. It stays that while it is half saved, so that its name does not change.
 */
export async function findKinds(
  { path, realPath, size }: { path: string; realPath: string; size: number },
  before?: readonly Kind[],
): Promise<readonly Kind[]> {
  const extension = extensionOf(path);
  const sure = kindsOfExtension(extension);
  if (sure !== undefined) return sure;
  const sample = await readSample(realPath);
  const found = sniff(sample);
  const usual = extension === 'fnt' || found === 'bmfont' ? 'FontFile' : null;
  const both = (kind: Kind | null, encoding: Kind | null): Kind[] =>
    [kind ?? usual, encoding].filter((each) => each !== null);
  if (!TEXT.includes(found)) return kindsOfExtension(found) ?? both(null, null);
  const isJson = extension === 'json';
  if ((isJson || found === 'json') && size <= MAX_JSON_SIZE) {
    const text = decodeText(await readFile(realPath));
    try {
      return both(kindOfJson(JSON.parse(text)), 'JsonFile');
    } catch {
      if (before !== undefined) return before;
    }
    // A spoilt atlas is still one, so that its reader is called and says what is wrong.
    const kind = await parseLoosely(text).then(kindOfJson, () => null);
    if (kind !== null) return both(kind, 'JsonFile');
  }
  if (before !== undefined && found === 'empty') return before;
  const start = decodeText(sample, true);
  return both(found === 'xml' ? kindOfXml(start) : kindOfText(start), isJson ? 'JsonFile' : 'TextFile');
}
