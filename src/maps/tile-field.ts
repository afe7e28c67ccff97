import type { DisplayObject } from '../display/display-object';
import { Drawable } from '../display/drawable';
import { tileHolds } from '../display/hit-shapes';
import type { RenderContext } from '../display/render-context';
import { encloses } from '../display/tile-boxes';
import { Bounds } from '../geom/bounds';
import { Point } from '../geom/point';
import type { Rectangle } from '../geom/rectangle';
import { NODE } from '../render/scene-node';
import { seenBoxes, type Follower } from './camera-watch';
import type { TileLayer } from './map-layer';
import type { TileClock } from './tile-clock';
import { TileCuts } from './tile-cuts';
import { CellLooks, matrixOf } from './tile-look';
import { TilePiece, type TileSupply } from './tile-piece';
import { meet, scanBox, type TileVisitor } from './tile-store';

const EVERYWHERE = [/* @__PURE__ */ scanBox(-Infinity, -Infinity, Infinity, Infinity)];

const keyOf = ({ xMin, yMin }: Bounds): string => `${xMin} ${yMin}`;

/**
 * Draws a tile layer, as pieces that are its first children.
 *
 * On a large map it has only the pieces near a camera. Its bounds and its hit tests go by the layer's
 * data, so they do not depend on which those are.
 */
export class TileField extends Drawable implements Follower {
  static override readonly retained: boolean = true;

  readonly #pieces = new Map<string, TilePiece>();
  #supply!: TileSupply;
  #cuts!: TileCuts;
  #streams = false;
  /** The boxes of scan space that were last filled. */
  #windows: readonly Bounds[] | null = null;
  #version = 0;
  #bounds: Bounds | null = null;
  #limit: Bounds | null = null;

  /** @param limit - Tiles are cut to this. */
  show(layer: TileLayer, clock: TileClock, streams: boolean, limit: Rectangle | null): void {
    const { store, grid } = layer;
    this.#supply = { store, grid, clock, looks: new CellLooks(layer) };
    this.#streams = streams;
    this.#limit = limit && new Bounds().addRect(limit.x, limit.y, limit.width, limit.height);
    this.#bounds = null;
    this.#version = store.version;
    this.#cuts = new TileCuts(this.#supply, streams);
    this.#dropPieces(() => true);
    if (this[NODE].extras?.clip) this[NODE].setClip(null);
    this.#clip();
    this.invalidate();
  }

  follow(): void {
    const last = this.#windows;
    if (this[NODE].scene === null || !this.visible || last === null) return;
    const windows = this.#findWindows();
    if (windows.length !== last.length || windows.some((window, i) => !window.equals(last[i])))
      this.invalidate();
  }

