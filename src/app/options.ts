import { checkPositive, describeValue } from '../geom/checks';
import { Color } from '../geom/color';

export interface ApplicationOptions {
  /** The element to put the canvas in. Without it, add `app.canvas` to the page yourself. */
  parent?: HTMLElement;
  /** A canvas to draw on, instead of a new one. It can be used again after `dispose`. */
  canvas?: HTMLCanvasElement;
  /** In logical pixels. Without it, the canvas is as wide as its parent element, and follows it. */
  width?: number;
  /**
   * In logical pixels. Without it, the canvas is as tall as its parent element, and follows it.
   * If that has no height of its own, the canvas is as tall as the window.
   */
  height?: number;
  /**
   * `0xRRGGBB`, or a Color. One with an alpha below 1 lets the page show through.
   *
   * @defaultValue `0x000000`
   */
  background?: Color | number;
  /** Device pixels to a logical pixel. Without it, the screen's ratio is used, and followed as it changes. */
  resolution?: number;
  /**
   * Whether frames start at once. If not, call `start`, or `step` for each frame.
   *
   * @defaultValue `true`
   */
  autoStart?: boolean;
}

/** What other libraries call our options. Ignoring these would look like a fault of ours. */
const FOREIGN_NAMES = { backgroundColor: 'background', view: 'canvas', resizeTo: 'parent' };

/** Refuses bad options before a GPU context is taken, so that a failed `create` leaves nothing behind. */
export function checkOptions(options: ApplicationOptions): void {
  if (typeof options !== 'object' || options === null || 'nodeType' in options) {
    throw new TypeError(
      `create takes options such as { parent, width, height }, but got ${describeValue(options)}.`,
    );
  }
  for (const [foreign, ours] of Object.entries(FOREIGN_NAMES)) {
    if (foreign in options) throw new TypeError(`There is no option ${foreign}. Use ${ours}.`);
  }
  const { parent, canvas, background } = options;
  if (parent?.localName === 'canvas')
    throw new TypeError('parent is a <canvas>. To draw on it, pass it as canvas.');
  for (const key of ['width', 'height', 'resolution'] as const) {
    if (options[key] !== undefined) checkPositive(options[key], `The application's ${key}`);
  }
  if (background !== undefined) new Color().copyFrom(background);
  if (parent !== undefined && typeof (parent as Partial<HTMLElement> | null)?.appendChild !== 'function') {
    throw new TypeError(
      `parent must be an element, but got ${describeValue(parent)}. Is it in the page yet?`,
    );
  }
  if (
    canvas !== undefined &&
    typeof (canvas as Partial<HTMLCanvasElement> | null)?.getContext !== 'function'
  ) {
    throw new TypeError(
      `canvas must be a <canvas> element, but got ${describeValue(canvas)}. Is it in the page yet?`,
    );
  }
}
