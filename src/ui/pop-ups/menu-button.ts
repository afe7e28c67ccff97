import type { DisplayObject } from '../../display/display-object';
import type { KeyboardEvent } from '../../display/input-events';
import { joinParent } from '../../display/tree-checks';
import type { Event } from '../../events/event';
import { Button } from '../controls/button';
import type { Semantics } from '../semantics/semantics';
import type { Theme } from '../skins/theme';
import { Menu, START_AT } from './menu';
import type { MenuItem } from './menu-item';

/** A button that opens a menu. Listen to its `menu` for what is chosen. */
export class MenuButton extends Button {
  readonly menu: Menu;

  constructor(text = '', items: readonly MenuItem[] = [], parent?: DisplayObject | null) {
    super(text);
    this.menu = new Menu(items);
    for (const type of ['open', 'close']) this.menu.on(type, () => this.setInvalid('state'));
    joinParent(this, parent);
  }

  override dispose(): void {
    super.dispose();
    this.menu.dispose();
  }

  protected override get isPressed(): boolean {
    return this.menu.isOpen || super.isPressed;
  }

  protected override applyDefaultStyle(theme: Theme): void {
    super.applyDefaultStyle(theme);
    this.icon = 'chevronDown';
    this.iconPosition = 'end';
    this.paddingRight = theme.tokens.spacing * 1.25;
  }

  protected override update(): void {
    super.update();
    if (!this.effectiveEnabled) this.menu.close();
  }

  protected override handleEvent(event: Event): void {
    const { key } = event as KeyboardEvent;
    if (event.type !== 'keyDown' || (key !== 'ArrowDown' && key !== 'ArrowUp'))
      return super.handleEvent(event);
    event.preventDefault();
    this.activate();
    if (this.menu.isOpen) this.menu[START_AT](key === 'ArrowUp' ? -1 : 1);
  }

  protected override activate(): void {
    // A listener may fill the menu first.
    super.activate();
    if (this.getScene() !== null) this.menu.show(this);
  }

  protected override describe(): Semantics {
    return { ...super.describe(), hasPopup: 'menu', expanded: this.menu.isOpen };
  }
}
