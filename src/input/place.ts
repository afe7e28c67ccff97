import { SHOWS, type Camera } from '../display/camera';
import type { DisplayObject } from '../display/display-object';
import type { InputEventInit, PointerEvent } from '../display/input-events';
import { Bounds } from '../geom/bounds';
import { Point } from '../geom/point';
import type { Rectangle } from '../geom/rectangle';
import { NODE } from '../render/scene-node';
import type { InteractiveObject } from './interactive-object';
import { modifiersOf, type RawPlace } from './raw-input';

export function toWorld(camera: Camera | null, x: number, y: number): Point {
  const point = new Point(x, y);
  return camera?.scene ? camera.screenToCamera(point) : point;
}

/** The fields that say where an event is, for one target. */
export function placeFor(
  target: DisplayObject,
  camera: Camera | null,
  raw: RawPlace,
): InputEventInit<PointerEvent> {
  const world = toWorld(camera, raw.x, raw.y);
  const { x, y } = target.globalToLocal(world.clone());
  return {
    ...modifiersOf(raw),
    localX: x,
    localY: y,
    stageX: world.x,
    stageY: world.y,
    screenX: raw.x,
    screenY: raw.y,
    camera,
  };
}

/** Returns the first camera that shows an object. */
export function cameraOf(object: DisplayObject): Camera | null {
  let top = object[NODE];
  while (top.parent?.parent) top = top.parent;
  return object.getScene()?.cameras.find((camera) => camera.visible && camera[SHOWS](top.layer)) ?? null;
}

/** Returns an object's area of interest, or else its bounds, on the canvas. */
export function areaOf(
  object: InteractiveObject,
  inWorld: Rectangle = object.softKeyboardInputAreaOfInterest ?? object.getBounds().toRectangle(),
): Rectangle {
  const camera = cameraOf(object);
  const { x, y, right, bottom } = inWorld;
  const area = new Bounds();
  for (const corner of [
    new Point(x, y),
    new Point(right, y),
    new Point(x, bottom),
    new Point(right, bottom),
  ]) {
    camera?.cameraToScreen(corner);
    area.addPoint(corner.x, corner.y);
  }
  return area.toRectangle();
}
