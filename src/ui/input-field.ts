import type { FocusEvent } from '../display/input-events';
import { TextField } from '../text-field/text-field';
import type { Control } from './control';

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
    owner.addChild(this);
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
