import { LENS, SHOWS, type Camera } from '../display/camera';
import type { DisplayObject } from '../display/display-object';
import { coversFrom, isUnmasked, local, toLocal } from '../display/hit-shapes';
import { shapeHolds } from '../display/own-shape';
import type { Stage } from '../display/stage';
import type { TreeNode } from '../display/tree-node';
import { Point } from '../geom/point';
import type { ChildList } from '../render/child-list';
import { NODE } from '../render/scene-node';
import type { Courier } from './courier';
import { HitIndex } from './hit-index';
import { asTarget, BEHAVIOUR } from './target-hooks';

export interface Hit {
  readonly target: DisplayObject;
  /** The camera that it is seen through, if the scene has any. */
  readonly camera: Camera | null;
}

export interface HitOptions {
  /** Whether those that only overhear the pointer are found too. */
  readonly overhearers?: boolean;
  /** Targets to look past. */
  readonly past?: readonly DisplayObject[];
  /** A branch to leave out. */
  readonly without?: DisplayObject | null;
}

/** A target, or true for content that is its nearest enabled ancestor's. */
type Found = TreeNode | boolean;

/** Finds what is under a place on the canvas. It goes by the tree as it is, not by the last frame. */
export class HitTester {
  readonly #stage: Stage;
  readonly #courier: Courier;
  readonly #index = new HitIndex();
  // These belong to the search under way.
  #camera: Camera | null = null;
  #options: HitOptions = {};

  constructor(stage: Stage, courier: Courier) {
    this.#courier = courier;
    this.#stage = stage;
  }

  /** Returns the topmost target, or the scene. */
  find(x: number, y: number, options: HitOptions = {}): Hit {
    const { root, calls } = this.#stage;
    const node = root[NODE];
    const cameras = root.cameras.filter((camera) => this.#sees(camera, x, y));
    if (node.targets > Number(node.isTarget) && cameras.length > 0) {
      calls.renderer?.takeInShapes();
      for (const camera of [...cameras].reverse()) {
        const found = this.#search(camera, x, y, options);
        if (found !== null) return { target: found.owner, camera };
      }
    }
    return { target: root, camera: cameras[0] ?? root.cameras[0] ?? null };
  }

  /** The first camera that sees a place: that of the world, where another draws a display over it. */
  cameraAt(x: number, y: number): Camera | null {
    const { cameras } = this.#stage.root;
    return cameras.find((camera) => this.#sees(camera, x, y)) ?? cameras[0] ?? null;
  }

  /** It runs users' `containsPoint`. One that throws makes a miss, so that a press or a touch can still end. */
  #search(camera: Camera, x: number, y: number, options: HitOptions): TreeNode | null {
    const world = camera.screenToCamera(new Point(x, y));
    const outer = [this.#camera, this.#options] as const;
    let found = false as Found;
    this.#camera = camera;
    this.#options = options;
    try {
      this.#courier.guard(() => (found = this.#visit(this.#stage.root[NODE], world.x, world.y, false)));
    } finally {
      [this.#camera, this.#options] = outer;
    }
    return typeof found === 'boolean' ? null : found;
  }

  #sees(camera: Camera, x: number, y: number): boolean {
    const { toPixels, toScreen } = this.#stage;
    if (!camera.visible || !camera.mouseEnabled || camera.scaleX * camera.scaleY === 0) return false;
    return camera[LENS]().box.contains((x * toPixels.a) / toScreen.a, (y * toPixels.d) / toScreen.d);
  }

  /** The point is in the parent's space. */
  #visit(node: TreeNode, parentX: number, parentY: number, parentTakesContent: boolean): Found {
    if (!node.visible || !(parentTakesContent || node.targets > 0) || !toLocal(node, parentX, parentY))
      return false;
    const { x, y } = local;
    const { owner, extras, isTarget } = node;
    if (owner === this.#options.without || (extras !== null && (extras.hidden || !isUnmasked(node, x, y))))
      return false;
    const target = isTarget ? asTarget(owner) : null;
    const enabled = isTarget && node.parent !== null && (target === null || target.mouseEnabled);
    const sealed = target !== null && !target.mouseChildren;
    if (sealed && !enabled) return false;

    const shape = target === null ? 'content' : target[BEHAVIOUR].shape;
    const takesContent = shape === 'content' && (enabled || parentTakesContent);
    const inside = node.children === null ? false : this.#visitChildren(node, x, y, takesContent);
    if (typeof inside !== 'boolean' && !sealed) return inside;
    if (!enabled && !(parentTakesContent && shape === 'content')) return false;
    if (inside === false || (inside === true && !takesContent)) {
      if (typeof shape !== 'string') {
        if (!coversFrom(shape, node, x, y)) return false;
      } else if (!(shape === 'unbounded' ? owner.containsPoint(x, y) : shapeHolds(node, x, y))) {
        return false;
      }
    }
    if (!enabled) return true;
    const { past, overhearers } = this.#options;
    return !past?.includes(owner) && (overhearers || target?.[BEHAVIOUR].passes !== 'instead') && node;
  }

  /** A target wins over content, even content that is drawn on top of it. */
  #visitChildren(node: TreeNode, x: number, y: number, takesContent: boolean): Found {
    const children = node.children as ChildList<TreeNode>;
    const candidates = this.#index.candidates(node, x, y, takesContent);
    const count = candidates?.length ?? children.size;
    const reversed = node.row?.reversed ?? false;
    let content = false;
    for (let step = 0; step < count; step++) {
      const at = reversed ? step : count - 1 - step;
      const place = candidates === null ? at : candidates[at];
      // A user's containsPoint may have edited the tree.
      if (place >= children.size) continue;
      const child = children.at(place);
      if (node.parent === null && this.#camera?.[SHOWS](child.layer) === false) continue;
      const found = this.#visit(child, x, y, takesContent && !content);
      if (typeof found !== 'boolean') return found;
      content ||= found;
    }
    return content;
  }
}
