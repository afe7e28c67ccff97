import { Texture, Tile } from 'multiplane';
import * as pixi from 'pixi.js';
import { afterAll } from 'vitest';
import { createApp } from './scene';

const SIZE = 96;
const BACKGROUND = 0x506070;

export const createPixiApp = (options = {}) =>
  createApp({ width: SIZE, height: SIZE, background: BACKGROUND, ...options });

/** A 40 × 32 picture with no symmetry, a translucent part and a hole. */
function artCanvas() {
  const canvas = Object.assign(document.createElement('canvas'), { width: 40, height: 32 });
  const pen = canvas.getContext('2d');
  for (const [fillStyle, ...rect] of [
    ['#e33', 0, 0, 24, 12],
    ['#fd4', 24, 0, 16, 20],
    ['#2c6', 0, 12, 10, 20],
    ['rgb(255 255 255 / 0.5)', 18, 24, 22, 8],
  ]) {
    Object.assign(pen, { fillStyle }).fillRect(...rect);
  }
  return canvas;
}

export const artTile = () => Tile.fromTexture(Texture.fromImage(artCanvas()));

export function artSprite(options = {}) {
  const source = new pixi.CanvasSource({ resource: artCanvas(), scaleMode: 'nearest' });
  return new pixi.Sprite({ texture: new pixi.Texture({ source }), ...options });
}

const renderers = new Map();
afterAll(() => {
  for (const renderer of renderers.values()) renderer.destroy();
  renderers.clear();
});

/** What a plain pixi.js renderer shows on its canvas. */
export async function drawnByPixi(children, { resolution = 1, antialias = false } = {}) {
  if (!renderers.has(antialias)) {
    const options = { background: BACKGROUND, antialias, useBackBuffer: true, preference: 'webgl' };
    renderers.set(antialias, await pixi.autoDetectRenderer(options));
  }
  const renderer = renderers.get(antialias);
  renderer.resize(SIZE, SIZE, resolution);
  renderer.render(new pixi.Container({ children }));
  const { width, height } = renderer.canvas;
  const pen = new OffscreenCanvas(width, height).getContext('2d', { willReadFrequently: true });
  pen.drawImage(renderer.canvas, 0, 0);
  return { width, height, data: new Uint8Array(pen.getImageData(0, 0, width, height).data) };
}

/** Counts the pixels in which some channel differs by more than a rounding or two. */
export function differing(actual, expected, tolerance = 3) {
  if (actual.width !== expected.width || actual.height !== expected.height) return Infinity;
  let count = 0;
  for (let at = 0; at < actual.data.length; at += 4)
    count += Number(
      [0, 1, 2, 3].some((i) => Math.abs(actual.data[at + i] - expected.data[at + i]) > tolerance),
    );
  return count;
}

/** Sprites, shapes, text, both kinds of mask, a filter, a tiling sprite and a cached branch. */
export function showcase() {
  const hole = new pixi.Graphics().circle(70, 20, 15).fill();
  const veil = artSprite({ x: 4, y: 58 });
  const stripes = new pixi.Graphics();
  // Enough points that pixi.js draws it by itself, outside a batch.
  for (let x = 4; x < 44; x += 2) stripes.roundRect(x, 58, 1, 32, 0.5).fill(0xffffff);
  const cached = new pixi.Container({ children: [new pixi.Graphics().rect(84, 40, 6, 6).fill(0xff80c0)] });
  cached.cacheAsTexture({ resolution: 4, scaleMode: 'nearest' });
  const { texture } = artSprite();
  return new pixi.Container({
    children: [
      artSprite({ x: 4, y: 4 }),
      hole,
      artSprite({ x: 50, y: 4, mask: hole }),
      veil,
      new pixi.Container({ children: [stripes], mask: veil }),
      new pixi.Text({ text: 'Pixi', x: 6, y: 37, style: { fontSize: 16, fill: 0xffffff } }),
      new pixi.TilingSprite({ texture, x: 46, y: 40, width: 30, height: 12, tileScale: 0.25 }),
      cached,
      new pixi.Graphics({ filters: [new pixi.BlurFilter({ strength: 2 })] })
        .star(72, 74, 5, 16)
        .fill(0x40c0ff),
    ],
  });
}
