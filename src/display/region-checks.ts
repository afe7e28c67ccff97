import { describeValue } from '../geom/checks';
import { Rectangle } from '../geom/rectangle';
import { Texture } from '../render/texture';
import { Tile } from '../render/tile';

export function checkTexture(texture: Texture, what: string): Texture {
  if (!(texture instanceof Texture)) {
    const mend = (texture as unknown) instanceof Tile ? ' Pass its texture.' : '';
    throw new TypeError(`${what} must be a Texture, but got ${describeValue(texture)}.${mend}`);
  }
  texture.checkUsable();
  return texture;
}

/** Lets a negative size through, for callers to whom it means a mirror. */
export function checkRect(rect: Rectangle, what: string): Rectangle {
  if (!(rect instanceof Rectangle)) {
    throw new TypeError(
      `${what} must be a Rectangle, as in new Rectangle(x, y, width, height), but got ${describeValue(rect)}.`,
    );
  }
  const { x, y, width, height } = rect;
  if (Number.isFinite(x) && Number.isFinite(y) && Number.isFinite(width) && Number.isFinite(height))
    return rect;
  throw new RangeError(`${what} is ${rect.toString()}. All four must be finite numbers.`);
}

export function checkRegion(rect: Rectangle, what: string): Rectangle {
  if (checkRect(rect, what).width >= 0 && rect.height >= 0) return rect;
  throw new RangeError(`${what} is ${rect.toString()}. Its width and height must be 0 or more.`);
}
