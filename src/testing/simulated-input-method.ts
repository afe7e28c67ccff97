import type { Application } from '../app/application';
import { checkKeys, describeValue } from '../geom/checks';
import { editorOf, type TextEditor } from '../input/target-hooks';
import { sendInput } from './send-input';

/** What an input method says of its draft. Only a TextField heeds it. */
export interface DraftOptions {
  /** Where the caret is in the draft. The default is its end. */
  caret?: number;
  /** The start and end of the field's text that a new draft takes up, as a phone's keyboard does with the word at the caret. */
  range?: readonly [number, number];
}

/** The input method of a SimulatedInput, which says what each method does. */
export class SimulatedInputMethod {
  readonly #app: Application;
  #draft = '';

  constructor(app: Application) {
    this.#app = app;
  }

  /** During a composition, Enter confirms the draft and Escape gives it up. Returns whether it took the key. */
  takeKey(key: string): boolean {
    if (!this.#app.scene.router.keys.isComposing || (key !== 'Enter' && key !== 'Escape')) return false;
    this.commit(key === 'Enter' ? this.#draft : '');
    return true;
  }

  compose(draft: string, options: DraftOptions): void {
    checkKeys(options, ['caret', 'range'], "A draft's options");
    if (!this.#app.scene.focus?.needsSoftKeyboard)
      throw new Error(
        'An input method composes only for a focused object that has needsSoftKeyboard. Focus one first.',
      );
    const { caret = draft.length, range = null } = options;
    const editor = range === null ? editorOf(this.#app.scene.focus) : this.#editorFor(...range);
    this.#draft = draft;
    sendInput(this.#app, ({ keys }) =>
      editor ? editor.compose(draft, caret, range) : keys.text('imeUpdateComposition', draft),
    );
  }

  commit(text: string): void {
    if (!this.#app.scene.router.keys.isComposing)
      throw new Error('There is no composition to commit. Call compose first.');
    sendInput(this.#app, ({ keys }) => {
      keys.text('imeEndComposition', text);
      if (text !== '') keys.text('textInput', text);
    });
  }

  correct(start: number, end: number, text: string): void {
    const editor = this.#editorFor(start, end);
    sendInput(this.#app, () => editor.correct(start, end, text));
  }

  #editorFor(start: number, end: number): TextEditor {
    const editor = editorOf(this.#app.scene.focus);
    if (!editor)
      throw new Error('An input method replaces text only in a focused TextField. Focus one first.');
    if (Number.isInteger(start) && Number.isInteger(end) && start >= 0 && start <= end) return editor;
    throw new RangeError(
      `The range is ${describeValue(start)} to ${describeValue(end)}. It must be two indexes, in order.`,
    );
  }
}
