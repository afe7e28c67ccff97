import type { ClipboardEvent } from '../../display/input-events';
import { messageOf } from '../../files/file-error';
import type { Collection } from '../collections/collection';
import { textOf } from './grid-columns';
import type { GridContext } from './grid-context';
import type { Entry, GridEditor } from './grid-editor';
import type { GridViewColumn } from './grid-view-column';
import { joinCells, splitClipboard } from './spreadsheet-text';

/** More than this would stall the page, and then the spreadsheet. */
const MAX_CELLS = 2_000_000;

/** Returns the texts of a row. An error names its cell. */
export function textsOfRow<Item>(
  provider: Collection<Item>,
  index: number,
  columns: readonly GridViewColumn<Item>[],
): string[] {
  if (provider.statusAt(index) !== 'loaded') throw new Error(`Row ${index + 1} is not loaded.`);
  const item = provider.get(index);
  return columns.map((column) => {
    try {
      return textOf(column, item);
    } catch (cause) {
      throw new Error(`Row ${index + 1}, ${column.headerText}: ${messageOf(cause)}`, { cause });
    }
  });
}

/** Copies and pastes cells as text with tabs, which is what spreadsheets do. */
export class GridClipboard<Item> {
  readonly #context: GridContext<Item>;
  readonly #editor: GridEditor<Item>;

  constructor(context: GridContext<Item>, editor: GridEditor<Item>) {
    const { grid } = context;
    this.#context = context;
    this.#editor = editor;
    for (const type of ['copy', 'cut', 'paste'] as const) {
      // After the user's own listeners, which may cancel it.
      const listener = (event: ClipboardEvent): void => {
        if (event.target !== grid || event.isDefaultPrevented() || !grid.effectiveEnabled) return;
        if (type === 'paste') this.#paste(event);
        else if (this.#copy(event) && type === 'cut' && grid.selectionUnit === 'cell') this.fill('');
      };
      grid.on(type, listener, { priority: -1 });
    }
  }

  /** Gives every selected cell one text, or where rows are selected the cursor's cell. Returns whether any could take it. */
  fill(text: string): boolean {
    const { grid, columns, selection } = this.#context;
    const isRange = grid.selectionUnit === 'cell' && grid.selectedCount > 0;
    const chosen = isRange ? grid.selectedColumns : columns.cursor ? [columns.cursor.column] : [];
    if (!grid.editable || (isRange && this.#isTooMany(grid.selectedCount * chosen.length))) return false;
    const rows = isRange ? grid.selectedIndices : [selection.cursor];
    return this.#store(rows.flatMap((index) => chosen.map((column) => ({ index, column, text }))));
  }

  #isTooMany(cells: number): boolean {
    if (cells > MAX_CELLS) this.#editor.refuse('That is more than two million cells. Select fewer.');
    return cells > MAX_CELLS;
  }

  #copy({ clipboard }: ClipboardEvent): boolean {
    const { rowSource: provider, selectedColumns: columns, selectedCount } = this.#context.grid;
    if (provider === null || selectedCount === 0 || clipboard.formats.length > 0) return false;
    if (this.#isTooMany(selectedCount * columns.length)) return false;
    try {
      const rows = Array.from(this.#context.selection.rows, (index) => textsOfRow(provider, index, columns));
      const text = rows.map((cells) => joinCells(cells, '\t')).join('\n');
      // A last line break is taken to end the row before it.
      clipboard.text = text === '' || text.endsWith('\n') ? `${text}\n` : text;
      return true;
    } catch (error) {
      this.#editor.refuse(`Nothing was copied. ${messageOf(error)}`);
      return false;
    }
  }

  #paste(event: ClipboardEvent): void {
    const { grid, columns, selection } = this.#context;
    const { text } = event.clipboard;
    if (!grid.editable || selection.cursor < 0 || text === '') return;
    event.preventDefault();
    const block = splitClipboard(text);
    const width = block.reduce((most, { length }) => Math.max(most, length), 0);
    if (block.length * width === 1) return void this.fill(block[0][0]);
    const { shown } = columns;
    const isRange = grid.selectionUnit === 'cell';
    const top = selection.rows.first < 0 ? selection.cursor : selection.rows.first;
    const left = isRange ? columns.span[0] : width === shown.length ? 0 : (columns.cursor?.place ?? 0);
    const [down, across] = [(grid.rowSource?.length ?? 0) - top, shown.length - left];
    if (block.length > down || width > across)
      return this.#editor.refuse(
        `${block.length} × ${width} cells do not fit: there is room for ${down} × ${across} from here.`,
      );
    if (this.#isTooMany(block.length * width)) return;
    if (isRange)
      grid.selectCells(
        top,
        grid.columns.indexOf(shown[left]),
        top + block.length - 1,
        grid.columns.indexOf(shown[left + width - 1]),
      );
    this.#store(
      block.flatMap((cells, y) =>
        cells.map((cell, x) => ({ index: top + y, column: shown[left + x], text: cell })),
      ),
    );
  }

  /** Read-only cells are passed over. */
  #store(entries: Entry<Item>[]): boolean {
    const provider = this.#context.grid.rowSource;
    const missing = entries.find(({ index }) => index >= 0 && provider?.statusAt(index) !== 'loaded');
    const allowed = missing ? [] : entries.filter(({ index, column }) => this.#editor.canEdit(index, column));
    if (missing) this.#editor.refuse(`Row ${missing.index + 1} is not loaded.`);
    if (allowed.length > 0) this.#editor.store(allowed);
    return allowed.length > 0;
  }
}
