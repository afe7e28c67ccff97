import { readJsonObject, type JsonObject } from '../files/json';
import { checkCount } from '../files/limits';
import { resolvePath } from '../files/paths';
import type { Source } from '../files/source';
import type { AtlasFrame } from './atlas-data';
import { MAX_FRAMES, MAX_PAGES, readScale, type Descriptor, type PageName } from './descriptor';
import { byNumber, plain } from './frame-names';
import { frameEntries, readFrame } from './json-frames';

async function readPack(source: Source): Promise<JsonObject> {
  const json = await readJsonObject(source, 'an atlas');
  if (json.has('frames') || json.list('textures').length > 0) return json;
  throw source.error('it is JSON with neither "frames" nor "textures", so it is not an atlas.');
}

function readNames(holder: JsonObject, key: string): string[] {
  const names = holder.list(key);
  checkCount(holder.source, names.length, MAX_FRAMES, `names in "${key}"`);
  if (names.every((name) => typeof name === 'string' || typeof name === 'number')) return names.map(String);
  throw holder.error(`"${key}" must be a list of names.`);
}

/** Returns every file of a multipack once, though each names all the others. */
async function gatherPacks(first: JsonObject): Promise<JsonObject[]> {
  const packs = [first];
  const seen = new Set([first.source.path]);
  for (const pack of packs) {
    const meta = pack.object('meta', null);
    const siblings: Source[] = [];
    for (const name of meta === null ? [] : readNames(meta, 'related_multi_packs')) {
      const path = resolvePath(name, pack.source.path);
      if (seen.has(path)) continue;
      checkCount(first.source, seen.add(path).size, MAX_PAGES, 'pages');
      siblings.push(pack.source.open(name));
    }
    packs.push(...(await Promise.all(siblings.map(readPack))));
  }
  return packs;
}

/** The files of a multipack may each list all of an animation, or only their own part of it. */
function gatherAnimations(packs: readonly JsonObject[]): Map<string, string[]> {
  const animations = new Map<string, string[]>();
  for (const pack of packs) {
    const lists = pack.object('animations', null);
    if (lists === null) continue;
    for (const key of lists.keys()) {
      const [known, names] = [animations.get(plain(key)) ?? [], readNames(lists, key)];
      const all = new Set([...known, ...names]);
      const whole = [known, names].find((list) => new Set(list).size === all.size);
      animations.set(plain(key), whole ?? [...all].sort(byNumber));
    }
  }
  return animations;
}

async function readTexturePacker(first: JsonObject): Promise<Descriptor> {
  const packs = await gatherPacks(first);
  const pages: PageName[] = [];
  const frames: AtlasFrame[] = [];
  let scale: number | null = null;
  for (const pack of packs) {
    const { source } = pack;
    const hasOnePage = pack.has('frames');
    checkCount(
      first.source,
      pages.length + (hasOnePage ? 1 : pack.list('textures').length),
      MAX_PAGES,
      'pages',
    );
    for (const holder of hasOnePage ? [pack] : pack.objects('textures')) {
      const about = hasOnePage ? pack.object('meta', null) : holder;
      const entries = await frameEntries(holder);
      checkCount(first.source, frames.length + entries.length, MAX_FRAMES, 'frames');
      for (const entry of entries) frames.push(readFrame(entry, pages.length));
      pages.push({ source, name: about?.string('image', null) ?? null, premultiplied: false });
      scale ??= readScale(about);
    }
  }
  return { format: 'texturepacker', scale: scale ?? 1, pages, frames, animations: gatherAnimations(packs) };
}

export async function readJsonAtlas(source: Source): Promise<Descriptor> {
  const json = await readPack(source);
  const meta = json.object('meta', null);
  const isAseprite =
    meta !== null &&
    json.has('frames') &&
    (meta.has('frameTags') || meta.has('slices') || /aseprite|libresprite/i.test(meta.string('app', '')));
  return isAseprite ? (await import('./aseprite')).readAseprite(json, meta) : readTexturePacker(json);
}
