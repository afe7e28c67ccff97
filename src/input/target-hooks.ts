import type { DisplayObject } from '../display/display-object';
import type { FocusEvent, PointerEvent } from '../display/input-events';
import type { TreeNode } from '../display/tree-node';
import type { Event } from '../events/event';
import type { InteractiveObject } from './interactive-object';
import type { TextEntry } from './raw-input';

export const BEHAVIOUR: unique symbol = Symbol('behaviour');

/** How a class of InteractiveObject differs from the others, as the router needs to know it. */
export interface Behaviour {
  /** What covers a point for it: itself and its content, its own shape alone, or another object. */
  readonly shape: 'content' | 'own' | 'unbounded' | TreeNode;
  /** Whether pointer events go on to what lies beneath it: too, or in its place. */
  readonly passes: 'no' | 'also' | 'instead';
  readonly cursor: string | null;
  /** Whether Enter and Space click it while it has the focus. */
  readonly clicksByKey?: boolean;
  /** Whether it uses the right button, so that the browser's menu must stay away. */
  readonly usesRightButton?: boolean;
  /** If it has this, cancelling that event or a move keeps the pointer from being over it. */
  readonly check?: (event: PointerEvent) => void;
  /** Called before it gains or loses the focus. Cancelling the event prevents that. */
  readonly askFocus?: (event: FocusEvent) => void;
}

/** The little that the router knows of an InteractiveObject without importing its class. */
export interface Target extends DisplayObject {
  readonly mouseEnabled: boolean;
  readonly mouseChildren: boolean;
  readonly doubleClickEnabled: boolean;
  readonly [BEHAVIOUR]: Behaviour;
}

/** The key of a part that has the focus in an object's place, as a text input's field does. Tab stops only at the part. */
export const FOCUS_PART: unique symbol = Symbol('focusPart');

/** The key of a method by which a target says that the present press must leave the focus alone, as it may be a scroll. */
export const DEFERS_FOCUS: unique symbol = Symbol('defersFocus');

export function defersFocus(target: DisplayObject): boolean {
  return (target as { [DEFERS_FOCUS]?(): boolean })[DEFERS_FOCUS]?.() ?? false;
}

/** The key of the method that tells the page how an object takes text. */
export const TEXT_ENTRY: unique symbol = Symbol('textEntry');

export const EDITOR: unique symbol = Symbol('editor');

/** The side of a text field that faces the router. Its code is the field's, so a page with no field has none of it. */
export interface TextEditor {
  /** Whether a press focuses it even if it is no tab stop. */
  readonly takesPress: boolean;
  /** What it has to add to the entry of any object that takes text. */
  readonly entry: Partial<TextEntry>;
  /** Does what an event does by default, once its listeners have run. It cancels one that it has used. */
  act(event: Event): void;
  /** Ends any composition with its draft. */
  confirm(): void;
  /** An input method enters text in place of a range. */
  correct(start: number, end: number, text: string): void;
  /** An input method has a new draft. With a range, that is the text which it stands in for. */
  compose(draft: string, caret: number, range: readonly [number, number] | null): void;
}

export function editorOf(object: object | null): TextEditor | undefined {
  return (object as { [EDITOR]?: TextEditor } | null)?.[EDITOR];
}

/** Not by `instanceof`, which would bring the class to pages that have none. */
export function isInteractive(value: unknown): value is InteractiveObject {
  return typeof value === 'object' && value !== null && BEHAVIOUR in value;
}

export function asTarget(object: DisplayObject): Target | null {
  return BEHAVIOUR in object ? (object as Target) : null;
}
