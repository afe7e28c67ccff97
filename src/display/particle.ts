import { atan2, exp } from '../geom/elementary';
import type { Matrix } from '../geom/matrix';
import { Point } from '../geom/point';
import { sharedTurn } from '../geom/turn';
import type { Tile } from '../render/tile';
import { BatchElement } from './batch-element';
import { pickPoint } from './emission-shape';
import { TIME_TOLERANCE } from './particle-schedule';
import type { ParticleRange, ParticleSettings } from './particle-settings';
import type { ParticleSpace } from './particle-space';

/** Each property has a random number of its own, so that changing one setting leaves the others' alone. */
const [LIFETIME, PLACE_U, PLACE_V, HEADING, SPEED, ROTATION, SPIN, SIZE, COLOR, TILE] = [
  0, 1, 2, 3, 4, 5, 6, 7, 8, 9,
];

/** Below this, drag times age would lose its digits in the exact formula, and a series takes over. */
const SLIGHT_DRAG = 1e-3;

const place = /* @__PURE__ */ new Point();
const velocity = /* @__PURE__ */ new Point();

function scramble(value: number): number {
  let bits = Math.imul(value ^ (value >>> 16), 0x21f0aaad);
  bits = Math.imul(bits ^ (bits >>> 15), 0x735a2d97);
  return bits ^ (bits >>> 15);
}

/** The channel of `0xRRGGBB` that starts at a bit, or with no bit the stop itself, at a share of the way along. */
function along(stops: readonly number[], share: number, bit = -1): number {
  const at = share * (stops.length - 1);
  const before = stops[Math.floor(at)];
  const after = stops[Math.ceil(at)];
  const from = bit < 0 ? before : ((before >> bit) & 255) / 255;
  const to = bit < 0 ? after : ((after >> bit) & 255) / 255;
  return from + (to - from) * (at % 1);
}

/**
 * One particle and the element that shows it. Its look is a formula of its age, and its random
 * numbers are a hash of the seed and its serial number, so neither depends on any earlier frame.
 */
export class Particle {
  readonly element: BatchElement;
  /** How many were emitted before it. */
  serial = 0;

  #key = 0;
  #born = 0;
  #lifetime = 0;
  // Where it was at `#launched`, which is its birth or the last change of forces, and how it was moving.
  #launched = 0;
  #x = 0;
  #y = 0;
  #velocityX = 0;
  #velocityY = 0;
  /** Of its velocity at launch, or if it had none, the way that it was aimed. */
  #heading = 0;
  #rotation = 0;
  /** What the emitter's own rotation at its birth adds, unless it is aligned to its velocity. */
  #inherited = 0;
  #spin = 0;
  #size = 1;
  #color = 0;

  constructor(tile: Tile) {
    this.element = new BatchElement(tile);
  }

