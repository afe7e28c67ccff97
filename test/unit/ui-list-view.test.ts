import fc from 'fast-check';
import { Event, Sprite } from 'multiplane';
import { TestApplication } from 'multiplane/testing';
import {
  ArrayCollection,
  Button,
  DisplayObjectRecycler,
  GridView,
  GridViewColumn,
  ItemRenderer,
  Label,
  LayoutGroup,
  ListView,
  PagedCollection,
  type ListViewItemState,
} from 'multiplane/ui';
import { describe, expect, it, vi } from 'vitest';
import { Numbers } from '../support/rows';
import { at, themeSheet } from '../support/ui';

const FRUIT = ['Apple', 'Apricot', 'Banana', 'Blood orange', 'Blueberry', 'Cherry', 'Éclair', 'Fig'];

async function listOf<Item>(
  provider: ListView<Item>['dataProvider'],
  properties: Partial<ListView<Item>> = {},
) {
  const app = await TestApplication.create({ width: 120, height: 160, paint: 'onCapture' });
  const list = new ListView<Item>(app.scene);
  list.setSize(120, 160);
  list.setPadding(0);
  Object.assign(list, { dataProvider: provider }, properties);
  app.step();
  const topOf = (index: number) => list.getRendererAt(index)?.getBounds(list).y;
  return { app, list, topOf };
}

