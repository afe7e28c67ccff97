import type { Clip } from './clips';
import type { Layer } from './layer';
import type { ScaleWatch } from './scale-watch';
import type { SceneNode } from './scene-node';
import type { Section } from './section';
import type { View } from './view';

export const NO_EFFECT = -1;
export const NO_BAND = -1;

/** A transform and an alpha that records are relative to, and whatever else they take from above. */
export class Row {
  readonly index: number;
  readonly parent: Row | null;
  /** The node that it follows. Without one, `setLocal` gives its values. */
  node: SceneNode | null;

  /** Set if its node is a layer. The row then leads to that layer's pixels, not to its parent's. */
  layer: Layer | null = null;
  /** If set, it shows only in the views for which this holds. */
  gate: ((view: View) => boolean) | null = null;
  scaleWatch: ScaleWatch | null = null;
  effect: number = NO_EFFECT;
  /** Whether its origin is moved to the nearest whole pixel while it is upright. */
  snaps = false;

  // These start as the parent's.
  section: Section;
  clip: Clip | null;
  /** Which of the scene's numbered layers it is in. It is known only while some camera hides one. */
  band: number;
  /** Whether its node's children are drawn last to first. */
  reversed: boolean;

  constructor(index: number, parent: Row | null, node: SceneNode | null, section: Section) {
    this.index = index;
    this.parent = parent;
    this.node = node;
    this.section = section;
    this.clip = parent?.clip ?? null;
    this.band = parent?.band ?? NO_BAND;
    this.reversed = parent?.reversed ?? false;
  }

  get ownClip(): Clip | null {
    return this.clip?.row === this ? this.clip : null;
  }
}
