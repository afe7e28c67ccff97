import { readFileSync } from 'node:fs';
import fc from 'fast-check';
import { FileError, MemoryFileSystem, ResourceLoader } from 'multiplane';
import { createSilentSound, TestApplication } from 'multiplane/testing';
import { describe, expect, it, vi } from 'vitest';
import { wav } from '../support/wav.mjs';

const createApp = () => TestApplication.create({ width: 1, height: 1 });
const second = createSilentSound('second.wav', 1000);
const song = createSilentSound('song.ogg', 60_000, { stream: true });
const statesOf = (...voices) => voices.map(({ state }) => state).join(' ');

describe('a voice', () => {
  it('ends at its exact moment, among the timers, with an event and a promise', async () => {
    const app = await createApp();
    const voice = app.audio.play(second, { rate: 2, position: 200 });
    const log = [];
    voice.on('end', ({ reason }) => log.push([reason, app.getTimer()]));
    for (const delay of [399, 401]) app.setTimeout(() => log.push(voice.state), delay);
    app.step(100);
    expect(voice.position).toBe(400);
    app.step(5000);
    expect(log).toEqual(['playing', ['complete', 400], 'ended']);
    expect([await voice.ended, voice.position, app.audio.voices]).toEqual(['complete', 1000, []]);
  });

  it('ends in the sixtieth frame of a second', async () => {
    const app = await createApp();
    const voice = app.audio.play(second);
    for (let i = 0; i < 59; i++) app.step();
    expect(voice.state).toBe('playing');
    app.step();
    expect(voice.state).toBe('ended');
  });

  it('pauses, seeks and changes rate on the way', async () => {
    const app = await createApp();
    const voice = app.audio.play(second);
    app.step(100);
    voice.pause();
    app.step(5000);
    expect([voice.state, voice.position]).toEqual(['paused', 100]);
    voice.position = 500;
    voice.resume();
    app.step(100);
    voice.rate = 0.5;
    app.step(799);
    expect([voice.state, voice.position]).toEqual(['playing', 999.5]);
    voice.position = 0;
    app.step(100);
    expect(voice.position).toBe(50);
    voice.position = 7000;
    app.step(0);
    expect(await voice.ended).toBe('complete');
  });

  it('plays an intro once, loops between its points, and plays the rest once let go', async () => {
    const app = await createApp();
    const voice = app.audio.play(second, { loop: true, loopStart: 200, loopEnd: 600 });
    const after = (ms) => (app.step(ms), voice.position);
    expect([after(100), after(550), after(400_000)]).toEqual([100, 250, 250]);
    voice.loop = false;
    expect(after(450)).toBe(700);
    voice.loop = true;
    expect(after(10)).toBe(310);
    voice.position = 1000;
    expect(after(0)).toBe(200);
    voice.loop = false;
    expect([after(800), voice.state]).toEqual([1000, 'ended']);
  });

  it('fades in its own playing time, until its volume is set', async () => {
    const app = await createApp();
    const voice = app.audio.play(song, { volume: 0.5, fadeIn: 1000 });
    const after = (ms) => (app.step(ms), voice.volume);
    expect([after(0), after(500)]).toEqual([0, 0.25]);
    voice.pause();
    expect(after(9000)).toBe(0.25);
    voice.resume();
    voice.position = 30_000;
    expect([after(250), after(9000)]).toEqual([0.375, 0.5]);
    voice.fadeTo(1, 100);
    expect(after(50)).toBe(0.75);
    voice.volume = 0.1;
    expect(after(500)).toBe(0.1);
  });

  it('fades out to stop, whatever its volume is set to, and by the sooner of two', async () => {
    const app = await createApp();
    const voice = app.audio.play(song);
    voice.stop(1000);
    app.step(500);
    voice.volume = 1;
    voice.stop(9000);
    expect(voice.volume).toBe(0.5);
    voice.stop(100);
    voice.pause();
    app.step(9000);
    voice.resume();
    app.step(50);
    expect([voice.state, voice.volume]).toEqual(['playing', 0.25]);
    app.step(50);
    expect(await voice.ended).toBe('stopped');
  });

  it('ends once, and stays ended', async () => {
    const app = await createApp();
    const voice = app.audio.play(second);
    const onEnd = vi.fn();
    voice.on('end', onEnd);
    app.step(100);
    voice.stop();
    voice.stop(10);
    voice.resume();
    Object.assign(voice, { position: 0, loop: true, rate: 2, volume: 1, pan: 1 });
    app.step(5000);
    expect([onEnd.mock.calls.length, voice.state, voice.position]).toEqual([1, 'ended', 100]);
  });

  it('starts the next from its listener with no gap on the clock', async () => {
    const app = await createApp();
    const playNext = () => app.audio.play(second).on('end', playNext);
    playNext();
    app.step(3500);
    expect(app.audio.played.map(({ time }) => time)).toEqual([0, 1000, 2000, 3000]);
  });

  it.each([
    [{ volume: -1 }, /volume is -1/],
    [{ volume: '1' }, /volume is "1"/],
    [{ pan: 2 }, /pan is 2.*-1 \(left\)/],
    [{ rate: 0 }, /rate is 0.*1\/16 to 16/],
    [{ position: NaN }, /position is NaN/],
    [{ loop: 3 }, /loop is 3.*true or false/],
    [{ loopStart: 1000 }, /from 1000 to 1000 ms of Sound "second.wav"/],
    [{ loopStart: 0.2, loopEnd: 0.6 }, /milliseconds/],
    [{ speed: 2 }, /any of: volume, pan, rate.*"speed"/],
    [{ group: 'music' }, /app\.audio\.group\(name\)\.play/],
    [0.5, /It got 0.5/],
  ])('refuses %o, and plays nothing', async (options, message) => {
    const { audio } = await createApp();
    expect(() => audio.play(second, options)).toThrow(message);
    expect([audio.voices, audio.played]).toEqual([[], []]);
  });

  it('names other slips', async () => {
    const { audio } = await createApp();
    expect(() => audio.play(Promise.resolve(second))).toThrow(/Promise\. Await toSound/);
    expect(() => audio.play(undefined)).toThrow(/takes a Sound, but got undefined/);
    expect(() => audio.play(song, { loopEnd: 500 })).toThrow(/"song.ogg" is streamed/);
    expect(() => (audio.play(second).volume = NaN)).toThrow(RangeError);
    expect(() => audio.play(second).stop({ fadeOut: 5 })).toThrow(/fade-out time is an instance of Object/);
    expect(() => audio.fadeTo(0)).toThrow(/duration is undefined/);
    expect(() => (audio.maxVoices = -1)).toThrow(/maxVoices is -1/);
  });
});

