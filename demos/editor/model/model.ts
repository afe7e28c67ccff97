import { Event, EventDispatcher, type DocumentData } from 'multiplane';
import { Content, type Id, type Item } from './content';
import { Edit, Refusal, type Patch } from './edit';

const MAX_STEPS = 1000;

export class ChangeEvent extends Event {
  /** The items that have changed, as they were before. */
  readonly before: ReadonlyMap<Id, Item | undefined>;

  constructor(before: ReadonlyMap<Id, Item | undefined>) {
    super('change');
    this.before = before;
  }
}

export class NoticeEvent extends Event {
  readonly text: string;

  constructor(text: string) {
    super('notice');
    this.text = text;
  }
}

export interface ModelEvents {
  /** Another document has been opened. */
  open: Event;
  change: ChangeEvent;
  select: Event;
  /** A drag has ended. */
  settle: Event;
  notice: NoticeEvent;
}

interface Step {
  readonly label: string;
  /** It takes the document to the other side of the step, whichever side it is on. */
  patch: Patch;
  run: object | null;
  /** What could be redone before it, which comes back if it is called off. */
  dropped: Step[];
}

/** The open document, its selection and its history. It knows nothing of views. */
export class Model extends EventDispatcher<ModelEvents> {
  #content = new Content();
  #selection: readonly Id[] = [];
  #done: Step[] = [];
  #undone: Step[] = [];
  /** Stands for the state before the oldest step that is remembered. */
  #origin: object = {};
  #saved: object | null = this.#origin;
  #drag: object | null = null;

  get content(): Content {
    return this.#content;
  }

  get selection(): readonly Id[] {
    return this.#selection;
  }

  get undoLabel(): string | null {
    return this.#done.at(-1)?.label ?? null;
  }

  get redoLabel(): string | null {
    return this.#undone.at(-1)?.label ?? null;
  }

  get isSaved(): boolean {
    return this.#saved === (this.#done.at(-1) ?? this.#origin);
  }

  get isDragging(): boolean {
    return this.#drag !== null;
  }

  open(data: DocumentData, isSaved = true): void {
    this.#content = new Content(data);
    [this.#selection, this.#done, this.#undone, this.#origin, this.#drag] = [[], [], [], {}, null];
    this.#saved = isSaved ? this.#origin : null;
    for (const type of ['open', 'select']) this.dispatchEvent(new Event(type));
  }

  markSaved(): void {
    const last = this.#done.at(-1);
    if (last) last.run = null;
    this.#saved = last ?? this.#origin;
  }

  select(ids: readonly Id[]): void {
    const old = this.#selection;
    if (this.#setSelection(ids) !== old) this.dispatchEvent(new Event('select'));
  }

  /**
   * Makes one step of the history. If `change` throws, nothing has changed, and a Refusal is sent as a notice.
   *
   * @param run - Edits in a row with the same value are one step, as those of a drag or of typing.
   */
  edit(label: string, change: (edit: Edit) => void, run: object | null = this.#drag): void {
    const edit = new Edit(this.#content, this.#selection);
    try {
      change(edit);
    } catch (error) {
      this.#swap(edit.patch);
      if (!(error instanceof Refusal)) throw error;
      return this.notify(error.message);
    }
    if (edit.isEmpty) return this.select(edit.selection);
    this.#remember(label, edit.patch, run);
    this.#publish(edit.patch.items, edit.selection);
  }

  /** Until `endDrag`, all edits are one step. */
  beginDrag(): void {
    this.#drag = {};
  }

  /** A drag that is called off leaves no trace. */
  endDrag(isCalledOff = false): void {
    const [step, drag] = [this.#done.at(-1), this.#drag];
    this.#drag = null;
    if (isCalledOff && drag !== null && step?.run === drag) {
      this.undo();
      this.#undone = step.dropped;
    }
    if (step) step.dropped = [];
    this.dispatchEvent(new Event('settle'));
  }

  undo(): void {
    this.#travel(this.#done, this.#undone);
  }

  redo(): void {
    this.#travel(this.#undone, this.#done);
  }

  notify(text: string): void {
    this.dispatchEvent(new NoticeEvent(text));
  }

  #remember(label: string, patch: Patch, run: object | null): void {
    const last = this.#done.at(-1);
    if (run !== null && last?.run === run && this.#undone.length === 0) {
      for (const [id, item] of patch.items) if (!last.patch.items.has(id)) last.patch.items.set(id, item);
      return;
    }
    const own = { ...patch, items: new Map(patch.items) };
    this.#done.push({ label, patch: own, run, dropped: this.isDragging ? this.#undone : [] });
    this.#undone = [];
    if (this.#done.length > MAX_STEPS) this.#origin = this.#done.shift()!;
  }

  #travel(from: Step[], to: Step[]): void {
    const step = this.isDragging ? undefined : from.pop();
    if (step === undefined) return;
    const { selection } = step.patch;
    step.patch = this.#swap(step.patch);
    step.run = null;
    to.push(step);
    this.#publish(step.patch.items, selection);
  }

  /** Applies a patch, and returns the one that takes it back. */
  #swap(patch: Patch): Patch {
    const { items, sheet } = this.#content;
    const back: Patch = { items: new Map(), sheet, selection: this.#selection };
    for (const [id, item] of patch.items) {
      back.items.set(id, items.get(id));
      if (item === undefined) items.delete(id);
      else items.set(id, item);
    }
    this.#content.sheet = patch.sheet;
    return back;
  }

  #setSelection(ids: readonly Id[]): readonly Id[] {
    const old = this.#selection;
    const next = [...new Set(ids)].filter((id) => this.#content.items.has(id));
    if (next.length !== old.length || next.some((id, i) => id !== old[i])) this.#selection = next;
    return this.#selection;
  }

  #publish(before: Patch['items'], selection: readonly Id[]): void {
    const old = this.#selection;
    this.#setSelection(selection);
    this.dispatchEvent(new ChangeEvent(before));
    if (this.#selection !== old) this.dispatchEvent(new Event('select'));
  }
}
