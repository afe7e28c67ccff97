import { Faults } from '../events/faults';
import type { FileError } from '../files/file-error';
import { checkNotNegative } from '../geom/checks';
import { LiveVoice } from './live-voice';
import type { LoadedSound } from './loaded-sound';
import type { Output } from './output';
import type { PlaySettings } from './play-options';
import type { SoundGroup } from './sound-group';
import type { VoiceEndReason } from './voice';

/** How late an effect may start, in milliseconds. It spans a tap, whose press may play it and whose release unlocks. */
const PATIENCE = 250;

/** Sums of frame steps miss a round time by less than this. */
const TOLERANCE = 1e-3;

function isWithin(inner: SoundGroup | null, outer: SoundGroup): boolean {
  return inner !== null && (inner === outer || isWithin(inner.parent, outer));
}

const isMusic = ({ loop, sound }: LiveVoice): number => Number(loop || sound.streamed);

/** Negative if `a` is the lesser loss. */
function compareWorth(a: LiveVoice, b: LiveVoice): number {
  const [first, second] = [a.transport, b.transport];
  return (
    Number(second.stopping) - Number(first.stopping) ||
    first.settings.priority - second.settings.priority ||
    isMusic(a) - isMusic(b)
  );
}

/** The voices of one application. It decides which of them run, wait or are dropped, and tells of their ends. */
export class Engine {
  readonly output: Output;

  /** Oldest first. */
  readonly #voices = new Set<LiveVoice>();
  /** They are told later, or listeners that play again would drop one another for ever. */
  readonly #dropped: LiveVoice[] = [];
  #cancelCheck: (() => void) | null = null;

  constructor(output: Output) {
    this.output = output;
  }

  voicesOf(group: SoundGroup): LiveVoice[] {
    return [...this.#voices].filter((voice) => isWithin(voice.group, group));
  }

  play(sound: LoadedSound, group: SoundGroup, settings: PlaySettings): LiveVoice {
    const voice = new LiveVoice(this, sound, group, settings);
    this.#voices.add(voice);
    sound.voices.add(voice);
    for (let above: SoundGroup | null = group; above !== null; above = above.parent) this.#limit(above);
    this.settle();
    return voice;
  }

  groupChanged(group: SoundGroup): void {
    this.output.groupChanged?.(group);
    this.#limit(group);
    this.settle();
  }

  /** Runs the voices that can run, and halts the others. */
  settle(): void {
    const { output } = this;
    this.#dropStale();
    for (const voice of this.#voices) {
      const { transport } = voice;
      const { begun } = transport;
      transport.setRunning(output.running && !voice.isPaused);
      if (transport.begun && !begun) output.began?.(voice, transport.settings);
    }
    this.#cancelCheck?.();
    const [oldest] = this.#impatient();
    if (oldest === undefined) return;
    const timeLeft = oldest.askedAt + PATIENCE - output.now();
    this.#cancelCheck = output.after(timeLeft > 0 ? timeLeft : PATIENCE, () => this.settle());
  }

  stopGroup(group: SoundGroup, fadeOut: number): void {
    this.stop(this.voicesOf(group), fadeOut);
  }

  stop(voices: readonly LiveVoice[], fadeOut: number): void {
    checkNotNegative(fadeOut, "stop's fade-out time");
    const fades = ({ transport }: LiveVoice): boolean => fadeOut > 0 && transport.running;
    for (const voice of voices.filter(fades)) voice.transport.fadeOut(fadeOut);
    this.end(
      voices.filter((voice) => !fades(voice)),
      'stopped',
    );
  }

  /** All are silent before the first listener runs. */
  end(voices: readonly LiveVoice[], reason: VoiceEndReason, error?: FileError): void {
    this.output.report(this.#announce(this.#close(voices), reason, error));
  }

  /** Ends voices for a loader, which must not meet what their listeners throw. */
  unload(voices: readonly LiveVoice[]): void {
    const faults = this.#announce(this.#close(voices), 'stopped');
    if (faults.any) this.output.after(0, () => this.output.report(faults));
  }

  dispose(): void {
    this.#cancelCheck?.();
    for (const voice of this.#dropped.splice(0)) voice.announce('dropped', null);
    for (const voice of this.#close([...this.#voices])) voice.announce('stopped', null);
    this.output.dispose?.();
  }

  #impatient(): LiveVoice[] {
    return [...this.#voices].filter(({ transport }) => !transport.begun && !transport.settings.wait);
  }

  /** Drops effects that are too late, and of those that are about to start late, all but the last of each sound. */
  #dropStale(): void {
    const { running, wakingSince } = this.output;
    const time = wakingSince ?? this.output.now();
    const starting = new Set<LoadedSound>();
    for (const voice of this.#impatient().reverse()) {
      const lateness = time - voice.askedAt;
      const starts = running && !voice.isPaused;
      if (lateness > PATIENCE - TOLERANCE || (starts && lateness > 0 && starting.has(voice.sound)))
        this.#drop([voice]);
      else if (starts) starting.add(voice.sound);
    }
  }

  #limit(group: SoundGroup): void {
    if (this.#voices.size <= group.maxVoices) return;
    const voices = this.voicesOf(group);
    const excess = Math.ceil(voices.length - group.maxVoices);
    if (excess > 0) this.#drop(voices.sort(compareWorth).slice(0, excess));
  }

  #drop(voices: readonly LiveVoice[]): void {
    if (this.#dropped.length === 0) {
      this.output.after(0, () => this.output.report(this.#announce(this.#dropped.splice(0), 'dropped')));
    }
    this.#dropped.push(...this.#close(voices));
  }

  /** Returns those that had not ended already. */
  #close(voices: readonly LiveVoice[]): LiveVoice[] {
    const open = voices.filter((voice) => this.#voices.delete(voice));
    for (const voice of open) {
      voice.sound.voices.delete(voice);
      voice.transport.close();
    }
    return open;
  }

  #announce(voices: readonly LiveVoice[], reason: VoiceEndReason, error?: FileError): Faults {
    const faults = new Faults();
    for (const voice of voices) voice.announce(reason, voice.group.host.disposed ? null : faults, error);
    return faults;
  }
}
