import { closeElement, openElement } from './media-element';
import type { Player, PlayerOwner } from './output';
import { Strip } from './strip';

/** Plays from an address, through a media element. */
export class StreamPlayer implements Player {
  readonly #element: HTMLAudioElement;
  readonly #source: MediaElementAudioSourceNode;
  readonly #bus: AudioNode;
  readonly #owner: PlayerOwner;
  readonly #life = new AbortController();
  /** Null while it is halted. */
  #strip: Strip | null = null;
  #hasPlayed = false;

  /** @param gestures - Sends `gesture` inside each of the user's. */
  constructor(url: string, bus: AudioNode, owner: PlayerOwner, gestures: EventTarget) {
    const element = (this.#element = openElement(url, 'auto'));
    this.#source = (bus.context as AudioContext).createMediaElementSource(element);
    this.#bus = bus;
    this.#owner = owner;
    element.onended = (): void => {
      if (this.#strip !== null && element.ended) owner.finished();
    };
    element.onerror = (): void => {
      const { code, message } = element.error as MediaError;
      const kind = code === MediaError.MEDIA_ERR_DECODE ? 'corrupt' : 'network';
      owner.failed(kind, `its stream broke off${message ? ` (${message})` : ''}.`);
    };
    gestures.addEventListener('gesture', () => this.#unlock(), { signal: this.#life.signal });
  }

  get position(): number {
    return this.#element.currentTime * 1000;
  }

  start(position: number): void {
    const element = this.#element;
    const owner = this.#owner;
    this.#strip = new Strip(this.#bus, owner.level(), owner.settings.pan, position > 0);
    this.#source.connect(this.#strip.input);
    this.retime();
    // An element that is told to play at its end starts again.
    if (!element.loop && position >= element.duration * 1000 - 1) return this.#finishSoon();
    if (position !== this.position) element.currentTime = position / 1000;
    this.#play();
  }

  halt(): void {
    this.#element.pause();
    this.#source.disconnect();
    this.#strip?.disconnect();
    this.#strip = null;
  }

  retime(): void {
    const { rate, loop } = this.#owner.settings;
    Object.assign(this.#element, { defaultPlaybackRate: rate, playbackRate: rate, loop });
  }

  remix(): void {
    this.#strip?.set(this.#owner.level(), this.#owner.settings.pan);
  }

  dispose(): void {
    this.#life.abort();
    closeElement(this.#element);
  }

  #finishSoon(): void {
    const strip = this.#strip;
    setTimeout(() => this.#strip === strip && this.#owner.finished());
  }

  #play(): void {
    // If it is refused, the next gesture tries again. A broken file comes as an error event.
    this.#element.play().then(
      () => (this.#hasPlayed = true),
      () => {},
    );
  }

  /** Some browsers let an element play only once it has been told to inside a gesture. */
  #unlock(): void {
    if (this.#hasPlayed || !this.#element.paused) return;
    this.#play();
    if (this.#strip === null) this.#element.pause();
  }
}
