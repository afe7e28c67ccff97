import { Bitmap } from '../display/bitmap';
import type { Drawable } from '../display/drawable';
import { ScaleGrid } from '../display/scale-grid';
import { Matrix } from '../geom/matrix';
import { NODE } from '../render/scene-node';
import type { Tile } from '../render/tile';
import type { MapGrid } from './map-grid';
import type { MapObject } from './map-object';
import type { MapTile } from './map-tileset';
import type { Animated, TileClock } from './tile-clock';
import { fitTile, matrixOf } from './tile-look';

const isSliced = ({ fit }: MapObject): boolean => fit?.mode === 'Repeat' || fit?.mode === 'NineSlice';

export function hasPicture({ image }: MapObject): boolean {
  return image !== null && image.width > 0 && image.height > 0;
}

/** Whether a display object is of the class that shows an object. */
export function canShow(picture: Drawable, object: MapObject): boolean {
  return picture instanceof (isSliced(object) ? ScaleGrid : Bitmap);
}

export function createPicture(object: MapObject): Drawable {
  return isSliced(object) ? new ScaleGrid(null, 0, 0) : new Bitmap();
}

/** Fits an entity's picture to its box as LDtk does, about its pivot. */
function fitEntity({ fit, width, height, pivotX, pivotY }: MapObject, image: Tile): Tile {
  const mode = fit?.mode;
  const ratios = [width / image.width, height / image.height];
  const scale = mode === 'Cover' ? Math.max(...ratios) : mode === 'FitInside' ? Math.min(...ratios) : 1;
  let tile = image.clone().scaleToSize(image.width * scale, image.height * scale);
  if ((mode === 'Cover' || mode === 'FullSizeCropped' || mode === 'Crop') && scale > 0) {
    const [across, down] = [Math.min(image.width, width / scale), Math.min(image.height, height / scale)];
    tile = image.sub((image.width - across) * pivotX, (image.height - down) * pivotY, across, down);
    tile.scaleToSize(across * scale, down * scale);
  } else if (mode !== 'FitInside' && mode !== 'FullSizeUncropped') {
    tile.scaleToSize(width, height);
  }
  return tile.setCenterRatio(pivotX, pivotY);
}

function showSliced(grid: ScaleGrid, { image, fit, width, height, pivotX, pivotY }: MapObject): void {
  const borders = fit?.mode === 'NineSlice' ? fit.borders.map((border) => Math.max(0, border)) : [];
  const [borderTop = 0, borderRight = 0, borderBottom = 0, borderLeft = 0] = borders;
  Object.assign(grid, { tile: image, width, height, tileBorders: true, tileCenter: true });
  Object.assign(grid, { borderTop, borderRight, borderBottom, borderLeft });
  grid[NODE].setInner(new Matrix().initTranslate(-pivotX * width, -pivotY * height));
}

function showTile(bitmap: Bitmap, object: MapObject, grid: MapGrid, clock: TileClock): Animated | null {
  const { width, height, pivotX, pivotY } = object;
  const tile = object.tile as MapTile;
  const look = fitTile(tile, object, Math.abs(width), Math.abs(height), grid);
  look.x += Math.min(width, 0) - pivotX * width;
  look.y += Math.min(height, 0) - pivotY * height;
  const isTurned = look.rotation !== 0;
  bitmap[NODE].setInner(isTurned ? matrixOf(look) : null);
  // Without a turn the tiles can hold it all, and the bitmap stays a plain quad.
  for (const frame of isTurned ? [] : look.frames) {
    Object.assign(frame, { xFlip: look.scaleX < 0, yFlip: look.scaleY < 0 });
    Object.assign(frame, { dx: frame.dx + look.x, dy: frame.dy + look.y });
  }
  bitmap.tile = look.frames[clock.frameOf(tile.animation)];
  if (look.frames.length === 1) return null;
  const animated = {
    animate(): void {
      // A tile of the game's own choosing is left alone.
      if (bitmap.disposed || !look.frames.includes(bitmap.tile as Tile)) clock.users.delete(animated);
      else bitmap.tile = look.frames[clock.frameOf(tile.animation)];
    },
  };
  return animated;
}

/** Gives a display object the picture of an object, with its origin at the pivot. */
export function showObject(picture: Drawable, object: MapObject, grid: MapGrid, clock: TileClock): void {
  if (picture instanceof ScaleGrid) return showSliced(picture, object);
  const bitmap = picture as Bitmap;
  if (object.fit !== null) return void (bitmap.tile = fitEntity(object, object.image as Tile));
  const animated = showTile(bitmap, object, grid, clock);
  if (animated !== null) clock.users.add(animated);
}
