import type { SkinPainter } from '../skins/skin-painter';
import type { ThemeTokens } from '../skins/tokens';
import type { RowLook } from './data-row';
import { ListRow } from './list-row';

/** The room for a chevron, which is also how much further in each level is by default. */
export function chevronWidth({ iconSize, spacing }: ThemeTokens): number {
  return iconSize + spacing / 2;
}

/** Where the content of an item begins, after its indent and the room for a chevron. Deep items keep half of the width. */
export function insetFor(indent: number, width: number, tokens: ThemeTokens): number {
  return Math.min(indent, width / 2) + chevronWidth(tokens);
}

/** Paints a branch's chevron before its content. It reaches a little into the padding of that. */
export function paintChevron(
  painter: SkinPainter,
  opened: boolean,
  inset: number,
  height: number,
  { tokens, enabled }: Pick<RowLook, 'tokens' | 'enabled'>,
): void {
  const { iconSize, spacing } = tokens;
  const color = enabled ? tokens.textMuted : tokens.textDisabled;
  const x = inset - iconSize + spacing / 2;
  painter.icon(opened ? 'chevronDown' : 'chevronForward', x, (height - iconSize) / 2, iconSize, color);
}

/** A row that has the indent and the chevron itself, so that any renderer serves for a tree. */
export class TreeRow<Item> extends ListRow<Item> {
  inset = 0;
  /** Null for a leaf. */
  opened: boolean | null = null;

  protected override paint(painter: SkinPainter, look: RowLook): void {
    if (this.opened !== null) paintChevron(painter, this.opened, this.inset, this.height, look);
  }
}
