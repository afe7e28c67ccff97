import type { PointerEvent } from '../../display/input-events';
import type { Event } from '../../events/event';
import { checkNotNegative } from '../../geom/checks';
import { clamp01 } from '../../geom/scalar';
import { checkTile, type Tile } from '../../render/tile';
import { defineProperties, oneOf, orNull } from '../base/properties';
import { alongText, plainKeyOf, upwards } from '../base/widget-keys';
import { dragAlong, isPress, type DragListener } from '../core/press-drag';
import type { Size } from '../core/validation';
import type { Semantics, SemanticsAction } from '../semantics/semantics';
import { checkSkin, type Skin } from '../skins/skin';
import type { SkinPainter } from '../skins/skin-painter';
import type { Theme } from '../skins/theme';
import { snapTo, stepFrom } from './number-steps';
import { RangeControl } from './range-control';

/** The length that it measures, in thumbs. */
const NATURAL_LENGTH = 10;

/** The x, y, width and height of a part, for left to right. */
type Box = [number, number, number, number];

/** What Slider and RangeSlider share: a track, with a thumb for each value. */
export abstract class BaseSlider extends RangeControl {
  /** A vertical one has its minimum at the bottom. Starts as `'horizontal'`. */
  declare orientation: 'horizontal' | 'vertical';
  /** What the user's values are multiples of, counted from the minimum. With 0, the default, they can be any. */
  declare step: number;
  /** Unless it is null, it takes the place of the track and its fill. It is stretched along the slider, and centred. */
  declare tile: Tile | null;
  /** Unless it is null, it takes the place of a thumb, at its own size. */
  declare cursorTile: Tile | null;
  declare trackSkin: Skin | null;
  declare fillSkin: Skin | null;
  declare thumbSkin: Skin | null;
  /** These two shrink to fit a thin slider. */
  declare trackSize: number;
  declare thumbSize: number;

  static {
    const skin = { initial: null, check: orNull(checkSkin) };
    const tile = { initial: null, check: orNull(checkTile) };
    defineProperties<BaseSlider>(this, {
      orientation: { initial: 'horizontal', check: oneOf('horizontal', 'vertical') },
      step: { initial: 0, flag: 'state', check: checkNotNegative },
      tile,
      cursorTile: tile,
      trackSkin: skin,
      fillSkin: skin,
      thumbSkin: skin,
      trackSize: { initial: 4, check: checkNotNegative },
      thumbSize: { initial: 16, check: checkNotNegative },
    });
  }

  /** A bit for each thumb that is held. */
  #dragged = 0;

  constructor(width: number | null, height: number | null, values: readonly number[]) {
    super(1, values);
    this.tracksPointer = true;
    if (width !== null) this.width = width;
    if (height !== null) this.height = height;
  }

  /** Called after the user has changed a value, and never for code. Assign or override it. */
  onChange(): void {}

  protected override applyDefaultStyle(theme: Theme): void {
    super.applyDefaultStyle(theme);
    const { skins, tokens } = theme;
    this.trackSkin = skins.track;
    this.fillSkin = skins.trackFill;
    this.thumbSkin = skins.thumb;
    this.trackSize = tokens.pixelArt ? tokens.spacing : tokens.spacing / 2;
    this.thumbSize = tokens.iconSize + 2;
  }

