import type { Size } from '../core/validation';
import { HorizontalLayout } from '../layout/horizontal-layout';
import { Layout, type LayoutItem, type LayoutSpace } from '../layout/layout';
import { VerticalLayout } from '../layout/vertical-layout';

export interface Pane {
  readonly item: LayoutItem;
  readonly start: number;
  readonly length: number;
}

/** A row or a column whose children all share the room. It notes where it has last put them. */
export class PaneLayout extends Layout {
  panes: Pane[] = [];
  gap = 0;

  readonly #isAcross: boolean;

  constructor(isAcross: boolean) {
    super();
    this.#isAcross = isAcross;
  }

  override arrange(items: readonly LayoutItem[], space: LayoutSpace): Size {
    const [isAcross, { gap }] = [this.#isAcross, this];
    const panes: Pane[] = (this.panes = []);
    const shared = items.map((item): LayoutItem => ({
      object: item.object,
      data: { [isAcross ? 'percentWidth' : 'percentHeight']: 100, ...item.data },
      measure: (width) => item.measure(width),
      fitWidth: (width) => item.fitWidth(width),
      fitHeight: (height) => item.fitHeight(height),
      place: (x, y, width, height) => {
        panes.push({ item, start: isAcross ? x : y, length: isAcross ? width : height });
        item.place(x, y, width, height);
      },
    }));
    const line = isAcross
      ? new HorizontalLayout({ gap, verticalAlign: 'justify' })
      : new VerticalLayout({ gap, horizontalAlign: 'justify' });
    return line.arrange(shared, space);
  }
}
