import { Bounds } from '../geom/bounds';
import { Matrix } from '../geom/matrix';
import { boxesOf, nextRun, readBox, RUN_BOX, RUN_ROW } from './chunk-boxes';
import type { Row } from './row';
import type { Surface } from './surface';

/** Edges this near a whole pixel are on it. The backends snap corners more coarsely. */
const SLACK = 1 / 64;

/** A layer up to this many pixels is kept whole, or up to twice the view if that is more. */
const WHOLE_AREA = 1024 * 1024;

/** The same for one that is cached as a bitmap, whose owner means to pan it. */
const CACHED_AREA = 4096 * 4096;

/** The part in view is rounded out to this, in pixels, so that it lasts through a little panning. */
const VIEW_STEP = 64;

/** The most that is drawn around the part in view, in pixels, for a filter to spread from. */
const MAX_MARGIN = 1024;

function roundOut(box: Bounds, step: number): Bounds {
  if (box.isEmpty()) return box;
  box.xMin = Math.floor((box.xMin + SLACK) / step) * step;
  box.yMin = Math.floor((box.yMin + SLACK) / step) * step;
  box.xMax = Math.ceil((box.xMax - SLACK) / step) * step;
  box.yMax = Math.ceil((box.yMax - SLACK) / step) * step;
  return box.width > 0 && box.height > 0 ? box : box.clear();
}

/** Returns the box around what is drawn in a layer. It comes from the records, so no drawable can misreport it. */
function contentOf({ layer, view }: Surface): Bounds {
  const content = new Bounds();
  const box = new Bounds();
  // Gathered by row first, so that the result does not depend on where the chunks happen to be cut.
  const byRow = new Map<number, Bounds>();
  for (const chunk of layer.section.chunks) {
    const boxes = boxesOf(chunk, view.tables);
    for (let at = 0; at < boxes.length; at = nextRun(boxes, at)) {
      const row = boxes[at + RUN_ROW];
      byRow.set(row, (byRow.get(row) ?? new Bounds()).addBounds(readBox(boxes, at + RUN_BOX, box)));
    }
    for (const { layer: nested } of chunk.batches) {
      if (nested !== null && isShown(nested.surfaceIn(view)))
        content.addBounds(coverOf(nested.surfaceIn(view), box));
    }
  }
  const matrix = new Matrix();
  for (const [row, local] of byRow) {
    if (view.readMatrix(row, matrix).getDeterminant() === 0) continue;
    content.addBounds(view.cutByClip(row, box.clear().addBounds(local, matrix)));
  }
  return content;
}

export function isShown({ layer, placed, inHiddenBand }: Surface): boolean {
  if (inHiddenBand) return false;
  const { node } = layer;
  return (
    placed && !layer.refused && node.visible && node.row?.layer === layer && node.extras?.hidden === false
  );
}

/** Returns the layer's own pixels that it could cover. A filter with bounds of its own runs the user's code. */
export function extentOf(surface: Surface): Bounds {
  const { layer, extent, inner, outer, view } = surface;
  const { filter, section } = layer;
  if (surface.measuredAt === section.version) return extent;
  extent.clear();
  if (layer.isScreen) {
    extent.addBounds(view.box, outer.clone().invert());
  } else if (filter?.measure) {
    extent.addBounds(filter.measure(layer.node.owner), inner);
  } else {
    const reach = filter?.reach ?? 0;
    extent.copyFrom(contentOf(surface)).inflate(reach * inner.a, reach * inner.d);
  }
  surface.measuredAt = section.version;
  return roundOut(extent, 1);
}

/** Returns the pixels that a layer could cover on the target around it. */
export function coverOf(surface: Surface, out: Bounds): Bounds {
  const above = surface.layer.node.row?.parent as Row;
  const extent = extentOf(surface);
  return surface.view.cutByClip(above.index, out.clear().addBounds(extent, surface.outer));
}

/** Returns which of a layer's pixels to draw, given those that are needed: all, unless they are too many. */
export function regionOf(surface: Surface, needed: Bounds, maxSide: number): Bounds {
  const { layer, view } = surface;
  const extent = extentOf(surface).clone();
  const most = layer.node.extras?.cacheAsBitmap ? CACHED_AREA : WHOLE_AREA;
  const fits = extent.width * extent.height <= Math.max(most, view.box.width * view.box.height * 2);
  if (fits && Math.max(extent.width, extent.height) <= maxSide) return extent;

  const { x, y } = surface.scale;
  const reach = layer.filter?.reach ?? 0;
  const margin = (scale: number): number => Math.min(reach * scale, MAX_MARGIN) + 1;
  const region = roundOut(needed.clone().inflate(margin(x), margin(y)), VIEW_STEP).intersect(extent);
  const excess = (length: number): number => Math.ceil(Math.max(length - maxSide, 0) / 2);
  return region.inflate(-excess(region.width), -excess(region.height));
}
