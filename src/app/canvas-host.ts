import type { ApplicationOptions } from './options';

/** What drawing changes on a canvas. */
const ATTRIBUTES = ['width', 'height', 'style'];

interface FoundCanvas {
  readonly css: string;
  readonly attributes: readonly (string | null)[];
  readonly wasInPage: boolean;
}

/** Notes how the user's canvas is, before anything has changed it. */
export function noteCanvas(canvas: HTMLCanvasElement): FoundCanvas {
  const attributes = ATTRIBUTES.map((name) => canvas.getAttribute(name));
  return { css: canvas.style.cssText, attributes, wasInPage: canvas.parentNode !== null };
}

/**
 * The canvas's place in the page.
 *
 * An axis with no fixed size is left to CSS, at 100% of the parent, and is then measured. The
 * canvas's own pixel size is kept out of layout, so resizing it can never resize the parent in turn.
 */
export class CanvasHost {
  readonly canvas: HTMLCanvasElement;
  /** Called when layout has changed the canvas's size. */
  onResize: (() => void) | null = null;

  readonly #observer = new ResizeObserver(() => this.onResize?.());
  /** How to leave the user's canvas as it was found, or null if the canvas is ours. */
  readonly #found: FoundCanvas | null;

  constructor(canvas: HTMLCanvasElement, options: ApplicationOptions, found: FoundCanvas | null) {
    this.canvas = canvas;
    this.#found = found;
    canvas.style.display = 'block';
    if (options.parent !== undefined && canvas.parentNode !== options.parent)
      options.parent.appendChild(canvas);
  }

  get pixelRatio(): number {
    return this.canvas.ownerDocument.defaultView?.devicePixelRatio ?? 1;
  }

  /** Its width in the layout, or 0 while it is hidden or not in the page. */
  get width(): number {
    return this.canvas.clientWidth;
  }

  get height(): number {
    return this.canvas.clientHeight;
  }

  /** Fixes each axis at a size in CSS pixels, or with undefined lets it follow the parent. */
  setSize(width: number | undefined, height: number | undefined): void {
    const follows = width === undefined || height === undefined;
    Object.assign(this.canvas.style, {
      width: width === undefined ? '100%' : `${width}px`,
      height: height === undefined ? '100%' : `${height}px`,
      boxSizing: follows ? 'border-box' : '',
      aspectRatio: follows ? 'auto' : '',
      contain: follows ? 'size' : '',
      containIntrinsicSize: follows ? '300px 100dvh' : '',
    });
    if (follows) this.#observer.observe(this.canvas);
    else this.#observer.disconnect();
  }

  dispose(): void {
    this.#observer.disconnect();
    const { canvas } = this;
    const found = this.#found;
    if (!found?.wasInPage) canvas.remove();
    if (found === null) return;
    // A content security policy may forbid setting the style as an attribute.
    canvas.style.cssText = found.css;
    ATTRIBUTES.forEach((name, i) => {
      const value = found.attributes[i];
      if (value === null) canvas.toggleAttribute(name, false);
      else if (name !== 'style') canvas.setAttribute(name, value);
    });
  }
}