  /** Makes it a new particle, in the emitter's own space. */
  launch(settings: ParticleSettings, serial: number, time: number): void {
    const { seed, shape, direction, spread, colors } = settings;
    this.serial = serial;
    this.#key = scramble(scramble(seed ^ scramble(seed / 0x100000000) ^ 0x5bd1e995) + (serial | 0));
    this.#born = this.#launched = time;
    this.#lifetime = this.#within(settings.lifetime, LIFETIME);
    const { x, y } = pickPoint(shape, this.#random(PLACE_U), this.#random(PLACE_V), place);
    let aim = direction === 'outward' ? atan2(y, x) : direction;
    if (direction === 'outward' && x === 0 && y === 0) aim = this.#random(PLACE_V) * Math.PI * 2;
    this.#heading = aim + (this.#random(HEADING) - 0.5) * spread;
    const speed = this.#within(settings.speed, SPEED);
    const { cos, sin } = sharedTurn.setRadians(this.#heading);
    this.#x = x;
    this.#y = y;
    this.#velocityX = cos * speed;
    this.#velocityY = sin * speed;
    this.#rotation = this.#within(settings.rotation, ROTATION);
    this.#inherited = 0;
    this.#spin = this.#within(settings.spin, SPIN);
    this.#size = this.#within(settings.size, SIZE);
    this.#color = colors[Math.floor(this.#random(COLOR) * colors.length)];
  }

  /** Takes it into another space. */
  transform({ a, b, c, d, tx, ty }: Matrix): void {
    const x = this.#x;
    const velocityX = this.#velocityX;
    const area = a * d - b * c;
    const { cos, sin } = sharedTurn.setRadians(this.#heading);
    this.#x = a * x + c * this.#y + tx;
    this.#y = b * x + d * this.#y + ty;
    this.#velocityX = a * velocityX + c * this.#velocityY;
    this.#velocityY = b * velocityX + d * this.#velocityY;
    this.#heading = atan2(b * cos + d * sin, a * cos + c * sin);
    // A mirrored emitter gives upright particles, so the turn is read from the axis that is not mirrored.
    this.#inherited += area < 0 && a < 0 ? atan2(-b, -a) : atan2(b, a);
    this.#size *= Math.sqrt(Math.abs(area));
  }

  /** Starts its path again from where the forces of `settings` have brought it, so that others can take over. */
  relaunch(settings: ParticleSettings, now: number): void {
    this.#fly(settings, now);
    this.#launched = now;
    this.#x = place.x;
    this.#y = place.y;
    this.#velocityX = velocity.x;
    this.#velocityY = velocity.y;
  }

  isAlive(now: number): boolean {
    return now - this.#born + TIME_TOLERANCE < this.#lifetime;
  }

  /** Brings its element up to date. */
  show(settings: ParticleSettings, now: number, space: ParticleSpace): void {
    const { element } = this;
    const { tiles, frameRate, colorOverLife } = settings;
    const age = Math.max(now - this.#born, 0);
    const share = age / this.#lifetime;
    this.#fly(settings, now);
    let rotation = this.#rotation + (this.#spin * age) / 1000;
    if (!settings.alignToVelocity) rotation += this.#inherited;
    else rotation += velocity.x === 0 && velocity.y === 0 ? this.#heading : atan2(velocity.y, velocity.x);
    const size = this.#size * along(settings.sizeOverLife, share);
    const { a, b, c, d, tx, ty } = space.toLocal;
    element.x = a * place.x + c * place.y + tx;
    element.y = b * place.x + d * place.y + ty;
    element.rotation = (rotation - space.rotation) * Math.sign(space.scaleX * space.scaleY);
    element.scaleX = size / space.scaleX;
    element.scaleY = size / space.scaleY;

    const r = (along(colorOverLife, share, 16) * (this.#color >> 16)) / 255;
    const g = (along(colorOverLife, share, 8) * ((this.#color >> 8) & 255)) / 255;
    const blue = (along(colorOverLife, share, 0) * (this.#color & 255)) / 255;
    const alpha = along(settings.alphaOverLife, share);
    // Each of these setters writes the whole colour.
    if (r !== element.r) element.r = r;
    if (g !== element.g) element.g = g;
    if (blue !== element.b) element.b = blue;
    if (alpha !== element.a) element.a = alpha;

    const framesPerMs = frameRate === 'life' ? tiles.length / this.#lifetime : frameRate / 1000;
    const frame = frameRate === 0 ? this.#random(TILE) * tiles.length : (age + TIME_TOLERANCE) * framesPerMs;
    element.t = tiles[Math.floor(frame) % tiles.length];
  }

  /** Solves v' = gravity - drag × v, into `place` and `velocity`. */
  #fly({ gravityX, gravityY, drag }: ParticleSettings, now: number): void {
    const t = Math.max(now - this.#launched, 0) / 1000;
    const k = drag * t;
    const slight = k < SLIGHT_DRAG;
    const kept = k === 0 ? 1 : exp(-k);
    // How far a unit of speed carries it, and a unit of gravity.
    const coast = slight ? t * (1 - k / 2 + (k * k) / 6) : (1 - kept) / drag;
    const fall = slight ? t * t * (1 / 2 - k / 6 + (k * k) / 24) : (t - coast) / drag;
    place.x = this.#x + this.#velocityX * coast + gravityX * fall;
    place.y = this.#y + this.#velocityY * coast + gravityY * fall;
    velocity.x = this.#velocityX * kept + gravityX * coast;
    velocity.y = this.#velocityY * kept + gravityY * coast;
  }

  #random(property: number): number {
    return (scramble(this.#key + Math.imul(property, 0x9e3779b9)) >>> 0) / 0x100000000;
  }

  #within(range: ParticleRange, property: number): number {
    return typeof range === 'number' ? range : range[0] + (range[1] - range[0]) * this.#random(property);
  }
}
