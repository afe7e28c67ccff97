// What every scene and every engine agree on.

export const WIDTH = 800;
export const HEIGHT = 600;
export const BACKGROUND = 0x101820;
export const TILE_SIZE = 16;

/** Konva's grey, which is the one that cannot be set. */
export const GREY = [0, 1, 2].flatMap(() => [0.34, 0.5, 0.16, 0, 0]).concat(0, 0, 0, 1, 0);

/** What changes in a list of sprites on each frame. A peer may leave the rest out of its uploads. */
export const STILL = { position: false };
export const MOVING = { position: true, rotation: true };
export const SORTED = { position: true, uvs: true };

/** Returns a function that waits until all that a WebGL or 2D context was given has been drawn. */
export function finisher(context) {
  if (context.getImageData) return () => context.getImageData(0, 0, 1, 1);
  const pixel = new Uint8Array(4);
  return () => context.readPixels(0, 0, 1, 1, context.RGBA, context.UNSIGNED_BYTE, pixel);
}

/** The pixels of a WebGL or 2D context, top row first, as base64. */
export function readPicture(context) {
  const bytes = WIDTH * 4;
  const pixels = context.getImageData?.(0, 0, WIDTH, HEIGHT).data ?? new Uint8Array(bytes * HEIGHT);
  context.readPixels?.(0, 0, WIDTH, HEIGHT, context.RGBA, context.UNSIGNED_BYTE, pixels);
  const rows = Array.from({ length: HEIGHT }, (_, y) =>
    String.fromCharCode.apply(null, pixels.subarray(y * bytes, (y + 1) * bytes)),
  );
  return btoa((context.readPixels ? rows.reverse() : rows).join(''));
}

/** An opaque square of sixteen colours, which shows which way up it is. */
export function texels(index, size) {
  const data = new Uint8Array(size * size * 4);
  const quarter = (at) => Math.floor((at * 4) / size);
  for (let i = 0; i < size * size; i++)
    data.set(
      [80 + quarter(i % size) * 50, 255 - index * 14, 60 + quarter(Math.floor(i / size)) * 60, 255],
      i * 4,
    );
  return data;
}

export const texture = (engine, index, size) => engine.texture(texels(index, size), size);

/** Four frames of one texture, each with its origin at its top left. */
export const frames = (engine) => engine.cut(texture(engine, 0, TILE_SIZE * 2), TILE_SIZE);
