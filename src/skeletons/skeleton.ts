import type { Animation } from '../animation/animation';
import { DisplayObject } from '../display/display-object';
import { checkCanAdd, joinParent, nodeOf } from '../display/tree-checks';
import { checkFinite, checkKeys, describeValue } from '../geom/checks';
import { atan2 } from '../geom/elementary';
import { Matrix } from '../geom/matrix';
import { placementMatrix } from '../render/placement';
import { NODE } from '../render/scene-node';
import { checkTile, type Tile } from '../render/tile';
import { Bone } from './bone';
import type { SkinWeights } from './skin-weights';
import { SkinnedMesh } from './skinned-mesh';
import { buildTimeline, type RestPose, type TimelineClip } from './timeline';

/** Places are in the skeleton's space, so they can be read off a drawing of the figure at rest. */
export interface BoneOptions {
  /** The bone that carries it, or its name. By default the skeleton itself does. */
  parent?: Bone | string;
  /** Its joint. The default is its parent's tip. */
  from?: readonly [x: number, y: number];
  /** Its tip. Without one it has no length, and its axes are the skeleton's. */
  to?: readonly [x: number, y: number];
}

export interface SkinnedMeshOptions {
  /** It is placed by its pivot, as in a Bitmap. */
  tile: Tile;
  /** In the skeleton's space. The default is 0. */
  x?: number;
  y?: number;
  /** Those that move it, or their names. The default is all that the skeleton has. */
  bones?: readonly (Bone | string)[];
  /** How many cells the mesh has across and down. By default one is about 8 pixels, up to 32 each way. */
  columns?: number;
  rows?: number;
  /** A function gets positions from the tile's top-left corner. By default each vertex follows the nearest bones. */
  weights?: SkinWeights;
}

function checkPlace(place: readonly [number, number], what: string): readonly [number, number] {
  if (place?.length !== 2) throw new TypeError(`${what} must be [x, y], but got ${describeValue(place)}.`);
  return [checkFinite(place[0], `The x of ${what}`), checkFinite(place[1], `The y of ${what}`)];
}

/** Gives an object the transform of a matrix, less any skew. */
function placeBy(object: DisplayObject, { a, b, c, d, tx, ty }: Matrix): void {
  const scaleX = Math.sqrt(a * a + b * b);
  // What is left of turning there and back would make a scale of 1 inexact.
  const tidy = (value: number): number => Math.round(value * 1e12) / 1e12 + 0;
  object.setPosition(tidy(tx), tidy(ty));
  object.rotation = atan2(b, a);
  object.scaleX = tidy(scaleX);
  object.scaleY = scaleX === 0 ? 0 : tidy((a * d - b * c) / scaleX);
}

/** A figure: bones, what they carry, and the timelines that move them. Build it at rest, and then animate it. */
export class Skeleton extends DisplayObject {
  readonly #rest = new WeakMap<DisplayObject, RestPose>();

  constructor(parent?: DisplayObject | null) {
    super();
    joinParent(this, parent);
  }

  /** All below it, in the order of the tree. */
  get bones(): Bone[] {
    return this.findAll((object) => (object instanceof Bone ? object : null));
  }

  /** Throws if there is no such bone. */
  getBone(name: string): Bone {
    const { bones } = this;
    return bones.find((bone) => bone.name === name) ?? this.#refuse('bone', name, bones);
  }

  /** Adds a bone on top of what its parent already carries. */
  addBone(name: string, options: BoneOptions = {}): Bone {
    checkKeys(options, ['parent', 'from', 'to'], `The second argument of addBone(${describeValue(name)})`);
    if (this.bones.some((bone) => bone.name === name))
      throw new Error(`${this.toString()} already has a bone "${name}". Give each its own name.`);
    const parent = options.parent === undefined ? null : this.#own(options.parent);
    const space = this.#spaceOf(parent ?? this);
    const reach = parent?.length ?? 0;
    const tip = [space.tx + space.a * reach, space.ty + space.b * reach] as const;
    const [x, y] = checkPlace(options.from ?? tip, `the joint of "${name}"`);
    const [toX, toY] = checkPlace(options.to ?? [x, y], `the tip of "${name}"`);
    const [dx, dy] = [toX - x, toY - y];
    const bone = new Bone(name, Math.sqrt(dx * dx + dy * dy));
    const placement = { x, y, rotation: atan2(dy, dx), scaleX: 1, scaleY: 1 };
    placeBy(bone, placementMatrix(placement, new Matrix()).concat(space.invert()));
    return (parent ?? this).addChild(bone);
  }

