import { example } from '../examples/csv';
import source from '../examples/csv?raw';
import { definePage } from '../page';

export const page = definePage({
  title: 'Your own CSV file',
  group: 'Lists and grids',
  summary: 'Drop a file to sort, edit and save it. Its encoding, delimiter and any title are found for you.',
  keywords: 'grid table import export excel',
  example,
  source,
  isWide: true,
});
