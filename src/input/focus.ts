import type { DisplayObject } from '../display/display-object';
import { FocusEvent, InputEvent } from '../display/input-events';
import { nodeOf } from '../display/tree-checks';
import { describeValue } from '../geom/checks';
import { Rectangle } from '../geom/rectangle';
import { NODE } from '../render/scene-node';
import { isWithin } from './courier';
import { FocusTraps, type Trap } from './focus-traps';
import type { InputRouter } from './input-router';
import type { InteractiveObject } from './interactive-object';
import { modifiersOf, NO_MODIFIERS, type Modifiers } from './raw-input';
import { nextTabStop } from './tab-order';
import { BEHAVIOUR, defersFocus, editorOf, FOCUS_PART, isInteractive, TEXT_ENTRY } from './target-hooks';

/** Which object gets the keys, and how that changes. */
export class Focus {
  object: InteractiveObject | null = null;
  showsRings = true;
  /** Whether a pointer gave it the focus. */
  cameByPress = false;
  /** Whether Tab is moving it just now. */
  tabbing = false;
  /** The part of the canvas that an on-screen keyboard covers. */
  readonly softKeyboardRect = new Rectangle();

  readonly #router: InputRouter;
  readonly #traps = new FocusTraps();
  /** A stop that has just refused the focus. The next Tab goes on from there. */
  #refuser: WeakRef<DisplayObject> | null = null;
  /** Whether a key was the last thing that the user pressed. */
  #byKeyboard = false;
  /** The object that has had `focusIn`, and no `focusOut` since. */
  #told: InteractiveObject | null = null;
  /** The one that was told of an on-screen keyboard. */
  #keyboardOwner: WeakRef<DisplayObject> | null = null;
  #asking = false;
  /** Whether the page's focus has gone to another element, from which only the user or a call may take it. */
  #away = false;
  #allowsSoftKeyboard = false;

  constructor(router: InputRouter) {
    this.#router = router;
  }

  /** Whether no edit to the tree can concern it. */
  get isIdle(): boolean {
    return this.object === null && this.#traps.container === null;
  }

  /** The branch that it is trapped in. */
  get trapped(): DisplayObject | null {
    return this.#traps.container;
  }

  /** What keys go to. */
  get target(): DisplayObject {
    this.refresh();
    return this.object ?? this.#traps.container ?? this.#router.stage.root;
  }

