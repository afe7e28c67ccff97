import { describeValue } from '../../geom/checks';

/** Its name is the text inside it, unless it is given one. */
export const NAMED_BY_CONTENT = 1;
/** Its descendants are its looks, and no parts of their own. */
export const LEAF = 2;
/** It stands for the TextField inside it. */
export const TAKES_TEXT = 4;
/** Its value is a number. */
export const RANGE = 8;
/** Changes inside it are read out. */
export const LIVE = 16;
/** A screen reader offers to press it. */
export const PRESSABLE = 32;

/** The roles, each with its traits. */
const TRAITS: Readonly<Record<Role, number>> = {
  alert: NAMED_BY_CONTENT | LIVE,
  alertdialog: 0,
  application: 0,
  article: 0,
  banner: 0,
  button: NAMED_BY_CONTENT | LEAF | PRESSABLE,
  cell: NAMED_BY_CONTENT,
  checkbox: NAMED_BY_CONTENT | LEAF | PRESSABLE,
  columnheader: NAMED_BY_CONTENT | PRESSABLE,
  combobox: TAKES_TEXT | PRESSABLE,
  complementary: 0,
  contentinfo: 0,
  dialog: 0,
  document: 0,
  figure: 0,
  form: 0,
  grid: 0,
  gridcell: NAMED_BY_CONTENT | PRESSABLE,
  group: 0,
  heading: NAMED_BY_CONTENT,
  img: LEAF,
  link: NAMED_BY_CONTENT | PRESSABLE,
  list: 0,
  listbox: 0,
  listitem: NAMED_BY_CONTENT,
  log: LIVE,
  main: 0,
  menu: 0,
  menubar: 0,
  menuitem: NAMED_BY_CONTENT | PRESSABLE,
  menuitemcheckbox: NAMED_BY_CONTENT | LEAF | PRESSABLE,
  menuitemradio: NAMED_BY_CONTENT | LEAF | PRESSABLE,
  meter: RANGE | LEAF,
  navigation: 0,
  none: 0,
  note: 0,
  option: NAMED_BY_CONTENT | LEAF | PRESSABLE,
  progressbar: RANGE | LEAF,
  radio: NAMED_BY_CONTENT | LEAF | PRESSABLE,
  radiogroup: 0,
  region: 0,
  row: NAMED_BY_CONTENT | PRESSABLE,
  rowgroup: 0,
  rowheader: NAMED_BY_CONTENT | PRESSABLE,
  scrollbar: RANGE | LEAF,
  search: 0,
  searchbox: TAKES_TEXT | PRESSABLE,
  separator: RANGE | LEAF,
  slider: RANGE | LEAF,
  spinbutton: RANGE | TAKES_TEXT,
  status: NAMED_BY_CONTENT | LIVE,
  switch: NAMED_BY_CONTENT | LEAF | PRESSABLE,
  tab: NAMED_BY_CONTENT | LEAF | PRESSABLE,
  table: 0,
  tablist: 0,
  tabpanel: 0,
  text: NAMED_BY_CONTENT | LEAF,
  textbox: TAKES_TEXT | PRESSABLE,
  timer: NAMED_BY_CONTENT,
  toolbar: 0,
  tooltip: NAMED_BY_CONTENT,
  tree: 0,
  treegrid: 0,
  treeitem: NAMED_BY_CONTENT | PRESSABLE,
};

/** One of ARIA's roles, or `'text'` for plain text. With `'none'` an object is left out, and its descendants stay. */
// prettier-ignore
export type Role =
  | 'alert' | 'alertdialog' | 'application' | 'article' | 'banner' | 'button' | 'cell' | 'checkbox'
  | 'columnheader' | 'combobox' | 'complementary' | 'contentinfo' | 'dialog' | 'document' | 'figure'
  | 'form' | 'grid' | 'gridcell' | 'group' | 'heading' | 'img' | 'link' | 'list' | 'listbox' | 'listitem'
  | 'log' | 'main' | 'menu' | 'menubar' | 'menuitem' | 'menuitemcheckbox' | 'menuitemradio' | 'meter'
  | 'navigation' | 'none' | 'note' | 'option' | 'progressbar' | 'radio' | 'radiogroup' | 'region' | 'row'
  | 'rowgroup' | 'rowheader' | 'scrollbar' | 'search' | 'searchbox' | 'separator' | 'slider' | 'spinbutton'
  | 'status' | 'switch' | 'tab' | 'table' | 'tablist' | 'tabpanel' | 'text' | 'textbox' | 'timer'
  | 'toolbar' | 'tooltip' | 'tree' | 'treegrid' | 'treeitem';

export function checkRole(role: Role): void {
  if (typeof role === 'string' && Object.hasOwn(TRAITS, role)) return;
  throw new RangeError(
    `${describeValue(role)} is not a role. Use one of: ${Object.keys(TRAITS).join(', ')}.`,
  );
}

export function hasTrait(role: Role, trait: number): boolean {
  return (TRAITS[role] & trait) !== 0;
}

const ROWS: readonly Role[] = ['row', 'rowgroup'];
const MENU_ITEMS: readonly Role[] = [
  'menuitem',
  'menuitemcheckbox',
  'menuitemradio',
  'group',
  'separator',
  'menu',
];

/** The roles that may hold only certain others. */
const CHILDREN: Partial<Record<Role, readonly Role[]>> = {
  grid: ROWS,
  list: ['listitem'],
  listbox: ['option', 'group'],
  menu: MENU_ITEMS,
  menubar: MENU_ITEMS,
  rowgroup: ['row'],
  table: ROWS,
  tablist: ['tab'],
  tree: ['treeitem', 'group'],
  treegrid: ROWS,
};

export function mayHold(role: Role, child: Role): boolean {
  return CHILDREN[role]?.includes(child) ?? true;
}
