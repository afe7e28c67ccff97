import type { AudioMixer } from './audio-mixer';
import { Engine } from './engine';
import type { LiveVoice } from './live-voice';
import type { Clip } from './output';
import { nameOf, toSettings, type PlayOptions } from './play-options';
import type { Sound } from './sound';
import type { SoundGroup } from './sound-group';
import { WebOutput } from './web-output';

const mixerOf = (group: SoundGroup): AudioMixer =>
  group.parent === null ? (group as AudioMixer) : mixerOf(group.parent);

export class LoadedSound implements Sound {
  readonly path: string;
  readonly streamed: boolean;
  clip: Clip;
  /** Those that have not ended, in every application. */
  readonly voices = new Set<LiveVoice>();

  #unloaded = false;

  constructor(path: string, streamed: boolean, clip: Clip) {
    this.path = path;
    this.streamed = streamed;
    this.clip = clip;
  }

  get duration(): number {
    return this.clip.duration;
  }

  toString(): string {
    return nameOf(this);
  }

  playIn(group: SoundGroup, options?: PlayOptions): LiveVoice {
    const { host } = group;
    if (host.disposed)
      throw new Error('Cannot play in an application that has been disposed. Create a new one.');
    if (this.#unloaded)
      throw new Error(`${this.toString()} has been unloaded. Call toSound() for a new one.`);
    const settings = toSettings(this, options ?? {});
    host.engine ??= new Engine(new WebOutput(mixerOf(group)));
    return host.engine.play(this, group, settings);
  }

  /** Loops and streams go on with the new clip. Other voices finish with the old. */
  become({ clip }: LoadedSound): void {
    const old = this.clip;
    this.clip = clip;
    for (const voice of this.voices) if (voice.loop || this.streamed) voice.transport.reload();
    old.free?.();
  }

  unload(): void {
    this.#unloaded = true;
    const voices = [...this.voices];
    for (const engine of new Set(voices.map(({ group }) => group.host.engine)))
      engine?.unload(voices.filter(({ group }) => group.host.engine === engine));
    this.clip.free?.();
    this.clip = { duration: this.duration };
  }
}
