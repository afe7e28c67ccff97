import { Bitmap, DisplayObject, ScaleGrid, type Tile } from 'multiplane';
import { BAR, frame, PUFF } from './art';
import { CELL } from './terrain';
import type { Walker } from './walker';

const [OPEN_FRAME, FILLED_FRAME] = [frame(null), frame(0x1d2142)];
/** The HUD's pixels are this many of the screen's. */
const ZOOM = 2;
/** The side of the chart, in cells. */
const CHART = 44;
const BAR_WIDTH = 38;

function panel(tile: Tile, width: number, height: number, parent: DisplayObject): ScaleGrid {
  return Object.assign(new ScaleGrid(tile, 6, 6, 6, 6, parent), { width, height, tileBorders: true });
}

function bar(color: number, parent: DisplayObject): ScaleGrid {
  return Object.assign(new ScaleGrid(BAR, 2, 2, 2, 2, parent), { x: 22, y: 11, width: BAR_WIDTH, color });
}

/** The frame of one player's view, with a plate that shows their pace, and a chart of what is around them. */
export class Hud extends DisplayObject {
  readonly #walker: Walker;
  readonly #border = panel(OPEN_FRAME, 16, 16, this);
  readonly #chartFrame = panel(FILLED_FRAME, CHART + 10, CHART + 10, this);
  readonly #chart: Tile;
  readonly #bar: ScaleGrid;
  #pace = 0;

  constructor(walker: Walker, color: number, worldChart: Tile) {
    super();
    this.#walker = walker;
    this.setScale(ZOOM);
    const plate = Object.assign(panel(FILLED_FRAME, 68, 27, this), { x: 8, y: 8 });
    new Bitmap(walker.frames[1], plate).setPosition(13, 21);
    bar(0x3a4070, plate);
    this.#bar = bar(color, plate);
    this.#chart = worldChart.sub(0, 0, CHART, CHART, 5, 5);
    new Bitmap(this.#chart, this.#chartFrame);
    Object.assign(new Bitmap(PUFF, this.#chartFrame), { x: CHART / 2 + 5, y: CHART / 2 + 5, color });
  }

  fit(x: number, y: number, width: number, height: number): void {
    this.setPosition(x, y);
    this.#border.width = width / ZOOM;
    this.#border.height = height / ZOOM;
    this.#chartFrame.setPosition(width / ZOOM - CHART - 18, height / ZOOM - CHART - 18);
  }

  update(dt: number): void {
    const { x, y, pace } = this.#walker;
    this.#pace += (pace - this.#pace) * Math.min(dt * 6, 1);
    this.#bar.width = Math.round(this.#pace * BAR_WIDTH);
    this.#chart.setPosition(Math.round(x / CELL) - CHART / 2, Math.round(y / CELL) - CHART / 2);
  }
}
