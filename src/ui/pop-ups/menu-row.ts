import { Text } from '../../text/text';
import { iconColor } from '../controls/button';
import { Control } from '../core/control';
import { fitText, measureText } from '../core/control-text';
import type { Size } from '../core/validation';
import { setSemantics, type Semantics } from '../semantics/semantics';
import type { Skin } from '../skins/skin';
import type { SkinPainter } from '../skins/skin-painter';
import { valueForState, type ControlState } from '../skins/states';
import { isToggle, type MenuItem } from './menu-item';

/** The menu or the bar that a row takes its look from. */
export interface RowOwner extends Control {
  readonly itemSkin: Skin | null;
}

/** Shows one item of a menu, or one title of a bar. Its owner has the focus, and acts on the input. */
export class MenuRow extends Control {
  readonly item: MenuItem;

  readonly #owner: RowOwner;
  readonly #columns: number | null;
  readonly #text = new Text('', this);
  readonly #shortcut: Text | null;
  #highlight: 'none' | 'pointer' | 'keys' = 'none';
  #isExpanded = false;

  /** @param columns - How many its menu keeps for marks and icons, so that the texts line up. Null in a bar. */
  constructor(item: MenuItem, owner: RowOwner, columns: number | null) {
    super();
    this.item = item;
    this.#owner = owner;
    this.#columns = columns;
    this.#shortcut = item.shortcutText && columns !== null ? new Text(item.shortcutText, this) : null;
    if (this.#shortcut !== null) setSemantics(this.#shortcut, { hidden: true });
    this.mouseChildren = false;
    this.enabled = item.enabled ?? true;
  }

  get isSeparator(): boolean {
    return this.item.type === 'separator';
  }

  override get currentState(): ControlState {
    if (!this.effectiveEnabled) return 'disabled';
    return this.#highlight !== 'none' || this.#isExpanded ? 'hover' : 'up';
  }

  /** With `'keys'` it has a focus ring. */
  set highlight(value: 'none' | 'pointer' | 'keys') {
    if (value !== this.#highlight) this.setInvalid('state');
    this.#highlight = value;
  }

  set isExpanded(value: boolean) {
    this.#isExpanded = value;
    this.setInvalid('state');
  }

  protected override update(): void {
    const { font, fontSize, bold, textColor, theme } = this.#owner;
    Object.assign(this, { font, fontSize, bold, textColor, focusRingOffset: -theme.tokens.focusWidth });
    this.#text.text = this.isSeparator ? '' : (this.item.text ?? '');
    this.styleText(this.#text);
    if (this.#shortcut === null) return;
    this.styleText(this.#shortcut);
    if (this.effectiveEnabled) this.#shortcut.textColor = theme.tokens.textMuted;
  }

  protected override measure(): Size {
    const { spacing, controlHeight, borderWidth } = this.theme.tokens;
    if (this.isSeparator)
      return { width: this.#isInMenu ? 0 : spacing + borderWidth, height: spacing + borderWidth };
    const { width, height } = measureText(this.#text, Infinity, {});
    return { width: this.#lead + width + this.#trail, height: Math.max(controlHeight, height + spacing / 2) };
  }

  protected override layOut(width: number, height: number): void {
    const rtl = this.direction === 'rtl';
    const place = (text: Text, x: number, room: number): void => {
      fitText(text, rtl ? width - x - room : x, room, {}, rtl);
      text.y = (height - text.textHeight) / 2;
    };
    place(this.#text, this.#lead, Math.max(width - this.#lead - this.#trail, 0));
    const room = this.#shortcutWidth;
    if (this.#shortcut !== null) place(this.#shortcut, width - this.#inset - room, room);
  }

  protected override paint(painter: SkinPainter): void {
    const { item, width, height, currentState: state } = this;
    const { iconSize: size, border, borderWidth, spacing, pixelArt } = this.theme.tokens;
    if (this.isSeparator) {
      if (this.#isInMenu)
        painter.box(spacing / 2, spacing / 2, width - spacing, borderWidth, { fill: border });
      else painter.box(spacing / 2, spacing, borderWidth, height - spacing * 2, { fill: border });
      return;
    }
    const [y, color] = [(height - size) / 2, valueForState(this.textColor, state)];
    const skin = this.#owner.itemSkin;
    painter.skin(skin, 0, 0, width, height, state);
    if (item.selected && item.type === 'check') painter.icon('check', this.#inset, y, size, color);
    if (item.selected && item.type === 'radio')
      painter.box(this.#inset + size / 2 - 3, height / 2 - 3, 6, 6, {
        fill: color,
        cornerRadius: pixelArt ? 0 : 3,
      });
    if (item.icon)
      painter.icon(item.icon, this.#lead - size - spacing, y, size, iconColor(this, item.icon, state));
    if (item.items && this.#isInMenu)
      painter.icon('chevronForward', width - spacing * 0.75 - size, y, size, color);
    if (this.#highlight === 'keys')
      this.paintRing(painter, 0, 0, width, height, skin?.getOutlineRadius(width, height) ?? 0);
  }

  protected override describe(): Semantics {
    const { item } = this;
    if (this.isSeparator) return { role: 'separator' };
    return {
      role: item.type === 'check' ? 'menuitemcheckbox' : item.type === 'radio' ? 'menuitemradio' : 'menuitem',
      name: item.text ?? '',
      checked: isToggle(item) ? Boolean(item.selected) : null,
      keyShortcuts: item.shortcutText?.replace(/\bCtrl\b/, 'Control').replace(/\bCmd\b/, 'Meta') ?? null,
      hasPopup: item.items ? 'menu' : null,
      expanded: item.items ? this.#isExpanded : null,
    };
  }

  get #isInMenu(): boolean {
    return this.#columns !== null;
  }

  get #inset(): number {
    return this.theme.tokens.spacing * 1.25;
  }

  get #lead(): number {
    const { iconSize, spacing } = this.theme.tokens;
    return this.#inset + (this.#columns ?? (this.item.icon ? 1 : 0)) * (iconSize + spacing);
  }

  get #shortcutWidth(): number {
    return this.#shortcut === null ? 0 : measureText(this.#shortcut, Infinity, {}).width;
  }

  get #trail(): number {
    const { iconSize, spacing } = this.theme.tokens;
    const end = this.item.items && this.#isInMenu ? iconSize : this.#shortcutWidth;
    return this.#inset + (end > 0 ? end + spacing * 3 : 0);
  }
}
