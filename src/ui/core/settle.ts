import { controlAbove, type Control } from './control';
import { uiOf } from './scene-ui';
import { Validation } from './validation';

/** Does now all the layout that could move or resize a control, unless layout is under way. */
export function settleLayout(control: Control): void {
  if (Validation.isBusy) return;
  const ui = uiOf(control);
  if (ui !== null) return ui.flush();
  let top = control;
  for (let above = controlAbove(top); above !== null; above = controlAbove(above)) top = above;
  top.validateNow();
}
