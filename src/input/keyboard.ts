import { describeValue } from '../geom/checks';
import { Buttons } from './buttons';

const CODES =
  /^(Key[A-Z]|(Digit|Numpad)\d|F\d\d?|Arrow(Left|Right|Up|Down)|(Shift|Control|Alt|Meta|Bracket)(Left|Right)|Page(Up|Down)|(Caps|Num|Scroll)Lock|Space|Enter|Escape|Tab|Backspace|Delete|Insert|Home|End|Minus|Equal|Comma|Period|Slash|Backslash|Semicolon|Quote|Backquote|Pause|PrintScreen|ContextMenu|Help|KanaMode|(Non)?Convert|Lang\d|(Numpad|Intl|Media|Audio|Browser|Launch)[A-Z]\w+)$/;

export function isKeyCode(code: string): boolean {
  return typeof code === 'string' && CODES.test(code);
}

function checkCode(code: string): string {
  if (isKeyCode(code)) return code;
  throw new RangeError(
    `${describeValue(code)} is not the code of a key. Use the DOM's KeyboardEvent.code, such as 'KeyA', 'Digit1', 'Space' or 'ShiftLeft'.`,
  );
}

/**
 * The keys, for a game to ask about in `update`. Get it from `app.keyboard`.
 *
 * Keys go by their place, so `'KeyW'` is above `'KeyS'` in every layout. What is typed into a text field does not count.
 */
export class Keyboard {
  /** @internal */
  readonly buttons = new Buttons<string>();

  private constructor() {}

  /** @internal */
  static create(): Keyboard {
    return new Keyboard();
  }

  isDown(code: string): boolean {
    return this.buttons.down.has(checkCode(code));
  }

  /** Whether it has gone down since the last frame, even if it is up again. Repeats do not count. */
  wasPressed(code: string): boolean {
    return this.buttons.pressed.has(checkCode(code));
  }

  /** Whether it has come up since the last frame. */
  wasReleased(code: string): boolean {
    return this.buttons.released.has(checkCode(code));
  }
}
