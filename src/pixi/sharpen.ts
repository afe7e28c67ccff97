import type { Container, Filter, Text } from 'pixi.js';
import { roundScaleUp } from '../render/scale-watch';
import { isPaintedText } from './kinds';
import { MAX_SIDE, type Sheet } from './pixi-pass';
import { enabledFilters, paddingOf, walk } from './pixi-tree';

/** The usual densities of screens are met exactly. Others are rounded up, so that a zoom seldom repaints. */
function textResolution(text: Text, resolution: number): number {
  const quarters = Math.round(resolution * 4);
  const wanted =
    quarters > 0 && Math.abs(resolution * 4 - quarters) < 1e-4 ? quarters / 4 : roundScaleUp(resolution);
  const { width, height } = text.bounds;
  return Math.min(wanted, MAX_SIDE / (Math.max(width, height) + text.style.padding * 4 + 1));
}

/**
 * Calls `render` while the texts and filters in a container have the resolution of a sheet. Left alone,
 * pixi.js would give them one pixel to a unit, however large they are shown.
 */
export function sharpened(container: Container, sheet: Sheet, render: () => void): void {
  const texts: Text[] = [];
  const resolutions = new Map<Filter, number>();
  const side = Math.max(sheet.width, sheet.height);
  walk(container, (node) => {
    if (isPaintedText(node) && node._autoResolution) {
      const resolution = textResolution(node, sheet.resolution);
      if (node._resolution !== resolution) node.resolution = resolution;
      node._autoResolution = false;
      texts.push(node);
    }
    if (!node.filters?.length) return;
    const filters = enabledFilters(node);
    const most = Math.max(MAX_SIDE, side * 2) / (side / sheet.resolution + paddingOf(filters) * 2);
    for (const filter of filters) {
      if (filter.resolution === 'inherit' || resolutions.has(filter)) continue;
      resolutions.set(filter, filter.resolution);
      filter.resolution = Math.min(filter.resolution * sheet.resolution, most);
    }
  });
  try {
    render();
  } finally {
    for (const text of texts) text._autoResolution = true;
    for (const [filter, resolution] of resolutions) filter.resolution = resolution;
  }
}
