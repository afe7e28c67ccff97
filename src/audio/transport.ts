import { FileError } from '../files/file-error';
import { levelAt, type Fade } from './fade';
import type { LoadedSound } from './loaded-sound';
import type { Clip, Level, Output, Player, PlayerOwner } from './output';
import type { PlaySettings } from './play-options';
import { placeIn } from './playhead';
import type { SoundGroup } from './sound-group';
import type { VoiceEndReason } from './voice';

type OnEnd = (reason: VoiceEndReason, error?: FileError) => void;

/** Runs and halts a voice's player, and keeps its position and its fade in between. */
export class Transport implements PlayerOwner {
  readonly group: SoundGroup;
  readonly settings: PlaySettings;
  /** Whether it has ever run. */
  begun = false;
  /** Whether it is fading out to stop. */
  stopping = false;
  closed = false;

  readonly #output: Output;
  readonly #sound: LoadedSound;
  readonly #onEnd: OnEnd;
  #clip: Clip;
  #player: Player | null = null;
  /** While it is halted. */
  #position: number;
  /** On a clock that stands while it is halted. */
  #fade: Fade;
  #timeRun = 0;
  #runningSince: number | null = null;
  #cancelStop: (() => void) | null = null;

  constructor(output: Output, sound: LoadedSound, group: SoundGroup, settings: PlaySettings, onEnd: OnEnd) {
    this.#output = output;
    this.#sound = sound;
    this.group = group;
    this.settings = settings;
    this.#onEnd = onEnd;
    this.#clip = sound.clip;
    this.#position = placeIn(settings.position, settings, this.#clip.duration);
    this.#fade = [0, settings.volume, 0, settings.fadeIn];
  }

  get running(): boolean {
    return this.#runningSince !== null;
  }

  get position(): number {
    return this.#live?.position ?? this.#position;
  }

  level(): Level {
    const [, target, , end] = this.#fade;
    const time = this.#time;
    return { volume: levelAt(this.#fade, time), target, timeLeft: Math.max(end - time, 0) };
  }

  readonly finished = (): void => {
    this.#halt();
    this.#position = this.#clip.duration;
    this.#onEnd(this.stopping ? 'stopped' : 'complete');
  };

  failed(code: 'network' | 'corrupt', problem: string): void {
    this.#onEnd('error', new FileError(this.#sound.path, code, problem));
  }

  /** It has a player even while it waits, so that a stream can fill its buffer. */
  setRunning(runs: boolean): void {
    if (this.closed) return;
    this.#player ??= this.#output.open(this.#clip, this);
    if (!runs) return this.#halt();
    if (this.running) return;
    this.begun = true;
    this.#player.start(placeIn(this.#position, this.settings, this.#clip.duration));
    // Only now, so that a fade in begins at silence.
    this.#runningSince = this.#output.now();
    this.#scheduleStop();
  }

  seek(position: number): void {
    if (this.closed) return;
    const { running } = this;
    this.#halt();
    this.#position = placeIn(position, this.settings, this.#clip.duration);
    this.setRunning(running);
  }

  remix(): void {
    this.#live?.remix?.();
  }

  retime(): void {
    const { position, settings } = this;
    // A loop that is switched on again after its end has to go back.
    const place = placeIn(position, settings, this.#clip.duration);
    if (settings.loop && place !== position) this.seek(place);
    else this.#live?.retime();
  }

  fadeTo(volume: number, duration: number): void {
    if (this.stopping) return;
    const time = this.#time;
    this.#fade = [levelAt(this.#fade, time), volume, time, time + duration];
    this.remix();
  }

  /** Of two, the one that ends sooner counts. */
  fadeOut(duration: number): void {
    if (this.stopping && this.level().timeLeft <= duration) return;
    this.stopping = false;
    this.fadeTo(0, duration);
    this.stopping = true;
    this.#scheduleStop();
  }

  /** Goes on from the same position with what its sound holds now. */
  reload(): void {
    const { running, position } = this;
    this.#release();
    this.#clip = this.#sound.clip;
    this.seek(position);
    this.setRunning(running);
  }

  close(): void {
    this.#release();
    this.closed = true;
  }

  get #live(): Player | null {
    return this.running ? this.#player : null;
  }

  get #time(): number {
    return this.#timeRun + (this.#runningSince === null ? 0 : this.#output.now() - this.#runningSince);
  }

  #scheduleStop(): void {
    if (!this.stopping) return;
    this.#cancelStop?.();
    this.#cancelStop = this.#output.after(this.level().timeLeft, () => this.#onEnd('stopped'));
  }

  #halt(): void {
    if (!this.running) return;
    this.#position = this.position;
    this.#timeRun = this.#time;
    this.#runningSince = null;
    this.#player?.halt();
    this.#cancelStop?.();
  }

  #release(): void {
    this.#halt();
    this.#player?.dispose?.();
    this.#player = null;
  }
}
