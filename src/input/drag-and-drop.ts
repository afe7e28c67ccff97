import type { Clipboard } from '../display/clipboard';
import type { DisplayObject } from '../display/display-object';
import { ACCEPTANCE, DragEvent, type DropAction } from '../display/input-events';
import { Point } from '../geom/point';
import type { CheckedDrag, DragOptions } from './drag-options';
import type { Hit } from './hit-tester';
import { pathOf, type Path } from './hover';
import type { InputRouter } from './input-router';
import { placeFor, toWorld } from './place';
import type { RawDrag, RawPlace } from './raw-input';

export type { DragOptions };

interface Session {
  readonly initiator: DisplayObject | null;
  readonly allowedActions: readonly DropAction[];
  readonly image: { readonly object: DisplayObject; readonly offset: Point } | null;
  clipboard: Clipboard;
  raw: RawPlace;
  over: Path | null;
  accepted: DragEvent[typeof ACCEPTANCE];
}

/** Carries data to the object that accepts it: from another object with the mouse or a finger, or from outside the page. */
export class DragAndDrop {
  readonly #router: InputRouter;
  #session: Session | null = null;
  /** A drag that starts once the pointer is far enough from where it was asked for. */
  #waiting: { readonly session: Session; readonly threshold: number } | null = null;

  constructor(router: InputRouter) {
    this.#router = router;
  }

