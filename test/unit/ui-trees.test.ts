import fc from 'fast-check';
import { TestApplication } from 'multiplane/testing';
import {
  ArrayCollection,
  ArrayHierarchicalCollection,
  ComboBox,
  DisplayObjectRecycler,
  GridView,
  GridViewColumn,
  GroupListView,
  Label,
  ListView,
  PopUpListView,
  setSemantics,
  TreeGridView,
  TreeView,
  type Control,
  type Role,
  type TreeViewItemState,
} from 'multiplane/ui';
import { describe, expect, it, vi } from 'vitest';
import { Numbers } from '../support/rows';
import { at, themeSheet } from '../support/ui';

interface Entry {
  text: string;
  children?: Entry[];
}

const leaf = (text: string): Entry => ({ text });
const branch = (text: string, ...children: (Entry | string)[]): Entry => ({
  text,
  children: children.map((child) => (typeof child === 'string' ? leaf(child) : child)),
});
const outline = (entries: readonly Entry[]): string =>
  entries.map(({ text, children }) => (children ? `${text}(${outline(children)})` : text)).join(' ');
const files = () =>
  new ArrayHierarchicalCollection([
    branch('art', branch('heroes', 'knight', 'witch'), 'map'),
    branch('music', 'theme'),
    leaf('readme'),
  ]);
const produce = () =>
  new ArrayHierarchicalCollection([
    branch('Fruit', 'Apple', 'Banana', 'Cherry', 'Date', 'Fig'),
    branch('Roots', 'Beet', 'Carrot', 'Radish', 'Swede', 'Turnip', 'Yam'),
  ]);
const CITIES = ['Bergen', 'Berlin', 'Bern', 'Évora', 'New York', 'Newcastle', 'Oslo'];

/** Shows a widget at the top left. Rows are 32 high, so row `i` has its middle at `middle(i)`. */
async function show<Widget extends Control>(
  widget: Widget,
  properties: Partial<Widget>,
  height: number | null = 256,
) {
  const app = await TestApplication.create({ width: 320, height: 300, paint: 'onCapture' });
  app.scene.addChild(Object.assign(widget, { width: 200 }, properties));
  if (height !== null) Object.assign(widget, { height }).setPadding(0);
  app.step();
  const press = (...keys: string[]) => {
    for (const key of keys) {
      app.input.press(key.replace('Alt+', ''), { alt: key.startsWith('Alt+') });
      app.step();
    }
  };
  const nodes = (role: Role) =>
    app.queryAllByRole(role).flatMap((object) => app.screenReader.read(object) ?? []);
  const names = (role: Role) =>
    nodes(role)
      .map(({ name }) => name)
      .join(' ');
  return { app, view: widget, press, nodes, names };
}

const middle = (row: number) => row * 32 + 16;
const topOf = (view: ListView<Entry, unknown>, row: number) => view.getRendererAt(row)?.getBounds(view).y;

describe('ArrayHierarchicalCollection', () => {
  it("edits the branches' own arrays, and says where", () => {
    const data = files();
    const log: string[] = [];
    data.on('change', ({ kind, location, toLocation, item }) =>
      log.push(`${kind} ${item?.text} ${location.join('')}>${toLocation?.join('')}`),
    );
    data.addAt(leaf('intro'), [1, 0]);
    data.removeAt([0, 0, 1]);
    data.set([2], leaf('licence'));
    data.move([0], [0, 2]);
    data.updateAt([1]);
    data.removeAll([0, 2, 0]);
    expect(outline(data.array)).toBe('music(intro theme art(heroes() map)) licence');
    expect(log).toEqual([
      'addItem intro 10>10',
      'removeItem witch 001>undefined',
      'replaceItem licence 2>2',
      'moveItem art 0>02',
      'updateItem licence 1>1',
      'removeAll heroes 020>020',
    ]);
    expect(data.locationOf(data.get([0, 2, 1]))).toEqual([0, 2, 1]);
  });

  it('refuses bad input at the call, and loses nothing', () => {
    const data = files();
    const before = outline(data.array);
    const fail = (): never => {
      throw new Error('Mine');
    };
    expect(() => data.get(1 as never)).toThrow('such as [2, 0]');
    expect(() => data.get([0, 7])).toThrow('is [0, 7], which goes past the end');
    expect(() => data.removeAt([])).toThrow('is empty');
    expect(() => data.add(leaf('x'), [2])).toThrow('[2] is no branch');
    expect(() => data.move([0], [1, 0])).toThrow('is no branch');
    expect(() => (data.filterFunction = fail)).toThrow('Mine');
    expect(() => (data.sortCompareFunction = () => (data.removeAt([0]), 0))).toThrow('must only read');
    expect([outline(data.array), data.getLength(), data.filterFunction, data.sortCompareFunction]).toEqual([
      before,
      3,
      null,
      null,
    ]);
    data.get([0]).children?.push(data.get([0]));
    expect(() => data.add(leaf('x'), [0])).toThrow('Call updateAt');
    data.updateAt([0]);
    expect(data.contains(leaf('absent'))).toBe(false);
    expect(() => (data.filterFunction = () => true)).toThrow('holds itself');
    expect(() => (new TreeView().dataProvider = [] as never)).toThrow(
      'new ArrayHierarchicalCollection(items)',
    );
  });
});

