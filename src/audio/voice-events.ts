import type { ErrorEvent } from '../events/error-events';
import { Event } from '../events/event';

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

export class VoiceEndEvent extends Event {
  readonly reason: VoiceEndReason;

  constructor(type: string, reason: VoiceEndReason) {
    super(type);
    this.reason = reason;
  }
}

/** The events of a voice, by name. */
export interface VoiceEvents {
  /** Sent once, however it ends, unless its application is disposed. */
  end: VoiceEndEvent;
  /** Its stream has broken, and `end` follows. With no listener, a FileError goes to `uncaughtErrorEvents`. */
  error: ErrorEvent;
}
