import type { Bounds } from '../geom/bounds';
import type { Matrix } from '../geom/matrix';
import type { Rectangle } from '../geom/rectangle';
import type { FilterContext } from './filter-context';
import type { FilterImage } from './filter-image';
import type { SceneNode } from './scene-node';
import type { Watchers } from './watchers';

export const PLAN: unique symbol = Symbol('plan');
export const CUTTING_MASKS: unique symbol = Symbol('cuttingMasks');
export const WATCHERS: unique symbol = Symbol('watchers');

/** A filter as the renderer sees it, until the filter next changes. */
export interface FilterPlan {
  /** Those of the filters inside it. */
  readonly watchers: readonly Watchers[];
  readonly masks: readonly SceneNode[];
  /** How far it spreads the picture, in the object's units. */
  readonly reach: number;
  readonly resolution: number;
  readonly smooth: boolean;
  /** Gives its area in the object's space, or if null that is the content's box plus `reach`. */
  readonly measure: ((owner: object) => Bounds) | null;
  /** It is reached from here, so that a page with no filter has none of its code. */
  readonly Context: typeof FilterContext;
  draw(ctx: FilterContext, input: FilterImage): FilterImage;
}

export interface NodeFilter {
  readonly enable: boolean;
  readonly resolution: number;
  readonly [WATCHERS]: Watchers;
  /** It runs the user's code. */
  [PLAN](): FilterPlan;
  /** The masks outside which nothing shows, and so nothing is hit. */
  [CUTTING_MASKS](): readonly SceneNode[];
}

/** Says that a node is in use as a mask. It does not say whose, so a mask keeps no object alive. */
export interface MaskClaim {
  visible: boolean;
}

/** What few nodes have. After a change to anything but the two shapes, call the node's `restructure`. */
export class NodeExtras {
  /** Applies before the node's position, rotation and scale: a scroll, an origin, a skew. */
  inner: Matrix | null = null;
  /** In the node's space. It cuts the node's own drawing too. */
  clip: Rectangle | null = null;
  /** Whether its branch is drawn last child first. With null that follows its parent. */
  reversed: boolean | null = null;

  filter: NodeFilter | null = null;
  mask: SceneNode | null = null;
  /** Its claim on `mask`. */
  readonly claim: MaskClaim = { visible: false };
  groupAlpha = false;
  cacheAsBitmap = false;
  /** Others' claims on it. */
  claims: Set<MaskClaim> | null = null;

  /** Whether the branch is drawn to a target of its own first. */
  get needsLayer(): boolean {
    return (
      this.filter?.enable === true ||
      this.mask !== null ||
      this.groupAlpha ||
      this.cacheAsBitmap ||
      this.claims !== null
    );
  }

  get needsRow(): boolean {
    return this.inner !== null || this.clip !== null || this.reversed !== null || this.needsLayer;
  }

  /** Whether it serves only as a mask. */
  get hidden(): boolean {
    if (this.claims === null) return false;
    for (const { visible } of this.claims) if (visible) return false;
    return true;
  }
}
