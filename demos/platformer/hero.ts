import { DisplayObject, tween, type Bitmap } from 'multiplane';
import { Character } from 'multiplane/physics';
import { clamp } from '../common/clamp';
import { Figure, type Move } from './figure';
import type { Level } from './level';
import { FLAME, INK } from './palette';

/** In pixels and milliseconds. A tile is 64 pixels: he clears two up, and three across with room to spare. */
const FEEL = {
  speed: 400,
  acceleration: 3400,
  deceleration: 4800,
  airControl: 0.8,
  jumpHeight: 156,
  minJumpHeight: 18,
  jumpTime: 360,
  fallGravityScale: 1.6,
  maxFallSpeed: 1050,
  coyoteTime: 100,
  jumpBufferTime: 130,
  stepHeight: 12,
  pushSpeed: 150,
  pushForce: 16_000,
};

const SHADOW_REACH = 360;
const RELIGHT_SECONDS = 0.8;

export class Hero extends DisplayObject {
  readonly body: Character;
  /** 1 for right and -1 for left. */
  facing = 1;

  readonly #level: Level;
  /** Squashes and stretches about his feet, apart from the turning round. */
  readonly #jelly = new DisplayObject(this);
  readonly #figure: Figure;
  readonly #shadow: Bitmap;
  readonly #light: Bitmap;
  /** The level's time when he went out. Null while he burns. */
  #outSince: number | null = null;
  #trailDue = 0;

  constructor(level: Level, parent: DisplayObject, x: number, y: number) {
    super();
    const { kit, physics } = (this.#level = level);
    this.#shadow = kit.sprite('puff', parent);
    this.#shadow.color = INK;
    this.#figure = new Figure(kit, this.#jelly);
    // Behind him, as it would bleach his face.
    this.#light = kit.light(parent, x, y, 210, FLAME, 0.4);
    this.setPosition(x, y);
    parent.addChild(this);

    this.body = new Character(physics, this, {
      ...FEEL,
      shape: { type: 'box', y: -32, width: 42, height: 64 },
    });
    this.body.on('jump', () => {
      kit.play('jump');
      this.#squash(-0.25);
      this.#kickUpDust(5);
    });
    this.body.on('land', ({ speed }) => {
      if (speed < 250) return;
      kit.play('land', { volume: speed / FEEL.maxFallSpeed });
      this.#squash((0.36 * speed) / FEEL.maxFallSpeed);
      this.#kickUpDust(Math.round(speed / 110));
    });
    for (const name of ['walk', 'run', 'push']) {
      const clip = this.#figure.moves.getClip(name);
      clip.at(0, () => this.#footfall(1));
      clip.at(clip.duration / 2, () => this.#footfall(1.2));
    }
  }

  get isLit(): boolean {
    return this.#outSince === null;
  }

  /** Follows the player's actions, or if he is not steered stands still. Call it before the physics. */
  steer(isSteered: boolean): void {
    const { body } = this;
    const { actions } = this.#level.kit.app;
    const listens = isSteered && this.isLit;
    // A stick counts as fully over well before its rim, which a thumb seldom reaches straight on.
    body.move = listens ? clamp(actions.axis('left', 'right') * 1.3, -1, 1) : 0;
    if (body.move !== 0) this.facing = Math.sign(body.move);
    if (listens && actions.wasPressed('jump') && !(actions.value('down') > 0.8 && body.dropThrough()))
      body.jump();
    if (!actions.isDown('jump')) body.endJump();
  }

  /** Shows what the physics has done. */
  present(dt: number): void {
    const { body, x, y } = this;
    const { effects, time } = this.#level;
    if (time - (this.#outSince ?? time) > RELIGHT_SECONDS) this.#relight();
    this.#figure.scaleX = this.facing;
    this.#figure.moves.crossFade(this.#chooseMove(), 110);
    this.#figure.blow(body.velocityX / FEEL.speed, body.velocityY / 700, dt);
    this.#light.setPosition(x, y - 80);
    this.#placeShadow();
    if (time < this.#trailDue || !this.isLit) return;
    this.#trailDue = time + 0.12;
    effects.at('trail', x, y - 96).burst(1);
  }

  bounce(speed: number): void {
    this.body.velocityY = -speed;
    this.#squash(-0.35);
  }

  putOut(): void {
    const { kit, effects, time, rig } = this.#level;
    if (!this.isLit || this.#level.won) return;
    this.#outSince = time;
    this.#level.dousings++;
    this.body.enabled = false;
    kit.play('fizzle');
    rig.shake();
    effects.at('splash', this.x, this.y - 10).burst(14);
    effects.at('smoke', this.x, this.y - 70).burst(12);
    tween(this.#light, { alpha: 0 }, 150);
    tween(this.#figure.flame, { scale: 0.01 }, 120);
    tween(
      this.#jelly,
      { scaleX: 1.5, scaleY: 0.1, alpha: 0 },
      { duration: 380, delay: 160, curve: 'QUADRATIC_IN' },
    );
  }

  #relight(): void {
    const { body } = this;
    const { checkpoint, effects } = this.#level;
    this.#outSince = null;
    this.facing = 1;
    body.teleport(checkpoint.x, checkpoint.y);
    body.velocityX = body.velocityY = 0;
    body.enabled = true;
    this.#level.resetCrates();
    this.#jelly.alpha = 1;
    this.#squash(0.6);
    effects.at('sparks', checkpoint.x, checkpoint.y - 50).burst(14);
    tween(this.#light, { alpha: 0.4 }, 400);
    tween(this.#figure.flame, { scale: 1 }, { duration: 400, curve: 'OVERSHOOT_OUT' });
  }

  #chooseMove(): Move {
    const { ground, velocityX, velocityY, wall, move } = this.body;
    if (ground === null) return velocityY < 0 ? 'jump' : 'fall';
    if (this.#level.won) return 'cheer';
    if (this.#level.physics.paused) return 'idle';
    if (wall * move > 0) return 'push';
    const pace = Math.abs(velocityX) / FEEL.speed;
    return pace > 0.65 ? 'run' : pace > 0.04 ? 'walk' : 'idle';
  }

  #placeShadow(): void {
    const shadow = this.#shadow;
    const { x, y, body } = this;
    const hit = this.#level.physics.rayTest(
      x,
      y - 20,
      x,
      y + SHADOW_REACH,
      (other) => other !== body && !other.isGhost,
    );
    shadow.visible = hit !== null && this.isLit;
    if (hit === null) return;
    const nearness = 1 - hit.distance / (SHADOW_REACH + 20);
    shadow.setPosition(hit.point.x, hit.point.y + 3);
    shadow.rotation = hit.normal.x;
    shadow.scaleX = 1 + nearness * 1.3;
    shadow.scaleY = 0.4;
    shadow.alpha = 0.55 * nearness;
  }

  /** Wide and low for an amount above 0, and tall and thin for one below. */
  #squash(amount: number): void {
    const from = { scaleX: 1 + amount, scaleY: 1 - amount };
    tween(this.#jelly, { scaleX: 1, scaleY: 1 }, { from, duration: 320, curve: 'OVERSHOOT_OUT' });
  }

  #footfall(rate: number): void {
    if (this.body.ground === null || !this.isLit) return;
    this.#level.kit.play('step', { rate, volume: 0.6 });
    this.#kickUpDust(1);
  }

  #kickUpDust(count: number): void {
    this.#level.effects.at('dust', this.x, this.y - 3).burst(count);
  }
}
