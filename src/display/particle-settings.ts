import {
  checkFinite,
  checkKeys,
  checkNotNegative,
  checkPositive,
  checkRgb,
  describeValue,
} from '../geom/checks';
import { checkTile, type Tile } from '../render/tile';
import { checkShape, type EmissionShape } from './emission-shape';

/** One value for every particle, or the least and the most, between which each takes its own. */
export type ParticleRange = number | readonly [min: number, max: number];

/** Many particles at one moment. */
export interface ParticleBurst {
  readonly count: number;
  /** Milliseconds after the start. The default is 0. */
  readonly time?: number;
  /** If set, it comes again after this many milliseconds, until the `duration` is over. */
  readonly interval?: number;
}

/**
 * What an emitter does. Durations are in milliseconds, angles in radians, and speeds are per second.
 * The `OverLife` lists are evenly spaced stops from birth to death, with straight lines between them.
 */
export interface ParticleSettings {
  /** They are drawn and turned about their pivots, so they are usually centred. */
  readonly tiles: readonly Tile[];
  /**
   * With 0, the default, each particle keeps one of the tiles, picked at random. Otherwise they are
   * frames: played once over its `'life'`, or in a loop at this many a second.
   */
  readonly frameRate: number | 'life';
  /** A whole number. The same seed gives the same particles. The default is 0. */
  readonly seed: number;
  /** Particles a second, evenly spaced. The default is 0. */
  readonly rate: number;
  readonly bursts: readonly ParticleBurst[];
  /** How long `rate` and repeating bursts go on. The default is `Infinity`. */
  readonly duration: number;
  /** How far in it starts, so that a fire is already burning on the first frame. The default is 0. */
  readonly prewarm: number;
  /** A particle ends early once this many have been emitted after it. The default is 10,000. */
  readonly maxParticles: number;
  /** The default is 1,000. */
  readonly lifetime: ParticleRange;
  /** With `'local'`, the default, particles move with the emitter. With `'parent'` they stay behind. */
  readonly space: 'local' | 'parent';
  /** Where particles start. The default is the emitter's origin. */
  readonly shape: EmissionShape;
  /** Clockwise from the right, or `'outward'` from the origin through where each starts. The default is 0. */
  readonly direction: number | 'outward';
  /** The whole angle of the fan around `direction`. The default is a full turn. */
  readonly spread: number;
  /** The default is 50. */
  readonly speed: ParticleRange;
  /** In pixels a second, each second, along the axes of the `space`. The default is 0. */
  readonly gravityX: number;
  readonly gravityY: number;
  /** Speed falls by a factor of e in `1 / drag` seconds. The default is 0. */
  readonly drag: number;
  /** At birth. The default is 0. */
  readonly rotation: ParticleRange;
  /** The default is 0. */
  readonly spin: ParticleRange;
  /** Whether the heading is added to the rotation, so that a tile drawn pointing right points the way it goes. */
  readonly alignToVelocity: boolean;
  /** The scale of the tile. The default is 1. */
  readonly size: ParticleRange;
  /** Multiplies `size`. */
  readonly sizeOverLife: readonly number[];
  /** Tints, as `0xRRGGBB`. Each particle takes one at random. */
  readonly colors: readonly number[];
  /** Multiplies that tint. */
  readonly colorOverLife: readonly number[];
  readonly alphaOverLife: readonly number[];
}

/** The most of anything that counts particles. */
const MAX_PARTICLES = 1_000_000;
const MAX_BURSTS = 256;
const FULL_TURN = Math.PI * 2;

type Check<Value> = (value: Value, what: string) => Value;

const DEFAULT_SETTINGS: Omit<ParticleSettings, 'tiles'> = {
  frameRate: 0,
  seed: 0,
  rate: 0,
  bursts: [],
  duration: Infinity,
  prewarm: 0,
  maxParticles: 10_000,
  lifetime: 1000,
  space: 'local',
  shape: { type: 'point' },
  direction: 0,
  spread: FULL_TURN,
  speed: 50,
  gravityX: 0,
  gravityY: 0,
  drag: 0,
  rotation: 0,
  spin: 0,
  alignToVelocity: false,
  size: 1,
  sizeOverLife: [1],
  colors: [0xffffff],
  colorOverLife: [0xffffff],
  alphaOverLife: [1],
};

function refuse(value: unknown, what: string, rule: string): never {
  throw new RangeError(`${what} is ${describeValue(value)}. It must be ${rule}.`);
}

function checkObject(value: object, keys: readonly string[], what: string): void {
  if (typeof value !== 'object' || value === null)
    refuse(value, what, `an object with any of: ${keys.join(', ')}`);
  checkKeys(value, keys, what);
}

