import { ArrayCollection } from './array-collection';
import { readCsv, type CsvReadOptions, type CsvTable } from './csv-reader';
import type { GridView } from './grid-view';
import { SAMPLE_ROWS } from './grid-columns';
import { GridViewColumn } from './grid-view-column';
import { numberReader } from './sort-keys';

/**
 * Gives a grid the rows and columns of a CSV file, and returns what `readCsv` has found. The columns fit their content
 * and can be edited. If the file is refused, the grid stays as it was.
 */
export function importCsv(
  grid: GridView<string[]>,
  data: string | Uint8Array | ArrayBuffer,
  options: CsvReadOptions = {},
): CsvTable {
  const table = readCsv(data, options);
  const [withPoint, withComma] = [numberReader('en'), numberReader('de')];
  const columns = table.headers.map((headerText, index) => {
    const sample = table.rows
      .slice(0, SAMPLE_ROWS)
      .map((row) => row[index].trim())
      .filter(Boolean);
    const readers = table.delimiter === ';' ? [withComma, withPoint] : [withPoint, withComma];
    // A file's numbers are written as its author's locale has them, which need not be the reader's.
    const read = readers.find((each) => sample.length > 0 && !sample.map(each).some(Number.isNaN));
    const itemToSortKey = (row: string[]): unknown => {
      const number = read?.(row[index].trim()) ?? NaN;
      return Number.isNaN(number) ? row[index] : number;
    };
    return GridViewColumn.forField<string[]>(index, {
      headerText,
      itemToSortKey,
      width: 'content',
      textAlign: read ? 'end' : 'start',
    });
  });
  grid.columns = columns;
  grid.dataProvider = new ArrayCollection(table.rows);
  grid.scrollX = 0;
  return table;
}
