import type { DisplayObject } from '../../display/display-object';
import type { Semantics } from '../semantics/semantics';
import type { SkinPainter } from '../skins/skin-painter';
import { DataRow, placeholderShare, type RowLook } from './data-row';
import { RendererSlot, type RendererPool } from './renderer-pool';

/** A row with one renderer. */
export class ListRow<Item> extends DataRow<Item> {
  readonly slot: RendererSlot;
  text = '';

  constructor(pool: RendererPool, describe: (row: ListRow<Item>) => Semantics | null) {
    super(describe);
    this.slot = new RendererSlot(pool, this);
  }

  get renderers(): DisplayObject[] {
    return this.slot.renderer === null ? [] : [this.slot.renderer];
  }

  protected override paint(painter: SkinPainter, { tokens }: RowLook): void {
    if (this.status !== 'loading') return;
    const width = Math.min(this.width - tokens.spacing * 2.5, 240) * placeholderShare(this.index);
    const style = { fill: tokens.track, cornerRadius: tokens.pixelArt ? 0 : 4 };
    painter.box(tokens.spacing * 1.25, this.height / 2 - 4, width, 8, style);
  }
}
