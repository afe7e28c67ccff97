import { Camera } from '../display/camera';
import { DisplayObject } from '../display/display-object';
import type { Drawable } from '../display/drawable';
import type { RenderContext } from '../display/render-context';
import { joinParent } from '../display/tree-checks';
import { NEEDS_SYNC } from '../display/tree-node';
import { describeValue } from '../geom/checks';
import { NODE } from '../render/scene-node';
import { CameraWatch } from './camera-watch';
import type { Level } from './level';
import type { MapLayer } from './map-layer';
import type { MapLayerView } from './map-layer-view';
import type { MapLevel } from './map-level';
import { findLayer, findNamed } from './map-lookup';
import type { MapObject } from './map-object';
import { scroll } from './parallax';
import type { Revision } from './revision';
import { ViewParts } from './view-parts';

/** @internal The level or the world that a view shows. */
export interface Subject {
  readonly revision: Revision;
  readonly isWorld: boolean;
  levels(): readonly Level[];
}

/** Shows a level or a world of a map, and follows its live updates. Get one from `createView`. */
export class MapView extends DisplayObject {
  static override readonly retained: boolean = true;

  readonly #subject: Subject;
  readonly #watch = new CameraWatch(this, () => this.#scroll());
  readonly #parts = new ViewParts(this.#watch.followers);
  #revision = -1;
  #camera: Camera | null = null;
  #parallax = true;
  #paused = false;
  #showBackground: boolean;

  private constructor(subject: Subject) {
    super();
    this.#subject = subject;
    this.#showBackground = subject.levels().every(({ isBox }) => isBox);
    this.#catchUp();
  }

  /** @internal */
  static create(subject: Subject, parent: DisplayObject | null | undefined): MapView {
    const view = new MapView(subject);
    joinParent(view, parent);
    return view;
  }

  /** Whether layers scroll at their own speeds. Starts as true. Without it, each is in its own place. */
  get parallax(): boolean {
    return this.#parallax;
  }

  set parallax(value: boolean) {
    this.#parallax = Boolean(value);
    this.#scroll();
  }

  /** The camera that parallax follows. With null, the default, it is the scene's first visible one. */
  get camera(): Camera | null {
    return this.#camera;
  }

  set camera(value: Camera | null) {
    if (value !== null && !(value instanceof Camera))
      throw new TypeError(`A MapView's camera must be a Camera or null, but got ${describeValue(value)}.`);
    this.#camera = value;
    this.invalidate();
  }

  /** Stops its animated tiles where they are. */
  get paused(): boolean {
    return this.#paused;
  }

  set paused(value: boolean) {
    this.#paused = Boolean(value);
    this[NODE].stage?.enrol(this[NODE]);
  }

  /** Whether each level's colour and picture are drawn behind it. Starts as true for LDtk, and false for Tiled. */
  get showBackground(): boolean {
    return this.#showBackground;
  }

  set showBackground(value: boolean) {
    this.#showBackground = Boolean(value);
    for (const background of this.#parts.backgrounds.all()) background.visible = this.#showBackground;
  }

  /** Returns the display object of a layer, or of the first with a path or a name. */
  getLayer(layer: MapLayer | string): MapLayerView {
    this.#catchUp();
    const data = typeof layer === 'string' ? findLayer(this.#all('allLayers'), layer) : layer;
    return this.#parts.layers.get(data) ?? this.#refuse('layer', layer);
  }

  /** Returns the display object that holds the layers of a level. In the view of one level, that is the view. */
  getLevel(level: MapLevel | string): DisplayObject {
    this.#catchUp();
    const levels = this.#subject.levels();
    const data = typeof level === 'string' ? findNamed(levels, level, 'level') : level;
    if (!this.#subject.isWorld && data === levels[0]) return this;
    return this.#parts.levels.get(data) ?? this.#refuse('level', level);
  }

  /** Returns what shows the picture of an object, or of the first with a name. Null if it has no picture. */
  getObject(object: MapObject | string): Drawable | null {
    this.#catchUp();
    return this.#parts.objects.get(
      typeof object === 'string' ? findNamed(this.#all('objects'), object, 'object') : object,
    );
  }

  protected override sync({ dt }: RenderContext): void {
    if (!this.#paused) this.#parts.clock.advance(dt * 1000);
  }

  protected override draw(ctx: RenderContext): void {
    this.#catchUp();
    const { sources } = ctx.pen.emission;
    const watch = this.#watch;
    sources.push(this.#subject.revision.watchers);
    if (watch.followers.size + this.#parts.scrolling.length === 0) return;
    sources.push(watch.watchers);
    watch.update();
  }

  /** @internal */
  override [NEEDS_SYNC](): boolean {
    return this.#parts.animates && !this.#paused;
  }

  #catchUp(): void {
    const subject = this.#subject;
    if (this.#revision === subject.revision.number || this.disposed) return;
    this.#revision = subject.revision.number;
    this.#parts.build(this, subject.levels(), subject.isWorld);
    this.showBackground = this.#showBackground;
    this[NODE].stage?.enrol(this[NODE]);
    this.invalidate();
  }

  #scroll(): void {
    const camera = this.#parallax ? (this.#camera ?? this[NODE].stage?.calls.cameras.at(0)) : null;
    const isUsable = camera?.scene && camera.scene === this.getScene();
    for (const level of this.#parts.scrolling) scroll(level, isUsable ? camera : null);
  }

  #all<Key extends 'allLayers' | 'objects'>(key: Key): Level[Key][number][] {
    return this.#subject.levels().flatMap((level): readonly Level[Key][number][] => level[key]);
  }

  #refuse(what: string, given: unknown): never {
    const name = (given as { name?: unknown } | null | undefined)?.name;
    const found =
      typeof name === 'string' ? `"${name}", which is of another map or level` : describeValue(given);
    throw new RangeError(`This view takes one of its own ${what}s, or a name, but got ${found}.`);
  }
}
