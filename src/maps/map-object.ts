import type { Color } from '../geom/color';
import { Matrix } from '../geom/matrix';
import { Point } from '../geom/point';
import { sharedTurn } from '../geom/turn';
import type { Tile } from '../render/tile';
import { NO_PROPERTIES, type MapProperties } from './map-properties';
import type { MapFlips, MapTile } from './map-tileset';

/** An outline has this many sides for a whole ellipse. */
const ROUND_SIDES = 32;

/** What a text object of Tiled says, and how. */
export interface MapText {
  readonly text: string;
  readonly fontFamily: string;
  /** In pixels. */
  readonly size: number;
  readonly color: Color;
  readonly bold: boolean;
  readonly italic: boolean;
  readonly underline: boolean;
  readonly strikeout: boolean;
  readonly kerning: boolean;
  readonly wrap: boolean;
  readonly align: 'left' | 'center' | 'right' | 'justify';
  readonly verticalAlign: 'top' | 'center' | 'bottom';
}

/** @internal How LDtk fits an entity's picture to its box. */
export interface EntityFit {
  readonly mode: string;
  /** Top, right, bottom and left. */
  readonly borders: readonly number[];
}

/** An object of Tiled, or an entity of LDtk. */
export class MapObject implements MapFlips {
  /** A number in Tiled, and the `iid` in LDtk. It is 0 in files from before they had those. */
  readonly id: number | string = 0;
  /** In LDtk, the entity's identifier. */
  readonly name: string = '';
  /** Its class in Tiled, or failing that its tile's. In LDtk, the entity's identifier. */
  readonly type: string = '';
  /** The tags of an LDtk entity. */
  readonly tags: readonly string[] = [];
  readonly shape: 'rectangle' | 'ellipse' | 'capsule' | 'point' | 'polygon' | 'polyline' | 'text' | 'tile' =
    'rectangle';
  /** Where its pivot is, in the pixels of its layer, whatever the orientation. */
  readonly x: number = 0;
  readonly y: number = 0;
  /** As the editor shows it. On an isometric or oblique map, a shape's runs along the grid. */
  readonly width: number = 0;
  readonly height: number = 0;
  /** As a fraction of its size. A shape of Tiled has (0, 0), and a tile object usually (0, 1). */
  readonly pivotX: number = 0;
  readonly pivotY: number = 0;
  /** In radians, clockwise about the pivot. */
  readonly rotation: number = 0;
  readonly visible: boolean = true;
  readonly alpha: number = 1;
  /** The corners of a polygon or a polyline, from its pivot and in the units of `width`. */
  readonly points: readonly Point[] = [];
  readonly text: MapText | null = null;
  /** Of an entity that shows several tiles, the top left one. */
  readonly tile: MapTile | null = null;
  /** Its picture, at its own size and unflipped. */
  readonly image: Tile | null = null;
  readonly flipX: boolean = false;
  readonly flipY: boolean = false;
  readonly flipDiagonal: boolean = false;
  readonly turnHexagon: boolean = false;
  /** The path of the template that it was made from. */
  readonly template: string | null = null;
  /** Its own, over its template's, over its tile's. */
  readonly properties: MapProperties = NO_PROPERTIES;
  /** @internal From the units of `width` to pixels. Null if they are pixels. */
  readonly projection: Matrix | null = null;
  /** @internal */
  readonly fit: EntityFit | null = null;

  /** @internal */
  constructor(settings: Partial<Omit<MapObject, 'getOutline'>>) {
    Object.assign(this, settings);
  }

  /** Returns the corners of its shape as the editor draws it, in the pixels of its layer. A round one has up to 34. */
  getOutline(): Point[] {
    const matrix = new Matrix().initTranslate(-this.pivotX * this.width, -this.pivotY * this.height);
    if (this.projection !== null)
      matrix.concat(this.projection.clone().translate(-this.projection.tx, -this.projection.ty));
    matrix.rotate(this.rotation).translate(this.x, this.y);
    return cornersOf(this).map((corner) => matrix.transformVector(corner));
  }
}

function cornersOf({ shape, points, width, height }: MapObject): readonly Point[] {
  if (shape === 'point') return [new Point()];
  if (shape === 'polygon' || shape === 'polyline') return points;
  if (shape !== 'ellipse' && shape !== 'capsule')
    return [new Point(), new Point(width, 0), new Point(width, height), new Point(0, height)];
  const round = Math.min(width, height) / 2;
  const [radiusX, radiusY] = shape === 'ellipse' ? [width / 2, height / 2] : [round, round];
  const corners: Point[] = [];
  for (let quarter = 0; quarter < 4; quarter++) {
    const x = quarter === 0 || quarter === 3 ? width - radiusX : radiusX;
    const y = quarter < 2 ? height - radiusY : radiusY;
    for (let step = 0; step <= ROUND_SIDES / 4; step++) {
      const { cos, sin } = sharedTurn.setQuarters(quarter + (step * 4) / ROUND_SIDES);
      corners.push(new Point(x + cos * radiusX, y + sin * radiusY));
    }
  }
  return corners.filter((corner, index) => !corner.equals(corners[(index + 1) % corners.length]));
}
