import { Color, HttpFileSystem, Texture, Tile, VideoTexture } from 'multiplane';
import { afterEach, describe, expect, it, vi } from 'vitest';
import { contextOf } from '../support/context';
import { failureOf, loaderOf, plainPng } from '../support/loading';
import { rgbaPng, sample } from '../support/picture-files';
import { bitmap, BLACK, BLUE, CLEAR, createApp, frame, gap, GREEN, pixelAt, RED } from '../support/scene';

afterEach(() => vi.restoreAllMocks());

const FOLDER = '/test/support/picture-files/';
const open = (contents) => loaderOf({ file: contents }).loader.load('file');

describe("a texture of the browser's bitmap", () => {
  it('is drawn, also after a lost context, with no pixel copied until a hit test asks', async () => {
    const copies = vi.spyOn(OffscreenCanvasRenderingContext2D.prototype, 'getImageData');
    const tile = await open(rgbaPng([[RED, CLEAR]])).toTile();
    const app = await createApp();
    const hero = bitmap(tile, app.scene, { hitAlpha: 0.5 });
    app.step();
    const context = contextOf(app);
    await context.lose();
    await context.restore();
    expect([pixelAt(await frame(app), 0, 0), copies.mock.calls.length]).toEqual([RED, 0]);
    const onClick = vi.fn();
    hero.on('click', onClick);
    for (const x of [0.5, 1.5]) app.input.click(x, 0.5);
    expect([onClick.mock.calls.length, copies.mock.calls.length]).toEqual([1, 1]);
  });

  it('closes the bitmap on a live update, and on unload', async () => {
    const made = vi.spyOn(globalThis, 'createImageBitmap');
    const widths = async () =>
      (await Promise.all(made.mock.results.map(({ value }) => value))).map(({ width }) => width);
    const { loader, files } = loaderOf({ 'a.png': plainPng(RED) });
    await loader.load('a.png').toTexture();
    await new Promise((resolve) => (loader.once('change', resolve), files.set('a.png', plainPng(BLUE))));
    expect(await widths()).toEqual([0, 4]);
    loader.load('a.png').unload();
    expect(await widths()).toEqual([0, 0]);
  });

  it('takes other pixels of the same size once it is on the GPU', async () => {
    const texture = await open(plainPng(RED, 2)).toTexture();
    const app = await createApp();
    bitmap(Tile.fromTexture(texture), app.scene);
    app.step();
    texture.clear(new Color(0, 0, 1, 0.5));
    expect(pixelAt(await frame(app), 1, 1)).toEqual([0, 0, 128, 255]);
  });
});

