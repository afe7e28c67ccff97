import type { RawPointer } from '../input/raw-input';
import type { DomFocus } from './dom-focus';
import type { DomSeam } from './dom-seam';

/** The bit in `buttons` of the left, middle and right button. */
const BITS = [1, 4, 2];

/** A pen's eraser counts as its tip. */
const ERASER = 5;

const PIXELS_PER_LINE = 40;

/** Takes the mouse, pens, fingers and the wheel to the router. */
export function listenToPointers(seam: DomSeam, focus: DomFocus): void {
  const { canvas, router, listen } = seam;
  /** The fingers that are down, and whether the application has used each. */
  const fingers = new Map<number, boolean>();
  /** The buttons whose presses the router has had, and the pointer that they are on. */
  let held = 0;
  let holder = 0;
  /** Whether the application used the last press, or a move since. A pen on a screen would scroll the page as a finger does. */
  let usedPress = false;
  /** The last event of the mouse or a pen. */
  let latest: PointerEvent | null = null;

  function rawOf(event: PointerEvent): RawPointer {
    const { pointerType: type, pointerId, pressure, timeStamp: time } = event;
    const pointerType = type === 'touch' || type === 'pen' ? type : 'mouse';
    return { ...seam.placeOf(event), pointerType, id: type === 'touch' ? pointerId : -1, pressure, time };
  }

  function cancel({ pointerId: id }: Pick<PointerEvent, 'pointerId'>): void {
    const isFinger = fingers.delete(id);
    if (!isFinger && (held === 0 || id !== holder)) return;
    if (!isFinger) held = 0;
    seam.send(null, () => router.pointerCancel({ pointerType: isFinger ? 'touch' : 'mouse', id }));
  }

  function onFinger(event: PointerEvent, raw: RawPointer): void {
    const { type, pointerId: id } = event;
    if (type === 'pointerup') {
      if (!fingers.delete(id)) return;
      // Only now is it known not to scroll the page, and only now may a phone raise its keyboard.
      focus.press();
      seam.send(event, () => router.pointerUp(raw, 0));
    } else if (type === 'pointermove') {
      if (fingers.has(id) && seam.send(event, () => router.pointerMove(raw))) fingers.set(id, true);
    } else if (router.isOnCanvas(raw)) {
      focus.byKey = false;
      focus.text?.commit();
      fingers.set(id, false);
      if (seam.send(event, () => router.pointerDown(raw, 0))) fingers.set(id, true);
    }
  }

  function onMouse(event: PointerEvent, raw: RawPointer): void {
    const { type, pointerId } = (latest = event);
    const button = event.button === ERASER ? 0 : event.button;
    const buttons = event.buttons | ((event.buttons >> ERASER) & 1);
    const bit = button in BITS ? BITS[button] : 0;
    // A button that changes while another is held comes as a move.
    const changes = type !== 'pointermove' || ((buttons ^ held) & bit) !== 0;
    const presses = changes && (type === 'pointerdown' || (type === 'pointermove' && (held & bit) === 0));
    // A pen that hovers says nothing of the mouse's buttons, nor the mouse of a pen's.
    if (held !== 0 && pointerId !== holder && !presses) return;
    if (held & ~buttons & ~(changes ? bit : 0)) cancel({ pointerId: holder });
    const reaches = held !== 0 || router.isOnCanvas(raw);
    if (presses) focus.press();
    if (!reaches) seam.send(null, () => router.pointerLeave());
    else if (!changes || bit === 0) {
      // A drag that began elsewhere on the page only hovers here.
      const moved = held === 0 ? { ...raw, pressure: 0 } : raw;
      if (seam.send(event, () => router.pointerMove(moved))) usedPress = true;
    } else if (presses) {
      held |= bit;
      holder = pointerId;
      try {
        canvas.setPointerCapture(pointerId);
      } catch {
        // The pointer is locked, or a script made the event.
      }
      usedPress = seam.send(event, () => router.pointerDown(raw, button));
    } else {
      held &= ~bit;
      seam.send(event, () => router.pointerUp(raw, button));
    }
  }

  for (const type of ['pointerdown', 'pointermove', 'pointerup'] as const) {
    listen(canvas, type, (event) =>
      (event.pointerType === 'touch' ? onFinger : onMouse)(event, rawOf(event)),
    );
  }
  listen(canvas, 'pointercancel', cancel);
  listen(canvas, 'pointerleave', ({ pointerType }) => {
    if (pointerType !== 'touch') seam.send(null, () => router.pointerLeave());
  });
  seam.onPage((listenToPage, { document }) => {
    // A pointer that is still down by now has ended elsewhere: the canvas was moved, or lost its capture.
    listenToPage(document, 'pointerup', cancel);
    listenToPage(document, 'pointercancel', cancel);
    // Scrolling moves the canvas under a resting mouse, which sends nothing. The next frame's hover sees this.
    const followScroll = (): void => {
      const { mouse } = router;
      if (latest === null || !mouse.present || mouse.raw.pointerType === 'touch') return;
      const { x, y } = seam.placeOf(latest);
      mouse.raw = { ...mouse.raw, x, y };
    };
    listenToPage(document, 'scroll', followScroll, true);
  });

  // Cancelling a pointer event does not stop scrolling. Cancelling the touch event that follows it does.
  for (const type of ['touchstart', 'touchmove'] as const) {
    listen(canvas, type, (event) => {
      const used = [...fingers.values()].includes(true) || (held !== 0 && usedPress);
      if (used && event.cancelable) event.preventDefault();
    });
  }

  listen(canvas, 'wheel', (event) => {
    const place = seam.placeOf(event);
    const { width, height } = router.size;
    const unit = (page: number): number => [1, PIXELS_PER_LINE, page][event.deltaMode];
    const raw = { ...place, deltaX: unit(width) * event.deltaX, deltaY: unit(height) * event.deltaY };
    if (router.isOnCanvas(raw)) seam.send(event, () => router.wheel(raw));
  });

  listen(canvas, 'contextmenu', (event) => {
    const place = seam.placeOf(event);
    if (focus.byKey && event.button !== 2) seam.send(event, () => router.contextMenuByKey(place));
    else if (router.isOnCanvas(place)) seam.send(event, () => router.contextMenu(place));
  });
}
