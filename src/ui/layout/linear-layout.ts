import { checkFinite } from '../../geom/checks';
import { defineProperties, orNull } from '../base/properties';
import {
  checkHorizontalAlign,
  checkVerticalAlign,
  type LayoutHorizontalAlign,
  type LayoutVerticalAlign,
} from '../core/layout-data';
import { Layout } from './layout';

/** What rows and columns have in common. */
export abstract class LinearLayout extends Layout {
  /** Between children. A negative one overlaps them. Starts as 0. */
  declare gap: number;
  /** Starts as `'start'`. */
  declare horizontalAlign: LayoutHorizontalAlign;
  /** Starts as `'top'`. */
  declare verticalAlign: LayoutVerticalAlign;
  /** Whether children that do not fit go on in a new line. */
  declare wrap: boolean;
  /** Between the lines. Null, the default, is the same as `gap`. */
  declare lineGap: number | null;

  static {
    defineProperties<LinearLayout>(this, {
      gap: { initial: 0 },
      horizontalAlign: { initial: 'start', check: checkHorizontalAlign },
      verticalAlign: { initial: 'top', check: checkVerticalAlign },
      wrap: { initial: false },
      lineGap: { initial: null, check: orNull(checkFinite) },
    });
  }
}
