import { moveAcross, nextCluster, nextWord, type WordStop } from './caret-moves';
import { caretAt, caretAtX, caretBox, lineEnd, lineOfCaret, type Caret } from './caret-places';
import type { Editor } from './editor';
import type { FieldView } from './field-view';
import type { Reach } from './key-bindings';
import { erasedLength } from './words';

/** Carries out the keys' commands that move the caret, erase or scroll. */
export class Commands {
  wordStop: WordStop = 'ends';

  readonly #editor: Editor;
  readonly #view: FieldView;

  constructor(editor: Editor, view: FieldView) {
    this.#editor = editor;
    this.#view = view;
  }

  move(reach: Reach, forwards: boolean, selects: boolean): void {
    const [editor, view] = [this.#editor, this.#view];
    const { start, end, anchor } = editor;
    const isVertical = reach === 'line' || reach === 'page';
    let from = editor.caret;
    if (!selects && start < end && (isVertical || reach === 'across' || reach === 'cluster')) {
      const edge = forwards !== (reach === 'across' && this.#isRtlAt(from)) ? end : start;
      if (edge !== from.index) from = { index: edge, lean: edge === end ? 'before' : 'after' };
      if (!isVertical) return editor.select(edge, from);
    }
    const goalX = isVertical ? (editor.goalX ?? caretBox(view.layout, from).x) : null;
    const to =
      goalX === null ? this.#reached(from, reach, forwards) : this.#above(from, reach, forwards, goalX);
    if (reach === 'page') this.scroll(reach, forwards);
    editor.select(selects ? anchor : to.index, to);
    editor.goalX = goalX;
  }

  /** A selection goes, however far the command reaches. */
  erase(reach: Reach, forwards: boolean): void {
    const editor = this.#editor;
    const { start, end, caret, document } = editor;
    if (start < end) return editor.enter('', 'single');
    const { layout } = this.#view;
    const next = nextCluster(layout, start, forwards);
    let to =
      reach === 'paragraph'
        ? document.paragraphAt(start)[Number(forwards)]
        : this.#reached(caret, reach, forwards).index;
    if (to === start) to = next;
    if (reach === 'cluster' && to < start && !layout.typesetter.isPassword)
      to = start - erasedLength(document.substring(to, start));
    editor.enter('', reach === 'cluster' ? 'erasing' : 'single', Math.min(start, to), Math.max(start, to));
  }

  /** Returns whether it has moved. */
  scroll(reach: Reach, forwards: boolean): boolean {
    const view = this.#view;
    const { height } = view.layout.lineAtY(view.scrollY).line;
    const step = (length: number): number => (forwards ? length : -length);
    if (reach === 'across') return view.scrollBy(step(height), 0);
    if (reach === 'page') return view.scrollBy(0, step(Math.max(view.innerHeight - height, height)));
    return view.scrollBy(
      0,
      step(reach === 'all' || reach === 'lineEdge' ? Infinity : reach === 'line' ? height : 0),
    );
  }

  #isRtlAt({ index }: Caret): boolean {
    return this.#view.layout.paragraphOfChar(index).paragraph.shaped.isRtl;
  }

  #reached(from: Caret, reach: Reach, forwards: boolean): Caret {
    const { layout } = this.#view;
    const { document } = layout;
    switch (reach) {
      case 'across':
      case 'wordAcross':
        return moveAcross(layout, from, forwards, reach === 'across' ? null : this.wordStop);
      case 'cluster':
        return caretAt(nextCluster(layout, from.index, forwards));
      case 'word':
        return caretAt(nextWord(layout, from.index, forwards, this.wordStop));
      case 'side':
      case 'lineEdge': {
        const placed = lineOfCaret(layout, from);
        if (forwards !== (reach === 'side' && this.#isRtlAt(from))) return lineEnd(placed);
        return {
          index: placed.start + placed.line.start,
          lean: placed.line.start === 0 ? 'before' : 'after',
        };
      }
      case 'paragraph': {
        // From an edge, it goes on to the next paragraph's.
        const edges = document.paragraphAt(
          forwards && this.wordStop === 'starts' ? from.index : nextCluster(layout, from.index, forwards),
        );
        return caretAt(
          forwards ? Math.min(edges[1] + Number(this.wordStop === 'starts'), document.length) : edges[0],
        );
      }
      default:
        return forwards ? { index: document.length, lean: 'after' } : { index: 0, lean: 'before' };
    }
  }

  /** A line or a page up, or down. Past the first line or the last, it is that end of the text. */
  #above(from: Caret, reach: Reach, down: boolean, x: number): Caret {
    const { layout, innerHeight } = this.#view;
    const { lineNumber, line, y } = lineOfCaret(layout, from);
    const sign = down ? 1 : -1;
    const paged = layout.lineAtY(
      y + line.y + line.height / 2 + sign * (innerHeight - line.height),
    ).lineNumber;
    const number = reach === 'page' && (paged - lineNumber) * sign > 0 ? paged : lineNumber + sign;
    return number < 0 || number >= layout.lineCount
      ? this.#reached(from, 'all', down)
      : caretAtX(layout.lineAt(number), x);
  }
}
