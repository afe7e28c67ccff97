import { DisplayObject } from '../../display/display-object';
import type { Stage } from '../../display/stage';
import { nodeOf } from '../../display/tree-checks';
import { Event } from '../../events/event';
import { isWithin } from '../../input/courier';
import type { Focus } from '../../input/focus';
import type { InputRouter } from '../../input/input-router';
import type { InteractiveObject } from '../../input/interactive-object';
import { NODE } from '../../render/scene-node';
import { SceneUi } from '../core/scene-ui';
import { describe } from '../semantics/semantics-describe';
import { lendSemantics } from '../semantics/semantics-loan';
import { Dismissal } from './pop-up-dismissal';
import { fadeIn, PopUpFrame } from './pop-up-frame';
import { Overlay } from './pop-up-overlay';
import {
  PopUpCloseEvent,
  sceneOf,
  settingsOf,
  type PopUpCloseReason,
  type PopUpOptions,
} from './pop-up-types';

/** Marks a pop-up that later ones go beneath, as a toast must stay in reach while a modal is open. */
export const STAYS_ON_TOP: unique symbol = Symbol('staysOnTop');

/** What has to be undone when a pop-up closes. */
interface Opening {
  readonly focusBefore: InteractiveObject | null;
  readonly undo: (() => void)[];
  heldFocus: boolean;
}

const managers = /* @__PURE__ */ new WeakMap<Stage, PopUpManager>();

/** Shows objects above all else in one scene, wherever its cameras look. Get it with `getPopUpManager`. */
export class PopUpManager {
  readonly #stage: Stage;
  /** In the order of opening. */
  readonly #frames: PopUpFrame[] = [];
  readonly #openings = new Map<PopUpFrame, Opening>();
  readonly #dismissal: Dismissal;
  #overlay: Overlay;

  private constructor(stage: Stage) {
    this.#stage = stage;
    this.#overlay = new Overlay(stage);
    this.#dismissal = new Dismissal(stage, this.#frames, (frame, reason) => this.#close(frame, reason));
  }

  /** @internal */
  static of(stage: Stage): PopUpManager {
    if (!managers.has(stage)) managers.set(stage, new PopUpManager(stage));
    return managers.get(stage) as PopUpManager;
  }

  /** Those that are open, in the order of opening. */
  get popUps(): DisplayObject[] {
    return this.#frames.map(({ popUp }) => popUp);
  }

  /** A game can pause while this is true. */
  get hasModalPopUps(): boolean {
    return this.#frames.some(({ settings }) => settings.modal);
  }

  isPopUp(object: DisplayObject): boolean {
    return this.#frames.some(({ popUp }) => popUp === object);
  }

