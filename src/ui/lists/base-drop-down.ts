import { Event } from '../../events/event';
import { Faults } from '../../events/faults';
import { checkString, defineProperties } from '../base/properties';
import type { ListenerMethod } from '../base/typed-events';
import { checkCollection, checkIndex, type Collection } from '../collections/collection';
import type { CollectionEvent } from '../collections/collection-event';
import { follow, unfollow } from '../collections/follow';
import { Control } from '../core/control';
import { getPopUpManager } from '../pop-ups/pop-up-manager';
import type { Semantics, SemanticsAction } from '../semantics/semantics';
import { describe } from '../semantics/semantics-describe';
import { lendSemantics } from '../semantics/semantics-loan';
import type { SkinPainter } from '../skins/skin-painter';
import { valueForState } from '../skins/states';
import { toText } from './cell-text';
import { DropDownList } from './drop-down-list';
import { ItemErrorEvent } from './item-events';
import { defaultText, type ListView } from './list-view';

export interface DropDownEvents {
  /** The selected item is another, or has another index. */
  change: Event;
  open: Event;
  close: Event;
  error: ItemErrorEvent;
}

/** The base of PopUpListView and ComboBox: one item, chosen from a list that drops down. It starts with none. */
export abstract class BaseDropDown<Item = unknown> extends Control {
  declare on: ListenerMethod<DropDownEvents>;
  declare once: ListenerMethod<DropDownEvents>;
  declare off: ListenerMethod<DropDownEvents>;
  declare addEventListener: ListenerMethod<DropDownEvents>;
  declare removeEventListener: ListenerMethod<DropDownEvents>;
  /** Shown while nothing is selected. It is no substitute for a name. */
  declare prompt: string;

  static {
    defineProperties<BaseDropDown>(this, {
      prompt: { initial: '', flag: 'data', check: (value, what) => checkString(value ?? '', what) },
    });
  }

  /** @internal */
  protected readonly dropDownList: DropDownList<Item> = new DropDownList();

  #provider: Collection<Item> | null = null;
  #index = -1;
  /** It is kept, as a paged collection may forget it, and a ComboBox's may be in no collection. */
  #item: Item | null = null;
  #hasChanged = false;
  #endLoan: (() => void) | null = null;

  constructor() {
    super();
    const { dropDownList: list } = this;
    this.focusable = this.tracksPointer = true;
    list.on('trigger', () => this.chooseHighlighted());
    list.on('error', (event) =>
      this.dispatchEvent(new ItemErrorEvent('error', event.error, this.indexOfRow(event.index))),
    );
    for (const type of ['change', 'scroll']) list.on(type, () => this.setInvalid('state'));
    for (const type of ['open', 'close']) {
      list.on(type, () => {
        this.setInvalid('state');
        this.dispatchEvent(new Event(type));
      });
    }
  }

  /** The list that drops down, for its styles, `itemRendererRecycler`, `rowHeight` and `requestedMaxRowCount`. */
  get listView(): ListView<Item> {
    return this.dropDownList;
  }

  /** Assigning another clears the selection. The collection holds on to the control until then, or until `dispose`. */
  get dataProvider(): Collection<Item> | null {
    return this.#provider;
  }

