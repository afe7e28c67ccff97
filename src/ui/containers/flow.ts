import type { DisplayObject } from '../../display/display-object';
import { joinParent } from '../../display/tree-checks';
import { checkNotNegative } from '../../geom/checks';
import { defineProperties, oneOf, orNull } from '../base/properties';
import { Control } from '../core/control';
import { BACKGROUND_OBJECT } from '../core/control-background';
import {
  checkHorizontalAlign,
  checkVerticalAlign,
  getLayoutData,
  setLayoutData,
  type LayoutHorizontalAlign,
  type LayoutVerticalAlign,
} from '../core/layout-data';
import type { Size } from '../core/validation';
import { ChildLayout } from '../layout/child-layout';
import { HorizontalLayout } from '../layout/horizontal-layout';
import { Layout, type LayoutItem, type LayoutSpace } from '../layout/layout';
import { alignIn, cellOf, largest } from '../layout/layout-math';
import { VerticalLayout } from '../layout/vertical-layout';

/** Lays a flow's children over each other. */
class StackLayout extends Layout {
  readonly #flow: Flow;

  constructor(flow: Flow) {
    super();
    this.#flow = flow;
  }

  override arrange(items: readonly LayoutItem[], space: LayoutSpace): Size {
    const cells = items.map((item) => cellOf(item, space.maxWidth));
    const size = {
      width: largest(cells, (cell) => cell.width),
      height: largest(cells, (cell) => cell.height),
    };
    const [across, down] = [space.width ?? size.width, space.height ?? size.height];
    for (const { item, ...cell } of cells) {
      const { horizontalAlign, verticalAlign } = item.data;
      const [alignX, alignY] = [
        horizontalAlign ?? this.#flow.horizontalAlign,
        verticalAlign ?? this.#flow.verticalAlign ?? 'top',
      ];
      const width = alignX === 'justify' ? item.fitWidth(across) : cell.width;
      const height = alignY === 'justify' ? item.fitHeight(down) : cell.height;
      item.place(alignIn(across - width, alignX), alignIn(down - height, alignY), width, height);
    }
    return size;
  }
}

/** A row, a column or a stack that is set up by its own properties, as in Heaps. The pointer goes through it unless it has a background. */
export class Flow extends Control {
  /** Starts as `'horizontal'`. */
  declare layout: 'horizontal' | 'vertical' | 'stack';
  declare horizontalSpacing: number;
  declare verticalSpacing: number;
  /** Starts as `'start'`. */
  declare horizontalAlign: LayoutHorizontalAlign;
  /** Null, the default, is `'bottom'` in a row, as in Heaps, and otherwise `'top'`. */
  declare verticalAlign: LayoutVerticalAlign | null;
  /** Whether children that do not fit its size or its maximum go on in a new line. */
  declare multiline: boolean;
  /** Whether the last child comes first. */
  declare reverse: boolean;

  static {
    defineProperties<Flow>(this, {
      layout: { initial: 'horizontal', check: oneOf('horizontal', 'vertical', 'stack') },
      horizontalSpacing: { initial: 0 },
      verticalSpacing: { initial: 0 },
      horizontalAlign: { initial: 'start', check: checkHorizontalAlign },
      verticalAlign: { initial: null, check: orNull(checkVerticalAlign) },
      multiline: { initial: false },
      reverse: { initial: false },
    });
  }

  readonly #children = new ChildLayout(this, this);

  constructor(parent?: DisplayObject | null) {
    super();
    this.#children.padding = this;
    joinParent(this, parent);
  }

  /** Its width less the padding. */
  get innerWidth(): number {
    return Math.max(this.width - this.paddingLeft - this.paddingRight, 0);
  }

  get innerHeight(): number {
    return Math.max(this.height - this.paddingTop - this.paddingBottom, 0);
  }

  /** Adds room after the last child, to its margin, or with no child to the padding. A stack takes none. */
  addSpacing(length: number): void {
    checkNotNegative(length, 'The length given to addSpacing');
    if (this.layout === 'stack') return;
    const isRow = this.layout === 'horizontal';
    const last = [...this].findLast(
      (child) => child !== this[BACKGROUND_OBJECT] && getLayoutData(child).includeInLayout !== false,
    );
    const side = isRow ? 'marginRight' : 'marginBottom';
    if (last === undefined) this[isRow ? 'paddingLeft' : 'paddingTop'] += length;
    else setLayoutData(last, { [side]: (getLayoutData(last)[side] ?? 0) + length });
  }

  override containsPoint(x: number, y: number): boolean {
    return (this.backgroundSkin ?? this.backgroundColor ?? this.shape) !== null && super.containsPoint(x, y);
  }

  protected override update(): void {
    const { layout, horizontalAlign, horizontalSpacing: across, verticalSpacing: down } = this;
    const verticalAlign = this.verticalAlign ?? (layout === 'horizontal' ? 'bottom' : 'top');
    const options = { horizontalAlign, verticalAlign, wrap: this.multiline };
    this.#children.reverse = this.reverse;
    if (layout === 'stack') this.#children.use(new StackLayout(this));
    else if (layout === 'vertical')
      this.#children.use(new VerticalLayout({ ...options, gap: down, lineGap: across }));
    else this.#children.use(new HorizontalLayout({ ...options, gap: across, lineGap: down }));
  }

  protected override measure(availableWidth: number): Size {
    return this.#children.measure(availableWidth);
  }

  protected override layOut(width: number, height: number): void {
    this.#children.layOut(width, height);
  }

  protected override onAdd(): void {
    super.onAdd();
    this.#children.setInScene(true);
  }

  protected override onRemove(): void {
    super.onRemove();
    this.#children.setInScene(false);
  }
}
