import { Bounds } from '../geom/bounds';
import { Matrix } from '../geom/matrix';
import { Point } from '../geom/point';
import type { Tables } from './backend';
import { readBox } from './chunk-boxes';
import { DataTable } from './data-table';
import { CLIP_WORDS, LINK_CLIP, LINK_WORDS, ROW_WORDS } from './layout';
import { readMatrix } from './placement';

/** What the renderer needs of a camera. */
export interface Lens {
  /** From the scene's space to the target's pixels. */
  readonly matrix: Matrix;
  /** The whole pixels that it may draw on. */
  readonly box: Bounds;
  /** The pixels to one of the scene's units, before the camera zooms. */
  readonly unit: Point;
  /** Which of the scene's layers it shows, or null for all. It runs the user's code. */
  readonly showsBand: ((band: number) => boolean) | null;
}

/** The tables that are the same through every camera. */
export type SharedTables = Readonly<Record<Exclude<keyof Tables, 'rows' | 'clips'>, DataTable>>;

const UNCLIPPED = /* @__PURE__ */ Float32Array.of(-1e9, -1e9, 1e9, 1e9);

const clipBox = /* @__PURE__ */ new Bounds();

/** A scene as one camera sees it. Records are shared, and each view composes rows and clips for itself. */
export class View {
  readonly lens: Lens;
  /** Its place among the views. */
  index = 0;
  readonly rows = new DataTable(ROW_WORDS);
  readonly clips = new DataTable(CLIP_WORDS);
  readonly tables: Tables;
  /** The rows again in 64 bits. In one array, since numbers in objects lie all over the heap. */
  exact: Float64Array = new Float64Array(0);
  /** The clips whose edges are not upright. */
  readonly turnedClips = new Set<number>();

  // The lens as it was last seen.
  readonly matrix = new Matrix(0, 0, 0, 0);
  readonly box = new Bounds();
  readonly hiddenBands = new Set<number>();

  constructor(lens: Lens, shared: SharedTables) {
    this.lens = lens;
    this.tables = { ...shared, rows: this.rows, clips: this.clips };
    this.clips.write(0, UNCLIPPED);
  }

  /** Makes a view that sees nothing. */
  static blind(shared: SharedTables): View {
    return new View({ matrix: new Matrix(), box: new Bounds(), unit: new Point(), showsBand: null }, shared);
  }

  readMatrix(row: number, out: Matrix): Matrix {
    return readMatrix(this.exact, row * ROW_WORDS, out);
  }

  /** Cuts a box, in pixels, to what the clip of a row lets through. */
  cutByClip(row: number, box: Bounds): Bounds {
    const clip = this.tables.links.words[row * LINK_WORDS + LINK_CLIP];
    return clip === 0 ? box : box.intersect(readBox(this.clips.floats, clip * CLIP_WORDS, clipBox));
  }
}
