import { MAX_TEXT_LENGTH } from '../text/text-checks';
import { caretAt, type Caret } from './caret-places';
import { MAX_PARAGRAPHS, textOf, type Fragment } from './fragment';
import { apply, History, type EditKind, type Ends, type Reversal } from './history';
import type { Restriction } from './restriction';
import type { TextDocument } from './text-document';
import { startOfCluster } from './words';

/** Control characters other than tabs and line breaks. */
const CONTROLS = /(?![\t\n\v\f\x85])\p{Cc}/gu;

/** An input method's unfinished text. It is in the document, but in no step of the history. */
interface Draft extends Reversal {
  readonly before: Ends;
}

/** A field's selection, and every change to its text. It sends no events. */
export class Editor {
  readonly document: TextDocument;
  readonly history: History;
  anchor = 0;
  caret: Caret = caretAt(0);
  /** Where moves up and down aim, for as long as nothing else moves the caret. */
  goalX: number | null = null;
  draft: Draft | null = null;
  /** Grows when the user changes the text. */
  userEdits = 0;

  isEditable = false;
  multiline = false;
  maxChars = 0;
  restriction: Restriction | null = null;

  constructor(document: TextDocument) {
    this.document = document;
    this.history = new History(document);
  }

  get start(): number {
    return Math.min(this.anchor, this.caret.index);
  }

  get end(): number {
    return Math.max(this.anchor, this.caret.index);
  }

  get draftText(): string {
    return this.draft === null ? '' : this.document.substring(this.draft.start, this.draft.end);
  }

  select(anchor: number, caret: Caret): void {
    if (anchor !== this.anchor || caret.index !== this.caret.index) this.history.close();
    this.#put(anchor, caret.index);
    this.caret = { index: this.caret.index, lean: caret.lean };
  }

  /** Replaces all, for the program. If only formats differ, the selection, any draft and the history stay. */
  load(fragment: Fragment, isInUse: boolean): void {
    const { document } = this;
    // Whoever is typing at the end goes on there, when a listener reformats the text.
    const staysAtEnd = isInUse && this.start === document.length;
    const text = textOf(fragment);
    const isSame = text.length === document.length && text === document.text;
    document.replace(0, document.length, fragment);
    if (isSame) return;
    this.draft = null;
    this.history.clear();
    const place = (index: number): number => (staysAtEnd ? document.length : this.wholeCharAt(index));
    this.#put(place(this.anchor), place(this.caret.index));
  }

  /** Moves an index that lies inside a surrogate pair to its start. */
  wholeCharAt(index: number): number {
    const isInside = index > 0 && index < this.document.length;
    return isInside && /^[\u{10000}-\u{10ffff}]$/u.test(this.document.substring(index - 1, index + 1))
      ? index - 1
      : index;
  }

  /** Replaces a range, for the program. The selection keeps to its characters, unless it is what is replaced. */
  replace(from: number, to: number, text: string, isSelection: boolean): void {
    this.settle();
    const [start, end] = [from, to].map((index) => Math.min(index, this.document.length));
    if (start === end && text === '') return;
    this.#edit(start, end, this.document.fragmentFor(text, start, end, false), 'single', isSelection);
    if (!this.isEditable) this.history.clear();
  }

  /** Replaces a range, for the user, with what the limits let through of a text. If that is none of it, nothing happens. */
  enter(text: string, kind: EditKind, start = this.start, end = this.end): void {
    const allowed = this.#allowed(text, start, end);
    if (allowed === '' && (text !== '' || start === end)) return;
    const replacesSelection = start === this.start && end === this.end;
    if (replacesSelection && start < end) this.history.close();
    this.#edit(start, end, this.document.fragmentFor(allowed, start, end, true), kind, replacesSelection);
    if (allowed.includes('\n')) this.history.close();
    this.userEdits++;
  }

  /** Shows a draft in place of the last one, or else of a range. The limits wait until it is confirmed. */
  compose(given: string, caret: number, from = this.start, to = this.end): void {
    const { document, draft } = this;
    const { start, end } = draft ?? { start: from, end: to };
    const text = given.replace(/[\r\n]/g, ' ').slice(0, MAX_TEXT_LENGTH - document.length + end - start);
    const isSame = text === document.substring(start, end);
    const fragment = isSame ? document.slice(start, end) : document.fragmentFor(text, start, end, true);
    const reversal = apply(document, { start, end, fragment });
    this.draft = { ...reversal, fragment: (draft ?? reversal).fragment, before: draft?.before ?? this.#ends };
    const index = start + Math.min(Math.max(caret, 0), text.length);
    this.#put(index, index);
    if (!isSame) this.userEdits++;
  }

  /** Ends the draft with a result, or with null puts back what it stood in for. */
  finish(result: string | null): void {
    const { document, draft, draftText, userEdits } = this;
    if (draft === null) return;
    const { start } = draft;
    const [length, caret] = [document.length - draftText.length, this.caret.index];
    const { end } = apply(document, draft);
    this.draft = null;
    this.#put(...draft.before);
    if (result !== null && result !== textOf(draft.fragment)) this.enter(result, 'typing', start, end);
    const left = document.substring(start, start + document.length - length);
    const index = left === draftText && caret < draft.end ? caret : start + left.length;
    if (result !== null) this.#put(index, index);
    this.userEdits = userEdits + Number(left !== draftText);
  }

  /** Takes the draft as it stands. */
  settle(): void {
    this.finish(this.draftText);
  }

  /** Returns whether there was a step to undo, or to redo. */
  travel(way: 'undo' | 'redo'): boolean {
    this.settle();
    const ends = this.history[way]();
    if (ends !== null) this.#put(...ends);
    return ends !== null;
  }

  get #ends(): Ends {
    return [this.anchor, this.caret.index];
  }

  #put(anchor: number, caret: number): void {
    const { length } = this.document;
    this.anchor = Math.min(anchor, length);
    this.caret = caretAt(Math.min(caret, length));
    this.goalX = null;
  }

  #edit(start: number, end: number, fragment: Fragment, kind: EditKind, takesCaret: boolean): void {
    const before = this.#ends;
    const reversal = apply(this.document, { start, end, fragment });
    const moved = (index: number): number =>
      takesCaret ? reversal.end : index <= start ? index : Math.max(index, end) - end + reversal.end;
    this.#put(moved(before[0]), moved(before[1]));
    this.history.record(reversal, kind, before, this.#ends);
  }

  #allowed(given: string, start: number, end: number): string {
    const { document } = this;
    let text = given
      .slice(0, MAX_TEXT_LENGTH * 2)
      .replace(/\r\n?/g, '\n')
      .replace(CONTROLS, '');
    if (!this.multiline) {
      // As in a browser, a line that was copied with its break brings no space along.
      let last = text.length;
      while (text[last - 1] === '\n') last--;
      text = text.slice(0, last).replace(/[\n\v\f\x85\u2028\u2029]/g, ' ');
    }
    text = this.restriction?.filter(text) ?? text;
    text = text.split('\n', MAX_PARAGRAPHS - document.blocks.sum.count + 1).join('\n');
    const room = Math.max(
      Math.min(this.maxChars || Infinity, MAX_TEXT_LENGTH) - document.length + end - start,
      0,
    );
    if (text.length <= room) return text;
    // No cluster is cut in two.
    const from = Math.max(room - 256, 0);
    return text.slice(0, from + startOfCluster(text.slice(from, room + 2), room - from));
  }
}
