import type { DisplayObject } from 'multiplane';
import { Button, exportCsv, GridView, importCsv, Label, setSemantics } from 'multiplane/ui';

const SAMPLE =
  'Stock on Monday\n\nPart;Bin;Price\nWasher;B2;0,15\n"Bolt; zinc";A10;1,2\nHinge;A9;12,5\n';

export function example(parent: DisplayObject): GridView<string[]> {
  const status = new Label('Drop a CSV file on the grid. It stays on your machine.', parent);
  status.wordWrap = true;
  setSemantics(status, { role: 'status' });
  const grid = new GridView<string[]>(parent);
  setSemantics(grid, { name: 'Your file' });
  grid.layoutData = { percentWidth: 100 };
  grid.height = 300;
  grid.selectionUnit = 'cell';
  grid.sortableColumns = grid.resizableColumns = grid.editable = true;
  importCsv(grid, SAMPLE);

  const load = async (file: File | undefined): Promise<void> => {
    if (file === undefined) return;
    try {
      const table = importCsv(grid, await file.arrayBuffer(), { name: file.name });
      const size = `${file.name}: ${table.rows.length} rows, ${table.headers.length} columns.`;
      status.text = [size, ...table.warnings].join(' ');
      status.variant = table.warnings.length > 0 ? 'warning' : null;
    } catch (error) {
      [status.text, status.variant] = [(error as Error).message, 'danger'];
    }
  };
  for (const type of ['nativeDragEnter', 'nativeDragOver'] as const)
    grid.on(type, (event) => event.clipboard.hasFormat('Files') && event.acceptDrop('copy'));
  grid.on('nativeDragDrop', ({ clipboard }) => void load(clipboard.files[0]));

  new Button('Choose a file', parent).on('trigger', () => {
    const picker = Object.assign(document.createElement('input'), {
      type: 'file',
      accept: '.csv,.tsv,.txt',
    });
    picker.onchange = () => load(picker.files?.[0]);
    picker.click();
  });
  new Button('Save as CSV', parent).on('trigger', () => {
    const href = URL.createObjectURL(new Blob([exportCsv(grid)], { type: 'text/csv' }));
    Object.assign(document.createElement('a'), { href, download: 'table.csv' }).click();
    URL.revokeObjectURL(href);
  });
  return grid;
}
