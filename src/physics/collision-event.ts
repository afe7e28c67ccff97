import { Event } from '../events/event';
import type { Point } from '../geom/point';
import type { PhysicsBody } from './physics-body';

/** How two bodies met. */
export interface Impact {
  readonly point: Point;
  readonly normal: Point;
  readonly speed: number;
}

/** Two bodies have begun or ceased to touch. It is sent between steps, so a listener may change anything. */
export class CollisionEvent extends Event {
  /** On a body, that body. On the world, either of the two. */
  readonly body: PhysicsBody;
  readonly other: PhysicsBody;
  /** Where they met. Null at the end of a collision, and with a ghost. */
  readonly point: Point | null;
  /** Of length 1, from `other` towards `body`: (0, -1) when `body` lands on `other`. Null when `point` is. */
  readonly normal: Point | null;
  /** How fast they were closing, in pixels a second. */
  readonly speed: number;

  /** @internal */
  constructor(type: string, body: PhysicsBody, other: PhysicsBody, impact: Impact | null) {
    super(type);
    this.body = body;
    this.other = other;
    this.point = impact?.point ?? null;
    this.normal = impact?.normal ?? null;
    this.speed = impact?.speed ?? 0;
  }
}

/** The events of bodies, by name. */
export interface CollisionEvents {
  /** Sent once for a pair of bodies, however many of their shapes touch. */
  collisionStart: CollisionEvent;
  /** Also sent when the other body is disabled or disposed. */
  collisionEnd: CollisionEvent;
}
