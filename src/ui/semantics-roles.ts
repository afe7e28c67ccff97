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

/** The roles, each with its traits. */
const TRAITS = {
  alert: NAMED_BY_CONTENT | LIVE,
  alertdialog: 0,
  application: 0,
  article: 0,
  banner: 0,
  button: NAMED_BY_CONTENT | LEAF,
  cell: NAMED_BY_CONTENT,
  checkbox: NAMED_BY_CONTENT | LEAF,
  columnheader: NAMED_BY_CONTENT,
  combobox: TAKES_TEXT,
  complementary: 0,
  contentinfo: 0,
  dialog: 0,
  document: 0,
  figure: 0,
  form: 0,
  grid: 0,
  gridcell: NAMED_BY_CONTENT,
  group: 0,
  heading: NAMED_BY_CONTENT,
  img: LEAF,
  link: NAMED_BY_CONTENT,
  list: 0,
  listbox: 0,
  listitem: NAMED_BY_CONTENT,
  log: LIVE,
  main: 0,
  menu: 0,
  menubar: 0,
  menuitem: NAMED_BY_CONTENT,
  menuitemcheckbox: NAMED_BY_CONTENT | LEAF,
  menuitemradio: NAMED_BY_CONTENT | LEAF,
  meter: RANGE | LEAF,
  navigation: 0,
  none: 0,
  note: 0,
  option: NAMED_BY_CONTENT | LEAF,
  progressbar: RANGE | LEAF,
  radio: NAMED_BY_CONTENT | LEAF,
  radiogroup: 0,
  region: 0,
  row: NAMED_BY_CONTENT,
  rowgroup: 0,
  rowheader: NAMED_BY_CONTENT,
  scrollbar: RANGE | LEAF,
  search: 0,
  searchbox: TAKES_TEXT,
  separator: RANGE | LEAF,
  slider: RANGE | LEAF,
  spinbutton: RANGE | TAKES_TEXT,
  status: NAMED_BY_CONTENT | LIVE,
  switch: NAMED_BY_CONTENT | LEAF,
  tab: NAMED_BY_CONTENT | LEAF,
  table: 0,
  tablist: 0,
  tabpanel: 0,
  text: NAMED_BY_CONTENT | LEAF,
  textbox: TAKES_TEXT,
  timer: NAMED_BY_CONTENT,
  toolbar: 0,
  tooltip: NAMED_BY_CONTENT,
  tree: 0,
  treegrid: 0,
  treeitem: NAMED_BY_CONTENT,
};

/** One of ARIA's roles, or `'text'` for plain text. With `'none'` an object is left out, and its descendants stay. */
export type Role = keyof typeof TRAITS;

export function isRole(value: unknown): value is Role {
  return typeof value === 'string' && Object.hasOwn(TRAITS, value);
}

export function hasTrait(role: Role, trait: number): boolean {
  return (TRAITS[role] & trait) !== 0;
}

export function listRoles(): string {
  return Object.keys(TRAITS).join(', ');
}
