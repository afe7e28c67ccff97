import type { DisplayObject } from '../../display/display-object';
import type { Theme } from '../skins/theme';
import { pixelScaleOf } from './layout-item';
import { uiOf, type LayoutDirection } from './scene-ui';

/** A control, as far as it inherits. */
interface Heir extends DisplayObject {
  readonly theme: Theme;
  readonly direction: LayoutDirection;
  readonly effectiveEnabled: boolean;
}

/** What a control had inherited at its last update, which is what it is laid out and painted by until the next. */
export class ControlContext {
  /** The theme that its style came from. Null has it styled again. */
  styledBy: Theme | null = null;
  isRtl = false;
  isEnabled = true;

  readonly #control: Heir;
  #styledVersion = 0;
  #pixelScale = 1;

  constructor(control: Heir) {
    this.#control = control;
  }

  /** Notes what it inherits now. A new direction calls for a new style. */
  refresh(): void {
    const control = this.#control;
    const isRtl = control.direction === 'rtl';
    if (isRtl !== this.isRtl) this.styledBy = null;
    this.isRtl = isRtl;
    this.isEnabled = control.effectiveEnabled;
    this.#pixelScale = pixelScaleOf(control);
  }

  /** Notes the theme that it is about to be styled by. Returns false if it has that style already. */
  takeTheme(theme: Theme): boolean {
    if (this.#isStyledBy(theme)) return false;
    [this.styledBy, this.#styledVersion] = [theme, theme.version];
    uiOf(this.#control)?.uses(theme);
    return true;
  }

  /** Says what has changed since: its theme, direction or pixel scale, or only whether it is enabled. */
  findChange(): 'look' | 'enabled' | null {
    const control = this.#control;
    const { theme } = control;
    uiOf(control)?.uses(theme);
    const looksTheSame =
      this.#isStyledBy(theme) &&
      (control.direction === 'rtl') === this.isRtl &&
      pixelScaleOf(control) === this.#pixelScale;
    if (!looksTheSame) return 'look';
    return control.effectiveEnabled === this.isEnabled ? null : 'enabled';
  }

  #isStyledBy(theme: Theme): boolean {
    return theme === this.styledBy && theme.version === this.#styledVersion;
  }
}
