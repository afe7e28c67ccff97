import type { PlayOptions } from './play-options';
import type { SoundGroup } from './sound-group';
import type { Voice } from './voice';

export interface SoundOptions {
  /** For music: it is decoded as it plays, so it takes little memory, but it has no loop points and starts less promptly. */
  stream?: boolean;
}

/** What `toSound` gives. It is a plain value, which any number of applications can play at once. */
export interface Sound {
  /** Its file's. */
  readonly path: string;
  /** In milliseconds, at a rate of 1. */
  readonly duration: number;
  readonly streamed: boolean;
  /** @internal Playing goes through the sound, so that a page with no sound has none of the code. */
  playIn(group: SoundGroup, options?: PlayOptions): Voice;
}
