import {
  ArrayCollection,
  DisplayObjectRecycler,
  GridView,
  GridViewColumn,
  setSemantics,
  type GridViewCellState,
} from 'multiplane/ui';
import { ChangeCell, SymbolCell, TrendCell } from './cells';
import { ROUND_MS, signed, type Quote } from './quotes';

interface Row extends Quote {
  /** When it leaves the board, unless another message comes for it. */
  expires: number;
}

const SYMBOL_WIDTH = 92;

const cellsOf = (type: new () => ChangeCell | TrendCell): GridViewColumn<Row>['cellRendererRecycler'] =>
  DisplayObjectRecycler.withClass(type, (cell, { data }: GridViewCellState<Row>) => cell.show(data));

/** The latest quote for each symbol. A row goes when its messages stop coming, so the selector is the only filter. */
export class Board {
  readonly grid = new GridView<Row>();
  readonly #rows = new ArrayCollection<Row>();
  /** Each column that a narrow board does without, and the width that it needs. */
  readonly #extras: [GridViewColumn<Row>, number][];

  constructor() {
    const number = { textAlign: 'end', defaultSortOrder: 'descending' } as const;
    const symbol = new GridViewColumn<Row>('Symbol', (row) => row.symbol, {
      cellRendererRecycler: DisplayObjectRecycler.withClass(SymbolCell),
    });
    const name = new GridViewColumn<Row>('Company', (row) => row.name);
    const sector = new GridViewColumn<Row>('Sector', (row) => row.sector, 92);
    const price = new GridViewColumn<Row>('Price', (row) => row.price.toFixed(2), {
      ...number,
      width: 80,
      itemToSortKey: (row) => row.price,
    });
    const change = new GridViewColumn<Row>('Change', (row) => signed(row.change), {
      ...number,
      width: 100,
      itemToSortKey: (row) => row.change,
      cellRendererRecycler: cellsOf(ChangeCell),
    });
    const volume = new GridViewColumn<Row>('Volume', (row) => row.volume.toLocaleString('en'), {
      ...number,
      width: 92,
      itemToSortKey: (row) => row.volume,
    });
    const trend = new GridViewColumn<Row>(
      'Trend',
      (row) => (row.price < row.trend[0] ? 'Falling' : 'Rising'),
      { sortable: false, cellRendererRecycler: cellsOf(TrendCell) },
    );
    this.#extras = [
      [trend, 400],
      [name, 560],
      [sector, 680],
      [volume, 760],
    ];

    const { grid } = this;
    grid.columns = [symbol, name, sector, price, change, volume, trend];
    grid.dataProvider = this.#rows;
    grid.rowHeight = 33;
    grid.columnLineColor = null;
    grid.sortableColumns = true;
    grid.sortBy(symbol);
    grid.emptyText = 'No matching prices yet.';
    setSemantics(grid, { name: 'Prices' });
  }

  fit(width: number): void {
    for (const [column, needs] of this.#extras) column.visible = width >= needs;
    this.grid.columns.get(0).width = width < 400 ? null : SYMBOL_WIDTH;
  }

  show(quote: Quote): void {
    const rows = this.#rows;
    const row = { ...quote, expires: Date.now() + 6 * ROUND_MS };
    const index = rows.toArray().findIndex(({ symbol }) => symbol === quote.symbol);
    if (index < 0) rows.add(row);
    else rows.set(index, row);
  }

  /** Keeps only the rows that are in the next round of prices. */
  doubtAll(): void {
    for (const row of this.#rows.array) row.expires = Date.now() + 1.5 * ROUND_MS;
  }

  dropExpired(): void {
    for (const row of this.#rows.toArray()) if (row.expires < Date.now()) this.#rows.remove(row);
  }
}
