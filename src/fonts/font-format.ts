import { sniff } from '../files/sniff';
import type { Format, Source } from '../files/source';
import { Font } from '../text/font';
import type { Typeface } from '../text/typeface';
import { checkOptions } from './check-options';
import type { FontOptions } from './font-options';

async function readTypeface(source: Source, options: FontOptions): Promise<Typeface> {
  const bytes = await source.bytes();
  const kind = sniff(bytes);
  if (kind === 'ttf' || kind === 'woff' || kind === 'woff2') {
    checkOptions(source, options, 'font file');
    return (await import('./font-file')).readFontFile(source, kind, options);
  }
  if (kind === 'text' || kind === 'xml' || kind === 'json' || kind === 'bmfont') {
    checkOptions(source, options, 'bitmap font');
    return (await import('./bitmap-font')).readBitmapFont(source, kind, options);
  }
  throw source.wrongKind(bytes, 'a font');
}

export const fontFormat: Format<Font, FontOptions> = {
  read: async (source, options) => Font.of(await readTypeface(source, options)),
  update: (current, next) => current.become(next.typeface),
};