describe('groups', () => {
  it('multiply volumes, mute and fade, from before anything has played', async () => {
    const app = await createApp();
    const steps = app.audio.group('effects').group('steps');
    app.audio.volume = 0.5;
    app.audio.group('effects').fadeTo(0, 1000);
    app.step(500);
    const voice = steps.play(song, { volume: 0.5 });
    expect(voice.effectiveVolume).toBe(0.125);
    steps.muted = true;
    app.step(250);
    expect([voice.effectiveVolume, voice.position, steps.volume]).toEqual([0, 250, 1]);
    steps.muted = false;
    expect(voice.effectiveVolume).toBe(0.0625);
    expect(app.audio.group('__proto__').name).toBe('__proto__');
  });

  it('pause and stop only their own, and leave paused a voice that was paused by itself', async () => {
    const app = await createApp();
    const world = app.audio.group('world');
    const voices = [world.play(second), world.group('far').play(second), app.audio.play(song)];
    voices[0].pause();
    world.pause();
    app.step(5000);
    expect(statesOf(...voices)).toBe('paused paused playing');
    world.resume();
    expect(statesOf(...voices)).toBe('paused playing playing');
    world.stop(200);
    expect(statesOf(...voices)).toBe('ended playing playing');
    app.step(200);
    expect([statesOf(...voices), world.volume]).toEqual(['ended ended playing', 1]);
  });

  it('keep music for the end of a pause, and of effects only the last of each that is fresh', async () => {
    const app = await createApp();
    const other = createSilentSound('other.wav', 1000);
    app.audio.pause();
    const kept = [app.audio.play(song), app.audio.play(second, { loop: true })];
    kept.push(app.audio.play(second, { wait: true }));
    const stale = app.audio.play(other);
    app.step(249);
    expect(stale.state).toBe('paused');
    app.step(751);
    expect(await stale.ended).toBe('dropped');
    const burst = [0, 1, 2].map(() => (app.step(10), app.audio.play(other)));
    app.audio.resume();
    expect(statesOf(...kept, ...burst)).toBe('playing playing playing ended ended playing');
    expect(app.audio.played.map(({ time }) => time)).toEqual([1030, 1030, 1030, 1030]);
  });
});

