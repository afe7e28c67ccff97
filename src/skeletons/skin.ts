import { isCoordinate } from '../display/shape-checks';
import { Matrix } from '../geom/matrix';
import { NODE, type SceneNode } from '../render/scene-node';
import type { Bone } from './bone';
import { MAX_WEIGHTS, nearestBones, readWeights, type SkinWeights } from './skin-weights';

/** The lowest node that is, or is above, all the others. It is null if they are not in one tree. */
function commonRoot(mesh: SceneNode, bones: readonly SceneNode[]): SceneNode | null {
  let root: SceneNode | null = mesh;
  for (const bone of bones) while (root !== null && root !== bone && !bone.isBelow(root)) root = root.parent;
  return root;
}

/** Works out a mesh's vertices from its bones. Only what lies between them counts, so moving the whole figure costs nothing. */
export class Skin {
  readonly positions: Float64Array;

  readonly #mesh: SceneNode;
  readonly #bones: readonly SceneNode[];
  /** From each bone's space to the mesh's. */
  readonly #places: Matrix[];
  readonly #toMesh = new Matrix();
  /** For each vertex, four bones, their weights, and where it is in each one's space. */
  readonly #indices: Uint32Array;
  readonly #weights: Float64Array;
  readonly #offsets: Float64Array;

  #root: SceneNode | null = null;
  /** The nodes on the ways up to the root, with their parents and transforms as last seen. */
  #watched: SceneNode[] = [];
  #parents: (SceneNode | null)[] = [];
  #seen = new Float64Array(0);

  constructor(mesh: SceneNode, positions: Float64Array, bones: readonly Bone[], weights?: SkinWeights) {
    this.positions = positions;
    this.#mesh = mesh;
    this.#bones = bones.map((bone) => bone[NODE]);
    this.#places = bones.map(() => new Matrix());
    this.#watch();
    if (this.#root === null)
      throw new Error(
        `${mesh.toString()} is not in the same tree as its bones. Add it to the skeleton first.`,
      );
    this.#noteMoves();
    this.#place();
    const inverses = this.#places.map((place, i) => {
      const determinant = place.a * place.d - place.b * place.c;
      if (Number.isFinite(determinant) && determinant !== 0) return place.clone().invert();
      throw new RangeError(`Cannot bind to ${bones[i].toString()} while it or the mesh has a scale of 0.`);
    });

    const count = positions.length / 2;
    this.#indices = new Uint32Array(count * MAX_WEIGHTS);
    this.#weights = new Float64Array(count * MAX_WEIGHTS);
    this.#offsets = new Float64Array(count * MAX_WEIGHTS * 2);
    for (let vertex = 0; vertex < count; vertex++) {
      const [x, y] = [positions[vertex * 2], positions[vertex * 2 + 1]];
      const influences =
        weights === undefined
          ? nearestBones(x, y, bones, this.#places)
          : readWeights(
              typeof weights === 'function' ? weights(x, y, vertex) : weights[vertex],
              vertex,
              bones,
            );
      const total = influences.reduce((sum, [, weight]) => sum + weight, 0);
      influences.forEach(([bone, weight], i) => {
        const at = vertex * MAX_WEIGHTS + i;
        const { a, b, c, d, tx, ty } = inverses[bone];
        this.#indices[at] = bone;
        this.#weights[at] = weight / total;
        this.#offsets[at * 2] = a * x + c * y + tx;
        this.#offsets[at * 2 + 1] = b * x + d * y + ty;
      });
    }
  }

  /** Returns whether `positions` has a new pose. There is none while a bone is elsewhere, or its transform is broken. */
  update(): boolean {
    const watched = this.#watched;
    let relinked = false;
    for (let i = 0; i < watched.length; i++) relinked ||= watched[i].parent !== this.#parents[i];
    if (relinked) this.#watch();
    if (!(this.#noteMoves() || relinked) || this.#root === null) return false;
    this.#place();
    const { positions } = this;
    const weights = this.#weights;
    const offsets = this.#offsets;
    for (let out = 0, first = 0; out < positions.length; out += 2, first += MAX_WEIGHTS) {
      let x = 0;
      let y = 0;
      for (let at = first; at < first + MAX_WEIGHTS && weights[at] > 0; at++) {
        const { a, b, c, d, tx, ty } = this.#places[this.#indices[at]];
        x += weights[at] * (a * offsets[at * 2] + c * offsets[at * 2 + 1] + tx);
        y += weights[at] * (b * offsets[at * 2] + d * offsets[at * 2 + 1] + ty);
      }
      if (!isCoordinate(x) || !isCoordinate(y)) return false;
      positions[out] = x;
      positions[out + 1] = y;
    }
    return true;
  }

  #watch(): void {
    const root = (this.#root = commonRoot(this.#mesh, this.#bones));
    const nodes = new Set<SceneNode>();
    for (const start of [this.#mesh, ...this.#bones])
      for (let node: SceneNode | null = start; node !== null && node !== root; node = node.parent)
        nodes.add(node);
    this.#watched = [...nodes];
    this.#parents = this.#watched.map(({ parent }) => parent);
    this.#seen = new Float64Array(nodes.size * 5);
  }

  /** Returns whether any has moved since the last call. */
  #noteMoves(): boolean {
    const seen = this.#seen;
    let moved = false;
    for (let i = 0, at = 0; at < seen.length; i++, at += 5) {
      const { x, y, rotation, scaleX, scaleY } = this.#watched[i];
      const isSame = seen[at] === x && seen[at + 1] === y && seen[at + 2] === rotation;
      if (isSame && seen[at + 3] === scaleX && seen[at + 4] === scaleY) continue;
      moved = true;
      seen[at] = x;
      seen[at + 1] = y;
      seen[at + 2] = rotation;
      seen[at + 3] = scaleX;
      seen[at + 4] = scaleY;
    }
    return moved;
  }

  #place(): void {
    const toMesh = this.#mesh.matrixTo(this.#root, this.#toMesh).invert();
    for (let i = 0; i < this.#bones.length; i++)
      this.#bones[i].matrixTo(this.#root, this.#places[i]).concat(toMesh);
  }
}
