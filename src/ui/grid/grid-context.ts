import type { RendererPool } from '../lists/renderer-pool';
import type { RowSelection, SelectionGesture } from '../lists/row-selection';
import type { PlacedColumn } from './column-layout';
import type { GridColumns } from './grid-columns';
import type { GridView } from './grid-view';

/** What the parts of a grid share. */
export interface GridContext<Item> {
  readonly grid: GridView<Item, unknown>;
  readonly columns: GridColumns<Item>;
  readonly selection: RowSelection;
  readonly pool: RendererPool;
  /** @param index - The row, or -1 for the header. */
  report(error: unknown, index: number, placed: PlacedColumn<Item>): void;
  /** Takes the cursor to a cell as the user would, and shows it. */
  moveTo(index: number, placed: PlacedColumn<Item>, gesture: SelectionGesture): void;
}
