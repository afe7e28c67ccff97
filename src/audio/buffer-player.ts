import { GLIDE } from './fader';
import type { Player, PlayerOwner } from './output';
import { loopOf, Playhead } from './playhead';
import { Strip } from './strip';

interface Run {
  readonly source: AudioBufferSourceNode;
  readonly strip: Strip;
  playhead: Playhead;
}

/** Plays decoded samples. A source node starts only once, so each run has its own, and fades out under the next. */
export class BufferPlayer implements Player {
  readonly #buffer: AudioBuffer;
  readonly #bus: AudioNode;
  readonly #owner: PlayerOwner;
  #run: Run | null = null;

  constructor(buffer: AudioBuffer, bus: AudioNode, owner: PlayerOwner) {
    this.#buffer = buffer;
    this.#bus = bus;
    this.#owner = owner;
  }

  get position(): number {
    return this.#run?.playhead.at(this.#bus.context.currentTime * 1000) ?? 0;
  }

  start(position: number): void {
    const owner = this.#owner;
    const { settings } = owner;
    const [loopStart, loopEnd] = loopOf(settings, this.#buffer.duration * 1000);
    const source = new AudioBufferSourceNode(this.#bus.context, {
      buffer: this.#buffer,
      playbackRate: settings.rate,
      loop: settings.loop,
      loopStart: loopStart / 1000,
      loopEnd: loopEnd / 1000,
    });
    const strip = new Strip(this.#bus, owner.level(), settings.pan, position > 0);
    source.onended = (): void => {
      strip.disconnect();
      if (this.#run?.source === source) owner.finished();
    };
    source.connect(strip.input);
    source.start(0, position / 1000);
    this.#run = { source, strip, playhead: this.#playheadAt(position) };
  }

  halt(): void {
    this.#run?.strip.silence();
    this.#run?.source.stop(this.#bus.context.currentTime + GLIDE);
    this.#run = null;
  }

  retime(): void {
    if (this.#run === null) return;
    const { rate, loop } = this.#owner.settings;
    this.#run.playhead = this.#playheadAt(this.position);
    this.#run.source.playbackRate.value = rate;
    this.#run.source.loop = loop;
  }

  remix(): void {
    this.#run?.strip.set(this.#owner.level(), this.#owner.settings.pan);
  }

  #playheadAt(position: number): Playhead {
    const time = this.#bus.context.currentTime * 1000;
    return new Playhead(position, time, this.#owner.settings, this.#buffer.duration * 1000);
  }
}
