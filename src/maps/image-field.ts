import type { DisplayObject } from '../display/display-object';
import { Drawable } from '../display/drawable';
import { tileHolds } from '../display/hit-shapes';
import type { RenderContext } from '../display/render-context';
import { Bounds } from '../geom/bounds';
import { Matrix } from '../geom/matrix';
import { Rectangle } from '../geom/rectangle';
import { NODE } from '../render/scene-node';
import type { Tile } from '../render/tile';
import { seenBoxes, type Follower } from './camera-watch';
import type { MapImageLayer } from './map-layer';

/**
 * Cuts an axis into the start and length of a source, and those of its place. A texture wraps both ways, so along an axis
 * that does not repeat, smoothing would mix in the far edge. There, the half texel at each end is held at its centre.
 */
function stretches(length: number, holdsEdges: boolean): number[][] {
  if (!holdsEdges) return [[0, length, 0, length]];
  const last = length - 0.5;
  return [
    [0.5, 0, 0, 0.5],
    [0.5, length - 1, 0.5, length - 1],
    [last, 0, last, 0.5],
  ];
}

/** Draws an image layer. One that repeats has no end, and is one quad over what the cameras see. */
export class ImageField extends Drawable implements Follower {
  static override readonly retained: boolean = true;

  #image: Tile | null = null;
  #repeatX = false;
  #repeatY = false;
  /** Stands for what is seen, in its bounds and in a texture. */
  readonly #level = new Bounds();
  #drawn = new Rectangle();

  get repeats(): boolean {
    return this.#image !== null && (this.#repeatX || this.#repeatY);
  }

  /** @param level - In its own space. */
  show({ image, repeatX, repeatY }: MapImageLayer, { x, y, width, height }: Rectangle): void {
    [this.#image, this.#repeatX, this.#repeatY] = [image, repeatX, repeatY];
    this.#level.clear().addRect(x, y, width, height);
    this.tileWrap = this.repeats;
    // With a transform of its own, moving it is noticed as moving a container is.
    if (this.repeats) this[NODE].setInner(new Matrix());
    this.invalidate();
  }

  follow(): void {
    if (this[NODE].scene === null || !this.visible) return;
    if (!this.#cover(seenBoxes(this)).equals(this.#drawn)) this.invalidate();
  }

  override containsPoint(x: number, y: number): boolean {
    const image = this.#image;
    if (image === null) return false;
    const cover = this.#cover([new Bounds().addPoint(x, y)]);
    return tileHolds(image, image.width, image.height, x - cover.x, y - cover.y, this.hitAlpha);
  }

  protected override draw(ctx: RenderContext): void {
    const image = this.#image;
    if (image === null) return;
    if (!this.repeats) return this.emitTile(ctx, image);
    const toTexture = ctx.pen.keepsOutputs;
    const cover = this.#cover(toTexture ? [this.#level, ...seenBoxes(this)] : seenBoxes(this));
    if (!toTexture) this.#drawn = cover;
    const { x, y, width, height } = cover;
    const smooth = this.smooth ?? ctx.scene.defaultSmooth;
    for (const [u, across, left, wide] of stretches(width, smooth && !this.#repeatX)) {
      for (const [v, down, top, high] of stretches(height, smooth && !this.#repeatY))
        this.emitTile(ctx, image.sub(u, v, across, down).scaleToSize(wide, high), x + left, y + top);
    }
  }

  protected override getBoundsRec(relativeTo: DisplayObject | null, out: Bounds, forSize: boolean): void {
    super.getBoundsRec(relativeTo, out, forSize);
    if (this.#image === null) return;
    const [level, { width, height }] = [this.#level, this.#image];
    const [x, across] = this.#repeatX ? [level.x, level.width] : [0, width];
    const [y, down] = this.#repeatY ? [level.y, level.height] : [0, height];
    this.addBounds(relativeTo, out, x, y, across, down);
  }

  /** Returns the whole repeats that cover some boxes. */
  #cover(boxes: readonly Bounds[]): Rectangle {
    const { width = 0, height = 0 } = this.#image ?? {};
    const { xMin, yMin, xMax, yMax } = boxes.reduce((all, box) => all.addBounds(box), new Bounds());
    const along = (repeats: boolean, from: number, to: number, size: number): number[] => {
      if (!repeats || boxes.length === 0) return [0, size];
      const first = Math.floor(from / size);
      return [first * size, (Math.floor(to / size) + 1 - first) * size];
    };
    const [[x, across], [y, down]] = [
      along(this.#repeatX, xMin, xMax, width),
      along(this.#repeatY, yMin, yMax, height),
    ];
    return new Rectangle(x, y, across, down);
  }
}