describe('TreeView', () => {
  it.each(['ltr', 'rtl'] as const)(
    'opens by the chevron or a double click, and selects by the rest (%s)',
    async (direction) => {
      const { app, view, names } = await show(new TreeView<Entry>(), { dataProvider: files(), direction });
      const x = (along: number) => (direction === 'rtl' ? 200 - along : along);
      const log: string[] = [];
      for (const type of ['branchOpen', 'branchClose'] as const)
        view.on(type, ({ item }) => log.push(`${type} ${item.text}`));
      app.input.tap(x(14), middle(0));
      app.step(1000);
      expect([names('treeitem'), view.selectedIndex]).toEqual(['art heroes map music readme', -1]);
      for (let i = 0; i < 2; i++) app.input.click(x(100), middle(1));
      app.step(1000);
      app.input.click(x(100), middle(3));
      expect([view.selectedItem?.text, view.selectedLocation]).toEqual(['witch', [0, 0, 1]]);
      app.input.click(x(14), middle(0));
      expect([view.selectedItem?.text, log]).toEqual([
        'art',
        ['branchOpen art', 'branchOpen heroes', 'branchClose art'],
      ]);
    },
  );

  it('follows the keys of a tree, and describes each level', async () => {
    const { app, view, press, names, nodes } = await show(new TreeView<Entry>(), { dataProvider: files() });
    const after = (...keys: string[]) => (press(...keys), view.selectedItem?.text);
    view.focus();
    expect([
      after('ArrowDown', 'ArrowRight'),
      after('ArrowRight'),
      after('Enter', 'w'),
      after('ArrowLeft'),
      after('ArrowLeft', 'ArrowLeft'),
    ]).toEqual(['art', 'heroes', 'witch', 'heroes', 'art']);
    press('*');
    expect(names('treeitem')).toBe('art heroes map music theme readme');
    expect(nodes('treeitem').slice(1, 4)).toMatchObject([
      { level: 2, positionInSet: 0, setSize: 2, expanded: false },
      { level: 2, positionInSet: 1, setSize: 2 },
      { level: 1, positionInSet: 1, setSize: 3, expanded: true },
    ]);
    app.screenReader.perform(app.getByRole('treeitem', { name: 'art' }), 'collapse');
    app.step();
    expect(names('treeitem')).toBe('art music theme readme');
  });

  it('loads a branch as it opens, and gives any renderer its place', async () => {
    const data = new ArrayHierarchicalCollection([branch('remote')]);
    const itemRendererRecycler = DisplayObjectRecycler.withClass(
      Label,
      (label, state: TreeViewItemState<Entry>) => {
        label.text = `${state.location.join('.')}${state.opened ? '-' : state.branch ? '+' : ''}`;
      },
    );
    const { app, view } = await show(new TreeView<Entry>(), { dataProvider: data, itemRendererRecycler });
    view.on('branchOpen', ({ item, index }) => {
      item.children = [branch('a'), leaf('b')];
      data.updateAt(view.locationAt(index) ?? []);
    });
    view.toggleBranch(data.get([0]));
    app.step();
    const shown = [0, 1, 2]
      .map((row) => view.getRendererAt(row) as Label)
      .map(({ text, x }) => `${text} ${x}`);
    expect(shown).toEqual(['0- 20', '0.0+ 40', '0.1 40']);
  });

  it('shows null items, and reports a function that throws with its row', async () => {
    const data = new ArrayHierarchicalCollection<Entry>(
      [null as never, leaf('bad'), leaf('good')],
      (item) => {
        if (item.text === 'bad') throw new Error('No children');
        return item.children;
      },
    );
    const { app, view, names } = await show(new TreeView<Entry>(), {});
    const errors: string[] = [];
    view.on('error', ({ text }) => errors.push(text));
    view.dataProvider = data;
    app.step();
    expect([errors, names('treeitem')]).toEqual([['Cannot show row 1: No children'], ' bad good']);
  });

  it('keeps a second view right when a listener of the first edits again', async () => {
    const data = files();
    const { app, view, names } = await show(new TreeView<Entry>(), { dataProvider: data });
    app.scene.addChild(Object.assign(new TreeView<Entry>(), { dataProvider: data }));
    view.selectedIndex = 1;
    view.once('change', () => data.removeAt([0]));
    data.removeAt([1]);
    app.step();
    expect(names('treeitem')).toBe('readme readme');
  });

  it('reads only what is near the view, of a million nodes, and keeps its place', async () => {
    const children = Array.from({ length: 1000 }, (_, i) => i);
    const folders = Array.from({ length: 1000 }, () => ({ children: children.slice() }));
    type Item = number | { children: number[] };
    const reads = { texts: 0, children: 0 };
    const data = new ArrayHierarchicalCollection<Item>(
      folders,
      (item) => (reads.children++, typeof item === 'number' ? null : item.children),
    );
    const { app, view } = await show(new TreeView<Item>(), {
      dataProvider: data,
      itemToText: () => `Item ${reads.texts++}`,
    });
    const count = (act: () => void) => {
      reads.texts = reads.children = 0;
      act();
      app.step();
      return { ...reads };
    };
    expect(Math.max(reads.texts, reads.children)).toBeLessThan(40);
    expect(Math.max(...Object.values(count(() => view.scrollToLocation([900, 500]))))).toBeLessThan(60);
    expect(count(() => data.updateAt([5]))).toEqual({ texts: 0, children: 1 });
    expect(count(() => view.toggleChildrenOf(null, true)).texts).toBeLessThan(30);
    expect(Math.max(...Object.values(count(() => view.scrollToLocation([999, 500], 'start'))))).toBeLessThan(
      40,
    );
    expect(view.scrollY).toBe((999 * 1001 + 501) * 32);
    expect(count(() => data.updateAt([999, 502])).texts).toBe(1);
    expect(count(() => data.removeAt([3])).texts).toBe(0);
    expect(view.locationAt(view.scrollY / 32)).toEqual([998, 500]);
  });

  it('shows and selects what a plain model does, through any edits', async () => {
    const { app, view, names } = await show(new TreeView<Entry>(), { allowMultipleSelection: true });
    const step = fc.tuple(fc.nat(12), fc.nat(99), fc.nat(99));
    const check = (steps: [number, number, number][]) => {
      const data = (view.dataProvider = files());
      const open = new Set<Entry>();
      let selected = new Set<Entry>();
      let made = 0;
      const passes = (entry: Entry): boolean =>
        (data.filterFunction?.(entry) ?? true) || (entry.children ?? []).some(passes);
      const walk = (entries: readonly Entry[], all: boolean, above: number[] = []): [Entry, number[]][] =>
        entries
          .filter(passes)
          .sort(data.sortCompareFunction ?? (() => 0))
          .flatMap((entry, i) => [
            [entry, [...above, i]] as [Entry, number[]],
            ...(all || open.has(entry) ? walk(entry.children ?? [], all, [...above, i]) : []),
          ]);
      for (const [kind, a, b] of steps) {
        const [all, rows] = [walk(data.array, true), walk(data.array, false)];
        const [entry, location] = all[a % all.length] ?? [];
        const fresh = b % 2 ? leaf(`${b}n${made++}`) : branch(`${b}b${made++}`, `${a}c`);
        if (entry === undefined) data.add(fresh);
        else if (kind === 0) data.addAt(fresh, location);
        else if (kind === 1 && entry.children) data.add(fresh, location);
        else if (kind === 2) expect(data.removeAt(location)).toBe(entry);
        else if (kind === 3) {
          data.set(location, fresh);
          for (const set of [open, selected]) if (set.has(entry)) set.add(fresh);
        } else if (kind === 4) {
          entry.text = `${b}u`;
          data.updateAt(location);
        } else if (kind === 5)
          data.sortCompareFunction = b % 2 ? (x, y) => x.text.length - y.text.length : null;
        else if (kind === 6)
          data.filterFunction = b % 3 ? ({ text }) => text.charCodeAt(0) % 3 !== b % 3 : null;
        else if (kind === 7 && entry.children) data.removeAll(location);
        else if (kind === 8 && location.length > 1) data.move(location, [b % (data.getLength() + 1)]);
        else if (kind === 9) view.scrollY = b * 4;
        else if (kind === 10) {
          selected = new Set([a, b].map((each) => rows[each % rows.length][0]));
          view.selectedItems = [...selected];
        } else if (entry.children) {
          const hidden = walk(entry.children, false).map(([inside]) => inside);
          // A lone selection goes to the branch that hides it.
          const lifts =
            open.has(entry) && view.selectedCount === 1 && hidden.includes(view.selectedItem as Entry);
          view.toggleBranch(entry);
          if (!open.delete(entry)) open.add(entry);
          if (lifts && view.selectedItem === entry) selected = new Set([entry]);
        }
        const expected = walk(data.array, false);
        selected = new Set(expected.map(([each]) => each).filter((each) => selected.has(each)));
        expect([...expected, null].map((_, row) => view.locationAt(row))).toEqual([
          ...expected.map(([, place]) => place),
          null,
        ]);
        expect(expected.map(([, place]) => data.get(place))).toEqual(expected.map(([each]) => each));
        expect(view.selectedItems).toEqual([...selected]);
        view.validateNow();
        const first = Math.floor(view.scrollY / 32);
        expected
          .slice(first, first + 8)
          .forEach(([{ text }], i) => expect(view.getRendererAt(first + i)).toHaveProperty('text', text));
      }
      app.step(0);
      expect(
        walk(data.array, false)
          .map(([{ text }]) => text)
          .join(' '),
      ).toContain(names('treeitem'));
    };
    fc.assert(fc.property(fc.array(step, { minLength: 25, maxLength: 40 }), check), { seed: 8, numRuns: 40 });
  });
});

