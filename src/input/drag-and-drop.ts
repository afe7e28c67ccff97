import type { Clipboard } from '../display/clipboard';
import type { DisplayObject } from '../display/display-object';
import { ACCEPTANCE, DragEvent, type DropAction } from '../display/input-events';
import type { DragOptions } from './drag-options';
import type { Hit } from './hit-tester';
import { pathOf, type Path } from './hover';
import type { InputRouter } from './input-router';
import type { ObjectDrag } from './object-drag';
import { placeFor } from './place';
import type { RawDrag, RawPlace } from './raw-input';

export type { DragOptions };

export interface DragSession {
  /** Null for a drag from outside the page. */
  readonly source: ObjectDrag | null;
  readonly allowedActions: readonly DropAction[];
  clipboard: Clipboard;
  raw: RawPlace;
  over: Path | null;
  accepted: DragEvent[typeof ACCEPTANCE];
}

/** Carries data to the object that accepts it: from another object with the mouse or a finger, or from outside the page. */
export class DragAndDrop {
  session: DragSession | null = null;
  /** A drag that starts once the pointer is far enough from where it was asked for. */
  waiting: ObjectDrag | null = null;

  readonly #router: InputRouter;

  constructor(router: InputRouter) {
    this.#router = router;
  }

  /** Whether an object's drag has the mouse. */
  get active(): boolean {
    return Boolean(this.session?.source);
  }

  get isWaiting(): boolean {
    return this.waiting !== null;
  }

  /** Returns what would happen if it were dropped here. */
  move(raw: RawPlace): DropAction | 'none' {
    const session = this.session;
    if (session === null) return 'none';
    session.raw = raw;
    session.source?.moveImage();
    this.#aim(session);
    if (this.session === session && session.over !== null)
      this.#offer(session, 'nativeDragOver', session.over);
    if (this.session === session) session.source?.tell('nativeDragUpdate');
    return session.accepted?.action ?? 'none';
  }

  /** Like `move`, for a drag from outside the page. */
  moveForeign(raw: RawDrag): DropAction | 'none' {
    const { clipboard, allowedActions } = raw;
    if (this.active) return 'none';
    this.session ??= { source: null, clipboard, allowedActions, raw, over: null, accepted: null };
    return this.move(raw);
  }

  /** Returns whether an object took it. A drag from outside shows its data only now. */
  drop(raw: RawPlace, clipboard?: Clipboard): boolean {
    const session = this.session;
    if (session === null) return false;
    Object.assign(session, { raw, clipboard: clipboard ?? session.clipboard });
    this.#aim(session);
    const { accepted, over } = session;
    if (this.session !== session) return false;
    if (accepted === null || over === null) {
      this.cancel();
      return false;
    }
    this.session = null;
    this.send(session, 'nativeDragDrop', { target: accepted.object, camera: over.camera });
    session.source?.finish();
    return true;
  }

  cancel(): void {
    const session = this.session;
    if (session === null) return;
    this.session = null;
    this.#exit(session);
    session.source?.finish();
  }

  /** Called on each frame, since objects move too. */
  refresh(): void {
    if (this.session === null) return;
    this.session.source?.moveImage();
    this.#aim(this.session);
  }

  send(
    session: DragSession,
    type: string,
    { target, camera }: Hit,
    ancestors?: readonly DisplayObject[],
  ): DragEvent {
    const { clipboard, source, allowedActions, accepted, raw } = session;
    const dropAction = accepted?.action ?? 'none';
    const { pointerType } = this.#router.mouse.raw;
    const event = new DragEvent(type, {
      ...placeFor(target, camera, raw),
      pointerType,
      clipboard,
      initiator: source?.initiator ?? null,
      allowedActions,
      dropAction,
      cancelable: false,
    });
    this.#router.courier.send(target, event, ancestors);
    return event;
  }

  #aim(session: DragSession): void {
    const { x, y } = session.raw;
    const router = this.#router;
    const hit = router.isOnCanvas(session.raw)
      ? router.hits.find(x, y, { without: session.source?.image?.object })
      : null;
    const acceptor = session.accepted?.object;
    const lost =
      acceptor !== undefined && acceptor !== hit?.target && !(hit !== null && acceptor.contains(hit.target));
    if (hit?.target === session.over?.target && !lost) return;
    this.#exit(session);
    if (hit !== null && this.session === session)
      this.#offer(session, 'nativeDragEnter', (session.over = pathOf(hit)));
  }

  #exit(session: DragSession): void {
    const { over } = session;
    session.over = session.accepted = null;
    if (over !== null) this.send(session, 'nativeDragExit', over, over.ancestors);
  }

  #offer(session: DragSession, type: string, over: Path): void {
    const accepted = this.send(session, type, over)[ACCEPTANCE];
    if (session.over === over) session.accepted = accepted ?? session.accepted;
  }
}
