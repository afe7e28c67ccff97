import type { DisplayObject } from '../../display/display-object';
import { joinParent } from '../../display/tree-checks';
import type { Event } from '../../events/event';
import { checkNotNegative } from '../../geom/checks';
import { tabStops } from '../../input/tab-order';
import { checkString, defineProperties, oneOf } from '../base/properties';
import { Label } from '../controls/label';
import { Control } from '../core/control';
import { checkPart, replacePart, shownPart } from '../core/control-part';
import type { Size } from '../core/validation';
import { ChildItem } from '../layout/child-item';
import { DESCRIBE } from '../semantics/semantics-describe';
import { lendSemantics } from '../semantics/semantics-loan';
import type { Theme } from '../skins/theme';

export const LABEL_ROOM: unique symbol = Symbol('labelRoom');
export const USE_COLUMN: unique symbol = Symbol('useColumn');

/** The roles whose own text is a name that the user sees, and may say to a voice control. */
const SHOWS_ITS_NAME = /^(button|checkbox|radio|switch)$/;

/** A control with a label, which names it to screen readers and focuses it when clicked. A `FormLayout` lines them up. */
export class FormItem extends Control {
  declare text: string;
  /** Starts as `'start'`. `'top'` suits a narrow screen. */
  declare labelPosition: 'start' | 'top';
  /** Between the label and the control. Above it, a third of this. */
  declare gap: number;
  /** Marks the label, and tells screen readers. */
  declare required: boolean;

  static {
    defineProperties<FormItem>(this, {
      text: { initial: '', flag: 'data', check: (value, what) => checkString(value ?? '', what) },
      labelPosition: { initial: 'start', check: oneOf('start', 'top') },
      gap: { initial: 12, check: checkNotNegative },
      required: { initial: false, flag: 'data' },
    });
  }

  readonly #label = new Label('', this);
  #content: DisplayObject | null = null;
  #endLoan: (() => void) | null = null;
  /** Where a layout has its control begin, while the label stays at the start. */
  #column = 0;

  constructor(text = '', content: DisplayObject | null = null, parent?: DisplayObject | null) {
    super();
    this.text = text;
    this.content = content;
    joinParent(this, parent);
  }

  /** It keeps the width that it prefers, unless its layout data has a `percentWidth`. */
  get content(): DisplayObject | null {
    return this.#content;
  }

  set content(value: DisplayObject | null) {
    replacePart(this, this.#content, checkPart(value, "A FormItem's content"));
    this.#content = value;
    this.setInvalid('data');
  }

  /** @internal How far in its control begins. */
  get [LABEL_ROOM](): number {
    return this.labelPosition === 'top' ? 0 : this.#label.getPreferredSize().width + this.gap;
  }

  /** @internal It changes no size that was measured. */
  [USE_COLUMN](column: number): void {
    if (column !== this.#column) this.setInvalid('scroll');
    this.#column = column;
  }

  protected override onHierarchyMoved(parentChanged: boolean): void {
    super.onHierarchyMoved(parentChanged);
    if (parentChanged) this[USE_COLUMN](0);
  }

  protected override applyDefaultStyle(theme: Theme): void {
    super.applyDefaultStyle(theme);
    this.gap = theme.tokens.spacing * 1.5;
  }

  protected override update(): void {
    const { text, required, font, fontSize, bold, textColor } = this;
    Object.assign(this.#label, { text: required ? `${text} *` : text, font, fontSize, bold, textColor });
    if (!this.isInvalid('data')) return;
    this.#endLoan?.();
    const content = this.#content;
    this.#endLoan =
      content &&
      lendSemantics(content, {
        required: required || null,
        get name() {
          const own = content instanceof Control ? content[DESCRIBE]() : null;
          const shown = own && SHOWS_ITS_NAME.test(own.role) && own.name !== text ? own.name : null;
          return `${text} ${shown ?? ''}`.trim() || null;
        },
      });
  }

  protected override measure(availableWidth: number): Size {
    return this.#arrange(availableWidth, false);
  }

  protected override layOut(width: number): void {
    this.#arrange(width, true);
  }

  protected override handleEvent({ type }: Event): void {
    if (type === 'click' && this.#content !== null) tabStops(this.#content, null)[0].at(0)?.focus();
  }

  #arrange(width: number, places: boolean): Size {
    const { paddingLeft: left, paddingTop: top } = this;
    const [across, indent] = [
      left + this.paddingRight,
      Math.max(this[LABEL_ROOM], places ? this.#column : 0),
    ];
    const shown = shownPart(this, this.#content);
    const item =
      shown && new ChildItem(shown, { left, top, mirror: this.direction === 'rtl' ? width : null });
    const room = Math.max(width - across - indent, 0);
    const percent = item?.data.percentWidth;
    const wide =
      item && typeof percent === 'number' && room < Infinity ? item.fitWidth((room * percent) / 100) : null;
    const label = this.#label.getPreferredSize();
    const size = item?.measure(wide ?? room) ?? { width: 0, height: 0 };
    const line = label.baseline ?? 0;
    // Beside something tall with no text, it stays where a first row would be.
    const row = Math.min(size.height, this.theme.tokens.controlHeight);
    const drop = size.baseline === undefined ? (row - label.height) / 2 : size.baseline - line;
    const [labelY, y] =
      this.labelPosition === 'top'
        ? [0, label.height + this.gap / 3]
        : [Math.max(drop, 0), Math.max(-drop, 0)];
    if (places) {
      this.placeChild(this.#label, left, top + labelY, label.width, label.height);
      item?.place(indent, y, wide ?? size.width, size.height);
    }
    return {
      width: across + Math.max(label.width, indent + size.width),
      height: top + Math.max(labelY + label.height, y + size.height) + this.paddingBottom,
      baseline: top + labelY + line,
    };
  }
}