describe('the limit on voices', () => {
  it('drops the oldest effects, and spares music', async () => {
    const app = await createApp();
    const music = app.audio.play(song);
    const effects = Array.from({ length: 200 }, () => app.audio.play(second));
    expect(app.audio.voices).toEqual([music, ...effects.slice(-63)]);
    expect(app.audio.voices.indexOf(effects[137])).toBe(1);
    app.audio.maxVoices = 1;
    expect(statesOf(music, effects[199])).toBe('playing ended');
  });

  it('drops what is fading out, then the lowest priority, even if that is the new voice', async () => {
    const app = await createApp();
    const group = Object.assign(app.audio.group('talk'), { maxVoices: 2 });
    const outside = app.audio.play(second, { priority: -9 });
    const [kept, fading] = [1, 5].map((priority) => group.play(second, { priority }));
    fading.stop(500);
    const [high, low] = [1, 0].map((priority) => group.play(second, { priority }));
    expect(statesOf(outside, kept, fading, high, low)).toBe('playing playing ended playing ended');
    const onEnd = vi.fn();
    low.on('end', ({ reason }) => onEnd(reason));
    app.step();
    expect([onEnd.mock.calls, app.audio.played.length]).toEqual([[['dropped']], 4]);
  });

  it('lets time pass between listeners that drop one another', async () => {
    const app = await createApp();
    app.audio.maxVoices = 1;
    const again = () => app.audio.play(second).on('end', again);
    again();
    again();
    app.step(10);
    expect(app.audio.played.length).toBe(13);
  });
});

describe('an application', () => {
  it('tells a test what played, when and how', async () => {
    const app = await createApp();
    app.setTimeout(() => app.audio.group('effects').play(second, { volume: 0.5, pan: -1, fadeIn: 20 }), 30);
    app.step(100);
    app.audio.muted = true;
    const voice = app.audio.play(song, { loop: true, rate: 2, position: 5 });
    const usual = {
      group: '',
      volume: 1,
      muted: false,
      pan: 0,
      rate: 1,
      loop: false,
      position: 0,
      fadeIn: 0,
    };
    expect(app.audio.played).toEqual([
      { ...usual, path: 'second.wav', time: 30, group: 'effects', volume: 0.5, pan: -1, fadeIn: 20 },
      { ...usual, path: 'song.ogg', time: 100, muted: true, loop: true, rate: 2, position: 5 },
    ]);
    expect(app.audio.played[1].voice).toBe(voice);
    expect(app.audio.played[1].sound).toBe(song);
  });

  it("ends its own sounds when it is disposed, and not another's", async () => {
    const [a, b] = [await createApp(), await createApp()];
    const [first, other] = [a.audio.play(second), b.audio.play(second)];
    const onEnd = vi.fn();
    first.on('end', onEnd);
    a.audio.group('music').volume = 0;
    a.step(500);
    a.dispose();
    expect([await first.ended, onEnd.mock.calls.length]).toEqual(['stopped', 0]);
    expect([other.state, other.position, b.audio.group('music').volume]).toEqual(['playing', 0, 1]);
    expect(() => a.audio.play(second)).toThrow(/disposed/);
  });

  it('hears once of each error in a listener, and the other listeners run', async () => {
    const app = await createApp();
    const heard = [];
    app.uncaughtErrorEvents.on('uncaughtError', ({ error }) => heard.push(error.message));
    const voices = [app.audio.play(second), app.audio.play(song)];
    for (const voice of voices) {
      voice.on('end', ({ reason }) => expect.unreachable(reason));
      voice.on('end', () => heard.push('next'));
    }
    expect(() => app.step(1000)).toThrow('complete');
    app.uncaughtErrorEvents.on('uncaughtError', (event) => event.preventDefault());
    voices[1].stop();
    expect(heard.join()).toMatch(/^next,[^,]*complete[^,]*,next,[^,]*stopped[^,]*$/);
  });
});

