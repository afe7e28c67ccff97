import { checkFinite, describeValue } from '../geom/checks';
import { Matrix } from '../geom/matrix';
import { Emission } from '../render/emission';
import { Likeness } from '../render/likeness';
import { PLAN } from '../render/node-extras';
import { checkTargets, paintTextures } from '../render/paint-job';
import { Pen } from '../render/pen';
import { axisLengths } from '../render/scale-watch';
import type { SceneNode } from '../render/scene-node';
import type { Texture } from '../render/texture';
import { DrawCalls } from './draw-calls';
import type { TreeNode } from './tree-node';

/** The nodes whose `draw` is making a picture. It mirrors the call stack, and is empty between frames. */
const drawing: SceneNode[] = [];

/** Copies branches, calling `draw` on each object in them. */
class Portrait {
  readonly roots: Likeness[] = [];
  readonly likenesses = new Map<SceneNode, Likeness>();

  readonly #calls: DrawCalls;
  readonly #pen = new Pen(new Emission());

  constructor(calls: DrawCalls, zoom: number) {
    this.#calls = calls;
    this.#pen.keepsOutputs = true;
    this.#pen.zoom = this.#pen.unit = (): number => zoom;
  }

  /** Adds a branch where it is in the scene. */
  add(node: SceneNode): Likeness {
    const likeness = this.#copy(node).placeLike(node);
    this.roots.push(likeness);
    return likeness;
  }

  /** Adds the masks that lie outside what has been added, hidden. */
  addMasks(): void {
    for (const [node, { extras }] of this.likenesses) {
      const masks = extras?.filter?.enable ? extras.filter[PLAN]().masks : [];
      for (const mask of [...masks, extras?.mask ?? null]) {
        if (mask === null || this.likenesses.has(mask) || node.isBelow(mask)) continue;
        this.add(mask).ownExtras().claims = new Set([{ visible: false }]);
      }
    }
  }

  #copy(node: SceneNode): Likeness {
    const likeness = Likeness.of(node);
    this.likenesses.set(node, likeness);
    if (!node.visible) return likeness;
    // An object that draws a branch which it is in leaves its own drawing out.
    if (!drawing.includes(node)) {
      drawing.push(node);
      try {
        this.#pen.begin(node, true);
        this.#calls.draw(this.#pen);
      } finally {
        drawing.pop();
      }
      likeness.keep(this.#pen.emission);
      // A tile settles the mode that it inherits as it draws.
      likeness.blendMode = node.blendMode;
    }
    for (const child of node.children?.slice() ?? [])
      likeness.insertChild(this.#copy(child), likeness.childCount);
    return likeness;
  }
}

export function drawToTextures(
  node: TreeNode,
  textures: readonly Texture[],
  outputs: readonly string[] | undefined,
  matrix: Matrix | undefined,
): void {
  const names = checkTargets(textures, outputs);
  if (matrix !== undefined && !(matrix instanceof Matrix)) {
    throw new TypeError(`drawTo takes a texture and then a Matrix, but got ${describeValue(matrix)}.`);
  }
  if (matrix !== undefined)
    checkFinite(matrix.getDeterminant() + matrix.tx + matrix.ty, "A value in drawTo's matrix");
  if (textures.length === 0) return;
  const { width, height } = textures[0];
  const calls = node.stage?.calls ?? new DrawCalls({ width, height, defaultSmooth: false });
  const place = node.matrixTo(null, new Matrix());
  const isFlat = !(Math.abs(place.getDeterminant()) > 0);
  // The whole scene's space is moved, so that masks and zones in it stay where they are against the object.
  const view = matrix === undefined || isFlat ? new Matrix() : place.invert().concat(matrix);
  const { x, y } = axisLengths(view);
  const portrait = new Portrait(calls, Math.max(x, y));

  const depth = drawing.length;
  if (calls.current !== null) drawing.push(calls.current.node);
  try {
    const extras = portrait.add(node).ownExtras();
    extras.claims = null;
    extras.reversed ??= calls.front2back;
    if (matrix !== undefined && isFlat) extras.inner = matrix.clone();
    portrait.addMasks();
  } finally {
    drawing.length = depth;
  }
  const { roots, likenesses } = portrait;
  paintTextures({ roots, likenesses, matrix: view, box: null }, textures, names, calls.easel);
}