describe('SVG', () => {
  const svg = (attributes, body = '<rect width="5" height="5" fill="red"/>') =>
    `<svg xmlns="http://www.w3.org/2000/svg" ${attributes}>${body}</svg>`;

  it.each([
    ['width="10" height="20"', [10, 20], 5],
    ['viewBox="0 0 10 20"', [10, 20], 5],
    ['viewBox="0,0, 10,20" width="100%" height="100%"', [10, 20], 5],
    ["viewBox='0 0 10 20'\n height = '40px'", [20, 40], 10],
    ['viewBox="0 0 10 10" width="0.25in" height="18pt" stroke-width="3"', [24, 24], 12],
    ['viewBox="0 0 10 10" style="width: 100%; height: 100%"', [10, 10], 5],
    ['', [300, 150], 5],
  ])('takes its size from %j, and is as sharp at any scale', async (attributes, size, inked) => {
    for (const scale of [1, 3]) {
      const { width, height, texture } = await open(svg(attributes)).toTile({ scale });
      expect([width, height, texture.width, texture.height]).toEqual([
        ...size,
        ...size.map((side) => side * scale),
      ]);
      const [picture, edge] = [texture.getPixels(), inked * scale];
      expect([pixelAt(picture, edge - 1, edge - 1), pixelAt(picture, edge, edge - 1)]).toEqual([RED, CLEAR]);
    }
  });

  const clean = svg('width="5" height="5"');
  it.each([
    [
      'no namespace',
      '<svg width="5" height="5"><rect id="a" width="5" height="5" fill="red"/><use xlink:href="#a"/></svg>',
    ],
    ['a comment before its declaration', `\n<!-- <svg width="1"> it's -->\r\n<?xml version="1.0"?>${clean}`],
    [
      'UTF-16',
      new Uint16Array(
        [...`\ufeff<?xml version="1.0" encoding="UTF-16"?>${clean}`].map((c) => c.charCodeAt(0)),
      ),
    ],
    [
      "Illustrator's entities",
      `<!DOCTYPE svg PUBLIC "-//W3C//DTD SVG 1.1//EN" "svg11.dtd" [<!ENTITY ns "http://www.w3.org/2000/svg">]>` +
        clean.replace(/http[^"]*/, '&ns;'),
    ],
    [
      'HTML inside',
      svg(
        'width="5" height="5"',
        '<foreignObject width="5" height="5"><p xmlns="http://www.w3.org/1999/xhtml" style="margin:0;height:5px;background:#f00"/></foreignObject>',
      ),
    ],
  ])('reads a file with %s', async (_, contents) => {
    const texture = await open(contents).toTexture();
    const app = await createApp();
    bitmap(Tile.fromTexture(texture), app.scene);
    expect([texture.width, pixelAt(await frame(app), 4, 4)]).toEqual([5, RED]);
  });

  it('runs no script and fetches nothing, but shows a picture that it embeds', async () => {
    const outside = new URL(`${FOLDER}baseline.jpg`, location.href).href;
    expect((await fetch(outside)).headers.get('content-type')).toBe('image/jpeg');
    const embedded = `data:image/png;base64,${btoa(String.fromCharCode(...plainPng(BLUE)))}`;
    const body = `<rect id="a" width="4" height="4" fill="none"/>
      <script>document.getElementById('a').setAttribute('fill', 'red')</script>
      <image href="${outside}" x="4" width="4" height="4" preserveAspectRatio="none"/>
      <image href="${embedded}" x="8" width="4" height="4"/>`;
    const picture = (await open(svg('width="12" height="4"', body)).toTexture()).getPixels();
    expect([pixelAt(picture, 1, 1), pixelAt(picture, 9, 1)]).toEqual([CLEAR, BLUE]);
    expect(gap(pixelAt(picture, 4, 0), RED)).toBeGreaterThan(100);
  });

  it.each([
    ['at line 2, column 3: it is cut off inside <svg>', `${clean.slice(0, -6)}\n<re`, {}],
    ['at line 1, column 70: it is not valid XML', svg('width="5" height="5"', '<g>'), {}],
    ['it is 20000 × 20000 pixels, over the limit', clean, { scale: 4000 }],
    ['it is 0 × 5 pixels', svg('width="0" height="5"'), {}],
  ])('says that %s', async (problem, contents, options) => {
    await expect(open(contents).toTexture(options)).rejects.toThrow(problem);
  });
});

describe('video', () => {
  // Frames of 32 × 16 at 0, 100 and 200 ms, and two of 16 × 32.
  const [clip, green] = ['red-green-blue.webm', 'green.webm'].map(sample);

  const expectNear = (actual, expected) =>
    expect(gap(actual, expected), String(actual)).toBeLessThanOrEqual(4);
  const until = (app, color, x = 8, y = 8) =>
    vi.waitFor(async () => expectNear(pixelAt(await frame(app), x, y), color), {
      timeout: 60_000,
      interval: 20,
    });
  const nextPaint = () => new Promise((resolve) => requestAnimationFrame(() => setTimeout(resolve)));

  async function show(resource, options) {
    const video = await resource.toVideo();
    const app = await createApp(options);
    bitmap(video.tile, app.scene);
    return { video, app };
  }

  it.each(['webgl', 'software'])(
    'starts on its first frame, seeks and plays to its end on %s',
    async (backend) => {
      const { video, app } = await show(open(clip), { backend });
      expect([video instanceof VideoTexture, video instanceof Texture]).toEqual([true, true]);
      expect(video).toMatchObject({
        width: 32,
        height: 16,
        name: 'file',
        playing: false,
        loop: false,
        muted: false,
      });
      expect(video.duration).toBeCloseTo(200, -1);
      expectNear(pixelAt(await frame(app), 8, 8), RED);
      video.position = 150;
      await until(app, GREEN);
      expectNear(pixelAt(video.getPixels(), 8, 8), GREEN);
      video.muted = true;
      const ended = new Promise((resolve) => video.element.addEventListener('ended', resolve));
      await video.play();
      await ended;
      await until(app, BLUE);
      expect(video.playing).toBe(false);
      expect(() => (video.position = NaN)).toThrow('A video position');
    },
  );

  it('shows its first frame at once, every time', async () => {
    for (let i = 0; i < 4; i++) expectNear(pixelAt((await open(clip).toVideo()).getPixels(), 8, 8), RED);
  });

  it('costs nothing while it is paused, and comes back after a lost context', async () => {
    const { video, app } = await show(open(clip));
    video.position = 250;
    await until(app, BLUE);
    for (let i = 0; i < 6; i++) await nextPaint().then(() => app.step());
    expect(app.stats).toMatchObject({ bytesUploaded: 0, drawCalls: 0 });
    const context = contextOf(app);
    await context.lose();
    await context.restore();
    expectNear(pixelAt(await frame(app), 8, 8), BLUE);
  });

  it('follows the video in a browser that does not announce frames', async () => {
    const { prototype } = HTMLVideoElement;
    const original = Object.getOwnPropertyDescriptor(prototype, 'requestVideoFrameCallback');
    delete prototype.requestVideoFrameCallback;
    const { video, app } = await show(open(clip)).finally(() =>
      Object.defineProperty(prototype, 'requestVideoFrameCallback', original),
    );
    video.position = 150;
    await until(app, GREEN);
  });

  it('streams from an address, and names a file that is not there', async () => {
    const files = new HttpFileSystem(FOLDER);
    const read = vi.spyOn(files, 'read');
    const { loader } = loaderOf(files);
    const video = await loader.load('green.webm').toVideo();
    const { src } = video.element;
    expect([src.split('#')[0], read.mock.calls]).toEqual([files.url('green.webm'), []]);
    // With the same address, Chromium would not ask the server whether the file has changed.
    loader.load('green.webm').unload();
    expect((await loader.load('green.webm').toVideo()).element.src).not.toBe(src);
    expect(await failureOf(loader.load('none.webm').toVideo())).toMatchObject({
      code: 'missing',
      path: 'none.webm',
    });
  });

  it('follows its file with the same element, and keeps the old one if the new is broken', async () => {
    const { loader, files, errors } = loaderOf({ 'a.webm': clip });
    const { video, app } = await show(loader.load('a.webm'));
    const { element } = video;
    const save = (bytes, type) =>
      new Promise((resolve) => (loader.once(type, resolve), files.set('a.webm', bytes)));
    await save(green.subarray(0, 100), 'error');
    expect(errors[0].message).toContain('"a.webm": it is a WebM file that this browser cannot play');
    expectNear(pixelAt(await frame(app), 20, 8), RED);
    await Object.assign(video, { loop: true, muted: true }).play();
    await save(green, 'change');
    const picture = await frame(app);
    expectNear(pixelAt(picture, 8, 24), GREEN);
    expect([pixelAt(picture, 20, 8), video.element === element, video.loop, video.playing]).toEqual([
      BLACK,
      true,
      true,
      true,
    ]);
    await vi.waitFor(() => expect(element.videoHeight).toBe(32), { timeout: 60_000 });
    video.pause();
    expect(video.playing).toBe(false);
  });

  it('frees its element and its address on unload, and on an abort', async () => {
    const [made, freed] = ['createObjectURL', 'revokeObjectURL'].map((name) => vi.spyOn(URL, name));
    const resource = open(clip);
    const video = await resource.toVideo();
    resource.unload();
    expect([video.disposed, video.element.readyState]).toEqual([true, 0]);
    await expect(video.play()).rejects.toThrow('has been disposed');
    const controller = new AbortController();
    vi.spyOn(HTMLMediaElement.prototype, 'load').mockImplementationOnce(() => controller.abort());
    await expect(resource.toVideo({ signal: controller.signal })).rejects.toThrow('abort');
    await vi.waitFor(() => expect(freed).toHaveBeenCalledTimes(2));
    expect(freed.mock.calls.flat()).toEqual(made.mock.results.map(({ value }) => value));
  });

  it('says how to start when the browser refuses, and what a file is that is no video', async () => {
    const video = await open(clip).toVideo();
    vi.spyOn(video.element, 'play').mockRejectedValue(new DOMException('', 'NotAllowedError'));
    await expect(video.play()).rejects.toThrow('Set muted to true, or call play from a click or a key');
    await expect(open(plainPng(RED)).toVideo()).rejects.toThrow('it is a PNG picture, not a video');
  });
});
