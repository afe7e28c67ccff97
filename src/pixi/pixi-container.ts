import { drawContainer } from '#pixi';
import type * as pixi from 'pixi.js';
import { DisplayObject } from '../display/display-object';
import type { Filter } from '../display/filter';
import type { RenderContext } from '../display/render-context';
import { isVisibleInTree, joinParent } from '../display/tree-checks';
import type { Bounds } from '../geom/bounds';
import type { FilterContext } from '../render/filter-context';
import type { FilterImage } from '../render/filter-image';
import { Tile } from '../render/tile';
import { checkContainer } from './checks';
import { ContainerFilter } from './container-filter';
import { pixiPass } from './pixi-pass';
import { boundsOf, extentOf, unload } from './pixi-tree';

/**
 * Shows a container of pixi.js, behind any children of its own. It needs WebGL.
 *
 * The branch is flattened, as by a filter, at the scale that it has on the screen.
 */
export class PixiContainer<Source extends pixi.Container = pixi.Container> extends DisplayObject {
  static override readonly retained: boolean = true;

  /** Whether it is drawn again on every frame. If not, a change to `source` shows after `invalidate()`. */
  autoUpdate = true;

  readonly #source: Source;
  readonly #corner = Tile.fromColor(0, 1, 1, 0);
  #painter: ContainerFilter;
  #antialias = false;

  constructor(source: Source, parent?: DisplayObject | null) {
    super();
    checkContainer(source);
    this.#source = source;
    super.filter = this.#painter = this.#createPainter(null);
    joinParent(this, parent);
  }

  /** The pixi.js container. Its own transform, alpha, mask and filters apply inside this object's. */
  get source(): Source {
    return this.#source;
  }

  /** Whether the edges of shapes are multisampled, as by pixi.js' option of this name. Starts as false. */
  get antialias(): boolean {
    return this.#antialias;
  }

  set antialias(value: boolean) {
    if (Boolean(value) !== this.#antialias) this.invalidate();
    this.#antialias = Boolean(value);
  }

  /** Whether it is blended between pixels when it lies between them. If not, it moves by whole pixels. */
  get smooth(): boolean {
    return this.#painter.smooth;
  }

  set smooth(value: boolean) {
    this.#painter.smooth = value;
  }

  override get filter(): Filter | null {
    return this.#painter.next;
  }

  override set filter(value: Filter | null) {
    if (value === this.filter) return;
    // Assigned by itself first, to be checked like any object's.
    super.filter = value;
    super.filter = this.#painter = Object.assign(this.#createPainter(value), { smooth: this.smooth });
  }

  /** Has `source` measured and drawn again before the next picture. */
  override invalidate(): void {
    super.invalidate();
    this.#painter.invalidate();
  }

  /** Frees what was made to draw `source`, but does not destroy it. */
  override dispose(): void {
    try {
      super.dispose();
    } finally {
      unload(this.#source);
    }
  }

  protected override onRemove(): void {
    unload(this.#source);
  }

  /** A flattened branch covers what is drawn in it, so two clear dots mark the corners of the room that pixi.js needs. */
  protected override draw(ctx: RenderContext): void {
    const box = extentOf(this.#source);
    // An empty container is still rendered, because its `onRender` may fill it.
    if (box.isEmpty()) return this.emitTile(ctx, this.#corner);
    this.emitTile(ctx, this.#corner, box.xMin, box.yMin);
    this.emitTile(ctx, this.#corner, box.xMax - 1, box.yMax - 1);
  }

  protected override getBoundsRec(relativeTo: DisplayObject | null, out: Bounds, forSize: boolean): void {
    super.getBoundsRec(relativeTo, out, forSize);
    const { x, y, width, height } = boundsOf(this.#source);
    this.addBounds(relativeTo, out, x, y, width, height);
  }

  #createPainter(next: Filter | null): ContainerFilter {
    const poll = (): void => {
      if (this.autoUpdate && isVisibleInTree(this)) this.invalidate();
    };
    return new ContainerFilter((ctx, input) => this.#paint(ctx, input), poll, next);
  }

  #paint(ctx: FilterContext, input: FilterImage): FilterImage {
    const source = this.#source;
    if (source.destroyed) return input;
    const style = {
      antialias: this.#antialias,
      underInput: this.numChildren > 0 || this.draw !== PixiContainer.prototype.draw,
    };
    return pixiPass(ctx, input, this.toString(), (device, sheet) =>
      drawContainer(device, sheet, source, style),
    );
  }
}
