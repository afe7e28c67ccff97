import type { Clipboard } from '../display/clipboard';
import type { DisplayObject } from '../display/display-object';
import type { DropAction } from '../display/input-events';
import { Point } from '../geom/point';
import type { DragSession } from './drag-and-drop';
import type { CheckedDrag } from './drag-options';
import type { InputRouter } from './input-router';
import { toWorld } from './place';
import type { RawPlace } from './raw-input';

/** A drag that an object has asked for. It has an image and events of its own, which one from outside the page lacks. */
export class ObjectDrag implements DragSession {
  readonly source: ObjectDrag = this;
  readonly initiator: DisplayObject;
  readonly allowedActions: readonly DropAction[];
  readonly image: { readonly object: DisplayObject; readonly offset: Point } | null;
  clipboard: Clipboard;
  raw: RawPlace;
  over: DragSession['over'] = null;
  accepted: DragSession['accepted'] = null;

  readonly #router: InputRouter;
  readonly #threshold: number;

  private constructor(
    router: InputRouter,
    initiator: DisplayObject,
    clipboard: Clipboard,
    drag: CheckedDrag,
  ) {
    const { image } = drag;
    this.#router = router;
    this.#threshold = drag.threshold;
    this.initiator = initiator;
    this.allowedActions = drag.allowedActions;
    this.image = image === undefined ? null : { object: image, offset: new Point(image.x, image.y) };
    this.clipboard = clipboard;
    this.raw = router.mouse.raw;
  }

  /** Has a drag start once the pointer is far enough from where it is now. */
  static begin(router: InputRouter, initiator: DisplayObject, clipboard: Clipboard, drag: CheckedDrag): void {
    const { mouse, pointer, courier, dragAndDrop } = router;
    if (dragAndDrop.active) return;
    if (!mouse.isDown(0) || !pointer.isDown(0))
      throw new Error(
        'doDrag needs the left button or a finger to be down. Call it from mouseDown or mouseMove.',
      );
    dragAndDrop.waiting = new ObjectDrag(router, initiator, clipboard, drag);
    courier.consumed = true;
    if (drag.threshold === 0) courier.complete(() => dragAndDrop.waiting?.start());
  }

  get cursor(): string {
    const action = this.accepted?.action;
    return action === undefined ? 'no-drop' : { move: 'grabbing', copy: 'copy', link: 'alias' }[action];
  }

  /** Whether a move to this place starts it. One whose object has left the scene never starts. */
  isDue({ x, y }: RawPlace): boolean {
    const [across, down] = [x - this.raw.x, y - this.raw.y];
    return (
      across * across + down * down >= this.#threshold * this.#threshold &&
      this.initiator.getScene() === this.#router.stage.root
    );
  }

  start(): void {
    const { courier, mouse, stage, dragAndDrop } = this.#router;
    const { image } = this;
    dragAndDrop.waiting = null;
    dragAndDrop.session = this;
    if (image !== null) courier.guard(() => stage.root.addChild(image.object));
    mouse.cancel();
    this.tell('nativeDragStart');
    this.moveImage();
  }

  finish(): void {
    const { image } = this;
    const { courier, stage } = this.#router;
    // A listener may have given it a home, such as the place where it was dropped.
    if (image?.object.parent === stage.root) {
      image.object.setPosition(image.offset.x, image.offset.y);
      courier.guard(() => image.object.remove());
    }
    this.tell('nativeDragComplete');
  }

  moveImage(): void {
    const { image, raw } = this;
    const scene = this.#router.stage.root;
    if (image?.object.parent !== scene) return;
    // The last camera that shows it draws over the others.
    const layer = scene.getChildLayer(image.object);
    const camera =
      scene.cameras.findLast((each) => each.visible && each.layerVisible(layer) !== false) ?? null;
    const { x, y } = scene.globalToLocal(toWorld(camera, raw.x, raw.y));
    image.object.setPosition(x + image.offset.x, y + image.offset.y);
  }

  /** Sends an event to the initiator. */
  tell(type: string): void {
    const { dragAndDrop, mouse } = this.#router;
    dragAndDrop.send(this, type, { target: this.initiator, camera: mouse.camera });
  }
}
