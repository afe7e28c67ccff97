import { Clipboard, ClipboardEvent, Text, Tile } from 'multiplane';
import { TestApplication } from 'multiplane/testing';
import {
  ArrayCollection,
  AssetLoader,
  DisplayObjectRecycler,
  getUi,
  GridView,
  GridViewColumn,
  HorizontalLayout,
  HScrollBar,
  ItemRenderer,
  Label,
  LayoutGroupItemRenderer,
  PagedCollection,
  RectangleSkin,
  VScrollBar,
  type GridViewCellState,
  type GridViewHeaderState,
  type TextInput,
} from 'multiplane/ui';
import { describe, expect, it, vi } from 'vitest';
import { Numbers, partColumns, parts, shownRows, type Part } from '../support/rows';
import { at, themeSheet } from '../support/ui';

/** With no padding, the header is 32 high and so is each row. */
async function setUp<Item>(
  properties: Partial<Record<keyof GridView<Item>, unknown>>,
  width = 300,
  height = 230,
) {
  const app = await TestApplication.create({ width, height, paint: 'onCapture' });
  const grid = new GridView<Item>(app.scene);
  grid.setSize(width, height);
  grid.setPadding(0);
  Object.assign(grid, properties);
  app.step();
  const click = (row: number, x: number, options = {}) => (
    app.input.click(x, 48 + row * 32, options),
    app.step()
  );
  const press = (...keys: string[]) => {
    for (const each of keys) {
      const [key, ...held] = each.split('+').reverse();
      app.input.press(key, Object.fromEntries(held.map((name) => [name, true])));
    }
    grid.validateNow();
  };
  const copy = () => {
    const clipboard = new Clipboard();
    grid.dispatchEvent(new ClipboardEvent('copy', { clipboard }));
    return clipboard.text;
  };
  return { app, grid, click, press, copy, rows: () => (grid.validateNow(), shownRows(app)) };
}

async function partsGrid(properties: Partial<GridView<Part>> = {}) {
  const items = new ArrayCollection(parts());
  const made = await setUp<Part>({ dataProvider: items, columns: partColumns(), ...properties });
  return {
    ...made,
    items,
    names: () =>
      items
        .toArray()
        .map(({ name }) => name[0])
        .join(''),
  };
}

const numberColumns = (count: number) =>
  Array.from({ length: count }, (_, i) => new GridViewColumn<number>(`C${i}`, (row) => row + i, 100));

