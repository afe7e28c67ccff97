import { SaxesParser } from 'saxes';
import { FileError, messageOf } from './file-error';
import { Fields, MAX_NESTING } from './fields';
import { sniff } from './sniff';
import type { Source } from './source';

/** A map of 2,048 × 2,048 with an element for each tile has half as many. */
const MAX_ELEMENTS = 2 ** 23;

const NO_CHILDREN: readonly XmlElement[] = [];

/** An element of an XML file. Its fields are its attributes. */
export class XmlElement extends Fields {
  readonly name: string;
  readonly line: number;
  /** It has no prototype. */
  readonly attributes: Readonly<Record<string, string>>;
  /** Its own text, without its children's. */
  text = '';
  #children: XmlElement[] | null = null;

  constructor(source: Source, name: string, line: number, attributes: Record<string, string>) {
    super(source);
    this.name = name;
    this.line = line;
    this.attributes = attributes;
  }

  get place(): string {
    return `line ${this.line}, <${this.name}>`;
  }

  get children(): readonly XmlElement[] {
    return this.#children ?? NO_CHILDREN;
  }

  raw(key: string): string | undefined {
    return this.attributes[key];
  }

  child(name: string): XmlElement | null {
    return this.children.find((child) => child.name === name) ?? null;
  }

  all(name: string): XmlElement[] {
    return this.children.filter((child) => child.name === name);
  }

  append(child: XmlElement): void {
    (this.#children ??= []).push(child);
  }
}

/** Returns the root element. No entity is expanded but XML's own five and character codes, and no DTD is read. */
export async function readXml(source: Source): Promise<XmlElement> {
  const bytes = await source.bytes();
  if (!['xml', 'svg'].includes(sniff(bytes))) throw source.wrongKind(bytes, 'XML');
  // Some tools put a comment or a blank line before the declaration, which is then out of place.
  const text = (await source.text()).replace(/<\?xml\s[^>]{0,200}\?>/, (found, at: number, all: string) =>
    /<[^!]/.test(all.slice(0, at)) ? found : found.replace(/./g, ' '),
  );
  const parser = new SaxesParser();
  const document = new XmlElement(source, '', 1, {});
  const open = [document];
  const top = (): XmlElement => open[open.length - 1];
  const place = (): string => `line ${parser.line}, column ${parser.column}`;
  let count = 0;
  parser.on('opentag', ({ name, attributes }) => {
    if (open.length > MAX_NESTING || ++count > MAX_ELEMENTS) {
      const limit = open.length > MAX_NESTING ? `${MAX_NESTING} levels` : `${MAX_ELEMENTS} elements`;
      throw source.error(`it is over the limit of ${limit}.`, { code: 'limit', place: place() });
    }
    const element = new XmlElement(source, name, parser.line, attributes);
    top().append(element);
    open.push(element);
  });
  parser.on('closetag', () => void open.pop());
  for (const type of ['text', 'cdata'] as const) parser.on(type, (part) => void (top().text += part));
  try {
    parser.write(text);
  } catch (cause) {
    if (cause instanceof FileError) throw cause;
    const why = messageOf(cause).replace(/^\d+:\d+: |\.$/g, '');
    throw source.error(`it is not valid XML (${why}).`, { place: place(), cause });
  }
  if (open.length === 1 && count > 0) return document.children[0];
  throw source.error(count === 0 ? 'it is cut off.' : `it is cut off inside <${top().name}>.`, {
    place: place(),
  });
}
