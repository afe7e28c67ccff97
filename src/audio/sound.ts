import type { AudioMixer } from './audio-mixer';
import { Engine } from './engine';
import type { Clip } from './output';
import { toSettings, type PlayOptions } from './play-options';
import type { SoundGroup } from './sound-group';
import type { Voice } from './voice';
import { WebOutput } from './web-output';

export interface SoundOptions {
  /** For music: it is decoded as it plays, so it takes little memory, but it has no loop points and starts less promptly. */
  stream?: boolean;
}

const mixerOf = (group: SoundGroup): AudioMixer =>
  group.parent === null ? (group as AudioMixer) : mixerOf(group.parent);

/** What `toSound` gives. It is a plain value, which any number of applications can play at once. */
export class Sound {
  /** Its file's. */
  readonly path: string;
  readonly streamed: boolean;
  /** @internal */
  clip: Clip;
  /** @internal Those that have not ended, in every application. */
  readonly voices = new Set<Voice>();

  #unloaded = false;

  private constructor(path: string, streamed: boolean, clip: unknown) {
    this.path = path;
    this.streamed = streamed;
    this.clip = clip as Clip;
  }

  /** @internal */
  static create(path: string, streamed: boolean, clip: Clip): Sound {
    return new Sound(path, streamed, clip);
  }

  /** In milliseconds, at a rate of 1. */
  get duration(): number {
    return this.clip.duration;
  }

  toString(): string {
    return `Sound ${JSON.stringify(this.path)}`;
  }

  /** @internal Playing goes through the sound, so that a page with no sound has none of the code. */
  playIn(group: SoundGroup, options?: PlayOptions): Voice {
    const { host } = group;
    if (host.disposed)
      throw new Error('Cannot play in an application that has been disposed. Create a new one.');
    if (this.#unloaded)
      throw new Error(`${this.toString()} has been unloaded. Call toSound() for a new one.`);
    const settings = toSettings(this, options ?? {});
    host.engine ??= new Engine(new WebOutput(mixerOf(group)));
    return host.engine.play(this, group, settings);
  }

  /** @internal Loops and streams go on with the new clip. Other voices finish with the old. */
  become({ clip }: Sound): void {
    const old = this.clip;
    this.clip = clip;
    for (const voice of this.voices) if (voice.loop || this.streamed) voice.transport.reload();
    old.free?.();
  }

  /** @internal */
  unload(): void {
    this.#unloaded = true;
    const voices = [...this.voices];
    for (const engine of new Set(voices.map(({ group }) => group.host.engine)))
      engine?.unload(voices.filter(({ group }) => group.host.engine === engine));
    this.clip.free?.();
    this.clip = { duration: this.duration };
  }
}
