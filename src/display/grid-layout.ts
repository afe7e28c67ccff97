import { QuadList, WHITE } from '../render/quad-list';
import type { Tile } from '../render/tile';
import { Triangles } from '../render/triangles';
import { GridAxis, MAX_REPEATS } from './grid-axis';
import { MIDDLE, type GridSlices } from './grid-slices';

/** The most repeats in the centre. */
const MAX_CENTER_REPEATS = 1 << 18;

/** What a layout is worked out from, apart from the slices. */
export interface GridSettings {
  readonly width: number;
  readonly height: number;
  readonly tileBorders: boolean;
  readonly tileCenter: boolean;
}

// Used only within one `fill`, so all grids share them.
const across = /* @__PURE__ */ new GridAxis();
const down = /* @__PURE__ */ new GridAxis();
const columnCuts: number[] = [];
const rowCuts: number[] = [];
const croppedPieces: (Tile | undefined)[] = [];

/**
 * Fills a rectangle with triangles that have a corner at every cut of its sides. They run in diagonal
 * strips from the top left, between the two ways round, as a fan would have slivers that rounding turns over.
 */
function stitch(xs: readonly number[], ys: readonly number[], out: Triangles): void {
  const positions = out.positions as number[];
  const uvs = (out.uvs ??= []) as number[];
  const indices = out.indices as number[];
  const [right, bottom] = [xs.length - 1, ys.length - 1];
  const steps = right + bottom;
  // Vertex `i` is `i` steps round by the top, and vertex `steps + i` is as many round by the left.
  for (let vertex = 0; vertex < steps * 2; vertex++) {
    const step = vertex - steps;
    const x = xs[step <= 0 ? Math.min(vertex, right) : Math.max(step - bottom, 0)];
    const y = ys[step <= 0 ? Math.max(vertex - right, 0) : Math.min(step, bottom)];
    positions[vertex * 2] = x;
    positions[vertex * 2 + 1] = y;
    uvs[vertex * 2] = (x - xs[0]) / (xs[right] - xs[0]);
    uvs[vertex * 2 + 1] = (y - ys[0]) / (ys[bottom] - ys[0]);
  }
  const depth = (vertex: number): number => positions[vertex * 2] + positions[vertex * 2 + 1];
  let length = 0;
  for (let upper = 0, lower = steps + 1; upper < steps;) {
    const lowerGoes =
      upper > 0 && lower < steps * 2 - 1 && (upper === steps - 1 || depth(lower + 1) < depth(upper + 1));
    indices[length++] = upper;
    indices[length++] = lower;
    indices[length++] = lowerGoes ? ++lower : ++upper;
  }
  positions.length = uvs.length = steps * 4;
  indices.length = length;
  out.version++;
}

/**
 * The pieces of a ScaleGrid at one size.
 *
 * Most are quads. A stretched slice that lies beside repeats is triangles instead, with a corner at
 * each of theirs: once turned, a corner in the middle of another's side would leave a crack.
 */
export class GridLayout {
  readonly quads = new QuadList();
  readonly meshes: Triangles[] = [];
  #meshCount = 0;

  /** `scaleX` and `scaleY` are those of the borders and the repeats. */
  fill(slices: GridSlices, settings: GridSettings, scaleX: number, scaleY: number): void {
    const { width, height, tileBorders, tileCenter } = settings;
    const [columns, rows] = slices.bands;
    // Borders that do not fit shrink alike both ways, so that round corners stay round.
    const fit = Math.min(
      width / (GridAxis.bordersOf(columns) * scaleX) || 0,
      height / (GridAxis.bordersOf(rows) * scaleY) || 0,
      1,
    );
    across.place(columns, width, scaleX * fit);
    down.place(rows, height, scaleY * fit);
    for (let growth = 1; tileBorders || tileCenter; growth *= 2) {
      across.repeat(scaleX * growth);
      down.repeat(scaleY * growth);
      const inCenter = tileCenter ? across.repeats * down.repeats : 0;
      if (!(Math.max(across.repeats, down.repeats) > MAX_REPEATS || inCenter > MAX_CENTER_REPEATS)) break;
    }

    this.quads.clear();
    this.#meshCount = 0;
    for (let row = 0; row < 3; row++) {
      for (let column = 0; column < 3; column++) {
        const repeats = column === MIDDLE && row === MIDDLE ? tileCenter : tileBorders;
        if (repeats) this.#addRepeats(slices, column, row);
        else this.#addStretched(slices, column, row);
      }
    }
    this.meshes.length = this.#meshCount;
  }

  #addStretched(slices: GridSlices, column: number, row: number): void {
    const xs = across.cuts(column, columnCuts);
    const ys = down.cuts(row, rowCuts);
    if (!(xs[1] > xs[0] && ys[1] > ys[0])) return;
    const piece = slices.piece(column, row);
    if (xs.length + ys.length === 4)
      return this.quads.add(piece, xs[0], ys[0], WHITE, 0, xs[1] - xs[0], ys[1] - ys[0]);
    const mesh = (this.meshes[this.#meshCount++] ??= new Triangles());
    mesh.tile = piece;
    stitch(xs, ys, mesh);
  }

  #addRepeats(slices: GridSlices, column: number, row: number): void {
    const lastColumn = column === MIDDLE ? across.repeats - 1 : -1;
    const lastRow = row === MIDDLE ? down.repeats - 1 : -1;
    for (let j = row === MIDDLE ? 0 : -1; j <= lastRow; j++) {
      const y = down.start(row, j);
      const height = down.end(row, j) - y;
      const bottom = j >= 0 && j === lastRow ? down.crop : 1;
      for (let i = column === MIDDLE ? 0 : -1; height > 0 && i <= lastColumn; i++) {
        const x = across.start(column, i);
        const width = across.end(column, i) - x;
        if (!(width > 0)) continue;
        const right = i >= 0 && i === lastColumn ? across.crop : 1;
        const cropping = Number(right < 1) + Number(bottom < 1) * 2;
        const piece =
          cropping === 0
            ? slices.piece(column, row)
            : (croppedPieces[cropping] ??= slices.cropped(column, row, right, bottom));
        this.quads.add(piece, x, y, WHITE, 0, width, height);
      }
    }
    croppedPieces.fill(undefined);
  }
}