  /**
   * Has a bone carry an object, on top of what it already carries, and leaves the object where it is in the figure.
   * One from outside the skeleton is taken to be placed in the skeleton's space. Returns it.
   */
  attach<Attachment extends DisplayObject>(object: Attachment, carrier: Bone | string): Attachment {
    const node = nodeOf(object, 'The attachment');
    const bone = this.#own(carrier);
    checkCanAdd(bone[NODE], node);
    const place = placementMatrix(node, new Matrix());
    if (object.parent !== null && this.contains(object)) place.concat(this.#spaceOf(object.parent));
    placeBy(object, place.concat(this.#spaceOf(bone).invert()));
    this.#rest.delete(object);
    return bone.addChild(object);
  }

  /** Adds a picture that bends with the bones, on top of the skeleton's other children. */
  addSkin(options: SkinnedMeshOptions): SkinnedMesh {
    checkKeys(options, ['tile', 'x', 'y', 'bones', 'columns', 'rows', 'weights'], 'The argument of addSkin');
    const tile = checkTile(options.tile, "A skin's tile");
    const cells = (length: number): number => Math.min(Math.max(Math.round(length / 8), 1), 32);
    const { x = 0, y = 0, columns = cells(tile.width), rows = cells(tile.height) } = options;
    const given: unknown = options.bones ?? [];
    if (!Array.isArray(given))
      throw new TypeError(`A skin's bones must be an array, but got ${describeValue(given)}.`);
    const bones = options.bones?.map((bone) => this.#own(bone)) ?? this.bones;
    const mesh = SkinnedMesh.grid({ tile, columns, rows });
    mesh.setPosition(checkFinite(x, "A skin's x") + tile.dx, checkFinite(y, "A skin's y") + tile.dy);
    try {
      return this.addChild(mesh).bind(bones, options.weights);
    } catch (error) {
      mesh.dispose();
      throw error;
    }
  }

  /**
   * Makes one animation from poses, and cuts it into a clip for each name, in place of any animation with that id.
   * An object's rest pose is the one that it has when a timeline first names it.
   */
  createTimeline(id: string, clips: Readonly<Record<string, TimelineClip>>): Animation {
    const { bones } = this;
    const find = (name: string): DisplayObject =>
      bones.find((bone) => bone.name === name) ??
      this.getObjectByName(name) ??
      this.#refuse(
        'bone or attachment',
        name,
        this.findAll((object) => object.name !== null),
      );
    const restOf = (object: DisplayObject): RestPose => {
      const { x, y, rotation, scaleX, scaleY, alpha } = object;
      const rest = this.#rest.get(object) ?? { x, y, rotation, scaleX, scaleY, alpha };
      this.#rest.set(object, rest);
      return rest;
    };
    return buildTimeline({ root: this, find, restOf }, id, clips);
  }

  #own(bone: Bone | string): Bone {
    if (!(bone instanceof Bone)) return this.getBone(bone);
    if (this.contains(bone)) return bone;
    throw new RangeError(
      `${bone.toString()} is not in ${this.toString()}. Use one that its addBone has made.`,
    );
  }

  #spaceOf(object: DisplayObject): Matrix {
    return object[NODE].matrixTo(this[NODE], new Matrix());
  }

  #refuse(kind: string, name: string, known: readonly DisplayObject[]): never {
    const names = known.map((object) => object.name).join(', ') || 'none';
    throw new RangeError(`${this.toString()} has no ${kind} ${describeValue(name)}. It has: ${names}.`);
  }
}
