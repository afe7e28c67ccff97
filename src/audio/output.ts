// The seam between voices and what sounds them: Web Audio, or in tests nothing but a clock.

import type { Faults } from '../events/faults';
import type { LiveVoice } from './live-voice';
import type { PlaySettings } from './play-options';
import type { SoundGroup } from './sound-group';

/** What a Sound holds at one time. With neither a buffer nor an address, it is silent. */
export interface Clip {
  /** In milliseconds. */
  readonly duration: number;
  readonly buffer?: AudioBuffer;
  readonly url?: string;
  readonly free?: () => void;
}

export interface Clock {
  /** In milliseconds. */
  now(): number;
  /** Returns a function that cancels it. */
  after(delay: number, callback: () => void): () => void;
}

/** A volume now, and where it is going. */
export interface Level {
  readonly volume: number;
  readonly target: number;
  /** In milliseconds. */
  readonly timeLeft: number;
}

export interface PlayerOwner {
  readonly group: SoundGroup;
  /** They change in place. */
  readonly settings: Readonly<PlaySettings>;
  level(): Level;
  finished(): void;
  /** @param problem - A clause to follow the file's name. */
  failed(code: 'network' | 'corrupt', problem: string): void;
}

/** Sounds one clip for one voice. */
export interface Player {
  /** In milliseconds. Read only between `start` and `halt`. */
  readonly position: number;
  start(position: number): void;
  halt(): void;
  /** Takes up the owner's rate and loop. Like `remix`, it is called only between `start` and `halt`. */
  retime(): void;
  /** Takes up the owner's level and pan. */
  remix?(): void;
  /** It has been halted. */
  dispose?(): void;
}

export interface Output extends Clock {
  /** Whether voices can play now. */
  readonly running: boolean;
  readonly locked: boolean;
  /** When the device was asked to start, while it may yet do so. That wait makes no effect stale. */
  readonly wakingSince: number | null;
  open(clip: Clip, owner: PlayerOwner): Player;
  report(faults: Faults): void;
  groupChanged?(group: SoundGroup): void;
  /** A voice has begun, for the first time. */
  began?(voice: LiveVoice, settings: Readonly<PlaySettings>): void;
  dispose?(): void;
}
