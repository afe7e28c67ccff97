import type { DisplayObject } from 'multiplane';
import { ArrayCollection, GridView, GridViewColumn, setSemantics } from 'multiplane/ui';

const STATES = ['Open', 'Paid', 'Shipped', 'Returned', 'On hold'];

/** The same number for the same cell, with no pattern to see. */
const noise = (row: number, column: number): number =>
  Math.imul(row * row + column * 7919, 2654435761) >>> 12;

export function example(parent: DisplayObject): GridView<number> {
  const grid = new GridView<number>(parent);
  setSemantics(grid, { name: 'Orders' });
  grid.layoutData = { percentWidth: 100 };
  grid.dataProvider = new ArrayCollection(Array.from({ length: 1_000_000 }, (_, i) => i + 1));
  grid.columns = [
    new GridViewColumn<number>('Order', (order) => order, 100),
    new GridViewColumn<number>(
      'State',
      (order) => STATES[noise(order, 0) % STATES.length],
      110,
    ),
    ...Array.from({ length: 18 }, (_, i) => {
      const units = (order: number): number => noise(order, i + 1) % 5000;
      return new GridViewColumn(`Week ${i + 1}`, units, { width: 104, textAlign: 'end' });
    }),
  ];
  grid.frozenColumnCount = 1;
  grid.selectionUnit = 'cell';
  grid.sortableColumns = grid.resizableColumns = true;
  return grid;
}
