import type { DisplayObject } from '../../display/display-object';
import type { KeyboardEvent } from '../../display/input-events';
import type { Stage } from '../../display/stage';
import { Event } from '../../events/event';
import { checkKeys, checkNotNegative, checkPositive } from '../../geom/checks';
import { Color } from '../../geom/color';
import { isWithin } from '../../input/courier';
import type { InputRouter } from '../../input/input-router';
import { NODE } from '../../render/scene-node';
import { Button } from '../controls/button';
import { Control, controlAbove, OPENER } from '../core/control';
import { Label } from '../controls/label';
import { PopUpControl } from './pop-up-control';
import { ADJUST_ANCHOR } from './pop-up-frame';
import { PopUpManager, STAYS_ON_TOP } from './pop-up-manager';
import type { Box } from './pop-up-placement';
import { sceneOf } from './pop-up-types';
import { checkString, defineProperties } from '../base/properties';
import { RectangleSkin } from '../skins/rectangle-skin';
import { SceneUi } from '../core/scene-ui';
import { announce, setSemantics, type Semantics } from '../semantics/semantics';
import type { SkinPainter } from '../skins/skin-painter';
import type { Theme } from '../skins/theme';
import { after, everyFrame } from '../base/ticks';
import type { Size } from '../core/validation';

export type ToastOptions = Partial<Pick<Toast, 'actionText' | 'closeText' | 'duration' | 'assertive'>>;

/** Each scene's toasts. The first is showing, or is about to. */
const queues = /* @__PURE__ */ new WeakMap<Stage, Toast[]>();

/** A button on the inverse surface, where the theme's own colours would not show. */
class ToastButton extends Button {
  protected override applyDefaultStyle(theme: Theme): void {
    super.applyDefaultStyle(theme);
    const { onInverse, radius, spacing } = theme.tokens;
    const tint = (alpha: number): Color => Color.fromHex(onInverse, alpha);
    const fill = { up: this.icon === null ? tint(0.12) : null, hover: tint(0.2), down: tint(0.28) };
    this.backgroundSkin = new RectangleSkin({ fill, cornerRadius: radius * 0.7 });
    this.textColor = onInverse;
    this.paddingLeft = this.paddingRight = spacing * 1.5;
  }

  protected override paintFocusRing(painter: SkinPainter): void {
    const { onInverse: color, focusWidth: width, radius } = this.theme.tokens;
    painter.box(0, 0, this.width, this.height, { border: { width, color }, cornerRadius: radius * 0.7 });
  }
}

/** A short message at the foot of the scene, which is read out and goes by itself. It sends `trigger` for its action. */
export class Toast extends PopUpControl {
  declare text: string;
  /** The text of a button, such as `'Undo'`. Starts as `''`, for none. */
  declare actionText: string;
  /** The name of the button that closes a toast whose `duration` is Infinity. Starts as `'Close'`. */
  declare closeText: string;
  /** In milliseconds, not counting while the pointer or the focus is on it. Null is 4 seconds, or 8 with an action. */
  declare duration: number | null;
  /** Whether a screen reader breaks off to say it. */
  declare assertive: boolean;
  /** Room to leave free at the foot of the scene, as for a bar there. Starts as 0. */
  declare marginBottom: number;

  static {
    defineProperties<Toast>(this, {
      text: { initial: '', flag: 'data' },
      actionText: { initial: '', flag: 'data' },
      closeText: { initial: 'Close', flag: 'data' },
      duration: {
        initial: null,
        check: (value, what) => (value === null || value === Infinity ? value : checkPositive(value, what)),
      },
      assertive: { initial: false, flag: 'state' },
      marginBottom: { initial: 0, check: checkNotNegative },
    });
  }

  /** @internal */
  readonly [STAYS_ON_TOP] = true;

  readonly #label = new Label('', this);
  readonly #action = new ToastButton('', this);
  readonly #closer = new ToastButton('', this);
  #stage: Stage | null = null;
  #isHovered = false;
  #stopClock = (): void => {};

