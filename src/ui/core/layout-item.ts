import type { DisplayObject } from '../../display/display-object';
import { NODE } from '../../render/scene-node';
import type { Size } from './validation';

export const TAKE_SIZE: unique symbol = Symbol('takeSize');

/** A control, as a layout sees it. */
interface Sizable extends DisplayObject {
  getPreferredSize(availableWidth?: number): Size;
  [TAKE_SIZE](width: number | null, height: number | null): void;
}

function isSizable(object: DisplayObject): object is Sizable {
  return TAKE_SIZE in object;
}

/** Device pixels to one of the scene's units, or 1 outside any scene. */
export function pixelScaleOf(object: DisplayObject): number {
  return object[NODE].stage?.toPixels.a || 1;
}

/** Rounds a length in an object's space to the device's pixels. */
export function snapToPixels(object: DisplayObject, length: number): number {
  const scale = pixelScaleOf(object);
  return Math.round(length * scale) / scale;
}

/** Returns the room that an object wants in its parent. That of a plain one is the size of its bounds. */
export function measureItem(object: DisplayObject, availableWidth = Infinity): Size {
  if (!isSizable(object)) {
    const { width, height, y } = object.getSize();
    const { baseline } = object as { baseline?: unknown };
    return {
      width,
      height,
      baseline: typeof baseline === 'number' ? baseline * object.scaleY - y : undefined,
    };
  }
  const [scaleX, scaleY] = [Math.abs(object.scaleX), Math.abs(object.scaleY)];
  if (scaleX === 1 && scaleY === 1) return object.getPreferredSize(availableWidth);
  const { width, height, baseline } = object.getPreferredSize(
    scaleX > 0 ? availableWidth / scaleX : Infinity,
  );
  return { width: width * scaleX, height: height * scaleY, baseline: baseline && baseline * scaleY };
}

/**
 * Puts an object's top-left corner at a place in its parent, on whole device pixels. A control is also given the size,
 * within its own explicit size and limits; with null it takes the size that it prefers.
 */
export function placeItem(
  object: DisplayObject,
  x: number,
  y: number,
  width: number | null,
  height: number | null,
): void {
  if (!isSizable(object)) {
    const bounds = object.getSize();
    return object.setPosition(snapToPixels(object, x - bounds.x), snapToPixels(object, y - bounds.y));
  }
  const [left, top] = [snapToPixels(object, x), snapToPixels(object, y)];
  const fit = (start: number, snapped: number, length: number | null, scale: number): number | null =>
    length === null || scale === 0
      ? null
      : Math.max(snapToPixels(object, start + length) - snapped, 0) / Math.abs(scale);
  object.setPosition(left, top);
  object[TAKE_SIZE](fit(x, left, width, object.scaleX), fit(y, top, height, object.scaleY));
}

/** Rounds a measured length up to the device's pixels, so that snapping never takes room from its content. */
export function snapUp(object: DisplayObject, length: number): number {
  const scale = pixelScaleOf(object);
  return Math.ceil(length * scale - 1e-6) / scale + 0;
}

/** Gives a control a size, or any object that has a `width` and a `height`. Others are scaled to it. */
export function stretchItem(object: DisplayObject, width: number, height: number): void {
  if (isSizable(object) || ('width' in object && 'height' in object)) {
    if (!isSizable(object)) Object.assign(object, { width, height });
  } else {
    const bounds = object.getBounds(object);
    object.scaleX = width / (bounds.width || 1);
    object.scaleY = height / (bounds.height || 1);
  }
  placeItem(object, 0, 0, width, height);
}

/** Rounds the thickness of a line as a border's is, so that it has as many device pixels wherever it lies. */
export function snapLine(object: DisplayObject, thickness: number): number {
  const scale = pixelScaleOf(object);
  return thickness && Math.max(Math.floor(thickness * scale + 1e-6), 1) / scale;
}
