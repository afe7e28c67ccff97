import type { DisplayObject } from '../../display/display-object';
import { PointerEvent } from '../../display/input-events';
import { Point } from '../../geom/point';
import { everyFrame } from '../base/ticks';
import type { RowOffsets } from '../lists/row-offsets';
import type { PlacedColumn } from './column-layout';
import type { GridContext } from './grid-context';

/** Past an edge, a drag scrolls by its distance from that edge this many times a second. */
const SCROLL_RATE = 12;

/** Finds cells under the pointer, and selects a range of them as the mouse is dragged. */
export class CellDrag<Item> {
  readonly #context: GridContext<Item>;
  readonly #viewport: DisplayObject & { width: number; height: number };
  readonly #offsets: RowOffsets;

  constructor(
    context: GridContext<Item>,
    viewport: DisplayObject & { width: number; height: number },
    offsets: RowOffsets,
  ) {
    this.#context = context;
    this.#viewport = viewport;
    this.#offsets = offsets;
  }

  columnUnder(event: PointerEvent): PlacedColumn<Item> | undefined {
    const { columns, grid } = this.#context;
    return columns.at(this.#placeOf(event).x, grid.scrollX);
  }

  start(press: PointerEvent): void {
    const { grid, columns } = this.#context;
    let point = this.#placeOf(press);
    const extend = (): void => {
      const { width, height } = this.#viewport;
      const placed = columns.at(Math.max(Math.min(point.x, width - 1), 0), grid.scrollX);
      const index = this.#offsets.indexAt(grid.scrollY + Math.max(Math.min(point.y, height - 1), 0));
      const { scrollX, scrollY } = grid;
      if (placed === undefined || this.#offsets.length === 0) return;
      this.#context.moveTo(index, placed, 'extend');
      // The view must not move from under the pointer to show a cell whole.
      grid.scrollTo(scrollX, scrollY);
    };
    const stop = everyFrame(grid, (ms) => {
      const past = (at: number, length: number): number =>
        (Math.min(at, 0) + Math.max(at - length, 0)) * SCROLL_RATE * (ms / 1000);
      const [dx, dy] = [past(point.x, this.#viewport.width), past(point.y, this.#viewport.height)];
      if (dx === 0 && dy === 0) return true;
      grid.scrollTo(grid.scrollX + dx, grid.scrollY + dy);
      extend();
      return true;
    });
    grid.startCapture((event) => {
      if (event.type === 'mouseUp') return grid.stopCapture();
      if (!(event instanceof PointerEvent) || event.type !== 'mouseMove') return;
      point = this.#placeOf(event);
      extend();
    }, stop);
  }

  /** Its `x` counts from where lines start. */
  #placeOf({ stageX, stageY }: PointerEvent): Point {
    const point = this.#viewport.globalToLocal(new Point(stageX, stageY));
    if (this.#context.grid.direction === 'rtl') point.x = this.#viewport.width - point.x;
    return point;
  }
}
