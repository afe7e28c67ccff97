import type { Bounds, Point } from 'multiplane';
import type { Snapper } from './snapper';

export interface Keys {
  readonly shiftKey: boolean;
  readonly altKey: boolean;
  readonly ctrlKey: boolean;
  readonly metaKey: boolean;
}

export const holdsCommand = ({ ctrlKey, metaKey }: Keys): boolean => ctrlKey || metaKey;

/** What a press in the viewport does. Points are in the document's space, and all its edits are one step. */
export interface Gesture {
  /** Called once the pointer has left the place of the press. */
  drag(point: Point, keys: Keys): void;
  /** Called for a release with no drag. */
  click?(): void;
  end?(isCalledOff: boolean): void;
  /** What the overlay shows meanwhile. */
  readonly snapper?: Snapper;
  readonly marquee?: Bounds;
  readonly badge?: string;
}