  override containsPoint(x: number, y: number): boolean {
    if (!Number.isFinite(x + y) || this.#limit?.contains(x, y) === false) return false;
    this.#takeEdits();
    const { store, grid, looks, clock } = this.#supply;
    let holds = false;
    const test: TileVisitor = (cell, column, row, offsetX, offsetY) => {
      const look = holds ? null : looks.get(cell);
      const [across, down] = [x - grid.boxX(column, row) - offsetX, y - grid.boxY(column, row) - offsetY];
      if (!look?.box.contains(across, down)) return;
      const local = matrixOf(look).invert().transformVector(new Point(across, down));
      const image = look.frames[clock.frameOf(look.tile.animation)];
      holds = tileHolds(image, image.width, image.height, local.x, local.y, this.hitAlpha);
    };
    for (const box of this.#cuts.within(this.#cuts.near(scanBox(x, y, x, y)))) store.scan(box, test);
    return holds;
  }

  protected override draw({ pen }: RenderContext): void {
    pen.emission.sources.push(this.#supply.store.watchers);
    this.#takeEdits();
    this.#dropPieces(({ box, disposed }) => disposed || !this.#cuts.isPiece(box));
    this.#clip();
    const toTexture = pen.keepsOutputs;
    const windows = toTexture ? EVERYWHERE : this.#findWindows();
    if (!toTexture) {
      const kept = windows.map((window) => this.#cuts.widen(window));
      this.#dropPieces(({ box, isSeen }) => !isSeen || !kept.some((window) => meet(window, box)));
    }
    for (const window of windows) for (const box of this.#cuts.piecesIn(window)) this.#need(box, !toTexture);
    for (const piece of this.#pieces.values()) {
      if (piece.isStale) piece.fill();
      // A flattened field blends as a whole.
      piece.blendMode = this[NODE].extras?.needsLayer ? 'alpha' : this.blendMode;
      // Its colours may be why it is drawn again.
      piece.invalidate();
    }
    if (toTexture) this.invalidate();
    else this.#windows = windows;
  }

  protected override getBoundsRec(relativeTo: DisplayObject | null, out: Bounds, forSize: boolean): void {
    super.getBoundsRec(relativeTo, out, forSize);
    this.#takeEdits();
    const box = this.#measure().clone();
    if (this.#limit !== null) box.intersect(this.#limit);
    if (!box.isEmpty()) this.addBounds(relativeTo, out, box.x, box.y, box.width, box.height);
  }

  /** A clip costs a little on every pixel, so there is none unless a tile reaches out. */
  #clip(): void {
    const limit = this.#limit;
    const cuts = limit !== null && !encloses(limit, this.#measure());
    if (cuts !== Boolean(this[NODE].extras?.clip)) this[NODE].setClip(cuts ? limit.toRectangle() : null);
  }

  #findWindows(): readonly Bounds[] {
    return this.#streams ? seenBoxes(this).map((box) => this.#cuts.windowFor(box)) : EVERYWHERE;
  }

  #takeEdits(): void {
    const { store } = this.#supply;
    if (store.version === this.#version) return;
    const edits = store.editsSince(this.#version);
    this.#version = store.version;
    // A tile of another tileset may need other cuts.
    this.#cuts = new TileCuts(this.#supply, this.#streams);
    if (edits === null) this.#bounds = null;
    if (edits === null) for (const piece of this.#pieces.values()) piece.isStale = true;
    for (const [column, row] of edits ?? []) {
      const piece = this.#pieces.get(keyOf(this.#cuts.pieceAt(column, row)));
      if (piece !== undefined) piece.isStale = true;
      if (this.#bounds !== null) store.stackAt(column, row, this.#grow);
    }
  }

  #need(box: Bounds, isSeen: boolean): void {
    if (this.#pieces.has(keyOf(box))) return;
    let [low, high] = [0, this.#pieces.size];
    while (low < high) {
      const middle = (low + high) >> 1;
      const other = (this.getChildAt(middle) as Partial<TilePiece> | null)?.box;
      if (other && (other.yMin - box.yMin || other.xMin - box.xMin) < 0) low = middle + 1;
      else high = middle;
    }
    const piece = Object.assign(new TilePiece(this, this.#supply, box), { isSeen });
    this.#pieces.set(keyOf(box), piece);
    this.addChildAt(piece, low);
  }

  #dropPieces(test: (piece: TilePiece) => boolean): void {
    for (const [key, piece] of this.#pieces) {
      if (!test(piece)) continue;
      this.#pieces.delete(key);
      piece.dispose();
    }
  }

  #measure(): Bounds {
    if (this.#bounds !== null) return this.#bounds;
    const { store } = this.#supply;
    this.#bounds = new Bounds();
    for (const band of store.bands.keys()) store.scanBand(band, this.#grow);
    return this.#bounds;
  }

  readonly #grow: TileVisitor = (cell, column, row, offsetX, offsetY) => {
    const { grid, looks } = this.#supply;
    const box = looks.get(cell)?.box;
    if (box === undefined) return;
    const x = grid.boxX(column, row) + offsetX;
    const y = grid.boxY(column, row) + offsetY;
    this.#bounds?.addPoint(x + box.xMin, y + box.yMin).addPoint(x + box.xMax, y + box.yMax);
  };
}
