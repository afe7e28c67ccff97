import potpack from 'potpack';

export interface Box {
  readonly w: number;
  readonly h: number;
  x: number;
  y: number;
}

export interface Page<Item> {
  readonly width: number;
  readonly height: number;
  readonly boxes: readonly Item[];
}

/** Returns a high count up to `max` that passes. Zero is taken to. */
function mostThatPass(max: number, passes: (count: number) => boolean): number {
  let [low, high] = [0, max];
  for (let count = max; low < high; count = Math.ceil((low + high) / 2)) {
    if (passes(count)) low = count;
    else high = count - 1;
  }
  return low;
}

/**
 * Gives each box a place, on as many pages as it takes. Each must fit on a page by itself.
 *
 * potpack makes one near-square of any size. So a page takes as many of the largest boxes as keep
 * that within `side`, and then as many of the smallest as fit in the gaps.
 */
export function* layOutPages<Item extends Box>(boxes: readonly Item[], side: number): Generator<Page<Item>> {
  const fits = (some: Item[]): boolean => {
    const { w, h } = potpack(some);
    return w <= side && h <= side;
  };
  for (let rest = boxes.toSorted((a, b) => b.h - a.h || b.w - a.w); rest.length > 0;) {
    const large = mostThatPass(rest.length, (count) => fits(rest.slice(0, count)));
    const withSmall = (count: number): Item[] => rest.toSpliced(large, rest.length - large - count);
    const small = mostThatPass(rest.length - large, (count) => fits(withSmall(count)));
    const chosen = withSmall(small);
    const { w, h } = potpack(chosen);
    yield { width: w, height: h, boxes: chosen };
    rest = rest.slice(large, rest.length - small);
  }
}
