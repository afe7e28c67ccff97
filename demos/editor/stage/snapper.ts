import { Bounds, Point } from 'multiplane';
import { ROOT } from '../model/content';
import type { Workspace } from '../workspace';
import type { View } from './view';

/** In pixels. */
const PULL = 5;

/** Among more objects than this there is an edge everywhere, so only the sheet pulls. */
const MAX_NEIGHBOURS = 300;

export const stopsOf = ({ xMin, xMax, yMin, yMax }: Bounds): Record<'x' | 'y', number[]> => ({
  x: [xMin, (xMin + xMax) / 2, xMax],
  y: [yMin, (yMin + yMax) / 2, yMax],
});

/** For one drag: pulls to the edges and middles of the sheet and of the selection's siblings, or else to the grid. */
export class Snapper {
  /** The lines that were last snapped to, in the document's space. */
  readonly guides: Record<'x' | 'y', number | null> = { x: null, y: null };
  readonly #lines: Record<'x' | 'y', number[]> = { x: [], y: [] };
  readonly #view: View;

  constructor({ model: { content, selection }, projection, view }: Workspace) {
    this.#view = view;
    if (!view.settings.snapsToObjects) return;
    const taken = new Set(selection.flatMap((id) => content.pathTo(id)));
    const { children } = content.item(selection.length > 0 ? content.item(selection[0]).parent : ROOT);
    const others = children.filter((id) => !taken.has(id) && content.data(id).visible);
    const boxes = others.length > MAX_NEIGHBOURS ? [] : others.map(projection.measure);
    for (const box of [new Bounds().addRect(0, 0, content.sheet.width, content.sheet.height), ...boxes])
      if (!box.isEmpty())
        for (const axis of ['x', 'y'] as const) this.#lines[axis].push(...stopsOf(box)[axis]);
  }

  /** How far to shift some stops so that one lies on a line, or the first on the grid. Null if nothing pulls. */
  pull(axis: 'x' | 'y', stops: readonly number[], isFree: boolean): number | null {
    const { zoom, settings } = this.#view;
    let least = PULL / zoom;
    this.guides[axis] = null;
    if (isFree || stops.length === 0) return null;
    for (const stop of stops) {
      for (const line of this.#lines[axis])
        if (Math.abs(line - stop) < Math.abs(least)) [least, this.guides[axis]] = [line - stop, line];
    }
    if (this.guides[axis] !== null) return least;
    return settings.snapsToGrid
      ? Math.round(stops[0] / settings.gridSize) * settings.gridSize - stops[0]
      : null;
  }

  /** With nothing to pull it, a point goes to a whole pixel. */
  snap({ x, y }: Point, isFree: boolean, [movesX, movesY] = [true, true]): Point {
    const along = (axis: 'x' | 'y', at: number, moves: boolean): number =>
      moves ? at + (this.pull(axis, [at], isFree) ?? Math.round(at) - at) : at;
    return new Point(along('x', x, movesX), along('y', y, movesY));
  }
}
