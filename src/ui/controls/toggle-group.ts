import { Event } from '../../events/event';
import { EventDispatcher } from '../../events/event-dispatcher';
import { describeValue } from '../../geom/checks';
import type { Control } from '../core/control';

export const GROUP: unique symbol = Symbol('toggleGroup');

/** A Radio or a ToggleButton. */
export interface ToggleGroupItem extends Control {
  selected: boolean;
  /** @internal */
  [GROUP]: ToggleGroup | null;
}

/** Keeps at most one of its items selected, and sends `change` when that is another one. */
export class ToggleGroup extends EventDispatcher {
  #items: readonly ToggleGroupItem[] = [];
  #selected: ToggleGroupItem | null = null;
  #requireSelection = true;

  /** In the order that the arrow keys follow. */
  get items(): readonly ToggleGroupItem[] {
    return this.#items;
  }

  /** While it is true, as it starts, the first item is selected whenever no other is. */
  get requireSelection(): boolean {
    return this.#requireSelection;
  }

  set requireSelection(value: boolean) {
    this.#requireSelection = Boolean(value);
    this.#select(this.#selected);
  }

  get selectedItem(): ToggleGroupItem | null {
    return this.#selected;
  }

  set selectedItem(item: ToggleGroupItem | null) {
    if (item !== null && !this.#items.includes(item))
      throw new RangeError(
        `selectedItem is ${describeValue(item)}, which is not in the group. Add it first.`,
      );
    this.#select(item);
  }

  /** -1 for none. */
  get selectedIndex(): number {
    return this.#selected === null ? -1 : this.#items.indexOf(this.#selected);
  }

  set selectedIndex(index: number) {
    if (!Number.isInteger(index) || index < -1 || index >= this.#items.length) {
      throw new RangeError(
        `selectedIndex is ${describeValue(index)}. It must be a whole number from -1 to ${this.#items.length - 1}.`,
      );
    }
    this.#select(this.#items[index] ?? null);
  }

  /** Takes an item from any other group. One that is selected already becomes the selection. */
  addItem(item: ToggleGroupItem): void {
    if (!(GROUP in Object(item)))
      throw new TypeError(`addItem takes a Radio or a ToggleButton, but got ${describeValue(item)}.`);
    if (item[GROUP] === this) return;
    const { selected } = item;
    item[GROUP]?.removeItem(item);
    item[GROUP] = this;
    this.#setItems([...this.#items, item]);
    this.#select(selected ? item : this.#selected);
  }

  /** The item keeps its `selected`. */
  removeItem(item: ToggleGroupItem): void {
    if (!this.#items.includes(item)) return;
    item[GROUP] = null;
    item.setInvalid('state');
    this.#setItems(this.#items.filter((each) => each !== item));
    if (item === this.#selected) this.#select(null);
  }

  /** @internal */
  itemChanged(item: ToggleGroupItem): void {
    if (item.selected) this.#select(item);
    else if (item === this.#selected) this.#select(null);
  }

  #setItems(items: ToggleGroupItem[]): void {
    this.#items = Object.freeze(items);
    // Each says which of how many it is.
    for (const item of items) item.setInvalid('state');
  }

  #select(wanted: ToggleGroupItem | null): void {
    const old = this.#selected;
    const item = wanted ?? (this.#requireSelection ? (this.#items.at(0) ?? null) : null);
    this.#selected = item;
    if (old !== item && old?.[GROUP] === this) old.selected = false;
    // A listener may have chosen another.
    if (item !== null && item === this.#selected) item.selected = true;
    if (old !== item && item === this.#selected) this.dispatchEvent(new Event('change'));
  }
}

export function joinGroup(item: ToggleGroupItem, group: ToggleGroup | null): void {
  if (group === null) item[GROUP]?.removeItem(item);
  else if (group instanceof ToggleGroup) group.addItem(item);
  else throw new TypeError(`toggleGroup must be a ToggleGroup or null, but got ${describeValue(group)}.`);
}

/** Tells a control's group and then its listeners, so that they never see two items selected. */
export function selectionChanged(item: Control & { selected: boolean; [GROUP]?: ToggleGroup | null }): void {
  item.setInvalid('selection');
  item[GROUP]?.itemChanged(item as ToggleGroupItem);
  item.dispatchEvent(new Event('change'));
}
