import { DisplayObject } from '../../display/display-object';
import type { KeyboardEvent, MouseEvent } from '../../display/input-events';
import type { Event } from '../../events/event';
import { NODE } from '../../render/scene-node';
import { headsFor } from './menu-aim';
import { checkItems, isToggle, MenuEvent, select, type MenuEvents, type MenuItem } from './menu-item';
import { RowFinder, rowAfter } from './menu-keys';
import { MenuRow } from './menu-row';
import { MenuViewport } from './menu-viewport';
import { PopUpControl } from './pop-up-control';
import { ADJUST_ANCHOR } from './pop-up-frame';
import { getPopUpManager } from './pop-up-manager';
import type { Box } from './pop-up-placement';
import type { PopUpEvents, PopUpOptions } from './pop-up-types';
import { defineProperties, orNull, PROPERTIES } from '../base/properties';
import type { Semantics } from '../semantics/semantics';
import { visibleBoxOf } from '../semantics/semantics-place';
import { checkSkin, type Skin } from '../skins/skin';
import type { Theme } from '../skins/theme';
import { after } from '../base/ticks';
import type { ListenerMethod } from '../base/typed-events';
import type { Size } from '../core/validation';

/** What a bar gives its menu, to hear of the arrows that lead to the next one. */
export const STEP_ASIDE: unique symbol = Symbol('stepAside');

/** Highlights the first item, or the last. */
export const START_AT: unique symbol = Symbol('startAt');

/** How long the pointer rests on an item before its submenu opens. */
const OPEN_DELAY = 150;

/** How long it may pause over other items on its way to a submenu. */
const AIM_TIME = 300;

/** A list of commands that opens beside an object or at a point. It sends `trigger` with the item that is chosen. */
export class Menu extends PopUpControl {
  declare on: ListenerMethod<MenuEvents & PopUpEvents>;
  declare once: ListenerMethod<MenuEvents & PopUpEvents>;
  declare off: ListenerMethod<MenuEvents & PopUpEvents>;
  declare addEventListener: ListenerMethod<MenuEvents & PopUpEvents>;
  declare removeEventListener: ListenerMethod<MenuEvents & PopUpEvents>;
  /** Behind each item. Its `hover` state is the highlight. */
  declare itemSkin: Skin | null;

  static {
    defineProperties<Menu>(this, { itemSkin: { initial: null, check: orNull(checkSkin) } });
  }

  /** @internal */
  [STEP_ASIDE]: ((step: 1 | -1) => void) | null = null;

  readonly #viewport = this.addChild(new MenuViewport());
  readonly #finder = new RowFinder();
  #items: readonly MenuItem[] = [];
  #name: string | null = null;
  #active: MenuRow | null = null;
  #byKeys = false;
  #parentMenu: Menu | null = null;
  #submenu: { readonly menu: Menu; readonly row: MenuRow } | null = null;
  /** Where the pointer last was on it since it opened, and the row that was pressed. */
  #pointer: { x: number; y: number } | null = null;
  #pressed: DisplayObject | null = null;
  #stopTimer = (): void => {};

