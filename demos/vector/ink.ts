import type { LineCap, LineJoin } from 'multiplane';

/** What the controls say about strokes and edges. */
export interface Ink {
  width: number;
  join: LineJoin;
  cap: LineCap;
  smoothEdges: boolean;
}
