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

const start = /* @__PURE__ */ new Point();

/**
 * The particle being shown. Its steps pass numbers through here, as V8 makes an object of every
 * fraction that is an argument or a result of a call that it has not inlined.
 */
const current = {
  age: 0.5,
  share: 0.5,
  x: 0.5,
  y: 0.5,
  velocityX: 0.5,
  velocityY: 0.5,
  rotation: 0.5,
  stop: 0.5,
};

/** An emitter's time, in milliseconds. It is an object for the same reason. */
export interface Clock {
  readonly time: number;
}

type Step = (particle: Particle, settings: ParticleSettings, clock: Clock, space: ParticleSpace) => void;

function scramble(value: number): number {
  let bits = Math.imul(value ^ (value >>> 16), 0x21f0aaad);
  bits = Math.imul(bits ^ (bits >>> 15), 0x735a2d97);
  return bits ^ (bits >>> 15);
}

/** Reads a list at `current.share`, into `current.stop`. Of colours, it reads the channel that starts at `bit`. */
function readStops(stops: readonly number[], bit: number): void {
  const at = current.share * (stops.length - 1);
  const before = stops[Math.floor(at)];
  const after = stops[Math.ceil(at)];
  const from = bit < 0 ? before : ((before >> bit) & 255) / 255;
  const to = bit < 0 ? after : ((after >> bit) & 255) / 255;
  current.stop = from + (to - from) * (at - Math.floor(at));
}

/**
 * One particle and the element that shows it. Its look is a formula of its age, and its random
 * numbers are a hash of the seed and its serial number, so neither depends on any earlier frame.
 */
export class Particle {
  /** Called from a list, so that V8 compiles each apart and has room to inline the element's setters into it. */
  static readonly #steps: readonly Step[] = [
    (particle, settings, clock) => particle.#fly(settings, clock),
    (particle, settings) => particle.#aim(settings),
    (particle, _settings, _clock, space) => particle.#showPlace(space),
    (particle, settings, _clock, space) => particle.#showSize(settings, space),
    (particle, settings) => particle.#showColor(settings),
    (particle, settings) => particle.#showTile(settings),
  ];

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
  /** Which of the tiles it keeps, as a share of the list. */
  #pick = 0;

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
    const { x, y } = pickPoint(shape, this.#random(PLACE_U), this.#random(PLACE_V), start);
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
    this.#pick = this.#random(TILE);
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
  relaunch(settings: ParticleSettings, clock: Clock): void {
    this.#fly(settings, clock);
    this.#launched = clock.time;
    this.#x = current.x;
    this.#y = current.y;
    this.#velocityX = current.velocityX;
    this.#velocityY = current.velocityY;
  }

  isAlive({ time }: Clock): boolean {
    return time - this.#born + TIME_TOLERANCE < this.#lifetime;
  }

  /** Brings its element up to date. */
  show(settings: ParticleSettings, clock: Clock, space: ParticleSpace): void {
    current.age = Math.max(clock.time - this.#born, 0);
    current.share = current.age / this.#lifetime;
    for (const step of Particle.#steps) step(this, settings, clock, space);
  }

  /** Solves v' = gravity - drag × v. */
  #fly({ gravityX, gravityY, drag }: ParticleSettings, { time }: Clock): void {
    const t = Math.max(time - this.#launched, 0) / 1000;
    const k = drag * t;
    const slight = k < SLIGHT_DRAG;
    const kept = k === 0 ? 1 : exp(-k);
    // How far a unit of speed carries it, and a unit of gravity.
    const coast = slight ? t * (1 - k / 2 + (k * k) / 6) : (1 - kept) / drag;
    const fall = slight ? t * t * (1 / 2 - k / 6 + (k * k) / 24) : (t - coast) / drag;
    current.x = this.#x + this.#velocityX * coast + gravityX * fall;
    current.y = this.#y + this.#velocityY * coast + gravityY * fall;
    current.velocityX = this.#velocityX * kept + gravityX * coast;
    current.velocityY = this.#velocityY * kept + gravityY * coast;
  }

  #aim({ alignToVelocity }: ParticleSettings): void {
    const { velocityX, velocityY } = current;
    if (!alignToVelocity) current.rotation = this.#inherited;
    else current.rotation = velocityX === 0 && velocityY === 0 ? this.#heading : atan2(velocityY, velocityX);
  }

  #showPlace({ toLocal, rotation, scaleX, scaleY }: ParticleSpace): void {
    const { element } = this;
    const turn = current.rotation + this.#rotation + (this.#spin * current.age) / 1000 - rotation;
    element.x = toLocal.a * current.x + toLocal.c * current.y + toLocal.tx;
    element.y = toLocal.b * current.x + toLocal.d * current.y + toLocal.ty;
    element.rotation = scaleX * scaleY < 0 ? -turn : turn;
  }

  #showSize({ sizeOverLife }: ParticleSettings, { scaleX, scaleY }: ParticleSpace): void {
    readStops(sizeOverLife, -1);
    this.element.scaleX = (this.#size * current.stop) / scaleX;
    this.element.scaleY = (this.#size * current.stop) / scaleY;
  }

  #showColor({ colorOverLife, alphaOverLife }: ParticleSettings): void {
    const { element } = this;
    // Each of the setters writes the whole colour, so they are spared what has not changed.
    readStops(colorOverLife, 16);
    const r = (current.stop * (this.#color >> 16)) / 255;
    if (r !== element.r) element.r = r;
    readStops(colorOverLife, 8);
    const g = (current.stop * ((this.#color >> 8) & 255)) / 255;
    if (g !== element.g) element.g = g;
    readStops(colorOverLife, 0);
    const b = (current.stop * (this.#color & 255)) / 255;
    if (b !== element.b) element.b = b;
    readStops(alphaOverLife, -1);
    if (current.stop !== element.a) element.a = current.stop;
  }

  #showTile({ tiles, frameRate }: ParticleSettings): void {
    const framesPerMs = frameRate === 'life' ? tiles.length / this.#lifetime : frameRate / 1000;
    const frame = frameRate === 0 ? this.#pick * tiles.length : (current.age + TIME_TOLERANCE) * framesPerMs;
    this.element.t = tiles[Math.floor(frame) % tiles.length];
  }

  #random(property: number): number {
    return (scramble(this.#key + Math.imul(property, 0x9e3779b9)) >>> 0) / 0x100000000;
  }

  #within(range: ParticleRange, property: number): number {
    return typeof range === 'number' ? range : range[0] + (range[1] - range[0]) * this.#random(property);
  }
}
