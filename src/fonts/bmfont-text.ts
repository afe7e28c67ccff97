import type { Source } from '../files/source';
import { BmFont, BmRecord } from './bmfont';
import type { Descriptor } from './descriptor';

/** A quoted value ends at a quote that a space or the line's end follows, as some tools write `letter="""`. */
const PAIR = /(?:^|\s)(\w+)=(?:"(.*?)"(?=\s|$)|(\S*))/gs;

/** An unquoted name may have spaces, and goes on to the next key. */
const BARE_NAME = /\s(face|file)=([^"\s].*?)(?=\s\w+=|$)/s;

/** No record is longer, but for an `info` that lists its characters. The rest of that is not needed. */
const MAX_LINE = 4096;

export async function readTextFont(source: Source): Promise<Descriptor> {
  const text = await source.text();
  if (!/^[ \t]*(info|common)[ \t]+\w+=/m.test(text)) throw source.wrongKind(await source.bytes(), 'a font');
  const font = new BmFont(source);
  for (let start = 0, end, number = 1; start < text.length; start = end + 1, number++) {
    end = text.indexOf('\n', start);
    if (end < 0) end = text.length;
    const line = text.slice(start, end).trim().slice(0, MAX_LINE);
    const kind = /^\w+(?=\s|$)/.exec(line)?.[0];
    if (kind === undefined) continue;
    const values = new Map<string, string>();
    for (const [, key, quoted, bare] of line.matchAll(PAIR))
      if (!values.has(key)) values.set(key, quoted ?? bare);
    const name = kind === 'info' || kind === 'page' ? BARE_NAME.exec(line) : null;
    if (name !== null) values.set(name[1], name[2].trim());
    font.add(kind, new BmRecord(source, `line ${number}`, values));
  }
  return font.finish();
}
