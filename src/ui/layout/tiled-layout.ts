import { checkNotNegative, checkPositive, describeValue } from '../../geom/checks';
import { defineProperties, orNull } from '../base/properties';
import {
  checkHorizontalAlign,
  checkVerticalAlign,
  type LayoutHorizontalAlign,
  type LayoutVerticalAlign,
} from '../core/layout-data';
import type { Size } from '../core/validation';
import { Layout, type LayoutItem, type LayoutOptions, type LayoutSpace } from './layout';
import { alignIn, cellOf, largest, setCellWidth, TOLERANCE } from './layout-math';

function checkCount(value: number, what: string): number {
  if (Number.isInteger(value) && value > 0) return value;
  throw new RangeError(`${what} is ${describeValue(value)}. It must be a whole number above 0, or null.`);
}

/** Puts children in tiles of one size, row by row. */
export class TiledRowsLayout extends Layout {
  /** Between the tiles, both ways. Starts as 0. */
  declare gap: number;
  /** With null, the default, as many as fit. */
  declare columnCount: number | null;
  /** With null, the default, that of the largest child. */
  declare tileWidth: number | null;
  declare tileHeight: number | null;
  /** Whether the tiles widen to fill the container. */
  declare fillWidth: boolean;
  /** Where a child sits in its tile. Both start as `'justify'`, which stretches it. */
  declare horizontalAlign: LayoutHorizontalAlign;
  declare verticalAlign: LayoutVerticalAlign;

  static {
    const length = { initial: null, check: orNull(checkPositive) };
    defineProperties<TiledRowsLayout>(this, {
      gap: { initial: 0, check: checkNotNegative },
      columnCount: { initial: null, check: orNull(checkCount) },
      tileWidth: length,
      tileHeight: length,
      fillWidth: { initial: false },
      horizontalAlign: { initial: 'justify', check: checkHorizontalAlign },
      verticalAlign: { initial: 'justify', check: checkVerticalAlign },
    });
  }

  constructor(options?: LayoutOptions<TiledRowsLayout>) {
    super(options);
  }

  override arrange(items: readonly LayoutItem[], { maxWidth }: LayoutSpace): Size {
    if (items.length === 0) return { width: 0, height: 0 };
    const { gap } = this;
    const widthOfOne = (count: number): number => Math.max((maxWidth + gap) / count - gap, 0);
    const cells = items.map((item) => cellOf(item, this.tileWidth ?? widthOfOne(this.columnCount ?? 1)));
    const least = this.tileWidth ?? largest(cells, (cell) => cell.width);
    const fills = this.fillWidth && maxWidth < Infinity;
    const fitting = Math.max(Math.floor((maxWidth + gap) / (least + gap || 1) + TOLERANCE), 1);
    const columns = this.columnCount ?? (fills ? fitting : Math.min(fitting, cells.length));
    const width = fills ? widthOfOne(columns) : least;
    for (const cell of cells)
      if ((cell.item.data.horizontalAlign ?? this.horizontalAlign) === 'justify' || cell.width > width)
        setCellWidth(cell, width);
    const height = this.tileHeight ?? largest(cells, (cell) => cell.height);
    cells.forEach(({ item, ...cell }, i) => {
      const align = item.data.verticalAlign ?? this.verticalAlign;
      const tall = align === 'justify' ? item.fitHeight(height) : cell.height;
      const x =
        (i % columns) * (width + gap) +
        alignIn(width - cell.width, item.data.horizontalAlign ?? this.horizontalAlign);
      item.place(
        x,
        Math.floor(i / columns) * (height + gap) + alignIn(height - tall, align),
        cell.width,
        tall,
      );
    });
    return {
      width: columns * (width + gap) - gap,
      height: Math.ceil(cells.length / columns) * (height + gap) - gap,
    };
  }
}
