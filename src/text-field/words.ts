import { findClusters, forEachSegment } from '../text/clusters';

const WORD_START = /[\p{L}\p{N}\p{Extended_Pictographic}\p{Regional_Indicator}_\ufffc]/uy;

/** A cluster that Backspace takes whole: an emoji, or a letter with a Latin accent or a selector. */
const ERASED_WHOLE =
  /[\p{Extended_Pictographic}\p{Regional_Indicator}\u20e3]|[\u0300-\u036f]$|\p{Variation_Selector}$/u;

/** The words of one paragraph. A password is all one word, so that its spaces stay secret. */
export class Words {
  readonly starts = new Set<number>();
  readonly ends = new Set<number>();
  /** Of words and of what lies between them, with the end of the text. */
  readonly #edges: number[] = [];

  constructor(text: string, isPassword: boolean) {
    const edges = this.#edges;
    if (isPassword) edges.push(0);
    else forEachSegment('word', text, 0, text.length, (index) => edges.push(index));
    edges.push(text.length);
    for (let i = 0; i < edges.length - 1; i++) {
      WORD_START.lastIndex = edges[i];
      if (!isPassword && !WORD_START.test(text)) continue;
      this.starts.add(edges[i]);
      this.ends.add(edges[i + 1]);
    }
  }

  /** The word, or the run of spaces or the mark, that holds a character. */
  around(index: number): [number, number] {
    const edges = this.#edges;
    const found = edges.findIndex((edge) => edge > index);
    const end = found < 0 ? edges.length - 1 : found;
    return [edges[end - 1] ?? 0, edges[end]];
  }
}

/** The start of the cluster that holds a character. */
export function startOfCluster(text: string, index: number): number {
  return findClusters(text)?.lastIndexOf(1, index) ?? index;
}

/** How much of a cluster Backspace takes. A vowel sign of Hindi, Thai or Arabic is typed by itself, and goes by itself. */
export function erasedLength(cluster: string): number {
  return ERASED_WHOLE.test(cluster) ? cluster.length : ([...cluster].pop() as string).length;
}
