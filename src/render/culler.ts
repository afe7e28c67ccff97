import { Bounds } from '../geom/bounds';
import { Matrix } from '../geom/matrix';
import type { Tables } from './backend';
import type { Chunk } from './chunk';
import { ENTRY_SLOT_MASK, ROW_WORDS } from './layout';
import { QuadReader } from './quad-reader';

const BOX_LENGTH = 5;

/**
 * Decides which chunks are on screen.
 *
 * A chunk's boxes are in the spaces of its rows, so they outlive any movement of containers.
 * Measuring one costs about as much as drawing it, so a chunk that keeps changing is not measured.
 */
export class Culler {
  readonly #tables: Tables;
  readonly #screen = new Bounds();
  readonly #quad = new QuadReader();
  readonly #box = new Bounds();
  readonly #placed = new Bounds();
  readonly #matrix = new Matrix();

  constructor(tables: Tables) {
    this.#tables = tables;
  }

  resize(width: number, height: number): void {
    // The margin covers the rounding that the backends do.
    this.#screen.clear().addRect(-1, -1, width + 2, height + 2);
  }

  isOnScreen(chunk: Chunk, frame: number): boolean {
    if (chunk.count === 0) return false;
    if (chunk.changed) {
      const restless = chunk.changedAt >= frame - 1;
      chunk.changed = false;
      chunk.changedAt = frame;
      chunk.boxes = chunk.onScreen = null;
      if (restless) return true;
    }
    return (chunk.onScreen ??=
      this.#startsOnScreen(chunk) || this.#anyOnScreen((chunk.boxes ??= this.#measure(chunk))));
  }

  /** One quad in view settles it, which spares most visible chunks from being measured. */
  #startsOnScreen({ listStart }: Chunk): boolean {
    const { row, x, y } = this.#read(listStart);
    return this.#touchesScreen(row, x, y, x, y);
  }

  #read(entry: number): QuadReader {
    return this.#quad.read(this.#tables, this.#tables.lists.words[entry] & ENTRY_SLOT_MASK);
  }

  #anyOnScreen(boxes: readonly number[]): boolean {
    for (let at = 0; at < boxes.length; at += BOX_LENGTH) {
      if (this.#touchesScreen(boxes[at], boxes[at + 1], boxes[at + 2], boxes[at + 3], boxes[at + 4]))
        return true;
    }
    return false;
  }

  #touchesScreen(row: number, xMin: number, yMin: number, xMax: number, yMax: number): boolean {
    const m = this.#tables.rows.floats;
    const at = row * ROW_WORDS;
    const matrix = this.#matrix.setTo(m[at], m[at + 1], m[at + 2], m[at + 3], m[at + 4], m[at + 5]);
    const placed = this.#placed.clear();
    // By corners, since a width would lose the near edge of a box that reaches very far.
    for (let corner = 0; corner < 4; corner++) {
      placed.addRect(corner & 1 ? xMax : xMin, corner & 2 ? yMax : yMin, 0, 0, matrix);
    }
    const screen = this.#screen;
    return (
      placed.xMin < screen.xMax &&
      placed.xMax > screen.xMin &&
      placed.yMin < screen.yMax &&
      placed.yMax > screen.yMin
    );
  }

  #measure({ listStart, count }: Chunk): number[] {
    const boxes: number[] = [];
    const box = this.#box.clear();
    let row = 0;
    const endRun = (): void => {
      if (!box.isEmpty()) boxes.push(row, box.xMin, box.yMin, box.xMax, box.yMax);
      box.clear();
    };
    for (let i = 0; i < count; i++) {
      const quad = this.#read(listStart + i);
      if (quad.row !== row) endRun();
      row = quad.row;
      const { x, y, acrossX, acrossY, downX, downY } = quad;
      box.addPoint(x, y).addPoint(x + acrossX, y + acrossY);
      box.addPoint(x + downX, y + downY).addPoint(x + acrossX + downX, y + acrossY + downY);
    }
    endRun();
    return boxes;
  }
}
