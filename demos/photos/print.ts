import { Texture, Tile } from 'multiplane';
import { box, fillPath, withStops, type Brush } from '../common/filter-art';

// In the table's units, for a photo at a scale of 1.
const LONG_SIDE = 270;
const SHORTEST_SIDE = 60;
const BORDER = 12;
const CAPTION = 36;
/** Clear texels around the paper, which smooth its edges when it is turned. */
const MARGIN = 2;

/** Texels to a unit. Textures have no mipmaps, so a print is painted at each of these as it is needed. */
const DENSITIES = [0.25, 0.5, 1, 2, 4];

export function blankCanvas(width: number, height: number): Brush {
  const canvas = Object.assign(document.createElement('canvas'), { width, height });
  const brush = canvas.getContext('2d', { willReadFrequently: true }) as Brush;
  brush.imageSmoothingQuality = 'high';
  return brush;
}

function shorten(brush: Brush, text: string, width: number): string {
  if (brush.measureText(text).width <= width) return text;
  const letters = [...text].slice(0, 80);
  while (letters.length > 0 && brush.measureText(`${letters.join('')}…`).width > width) letters.pop();
  return `${letters.join('')}…`;
}

/** A picture on paper, with a border and a caption. Any number of photos can share one. */
export class Print {
  readonly name: string;
  readonly width: number;
  readonly height: number;

  readonly #picture: HTMLCanvasElement;
  readonly #tiles = new Map<number, Tile>();

  constructor(name: string, picture: HTMLCanvasElement) {
    const fit = LONG_SIDE / Math.max(picture.width, picture.height);
    this.name = name;
    this.width = Math.max(Math.round(picture.width * fit), SHORTEST_SIDE) + 2 * BORDER;
    this.height = Math.max(Math.round(picture.height * fit), SHORTEST_SIDE) + BORDER + CAPTION;
    this.#picture = picture;
  }

  /** Rejects with a message for the user if the browser cannot show the file. */
  static async fromFile(file: File): Promise<Print> {
    const image = new Image();
    image.src = URL.createObjectURL(file);
    try {
      await image.decode();
      const fit = (LONG_SIDE * Math.max(...DENSITIES)) / Math.max(image.width, image.height);
      const [width, height] = [image.width, image.height].map((side) => Math.max(Math.round(side * fit), 1));
      const brush = blankCanvas(width, height);
      brush.drawImage(image, 0, 0, width, height);
      return new Print(file.name, brush.canvas);
    } catch (cause) {
      throw new Error(`“${file.name}” is not a picture that this browser can open. Try a PNG or a JPEG.`, {
        cause,
      });
    } finally {
      URL.revokeObjectURL(image.src);
    }
  }

  /** Returns a centred tile that is sharp at this many device pixels to a unit. */
  tileFor(pixelScale: number): Tile {
    const density = DENSITIES.find((each) => each >= pixelScale) ?? Math.max(...DENSITIES);
    const tile = this.#tiles.get(density) ?? this.#paint(density);
    this.#tiles.set(density, tile);
    return tile;
  }

  /** Frees its textures. They are painted again if it is shown again. */
  release(): void {
    for (const tile of this.#tiles.values()) tile.texture.dispose();
    this.#tiles.clear();
  }

  #paint(density: number): Tile {
    const { width, height } = this;
    const picture = this.#picture;
    const [across, down] = [width, height].map((side) => Math.ceil(side * density) + 2 * MARGIN);
    const brush = blankCanvas(across, down);
    brush.setTransform(density, 0, 0, density, (across - width * density) / 2, (down - height * density) / 2);
    const paper = withStops(brush.createLinearGradient(0, 0, width, height), ['#fffdf7', '#ece5d6']);
    fillPath(brush, paper, box(0, 0, width, height));
    const fit = LONG_SIDE / Math.max(picture.width, picture.height);
    const [w, h] = [picture.width * fit, picture.height * fit];
    brush.drawImage(picture, (width - w) / 2, (height + BORDER - CAPTION - h) / 2, w, h);
    brush.font = 'italic 15px Georgia, serif';
    brush.textAlign = 'center';
    brush.fillStyle = '#4a4238';
    brush.fillText(shorten(brush, this.name, width - 2 * BORDER), width / 2, height - 13);
    return Tile.fromTexture(Texture.fromImage(brush.canvas))
      .scaleToSize(across / density, down / density)
      .setCenterRatio();
  }
}
