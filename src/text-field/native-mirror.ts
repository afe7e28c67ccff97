import type { MirrorHost, TextMirror } from '../input/raw-input';
import type { Editor } from './editor';
import type { EnterKeyHint, InputMode } from './field-types';
import { findChange, findDraft, type NativeText } from './native-changes';

/** How much text is mirrored on each side of the selection, and how little may be left before that is done afresh. */
const CONTEXT = 256;
const MIN_CONTEXT = 32;

/** The most of a selection that is mirrored. */
const MAX_SELECTED = 1024;

/** Changes that reach the field as other events, or that it has no use for. */
const FOREIGN = /Paste|Drop|Drag|Cut|^history|^deleteCompositionText|^insertFromComposition/;

type NativeInput = HTMLInputElement | HTMLTextAreaElement;

/** What a mirror tells its field. */
export interface MirrorTarget {
  correct(start: number, end: number, text: string): void;
  compose(draft: string, caret: number, range: readonly [number, number] | null): void;
  commit(result: string): void;
  confirm(): void;
  select(anchor: number, caret: number): void;
  travel(way: 'undo' | 'redo'): void;
}

/** Fields take turns with one input, and the next may come before the last has heard that it lost the focus. */
const holders = /* @__PURE__ */ new WeakMap<NativeInput, NativeMirror>();

function read(input: NativeInput): NativeText {
  return { value: input.value, start: input.selectionStart ?? 0, end: input.selectionEnd ?? 0 };
}

/**
 * Keeps the text around the selection in the page's hidden input, where keyboards read it and change it. A phone's
 * keyboard tells of no keys, so its edits are worked out from how the input differs.
 *
 * A keyboard starts afresh when the input is written to, so that is done only if the two have come apart.
 */
export class NativeMirror implements TextMirror {
  /** A password is never mirrored. */
  isPassword = false;
  inputMode: InputMode = 'text';
  enterKeyHint: EnterKeyHint | null = null;
  autocorrect = true;
  placeholder = '';

  readonly #editor: Editor;
  readonly #target: MirrorTarget;
  #link: { readonly input: NativeInput; readonly host: MirrorHost; readonly life: AbortController } | null =
    null;
  /** The input as it was last seen, and where in the field's text its value begins and ends. */
  #seen: NativeText = { value: '', start: 0, end: 0 };
  #from = 0;
  #to = 0;
  /** The state of the field that it was last compared with. */
  #synced = '';
  /** The browser's draft, or null if it is not composing. */
  #draft: string | null = null;
  /** Whether the field has been given that draft. */
  #hasShared = false;
  #isBusy = false;

  constructor(editor: Editor, target: MirrorTarget) {
    this.#editor = editor;
    this.#target = target;
  }

