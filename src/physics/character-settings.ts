import { checkKeys, checkNotNegative, checkPositive } from '../geom/checks';

/** How a character moves. Lengths are in pixels, and times in milliseconds. The defaults suit one about 48 pixels tall. */
export interface CharacterSettings {
  /** Pixels a second when `move` is 1. The default is 240. */
  speed: number;
  /** On the ground, in pixels a second squared. The default is 2,400. */
  acceleration: number;
  /** When it stops or turns. The default is 3,600. */
  deceleration: number;
  /** The share of those two that it has in the air. The default is 0.65. */
  airControl: number;
  /** Of a jump that is held. The default is 104. */
  jumpHeight: number;
  /** Of a jump that is ended at once. The default is 28. */
  minJumpHeight: number;
  /** From the ground to the top of a jump. With `jumpHeight`, it gives the character's gravity. The default is 380. */
  jumpTime: number;
  /** Multiplies that gravity. 0 is for a ladder, or a game seen from above. */
  gravityScale: number;
  /** Multiplies it again on the way down. The default is 1.5. */
  fallGravityScale: number;
  /** The default is 800. */
  maxFallSpeed: number;
  /** How long after walking off an edge it can still jump. The default is 100. */
  coyoteTime: number;
  /** How long a jump that is asked for in the air waits for the ground. The default is 120. */
  jumpBufferTime: number;
  /** The steepest floor, in radians. It slides down anything steeper. The default is 50°. */
  maxSlope: number;
  /** The highest step that it walks up or down. The default is 8. */
  stepHeight: number;
  /** In kilograms. It weighs on the dynamic body that it stands on. The default is 1. */
  mass: number;
  /** The most force that it pushes a dynamic body with. The default, 8,000, moves up to about 16 kg. */
  pushForce: number;
  /** The default is 120. */
  pushSpeed: number;
}

export const DEFAULT_SETTINGS: Readonly<CharacterSettings> = {
  speed: 240,
  acceleration: 2400,
  deceleration: 3600,
  airControl: 0.65,
  jumpHeight: 104,
  minJumpHeight: 28,
  jumpTime: 380,
  gravityScale: 1,
  fallGravityScale: 1.5,
  maxFallSpeed: 800,
  coyoteTime: 100,
  jumpBufferTime: 120,
  maxSlope: 0.8726646259971648,
  stepHeight: 8,
  mass: 1,
  pushForce: 8000,
  pushSpeed: 120,
};

export function mergeSettings(
  old: Readonly<CharacterSettings>,
  changes: Partial<CharacterSettings>,
): Readonly<CharacterSettings> {
  const keys = Object.keys(DEFAULT_SETTINGS) as (keyof CharacterSettings)[];
  checkKeys(changes, keys, "A character's settings");
  const settings = { ...old };
  for (const key of keys) settings[key] = checkNotNegative(changes[key] ?? old[key], key);
  checkPositive(settings.jumpHeight, 'jumpHeight');
  const { jumpTime, maxSlope } = settings;
  if (jumpTime < 10)
    throw new RangeError(`jumpTime is ${jumpTime}, below 10. It is in milliseconds, such as 380.`);
  if (maxSlope > 1.5) {
    throw new RangeError(
      `maxSlope is ${maxSlope}, above 1.5. It is in radians: for ${maxSlope} degrees, pass ${maxSlope} * Math.PI / 180.`,
    );
  }
  return Object.freeze(settings);
}