  /** Whether an object's drag has the mouse. */
  get active(): boolean {
    return Boolean(this.#session?.initiator);
  }

  get isWaiting(): boolean {
    return this.#waiting !== null;
  }

  get cursor(): string {
    const action = this.#session?.accepted?.action;
    return action === undefined ? 'no-drop' : { move: 'grabbing', copy: 'copy', link: 'alias' }[action];
  }

  begin(
    initiator: DisplayObject,
    clipboard: Clipboard,
    { image, allowedActions, threshold }: CheckedDrag,
  ): void {
    const { mouse, pointer, courier } = this.#router;
    if (this.active) return;
    if (!mouse.isDown(0) || !pointer.isDown(0))
      throw new Error(
        'doDrag needs the left button or a finger to be down. Call it from mouseDown or mouseMove.',
      );
    const shown = image === undefined ? null : { object: image, offset: new Point(image.x, image.y) };
    const session = {
      initiator,
      clipboard,
      allowedActions,
      image: shown,
      raw: mouse.raw,
      over: null,
      accepted: null,
    };
    this.#waiting = { session, threshold };
    courier.consumed = true;
    if (threshold === 0) courier.complete(() => this.startWaiting());
  }

  /** Whether a move to this place starts the drag that is waiting. One whose object has left the scene never starts. */
  isDue({ x, y }: RawPlace): boolean {
    if (this.#waiting === null) return false;
    const { session, threshold } = this.#waiting;
    const [across, down] = [x - session.raw.x, y - session.raw.y];
    return (
      across * across + down * down >= threshold * threshold &&
      session.initiator?.getScene() === this.#router.stage.root
    );
  }

  startWaiting(): void {
    const session = this.#waiting?.session;
    if (!session?.initiator) return;
    const { courier, mouse, stage } = this.#router;
    const { image, initiator } = session;
    this.#waiting = null;
    this.#session = session;
    if (image !== null) courier.guard(() => stage.root.addChild(image.object));
    mouse.cancel();
    this.#send(session, 'nativeDragStart', { target: initiator, camera: mouse.camera });
    this.#moveImage(session);
  }

  forgetWaiting(): void {
    this.#waiting = null;
  }

  /** Returns what would happen if it were dropped here. */
  move(raw: RawPlace): DropAction | 'none' {
    const session = this.#session;
    if (session === null) return 'none';
    const { initiator } = session;
    session.raw = raw;
    this.#moveImage(session);
    this.#aim(session);
    if (this.#session === session && session.over !== null)
      this.#offer(session, 'nativeDragOver', session.over);
    if (this.#session === session && initiator !== null) {
      this.#send(session, 'nativeDragUpdate', { target: initiator, camera: this.#router.mouse.camera });
    }
    return session.accepted?.action ?? 'none';
  }

  /** Like `move`, for a drag from outside the page. */
  moveForeign(raw: RawDrag): DropAction | 'none' {
    const { clipboard, allowedActions } = raw;
    if (this.active) return 'none';
    this.#session ??= {
      initiator: null,
      clipboard,
      allowedActions,
      image: null,
      raw,
      over: null,
      accepted: null,
    };
    return this.move(raw);
  }

  /** Returns whether an object took it. A drag from outside shows its data only now. */
  drop(raw: RawPlace, clipboard?: Clipboard): boolean {
    const session = this.#session;
    if (session === null) return false;
    Object.assign(session, { raw, clipboard: clipboard ?? session.clipboard });
    this.#aim(session);
    const { accepted, over } = session;
    if (this.#session !== session) return false;
    if (accepted === null || over === null) {
      this.cancel();
      return false;
    }
    this.#session = null;
    this.#send(session, 'nativeDragDrop', { target: accepted.object, camera: over.camera });
    this.#finish(session);
    return true;
  }

  cancel(): void {
    const session = this.#session;
    if (session === null) return;
    this.#session = null;
    this.#exit(session);
    this.#finish(session);
  }

  /** Called on each frame, since objects move too. */
  refresh(): void {
    if (this.#session === null) return;
    this.#moveImage(this.#session);
    this.#aim(this.#session);
  }

  #aim(session: Session): void {
    const { x, y } = session.raw;
    const router = this.#router;
    const hit = router.isOnCanvas(session.raw)
      ? router.hits.find(x, y, { without: session.image?.object })
      : null;
    const acceptor = session.accepted?.object;
    const lost =
      acceptor !== undefined && acceptor !== hit?.target && !(hit !== null && acceptor.contains(hit.target));
    if (hit?.target === session.over?.target && !lost) return;
    this.#exit(session);
    if (hit !== null && this.#session === session)
      this.#offer(session, 'nativeDragEnter', (session.over = pathOf(hit)));
  }

  #exit(session: Session): void {
    const { over } = session;
    session.over = session.accepted = null;
    if (over !== null) this.#send(session, 'nativeDragExit', over, over.ancestors);
  }

  #offer(session: Session, type: string, over: Path): void {
    const accepted = this.#send(session, type, over)[ACCEPTANCE];
    if (session.over === over) session.accepted = accepted ?? session.accepted;
  }

  #finish(session: Session): void {
    const { image, initiator } = session;
    const { courier, mouse, stage } = this.#router;
    // A listener may have given it a home, such as the place where it was dropped.
    if (image?.object.parent === stage.root) {
      image.object.setPosition(image.offset.x, image.offset.y);
      courier.guard(() => image.object.remove());
    }
    if (initiator !== null)
      this.#send(session, 'nativeDragComplete', { target: initiator, camera: mouse.camera });
  }

  #moveImage({ image, raw }: Session): void {
    const scene = this.#router.stage.root;
    if (image?.object.parent !== scene) return;
    // The last camera that shows it draws over the others.
    const layer = scene.getChildLayer(image.object);
    const camera =
      scene.cameras.findLast((each) => each.visible && each.layerVisible(layer) !== false) ?? null;
    const { x, y } = scene.globalToLocal(toWorld(camera, raw.x, raw.y));
    image.object.setPosition(x + image.offset.x, y + image.offset.y);
  }

  #send(
    session: Session,
    type: string,
    { target, camera }: Hit,
    ancestors?: readonly DisplayObject[],
  ): DragEvent {
    const { clipboard, initiator, allowedActions, accepted, raw } = session;
    const dropAction = accepted?.action ?? 'none';
    const { pointerType } = this.#router.mouse.raw;
    const event = new DragEvent(type, {
      ...placeFor(target, camera, raw),
      pointerType,
      clipboard,
      initiator,
      allowedActions,
      dropAction,
      cancelable: false,
    });
    this.#router.courier.send(target, event, ancestors);
    return event;
  }
}