export function checkCount(value: number, what: string): number {
  const fits = Number.isInteger(value) && value >= 0 && value <= MAX_PARTICLES;
  return fits ? value : refuse(value, what, `a whole number from 0 to ${MAX_PARTICLES}`);
}

function checkList<Item>(
  items: readonly Item[],
  what: string,
  check: Check<Item>,
  least = 1,
): readonly Item[] {
  if (!Array.isArray(items)) refuse(items, what, 'an array');
  if (items.length < least) throw new RangeError(`${what} is empty. It needs at least one item.`);
  return Object.freeze(Array.from(items, (item: Item, i) => check(item, `${what}[${i}]`)));
}

function checkRange(range: ParticleRange, what: string, check: Check<number>): ParticleRange {
  if (typeof range !== 'object') return check(range, what);
  if (!Array.isArray(range) || range.length !== 2) refuse(range, what, 'a number or a pair [min, max]');
  const ends = checkList(range, what, check) as readonly [number, number];
  if (ends[0] <= ends[1]) return ends;
  throw new RangeError(`${what} is [${ends.join(', ')}]. Put the smaller number first.`);
}

function checkBurst(burst: ParticleBurst, what: string): ParticleBurst {
  checkObject(burst, ['count', 'time', 'interval'], what);
  const { count, time = 0, interval } = burst;
  checkCount(count, `${what}.count`);
  checkNotNegative(time, `${what}.time`);
  if (interval !== undefined && checkFinite(interval, `${what}.interval`) < 1) {
    refuse(interval, `${what}.interval`, 'at least 1, in milliseconds');
  }
  return Object.freeze({ ...burst });
}

const CHECKS: { readonly [Key in keyof ParticleSettings]: Check<ParticleSettings[Key]> } = {
  tiles: (tiles, what) => checkList(tiles, what, checkTile),
  frameRate: (rate, what) => (rate === 'life' ? rate : checkNotNegative(rate, `${what}, if not 'life',`)),
  seed: (seed, what) => (Number.isSafeInteger(seed) ? seed : refuse(seed, what, 'a whole number')),
  rate: (rate, what) =>
    checkNotNegative(rate, what) <= MAX_PARTICLES
      ? rate
      : refuse(rate, what, `at most ${MAX_PARTICLES} a second`),
  bursts: (bursts, what) =>
    bursts?.length > MAX_BURSTS
      ? refuse(
          bursts.length,
          `${what}.length`,
          `at most ${MAX_BURSTS}. Use an interval for those that repeat`,
        )
      : checkList(bursts, what, checkBurst, 0),
  duration: (duration, what) => (duration === Infinity ? duration : checkNotNegative(duration, what)),
  prewarm: checkNotNegative,
  maxParticles: checkCount,
  lifetime: (range, what) => checkRange(range, what, checkPositive),
  space: (space, what) =>
    space === 'local' || space === 'parent' ? space : refuse(space, what, "'local' or 'parent'"),
  shape: checkShape,
  direction: (angle, what) =>
    angle === 'outward' ? angle : checkFinite(angle, `${what}, if not 'outward',`),
  spread: (angle, what) =>
    checkNotNegative(angle, what) <= FULL_TURN
      ? angle
      : refuse(angle, what, 'at most 2π, as angles are in radians'),
  speed: (range, what) => checkRange(range, what, checkFinite),
  gravityX: checkFinite,
  gravityY: checkFinite,
  drag: checkNotNegative,
  rotation: (range, what) => checkRange(range, what, checkFinite),
  spin: (range, what) => checkRange(range, what, checkFinite),
  alignToVelocity: (flag, what) => (typeof flag === 'boolean' ? flag : refuse(flag, what, 'true or false')),
  size: (range, what) => checkRange(range, what, checkNotNegative),
  sizeOverLife: (stops, what) => checkList(stops, what, checkNotNegative),
  colors: (colors, what) => checkList(colors, what, checkRgb),
  colorOverLife: (stops, what) => checkList(stops, what, checkRgb),
  alphaOverLife: (stops, what) => checkList(stops, what, checkFinite),
};

/** Returns a frozen copy of `base` with the changes, or throws if any is wrong. Undefined changes nothing. */
export function changeSettings(
  base: ParticleSettings | null,
  changes: Partial<ParticleSettings>,
): ParticleSettings {
  checkObject(changes, Object.keys(CHECKS), 'What Particles take as settings');
  const given = Object.entries(changes).filter(([, value]) => value !== undefined);
  const unchecked =
    base === null ? [...Object.entries({ ...DEFAULT_SETTINGS, tiles: changes.tiles }), ...given] : given;
  const settings: Record<string, unknown> = { ...base };
  for (const [key, value] of unchecked) {
    const check = CHECKS[key as keyof ParticleSettings] as Check<unknown>;
    settings[key] = check(value, `The particle setting ${key}`);
  }
  return Object.freeze(settings) as unknown as ParticleSettings;
}
