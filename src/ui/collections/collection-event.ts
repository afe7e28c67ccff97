import { Event } from '../../events/event';

/** What has happened to a collection. Each is also the type of an event. */
export type CollectionChangeKind =
  | 'addItem'
  | 'removeItem'
  | 'replaceItem'
  | 'updateItem'
  | 'moveItem'
  | 'removeAll'
  | 'updateAll'
  | 'reset'
  | 'sortChange'
  | 'filterChange';

export interface CollectionChange<Item> {
  readonly kind: CollectionChangeKind;
  /** The first row that it concerns. Leave it out if the rows are not side by side. */
  readonly index?: number;
  /** The default is the number of `items`, or else 1. */
  readonly count?: number;
  /** Where the first of those rows is afterwards, if they have moved. */
  readonly toIndex?: number;
  readonly items?: readonly Item[];
  /** Needed only where the other members do not say it. Without it, a sort or a filter loses every row. */
  readonly mapIndex?: (index: number) => number;
}

/** A collection sends each change twice: as `change`, and then under the name of its `kind`. */
export class CollectionEvent<Item = unknown> extends Event {
  readonly kind: CollectionChangeKind;
  /** The first row that it concerns, or -1 if that is all of them, or they are not side by side. */
  readonly index: number;
  readonly count: number;
  /** Where the row at `index` is now, after `moveItem`, `updateItem` or `replaceItem`. A sort may have moved it. */
  readonly toIndex: number;
  /** Those that were added, removed, moved or updated, or that took another's place. */
  readonly items: readonly Item[];
  /** Says where the row that was at an index is now, or -1 if it is gone. */
  readonly mapIndex: (index: number) => number;

  constructor(type: string, change: CollectionChange<Item>) {
    super(type);
    const { kind, index = -1, items = [], count = items.length || 1, toIndex = index } = change;
    this.kind = kind;
    this.index = index;
    this.count = count;
    this.toIndex = toIndex;
    this.items = items;
    this.mapIndex = change.mapIndex ?? mapperOf(kind, index, count, toIndex);
  }
}

export type CollectionEvents<Item> = Record<CollectionChangeKind | 'change', CollectionEvent<Item>>;

function mapperOf(
  kind: CollectionChangeKind,
  from: number,
  count: number,
  to: number,
): (at: number) => number {
  if (from < 0) return kind === 'updateAll' ? (at) => at : () => -1;
  if (kind === 'addItem') return (at) => (at < from ? at : at + count);
  return (at) => {
    if (at >= from && at < from + count) return kind === 'removeItem' ? -1 : at - from + to;
    const without = at < from ? at : at - count;
    return kind === 'removeItem' || without < to ? without : without + count;
  };
}
