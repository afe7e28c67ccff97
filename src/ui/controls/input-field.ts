import type { FocusEvent } from '../../display/input-events';
import { routerOf } from '../../input/interactive-object';
import { DEFERS_FOCUS } from '../../input/target-hooks';
import { TextField } from '../../text-field/text-field';
import { REVEALED_AS } from '../base/reveal';
import type { Control } from '../core/control';
import { fingerMayScroll, onTapOrHold } from '../core/finger-intent';

/** What a TextField leaves bare on each side. */
export const GUTTER = 2;

/** The TextField inside a control. It has the focus in the control's place, and takes its place in Tab's order. */
export class InputField extends TextField {
  /** The outermost control that it is a part of. */
  owner: Control;

  constructor(owner: Control) {
    super();
    this.owner = owner;
    this.type = 'input';
    this.on('mouseFocusChange', (event: FocusEvent) => {
      const { relatedObject: pressed } = event;
      if (pressed !== null && (pressed === this.owner || this.owner.contains(pressed)))
        event.preventDefault();
    });
    this.on('mouseDown', ({ localX, localY }) => {
      const router = routerOf(this);
      if (router === null || !this[DEFERS_FOCUS]()) return;
      onTapOrHold(this, () => {
        const index = this.getCaretIndexAtPoint(localX, localY);
        router.focus.press(this, router.mouse.raw, true);
        // A finger that is still down goes on to select a word.
        if (this.hasFocus && !router.mouse.isDown(0)) this.setSelection(index, index);
      });
    });
    owner.addChild(this);
  }

  get [REVEALED_AS](): Control {
    return this.owner;
  }

  /** Scrolling past it must not bring up a phone's keyboard. */
  [DEFERS_FOCUS](): boolean {
    return !this.hasFocus && fingerMayScroll(this);
  }

  override get tabEnabled(): boolean {
    return this.owner.tabEnabled;
  }

  override set tabEnabled(value: boolean) {
    this.owner.tabEnabled = value;
  }

  override get tabIndex(): number {
    return this.owner.tabIndex;
  }

  override set tabIndex(value: number) {
    this.owner.tabIndex = value;
  }
}