describe('the basics', () => {
  it('shows, selects, adds and removes rows, at the size that it measures', async () => {
    const app = await TestApplication.create({ width: 440, height: 260, paint: 'onCapture' });
    const grid = new GridView<Part>(app.scene);
    const items = (grid.dataProvider = new ArrayCollection(parts().slice(0, 2)));
    grid.columns = new ArrayCollection([
      new GridViewColumn<Part>('Part', (data) => data.name),
      new GridViewColumn<Part>('In stock', (data) => data.stock),
    ]);
    const log: unknown[] = [];
    grid.addEventListener('change', () => log.push([grid.selectedIndex, grid.selectedItem?.name]));
    app.input.click(app.getByRole('gridcell', { name: 'Bolt' }));
    items.add({ name: 'Nut', bin: '', stock: 4 });
    items.addAt({ name: 'Pin', bin: '', stock: 5 }, 0);
    items.removeAt(1);
    app.step();
    expect(shownRows(app)).toEqual(['Part,In stock', 'Pin,5', 'Bolt,9', 'Nut,4']);
    expect(log).toEqual([[1, 'Bolt'], [2, 'Bolt'], [1, 'Bolt']]); // prettier-ignore
    expect([grid.width, grid.height]).toEqual([282, 130]);
  });

  it('keeps the selection on its item when rows come and go', async () => {
    const { grid, items } = await partsGrid({ selectedIndex: 5 });
    items.removeAt(2);
    expect([grid.selectedIndex, grid.selectedItem?.name]).toEqual([4, 'Spring']);
    items.addAt(parts()[0], 0);
    expect(grid.selectedIndex).toBe(5);
    items.removeAt(5);
    expect([grid.selectedIndex, grid.selectedItem]).toEqual([-1, null]);
  });

  it('makes columns from the first item, and bears null items, missing fields and no items', async () => {
    const items = new ArrayCollection<object | null>();
    const { app, grid, rows } = await setUp({ dataProvider: items });
    expect(app.queryByText('No items')).not.toBeNull();
    items.addAll([null, { a: 1, when: new Date(2030, 0, 2) }, { a: 'x' }]);
    expect(rows()).toEqual(['a,when', ',', '1,2030-01-02', 'x,']);
    grid.dataProvider = new ArrayCollection(['only']);
    expect([rows(), app.queryByText('No items')]).toEqual([['Value', 'only'], null]);
  });

  it('makes no column of a field that has no text', async () => {
    const item = { a: 1, owner: { id: 2 }, tags: ['x', 'y'], parts: [{}], children: [], run() {} };
    const { rows } = await setUp({ dataProvider: new ArrayCollection([item]) });
    expect(rows()).toEqual(['a,tags', '1,x,y']);
  });

  it('explains the slips of a newcomer', async () => {
    const { app, grid } = await partsGrid();
    expect(() => (grid.selectionUnit = 'cells' as never)).toThrow(/^GridView.selectionUnit is "cells"/);
    expect(() => (grid.rowHeight = -1)).toThrow(/^GridView.rowHeight is -1/);
    expect(() => (grid.locale = 'en_US')).toThrow(/"en_US".*such as "en-GB"/);
    expect(() => DisplayObjectRecycler.withFunction(Label as never)).toThrow(/class Label. Use withClass/);
    const [label, errors] = [new Label(), [] as string[]];
    grid.on('error', ({ text }) => errors.push(text));
    grid.cellRendererRecycler = DisplayObjectRecycler.withFunction(() => label);
    app.step();
    expect(errors[0]).toMatch(/a new renderer each time/);
  });

  it("takes a column's renderer before the grid's, and custom headers, skins and scroll bars", async () => {
    const recycler = DisplayObjectRecycler.withFunction(() => {
      const renderer = new LayoutGroupItemRenderer();
      renderer.layout = new HorizontalLayout({ gap: 6, paddingTop: 4, paddingBottom: 4, paddingLeft: 6 });
      Object.assign(renderer.addChild(new AssetLoader()), { name: 'loader' });
      Object.assign(renderer.addChild(new Label()), { name: 'label' });
      return renderer;
    });
    const fill = (renderer: LayoutGroupItemRenderer, text: string, source: Tile | null) => {
      (renderer.getObjectByName('label') as Label).text = text;
      (renderer.getObjectByName('loader') as AssetLoader).source = source;
    };
    recycler.update = (renderer, state: GridViewCellState<Part>) =>
      fill(renderer, state.text, Tile.fromColor(0xff0000, 10, 40));
    recycler.reset = (renderer) => fill(renderer, '', null);
    const columns = partColumns();
    columns[0].cellRendererRecycler = recycler;
    columns[2].width = 200;
    columns[1].headerRendererRecycler = DisplayObjectRecycler.withClass(
      Label,
      (label, state: GridViewHeaderState<Part>) => {
        label.text = `${state.text} ${state.sortOrder}`;
      },
    );
    const bars = [new HScrollBar(), new VScrollBar()];
    const { app, grid } = await setUp<Part>({
      dataProvider: new ArrayCollection(parts()),
      columns,
      cellRendererRecycler: DisplayObjectRecycler.withClass(ItemRenderer),
      backgroundSkin: new RectangleSkin({ fill: { up: 0x00ff00, disabled: 0xffcccc } }),
      scrollBarXFactory: () => bars[0],
      scrollBarYFactory: () => bars[1],
      sortableColumns: true,
    });
    app.input.click(150, 16);
    app.step();
    app.input.click(50, 32 + 48 + 10);
    grid.enabled = false;
    app.step();
    const { selected, enabled, layoutIndex, height, data } = grid.getRendererAt(
      1,
      0,
    ) as LayoutGroupItemRenderer<Part>;
    expect([selected, enabled, layoutIndex, height, data?.name]).toEqual([true, false, 1, 48, 'Hinge']);
    expect([1, -1].map((row) => (grid.getRendererAt(row, 1) as Label).text)).toEqual(['A9', 'bin ascending']);
    expect(bars.map(({ parent }) => parent === grid)).toEqual([true, true]);
    expect([...(await app.capture()).data.subarray((40 * 300 + 90) * 4).subarray(0, 3)]).toEqual([
      0xff, 0xcc, 0xcc,
    ]);
  });

  it('reports a column or a renderer that throws with its row and column, and draws the other cells', async () => {
    const { app, grid, rows } = await partsGrid();
    const errors: string[] = [];
    grid.on('error', ({ text }) => errors.push(text));
    const refuse = (part: Part, name: string) => (part.name === name ? (JSON.parse('') as string) : part.bin);
    grid.columns.get(1).itemToText = (part) => refuse(part, 'Bolt');
    grid.columns.get(2).cellRendererRecycler = DisplayObjectRecycler.withClass(
      Text,
      (_, { data }: GridViewCellState<Part>) => void refuse(data, 'Hinge'),
    );
    app.step();
    grid.selectedIndex = 1;
    expect(rows().slice(1, 5)).toEqual(['Washer,B2,120', 'Bolt,Error,9', 'Hinge,A9,Error', 'Anchor,B2,9']);
    expect(errors.map((text) => text.split(':')[0])).toEqual([
      'Cannot show row 1, column 1 ("bin")',
      'Cannot show row 2, column 2 ("stock")',
    ]);
  });
});

