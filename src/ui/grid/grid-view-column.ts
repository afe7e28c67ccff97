import { Event } from '../../events/event';
import { EventDispatcher } from '../../events/event-dispatcher';
import type { DisplayObject } from '../../display/display-object';
import { checkKeys, checkNotNegative, describeValue } from '../../geom/checks';
import { checkFunction, checkString, oneOf, orNull } from '../base/properties';
import {
  checkRecycler,
  type DisplayObjectRecycler,
  type ItemState,
  type RendererState,
} from '../lists/recycler';
import type { SortOrder } from '../collections/sort-keys';

export interface GridViewCellState<Item = unknown> extends ItemState<Item> {
  readonly rowIndex: number;
  /** Its place in `columns`, hidden ones included. */
  readonly columnIndex: number;
  readonly column: GridViewColumn<Item>;
}

export interface GridViewHeaderState<Item = unknown> extends RendererState {
  readonly columnIndex: number;
  readonly column: GridViewColumn<Item>;
  /** Null unless the grid is sorted by this column. */
  readonly sortOrder: SortOrder | null;
}

export type GridViewColumnOptions<Item> = Partial<Omit<GridViewColumn<Item>, keyof EventDispatcher>>;

type Check = (value: never, what: string) => unknown;

const callback = /* @__PURE__ */ orNull(checkFunction);

/** Each property's first value, and its check. */
const propertiesOf = (): Record<keyof GridViewColumnOptions<unknown>, readonly [unknown, Check]> => ({
  headerText: ['', checkString],
  itemToText: [null, callback],
  width: [
    null,
    (value: number, what) =>
      [null, 'content'].includes(value as never) ? value : checkNotNegative(value, what),
  ],
  minWidth: [40, checkNotNegative],
  maxWidth: [Infinity, (value: number, what) => (value === Infinity ? value : checkNotNegative(value, what))],
  visible: [true, Boolean],
  resizable: [true, Boolean],
  sortable: [true, Boolean],
  defaultSortOrder: ['ascending', oneOf('ascending', 'descending')],
  itemToSortKey: [null, callback],
  sortCompareFunction: [null, callback],
  textAlign: ['start', oneOf('start', 'center', 'end')],
  wordWrap: [false, Boolean],
  setText: [null, callback],
  validate: [null, callback],
  cellRendererRecycler: [null, checkRecycler],
  headerRendererRecycler: [null, checkRecycler],
});

/** One column of a GridView. It sends `change` when a property changes. */
export class GridViewColumn<Item = unknown> extends EventDispatcher<{ change: Event }> {
  declare headerText: string;
  /** It may return a number or a Date too, which then sorts as one. It is not called for a null item. */
  declare itemToText: ((item: Item) => unknown) | null;
  /** With null, the default, it shares the spare width. With `'content'` it fits its first rows. */
  declare width: number | 'content' | null;
  /** Starts as 40. */
  declare minWidth: number;
  declare maxWidth: number;
  declare visible: boolean;
  /** These two start as true, and count where the grid allows it. */
  declare resizable: boolean;
  declare sortable: boolean;
  /** The order after the first click on its header. Starts as `'ascending'`. */
  declare defaultSortOrder: SortOrder;
  /** What it sorts by, if not by what `itemToText` gives. */
  declare itemToSortKey: ((item: Item) => unknown) | null;
  /** Compares two items, in place of any key. */
  declare sortCompareFunction: ((a: Item, b: Item) => number) | null;
  declare textAlign: 'start' | 'center' | 'end';
  /** If true, its text wraps, and makes rows taller unless the grid has a `rowHeight`. */
  declare wordWrap: boolean;
  /** Stores what the user has entered. Without it the column is read-only. If it throws, the edit is refused. */
  declare setText: ((item: Item, text: string, index: number) => void) | null;
  /** Returns why a text is refused, or null. */
  declare validate: ((text: string, item: Item) => string | null | undefined) | null;
  declare cellRendererRecycler: DisplayObjectRecycler<DisplayObject, GridViewCellState<Item>> | null;
  declare headerRendererRecycler: DisplayObjectRecycler<DisplayObject, GridViewHeaderState<Item>> | null;

  readonly #values: Record<string, unknown> = {};

