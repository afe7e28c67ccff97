import type { Clipboard } from '../display/clipboard';
import type { DropAction, PointerType } from '../display/input-events';
import type { Rectangle } from '../geom/rectangle';
import type { DomText } from './dom-text';

/*
 * Input as plain data, which is how both the DOM and a test give it to the router.
 * Places are on the canvas, in logical pixels.
 */

export interface Modifiers {
  readonly shiftKey: boolean;
  readonly ctrlKey: boolean;
  readonly altKey: boolean;
  readonly metaKey: boolean;
}

export const NO_MODIFIERS: Modifiers = { shiftKey: false, ctrlKey: false, altKey: false, metaKey: false };

export function modifiersOf({ shiftKey, ctrlKey, altKey, metaKey }: Modifiers): Modifiers {
  return { shiftKey, ctrlKey, altKey, metaKey };
}

export interface RawPlace extends Modifiers {
  readonly x: number;
  readonly y: number;
}

export interface RawPointer extends RawPlace {
  readonly pointerType: PointerType;
  /** Tells fingers apart. */
  readonly id: number;
  readonly pressure: number;
  /** In milliseconds, on any steady clock. The default is the application's, which moves only with frames. */
  readonly time?: number;
}

/** In pixels, positive to the right and down. */
export interface RawWheel extends RawPlace {
  readonly deltaX: number;
  readonly deltaY: number;
}

export interface RawKey extends Modifiers {
  readonly key: string;
  readonly code: string;
  readonly keyCode: number;
  readonly repeat: boolean;
}

/** Something dragged in from outside the page. */
export interface RawDrag extends RawPlace {
  readonly clipboard: Clipboard;
  readonly allowedActions: readonly DropAction[];
}

/** A gamepad at one moment, in the standard mapping. */
export interface RawGamepad {
  readonly index: number;
  readonly id: string;
  readonly buttons: readonly { readonly value: number }[];
  readonly axes: readonly number[];
}

/** Whose shortcuts a text field has. iPhones and iPads count as `'mac'`, and Android as `'linux'`. */
export type KeyboardPlatform = 'linux' | 'mac' | 'windows';

/** What the page does for a TextMirror. */
export interface MirrorHost {
  /** Runs an action as input. */
  send(action: () => void): void;
  /** Makes the browser end its composition. */
  interrupt(): void;
}

/** Keeps the text around a caret in the native input, and takes that input's edits. */
export interface TextMirror {
  readonly isPassword: boolean;
  /** It is called again whenever the entry changes. The mirror lets go by itself. */
  open(input: HTMLInputElement | HTMLTextAreaElement, host: MirrorHost): void;
}

/** What the focused object needs for text entry. */
export interface TextEntry {
  /** Whether an on-screen keyboard may come up. */
  readonly softKeyboard: boolean;
  /** What should stay in view, on the canvas. */
  readonly area: Rectangle;
  readonly mirror?: TextMirror;
  /** The entry brings this class, so a page where nothing can have the focus lacks it. */
  readonly Input: typeof DomText;
}

/** What the router needs of the page. */
export interface InputHost {
  /** The application's DomFocus, if it has a page. */
  readonly page?: object;
  /** Whether the page has anything else for Tab, or Shift+Tab, to move on to. */
  hasTabStop(backwards: boolean): boolean;
  /**
   * Has keys come through a native text input, or with null through the canvas. Unless `insists`,
   * the page's focus is left alone if it is elsewhere.
   */
  takeFocus(entry: TextEntry | null, insists: boolean): void;
  /** A CSS cursor, or with null the page's own. */
  setCursor(cursor: string | null): void;
}

/** How far a pressed pointer moves before that counts as a drag, in pixels. */
export const SLOP = 8;

/** How long a finger rests on text before it selects a word, in milliseconds. */
export const LONG_PRESS = 500;
