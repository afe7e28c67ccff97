import type { DisplayObject } from '../../display/display-object';
import type { KeyboardEvent } from '../../display/input-events';
import { joinParent } from '../../display/tree-checks';
import { Event } from '../../events/event';
import { describeValue } from '../../geom/checks';
import { wrap } from '../../geom/scalar';
import { checkFunction, defineProperties } from '../base/properties';
import { checkCollection, type Collection } from '../collections/collection';
import type { CollectionEvent } from '../collections/collection-event';
import { follow, unfollow } from '../collections/follow';
import { Button } from '../controls/button';
import { snapLine } from '../core/layout-item';
import { SCROLL_INPUT } from '../core/scroll-input';
import { settleLayout } from '../core/settle';
import type { Size } from '../core/validation';
import { largest, sum } from '../layout/layout-math';
import { setSemantics, type Semantics } from '../semantics/semantics';
import type { Icon, SkinPainter } from '../skins/skin-painter';
import type { Theme } from '../skins/theme';
import { BaseScrollContainer, type ScrollView } from './base-scroll-container';
import { Tab } from './tab';

type Fields = { text?: string; icon?: Icon; enabled?: boolean } | null | undefined;

/**
 * A row of tabs, one of which is selected. It sends `change` whenever that is another. It is one tab stop, in which
 * the arrows, Home and End select. Tabs that do not fit scroll. Their variant is `'tab'`, of `Button`.
 */
export class TabBar<Item = unknown> extends BaseScrollContainer {
  /** By default these three read an item's `text`, `icon` and `enabled`. A string is its own text. */
  declare itemToText: (item: Item) => string;
  declare itemToIcon: (item: Item) => Icon | null;
  declare itemToEnabled: (item: Item) => boolean;
  /** Whether the tabs widen to fill the bar. */
  declare fillWidth: boolean;

  static {
    const read = { flag: 'data', check: checkFunction };
    defineProperties<TabBar>(this, {
      itemToText: { ...read, initial: (item) => (item as Fields)?.text ?? String(item) },
      itemToIcon: { ...read, initial: (item) => (item as Fields)?.icon ?? null },
      itemToEnabled: { ...read, initial: (item) => (item as Fields)?.enabled ?? true },
      fillWidth: { initial: false },
    });
  }

  readonly #tabs: Tab[] = [];
  readonly #arrows = [-1, 1].map((way) => this.#makeArrow(way));
  #items: Collection<Item> | null = null;
  #index = -1;
  #item: Item | null = null;
  #mustReveal = false;

  constructor(dataProvider: Collection<Item> | null = null, parent?: DisplayObject | null) {
    super();
    this.showScrollBars = false;
    this.scrollPolicyY = 'off';
    this[SCROLL_INPUT].wheelsSideways = true;
    this.dataProvider = dataProvider;
    joinParent(this, parent);
  }

  /** Assigning it selects the first item that is enabled. */
  get dataProvider(): Collection<Item> | null {
    return this.#items;
  }

