import type { Application } from '../app/application';
import { AudioMixer } from '../audio/audio-mixer';
import { Engine } from '../audio/engine';
import type { LiveVoice } from '../audio/live-voice';
import { LoadedSound } from '../audio/loaded-sound';
import type { Output } from '../audio/output';
import type { PlaySettings } from '../audio/play-options';
import { SilentPlayer } from '../audio/silent-player';
import type { Sound, SoundOptions } from '../audio/sound';
import type { Voice } from '../audio/voice';
import type { Faults } from '../events/faults';
import { checkKeys, checkPositive, describeValue } from '../geom/checks';

/** A sound that began to play, with its settings at that moment. */
export interface PlayedSound {
  readonly path: string;
  /** On the application's clock, in milliseconds. */
  readonly time: number;
  /** The name of its group, which is empty for `app.audio` itself. */
  readonly group: string;
  /** With a `fadeIn`, the volume that it rises to. */
  readonly volume: number;
  /** Whether one of its groups was muted, or at volume 0. */
  readonly muted: boolean;
  readonly pan: number;
  readonly rate: number;
  readonly loop: boolean;
  readonly position: number;
  readonly fadeIn: number;
  /** Not enumerable, like `voice`, so that a record compares and prints as plain data. */
  readonly sound: Sound;
  /** For what has become of it since. */
  readonly voice: Voice;
}

function record(voice: LiveVoice, { fadeIn }: PlaySettings, time: number): PlayedSound {
  const { sound, group, pan, rate, loop, position } = voice;
  let muted = false;
  for (let above: typeof group.parent = group; above !== null; above = above.parent)
    muted ||= above.muted || (above.volume === 0 && above.fade[1] === 0);
  const volume = voice.transport.level().target;
  const data = {
    path: sound.path,
    time,
    group: group.name,
    volume,
    muted,
    pan,
    rate,
    loop,
    position,
    fadeIn,
  };
  return Object.defineProperties(data, { sound: { value: sound }, voice: { value: voice } }) as PlayedSound;
}

function silentOutput(app: Application, played: PlayedSound[]): Output {
  let inTimer = false;
  const output: Output = {
    running: true,
    locked: false,
    wakingSince: null,
    now: () => app.getTimer(),
    after(delay, callback) {
      if (app.disposed) return () => {};
      const id = app.setTimeout(() => {
        inTimer = true;
        try {
          callback();
        } finally {
          inTimer = false;
        }
      }, delay);
      return () => app.clearTimeout(id);
    },
    open: ({ duration }, owner) => new SilentPlayer(output, duration, owner),
    // The frame reports what a timer throws, so reporting it here too would tell of it twice.
    report: (faults: Faults) => (inTimer ? faults.rethrow() : app.scene.stage.report(faults)),
    began: (voice, settings) => played.push(record(voice, settings, app.getTimer())),
  };
  return output;
}

/** A TestApplication's `audio`. It is silent, runs on the manual clock, and keeps a list of what played. */
export class TestAudioMixer extends AudioMixer {
  /** Every voice that has begun, in that order. It is yours to empty. */
  readonly played: PlayedSound[] = [];

  private constructor(app: Application) {
    super({});
    const output = silentOutput(app, this.played);
    Object.assign(this.host, { now: output.now, report: output.report, engine: new Engine(output) });
  }

  /** @internal */
  static createFor(app: Application): TestAudioMixer {
    return new TestAudioMixer(app);
  }
}

/**
 * Makes a Sound with no file, for a test of code that plays one.
 *
 * @param duration - In milliseconds.
 */
export function createSilentSound(path: string, duration: number, options: SoundOptions = {}): Sound {
  if (typeof path !== 'string') {
    throw new TypeError(
      `createSilentSound takes a path and then a duration, but got ${describeValue(path)}.`,
    );
  }
  checkKeys(options, ['stream'], "A sound's options");
  return new LoadedSound(path, Boolean(options.stream), {
    duration: checkPositive(duration, "A sound's duration"),
  });
}
