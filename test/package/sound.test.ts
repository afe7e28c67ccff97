// Measures what reaches the speakers in Chromium, with its autoplay policy on. Most of the sounds
// are steady levels, so that a sample tells which part of which sound is playing, and how loudly.

import { readdirSync, readFileSync } from 'node:fs';
import { createServer } from 'node:http';
import { join } from 'node:path';
import { afterAll, beforeAll, beforeEach, describe, expect, it, onTestFinished } from 'vitest';
import { sourceAliases } from '../../scripts/source-aliases.mjs';
import { createConsumer } from '../support/consumer';
import { bundle, launch, open } from '../support/site.mjs';
import { wav } from '../support/wav.mjs';

const support = join(import.meta.dirname, '../support');
const tones = readdirSync(join(support, 'sounds')).filter((name) => !/^(make|mute)\./.test(name));
const level = (value, ms = 100) => wav(ms, () => value, { rate: 48000 });
const staircase = (ms, ...levels) =>
  wav(ms * levels.length, (time) => levels[Math.floor(time / ms)], { rate: 48000 });

let files, server, browser, page, problems, cdp;
let requests = [];

/** Serves ranges, as a stream needs, except under /whole/. Under /breaks/ it serves only a file's start. */
function answer({ url, headers }, response) {
  const file = files.get(url.replace(/^\/(whole|breaks)\//, '/res/'));
  requests.push(`${headers['sec-fetch-dest']} ${url}`);
  const type = { html: 'text/html', js: 'text/javascript' }[url.split('.').at(-1)];
  response.setHeader('content-type', type ?? 'application/octet-stream');
  if (file === undefined) return response.writeHead(url === '/favicon.ico' ? 204 : 404).end();
  if (headers.range === undefined || url.startsWith('/whole/')) return response.end(file);
  const start = parseInt(headers.range.slice('bytes='.length));
  const end = url.startsWith('/breaks/') ? 300_000 : file.length;
  if (start >= end) return response.writeHead(404).end();
  response.setHeader('content-range', `bytes ${start}-${end - 1}/${file.length}`);
  return response.writeHead(206, { 'accept-ranges': 'bytes' }).end(file.subarray(start, end));
}

/** Playwright's own `evaluate` counts as a gesture, which would unlock sound. */
async function run(code, ...args) {
  const expression = `(${code})(...${JSON.stringify(args)})`;
  const { result, exceptionDetails } = await cdp.send('Runtime.evaluate', {
    expression,
    awaitPromise: true,
    returnByValue: true,
  });
  if (exceptionDetails) throw new Error(exceptionDetails.exception.description);
  return result.value;
}

const eventually = (code) => expect.poll(() => run(code), { timeout: 60_000, interval: 10 });
const expectPeaks = (left, right = left) => eventually(() => peaks()).toEqual([left, right]);

beforeAll(async () => {
  [files, browser] = await Promise.all([
    bundle({ page: join(support, 'sound-page.mjs') }, { resolve: { alias: sourceAliases('browser') } }),
    launch('--autoplay-policy=document-user-activation-required'),
  ]);
  for (const name of tones) files.set(`/res/${name}`, readFileSync(join(support, 'sounds', name)));
  files.set('/res/half.wav', level(0.5));
  files.set('/res/music.wav', staircase(20_000, 0.2, 0.4));
  files.set('/res/page.mp3', Buffer.from('<!doctype html><title>Home</title>'));
  server = createServer(answer);
  await new Promise((resolve) => server.listen(0, '127.0.0.1', resolve));
  ({ page, problems } = await open(browser, `http://127.0.0.1:${server.address().port}/page.html`));
  cdp = await page.context().newCDPSession(page);
  await run(async () => {
    window.app = await createApp();
    window.loader = createLoader();
    window.half = await loader.load('half.wav').toSound();
    window.music = await loader.load('music.wav').toSound({ stream: true });
    window.make = (ms, sample, options) =>
      loader.fromBytes(`${Math.random()}.wav`, createWav(ms, sample, { rate: 48000, ...options })).toSound();
  });
});

afterAll(async () => {
  await browser?.close();
  server?.closeAllConnections();
  server?.close();
});

describe('before the first gesture', () => {
  it('opens no context to load or to set up, nor under a TestApplication, and logs nothing', async () => {
    const played = await run(async () => {
      app.audio.group('music').volume = 0.5;
      const ends = [];
      for (const backend of ['software', 'webgl']) {
        const test = await TestApplication.create({ width: 1, height: 1, backend });
        for (const sound of [half, music]) test.audio.play(sound).on('end', () => ends.push(test.getTimer()));
        test.step(60_000);
        test.dispose();
      }
      return [ends, contexts.length, app.audio.locked, navigator.userActivation.hasBeenActive];
    });
    expect([played, problems]).toEqual([[[100, 40_000, 100, 40_000], 0, false, false], []]);
    expect(requests.filter((line) => line.endsWith('music.wav'))).not.toContain('empty /res/music.wav');
  });

  it("keeps music for the click, drops stale effects, and plays the click's own", async () => {
    await run(async () => {
      const [loud, soft] = [await make(20_000, () => 0.3), await make(20_000, () => 0.05)];
      window.song = app.audio.group('music').play(music);
      window.hum = app.audio.play(half, { loop: true, volume: 0.04 });
      window.stale = [0, 1, 2].map(() => app.audio.play(loud));
      document.documentElement.onclick = () => app.audio.play(soft);
      document.documentElement.click();
      await new Promise((resolve) => setTimeout(resolve, 300));
    });
    const before = await run(() => [app.audio.locked, song.state, song.position, hum.state, ...peaks(300)]);
    expect(before).toEqual([true, 'waiting', 0, 'waiting', 0, 0]);
    await page.mouse.click(20, 20);
    await expectPeaks(0.17);
    expect(await run(() => Promise.all(stale.map(({ ended }) => ended)))).toEqual(Array(3).fill('dropped'));
    expect(await run(() => [app.audio.locked, song.state])).toEqual([false, 'playing']);
    // One stale effect would add 0.3.
    expect(await run(() => peaks(300)[0])).toBeLessThan(0.3);
    expect(problems.splice(0).filter((text) => !text.includes('was not allowed to start'))).toEqual([]);
  });
});

describe('after it', () => {
  beforeAll(async () => {
    await run(() => {
      document.documentElement.onclick = null;
      app.audio.play(half, { volume: 0 });
    });
    await page.mouse.click(20, 20);
  });

  beforeEach(async () => {
    await run(() => app.audio.stop());
    await expectPeaks(0);
    requests = [];
    problems.length = 0;
    return () => expect(problems).toEqual([]);
  });

  it.each(['half', 'music'])('mixes %s by volume, pan, groups and mute', async (name) => {
    await run((key) => {
      window.inner = app.audio.group(key).group('inner');
      window.voice = inner.play(window[key], { loop: true, volume: key === 'half' ? 1.6 : 4 });
    }, name);
    await expectPeaks(name === 'half' ? 0.8 : 0.4);
    await run(() => void (inner.parent.volume = 0.25));
    await expectPeaks(0.2);
    await run(() => void (voice.pan = -0.5));
    await expectPeaks(0.2, 0.1);
    await run(() => void Object.assign(voice, { pan: 1, volume: voice.volume / 2 }));
    await expectPeaks(0, 0.1);
    for (const [off, on] of [
      [() => void (app.audio.muted = true), () => void (app.audio.muted = false)],
      [() => inner.parent.pause(), () => inner.parent.resume()],
    ]) {
      await run(off);
      await expectPeaks(0);
      await run(on);
      await expectPeaks(0, 0.1);
    }
  });

  it('keeps the sides of a stereo sound apart', async () => {
    await run(async () => {
      app.audio.play(await make(100, (_, channel) => [0.6, 0.2][channel], { channels: 2 }), { loop: true });
    });
    await expectPeaks(0.6, 0.2);
  });

  it('plays an intro, a loop with no seam, and the rest', async () => {
    await run(async () => {
      const sound = await make(80, (time) => [0.1, 0.2, 0.3, 0.4][Math.floor(time / 20)]);
      await record();
      window.voice = app.audio.play(sound, { loop: true, loopStart: 20, loopEnd: 60 });
    });
    await eventually(() => plateaus().length).toBeGreaterThan(8);
    expect(await run(() => voice.position >= 20 && voice.position < 60)).toBe(true);
    expect(await run(() => ((voice.loop = false), voice.ended))).toBe('complete');
    await eventually(() => plateaus().join(' ')).toMatch(/^(0 )?0\.1( 0\.2 0\.3){4,} 0\.4 0$/);
  });

  it.each([false, true])('seeks, pauses and ends, with stream: %s', async (stream) => {
    await run(async (streams) => {
      window.voice = app.audio.play(await loader.load('music.wav').toSound({ stream: streams }), {
        position: 21_000,
      });
    }, stream);
    await expectPeaks(0.4);
    const pausedAt = await run(() => (voice.pause(), voice.position));
    await expectPeaks(0);
    expect(pausedAt).toBeGreaterThan(21_000);
    expect(await run(() => voice.position)).toBe(pausedAt);
    await run(() => ((voice.position = 1000), voice.resume()));
    await expectPeaks(0.2);
    expect(await run(async () => ((voice.position = 39_950), [await voice.ended, voice.position]))).toEqual([
      'complete',
      40_000,
    ]);
    expect(await run(() => app.audio.play(voice.sound, { position: 99_000 }).ended)).toBe('complete');
  });

  it.each([false, true])('changes pitch with rate, with stream: %s', async (stream) => {
    await run(async (streams) => {
      const bytes = createWav(20_000, (time) => Math.sin(time * 0.8 * Math.PI) / 2);
      const sound = await loader.fromBytes('pitch.wav', bytes).toSound({ stream: streams });
      window.voice = app.audio.play(sound, { loop: true, rate: 2 });
    }, stream);
    await eventually(() => pitch()).toBe(800);
    await run(() => void (voice.rate = 0.5));
    await eventually(() => pitch()).toBe(200);
  });

  it('fades evenly, and never jumps', async () => {
    await run(() => record().then(() => allowAtOnce(true)));
    onTestFinished(() => run(() => allowAtOnce(false)));
    const act = (code) => run(`() => atOnce(${code})`);
    await act(() => (window.voice = app.audio.group('fading').play(half, { loop: true, fadeIn: 150 })));
    await eventually(() => plateaus().at(-1)).toBe(0.5);
    expect(await run(() => plateaus().length)).toBe(51);
    await act(() => voice.group.fadeTo(0.5, 100));
    await eventually(() => plateaus().length).toBe(76);
    await expectPeaks(0.25);
    await act(() => (voice.position = 50));
    await act(() => (voice.volume = 2));
    await expectPeaks(0.5);
    await act(() => voice.pause());
    await expectPeaks(0);
    await act(() => voice.resume());
    await expectPeaks(0.5);
    await act(() => voice.stop(100));
    expect(await run(() => voice.ended)).toBe('stopped');
    await eventually(() => plateaus().at(-1)).toBe(0);
    expect(await run(() => steepest())).toBeLessThan(0.02);
  });

  it('sounds no more voices than the limit', async () => {
    await run(() => {
      const group = Object.assign(app.audio.group('few'), { maxVoices: 3 });
      for (let i = 0; i < 10; i++) group.play(half, { loop: true, volume: 0.2 });
    });
    await expectPeaks(0.3);
  });

  it('waits with a hidden tab, unless it is told not to', async () => {
    await run(() => void (window.voices = [app.audio.play(music), app.audio.play(half, { loop: true })]));
    await expectPeaks(0.7);
    const places = await run(() => (setHidden(true), voices.map(({ position }) => position)));
    await eventually(() => contexts[0].state).toBe('suspended');
    expect(await run(() => app.audio.play(half).ended)).toBe('dropped');
    expect(await run(() => voices.map(({ state, position }) => [state, position]))).toEqual(
      places.map((place) => ['waiting', place]),
    );
    await run(() => ((voices[1].volume = 0.2), setHidden(false)));
    await expectPeaks(0.3);
    await run(() => ((app.audio.pauseWhenHidden = false), setHidden(true), void (voices[1].volume = 0.4)));
    await expectPeaks(0.4);
    await run(() => (setHidden(false), void (app.audio.pauseWhenHidden = true)));
  });

  it('plays every format, streamed and not', async () => {
    const loadAll = (names, stream) =>
      Promise.all(names.map((name) => loader.load(name).toSound({ stream })));
    for (const stream of [false, true]) {
      await run(`async (...args) => void (window.sounds = await (${loadAll})(...args))`, tones, stream);
      for (const [i, name] of tones.entries()) {
        const duration = await run((index) => {
          app.audio.stop();
          return app.audio.play(sounds[index], { loop: true, position: 200, pan: index % 2 ? 1 : -1 }).sound
            .duration;
        }, i);
        expect(Math.abs(duration - 650), name).toBeLessThan(80);
        const heard = () => run((side) => peaks(10)[side] > 0.05 && peaks(10)[1 - side] === 0, i % 2);
        await expect.poll(heard, { timeout: 60_000, interval: 5, message: name }).toBe(true);
      }
    }
  });

  it('downloads music whole from a server that has no ranges, so that it can still seek', async () => {
    await run(async () => {
      app.audio.play(await createLoader('whole/').load('music.wav').toSound({ stream: true }), {
        position: 21_000,
      });
    });
    await expectPeaks(0.4);
    expect(requests).toContain('empty /whole/music.wav');
  });

  it.each([false, true])('updates a loop in place, and unloads it, with stream: %s', async (stream) => {
    files.set('/res/live.wav', level(0.3, 5000));
    await run(async (streams) => {
      window.live = createLoader();
      window.voice = app.audio.play(await live.load('live.wav').toSound({ stream: streams }), { loop: true });
    }, stream);
    await expectPeaks(0.3);
    files.set('/res/live.wav', level(0.6, 3000).subarray(0, 50_000));
    const failure = () =>
      new Promise((resolve) => (live.on('error', ({ text }) => resolve(text)), live.reload()));
    expect(await run(failure)).toMatch(/"live.wav".*cut off/);
    files.set('/res/live.wav', level(0.6, 3000));
    expect(await run(async () => (await live.reload(), voice.sound.duration))).toBe(3000);
    await expectPeaks(0.6);
    expect(await run(() => (live.unload('live.wav'), voice.ended))).toBe('stopped');
    await expectPeaks(0);
  });

  it('streams the new file after it is unloaded and loaded again', async () => {
    for (const value of [0.3, 0.6]) {
      files.set('/res/again.wav', level(value, 2000));
      await run(async () => {
        loader.unload('again.wav');
        app.audio.play(await loader.load('again.wav').toSound({ stream: true }), { loop: true });
      });
      await expectPeaks(value);
    }
  });

  it('names a file that is missing, of another kind, or that the browser cannot decode', async () => {
    const m4a = Buffer.from(files.get('/res/tone.m4a'));
    m4a.write('odd!', m4a.indexOf('mp4a'));
    m4a.write('free', m4a.indexOf('esds'));
    files.set('/res/odd.m4a', m4a.fill(0xff, m4a.indexOf('mdat') + 4));
    for (const stream of [false, true]) {
      const failures = await run(
        (names, streams) =>
          Promise.all(
            names.map((name) =>
              loader
                .load(name)
                .toSound({ stream: streams })
                .catch(({ code, path }) => `${code} ${path}`),
            ),
          ),
        ['none.ogg', 'page.mp3', 'odd.m4a'],
        stream,
      );
      expect(failures).toEqual(['missing none.ogg', 'corrupt page.mp3', 'unsupported odd.m4a']);
    }
    expect(problems.splice(0).filter((text) => !text.includes('404'))).toEqual([]);
  });

  it("reports a stream that breaks, and a listener's error, as uncaught", async () => {
    const heard = await run(async () => {
      const errors = [];
      const hear = (event) => (event.preventDefault(), errors.push(event.error.message));
      app.uncaughtErrorEvents.on('uncaughtError', hear);
      const effect = app.audio.play(half);
      effect.on('end', () => JSON.parse('{'));
      await effect.ended;
      const sound = await createLoader('breaks/').load('music.wav').toSound({ stream: true });
      const reason = await app.audio.play(sound, { position: 30_000 }).ended;
      app.uncaughtErrorEvents.off('uncaughtError', hear);
      return [...errors, reason];
    });
    expect(heard).toEqual([
      expect.stringMatching(/JSON/),
      expect.stringMatching(/"music.wav": its stream broke off/),
      'error',
    ]);
    expect(problems.splice(0).filter((text) => !text.includes('404'))).toEqual([]);
  });

  it('gives each application its own context, and closes it', async () => {
    await run(async () => {
      window.other = await createApp();
      app.audio.play(half, { loop: true });
      other.audio.volume = 0.5;
      window.voice = other.audio.play(music, { loop: true, volume: 2 });
      other.audio.play(half, { loop: true });
    });
    await eventually(() => contexts.map((context) => peaks(30, context)[0])).toEqual([0.5, 0.45]);
    expect(await run(() => (other.dispose(), voice.ended))).toBe('stopped');
    await eventually(() => contexts.map(({ state }) => state)).toEqual(['running', 'closed']);
    expect(await run(() => peaks(30, contexts.shift()))).toEqual([0.5, 0.5]);
  });
});

describe('the build', () => {
  const consumer = createConsumer();

  it('leaves the engine and the readers out of a page until it loads a sound', async () => {
    const code = `import { Application, ResourceLoader } from 'multiplane';
      const app = await Application.create();
      app.audio.group('music').volume = 0.5;
      window.loader = new ResourceLoader();`;
    const built = await bundle({ page: consumer.write('page.js', code) }, { root: consumer.folder });
    const atOnce = new Set(['/page.js']);
    for (const path of atOnce) {
      for (const [, to] of built.get(path).matchAll(/(?:from|import)"(\.[^"]+)"/g))
        atOnce.add(new URL(to, `file://${path}`).pathname);
    }
    const holders = (trace) => [...built.keys()].filter((path) => built.get(path).includes(trace));
    expect(holders('play takes a Sound').map((path) => atOnce.has(path))).toEqual([true]);
    for (const trace of ['new AudioContext', 'Voice of', 'OpusHead', 'Call toSound() for a new one'])
      expect(
        holders(trace).map((path) => atOnce.has(path)),
        trace,
      ).toEqual([false]);
  });
});
