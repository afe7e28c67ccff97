import type { ForeignDevice } from '../backends/webgl/foreign-device';
import type { Rectangle } from '../geom/rectangle';
import type { FilterContext } from '../render/filter-context';
import type { FilterImage } from '../render/filter-image';

/** The longest side, in pixels, of a picture that is made larger or sharper than it was asked for. */
export const MAX_SIDE = 4096;

/** The picture that pixi.js is to make. */
export interface Sheet {
  /** In pixels. */
  readonly width: number;
  readonly height: number;
  /** Pixels to one of the object's units. */
  readonly resolution: number;
  /** What it covers, in the object's space. */
  readonly area: Rectangle;
}

/**
 * Returns what `run` draws with pixi.js. That has one resolution for both axes, so the picture of an
 * object that is stretched is first given square pixels.
 */
export function pixiPass(
  ctx: FilterContext,
  picture: FilterImage,
  name: string,
  run: (device: ForeignDevice, sheet: Sheet) => void,
): FilterImage {
  const { area } = ctx;
  const sharpest = Math.max(picture.width / area.width, picture.height / area.height);
  const longest = Math.max(MAX_SIDE, picture.width, picture.height);
  const resolution = Math.min(sharpest, longest / Math.max(area.width, area.height));
  const [width, height] = [area.width, area.height].map((side) => Math.max(Math.round(side * resolution), 1));
  const fits = width === picture.width && height === picture.height;
  const input = fits ? picture : ctx.pass(null, picture, { width, height });
  const sheet = { width: input.width, height: input.height, resolution, area: area.clone() };
  return ctx.foreign({ name, input, run: (device: ForeignDevice) => run(device, sheet) });
}