  /** Opens any object as a pop-up, and sends it `open`. One that is open already is closed first. */
  addPopUp<PopUp extends DisplayObject>(popUp: PopUp, options: PopUpOptions = {}): PopUp {
    const settings = settingsOf(options);
    const { opener, anchor, modal } = settings;
    const ties = [...new Set([opener, anchor])].filter((tie) => tie instanceof DisplayObject);
    this.#check(popUp, ties);
    popUp.remove();

    const frame = new PopUpFrame(popUp, settings);
    const opening: Opening = { focusBefore: this.#focus.object, undo: [], heldFocus: false };
    const listen = (object: DisplayObject, type: string, listener: (event: Event) => void): void => {
      object.addEventListener(type, listener);
      opening.undo.push(() => object.removeEventListener(type, listener));
    };
    this.#frames.push(frame);
    this.#openings.set(frame, opening);
    this.#update();
    this.#overlay.show();
    this.#attach(frame);
    // `removed` comes while it still has the focus.
    listen(frame, 'removed', ({ target }) => target === popUp && this.#close(frame, 'code'));
    listen(frame, 'removedFromStage', () => this.#close(frame, 'code'));
    listen(frame, 'focusIn', () => (opening.heldFocus = true));
    for (const tie of ties) listen(tie, 'removedFromStage', () => this.#close(frame, 'opener'));
    frame.addChild(popUp);
    // A hook or a listener may have closed it at any step.
    if (this.#openings.has(frame)) frame.follow();
    frame.validateNow();
    if (!this.#openings.has(frame)) return popUp;
    if (settings.fade) fadeIn(frame);
    if (modal) {
      const role = describe(popUp)?.role === 'alertdialog' ? 'alertdialog' : 'dialog';
      opening.undo.push(lendSemantics(popUp, { role, modal }));
      this.#focus.trap(frame);
    }
    if (this.#openings.has(frame)) popUp.dispatchEvent(new Event('open'));
    return popUp;
  }

  /** Closes it, and those that were opened from it. It can be opened again. Does nothing unless it is open. */
  removePopUp(popUp: DisplayObject): void {
    if (this.isPopUp(popUp)) popUp.remove();
  }

  removeAllPopUps(): void {
    for (const frame of [...this.#frames].reverse()) this.#close(frame, 'code');
  }

  get #focus(): Focus {
    return (this.#stage.input as InputRouter).focus;
  }

  #check(popUp: DisplayObject, ties: readonly DisplayObject[]): void {
    const name = nodeOf(popUp, 'A pop-up').owner.toString();
    if (popUp.disposed || popUp === this.#stage.root)
      throw new Error(
        `${name} cannot be a pop-up, as it is ${popUp.disposed ? 'disposed' : 'the scene'}. Make a new object.`,
      );
    for (const tie of ties) {
      if (isWithin(tie, popUp))
        throw new Error(`${name} cannot be opened from itself. Give it an opener outside it.`);
      if (sceneOf(tie, "A pop-up's opener or anchor") !== this.#stage.root)
        throw new Error(`${tie.toString()} is in another scene. Open ${name} with that scene's manager.`);
    }
  }

  /** One that is opened from a modal goes in the modal's frame, so that the focus can reach it. */
  #attach(frame: PopUpFrame): void {
    const { opener, modal } = frame.settings;
    const host = this.#frames.findLast(
      (other) => other.settings.modal && !modal && opener !== null && isWithin(opener, other),
    );
    const { content } = this.#overlay;
    const above = [...content].findIndex((other) => STAYS_ON_TOP in (other as PopUpFrame).popUp);
    if (host === undefined && above >= 0 && modal) content.addChildAt(frame, above);
    else (host ?? content).addChild(frame);
  }

  #update(): void {
    const ui = SceneUi.of(this.#stage);
    const isInUse = this.#frames.length > 0;
    // A camera can move with no layout, and a layout can move an anchor.
    for (const list of [ui.pollers, ui.followers]) list[isInUse ? 'add' : 'delete'](this.#follow);
    this.#dismissal.update();
    if (!isInUse) return this.#overlay.hide();
    if (this.#overlay.disposed) this.#overlay = new Overlay(this.#stage);
  }

  readonly #follow = (): void => {
    this.#overlay.show();
    for (const frame of [...this.#frames])
      if (this.#openings.has(frame) && !frame.follow()) this.#close(frame, 'opener');
  };

  #close(frame: PopUpFrame, reason: PopUpCloseReason, givesFocusBack = true): void {
    const opening = this.#openings.get(frame);
    if (opening === undefined) return;
    const { popUp, settings } = frame;
    const focused = this.#focus.object;
    // A press on nothing in particular has cleared the focus just before.
    const hasFocus =
      focused === null ? opening.heldFocus && reason === 'outside' : this.#dismissal.holds(frame, focused);
    this.#openings.delete(frame);
    this.#frames.splice(this.#frames.indexOf(frame), 1);
    for (const undo of opening.undo) undo();
    for (const other of [...this.#frames].reverse()) {
      const { opener } = other.settings;
      if (opener !== null && isWithin(opener, popUp)) this.#close(other, 'opener', false);
    }
    // A modal's trap does this by itself.
    if (hasFocus && givesFocusBack && !settings.modal) opening.focusBefore?.focus();
    frame.remove();
    if (popUp.parent === frame) popUp.remove();
    this.#update();
    popUp.dispatchEvent(new PopUpCloseEvent('close', reason));
  }
}

/** Returns the pop-up manager of a scene, given that or any object in it. */
export function getPopUpManager(object: DisplayObject): PopUpManager {
  return PopUpManager.of(sceneOf(object, 'What getPopUpManager is given')[NODE].stage as Stage);
}
