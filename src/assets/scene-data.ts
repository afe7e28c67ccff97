import type { DisplayObject } from '../display/display-object';
import type { Point } from '../geom/point';
import type { CollisionObjectData } from '../properties/collision-object-format';
import type { PropertyBlock } from '../properties/property-block';

/** What a scene file needs of a `PhysicsWorld`. It is passed in, so that a scene without physics needs no planck. */
export interface SceneWorld {
  readonly root: DisplayObject;
  createBody(
    object: DisplayObject,
    data: CollisionObjectData,
    outline?: readonly Point[],
  ): { dispose(): void };
  /** @internal Sets the gravity of `physics` blocks, has the bodies made, and makes the constraints. */
  applyBlocks(blocks: readonly PropertyBlock[], root: DisplayObject, makeBodies: () => void): void;
}

/** A `.scene` file, with all that it names. Get one from a resource's `toScene`. */
export interface SceneData {
  readonly id: string;
  /**
   * Makes its objects, as often as you like, and returns the one that holds them. Find each with `getObjectByName`.
   *
   * @param world - For a scene with physics. `parent` must be its root, or inside that.
   */
  create(parent?: DisplayObject | null, world?: SceneWorld): DisplayObject;
}
