import { checkCount } from '../files/limits';
import { sniff } from '../files/sniff';
import type { Format, Source } from '../files/source';
import { Atlas, type AtlasOptions } from './atlas';
import { Catalogue } from './catalogue';
import { MAX_PAGES, type Descriptor } from './descriptor';
import { fitToPage, loadPages } from './pages';

async function readDescriptor(source: Source): Promise<Descriptor> {
  const bytes = await source.bytes();
  const kind = sniff(bytes);
  // JSON with something before it, such as a comment, is best told where its fault is.
  const isSpoiltJson = kind === 'text' && /"(frames|textures)"\s*:/.test(await source.text());
  switch (isSpoiltJson ? 'json' : kind) {
    case 'json':
      return (await import('./json-atlas')).readJsonAtlas(source);
    case 'xml':
      return (await import('./sparrow')).readSparrow(source);
    case 'text':
      return (await import('./libgdx')).readLibGdx(source);
    default:
      throw source.wrongKind(bytes, "an atlas's JSON, XML or text");
  }
}

export const atlasFormat: Format<Atlas, AtlasOptions> = {
  async read(source, options) {
    const { pages: names, ...data } = await readDescriptor(source);
    checkCount(source, names.length, MAX_PAGES, 'pages');
    const pages = await loadPages(source, names, options.pages);
    const frames = data.frames.map((frame) => fitToPage(frame, pages[frame.page], names[frame.page].source));
    return Atlas.create(new Catalogue(source.path, { ...data, frames }, pages));
  },
  update: (current, next) => current.become(next),
};
