import {
  Graphics,
  Point,
  Tile,
  TileGroup,
  type MapGrid,
  type MapTileLayer,
  type MapLayerView,
  type MapObject,
} from 'multiplane';
import { label, LIGHT, NIGHT } from './exhibit';

/** In a layer with more objects than this, names would hide the map. */
const MAX_NAMES = 150;

/** Nor are they shown while a cell is smaller than this on screen. */
const MIN_NAMED_CELL = 10;

const VALUE_COLORS = [0x2b3058, 0x6cb8ff, 0xffd27a, 0xff7a9c, 0x6fdc9c, 0xb08cff];

function trace(marks: Graphics, object: MapObject, zoom: number): void {
  const corners = object.getOutline();
  const isPoint = corners.every((corner) => corner.equals(corners[0]));
  if (isPoint) marks.drawCircle(object.x, object.y, 5 / zoom);
  else if (object.shape !== 'polyline') marks.drawPolygon(corners);
  else corners.forEach(({ x, y }, at) => (at === 0 ? marks.moveTo(x, y) : marks.lineTo(x, y)));
}

/** Outlines and names the objects of a layer, at a size on screen that suits a zoom. */
export function markObjects(objects: readonly MapObject[], view: MapLayerView, zoom: number): Graphics {
  const marks = new Graphics(view);
  marks.smoothEdges = true;
  const shown = objects.filter(({ visible }) => visible);
  for (const [width, color, alpha] of [
    [3.5, NIGHT, 0.45],
    [1.5, 0xffffff, 1],
  ]) {
    marks.lineStyle(width / zoom, color, alpha, { join: 'round', cap: 'round' });
    for (const object of shown) trace(marks, object, zoom);
  }
  marks.lineStyle();
  const named = shown.filter(({ name, type }) => name || type);
  if (named.length > MAX_NAMES || view.layer.grid.cellWidth * zoom < MIN_NAMED_CELL) return marks;
  for (const object of named) {
    const corners = object.getOutline();
    const isLine = object.shape === 'polyline' || corners.length === 0;
    const middle = corners.at(corners.length >> 1) ?? object;
    const x = isLine ? middle.x : corners.reduce((sum, corner) => sum + corner.x, 0) / corners.length;
    const y = isLine ? middle.y : corners.reduce((top, corner) => Math.min(top, corner.y), Infinity);
    const tag = new Graphics(marks);
    const name = label(object.name || object.type, 11, LIGHT, tag);
    const width = Math.ceil(name.textWidth / 2) * 2;
    name.setPosition(-width / 2, -23);
    tag.smoothEdges = true;
    tag
      .beginFill(NIGHT, 0.8)
      .drawRoundedRect(-width / 2 - 6, -25, width + 12, 18, 9)
      .endFill();
    tag.setPosition(x, y);
    tag.setScale(1 / zoom);
  }
  return marks;
}

/** Colours the cells of an int grid that has no tiles, of which a view draws nothing. */
export function paintValues(layer: MapTileLayer, view: MapLayerView): TileGroup[] {
  if (layer.type !== 'IntGrid' || !layer.cells().next().done) return [];
  const { cellWidth, cellHeight } = layer.grid;
  const tiles = VALUE_COLORS.map((color) => Tile.fromColor(color, cellWidth, cellHeight));
  const cells = new TileGroup(tiles[0], view);
  for (let row = 0; row < layer.extent.height; row++) {
    for (let column = 0; column < layer.extent.width; column++) {
      const value = layer.getValue(column, row);
      if (value !== 0) cells.add(column * cellWidth, row * cellHeight, tiles[(value - 1) % tiles.length]);
    }
  }
  return [cells];
}

/** The corners of a cell, in the pixels of its layer. */
export function cellOutline(grid: MapGrid, column: number, row: number): Point[] {
  const middle = grid.cellToPixel(column, row);
  const around = (offsets: number[][]): Point[] =>
    [...offsets, ...offsets.map(([x, y]) => [-x, -y])].map(([x, y]) => new Point(middle.x + x, middle.y + y));
  const [x, y, side] = [grid.cellWidth / 2, grid.cellHeight / 2, grid.hexSide / 2];
  if (grid.staggerAxis === 'y')
    return around([
      [0, -y],
      [x, -side],
      [x, side],
    ]);
  if (grid.staggerAxis === 'x')
    return around([
      [-x, 0],
      [-side, -y],
      [side, -y],
    ]);
  const diagonals = [grid.cellToPixel(column + 1, row + 1), grid.cellToPixel(column - 1, row + 1)];
  return around(diagonals.map((cell) => [(cell.x - middle.x) / 2, (cell.y - middle.y) / 2]));
}
