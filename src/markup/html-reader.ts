import type { RichText } from '../text/rich-text';
import { PICTURE_CHAR } from '../text/styles';
import type { TextFormat } from '../text/text-format';
import { layOver, readAttributes, readPicture, type Format } from './attributes';
import { Composer } from './composer';
import type { Attributes, HtmlListener } from './html-tokens';
import { bulletMarker, numberMarker } from './list-markers';
import { PLAIN_SIZE, scaled, scaledSize, tagLooks, type TagLook } from './look';
import { readNumber } from './values';

/** Formats by tag, as `'h1'`, or by class, as `'.warning'`. */
export type TextStyleSheet = Readonly<Record<string, Readonly<Partial<TextFormat>>>>;

export interface MarkupOptions {
  /** Whether tags can end a line. */
  readonly multiline?: boolean;
  /** Whether a stretch of spaces and line breaks is one space. */
  readonly condenseWhite?: boolean;
  /** The format that the result will be laid over. */
  readonly base?: Format;
  /** The colour behind the text, if it is known. */
  readonly background?: number | null;
  readonly styleSheet?: TextStyleSheet | null;
}

/** The most open tags. Further ones have no format, and their text shows. */
const MAX_DEPTH = 128;

/** The most tags that stay open when one outside them is closed first. */
const MAX_REOPENED = 8;

/** How far a list indents, as a share of the size. It is also what `bullet` adds. */
const LIST_INDENT = 1.5;

const BLOCK =
  /^(p|div|li|[uod]l|d[td]|h[1-6]|blockquote|pre|hr|center|table|tr|caption|section|article|header|footer|main|nav|aside|address|figure|figcaption|details|summary)$/;
const EMPTY = /^(hr|area|base|col|embed|input|link|meta|param|source|track|wbr)$/;
const HIDDEN = /^(script|style|title|template|iframe|noembed|noframes)$/;
/** Those that hold only other tags, so that the white space in them is the source's own. */
const CONTAINER = /^([uod]l|table|t(head|body|foot|r)|html|head)$/;

interface List {
  readonly depth: number;
  /** Null for bullets. */
  readonly type: string | null;
  next: number;
}

interface Element {
  readonly name: string;
  readonly attributes: Attributes;
  /** With those of the elements around it. */
  readonly format: Format;
  readonly list: List | null;
  readonly isPreformatted: boolean;
  readonly gapAfter: number;
  /** The count of paragraphs when it opened. */
  readonly startCount: number;
}

/** Turns tags and text into runs. Whatever order they come in, it shows the text. */
export class HtmlReader implements HtmlListener {
  readonly #options: MarkupOptions;
  readonly #isDocument: boolean;
  readonly #base: Format;
  readonly #size: number;
  readonly #looks: ReadonlyMap<string, TagLook>;
  readonly #composer: Composer;
  readonly #stack: Element[];
  /** The tag whose content is being left out. */
  #hidden: string | null = null;
  /** Open tags past MAX_DEPTH. */
  #overflow = 0;
  /** What the next paragraph gets: room above it, and the marker of the item that it starts. */
  #gap = 0;
  #item: { readonly marker: string | null; readonly indent: number } | null = null;
  /** The format inside the tag that opened last, which an empty paragraph takes. */
  #innermost: Format = {};
  /** A line break straight after `<pre>` is the source's own. */
  #skipsBreak = false;
  #cellCount = 0;

  /** @param isDocument - Whether paragraphs stand apart and links show, as in Markdown. */
  constructor(options: MarkupOptions, isDocument: boolean) {
    this.#options = options;
    this.#isDocument = isDocument;
    this.#base = options.base ?? {};
    this.#size = this.#base.size ?? PLAIN_SIZE;
    this.#looks = tagLooks(this.#base, options.background ?? null, isDocument);
    this.#composer = new Composer(options.multiline ?? true, (format) => this.#startParagraph(format));
    const format = isDocument ? { leading: this.#base.leading || scaled(this.#size, 0.25) } : {};
    const root = {
      name: '',
      attributes: new Map(),
      list: null,
      isPreformatted: false,
      gapAfter: 0,
      startCount: 0,
    };
    this.#stack = [{ ...root, format }];
  }

  get #top(): Element {
    return this.#stack[this.#stack.length - 1];
  }

