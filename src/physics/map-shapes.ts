import { Point } from '../geom/point';
import type { MapGrid } from '../maps/map-grid';
import type { MapCell, MapObjectLayer, TileLayer } from '../maps/map-layer';
import type { MapObject } from '../maps/map-object';
import type { MapTile } from '../maps/map-tileset';
import type { Polygon } from '../paths/polygon';
import { boxCorners, chain, fill, piecesOf, unite, type Piece } from './pieces';

/** A cell or an object of a map, as a collider's `classify` sees it. */
export interface MapColliderItem {
  readonly tile: MapTile | null;
  /** Of a cell of an int grid. Otherwise 0. */
  readonly value: number;
  /** Null for a cell. */
  readonly object: MapObject | null;
  /** The name of the value, or the class of the object or the tile. */
  readonly type: string;
}

export type Classifier = (item: MapColliderItem) => 'solid' | 'oneWay' | null;

/** What a layer has of one kind, in its own pixels. */
export interface Outlines {
  readonly areas: Polygon[];
  readonly lines: Polygon[];
}

export type LayerShapes = Record<'solid' | 'oneWay', Outlines>;

export function classifyByProperties({ tile, object, type }: MapColliderItem): ReturnType<Classifier> {
  const properties = (object ?? tile)?.properties;
  if (properties?.oneWay === true || /^one[-_ ]?way$/i.test(type)) return 'oneWay';
  return properties?.solid === false ? null : 'solid';
}

const noShapes = (): LayerShapes => ({ solid: { areas: [], lines: [] }, oneWay: { areas: [], lines: [] } });

function addObject(
  object: MapObject,
  out: Outlines,
  place: (point: Point) => Point = (point) => point,
): void {
  const corners = object.getOutline().flatMap((corner) => {
    const { x, y } = place(corner);
    return [x, y];
  });
  if (object.shape === 'polyline' ? corners.length >= 4 : corners.length >= 6)
    (object.shape === 'polyline' ? out.lines : out.areas).push(corners);
}

export function shapesOfObjects({ objects }: MapObjectLayer, classify: Classifier): LayerShapes {
  const shapes = noShapes();
  for (const object of objects) {
    const { shape, tile, type, width, height, flipX, flipY } = object;
    const kind = shape === 'point' || shape === 'text' ? null : classify({ tile, value: 0, object, type });
    if (kind === null) continue;
    if (shape !== 'tile' || !tile?.image || tile.objects.length === 0 || width * height === 0) {
      addObject(object, shapes[kind]);
      continue;
    }
    const [origin, right, , below] = object.getOutline();
    const { image } = tile;
    const place = ({ x, y }: Point): Point => {
      const u = flipX ? 1 - x / image.width : x / image.width;
      const v = flipY ? 1 - y / image.height : y / image.height;
      const along = (axis: 'x' | 'y'): number =>
        origin[axis] + (right[axis] - origin[axis]) * u + (below[axis] - origin[axis]) * v;
      return new Point(along('x'), along('y'));
    };
    for (const part of tile.objects) addObject(part, shapes[kind], place);
  }
  return shapes;
}

/** Returns a function from the pixels of a cell's picture to the layer's. */
function placer({ grid, tilePivot }: TileLayer, cell: MapCell): (point: Point) => Point {
  const { image, tileset } = cell.tile;
  const { width, height } = image ?? { width: tileset.tileWidth, height: tileset.tileHeight };
  const { fillsCell, offsetX, offsetY } = tileset.style;
  const [drawnX, drawnY] = fillsCell ? [grid.cellWidth, grid.cellHeight] : [width, height];
  const swaps = cell.flipDiagonal && grid.orientation !== 'hexagonal';
  const [sizeX, sizeY] = swaps ? [drawnY, drawnX] : [drawnX, drawnY];
  const left = grid.boxX(cell.column, cell.row) + (tilePivot?.x ?? 0) * (grid.boxWidth - sizeX);
  const top = grid.boxY(cell.column, cell.row) + (tilePivot?.y ?? 1) * (grid.boxHeight - sizeY);
  return ({ x, y }) => {
    const [u, v] = swaps ? [y / height, x / width] : [x / width, y / height];
    return new Point(
      left + cell.offsetX + offsetX + (cell.flipX ? 1 - u : u) * sizeX,
      top + cell.offsetY + offsetY + (cell.flipY ? 1 - v : v) * sizeY,
    );
  };
}

function cellCorners(grid: MapGrid, column: number, row: number): Polygon {
  const { x, y } = grid.cellToPixel(column, row);
  const [w, h, side] = [grid.boxWidth / 2, grid.boxHeight / 2, grid.hexSide / 2];
  if (grid.orientation === 'orthogonal') return boxCorners(x, y, w, h);
  const [sx, sy] = [grid.skewX / 2, grid.skewY / 2];
  const offsets =
    grid.orientation === 'oblique'
      ? [-w - sx, -h - sy, w - sx, sy - h, w + sx, h + sy, sx - w, h - sy]
      : grid.staggerAxis === 'x'
        ? [-w, 0, -side, -h, side, -h, w, 0, side, h, -side, h]
        : [0, -h, w, -side, w, side, 0, h, -w, side, -w, -side];
  return offsets.map((offset, at) => offset + (at % 2 === 0 ? x : y));
}

