import type { DomSeam } from '../../app/dom-seam';
import { BOX_STYLE } from './aria-element';

/** Whether an element scrolls or clips the canvas, but would not do so to what is positioned beside it. */
function isInLooseScroller({ parentElement, offsetParent }: HTMLElement): boolean {
  for (let above = parentElement; above !== null && above !== offsetParent; above = above.parentElement)
    if (getComputedStyle(above).overflow !== 'visible') return true;
  return false;
}

/**
 * The unseen element that lies over the canvas, and whose space is the canvas's in logical pixels.
 * It comes just before the canvas with no offsets, so the page's layout moves the two together.
 */
export class AriaOverlay {
  readonly root: HTMLElement;

  readonly #seam: DomSeam;
  #fit = { x: 0, y: 0, scaleX: 1, scaleY: 1 };

  constructor(seam: DomSeam) {
    const { canvas, listen } = seam;
    const root = (this.root = canvas.ownerDocument.createElement('div'));
    this.#seam = seam;
    root.style.cssText =
      `${BOX_STYLE}inset:auto;direction:ltr;overflow:hidden;contain:strict;opacity:0;pointer-events:none;` +
      'user-select:none;-webkit-user-select:none;transform-origin:0 0;font:12px/1 sans-serif;scroll-behavior:auto';

    const stopExploring = (): void => this.#set('pointerEvents', 'none');
    listen(root, 'pointermove', stopExploring);
    listen(root, 'wheel', stopExploring);
    listen(root, 'pointerdown', (event) => {
      // A browser makes up a mouse for a screen reader's click.
      if (event.pointerType !== 'touch' && event.pointerType !== 'pen') return;
      stopExploring();
      event.preventDefault();
      if (event.isTrusted) canvas.setPointerCapture(event.pointerId);
      canvas.dispatchEvent(new PointerEvent(event.type, event));
    });
  }

  get isBesideCanvas(): boolean {
    const { canvas } = this.#seam;
    return canvas.isConnected ? this.root.nextSibling === canvas : !this.root.isConnected;
  }

  /**
   * Browsers find what is under an exploring finger as they do for a pointer, so for that the elements must be solid.
   * A screen reader keeps all touches from the page. They are solid from its first action until a real pointer comes.
   */
  allowExploring(): void {
    if (this.root.ownerDocument.defaultView?.navigator.maxTouchPoints) this.#set('pointerEvents', 'auto');
  }

  /** Lays it over the canvas. It writes nothing if it is there already. */
  follow(): void {
    const { root } = this;
    const { canvas, router } = this.#seam;
    if (!canvas.isConnected) return root.remove();
    if (!this.isBesideCanvas) canvas.before(root);
    if (root.slot !== canvas.slot) root.slot = canvas.slot;
    const isShown = canvas.getClientRects().length > 0 && getComputedStyle(canvas).visibility === 'visible';
    this.#set('display', isShown ? '' : 'none');
    if (!isShown) return;
    this.#set('position', isInLooseScroller(canvas) ? 'fixed' : 'absolute');
    this.#set('zIndex', getComputedStyle(canvas).zIndex);
    this.#set('width', `${Math.round(router.size.width)}px`);
    this.#set('height', `${Math.round(router.size.height)}px`);

    const [wanted, now, fit] = [this.#seam.box, root.getBoundingClientRect(), this.#fit];
    const isOff = (['x', 'y', 'width', 'height'] as const).some(
      (key) => Math.abs(wanted[key] - now[key]) > 0.25,
    );
    if (!isOff || now.width * now.height === 0) return;
    // An ancestor may be scaled too.
    const { x, y, scaleX, scaleY } = (this.#fit = {
      x: fit.x + ((wanted.x - now.x) * root.offsetWidth * fit.scaleX) / now.width,
      y: fit.y + ((wanted.y - now.y) * root.offsetHeight * fit.scaleY) / now.height,
      scaleX: (fit.scaleX * wanted.width) / now.width,
      scaleY: (fit.scaleY * wanted.height) / now.height,
    });
    root.style.transform = `translate(${x}px,${y}px) scale(${scaleX},${scaleY})`;
  }

  #set(name: 'display' | 'position' | 'zIndex' | 'width' | 'height' | 'pointerEvents', value: string): void {
    if (this.root.style[name] !== value) this.root.style[name] = value;
  }
}