describe('a loaded sound', () => {
  async function loaded() {
    const files = new MemoryFileSystem({ 'a.wav': wav(1000) });
    const loader = new ResourceLoader(files);
    return { app: await createApp(), files, loader, sound: await loader.load('a.wav').toSound() };
  }

  it('changes in place: loops go on with the new, and effects finish with the old', async () => {
    const { app, files, loader, sound } = await loaded();
    const [loop, effect] = [app.audio.play(sound, { loop: true }), app.audio.play(sound)];
    const pointed = app.audio.play(sound, { loop: true, loopStart: 600, loopEnd: 900 });
    app.step(500);
    files.set('a.wav', wav(400));
    await loader.reload();
    expect([sound.duration, loop.position, pointed.position, effect.position]).toEqual([400, 100, 100, 500]);
    app.step(499);
    expect([statesOf(loop, effect), loop.position]).toEqual(['playing playing', 199]);
    expect(app.audio.played.length).toBe(3);
  });

  it('stays as it was if the new file is half saved', async () => {
    const { files, loader, sound } = await loaded();
    const errors = [];
    loader.on('error', ({ error }) => errors.push(error.message));
    files.set('a.wav', wav(400).subarray(0, 3000));
    await loader.reload();
    expect([sound.duration, errors]).toEqual([1000, [expect.stringMatching(/"a.wav".*cut off/)]]);
  });

  it('stops in every application when it is unloaded, whatever a listener throws', async () => {
    const { app, loader, sound } = await loaded();
    const other = await createApp();
    const voices = [app.audio.play(sound), other.audio.play(sound, { loop: true }), app.audio.play(second)];
    voices[0].on('end', () => app.audio.play(sound));
    loader.unload('a.wav');
    expect([statesOf(...voices), await voices[1].ended]).toEqual(['ended ended playing', 'stopped']);
    expect(() => app.step()).toThrow('Sound "a.wav" has been unloaded');
    expect(app.audio.play(await loader.load('a.wav').toSound()).state).toBe('playing');
  });
});