const columns = () => [
  GridViewColumn.forField<Entry>('text', { headerText: 'Name', width: 130 }),
  new GridViewColumn<Entry>('Items', ({ children }) => children?.length, { textAlign: 'end' }),
];

describe('TreeGridView', () => {
  const treeGrid = async (properties: Partial<TreeGridView<Entry>> = {}) => {
    const data = files();
    const shown = await show(new TreeGridView<Entry>(), { dataProvider: data, ...properties });
    shown.view.columns = columns();
    shown.app.step();
    const rows = () => (
      shown.app.step(),
      shown
        .nodes('gridcell')
        .filter(({ columnIndex }) => columnIndex === 0)
        .map(({ name }) => name)
        .join(' ')
    );
    return { ...shown, data, rows };
  };

  it.each([
    ['row', 'ltr', 14],
    ['cell', 'rtl', 186],
  ] as const)('opens by the chevron and by keys (%s, %s)', async (selectionUnit, direction, x) => {
    const { app, view, press, rows, nodes } = await treeGrid({ selectionUnit, direction });
    const [forward, back] = direction === 'ltr' ? ['ArrowRight', 'ArrowLeft'] : ['ArrowLeft', 'ArrowRight'];
    app.input.click(x, middle(1));
    expect([rows(), view.selectedIndex]).toEqual(['art heroes map music readme', -1]);
    press('h', forward, forward, back);
    expect(rows()).toBe('art heroes knight witch map music readme');
    expect(nodes('row')[2]).toMatchObject({ level: 2, expanded: true, setSize: 2, rowIndex: 2 });
    press(back, back, back);
    expect([rows(), view.selectedLocation, nodes('treegrid')[0].rowCount]).toEqual([
      'art music readme',
      [0],
      4,
    ]);
  });

  it('sorts each branch, edits in place, and drags into a branch', async () => {
    const { app, view, data, press, rows } = await treeGrid({
      sortableColumns: true,
      editable: true,
      reorderableRows: true,
    });
    view.selectedLocation = [0, 0, 1];
    view.sortBy(view.columns.get(0), 'descending');
    expect([rows(), view.selectedLocation]).toEqual(['readme music art map heroes witch knight', [2, 1, 0]]);
    view.focus();
    press('F2');
    app.input.press('a', { ctrl: true });
    app.input.type('bard');
    press('Enter');
    expect(rows()).toBe('readme music art map heroes knight bard');
    app.input.drag(100, middle(1), 100, middle(2));
    expect([rows(), outline(data.array)]).toEqual([
      expect.stringMatching(/^music theme readme art/),
      'art(heroes(knight bard) map) music(theme readme)',
    ]);
  });
});

