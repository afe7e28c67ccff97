import { TextEvent } from '../display/input-events';
import { routerOf, type InteractiveObject } from '../input/interactive-object';
import type { Editor } from './editor';
import { lengthOf } from './fragment';

type Range = readonly [number, number];

/**
 * Takes typed, pasted and composed text into a field. What an input method does is first sent as the events that any
 * focused object would get, and comes back here once their listeners have run.
 */
export class TextIntake {
  /** Whether the next text is pasted, and so a step of the history by itself. */
  isPasting = false;

  readonly #field: InteractiveObject;
  readonly #editor: Editor;
  /** What the event under way has no room to say: the text that it replaces, and the caret's place in a draft. */
  #range: Range | null = null;
  #caret: number | null = null;
  /** A draft that has ended, so that the listeners of its result see the text as it was before. */
  #withdrawn: { text: string; caret: number; range: Range; version: number; userEdits: number } | null = null;

  constructor(field: InteractiveObject, editor: Editor) {
    this.#field = field;
    this.#editor = editor;
  }

  /** Whether a draft is out, and its result not yet in. */
  get isWaiting(): boolean {
    return this.#withdrawn !== null;
  }

  /** The input under way is over. */
  rest(): void {
    this.#withdrawn = null;
    this.isPasting = false;
  }

  /** Sends `textInput` to the field. */
  send(text: string): void {
    routerOf(this.#field)?.courier.send(this.#field, new TextEvent('textInput', { text }));
  }

  correct(start: number, end: number, text: string): void {
    const editor = this.#editor;
    this.confirm();
    const range = this.#within([start, end]);
    if (text === '') return editor.enter('', 'erasing', ...range);
    this.#range = range;
    routerOf(this.#field)?.keys.text('textInput', text);
    this.#range = null;
  }

  compose(draft: string, caret: number, range: Range | null): void {
    [this.#range, this.#caret] = [range, caret];
    routerOf(this.#field)?.keys.text('imeUpdateComposition', draft);
    this.#range = this.#caret = null;
  }

  commit(result: string): void {
    routerOf(this.#field)?.keys.endComposition(result);
    if (result !== '') this.send(result);
  }

  confirm(): void {
    if (this.#editor.draft !== null) this.commit(this.#editor.draftText);
  }

  takeDraft(text: string): void {
    const editor = this.#editor;
    // A listener may have ended the composition, as by moving the focus.
    if (!this.#field.hasFocus || !routerOf(this.#field)?.keys.isComposing) return;
    editor.compose(
      text,
      this.#caret ?? text.length,
      ...this.#within(this.#range ?? [editor.start, editor.end]),
    );
  }

  takeEnd(result: string): void {
    const editor = this.#editor;
    const { draft, draftText: text, caret, userEdits, document } = editor;
    editor.finish(result === '' ? '' : null);
    if (draft === null || result === '') return;
    const range = [draft.start, draft.start + lengthOf(draft.fragment)] as const;
    this.#withdrawn = { text, caret: caret.index - draft.start, range, version: document.version, userEdits };
  }

  /** With null, a listener has refused it. */
  takeText(text: string | null): void {
    const editor = this.#editor;
    const [withdrawn, range, isPasting] = [this.#withdrawn, this.#range, this.isPasting];
    this.rest();
    this.#range = null;
    if (text === null || text === '') return;
    if (withdrawn?.version === editor.document.version) {
      editor.compose(withdrawn.text, withdrawn.caret, ...withdrawn.range);
      editor.userEdits = withdrawn.userEdits;
      return editor.finish(text);
    }
    editor.settle();
    const [start, end] = this.#within(range ?? [editor.start, editor.end]);
    editor.enter(text, isPasting || start !== editor.start ? 'single' : 'typing', start, end);
  }

  #within([start, end]: Range): Range {
    const { length } = this.#editor.document;
    return [Math.min(start, length), Math.min(end, length)];
  }
}
