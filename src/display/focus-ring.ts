import { Color } from '../geom/color';
import type { Pen } from '../render/pen';
import { scaleOf } from '../render/scale-watch';
import type { DisplayObject } from './display-object';
import type { TreeNode } from './tree-node';

export const PAINTS_OWN_RING: unique symbol = Symbol('paintsOwnRing');

/** Two bands, a light one inside a dark one, so that it shows on any background. Distances are in the scene's units. */
const BANDS = [
  { from: 0, to: 1, color: 0xffffff },
  { from: 1, to: 3, color: 0x1a6ff0 },
];

/** Adds a ring around the bounds of the node that is drawing, or of a Sprite's `hitArea`. */
export function drawFocusRing(pen: Pen): void {
  const { owner } = pen.node as TreeNode;
  if (PAINTS_OWN_RING in owner) return;
  const { xMin, yMin, xMax, yMax } = (
    (owner as { hitArea?: DisplayObject | null }).hitArea ?? owner
  ).getBounds(owner);
  const scale = scaleOf(pen.node);
  // Nothing tells it when a descendant changes the bounds.
  pen.emission.volatile = true;
  if (!(scale.x > 0 && scale.y > 0)) return;
  for (const { from, to, color } of BANDS) {
    const [left, top] = [xMin - to / scale.x, yMin - to / scale.y];
    const [right, bottom] = [xMax + to / scale.x, yMax + to / scale.y];
    const [across, down] = [(to - from) / scale.x, (to - from) / scale.y];
    const paint = Color.fromHex(color);
    for (const y of [top, bottom - down]) pen.rectangle(left, y, right - left, down, paint, 'alpha');
    for (const x of [left, right - across])
      pen.rectangle(x, top + down, across, bottom - top - down * 2, paint, 'alpha');
  }
}