  /** Does nothing for an object that is hidden or elsewhere, or if a callback refuses. */
  set(next: InteractiveObject | null): void {
    if (next !== null && !isInteractive(next)) {
      throw new TypeError(
        `Only a Sprite, an Interactive or another InteractiveObject can have the focus, but got ${describeValue(next)}.`,
      );
    }
    if (next !== null && FOCUS_PART in next) return this.set(next[FOCUS_PART] as InteractiveObject);
    const old = this.object;
    if (next === old || (next !== null && !this.#canHave(next))) return;
    this.#router.courier.complete(() => {
      if (!this.#allows(old, 'focusOut', next) || this.object !== old) return;
      const allowed = this.#allows(next, 'focusIn', old) && (next === null || this.#canHave(next));
      if (this.object === old) this.#change(allowed ? next : null, true);
    });
  }

  /** A press has begun on a target, or one that it has deferred has turned out to be a tap. */
  press(target: DisplayObject, modifiers: Modifiers, isTap = false): void {
    this.#setByKeyboard(false);
    this.refresh();
    this.#refuser = null;
    if (!isTap && defersFocus(target)) return;
    const trap = this.#traps.container;
    const next = isInteractive(target) && (target.tabEnabled || editorOf(target)?.takesPress) ? target : null;
    if (trap !== null && (next === null || !isWithin(next, trap))) return;
    if (target !== this.object && this.#mayChange('mouseFocusChange', target, modifiers)) this.set(next);
    if (this.object === target) this.cameByPress = true;
    this.tellHost();
  }

  keyPressed(): void {
    this.#setByKeyboard(true);
  }

  /** Moves to the next stop. Returns false if the page should move its own focus on instead. */
  tab(backwards: boolean, modifiers: Modifiers): boolean {
    const { stage, host } = this.#router;
    const trap = this.#traps.container;
    const from = this.object ?? this.#refuser?.deref() ?? null;
    const { next, wraps } = nextTabStop(trap ?? stage.root, from, backwards);
    const leaves = trap === null && (next === null || (wraps && host.hasTabStop(backwards)));
    const old = this.object;
    if (!leaves && (next === null || next === old)) return true;
    if (!this.#mayChange('keyFocusChange', leaves ? null : next, modifiers)) return true;
    this.#tabTo(leaves ? null : next);
    this.#refuser = !leaves && next !== null && this.object === null ? new WeakRef(next) : null;
    return !leaves || this.object !== null;
  }

  /** Moves it as Tab does, to a stop that was chosen another way. */
  moveTo(next: InteractiveObject): void {
    if (this.#mayChange('keyFocusChange', next, NO_MODIFIERS)) this.#tabTo(next);
  }

  /** Tab has come in from the page. Returns whether there was a stop to go to. */
  enter(backwards: boolean): boolean {
    this.#setByKeyboard(true);
    this.#tabTo(nextTabStop(this.#traps.container ?? this.#router.stage.root, null, backwards).next);
    return this.object !== null;
  }

  /** The page's focus has gone to another element. */
  lose(): void {
    this.#away = true;
    this.#force(false);
  }

  /** Keeps Tab and presses from taking the focus out of a branch, until the function returned is called. */
  trap(container: DisplayObject): () => void {
    if (nodeOf(container, 'What traps the focus').stage !== this.#router.stage) {
      throw new Error(
        `${container.toString()} cannot trap the focus, because it is not in this scene. Add it first.`,
      );
    }
    const trap = this.#traps.add(container, this.object);
    if (this.object === null || !isWithin(this.object, container))
      this.set(nextTabStop(container, null, false).next);
    return () => this.#release((each) => each === trap);
  }

  /** A branch is about to leave its parent. */
  leaving(branch: DisplayObject): void {
    if (this.object !== null && isWithin(this.object, branch)) this.#force(true);
    this.#release(({ container }) => isWithin(container, branch), branch);
  }

  /** Takes the focus from an object that has been hidden, and ends the traps that have been. */
  refresh(): void {
    if (this.object !== null && !this.#canHave(this.object)) this.#force(true);
    if (this.#traps.container !== null) this.#release(this.#isLost);
  }

  readonly #isLost = ({ container }: { container: DisplayObject }): boolean => !this.#canHave(container);

  updateRing(): void {
    const { object } = this;
    const shows = object !== null && this.#byKeyboard && (object.focusRect ?? this.showsRings);
    this.#router.stage.calls.setRinged(shows ? object : null);
  }

  requestSoftKeyboard(object: InteractiveObject): boolean {
    if (this.object === object) this.#askForKeyboard(object);
    else this.set(object);
    this.tellHost();
    return this.object === object && this.#allowsSoftKeyboard;
  }

  /** An on-screen keyboard now covers this much of the canvas, or with null has gone. */
  softKeyboardChanged(rect: Rectangle | null): void {
    const { courier, stage } = this.#router;
    const old = this.#keyboardOwner;
    this.softKeyboardRect.copyFrom(rect ?? new Rectangle());
    if ((rect === null) === (old === null)) return;
    const owner = old === null ? this.target : old.deref();
    this.#keyboardOwner = old === null && owner ? new WeakRef(owner) : null;
    const type = old === null ? 'softKeyboardActivate' : 'softKeyboardDeactivate';
    courier.send(owner?.getScene() ? owner : stage.root, new InputEvent(type, { cancelable: false }));
  }

  /** Unless `insists`, the page's focus is left alone if it is elsewhere. */
  tellHost(insists = this.object !== null): void {
    const { object } = this;
    const entry = object?.needsSoftKeyboard ? object[TEXT_ENTRY](this.#allowsSoftKeyboard) : null;
    this.#router.host.takeFocus(entry, insists);
  }

  #tabTo(next: InteractiveObject | null): void {
    this.tabbing = true;
    this.set(next);
    this.tabbing = false;
  }

  #canHave(object: DisplayObject): boolean {
    const node = object[NODE];
    return node.stage === this.#router.stage && node.visible && node.scene !== null && !object.disposed;
  }

  #setByKeyboard(byKeyboard: boolean): void {
    this.#byKeyboard = byKeyboard;
    this.#away = false;
    this.updateRing();
  }

  #mayChange(type: string, relatedObject: DisplayObject | null, modifiers: Modifiers): boolean {
    return (
      this.object === null ||
      this.#router.courier.send(
        this.object,
        new FocusEvent(type, { ...modifiersOf(modifiers), relatedObject }),
      )
    );
  }

  /** Asks an Interactive's callback. One that moves the focus itself is not asked again meanwhile. */
  #allows(object: InteractiveObject | null, type: string, relatedObject: DisplayObject | null): boolean {
    const ask = object?.[BEHAVIOUR].askFocus;
    if (object === null || ask === undefined || (this.#asking && type === 'focusOut')) return true;
    const { courier } = this.#router;
    const asking = this.#asking;
    this.#asking = true;
    try {
      return courier.call(object, new FocusEvent(type, { relatedObject }), ask);
    } finally {
      this.#asking = asking;
    }
  }

  /** Takes the focus away, whatever a callback says. */
  #force(tellsHost: boolean): void {
    const { object } = this;
    if (object === null) return;
    this.#allows(object, 'focusOut', null);
    if (this.object === object) this.#change(null, tellsHost);
  }

  #change(next: InteractiveObject | null, tellsHost: boolean): void {
    const { courier, keys } = this.#router;
    const before = this.object;
    editorOf(before)?.confirm();
    keys.endComposition();
    if (this.object !== before) return;
    const old = this.#told;
    this.object = next;
    this.cameByPress = false;
    if (next !== null) this.#away = false;
    this.#told = this.#refuser = null;
    this.updateRing();
    if (old !== null)
      courier.send(old, new FocusEvent('focusOut', { relatedObject: next, cancelable: false }));
    // A listener may have moved it on already.
    if (this.object !== next || this.#told !== null) return;
    this.#told = next;
    if (next !== null)
      courier.send(next, new FocusEvent('focusIn', { relatedObject: old, cancelable: false }));
    if (this.object === next && next !== null) this.#askForKeyboard(next);
    if (tellsHost && this.object === next) this.tellHost();
  }

  #askForKeyboard(object: InteractiveObject): void {
    this.#allowsSoftKeyboard =
      object.needsSoftKeyboard && this.#router.courier.send(object, new InputEvent('softKeyboardActivating'));
  }

  #release(ends: (trap: Trap) => boolean, leaving: DisplayObject | null = null): void {
    const ended = this.#traps.remove(ends);
    if (ended === null || this.#away) return;
    const { container, opener } = ended;
    // If code has put the focus somewhere else already, that is the later word.
    if (this.object !== null && !isWithin(this.object, container)) return;
    if (opener === null || leaving === null || !isWithin(opener, leaving)) this.set(opener);
  }
}
