import { SoundGroup, type AudioHost } from './sound-group';

/** An application's sound, and the group that holds all its others. Get it from `app.audio`. */
export class AudioMixer extends SoundGroup {
  #pauseWhenHidden = true;

  protected constructor(host: unknown) {
    super(host);
    this.maxVoices = 64;
  }

  /** @internal */
  static create(host: AudioHost): AudioMixer {
    return new AudioMixer(host);
  }

  /** Whether the browser is holding sound back until a click, a tap or a key. It is false until something is played. */
  get locked(): boolean {
    return this.host.engine?.output.locked ?? false;
  }

  /** Whether voices wait while the tab is hidden. It starts as true. */
  get pauseWhenHidden(): boolean {
    return this.#pauseWhenHidden;
  }

  set pauseWhenHidden(value: boolean) {
    this.#pauseWhenHidden = value;
    this.changed();
  }

  /** @internal */
  close(): void {
    this.host.disposed = true;
    this.host.engine?.dispose();
  }
}
