import type { DisplayObject } from '../../display/display-object';
import { MouseEvent } from '../../display/input-events';
import { joinParent } from '../../display/tree-checks';
import type { Event } from '../../events/event';
import { clamp01 } from '../../geom/scalar';
import { defineProperties, orNull } from '../base/properties';
import { everyFrame } from '../base/ticks';
import { DRAG_START, followDrag } from '../core/press-drag';
import { prefersReducedMotion, type Semantics } from '../semantics/semantics';
import { checkSkin, type Skin } from '../skins/skin';
import type { SkinPainter } from '../skins/skin-painter';
import type { Theme } from '../skins/theme';
import { Toggle } from './toggle';

/** An on and off switch, worked by a click, a drag of its thumb, Space or Enter. */
export class ToggleSwitch extends Toggle {
  declare thumbSkin: Skin | null;

  static {
    defineProperties<ToggleSwitch>(this, { thumbSkin: { initial: null, check: orNull(checkSkin) } });
  }

  /** Where the thumb is, from 0 for off to 1 for on. Null until it is first shown in a scene. */
  #position: number | null = null;
  #press: MouseEvent | null = null;
  #isDragged = false;
  #isGliding = false;
  /** Whether the present press has become a drag, so that its click must not count too. */
  #wasDrag = false;

  constructor(text = '', parent?: DisplayObject | null) {
    super(text);
    joinParent(this, parent);
  }

  protected override onRemove(): void {
    super.onRemove();
    this.#position = null;
    this.setInvalid('state');
  }

  protected override applyDefaultStyle(theme: Theme): void {
    super.applyDefaultStyle(theme);
    this.indicatorSkin = theme.skins.switchTrack;
    this.thumbSkin = theme.skins.switchThumb;
    this.indicatorHeight = theme.tokens.iconSize + 4;
    this.indicatorWidth = theme.tokens.iconSize * 2 + 4;
    this.paddingTop = this.paddingBottom = theme.tokens.spacing / 4;
  }

  protected override update(): void {
    super.update();
    const target = Number(this.selected);
    if (this.#isDragged || this.#position === target) return;
    const duration = prefersReducedMotion(this) ? 0 : this.theme.tokens.transitionDuration;
    if (this.getScene() === null) this.#position = null;
    else if (this.#position === null || duration === 0) this.#position = target;
    else if (!this.#isGliding) everyFrame(this, (ms) => (this.#isGliding = this.#glide(ms / duration)));
    this.#isGliding ||= this.#position !== null && this.#position !== target;
  }

  protected override onAdd(): void {
    super.onAdd();
    this.setInvalid('state');
  }

  protected override paint(painter: SkinPainter): void {
    super.paint(painter);
    const t = this.#position ?? Number(this.selected);
    const inset = Math.round(this.indicatorHeight / 10);
    const side = this.indicatorHeight - inset * 2;
    const x = this.paddingLeft + inset + this.#travel * t * t * (3 - 2 * t);
    painter.skin(this.thumbSkin, x, this.indicatorY + inset, side, side, this.currentState);
  }

  protected override handleEvent(event: Event): void {
    if (event.type === 'mouseDown' || event.type === 'releaseOutside') this.#wasDrag = false;
    // A click by a key or a screen reader has no count.
    if (event.type === 'click' && this.#wasDrag && (event as MouseEvent).clickCount > 0)
      return void (this.#wasDrag = false);
    super.handleEvent(event);
    if (!(event instanceof MouseEvent)) return;
    const press = this.#press;
    if (event.type === 'mouseDown') this.#press = event;
    else if (!event.buttonDown || event.type === 'releaseOutside') this.#press = null;
    else if (press !== null && (event.type === 'mouseMove' || event.type === 'mouseOut')) {
      const [across, down] = [Math.abs(event.localX - press.localX), Math.abs(event.localY - press.localY)];
      if (across >= DRAG_START && across > down) this.#drag(press, event.localX);
    }
  }

  protected override describe(): Semantics {
    return { role: 'switch', name: this.text, checked: this.selected };
  }

  get #travel(): number {
    return Math.max(this.indicatorWidth - this.indicatorHeight, 1);
  }

  /** Returns whether there is further to go. */
  #glide(share: number): boolean {
    if (this.#isDragged || this.#position === null) return false;
    this.#position = clamp01(this.#position + (this.selected ? share : -share));
    this.invalidate();
    return this.#position !== Number(this.selected);
  }

  #drag(press: MouseEvent, now: number): void {
    const travel = this.direction === 'rtl' ? -this.#travel : this.#travel;
    const start = Number(this.selected);
    let hasCrossed = false;
    const move = (x: number): void => {
      this.#position = clamp01(start + (x - press.localX) / travel);
      hasCrossed ||= Math.abs(x - press.localX) > this.#travel / 2;
      this.invalidate();
    };
    const end = (cancelled: boolean): void => {
      this.#isDragged = false;
      this.setInvalid('state');
      // A press that only wobbled is still a click.
      if (!cancelled && (!hasCrossed || Math.round(this.#position ?? start) !== start)) this.activate();
    };
    this.#press = null;
    this.#isDragged = this.#wasDrag = true;
    move(now);
    followDrag(this, press, { move, end });
  }
}
