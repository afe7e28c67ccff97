import type { DisplayObject } from '../display/display-object';
import { joinParent } from '../display/tree-checks';
import { ChildLayout } from './child-layout';
import { Control } from './control';
import { HorizontalLayout } from './horizontal-layout';
import { Layout, type LayoutItem, type LayoutSpace } from './layout';
import {
  checkHorizontalAlign,
  checkVerticalAlign,
  type LayoutHorizontalAlign,
  type LayoutVerticalAlign,
} from './layout-data';
import { alignIn, cellOf, largest } from './layout-math';
import { defineProperties, oneOf } from './properties';
import type { Size } from './validation';
import { VerticalLayout } from './vertical-layout';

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
        verticalAlign ?? this.#flow.verticalAlign,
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
  /** Starts as `'top'`. */
  declare verticalAlign: LayoutVerticalAlign;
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
      verticalAlign: { initial: 'top', check: checkVerticalAlign },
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

  override containsPoint(x: number, y: number): boolean {
    return (this.backgroundSkin ?? this.backgroundColor ?? this.shape) !== null && super.containsPoint(x, y);
  }

  protected override update(): void {
    const { layout, horizontalAlign, verticalAlign, horizontalSpacing: across, verticalSpacing: down } = this;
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
