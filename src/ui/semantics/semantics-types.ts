import type { DisplayObject } from '../../display/display-object';
import type { GamepadButton } from '../../input/gamepad';
import type { Role } from './semantics-roles';

/** What a screen reader asks of an object. */
export type SemanticsAction =
  | { readonly type: 'activate' | 'increment' | 'decrement' | 'expand' | 'collapse' | 'scrollIntoView' }
  | { readonly type: 'setValue'; readonly value: number | string };

/** What an object is to a screen reader and to a test. The members are ARIA's. Null is the same as leaving one out. */
export interface Semantics {
  role: Role;
  /** The default is the text of `labelledBy`, or for roles such as `'button'`, the text inside the object. */
  name?: string | null;
  labelledBy?: DisplayObject | null;
  description?: string | null;
  describedBy?: DisplayObject | null;
  /** A number for a slider and its kin. For a text box, the default is the text of the TextField inside it. */
  value?: number | string | null;
  minValue?: number | null;
  maxValue?: number | null;
  /** What is read out in place of the number, such as `'3 stars'`. */
  valueText?: string | null;
  placeholder?: string | null;
  /** Keeps the value from being read out. A TextField with `displayAsPassword` implies it. */
  password?: boolean | null;
  checked?: boolean | 'mixed' | null;
  pressed?: boolean | null;
  selected?: boolean | null;
  expanded?: boolean | null;
  /** A disabled object gets no action but `scrollIntoView`. */
  disabled?: boolean | null;
  invalid?: boolean | null;
  readOnly?: boolean | null;
  required?: boolean | null;
  busy?: boolean | null;
  /** Hides all that comes before it, except live regions. What is drawn over it, such as its own menu, stays. */
  modal?: boolean | null;
  multiline?: boolean | null;
  multiSelectable?: boolean | null;
  orientation?: 'horizontal' | 'vertical' | null;
  hasPopup?: boolean | 'menu' | 'listbox' | 'tree' | 'grid' | 'dialog' | null;
  autoComplete?: 'none' | 'inline' | 'list' | 'both' | null;
  current?: boolean | 'page' | 'step' | 'location' | 'date' | 'time' | null;
  controls?: DisplayObject | null;
  /** The row, cell or option that the keys act on while this object has the focus. */
  activeDescendant?: DisplayObject | null;
  /** Of a heading or a tree's item. The top level is 1. */
  level?: number | null;
  /** From 0. Siblings that have it are read in its order, as with `rowIndex` and `columnIndex`. */
  positionInSet?: number | null;
  /** -1 if it is not known, as with `rowCount` and `columnCount`. */
  setSize?: number | null;
  /** From 0, counting header rows. */
  rowIndex?: number | null;
  rowCount?: number | null;
  /** From 0. */
  columnIndex?: number | null;
  columnCount?: number | null;
  sort?: 'ascending' | 'descending' | 'none' | 'other' | null;
  /** Has changes to the text inside it read out. */
  live?: 'off' | 'polite' | 'assertive' | null;
  /** Such as `'Control+S'`. */
  keyShortcuts?: string | null;
  /** Leaves out the object and its branch. */
  hidden?: boolean | null;
  /**
   * Takes every action in place of the default, unless it returns false. By default `activate` focuses
   * and clicks the object, `setValue` fills its TextField, and the others but `scrollIntoView` are arrow keys.
   */
  onAction?: ((action: SemanticsAction) => unknown) | null;
}

/** What `setSemantics` takes. An object that has a role already needs none. */
export type SemanticsSource = Partial<Semantics> | (() => Partial<Semantics> | null);

/** Something said to a screen reader. */
export interface Announcement {
  readonly text: string;
  readonly assertive: boolean;
}

/** How one application serves those who do not use a pointer. What is left out stays as it is. */
export interface AccessibilityOptions {
  /** With null, which is the default, it follows the user's system. */
  reducedMotion?: boolean | null;
  /** Whether the page has elements for screen readers. Starts as true. */
  ariaElements?: boolean;
  /** Whether an arrow key that nothing uses moves the focus from a control. Starts as true. */
  arrowKeys?: boolean;
  /** Whether gamepads move the focus and work the focused control. Starts as true. */
  gamepad?: boolean;
  /** What gives the first focus in a game that reads the gamepad itself. Starts as `'Back'`. */
  gamepadFocusButton?: GamepadButton | null;
}
