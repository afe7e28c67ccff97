import type { DisplayObject } from '../../display/display-object';
import { KeyboardEvent, type MouseEvent } from '../../display/input-events';
import { Event, EventPhase } from '../../events/event';
import { InteractiveObject } from '../../input/interactive-object';
import { isShortcut } from '../../input/keys';
import { NODE } from '../../render/scene-node';
import { checkFunction, defineProperties } from '../base/properties';
import { TypeAhead } from '../base/type-ahead';
import { checkIndex, type Collection } from '../collections/collection';
import type { CollectionEvent } from '../collections/collection-event';
import { IndexSet } from '../collections/index-set';
import { SCROLL_INPUT } from '../core/scroll-input';
import type { Semantics, SemanticsAction } from '../semantics/semantics';
import type { SkinPainter } from '../skins/skin-painter';
import { withSelection } from '../skins/states';
import { DataRow, type RowLook } from './data-row';
import { ItemEvent } from './item-events';
import { flatMover, type RowMover } from './row-mover';
import { RowReorder } from './row-reorder';
import { RowSelection, type SelectionGesture } from './row-selection';
import { VirtualView } from './virtual-view';

type Keys = Pick<KeyboardEvent, 'shiftKey' | 'ctrlKey' | 'metaKey'>;

const NO_KEYS: Keys = { shiftKey: false, ctrlKey: false, metaKey: false };

/**
 * The base of lists and grids: rows that can be selected with the pointer and the keys. It sends `change` when the
 * selection changes, `trigger` when a row is clicked or Enter is pressed on it, and `error` for a renderer that throws.
 */
export abstract class BaseCollectionView<Item = unknown, Provider = Collection<Item>> extends VirtualView<
  Item,
  Provider