  set dataProvider(value: Collection<Item> | null) {
    if (value === this.#provider) return;
    if (value !== null) checkCollection(value, `The dataProvider of ${this.toString()}`);
    this.#listenTo(value);
    this.takeSelection(-1, null);
  }

  /** By default an object shows its `text`, `label` or `name`. It is not called for a null item. */
  get itemToText(): ListView<Item>['itemToText'] {
    return this.dropDownList.itemToText;
  }

  set itemToText(value: ListView<Item>['itemToText']) {
    this.dropDownList.itemToText = value;
    this.setInvalid('data');
    this.showSelection(false);
  }

  /** -1 if none is. */
  get selectedIndex(): number {
    return this.#index;
  }

  set selectedIndex(value: number) {
    if (value !== -1) checkIndex(value, this.#provider?.length ?? 0, 'selectedIndex');
    this.takeSelection(value, value < 0 ? null : (this.#provider?.get(value) ?? null));
  }

  /** Null if none is. Assigning an item that is not in the collection selects none. */
  get selectedItem(): Item | null {
    return this.#item;
  }

  set selectedItem(value: Item | null) {
    this.selectedIndex = value === null ? -1 : (this.#provider?.indexOf(value) ?? -1);
  }

  get isOpen(): boolean {
    return this.dropDownList.parent !== null;
  }

  /** Does nothing while it is disabled. It must be in a scene. */
  openListView(): void {
    if (this.isOpen || !this.effectiveEnabled) return;
    const [{ dropDownList: list }, manager, own] = [this, getPopUpManager(this), describe(this)];
    this.#endLoan?.();
    this.#endLoan = lendSemantics(list, { name: own?.name, labelledBy: own?.labelledBy });
    this.prepareList();
    manager.addPopUp(list, { anchor: this, matchWidth: true });
  }

  closeListView(): void {
    this.dropDownList.remove();
  }

  override dispose(): void {
    const faults = new Faults();
    this.#listenTo(null);
    faults.guard(() => this.dropDownList.dispose(), null);
    super.dispose();
    faults.rethrow();
  }

  /** @internal The selection, or how its item reads, has changed. `isChoice` if it was made anew, and not by the data. */
  protected abstract showSelection(isChoice: boolean): void;

  /** @internal The rows that the list shows for a provider. */
  protected listFor(provider: Collection<Item> | null): Collection<Item> | null {
    return provider;
  }

  /** @internal The index in the provider of a row of the list. */
  protected indexOfRow(row: number): number {
    return row;
  }

  /** @internal It is about to open. */
  protected prepareList(): void {
    this.dropDownList.highlight(this.#index);
  }

  /** @internal Closes the list, and selects its highlighted item if it has one. Returns whether it has. */
  protected chooseHighlighted(): boolean {
    const { selectedIndex: row, dataProvider: rows } = this.dropDownList;
    const hasItem = this.isOpen && row >= 0 && rows?.statusAt(row) === 'loaded';
    if (hasItem) this.#store(this.indexOfRow(row), rows.get(row) ?? null, true);
    this.closeListView();
    this.#announce();
    return hasItem;
  }

  /** @internal */
  protected takeSelection(index: number, item: Item | null): void {
    this.#store(index, item, true);
    if (this.isOpen) this.prepareList();
    this.#announce();
  }

  /** @internal It never throws. An error is sent if there is an index to name. */
  protected textOf(item: Item | null | undefined, index = -1): string {
    const { itemToText } = this;
    if (item === null || item === undefined) return '';
    try {
      return itemToText === null ? defaultText(item) : toText(itemToText(item));
    } catch (error) {
      if (index >= 0) this.dispatchEvent(new ItemErrorEvent('error', error, index));
      return '';
    }
  }

  /** @internal The room at its end for the chevron. */
  protected get chevronRoom(): number {
    const { iconSize, spacing } = this.theme.tokens;
    return iconSize + spacing * 2;
  }

  protected override update(): void {
    if (!this.effectiveEnabled) this.closeListView();
  }

  protected override paint(painter: SkinPainter): void {
    super.paint(painter);
    const { iconSize, spacing } = this.theme.tokens;
    const color = valueForState(this.textColor, this.currentState);
    const [x, y] = [this.width - iconSize - spacing * 1.25, (this.height - iconSize) / 2];
    painter.icon(this.isOpen ? 'chevronUp' : 'chevronDown', x, y, iconSize, color);
  }

  protected override describe(): Semantics {
    const { isOpen, dropDownList: list } = this;
    const onAction = ({ type }: SemanticsAction): boolean => {
      if (type === 'expand') this.openListView();
      if (type === 'collapse') this.closeListView();
      return type === 'expand' || type === 'collapse';
    };
    const open = isOpen && { controls: list, activeDescendant: list.activeRow };
    return { role: 'combobox', expanded: isOpen, ...open, onAction };
  }

  #store(index: number, item: Item | null, isChoice: boolean): void {
    this.#hasChanged ||= index !== this.#index || item !== this.#item;
    [this.#index, this.#item] = [index, item];
    this.setInvalid('data');
    this.showSelection(isChoice);
  }

  #listenTo(provider: Collection<Item> | null): void {
    for (const listener of [this.#follow, this.#announce]) unfollow(this.#provider, listener);
    this.#provider = provider;
    this.dropDownList.dataProvider = this.listFor(provider);
    follow(provider, this.#follow, Infinity);
    follow(provider, this.#announce);
  }

  readonly #follow = ({ mapIndex }: CollectionEvent<Item>): void => {
    this.setInvalid('data');
    if (this.#index < 0) return;
    const [index, provider] = [mapIndex(this.#index), this.#provider];
    const isAtHand = index >= 0 && provider?.statusAt(index) === 'loaded';
    this.#store(index, isAtHand ? (provider.get(index) ?? null) : index < 0 ? null : this.#item, false);
  };

  readonly #announce = (): void => {
    if (!this.#hasChanged) return;
    this.#hasChanged = false;
    this.dispatchEvent(new Event('change'));
  };
}