describe('ListView', () => {
  it('selects with the pointer, and sends change and trigger', async () => {
    const { app, list } = await listOf(new ArrayCollection(FRUIT), { allowMultipleSelection: true });
    const log: string[] = [];
    list.on('change', () => log.push(list.selectedIndices.join('')));
    list.on('trigger', ({ item }) => log.push(item));
    app.input.click(40, 40);
    app.input.click(40, 110, { shift: true });
    app.input.click(40, 70, { ctrl: true });
    app.input.tap(40, 10);
    expect(log).toEqual(['1', 'Apricot', '123', 'Blood orange', '13', 'Banana', '013', 'Apple']);
    expect(list.hasFocus).toBe(true);
  });

  it('follows the keys of a list box, and leaves an arrow that it cannot use', async () => {
    const { app, list, topOf } = await listOf(new ArrayCollection(FRUIT), { allowMultipleSelection: true });
    const press = (key: string, options = {}) => (
      app.input.press(key, options),
      app.step(),
      list.selectedIndices.join('')
    );
    const cancelled: boolean[] = [];
    list.focus();
    app.scene.on('keyDown', (event) => event.key === 'ArrowUp' && cancelled.push(event.isDefaultPrevented()));
    expect([
      press('ArrowDown'),
      press('ArrowUp'),
      press('PageDown'),
      press('ArrowUp', { shift: true }),
    ]).toEqual(['0', '0', '5', '45']);
    expect(cancelled).toEqual([false, true]);
    expect([press('End'), topOf(7)]).toEqual(['7', 128]);
    press('ArrowUp', { ctrl: true });
    expect([press(' '), press('a', { ctrl: true }), press('Home')]).toEqual(['67', '01234567', '0']);
  });

  it('goes to what is typed', async () => {
    const { app, list } = await listOf(new ArrayCollection(FRUIT));
    list.focus();
    const type = (text: string) => (
      app.step(1100),
      [...text].forEach((key) => app.input.press(key)),
      list.selectedItem
    );
    expect([type('blu'), type('e'), type('bb'), type('blood o')]).toEqual([
      'Blueberry',
      'Éclair',
      'Blood orange',
      'Blood orange',
    ]);
  });

  it('wires up any display object, and resets it before it shows another item', async () => {
    class Chip extends Sprite {
      data: unknown = null;
      selected = false;
      enabled = true;
      layoutIndex = -1;
      sendsTrigger = true;
    }
    const recycler = DisplayObjectRecycler.withClass(Chip, (chip) =>
      chip.graphics.clear().beginFill(0).drawRect(0, 0, 50, 20),
    );
    const [reset, destroy] = [vi.fn(), vi.fn()];
    recycler.reset = (_, { data }) => reset(data);
    recycler.destroy = destroy;
    const fruit = new ArrayCollection(FRUIT.slice(0, 3));
    const { app, list } = await listOf(fruit, { itemRendererRecycler: recycler });
    const chip = list.getRendererAt(1)!;
    app.input.click(10, 40);
    expect(list.selectedIndex).toBe(-1);
    chip.dispatchEvent(new Event('trigger'));
    fruit.removeAt(0);
    list.enabled = false;
    app.step();
    expect(chip).toMatchObject({ data: 'Apricot', selected: true, enabled: false, layoutIndex: 0 });
    expect(reset.mock.calls).toEqual([['Apple']]);
    list.dispose();
    expect([destroy.mock.calls.length, fruit.hasEventListener('change')]).toEqual([3, false]);
  });

  it("runs a control of the user's own as a renderer, and leaves a press to a button inside it", async () => {
    class Row extends LayoutGroup {
      readonly label = new Label('', this);
      readonly button = at(80, 0, new Button('x', this));
      set data(item: { title: string } | null) {
        this.label.text = item?.title ?? '';
      }
    }
    const { app, list } = await listOf(new ArrayCollection([{ title: 'One' }]), {
      itemRendererRecycler: DisplayObjectRecycler.withClass(Row),
    });
    app.input.click(90, 10);
    expect(list.selectedIndex).toBe(-1);
    app.input.click(app.getByRole('option', { name: 'One x' }));
    expect(list.selectedIndex).toBe(0);
  });

  it('scrolls exactly among ten million rows of differing height, and reads only those near the view', async () => {
    const numbers = new Numbers(10_000_000);
    const { app, list, topOf } = await listOf(numbers, { rowHeight: (item) => 20 + (item % 4) * 9 });
    list.scrollToIndex(9_000_001, 'start');
    app.step();
    expect([topOf(9_000_001), topOf(9_000_002)]).toEqual([0, 29]);
    for (let moved = 1; moved <= 100; moved++) {
      list.scrollY -= 1;
      app.step();
      expect(topOf(9_000_001)).toBe(moved);
    }
    list.scrollY = Infinity;
    app.step();
    expect([topOf(9_999_999), list.scrollY]).toEqual([160 - 47, list.maxScrollY]);
    expect(numbers.reads).toBeLessThan(60);
  });

  it('reports a renderer that throws with its row, and shows the others and null items', async () => {
    const { app, list } = await listOf<{ name?: string } | null>(null, {
      itemToText: (item) => item!.name!.trim(),
    });
    const errors: string[] = [];
    list.on('error', ({ text }) => errors.push(text));
    list.dataProvider = new ArrayCollection([{ name: 'a' }, null, {}, { name: 'd' }]);
    app.step();
    expect(errors).toEqual([expect.stringMatching(/^Cannot show row 2: .*trim/)]);
    expect([0, 1, 2, 3].map((i) => (list.getRendererAt(i) as ItemRenderer | null)?.text ?? '')).toEqual([
      'a',
      '',
      '',
      'd',
    ]);
    expect(() => (list.dataProvider = [] as never)).toThrow('new ArrayCollection(items)');
  });

  it('shows placeholders while a page loads, and tries a failed one again when it is pressed', async () => {
    const fetchPage = vi.fn().mockRejectedValueOnce(new Error('offline')).mockResolvedValue(FRUIT);
    const { app } = await listOf(new PagedCollection<string>({ fetchPage, length: 8 }));
    const settle = async () => (await new Promise((resolve) => setTimeout(resolve)), app.step());
    expect(app.getAllByRole('option', { name: 'Loading' })).toHaveLength(6);
    await settle();
    app.input.click(app.getAllByRole('option', { name: /Could not be loaded/ })[0]);
    await settle();
    expect([app.getAllByRole('option', { name: 'Banana' }).length, fetchPage.mock.calls.length]).toEqual([
      1, 2,
    ]);
  });

  it('looks right in each theme', async () => {
    const app = await themeSheet(400, 190, (cell) => {
      const list = at(10, 10, new ListView<string>(cell), {
        dataProvider: new ArrayCollection(FRUIT),
        selectedIndex: 1,
      });
      list.setSize(120, 170);
      const rich = at(140, 10, new ListView<string>(cell), {
        dataProvider: new ArrayCollection(['Search', 'Warnings']),
      });
      rich.itemRendererRecycler = DisplayObjectRecycler.withClass(
        ItemRenderer,
        (renderer, { text, index }: ListViewItemState<string>) => {
          Object.assign(renderer, {
            text,
            secondaryText: `${index + 2} new`,
            accessoryIcon: 'chevronForward',
          });
          renderer.icon = index ? 'warning' : 'search';
        },
      );
      rich.width = 150;
      at(140, 120, new ListView(cell)).setSize(150, 60);
      const dataProvider = new PagedCollection({ fetchPage: () => new Promise(() => {}), length: 5 });
      at(300, 10, new ListView(cell), { dataProvider }).setSize(90, 170);
    });
    await expect(app).toMatchSceneSnapshot('list-view');
  });
});