  static {
    for (const [name, [initial, check]] of Object.entries(propertiesOf())) {
      Object.defineProperty(this.prototype, name, {
        get(this: GridViewColumn): unknown {
          return this.#values[name] ?? initial;
        },
        set(this: GridViewColumn, given: never): void {
          const [old, value] = [this.#values[name] ?? initial, check(given, `GridViewColumn.${name}`)];
          this.#values[name] = value;
          if (value !== old) this.dispatchEvent(new Event('change'));
        },
      });
    }
  }

  /** @param options - Any of its other properties, or only its width. */
  constructor(
    headerText = '',
    itemToText: ((item: Item) => unknown) | null = null,
    options: GridViewColumnOptions<Item> | number = {},
  ) {
    super();
    const given = typeof options === 'number' ? { width: options } : options;
    checkKeys(given, Object.keys(propertiesOf()), "A column's third argument");
    Object.assign(this, { headerText, itemToText }, given);
  }

  /** Makes a column that shows one field, and can edit it. A number, a boolean or a Date stays one. */
  static forField<Item>(field: keyof Item, options: GridViewColumnOptions<Item> = {}): GridViewColumn<Item> {
    if (typeof field !== 'string' && typeof field !== 'number')
      throw new TypeError(`forField takes the name of a field, but got ${describeValue(field)}.`);
    // An emptied cell keeps its column's type.
    let sample: unknown;
    const read = (item: Item, text: string): unknown => readLike((sample = item[field] ?? sample), text);
    const show = (item: Item): unknown => {
      const value = item[field];
      sample ??= value;
      return value;
    };
    return new GridViewColumn<Item>(String(field), show, {
      validate: (text, item) => (read(item, text) === undefined ? adviceFor(sample) : null),
      setText(item, text) {
        const value = read(item, text);
        if (value === undefined) throw new TypeError(adviceFor(sample));
        item[field] = value as never;
      },
      ...options,
    });
  }
}

/** Reads a text as the type of a sample. Returns undefined if it cannot. */
function readLike(sample: unknown, whole: string): unknown {
  if (typeof sample === 'string' || sample === null || sample === undefined) return whole;
  const text = whole.trim();
  if (text === '') return null;
  if (typeof sample === 'number')
    return /^[-+]?(\d+(\.\d*)?|\.\d+)(e[-+]?\d+)?$/i.test(text) && Number.isFinite(Number(text))
      ? Number(text)
      : undefined;
  if (typeof sample === 'bigint') return /^-?\d+$/.test(text) ? BigInt(text) : undefined;
  if (typeof sample === 'boolean') return /^(true|false)$/i.test(text) ? /^t/i.test(text) : undefined;
  const parts =
    sample instanceof Date ? /^(\d{4})-(\d\d)-(\d\d)(?:[ T](\d\d:\d\d(?::\d\d)?))?$/.exec(text) : null;
  const date = parts && new Date(`${parts[1]}-${parts[2]}-${parts[3]}T${parts[4] ?? '00:00'}`);
  return parts !== null && date?.getDate() === Number(parts[3]) ? date : undefined;
}

function adviceFor(sample: unknown): string {
  if (typeof sample === 'number') return 'Enter a number, such as 1234.5.';
  if (typeof sample === 'bigint') return 'Enter a whole number.';
  if (typeof sample === 'boolean') return 'Enter true or false.';
  return sample instanceof Date
    ? 'Enter a date, such as 2030-12-31.'
    : 'This value cannot be entered as text.';
}

/** False for what would show as code, or as `[object Object]`. */
function hasText(value: unknown): boolean {
  if (Array.isArray(value)) return value.length === 0 || (!Array.isArray(value[0]) && hasText(value[0]));
  if (typeof value !== 'object' || value === null) return typeof value !== 'function';
  return 'toString' in value && value.toString !== Object.prototype.toString;
}

/** Makes a column for each field of an item that has a text, with the getters of its class. */
export function columnsFor<Item>(item: Item): GridViewColumn<Item>[] {
  if (typeof item !== 'object' || item === null || item instanceof Date) return [new GridViewColumn('Value')];
  const getters = Object.entries(Object.getOwnPropertyDescriptors(Object.getPrototypeOf(item) ?? {}))
    .filter(([name, member]) => 'get' in member && name !== '__proto__')
    .map(([name]) => name);
  const fields = [...Object.keys(item), ...getters] as (keyof Item)[];
  return fields
    .filter((field) => hasText(item[field]) && !(field === 'children' && Array.isArray(item[field])))
    .map((field) =>
      GridViewColumn.forField(field, { textAlign: typeof item[field] === 'number' ? 'end' : 'start' }),
    );
}
