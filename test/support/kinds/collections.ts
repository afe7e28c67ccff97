import * as ui from 'multiplane/ui';
import { SCROLLER, STILL_BARS } from './containers';
import { flag, oneOf, words } from './settings';
import { widget } from './widgets';

const NAMES = ['Ash', 'Birch', 'Cedar of Lebanon', 'Elm', 'Fir', 'אלון'];

const item = ({ pick, between }) => ({ text: pick(NAMES), size: Math.floor(between(0, 999)) });
const items = (tools, length) => Array.from({ length }, () => item(tools));
const branch = (tools) => ({ ...item(tools), children: items(tools, 3) });
const itemToText = ({ text }) => text;

export const flat = (tools) => new ui.ArrayCollection(items(tools, 9));
export const nested = (tools) =>
  new ui.ArrayHierarchicalCollection([branch(tools), branch(tools)], ({ children }) => children);

/** The edits that both kinds of collection take. `at` is the place of an item, if it has one. */
function editsOf(collection, at, tools) {
  const { pick } = tools;
  const always = [
    () => collection.add(collection instanceof ui.Collection ? item(tools) : branch(tools)),
    () => (collection.filterFunction = pick([null, null, ({ size }) => size > 300])),
    () => collection.sortBy(pick([null, itemToText, ({ size }) => size])),
  ];
  if (at === null) return always;
  return [
    ...always,
    () => collection.removeAt(at),
    () => collection.set(at, at.length === 1 ? branch(tools) : item(tools)),
    () => (Object.assign(collection.get(at), item(tools)), collection.updateAt(at)),
  ];
}

const indexBelow = (length, { random }) => (length === 0 ? null : Math.floor(random() * length));

function changeFlat(view, tools) {
  const at = indexBelow(view.dataProvider.length, tools);
  tools.pick([
    ...editsOf(view.dataProvider, at, tools),
    () => (view.selectedIndex = at ?? -1),
    () => (view.dataProvider = flat(tools)),
  ])();
}

function changeNested(view, tools) {
  const tree = view.dataProvider;
  const top = indexBelow(tree.getLength(), tools);
  const below = top === null ? null : indexBelow(tree.getLength([top]), tools);
  const at = top === null ? null : below === null || tools.random() < 0.3 ? [top] : [top, below];
  const toggle = () => top !== null && view.toggleBranch?.(tree.get([top]));
  tools.pick([
    ...editsOf(tree, at, tools),
    toggle,
    toggle,
    () => (view.selectedLocation = at?.length === 2 ? at : null),
    () => (view.dataProvider = nested(tools)),
  ])();
}

function copyBranches(from, to) {
  const tree = from.dataProvider;
  for (let i = 0; i < tree.getLength(); i++)
    to.toggleBranch?.(tree.get([i]), from.isBranchOpen(tree.get([i])));
}

const COLUMN = {
  headerText: words,
  width: oneOf(null, 40, 75),
  visible: oneOf(true, true, false),
  textAlign: oneOf('start', 'center', 'end'),
};

function columnsFor(from) {
  const columns = ['text', 'size'].map((field) => ui.GridViewColumn.forField(field));
  if (from)
    columns.forEach((column, i) =>
      Object.keys(COLUMN).forEach((key) => (column[key] = from.columns.get(i)[key])),
    );
  return new ui.ArrayCollection(columns);
}

const ROWS = {
  rowHeight: oneOf(null, 18, 30),
  rowLineColor: oneOf(null, 0xff8040),
  emptyText: words,
  ...SCROLLER,
};
const GRID = { ...ROWS, showHeader: flag, frozenColumnCount: oneOf(0, 1), cellPadding: oneOf(2, 10) };

function view(Kind, provide, settings, more = {}) {
  const isGrid = settings === GRID;
  const scrolls = 'scrollY' in settings;
  return widget(Kind, settings, {
    create: (tools, from) =>
      Object.assign(
        new Kind(),
        scrolls ? { ...STILL_BARS, maxHeight: 110 } : {},
        isGrid ? { columns: columnsFor(from) } : { itemToText },
        { dataProvider: from?.dataProvider ?? provide(tools) },
      ),
    change(object, tools) {
      if (!isGrid || tools.random() < 0.7)
        return (provide === flat ? changeFlat : changeNested)(object, tools);
      const key = tools.pick(Object.keys(COLUMN));
      object.columns.get(tools.pick([0, 1]))[key] = COLUMN[key](tools);
    },
    copy: provide === nested ? copyBranches : undefined,
    state: ['selectedIndex'],
    stir(object, { shared }) {
      object.dataProvider = provide === flat ? shared.list : shared.tree;
      object.openListView?.();
      if (!isGrid) return;
      object.editable = true;
      object.startEdit(0, 0);
    },
    ...more,
  });
}

export const kinds = [
  view(ui.ListView, flat, ROWS),
  view(ui.GridView, flat, GRID),
  view(ui.TreeView, nested, { ...ROWS, indent: oneOf(8, 24) }),
  view(ui.GroupListView, nested, { ...ROWS, stickyHeaders: flag }),
  view(ui.TreeGridView, nested, GRID),
  view(ui.PopUpListView, flat, { prompt: words }),
  view(ui.ComboBox, flat, { prompt: words }),
  view(ui.TabBar, flat, { fillWidth: flag }),
];
