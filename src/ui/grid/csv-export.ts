import { checkKeys, describeValue } from '../../geom/checks';
import { textsOfRow } from './grid-clipboard';
import { GridView } from './grid-view';
import { checkDelimiter, joinCells } from './spreadsheet-text';

export interface CsvWriteOptions {
  /** @defaultValue `','` */
  readonly delimiter?: string;
  /** Without it, Excel reads UTF-8 as another encoding. @defaultValue `true` */
  readonly byteOrderMark?: boolean;
}

/**
 * Returns a grid's header and rows as CSV, as they show: sorted, filtered, and without hidden columns. A text that a
 * spreadsheet would run as a formula gets an apostrophe before it. It throws if a row is not loaded.
 */
export function exportCsv<Item>(grid: GridView<Item, unknown>, options: CsvWriteOptions = {}): string {
  if (!(grid instanceof GridView))
    throw new TypeError(`exportCsv takes a GridView, but got ${describeValue(grid)}.`);
  checkKeys(options, ['delimiter', 'byteOrderMark'], 'The options of exportCsv');
  const delimiter = checkDelimiter(options.delimiter ?? ',');
  const provider = grid.rowSource;
  const columns = grid.columns.toArray().filter(({ visible }) => visible);
  const lines = [
    joinCells(
      columns.map(({ headerText }) => headerText),
      delimiter,
    ),
  ];
  for (let index = 0; provider !== null && index < provider.length; index++)
    lines.push(joinCells(textsOfRow(provider, index, columns), delimiter));
  return `${options.byteOrderMark === false ? '' : '\ufeff'}${lines.join('\r\n')}\r\n`;
}
