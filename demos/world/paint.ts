import { Texture, Tile } from 'multiplane';

/** Makes a tile from a function that gives each pixel as `0xRRGGBB`, or null for none. */
export function paint(width: number, height: number, colorAt: (x: number, y: number) => number | null): Tile {
  const rgba = new Uint8Array(width * height * 4);
  const pixels = new DataView(rgba.buffer);
  for (let i = 0; i < width * height; i++) {
    const color = colorAt(i % width, Math.floor(i / width));
    if (color !== null) pixels.setUint32(i * 4, (color << 8) | 255);
  }
  return Tile.fromTexture(Texture.fromPixels(width, height, rgba));
}

/** Makes a tile from rows of letters, separated by white space. A letter with no colour is transparent. */
export function sketch(drawing: string, colors: Record<string, number>): Tile {
  const rows = drawing.trim().split(/\s+/);
  return paint(rows[0].length, rows.length, (x, y) => colors[rows[y][x]] ?? null);
}