describe('GroupListView', () => {
  it('passes over headers, and names the group of each option', async () => {
    const { app, view, press, nodes } = await show(new GroupListView<Entry>(), {
      dataProvider: produce(),
      allowMultipleSelection: true,
    });
    app.input.click(50, middle(0));
    expect(view.selectedLocation).toBeNull();
    press('ArrowDown');
    expect(view.selectedLocation).toEqual([0, 0]);
    press('f');
    expect(view.selectedItem?.text).toBe('Fig');
    app.input.press('ArrowDown', { shift: true });
    expect(view.selectedItems.map(({ text }) => text)).toEqual(['Fig', 'Beet']);
    view.selectAll();
    app.step();
    expect(view.selectedCount).toBe(11);
    expect(nodes('option')[5]).toMatchObject({
      name: 'Beet',
      description: 'Roots',
      positionInSet: 0,
      setSize: 6,
    });
    expect(() => (view.selectedLocation = [1])).toThrow('header');
    view.dataProvider?.addAt(leaf('Nuts'), [0]);
    view.dataProvider?.set([0], branch('Nuts', 'Pecan'));
    app.step();
    expect(nodes('option')[0].name).toBe('Pecan');
  });

  it('holds a header at the top until the next pushes it out, and never over the cursor', async () => {
    const data = produce();
    const headers: Label[] = [];
    const headerRendererRecycler = DisplayObjectRecycler.withFunction(
      () => headers[headers.push(new Label()) - 1],
    );
    const { app, view, press } = await show(
      new GroupListView<Entry>(),
      { dataProvider: data, headerRendererRecycler },
      128,
    );
    const topsOf = (text: string) => {
      app.step();
      return headers
        .filter((label) => label.text === text && label.parent?.visible)
        .map((label) => label.getBounds(view).y);
    };
    view.scrollY = 70;
    expect(topsOf('Fruit')).toEqual([0]);
    view.scrollY = 170;
    expect(topsOf('Fruit')).toEqual([-10]);
    view.focus();
    press('End', 'ArrowUp', 'ArrowUp', 'ArrowUp', 'ArrowUp');
    data.set([1], { ...data.get([1]), text: 'Tubers' });
    expect([topsOf('Tubers'), topOf(view, view.selectedIndex)]).toEqual([[0], 32]);
    data.removeAll();
    expect(topsOf('Tubers')).toEqual([]);
  });
});

