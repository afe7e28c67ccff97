import { checkFinite, checkKeys } from './checks';
import { Color } from './color';
import { sharedTurn } from './turn';

/** Changes to colour. They apply in the order listed here, and each defaults to no change. */
export interface ColorAdjustment {
  /** Rotation about the grey axis, in radians. `2 * Math.PI / 3` takes red to green. */
  hue?: number;
  /** -1 is grey, 0 is unchanged, and 1 doubles each channel's distance from grey. */
  saturation?: number;
  /** -1 is flat mid-grey, 0 is unchanged, and 1 doubles each channel's distance from 0.5. */
  contrast?: number;
  /** Added to each channel: -1 is black and 1 is white. */
  lightness?: number;
  /** Mixes towards `color` by `alpha`, 0..1. */
  gain?: { color: Color | number; alpha: number };
}

type Triple = readonly [number, number, number];

const LUMINANCE: Triple = [0.212671, 0.71516, 0.072169];
const IDENTITY: readonly number[] = [1, 0, 0, 0, 0, 0, 1, 0, 0, 0, 0, 0, 1, 0, 0, 0, 0, 0, 1, 0];

/** A matrix that leaves alpha alone. */
function mixing(weight: (row: number, column: number) => number, offset: Triple = [0, 0, 0]): ColorMatrix {
  const rows = [0, 1, 2].flatMap((row) => [weight(row, 0), weight(row, 1), weight(row, 2), 0, offset[row]]);
  return new ColorMatrix([...rows, 0, 0, 0, 1, 0]);
}

function scaling(factor: number, offset: Triple): ColorMatrix {
  return mixing((row, column) => (row === column ? factor : 0), offset);
}

function hueRotation(radians: number): ColorMatrix {
  const { cos, sin } = sharedTurn.setRadians(radians);
  const grey = (1 - cos) / 3;
  const swirl = sin / Math.sqrt(3);
  const weights = [grey + cos, grey - swirl, grey + swirl];
  return mixing((row, column) => weights[(column - row + 3) % 3]);
}

/** A linear change of straight colour. It never changes once made, so objects can share one. */
export class ColorMatrix {
  /**
   * Four rows of five: the new red, green, blue and alpha. Each row holds the weights of the old
   * red, green, blue and alpha, then an offset on the scale of 0..1.
   */
  readonly values: readonly number[];

  /** With no argument, it changes nothing. */
  constructor(values: ArrayLike<number> = IDENTITY) {
    if (values.length !== 20) {
      throw new RangeError(`A ColorMatrix takes 20 numbers (4 rows of 5), but got ${values.length}.`);
    }
    this.values = Object.freeze(Array.from(values, (value) => checkFinite(value, 'A ColorMatrix value')));
  }

  static adjust(adjustment: ColorAdjustment): ColorMatrix {
    checkKeys(adjustment, ['hue', 'saturation', 'contrast', 'lightness', 'gain'], 'A colour adjustment');
    const { hue = 0, saturation = 0, contrast = 0, lightness = 0, gain } = adjustment;
    checkFinite(saturation, 'saturation');
    const shift = checkFinite(lightness, 'lightness') - checkFinite(contrast, 'contrast') / 2;
    const matrix = hueRotation(checkFinite(hue, 'hue'))
      .concat(mixing((row, column) => (row === column ? 1 + saturation : 0) - saturation * LUMINANCE[column]))
      .concat(scaling(1 + contrast, [shift, shift, shift]));
    if (gain === undefined) return matrix;
    checkKeys(gain, ['color', 'alpha'], 'gain');
    const { r, g, b } = new Color().copyFrom(gain.color);
    const amount = checkFinite(gain.alpha, 'gain.alpha');
    return matrix.concat(scaling(1 - amount, [r * amount, g * amount, b * amount]));
  }

  /** Returns a new matrix that applies this one and then `next`. */
  concat(next: ColorMatrix): ColorMatrix {
    const values = this.values.map((_, index) => {
      const column = index % 5;
      const row = index - column;
      let sum = column === 4 ? next.values[index] : 0;
      for (let k = 0; k < 4; k++) sum += next.values[row + k] * this.values[k * 5 + column];
      return sum;
    });
    return new ColorMatrix(values);
  }

  /** Returns what becomes of a colour, not limited to 0..1. */
  transformColor({ r, g, b, a }: Color, out: Color = new Color()): Color {
    const m = this.values;
    const channel = (at: number): number =>
      m[at] * r + m[at + 1] * g + m[at + 2] * b + m[at + 3] * a + m[at + 4];
    return out.set(channel(0), channel(5), channel(10), channel(15));
  }

  equals(other: ColorMatrix): boolean {
    return this.values.every((value, index) => value === other.values[index]);
  }
}
