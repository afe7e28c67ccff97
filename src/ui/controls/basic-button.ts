import type { KeyboardEvent } from '../../display/input-events';
import { Event } from '../../events/event';
import { routerOf } from '../../input/interactive-object';
import { Control } from '../core/control';
import { click } from '../semantics/semantics-actions';

/** A button's behaviour with no look: a tab stop that sends `trigger` for a click, a tap, Enter or Space. */
export abstract class BasicButton extends Control {
  #spaceIsDown = false;

  constructor() {
    super();
    this.focusable = this.tracksPointer = true;
    this.mouseChildren = false;
  }

  protected override get isPressed(): boolean {
    return this.#spaceIsDown || super.isPressed;
  }

  protected override handleEvent(event: Event): void {
    const { type } = event;
    if (type === 'click' || type === 'doubleClick') return this.activate();
    if (type === 'focusOut') this.#spaceIsDown = false;
    if (type !== 'keyDown' && type !== 'keyUp') return;
    const { key, repeat, ctrlKey, metaKey, altKey } = event as KeyboardEvent;
    if ((key !== 'Enter' && key !== ' ') || (type === 'keyDown' && (ctrlKey || metaKey || altKey))) return;
    event.preventDefault();
    if (key === 'Enter') return void (type === 'keyDown' && !repeat && this.#click());
    // As on a page, Space acts when it comes up.
    const wasDown = this.#spaceIsDown;
    this.#spaceIsDown = type === 'keyDown' && (wasDown || !repeat);
    this.setInvalid('state');
    if (wasDown && type === 'keyUp') this.#click();
  }

  /** Does what the user has asked for by pressing it. */
  protected activate(): void {
    this.dispatchEvent(new Event('trigger'));
  }

  /** As on a page, a key sends `click`, so that a listener for that is not for pointers alone. */
  #click(): void {
    const router = routerOf(this);
    if (router === null) this.activate();
    else click(router, this);
  }
}
