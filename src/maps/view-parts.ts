import { DisplayObject } from '../display/display-object';
import type { Drawable } from '../display/drawable';
import { Color } from '../geom/color';
import type { BlendMode } from '../render/blend-mode';
import { NODE } from '../render/scene-node';
import type { Follower } from './camera-watch';
import { ImageField } from './image-field';
import type { Level } from './level';
import { LevelBackground } from './level-background';
import type { MapLayer, MapObjectLayer, TileLayer } from './map-layer';
import { MapLayerView } from './map-layer-view';
import type { MapLevel } from './map-level';
import type { MapObject } from './map-object';
import { canShow, createPicture, hasPicture, showObject } from './object-picture';
import { arrange, Owned } from './owned';
import type { ParallaxLayer, ParallaxLevel } from './parallax';
import { TileClock } from './tile-clock';
import { TileField } from './tile-field';

/** A view with more tiles than this makes only those near a camera. */
const MAX_WHOLE = 2 ** 16;

/** Tiled's other modes need the pixels behind, which a blend function cannot read. */
const BLEND_MODES = new Map<string, BlendMode>([
  ['add', 'add'],
  ['multiply', 'multiply'],
  ['screen', 'screen'],
  ['darken', 'min'],
  ['lighten', 'max'],
]);

/** What a layer takes from its level and the groups around it. */
interface Inherited {
  readonly level: Level;
  readonly color: Color;
  readonly blendMode: BlendMode;
  readonly x: number;
  readonly y: number;
  readonly parallaxX: number;
  readonly parallaxY: number;
  readonly scrolling: ParallaxLayer[];
}

/** The display objects that stand for some parts of a map. Those that a build does not ask for are retired after it. */
class Shelf<Key, Kind extends DisplayObject> {
  #items = new Map<Key, Owned<Kind>>();
  #last = new Map<Key, Owned<Kind>>();

  get(key: Key): Kind | null {
    return this.#items.get(key)?.object ?? null;
  }