describe('sound files', () => {
  const fixture = (name) => readFileSync(new URL(`../support/sounds/${name}`, import.meta.url));
  const join = (...parts) => Buffer.concat(parts.map((part) => Buffer.from(part, 'latin1')));
  const edited = (bytes, edit) => ((copy) => (edit(copy), copy))(Buffer.from(bytes));
  const load = (bytes, options) => new ResourceLoader().fromBytes('a.snd', bytes).toSound(options);
  const outcome = (bytes) => load(bytes).catch((error) => error);
  const plain = Buffer.from(wav(600));
  const id3 = 'ID3\x04\0\0\0\0\x01\0'.padEnd(138, '\xff');
  const tag = 'TAGtitle'.padEnd(128, '\0');

  // Those that are not 600 keep the silence that their encoder added, as they do not say how much it is.
  const DURATIONS = {
    'tone.mp3': 600,
    'stereo.mp3': 600,
    'bare.mp3': 684,
    'tone.ogg': 600,
    'tone.opus': 600,
    'tone.flac': 600,
    'flac.oga': 600,
    'tone.m4a': 600,
    'fragments.m4a': 664,
    'tone.aac': 704,
    'tone.webm': 601.5,
    'recorded.webm': 614.5,
  };

  it.each(Object.entries(DURATIONS))('%s lasts %d ms, streamed or not', async (name, duration) => {
    expect(await load(fixture(name))).toMatchObject({ duration, path: 'a.snd', streamed: false });
    expect(await load(fixture(name), { stream: true })).toMatchObject({ duration, streamed: true });
  });

  it.each([
    ['a stereo WAV', wav(600, () => 0, { rate: 44100, channels: 2 })],
    ['a WAV from a pipe', edited(plain, (copy) => copy.writeUInt32LE(0xffffffff, 40))],
    ['a WAV that counts its header', edited(plain, (copy) => copy.writeUInt32LE(plain.length, 40))],
    ['a WAV with a wrong byte rate', edited(plain, (copy) => copy.writeUInt32LE(1, 28))],
    ['a WAV with a padded chunk', join(plain.subarray(0, 36), 'note\x01\0\0\0a\0', plain.subarray(36))],
    ['a WAV with an unpadded chunk', join(plain.subarray(0, 36), 'note\x01\0\0\0a', plain.subarray(36))],
    ['a WAV with a chunk at its end', join(plain, 'LIST\x04\0\0\0INFO')],
    ['an MP3 with tags at both ends', join(id3, '\0\0\0', fixture('tone.mp3'), 'APETAGEX\xd0\x07', tag)],
    ['an MP3 with stray bytes after its tag', join(id3, 'stray\xff', fixture('tone.mp3').subarray(20))],
    ['a FLAC with tags at both ends', join(id3, fixture('tone.flac'), tag)],
    ['an Ogg with a tag', join(fixture('tone.ogg'), tag)],
    ['an M4A with a tag', join(fixture('tone.m4a'), tag)],
    ['a WebM with a tag', join(fixture('tone.webm'), tag)],
  ])('reads %s like a clean one', async (_, bytes) => {
    expect(Math.abs((await load(bytes)).duration - 600)).toBeLessThan(2);
  });

  const flipped = (name) => edited(fixture(name), (copy) => (copy[copy.length >> 1] ^= 0x55));
  const holed = (name) => edited(fixture(name), (copy) => copy.fill(0x55, 500, 700));
  const long = edited(wav(2000), (copy) => copy.writeUInt32LE(10, 24));

  it.each([
    ['corrupt', /it is empty, not a sound/, ''],
    ['corrupt', /it is a PNG picture, not a sound/, join('\x89PNG\r\n\x1a\n....')],
    ['corrupt', /an HTML page/, '<!doctype html><title>Not found</title>'],
    ['corrupt', /Git LFS pointer/, 'version https://git-lfs.github.com/spec/v1'],
    ['corrupt', /no sound track/, fixture('mute.mp4')],
    ['corrupt', /no sound track/, fixture('mute.webm')],
    ['corrupt', /no samples/, wav(0)],
    ['corrupt', /at byte 20: it is damaged/, edited(plain, (copy) => copy.writeUInt32LE(0, 24))],
    ['corrupt', /at byte \d+: .*a page fails its checksum/, flipped('tone.opus')],
    ['corrupt', /at byte \d+: .*a frame fails its checksum/, flipped('tone.flac')],
    ['corrupt', /at byte \d+: .*no frame where/, holed('tone.mp3')],
    ['unsupported', /compressed WAV \(format 17\)/, edited(plain, (copy) => (copy[20] = 17))],
    ['unsupported', /an AIFF sound/, 'FORM....AIFF'],
    ['limit', /33 channels/, wav(10, () => 0, { channels: 33 })],
    ['limit', /293 MiB once decoded.*stream: true/, long],
  ])('gives a FileError of code %s that says %s', async (code, message, bytes) => {
    const error = await outcome(bytes);
    expect(error).toBeInstanceOf(FileError);
    expect(error).toMatchObject({ code, path: 'a.snd', message: expect.stringMatching(message) });
  });

  it('streams what is too long to decode', async () => {
    expect((await load(long, { stream: true })).duration).toBe(1_600_000);
  });

  const anyOf = (names) => fc.constantFrom(plain, ...names.map(fixture));

  it('knows a file that is cut off anywhere, if it states its length', () => {
    const names = Object.keys(DURATIONS).filter((name) => !/^(bare|fragments|recorded)|aac$/.test(name));
    const property = fc.asyncProperty(anyOf(names), fc.nat(), async (bytes, cut) => {
      const length = 12 + (cut % (bytes.length - 12));
      const error = await outcome(bytes.subarray(0, length));
      expect(error.message).toMatch(`"a.snd", at byte ${length}: it is cut off`);
    });
    return fc.assert(property, { seed: 5, numRuns: 600 });
  });

  it('gives a duration, or an error of its own, for any damage', () => {
    const edits = fc.array(fc.tuple(fc.nat(1200), fc.constantFrom(0, 1, 0x7f, 0x80, 0xff)), { maxLength: 6 });
    const property = fc.asyncProperty(anyOf(Object.keys(DURATIONS)), edits, async (bytes, changes) => {
      const result = await outcome(edited(bytes, (copy) => changes.forEach(([at, to]) => (copy[at] = to))));
      if (result instanceof FileError) expect(result.cause).toBeUndefined();
      else expect(result.duration > 0 && result.duration < Infinity).toBe(true);
    });
    return fc.assert(property, { seed: 5, numRuns: 1000 });
  });
});
