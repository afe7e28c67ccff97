import { DisplayObject } from '../display/display-object';
import { Graphics } from '../display/graphics';
import type { RenderContext } from '../display/render-context';
import { describeValue } from '../geom/checks';
import { partOf } from './contacts';
import type { PhysicsBody } from './physics-body';
import { PhysicsWorld } from './physics-world';

const COLORS = {
  fixed: 0x7bd88f,
  gliding: 0x5ab0f6,
  awake: 0xffb454,
  asleep: 0x8a93a6,
  character: 0xff6b9d,
  ghost: 0xc39bff,
  oneWay: 0xf5e663,
  constraint: 0xffffff,
};

function colorOf({ isGhost, isCharacter, motion, engineBody }: PhysicsBody): number {
  if (isGhost || isCharacter) return isGhost ? COLORS.ghost : COLORS.character;
  if (motion === 'simulated') return engineBody.isAwake() ? COLORS.awake : COLORS.asleep;
  return motion === 'gliding' ? COLORS.gliding : COLORS.fixed;
}

interface Drawing {
  readonly graphics: Graphics;
  /** What it was drawn from. */
  color: number;
  reshapings: number;
}

function drawBody(body: PhysicsBody, graphics: Graphics, color: number): void {
  const scale = body.world.pixelsPerMeter;
  graphics.clear();
  for (const fixture of body.fixtures()) {
    const { sides, oneWay, shape } = partOf(fixture);
    graphics.lineStyle(1, oneWay ? COLORS.oneWay : color);
    const count = shape.getType() === 'edge' ? 4 : sides.length;
    for (let at = 0; at < count; at += 4) {
      if (sides[at] !== sides[at - 2] || sides[at + 1] !== sides[at - 1])
        graphics.moveTo(sides[at], sides[at + 1]);
      graphics.lineTo(sides[at + 2], sides[at + 3]);
    }
    // A spoke shows how it turns.
    if (shape.getType() === 'circle' && !body.isGhost)
      graphics.lineTo(sides[0] - shape.m_radius * scale, sides[1]);
  }
}

/** Outlines a world's bodies and constraints, where the last step left them. It adds itself to the world's root. */
export class PhysicsDebugView extends DisplayObject {
  readonly #world: PhysicsWorld;
  readonly #drawings = new Map<PhysicsBody, Drawing>();
  readonly #links = new Graphics(this);
  #linkPoints = '';

  constructor(world: PhysicsWorld) {
    if (!(world instanceof PhysicsWorld))
      throw new TypeError(`A PhysicsDebugView takes a PhysicsWorld, but got ${describeValue(world)}.`);
    super();
    this.#world = world;
    world.root.addChild(this);
  }

  protected override sync(_ctx: RenderContext): void {
    if (!this.visible) return;
    for (const [body, { graphics }] of this.#drawings) {
      if (!body.disposed) continue;
      graphics.dispose();
      this.#drawings.delete(body);
    }
    for (const body of this.#world.bodies) this.#syncBody(body);
    this.#syncLinks();
  }

  #syncBody(body: PhysicsBody): void {
    const drawing = this.#drawings.get(body) ?? {
      graphics: new Graphics(this),
      color: -1,
      reshapings: 0,
    };
    const { graphics } = drawing;
    const [color, reshapings] = [colorOf(body), body.reshapings];
    if (color !== drawing.color || reshapings !== drawing.reshapings) drawBody(body, graphics, color);
    this.#drawings.set(body, { graphics, color, reshapings });
    graphics.visible = body.active;
    graphics.setPosition(body.x, body.y);
    graphics.rotation = body.rotation;
  }

  #syncLinks(): void {
    const scale = this.#world.pixelsPerMeter;
    const lines: number[][] = [];
    this.#world.constraints.forEach(({ joint }) => {
      lines.push([joint.getAnchorA(), joint.getAnchorB()].flatMap(({ x, y }) => [x * scale, y * scale]));
    });
    if (lines.join() === this.#linkPoints) return;
    this.#linkPoints = lines.join();
    this.#links.clear().lineStyle(1, COLORS.constraint);
    for (const [x0, y0, x1, y1] of lines)
      this.#links.drawCircle(x0, y0, 2).drawCircle(x1, y1, 2).moveTo(x0, y0).lineTo(x1, y1);
  }
}
