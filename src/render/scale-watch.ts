import { Matrix } from '../geom/matrix';
import { Point } from '../geom/point';
import { ROW_WORDS } from './layout';
import type { SceneNode } from './scene-node';
import type { View } from './view';

/** What a scale is measured from. See Pen. */
export interface ScaleSource {
  readonly node: SceneNode;
  readonly zoom: () => number;
  readonly unit: () => number;
}

/** A scale that a `draw` has asked for, and how to ask again. */
export interface ScaleReading {
  readonly x: number;
  readonly y: number;
  readonly measure: (source: ScaleSource) => Point;
  /** The one that it asked for before. */
  readonly previous: ScaleReading | null;
}

const MAX_PIXEL_SCALE = 1 << 20;

const matrix = /* @__PURE__ */ new Matrix();

/** The lengths of a matrix's axes, rounded so that turning it does not change them. */
export function axisLengths({ a, b, c, d }: Matrix, factor = 1): Point {
  return new Point(
    Math.fround(Math.sqrt(a * a + b * b) * factor),
    Math.fround(Math.sqrt(c * c + d * d) * factor),
  );
}

/** How many of the scene's units, times `factor`, one of a node's own covers. */
export function scaleOf(node: SceneNode, factor = 1): Point {
  return axisLengths(node.matrixTo(null, matrix), factor);
}

/** Rounds a scale up to a power of √2, so that what is made for it lasts through a zoom. */
export function roundScaleUp(scale: number): number {
  let rounded = 1;
  while (rounded < scale && rounded < MAX_PIXEL_SCALE) rounded *= 2;
  while (rounded / 2 >= scale && rounded > 1 / MAX_PIXEL_SCALE) rounded /= 2;
  return rounded * Math.SQRT1_2 >= scale ? rounded * Math.SQRT1_2 : rounded;
}

/** Has a node drawn again when a scale that it asked for is no longer the same. */
export class ScaleWatch implements ScaleSource {
  readonly node: SceneNode;
  readonly zoom: () => number;
  readonly unit: () => number;

  readonly #reading: ScaleReading;
  #across = -1;
  #down = -1;

  constructor({ node, zoom, unit }: ScaleSource, reading: ScaleReading) {
    this.node = node;
    this.zoom = zoom;
    this.unit = unit;
    this.#reading = reading;
  }

  /** Whether a new `draw` has asked the same and had the same answers, so that it can stay. */
  covers(reading: ScaleReading | null): boolean {
    let own: ScaleReading | null = this.#reading;
    let other = reading;
    while (own && own.measure === other?.measure && own.x === other.x && own.y === other.y) {
      own = own.previous;
      other = other.previous;
    }
    return own === other;
  }

  /** Measuring walks up the tree. Most moves leave the row's axes as long as they were, and are spared that. */
  rowComposed(row: number, views: readonly View[]): void {
    let across = 0;
    let down = 0;
    for (let i = 0, at = row * ROW_WORDS; i < views.length; i++) {
      const m = views[i].exact;
      across += m[at] * m[at] + m[at + 1] * m[at + 1];
      down += m[at + 2] * m[at + 2] + m[at + 3] * m[at + 3];
    }
    if (Math.abs(across - this.#across) <= across * 1e-12 && Math.abs(down - this.#down) <= down * 1e-12)
      return;
    this.#across = across;
    this.#down = down;
    this.check();
  }

  check(): void {
    for (let reading: ScaleReading | null = this.#reading; reading !== null; reading = reading.previous) {
      const { x, y } = reading.measure(this);
      if (!Object.is(x, reading.x) || !Object.is(y, reading.y)) this.node.invalidate();
    }
  }
}
