import type { Source } from '../files/source';
import { createContext } from './held-element';
import { checkOnPage } from './needs-page';
import { checkSize } from './picture-fault';

/** CSS pixels in each unit. Any other length, such as a percentage, gives no size. */
const UNITS = new Map([
  ['', 1],
  ['px', 1],
  ['pt', 96 / 72],
  ['pc', 16],
  ['in', 96],
  ['cm', 96 / 2.54],
  ['mm', 96 / 25.4],
  ['q', 96 / 101.6],
  ['em', 16],
  ['rem', 16],
  ['ex', 8],
]);

/** What a browser gives a picture that has no size. */
const [DEFAULT_WIDTH, DEFAULT_HEIGHT] = [300, 150];

const MAX_SIZE = 2 ** 25;

/** A comment, an instruction, a quoted value in the document type, or the root's name. */
const PROLOG = /<!--.*?(?:-->|$)|<\?.*?(?:\?>|$)|"[^"]*"?|'[^']*'?|<((?:\w+:)?svg)(?=[\s/>])/gs;
const ATTRIBUTE = /\s+([^\s=<>]+)\s*=\s*("[^"]*"|'[^']*')/gy;

interface Root {
  /** Where its attributes start and end in the text. */
  readonly start: number;
  readonly end: number;
  /** The values keep their quotes. */
  readonly attributes: Map<string, string>;
}

function findRoot(text: string): Root | null {
  for (const tag of text.matchAll(PROLOG)) {
    if (tag[1] === undefined) continue;
    const start = tag.index + tag[0].length;
    const found = [...text.slice(start).matchAll(ATTRIBUTE)];
    const end = found.reduce((sum, [whole]) => sum + whole.length, start);
    return { start, end, attributes: new Map(found.map(([, name, value]) => [name, value])) };
  }
  return null;
}

function lengthOf(quoted = '""'): number | null {
  const [, number, unit = ''] =
    /^\+?([\d.]+(?:e[-+]?\d+)?)([a-z]*)$/.exec(quoted.slice(1, -1).trim().toLowerCase()) ?? [];
  const length = Number(number) * (UNITS.get(unit) ?? NaN);
  return Number.isNaN(length) ? null : length;
}

/** Its own size. A side that it does not give comes from its viewBox. */
function sizeOf({ attributes }: Root): [width: number, height: number] {
  const [width, height] = [lengthOf(attributes.get('width')), lengthOf(attributes.get('height'))];
  const box =
    attributes
      .get('viewBox')
      ?.slice(1, -1)
      .trim()
      .split(/[\s,]+/) ?? [];
  const [, , across, down] = box.map(Number);
  if (!(across > 0 && down > 0)) return [width ?? DEFAULT_WIDTH, height ?? DEFAULT_HEIGHT];
  return [width ?? ((height ?? down) * across) / down, height ?? ((width ?? across) * down) / across];
}

/** The browser does not say what is wrong with a file, so the XML reader is asked. */
async function refuse(source: Source): Promise<never> {
  const { readXml } = await import('../files/xml');
  await readXml(source);
  throw source.error(
    'the browser does not draw it. If the page has a Content-Security-Policy, img-src must allow data:.',
  );
}

/** Draws it as an image element does, which runs no script and fetches nothing. */
export async function drawSvg(source: Source, scale: number): Promise<OffscreenCanvasRenderingContext2D> {
  checkOnPage(
    source,
    "it is an SVG picture, which only a browser's page can draw. Export a PNG for use here.",
  );
  const { length } = await source.bytes();
  if (length > MAX_SIZE)
    throw source.error(`it has ${length} bytes, over the limit of 32 MiB for SVG.`, { code: 'limit' });
  // The text is UTF-8 from here on, whatever its declaration says.
  const text = (await source.text()).replace(/<\?xml\s[^>]{0,200}\?>/, '');
  const root = findRoot(text);
  if (root === null) return refuse(source);
  const size = sizeOf(root);
  const [width, height] = size.map((side) => (side > 0 ? Math.max(1, Math.round(side * scale)) : 0));
  checkSize(width, height, null);

  const attributes = new Map([
    // Markup that is copied from an HTML page has neither namespace.
    ['xmlns', '"http://www.w3.org/2000/svg"'],
    ['xmlns:xlink', '"http://www.w3.org/1999/xlink"'],
    ['viewBox', `"0 0 ${size.join(' ')}"`],
    ...root.attributes,
    ['width', `"${width}"`],
    ['height', `"${height}"`],
  ]);
  const written = [...attributes].map(([name, value]) => ` ${name}=${value}`).join('');
  const image = new Image();
  // With a blob's address, some browsers would refuse to read back a file that has a foreignObject.
  image.src = `data:image/svg+xml,${encodeURIComponent(text.slice(0, root.start) + written + text.slice(root.end))}`;
  const hasLoaded = await new Promise<boolean>((resolve) => {
    image.onload = () => resolve(true);
    image.onerror = () => resolve(false);
  });
  if (!hasLoaded) return refuse(source);
  const context = createContext(width, height);
  context.drawImage(image, 0, 0, width, height);
  return context;
}
