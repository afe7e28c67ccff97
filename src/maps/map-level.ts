import type { DisplayObject } from '../display/display-object';
import type { Color } from '../geom/color';
import type { Rectangle } from '../geom/rectangle';
import type { Tile } from '../render/tile';
import type { MapGrid } from './map-grid';
import type { MapLayer } from './map-layer';
import type { MapObject } from './map-object';
import type { MapProperties, MapValue } from './map-properties';
import type { MapView } from './map-view';

/** Finds things in a level, or in all the levels of a map. A name that is not there is an error, which lists those that are. */
export interface MapContents {
  /** Every layer from the bottom, with those in groups, each group before its own. */
  readonly allLayers: readonly MapLayer[];
  /** The objects of all those layers. */
  readonly objects: readonly MapObject[];
  /** Returns the first layer with a path or a name, and if `kind` is given of that kind. */
  getLayer<Kind extends MapLayer['kind'] = MapLayer['kind']>(
    name: string,
    kind?: Kind,
  ): Extract<MapLayer, { kind: Kind }>;
  /** Returns the first object with a name. */
  getObject(name: string): MapObject;
  /** Returns the object that a property refers to, or null. */
  getObjectById(id: MapValue): MapObject | null;
}

/** The picture behind an LDtk level. */
export interface MapBackground {
  /** Cropped and scaled as the editor shows it. */
  readonly image: Tile;
  readonly x: number;
  readonly y: number;
  /** Whether the tile reaches past its texture, and needs `tileWrap`. */
  readonly repeats: boolean;
}

/** A level of LDtk, or the whole of a Tiled map. */
export interface MapLevel extends MapContents {
  /** The `iid` in LDtk, or in old files the `uid`. In Tiled, 0. */
  readonly id: number | string;
  /** In Tiled, the name of the file without its extension. */
  readonly name: string;
  /** The file that holds it. */
  readonly path: string;
  /** Its class in Tiled. */
  readonly type: string;
  /** Where it is in its world, in pixels. */
  readonly x: number;
  readonly y: number;
  /** LDtk's world depth. Higher levels are drawn over lower ones. */
  readonly depth: number;
  /** The pixels that its cells cover, in its own space. Those of an infinite or oblique map may start below 0. */
  readonly bounds: Rectangle;
  /** In cells. Those of an infinite map bound nothing. */
  readonly columns: number;
  readonly rows: number;
  readonly infinite: boolean;
  /** In LDtk, the project's default. Each layer there has its own. */
  readonly grid: MapGrid;
  readonly backgroundColor: Color | null;
  readonly backgroundImage: MapBackground | null;
  /** The levels that touch it in LDtk. A direction is such as `n` or `se`, `<` or `>` for another depth, or `o` for an overlap. */
  readonly neighbors: readonly { readonly name: string; readonly direction: string }[];
  readonly properties: MapProperties;
  /** Those at the top of its tree, from the bottom. */
  readonly layers: readonly MapLayer[];
  /** Makes a display object of this level alone, in its own space. Its children are the layers. */
  createView(parent?: DisplayObject | null): MapView;
}

/** Levels that lie in one space. */
export interface MapWorld {
  /** The `iid` in LDtk. Otherwise 0. */
  readonly id: number | string;
  /** Empty unless the project has the option of several worlds. */
  readonly name: string;
  /** In the last two, the levels are put side by side in their order. */
  readonly layout: 'free' | 'gridVania' | 'horizontal' | 'vertical';
  readonly levels: readonly MapLevel[];
  /** Makes a display object with a child for each level, in its place. */
  createView(parent?: DisplayObject | null): MapView;
}
