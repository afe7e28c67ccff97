import type { Color } from '../geom/color';
import { Matrix } from '../geom/matrix';
import type { Point } from '../geom/point';
import type { BlendMode } from './blend-mode';
import { KILL_ALPHA } from './built-in-shaders';
import type { Emission, Emitted, Part, Space, Stamp, Zone } from './emission';
import type { Paint } from './paint';
import { blendOf, makeStyle } from './quad-style';
import type { ScaleReading } from './scale-watch';
import type { SceneNode } from './scene-node';
import { COLOR_OUTPUT, NO_SHADERS, type Shader } from './shader';
import { BLANK_TILE, type Tile } from './tile';
import type { TileShape } from './tile-shape';
import type { Lens } from './view';
import type { Watchers } from './watchers';

/** How far a fill reaches from the scene's origin. */
const FAR = 1 << 27;

/** The shaders that draw one output. Those of the colour come first, so that the others get its alpha. */
export function shadersFor(shaders: readonly Shader[], output: string): readonly Shader[] {
  if (shaders.every((shader) => shader.output === COLOR_OUTPUT)) return shaders;
  const color = shaders.filter((shader) => shader.output === COLOR_OUTPUT);
  return output === COLOR_OUTPUT
    ? color
    : [...color, ...shaders.filter((shader) => shader.output === output)];
}

/** The state of one call of `draw`, which adds what is drawn to an Emission. */
export class Pen {
  readonly emission: Emission;
  node!: SceneNode;
  /** Whether the node is drawn again every frame anyway. */
  live = false;
  /** The most pixels that any camera gives to one of the scene's units. */
  zoom: () => number = () => 1;
  /** The same before any camera zooms. */
  unit: () => number = () => 1;
  defaultSmooth = false;
  /** If a `draw` sets this, its own items take it in place of the node's. */
  paint: Paint | null = null;
  alpha = 1;
  killAlpha = false;
  /** Whether items keep the shaders of every output, for a caller that will choose. */
  keepsOutputs = false;

  #space: Space | null = null;

  constructor(emission: Emission) {
    this.emission = emission;
  }

  get zone(): Zone | null {
    return this.#space?.zone ?? null;
  }

  set zone(zone: Zone | null) {
    this.#space = zone === null ? null : { stamp: null, zone, lens: null };
    if (zone?.local === false) this.emission.volatile = true;
  }

  begin(node: SceneNode, live: boolean): void {
    this.node = node;
    this.live = live;
    this.paint = null;
    this.alpha = 1;
    this.#space = null;
    this.emission.reset();
  }

  /**
   * Adds a tile with the colours of `look`, which is the node itself unless this is a stamp.
   * The caller may go on to turn, scale or tint the item.
   */
  tile(tile: Tile, x = 0, y = 0, look: SceneNode = this.node): Emitted {
    const item = this.#add(look);
    // A live node is drawn again anyway, and may share one tile with others that each move its pivot.
    item.setTile(tile, !this.live, x, y);
    return item;
  }

  /** Adds a tile at another size. */
  sizedTile(tile: Tile, width: number, height: number): Emitted {
    const item = this.tile(tile);
    const shape = item.shape as TileShape;
    shape.width = width;
    shape.height = height;
    item.tile = null;
    this.watch(tile);
    return item;
  }

  part(part: Part): Emitted {
    const item = this.#add(this.node);
    item.part = part;
    item.tile = item.shape = null;
    if ('tile' in part && part.tile !== null) this.watch(part.tile);
    return item;
  }

  /** Adds a plain rectangle, which takes none of the node's colours or shaders. */
  rectangle(
    x: number,
    y: number,
    width: number,
    height: number,
    { r, g, b, a }: Color,
    mode: BlendMode,
  ): Emitted {
    const item = this.tile(BLANK_TILE, x, y);
    item.scaleX = width;
    item.scaleY = height;
    Object.assign(item.ink, { style: makeStyle(mode, 0), shaders: NO_SHADERS, r, g, b, a });
    return item;
  }

  /** Replaces everything with a colour. */
  fill(color: Color): void {
    const item = this.rectangle(-FAR, -FAR, FAR * 2, FAR * 2, color, 'none');
    this.stamp(item, { matrix: new Matrix(), effect: null, fades: false });
  }

  /** Has the node drawn again when a tile, or another shared value, changes. */
  watch({ watchers }: { readonly watchers: Watchers }): void {
    if (!this.live && !this.emission.sources.includes(watchers)) this.emission.sources.push(watchers);
  }

  /** Returns a scale, and has the node drawn again when `measure` would give another. */
  readScale(measure: ScaleReading['measure']): Point {
    const value = measure(this);
    this.emission.reading = { x: value.x, y: value.y, measure, previous: this.emission.reading };
    return value;
  }

  /** Moves an item into the scene's space. */
  stamp(item: Emitted, stamp: Stamp): void {
    item.space = { stamp, zone: this.zone, lens: null };
    this.emission.volatile = true;
  }

  /** Has only one camera show the items from `first` on. */
  confine(first: number, lens: Lens): void {
    const spaces = new Map<Space | null, Space>();
    for (const item of this.emission.items.slice(first, this.emission.count)) {
      const space = spaces.get(item.space) ?? { stamp: null, zone: null, ...item.space, lens };
      spaces.set(item.space, space);
      item.space = space;
    }
  }

  /** Notes what all the items share, once `draw` has returned. */
  end(): void {
    const paint = this.paint ?? this.node.paint;
    if (paint?.hasEffect && this.emission.count > 0) this.emission.effect = paint.effect();
  }

  #add(look: SceneNode): Emitted {
    const item = this.emission.add();
    const { ink } = item;
    ink.read((look === this.node ? this.paint : null) ?? look.paint, look.blendMode, this.defaultSmooth);
    ink.a *= this.alpha;
    if (ink.shaders.length > 0 && !this.keepsOutputs) ink.shaders = shadersFor(ink.shaders, COLOR_OUTPUT);
    // In any other mode, what is transparent changes nothing anyway.
    if (this.killAlpha && blendOf(ink.style) === 'none') ink.shaders = [...ink.shaders, KILL_ALPHA];
    item.space = this.#space;
    if (look !== this.node) {
      const effect = ink.hasEffect ? (look.paint?.effect().slice() ?? null) : null;
      this.stamp(item, { matrix: look.matrixTo(null, new Matrix()), effect, fades: true });
    }
    return item;
  }
}
