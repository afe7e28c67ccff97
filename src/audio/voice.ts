import type { ErrorEvent } from '../events/error-events';
import type { Event } from '../events/event';
import type { EventDispatcher } from '../events/event-dispatcher';
import type { Sound } from './sound';
import type { SoundGroup } from './sound-group';

/**
 * - `waiting`: the browser or a hidden tab is holding it.
 * - `paused`: by itself, or by a group that it is in.
 */
export type VoiceState = 'waiting' | 'playing' | 'paused' | 'ended';

/**
 * - `complete`: it played to the end.
 * - `stopped`: by `stop`, by unloading its sound, or by disposing its application.
 * - `dropped`: to keep within `maxVoices`, or because it could not start in time.
 * - `error`: its stream broke.
 */
export type VoiceEndReason = 'complete' | 'stopped' | 'dropped' | 'error';

export interface VoiceEndEvent extends Event {
  readonly reason: VoiceEndReason;
}

/** The events of a voice, by name. */
export interface VoiceEvents {
  /** Sent once, however it ends, unless its application is disposed. */
  end: VoiceEndEvent;
  /** Its stream has broken, and `end` follows. With no listener, a FileError goes to `uncaughtErrorEvents`. */
  error: ErrorEvent;
}

/** One playing of a sound, as `play` returns it. Once it has ended, nothing that is done to it is heard. */
export interface Voice extends EventDispatcher<VoiceEvents> {
  readonly sound: Sound;
  readonly group: SoundGroup;
  readonly state: VoiceState;
  /** Resolves with the `end` event's reason. It never rejects. */
  readonly ended: Promise<VoiceEndReason>;
  /** During a fade it reads as the level reached, and setting it ends the fade, unless that is `stop`'s. */
  volume: number;
  /** Its volume times that of each group that it is in, or 0 if one is muted. */
  readonly effectiveVolume: number;
  /** From -1, the left speaker alone, to 1, the right alone. */
  pan: number;
  /** Speed and pitch together, from 1/16 to 16. */
  rate: number;
  /** Set it to false to let a loop play on to the end of its sound. */
  loop: boolean;
  /** In milliseconds of the sound. Setting it seeks: past the end, a loop wraps around and any other voice completes. */
  position: number;
  /** Moves `volume` evenly over `duration` milliseconds of playing, so a pause holds the fade too. */
  fadeTo(volume: number, duration: number): void;
  pause(): void;
  resume(): void;
  /** Ends it, after fading out over `fadeOut` milliseconds. One that is not playing ends at once. */
  stop(fadeOut?: number): void;
}