  protected override measure(): Size {
    const { cursorTile, thumbSize } = this;
    const thumb = (this.#isVertical ? cursorTile?.width : cursorTile?.height) ?? thumbSize;
    const [, , width, height] = this.#turn(0, 0, thumbSize * NATURAL_LENGTH, Math.max(thumb, 24));
    return { width, height };
  }

  protected override paint(painter: SkinPainter): void {
    super.paint(painter);
    const { tile, cursorTile, rangeValues: values, currentState } = this;
    const isDisabled = currentState === 'disabled';
    const paint = { smooth: !this.theme.tokens.pixelArt, alpha: isDisabled ? 0.4 : 1 };
    if (tile === null) {
      const size = Math.min(this.trackSize, this.#breadth);
      const middles = values.map((value) => this.#startOf(value) + this.#thumbLength / 2);
      const [from, to] = values.length === 1 ? [0, middles[0]] : middles;
      const state = isDisabled ? 'disabled' : 'up';
      painter.skin(this.trackSkin, ...this.#centred(0, this.#length, size), state);
      painter.skin(this.fillSkin, ...this.#centred(from, to - from, size), state);
    } else
      painter.tile(
        tile,
        ...this.#centred(0, this.#length, this.#isVertical ? tile.width : tile.height),
        paint,
      );
    for (let i = 0; i < values.length; i++) {
      const state = this.#dragged === 0 ? currentState : this.#dragged & (1 << i) ? 'down' : 'up';
      if (cursorTile === null) painter.skin(this.thumbSkin, ...this.thumbBox(i), state);
      else painter.tile(cursorTile, ...this.thumbBox(i), paint);
    }
  }

  protected override handleEvent(event: Event): void {
    if (isPress(event))
      dragAlong(this, event, this.#isVertical ? 'y' : 'x', (follow) => this.#press(event, follow));
  }

  /** @internal The thumb with this index has been pressed. */
  protected grabbed(_index: number): void {}

  /** @internal The x, y, width and height of a thumb, for left to right. */
  protected thumbBox(index: number): [number, number, number, number] {
    const tile = this.cursorTile;
    const size = (this.#isVertical ? tile?.width : tile?.height) ?? this.#thumbLength;
    return this.#centred(this.#startOf(this.rangeValues[index]), this.#thumbLength, size);
  }

  /** @internal The corners of a focus ring around a thumb. */
  protected get thumbRadius(): number {
    const side = this.#thumbLength;
    return this.cursorTile === null ? (this.thumbSkin?.getOutlineRadius(side, side) ?? 0) : 0;
  }

  /** @internal Moves a thumb, if the event is a key for that. */
  protected takeKey(index: number, event: Event): void {
    const key = plainKeyOf(event);
    const page = this.step === 0 ? 10 : Math.max(Math.round(this.rangeSpan / this.step / 10), 1);
    const count =
      (key === 'PageUp' ? page : key === 'PageDown' ? -page : upwards(key)) +
      alongText(key, this.#isVertical ? 'ltr' : this.direction);
    if (count === 0 && key !== 'Home' && key !== 'End') return;
    event.preventDefault();
    if (count === 0) this.#choose(index, key === 'Home' ? this.minValue : this.maxValue);
    else this.#choose(index, stepFrom(this, this.rangeValues[index], count, this.rangeSpan / 100));
  }

  /** @internal */
  protected describeThumb(index: number): Semantics {
    const onAction = (action: SemanticsAction): boolean => {
      const value = action.type === 'setValue' && action.value !== '' ? Number(action.value) : NaN;
      if (!Number.isNaN(value)) this.#choose(index, snapTo(this, value));
      // The default would be a click in its middle, which moves the thumb.
      return action.type === 'setValue' || action.type === 'activate';
    };
    return {
      role: 'slider',
      orientation: this.orientation,
      ...this.describeRangeValue(this.rangeValues[index]),
      onAction,
    };
  }

  get #isVertical(): boolean {
    return this.orientation === 'vertical';
  }

  get #length(): number {
    return this.#isVertical ? this.height : this.width;
  }

  get #breadth(): number {
    return this.#isVertical ? this.width : this.height;
  }

  get #thumbLength(): number {
    const tile = this.cursorTile;
    return (this.#isVertical ? tile?.height : tile?.width) ?? Math.min(this.thumbSize, this.#breadth);
  }

  get #travel(): number {
    return Math.max(this.#length - this.#thumbLength, 0);
  }

  #startOf(value: number): number {
    return this.shareOf(value) * this.#travel;
  }

  #turn(along: number, across: number, length: number, size: number): Box {
    return this.#isVertical ? [across, along, size, length] : [along, across, length, size];
  }

  /** A part that begins at a distance from the minimum's end, in the middle of the breadth. */
  #centred(from: number, length: number, size: number): Box {
    const along = this.#isVertical ? this.height - from - length : from;
    return this.#turn(along, (this.#breadth - size) / 2, length, size);
  }

  /** How far a point is from the minimum's end. */
  #along(x: number, y: number): number {
    return this.#isVertical ? this.height - y : this.direction === 'rtl' ? this.width - x : x;
  }

  /** A thumb stops at its neighbours. */
  #choose(index: number, value: number): void {
    const { rangeValues: values } = this;
    const between = Math.min(Math.max(value, values[index - 1] ?? -Infinity), values[index + 1] ?? Infinity);
    // JavaScript callers unset a callback with null.
    if (this.setRangeValues(values.with(index, between))) (this.onChange as (() => void) | null)?.call(this);
  }

  #press(event: PointerEvent, follow: (listener: DragListener) => void): void {
    const { rangeValues: values } = this;
    const [at, half] = [this.#along(event.localX, event.localY), this.#thumbLength / 2];
    const offsets = values.map((value) => at - this.#startOf(value) - half);
    let index = Number(values.length > 1 && offsets[0] + offsets[1] > 0);
    if (this.#dragged & (1 << index)) return;
    // A thumb that is taken hold of does not jump.
    const isOnThumb = Math.abs(offsets[index]) <= half;
    const grip = half + (isOnThumb ? offsets[index] : 0);
    let isTied = values[0] === values[1];
    const hold = (thumb: number | null): void => {
      this.#dragged &= ~(1 << index);
      this.setInvalid('state');
      if (thumb === null) return;
      this.#dragged |= 1 << (index = thumb);
      this.grabbed(thumb);
    };
    const move = (x: number, y: number): void => {
      const share = clamp01((this.#along(x, y) - grip) / (this.#travel || Infinity));
      const value = snapTo(this, share === 1 ? this.maxValue : this.minValue + share * this.rangeSpan);
      // Of two thumbs in one place, the first move says which was meant.
      if (isTied && value !== values[0]) hold(Number(value > values[0]));
      isTied &&= value === values[0];
      this.#choose(index, value);
    };
    hold(index);
    follow({ move, end: () => hold(null) });
    if (!isOnThumb) move(event.localX, event.localY);
  }
}