interface Item {
  id: number;
  rank: number;
}

const itemToText = ({ id, rank }: Item) => `${id}:${rank}`;
const orderOf = (sign: number) => (sign > 0 ? 'ascending' : 'descending');

async function openList() {
  const { app, list, topOf } = await listOf<Item>(null, { itemToText });
  return {
    app,
    view: list,
    topOf,
    rendererAt: (index: number) => list.getRendererAt(index) as ItemRenderer | null,
    sort: (items: ArrayCollection<Item>, sign: number) =>
      items.sortBy(sign ? ({ rank }) => rank : null, { order: orderOf(sign) }),
    readPlainCells: null,
  };
}

/** It has 160 pixels below its header, a column of renderers, and a plain one that it sorts by. */
async function openGrid() {
  const app = await TestApplication.create({ width: 160, height: 192, paint: 'onCapture' });
  const grid = new GridView<Item>(app.scene);
  grid.setSize(160, 192);
  grid.setPadding(0);
  const cellRendererRecycler = DisplayObjectRecycler.withClass(ItemRenderer);
  const ranks = GridViewColumn.forField<Item>('rank', { width: 60 });
  grid.columns = [new GridViewColumn('Item', itemToText, { width: 80, cellRendererRecycler }), ranks];
  const rendererAt = (index: number) => grid.getRendererAt(index, 0) as ItemRenderer | null;
  return {
    app,
    view: grid,
    rendererAt,
    topOf(index: number) {
      const top = rendererAt(index)?.getBounds(grid).y;
      return top === undefined ? top : top - 32;
    },
    sort: (_: unknown, sign: number) => grid.sortBy(sign ? ranks : null, orderOf(sign)),
    readPlainCells: () =>
      app.queryAllByRole('gridcell', { columnIndex: 1 }).map((cell) => app.screenReader.read(cell)?.name),
  };
}

