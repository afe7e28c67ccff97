import { checkFinite, checkKeys, checkNotNegative, describeValue } from '../geom/checks';
import { checkVolume } from './fade';
import type { Sound } from './sound';

export interface PlayOptions {
  /**
   * Multiplies the samples, so 1 is the file's own level.
   *
   * @defaultValue `1`
   */
  volume?: number;
  /**
   * From -1, the left speaker alone, to 1, the right alone.
   *
   * @defaultValue `0`
   */
  pan?: number;
  /**
   * Speed and pitch together, from 1/16 to 16. 2 is an octave up.
   *
   * @defaultValue `1`
   */
  rate?: number;
  loop?: boolean;
  /** Where a loop goes back to, in milliseconds. What is before it plays once. Not for a streamed sound. */
  loopStart?: number;
  /** Where a loop turns back, in milliseconds. What is after it plays once `loop` is false. Not for a streamed sound. */
  loopEnd?: number;
  /** Where to begin, in milliseconds. */
  position?: number;
  /** How long it takes to rise from silence to `volume`, in milliseconds. */
  fadeIn?: number;
  /**
   * At a group's `maxVoices`, the lowest is dropped first.
   *
   * @defaultValue `0`
   */
  priority?: number;
  /**
   * Whether it waits for as long as it takes, if the browser, a hidden tab or a paused group keeps it from
   * starting. If not, it is dropped after 250 ms. The default is true for loops and streamed sounds.
   */
  wait?: boolean;
}

/** `loopEnd` is Infinity for the end of the sound, which a live update can move. */
export type PlaySettings = Required<PlayOptions>;

function checkRange(value: number, low: number, high: number, what: string, range: string): number {
  if (typeof value === 'number' && value >= low && value <= high) return value;
  throw new RangeError(`A voice's ${what} is ${describeValue(value)}. It must be a number from ${range}.`);
}

export const checkPosition = (value: number): number => checkNotNegative(value, "A voice's position");
export const checkPan = (value: number): number => checkRange(value, -1, 1, 'pan', '-1 (left) to 1 (right)');
/** A browser's media elements take no others. */
export const checkRate = (value: number): number => checkRange(value, 1 / 16, 16, 'rate', '1/16 to 16');

export function checkFlag(value: boolean, what: string): boolean {
  if (typeof value === 'boolean') return value;
  throw new TypeError(`A voice's ${what} is ${describeValue(value)}. It must be true or false.`);
}

export const nameOf = ({ path }: Sound): string => `Sound ${JSON.stringify(path)}`;

function checkLoopPoints(sound: Sound, start: number, end: number): void {
  checkNotNegative(start, "A voice's loopStart");
  if (end !== Infinity) checkNotNegative(end, "A voice's loopEnd");
  if (start === 0 && end === Infinity) return;
  if (sound.streamed) {
    throw new TypeError(`${nameOf(sound)} is streamed, so it has no loop points. Load it without stream.`);
  }
  if (start + 1 <= Math.min(end, sound.duration)) return;
  throw new RangeError(
    `A loop from ${start} to ${Math.min(end, sound.duration)} ms of ${nameOf(sound)} is shorter than 1 ms. ` +
      'loopStart must be before loopEnd and the end of the sound, and both are in milliseconds.',
  );
}

export function toSettings(sound: Sound, options: PlayOptions): PlaySettings {
  if (Object.hasOwn(options, 'group')) {
    throw new TypeError('There is no option group. Play it there: app.audio.group(name).play(sound).');
  }
  const { volume = 1, pan = 0, rate = 1, position = 0, fadeIn = 0, priority = 0 } = options;
  const { loop = false, loopStart = 0, loopEnd = Infinity, wait = loop || sound.streamed } = options;
  checkLoopPoints(sound, loopStart, loopEnd);
  const settings = {
    volume: checkVolume(volume),
    pan: checkPan(pan),
    rate: checkRate(rate),
    loop: checkFlag(loop, 'loop'),
    loopStart,
    loopEnd,
    position: checkPosition(position),
    fadeIn: checkNotNegative(fadeIn, "A voice's fadeIn"),
    priority: checkFinite(priority, "A voice's priority"),
    wait: checkFlag(wait, 'wait'),
  };
  checkKeys(options, Object.keys(settings), "play's second argument");
  return settings;
}
