// Small resource files, as art tools would write them.

import { encode } from 'fast-png';

/** A picture of one `0xRRGGBB`, inside a clear margin. */
export function png(color, width = 4, height = width, margin = 0) {
  const [fullWidth, fullHeight] = [width + 2 * margin, height + 2 * margin];
  const data = new Uint8Array(fullWidth * fullHeight * 4);
  for (let y = margin; y < margin + height; y++) {
    for (let x = margin; x < margin + width; x++)
      data.set([color >> 16, (color >> 8) & 255, color & 255, 255], (y * fullWidth + x) * 4);
  }
  return encode({ width: fullWidth, height: fullHeight, data });
}

/** A TexturePacker atlas with one frame of 4 × 4, `head`. */
export const atlasJson = (image, x = 0) =>
  JSON.stringify({ frames: { head: { frame: { x, y: 0, w: 4, h: 4 } } }, meta: { image } });

/** A Tiled map of one cell, with a tileset of two tiles of 4 × 4. */
export const tmx = (image, gid = 1) => `<?xml version="1.0"?>
<map orientation="orthogonal" width="1" height="1" tilewidth="4" tileheight="4">
  <tileset firstgid="1" name="ground" tilewidth="4" tileheight="4" tilecount="2" columns="2">
    <image source="${image}" width="8" height="4"/>
  </tileset>
  <layer id="1" name="floor" width="1" height="1"><data encoding="csv">${gid}</data></layer>
</map>`;

/** Two squares of 4 × 4, side by side. */
export function twoTiles(left, right) {
  const data = new Uint8Array(8 * 4 * 3);
  for (let i = 0; i < 32; i++) {
    const color = i % 8 < 4 ? left : right;
    data.set([color >> 16, (color >> 8) & 255, color & 255], i * 3);
  }
  return encode({ width: 8, height: 4, channels: 3, data });
}

/** Silence, at 8,000 samples a second. */
export function wav(milliseconds) {
  const size = milliseconds * 16;
  const file = Buffer.alloc(44 + size);
  file.write('RIFF....WAVEfmt ');
  file.write('data', 36);
  const fields = { 4: 36 + size, 16: 16, 20: 0x10001, 24: 8000, 28: 16000, 32: 0x100002, 40: size };
  for (const [at, value] of Object.entries(fields)) file.writeUInt32LE(value, Number(at));
  return file;
}
