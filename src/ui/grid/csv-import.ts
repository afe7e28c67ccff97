import { checkKeys, describeValue } from '../../geom/checks';
import { ArrayCollection } from '../collections/array-collection';
import { checkLocale } from '../collections/written-values';
import { findColumns } from './csv-columns';
import { readCsv, type CsvReadOptions, type CsvTable } from './csv-reader';
import { GridView } from './grid-view';
import { GridViewColumn } from './grid-view-column';

export interface CsvImportOptions extends CsvReadOptions {
  /** That of the file's author, such as `'en-GB'`. It settles dates and numbers that can be read in two ways. */
  readonly locale?: string;
}

/**
 * Gives a grid the rows and columns of a CSV file, and returns what `readCsv` has found. The columns fit their content,
 * sort dates and numbers by value, and can be edited. If the file is refused, the grid stays as it was.
 */
export function importCsv(
  grid: GridView<string[]>,
  data: string | Uint8Array | ArrayBuffer,
  options: CsvImportOptions = {},
): CsvTable {
  if (!(grid instanceof GridView))
    throw new TypeError(
      `importCsv takes a GridView first, but got ${describeValue(grid)}. With no grid, use readCsv.`,
    );
  checkKeys(options, ['name', 'delimiter', 'headerLine', 'locale'], 'The options of importCsv');
  const { locale, ...readOptions } = options;
  if (locale !== undefined) checkLocale(locale, 'The option locale');
  const table = readCsv(data, readOptions);
  const found = findColumns(table, locale, grid.locale ?? undefined, table.warnings);
  grid.columns = found.map(({ kind, read }, index) =>
    GridViewColumn.forField<string[]>(index, {
      headerText: table.headers[index],
      itemToSortKey(row) {
        const value = read(row[index]);
        return Number.isNaN(value) ? row[index] : value;
      },
      width: 'content',
      textAlign: kind === 'number' ? 'end' : 'start',
    }),
  );
  grid.dataProvider = new ArrayCollection(table.rows);
  grid.scrollX = 0;
  return table;
}
