import type { KeyboardEvent, PointerEvent } from 'multiplane';
import type { Photo } from './photo';

/** What a key press moves a photo by, in pixels; turns it by, in radians; and scales it by. */
const STEP = 12;
const TURN = Math.PI / 36;
const ZOOM = 1.1;

/** The scale's logarithm, or the radians, to a pixel of the wheel. */
const WHEEL_RATE = 0.0015;

const ARROWS = new Map([
  ['ArrowLeft', [-1, 0]],
  ['ArrowRight', [1, 0]],
  ['ArrowUp', [0, -1]],
  ['ArrowDown', [0, 1]],
]);

/**
 * The mouse drags it. Fingers make gestures, which each photo gets for itself, so many can be held at once.
 *
 * @param onRelease - Called when the last of them lets go, unless the system has taken it away.
 */
export function handlePointers(photo: Photo, onRelease: (event: PointerEvent) => void): void {
  /** The `touchPointID` of each finger on it, and -1 for the mouse. */
  const holders = new Set<number>();
  const grab = ({ touchPointID }: PointerEvent): void => {
    holders.add(touchPointID);
    photo.held = true;
    photo.cursor = 'grabbing';
    photo.halt();
    photo.raise();
  };
  const letGo = (event: PointerEvent): void => {
    if (!holders.delete(event.touchPointID)) return;
    if (event.pointerType !== 'touch') photo.stopDrag();
    if (holders.size > 0) return;
    photo.held = false;
    photo.cursor = 'grab';
    if (event.cancelled) return;
    if (event.pointerType !== 'touch') photo.flick(event.velocityX, event.velocityY);
    onRelease(event);
  };

  photo.on('touchBegin', grab);
  photo.on('mouseDown', (event) => {
    // The first finger sends mouse events too.
    if (event.pointerType === 'touch') return;
    grab(event);
    photo.startDrag();
  });
  for (const type of ['mouseUp', 'releaseOutside', 'touchEnd', 'touchEndOutside', 'touchCancel'] as const)
    photo.on(type, letGo);

  photo.on('gesturePan', (event) => {
    photo.setPosition(photo.x + event.offsetX, photo.y + event.offsetY);
    if (event.phase === 'end' && !event.cancelled) photo.flick(event.velocityX, event.velocityY);
  });
  photo.on('gestureZoom', ({ stageX, stageY, scale, touchCount }) => {
    // Fingers may take it past its limits, and it springs back. A trackpad has none on it, and stops there.
    photo.transformAbout(stageX, stageY, touchCount > 0 ? scale : photo.allowedZoom(scale), 0);
  });
  photo.on('gestureRotate', ({ stageX, stageY, rotation }) =>
    photo.transformAbout(stageX, stageY, 1, rotation),
  );
  photo.on('mouseWheel', (event) => {
    const { stageX, stageY, deltaX, deltaY, shiftKey } = event;
    event.preventDefault();
    photo.halt();
    // With Shift, some systems send the wheel's turn as deltaX.
    if (shiftKey) photo.transformAbout(stageX, stageY, 1, (deltaX + deltaY) * WHEEL_RATE);
    else photo.transformAbout(stageX, stageY, photo.allowedZoom(Math.exp(-deltaY * WHEEL_RATE)), 0);
  });
  for (const type of ['doubleClick', 'gestureTwoFingerTap'] as const)
    photo.on(type, () => photo.straighten());
}

export function handleKeys(photo: Photo): void {
  const act = ({ key, shiftKey }: KeyboardEvent): boolean => {
    const [across, down] = ARROWS.get(key) ?? [0, 0];
    if (key === 'Enter') {
      photo.straighten();
    } else if (!ARROWS.has(key)) {
      return false;
    } else if (shiftKey) {
      photo.halt();
      photo.transformAbout(photo.x, photo.y, photo.allowedZoom(ZOOM ** -down), across * TURN);
    } else {
      photo.setPosition(photo.x + across * STEP, photo.y + down * STEP);
    }
    return true;
  };
  photo.on('focusIn', () => photo.raise());
  photo.on('keyDown', (event) => {
    if (!(event.ctrlKey || event.metaKey || event.altKey) && act(event)) event.preventDefault();
  });
}
