import type { RenderContext } from '../display/render-context';
import { DEFAULT_FONT } from './default-font';
import { GlyphPainter } from './glyph-painter';
import { LabelLayout } from './label-layout';
import { plainRunStyle } from './styles';

/**
 * What short texts borrow for one `draw`. Keeping their own would take most of a label's memory, and with many labels
 * most of a frame's time, in fetching it. A text that has been measured does keep its layout.
 */
export class Workbench {
  readonly layout = new LabelLayout(plainRunStyle(DEFAULT_FONT));
  readonly painter = new GlyphPainter();
}

const workbenches = /* @__PURE__ */ new WeakMap<RenderContext, Workbench>();

/** Each application has one. */
export function workbenchOf(ctx: RenderContext): Workbench {
  let bench = workbenches.get(ctx);
  if (bench === undefined) workbenches.set(ctx, (bench = new Workbench()));
  return bench;
}
