import { checkFinite, checkKeys, checkPositive, describeValue } from '../geom/checks';
import { Matrix } from '../geom/matrix';

/**
 * How the scene is fitted to the canvas.
 *
 * - `resize`: the scene is the canvas's size, divided by `zoom`.
 * - `stretch`: it has a fixed size, and fills the canvas whatever that does to its proportions.
 * - `letterbox`: it has a fixed size, and is as large as fits. The background shows around it.
 * - `fixed`: it has a fixed size and zoom, and is cropped if the canvas is too small.
 * - `autoZoom`: it fills the canvas, zoomed as far as leaves it at least the size given.
 *
 * `integerScale` gives each unit a whole number of the device's pixels, for pixel art, unless even
 * one is too many. `alignX` and `alignY` run from 0, left or top, to 1. The default is the middle.
 */
export type ScaleMode =
  | { readonly type: 'resize'; readonly zoom?: number }
  | { readonly type: 'stretch'; readonly width: number; readonly height: number }
  | {
      readonly type: 'letterbox';
      readonly width: number;
      readonly height: number;
      readonly integerScale?: boolean;
      readonly alignX?: number;
      readonly alignY?: number;
    }
  | {
      readonly type: 'fixed';
      readonly width: number;
      readonly height: number;
      readonly zoom?: number;
      readonly alignX?: number;
      readonly alignY?: number;
    }
  | {
      readonly type: 'autoZoom';
      readonly width: number;
      readonly height: number;
      readonly integerScale?: boolean;
    };

export interface CanvasSize {
  readonly width: number;
  readonly height: number;
  readonly pixelWidth: number;
  readonly pixelHeight: number;
}

export interface SceneLayout {
  readonly width: number;
  readonly height: number;
  readonly toPixels: Matrix;
}

const KEYS: Readonly<Record<ScaleMode['type'], readonly string[]>> = {
  resize: ['zoom'],
  stretch: ['width', 'height'],
  letterbox: ['width', 'height', 'integerScale', 'alignX', 'alignY'],
  fixed: ['width', 'height', 'zoom', 'alignX', 'alignY'],
  autoZoom: ['width', 'height', 'integerScale'],
};

/** Returns a frozen copy. */
export function checkScaleMode(mode: ScaleMode): ScaleMode {
  const type = (mode as Partial<ScaleMode> | null)?.type;
  if (type === undefined || !Object.hasOwn(KEYS, type)) {
    throw new TypeError(
      `scaleMode must be an object such as { type: 'letterbox', width, height }, whose type is one of: ` +
        `${Object.keys(KEYS).join(', ')}. It got ${describeValue(type ?? mode)}.`,
    );
  }
  checkKeys(mode, ['type', ...KEYS[type]], `The scale mode '${type}'`);
  for (const key of KEYS[type]) {
    const value = (mode as unknown as Record<string, number | undefined>)[key];
    const what = `The ${key} of the scale mode '${type}'`;
    if (key === 'width' || key === 'height') checkPositive(value as number, what);
    else if (value !== undefined && key !== 'integerScale')
      (key === 'zoom' ? checkPositive : checkFinite)(value, what);
  }
  return Object.freeze({ ...mode });
}

export function layOutScene(mode: ScaleMode, canvas: CanvasSize): SceneLayout {
  const { pixelWidth, pixelHeight } = canvas;
  const filling = (width: number, height: number): SceneLayout => ({
    width,
    height,
    toPixels: new Matrix().initScale(pixelWidth / width, pixelHeight / height),
  });
  if (mode.type === 'resize')
    return filling(canvas.width / (mode.zoom ?? 1), canvas.height / (mode.zoom ?? 1));
  const { width, height } = mode;
  if (mode.type === 'stretch') return filling(width, height);

  const fit = Math.min(pixelWidth / width, pixelHeight / height);
  const rounded = mode.type !== 'fixed' && mode.integerScale && fit >= 1 ? Math.floor(fit) : fit;
  const scale = mode.type === 'fixed' ? ((mode.zoom ?? 1) * pixelWidth) / canvas.width : rounded;
  const toPixels = new Matrix().initScale(scale, scale);
  if (mode.type === 'autoZoom') return { width: pixelWidth / scale, height: pixelHeight / scale, toPixels };
  const { alignX = 0.5, alignY = 0.5 } = mode;
  toPixels.translate(
    Math.round((pixelWidth - width * scale) * alignX),
    Math.round((pixelHeight - height * scale) * alignY),
  );
  return { width, height, toPixels };
}