describe('columns', () => {
  it('sorts by a click on a header, stably, and keeps the selection', async () => {
    const { app, grid, items, click, names } = await partsGrid({ sortableColumns: true, selectedIndex: 0 });
    const changed = vi.fn();
    grid.on('sortChange', changed);
    expect([(click(-1, 250), names()), (click(-1, 250), names()), (click(-1, 150), names())]).toEqual([
      'SBAHWR',
      'RWHBAS',
      'SHBWAR',
    ]);
    expect([grid.sortOrder, grid.selectedIndex, changed.mock.calls.length]).toEqual(['ascending', 3, 3]);
    grid.sortedColumn = grid.columns.get(0);
    grid.sortOrder = 'descending';
    expect(names()).toBe('WSRHBA');
    grid.columns.removeAt(0);
    expect([names(), grid.sortedColumn]).toEqual(['WBHARS', null]);
    grid.sortBy(grid.columns.get(0));
    items.sortCompareFunction = () => 0;
    app.step();
    expect(grid.sortedColumn).toBeNull();
  });

  it('sorts again when the locale or the key of its sorted column changes', async () => {
    const letters = new ArrayCollection(['z', 'ä', 'b']);
    const { grid } = await setUp<string>({ dataProvider: letters, locale: 'en' });
    const column = (grid.sortedColumn = grid.columns.get(0));
    grid.locale = 'sv';
    expect(letters.toArray()).toEqual(['b', 'z', 'ä']);
    const key = (column.itemToSortKey = vi.fn((letter: string) => -letter.charCodeAt(0)));
    column.width = 80;
    expect([letters.toArray(), key.mock.calls.length, grid.sortedColumn]).toEqual([
      ['ä', 'z', 'b'],
      3,
      column,
    ]);
  });

  it('keeps widths finite and above their least, however far a divider is dragged', async () => {
    const columns = numberColumns(5).map((column) => Object.assign(column, { width: null }));
    const { app, grid } = await setUp(
      { dataProvider: new Numbers(3), columns, resizableColumns: true, sortableColumns: true },
      500,
      140,
    );
    const widths = () => columns.map((column) => grid.getColumnWidth(column));
    const drag = (x: number, by: number) => (app.input.drag(x, 16, x + by, 16), app.step(), widths());
    expect(drag(498, -1000)).toEqual([100, 100, 100, 100, 40]);
    expect(drag(440, 1000)).toEqual([100, 100, 100, 100, 1040]);
    expect(drag(100, -1000)).toEqual([40, 100, 100, 100, 1040]);
    expect(drag(40, 1000)).toEqual([1040, 100, 100, 100, 1040]);
    expect(grid.sortedColumn).toBeNull();
  });

  it('fits, hides, freezes and moves columns', async () => {
    const { app, grid, rows } = await partsGrid({
      resizableColumns: true,
      reorderableColumns: true,
      sortableColumns: true,
    });
    const [name, bin, stock] = grid.columns;
    app.input.drag(50, 16, 260, 16);
    expect([rows()[1], grid.sortedColumn]).toEqual(['B2,120,Washer', null]);
    app.input.click(100, 16);
    app.input.click(100, 16);
    name.width = 'content';
    // A header's text, its arrow and the padding.
    const fitted = (text: string) =>
      Math.ceil(Object.assign(new Text(text), { fontSize: 14, bold: true }).textWidth + 40);
    expect([bin.width, grid.getColumnWidth(name)]).toEqual([fitted('bin'), fitted('name')]);
    stock.visible = false;
    expect(rows()[0]).toBe('bin,name');
    stock.visible = true;
    stock.width = name.width = 400;
    grid.frozenColumnCount = 1;
    grid.scrollToColumn(2);
    expect([rows()[1], grid.scrollX]).toEqual(['B2,Washer', 400]);
  });

  it('starts at the right in a right-to-left grid', async () => {
    const { app, grid } = await setUp(
      { dataProvider: new Numbers(3), columns: numberColumns(3), direction: 'rtl', selectionUnit: 'cell' },
      600,
      140,
    );
    expect(app.getByRole('columnheader', { name: 'C0' }).getBounds()).toMatchObject({ xMin: 500, xMax: 600 });
    app.input.click(550, 48);
    expect([grid.selectedIndex, grid.selectedColumns]).toEqual([0, [grid.columns.get(0)]]);
    app.input.press('ArrowLeft');
    expect(grid.selectedColumns).toEqual([grid.columns.get(1)]);
  });
});

