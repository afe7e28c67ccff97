import { Matrix } from '../geom/matrix';
import { clamp01 } from '../geom/scalar';
import type { BlendMode } from './blend-mode';
import type { FilterPlan } from './node-extras';
import { sameMatrix } from './placement';
import type { RetainedScene } from './retained-scene';
import type { SceneNode } from './scene-node';
import { Section } from './section';
import { Surface } from './surface';
import type { View } from './view';

/** One of a layer's masks, and how it was when last looked at. */
export class MaskLink {
  readonly node: SceneNode;
  /** From the mask's space to the layer's. */
  readonly matrix = new Matrix();
  alpha = 0;
  #section: Section | null = null;
  #version = 0;

  constructor(node: SceneNode) {
    this.node = node;
  }

  /** Returns whether the mask has changed, or moved against the masked node. */
  refresh(masked: SceneNode): boolean {
    const { node } = this;
    const section = node.scene === masked.scene ? (node.row?.layer?.section ?? null) : null;
    // Through the nearest ancestor of both, so that moving them together changes not one bit.
    let common: SceneNode | null = masked;
    while (common !== null && !node.isBelow(common)) common = common.parent;
    const matrix = node.matrixTo(common, new Matrix()).concat(masked.matrixTo(common, new Matrix()).invert());
    const alpha = clamp01(node.alpha);
    const version = masked.isBelow(node) ? -1 : (section?.version ?? 0);
    const samePlace = sameMatrix(matrix, this.matrix);
    if (samePlace && alpha === this.alpha && section === this.#section && version === this.#version)
      return false;
    this.matrix.copyFrom(matrix);
    this.alpha = alpha;
    this.#section = section;
    this.#version = version;
    return true;
  }
}

/** A branch that is drawn to a target of its own, for a filter, a mask, group alpha or caching. */
export class Layer {
  readonly scene: RetainedScene;
  readonly node: SceneNode;
  readonly section: Section;
  /** Its slot in the section around it. */
  readonly portal: number;
  readonly surfaces = new Map<View, Surface>();

  filter: FilterPlan | null = null;
  masks: readonly MaskLink[] = [];
  #blendMode: BlendMode = 'alpha';
  #refused = false;

  constructor(scene: RetainedScene, node: SceneNode, portal: number, around: Section) {
    this.scene = scene;
    this.node = node;
    this.portal = portal;
    this.section = new Section(around, this);
  }

  get blendMode(): BlendMode {
    return this.#blendMode;
  }

  set blendMode(value: BlendMode) {
    if (value !== this.#blendMode) this.section.parent?.invalidate();
    this.#blendMode = value;
  }

  /** Whether a hook has said that it is not to be drawn. */
  get refused(): boolean {
    return this.#refused;
  }

  set refused(value: boolean) {
    if (value !== this.#refused) this.section.parent?.invalidate();
    this.#refused = value;
  }

  /** The scene's own layer works on the picture that each camera makes. */
  get isScreen(): boolean {
    return this.node.parent === null;
  }

  surfaceIn(view: View): Surface {
    let surface = this.surfaces.get(view);
    if (surface === undefined) this.surfaces.set(view, (surface = new Surface(this, view)));
    return surface;
  }

  dropSurface(view: View): void {
    this.surfaces.get(view)?.dispose();
    this.surfaces.delete(view);
  }

  dispose(): void {
    for (const view of this.surfaces.keys()) this.dropSurface(view);
  }
}
