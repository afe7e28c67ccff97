import { TextInput } from 'multiplane/ui';

/** An input whose text counts at Enter or when the focus leaves. Escape, or a text that changes nothing, brings the old one back. */
export class CommitInput extends TextInput {
  readonly #onCommit: (text: string) => void;
  #shown = '';

  constructor(onCommit: (text: string) => void) {
    super();
    this.#onCommit = onCommit;
    this.on('trigger', () => {
      this.commit();
      this.selectAll();
    });
    this.on('focusIn', () => this.selectAll());
    this.on('focusOut', () => this.commit());
    this.on('keyDown', (event) => {
      if (event.key !== 'Escape' || this.text === this.#shown) return;
      event.preventDefault();
      this.revert();
    });
    // The press that brings the focus has put a caret there, which a click then makes a selection of it all.
    let hadFocus = false;
    this.on('rollOver', () => (hadFocus = this.hasFocus));
    this.on('click', () => {
      if (!hadFocus && this.selectionAnchorIndex === this.selectionActiveIndex) this.selectAll();
      hadFocus = true;
    });
  }

  show(text: string): void {
    this.#shown = text;
    if (text === this.text) return;
    this.text = text;
    if (this.hasFocus) this.selectAll();
  }

  revert(): void {
    this.show(this.#shown);
  }

  commit(): void {
    const { text } = this;
    if (text === this.#shown) return;
    // Assigning the text also ends the field's own history, which leaves the keys of undo to the document.
    this.text = this.#shown;
    this.#onCommit(text);
  }
}