describe('reordering', () => {
  const letters = async (text = 'abcdef') => {
    const data = new ArrayCollection([...text]);
    const shown = await show(new ListView<string>(), {
      dataProvider: data,
      reorderableRows: true,
      allowMultipleSelection: true,
    });
    return { ...shown, data, order: () => data.toArray().join('') };
  };

  it('drags the selected rows together, with no trigger, unless the event is cancelled', async () => {
    const { app, view, order } = await letters();
    const trigger = vi.fn();
    view.on('trigger', trigger);
    app.input.drag(50, middle(0), 50, middle(2) + 8);
    app.step();
    expect([order(), view.selectedItem]).toEqual(['bcadef', 'a']);
    view.selectedItems = ['b', 'f'];
    app.input.drag(50, middle(5), 50, middle(3) - 8);
    app.step();
    expect([order(), view.selectedIndices]).toEqual(['cabfde', [2, 3]]);
    view.on('reorder', (event) => event.items[0] === 'c' && event.index === 6 && event.preventDefault());
    app.input.drag(50, middle(0), 50, 250);
    expect([order(), trigger.mock.calls]).toEqual(['cabfde', []]);
  });

  it.each([
    ['Escape', 'abcdef'],
    ['a release beside the view', 'abcdef'],
    ['the removal of the row', 'acdef'],
    ['an insertion', 'xacbdef'],
    ['a sort', 'fedcba'],
    ['another provider', 'abcdef'],
    ['disposal', 'abcdef'],
  ])('is safe with %s during a drag', async (what, expected) => {
    const { app, view, data, order } = await letters();
    app.input.down(50, middle(1));
    app.input.move(50, middle(3) + 8);
    app.step();
    if (what === 'Escape') app.input.press('Escape');
    if (what.includes('beside')) app.input.move(300, middle(3));
    if (what.includes('removal')) data.removeAt(1);
    if (what.includes('insertion')) data.addAt('x', 0);
    if (what === 'a sort') data.sortBy((letter) => letter, { order: 'descending' });
    if (what.includes('provider')) view.dataProvider = new ArrayCollection(['z']);
    if (what === 'disposal') view.dispose();
    app.step();
    app.input.up(what.includes('beside') ? 300 : 50, middle(3) + 8);
    app.step();
    expect(order()).toBe(expected);
  });

  it('scrolls for a finger, and drags after a long press, scrolling at the edge', async () => {
    const { app, view, order } = await letters('abcdefghijklmnop');
    const swipe = (wait: number, from: number, to: number) => {
      app.input.touchBegin(1, 50, from);
      app.step(wait);
      for (const y of [(from + to) / 2, to]) app.input.touchMove(1, 50, y);
      for (let i = 0; i < 8; i++) app.step(100);
      app.input.touchEnd(1);
      app.step();
    };
    swipe(16, middle(3), middle(1));
    expect([order(), view.scrollY]).toEqual(['abcdefghijklmnop', 64]);
    swipe(600, middle(1), 254);
    expect([order(), view.scrollY]).toEqual(['abcefghijklmnopd', 256]);
  });

  it('moves by Alt and an arrow, and says where to', async () => {
    const { app, view, press, order } = await letters();
    view.focus();
    press('ArrowDown', 'Alt+ArrowUp', 'Alt+ArrowDown', 'Alt+ArrowDown');
    expect([order(), app.screenReader.announcements.at(-1)?.text]).toEqual(['bcadef', 'Moved to 3 of 6']);
  });

  it('drops into a branch, beside one, and never into itself', async () => {
    const data = files();
    const { app, view, press } = await show(new TreeView<Entry>(), {
      dataProvider: data,
      reorderableRows: true,
    });
    const drag = (from: number, x: number, y: number) => (
      app.input.drag(100, middle(from), x, y),
      app.step(1000),
      outline(data.array)
    );
    expect(drag(2, 100, middle(1))).toBe('art(heroes(knight witch) map) music(theme readme)');
    expect(view.selectedLocation).toEqual([1, 1]);
    expect(drag(1, 100, middle(2) + 10)).toBe('art(heroes(knight witch) map) music(theme readme)');
    expect(drag(2, 5, middle(3) + 10)).toBe('art(heroes(knight witch) map) music(readme) theme');
    app.input.down(100, middle(3));
    app.input.move(100, middle(0));
    for (let i = 0; i < 9; i++) app.step(100);
    app.input.up(100, middle(2) - 8);
    expect(outline(data.array)).toBe('art(heroes(knight witch) theme map) music(readme)');
    press('Alt+ArrowRight', 'Alt+ArrowUp');
    expect(outline(data.array)).toBe('art(heroes(knight theme witch) map) music(readme)');
    press('Alt+ArrowLeft', 'Alt+ArrowLeft');
    expect([outline(data.array), view.selectedLocation]).toEqual([
      'art(heroes(knight witch) map) theme music(readme)',
      [1],
    ]);
  });

  it("moves a grid's rows, until it is sorted", async () => {
    const data = new ArrayCollection(['b', 'a', 'c'].map(leaf));
    const { app, view, press } = await show(new GridView<Entry>(), {
      dataProvider: data,
      reorderableRows: true,
    });
    app.input.drag(50, middle(1), 50, middle(3) + 8);
    press('Alt+ArrowUp');
    expect(outline(data.array)).toBe('a b c');
    view.sortBy(view.columns.get(0), 'descending');
    press('Alt+ArrowUp');
    app.input.drag(50, middle(1), 50, middle(3) + 8);
    expect(outline(data.array)).toBe('a b c');
  });

  it('moves items between groups, and no header', async () => {
    const data = produce();
    const { app, press } = await show(new GroupListView<Entry>(), {
      dataProvider: data,
      reorderableRows: true,
    });
    app.input.drag(50, middle(0), 50, middle(3));
    app.input.drag(50, middle(1), 50, middle(6) + 8);
    expect(outline(data.array)).toMatch('Fruit(Banana Cherry Date Fig) Roots(Apple Beet');
    press('Alt+ArrowUp');
    expect(outline(data.array)).toMatch('Fruit(Banana Cherry Date Fig Apple) Roots(Beet');
  });
});

