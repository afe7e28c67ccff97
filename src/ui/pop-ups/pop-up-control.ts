import type { ListenerMethod } from '../base/typed-events';
import { Control } from '../core/control';
import { PopUpFrame } from './pop-up-frame';
import type { PopUpEvents } from './pop-up-types';

/** What menus, callouts, toasts and alerts share. They take no parent: each has a `show` that opens it. */
export abstract class PopUpControl extends Control {
  declare on: ListenerMethod<PopUpEvents>;
  declare once: ListenerMethod<PopUpEvents>;
  declare off: ListenerMethod<PopUpEvents>;
  declare addEventListener: ListenerMethod<PopUpEvents>;
  declare removeEventListener: ListenerMethod<PopUpEvents>;

  get isOpen(): boolean {
    return this.parent instanceof PopUpFrame;
  }

  /** It can be shown again. */
  close(): void {
    if (this.isOpen) this.remove();
  }
}
