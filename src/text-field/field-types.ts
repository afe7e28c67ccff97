import type { Tile } from '../render/tile';

/** The user can edit an `'input'` field, and only select and scroll a `'dynamic'` one. */
export type TextFieldType = 'dynamic' | 'input';

/** Which edge of a TextField stays put as it fits its text. With `'none'` it keeps the size that it was given. */
export type TextFieldAutoSize = 'none' | 'left' | 'center' | 'right';

/** The keyboards that a phone can show for a TextField. */
export type InputMode = 'text' | 'none' | 'numeric' | 'decimal' | 'tel' | 'email' | 'url' | 'search';

/** What the Enter key of a phone's keyboard can say. */
export type EnterKeyHint = 'enter' | 'done' | 'go' | 'next' | 'previous' | 'search' | 'send';

/** Where a TextField's pictures come from: a ResourceLoader, or a function. That may give null to refuse one. */
export type PictureLoader =
  | { load(path: string): { toTile(): PromiseLike<Tile> } }
  | ((src: string) => Tile | null | PromiseLike<Tile | null>);

/** A line of a TextField. `x` and `y` are its top-left corner in the field, as that is now scrolled. */
export interface TextLineMetrics {
  readonly x: number;
  readonly y: number;
  readonly width: number;
  /** The sum of the three below. */
  readonly height: number;
  readonly ascent: number;
  readonly descent: number;
  readonly leading: number;
}
