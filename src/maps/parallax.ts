import type { Camera } from '../display/camera';
import type { DisplayObject } from '../display/display-object';
import { Matrix } from '../geom/matrix';
import { Point } from '../geom/point';
import type { Rectangle } from '../geom/rectangle';
import { NODE } from '../render/scene-node';
import type { MapLayerView } from './map-layer-view';

export interface ParallaxLayer {
  readonly view: MapLayerView;
  /** The share of the camera's movement that it makes too, beyond what its group makes. */
  readonly lagX: number;
  readonly lagY: number;
}

export interface ParallaxLevel {
  readonly root: DisplayObject;
  /** In a world, layers stop moving once the camera has left their level, or they would follow it into the others. */
  readonly limit: Rectangle | null;
  readonly layers: readonly ParallaxLayer[];
}

const clamp = (value: number, low: number, high: number): number => Math.min(Math.max(value, low), high);

function middleOfView(camera: Camera, { root, limit }: ParallaxLevel): Point {
  const { viewportX, viewportY, viewportWidth, viewportHeight } = camera;
  const middle = new Point(viewportX + viewportWidth / 2, viewportY + viewportHeight / 2);
  const { x, y } = root.globalToLocal(camera.sceneToCamera(middle));
  return limit === null
    ? middle
    : middle.setTo(clamp(x, limit.x, limit.right), clamp(y, limit.y, limit.bottom));
}

/** Moves layers for a camera, or with null back to their own places. Their `x` and `y` stay the game's to set. */
export function scroll(level: ParallaxLevel, camera: Camera | null): void {
  const middle = camera && middleOfView(camera, level);
  if (middle !== null && !Number.isFinite(middle.x + middle.y)) return;
  for (const { view, lagX, lagY } of level.layers) {
    const { parallaxOrigin: origin, parallaxScale: scale, offsetX, offsetY } = view.layer;
    const shift = new Matrix();
    if (middle !== null) {
      const x = (middle.x - origin.x) * lagX + (scale - 1) * offsetX;
      const y = (middle.y - origin.y) * lagY + (scale - 1) * offsetY;
      shift.setTo(scale, 0, 0, scale, x, y);
    }
    if (!view[NODE].extras?.inner?.equals(shift)) view[NODE].setInner(shift);
  }
}
