import type { DisplayObject } from '../../display/display-object';
import type { KeyboardEvent } from '../../display/input-events';
import { NODE } from '../../render/scene-node';
import type { Size } from '../core/validation';
import type { Theme } from '../skins/theme';
import { ListView } from './list-view';

/** The list of a drop-down. Its opener keeps the focus and passes the keys on, and its selection is only the highlight. */
export class DropDownList<Item> extends ListView<Item> {
  constructor() {
    super();
    this.focusable = false;
  }

  get activeRow(): DisplayObject | undefined {
    return this.virtual.rows.get(this.selectedIndex);
  }

  /** Whether a space would be part of a search. */
  get isSearching(): boolean {
    return this.typeAhead.isUnderWay(this[NODE].stage?.calls.time ?? 0);
  }

  /** Returns whether it has used the key. */
  takeKey(event: KeyboardEvent): boolean {
    return this.handleKey(event);
  }

  highlight(index: number): void {
    this.typeAhead.end();
    this.selectedIndex = index;
    if (this.rowCount > 0) this.scrollToIndex(Math.max(index, 0), 'center');
  }

  protected override applyDefaultStyle(theme: Theme): void {
    super.applyDefaultStyle(theme);
    this.backgroundSkin = theme.skins.popUp;
    this.rowSkin = theme.skins.menuItem;
    this.requestedMaxRowCount = 8;
    this.setPadding(theme.tokens.spacing * (theme.tokens.pixelArt ? 0.75 : 0.5));
  }

  /** It takes its opener's width. */
  protected override measure(): Size {
    return { width: this.fontSize * 6, height: super.measure().height };
  }
}
