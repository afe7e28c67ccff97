import type { DisplayObject } from '../../display/display-object';
import { joinParent } from '../../display/tree-checks';
import type { Semantics } from '../semantics/semantics';
import { withSelection, type ControlState } from '../skins/states';
import { Button } from './button';
import { GROUP, joinGroup, selectionChanged, type ToggleGroup } from './toggle-group';

/** A button that stays pressed. It sends `change` whenever `selected` changes. */
export class ToggleButton extends Button {
  /** If false, a press only sends `trigger`, and `selected` is for code to set. */
  toggleable = true;
  /** @internal */
  [GROUP]: ToggleGroup | null = null;

  #selected = false;

  constructor(text = '', parent?: DisplayObject | null) {
    super(text);
    joinParent(this, parent);
  }

  get selected(): boolean {
    return this.#selected;
  }

  set selected(value: boolean) {
    if (Boolean(value) === this.#selected) return;
    this.#selected = Boolean(value);
    selectionChanged(this);
  }

  /** At most one item of a group is selected. Starts as null. */
  get toggleGroup(): ToggleGroup | null {
    return this[GROUP];
  }

  set toggleGroup(value: ToggleGroup | null) {
    joinGroup(this, value);
  }

  override get currentState(): ControlState {
    return withSelection(super.currentState, this.#selected);
  }

  override dispose(): void {
    this.toggleGroup = null;
    super.dispose();
  }

  protected override activate(): void {
    if (this.toggleable) this.selected = !this.#selected || this[GROUP]?.requireSelection === true;
    super.activate();
  }

  protected override describe(): Semantics {
    return { ...super.describe(), pressed: this.#selected };
  }
}
