import { Bounds } from '../geom/bounds';
import { Point } from '../geom/point';
import { PlacedTiles } from './placed-tiles';
import type { TileSupply } from './tile-piece';
import { BAND, meet, scanBox } from './tile-store';

/** Wider than any layer, and the same for all its places, on either side of 0. */
const ENDLESS = 2 ** 24;

const point = /* @__PURE__ */ new Point();

/**
 * Cuts a layer's scan space into pieces that give the right picture when drawn one after another.
 *
 * Tiles that keep to their cells can be cut into squares. Those that overlap need whole lines in order: so a
 * piece is a band from end to end, or if only what is seen is to be made, a stretch of one line.
 */
export class TileCuts {
  readonly #supply: TileSupply;
  readonly #reach: number;
  readonly #span: number;
  readonly #lines: number;
  /** A place where a piece starts. */
  readonly #origin: number;

  constructor(supply: TileSupply, streams: boolean) {
    const { reach, overlaps } = supply.looks.measure();
    const inSquares = !overlaps || supply.store instanceof PlacedTiles;
    this.#supply = supply;
    this.#reach = reach;
    [this.#span, this.#lines] = inSquares ? [BAND, BAND] : streams ? [BAND * 2, 1] : [ENDLESS, BAND];
    this.#origin = this.#span === ENDLESS ? -ENDLESS / 2 : 0;
  }

  isPiece({ width, height }: Bounds): boolean {
    return width === this.#span - 1 && height === this.#lines - 1;
  }

  pieceAt(column: number, row: number): Bounds {
    const { x, y } = this.#supply.store.toScan(column, row, point);
    return this.#piece(this.#startOf(x), Math.floor(y / this.#lines) * this.#lines);
  }

  /** Returns a box of scan space with every tile that may touch a box of pixels. */
  near({ xMin, yMin, xMax, yMax }: Bounds): Bounds {
    const { grid, store } = this.#supply;
    const reach = this.#reach;
    const box = new Bounds();
    for (const x of [xMin - reach, xMax + reach]) {
      for (const y of [yMin - reach, yMax + reach]) {
        grid.pixelToCell(x, y, point);
        store.toScan(point.x, point.y, point);
        box.addPoint(point.x, point.y);
      }
    }
    // The lines of an isometric or staggered grid zigzag.
    return grid.orientation === 'orthogonal' ? box : box.inflate(1, 2);
  }

  /** The same in whole pieces and bands, so that it changes seldom. */
  windowFor(pixels: Bounds): Bounds {
    const { xMin, yMin, xMax, yMax } = this.near(pixels);
    const top = (line: number): number => Math.floor(line / BAND) * BAND;
    return scanBox(
      this.#startOf(xMin),
      top(yMin),
      this.#startOf(xMax) + this.#span - 1,
      top(yMax) + BAND - 1,
    );
  }

  /** What is kept around a window, so that going to and fro makes nothing twice. */
  widen({ xMin, yMin, xMax, yMax }: Bounds): Bounds {
    return scanBox(xMin - this.#span, yMin - BAND, xMax + this.#span, yMax + BAND);
  }

  /** Returns the parts of a box that lie in each band with tiles. */
  within(box: Bounds): Bounds[] {
    const parts: Bounds[] = [];
    for (const band of this.#supply.store.bands.keys()) {
      const [top, bottom] = [Math.max(box.yMin, band * BAND), Math.min(box.yMax, band * BAND + BAND - 1)];
      if (top <= bottom) parts.push(scanBox(box.xMin, top, box.xMax, bottom));
    }
    return parts;
  }

  /** Goes through the pieces of a window that may have tiles. Some come more than once. */
  *piecesIn(window: Bounds): IterableIterator<Bounds> {
    for (const part of this.within(window)) {
      for (const box of this.#supply.store.bands.get(Math.floor(part.yMin / BAND)) ?? []) {
        if (!meet(box, part)) continue;
        const right = Math.min(box.xMax, part.xMax);
        for (let x = this.#startOf(Math.max(box.xMin, part.xMin)); x <= right; x += this.#span)
          for (let y = part.yMin; y <= part.yMax; y += this.#lines) yield this.#piece(x, y);
      }
    }
  }

  #startOf(x: number): number {
    return Math.floor((x - this.#origin) / this.#span) * this.#span + this.#origin;
  }

  #piece(x: number, y: number): Bounds {
    return scanBox(x, y, x + this.#span - 1, y + this.#lines - 1);
  }
}
