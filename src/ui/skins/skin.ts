import { checkNotNegative, describeValue } from '../../geom/checks';
import type { Tile } from '../../render/tile';
import { Watchers } from '../../render/watchers';
import type { BoxStyle } from './fills';
import type { ControlState } from './states';

/** What a skin can paint with. A control's `SkinPainter` is one. */
export interface SkinCanvas {
  box(x: number, y: number, width: number, height: number, style: BoxStyle): void;
  tile(tile: Tile, x: number, y: number, width: number, height: number, options?: TilePaint): void;
}

export interface TilePaint {
  /** Multiplies the tile. */
  readonly color?: number;
  readonly alpha?: number;
  /** False keeps pixel art sharp. @defaultValue `true` */
  readonly smooth?: boolean;
}

/**
 * The look of a control's background or of one of its parts, at any size and in any state. It is a value, not a display
 * object: any number of controls can share one, and an edit shows in all of them.
 */
export abstract class Skin {
  /** @internal */
  readonly watchers: Watchers = new Watchers(this);

  #width = 0;
  #height = 0;

  /** The least that a control with this background measures. Set it before the skin is in use. */
  get width(): number {
    return this.#width;
  }

  set width(value: number) {
    this.#width = checkNotNegative(value, "A skin's width");
  }

  get height(): number {
    return this.#height;
  }

  set height(value: number) {
    this.#height = checkNotNegative(value, "A skin's height");
  }

  abstract paint(
    canvas: SkinCanvas,
    x: number,
    y: number,
    width: number,
    height: number,
    state: ControlState,
  ): void;

  /** The corners that a focus ring around it should have, at a size. */
  getOutlineRadius(_width: number, _height: number): number {
    return 0;
  }

  /** Call it when its look changes, so that its controls are painted again. */
  protected changed(): void {
    this.watchers.notify();
  }
}

export function checkSkin(skin: Skin, what: string): Skin {
  if (skin instanceof Skin) return skin;
  throw new TypeError(`${what} must be a skin, such as a RectangleSkin, but got ${describeValue(skin)}.`);
}
