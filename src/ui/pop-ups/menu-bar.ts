import type { DisplayObject } from '../../display/display-object';
import type { KeyboardEvent, MouseEvent } from '../../display/input-events';
import { joinParent } from '../../display/tree-checks';
import type { Event } from '../../events/event';
import { NODE } from '../../render/scene-node';
import { Control } from '../core/control';
import { Menu, START_AT, STEP_ASIDE } from './menu';
import { checkItems, MenuEvent, select, type MenuEvents, type MenuItem } from './menu-item';
import { RowFinder, rowAfter } from './menu-keys';
import { MenuRow } from './menu-row';
import type { Box } from './pop-up-placement';
import { defineProperties, orNull } from '../base/properties';
import type { Semantics } from '../semantics/semantics';
import { checkSkin, type Skin } from '../skins/skin';
import type { Theme } from '../skins/theme';
import type { ListenerMethod } from '../base/typed-events';
import type { Size } from '../core/validation';

/** A row of titles that each open a menu. It is one tab stop, and it wraps if it is too narrow. */
export class MenuBar extends Control {
  declare on: ListenerMethod<MenuEvents>;
  declare once: ListenerMethod<MenuEvents>;
  declare off: ListenerMethod<MenuEvents>;
  declare addEventListener: ListenerMethod<MenuEvents>;
  declare removeEventListener: ListenerMethod<MenuEvents>;
  /** Behind each title. */
  declare itemSkin: Skin | null;

  static {
    defineProperties<MenuBar>(this, { itemSkin: { initial: null, check: orNull(checkSkin) } });
  }

  readonly #menu = new Menu();
  readonly #finder = new RowFinder();
  #items: readonly MenuItem[] = [];
  #rows: MenuRow[] = [];
  /** The title that the keys act on, the one under the pointer, and the one whose menu is open. */
  #active: MenuRow | null = null;
  #hovered: DisplayObject | null = null;
  #opened: MenuRow | null = null;

  constructor(items: readonly MenuItem[] = [], parent?: DisplayObject | null) {
    super();
    this.items = items;
    this.focusable = true;
    for (const type of ['mouseOver', 'mouseOut', 'mouseMove', 'mouseDown', 'click'] as const)
      this.on(type, (event) => this.#point(event));
    for (const type of ['trigger', 'change'] as const)
      this.#menu.on(type, ({ item }) => this.dispatchEvent(new MenuEvent(type, item)));
    this.#menu.on('close', () => {
      if (this.#opened !== null) this.#opened.isExpanded = false;
      this.#opened = null;
    });
    this.#menu[STEP_ASIDE] = (step): void => this.#goTo(rowAfter(this.#rows, this.#active, step), 1);
    joinParent(this, parent);
  }

  /** The titles, whose own `items` are their menus. One with none is a command. Assign them again after editing a title. */
  get items(): readonly MenuItem[] {
    return this.#items;
  }

