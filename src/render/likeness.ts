import { Matrix } from '../geom/matrix';
import type { Emission, Emitted } from './emission';
import { NodeExtras } from './node-extras';
import { shadersFor, type Pen } from './pen';
import { QuadList } from './quad-list';
import { SceneNode } from './scene-node';
import { COLOR_OUTPUT, SHADER } from './shader';
import { Texture } from './texture';
import type { Tile } from './tile';
import { TileShape } from './tile-shape';

/** A node as it was at one moment, with what it drew. It can be mounted while the node itself is, or much later. */
export class Likeness extends SceneNode {
  readonly owner: object;
  #items: Emitted[] = [];
  #effect: Float32Array | null = null;
  #snaps = false;

  constructor(owner: object) {
    super();
    this.owner = owner;
  }

  /** Copies a node's place and settings, but not its children. */
  static of(node: SceneNode): Likeness {
    const { x, y, rotation, scaleX, scaleY, alpha, visible, blendMode, extras } = node;
    const likeness = Object.assign(new Likeness(node.owner), {
      x,
      y,
      rotation,
      scaleX,
      scaleY,
      alpha,
      visible,
      blendMode,
    });
    if (extras !== null) {
      const { inner, clip, claims } = extras;
      likeness.extras = Object.assign(new NodeExtras(), extras, {
        inner: inner?.clone() ?? null,
        clip: clip?.clone() ?? null,
        claims: claims && new Set([{ visible: !extras.hidden }]),
      });
    }
    return likeness;
  }

  /** Gives it the transform that a node has to its scene. */
  placeLike(node: SceneNode): this {
    Object.assign(this, { x: 0, y: 0, rotation: 0, scaleX: 1, scaleY: 1 });
    this.ownExtras().inner = node.matrixTo(null, new Matrix());
    return this;
  }

  /** Takes an emission's items, and copies what their owners could still change. */
  keep(emission: Emission): void {
    this.#items = emission.items.slice(0, emission.count);
    this.#effect = emission.effect?.slice() ?? null;
    this.#snaps = emission.snaps;
    for (const item of this.#items) item.part = item.part?.snapshot() ?? null;
    if (emission.reversed !== null) this.ownExtras().reversed = emission.reversed;
    emission.release();
  }

  /** Calls back with each texture that it draws from, and draws from the answer instead. */
  mapTextures(replace: (texture: Texture) => Texture): void {
    const tiles = new Map<Tile, Tile>();
    const retile = (tile: Tile): Tile => {
      if (!tiles.has(tile)) {
        const texture = replace(tile.texture);
        const copy = texture === tile.texture ? tile : tile.clone();
        copy.shape.texture = texture;
        tiles.set(tile, copy);
      }
      return tiles.get(tile) as Tile;
    };
    for (const { part, shape, ink } of this.#items) {
      if (shape !== null) shape.texture = replace(shape.texture);
      else if (part instanceof QuadList) part.tiles = part.tiles.map(retile);
      else if (part !== null && 'tile' in part && part.tile !== null) part.tile = retile(part.tile);
      // A shader's own are read when the work is done, so they are only shown to the caller.
      for (const shader of ink.shaders) {
        for (const value of Object.values(shader[SHADER].values))
          if (value instanceof Texture) replace(value);
      }
    }
  }

  /** Emits again what belongs in one output. */
  replay({ emission }: Pen, output: string): void {
    for (const kept of this.#items) {
      if (output !== COLOR_OUTPUT && !kept.ink.shaders.some((shader) => shader.output === output)) continue;
      const item = emission.add();
      const { part, space, x, y, rotation, scaleX, scaleY, shape } = kept;
      Object.assign(item, { part, space, x, y, rotation, scaleX, scaleY, tile: null });
      if (shape !== null) (item.shape ??= new TileShape(shape.texture)).copyFrom(shape);
      item.ink.update(kept.ink);
      item.ink.shaders = shadersFor(kept.ink.shaders, output);
    }
    emission.effect = emission.count > 0 ? this.#effect : null;
    emission.snaps = this.#snaps;
    emission.reversed = this.extras?.reversed ?? null;
  }

  isLive(): boolean {
    return false;
  }
}
