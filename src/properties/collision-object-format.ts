import type { Format } from '../files/source';
import type { PropertyBlock } from './property-block';
import { PropertyFiles } from './property-files';

/** A `collisionObject` block of a property file. Pass it to a physics world's `createBody`. */
export interface CollisionObjectData {
  readonly id: string;
  readonly type: 'RIGID_BODY' | 'GHOST_OBJECT' | 'CHARACTER';
  /** @internal `physics` reads the rest, as only it knows the options. */
  readonly block: PropertyBlock;
}

export function readCollisionObject(block: PropertyBlock): CollisionObjectData {
  const type = block.choice('type', ['RIGID_BODY', 'GHOST_OBJECT', 'CHARACTER']);
  return Object.freeze({ id: block.id, type, block });
}

export const collisionObjectFormat: Format<CollisionObjectData, { id?: string }> = {
  read: async (source, { id }) =>
    readCollisionObject((await new PropertyFiles().read(source)).select('collisionObject', id)),
};
