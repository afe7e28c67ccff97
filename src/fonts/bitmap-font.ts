import { baseName, withoutExtension } from '../files/paths';
import type { Source } from '../files/source';
import type { Picture } from '../render/picture';
import type { Typeface } from '../text/typeface';
import { BitmapTypeface } from './bitmap-typeface';
import { FALLBACK_ID, type Descriptor } from './descriptor';
import type { FontOptions } from './font-options';
import { loadPages } from './pages';

type Encoding = 'text' | 'xml' | 'json' | 'bmfont';

async function readDescriptor(source: Source, encoding: Encoding): Promise<Descriptor> {
  if (encoding === 'text') return (await import('./bmfont-text')).readTextFont(source);
  if (encoding === 'xml') return (await import('./xml-font')).readXmlFont(source);
  if (encoding === 'json') return (await import('./json-font')).readJsonFont(source);
  return (await import('./bmfont-binary')).readBinaryFont(source);
}

/** A glyph may hang over its page's edge, as it does once a clear margin is cropped. One that is all outside is refused. */
function checkPlaces(source: Source, { glyphs }: Descriptor, pages: readonly (Picture | null)[]): void {
  for (const [id, { page, x, y, width, height }] of glyphs) {
    const picture = pages[page];
    if (picture === null || width * height === 0 || id <= 0x20 || (x < picture.width && y < picture.height))
      continue;
    throw source.error(
      `the glyph ${id === FALLBACK_ID ? -1 : id} starts at (${x}, ${y}), outside page ${page}, which is ` +
        `${picture.width} × ${picture.height}. Export the font and its pages together.`,
    );
  }
}

export async function readBitmapFont(
  source: Source,
  encoding: Encoding,
  options: FontOptions,
): Promise<Typeface> {
  const font = await readDescriptor(source, encoding);
  if (font.glyphs.size === 0) throw source.error('it has no glyphs. It may be cut off: export it again.');
  const pages = await loadPages(source, font, options);
  checkPlaces(source, font, pages);
  const { distanceField: type } = options;
  const field = type === undefined ? font.field : { range: null, edge: 0.5, ...font.field, type };
  return new BitmapTypeface(
    { ...font, name: font.name || withoutExtension(baseName(source.path)), field },
    pages,
  );
}