describe('PopUpListView', () => {
  it('chooses by the pointer, and follows the data', async () => {
    const data = new ArrayCollection(CITIES);
    const { app, view, nodes } = await show(
      new PopUpListView<string>(),
      { dataProvider: data, prompt: 'City' },
      null,
    );
    const log: unknown[] = [];
    for (const type of ['open', 'close', 'change'] as const)
      view.on(type, () => log.push(type === 'change' ? view.selectedIndex : type));
    app.input.click(view);
    app.step();
    app.input.click(app.getByRole('option', { name: 'Bern' }));
    app.step();
    expect([view.hasFocus, nodes('combobox')[0].value]).toEqual([true, 'Bern']);
    data.removeAt(0);
    data.remove('Bern');
    app.input.tap(view);
    app.step(1000);
    app.input.tap(view);
    app.step();
    expect([log, nodes('combobox')[0].value]).toEqual([['open', 'close', 2, 1, -1, 'open', 'close'], 'City']);
  });

  it('follows the keys of a select, and changes only when one is confirmed', async () => {
    const { view, press, nodes } = await show(
      new PopUpListView<string>(),
      { dataProvider: new ArrayCollection(CITIES) },
      null,
    );
    const after = (...keys: string[]) => (press(...keys), `${view.selectedItem} ${view.isOpen}`);
    setSemantics(view, { name: 'City' });
    view.focus();
    expect([
      after('ArrowDown', 'ArrowDown'),
      after('Enter'),
      after(' ', 'End', 'Escape'),
      after(...'new y'),
    ]).toEqual(['null true', 'Berlin false', 'Berlin false', 'Berlin true']);
    expect(nodes('listbox')[0].name).toBe('City');
    expect(after('Tab')).toBe('New York false');
  });

  it('reads few of a million rows, and is safe with none', async () => {
    const rows = new Numbers(1e6);
    const { app, view, press } = await show(
      new PopUpListView<number>(),
      { dataProvider: rows, selectedIndex: 700_000 },
      null,
    );
    view.focus();
    press('Enter', 'ArrowDown', 'Enter');
    expect([view.selectedItem, rows.reads < 300]).toEqual([700_001, true]);
    view.dataProvider = null;
    press('ArrowDown', 'a', 'Enter', 'Enter');
    view.enabled = false;
    app.step();
    expect([view.selectedIndex, view.isOpen]).toEqual([-1, false]);
  });
});