  constructor(text: string, options: ToastOptions = {}) {
    super();
    checkKeys(options, ['actionText', 'closeText', 'duration', 'assertive'], "A toast's options");
    Object.assign(this, options, { text: checkString(text, "A toast's text") });
    this.#label.wordWrap = true;
    this.#closer.icon = 'close';
    this.#closer.on('trigger', () => this.close());
    this.#action.on('trigger', () => {
      this.dispatchEvent(new Event('trigger'));
      this.close();
    });
    for (const type of ['rollOver', 'rollOut']) this.on(type, () => (this.#isHovered = type === 'rollOver'));
    this.on('keyDown', (event) => this.#keyDown(event));
    this.on('close', () => this.#leaveQueue(), { priority: 1000 });
  }

  /**
   * Shows it once the scene's earlier toasts have gone.
   *
   * @param opener - The scene, or an object in it whose theme and direction it takes. It outlives that object.
   */
  show(opener: DisplayObject): void {
    const stage = sceneOf(opener, 'What a toast is shown from')[NODE].stage as Stage;
    if (this.disposed)
      throw new Error(`${this.toString()} is disposed, so it cannot be shown. Make a new one.`);
    if (this.#stage !== null) return;
    const ui = SceneUi.of(stage);
    const { theme, direction } = (opener instanceof Control ? opener : controlAbove(opener)) ?? ui;
    const isLikeScene = theme === ui.theme && direction === ui.direction;
    this[OPENER] = isLikeScene ? null : Object.assign(new Control(), { theme, direction });
    this.#stage = stage;
    const queue = queues.get(stage) ?? [];
    queues.set(stage, queue);
    if (queue.push(this) === 1) this.#open(stage);
  }

  /** Closes it, or takes it out of the queue. */
  override close(): void {
    super.close();
    this.#leaveQueue();
  }

  override dispose(): void {
    this.close();
    super.dispose();
  }

  protected override applyDefaultStyle(theme: Theme): void {
    super.applyDefaultStyle(theme);
    const { tokens, skins } = theme;
    this.backgroundSkin = skins.toolTip;
    this.textColor = tokens.onInverse;
    this.maxWidth = tokens.fontSize * 34;
    this.setPadding(tokens.spacing, tokens.spacing, tokens.spacing, tokens.spacing * 2);
  }

  protected override update(): void {
    const { text, font, fontSize, bold, textColor } = this;
    Object.assign(this.#label, { text, font, fontSize, bold, textColor });
    this.#action.text = this.actionText;
    this.#action.visible = this.actionText !== '';
    this.#closer.visible = this.duration === Infinity;
    setSemantics(this.#closer, { name: this.closeText });
  }

  protected override measure(availableWidth: number): Size {
    const { spacing, controlHeight } = this.theme.tokens;
    const buttons = this.#buttons.reduce(
      (sum, button) => sum + this.measureChild(button).width + spacing,
      spacing,
    );
    const rest = this.paddingLeft + buttons + this.paddingRight;
    const { width, height } = this.measureChild(this.#label, availableWidth - rest);
    return {
      width: width + rest,
      height: Math.max(height + spacing, controlHeight) + this.paddingTop + this.paddingBottom,
    };
  }

  protected override layOut(width: number, height: number): void {
    const { spacing } = this.theme.tokens;
    let end = width - this.paddingRight;
    for (const button of this.#buttons.reverse()) {
      const size = this.measureChild(button);
      this.placeChild(button, end - size.width, (height - size.height) / 2, size.width, size.height);
      end -= size.width + spacing;
    }
    this.placeChild(this.#label, this.paddingLeft, 0, end - spacing - this.paddingLeft, height);
  }

  protected override describe(): Semantics {
    // It is announced as it opens, since a live region that arrives with its text is often passed over.
    return { role: 'status', name: this.text, live: 'off' };
  }

  /** @internal */
  [ADJUST_ANCHOR](_anchor: Box | null, { x, y, width, height }: Box): Box {
    return { x, y: y + height - this.marginBottom, width, height: 0 };
  }

  get #buttons(): Button[] {
    return [this.#action, this.#closer].filter(({ visible }) => visible);
  }

  #open(stage: Stage): void {
    const { focus } = stage.input as InputRouter;
    let shownFor = 0;
    this.#isHovered = false;
    this.#stopClock = everyFrame(this, (ms) => {
      if (!this.#isHovered && !(focus.object !== null && isWithin(focus.object, this))) shownFor += ms;
      if (shownFor > (this.duration ?? (this.actionText === '' ? 4000 : 8000)) - 1e-6) this.close();
      return true;
    });
    announce(stage.root, [this.text, this.actionText].join(' ').trim(), { assertive: this.assertive });
    const options = {
      side: 'top',
      align: 'center',
      closeOnEscape: false,
      closeOnOutside: false,
      fade: true,
    } as const;
    PopUpManager.of(stage).addPopUp(this, options);
  }

  #keyDown(event: KeyboardEvent): void {
    if (event.key !== 'Escape') return;
    event.preventDefault();
    this.close();
  }

  #leaveQueue(): void {
    const stage = this.#stage;
    const queue = stage && queues.get(stage);
    if (!stage || !queue) return;
    const index = queue.indexOf(this);
    this.#stage = null;
    this.#stopClock();
    queue.splice(index, 1);
    const next = queue.at(0);
    // On the next frame, as the scene may be in the middle of an edit.
    if (index === 0 && next !== undefined) next.#stopClock = after(stage.root, 0, () => next.#open(stage));
  }
}
