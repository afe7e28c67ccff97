import { Event } from '../../events/event';
import { checkFinite, describeValue } from '../../geom/checks';
import { checkFunction, defineProperties, orNull } from '../base/properties';
import { Control } from '../core/control';
import type { Semantics } from '../semantics/semantics';
import { clampTo } from './number-steps';

/** A control whose numbers are kept between two limits. It sends `change` whenever one changes, by the user or by code. */
export abstract class RangeControl extends Control {
  /** Turns a value into what screen readers say, and a stepper shows. Starts as null. */
  declare valueFormatFunction: ((value: number) => string) | null;

  static {
    defineProperties<RangeControl>(this, {
      valueFormatFunction: { initial: null, flag: 'data', check: orNull(checkFunction) },
    });
  }

  #minValue = 0;
  #maxValue: number;
  #values: readonly number[];

  constructor(maxValue: number, values: readonly number[]) {
    super();
    this.#maxValue = maxValue;
    this.#values = values;
  }

  /** Starts as 0. It wins over a maximum below it, so the two can be assigned in either order. */
  get minValue(): number {
    return this.#minValue;
  }

  set minValue(value: number) {
    if (value === this.#minValue) return;
    this.#minValue = value === -Infinity && this.allowsNoLimit ? value : checkFinite(value, 'minValue');
    this.#limitsChanged();
  }

  get maxValue(): number {
    return this.#maxValue;
  }

  set maxValue(value: number) {
    if (value === this.#maxValue) return;
    this.#maxValue = value === Infinity && this.allowsNoLimit ? value : checkFinite(value, 'maxValue');
    this.#limitsChanged();
  }

  /** @internal Whether the limits can be infinite. */
  protected get allowsNoLimit(): boolean {
    return false;
  }

  /** @internal */
  protected get rangeValues(): readonly number[] {
    return this.#values;
  }

  /** @internal From the minimum to the maximum, or 0. */
  protected get rangeSpan(): number {
    return Math.max(this.#maxValue - this.#minValue, 0);
  }

  /** @internal Clamps and stores its numbers. Returns whether that has changed any. */
  protected setRangeValues(wanted: readonly number[]): boolean {
    const values = wanted.map((value) => {
      const clamped = typeof value === 'number' ? clampTo(this, value) : NaN;
      if (Number.isFinite(clamped)) return clamped;
      throw new RangeError(
        `The value of ${this.toString()} is ${describeValue(value)}. It must be a finite number.`,
      );
    });
    if (values.every((value, i) => value === this.#values[i])) return false;
    this.#values = values;
    this.setInvalid('selection');
    this.dispatchEvent(new Event('change'));
    return true;
  }

  /** @internal How far a value is from the minimum to the maximum, 0..1. */
  protected shareOf(value: number): number {
    return this.rangeSpan && (value - this.#minValue) / this.rangeSpan;
  }

  /** @internal */
  protected describeRangeValue(value: number): Partial<Semantics> {
    const [min, max] = [this.#minValue, Math.max(this.#maxValue, this.#minValue)];
    return {
      value,
      minValue: min === -Infinity ? null : min,
      maxValue: max === Infinity ? null : max,
      valueText: this.valueFormatFunction?.(value) ?? null,
    };
  }

  #limitsChanged(): void {
    this.setInvalid('data');
    this.setRangeValues(this.#values);
  }
}
