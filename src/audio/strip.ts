import { Fader, steady } from './fader';
import type { Level } from './output';

/**
 * A voice's volume and pan.
 *
 * Panning turns the far side down. A StereoPannerNode would leave a mono sound 3 dB quieter than its
 * file in the middle, and could clip a stereo one at the sides.
 */
export class Strip {
  readonly #fader: Fader;
  readonly #bus: AudioNode;
  readonly #glidesAfter: number;
  #last: AudioNode;
  /** Made when it is first off centre. */
  #sides: Fader[] | null = null;

  /** @param glides - Whether it rises from silence, as a start in the middle of a wave must. */
  constructor(bus: AudioNode, level: Level, pan: number, glides: boolean) {
    this.#bus = bus;
    this.#glidesAfter = glides ? -Infinity : bus.context.currentTime;
    this.#fader = new Fader(bus.context, steady(0));
    this.#last = Object.assign(this.#fader.node, { channelCount: 2, channelCountMode: 'explicit' });
    this.#last.connect(bus);
    this.#fader.set(level, glides);
    this.#pan(pan, false);
  }

  get input(): AudioNode {
    return this.#fader.node;
  }

  set(level: Level, pan: number): void {
    this.#fader.set(level, this.#glides);
    this.#pan(pan, this.#glides);
  }

  silence(): void {
    this.#fader.set(steady(0), this.#glides);
  }

  disconnect(): void {
    this.#last.disconnect();
  }

  /** What is set straight after `play` holds from the first sample, so that an attack keeps its edge. */
  get #glides(): boolean {
    return this.#bus.context.currentTime > this.#glidesAfter;
  }

  #pan(pan: number, glides: boolean): void {
    if (pan === 0 && this.#sides === null) return;
    const [left, right] = (this.#sides ??= this.#split());
    left.set(steady(Math.min(1 - pan, 1)), glides);
    right.set(steady(Math.min(1 + pan, 1)), glides);
  }

  #split(): Fader[] {
    const { context } = this.#bus;
    const [splitter, merger] = [context.createChannelSplitter(2), context.createChannelMerger(2)];
    const sides = [0, 1].map((channel) => {
      const side = new Fader(context, steady(1));
      splitter.connect(side.node, channel).connect(merger, 0, channel);
      return side;
    });
    merger.connect(this.#bus);
    this.#last.disconnect();
    this.#last.connect(splitter);
    this.#last = merger;
    return sides;
  }
}
