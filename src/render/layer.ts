import type { BlendMode } from './blend-mode';
import type { MaskLink } from './mask-link';
import type { FilterPlan } from './node-extras';
import type { RetainedScene } from './retained-scene';
import type { SceneNode } from './scene-node';
import { Section } from './section';
import { Surface } from './surface';
import type { View } from './view';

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
