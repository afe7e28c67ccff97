import type { CanvasHost } from './canvas-host';
import type { ApplicationOptions } from './options';

/** The size until a canvas that follows its parent has been laid out. */
const FIRST_WIDTH = 800;
const FIRST_HEIGHT = 600;

/** Works out an application's size and resolution, from what was asked for and from the page. */
export class Viewport {
  width = FIRST_WIDTH;
  height = FIRST_HEIGHT;
  resolution = 0;

  readonly #host: CanvasHost | null;
  readonly #maxPixels: number;
  #fixedWidth: number | undefined;
  #fixedHeight: number | undefined;
  #fixedResolution: number | undefined;
  #pixelRatio = 0;

  constructor(host: CanvasHost | null, maxPixels: number, { width, height, resolution }: ApplicationOptions) {
    this.#host = host;
    this.#maxPixels = maxPixels;
    this.fix(width, height, resolution);
  }

  get pixelWidth(): number {
    return Math.max(Math.round(this.width * this.resolution), 1);
  }

  get pixelHeight(): number {
    return Math.max(Math.round(this.height * this.resolution), 1);
  }

  /** Whether it follows the screen's ratio, and that is not what it was at the last `update`. */
  get pixelRatioChanged(): boolean {
    return this.#fixedResolution === undefined && (this.#host?.pixelRatio ?? 1) !== this.#pixelRatio;
  }

  get followsParent(): boolean {
    return this.#fixedWidth === undefined || this.#fixedHeight === undefined;
  }

  /** Sets what does not follow the page. With no `resolution`, that stays as it was. */
  fix(width: number | undefined, height: number | undefined, resolution = this.#fixedResolution): void {
    const longest = Math.round(Math.max(width ?? 0, height ?? 0) * (resolution ?? 1));
    if (longest > this.#maxPixels) {
      throw new RangeError(
        `The picture would be ${longest} device pixels long, over this backend's limit of ${this.#maxPixels}. ` +
          'Use a smaller size or resolution.',
      );
    }
    if (this.resolution === 0 || width !== this.#fixedWidth || height !== this.#fixedHeight) {
      this.#host?.setSize(width, height);
    }
    this.#fixedWidth = width;
    this.#fixedHeight = height;
    this.#fixedResolution = resolution;
  }

  fixResolution(resolution: number): void {
    this.fix(this.#fixedWidth, this.#fixedHeight, resolution);
  }

  /** Measures again, and returns whether anything changed. A hidden canvas keeps its last size. */
  update(): boolean {
    const host = this.#host;
    this.#pixelRatio = host?.pixelRatio ?? 1;
    const width = this.#fixedWidth ?? (host?.width || this.width);
    const height = this.#fixedHeight ?? (host?.height || this.height);
    const resolution = Math.min(
      this.#fixedResolution ?? this.#pixelRatio,
      this.#maxPixels / Math.max(width, height),
    );
    if (width === this.width && height === this.height && resolution === this.resolution) return false;
    this.width = width;
    this.height = height;
    this.resolution = resolution;
    return true;
  }
}