  set items(value: readonly MenuItem[]) {
    this.#items = checkItems(value, 'MenuBar.items');
    for (const row of this.#rows) row.dispose();
    this.#rows = value.map((item) => this.addChild(new MenuRow(item, this, null)));
    this.#active = rowAfter(this.#rows, null, 1);
    this.setInvalid('data');
  }

  /** Sets a check or a radio in any of its menus, and sends `change` if it differs. */
  setSelected(item: MenuItem, selected: boolean): void {
    if (!select(this.#items, item, selected)) return;
    if (this.#opened !== null) this.#menu.items = this.#opened.item.items ?? [];
    this.dispatchEvent(new MenuEvent('change', item));
  }

  protected override applyDefaultStyle(theme: Theme): void {
    super.applyDefaultStyle(theme);
    this.itemSkin = theme.skins.menuItem;
    this.setPadding(theme.tokens.spacing / 4);
  }

  protected override update(): void {
    if (!this.effectiveEnabled) this.#menu.close();
    for (const row of this.#rows) {
      row.highlight =
        row === this.#active && this.showsFocusRing ? 'keys' : row === this.#hovered ? 'pointer' : 'none';
      if (this.isInvalid('styles') || row.textColor !== this.textColor) row.setInvalid('styles');
    }
  }

  protected override measure(availableWidth: number): Size {
    const boxes = this.#flow(availableWidth);
    return {
      width: Math.max(this.paddingLeft, ...boxes.map(({ x, width }) => x + width)) + this.paddingRight,
      height: Math.max(this.paddingTop, ...boxes.map(({ y, height }) => y + height)) + this.paddingBottom,
    };
  }

  protected override layOut(width: number): void {
    this.#flow(width).forEach((box, i) =>
      this.placeChild(this.#rows[i], box.x, box.y, box.width, box.height),
    );
  }

  /** The ring goes around a title. */
  protected override paintFocusRing(): void {}

  protected override handleEvent(event: Event): void {
    if (event.type !== 'keyDown') return;
    const { key, repeat } = event as KeyboardEvent;
    const arrows =
      this.direction === 'rtl'
        ? (['ArrowRight', 'ArrowLeft'] as const)
        : (['ArrowLeft', 'ArrowRight'] as const);
    const active = this.#active;
    const found = this.#finder.find(
      event as KeyboardEvent,
      this.#rows,
      active,
      arrows,
      this[NODE].stage?.calls.time ?? 0,
    );
    const opens = (key === 'ArrowDown' || key === 'ArrowUp') && active?.item.items;
    this.setInvalid('state');
    if (found !== undefined) this.#active = found;
    else if (opens) this.#goTo(active, key === 'ArrowUp' ? -1 : 1);
    else if (key !== 'Enter' && key !== ' ') return;
    else if (active !== null && !repeat) this.#choose(active, 1);
    event.preventDefault();
  }

  protected override describe(): Semantics {
    return { role: 'menubar', activeDescendant: this.#active };
  }

  #flow(room: number): Box[] {
    const sizes = this.#rows.map((row) => this.measureChild(row));
    const height = Math.max(0, ...sizes.map((size) => size.height));
    let [x, y] = [this.paddingLeft, this.paddingTop];
    return sizes.map(({ width }) => {
      if (x > this.paddingLeft && x + width > room - this.paddingRight + 0.5)
        [x, y] = [this.paddingLeft, y + height];
      x += width;
      return { x: x - width, y, width, height };
    });
  }

  #point({ type, target, pointerType, clickCount }: MouseEvent): void {
    const row = target instanceof MenuRow && target.effectiveEnabled && !target.isSeparator ? target : null;
    if (type === 'mouseOver' || type === 'mouseOut') this.#hovered = type === 'mouseOver' ? row : null;
    if (type !== 'mouseMove') this.setInvalid('state');
    if (row === null) return;
    if (type === 'mouseMove') {
      if (this.#opened !== null && this.#opened !== row && row.item.items && pointerType !== 'touch')
        this.#goTo(row, null);
    } else if (type === 'mouseDown') {
      if (row === this.#opened) this.#menu.close();
      else this.#goTo(row, null);
    } else if (type === 'click') {
      // The press has opened the menu, unless this is a screen reader's click, which has no count.
      if (!row.item.items || clickCount === 0) this.#choose(row, 1);
    }
  }

  #choose(row: MenuRow, end: 1 | -1): void {
    const { item } = row;
    this.#goTo(row, end);
    if (item.items || !row.enabled) return;
    item.onTrigger?.(item);
    this.dispatchEvent(new MenuEvent('trigger', item));
  }

  /** Makes a title the active one, and opens its menu, at its first item, its last, or none. */
  #goTo(row: MenuRow | null, end: 1 | -1 | null): void {
    const menu = this.#menu;
    menu.close();
    this.#active = row;
    this.setInvalid('state');
    if (!row?.item.items || !row.enabled) return;
    this.focus();
    this.#opened = row;
    row.isExpanded = true;
    menu.items = row.item.items;
    menu.show(row, { closeOnAnchor: false, gap: 2 });
    if (end !== null) menu[START_AT](end);
  }
}