  constructor(items: readonly MenuItem[] = []) {
    super();
    this.items = items;
    this.focusable = true;
    this.on('mouseMove', (event) => this.#hover(event));
    this.on('rollOut', () => this.#leave());
    this.on('contextMenu', (event) => event.preventDefault());
    for (const type of ['mouseDown', 'mouseUp', 'click'] as const)
      this.on(type, (event) => this.#press(event));
    this.on('close', () => this.#stopTimer());
  }

  /** Edits to them show the next time that it opens, or at once if they are assigned again. */
  get items(): readonly MenuItem[] {
    return this.#items;
  }

  set items(value: readonly MenuItem[]) {
    this.#items = checkItems(value, 'Menu.items');
    if (this.isOpen) this.#makeRows();
  }

  /** Opens it below an object, and gives it the focus. For a point, pass the scene and `{ anchor: { x, y } }`. */
  show(opener: DisplayObject, options: Omit<PopUpOptions, 'opener'> = {}): void {
    const popUps = getPopUpManager(opener);
    checkItems(this.#items, 'Menu.items');
    this.close();
    const anchor = opener === opener.getScene() ? null : opener;
    const { text } = (opener instanceof MenuRow ? opener.item : opener) as { text?: unknown };
    this.#name = typeof text === 'string' && options.anchor === undefined ? text : null;
    this.#makeRows();
    popUps.addPopUp(this, { anchor, closeOnAnchor: true, ...options, opener });
    if (!this.isOpen || this.#parentMenu !== null) return;
    this.focus();
    if (this.showsFocusRing) this[START_AT](1);
  }

  /** Sets a check or a radio, in a submenu too, and sends `change` if it differs. */
  setSelected(item: MenuItem, selected: boolean): void {
    if (!select(this.#items, item, selected)) return;
    for (let menu: Menu | undefined = this.#root; menu; menu = menu.#submenu?.menu)
      for (const row of menu.#viewport.rows) row.setInvalid('state');
    this.#root.dispatchEvent(new MenuEvent('change', item));
  }

  protected override applyDefaultStyle(theme: Theme): void {
    super.applyDefaultStyle(theme);
    const { tokens, skins } = theme;
    this.backgroundSkin = skins.popUp;
    this.itemSkin = skins.menuItem;
    this.minWidth = tokens.controlHeight * 4.5;
    this.setPadding(tokens.spacing / 2 + tokens.borderWidth * (tokens.pixelArt ? 2 : 1));
  }

  protected override update(): void {
    const ringed = this.#byKeys && this.hasFocus && this.focusRect !== false;
    for (const row of this.#viewport.rows) {
      row.highlight = row !== this.#active ? 'none' : ringed ? 'keys' : 'pointer';
      if (this.isInvalid('styles') || row.textColor !== this.textColor) row.setInvalid('styles');
    }
  }

  protected override measure(): Size {
    const { width, height } = this.measureChild(this.#viewport);
    return {
      width: width + this.paddingLeft + this.paddingRight,
      height: height + this.paddingTop + this.paddingBottom,
    };
  }

  protected override layOut(width: number, height: number): void {
    const { paddingLeft: x, paddingTop: y } = this;
    this.placeChild(this.#viewport, x, y, width - x - this.paddingRight, height - y - this.paddingBottom);
  }

  /** The ring goes around an item. */
  protected override paintFocusRing(): void {}

  protected override handleEvent(event: Event): void {
    if (event.type === 'keyDown' && this.#useKey(event as KeyboardEvent)) event.preventDefault();
  }

  protected override describe(): Semantics {
    return { role: 'menu', name: this.#name, activeDescendant: this.#active };
  }

  /** @internal */
  [START_AT](end: 1 | -1): void {
    this.#highlight(rowAfter(this.#viewport.rows, null, end), true);
  }

  /** @internal A submenu's first item is level with the item that opens it. */
  [ADJUST_ANCHOR](anchor: Box | null): Box | null {
    return anchor && this.#parentMenu ? { ...anchor, y: anchor.y - this.paddingTop } : anchor;
  }

  get #root(): Menu {
    return this.#parentMenu === null ? this : this.#parentMenu.#root;
  }

  #makeRows(): void {
    const items = this.#items;
    const columns = Math.max(0, ...items.map((item) => Number(isToggle(item)) + (item.icon ? 1 : 0)));
    this.#stopTimer();
    this.#active = this.#pointer = this.#pressed = null;
    this.#viewport.rows = items.map((item) => new MenuRow(item, this, columns));
    this.setInvalid('data');
  }

  #highlight(row: MenuRow | null, byKeys: boolean): void {
    this.#stopTimer();
    if (row !== this.#submenu?.row) this.#submenu?.menu.close();
    if (row !== this.#active || byKeys !== this.#byKeys) this.setInvalid('state');
    [this.#active, this.#byKeys] = [row, byKeys];
    if (row !== null && byKeys) this.#viewport.reveal(row);
    if (row !== null) this.focus();
  }

  #useKey(event: KeyboardEvent): boolean {
    const { key } = event;
    const active = this.#active;
    const now = this[NODE].stage?.calls.time ?? 0;
    const found = this.#finder.find(event, this.#viewport.rows, active, ['ArrowUp', 'ArrowDown'], now);
    const inward = this.direction === 'rtl' ? 'ArrowLeft' : 'ArrowRight';
    if (found !== undefined) {
      this.#highlight(found, true);
    } else if (key === 'Enter' || key === ' ') {
      if (active !== null && !event.repeat) this.#choose(active, key);
    } else if (key === 'ArrowLeft' || key === 'ArrowRight') {
      if (key === inward && active?.item.items && active.enabled) this.#choose(active, key);
      else if (key !== inward && this.#parentMenu !== null) this.close();
      else this.#root[STEP_ASIDE]?.(key === inward ? 1 : -1);
    } else {
      // Tab then goes on from the opener.
      if (key === 'Tab') this.#root.close();
      return false;
    }
    return true;
  }

  #hover({ target, screenX: x, screenY: y, pointerType }: MouseEvent): void {
    const from = this.#pointer;
    if (pointerType === 'touch' || (x === from?.x && y === from.y)) return;
    this.#pointer = { x, y };
    if (this.#parentMenu !== null) this.#parentMenu.#stopTimer();
    const row = target instanceof MenuRow && target.enabled && !target.isSeparator ? target : null;
    const arrive = (): void => {
      this.#highlight(row, false);
      if (row?.item.items) this.#stopTimer = after(this, OPEN_DELAY, () => this.#openSubmenu(row));
    };
    const goal = this.#submenu && row !== this.#submenu.row ? visibleBoxOf(this.#submenu.menu) : null;
    if (goal !== null && from !== null && headsFor(from, this.#pointer, goal)) {
      this.#stopTimer();
      this.#stopTimer = after(this, AIM_TIME, arrive);
    } else if (row !== null && row === this.#submenu?.row) {
      this.#highlight(row, false);
      this.#submenu.menu.#highlight(null, false);
    } else if (row === null ? target instanceof MenuRow : row !== this.#active || this.#byKeys) {
      arrive();
    }
  }

  #leave(): void {
    this.#stopTimer();
    if (this.#submenu === null && !this.#byKeys) this.#highlight(null, false);
  }

  #press({ type, target, pointerType, clickCount }: MouseEvent): void {
    if (!(target instanceof MenuRow) || target.isSeparator || !target.enabled) return;
    // The mouse can also be dragged to an item, from a bar or from another item.
    const ends =
      type === 'mouseUp' && pointerType === 'mouse' && this.#pointer !== null && target !== this.#pressed;
    if (type === 'mouseDown') this.#highlight((this.#pressed = target), false);
    // A screen reader's click has no count, and is as Enter.
    else if (type === 'click' || ends) this.#choose(target, clickCount === 0 ? 'Enter' : null);
  }

  #choose(row: MenuRow, key: string | null): void {
    const { item } = row;
    const root = this.#root;
    if (!row.enabled) return;
    if (item.items) {
      this.#highlight(row, key !== null);
      const submenu = this.#openSubmenu(row);
      if (key !== null) submenu[START_AT](1);
      return;
    }
    // First, so that whatever a listener opens gives the focus back to the opener.
    if (key !== ' ' || !isToggle(item)) root.close();
    if (isToggle(item)) root.setSelected(item, item.type === 'radio' || !item.selected);
    item.onTrigger?.(item);
    root.dispatchEvent(new MenuEvent('trigger', item));
  }

  #openSubmenu(row: MenuRow): Menu {
    if (this.#submenu?.row === row) return this.#submenu.menu;
    const menu = new Menu(row.item.items ?? []);
    const styles = [...(this[PROPERTIES].byHand ?? [])].filter(
      ([name, value]) => !name.startsWith('explicit') && !(value instanceof DisplayObject),
    );
    Object.assign(menu, { variant: this.variant }, Object.fromEntries(styles));
    menu.#parentMenu = this;
    this.#submenu = { menu, row };
    row.isExpanded = true;
    menu.on('close', () => {
      this.#submenu = null;
      row.isExpanded = false;
      menu.dispose();
    });
    menu.show(row, { side: 'end', gap: this.paddingRight - 2, closeOnOutside: false, closeOnAnchor: false });
    return menu;
  }
}
