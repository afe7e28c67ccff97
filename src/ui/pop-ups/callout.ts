import type { DisplayObject } from '../../display/display-object';
import { Graphics } from '../../display/graphics';
import type { FocusEvent } from '../../display/input-events';
import { nodeOf } from '../../display/tree-checks';
import { checkNotNegative, checkRgb } from '../../geom/checks';
import { isWithin } from '../../input/courier';
import { nextTabStop } from '../../input/tab-order';
import { defineProperties } from '../base/properties';
import { Label } from '../controls/label';
import type { Size } from '../core/validation';
import type { Semantics } from '../semantics/semantics';
import { checkBorder, type Border } from '../skins/fills';
import { RectangleSkin } from '../skins/rectangle-skin';
import { Skin } from '../skins/skin';
import { valueForState } from '../skins/states';
import type { Theme } from '../skins/theme';
import { PopUpControl } from './pop-up-control';
import { PLACED } from './pop-up-frame';
import { getPopUpManager } from './pop-up-manager';
import type { Box, Placement } from './pop-up-placement';
import type { PopUpOptions } from './pop-up-types';

/** A bubble around any content, whose arrow points at an object. Name it with `setSemantics(callout, { name })`. */
export class Callout extends PopUpControl {
  /** How far the arrow sticks out. With 0 there is none. */
  declare arrowSize: number;
  declare arrowColor: number;
  declare arrowBorder: Border | null;

  static {
    defineProperties<Callout>(this, {
      arrowSize: { initial: 8, check: checkNotNegative },
      arrowColor: { initial: 0xffffff, check: checkRgb },
      arrowBorder: { initial: null, check: checkBorder },
    });
  }

  /** It is a child of the callout, and is disposed with it. */
  readonly content: DisplayObject;

  readonly #arrow = new Graphics(this);
  readonly #isText: boolean;

  /** @param content - Any object, or a text to wrap. */
  constructor(content: DisplayObject | string) {
    super();
    this.#isText = typeof content === 'string';
    this.content = this.addChild(
      typeof content === 'string'
        ? Object.assign(new Label(content), { wordWrap: true })
        : nodeOf(content, "A callout's content").owner,
    );
    this.focusRect = false;
    this.#arrow.smoothEdges = true;
    this.on('keyFocusChange', (event) => this.#tabbed(event));
  }

  /** Opens it, and gives the focus to its first tab stop, or else to itself. */
  show(anchor: DisplayObject, options: Omit<PopUpOptions, 'anchor'> = {}): void {
    const popUps = getPopUpManager(anchor);
    const gap = this.arrowSize + 3;
    popUps.addPopUp(this, { align: 'center', gap, closeOnAnchor: true, fade: true, ...options, anchor });
    if (this.isOpen) (nextTabStop(this, null, false).next ?? this).focus();
  }

  protected override applyDefaultStyle(theme: Theme): void {
    super.applyDefaultStyle(theme);
    const { tokens } = theme;
    const skin = (this.backgroundSkin = theme.skins.popUp);
    this.setPadding(tokens.spacing * 1.5, tokens.spacing * 2);
    if (this.#isText) this.maxWidth = tokens.fontSize * 21;
    // The arrow has to look like a part of the skin.
    const fill = skin instanceof RectangleSkin ? valueForState(skin.fill, 'up') : null;
    this.arrowColor = typeof fill === 'number' ? fill : tokens.surfaceRaised;
    this.arrowBorder =
      skin instanceof RectangleSkin
        ? valueForState(skin.border, 'up')
        : { width: tokens.borderWidth, color: tokens.borderStrong };
  }

  protected override update(): void {
    this.#drawArrow();
  }

  protected override measure(availableWidth: number): Size {
    const across = this.paddingLeft + this.paddingRight;
    const { width, height } = this.measureChild(this.content, availableWidth - across);
    return { width: width + across, height: height + this.paddingTop + this.paddingBottom };
  }

  protected override layOut(width: number, height: number): void {
    const { paddingLeft: x, paddingTop: y } = this;
    this.placeChild(this.content, x, y, width - x - this.paddingRight, height - y - this.paddingBottom);
  }

  protected override describe(): Semantics {
    return { role: 'dialog', labelledBy: this.#isText ? this.content : null };
  }

  /** @internal */
  [PLACED]({ x, y, width, height, side }: Placement, anchor: Box | null): void {
    const arrow = this.#arrow;
    const skin = this.backgroundSkin;
    const corner =
      Math.max(skin instanceof Skin ? skin.getOutlineRadius(width, height) : 0, 6) + this.arrowSize;
    const along = (middle: number, length: number): number =>
      Math.round(length < corner * 2 ? length / 2 : Math.min(Math.max(middle, corner), length - corner));
    arrow.visible = anchor !== null;
    if (anchor === null) return;
    const rtl = this.direction === 'rtl';
    const isUpright = side === 'top' || side === 'bottom';
    const across = isUpright ? along(anchor.x + anchor.width / 2 - x, width) : side === 'start' ? width : 0;
    const down = isUpright ? (side === 'top' ? height : 0) : along(anchor.y + anchor.height / 2 - y, height);
    arrow.setPosition(rtl ? width - across : across, down);
    arrow.angle = isUpright ? (side === 'top' ? 180 : 0) : (side === 'start') === rtl ? 270 : 90;
  }

  /** It points up from the origin, and reaches down over the skin's border. */
  #drawArrow(): void {
    const { arrowSize: size, arrowBorder: border } = this;
    const line = border?.width ?? 0;
    const arrow = this.#arrow;
    const { pixelArt } = this.theme.tokens;
    const triangle = (color: Border['color'], tip: number, base: number): void => {
      arrow.beginFill(color);
      if (pixelArt) for (let y = tip; y < base; y += 2) arrow.drawRect(tip - y - 2, y, (y - tip + 2) * 2, 2);
      else
        arrow
          .moveTo(0, tip)
          .lineTo(base - tip, base)
          .lineTo(tip - base, base);
      arrow.endFill();
    };
    // A picture's frame is taken to have an outline around its border.
    const base = pixelArt ? line * 2 : line;
    arrow.clear();
    if (size === 0) return;
    if (border !== null) triangle(border.color, -size, base);
    triangle(this.arrowColor, -size + line * (pixelArt ? 1 : Math.SQRT2), base + (pixelArt ? 0 : 0.5));
  }

  /** It is last in the tab order, so going on from there would strand the user far from the anchor. */
  #tabbed(event: FocusEvent): void {
    if (!this.isOpen || (event.relatedObject !== null && isWithin(event.relatedObject, this))) return;
    event.preventDefault();
    this.close();
  }
}
