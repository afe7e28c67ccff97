import { Control } from '../core/control';
import { placeItem } from '../core/layout-item';
import type { RowLook } from '../lists/data-row';
import { insetFor, paintChevron } from '../lists/tree-row';
import type { SkinPainter } from '../skins/skin-painter';
import type { GridCell } from './cell-band';
import { GridRow, type RowContext } from './grid-row';

/** Covers a cell's indent. It is a child of the cell, and so scrolls and is clipped with it. */
class Chevron extends Control {
  opened = false;

  protected override paint(painter: SkinPainter): void {
    const { tokens } = this.theme;
    const inset = this.width - tokens.spacing * 0.75;
    paintChevron(painter, this.opened, inset, this.height, { tokens, enabled: this.effectiveEnabled });
  }
}

/** A row whose first cell is indented. */
export class TreeGridRow<Item> extends GridRow<Item> {
  readonly chevron: Control & { opened: boolean } = new Chevron();
  indent = 0;
  /** Null for a leaf. */
  opened: boolean | null = null;

  readonly #grid: RowContext<Item>['grid'];
  #first: GridCell<Item> | null = null;

  constructor(context: RowContext<Item>) {
    super(context);
    this.#grid = context.grid;
    // Or a grid that selects cells would begin a drag, and keep the click.
    this.chevron.on('mouseDown', (event) => {
      event.stopPropagation();
      this.#grid.focus();
    });
  }

  override fillCell(cell: GridCell<Item>, isNew: boolean): void {
    const { place, width } = cell.placed;
    cell.inset = place === 0 ? insetFor(this.indent, width, this.#grid.theme.tokens) : 0;
    if (place === 0) this.#first = cell;
    else if (cell === this.#first) this.#first = null;
    super.fillCell(cell, isNew);
  }

  override releaseCell(cell: GridCell<Item>): void {
    // The cell may be disposed next.
    if (cell === this.#first) this.#first = null;
    if (this.chevron.parent === cell) this.chevron.remove();
    super.releaseCell(cell);
  }

  placeChevron({ rtl, tokens }: RowLook, height: number): void {
    const [{ chevron, opened }, cell] = [this, this.#first];
    if (cell === null || opened === null) return chevron.remove();
    if (chevron.parent !== cell) cell.addChild(chevron);
    if (chevron.opened !== opened) chevron.setInvalid('state');
    chevron.opened = opened;
    const width = cell.inset + tokens.spacing * 0.75;
    placeItem(chevron, rtl ? cell.placed.width - width : 0, 0, width, height);
  }
}
