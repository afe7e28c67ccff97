import { mayBeElsewhere, readFirstFound } from '../files/first-found';
import { baseName, withoutExtension } from '../files/paths';
import type { Source } from '../files/source';
import { readPicture } from '../pictures/read-picture';
import type { Picture } from '../render/picture';
import { optionError } from './check-options';
import type { Descriptor } from './descriptor';
import type { FontOptions } from './font-options';

/** Pages are kept in memory, at 4 bytes a pixel. */
const MAX_PIXELS = 2 ** 28;

/** The names that a page may have now: as written, without its folder, converted to PNG, and renamed with its font. */
function namesFor(source: Source, written: string | null, id: number, count: number): string[] {
  const stem = withoutExtension(baseName(source.path));
  const own =
    written === null ? [] : [written, baseName(written), `${withoutExtension(baseName(written))}.png`];
  const numbered = `${stem}_${id}.png`;
  return [...new Set([...own, ...(count === 1 ? [`${stem}.png`, numbered] : [numbered])])];
}

function findPage(source: Source, names: readonly string[]): Promise<Picture> {
  return readFirstFound(
    names,
    (name) => readPicture(source.open(name)),
    "Put the page beside the font as a PNG, or name it with toFont({ pages: ['…'] }) or toFont({ atlas: '…' }).",
    // BMFont also writes these kinds, and users convert them.
    (error, name) => mayBeElsewhere(error) || /\.(tga|dds)$/i.test(name),
  );
}

/** Returns straight RGBA, and null for a page that no glyph is on. */
export async function loadPages(
  source: Source,
  font: Descriptor,
  options: FontOptions,
): Promise<(Picture | null)[]> {
  const { pages: overrides = [], atlas } = options;
  const count = font.pages.length;
  if (overrides.length > count)
    throw optionError(source, 'pages', `names ${overrides.length} pages, and the font has ${count}.`);
  const cutFrame =
    atlas === undefined ? null : await (await import('./atlas-pages')).openAtlas(source, atlas);
  const used = new Set<number>();
  for (const { page, width, height } of font.glyphs.values()) if (width * height > 0) used.add(page);

  const load = (id: number): Picture | Promise<Picture> => {
    const override = overrides[id] ?? null;
    const names = override === null ? namesFor(source, font.pages[id], id, count) : [override];
    if (cutFrame !== null) return cutFrame(names);
    return override === null ? findPage(source, names) : readPicture(source.open(override));
  };
  const pages = font.pages.map((): Picture | null => null);
  const waiting = [...used];
  let pixels = 0;
  // A few at a time, so that the limit is met before much more than it has been decoded.
  const work = async (): Promise<void> => {
    for (let id; pixels <= MAX_PIXELS && (id = waiting.shift()) !== undefined;) {
      const { width, height } = (pages[id] = await load(id));
      pixels += width * height;
    }
  };
  await Promise.all(Array.from({ length: 4 }, work));
  if (pixels <= MAX_PIXELS) return pages;
  throw source.error(`its pages are over the limit of ${MAX_PIXELS} pixels in all.`, { code: 'limit' });
}
