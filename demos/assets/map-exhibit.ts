import {
  Bounds,
  Graphics,
  type DisplayObject,
  type GameMap,
  type MapLayer,
  type MapLevel,
  type MapTileLayer,
  type MapView,
  type MapWorld,
  type Point,
} from 'multiplane';
import { byId, element } from '../common/page';
import { ACCENT, count, group, showFacts, toggle, zoomStep, type Exhibit } from './exhibit';
import { cellOutline, markObjects, paintValues } from './map-marks';
import type { Viewport } from './viewport';

function describeCell(layer: MapTileLayer, { x, y }: Point): string | null {
  const value = layer.getValue(x, y);
  if (value !== 0) return `${layer.name}: ${layer.valueNames[value] || value}`;
  const tile = layer.getTile(x, y);
  return tile && `${layer.name}: ${tile.tileset.name} ${tile.id}${tile.type && ` (${tile.type})`}`;
}

function isShown(object: DisplayObject | null): boolean {
  return object === null || (object.visible && isShown(object.parent));
}

/** A Tiled map, or one world of an LDtk project. */
export class MapExhibit implements Exhibit {
  readonly #map: GameMap;
  readonly #viewport: Viewport;
  readonly #root: DisplayObject;
  readonly #cursor: Graphics;
  /** The user's choices, by the layer's key, so that they outlast a live update. */
  readonly #switched = new Map<string, boolean>();
  readonly #options = { Outlines: true, Animation: true, Parallax: true };
  #worldIndex = 0;
  #view: MapView;
  #marks: Graphics[] = [];
  #values: DisplayObject[] = [];
  #markedAt = NaN;
  #cursorState = '';

  constructor(map: GameMap, viewport: Viewport, root: DisplayObject) {
    this.#map = map;
    this.#viewport = viewport;
    this.#root = root;
    this.#view = map.createView(root);
    this.#cursor = new Graphics(root);
    this.#cursor.smoothEdges = true;
  }

