import { Camera, LENS, OVERLAY_LAYER } from '../../display/camera';
import { DisplayObject } from '../../display/display-object';
import type { Stage } from '../../display/stage';
import { addChild } from '../../display/tree-edits';
import { Point } from '../../geom/point';
import { NODE } from '../../render/scene-node';

function coversScene(camera: Camera): boolean {
  return camera.mouseEnabled && !camera.clipViewport && camera.scaleX * camera.scaleY !== 0;
}

/**
 * Keeps a group on top of a scene and in the scene's own space, by undoing what the last camera does. It adds a camera
 * only where that one cannot serve, as in a split screen, since a second camera makes every frame dearer.
 */
export class Overlay {
  /** Three levels, as the inverse of a turn and an uneven scale is no single object's transform. */
  readonly #outer = new DisplayObject();
  readonly #middle = new DisplayObject(this.#outer);
  readonly content = new DisplayObject(this.#middle);

  readonly #stage: Stage;
  #ownCamera: Camera | null = null;

  constructor(stage: Stage) {
    this.#stage = stage;
  }

  /** It is an ordinary child of the scene, so a user's sweep of those may have disposed it. */
  get disposed(): boolean {
    return this.#outer.disposed;
  }

  /** Puts it in the scene, or brings it up to date there. */
  show(): void {
    const { root } = this.#stage;
    const outer = this.#outer;
    const node = outer[NODE];
    // Layers.add would have every later child join this layer.
    if (outer.parent !== root || node.layer !== OVERLAY_LAYER)
      addChild(root[NODE], node, { layer: OVERLAY_LAYER, index: Infinity });
    // A child that is given the last index takes the layer of the one that had it.
    for (const stray of root.getLayer(OVERLAY_LAYER)) if (stray !== outer) root.add(stray);

    const camera = (this.#stage.overlayCamera = this.#chooseCamera());
    // It catches up with the object that it follows.
    camera[LENS]();
    if (root.scaleX * root.scaleY === 0) return;
    const { x, y } = root.globalToLocal(camera.sceneToCamera(new Point()));
    assign(outer, { x, y, scaleX: 1 / root.scaleX, scaleY: 1 / root.scaleY });
    assign(this.#middle, {
      rotation: 0 - root.rotation,
      scaleX: 1 / camera.scaleX,
      scaleY: 1 / camera.scaleY,
    });
    assign(this.content, { rotation: 0 - camera.rotation });
  }

  hide(): void {
    this.#outer.remove();
    this.#ownCamera?.remove();
    if (this.#stage.root.cameras.length < 2) this.#stage.overlayCamera = null;
  }

  #chooseCamera(): Camera {
    const { root } = this.#stage;
    const last = root.cameras.findLast((camera) => camera.visible && camera !== this.#ownCamera);
    if (last !== undefined && coversScene(last)) {
      this.#ownCamera?.remove();
      return last;
    }
    const own = (this.#ownCamera ??= Object.assign(new Camera(), { layerVisible: () => false }));
    if (root.cameras.at(-1) !== own) root.addCamera(own);
    return own;
  }
}

/** Sets only what differs, so that a scene at rest stays so. */
function assign(
  object: DisplayObject,
  values: Partial<Record<'x' | 'y' | 'scaleX' | 'scaleY' | 'rotation', number>>,
): void {
  for (const [name, value] of Object.entries(values) as [keyof typeof values, number][])
    if (object[name] !== value) object[name] = value;
}
