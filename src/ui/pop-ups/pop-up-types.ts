import { DisplayObject } from '../../display/display-object';
import { nodeOf } from '../../display/tree-checks';
import { Event } from '../../events/event';
import { checkFinite, checkKeys, checkNotNegative, describeValue } from '../../geom/checks';
import { oneOf, orNull } from '../base/properties';

/** What a pop-up is put beside: an object, which it follows, or a point or a box on the canvas, in logical pixels. */
export type PopUpAnchor =
  | DisplayObject
  | { readonly x: number; readonly y: number; readonly width?: number; readonly height?: number };

/** `'start'` and `'end'` are left and right, or the other way round in a right-to-left layout. */
export type PopUpSide = 'top' | 'bottom' | 'start' | 'end';

export interface PopUpOptions {
  /** With none, the pop-up is centred. */
  anchor?: PopUpAnchor | null;
  /** It takes this object's theme and direction, and closes when that is removed or hidden. The default is the anchor. */
  opener?: DisplayObject | null;
  /** Of the anchor. It takes the opposite one if it does not fit and that has more room. @defaultValue `'bottom'` */
  side?: PopUpSide;
  /** Which edges of the two line up. @defaultValue `'start'` */
  align?: 'start' | 'center' | 'end';
  /** Between it and the anchor. @defaultValue `4` */
  gap?: number;
  /** The least room between it and the edges of the view. Null, the default, is the theme's. */
  margin?: number | null;
  /** Makes it at least as wide as the anchor, as for a drop-down list. */
  matchWidth?: boolean;
  /** Puts a scrim behind it that blocks the pointer, and holds the focus inside it. */
  modal?: boolean;
  /** @defaultValue `true` */
  closeOnEscape?: boolean;
  /** Whether a press or a move of the focus outside it and its anchor closes it. The default is true unless it is modal. */
  closeOnOutside?: boolean;
  /** Whether a press on the anchor closes it, and is then no click. So the button that opens it also closes it. */
  closeOnAnchor?: boolean;
  /** Fades it in, unless the user prefers reduced motion. */
  fade?: boolean;
}

/** `'opener'` means that its opener or its anchor has gone, or the anchor has scrolled out of view. `'code'` is any call, `remove()` and `dispose()` included. */
export type PopUpCloseReason = 'escape' | 'outside' | 'opener' | 'code';

/** Sent to a pop-up as `close`, once it has left the scene. */
export class PopUpCloseEvent extends Event {
  readonly reason: PopUpCloseReason;

  constructor(type: string, reason: PopUpCloseReason) {
    super(type);
    this.reason = reason;
  }
}

/** What every pop-up is sent. Neither bubbles. */
export interface PopUpEvents {
  open: Event;
  close: PopUpCloseEvent;
}

/** The options with their defaults. */
export type PopUpSettings = Readonly<Required<PopUpOptions>>;

export const checkSide = /* @__PURE__ */ oneOf<PopUpSide>('top', 'bottom', 'start', 'end');

function checkAnchor(anchor: PopUpAnchor | null): PopUpAnchor | null {
  if (anchor === null || anchor instanceof DisplayObject) return anchor;
  if (typeof anchor !== 'object')
    throw new TypeError(`An anchor must be a display object or { x, y }, but got ${describeValue(anchor)}.`);
  return {
    x: checkFinite(anchor.x, "An anchor's x"),
    y: checkFinite(anchor.y, "An anchor's y"),
    width: checkNotNegative(anchor.width ?? 0, "An anchor's width"),
    height: checkNotNegative(anchor.height ?? 0, "An anchor's height"),
  };
}

export function settingsOf(options: PopUpOptions): PopUpSettings {
  const anchor = checkAnchor(options.anchor ?? null);
  const opener = options.opener ?? (anchor instanceof DisplayObject ? anchor : null);
  const settings = {
    anchor,
    opener: opener === null ? null : nodeOf(opener, "A pop-up's opener").owner,
    side: checkSide(options.side ?? 'bottom', "A pop-up's side"),
    align: oneOf('start', 'center', 'end')(options.align ?? 'start', "A pop-up's align"),
    gap: checkFinite(options.gap ?? 4, "A pop-up's gap"),
    margin: orNull(checkNotNegative)(options.margin ?? null, "A pop-up's margin"),
    matchWidth: options.matchWidth ?? false,
    modal: options.modal ?? false,
    closeOnEscape: options.closeOnEscape ?? true,
    closeOnOutside: options.closeOnOutside ?? !options.modal,
    closeOnAnchor: options.closeOnAnchor ?? false,
    fade: options.fade ?? false,
  };
  checkKeys(options, Object.keys(settings), 'What a pop-up is opened with');
  return settings;
}

/** The scene of an object that something is about to be shown from. */
export function sceneOf(object: DisplayObject, what: string): DisplayObject {
  const scene = nodeOf(object, what).owner.getScene();
  if (scene !== null) return scene;
  throw new Error(`${what}, ${object.toString()}, is in no scene. Add it first, or pass app.scene.`);
}