  get #world(): MapWorld {
    return this.#map.worlds.at(this.#worldIndex) ?? this.#map.worlds[0];
  }

  get #layers(): MapLayer[] {
    return this.#world.levels.flatMap(({ allLayers }) => allLayers);
  }

  refresh(): void {
    const { editor, version, level, tilesets } = this.#map;
    const { levels } = this.#world;
    const bounds = new Bounds();
    for (const { x, y, bounds: box } of levels) bounds.addRect(x + box.x, y + box.y, box.width, box.height);
    this.#viewport.frame(bounds);
    for (const values of this.#values) values.dispose();
    this.#values = this.#layers.flatMap((layer) =>
      layer.kind === 'tiles' ? paintValues(layer, this.#view.getLayer(layer)) : [],
    );
    this.#apply();
    this.#showControls();
    showFacts({
      Format: `${editor === 'tiled' ? 'Tiled' : 'LDtk'} ${version}`,
      Grid: `${level.grid.cellWidth} × ${level.grid.cellHeight}, ${level.grid.orientation}`,
      ...(editor === 'ldtk'
        ? { Levels: levels.length }
        : { Cells: level.infinite ? 'Infinite' : `${level.columns} × ${level.rows}` }),
      Tilesets: tilesets.length,
      Objects: levels.reduce((sum, { objects }) => sum + objects.length, 0),
    });
  }

  update(pointer: Point | null): string {
    const { zoom } = this.#viewport;
    if (zoomStep(zoom) !== this.#markedAt) this.#mark(zoom);
    const [name, corners] = (pointer && this.#findCell(pointer)) ?? ['', []];
    const state = JSON.stringify([corners, zoom]);
    if (state !== this.#cursorState) {
      this.#cursorState = state;
      this.#cursor.clear().lineStyle(2 / zoom, ACCENT);
      if (corners.length > 0) this.#cursor.beginFill(ACCENT, 0.2).drawPolygon(corners).endFill();
    }
    return name;
  }

  /** The levels of LDtk have the same layers, which one switch serves. Tiled's may share a name. */
  #keyOf(layer: MapLayer): string {
    return this.#map.editor === 'ldtk' ? layer.path : `${layer.id} ${layer.path}`;
  }

  #apply(): void {
    const view = this.#view;
    view.showBackground = true;
    view.paused = !this.#options.Animation;
    view.parallax = this.#options.Parallax;
    for (const layer of this.#layers)
      view.getLayer(layer).visible = this.#switched.get(this.#keyOf(layer)) ?? layer.visible;
    this.#markedAt = NaN;
  }

  #mark(zoom: number): void {
    this.#markedAt = zoomStep(zoom);
    for (const marks of this.#marks) marks.dispose();
    this.#marks = this.#layers.flatMap((layer) =>
      layer.kind === 'objects' && this.#options.Outlines
        ? markObjects(layer.objects, this.#view.getLayer(layer), zoom)
        : [],
    );
  }

  /** Returns the name and the outline of the topmost cell at a point that has something in it, or else of an empty one. */
  #findCell(pointer: Point): [string, Point[]] | null {
    const holds = ({ x, y, bounds }: MapLevel): boolean => bounds.contains(pointer.x - x, pointer.y - y);
    const level = this.#world.levels
      .filter(holds)
      .sort((a, b) => a.depth - b.depth)
      .at(-1);
    const cells = (level?.allLayers ?? []).flatMap((layer) => {
      const view = this.#view.getLayer(layer);
      if (layer.kind !== 'tiles' || !isShown(view)) return [];
      const { x, y } = view.globalToLocal(pointer.clone());
      const cell = layer.grid.pixelToCell(x, y);
      return layer.extent.contains(cell.x, cell.y)
        ? [{ view, cell, contents: describeCell(layer, cell) }]
        : [];
    });
    const found = cells.findLast(({ contents }) => contents !== null) ?? cells.at(0);
    if (found === undefined) return null;
    const { view, cell, contents } = found;
    const parts = [
      this.#map.editor === 'ldtk' && level?.name,
      `Column ${cell.x}, row ${cell.y}`,
      contents ?? 'empty',
    ];
    const corners = cellOutline(view.layer.grid, cell.x, cell.y).map((corner) => view.localToGlobal(corner));
    return [parts.filter(Boolean).join(' · '), corners];
  }

  /** From the top, with each group before its layers, as editors list them. */
  #layerSwitches(layers: readonly MapLayer[], depth: number): HTMLElement[] {
    const alike = new Map<string, MapLayer[]>();
    for (const layer of layers)
      alike.set(this.#keyOf(layer), [...(alike.get(this.#keyOf(layer)) ?? []), layer]);
    return [...alike].reverse().flatMap(([key, all]) => {
      const [layer] = all;
      const objects = all.reduce((sum, each) => sum + (each.kind === 'objects' ? each.objects.length : 0), 0);
      const set = (on: boolean): void => {
        this.#switched.set(key, on);
        this.#apply();
      };
      const note = layer.kind === 'objects' ? count(objects, 'object') : layer.kind;
      const row = toggle(layer.name || 'Unnamed', this.#view.getLayer(layer).visible, set, note);
      row.style.paddingLeft = `${depth * 14}px`;
      return [row, ...(layer.kind === 'group' ? this.#layerSwitches(layer.layers, depth + 1) : [])];
    });
  }

  #worldChooser(): HTMLElement {
    const { worlds } = this.#map;
    const chooser = element('select', { ariaLabel: 'World' }, ...worlds.map(({ name }) => new Option(name)));
    chooser.selectedIndex = this.#worldIndex;
    chooser.onchange = () => {
      this.#worldIndex = chooser.selectedIndex;
      this.#view.dispose();
      this.#view = this.#world.createView();
      this.#root.addChildAt(this.#view, 0);
      this.refresh();
      this.#viewport.fit();
    };
    return group('World', [chooser]);
  }

  #showControls(): void {
    const hasParallax = this.#layers.some(({ parallaxX, parallaxY }) => parallaxX !== 1 || parallaxY !== 1);
    const options = (['Outlines', 'Animation', 'Parallax'] as const)
      .slice(0, hasParallax ? 3 : 2)
      .map((name) =>
        toggle(name, this.#options[name], (on) => {
          this.#options[name] = on;
          this.#apply();
        }),
      );
    byId('controls').replaceChildren(
      ...(this.#map.worlds.length > 1 ? [this.#worldChooser()] : []),
      group(
        'Layers',
        this.#layerSwitches(
          this.#world.levels.flatMap(({ layers }) => layers),
          0,
        ),
      ),
      group('Show', options),
    );
  }
}
