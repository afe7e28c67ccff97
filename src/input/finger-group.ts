import type { Camera } from '../display/camera';
import { atan2 } from '../geom/elementary';
import { Point } from '../geom/point';
import { toWorld } from './place';
import type { TouchTrack } from './touches';

export interface Finger {
  readonly start: Point;
  readonly at: Point;
  readonly downAt: number;
}

/** How a group of fingers has changed in one move. */
export interface Change {
  /** Their middle, before and after, on the canvas. */
  readonly from: Point;
  readonly to: Point;
  readonly scale: number;
  readonly rotation: number;
  /** Their mean distance from the middle, by which a scale and a rotation become pixels. */
  readonly radius: number;
}

export function distance(a: Point, b: Point): number {
  return Math.sqrt((a.x - b.x) * (a.x - b.x) + (a.y - b.y) * (a.y - b.y));
}

/** The fingers that make gestures together. */
export class FingerGroup {
  readonly fingers = new Map<TouchTrack, Finger>();

  get middle(): Point {
    const middle = new Point();
    for (const { at } of this.fingers.values())
      middle.offset(at.x / this.fingers.size, at.y / this.fingers.size);
    return middle;
  }

  add(track: TouchTrack, time: number): void {
    const { x, y } = track.raw;
    this.fingers.set(track, { start: new Point(x, y), at: new Point(x, y), downAt: time });
  }

  /** Moves a finger to where its track is. The scale and the rotation are in the world, which may be mirrored or stretched. */
  move(track: TouchTrack, camera: Camera | null): Change {
    const from = this.middle;
    const before = this.#arms(from, camera);
    this.fingers.get(track)?.at.setTo(track.raw.x, track.raw.y);
    const to = this.middle;
    let [was, now, dot, cross] = [0, 0, 0, 0];
    this.#arms(to, camera).forEach(({ x, y }, i) => {
      was += distance(before[i], new Point());
      now += Math.sqrt(x * x + y * y);
      dot += before[i].x * x + before[i].y * y;
      cross += before[i].x * y - before[i].y * x;
    });
    const reach = this.#arms(to, null).reduce((sum, arm) => sum + distance(arm, new Point()), 0);
    const measurable = was > 1e-9 && now > 1e-9;
    return {
      from,
      to,
      scale: measurable ? now / was : 1,
      rotation: measurable ? atan2(cross, dot) : 0,
      radius: reach / this.fingers.size,
    };
  }

  #arms(middle: Point, camera: Camera | null): Point[] {
    const { x, y } = toWorld(camera, middle.x, middle.y);
    return Array.from(this.fingers.values(), ({ at }) => toWorld(camera, at.x, at.y).offset(-x, -y));
  }
}
