import type { Piece } from './fragment';

/** Amounts that add up over paragraphs. */
export class Extent {
  count = 0;
  length = 0;
  lines = 0;
  height = 0;

  add(other: Extent): this {
    this.count += other.count;
    this.length += other.length;
    this.lines += other.lines;
    this.height += other.height;
    return this;
  }
}

type Measure = Exclude<keyof Extent, 'add'>;

/** A paragraph with its measures, and a node of the tree. An edit makes a new one. */
export class Block extends Extent {
  readonly piece: Piece;
  width = 0;
  isMeasured = false;

  left: Block | null = null;
  right: Block | null = null;
  // Of the whole branch.
  readonly sum = new Extent();
  widest = 0;
  allMeasured = false;

  constructor(piece: Piece) {
    super();
    this.piece = piece;
    this.count = 1;
    this.length = piece.text.length;
  }
}

/** A block, and the sum of all that comes before it. */
export interface Spot {
  readonly block: Block;
  readonly before: Extent;
}

function summed(block: Block): Block {
  const { left, right, sum } = block;
  sum.count = sum.length = sum.lines = sum.height = 0;
  if (left) sum.add(left.sum);
  sum.add(block);
  if (right) sum.add(right.sum);
  block.widest = Math.max(block.width, left?.widest ?? 0, right?.widest ?? 0);
  block.allMeasured = block.isMeasured && left?.allMeasured !== false && right?.allMeasured !== false;
  return block;
}

function build(pieces: readonly Piece[], start: number, end: number): Block | null {
  if (start === end) return null;
  const middle = (start + end) >> 1;
  const block = new Block(pieces[middle]);
  block.left = build(pieces, start, middle);
  block.right = build(pieces, middle + 1, end);
  return summed(block);
}

/** Parts a branch after so many blocks. */
function split(block: Block | null, count: number): [Block | null, Block | null] {
  if (block === null) return [null, null];
  const onLeft = block.left?.sum.count ?? 0;
  let other;
  if (count <= onLeft) [other, block.left] = split(block.left, count);
  else [block.right, other] = split(block.right, count - onLeft - 1);
  return count <= onLeft ? [other, summed(block)] : [summed(block), other];
}

/**
 * A field's paragraphs in order, as a randomised search tree. Replacing one, and finding one by character, line or
 * height, take time in proportion to the logarithm of their number. There is always at least one.
 */
export class BlockTree {
  #root: Block;
  #seed = 1;

  constructor(pieces: readonly Piece[]) {
    this.#root = build(pieces, 0, pieces.length) as Block;
  }

  get sum(): Readonly<Extent> {
    return this.#root.sum;
  }

  get widest(): number {
    return this.#root.widest;
  }

  /** Returns the block that holds a place, or else the nearest. */
  find(measure: Measure, at: number): Spot {
    const before = new Extent();
    for (let block = this.#root; ;) {
      const { left, right } = block;
      if (left && at < before[measure] + left.sum[measure]) {
        block = left;
        continue;
      }
      if (left) before.add(left.sum);
      if (right === null || at < before[measure] + block[measure]) return { block, before };
      before.add(block);
      block = right;
    }
  }

  /** Lists the blocks from one number up to another. */
  list(start: number, end: number): Block[] {
    const blocks: Block[] = [];
    const visit = (block: Block | null, first: number): void => {
      if (block === null || first >= end || first + block.sum.count <= start) return;
      const own = first + (block.left?.sum.count ?? 0);
      visit(block.left, first);
      if (own >= start && own < end) blocks.push(block);
      visit(block.right, own + 1);
    };
    visit(this.#root, 0);
    return blocks;
  }

  replace(start: number, end: number, pieces: readonly Piece[]): void {
    const [head, rest] = split(this.#root, start);
    const [, tail] = split(rest, end - start);
    this.#root = this.#join(this.#join(head, build(pieces, 0, pieces.length)), tail) as Block;
  }

  /** Has each block that is not measured set its `lines`, `height` and `width`. */
  measure(measureOne: (block: Block) => void, block: Block | null = this.#root): void {
    if (block === null || block.allMeasured) return;
    this.measure(measureOne, block.left);
    if (!block.isMeasured) measureOne(block);
    block.isMeasured = true;
    this.measure(measureOne, block.right);
    summed(block);
  }

  unmeasure(isStale: (block: Block) => boolean, block: Block | null = this.#root): void {
    if (block === null) return;
    this.unmeasure(isStale, block.left);
    this.unmeasure(isStale, block.right);
    if (isStale(block)) block.isMeasured = false;
    summed(block);
  }

  #join(first: Block | null, second: Block | null): Block | null {
    if (first === null || second === null) return first ?? second;
    this.#seed = (this.#seed * 48271) % 0x7fffffff;
    const firstIsRoot = this.#seed % (first.sum.count + second.sum.count) < first.sum.count;
    if (firstIsRoot) first.right = this.#join(first.right, second);
    else second.left = this.#join(first, second.left);
    return summed(firstIsRoot ? first : second);
  }
}
