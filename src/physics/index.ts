export type { PhysicsBodyOptions } from './body-plan';
export { Character, type CharacterEvents, type CharacterOptions } from './character';
export type { CharacterSettings } from './character-settings';
export { CollisionEvent, type CollisionEvents } from './collision-event';
export { Constraint, type ConstraintEvents, type ConstraintOptions } from './constraint';
export { PhysicsDebugView } from './debug-view';
export { Ghost, type GhostOptions } from './ghost';
export { MapCollider, type MapColliderOptions } from './map-collider';
export type { MapColliderItem } from './map-shapes';
export { PhysicsBody } from './physics-body';
export {
  PhysicsWorld,
  type PhysicsWorldEvents,
  type PhysicsWorldOptions,
  type RayHit,
} from './physics-world';
export { RigidBody, type RigidBodyOptions } from './rigid-body';
export type { PhysicsShape, ShapePoints } from './shape';
