import { checkNotNegative } from '../../geom/checks';
import { defineProperties, oneOf } from '../base/properties';
import type { Size } from '../core/validation';
import { Layout, type LayoutItem, type LayoutOptions, type LayoutSpace } from '../layout/layout';
import { alignIn, cellOf, largest } from '../layout/layout-math';
import { FormItem, LABEL_ROOM, USE_COLUMN } from './form-item';

/**
 * A column of `FormItem`s whose controls begin on one line, with the labels before it. Any other child
 * begins on that line too, unless its layout data has a `horizontalAlign`, as a heading's would.
 */
export class FormLayout extends Layout {
  /** Between the rows. Starts as 12. */
  declare gap: number;
  /** Where the labels lie in their column. Starts as `'end'`, next to the controls. */
  declare labelAlign: 'start' | 'end';

  static {
    defineProperties<FormLayout>(this, {
      gap: { initial: 12, check: checkNotNegative },
      labelAlign: { initial: 'end', check: oneOf('start', 'end') },
    });
  }

  constructor(options?: LayoutOptions<FormLayout>) {
    super(options);
  }

  override arrange(items: readonly LayoutItem[], space: LayoutSpace): Size {
    const labelRoom = ({ object }: LayoutItem): number =>
      object instanceof FormItem ? object[LABEL_ROOM] * Math.abs(object.scaleX) : 0;
    const column = largest(items, labelRoom);
    const rows = items.map((item) => {
      const indent = item.data.horizontalAlign ? 0 : column - labelRoom(item);
      return { indent, ...cellOf(item, space.maxWidth - indent) };
    });
    const width = largest(rows, (row) => row.indent + row.width);
    let y = 0;
    for (const { item, indent, height, width: preferred } of rows) {
      const room = (space.width ?? width) - indent;
      const align = item.data.horizontalAlign ?? (item.object instanceof FormItem ? 'justify' : 'start');
      const wide = align === 'justify' ? item.fitWidth(Math.max(room, preferred)) : preferred;
      const { object } = item;
      // A label at the start is reached by an item that takes in its own indent.
      const reach =
        object instanceof FormItem && object.labelPosition === 'start' && this.labelAlign === 'start'
          ? indent
          : 0;
      if (object instanceof FormItem)
        object[USE_COLUMN](reach > 0 ? column / (Math.abs(object.scaleX) || 1) : 0);
      item.place(indent - reach + alignIn(room - wide, align), y, wide + reach, height);
      y += height + this.gap;
    }
    return { width, height: Math.max(y - this.gap, 0) };
  }
}