describe.each([
  ['A ListView', openList],
  ['A GridView', openGrid],
])('%s of random data', (_, open) => {
  it('shows and selects what a plain array would, through random edits, sorts, filters and scrolls', async () => {
    const { app, view, rendererAt, topOf, sort, readPlainCells } = await open();
    const heightOf = ({ id }: Item) => 24 + (id % 3) * 10;
    const kinds = 'add addAll remove set update move sort filter scroll jump select reset'.split(' ');
    const step = fc.tuple(fc.constantFrom(...kinds), fc.nat(999), fc.nat(9), fc.boolean());
    fc.assert(
      fc.property(fc.array(step, { maxLength: 30, size: 'max' }), fc.boolean(), (steps, differ) => {
        let ids = 0;
        const make = (rank: number) => ({ id: ids++, rank });
        let all = Array.from({ length: 24 }, (_, i) => make((i * 7) % 10));
        let [sign, least] = [0, 0];
        let selected: Item[] = [];
        const shown = () => all.filter(({ rank }) => rank >= least).sort((a, b) => sign * (a.rank - b.rank));
        const items = new ArrayCollection(all);
        sort(items, 0);
        Object.assign(view, { dataProvider: items, rowHeight: differ ? heightOf : 30 });
        app.step();
        let isLaidOut = true;
        for (const [kind, number, rank, draws] of steps) {
          const before = shown();
          const index = number % (before.length || 1);
          const item = before.at(index);
          const first = before.findIndex(
            (_, i) => topOf(i) !== undefined && topOf(i)! + (differ ? heightOf(before[i]) : 30) > 0,
          );
          const place = isLaidOut && view.scrollY > 0 && first !== index ? topOf(first) : undefined;
          if (kind === 'add' || kind === 'addAll') {
            const added = kind === 'add' ? [make(rank)] : [make(rank), make(9 - rank), make(5)];
            all.splice(item ? all.indexOf(item) : all.length, 0, ...added);
            items.addAllAt(added, index);
          } else if (kind === 'sort') {
            sign = (rank % 3) - 1;
            sort(items, sign);
          } else if (kind === 'filter') {
            const from = (least = rank >> 1);
            items.filterFunction = from ? (each) => each.rank >= from : null;
          } else if (kind === 'reset') items.array = all = all.filter(({ id }) => id % 10 !== rank).reverse();
          else if (kind === 'scroll') view.scrollY = number;
          else if (item === undefined) continue;
          else if (kind === 'jump') view.scrollToIndex(index);
          else if (kind === 'select') view.selectedItems = selected = before.slice(index, index + rank);
          else if (kind === 'remove') all.splice(all.indexOf(items.removeAt(index)), 1);
          else if (kind === 'update') {
            item.rank = rank;
            items.updateAt(index);
          } else if (kind === 'set') {
            const next = (all[all.indexOf(item)] = make(rank));
            selected = selected.map((each) => (each === item ? next : each));
            items.set(index, next);
          } else if (sign === 0) {
            const target = all.indexOf(before[rank % before.length]);
            all.splice(target, 0, ...all.splice(all.indexOf(item), 1));
            items.move(index, rank % before.length);
          }
          const rows = shown();
          selected = rows.filter((each) => selected.includes(each));
          expect([items.toArray(), view.selectedItems]).toEqual([rows, selected]);
          if (!(isLaidOut = draws)) continue;
          view.validateNow();
          let bottom: number | undefined;
          const inView = rows.filter((_, i) => rendererAt(i) !== null);
          expect(inView.length > 0).toBe(rows.length > 0);
          if (readPlainCells) expect(readPlainCells()).toEqual(inView.map((each) => String(each.rank)));
          rows.forEach((each, i) => {
            const renderer = rendererAt(i);
            if (renderer === null) return;
            expect([renderer.text, renderer.selected]).toEqual([
              `${each.id}:${each.rank}`,
              selected.includes(each),
            ]);
            if (bottom === undefined) expect(topOf(i)).toBeLessThanOrEqual(0);
            else expect(topOf(i)).toBe(bottom);
            bottom = topOf(i)! + (differ ? heightOf(each) : 30);
          });
          if (view.maxScrollY > 0) expect(bottom).toBeGreaterThanOrEqual(160);
          if (kind === 'jump') expect(Math.abs(topOf(index)! - 68)).toBeLessThanOrEqual(68);
          const isFree = view.scrollY > 0 && view.scrollY < view.maxScrollY;
          if (/add|remove|set$|update|move/.test(kind) && kind !== 'reset' && place !== undefined && isFree)
            expect(topOf(rows.indexOf(before[first]))).toBe(place);
        }
      }),
      { seed: 8, numRuns: 50 },
    );
  });
});