  open(name: string, attributes: Attributes, closesItself: boolean): void {
    if (this.#hidden !== null) return;
    this.#skipsBreak = name === 'pre';
    if (HIDDEN.test(name)) this.#hidden = closesItself ? null : name;
    else if (name === 'img') this.#addPicture(attributes);
    else if (name !== 'br') this.#openElement(name, attributes, closesItself || EMPTY.test(name));
    else if (this.#options.multiline !== false) this.#composer.breakLine(this.#top.format);
  }

  close(name: string): void {
    if (this.#hidden === name) this.#hidden = null;
    else if (this.#hidden !== null) return;
    else if (name === 'br') this.open(name, new Map(), true);
    else if (this.#overflow > 0) this.#overflow--;
    else this.#closeAt(this.#indexOf(name));
  }

  text(text: string): void {
    const { name, format, isPreformatted } = this.#top;
    if (this.#hidden !== null || (CONTAINER.test(name) && !/[^ \t-\r]/.test(text))) return;
    if (isPreformatted || !this.#options.condenseWhite)
      return this.entity(this.#skipsBreak ? text.replace(/^(\r\n?|\n)/, '') : text);
    text.split(/[ \t-\r]+/).forEach((word, i) => {
      if (i > 0) this.#composer.addSpace(format);
      this.#composer.add(word, format);
    });
  }

  /** Its white space is kept. */
  entity(text: string): void {
    if (this.#hidden !== null) return;
    const { format } = this.#top;
    this.#skipsBreak = false;
    text.split(/\r\n?|\n/).forEach((line, i) => {
      if (i > 0) this.#composer.breakLine(format);
      this.#composer.add(line, format);
    });
  }

  finish(): RichText {
    if (this.#stack.length > 1 && BLOCK.test(this.#top.name)) this.#closeAt(this.#stack.length - 1);
    return this.#composer.finish(this.#top.format);
  }

  #addPicture(attributes: Attributes): void {
    const [{ format }, picture] = [this.#top, readPicture(attributes)];
    if (picture !== null) this.#composer.add(PICTURE_CHAR, { ...format, picture }, format);
  }

  /** Returns 0 if none is open inside the nearest of `fence`. */
  #indexOf(name: string, fence?: RegExp): number {
    const isHeading = /^h[1-6]$/.test(name);
    for (let i = this.#stack.length - 1; i > 0; i--) {
      const other = this.#stack[i].name;
      if (other === name || (isHeading && /^h[1-6]$/.test(other))) return i;
      if (fence?.test(other)) break;
    }
    return 0;
  }

  #openElement(name: string, attributes: Attributes, isEmpty: boolean): void {
    const isBlock = BLOCK.test(name);
    // As in a browser, these need no end tag.
    if (isBlock) this.#closeAt(this.#indexOf('p', BLOCK), false);
    if (/^(li|d[td]|t[rdh])$/.test(name)) this.#closeAt(this.#indexOf(name, /^([uod]l|table)$/));
    if (isBlock) this.#composer.endBlock();
    if (this.#stack.length > MAX_DEPTH) {
      if (!isEmpty) this.#overflow++;
      return;
    }
    if (name === 'tr') this.#cellCount = 0;
    if (/^t[dh]$/.test(name) && this.#cellCount++ > 0) this.#composer.add('\t', this.#top.format);
    this.#push(name, attributes);
    this.#innermost = this.#top.format;
    this.#composer.endWith(this.#innermost);
    if (isEmpty) this.#closeAt(this.#stack.length - 1);
  }

  #push(name: string, attributes: Attributes): void {
    const parent = this.#top;
    let { list } = parent;
    const isList = name === 'ul' || name === 'ol';
    const look = this.#lookOf(name, attributes);
    const [gap, gapAfter] = (look.gaps ?? [0, 0]).map((share) => scaled(this.#size, share));
    this.#gap = Math.max(this.#gap, gap);
    let format = layOver(parent.format, look.format);
    if (look.scale) format = { ...format, size: scaledSize(this.#member('size') ?? this.#size, look.scale) };
    if (name === 'blockquote') format = layOver(format, this.#startQuote());
    if (isList) {
      // An item that starts with a list keeps its marker, on a line of its own.
      if (this.#item !== null) this.#composer.addEmpty(parent.format);
      const type = name === 'ol' ? (attributes.get('type') ?? '1') : null;
      list = { depth: (list?.depth ?? -1) + 1, type, next: readOrdinal(attributes.get('start')) ?? 1 };
    }
    if (name === 'li') format = { ...format, blockIndent: this.#startItem(list, attributes) };
    format = layOver(format, this.#ownFormat(name, attributes));
    const isPreformatted = parent.isPreformatted || name === 'pre';
    const startCount = this.#composer.count;
    this.#stack.push({ name, attributes, format, list, isPreformatted, gapAfter, startCount });
  }

  #lookOf(name: string, attributes: Attributes): TagLook {
    const { list, isPreformatted } = this.#top;
    const isPlain =
      (name === 'code' && isPreformatted) ||
      (name === 'a' && !attributes.has('href')) ||
      (/^[uo]l$/.test(name) && list);
    return (!isPlain && this.#looks.get(name)) || {};
  }

  /** What the style sheet and the attributes say, in that order. */
  #ownFormat(name: string, attributes: Attributes): Format {
    const sheet = this.#options.styleSheet;
    let format: Format = {};
    if (sheet && !(name === 'code' && this.#top.isPreformatted)) {
      const classes = attributes.get('class')?.split(/\s+/, 16) ?? [];
      for (const key of [name, ...classes.map((each) => `.${each}`)])
        if (Object.hasOwn(sheet, key)) format = layOver(format, sheet[key]);
    }
    return layOver(format, readAttributes(name, attributes, this.#member('size') ?? this.#size));
  }

  #member<Key extends keyof Format>(key: Key): Format[Key] {
    return this.#top.format[key] ?? this.#base[key];
  }

  #startQuote(): Format {
    const depth = this.#member('quoteDepth') ?? 0;
    // A marker hangs just before the text, so the bar of a quote that starts an item goes outside it.
    const quoteIndent = depth > 0 ? null : (this.#item?.indent ?? this.#member('blockIndent'));
    return { quoteDepth: depth + 1, quoteIndent };
  }

  /** Returns the indent of all that is in the item. */
  #startItem(list: List | null, attributes: Attributes): number {
    const indent = this.#member('blockIndent') ?? 0;
    let marker = this.#isDocument || list?.depth ? bulletMarker(list?.depth ?? 0) : null;
    let width = LIST_INDENT;
    if (list !== null && list.type !== null) {
      const number = readOrdinal(attributes.get('value')) ?? list.next;
      list.next = number + 1;
      marker = numberMarker(number, list.type);
      width = marker.length > 3 ? 0.65 * marker.length + 0.3 : 2;
    }
    this.#item = { marker, indent };
    return indent + scaled(this.#member('size') ?? this.#size, width);
  }

  #startParagraph(format: Format): Format {
    const item = this.#item;
    // Flash's own kind of item is a `bullet`, which brings its indent with it.
    const lead =
      item && (item.marker === null ? { bullet: true, blockIndent: item.indent } : { marker: item.marker });
    const spaceBefore = this.#gap > 0 ? (format.spaceBefore ?? this.#gap) : null;
    this.#item = null;
    this.#gap = 0;
    return layOver(format, { ...lead, spaceBefore });
  }

  /** Index 0 is the root, which stays. */
  #closeAt(index: number, keepsEmpty = true): void {
    if (index === 0) return;
    const { name, startCount } = this.#stack[index];
    const inner = this.#stack.slice(index + 1);
    const isBlock = BLOCK.test(name);
    // An end tag that comes too soon ends no block that began inside it.
    if (!isBlock && (inner.length > MAX_REOPENED || inner.some((each) => BLOCK.test(each.name)))) return;
    const isBlank = /^(p|li|hr|h[1-6])$/.test(name) && startCount === this.#composer.count;
    if (isBlank && keepsEmpty) this.#composer.addEmpty(this.#innermost);
    if (isBlock) this.#composer.endBlock();
    this.#overflow = 0;
    for (const { gapAfter } of this.#stack.splice(index)) this.#gap = Math.max(this.#gap, gapAfter);
    if (!isBlock) for (const each of inner) this.#push(each.name, each.attributes);
  }
}

function readOrdinal(value = ''): number | null {
  const number = readNumber(value, -1e9, 1e9);
  return number === null ? null : Math.trunc(number);
}
