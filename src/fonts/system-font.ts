import { checkKeys, describeValue } from '../geom/checks';
import { Font } from '../text/font';
import { FontFamily } from '../text/font-family';
import { createContext, SystemTypeface } from './system-typeface';

export interface SystemFontOptions {
  /**
   * As in CSS, from 1 to 1000.
   *
   * @defaultValue `400`
   */
  weight?: number;
  italic?: boolean;
}

/** How to stop listening for each font, once it has been collected. */
const listeners = /* @__PURE__ */ new FinalizationRegistry<AbortController>((listening) => listening.abort());

function checkFamilies(families: string): void {
  const example = `such as '"Segoe UI", sans-serif'`;
  if (typeof families !== 'string')
    throw new TypeError(
      `A system font needs a CSS family list, ${example}, but got ${describeValue(families)}.`,
    );
  if (typeof OffscreenCanvas === 'undefined') {
    throw new Error(
      `The system font ${JSON.stringify(families)} needs a browser. In Node, load a font file with toFont(), ` +
        'which also gives the same pixels on every machine.',
    );
  }
  // A canvas keeps its old font if it cannot read the new one.
  const context = createContext();
  context.font = `77px ${families}`;
  if (context.font.startsWith('77px')) return;
  throw new RangeError(
    `${JSON.stringify(families)} is not a CSS family list, ${example}. Leave out the size, and quote a name that has digits.`,
  );
}

/** Apart from its caller, so that the page's listener holds the font only weakly. */
function listenForLoads(
  fonts: FontFaceSet,
  families: string,
  renew: WeakRef<() => void>,
  signal: AbortSignal,
): void {
  const isNamed = ({ family }: FontFace): boolean =>
    families.toLowerCase().includes(family.replace(/^["']|["']$/g, '').toLowerCase());
  const onLoad = ({ fontfaces }: FontFaceSetLoadEvent): void => {
    // Some browsers leave the list empty.
    if (!fontfaces?.length || fontfaces.some(isNamed)) renew.deref()?.();
  };
  fonts.addEventListener('loadingdone', onLoad, { signal });
}

/**
 * Makes a font of those that the browser has: the system's, and the page's web fonts. It shows every
 * character that the browser can, with emoji in colour, so it is a good last fallback. Its text is laid out
 * again when a web font loads. It differs between machines, and throws in Node.
 *
 * @param families - As in CSS, such as `'"Segoe UI", sans-serif'`.
 */
export function createSystemFont(families: string, options: SystemFontOptions = {}): Font {
  checkKeys(options, ['weight', 'italic'], "A system font's options");
  const { weight = 400, italic = false } = options;
  if (!(typeof weight === 'number' && weight >= 1 && weight <= 1000))
    throw new RangeError(
      `A font's weight is ${describeValue(weight)}. It must be from 1 to 1000: bold is 700.`,
    );
  checkFamilies(families);

  // A worker has a set of its own.
  const fonts =
    typeof document === 'undefined' ? (globalThis as { fonts?: FontFaceSet }).fonts : document.fonts;
  let count = fonts?.size;
  const style = `${italic ? 'italic' : 'normal'} ${weight}`;
  const make = (): SystemTypeface => new SystemTypeface(families, style, () => queueMicrotask(renew));
  const renew = (): void => {
    count = fonts?.size;
    font.become(make());
  };
  const font = Font.of(make);
  if (fonts === undefined) return font;
  // No event tells of a face that is added when it has already loaded.
  font.watchers.poll = () => (fonts.size === count ? undefined : renew());
  const listening = new AbortController();
  listenForLoads(fonts, families, new WeakRef(renew), listening.signal);
  listeners.register(font, listening);
  return font;
}

/** Makes a family of system fonts, with the browser's own bold and italic. See `createSystemFont`. */
export function createSystemFontFamily(families: string): FontFamily {
  return new FontFamily({
    regular: createSystemFont(families),
    bold: createSystemFont(families, { weight: 700 }),
    italic: createSystemFont(families, { italic: true }),
    boldItalic: createSystemFont(families, { weight: 700, italic: true }),
  });
}
