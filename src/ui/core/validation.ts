import type { Faults } from '../../events/faults';
import type { InvalidationFlag } from '../base/properties';

export interface Size {
  readonly width: number;
  readonly height: number;
  /** How far down its first line of text sits, if it has one. */
  readonly baseline?: number | undefined;
}

/** The three steps of one control, which a Validation calls when they are due. */
export interface Steps {
  /** That of the nearest control above it, or else its scene's list. */
  above(): Validation | Roots | null;
  /** Brings its style up to date. It may invalidate. */
  prepare(): void;
  commit(): void;
  measure(availableWidth: number): Size;
  /** Settles its own size, and says whether that has changed. */
  resize(): boolean;
  layOut(): void;
  describe(): string;
}

/** The topmost controls of a scene that have work to do, in themselves or below. */
export class Roots {
  waiting: Validation[] = [];
}

/** More passes than this over one control in one go mean that it will never settle. */
const MAX_PASSES = 24;

/** A layout asks a child about two or three widths. More come only from resizing. */
const MAX_ANSWERS = 6;

const NO_SIZE: Size = { width: 0, height: 0 };

/** Mirrors the call stack: how many steps are under way. */
let depth = 0;

/**
 * Decides when a control is committed, measured and laid out.
 *
 * An invalid control joins the `waiting` list of the one above it, and so on up, so a pass follows only the paths to
 * what has changed. Commits go down those paths, sizes come back up for as long as they differ from the answers given
 * before, and layouts go down again.
 */
export class Validation extends Roots {
  /** How often its content has had to be measured anew. */
  revision = 0;

  readonly #steps: Steps;
  /** Null stands for all, as on the first pass. */
  #flags: InvalidationFlag[] | null = null;
  #flagsInPass: InvalidationFlag[] | null = [];
  #needsCommit = true;
  #needsMeasure = false;
  #needsLayout = true;
  /** Whether it or anything below has a commit or a measure due. */
  #needsRefresh = true;
  #needsSize = true;
  #waitsIn: Roots | null = null;
  /** The pass in which it failed to settle. It sits out the rest, or each ancestor would try it all over again. */
  #gaveUpIn: Faults | null = null;
  #step: 'none' | 'commit' | 'measure' | 'layOut' = 'none';
  #validating = false;
  /** The sizes that it has reported, and the widths that it was asked about. */
  #answers: { readonly availableWidth: number; readonly size: Size }[] = [];
  #forgotAnswers = false;

  constructor(steps: Steps) {
    super();
    this.#steps = steps;
  }

  /** Whether any control is inside one of its steps. */
  static get isBusy(): boolean {
    return depth > 0;
  }

  /** Whether it is inside `update` or `measure`, where its size is not to be had. */
  get isSizing(): boolean {
    return this.#step === 'commit' || this.#step === 'measure';
  }

  /** Whether the size that it was last laid out at still holds. */
  get isSettled(): boolean {
    return this.#step === 'layOut' || !(this.#needsRefresh || this.#needsSize);
  }

  /** Does the commits and measures that are due in its branch. */
  refresh(): void {
    this.#refresh(null, false);
  }