describe('keys and the clipboard', () => {
  it('reaches every cell and header by keys', async () => {
    const { app, grid, press, copy, names, rows } = await partsGrid({
      selectionUnit: 'cell',
      sortableColumns: true,
      resizableColumns: true,
      reorderableColumns: true,
    });
    const after = (...keys: string[]) => (press(...keys), copy());
    expect(after('Tab', 'ArrowDown', 'ArrowRight', 'shift+ArrowDown', 'shift+End')).toBe('B2\t120\nA10\t9');
    expect([after('ctrl+End'), after('Home'), after('h'), after('ctrl+Home')]).toEqual([
      '0',
      'Spring',
      'Hinge',
      'Washer',
    ]);
    press('ArrowUp', 'Enter', 'shift+ArrowRight', 'ctrl+ArrowRight');
    expect([names(), rows()[0], grid.columns.get(1).width]).toEqual(['ABHRSW', 'bin,name,stock', 110]);
    expect([after('ArrowDown'), after('ctrl+a').split(/\s/).length]).toEqual(['Anchor', 18]);
    expect(app.getAllByRole('gridcell', { selected: true })).toHaveLength(18);
  });

  it('selects a range by dragging, while the data changes', async () => {
    const { app, items, copy } = await partsGrid({ selectionUnit: 'cell' });
    app.input.down(50, 80);
    app.input.move(150, 112);
    expect(copy()).toBe('Bolt\tA10\nHinge\tA9');
    items.removeAt(0);
    app.input.move(50, 112);
    expect(copy()).toBe('Bolt\nHinge\nAnchor');
    items.removeAll();
    app.input.move(50, 500);
    app.step();
    app.input.up(50, 500);
    expect(copy()).toBe('');
  });

  it('copies so that no spreadsheet runs a cell, and pastes the same back', async () => {
    const texts = ['=1+1', '-5', '@x', ' +cmd', 'a\tb', 'two\nlines', '"q" r', "'=kept", '5" nail'];
    const items = new ArrayCollection([...texts, ...texts.map(() => '')].map((text) => ({ text })));
    const { app, grid, copy } = await setUp({ dataProvider: items, selectionUnit: 'cell', editable: true });
    grid.selectCells(0, 0, 8, 0);
    const copied = copy();
    expect(copied).toBe(`'=1+1\n-5\n'@x\n' +cmd\n"a\tb"\n"two\nlines"\n"""q"" r"\n''=kept\n5" nail`);
    grid.selectCells(9, 0);
    grid.focus();
    app.input.paste(copied);
    expect(
      items
        .toArray()
        .slice(9)
        .map(({ text }) => text),
    ).toEqual(texts);
  });

  it('pastes all of a block or none, fills a range with one value, and clears it', async () => {
    const { app, grid, click, press, rows } = await partsGrid({ selectionUnit: 'cell', editable: true });
    const reasons: unknown[] = [];
    grid.on('editRefuse', ({ reason }) => reasons.push(reason));
    click(0, 150);
    app.input.paste('X\t1\r\nY\tmany\r\n');
    app.input.paste('a\tb\tc');
    expect([rows()[1], ...reasons]).toEqual([
      'Washer,B2,120',
      'Row 2, stock: Enter a number, such as 1234.5.',
      '1 × 3 cells do not fit: there is room for 6 × 2 from here.',
    ]);
    app.input.paste('X\t1\r\nY\t2\r\n');
    expect(rows().slice(1, 3)).toEqual(['Washer,X,1', 'Bolt,Y,2']);
    app.input.paste('7');
    expect(grid.dataProvider!.get(1)).toEqual({ name: 'Bolt', bin: '7', stock: 7 });
    press('Delete');
    expect(rows().slice(1, 3)).toEqual(['Washer,,', 'Bolt,,']);
  });
});

