// All that needs pixi.js itself at run time is behind this module, which "#pixi" names in a browser.

import { Container, Filter, Matrix, TexturePool } from 'pixi.js';
import type { ForeignDevice } from '../backends/webgl/foreign-device';
import { Guest } from './guest';
import type { Sheet } from './pixi-pass';
import { sharpened } from './sharpen';

export interface ContainerStyle {
  readonly antialias: boolean;
  /** Whether the input has anything in it, to be drawn on top. */
  readonly underInput: boolean;
}

export function isOfOurCopy(value: object): boolean {
  return value instanceof Container || value instanceof Filter;
}

/** Returns the transform from a pixi.js object's space to the sheet's units. */
function placeOn({ area, width, height, resolution }: Sheet, container: Container): Matrix {
  return container
    .getGlobalTransform(new Matrix())
    .translate(-area.x, -area.y)
    .scale(width / resolution / area.width, height / resolution / area.height);
}

function stampInput(device: ForeignDevice, sheet: Sheet, filter: Filter | null): void {
  const guest = Guest.of(device.renderer);
  const input = { source: guest.borrow(device.input), bottomUp: device.inputIsBottomUp };
  guest.stamp(input, guest.borrow(device.target), sheet, filter);
}

/** @param maps - The pixi.js objects that the filter takes a place from. They are put in the filtered object's space. */
export function runFilter(
  device: ForeignDevice,
  sheet: Sheet,
  filter: Filter,
  maps: readonly Container[],
): void {
  // pixi.js works this out only for what it renders, and these are in no rendered tree.
  for (const map of maps) if (!map.destroyed) map.worldTransform.copyFrom(placeOn(sheet, map));
  stampInput(device, sheet, filter);
}

export function drawContainer(
  device: ForeignDevice,
  sheet: Sheet,
  container: Container,
  { antialias, underInput }: ContainerStyle,
): void {
  const guest = Guest.of(device.renderer);
  const { width, height } = sheet;
  const samples =
    antialias && container.visible ? TexturePool.getOptimalTexture({ width, height, antialias }) : null;
  const result = guest.borrow(device.target);
  const target = samples?.source ?? result;
  try {
    sharpened(container, sheet, () =>
      guest.render(container, placeOn(sheet, container), target, sheet, true),
    );
    if (samples !== null) guest.stamp({ source: target, bottomUp: false }, result, sheet, null);
  } finally {
    if (samples !== null) TexturePool.returnTexture(samples);
  }
  if (underInput) stampInput(device, sheet, null);
}
