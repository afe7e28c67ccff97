import { Texture, Tile } from 'multiplane';

/** A picture at two sizes. Textures have no mipmaps, so far sprites use the small one. */
export interface Art {
  readonly small: Tile;
  readonly large: Tile;
  /** Whether the sprites colour it. */
  readonly tinted: boolean;
}

const SMALL = 12;
const LARGE = 48;

/** The folds of a paper plane that points right, in a square of 1, and the shade of each. */
const FOLDS: readonly (readonly [shade: string, path: string])[] = [
  ['#8c8c9c', 'M.98 .5 L.2 .38 L.1 .5 L.2 .62Z'],
  ['#ffffff', 'M.98 .5 L.03 .1 L.2 .44Z'],
  ['#cfcfdc', 'M.98 .5 L.03 .9 L.2 .56Z'],
];

function paintTile(size: number, paint: (context: OffscreenCanvasRenderingContext2D) => void): Tile {
  const canvas = new OffscreenCanvas(size, size);
  const context = canvas.getContext('2d') as OffscreenCanvasRenderingContext2D;
  context.scale(size, size);
  paint(context);
  return Tile.fromTexture(Texture.fromImage(canvas)).scaleToSize(1, 1).center();
}

function paintArt(tinted: boolean, paint: (context: OffscreenCanvasRenderingContext2D) => void): Art {
  return { small: paintTile(SMALL, paint), large: paintTile(LARGE, paint), tinted };
}

export function paperPlane(): Art {
  return paintArt(true, (context) => {
    for (const [shade, path] of FOLDS) {
      context.fillStyle = shade;
      context.fill(new Path2D(path));
    }
  });
}

/** Fits any picture that the browser can show into the square. */
export async function artFromFile(file: File): Promise<Art> {
  const image = new Image();
  image.src = URL.createObjectURL(file);
  try {
    await image.decode();
  } catch (cause) {
    throw new Error(`“${file.name}” is not a picture that this browser can open. Try a PNG or a JPEG.`, {
      cause,
    });
  } finally {
    URL.revokeObjectURL(image.src);
  }
  const longest = Math.max(image.width, image.height);
  const [width, height] = [image.width / longest, image.height / longest];
  return paintArt(false, (context) => {
    context.imageSmoothingQuality = 'high';
    context.drawImage(image, (1 - width) / 2, (1 - height) / 2, width, height);
  });
}