describe('editing', () => {
  it('begins by typing, Enter or a double click, and ends by Enter, Tab, Escape or a click elsewhere', async () => {
    const { app, grid, click, press, rows } = await partsGrid({ editable: true });
    const edits: string[] = [];
    grid.on('edit', (event) => edits.push(...event.edits.map(({ index, text }) => `${index} ${text}`)));
    click(0, 50);
    press('N', 'u', 't', 'Tab', 'Enter', 'Z', 'Enter', 'F2', 'x', 'Escape');
    expect([grid.isEditing, grid.hasFocus, grid.selectedIndex]).toEqual([false, true, 1]);
    click(2, 250);
    click(2, 250);
    app.input.type('8');
    click(4, 50);
    expect([edits, grid.isEditing, grid.selectedIndex]).toEqual([['0 Nut', '0 Z', '2 8'], false, 4]);
    expect(rows().slice(1, 4)).toEqual(['Nut,Z,120', 'Bolt,A10,9', 'Hinge,A9,8']);
  });

  it('keeps what was typed when it is refused', async () => {
    const { app, grid, items, click, press } = await partsGrid({ editable: true });
    grid.startEdit(1, 2);
    press('1', 'x', 'Enter');
    click(4, 50);
    expect(app.getByRole<TextInput>('textbox', { name: 'stock', invalid: true }).text).toBe('1x');
    expect([grid.startEdit(0, 0), items.get(1).stock]).toEqual([false, 9]);
    press('End', 'Backspace', 'Enter');
    expect([grid.isEditing, items.get(1).stock]).toEqual([false, 1]);
  });

  it.each([true, false, Promise.resolve(null)])('stores nothing if validate gives %s', async (answer) => {
    const { app, grid, items, press } = await partsGrid({ editable: true });
    const reasons: unknown[] = [];
    grid.on('editRefuse', ({ reason }) => reasons.push(reason));
    grid.columns.get(0).validate = () => answer as never;
    grid.startEdit(0, 0);
    app.input.type('Nut');
    press('Enter');
    expect([items.get(0).name, reasons]).toEqual([
      'Washer',
      [expect.stringMatching(/must return a message/)],
    ]);
  });

  it('stays open for the Enter that confirms a draft, and commits once for the next', async () => {
    const { app, grid, items, press } = await partsGrid({ editable: true });
    const edited = vi.fn();
    grid.on('edit', edited);
    grid.startEdit(0, 0);
    app.input.compose('你');
    press('Enter');
    expect([grid.isEditing, edited.mock.calls.length]).toEqual([true, 0]);
    press('Enter');
    expect([grid.isEditing, edited.mock.calls.length, items.get(0).name]).toEqual([false, 1, '你']);
  });

  it('follows its row through changes, and hands the text over if that goes', async () => {
    const { grid, items, press, names } = await partsGrid({ editable: true });
    const refused = vi.fn();
    grid.on('editRefuse', ({ edits }) => refused(edits[0].text, edits[0].item.name));
    grid.startEdit(0, 0);
    press('C');
    grid.sortBy(grid.columns.get(0));
    items.removeAt(0);
    press('Enter');
    expect(names()).toBe('BCHRS');
    grid.startEdit(0, 0);
    press('Q');
    items.removeAt(0);
    expect([names(), grid.isEditing, grid.hasFocus, refused.mock.calls]).toEqual([
      'CHRS',
      false,
      true,
      [['Q', 'Bolt']],
    ]);
  });
});

