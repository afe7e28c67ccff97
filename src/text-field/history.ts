import { lengthOf, type Fragment } from './fragment';
import type { TextDocument } from './text-document';

/** How many steps can be undone, and how many characters those may hold between them. The last step always can. */
const MAX_STEPS = 1000;
const MAX_HELD = 2 ** 22;

/** What takes an edit back: this fragment, in place of a range. */
export interface Reversal {
  readonly start: number;
  readonly end: number;
  readonly fragment: Fragment;
}

/** The anchor and the caret. */
export type Ends = readonly [number, number];

/** Edits of one kind that follow on from each other are undone together. */
export type EditKind = 'typing' | 'erasing' | 'single';

interface Step {
  /** The last is applied first. */
  reversals: Reversal[];
  readonly before: Ends;
  after: Ends;
}

/** Makes an edit, and returns what takes it back. */
export function apply(document: TextDocument, { start, end, fragment }: Reversal): Reversal {
  const removed = document.slice(start, end);
  document.replace(start, end, fragment);
  return { start, end: start + lengthOf(fragment), fragment: removed };
}

const heldBy = ({ reversals }: Step): number =>
  reversals.reduce((sum, { fragment }) => sum + lengthOf(fragment), 0);

/** A field's undo and redo. */
export class History {
  readonly #document: TextDocument;
  #done: Step[] = [];
  #undone: Step[] = [];
  #held = 0;
  /** The kind of edit that the last step can still take in. */
  #open: EditKind = 'single';

  constructor(document: TextDocument) {
    this.#document = document;
  }

  get canUndo(): boolean {
    return this.#done.length > 0;
  }

  get canRedo(): boolean {
    return this.#undone.length > 0;
  }

  record(reversal: Reversal, kind: EditKind, before: Ends, after: Ends): void {
    const last = kind !== 'single' && kind === this.#open ? this.#done.at(-1) : undefined;
    if (last) last.reversals.push(reversal);
    else this.#done.push({ reversals: [reversal], before, after });
    if (last) last.after = after;
    this.#open = kind;
    this.#undone = [];
    this.#held += lengthOf(reversal.fragment);
    while (this.#done.length > (this.#held > MAX_HELD ? 1 : MAX_STEPS))
      this.#held -= heldBy(this.#done.shift() as Step);
  }

  /** Has the next edit start a step of its own. */
  close(): void {
    this.#open = 'single';
  }

  clear(): void {
    [this.#done, this.#undone, this.#held] = [[], [], 0];
  }

  /** Both return the selection to restore, or null if there is no step. */
  undo(): Ends | null {
    const step = this.#done.pop();
    if (!step) return null;
    this.#held -= heldBy(step);
    this.#undone.push(this.#turn(step));
    return step.before;
  }

  redo(): Ends | null {
    const step = this.#undone.pop();
    if (!step) return null;
    this.#done.push(this.#turn(step));
    this.#held += heldBy(step);
    return step.after;
  }

  #turn(step: Step): Step {
    this.close();
    step.reversals = step.reversals.reverse().map((reversal) => apply(this.#document, reversal));
    return step;
  }
}