describe('ComboBox', () => {
  const combo = async (properties: Partial<ComboBox<string>> = {}) => {
    const data = new ArrayCollection(CITIES);
    const shown = await show(new ComboBox<string>(), { dataProvider: data, ...properties }, null);
    const type = (text: string) => (shown.app.input.type(text), shown.app.step(), shown.names('option'));
    shown.view.focus();
    return {
      ...shown,
      data,
      type,
      state: () => [shown.view.selectedIndex, shown.view.selectedItem, shown.view.textInput.text],
    };
  };

  it('narrows its list and not the collection, which may change meanwhile', async () => {
    const { app, view, data, type, press, names, state } = await combo();
    expect([type('er'), data.length]).toEqual(['Bergen Berlin Bern', 7]);
    press('ArrowDown');
    data.addAt('Aberdeen', 0);
    app.step();
    expect(names('option')).toBe('Aberdeen Bergen Berlin Bern');
    press('Enter');
    expect([...state(), view.isOpen]).toEqual([2, 'Berlin', 'Berlin', false]);
    expect(type('evo')).toBe('Évora');
    app.input.click(app.getByRole('option'));
    app.input.click(185, 16);
    app.step();
    expect([state(), app.getAllByRole('option').length, view.hasFocus]).toEqual([
      [4, 'Évora', 'Évora'],
      8,
      true,
    ]);
  });

  it('undoes a text that is no item, and clears for none', async () => {
    const { view, type, press, state } = await combo({ selectedIndex: 6 });
    for (const leave of [
      () => press('Enter'),
      () => press('Escape', 'Escape'),
      () => view.textInput.textField.blur(),
    ]) {
      type('zz');
      leave();
      expect(state()).toEqual([6, 'Oslo', 'Oslo']);
    }
    view.focus();
    view.textInput.selectAll();
    press('Backspace', 'Enter');
    expect(state()).toEqual([-1, null, '']);
  });

  it('keeps free text, but takes an item that reads the same', async () => {
    const { view, type, press, state } = await combo({
      allowCustomUserValue: true,
      customTextToItem: (text) => `${text}!`,
    });
    type('Ber');
    press('Enter');
    expect(state()).toEqual([-1, 'Ber!', 'Ber']);
    view.textInput.selectAll();
    type('bern ');
    press('Tab');
    expect(state()).toEqual([2, 'Bern', 'Bern']);
  });

  it('leaves the Enter that confirms a draft to the input method', async () => {
    const { app, view, press } = await combo();
    const change = vi.fn();
    view.on('change', change);
    app.input.compose('os');
    press('Enter');
    expect([view.isOpen, change.mock.calls.length]).toEqual([true, 0]);
    press('Enter');
    expect([view.selectedItem, change.mock.calls.length]).toEqual(['Oslo', 1]);
  });
});

