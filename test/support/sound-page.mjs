// The page of test/package/sound.test.ts. It puts a tap before each AudioContext's speakers.

import { Application, HttpFileSystem, ResourceLoader } from 'multiplane';
import { TestApplication } from 'multiplane/testing';
import { wav } from './wav.mjs';

const contexts = [];
let hidesSuspension = false;

window.AudioContext = class extends AudioContext {
  #tap = new GainNode(this, { channelCount: 2, channelCountMode: 'explicit' });
  sides = [0, 1].map(() => new AnalyserNode(this, { fftSize: 16384 }));

  constructor() {
    super();
    const splitter = this.#tap.connect(this.createChannelSplitter(2));
    this.sides.forEach((side, channel) => splitter.connect(side, channel));
    this.#tap.connect(super.destination);
    this.addEventListener(
      'statechange',
      (event) => hidesSuspension && event.stopImmediatePropagation(),
      true,
    );
    contexts.push(this);
  }

  get state() {
    return hidesSuspension ? 'running' : super.state;
  }

  get destination() {
    return this.#tap;
  }
};

/** The last `ms` milliseconds that went to one speaker, at most 340. */
function samples(ms, channel = 0, context = contexts.at(-1)) {
  const all = new Float32Array(16384);
  context.sides[channel].getFloatTimeDomainData(all);
  return [...all.subarray(-Math.round((ms * context.sampleRate) / 1000))];
}

const RECORDER = `registerProcessor('recorder', class extends AudioWorkletProcessor {
  process([[left]]) {
    this.port.postMessage(left ?? new Float32Array(128));
    return true;
  }
})`;
let recorder = null;
let tape = [];

/** Starts a new tape of the left speaker, which loses nothing however busy the page is. */
async function record() {
  const [context] = contexts;
  if (recorder === null) {
    await context.audioWorklet.addModule(
      URL.createObjectURL(new Blob([RECORDER], { type: 'text/javascript' })),
    );
    recorder = context.destination.connect(new AudioWorkletNode(context, 'recorder', { numberOfOutputs: 0 }));
    await new Promise((resolve) => (recorder.port.onmessage = resolve));
    recorder.port.onmessage = ({ data }) => tape.push(...data);
  }
  tape = [];
}

let queue = Promise.resolve();

/**
 * Runs a function in no time, by the page's clock and by the audio thread's. On a busy machine either can pass the end
 * of a glide between the reading of the time and the scheduling, which leaves a jump.
 */
function atOnce(action) {
  return (queue = queue.then(async () => {
    await contexts[0].suspend();
    const now = performance.now();
    performance.now = () => now;
    try {
      action();
    } finally {
      delete performance.now;
      await contexts[0].resume();
    }
  }));
}

const { setTimeout } = window;

/** While on, timers run through `atOnce` too, and the mixer does not see it suspend the context. */
async function allowAtOnce(on) {
  await queue;
  hidesSuspension = on;
  window.setTimeout = on ? (action, delay) => setTimeout(() => atOnce(action), delay) : setTimeout;
}

const round = (value) => Math.round(value * 100) / 100 + 0;
const peakOf = (values) => round(values.reduce((peak, value) => Math.max(peak, Math.abs(value)), 0));

Object.assign(window, {
  contexts,
  record,
  atOnce,
  allowAtOnce,
  createWav: wav,
  TestApplication,
  createApp: () => Application.create({ width: 8, height: 8, autoStart: false }),
  createLoader: (base = 'res/') => new ResourceLoader(new HttpFileSystem(base), { retries: 0 }),
  /** The left and right peaks. */
  peaks: (ms = 30, context) => [0, 1].map((channel) => peakOf(samples(ms, channel, context))),
  /** The levels on the tape that were held for a millisecond or more, in order. */
  plateaus() {
    const runs = [];
    for (const level of tape.map(round)) {
      if (runs.at(-1)?.level !== level) runs.push({ level, length: 0 });
      runs.at(-1).length++;
    }
    return runs.filter(({ length }) => length >= 44).map(({ level }) => level);
  },
  /** The largest change on the tape from one sample to the next. */
  steepest: () =>
    tape.reduce((most, value, i) => Math.max(most, Math.abs(value - (tape[i - 1] ?? value))), 0),
  /** In hertz, to the nearest 40. */
  pitch() {
    const rises = samples(100).filter((value, i, all) => value > 0 && all[i - 1] <= 0);
    return Math.round(rises.length / 4) * 40;
  },
  /** Chromium under automation never hides a page. */
  setHidden(hidden) {
    Object.defineProperty(document, 'hidden', { value: hidden, configurable: true });
    document.dispatchEvent(new Event('visibilitychange'));
  },
});
