// What is drawn under and over the document, in the viewport's space.

import { Bounds, Graphics, Texture, Tile } from 'multiplane';
import { parseColor } from '../controls/colors';
import { COLORS } from '../theme';
import type { Workspace } from '../workspace';

/** The grid leaves out lines that would be closer than this many pixels. */
const MIN_CELL = 8;

/** The part of the sheet that is in view. */
function sheetInView({ model, view }: Workspace): Bounds {
  const { width, height } = model.content.sheet;
  const { a: zoom, tx, ty } = view.matrix;
  const sheet = new Bounds().addRect(tx, ty, Math.round(width * zoom), Math.round(height * zoom));
  return sheet.intersect(new Bounds().addRect(-2, -2, view.width + 4, view.height + 4));
}

/** The background, on a chequerboard wherever that shows through. */
export class Backdrop extends Graphics {
  readonly #squares = Tile.fromTexture(
    Texture.fromPixels(
      2,
      2,
      [58, 74, 74, 58].flatMap((grey) => [grey, grey + 3, grey + 12, 255]),
    ),
  );

  refresh(workspace: Workspace): void {
    const box = sheetInView(workspace);
    const { background } = workspace.model.content.sheet;
    const [rgb, alpha] = parseColor(background ?? '#00000000');
    this.clear();
    if (box.isEmpty()) return;
    this.tileWrap = true;
    const { tx, ty } = workspace.view.matrix;
    if (alpha < 1)
      this.beginTileFill(tx, ty, 8, 8, this.#squares).drawRect(box.x, box.y, box.width, box.height);
    this.beginFill(rgb, alpha).drawRect(box.x, box.y, box.width, box.height).endFill();
  }
}

/** The grid, and a veil over all that lies off the sheet. */
export class Veil extends Graphics {
  refresh(workspace: Workspace): void {
    const { view } = workspace;
    const box = sheetInView(workspace);
    this.clear()
      .beginFill(COLORS.desk, 0.86)
      .drawRect(-4, -4, view.width + 8, view.height + 8);
    if (box.isEmpty()) return void this.endFill();
    const { x, y, width, height } = box;
    this.beginHole().drawRect(x, y, width, height).endHole().endFill();
    this.lineStyle(1, 0xffffff, 0.14)
      .drawRect(x - 0.5, y - 0.5, width + 1, height + 1)
      .lineStyle();
    if (!view.settings.showsGrid) return;

    const { tx, ty } = view.matrix;
    let cell = view.settings.gridSize * view.zoom;
    while (cell < MIN_CELL) cell *= 2;
    const lines = (origin: number, from: number, to: number, draw: (at: number) => void): void => {
      for (let i = Math.floor((from - origin) / cell) + 1; origin + i * cell < to; i++) {
        this.beginFill(0xb8c4e6, i % 4 === 0 ? 0.34 : 0.15);
        draw(Math.round(origin + i * cell - 0.5));
        this.endFill();
      }
    };
    lines(tx, x, x + width, (at) => this.drawRect(at, y, 1, height));
    lines(ty, y, y + height, (at) => this.drawRect(x, at, width, 1));
  }
}
