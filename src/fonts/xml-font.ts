import { Source } from '../files/source';
import { readXml, type XmlElement } from '../files/xml';
import { BmFont } from './bmfont';
import type { Descriptor } from './descriptor';
import { readFontBuilder } from './font-builder';

/** Some tools note each glyph's character, and do not escape it. */
// eslint-disable-next-line no-control-regex
const RAW_LETTER = /\s(letter|char)="["<&\0-\x1f]"(?=[\s/>])/g;

async function readLeniently(source: Source): Promise<XmlElement> {
  const text = await source.text();
  const mended = text.replace(RAW_LETTER, (found) => found.replace(/[^\n]/g, ' '));
  if (mended === text) return readXml(source);
  const bytes = new TextEncoder().encode(mended.replace(/<\?xml\s[^>\n]{0,200}\?>/, ''));
  const host = {
    signal: source.signal,
    bytes: () => Promise.resolve(bytes),
    url: () => null,
    texture: () => source.texture(),
  };
  return readXml(new Source(host, source.path));
}

export async function readXmlFont(source: Source): Promise<Descriptor> {
  const root = await readLeniently(source);
  if (root.name.toLowerCase() !== 'font')
    throw source.error(`it is XML that starts with <${root.name}>, not with a bitmap font's <font>.`);
  if (root.child('common') === null && (root.has('height') || root.child('Char') !== null))
    return readFontBuilder(root);
  const font = new BmFont(source);
  for (const group of root.children)
    for (const element of [group, ...group.children]) font.add(element.name, element);
  return font.finish();
}
