import { Texture, Tile } from 'multiplane';

export type Brush = CanvasRenderingContext2D;

/** Paints a tile on a 2D canvas, with `density` texels to each of its units. */
export function paintTile(width: number, height: number, paint: (brush: Brush) => void, density = 1): Tile {
  const canvas = Object.assign(document.createElement('canvas'), {
    width: width * density,
    height: height * density,
  });
  const brush = canvas.getContext('2d', { willReadFrequently: true }) as Brush;
  brush.scale(density, density);
  paint(brush);
  return Tile.fromTexture(Texture.fromImage(canvas)).scaleToSize(width, height);
}

/** Spaces colours evenly along a gradient. */
export function withStops(gradient: CanvasGradient, colors: string[]): CanvasGradient {
  colors.forEach((color, i) => gradient.addColorStop(i / (colors.length - 1), color));
  return gradient;
}

/** Fills an SVG path. */
export function fillPath(brush: Brush, style: string | CanvasGradient, path: string): void {
  brush.fillStyle = style;
  brush.fill(new Path2D(path));
}

export function box(x: number, y: number, width: number, height: number): string {
  return `M${x} ${y}h${width}v${height}h${-width}z`;
}

export function disc(x: number, y: number, radius: number): string {
  const half = `a${radius} ${radius} 0 0 1`;
  return `M${x - radius} ${y}${half} ${2 * radius} 0${half} ${-2 * radius} 0z`;
}

/** A round light that fades smoothly to nothing, with its pivot in the middle. */
export function softLight(radius: number, rgb = '255 255 255'): Tile {
  const stops = Array.from({ length: 17 }, (_, i) => `rgb(${rgb} / ${(1 - (i / 16) ** 2) ** 3})`);
  const tile = paintTile(256, 256, (brush) =>
    fillPath(
      brush,
      withStops(brush.createRadialGradient(128, 128, 0, 128, 128, 128), stops),
      box(0, 0, 256, 256),
    ),
  );
  return tile.scaleToSize(radius * 2, radius * 2).setCenterRatio();
}

/** A displacement map of waves. Each fits it a whole number of times, so it repeats without a seam. */
export function ripples(width: number, height: number): Tile {
  const side = 128;
  const pixels = new Uint8Array(side * side * 4);
  for (let i = 0; i < side * side; i++) {
    const [u, v] = [i % side, Math.floor(i / side)].map((texel) => (texel / side) * 2 * Math.PI);
    const red =
      0.55 * Math.sin(7 * v + 1.8 * Math.sin(u + v)) + 0.45 * Math.sin(11 * v - 2 * u + Math.sin(3 * u));
    const green = 0.6 * Math.cos(5 * v + 2 * u) + 0.4 * Math.cos(9 * v - 3 * u);
    pixels.set([128 + 127 * red, 128 + 127 * green, 0, 255], i * 4);
  }
  return Tile.fromTexture(Texture.fromPixels(side, side, pixels)).scaleToSize(width, height);
}
