import { DisplayObject } from '../../display/display-object';
import type { FocusEvent, InputEvent, KeyboardEvent } from '../../display/input-events';
import type { Stage } from '../../display/stage';
import { EventPhase } from '../../events/event';
import { isWithin } from '../../input/courier';
import type { InputRouter } from '../../input/input-router';
import { InteractiveObject } from '../../input/interactive-object';
import { editorOf } from '../../input/target-hooks';
import type { PopUpFrame } from './pop-up-frame';
import type { PopUpCloseReason } from './pop-up-types';

const PRESSES = ['mouseDown', 'middleMouseDown', 'rightMouseDown'] as const;

/** Closes a scene's pop-ups for Escape, and for a press or the focus going elsewhere. */
export class Dismissal {
  readonly #stage: Stage;
  readonly #frames: readonly PopUpFrame[];
  readonly #close: (frame: PopUpFrame, reason: PopUpCloseReason) => void;

  /** @param frames - A live list, from the back to the front. */
  constructor(
    stage: Stage,
    frames: readonly PopUpFrame[],
    close: (frame: PopUpFrame, reason: PopUpCloseReason) => void,
  ) {
    this.#stage = stage;
    this.#frames = frames;
    this.#close = close;
  }

  /** Listens for just what the open pop-ups need: a listener for the right button keeps the browser's menu away. */
  update(): void {
    const { root } = this.#stage;
    const method = this.#frames.length > 0 ? 'addEventListener' : 'removeEventListener';
    const pressMethod = this.#frames.some(({ settings }) => settings.closeOnOutside || settings.closeOnAnchor)
      ? 'addEventListener'
      : 'removeEventListener';
    // After the focused widget, which may have its own use for Escape, and before the game.
    root[method]('keyDown', this.#keyDown, { priority: 1000 });
    root[method]('focusIn', this.#leave, { capture: true });
    root[method]('mouseFocusChange', this.#keepFocus, { capture: true });
    for (const type of PRESSES)
      for (const capture of [true, false]) root[pressMethod](type, this.#press, { capture });
  }

  /** From the front to the back, as far as the top modal. */
  get #reachable(): PopUpFrame[] {
    return this.#frames
      .slice(
        Math.max(
          this.#frames.findLastIndex(({ settings }) => settings.modal),
          0,
        ),
      )
      .reverse();
  }

  readonly #keyDown = (event: KeyboardEvent): void => {
    if (event.key !== 'Escape' || event.repeat || event.isDefaultPrevented()) return;
    const frame = this.#reachable.find(({ settings }) => settings.closeOnEscape);
    if (frame === undefined) return;
    event.preventDefault();
    event.stopImmediatePropagation();
    this.#close(frame, 'escape');
  };

  readonly #press = (event: InputEvent): void => {
    // The scene does not capture what is aimed at itself.
    if (event.eventPhase !== EventPhase.BUBBLING_PHASE) this.#leave(event);
  };

  readonly #leave = ({ type, target }: InputEvent): void => {
    const isPress = type !== 'focusIn';
    for (const frame of this.#reachable) {
      const { anchor, closeOnOutside, closeOnAnchor } = frame.settings;
      if (this.holds(frame, target)) continue;
      // A press on an anchor gives the focus to the widget around it.
      const onAnchor =
        anchor instanceof DisplayObject &&
        (isWithin(target, anchor) || (!isPress && target.contains(anchor)));
      if (onAnchor ? !(closeOnAnchor && isPress) : !closeOnOutside) continue;
      if (onAnchor) (this.#stage.input as InputRouter).mouse.spoilClick();
      this.#close(frame, 'outside');
    }
  };

  /** A press on a part of a pop-up that cannot take the focus leaves it where it is, as in a combo box. */
  readonly #keepFocus = (event: FocusEvent): void => {
    const pressed = event.relatedObject;
    if (pressed === null || editorOf(pressed)?.takesPress) return;
    const takesFocus = pressed instanceof InteractiveObject && pressed.tabEnabled;
    if (!takesFocus && this.#frames.some(({ popUp }) => isWithin(pressed, popUp))) event.preventDefault();
  };

  /** Whether an object is in a pop-up, or in one that was opened from there. */
  holds({ popUp }: PopUpFrame, object: DisplayObject): boolean {
    let inner: DisplayObject | null = object;
    // An opener is always further back than what it has opened.
    for (const frame of [...this.#frames].reverse()) {
      if (inner === null || !isWithin(inner, frame.popUp)) continue;
      if (frame.popUp === popUp) return true;
      inner = frame.settings.opener;
    }
    return false;
  }
}