describe('at scale', () => {
  it('reads only the rows near the view of a million, and makes no renderer as it scrolls', async () => {
    const numbers = new Numbers(1_000_000);
    const create = vi.fn(() => new Text());
    const columns = numberColumns(20);
    columns[0].width = 'content';
    columns[1].cellRendererRecycler = DisplayObjectRecycler.withFunction(create);
    const { app, grid, rows } = await setUp({ dataProvider: numbers, columns }, 200, 400);
    grid.scrollToIndex(765_432, 'start');
    expect(rows()[1]).toBe('765432,765433,765434');
    expect(numbers.reads).toBeLessThan(150);
    create.mockClear();
    for (let i = 0; i < 40; i++) {
      grid.scrollY += 7;
      grid.validateNow();
    }
    app.step();
    grid.scrollY += 1;
    app.step();
    expect([create.mock.calls.length, app.stats.recordsWritten, getUi(app.scene).stats.measures]).toEqual([
      0, 0, 0,
    ]);
  });

  it('updates one row for one item', async () => {
    const { app, grid, items } = await partsGrid();
    const [itemToText, update] = [vi.fn((part: Part) => part.name), vi.fn()];
    grid.columns.get(0).itemToText = itemToText;
    grid.columns.get(1).cellRendererRecycler = DisplayObjectRecycler.withClass(Text, update);
    app.step();
    vi.clearAllMocks();
    items.get(2).name = 'Hinga';
    items.updateAt(2);
    app.step();
    expect([itemToText.mock.calls.length, update.mock.calls.length, app.stats.recordsWritten]).toEqual([
      1, 1, 1,
    ]);
  });

  it.each([3_000_000, 10_000_000])('moves the picture by exactly a pixel among %i rows', async (count) => {
    const { app, grid, rows } = await setUp(
      { dataProvider: new Numbers(count), columns: numberColumns(1), showScrollBars: false },
      100,
      100,
    );
    grid.scrollToIndex(count - 1000, 'start');
    expect([rows()[1], grid.scrollY]).toEqual([`${count - 1000}`, (count - 1000) * 32]);
    const lines = async (from: number) => (
      app.step(),
      [...(await app.capture()).data.subarray(from * 400, (from + 60) * 400)].join()
    );
    const before = await lines(34);
    grid.scrollY += 1;
    expect([(await lines(33)) === before, (await lines(34)) === before]).toEqual([true, false]);
    expect(app.queryByRole('row', { rowIndex: count - 999 })).not.toBeNull();
  });
});

describe('its looks', () => {
  it('suits each theme', async () => {
    const app = await themeSheet(400, 330, (cell) => {
      const grid = at(10, 10, new GridView<Part>(cell), {
        dataProvider: new ArrayCollection(parts()),
        sortableColumns: true,
      });
      grid.setSize(380, 170);
      grid.sortBy(grid.columns.get(2), 'descending');
      grid.selectedIndex = 1;
      const sheet = at(10, 190, new GridView<number>(cell), {
        dataProvider: new Numbers(1e6),
        selectionUnit: 'cell',
        frozenColumnCount: 1,
      });
      sheet.columns = numberColumns(9);
      sheet.setSize(380, 130);
      sheet.scrollTo(150, 0);
      sheet.scrollToIndex(500_000, 'start');
      sheet.selectCells(500_000, 3, 500_001, 4);
    });
    await expect(app).toMatchSceneSnapshot('grid-view');
  });

  it('shows wrapped text, a refused edit, right to left, and rows that load or fail', async () => {
    const { app, grid, press } = await setUp<Part>(
      { dataProvider: new ArrayCollection(parts()), editable: true },
      620,
      330,
    );
    grid.setSize(300, 330);
    grid.setPadding(1);
    grid.dataProvider!.get(0)!.name = 'Washer, zinc plated, wide';
    grid.dataProvider!.get(0)!.bin = 'Top shelf, far left';
    grid.columns.get(0).wordWrap = true;
    const mirrored = at(310, 0, new GridView<Part>(app.scene), {
      dataProvider: new ArrayCollection(parts()),
      direction: 'rtl',
      frozenColumnCount: 1,
    });
    mirrored.columns = partColumns();
    mirrored.setSize(260, 150);
    mirrored.scrollX = 5;
    const fetchPage = ({ start }: { start: number }) =>
      start > 0 ? new Promise<Part[]>(() => {}) : Promise.reject(new Error());
    const paged = at(310, 160, new GridView<Part>(app.scene), {
      dataProvider: new PagedCollection({ fetchPage, length: 4, pageSize: 1 }),
    });
    paged.columns = partColumns();
    grid.startEdit(2, 2);
    press('x', 'Enter');
    app.step();
    await new Promise((resolve) => setTimeout(resolve));
    app.step();
    await expect(app).toMatchSceneSnapshot('grid-view-states');
  });
});