  set dataProvider(value: Collection<Item> | null) {
    if (value === this.#items) return;
    if (value !== null) checkCollection(value as Collection, "A TabBar's dataProvider");
    unfollow(this.#items, this.#itemsChanged);
    this.#items = value;
    follow(value, this.#itemsChanged);
    this.setInvalid('data');
    this.#select(this.#nextEnabled(0, 1));
  }

  /** -1 for none. It follows its item as the collection changes. */
  get selectedIndex(): number {
    return this.#index;
  }

  set selectedIndex(value: number) {
    if (!Number.isInteger(value) || value < -1 || value >= this.#count)
      throw new RangeError(
        `A TabBar's selectedIndex is ${describeValue(value)}. It must be a whole number from -1 to ${this.#count - 1}.`,
      );
    this.#select(value);
  }

  /** Assigning an item that is not in the collection selects none. */
  get selectedItem(): Item | null {
    return this.#item;
  }

  set selectedItem(value: Item | null) {
    this.#select(value === null ? -1 : (this.#items?.indexOf(value) ?? -1));
  }

  /** Focuses the selected tab. */
  override focus(): void {
    settleLayout(this);
    this.#tabs.find((tab) => tab.tabEnabled)?.focus();
  }

  override dispose(): void {
    unfollow(this.#items, this.#itemsChanged);
    super.dispose();
  }

  protected override applyDefaultStyle(theme: Theme): void {
    super.applyDefaultStyle(theme);
    this.scrollStep = theme.tokens.controlHeight * 3;
  }

  protected override update(): void {
    super.update();
    if (!this.isInvalid('data') && !this.isInvalid('selection')) return;
    const tabs = this.#tabs;
    const hadFocus = tabs.some((tab) => tab.hasFocus);
    for (const tab of tabs.splice(this.#count)) tab.dispose();
    while (tabs.length < this.#count) tabs.push(this.#makeTab(tabs.length));
    const stop = this.#nextEnabled(Math.max(this.#index, 0), 1);
    tabs.forEach((tab, i) => {
      const item = this.#items?.get(i) as Item;
      Object.assign(tab, {
        text: this.itemToText(item),
        icon: this.itemToIcon(item),
        enabled: this.itemToEnabled(item),
        tabEnabled: i === stop,
      });
      tab.mark(i === this.#index);
    });
    if (hadFocus && stop >= 0) tabs[stop].focus();
  }

  protected override measure(availableWidth: number): Size {
    const { width, height } = this.measureContent();
    return {
      width: Math.min(width + this.paddingLeft + this.paddingRight, availableWidth),
      height: height + this.paddingTop + this.paddingBottom,
    };
  }

  protected override measureContent(): Size {
    const sizes = this.#tabs.map((tab) => tab.getPreferredSize());
    return { width: sum(sizes, (size) => size.width), height: largest(sizes, (size) => size.height) };
  }

  protected override layOutContent(view: ScrollView): void {
    const { width, height, scrollX } = view;
    const total = this.measureContent().width;
    const extra = this.fillWidth ? Math.max(width - total, 0) / this.#tabs.length : 0;
    const arrow = Math.min(this.theme.tokens.controlHeight * 0.75, width / 4);
    let x = -scrollX;
    this.#tabs.forEach((tab, i) => {
      const wide = tab.getPreferredSize().width + extra;
      this.placeInViewport(tab, x, 0, wide, height);
      // It must come out from under the arrows.
      if (i === this.#index && this.#mustReveal)
        this.shiftScroll(Math.min(Math.max(x + wide + arrow - width, 0), x - arrow), 0);
      x += wide;
    });
    this.#mustReveal = false;
    this.#arrows.forEach((button, i) => {
      button.visible = i === 0 ? scrollX > 0 : total - width - scrollX > 0.5;
      this.placeChild(button, view.x + i * (width - arrow), view.y, arrow, height);
    });
  }

  protected override reveal(object: DisplayObject): void {
    if (object !== this.#tabs[this.#index]) return super.reveal(object);
    this.#mustReveal = true;
    this.setInvalid('scroll');
  }

  protected override paint(painter: SkinPainter): void {
    super.paint(painter);
    const fill = this.theme.tokens.border;
    const borderWidth = snapLine(this, this.theme.tokens.borderWidth);
    painter.box(0, this.height - this.paddingBottom - borderWidth, this.width, borderWidth, { fill });
  }

  protected override describe(): Semantics {
    return { role: 'tablist' };
  }

  get #count(): number {
    return this.#items?.length ?? 0;
  }

  readonly #itemsChanged = ({ mapIndex }: CollectionEvent<Item>): void => {
    this.setInvalid('data');
    const old = this.#index;
    let index = old < 0 ? -1 : mapIndex(old);
    if (index < 0 && this.#item !== null) index = this.#items?.indexOf(this.#item) ?? -1;
    const keepsNone = old < 0 && this.#tabs.length > 0;
    this.#select(
      index >= 0 || keepsNone ? index : this.#nextEnabled(Math.max(Math.min(old, this.#count - 1), 0), 1),
    );
  };

  /** Searches from an index, round the ends. Returns -1 if none is enabled. */
  #nextEnabled(from: number, way: number): number {
    for (let i = 0; i < this.#count; i++) {
      const index = wrap(from + i * way, this.#count);
      if (this.itemToEnabled(this.#items?.get(index) as Item)) return index;
    }
    return -1;
  }

  #select(index: number): void {
    const item = index < 0 ? null : (this.#items?.get(index) ?? null);
    if (index === this.#index && item === this.#item) return;
    [this.#index, this.#item, this.#mustReveal] = [index, item, true];
    this.setInvalid('selection');
    this.setInvalid('scroll');
    this.dispatchEvent(new Event('change'));
  }

  #makeTab(index: number): Tab {
    const tab = new Tab('', this.viewport);
    tab.variant = 'tab';
    tab.on('trigger', () => {
      tab.focus();
      if (index < this.#count) this.#select(index);
    });
    tab.on('keyDown', (event) => this.#key(event, index));
    return tab;
  }

  #key(event: KeyboardEvent, at: number): void {
    if (event.ctrlKey || event.metaKey || event.altKey) return;
    const on = this.direction === 'rtl' ? -1 : 1;
    const searches: Partial<Record<string, [number, number]>> = {
      ArrowRight: [at + on, on],
      ArrowLeft: [at - on, -on],
      Home: [0, 1],
      End: [-1, -1],
    };
    const search = searches[event.key];
    if (!Array.isArray(search)) return;
    event.preventDefault();
    this.#select(this.#nextEnabled(...search));
    this.focus();
  }

  #makeArrow(way: number): Button {
    const button = new Button('', this);
    Object.assign(button, {
      icon: way < 0 ? 'chevronBack' : 'chevronForward',
      tabEnabled: false,
      visible: false,
    });
    // The keys and screen readers reach every tab without it.
    setSemantics(button, { hidden: true });
    button.on('trigger', () => (this.scrollX += way * this.scrollStep));
    return button;
  }
}
