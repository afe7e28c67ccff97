import { DisplayObject } from '../../display/display-object';
import type { Stage } from '../../display/stage';
import type { Event } from '../../events/event';
import { Bounds } from '../../geom/bounds';
import { Color } from '../../geom/color';
import type { InputRouter } from '../../input/input-router';
import { NODE } from '../../render/scene-node';
import { everyFrame } from '../base/ticks';
import { Control, controlAbove, OPENER } from '../core/control';
import { limitSize } from '../core/control-size';
import type { Size } from '../core/validation';
import { prefersReducedMotion } from '../semantics/semantics';
import { boxOf, spaceOf } from '../semantics/semantics-place';
import type { SkinPainter } from '../skins/skin-painter';
import { placePopUp, type Box, type Placement } from './pop-up-placement';
import type { PopUpSettings } from './pop-up-types';

/** The key of a method by which a pop-up learns where it and its anchor are. `x` counts from the start of the line. */
export const PLACED: unique symbol = Symbol('placed');

/** The key of a method by which a pop-up changes the box that it is put beside, given that and the view. */
export const ADJUST_ANCHOR: unique symbol = Symbol('adjustAnchor');

interface Placeable extends DisplayObject {
  [PLACED]?(placement: Placement, anchor: Box | null): void;
  [ADJUST_ANCHOR]?(anchor: Box | null, view: Box): Box | null;
}

/** Hides the rounding of a camera's transform, which would look like a move. */
function round(length: number): number {
  return Math.round(length * 1024) / 1024;
}

function isSameBox(a: Box | null, b: Box | null): boolean {
  return a?.x === b?.x && a?.y === b?.y && a?.width === b?.width && a?.height === b?.height;
}

/** Holds one pop-up. It is as large as the scene, hands down the opener's theme, places the pop-up, and is a modal's scrim. */
export class PopUpFrame extends Control {
  readonly popUp: Placeable;
  readonly settings: PopUpSettings;

  #view: Box | null = null;
  #anchor: Box | null = null;
  #anchorWasInView = false;

  constructor(popUp: DisplayObject, settings: PopUpSettings) {
    super();
    const { opener } = settings;
    this.popUp = popUp;
    this.settings = settings;
    this.mouseEnabled = settings.modal;
    this[OPENER] = opener === null || opener instanceof Control ? opener : controlAbove(opener);
  }

  /** Looks at where the view and the anchor are now. Returns false if the anchor or the opener is not shown any more. */
  follow(): boolean {
    const { stage } = this[NODE];
    if (stage === null) return false;
    const { root, pixels, toPixels, toScreen } = stage;
    const { anchor, opener } = this.settings;
    const fromScreen = toScreen.clone().invert();
    const onCanvas = new Bounds();
    if (opener !== null && opener !== anchor && opener !== root && spaceOf(opener) === null) return false;
    if (anchor instanceof DisplayObject) {
      const space = spaceOf(anchor);
      if (space === null) return false;
      onCanvas.copyFrom(boxOf(anchor, space));
      // Reading a control's size runs any layout that is due, and that may close this.
      if (this[NODE].stage === null) return false;
      if (onCanvas.isEmpty()) onCanvas.clear().addPoint(space.matrix.tx, space.matrix.ty);
      const { clip } = space;
      const isInView =
        onCanvas.xMax >= clip.xMin &&
        onCanvas.xMin <= clip.xMax &&
        onCanvas.yMax >= clip.yMin &&
        onCanvas.yMin <= clip.yMax;
      // One that is meant to stay, or that was opened on an anchor out of view, waits at the edge.
      if (this.#anchorWasInView && !isInView && this.settings.closeOnOutside) return false;
      this.#anchorWasInView = isInView;
    } else if (anchor !== null) {
      onCanvas
        .addPoint(anchor.x, anchor.y)
        .addPoint(anchor.x + (anchor.width ?? 0), anchor.y + (anchor.height ?? 0));
    }

    const seen = new Bounds().addBounds(pixels, toPixels.clone().invert());
    const keyboard = (stage.input as InputRouter).focus.softKeyboardRect;
    const bottom = keyboard.height > 0 ? keyboard.y * fromScreen.d + fromScreen.ty : Infinity;
    const view = this.#fromStart(
      seen.x,
      seen.y,
      seen.width,
      Math.max(Math.min(bottom - seen.y, seen.height), 0),
    );
    const { a, d, tx, ty } = fromScreen;
    const { xMin, yMin, xMax, yMax } = onCanvas;
    const box = anchor && this.#fromStart(xMin * a + tx, yMin * d + ty, (xMax - xMin) * a, (yMax - yMin) * d);
    this.setSize(root.width, root.height);
    if (!isSameBox(view, this.#view) || !isSameBox(box, this.#anchor)) this.setInvalid('scroll');
    [this.#view, this.#anchor] = [view, box];
    return true;
  }

  protected override layOut(): void {
    const { popUp, settings } = this;
    if (this.#view === null || popUp.parent !== this) return;
    const margin = settings.margin ?? this.theme.tokens.spacing / (settings.anchor === null ? 0.5 : 2);
    const { x, y, width, height } = this.#view;
    const view = {
      x: x + margin,
      y: y + margin,
      width: Math.max(width - margin * 2, 0),
      height: Math.max(height - margin * 2, 0),
    };
    const anchor = popUp[ADJUST_ANCHOR]?.(this.#anchor, view) ?? this.#anchor;
    const placement = placePopUp(view, anchor, settings, (across, down) => this.#sizeIn(across, down));
    this.placeChild(popUp, placement.x, placement.y, placement.width, placement.height);
    popUp[PLACED]?.(placement, anchor);
  }

  protected override paint(painter: SkinPainter): void {
    const { shadow, scrimAlpha } = this.theme.tokens;
    if (this.settings.modal)
      painter.box(0, 0, this.width, this.height, { fill: Color.fromHex(shadow, scrimAlpha) });
  }

  protected override handleEvent(event: Event): void {
    if (event.type === 'mouseWheel') event.preventDefault();
  }

  #sizeIn(across: number, down: number): Size {
    const { popUp } = this;
    const size = this.measureChild(popUp, across);
    if (!(popUp instanceof Control)) return size;
    const least = this.settings.matchWidth ? (this.#anchor?.width ?? 0) : 0;
    const fit = (axis: 'width' | 'height', length: number, scale: number): number =>
      scale === 0 ? 0 : limitSize(popUp, axis, length / Math.abs(scale)) * Math.abs(scale);
    return {
      width: fit('width', Math.min(Math.max(size.width, least), across), popUp.scaleX),
      height: fit('height', Math.min(size.height, down), popUp.scaleY),
    };
  }

  #fromStart(left: number, top: number, width: number, height: number): Box {
    const x = this.direction === 'rtl' ? (this[NODE].stage as Stage).root.width - left - width : left;
    return { x: round(x), y: round(top), width: round(width), height: round(height) };
  }
}

/** Raises a control's alpha to 1 in its theme's time. */
export function fadeIn(control: Control): void {
  const duration = control.theme.tokens.transitionDuration;
  if (duration === 0 || prefersReducedMotion(control)) return;
  control.alpha = 0;
  everyFrame(control, (ms) => (control.alpha = Math.min(control.alpha + ms / duration, 1)) < 1);
}