describe('pictures', () => {
  it('trees both ways, and groups, in each theme', async () => {
    const app = await themeSheet(500, 212, (cell) => {
      for (const [i, direction] of (['ltr', 'rtl'] as const).entries()) {
        const tree = at(10 + i * 165, 10, new TreeView<Entry>(cell), {
          dataProvider: files(),
          direction,
          width: 155,
          height: 194,
        });
        tree.selectedLocation = [0, 0, 1];
      }
      at(340, 10, new GroupListView<Entry>(cell), {
        dataProvider: produce(),
        width: 150,
        height: 194,
        selectedLocation: [1, 0],
        scrollY: 84,
      });
    });
    await expect(app).toMatchSceneSnapshot('trees-and-groups');
  });

  it('tree grids both ways in each theme', async () => {
    const app = await themeSheet(480, 250, (cell) => {
      for (const [i, direction] of (['ltr', 'rtl'] as const).entries()) {
        const grid = at(10 + i * 235, 10, new TreeGridView<Entry>(cell), {
          dataProvider: files(),
          direction,
          width: 225,
          height: 230,
        });
        grid.columns = columns();
        grid.selectedLocation = [0, 0, 1];
      }
    });
    await expect(app).toMatchSceneSnapshot('tree-grids');
  });

  it('drop-downs in each theme', async () => {
    const app = await themeSheet(340, 220, (cell, app) => {
      const dataProvider = new ArrayCollection(CITIES);
      const list = at(10, 10, new PopUpListView<string>(cell), { dataProvider, selectedIndex: 1 });
      list.listView.requestedMaxRowCount = 4;
      at(170, 10, new ComboBox<string>(cell), { dataProvider, prompt: 'Find a city', width: 160 });
      at(170, 56, new ComboBox<string>(cell), {
        dataProvider,
        selectedIndex: 3,
        width: 160,
        direction: 'rtl',
      });
      at(170, 102, new PopUpListView<string>(cell), { dataProvider, prompt: 'Choose', width: 160 });
      at(170, 148, new PopUpListView<string>(cell), {
        dataProvider,
        selectedIndex: 6,
        width: 160,
        enabled: false,
      });
      app.step();
      list.openListView();
    });
    await expect(app).toMatchSceneSnapshot('drop-downs');
  });

  it.each([
    ['between', middle(2) + 10],
    ['into', middle(3)],
  ])('the mark for a drop %s rows', async (name, y) => {
    const { app, view } = await show(new TreeView<Entry>(), {
      dataProvider: files(),
      reorderableRows: true,
      selectedLocation: [0, 1],
    });
    app.input.down(100, middle(4));
    app.input.move(100, y);
    app.step();
    expect(view.selectedItem?.text).toBe('readme');
    await expect(app).toMatchSceneSnapshot(`drop-${name}`);
  });
});