  invalidate(flag?: InvalidationFlag): void {
    if (flag === undefined) this.#flags = null;
    else if (this.#flags?.includes(flag) === false) this.#flags.push(flag);
    this.#needsCommit = true;
    if (flag !== 'state' && flag !== 'selection') {
      this.#needsLayout = true;
      this.#needsMeasure ||= flag !== 'scroll';
    }
    this.#enlist(true);
  }

  isInvalid(flag?: InvalidationFlag): boolean {
    const has = (flags: InvalidationFlag[] | null): boolean =>
      flags === null || (flag === undefined ? flags.length > 0 : flags.includes(flag));
    return has(this.#flags) || has(this.#flagsInPass);
  }

  /** Has its size settled anew, as when its parent gives it another. */
  resized(): void {
    this.#needsSize = true;
    this.#enlist(false);
  }

  /** Has it laid out again, with no commit. */
  contentChanged(): void {
    // It knows about the children that it adds or removes as it goes.
    if (this.#step === 'layOut' || this.#step === 'measure') return;
    this.#needsMeasure = this.#needsLayout = true;
    this.#enlist(true);
  }

  /** It has another parent or scene, and any place in a list is void. */
  moved(): void {
    this.#needsSize = true;
    this.#waitsIn = null;
    this.#enlist(true);
  }

  preferredSize(availableWidth: number): Size {
    if (this.isSizing) return this.#answers.at(-1)?.size ?? NO_SIZE;
    this.#refresh(null, true);
    for (const answer of this.#answers) if (answer.availableWidth === availableWidth) return answer.size;
    const size = this.#measure(availableWidth);
    if (this.#answers.push({ availableWidth, size }) > MAX_ANSWERS) {
      this.#answers.shift();
      this.#forgotAnswers = true;
    }
    return size;
  }

  /** Does all that is due in its branch. What one control throws is kept, so that the others still show. */
  validate(faults: Faults): void {
    if (this.#validating || this.#step !== 'none') return;
    if (faults === this.#gaveUpIn) return Validation.#drop(this);
    this.#validating = true;
    for (let pass = 0; pass === 0 || this.#isDue; pass++) {
      if (pass === MAX_PASSES) {
        this.#gaveUpIn = faults;
        faults.add(Validation.abandon(this));
        break;
      }
      try {
        this.#refresh(faults, false);
        if (this.#steps.resize()) this.#needsLayout = true;
        this.#needsSize = false;
        if (this.#needsLayout) {
          this.#needsLayout = false;
          this.#run('layOut');
        }
      } catch (error) {
        faults.add(error);
        // A control that throws would only throw again.
        this.#needsMeasure = this.#needsLayout = this.#needsSize = false;
      }
      Validation.validateAll(this, faults);
    }
    if (this.#flagsInPass?.length !== 0) this.#flagsInPass = [];
    this.#validating = false;
  }

  /** Validates those that wait in a list just now. */
  static validateAll(list: Roots, faults: Faults): void {
    const { waiting } = list;
    if (waiting.length === 0) return;
    list.waiting = [];
    for (const each of waiting) {
      if (each.#waitsIn !== list) continue;
      each.validate(faults);
      if (each.#waitsIn === list) each.#waitsIn = null;
    }
  }

  /** Names the deepest control that is still waiting, which is the likeliest cause, and drops all that is due. */
  static abandon(list: Roots): Error {
    let culprit = list;
    for (let next = list.waiting.at(-1); next !== undefined; next = next.waiting.at(-1)) culprit = next;
    const name = culprit instanceof Validation ? culprit.#steps.describe() : 'A control';
    Validation.#drop(list);
    return new Error(
      `The layout of ${name} does not settle: it was still invalid after ${MAX_PASSES} passes. Its update, measure ` +
        'or layOut, or a listener that they set off, changes something each time. Set a property only to a stable value.',
    );
  }

  static #drop(list: Roots): void {
    for (const each of list.waiting.splice(0)) {
      each.#waitsIn = null;
      Validation.#drop(each);
    }
    if (!(list instanceof Validation)) return;
    list.#needsCommit = list.#needsMeasure = list.#needsLayout = list.#needsRefresh = list.#needsSize = false;
  }

  get #isDue(): boolean {
    return (
      this.#needsCommit ||
      this.#needsMeasure ||
      this.#needsLayout ||
      this.#needsSize ||
      this.waiting.length > 0
    );
  }

  #enlist(needsRefresh: boolean): void {
    const wasDue = this.#needsRefresh || !needsRefresh;
    this.#needsRefresh ||= needsRefresh;
    if (this.#waitsIn !== null && wasDue) return;
    const above = this.#steps.above();
    if (above !== this.#waitsIn) above?.waiting.push(this);
    this.#waitsIn = above;
    if (above instanceof Validation) above.#enlist(needsRefresh);
  }

  /** @param asked - Whether this is for `preferredSize`. */
  #refresh(faults: Faults | null, asked: boolean): void {
    if (!this.#needsRefresh || this.#step !== 'none') return;
    if (this.#needsCommit) this.#run('commit');
    for (let i = 0; i < this.waiting.length; i++) {
      const each = this.waiting[i];
      if (each.#waitsIn !== this) continue;
      try {
        each.#refresh(faults, false);
      } catch (error) {
        if (faults === null) throw error;
        faults.add(error);
      }
    }
    this.#needsRefresh = this.#needsCommit;
    if (this.#needsMeasure) this.#reviseAnswers(asked);
  }

  #reviseAnswers(asked: boolean): void {
    this.#needsSize = true;
    this.#needsMeasure = false;
    this.revision++;
    if (this.#answers.length === 0) return;
    const above = this.#steps.above();
    const parent = above instanceof Validation ? above : null;
    // A parent that is asking now gets the new size anyway.
    const tells = parent !== null && !(asked && (parent.#step === 'layOut' || parent.#step === 'measure'));
    const answers = this.#answers;
    const holds = ({ availableWidth, size }: (typeof answers)[number]): boolean => {
      const { width, height, baseline } = this.#measure(availableWidth);
      return width === size.width && height === size.height && baseline === size.baseline;
    };
    if (tells && !this.#forgotAnswers && answers.every(holds)) return;
    this.#answers = [];
    this.#forgotAnswers = false;
    if (!tells) return;
    parent.#needsMeasure = parent.#needsLayout = true;
    parent.#enlist(true);
  }

  #measure(availableWidth: number): Size {
    const outer = this.#step;
    this.#step = 'measure';
    depth++;
    try {
      return this.#steps.measure(availableWidth);
    } finally {
      this.#step = outer;
      depth--;
    }
  }

  #run(step: 'commit' | 'layOut'): void {
    this.#step = step;
    depth++;
    try {
      if (step === 'commit') this.#takeFlags();
      this.#steps[step]();
    } finally {
      this.#step = 'none';
      depth--;
    }
  }

  #takeFlags(): void {
    try {
      this.#steps.prepare();
    } finally {
      // A second commit before the layout must not hide the first one's flags from it.
      this.#flagsInPass = this.#flags && this.#flagsInPass && this.#flagsInPass.concat(this.#flags);
      this.#flags = [];
      this.#needsCommit = false;
    }
  }
}
