import type { DisplayObject } from '../display/display-object';
import { checkKeys } from '../geom/checks';
import { BODY_KEYS, checkPlace, piecesFor, type PhysicsBodyOptions } from './body-plan';
import { PhysicsBody } from './physics-body';
import type { PhysicsWorld } from './physics-world';
import type { PhysicsShape } from './shape';

export interface GhostOptions extends PhysicsBodyOptions {
  /** The default is the box around what the object shows. */
  shape?: PhysicsShape | readonly PhysicsShape[];
}

/** A region that follows its object and senses every kind of body, but stops none: a coin, a goal or a hazard. */
export class Ghost extends PhysicsBody {
  constructor(world: PhysicsWorld, object: DisplayObject, options: GhostOptions = {}) {
    checkPlace(world, object);
    checkKeys(options, [...BODY_KEYS, 'shape'], "A ghost's options");
    const pieces = piecesFor(world, object, options.shape);
    // planck makes a contact only if one of the two is dynamic.
    super(world, object, { ...options, motion: 'placed', engineType: 'dynamic', isGhost: true });
    this.addPieces(pieces);
  }
}