> {
  /** If false, the user cannot select, but can still trigger. */
  declare selectable: boolean;
  /** If true, Shift extends the selection and Control or Command toggles a row. So does a tap. */
  declare allowMultipleSelection: boolean;
  /** What is read out after the user has moved a row. The position is from 1. */
  declare movedText: (position: number, count: number) => string;

  static {
    defineProperties<BaseCollectionView>(this, {
      selectable: { initial: true, flag: 'state' },
      allowMultipleSelection: { initial: false, flag: 'state' },
      movedText: {
        initial: (position, count) => `Moved to ${position} of ${count}`,
        flag: 'state',
        check: checkFunction,
      },
    });
  }

  /** @internal */
  protected readonly rowSelection: RowSelection = new RowSelection();
  /** @internal */
  protected readonly typeAhead: TypeAhead = new TypeAhead();

  #reorder: RowReorder<Item> | null = null;
  #hovered: DataRow<Item> | null = null;
  /** The last click, and whether it has been acted on. */
  #click: MouseEvent | null = null;
  #clickIsUsed = false;
  /** The selected item, which a paged collection may forget. */
  #kept: readonly [number, Item] | null = null;

  constructor() {
    super();
    const parent = this.rowParent;
    this.focusable = true;
    for (const type of ['click', 'doubleClick'] as const) {
      parent.on(type, (event) => void ([this.#click, this.#clickIsUsed] = [event, false]), { capture: true });
      parent.on(type, (event) => this.#clicked(event));
    }
    parent.on('mouseOver', ({ target, pointerType }) =>
      this.#hover(pointerType === 'touch' ? null : this.rowOf(target)),
    );
    parent.on('rollOut', () => this.#hover(null));
    parent.on('mouseDown', ({ target }) => this.isOwnPress(target) && this.tabEnabled && this.focus());
    this.on(
      'selectAll',
      ({ target }) => target === this && this.selectable && this.selectsMany && this.selectAll(),
    );
  }

  /** If true, the user can move rows by a drag, a long press and a drag, or Alt and an arrow. It sends `reorder` first. */
  get reorderableRows(): boolean {
    return this.#reorder !== null;
  }

  set reorderableRows(value: boolean) {
    if (Boolean(value) === this.reorderableRows) return;
    const { viewport, rowParent, rowSelection: selection } = this;
    this.#reorder?.dispose();
    this.#reorder = !value
      ? null
      : new RowReorder({
          view: this,
          viewport,
          rowParent,
          selection,
          offsets: this.virtual.offsets,
          mover: () => this.createMover(),
          indent: () => this.levelWidth,
          rowOf: (target) => {
            const row = this.isOwnPress(target) ? this.rowOf(target) : null;
            return row?.status === 'loaded' && this.isSelectableRow(row.index) ? row.index : -1;
          },
        });
  }

  /** -1 if none is. Of several, it is the one that was selected last, or where a range began. */
  get selectedIndex(): number {
    return this.rowSelection.main;
  }

  set selectedIndex(value: number) {
    this.selectedIndices = value === -1 ? [] : [checkIndex(value, this.rowCount, 'selectedIndex')];
  }

  /** Null if none is, or if it is not loaded. Assigning an item that is not among the rows selects none. */
  get selectedItem(): Item | null {
    const index = this.selectedIndex;
    return index < 0
      ? null
      : (this.rowSource?.get(index) ?? (this.#kept?.[0] === index ? this.#kept[1] : null));
  }

  set selectedItem(value: Item | null) {
    this.selectedItems = value === null ? [] : [value];
  }

  /** Ascending. Each read makes a new array. */
  get selectedIndices(): number[] {
    return [...this.rowSelection.rows];
  }

  set selectedIndices(value: readonly number[]) {
    const indexes = Array.from(value, (index) => checkIndex(index, this.rowCount, 'selectedIndices'));
    this.rowSelection.set(IndexSet.of(indexes), indexes[0] ?? -1);
    this.announceChanges();
  }

  /** In the order of the rows. Those that are not loaded are left out. */
  get selectedItems(): Item[] {
    const provider = this.rowSource;
    return this.selectedIndices
      .filter((index) => provider?.statusAt(index) === 'loaded')
      .map((index) => provider?.get(index) as Item);
  }

  set selectedItems(value: readonly Item[]) {
    this.selectedIndices = value
      .map((item) => this.rowSource?.indexOf(item) ?? -1)
      .filter((index) => index >= 0);
  }

  /** How many rows are selected. It makes no array. */
  get selectedCount(): number {
    return this.rowSelection.rows.size;
  }

  isSelected(index: number): boolean {
    return this.rowSelection.rows.has(index);
  }

  selectAll(): void {
    const { rowSelection: selection, rowCount } = this;
    if (rowCount > 0)
      selection.set(this.rangeOf(0, rowCount - 1), Math.max(selection.anchor, 0), selection.cursor);
    this.announceChanges();
  }

  /** @internal */
  protected get selectsMany(): boolean {
    return this.allowMultipleSelection;
  }

  /** @internal How much further in each level of a tree is. */
  protected get levelWidth(): number {
    return 0;
  }

  /** @internal Returns null if rows cannot be moved now. */
  protected createMover(): RowMover<Item> | null {
    return flatMover(this.rowSource);
  }

  /** @internal The text that type-ahead matches. */
  protected abstract searchTextOf(item: Item): string;

  /** @internal Whether the cursor can rest on a row. A group's header says no. */
  protected isSelectableRow(_index: number): boolean {
    return true;
  }

  /** @internal The selectable rows between two. Override it together with `isSelectableRow`. */
  protected rangeOf(from: number, to: number): IndexSet {
    return IndexSet.between(from, to);
  }

  /** @internal Sends `trigger`, or for a row that has failed tries again. */
  protected triggerRow(index: number, clickCount: number, columnIndex = -1): void {
    const provider = this.rowSource;
    if (provider === null || index < 0 || index >= provider.length) return;
    const [item, status] = [provider.get(index), provider.statusAt(index)];
    if (status === 'failed') provider.retry?.();
    if (status === 'loaded')
      this.dispatchEvent(new ItemEvent('trigger', index, item, columnIndex, clickCount));
  }

  /** @internal A row has been clicked, or its renderer has sent `trigger`. */
  protected pressRow(row: DataRow<Item>, _part: DisplayObject, click: MouseEvent | null): void {
    const { ctrlKey, metaKey, shiftKey } = click ?? NO_KEYS;
    const toggles = ctrlKey || metaKey || click?.pointerType === 'touch';
    // A renderer may have toggled its own `selected`.
    row.shownIndex = -1;
    if (!this.isSelectableRow(row.index)) return;
    if (row.status !== 'failed')
      this.moveCursor(row.index, shiftKey ? (toggles ? 'addRange' : 'extend') : toggles ? 'toggle' : 'only');
    this.triggerRow(row.index, click?.clickCount ?? 0);
  }

  /** @internal Takes the cursor to a row as the user would, and shows it. */
  protected moveCursor(index: number, gesture: SelectionGesture): void {
    const allowed = !this.selectable ? 'move' : this.selectsMany ? gesture : 'only';
    this.rowSelection.apply(allowed, index, (from, to) => this.rangeOf(from, to));
    this.scrollToIndex(index);
    this.announceChanges();
  }

  /** @internal Returns whether it has used the key. */
  protected handleKey(event: KeyboardEvent): boolean {
    const { key, shiftKey, altKey } = event;
    const { cursor } = this.rowSelection;
    const [adds, now] = [isShortcut(event), this[NODE].stage?.calls.time ?? 0];
    if ([...key].length === 1 && !adds && (key !== ' ' || this.typeAhead.isUnderWay(now))) {
      const found = this.typeAhead.find(key, now, cursor, this.rowCount, (index) =>
        this.#searchTextAt(index),
      );
      if (found >= 0) this.moveCursor(found, 'only');
      return found >= 0 || key === ' ';
    }
    if (key !== 'Shift') this.typeAhead.end();
    if (altKey) return false;
    if (key === 'Enter' || key === ' ') {
      if (cursor < 0) return false;
      if (key === ' ') this.moveCursor(cursor, shiftKey ? 'extend' : 'toggle');
      else if (!event.repeat) this.triggerRow(cursor, 0);
      return true;
    }
    const index = this.#rowForKey(key);
    const isArrow = key.startsWith('Arrow');
    if (index < 0 || (isArrow && index === cursor)) return false;
    this.moveCursor(index, shiftKey ? 'extend' : adds && isArrow ? 'move' : 'only');
    return true;
  }

  /** @internal */
  protected rowOf(object: DisplayObject | null): DataRow<Item> | null {
    let each = object;
    while (each !== null && each.parent !== this.rowParent) each = each.parent;
    return each instanceof DataRow && each.index >= 0 ? (each as DataRow<Item>) : null;
  }

  /** @internal Whether a press is on a row, and not on a control of its own inside a renderer. */
  protected isOwnPress(target: DisplayObject): boolean {
    const row = this.rowOf(target);
    const renderers = row?.renderers ?? [];
    for (let each = target; row !== null && each !== row; each = each.parent as DisplayObject) {
      if (
        'textField' in each ||
        (each instanceof InteractiveObject && each.tabEnabled && !renderers.includes(each))
      )
        return false;
    }
    return row !== null && this.effectiveEnabled;
  }

  /** @internal Gives a row the skin's state for the pointer and the selection. */
  protected dressRow(
    row: DataRow<Item>,
    look: RowLook,
    height: number,
    selected: boolean,
    hasRing: boolean,
  ): void {
    const hovers = row === this.#hovered && row.status !== 'loading' && this.isSelectableRow(row.index);
    row.setLook(
      look,
      withSelection(!look.enabled ? 'disabled' : hovers ? 'hover' : 'up', selected),
      hasRing,
      height,
    );
  }

  /** @internal What every kind of row says. */
  protected describeRow(row: DataRow<Item>): Semantics | null {
    const onAction = ({ type }: SemanticsAction): boolean => {
      if (type === 'scrollIntoView' && row.index >= 0) this.scrollToIndex(row.index);
      if (type === 'activate' && this.tabEnabled) this.focus();
      return type === 'scrollIntoView';
    };
    const name = row.status === 'loading' ? 'Loading' : row.status === 'failed' ? this.failedText : null;
    const selected = this.selectable || row.selected ? row.selected : null;
    return {
      role: 'none',
      name,
      selected,
      busy: row.status === 'loading',
      disabled: !this.effectiveEnabled,
      onAction,
    };
  }

  /** @internal */
  protected rendererTriggered(renderer: DisplayObject): void {
    const row = this.rowOf(renderer);
    const click = this.#click?.eventPhase === EventPhase.NONE ? null : this.#click;
    this.#clickIsUsed = true;
    if (row !== null && this.effectiveEnabled) this.pressRow(row, renderer, click);
  }

  /** @internal */
  protected dataChanged(event: CollectionEvent<Item> | null): void {
    if (event === null) this.rowSelection.set(new IndexSet());
    else this.rowSelection.follow(event, this.rowCount);
    if (event?.kind !== 'updateItem') this.#kept = null;
    this.#reorder?.follow(event);
  }

  /** @internal */
  protected announceChanges(): void {
    const { rowSelection: selection } = this;
    this.setInvalid('selection');
    if (!selection.hasChanged) return;
    selection.hasChanged = false;
    const item = this.virtual.rows.get(selection.main)?.item;
    this.#kept = item === undefined ? null : [selection.main, item];
    this.dispatchEvent(new Event('change'));
  }

  protected override handleEvent(event: Event): void {
    if (!(event instanceof KeyboardEvent) || event.type !== 'keyDown' || event.isDefaultPrevented()) return;
    if (this.#reorder?.handleKey(event) || this.handleKey(event)) event.preventDefault();
  }

  protected override paintFocusRing(painter: SkinPainter): void {
    if (!this.virtual.rows.has(this.rowSelection.cursor)) super.paintFocusRing(painter);
  }

  #clicked(event: MouseEvent): void {
    const { target } = event;
    const row = this.rowOf(target);
    if (row === null || this.#clickIsUsed || !this.isOwnPress(target)) return;
    const renderer = row.renderers.find((each) => each === target || each.contains(target));
    if (!(renderer as { sendsTrigger?: boolean } | undefined)?.sendsTrigger)
      this.pressRow(row, target, event);
  }

  #hover(row: DataRow<Item> | null): void {
    if (row !== this.#hovered) this.setInvalid('state');
    this.#hovered = row;
  }

  #searchTextAt(index: number): string {
    const provider = this.rowSource;
    const item =
      provider?.statusAt(index) === 'loaded' && this.isSelectableRow(index) ? provider.get(index) : null;
    try {
      return item === null || item === undefined ? '' : this.searchTextOf(item);
    } catch {
      // It is reported when its row shows.
      return '';
    }
  }

  /** Returns -1 for a key that goes nowhere. */
  #rowForKey(key: string): number {
    const { offsets } = this.virtual;
    const { cursor } = this.rowSelection;
    const { page, offset } = this[SCROLL_INPUT].y;
    const step = { ArrowDown: 1, PageDown: 1, Home: 1, ArrowUp: -1, PageUp: -1, End: -1 }[key];
    const last = this.rowCount - 1;
    if (typeof step !== 'number' || last < 0) return -1;
    let wanted = cursor + step;
    if (key === 'Home' || key === 'End') wanted = key === 'Home' ? 0 : last;
    else if (cursor < 0) wanted = offsets.indexAt(offset);
    else if (key.startsWith('Page'))
      wanted = offsets.indexAt(
        offsets.topOf(cursor) + step * Math.max(Math.floor(page / offsets.usual), 1) * offsets.usual + 0.5,
      );
    wanted = Math.max(Math.min(wanted, last), 0);
    for (const way of [step, -step])
      for (let index = wanted; index >= 0 && index <= last; index += way)
        if (this.isSelectableRow(index)) return index;
    return -1;
  }
}
