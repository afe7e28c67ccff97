import { Matrix } from '../geom/matrix';
import { toQuarters } from '../geom/turn';
import { placementMatrix, type Placement } from '../render/placement';

/** Where an emitter is in the space that its particles live in. In its own space, it is `AT_ORIGIN`. */
export const AT_ORIGIN: Placement = { x: 0, y: 0, rotation: 0, scaleX: 1, scaleY: 1 };

/** An emitter's placement at one moment, and the way back from it. */
export class ParticleSpace implements Placement {
  x = 0;
  y = 0;
  rotation = 0;
  scaleX = 1;
  scaleY = 1;
  /** From where particles live to the emitter's own space, which they are drawn in. */
  readonly toLocal = new Matrix();

  matches({ x, y, rotation, scaleX, scaleY }: Placement): boolean {
    return (
      x === this.x &&
      y === this.y &&
      rotation === this.rotation &&
      scaleX === this.scaleX &&
      scaleY === this.scaleY
    );
  }

  copyFrom(placement: Placement): void {
    if (this.matches(placement)) return;
    this.between(placement, placement, 0);
    placementMatrix(this, this.toLocal).invert();
  }

  /** Takes a placement part of the way between two, but not `toLocal`. It turns the short way, and mirrors at once. */
  between(from: Placement, to: Placement, share: number): this {
    const left = 1 - share;
    this.x = to.x + (from.x - to.x) * left;
    this.y = to.y + (from.y - to.y) * left;
    this.rotation = to.rotation + ((toQuarters(from.rotation - to.rotation) * Math.PI) / 2) * left;
    this.scaleX = to.scaleX + (from.scaleX * to.scaleX > 0 ? (from.scaleX - to.scaleX) * left : 0);
    this.scaleY = to.scaleY + (from.scaleY * to.scaleY > 0 ? (from.scaleY - to.scaleY) * left : 0);
    return this;
  }
}