/** Calls back for each cell that has something for a collider: a value, or on any other layer a tile. */
export function forEachCell(
  layer: TileLayer,
  visit: (column: number, row: number, cell?: MapCell) => void,
): void {
  if (layer.values === null) {
    for (const cell of layer.cells()) visit(cell.column, cell.row, cell);
    return;
  }
  for (const block of layer.values.blocks.values()) {
    const side = Math.sqrt(block.values.length);
    block.values.forEach((value, at) => {
      if (value !== 0) visit(block.column + (at % side), block.row + Math.floor(at / side));
    });
  }
}

/** Gathers the shapes of a tile layer's cells. */
export class CellReader {
  /** In pixels, along either axis: how far from the middle of its cell any shape so far has gone. */
  reach: number;
  readonly layer: TileLayer;
  readonly #classify: Classifier;

  constructor(layer: TileLayer, classify: Classifier) {
    this.layer = layer;
    this.#classify = classify;
    const { boxWidth, boxHeight, skewX, skewY } = layer.grid;
    this.reach = Math.max(boxWidth + Math.abs(skewX), boxHeight + Math.abs(skewY)) / 2;
  }

  readAll(): LayerShapes {
    const shapes = noShapes();
    forEachCell(this.layer, (column, row, cell) =>
      cell ? this.#addTile(shapes, cell) : this.#addValue(shapes, column, row),
    );
    return shapes;
  }

  /** The last column and row are included. */
  read(left: number, top: number, right: number, bottom: number): LayerShapes {
    const shapes = noShapes();
    for (let row = top; row <= bottom; row++) {
      for (let column = left; column <= right; column++) {
        if (this.layer.values !== null) this.#addValue(shapes, column, row);
        else for (const cell of this.layer.getStack(column, row)) this.#addTile(shapes, cell);
      }
    }
    return shapes;
  }

  #addValue(shapes: LayerShapes, column: number, row: number): void {
    const { layer } = this;
    const value = layer.getValue(column, row);
    if (value === 0) return;
    const type = layer.valueNames[value] ?? '';
    const kind = this.#classify({ tile: layer.getTile(column, row), value, object: null, type });
    if (kind !== null) this.#fillCell(shapes[kind], column, row);
  }

  #addTile(shapes: LayerShapes, cell: MapCell): void {
    const { tile, column, row } = cell;
    const kind = this.#classify({ tile, value: 0, object: null, type: tile.type });
    if (kind === null) return;
    if (tile.objects.length === 0) return this.#fillCell(shapes[kind], column, row);
    const [place, middle] = [placer(this.layer, cell), this.layer.grid.cellToPixel(column, row)];
    const placeAndMeasure = (corner: Point): Point => {
      const point = place(corner);
      this.reach = Math.max(this.reach, Math.abs(point.x - middle.x), Math.abs(point.y - middle.y));
      return point;
    };
    for (const part of tile.objects) addObject(part, shapes[kind], placeAndMeasure);
  }

  #fillCell({ areas }: Outlines, column: number, row: number): void {
    const { grid } = this.layer;
    const corners = cellCorners(grid, column, row);
    const last = areas.at(-1);
    // A run of squares becomes one box, which spares the union most of its work.
    const joins =
      grid.orientation === 'orthogonal' &&
      last?.length === 8 &&
      [1, 3, 5, 7].every((at) => last[at] === corners[at]) &&
      last[2] === corners[0] &&
      last[4] === corners[0];
    if (joins) last[2] = last[4] = corners[2];
    else areas.push(corners);
  }
}

/** A ghost is filled, so that it senses what is wholly inside it. All other pieces are edges. */
export function piecesOfShapes({ solid, oneWay }: LayerShapes, ghost: boolean, scale: number): Piece[] {
  const line = (points: Polygon): Piece[] => piecesOf({ type: 'terrain', points }, scale);
  const loop = (outline: Polygon): Piece[] => chain(outline, true, false, scale);
  if (ghost)
    return [
      ...fill(unite([...solid.areas, ...oneWay.areas]), scale),
      ...[...solid.lines, ...oneWay.lines].flatMap(line),
    ];
  // Each row of platforms keeps its top, even with another right above it.
  const rows = new Map<number, Polygon[]>();
  for (const area of oneWay.areas) {
    const top = area.reduce((least, value, at) => (at % 2 === 1 ? Math.min(least, value) : least), Infinity);
    if (rows.get(top)?.push(area) === undefined) rows.set(top, [area]);
  }
  const tops = [...rows.values()]
    .flatMap((areas) => unite(areas).flatMap(loop))
    .filter(({ sides }) => sides[2] > sides[0]);
  return [
    ...unite(solid.areas).flatMap(loop),
    ...solid.lines.flatMap(line),
    ...[...tops, ...oneWay.lines.flatMap(line)].map((piece) => ({ ...piece, oneWay: true })),
  ];
}
