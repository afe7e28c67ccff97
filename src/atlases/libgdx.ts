import type { Insets } from '../display/nine-patch';
import { Fields } from '../files/fields';
import { checkCount } from '../files/limits';
import type { Source } from '../files/source';
import type { AtlasFrame } from './atlas-data';
import { checkMeasure, insets, MAX_FRAMES, MAX_PAGES, readScale, type Descriptor } from './descriptor';

const PAGE_KEYS = ['format', 'filter', 'repeat', 'pma'];
const REGION_KEYS = ['bounds', 'offsets', 'xy', 'orig', 'offset', 'rotate', 'index', 'split', 'pad'];

/** The file's degrees are counterclockwise. */
const TURNS = new Map<string, AtlasFrame['turned']>([
  ['false', null],
  ['0', null],
  ['360', null],
  ['true', 'counterclockwise'],
  ['90', 'counterclockwise'],
  ['180', 'half'],
  ['270', 'clockwise'],
]);

/** A page or a region: a line with its name, and the lines of `key: value` after that. */
class Block extends Fields {
  readonly name: string;
  readonly values = new Map<string, string>();
  readonly #line: number;
  readonly #followsGap: boolean;

  constructor(source: Source, name: string, line: number, followsGap: boolean) {
    super(source);
    this.name = name;
    this.#line = line;
    this.#followsGap = followsGap;
  }

  get place(): string {
    return `line ${this.#line}, ${JSON.stringify(this.name.slice(0, 80))}`;
  }

  /** libGDX goes by blank lines alone, but editors add and remove those. */
  get isPage(): boolean {
    if (REGION_KEYS.some((key) => this.has(key))) return false;
    return this.#followsGap || this.has('size') || PAGE_KEYS.some((key) => this.has(key));
  }

  raw(key: string): string | undefined {
    return this.values.get(key);
  }

  numbers(key: string, count: number, min?: number): number[] {
    const value = this.raw(key);
    const parts = value?.split(',', count + 1) ?? [];
    if (parts.length !== count || !parts.every((part) => /^\s*[+-]?\d+(\.\d+)?\s*$/.test(part))) {
      throw this.mismatch(key, value, `${count} numbers with commas between them`);
    }
    return parts.map((part) => checkMeasure(this, key, Number(part) + 0, min));
  }
}

function* readBlocks(source: Source, text: string): Generator<Block> {
  let block: Block | null = null;
  let followsGap = true;
  for (let start = 0, end, number = 1; start < text.length; start = end + 1, number++) {
    end = text.indexOf('\n', start);
    if (end < 0) end = text.length;
    const line = text.slice(start, end).trim();
    // A drive's colon makes no key.
    const colon = /^[a-z]:[\\/]/i.test(line) ? -1 : line.indexOf(':');
    if (colon >= 0) {
      // Keys before the first page are a header, which libGDX passes over too.
      const key = line.slice(0, colon).trim().toLowerCase();
      if (block?.has(key) && REGION_KEYS.includes(key)) {
        const problem = `"${key}" is given twice. A name above it is missing, or has a colon, which the format does not allow.`;
        throw source.error(problem, { place: `line ${number}` });
      }
      block?.values.set(key, line.slice(colon + 1).trim());
    } else if (line !== '') {
      if (block !== null) yield block;
      block = new Block(source, line, number, followsGap);
    }
    followsGap = line === '' || block === null;
  }
  if (block !== null) yield block;
}

/** The file has left, right, top and bottom. A negative one is not set, and is taken from `fallback`. */
function readInsets(block: Block, key: string, fallback: Insets | null): Insets | null {
  if (!block.has(key)) return null;
  const [left, right, top, bottom] = block.numbers(key, 4);
  const orElse = (value: number, side: keyof Insets): number => (value < 0 ? (fallback?.[side] ?? 0) : value);
  return insets(orElse(left, 'left'), orElse(top, 'top'), orElse(right, 'right'), orElse(bottom, 'bottom'));
}

/** Returns how much was trimmed off the left and the bottom, and the size before that. Zero is no size. */
function readTrim(block: Block): number[] {
  const pair = (key: string): number[] => (block.has(key) ? block.numbers(key, 2) : [0, 0]);
  return block.has('offsets') ? block.numbers('offsets', 4) : [...pair('offset'), ...pair('orig')];
}

function readRegion(block: Block, page: number): AtlasFrame {
  const [x, y, width, height] = block.has('xy')
    ? [...block.numbers('xy', 2, 0), ...block.numbers('size', 2, 0)]
    : block.numbers('bounds', 4, 0);
  const [left, bottom, ...full] = readTrim(block);
  const [fullWidth, fullHeight] = full[0] > 0 && full[1] > 0 ? full : [width, height];
  const rotate = block.string('rotate', 'false');
  const turned = TURNS.get(rotate.toLowerCase());
  if (turned === undefined) {
    const problem = `"rotate" is ${JSON.stringify(rotate.slice(0, 80))}. It must be true, false, 0, 90, 180 or 270.`;
    throw block.error(problem, Number(rotate) > 0 ? 'unsupported' : 'corrupt');
  }
  const borders = readInsets(block, 'split', null);
  return {
    name: block.name,
    index: block.number('index', -1) === -1 ? null : block.count('index'),
    page,
    x,
    y,
    width,
    height,
    offsetX: left,
    offsetY: fullHeight - height - bottom,
    fullWidth,
    fullHeight,
    turned,
    pivot: null,
    duration: null,
    borders,
    padding: readInsets(block, 'pad', borders),
  };
}

export async function readLibGdx(source: Source): Promise<Descriptor> {
  const text = await source.text();
  if (!/\b(bounds|xy|size|format|filter)[ \t]*:/i.test(text))
    throw source.wrongKind(await source.bytes(), 'an atlas');
  const pages: Block[] = [];
  const frames: AtlasFrame[] = [];
  let last: Block | null = null;
  // The old syntax ends every region with its index, which shows a file that was cut off between lines.
  let allHadIndex = false;
  for (const block of readBlocks(source, text)) {
    if (last !== null && !last.isPage)
      allHadIndex = last.has('index') && (allHadIndex || frames.length === 1);
    last = block;
    if (block.isPage) checkCount(source, pages.push(block), MAX_PAGES, 'pages');
    else if (pages.length === 0) throw block.error("it has a region before any page's name.");
    else checkCount(source, frames.push(readRegion(block, pages.length - 1)), MAX_FRAMES, 'frames');
  }
  if (last === null) throw source.wrongKind(await source.bytes(), 'an atlas');
  if (last.isPage) throw last.error('it is cut off: the page has no regions.');
  if (allHadIndex && last.has('xy') && !last.has('index') && !last.has('offset'))
    throw last.error('it is cut off.');
  return {
    format: 'libgdx',
    scale: readScale(pages[0]),
    pages: pages.map((page) => ({ source, name: page.name, premultiplied: page.boolean('pma', false) })),
    frames,
  };
}
