import { readFirstFound } from '../files/first-found';
import { baseName, extensionOf, withoutExtension } from '../files/paths';
import type { Source } from '../files/source';
import { describeValue } from '../geom/checks';
import type { Texture } from '../render/texture';
import type { AtlasFrame } from './atlas-data';
import { liesSideways, type PageName } from './descriptor';

const PICTURE_EXTENSIONS = ['png', 'webp', 'jpg'];

/** The names of a picture that was saved with a descriptor: `ui.atlas.txt` goes with `ui.atlas.png` or `ui.png`. */
function ownNames({ source, name }: PageName): string[] {
  const stem = withoutExtension(baseName(source.path));
  if (PICTURE_EXTENSIONS.includes(extensionOf(stem))) return [stem];
  const stems = extensionOf(stem) === 'atlas' ? [stem, withoutExtension(stem)] : [stem];
  const written = /\.(png|webp|jpe?g|gif)$/i.exec(name ?? '')?.[1];
  const extensions = written === undefined ? PICTURE_EXTENSIONS : [written, 'png'];
  return extensions.flatMap((extension) => stems.map((each) => `${each}.${extension}`));
}

/** @param isAlone - Whether its descriptor has no other page, so that it may go by that file's name. */
async function findPage(page: PageName, isAlone: boolean): Promise<Texture> {
  const { source, name, premultiplied } = page;
  const written = name ? [name, baseName(name)] : [];
  const candidates = [...new Set([...written, ...(isAlone ? ownNames(page) : [])])];
  const mend = "Put the page beside the atlas, or name it with toAtlas({ pages: ['…'] }).";
  if (candidates.length === 0) throw source.error(`one of its pages has no name. ${mend}`);
  return readFirstFound(candidates, (each) => source.open(each).texture({ premultiplied }), mend);
}

/** @param overrides - The caller's names, which are relative to `root` and have no fallbacks. */
export function loadPages(
  root: Source,
  pages: readonly PageName[],
  overrides: readonly (string | null)[] = [],
): Promise<Texture[]> {
  const isList = (names: unknown): boolean =>
    Array.isArray(names) && names.every((name) => typeof (name ?? '') === 'string');
  if (!isList(overrides)) {
    const problem = `the option "pages" is ${describeValue(overrides)}. It must be an array of paths, such as ['hero.png'].`;
    throw root.error(problem, { code: 'path' });
  }
  if (overrides.length > pages.length) {
    throw root.error(`the option "pages" names ${overrides.length} pages, and it has ${pages.length}.`, {
      code: 'path',
    });
  }
  const load = async (page: PageName, i: number): Promise<Texture> => {
    const override = overrides[i] ?? null;
    if (override !== null) return root.open(override).texture({ premultiplied: page.premultiplied });
    return findPage(page, pages[i - 1]?.source !== page.source && pages[i + 1]?.source !== page.source);
  };
  return Promise.all(pages.map(load));
}

/** Trims what hangs over the page's edge, as it does once a page's clear margin is cropped. A frame that is all outside is refused. */
export function fitToPage(frame: AtlasFrame, page: Texture, source: Source): AtlasFrame {
  const { x, y, width, height, turned } = frame;
  const sideways = liesSideways(frame);
  const right = Math.max(x + (sideways ? height : width) - page.width, 0);
  const bottom = Math.max(y + (sideways ? width : height) - page.height, 0);
  if (right + bottom === 0 || width * height === 0) return frame;
  if (x >= page.width || y >= page.height) {
    throw source.error(
      `the frame ${JSON.stringify(frame.name)} starts at (${x}, ${y}), outside its page, ${page.toString()}. ` +
        'Export the atlas and its page together.',
    );
  }
  const [across, down] = sideways ? [bottom, right] : [right, bottom];
  return {
    ...frame,
    width: width - across,
    height: height - down,
    offsetX: frame.offsetX + (turned === 'counterclockwise' || turned === 'half' ? across : 0),
    offsetY: frame.offsetY + (turned === 'clockwise' || turned === 'half' ? down : 0),
  };
}