  all(): Kind[] {
    return [...this.#items.values()].map(({ object }) => object);
  }

  begin(): void {
    [this.#last, this.#items] = [this.#items, new Map<Key, Owned<Kind>>()];
  }

  take(key: Key, create: () => Kind, suits: (object: Kind) => boolean = () => true): Owned<Kind> {
    let owned = this.#last.get(key);
    if (owned !== undefined && suits(owned.object)) this.#last.delete(key);
    else owned = new Owned(create());
    this.#items.set(key, owned);
    return owned;
  }

  end(): void {
    for (const owned of this.#last.values())
      owned.retire(owned.object instanceof MapLayerView ? owned.object.content : null);
    this.#last.clear();
  }
}

/** Makes the tree of a view, and makes it again after a live update with as little change as it can. */
export class ViewParts {
  readonly clock = new TileClock();
  readonly levels = new Shelf<MapLevel, DisplayObject>();
  readonly backgrounds = new Shelf<MapLevel, LevelBackground>();
  readonly layers = new Shelf<MapLayer, MapLayerView>();
  readonly objects = new Shelf<MapObject, Drawable>();
  scrolling: ParallaxLevel[] = [];
  animates = false;

  readonly #followers: Set<Follower>;
  readonly #contents = new WeakMap<MapLayerView, Owned<Drawable>>();
  #streams = false;

  constructor(followers: Set<Follower>) {
    this.#followers = followers;
  }

  build(view: DisplayObject, levels: readonly Level[], isWorld: boolean): void {
    const shelves = [this.backgrounds, this.objects, this.layers, this.levels];
    const tileLayers = levels.flatMap(
      ({ allLayers }) => allLayers.filter(({ kind }) => kind === 'tiles') as TileLayer[],
    );
    this.#streams = tileLayers.reduce((sum, { store }) => sum + store.weight, 0) > MAX_WHOLE;
    this.animates =
      tileLayers.some(({ table }) => table.animates) ||
      levels.some(({ objects }) => objects.some(({ tile }) => tile?.animation));
    this.scrolling = [];
    this.#followers.clear();
    this.clock.users.clear();
    for (const shelf of shelves) shelf.begin();
    const byDepth = [...levels].sort((a, b) => a.depth - b.depth);
    if (isWorld)
      arrange(
        view,
        byDepth.map((level) => this.#placeLevel(level)),
      );
    else this.#fillLevel(view, levels[0], false);
    for (const shelf of shelves) shelf.end();
  }

  #placeLevel(level: Level): Owned {
    const owned = this.levels.take(level, () => new DisplayObject());
    owned.apply({ name: level.name, x: level.x, y: level.y });
    this.#fillLevel(owned.object, level, true);
    return owned;
  }

  #fillLevel(root: DisplayObject, level: Level, isInWorld: boolean): void {
    const scrolling: ParallaxLayer[] = [];
    const top = {
      level,
      color: new Color(),
      blendMode: 'alpha',
      x: 0,
      y: 0,
      parallaxX: 1,
      parallaxY: 1,
      scrolling,
    } as const;
    const children: Owned[] = level.layers.map((layer) => this.#placeLayer(layer, top));
    if (level.backgroundColor !== null || level.backgroundImage !== null) {
      const background = this.backgrounds.take(level, () => new LevelBackground(level));
      background.object.refresh();
      children.unshift(background);
    }
    arrange(root, children);
    if (scrolling.length > 0)
      this.scrolling.push({ root, limit: isInWorld ? level.bounds : null, layers: scrolling });
  }

  #placeLayer(layer: MapLayer, above: Inherited): Owned {
    const { kind, name, visible, alpha, offsetX, offsetY, parallaxX, parallaxY } = layer;
    const owned = this.layers.take(layer, () =>
      MapLayerView.create(
        layer,
        kind === 'tiles' ? new TileField() : kind === 'image' ? new ImageField() : null,
      ),
    );
    const view = owned.object;
    owned.apply({ name, visible, alpha, x: offsetX, y: offsetY });
    const [{ r, g, b, a }, tint] = [above.color, (layer.drawsTint ? layer.tint : null) ?? new Color()];
    const own: Inherited = {
      ...above,
      color: new Color(r * tint.r, g * tint.g, b * tint.b, a * tint.a),
      blendMode: BLEND_MODES.get(layer.blendMode) ?? above.blendMode,
      x: above.x + offsetX,
      y: above.y + offsetY,
      parallaxX: above.parallaxX * parallaxX,
      parallaxY: above.parallaxY * parallaxY,
    };
    if (parallaxX !== 1 || parallaxY !== 1)
      above.scrolling.push({
        view,
        lagX: above.parallaxX - own.parallaxX,
        lagY: above.parallaxY - own.parallaxY,
      });
    else view[NODE].setInner(null);

    if (layer.kind === 'group')
      arrange(
        view,
        layer.layers.map((child) => this.#placeLayer(child, own)),
      );
    else if (layer.kind === 'objects') arrange(view, this.#placeObjects(layer, own));
    else if (!view.disposed) this.#fillContent(view, own);
    return owned;
  }

  #fillContent(view: MapLayerView, { level, color, blendMode, x, y }: Inherited): void {
    const { layer, content } = view;
    const owned = this.#contents.get(view) ?? new Owned(content as Drawable);
    this.#contents.set(view, owned);
    owned.apply({ color, blendMode });
    const bounds = level.bounds.clone().offset(-x, -y);
    if (content instanceof TileField) {
      content.show(layer as TileLayer, this.clock, this.#streams, level.isBox ? bounds : null);
      if (this.#streams) this.#followers.add(content);
    } else if (content instanceof ImageField && layer.kind === 'image') {
      content.show(layer, bounds);
      if (content.repeats) this.#followers.add(content);
    }
  }

  #placeObjects({ objects, drawOrder, grid }: MapObjectLayer, { color, blendMode }: Inherited): Owned[] {
    const shown = objects.filter(hasPicture);
    if (drawOrder === 'topdown') shown.sort((a, b) => a.y - b.y);
    return shown.map((object) => {
      const owned = this.objects.take(
        object,
        () => createPicture(object),
        (picture) => canShow(picture, object),
      );
      const { name, x, y, rotation, visible, alpha } = object;
      owned.apply({ name: name || null, x, y, rotation, visible, alpha, color, blendMode });
      showObject(owned.object, object, grid, this.clock);
      return owned;
    });
  }
}
