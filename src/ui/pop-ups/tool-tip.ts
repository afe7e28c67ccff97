import type { DisplayObject } from '../../display/display-object';
import type { FocusEvent, MouseEvent } from '../../display/input-events';
import type { Stage } from '../../display/stage';
import { nodeOf } from '../../display/tree-checks';
import { checkKeys, checkNotNegative } from '../../geom/checks';
import type { InputRouter } from '../../input/input-router';
import { NODE } from '../../render/scene-node';
import { checkString } from '../base/properties';
import { after } from '../base/ticks';
import { Label } from '../controls/label';
import { onLongPress } from '../core/long-press';
import type { Semantics } from '../semantics/semantics';
import { lendSemantics } from '../semantics/semantics-loan';
import { spaceOf } from '../semantics/semantics-place';
import type { Theme } from '../skins/theme';
import { PopUpManager } from './pop-up-manager';
import { checkSide, type PopUpSide } from './pop-up-types';

export interface ToolTipOptions {
  /** @defaultValue `'top'` */
  side?: PopUpSide;
  /** How long the pointer or the focus has to stay, in milliseconds. @defaultValue `500` */
  delay?: number;
}

/** How long a tip waits for the pointer to cross the gap to it. */
const GRACE = 120;

/** For so long after one tip, the next comes at once. */
const WARMTH = 300;

/** The bubble that `setToolTip` shows. Style it with `theme.setStyleFunction(ToolTip, null, style)`. */
export class ToolTip extends Label {
  protected override applyDefaultStyle(theme: Theme): void {
    super.applyDefaultStyle(theme);
    const { tokens, skins } = theme;
    this.backgroundSkin = skins.toolTip;
    this.textColor = tokens.onInverse;
    this.fontSize = tokens.smallFontSize;
    this.wordWrap = true;
    this.maxWidth = tokens.smallFontSize * 22;
    this.setPadding(tokens.spacing * 0.75, tokens.spacing * 1.25);
  }

  protected override describe(): Semantics {
    return { role: 'tooltip', name: this.text };
  }
}

const hints = /* @__PURE__ */ new WeakMap<DisplayObject, Hint>();

/** The tip that each scene shows, and when its last one was left. */
const scenes = /* @__PURE__ */ new WeakMap<Stage, { shown: ToolTip | null; leftAt: number }>();

/** Decides when one object's tip shows. */
class Hint {
  readonly #target: DisplayObject;
  readonly #listening = new AbortController();
  readonly #stopLongPress: () => void;
  #text = '';
  #options: Required<ToolTipOptions> = { side: 'top', delay: 0 };
  #tip: ToolTip | null = null;
  #stopTimer = (): void => {};
  #takeBack = (): void => {};
  #isHovered = false;
  #isFocused = false;

  constructor(target: DisplayObject) {
    const { signal } = this.#listening;
    this.#target = target;
    this.#followPointer(target);
    target.on('focusIn', (event) => this.#focused(event), { signal });
    target.on('focusOut', () => this.#want(this.#isHovered, false), { signal });
    for (const type of ['mouseDown', 'trigger', 'removedFromStage'])
      target.on(type, () => this.#dismiss(), { signal });
    this.#stopLongPress = onLongPress(target, () => this.#show());
  }

  set(text: string, options: Required<ToolTipOptions>): void {
    [this.#text, this.#options] = [text, options];
    this.#takeBack();
    this.#takeBack = lendSemantics(this.#target, { description: text });
    if (this.#tip !== null) this.#tip.text = text;
  }

  dispose(): void {
    this.#dismiss();
    this.#listening.abort();
    this.#stopLongPress();
    this.#takeBack();
  }

  #followPointer(object: DisplayObject): void {
    const options = object === this.#target ? { signal: this.#listening.signal } : {};
    const cross = ({ type, pointerType, buttonDown }: MouseEvent): void => {
      if (pointerType !== 'touch') this.#want(type === 'rollOver' && !buttonDown, this.#isFocused);
    };
    object.on('rollOver', cross, options);
    object.on('rollOut', cross, options);
  }

  #focused({ target }: FocusEvent): void {
    const stage = this.#target[NODE].stage as Stage;
    if ((stage.input as InputRouter).focus.tabbing || stage.calls.ringed === target)
      this.#want(this.#isHovered, true);
  }

  #want(isHovered: boolean, isFocused: boolean): void {
    const { stage } = this.#target[NODE];
    const [wasHovered, wasFocused] = [this.#isHovered, this.#isFocused];
    if (stage === null || (isHovered === wasHovered && isFocused === wasFocused)) return;
    [this.#isHovered, this.#isFocused] = [isHovered, isFocused];
    this.#stopTimer();
    const scene = scenes.get(stage);
    if (isHovered || isFocused) {
      const isWarm = scene !== undefined && stage.calls.time - scene.leftAt <= WARMTH;
      const isNew = (isHovered && !wasHovered) || (isFocused && !wasFocused);
      if (isNew) this.#stopTimer = after(this.#target, isWarm ? 0 : this.#options.delay, () => this.#show());
    } else if (this.#tip !== null && scene !== undefined) {
      scene.leftAt = stage.calls.time;
      this.#stopTimer = after(this.#target, wasHovered ? GRACE : 0, () => this.#dismiss());
    }
  }

  #show(): void {
    const anchor = this.#target;
    const { stage } = anchor[NODE];
    if (this.#tip !== null || stage === null || spaceOf(anchor) === null) return;
    const scene = scenes.get(stage) ?? { shown: null, leftAt: -Infinity };
    scenes.set(stage, scene);
    scene.shown?.dispose();
    const tip = (this.#tip = scene.shown = new ToolTip(this.#text));
    tip.mouseEnabled = true;
    this.#followPointer(tip);
    tip.on('close', () => (this.#tip = scene.shown = null));
    PopUpManager.of(stage).addPopUp(tip, { anchor, side: this.#options.side, align: 'center', gap: 6 });
  }

  #dismiss(): void {
    this.#isHovered = this.#isFocused = false;
    this.#stopTimer();
    this.#tip?.dispose();
  }
}

/**
 * Gives any object a tip that shows under a resting pointer, with the keyboard's focus, or for a long press.
 * It is also the object's description for screen readers. Null or the empty string takes it away.
 */
export function setToolTip(object: DisplayObject, text: string | null, options: ToolTipOptions = {}): void {
  nodeOf(object, 'What setToolTip takes first');
  checkKeys(options, ['side', 'delay'], "A tool tip's options");
  const side = checkSide(options.side ?? 'top', "A tool tip's side");
  const delay = checkNotNegative(options.delay ?? 500, "A tool tip's delay");
  if (text === null || checkString(text, "A tool tip's text, unless it is null,") === '') {
    hints.get(object)?.dispose();
    return void hints.delete(object);
  }
  // A label lets the pointer through until it has a use for it.
  if (object instanceof Label) object.mouseEnabled = true;
  if (!hints.has(object)) hints.set(object, new Hint(object));
  hints.get(object)?.set(text, { side, delay });
}
