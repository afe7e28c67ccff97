import type { DisplayObject } from '../../display/display-object';
import { joinParent } from '../../display/tree-checks';
import { Event } from '../../events/event';
import { checkNotNegative } from '../../geom/checks';
import { defineProperties } from '../base/properties';
import { Control } from '../core/control';
import { setLayoutData } from '../core/layout-data';
import { settleLayout } from '../core/settle';
import type { Size } from '../core/validation';
import { ChildLayout } from '../layout/child-layout';
import { sum } from '../layout/layout-math';
import type { Theme } from '../skins/theme';
import { Divider, type DividerRange } from './divider';
import { PaneLayout, type Pane } from './pane-layout';

type Axis = 'width' | 'height';

/**
 * What `HDividedBox` and `VDividedBox` share: children with a divider between each two, which the pointer and the keys move.
 * A child with an explicit size keeps it as the box is resized, and the others share the rest by their percentages,
 * which default to 100. Moving a divider rewrites those sizes, within each child's limits, and sends `change`.
 */
export abstract class DividedBox extends Control {
  declare dividerThickness: number;

  static {
    defineProperties<DividedBox>(this, { dividerThickness: { initial: 9, check: checkNotNegative } });
  }

  readonly #axis: Axis;
  readonly #layout: PaneLayout;
  readonly #children = new ChildLayout(this, this);
  /** Each follows its pane among the children, for Tab and screen readers. The methods for children leave them out. */
  readonly #dividers: Divider[] = [];
  #panes: Pane[] = [];

  protected constructor(isAcross: boolean) {
    super();
    this.#axis = isAcross ? 'width' : 'height';
    this.#layout = new PaneLayout(isAcross);
    this.#children.padding = this;
    this.#children.use(this.#layout);
  }

  override get numChildren(): number {
    return this.#given.length;
  }

  override addChildAt<Child extends DisplayObject>(child: Child, index: number): Child {
    this.#stowDividers();
    return super.addChildAt(child, index);
  }

  override getChildAt(index: number): DisplayObject | null {
    return this.#given[index] ?? null;
  }

  override getChildIndex(child: DisplayObject): number {
    return super.getChildIndex(child) < 0 ? -1 : this.#given.indexOf(child);
  }

  override setChildIndex(child: DisplayObject, index: number): void {
    this.#stowDividers();
    super.setChildIndex(child, index);
  }

  override *[Symbol.iterator](): IterableIterator<DisplayObject> {
    for (const child of super[Symbol.iterator]())
      if (!(child instanceof Divider) || this.disposed) yield child;
  }

  protected override applyDefaultStyle(theme: Theme): void {
    super.applyDefaultStyle(theme);
    this.dividerThickness = theme.tokens.spacing + theme.tokens.borderWidth;
  }

  protected override update(): void {
    this.#layout.gap = this.dividerThickness;
  }

  protected override measure(availableWidth: number): Size {
    return this.#children.measure(availableWidth);
  }

  protected override layOut(width: number, height: number): void {
    const { paddingLeft: left, paddingTop: top, dividerThickness: thickness } = this;
    const [dividers, isAcross] = [this.#dividers, this.#axis === 'width'];
    this.#children.layOut(width, height);
    this.#panes = this.#layout.panes;
    for (const divider of dividers.splice(Math.max(this.#panes.length - 1, 0))) divider.dispose();
    this.#panes.slice(0, -1).forEach(({ item: { object }, start, length }, i) => {
      const divider = (dividers[i] ??= this.addChild(
        new Divider(isAcross, i, (wanted) => this.#resize(i, wanted)),
      ));
      const [at, before] = [super.getChildIndex(divider), super.getChildIndex(object)];
      if (at !== before + 1) super.setChildIndex(divider, at < before ? before : before + 1);
      divider.show(object, this.#rangeOf(i));
      if (isAcross)
        this.placeChild(divider, left + start + length, top, thickness, height - top - this.paddingBottom);
      else this.placeChild(divider, left, top + start + length, width - left - this.paddingRight, thickness);
    });
  }

  protected override onAdd(): void {
    super.onAdd();
    this.#children.setInScene(true);
  }

  protected override onRemove(): void {
    super.onRemove();
    this.#children.setInScene(false);
  }

  get #given(): DisplayObject[] {
    return [...super[Symbol.iterator]()].filter((child) => !(child instanceof Divider));
  }

  /** Puts the dividers last until the next layout, so that an index counts the user's children alone. */
  #stowDividers(): void {
    for (const divider of this.#dividers) super.setChildIndex(divider, super.numChildren - 1);
  }

  /** Returns the control of a pane, if it has an explicit size. */
  #fixedOf({ item: { object } }: Pane): Control | null {
    const explicit = this.#axis === 'width' ? 'explicitWidth' : 'explicitHeight';
    return object instanceof Control && object[explicit] !== null ? object : null;
  }

  #limitsOf(pane: Pane): number[] {
    const [fixed, isAcross] = [this.#fixedOf(pane), this.#axis === 'width'];
    if (fixed === null)
      return [0, Infinity].map((end) => (isAcross ? pane.item.fitWidth(end) : pane.item.fitHeight(end)));
    const margins = pane.length - fixed[this.#axis];
    return (isAcross ? [fixed.minWidth, fixed.maxWidth] : [fixed.minHeight, fixed.maxHeight]).map(
      (limit) => limit + margins,
    );
  }

  #rangeOf(index: number): DividerRange {
    const [before, after] = this.#panes.slice(index, index + 2);
    const [[least, most], [itsLeast, itsMost]] = [this.#limitsOf(before), this.#limitsOf(after)];
    const both = before.length + after.length;
    return {
      value: before.length,
      minValue: Math.max(least, both - itsMost),
      maxValue: Math.min(most, both - itsLeast),
    };
  }

  #resize(index: number, wanted: number): void {
    if (index + 1 >= this.#panes.length || this.disposed) return;
    const { value, minValue, maxValue } = this.#rangeOf(index);
    const shift = Math.max(Math.min(wanted, maxValue), minValue) - value;
    if (Math.abs(shift) < 1e-6) return;
    const panes = this.#panes.map((pane, i) => ({
      ...pane,
      fixed: this.#fixedOf(pane),
      growth: i === index ? shift : i === index + 1 ? -shift : 0,
    }));
    const sharers = panes.filter(({ fixed }) => fixed === null);
    const mean = sum(sharers, ({ length, growth }) => length + growth) / sharers.length;
    for (const { item, fixed, length, growth } of panes) {
      const percent = mean > 0 ? Math.max((100 * (length + growth)) / mean, 0) : 100;
      if (fixed !== null) fixed[this.#axis] = Math.max(fixed[this.#axis] + growth, 0);
      else
        setLayoutData(
          item.object,
          this.#axis === 'width' ? { percentWidth: percent } : { percentHeight: percent },
        );
    }
    settleLayout(this);
    this.dispatchEvent(new Event('change'));
  }
}

/** Puts its children side by side. */
export class HDividedBox extends DividedBox {
  constructor(parent?: DisplayObject | null) {
    super(true);
    joinParent(this, parent);
  }
}

/** Puts its children one above another. */
export class VDividedBox extends DividedBox {
  constructor(parent?: DisplayObject | null) {
    super(false);
    joinParent(this, parent);
  }
}
