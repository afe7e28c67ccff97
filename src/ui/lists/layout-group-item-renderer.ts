import type { DisplayObject } from '../../display/display-object';
import { joinParent } from '../../display/tree-checks';
import { defineProperties } from '../base/properties';
import { LayoutGroup } from '../containers/layout-group';
import { withSelection, type ControlState } from '../skins/states';

/** A renderer that is made of children and a layout. A `backgroundSkin` of its own gets the selected states. */
export class LayoutGroupItemRenderer<Item = unknown> extends LayoutGroup {
  /** The view sets these three. */
  declare data: Item | null;
  declare selected: boolean;
  declare layoutIndex: number;

  static {
    defineProperties<LayoutGroupItemRenderer>(this, {
      data: { initial: null, flag: 'data' },
      selected: { initial: false, flag: 'state' },
      layoutIndex: { initial: -1, flag: 'state' },
    });
  }

  constructor(parent?: DisplayObject | null) {
    super();
    this.tracksPointer = true;
    joinParent(this, parent);
  }

  override get currentState(): ControlState {
    return withSelection(super.currentState, this.selected);
  }
}
