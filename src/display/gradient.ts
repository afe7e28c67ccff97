import { checkKeys, checkNotNegative, describeValue } from '../geom/checks';
import type { Color } from '../geom/color';
import { Matrix } from '../geom/matrix';
import { lengthOf } from '../paths/polygon';
import { rampFor, type GradientSpread, type RampStop } from './gradient-ramp';
import { checkChoice, checkCoordinates, checkCount, checkList } from './shape-checks';
import { faded, type Pattern } from './shape-paint';

const MAX_STOPS = 1024;

/** On the circle itself, half of the plane would have no colour. */
const MAX_FOCUS = 0.99;

/** A colour at one place of a gradient. */
export interface GradientStop {
  /** From 0 at the start to 1 at the end. Two stops at one offset make a sharp step. */
  offset: number;
  color: Color | number;
  /** @defaultValue 1 */
  alpha?: number;
}

/** Stops, or bare colours, which are spaced evenly. */
export type GradientStops = readonly (GradientStop | Color | number)[];

export interface GradientOptions {
  /** @defaultValue `'pad'` */
  spread?: GradientSpread;
  /** Transforms the gradient and not the shape: to squash a radial one into an ellipse, say. It is copied. */
  matrix?: Matrix;
}

export interface RadialGradientOptions extends GradientOptions {
  /** Where offset 0 lies. The default is the centre. A point outside the circle is moved just inside it. */
  focus?: { x: number; y: number };
}

function readStops(stops: GradientStops): RampStop[] {
  checkCount(checkList(stops, "A gradient's stops").length, 1, MAX_STOPS, "The count of a gradient's stops");
  return Array.from(stops, (stop, i): RampStop => {
    if (typeof stop !== 'object' || stop === null || 'toHex' in stop)
      return { offset: i / Math.max(stops.length - 1, 1), color: faded(stop, 1) };
    checkKeys(stop, ['offset', 'color', 'alpha'], 'A gradient stop');
    const { offset, color, alpha = 1 } = stop;
    if (typeof offset === 'number' && offset >= 0 && offset <= 1)
      return { offset, color: faded(color, alpha) };
    throw new RangeError(
      `The offset of gradient stop ${i} is ${describeValue(offset)}. It must be from 0 to 1.`,
    );
  }).sort((a, b) => a.offset - b.offset);
}

/**
 * Colours that blend across a fill or a stroke, placed in the space of the Graphics that uses them.
 * It never changes, and any number of objects can share it.
 */
export class Gradient {
  /** @internal */
  readonly pattern: Pattern;

  /** `place` takes the ramp's x axis, or its unit circle, to where the gradient lies. */
  private constructor(place: Matrix, focus: number | null, stops: GradientStops, options: GradientOptions) {
    const { spread = 'pad', matrix = new Matrix() } = options;
    checkChoice(spread, ['pad', 'repeat', 'reflect'], "A gradient's spread");
    if (!(matrix instanceof Matrix))
      throw new TypeError(`A gradient's matrix must be a Matrix, but got ${describeValue(matrix)}.`);
    const { a, b, c, d, tx, ty } = matrix;
    checkCoordinates("a gradient's matrix", { a, b, c, d, tx, ty });
    // With no extent, every point is past its end.
    const isFlat = !(Math.abs(place.concat(matrix).getDeterminant()) > 1e-30);
    this.pattern = {
      tile: rampFor(readStops(stops), spread),
      smooth: true,
      wraps: spread !== 'pad' && !isFlat,
      radialFocus: isFlat ? null : focus,
      matrix: isFlat ? new Matrix(0, 0, 0, 0, 1, 0) : place.invert(),
    };
  }

  /** @internal Returns one whose box from (0, 0) to (1, 1) lies over a rectangle. */
  stretchedOver(x: number, y: number, width: number, height: number): Gradient {
    const matrix = new Matrix(width, 0, 0, height, x, y).invert().concat(this.pattern.matrix);
    return Object.assign(Object.create(Gradient.prototype) as Gradient, {
      pattern: { ...this.pattern, matrix },
    });
  }

  /** Runs from (`x0`, `y0`) to (`x1`, `y1`). */
  static linear(
    x0: number,
    y0: number,
    x1: number,
    y1: number,
    stops: GradientStops,
    options: GradientOptions = {},
  ): Gradient {
    checkCoordinates('Gradient.linear', { x0, y0, x1, y1 });
    checkKeys(options, ['spread', 'matrix'], 'The last argument of Gradient.linear');
    return new Gradient(new Matrix(x1 - x0, y1 - y0, y0 - y1, x1 - x0, x0, y0), null, stops, options);
  }

  /** Runs from its focus out to a circle. */
  static radial(
    cx: number,
    cy: number,
    radius: number,
    stops: GradientStops,
    options: RadialGradientOptions = {},
  ): Gradient {
    checkKeys(options, ['spread', 'matrix', 'focus'], 'The last argument of Gradient.radial');
    const { x, y } = options.focus ?? { x: cx, y: cy };
    checkCoordinates('Gradient.radial', { cx, cy, radius, 'focus.x': x, 'focus.y': y });
    checkNotNegative(radius, 'The radius of Gradient.radial');
    const distance = lengthOf(x - cx, y - cy);
    const [a, b] =
      distance > 0 ? [((x - cx) / distance) * radius, ((y - cy) / distance) * radius] : [radius, 0];
    const focus = Math.min(distance / radius, MAX_FOCUS);
    return new Gradient(new Matrix(a, b, -b, a, cx, cy), focus, stops, options);
  }
}
