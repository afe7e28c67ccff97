import type { DisplayObject } from '../../display/display-object';
import type { Anchor } from '../core/layout-data';
import type { Size } from '../core/validation';
import { Layout, type LayoutItem, type LayoutOptions, type LayoutSpace } from './layout';
import { largest } from './layout-math';

const ACROSS = { start: 'left', end: 'right', center: 'horizontalCenter', percent: 'percentWidth' } as const;
const DOWN = { start: 'top', end: 'bottom', center: 'verticalCenter', percent: 'percentHeight' } as const;

/** Where an item is along one axis, and the room that it needs there. */
interface Span {
  readonly start: number;
  /** From its end to the container's. */
  readonly rest: number;
  readonly length: number;
  readonly needs: number;
}

/** @param room - Null finds only what each needs. */
function solve(
  items: readonly LayoutItem[],
  names: typeof ACROSS | typeof DOWN,
  room: number | null,
  preferred: (item: LayoutItem, taken: number) => number,
): Map<LayoutItem, Span> {
  const byObject = new Map<DisplayObject, LayoutItem>(items.map((item) => [item.object, item]));
  const spans = new Map<LayoutItem, Span>();
  const begun = new Set<LayoutItem>();
  const distance = (anchor: Anchor | null | undefined, side: 'start' | 'rest'): number | null => {
    if (typeof anchor !== 'object' || anchor === null) return anchor ?? null;
    const sibling = byObject.get(anchor.relativeTo);
    // A sibling that is hidden or gone leaves the container's edge.
    const span = sibling && spanOf(sibling);
    return (span ? span[side] + span.length : 0) + (anchor.offset ?? 0);
  };
  const spanOf = (item: LayoutItem): Span => {
    const known = spans.get(item);
    if (known) return known;
    if (begun.has(item))
      throw new Error(
        `The anchors of ${item.object.toString()} lead back to itself. Anchor one of that circle to an edge.`,
      );
    begun.add(item);
    const { data } = item;
    const [before, after] = [distance(data[names.start], 'start'), distance(data[names.end], 'rest')];
    const [center, percent] = [data[names.center] ?? null, data[names.percent] ?? null];
    const taken = (before ?? 0) + (after ?? 0);
    const fit = (length: number): number =>
      names === ACROSS ? item.fitWidth(length) : item.fitHeight(length);
    let length: number;
    if (room !== null && before !== null && after !== null) length = fit(room - taken);
    else if (room !== null && percent !== null) length = fit((room * percent) / 100);
    else length = preferred(item, taken);
    const share = room === null && percent ? Math.min(percent, 100) / 100 : 1;
    const needs = Math.max(taken + length, length / share) + Math.abs(center ?? 0) * 2;
    const spare = (room ?? needs) - length;
    const start = before ?? (after !== null ? spare - after : center !== null ? spare / 2 + center : 0);
    const span = { start, length, rest: spare - start, needs };
    spans.set(item, span);
    return span;
  };
  for (const item of items) spanOf(item);
  return spans;
}

/** Pins children to the container's edges, to its middle or to each other, by their layout data. With none, to the top left. */
export class AnchorLayout extends Layout {
  constructor(options?: LayoutOptions<AnchorLayout>) {
    super(options);
  }

  override arrange(items: readonly LayoutItem[], space: LayoutSpace): Size {
    const needs = (spans: Map<LayoutItem, Span>): number =>
      largest([...spans.values()], (span) => span.needs);
    const widthOf = (item: LayoutItem, taken: number): number => item.measure(space.maxWidth - taken).width;
    const width = space.width ?? Math.min(needs(solve(items, ACROSS, null, widthOf)), space.maxWidth);
    const across = solve(items, ACROSS, width, widthOf);
    const heightOf = (item: LayoutItem): number => item.measure(across.get(item)?.length).height;
    const height = space.height ?? needs(solve(items, DOWN, null, heightOf));
    const down = solve(items, DOWN, height, heightOf);
    for (const item of items) {
      const [x, y] = [across.get(item), down.get(item)] as [Span, Span];
      item.place(x.start, y.start, x.length, y.length);
    }
    return {
      width: Math.max(needs(across), space.width === null ? width : 0),
      height: Math.max(needs(down), space.height === null ? height : 0),
    };
  }
}
