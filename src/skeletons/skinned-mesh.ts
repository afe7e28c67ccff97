import type { DisplayObject } from '../display/display-object';
import { Mesh, type MeshGridOptions } from '../display/mesh';
import type { MeshGeometry } from '../display/mesh-geometry';
import type { RenderContext } from '../display/render-context';
import { joinParent } from '../display/tree-checks';
import type { Bounds } from '../geom/bounds';
import { describeValue } from '../geom/checks';
import type { Point } from '../geom/point';
import { NODE } from '../render/scene-node';
import type { Tile } from '../render/tile';
import { Watchers } from '../render/watchers';
import { Bone } from './bone';
import { Skin } from './skin';
import type { SkinWeights } from './skin-weights';

/** A mesh whose vertices follow bones. It is worked out again only when they move in relation to it. */
export class SkinnedMesh extends Mesh {
  static override readonly retained: boolean = true;

  #skin: Skin | null = null;
  #bones: readonly Bone[] = [];
  /** Bones cannot tell when they move, so the scene asks just before each picture. */
  readonly #pose = { watchers: new Watchers(null) };

  constructor(geometry?: MeshGeometry, tile?: Tile | null, parent?: DisplayObject | null) {
    super(geometry, tile);
    this.#pose.watchers.poll = (): void => this.#follow();
    joinParent(this, parent);
  }

  static override grid(options: MeshGridOptions, parent?: DisplayObject | null): SkinnedMesh {
    return super.grid(options, parent) as SkinnedMesh;
  }

  /** Those that it is bound to. */
  get bones(): readonly Bone[] {
    return this.#bones;
  }

  /**
   * Ties its vertices, as they are now, to bones, as they are now. They have to be in one tree.
   *
   * @param weights - By default each vertex follows the nearest bones, by its distance from each.
   */
  bind(bones: readonly Bone[], weights?: SkinWeights): this {
    const given: unknown = bones;
    if (!Array.isArray(given) || given.length === 0)
      throw new TypeError(`bind takes an array of one or more Bones, but got ${describeValue(bones)}.`);
    for (const bone of given as unknown[]) {
      if (bone instanceof Bone) continue;
      const mend = "For a name, use the skeleton's getBone.";
      throw new TypeError(
        `bind takes an array of one or more Bones, but one is ${describeValue(bone)}. ${mend}`,
      );
    }
    if (weights !== undefined && typeof weights !== 'function' && weights?.length !== this.numVertices) {
      const got = Array.isArray(weights) ? `weights for ${weights.length}` : describeValue(weights);
      throw new RangeError(`${this.toString()} has ${this.numVertices} vertices, but got ${got}.`);
    }
    this.#skin = new Skin(this[NODE], this.getPositions(), bones, weights);
    this.#bones = Object.freeze([...bones]);
    return this;
  }

  /** It also ends the binding, so call `bind` again. */
  override setGeometry(geometry: MeshGeometry): void {
    super.setGeometry(geometry);
    // Mesh's constructor calls this before there are any fields.
    if (!(#skin in this)) return;
    this.#skin = null;
    this.#bones = [];
  }

  override getPositions(): Float64Array {
    this.#follow();
    return super.getPositions();
  }

  override getVertexPosition(vertex: number, out?: Point): Point {
    this.#follow();
    return super.getVertexPosition(vertex, out);
  }

  override containsPoint(x: number, y: number): boolean {
    this.#follow();
    return super.containsPoint(x, y);
  }

  protected override draw(ctx: RenderContext): void {
    this.#follow();
    ctx.pen.watch(this.#pose);
    super.draw(ctx);
  }

  protected override getBoundsRec(relativeTo: DisplayObject | null, out: Bounds, forSize: boolean): void {
    this.#follow();
    super.getBoundsRec(relativeTo, out, forSize);
  }

  #follow(): void {
    if (this.#skin?.update()) this.setPositions(this.#skin.positions);
  }
}
