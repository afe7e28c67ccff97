// A small synthesiser. The files are µ-law WAV, at a byte a sample.

import { randomFrom } from './pen.mjs';

const RATE = 11025;
const TURN = 2 * Math.PI;
const NAMES = 'C.D.EF.G.A.B';

const pitch = (note) => 440 * 2 ** ((NAMES.indexOf(note[0]) - 9) / 12 + Number(note[1]) - 4);

// A voice is a function from seconds to a level.
const decay = (t, seconds) => Math.min(t / 0.004, 1) * Math.exp((-5 * t) / seconds);
const bell = (note, seconds) => (t) =>
  decay(t, seconds) *
  Math.sin(TURN * pitch(note) * t + 1.1 * Math.exp(-9 * t) * Math.sin(TURN * pitch(note) * 2 * t));
const slide =
  (from, to, seconds, wobble = 0) =>
  (t) =>
    decay(t, seconds * 1.4) *
    Math.sin(TURN * (from + ((to - from) * t) / (2 * seconds)) * t + wobble * Math.sin(TURN * 22 * t));

function hiss(seconds, brightness) {
  const random = randomFrom(9);
  let level = 0;
  return (t) => (decay(t, seconds) * (level += (random(-1, 1) - level) * brightness)) / Math.sqrt(brightness);
}

/** Mixes [start, volume, voice] parts. In a loop, what rings past the end comes round to the start. */
function mix(seconds, parts, loops = false) {
  const samples = new Float32Array(Math.round(seconds * RATE));
  for (const [start, volume, voice] of parts) {
    const first = Math.round(start * RATE);
    const length = loops ? 2 * RATE : samples.length - first;
    for (let i = 0; i < length; i++)
      samples[(first + i) % samples.length] += volume * voice(i / RATE) * Math.min((length - i) / 200, 1);
  }
  return samples;
}

function toWav(samples) {
  const peak = samples.reduce((most, sample) => Math.max(most, Math.abs(sample)), 0);
  if (peak > 0.99) throw new Error(`A sound peaks at ${peak}, and would clip.`);
  const data = Buffer.alloc(samples.length + (samples.length % 2), 0xff);
  samples.forEach((sample, i) => {
    const size = Math.round(Math.abs(sample) * 32635) + 132;
    const exponent = 24 - Math.clz32(size);
    data[i] = ~((sample < 0 ? 0x80 : 0) | (exponent << 4) | ((size >> (exponent + 3)) & 15));
  });
  const head = Buffer.alloc(46);
  head.write('RIFF....WAVEfmt ');
  head.write('data', 38);
  for (const [at, value] of Object.entries({
    4: 38 + data.length,
    16: 18,
    24: RATE,
    28: RATE,
    42: data.length,
  }))
    head.writeUInt32LE(value, Number(at));
  for (const [at, value] of Object.entries({ 20: 7, 22: 1, 32: 1, 34: 8 }))
    head.writeUInt16LE(value, Number(at));
  return Buffer.concat([head, data]);
}

/** A waltz for a music box, in sixteen bars. */
function music() {
  const BEAT = 0.36;
  const CHORDS = { C: 'C3 G3 E4', a: 'A2 A3 E4', F: 'F2 A3 C4', G: 'G2 B3 D4', e: 'E3 G3 B3', d: 'D3 A3 F4' };
  const tune = (
    'E5 - G5 E5 D5 C5 A4 - C5 D5 - - E5 - G5 B5 A5 G5 A5 G5 E5 D5 - - ' +
    'C5 F5 A5 G5 - E5 F5 E5 D5 E5 - C5 A4 C5 F5 E5 - D5 C5 - - - G4 C5'
  ).split(' ');
  const harmony = [...'CaFGCeFGFCdaFGCC'].flatMap((chord) => CHORDS[chord].split(' '));
  const parts = tune.flatMap((note, beat) => [
    [beat * BEAT, beat % 3 === 0 ? 0.26 : 0.1, bell(harmony[beat], beat % 3 === 0 ? 1.8 : 0.7)],
    ...(note === '-'
      ? []
      : [0, 1.5].map((echo) => [(beat + echo) * BEAT, echo ? 0.05 : 0.24, bell(note, 1.5)])),
  ]);
  return mix(tune.length * BEAT, parts, true);
}

const chime = (notes, apart, ring) => notes.split(' ').map((note, i) => [i * apart, 0.26, bell(note, ring)]);

export function sounds() {
  const all = {
    music: music(),
    step: mix(0.07, [
      [0, 0.22, hiss(0.06, 0.2)],
      [0, 0.15, slide(190, 120, 0.05)],
    ]),
    jump: mix(0.18, [[0, 0.5, slide(290, 720, 0.18)]]),
    land: mix(0.14, [
      [0, 0.5, slide(150, 60, 0.12)],
      [0, 0.25, hiss(0.1, 0.12)],
    ]),
    ember: mix(0.4, chime('G5 C6', 0.055, 0.4)),
    bounce: mix(0.42, [[0, 0.6, slide(130, 560, 0.42, 2.2)]]),
    drip: mix(0.1, [[0, 0.35, slide(650, 1700, 0.09)]]),
    fizzle: mix(0.6, [
      [0, 0.35, hiss(0.7, 0.8)],
      [0, 0.4, slide(520, 110, 0.55, 1)],
    ]),
    lantern: mix(0.9, [[0, 0.2, hiss(0.4, 0.08)], ...chime('C5 E5 G5', 0.09, 0.9)]),
    win: mix(2, [[0, 0.25, hiss(1.4, 0.05)], ...chime('C4 G4 C5 E5 G5 E5 G5 C6', 0.13, 1.2)]),
  };
  return Object.fromEntries(Object.entries(all).map(([name, samples]) => [`${name}.wav`, toWav(samples)]));
}