  open(input: NativeInput, host: MirrorHost): void {
    const corrects =
      this.autocorrect && !this.isPassword && (this.inputMode === 'text' || this.inputMode === 'search');
    const attributes = {
      ...(this.isPassword && { type: 'password' }),
      inputmode: this.inputMode,
      enterkeyhint: this.enterKeyHint ?? (this.#editor.multiline ? 'enter' : 'done'),
      autocomplete: corrects ? 'on' : 'off',
      autocorrect: corrects ? 'on' : 'off',
      autocapitalize: corrects ? 'sentences' : 'off',
      spellcheck: String(corrects),
      placeholder: this.placeholder,
    };
    for (const [name, value] of Object.entries(attributes))
      if (input.getAttribute(name) !== value) input.setAttribute(name, value);
    if (this.#link?.input === input) return;
    this.close();
    holders.get(input)?.close();
    holders.set(input, this);
    const life = new AbortController();
    const listen = <Type extends keyof HTMLElementEventMap>(
      type: Type,
      listener: (event: HTMLElementEventMap[Type]) => void,
    ): void =>
      input.addEventListener(
        type,
        (event) => this.#take(() => listener(event as HTMLElementEventMap[Type])),
        life,
      );
    this.#link = { input, host, life };
    listen('compositionstart', () => {
      this.#takeSelection(input);
      this.#draft = '';
    });
    listen('compositionupdate', ({ data }) => (this.#draft = data));
    listen('compositionend', ({ data }) => this.#takeResult(input, data));
    listen('beforeinput', (event) => this.#prepare(input, event));
    listen('input', ({ inputType }) => {
      if (FOREIGN.test(inputType)) return;
      if (this.#draft === null) this.#takeChange(input);
      else this.#takeDraft(input, this.#draft);
    });
    listen('selectionchange', () => this.#takeSelection(input));
    // Older browsers tell only the document.
    input.ownerDocument.addEventListener(
      'selectionchange',
      ({ target }) => target !== input && this.#take(() => this.#takeSelection(input)),
      life,
    );
    this.sync();
  }

  close(): void {
    if (this.#link === null) return;
    this.#link.life.abort();
    holders.delete(this.#link.input);
    this.#link.input.value = this.#synced = '';
    this.#link = this.#draft = null;
    this.#hasShared = false;
  }

  /** Brings the input up to date with the field. */
  sync(): void {
    if (this.#link === null || this.#isBusy) return;
    const { input, host } = this.#link;
    const { document, start, end, anchor, caret, draft } = this.#editor;
    const state = `${document.version} ${anchor} ${caret.index}`;
    if (this.#hasShared && draft !== null) return;
    if (this.#hasShared) {
      // The field has ended the draft by itself.
      this.#isBusy = true;
      host.interrupt();
      this.#draft = null;
      this.#isBusy = this.#hasShared = false;
    } else if (state === this.#synced) return;
    this.#synced = state;
    if (!this.#holds(input.value)) {
      const context = this.isPassword ? 0 : CONTEXT;
      [this.#from, this.#to] = [Math.max(start - context, 0), Math.min(end + context, document.length)];
      const head = document.substring(this.#from, Math.min(end, start + MAX_SELECTED));
      input.value = this.isPassword ? '' : head + document.substring(end, this.#to);
    }
    const now = read(input);
    const [first, last] = [start - this.#from, now.value.length - (this.#to - end)];
    if (now.start !== first || now.end !== last)
      input.setSelectionRange(first, last, anchor > caret.index ? 'backward' : 'forward');
    this.#seen = read(input);
  }

  /** Whether a value is the field's text, with enough of it around the selection. */
  #holds(value: string): boolean {
    const { document, start, end } = this.#editor;
    const [from, to] = [this.#from, (this.#to = this.#from + value.length)];
    if (this.isPassword || to > document.length || value.length > 2 * MAX_SELECTED) return false;
    const hasContext =
      from <= Math.max(start - MIN_CONTEXT, 0) && to >= Math.min(end + MIN_CONTEXT, document.length);
    return hasContext && document.substring(from, to) === value;
  }

  #take(action: () => void): void {
    if (this.#isBusy) return;
    this.#isBusy = true;
    try {
      this.#link?.host.send(action);
    } finally {
      this.#isBusy = false;
    }
    // Safari takes the draft out for a moment before it ends the composition.
    if (this.#draft === null) this.#synced = '';
    this.sync();
  }

  /** A range of the value as it was last seen, as a range of the field's text. It covers any selection that is cut short. */
  #inField(start: number, end: number): [number, number] {
    return [this.#from + start, this.#to - (this.#seen.value.length - end)];
  }

  #see(now: NativeText): void {
    this.#to += now.value.length - this.#seen.value.length;
    this.#seen = now;
  }

  #prepare(input: NativeInput, event: InputEvent): void {
    const way =
      event.inputType === 'historyUndo' ? 'undo' : event.inputType === 'historyRedo' ? 'redo' : null;
    const breaksLine = /^insert(LineBreak|Paragraph)/.test(event.inputType);
    if (way !== null || (breaksLine && !this.#editor.multiline)) event.preventDefault();
    if (way !== null) this.#target.travel(way);
    else this.#takeSelection(input);
  }

  /** A keyboard can move the caret, as by a slide on its space bar. */
  #takeSelection(input: NativeInput): void {
    const [seen, now] = [this.#seen, read(input)];
    if (this.#hasShared || now.value !== seen.value || (now.start === seen.start && now.end === seen.end))
      return;
    const [start, end] = [now.start, now.end].map(
      (index) => this.#inField(index, index)[Number(index > seen.start)],
    );
    this.#see(now);
    if (input.selectionDirection === 'backward') this.#target.select(end, start);
    else this.#target.select(start, end);
  }

  #takeChange(input: NativeInput): void {
    const now = read(input);
    const change = findChange(this.#seen, now);
    if (change === null) return;
    const range = this.#inField(change.start, change.end);
    this.#see(now);
    this.#target.correct(...range, change.text);
  }

  #takeDraft(input: NativeInput, text: string): void {
    const now = read(input);
    const { draft, document } = this.#editor;
    const change = findDraft(this.#seen, now, text, draft && draft.start - this.#from);
    const range = change && this.#inField(change.start, change.end);
    if (draft !== null && (range?.[0] !== draft.start || range[1] !== draft.end)) {
      // The keyboard has gone on to another word without ending the composition.
      const { length } = document;
      this.#target.confirm();
      if (document.length !== length) return;
      this.#hasShared = false;
    }
    if (change === null) return this.#takeChange(input);
    this.#see(now);
    this.#hasShared = true;
    this.#target.compose(text, now.end - change.start, range);
  }

  #takeResult(input: NativeInput, result: string): void {
    const isKnown = this.#hasShared && this.#editor.draft !== null;
    // Firefox and Safari can end a composition with a change that no `input` has told of.
    if (!isKnown && !this.#hasShared && input.value !== this.#seen.value) this.#takeChange(input);
    this.#draft = null;
    this.#hasShared = false;
    if (isKnown) this.#target.commit(result);
  }
}
