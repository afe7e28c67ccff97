import { Matrix } from '../geom/matrix';
import type { FilterImage } from './filter-image';
import type { Surface } from './surface';

const NEARLY = 1e-4;

/** Works out how to draw a layer's picture, given a matrix from the layer's pixels to the target's. */
export function placeRegion(
  { region, layer }: Surface,
  picture: FilterImage,
  toTarget: Matrix,
): { matrix: Matrix; smooth: boolean } {
  const { a, b, c, d } = toTarget;
  const upright = Math.min(Math.abs(b) + Math.abs(c), Math.abs(a) + Math.abs(d)) < NEARLY;
  const shrunk = Math.min(Math.abs(a) + Math.abs(b), Math.abs(c) + Math.abs(d)) < 1 - NEARLY;
  const resized = picture.width !== region.width || picture.height !== region.height;
  return {
    matrix: new Matrix(region.width, 0, 0, region.height, region.x, region.y).concat(toTarget),
    // Nearest keeps a picture sharp between pixels, but would tear one that is turned or shrunk.
    smooth: (layer.filter?.smooth ?? false) || !upright || shrunk || resized,
  };
}
